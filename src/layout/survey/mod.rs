//! From a surveyed outline to the blocks, doors and windows that a grammar starts from.
//!
//! Each reading has a cost: the share by which it misfits the outline, plus a little for whatever
//! is unusual in it. The cheapest is the likeliest.

mod blocks;
mod fixtures;
mod outline;
mod profile;

use super::building::{Building, FeatureKind};
use super::grammar::Grammar;
use super::tolerance::{ALIKE_ENDS, REACH, WORST_FIT};
use super::{Layout, Point};
use crate::base::Problem;
use blocks::Typically;
pub use fixtures::typical_starts;
use outline::Outline;
pub use outline::nearest_on;
use profile::Profile;

/// A reading that costs this much more than the best is not offered. No sum of penalties equals it,
/// or rounding would decide.
const WORTH_OFFERING: f64 = 0.0475;
/// For each foot by which the back is wider than the front, and at most.
const WIDER_BACK: [f64; 2] = [0.02, 0.08];

pub struct Site {
    pub start: Layout,
    pub outline: Vec<Point>,
    pub fit: f64,
    cost: f64,
}

/// A feature, in feet.
#[derive(Clone, Copy)]
struct Mark {
    kind: FeatureKind,
    at: Point,
    width: Option<f64>,
    is_front: bool,
}

/// The likeliest first.
pub fn sites(building: &Building, grammar: &Grammar) -> Result<Vec<Site>, Problem> {
    let value = |name| {
        grammar.value(name).ok_or_else(|| {
            Problem::new(format!(
                "the grammar cannot start from an outline without the value `{name}`"
            ))
        })
    };
    let typically = Typically {
        narrowest: value("narrowest")?,
        main_share: value("main_share")?,
        main_limit: value("main_limit")?,
    };
    let limits =
        [[typically.narrowest, value("widest")?], [value("shallowest")?, value("deepest")?]];

    let (outline, marks) = Outline::of(building)?;
    let fronts: Vec<&Mark> = marks.iter().filter(|mark| mark.is_front).collect();
    let door = match *fronts {
        [] => None,
        [door] if door.kind != FeatureKind::Door => {
            return Err(Problem::new("only a door can be marked `front`"));
        }
        [door]
            if nearest_on(&outline.corners, door.at)
                .is_some_and(|(_, at)| at.distance_to(door.at) <= REACH) =>
        {
            Some(door.at)
        }
        [_] => return Err(Problem::new("the front door is not on the outline")),
        _ => return Err(Problem::new("more than one door is marked `front`")),
    };
    let (mut sites, mut best_fit) = (Vec::new(), 0.0_f64);
    for frame in outline.frames(door) {
        let corners: Vec<Point> =
            outline.corners.iter().map(|&corner| frame.local(corner)).collect();
        check_size(&corners, limits, &grammar.title)?;
        let profile = Profile::of(&corners, outline.area);
        let marks: Vec<Mark> =
            marks.iter().map(|mark| Mark { at: frame.local(mark.at), ..*mark }).collect();
        let (front_cost, front) =
            if door.is_some() { (0.0, None) } else { guessed_front(&profile, &marks) };
        for division in blocks::divisions(&profile, typically) {
            best_fit = best_fit.max(division.fit);
            let starts = if division.fit < WORST_FIT {
                Vec::new()
            } else {
                fixtures::starts(&division, &profile, &marks)
            };
            sites.extend(starts.into_iter().map(|(cost, mut start)| {
                start.assumed.splice(
                    0..0,
                    front.map(str::to_owned).into_iter().chain(division.assumed.clone()),
                );
                let outline = corners.iter().map(|&corner| corner - division.origin).collect();
                Site { start, outline, fit: division.fit, cost: front_cost + division.cost + cost }
            }));
        }
    }
    // Equal costs are ordered by the layouts, so that the order does not depend on how the building lies.
    sites.sort_by_cached_key(|site| ((site.cost * 1e5).round() as i64, site.start.key()));
    let cheapest = sites.first().map(|site| site.cost).ok_or_else(|| misfit(best_fit))?;
    sites.retain(|site| site.cost <= cheapest + WORTH_OFFERING);
    Ok(sites)
}

fn check_size(corners: &[Point], limits: [[f64; 2]; 2], style: &str) -> Result<(), Problem> {
    let size = super::Rect::from_points(corners).size().to_array();
    for ((size, [least, most]), word) in size.into_iter().zip(limits).zip(["wide", "deep"]) {
        if !(least..=most.min(profile::MOST_DEPTH)).contains(&size) {
            return Err(Problem::new(format!(
                "the outline is {size:.0} ft {word}; a {style} is {least} to {most} ft {word}"
            )));
        }
    }
    Ok(())
}

fn misfit(fit: f64) -> Problem {
    Problem::new(match fit {
        0.0 => "the outline has no room for a main block and a back block".to_owned(),
        _ => format!(
            "two or three blocks in a row match only {:.0}% of the outline",
            (100.0 * fit).floor()
        ),
    })
}

/// What it costs to take this end for the front, and the reason.
fn guessed_front(profile: &Profile, marks: &[Mark]) -> (f64, Option<&'static str>) {
    let has_door =
        |y: f64| marks.iter().any(|it| it.kind == FeatureKind::Door && (it.at.y - y).abs() < REACH);
    let [front, back] = profile.end_widths();
    let cost = ((back - front) * WIDER_BACK[0]).clamp(0.0, WIDER_BACK[1]);
    let (cost, reason) =
        match (has_door(profile.depth().start), has_door(profile.depth().end), front - back) {
            (true, false, _) => (0.0, "The front is the end that has a door."),
            (false, true, _) => (1.0, "The front is the end without a door."),
            (.., wider) if wider >= ALIKE_ENDS => (cost, "The front is the wider end."),
            (.., wider) if wider <= -ALIKE_ENDS => (cost, "The front is the narrower end."),
            _ => (cost, "The front could be either end, as they are alike."),
        };
    (cost, Some(reason))
}
