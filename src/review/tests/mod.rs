mod explanations;
mod judging;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::*;
use crate::base::{ALWAYS, Progress};
use crate::oracle::random::Random;
use crate::oracle::{self, Value, naive, text};
use crate::plan::from_oracle;
use crate::rule::{Fate, Kind, RuleFile, parsed};

fn outcome(
    file: &RuleFile,
    saved: &Arc<RuleFile>,
    plans: &Arc<Plans>,
    last: Option<&Outcome>,
) -> Outcome {
    Outcome::new(Arc::new(file.clone()), Some(saved.clone()), plans.clone(), last, ALWAYS).unwrap()
}

fn listed(outcome: &Outcome, source: Source, narrowing: Narrowing, order: Order) -> Vec<usize> {
    let listing = Listing { source, narrowing, order };
    listing
        .first(usize::MAX, &listing.set(outcome), outcome)
        .into_iter()
        .map(|plan| plan as usize)
        .collect()
}

fn length(tray: &oracle::Tray, field: &str) -> f64 {
    let Value::Length(length) = tray[field] else { panic!() };
    length
}

fn area(plan: &oracle::Plan) -> f32 {
    let depth = |tray: &oracle::Tray, zone: &str| {
        if tray[zone] == Value::Word("empty") {
            0.0
        } else {
            length(tray, &format!("{zone}_depth"))
        }
    };
    plan.iter()
        .map(|tray| {
            length(tray, "width")
                * (depth(tray, "machine") + depth(tray, "room") + depth(tray, "bay"))
        })
        .sum::<f64>() as f32
}

/// Rules of which a few prune, so that some plans are kept.
fn some_rules(random: &mut Random) -> Vec<oracle::Rule> {
    let mut rules = random.rules(8, 3);
    rules
        .iter_mut()
        .for_each(|rule| rule.kind = random.pick(&["prune", "require", "match", "match", "match"]));
    rules
}

#[test]
fn every_list_and_count_agrees_with_the_naive_evaluator() {
    let mut seen = [0; 4];
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let (before, plans) = (some_rules(&mut random), random.plans(90, 1..=6));
        let mut rules = before.clone();
        rules.iter_mut().for_each(|rule| rule.off ^= random.one_in(3));
        let [saved, file] = [&before, &rules].map(|rules| Arc::new(parsed(&text::rules(rules))));
        let outcome = outcome(&file, &saved, &Arc::new(Plans::new(from_oracle(&plans))), None);

        let those = |is: &dyn Fn(&oracle::Plan) -> bool| {
            (0..plans.len()).filter(|&plan| is(&plans[plan])).collect::<Vec<_>>()
        };
        let all_of = |source| listed(&outcome, source, Narrowing::default(), Order::AsListed);
        let is_kept = |rules: &[oracle::Rule], plan: &oracle::Plan| naive::verdict(rules, plan).0;
        let newly_pruned = those(&|plan| is_kept(&before, plan) && !is_kept(&rules, plan));
        let newly_kept = those(&|plan| !is_kept(&before, plan) && is_kept(&rules, plan));
        assert_eq!(
            (outcome.newly_pruned, outcome.newly_kept),
            (newly_pruned.len(), newly_kept.len())
        );
        assert_eq!(all_of(Source::Kept), those(&|plan| is_kept(&rules, plan)));
        seen[0] += newly_pruned.len();
        seen[1] += newly_kept.len();
        assert_eq!(
            [all_of(Source::NewlyPruned), all_of(Source::NewlyKept)],
            [newly_pruned, newly_kept]
        );

        for (index, rule) in rules.iter().enumerate() {
            let alone = [oracle::Rule { off: false, ..rule.clone() }];
            let others = [&rules[..index], &rules[index + 1..]].concat();
            let (pruned, only) = (
                those(&|plan| !is_kept(&alone, plan)),
                those(&|plan| !is_kept(&alone, plan) && is_kept(&others, plan)),
            );
            let verdict = outcome.verdicts.rule(index).unwrap();
            assert_eq!(
                (verdict.prunes, verdict.prunes_alone),
                (pruned.len(), only.len()),
                "seed {seed}"
            );
            seen[2] += only.len();
            assert_eq!(
                [all_of(Source::PrunedBy(index)), all_of(Source::PrunedOnlyBy(index))],
                [pruned, only]
            );

            let narrowing =
                Narrowing { rule: Some(index), trays: Some(3), area: Some(300.0..450.0) };
            let expected = those(&|plan| {
                naive::holds(&rule.block, plan)
                    && plan.len() == 3
                    && (300.0..450.0).contains(&area(plan))
            });
            seen[3] += expected.len();
            assert_eq!(listed(&outcome, Source::All, narrowing, Order::AsListed), expected);
        }
    }
    assert!(seen.iter().all(|&plans| plans > 50), "{seen:?}");
}

