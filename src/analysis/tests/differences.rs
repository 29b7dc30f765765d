use std::collections::HashSet;

use super::*;
use crate::analysis::diff::{Edit, Fates, edits};

fn compared(texts: [&str; 2], limits: Limits) -> Fates {
    Fates::in_spaces(texts.map(|text| Arc::new(parsed(text))), limits, ALWAYS).unwrap()
}

#[test]
fn changes_of_fate_agree_with_brute_force_even_between_spaces() {
    let (mut score, mut differing) = (Score::default(), 0);
    for seed in 0..90 {
        let mut random = Random::new(seed);
        let limits = if seed % 3 == 0 { TIGHT } else { Limits::default() };
        let old_space = Space::random(&mut random, if seed % 3 == 0 { 1100 } else { 300 });
        let old_rules = old_space.rules(&mut random, 5);
        let (mut space, mut rules) = (old_space.clone(), old_rules.clone());
        for _ in 0..2 {
            let rule = &mut rules[random.within(0..=4)];
            match random.within(0..=4) {
                0 => rule.off ^= true,
                1 => rule.kind = random.pick(&["prune", "require", "match", "generate"]),
                2 if space.plans(&[]).len() < 300 => space.widen(&mut random),
                3 => space.trays = [1, random.within(1..=space.trays[1])],
                _ => rules[4].block = random.block(2, &[]),
            }
        }
        let (texts, listed) = (
            [old_space.file(&old_rules), space.file(&rules)],
            [Listed::new(&old_space, &old_rules), Listed::new(&space, &rules)],
        );
        let (fates, context) = (compared([&texts[0], &texts[1]], limits), texts.join("\n"));
        let kept = listed.each_ref().map(|listed| {
            listed.kept().into_iter().map(|plan| &listed.plans[plan]).collect::<HashSet<_>>()
        });
        for (losses, from, to) in [(&fates.newly_pruned, 0, 1), (&fates.newly_kept, 1, 0)] {
            let (lost, others) =
                (&kept[from] - &kept[to], listed[to].plans.iter().collect::<HashSet<_>>());
            score.judge(&losses.count, lost.len(), &context);
            score.judge(&losses.outside, (&lost - &others).len(), &context);
            assert!(
                !losses.count.is_exact() || losses.examples.is_empty() == lost.is_empty(),
                "{context}"
            );
            for diff::Loss { example, rules } in &losses.examples {
                assert!(lost.contains(&example.plan.trays), "{context}");
                assert!(
                    !example.is_shortest
                        || lost.iter().all(|plan| plan.len() >= example.plan.trays.len()),
                    "{context}"
                );
                if let Some(plan) =
                    listed[to].plans.iter().position(|plan| *plan == example.plan.trays)
                {
                    let pruning = listed[to]
                        .pruners()
                        .into_iter()
                        .filter(|&rule| listed[to].pruned(&[rule]).contains(&plan));
                    assert_eq!(*rules, pruning.collect::<Vec<_>>(), "{context}");
                }
            }
        }
        assert!(fates.is_exact() || fates.past_budget != <[Vec<usize>; 2]>::default(), "{context}");
        differing += usize::from(fates.differ());
    }
    score.assert_sound();
    assert!((30..85).contains(&differing), "{differing}");
}

#[test]
fn a_rewrite_is_proved_equivalent_even_beside_a_rule_that_is_past_the_budget() {
    let hard = r#"space { trays: 3..16 } prune "Hard" { count x mod 7 = 3 { neighbours { tray(bay: open) tray() tray() tray() tray() tray(room: dense) } } }"#;
    let limits = Limits { nodes: 2000, ..Limits::default() };
    assert!(!analysed(hard, limits).kept.is_exact());
    let old = format!(r#"{hard} prune "a" {{ any {{ tray(width: 4) tray(width: 8) }} }}"#);
    let fates = compared(
        [&old, &format!(r#"require "b" {{ not {{ tray(width: ..8) }} }} {hard}"#)],
        limits,
    );
    assert!(!fates.differ() && fates.is_exact());
}

#[test]
fn a_renamed_rule_is_followed_into_the_rules_that_use_it() {
    let old = parsed(
        r#"match "Part" { tray(bay: open) } prune "User" { count x > 1 { use "Part" } } prune "Gone" { tray(width: 4) }
           prune "Row" { neighbours { tray(width: 4) tray(width: 8) tray(width: 12) } } prune "Kind" { tray(room: dense) }"#,
    );
    let new = parsed(
        r#"space { trays: 3..4 } prune "User" { count x > 1 { use "Bay" } } match "Bay" { tray(bay: open) } prune "Come" { tray(height: double) }
           prune "Steps" { neighbours { tray(width: 4) tray(width: 8) tray(width: 8) } } require "Kind" { tray(room: dense) }"#,
    );
    let told = |edit: Edit| match edit {
        Edit::Added(rule) => format!("+{}", new.rules[rule].name),
        Edit::Removed(rule) => format!("-{}", old.rules[rule].name),
        Edit::Renamed { old: from, new: to } => {
            format!("{}>{}", old.rules[from].name, new.rules[to].name)
        }
        Edit::Changed { rule, .. } => format!("~{}", new.rules[rule].name),
        Edit::Space { .. } => "space".to_owned(),
        Edit::Pins { .. } => "pins".to_owned(),
        Edit::Houses { part, .. } => part.to_owned(),
    };
    assert_eq!(
        edits(&old, &new).into_iter().map(told).collect::<Vec<_>>(),
        ["space", "-Gone", "Part>Bay", "Row>Steps", "+Come", "~Steps", "~Kind"]
    );
    assert_eq!(edits(&old, &old), []);
}
