//! This module estimates by division: an outline is cut into blocks, and a grammar derives the
//! rooms in those.
//!
//! Each reading has a cost: the share by which it misfits the outline, plus a little for whatever
//! is unusual in it. The cheapest is the likeliest.

mod division;
mod profile;
mod starts;
#[cfg(test)]
mod tests;

use super::outline::{Frame, Outline};
use super::{Estimate, MOST_LAYOUTS, check_size, value};
use crate::base::{Problem, Proceed};
use crate::layout::grammar::Grammar;
use crate::layout::tolerance::{ALIKE_ENDS, REACH, WORST_FIT};
use crate::layout::{FixtureKind, Layout, Mark};
use division::TypicalSizes;
use profile::Profile;

/// A reading that costs this much more than the best is not offered. No sum of penalties equals it,
/// or rounding would decide.
const WORTH_OFFERING: f64 = 0.0475;
/// For each foot by which the back is wider than the front, and at most.
const WIDER_BACK: [f64; 2] = [0.02, 0.08];

/// A site is one reading of an outline.
struct Site {
    start: Layout,
    frame: Frame,
    fit: f64,
    cost: f64,
}

/// The likeliest first.
pub fn estimates(
    outline: &Outline,
    grammar: &Grammar,
    proceed: Proceed<'_>,
) -> Result<Vec<Estimate>, Problem> {
    let (mut estimates, mut reason) = (Vec::<Estimate>::new(), None);
    for Site { start, frame, fit, .. } in sites(outline, grammar)? {
        let derived = grammar.derive(start, proceed)?;
        reason = reason.or(derived.unmet);
        for derivation in derived.derivations {
            let layout = derivation.result().clone();
            if estimates.len() < MOST_LAYOUTS
                && estimates.iter().all(|estimate| !estimate.layout.resembles(&layout))
            {
                let estimate = Estimate::new(layout, outline, frame);
                estimates.push(Estimate { derivation: Some(derivation), fit, ..estimate });
            }
        }
        if estimates.len() >= MOST_LAYOUTS {
            break;
        }
    }
    if estimates.is_empty() {
        return Err(Problem::new(format!(
            "the grammar gives no layout that {}",
            reason.unwrap_or("has rooms".to_owned())
        )));
    }
    Ok(estimates)
}

/// The likeliest first.
fn sites(outline: &Outline, grammar: &Grammar) -> Result<Vec<Site>, Problem> {
    let value = |name| value(grammar, name);
    let typically = TypicalSizes {
        narrowest: value("narrowest")?,
        main_share: value("main_share")?,
        main_limit: value("main_limit")?,
    };
    let (mut sites, mut best_fit) = (Vec::new(), 0.0_f64);
    for frame in outline.frames().into_iter().take(2) {
        let Outline { corners, area, marks, .. } = outline.within(frame);
        check_size(&corners, grammar)?;
        let profile = Profile::of(&corners, area);
        let (front_cost, front) = if outline.front_door().is_some() {
            (0.0, None)
        } else {
            guessed_front(&profile, &marks)
        };
        for division in division::divisions(&profile, typically) {
            best_fit = best_fit.max(division.fit);
            let starts = if division.fit < WORST_FIT {
                Vec::new()
            } else {
                starts::starts(&division, &profile, &marks)
            };
            sites.extend(starts.into_iter().map(|(cost, mut start)| {
                start.assumed.splice(
                    0..0,
                    front.map(str::to_owned).into_iter().chain(division.assumed.clone()),
                );
                Site {
                    start,
                    frame: frame.moved(division.origin),
                    fit: division.fit,
                    cost: front_cost + division.cost + cost,
                }
            }));
        }
    }
    // Equal costs are ordered by the layouts, so that the order does not depend on how the building lies.
    sites.sort_by_cached_key(|site| ((site.cost * 1e5).round() as i64, site.start.key()));
    let cheapest = sites.first().map(|site| site.cost).ok_or_else(|| misfit(best_fit))?;
    sites.retain(|site| site.cost <= cheapest + WORTH_OFFERING);
    Ok(sites)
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
    let has_door = |y: f64| {
        marks.iter().any(|mark| mark.kind == FixtureKind::Door && (mark.at.y - y).abs() < REACH)
    };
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
