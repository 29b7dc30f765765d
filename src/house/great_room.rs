//! This module divides the great room into a dining area by the kitchen, and a living area or two.

use super::row::{Row, overlap, rect};
use super::space::Space;
use super::tiles::{Tiles, Use};
use crate::layout::tolerance::EQUAL;

/// A wider living area, in feet, is made two.
const WIDEST_LIVING: f64 = 27.0;
/// These are the costs of each foot from the kitchen to the table, of a line through a bay, and of one
/// that ends in the middle of a machine room.
const CARRYING_COST: f64 = 0.35;
const BAY_COST: f64 = 2.5;
const CROSSING_COST: f64 = 0.4;
/// An opening that a line would leave narrower than this, in feet, is of no use.
const NARROWEST_OPENING: f64 = 3.0;

/// Returns the areas of a great room that runs over a span, among the other spaces of the ground floor.
pub fn areas(row: &Row, span: [f64; 2], others: &[Space], tiles: &Tiles) -> Vec<Space> {
    let area = |purpose, span| Space::new(purpose, 0, rect(span, [-row.depth(), 0.0]));
    let kitchen =
        others.iter().find(|space| space.purpose == Use::Kitchen).map_or(span, Space::span);
    let (bays, machines) = (
        Vec::from_iter(row.runs(2)),
        Vec::from_iter(others.iter().filter(|space| space.main().max.y > EQUAL)),
    );
    let line_cost = |x: f64| {
        let inside = |[left, right]: [f64; 2]| (x - left).min(right - x);
        let bay =
            bays.iter().map(|bay| inside([bay.min.x, bay.max.x])).find(|&inside| inside > EQUAL);
        let crossed = machines
            .iter()
            .map(|room| (inside(room.span()), tiles.are_open(room.purpose, Use::Living)))
            .find(|(inside, _)| *inside > EQUAL);
        let narrowing = |inside: f64| if inside < NARROWEST_OPENING { 2.0 } else { 1.0 };
        bay.map_or(0.0, |inside| BAY_COST * narrowing(inside))
            + crossed.map_or(0.0, |(inside, is_open)| {
                CROSSING_COST * if is_open { 2.0 * narrowing(inside) } else { 0.5 }
            })
    };
    let steps = (0..(span[1] - span[0]) as usize / 2).map(|step| span[0] + 2.0 * step as f64);
    let joints = row.trays.iter().map(|tray| tray.span[0]).filter(|&x| span[0] < x && x < span[1]);
    let mut lines = Vec::from_iter(steps.chain(joints).chain([span[1]]));
    lines.sort_by(f64::total_cmp);
    lines.dedup_by(|a, b| *a - *b < EQUAL);
    let lines = Vec::from_iter(
        lines
            .into_iter()
            .map(|x| (x, if x == span[0] || x == span[1] { 0.0 } else { line_cost(x) })),
    );

    let livings = |[left, right]: [f64; 2]| {
        let inner = lines.iter().filter(|(x, _)| {
            right - left > WIDEST_LIVING && (x - left.midpoint(right)).abs() <= 2.0
        });
        let cut = inner.min_by(|a, b| a.1.total_cmp(&b.1)).map(|&(x, _)| x);
        let spans = [Some([left, cut.unwrap_or(right)]), cut.map(|cut| [cut, right])];
        spans
            .into_iter()
            .flatten()
            .filter(|span| span[1] > span[0])
            .map(|span| area(Use::Living, span))
    };
    let areas = |dining: [f64; 2]| {
        livings([span[0], dining[0]])
            .chain([area(Use::Dining, dining)])
            .chain(livings([dining[1], span[1]]))
    };
    let cost = |&((left, first), (right, second)): &((f64, f64), (f64, f64))| {
        let dining = [left, right];
        let apart = (left.midpoint(right) - kitchen[0].midpoint(kitchen[1])).abs()
            - overlap(dining, kitchen) / 2.0;
        let misfit: f64 = areas(dining).map(|area| area.misfit(tiles)).sum::<Option<f64>>()?;
        (dining != span).then_some((first + second + misfit + CARRYING_COST * apart, dining))
    };
    let across = tiles.needs(Use::Dining).across;
    let pairs = lines.iter().flat_map(|&left| {
        lines
            .iter()
            .filter(move |right| (across..2.2 * across).contains(&(right.0 - left.0)))
            .map(move |&right| (left, right))
    });
    match pairs.filter_map(|pair| cost(&pair)).min_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((_, dining)) => areas(dining).collect(),
        None => vec![area(Use::Living, span)],
    }
}
