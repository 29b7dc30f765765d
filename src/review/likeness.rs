//! This module finds the plans of a library that look most like a given one.

use rayon::prelude::*;

use crate::base::{Proceed, Progress, Result};
use crate::plan::{Difference, Library, Plan, PlanSet};

/// Whether the work is still wanted is asked after so many plans.
const LOT: usize = 2048;

/// Returns the plans of a set that are most like this one, which is itself left out. Equal ones
/// keep the library's order.
pub fn most_like(
    plan: &Plan,
    library: &Library,
    among: &PlanSet,
    count: usize,
    proceed: Proceed<'_>,
) -> Result<Vec<Plan>> {
    let (mut groups, mut found) =
        (Vec::from_iter(library.groups.iter().map(|group| group.trays)), Vec::new());
    groups.sort_by_key(|trays| trays.abs_diff(plan.len()));
    for trays in groups {
        // Each tray more or less has its price, so plans of a far length need not be looked at.
        let least = trays.abs_diff(plan.len()) as u32 * Difference::REMOVED.points;
        if found.len() == count && found.last().is_none_or(|&(points, _)| points < least) {
            break;
        }
        let members =
            Vec::from_iter(library.members(&among.and(&library.with_trays(trays..=trays))));
        let measured = |lot: &[usize]| {
            proceed(Progress { doing: "Comparing plans", done: lot[0], total: library.len() })?;
            let others = lot.iter().map(|&index| (library.plan(index).trays, index));
            let others = others.filter(|(trays, _)| *trays != plan.trays);
            Ok(Vec::from_iter(
                others.map(|(trays, index)| (Difference::in_looks(&plan.trays, &trays), index)),
            ))
        };
        found.extend(members.par_chunks(LOT).map(measured).collect::<Result<Vec<_>>>()?.concat());
        found.sort_unstable();
        found.truncate(count);
    }
    Ok(found.into_iter().map(|(_, index)| library.plan(index)).collect())
}
