//! This module draws a storey as walls that stand up.

use super::axonometric::{Mass, draw_masses};
use super::{Frame, Ink, Picture};
use crate::layout::{Rect, Side, Sided};
use crate::model::drafting::Drafting;
use crate::model::{Storey, bounds};

/// All is cut into the cells of one grid, whose order is then one in which nothing hides what follows.
pub fn extruded(picture: &mut Picture, storey: &Storey, area: Frame) {
    let drafting = Drafting::of(storey);
    // The walls are cut off halfway up, so that the rooms can be seen.
    let cut = storey.height as f32 / 2.0;
    let steps = drafting.treads.iter().flat_map(|treads| {
        let rise = |step: usize| cut * (step + 1) as f32 / treads.len() as f32;
        treads.iter().enumerate().map(move |(step, tread)| (*tread, rise(step), Ink::GreatRoom))
    });
    let of = |rects: &[Rect], height: f32, top: Ink| {
        Vec::from_iter(rects.iter().map(|&rect| (rect, height, top)))
    };
    let solids: Vec<(Rect, f32, Ink)> = [
        of(&drafting.walls, cut, Ink::Text),
        drafting.sills.iter().map(|&(sill, height)| (sill, height as f32, Ink::SELECTED)).collect(),
        of(&drafting.chimneys, cut, Ink::Muted),
        steps.collect(),
        of(&Vec::from_iter(storey.floors().map(bounds)), 0.0, Ink::Card),
    ]
    .concat();
    let [across, along] = [[Side::Left, Side::Right], [Side::Front, Side::Back]].map(|sides| {
        let mut edges: Vec<f64> =
            solids.iter().flat_map(|(rect, ..)| sides.map(|side| rect.edge(side))).collect();
        edges.sort_by(f64::total_cmp);
        edges.dedup_by(|a, b| *a - *b < 0.01);
        edges
    });
    let cells = along.windows(2).rev().flat_map(|y| {
        across.windows(2).map(move |x| Rect::new((x[0], y[0]).into(), (x[1], y[1]).into()))
    });
    let masses = cells.filter_map(|cell| {
        let &(_, height, top) = solids.iter().find(|(rect, ..)| rect.contains(cell.center()))?;
        let Frame { min, max } = cell.to_f32();
        let inks = if height > 0.0 { [top, Ink::Line, Ink::Faint] } else { [top; 3] };
        Some(Mass { low: [min.x, -max.y, 0.0], high: [max.x, -min.y, height], inks })
    });
    // An edge in the face's own ink closes the seams between cells.
    draw_masses(picture, &Vec::from_iter(masses), area, |ink| ink);
}
