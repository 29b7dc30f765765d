use std::sync::Arc;

use crate::base::ALWAYS;
use crate::engine::Program;
use crate::oracle::random::Random;
use crate::oracle::{naive, text};
use crate::plan::{Difference, Measure, Plan, TRAYS, Tray, from_oracle};
use crate::review::{Changes, Outcome, Plans, explain, loosening, most_like};
use crate::rule::{RuleFile, Terms, parsed};
use crate::space::{Origin, Sampling};

fn of_widths(row: &str) -> Plan {
    let tray = |width: &str| {
        let mut tray = Tray::blank(&TRAYS);
        tray[Measure::WIDTH] = width.parse().unwrap();
        tray
    };
    Plan::of_trays("", row.split(' ').map(tray).collect())
}

fn outcome(file: RuleFile, count: usize) -> Outcome {
    let library = Origin::Space(Sampling { count, seed: 1 }).library(&file, ALWAYS).unwrap();
    Outcome::new(Arc::new(file), None, Arc::new(Plans::new(library)), None, ALWAYS).unwrap()
}

/// `T4` stands for a tray of that width. The last of each case marks the guilty trays.
#[test]
fn a_reason_is_one_sentence_with_the_trays_that_decide_it() {
    let far = "distance { from some { T4 } to every { T8 } between length x > 20 { tray() } }";
    let cases = [
        ("neighbours { T4 T4 }", "4 8 4 4", "it has a row of two 4′ trays (trays 3–4)", "..xx"),
        ("not { use \"b\" }", "8 12", "it has a 12′ tray (tray 2)", ".x"),
        (
            "T12",
            "4 10 8",
            "it has no 12′ tray, and where it comes nearest, tray 2 is a 10′ tray",
            ".x.",
        ),
        (
            "neighbours { T12 end }",
            "12 10 4",
            "it does not end with a 12′ tray, as tray 3 is a 4′ tray",
            "..x",
        ),
        (
            "symmetric { beginning T12 }",
            "4 12 8",
            "it has no 12′ tray at either end, and where it comes nearest, tray 3 is an 8′ tray",
            "..x",
        ),
        (
            "count x >= 3 { T4 }",
            "4 8 4",
            "it has two 4′ trays (trays 1 and 3), which is fewer than 3",
            "x.x",
        ),
        (
            "total length x > 20 { tray() }",
            "12 12",
            "it is 24′ long, 4′ over the limit of 20′",
            "xx",
        ),
        (
            "total length x > 20 or x > 23 { T12 }",
            "12 4 12",
            "its 12′ trays come to 24′, 4′ over the limit of 20′",
            "x.x",
        ),
        (
            "share length x >= 30 { T4 }",
            "4 12",
            "4′ trays make up 25% of its length, under the limit of 30%",
            "x.",
        ),
        (
            far,
            "8 12 12 4 12",
            "from tray 4 to the nearest 8′ tray (tray 1) is 24′, which is more than 20′",
            "xxxx.",
        ),
        (far, "12 8", "it has no 4′ tray", ".."),
        (
            "all { T4 T8 }",
            "4 12 8",
            "it has a 4′ tray (tray 1), and it has an 8′ tray (tray 3)",
            "x.x",
        ),
        ("any { T4 T8 }", "12 8", "it has an 8′ tray (tray 2)", ".x"),
    ];
    for (block, row, words, marks) in cases {
        let text = format!("match \"a\" {{ {block} }} match \"b\" {{ T12 }}");
        let file = parsed(&["4", "8", "12"].iter().fold(text, |text, width| {
            text.replace(&format!("T{width}"), &format!("tray(width: {width})"))
        }));
        let reason = explain::reason(&file, &Program::new(&file), 0, &of_widths(row)).unwrap();
        assert_eq!(
            (
                &*reason.words,
                &*String::from_iter(reason.trays.iter().map(|&is| if is { 'x' } else { '.' }))
            ),
            (words, marks)
        );
    }
}

#[test]
fn the_nearest_miss_in_a_row_is_the_tray_where_it_is_needed() {
    let file = parsed("match \"a\" { neighbours { beginning tray(width: 12) } }");
    let findings = explain::findings(&file, &Program::new(&file), 0, &of_widths("4 10"));
    assert_eq!(findings[1].remark, "fits no tray; the nearest is tray 1, with width 4′");
}

#[test]
fn every_rule_has_a_reason_on_one_line_for_every_plan() {
    let mut random = Random::measuring(3);
    let (rules, plans) = (random.rules(200, 3), random.plans(8, 1..=8));
    let file = parsed(&format!("{}{}", text::FIELD_LINES, text::rules(&rules)));
    let (library, program) = (from_oracle(&plans), Program::new(&file));
    let rooms =
        parsed(&format!("style \"queen-anne\" {}", text::rules(&Random::of_rooms(3).rules(80, 3))));
    let layouts = Origin::Space(Sampling::default()).library(&rooms, ALWAYS).unwrap();
    for (file, program, library) in
        [(&file, &program, &library), (&rooms, &Program::new(&rooms), &layouts)]
    {
        for (rule, plan) in (0..file.rules.len())
            .flat_map(|rule| (0..8).map(move |plan| (rule, library.plan(plan))))
        {
            let reason = explain::reason(file, program, rule, &plan).unwrap();
            assert!(
                reason.trays.len() == plan.len()
                    && !reason.words.contains('\n')
                    && reason.words.len() > 10,
                "{reason:?}"
            );
        }
    }
}

