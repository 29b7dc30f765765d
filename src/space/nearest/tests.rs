use super::*;
use crate::base::ALWAYS;
use crate::oracle::naive;
use crate::oracle::random::Random;
use crate::oracle::space::Space;
use crate::plan::from_oracle;
use crate::rule::{RuleFile, parsed};
use crate::space::Limits;

/// Counts changed, added and removed trays by trying every way.
fn edits(a: &[Tray], b: &[Tray]) -> usize {
    let ([first, rest @ ..], [other, others @ ..]) = (a, b) else { return a.len() + b.len() };
    (edits(rest, others) + usize::from(first != other))
        .min(1 + edits(rest, b))
        .min(1 + edits(a, others))
}

/// Returns a file with a small space, all its kept rows, and rows to mend from within it and without.
fn case(seed: u64) -> (RuleFile, Vec<Vec<Tray>>, Vec<Vec<Tray>>) {
    let mut random = Random::measuring(seed);
    let space = Space::random(&mut random, 500);
    let rules = space.rules(&mut random, 4);
    let (kept, mut pruned): (Vec<_>, Vec<_>) =
        space.plans(&rules).into_iter().partition(|plan| naive::verdict(&rules, plan).0);
    pruned.truncate(1);
    pruned.extend(space.plans(&[]).into_iter().step_by(97).chain(random.plans(2, 1..=5)));
    let rows = |plans: &[_]| {
        let library = from_oracle(plans);
        Vec::from_iter((0..library.len()).map(|plan| library.plan(plan).trays))
    };
    (parsed(&space.file(&rules)), rows(&kept), rows(&pruned))
}

#[test]
fn the_nearest_plans_are_those_of_brute_force() {
    let mut changed = 0;
    for seed in 0..60 {
        let (file, kept, rows) = case(seed);
        let plans =
            KeptPlans::new(&file, None, Limits { sample: 1, ..Limits::default() }, ALWAYS).unwrap();
        for row in rows {
            let nearest = plans.nearest(&row, 8, ALWAYS).unwrap();
            let mut expected = Vec::from_iter(kept.iter().map(|other| edits(&row, other)));
            expected.sort_unstable();
            expected.truncate(8);
            let found = Vec::from_iter(nearest.plans.iter().map(|plan| edits(&row, &plan.trays)));
            assert!(nearest.is_exact && found == expected, "seed {seed}: {found:?}, {expected:?}");
            for (place, plan) in nearest.plans.iter().enumerate() {
                assert!(
                    kept.contains(&plan.trays)
                        && nearest.plans[..place].iter().all(|other| other.trays != plan.trays)
                );
                assert_eq!(Difference::between(&row, &plan.trays).trays as usize, found[place]);
            }
            changed += found.iter().filter(|&&trays| trays > 1).count();
        }
    }
    assert!(changed > 500, "{changed}");
}

#[test]
fn past_the_budget_the_nearest_plans_are_kept_ones_and_are_not_called_exact() {
    let mut inexact = 0;
    for seed in 0..30 {
        let (file, kept, rows) = case(seed);
        let limits = Limits { nodes: 300, steps: 20_000, sample: 50 };
        let Ok(plans) = KeptPlans::new(&file, None, limits, ALWAYS) else { continue };
        for row in rows {
            let nearest = plans.nearest(&row, 1, ALWAYS).unwrap();
            assert!(nearest.plans.iter().all(|plan| kept.contains(&plan.trays)), "seed {seed}");
            let found = nearest.plans.first().map(|plan| edits(&row, &plan.trays));
            assert!(
                !nearest.is_exact || found == kept.iter().map(|other| edits(&row, other)).min(),
                "seed {seed}"
            );
            inexact += usize::from(!nearest.is_exact);
        }
    }
    assert!(inexact > 10, "{inexact}");
}
