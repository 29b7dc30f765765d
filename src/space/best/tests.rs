use std::collections::HashSet;

use super::*;
use crate::base::ALWAYS;
use crate::oracle::random::Random;
use crate::oracle::space::Space;
use crate::oracle::{self, naive};
use crate::plan::from_oracle;
use crate::rule::parsed;

/// Returns a file with a small space, and all its kept plans with their scores, by brute force.
fn case(seed: u64) -> (RuleFile, Vec<(Vec<Tray>, i128)>) {
    let mut random = Random::measuring(seed);
    let space = Space::random(&mut random, 500);
    let mut rules = space.rules(&mut random, 6);
    for rule in &mut rules[2..] {
        *rule = random.preference(rule.clone());
    }
    let mut plans = space.plans(&rules);
    plans.retain(|plan| naive::verdict(&rules, plan).0);
    let library = from_oracle(&plans);
    let scored = |(index, plan): (usize, &oracle::Plan)| {
        (library.plan(index).trays, naive::score(&rules, plan))
    };
    (parsed(&space.file(&rules)), plans.iter().enumerate().map(scored).collect())
}

#[test]
fn each_of_the_best_plans_is_the_best_that_brute_force_has_left() {
    let mut found = 0;
    for seed in 0..60 {
        let (file, mut left) = case(seed);
        let wanted = Wanted { count: 12, is_varied: seed % 2 == 1 };
        let best = Best::in_space(&file, wanted, Limits { sample: 1, ..Limits::default() }, ALWAYS)
            .unwrap();
        assert!(best.is_exact);
        for (plan, score) in &best.plans {
            assert_eq!(left.iter().map(|(_, score)| *score).max(), Some(score.0), "{file}");
            assert!(left.contains(&(plan.trays.clone(), score.0)), "{file}");
            left.retain(|(other, _)| {
                *other != plan.trays && !(wanted.is_varied && is_near_copy(other, &plan.trays))
            });
        }
        assert!(best.plans.len() == wanted.count || left.is_empty(), "{file}");
        found += best.plans.len();
    }
    assert!(found > 300, "{found}");
}

#[test]
fn past_the_budget_the_plans_are_still_kept_ones_and_are_not_called_exact() {
    let mut inexact = 0;
    for seed in 0..30 {
        let (file, all) = case(seed);
        let (wanted, limits) = (
            Wanted { count: 5, is_varied: false },
            Limits { nodes: 40, steps: 20_000, sample: 50 },
        );
        let Ok(best) = Best::in_space(&file, wanted, limits, ALWAYS) else { continue };
        let scores = Vec::from_iter(best.plans.iter().map(|(_, score)| score.0));
        assert!(
            best.plans.iter().all(|(plan, score)| all.contains(&(plan.trays.clone(), score.0))),
            "{file}"
        );
        assert_eq!(
            HashSet::<_>::from_iter(best.plans.iter().map(|(plan, _)| &plan.trays)).len(),
            scores.len()
        );
        let mut highest = Vec::from_iter(all.iter().map(|(_, score)| *score));
        highest.sort_by_key(|score| -score);
        highest.truncate(wanted.count);
        assert!(!best.is_exact || scores == highest, "{file}");
        inexact += usize::from(!best.is_exact);
    }
    assert!(inexact > 5, "{inexact}");
}