#[test]
fn only_a_plan_that_the_rule_prunes_is_marked_as_pruned() {
    let outcome =
        outcome(parsed("prune \"a\" { neighbours { tray(width: 4) tray(width: 8) } }"), 1);
    let marks = outcome.marks(0, &[0], &of_widths("4 12 4 8"));
    assert_eq!(
        (marks.is_pruned, marks.deciding, marks.selected),
        (true, vec![false, false, true, true], vec![true, false, true, false])
    );
    assert_eq!(outcome.marks(0, &[], &of_widths("4 12")), Default::default());
}

#[test]
fn changes_are_worded_by_the_old_plans_numbers() {
    let changes = |old, new| Changes::between(&of_widths(old), &of_widths(new), Terms::default());
    assert_eq!(
        changes("4 8 12 8 4", "8 12 10 4").brief(),
        "Tray 1 goes. Tray 4 becomes a 10′ tray."
    );
    let added = changes("4 8", "4 12 8");
    assert_eq!(
        (added.brief(), added.trays),
        ("A 12′ tray is added after tray 1.".to_owned(), vec![false, true, false])
    );
}

#[test]
fn the_most_alike_are_those_of_a_search_through_all() {
    let outcome = outcome(parsed("prune \"a\" { tray(width: 4, room: dense) }"), 700);
    let (library, kept) = (&outcome.plans.library, &outcome.verdicts.kept);
    for plan in (0..14).map(|plan| library.plan(plan)) {
        let mut all = Vec::from_iter(
            library
                .members(kept)
                .map(|other| library.plan(other))
                .filter(|other| other.trays != plan.trays),
        );
        all.sort_by_cached_key(|other| Difference::in_looks(&plan.trays, &other.trays));
        assert_eq!(most_like(&plan, library, kept, 9, ALWAYS).unwrap(), all[..9]);
    }
}

#[test]
fn what_loosening_brings_back_is_what_the_changed_file_keeps() {
    let text = r#"prune "Long" { total length x > 28 { tray() } }
        require "Sized" { total area x >= 500 and x <= 700 { tray() } }
        require "Bays" { count x >= 2 { tray(bay: open) } }"#;
    let before = outcome(parsed(text), 3000);
    let costs = loosening::costs(&before, ALWAYS).unwrap();
    assert!(costs.is_sorted_by(|a, b| a.plans >= b.plans));
    let mut moved = Vec::new();
    for cost in costs {
        let gain = |change: &dyn Fn(&mut crate::rule::Rule)| {
            let mut file = parsed(text);
            change(file.rule_mut(cost.rules[0]));
            outcome(parsed(&file.to_string()), 3000).verdicts.kept_count
                - before.verdicts.kept_count
        };
        assert_eq!(cost.plans, gain(&|rule| rule.off = true));
        for threshold in &cost.thresholds {
            threshold.moves.iter().for_each(|own| {
                assert_eq!(
                    own.plans,
                    gain(&|rule| rule.block[&threshold.path].form = own.form.clone())
                )
            });
            moved.push(format!("{} to {}", threshold.now, threshold.moves[0].to));
        }
    }
    moved.sort();
    assert_eq!(moved, ["2 to 1", "28 to 32", "500 to 480", "700 to 750"]);
}

#[test]
fn where_no_one_rule_helps_the_fewest_that_do_are_named() {
    let mut random = Random::new(5);
    let (rules, mut plans) = (random.rules(60, 2), random.plans(200, 3..=6));
    let pruned_by = |plan: &crate::oracle::Plan| {
        rules.iter().filter(|rule| !naive::verdict(std::slice::from_ref(rule), plan).0).count()
    };
    plans.retain(|plan| pruned_by(plan) > 1);
    let (fewest, library) =
        (plans.iter().map(pruned_by).min().unwrap(), Arc::new(Plans::new(from_oracle(&plans))));
    let judged =
        |file: RuleFile| Outcome::new(Arc::new(file), None, library.clone(), None, ALWAYS).unwrap();
    let mut file = parsed(&text::rules(&rules));
    let costs = loosening::costs(&judged(file.clone()), ALWAYS).unwrap();
    assert!(fewest > 1 && costs.len() == 1 && costs[0].rules.len() == fewest, "{costs:?}");
    costs[0].rules.iter().for_each(|&rule| file.rule_mut(rule).off = true);
    assert_eq!(judged(file).verdicts.kept_count, costs[0].plans);
}