#[test]
fn plans_are_sorted_by_area_and_length_and_shuffled_by_seed() {
    let plans = Random::new(1).plans(4500, 1..=2);
    let outcome =
        outcome(&parsed(""), &Arc::default(), &Arc::new(Plans::new(from_oracle(&plans))), None);
    let in_order = |order| listed(&outcome, Source::All, Narrowing::default(), order);
    let extent =
        |plan: &oracle::Plan| plan.iter().map(|tray| length(tray, "width")).sum::<f64>() as f32;
    let by = |figure: &dyn Fn(&oracle::Plan) -> f32| {
        let mut sorted: Vec<usize> = (0..plans.len()).collect();
        sorted.sort_by(|&a, &b| figure(&plans[a]).total_cmp(&figure(&plans[b])));
        sorted
    };
    assert!(
        in_order(Order::Smallest) == by(&area)
            && in_order(Order::Largest) == by(&|plan| -area(plan))
    );
    assert!(
        in_order(Order::Shortest) == by(&extent)
            && in_order(Order::Longest) == by(&|plan| -extent(plan))
    );
    assert!(
        (0..plans.len()).all(|plan| outcome.plans.library.plan(plan).area() == area(&plans[plan]))
    );

    let [mut one, other, again] = [1, 2, 1].map(|seed| in_order(Order::Shuffled(seed)));
    assert!(one == again && one != other);
    one.sort_unstable();
    assert!(one == in_order(Order::AsListed));
}

#[test]
fn an_edit_evaluates_only_what_it_changed_and_gives_what_a_fresh_start_would() {
    for seed in 0..20 {
        let mut random = Random::new(seed);
        let plans = Arc::new(Plans::new(from_oracle(&random.plans(70, 4..=4))));
        let saved = Arc::new(parsed(&text::rules(&some_rules(&mut random))));
        let (mut file, mut last) = (RuleFile::clone(&saved), outcome(&saved, &saved, &plans, None));
        for step in 0..6 {
            // The new rule goes first, which renumbers every block after it.
            let block = parsed(&format!("match \"a\" {{ not {{ tray(width: 5.{step}..) }} }}"))
                .rules[0]
                .block
                .clone();
            file.add_rule(0, Kind::Prune, "new", block);
            file.rule_mut(random.within(0..=8)).off ^= true;

            let blocks = AtomicUsize::new(0);
            let note = |progress: Progress| {
                blocks.store(progress.total, Ordering::Relaxed);
                Ok(())
            };
            last = Outcome::new(
                Arc::new(file.clone()),
                Some(saved.clone()),
                plans.clone(),
                Some(&last),
                &note,
            )
            .unwrap();
            assert_eq!(blocks.into_inner(), 2, "one batch, and two new blocks");

            let fresh = outcome(&file, &saved, &plans, None);
            assert!(
                last.verdicts.kept == fresh.verdicts.kept && last.newly_kept == fresh.newly_kept
            );
            for (rule, path) in (0..file.rules.len()).flat_map(|rule| {
                file.rules[rule].block.paths().into_iter().map(move |path| (rule, path))
            }) {
                assert_eq!(
                    last.verdicts.holds_in(rule, &path),
                    fresh.verdicts.holds_in(rule, &path),
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn a_change_within_a_rule_gives_what_a_fresh_start_would() {
    let tray = parsed("match \"a\" { tray(width: 3.7..11) }").rules[0].block.clone();
    for seed in 0..10 {
        let mut random = Random::new(seed);
        let plans = Arc::new(Plans::new(from_oracle(&random.plans(70, 3..=5))));
        let saved = Arc::new(parsed(&text::rules(&random.rules(12, 3))));
        let (mut file, mut last) = (RuleFile::clone(&saved), outcome(&saved, &saved, &plans, None));
        for rule in 0..file.rules.len() {
            let block = &mut file.rule_mut(rule).block;
            let paths = block.paths();
            block[paths[random.within(0..=paths.len() - 1)].clone()] = tray.clone();
            last = outcome(&file, &saved, &plans, Some(&last));
            let fresh = outcome(&file, &saved, &plans, None);
            for rule in 0..file.rules.len() {
                let [edited, anew] = [&last, &fresh].map(|it| it.verdicts.rule(rule).unwrap());
                assert!(
                    edited.matching == anew.matching && edited.prunes_alone == anew.prunes_alone,
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn the_overview_counts_every_plan_once_and_names_the_rule_that_wipes_out_a_size() {
    let plans = Random::new(3).plans(600, 1..=5);
    let file = parsed(
        r#"prune "Narrow end" { neighbours { tray(width: 4) end } } require "Long" { count x > 2 { tray() } }"#,
    );
    let outcome = outcome(&file, &Arc::default(), &Arc::new(Plans::new(from_oracle(&plans))), None);
    let overview = Overview::new(&outcome, 0);
    let is_narrow = |plan: &&oracle::Plan| length(plan.last().unwrap(), "width") == 4.0;
    type Figure<'a> = &'a dyn Fn(&oracle::Plan) -> f32;
    let axes: [(&[Bin], Figure); 2] =
        [(&overview.by_trays, &|plan| plan.len() as f32), (&overview.by_area, &area)];
    for (bins, figure) in axes {
        assert_eq!(bins.iter().map(|bin| bin.plans).sum::<usize>(), plans.len());
        for bin in bins {
            let inside = || plans.iter().filter(|plan| bin.range.contains(&figure(plan)));
            let kept = inside().filter(|plan| plan.len() > 2 && !is_narrow(plan)).count();
            assert_eq!(
                [bin.plans, bin.kept, bin.pruned_by_selected],
                [inside().count(), kept, inside().filter(is_narrow).count()]
            );
        }
    }
    assert_eq!(
        overview.shared[1],
        plans.iter().filter(is_narrow).filter(|plan| plan.len() <= 2).count()
    );
    assert_eq!(overview.warnings[0], "“Long” prunes every plan of 1 to 2 trays.");
}

#[test]
fn a_broken_pin_names_the_rule_responsible() {
    let plans = Arc::new(Plans::new(from_oracle(&Random::new(1).plans(2, 2..=2))));
    let mut file = parsed(r#"prune "Any" { tray() } require "None" { not { tray() } }"#);
    file.set_pin(&plans.library.plan(0), Some(Fate::Kept));
    file.set_pin(&plans.library.plan(1), Some(Fate::Pruned));
    let saved = Arc::new(file.clone());
    let mut last = None;
    let mut causes = |file: &RuleFile| {
        let outcome = last.insert(outcome(file, &saved, &plans, last.as_ref()));
        [0, 1].map(|pin| outcome.pins.checks[pin].is_broken.then(|| outcome.pin_cause(pin)))
    };
    assert_eq!(causes(&file), [Some("“Any” and “None” prune it".to_owned()), None]);
    file.rules.pop();
    file.rule_mut(0).off = true;
    assert_eq!(causes(&file), [None, Some("“Any”, which would prune it, is off".to_owned())]);
    file.rules.pop();
    assert_eq!(causes(&file), [None, Some("“Any” and “None” no longer prune it".to_owned())]);
}
