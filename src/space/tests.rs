use std::collections::{BTreeMap, HashSet};

use super::*;
use crate::base::{ALWAYS, Problem};
use crate::oracle::random::Random;
use crate::oracle::space::Space;
use crate::plan::{Choice, Feature, Length, Measure, Tray, from_oracle};
use crate::rule::{EXAMPLE, parsed};

const NO_TWO_NARROW: &str =
    r#"generate "a" { not { neighbours { tray(width: 4) tray(width: 4) } } }"#;
/// Too few for any `generate` rule but the simplest.
const TIGHT: Limits = Limits { nodes: 12, steps: 100_000, sample: 64 };

/// A space whose trays differ only in width.
fn widths_only(trays: &str, widths: &str, rules: &str) -> String {
    format!(
        "space {{ trays: {trays} width: {widths} height: single public: true great_room: true
                  machine: empty room: open bay: empty }} {rules}"
    )
}

fn rows(library: &Library) -> Vec<Vec<Tray>> {
    (0..library.len()).map(|index| library.plan(index).trays).collect()
}

fn within(limits: Limits, text: &str, count: usize, seed: u64) -> Result<Vec<Vec<Tray>>> {
    let plans = rows(&generate::library(&parsed(text), Sampling { count, seed }, limits, ALWAYS)?);
    assert_eq!(plans.iter().collect::<HashSet<_>>().len(), plans.len(), "plans must be distinct");
    Ok(plans)
}

fn generated(text: &str, count: usize, seed: u64) -> Vec<Vec<Tray>> {
    within(Limits::default(), text, count, seed).unwrap()
}

fn tally<K: Ord>(keys: impl IntoIterator<Item = K>) -> Vec<usize> {
    let mut counts = BTreeMap::new();
    keys.into_iter().for_each(|key| *counts.entry(key).or_default() += 1);
    counts.into_values().collect()
}

fn by_length(text: &str, count: usize) -> Vec<usize> {
    tally(generated(text, count, 1).iter().map(Vec::len))
}

fn widths(plan: &[Tray]) -> Vec<Length> {
    plan.iter().map(|tray| tray[Measure::WIDTH]).collect()
}

#[test]
fn a_space_that_fits_is_generated_whole_with_diagrams_or_without() {
    let mut empty = 0;
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let space = Space::random(&mut random, 600);
        let mut rules = space.rules(&mut random, 3);
        rules.iter_mut().for_each(|rule| rule.kind = "generate");
        let expected: HashSet<Vec<Tray>> =
            rows(&from_oracle(&space.plans(&rules))).into_iter().collect();
        empty += usize::from(expected.is_empty());
        for limits in [Limits::default(), TIGHT] {
            let plans = within(limits, &space.file(&rules), 5000, seed).unwrap_or_default();
            assert!(
                plans.into_iter().collect::<HashSet<_>>() == expected,
                "{}",
                space.file(&rules)
            );
        }
    }
    assert!((1..20).contains(&empty), "{empty}");
}

#[test]
fn the_count_is_spread_evenly_and_short_lengths_pass_on_their_share() {
    assert_eq!(by_length("", 72), [11, 11, 10, 10, 10, 10, 10]);
    assert_eq!(by_length(&widths_only("1..6", "4, 8, 4.0", ""), 60), [2, 4, 8, 16, 15, 15]);
    for limits in [Limits::default(), TIGHT] {
        let plans = within(limits, &widths_only("1..7", "4, 8", NO_TWO_NARROW), 63, 1).unwrap();
        assert_eq!(tally(plans.iter().map(Vec::len)), [2, 3, 5, 8, 13, 16, 16]);
    }
}

#[test]
fn the_default_space_has_288_trays_whose_empty_zones_have_no_depth() {
    let plans = generated("space { trays: 1 }", 1000, 1);
    assert_eq!(
        (plans.len(), RuleFile::default().space().tray_count(&crate::plan::TRAYS)),
        (288, 288)
    );
    for tray in plans.concat() {
        for (fill, depth) in Feature::ZONES {
            assert_eq!(tray[fill] == Choice::EMPTY, tray[depth] == Length::ZERO);
        }
    }
}

#[test]
fn a_library_depends_on_the_seed_but_not_on_other_rules_or_threads_and_starts_a_larger_one() {
    let text = format!("space {{ trays: 14..18 }} {NO_TWO_NARROW}");
    let plain = generated(&text, 12_000, 7);
    let others = format!(r#"prune "b" {{ tray() }} off generate "c" {{ tray(width: 4) }} {text}"#);
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert!(pool.install(|| generated(&others, 12_000, 7)) == plain);
    }
    assert!(generated(&text, 77, 7) == plain[..77]);
    assert!(generated(&text, 77, 8) != plain[..77]);
}

/// Ids such as `p42` are written down by users, so a seed must keep its plans.
#[test]
fn a_seed_gives_the_same_plans_in_every_version() {
    let spelled = |trays: &str| {
        let plans = generated(&widths_only(trays, "1, 2, 3, 4, 5, 6, 7, 8, 9", ""), 2, 1);
        plans
            .iter()
            .map(|plan| widths(plan)[..6].iter().map(Length::to_string).collect())
            .collect::<Vec<String>>()
    };
    assert_eq!([spelled("6"), spelled("60")].concat(), ["437834", "953847", "661987", "717964"]);
}

#[test]
fn plans_are_found_however_rare_they_are() {
    let rare = r#"space { trays: 64 } generate "a" { count x >= 63 { tray(width: 4, room: open, bay: open) } }"#;
    for plan in generated(rare, 100, 1) {
        let is_wanted = |tray: &&Tray| {
            (tray[Measure::WIDTH], tray[Feature::ROOM], tray[Feature::BAY])
                == (Length::whole(4), Choice::OPEN, Choice::OPEN)
        };
        assert!(plan.iter().filter(is_wanted).count() >= 63);
    }
}

/// Whether Pearson's statistic lies within four standard deviations of what chance gives.
fn fits(counts: &[usize], weights: &[f64]) -> bool {
    let scale = counts.iter().sum::<usize>() as f64 / weights.iter().sum::<f64>();
    let statistic: f64 = counts
        .iter()
        .zip(weights)
        .map(|(&count, weight)| (count as f64 - weight * scale).powi(2) / (weight * scale))
        .sum();
    let freedom = weights.len() as f64 - 1.0;
    counts.len() == weights.len() && (statistic - freedom).abs() < 4.0 * (2.0 * freedom).sqrt()
}

#[test]
fn every_plan_and_every_pair_of_plans_is_equally_likely() {
    // A diagram that is lopsided, as fair coins at its forks would show. It has 22 plans.
    let text = widths_only("3", "4, 8, 12", NO_TWO_NARROW);
    let pairs: Vec<[Vec<Length>; 2]> = (0..6000)
        .map(|seed| generated(&text, 2, seed))
        .map(|plans| [widths(&plans[0]), widths(&plans[1])])
        .collect();
    assert!(fits(&tally(pairs.iter().map(|pair| &pair[0])), &[1.0; 22]));
    assert!(fits(&tally(&pairs), &[1.0; 22 * 21]));
}

#[test]
fn large_spaces_are_sampled_uniformly_by_number_by_coin_and_by_sifting() {
    // With three other fields free, 20 trays are below 2^128 plans and 40 are above.
    for (trays, limits) in [(20, Limits::default()), (40, Limits::default()), (20, TIGHT)] {
        let text = format!(
            "space {{ trays: {trays} machine: empty room: open bay: empty }} {NO_TWO_NARROW}"
        );
        let plans = within(limits, &text, 20_000, 3).unwrap();
        let narrow = |plan: &Vec<Tray>| {
            widths(plan).into_iter().filter(|&width| width == Length::whole(4)).count()
        };
        // With k narrow trays there are C(n - k + 1, k) places for them, and two widths for each other tray.
        let ways = |k: usize| {
            (0..k).map(|i| (trays - k + 1 - i) as f64 / (i + 1) as f64 / 2.0).product::<f64>()
        };
        let bin = |k: usize| k.clamp(trays / 10, trays / 3);
        let weights: Vec<f64> = (bin(0)..=bin(trays))
            .map(|it| (0..=trays / 2).filter(|&k| bin(k) == it).map(ways).sum())
            .collect();
        assert!(
            fits(&tally(plans.iter().map(|plan| bin(narrow(plan)))), &weights),
            "{trays} {limits:?}"
        );
        let free = |plan: &Vec<Tray>| {
            [0, trays - 1].map(|at| {
                [Feature::HEIGHT, Feature::PUBLIC, Feature::GREAT_ROOM].map(|it| plan[at][it])
            })
        };
        assert!(fits(&tally(plans.iter().map(free)), &[1.0; 64]), "{trays} {limits:?}");
    }
}

#[test]
fn an_empty_space_names_the_fewest_rules_that_empty_it() {
    let message = |rules: &str| within(Limits::default(), rules, 10, 1).unwrap_err().to_string();
    assert!(
        message(r#"generate "Wide" { tray(width: 13) }"#)
            .contains("no plan of the space matches the `generate` rule “Wide”")
    );
    // The first three contradict each other too, and none of them can be spared.
    let contradictory = r#"
        generate "a" { any { tray(width: 4) tray(width: 8) } }
        generate "b" { not { tray(width: 4) } }
        generate "c" { not { tray(width: 8) } }
        generate "d" { count x > 6 { tray(bay: open) } }
        generate "e" { count x > 2 { tray(bay: empty) } }"#;
    assert!(
        message(contradictory).contains("rules “d” and “e” contradict"),
        "{}",
        message(contradictory)
    );
}

#[test]
fn sifting_stops_with_the_rules_name_when_it_finds_too_little() {
    let rare = r#"space { trays: 9 } generate "Rare" { count x = 9 { tray(width: 4, room: open, bay: open) } }"#;
    let message = within(TIGHT, rare, 10, 1).unwrap_err().to_string();
    assert!(message.contains("“Rare” cannot be followed exactly on plans of 9 trays"), "{message}");
}

#[test]
fn generating_stops_when_told_to() {
    let stop = |_| Err(Problem::new("enough").into());
    let stopped = Origin::Space(Sampling::default()).library(&parsed(EXAMPLE.text), &stop);
    assert_eq!(stopped.unwrap_err().brief(), "Enough.");
}

#[test]
fn swapping_the_names_of_two_parts_makes_another_space() {
    let file = |[first, second]: [&str; 2]| {
        parsed(&format!(
            r#"match "{first}" {{ tray(width: 4) }} match "{second}" {{ tray(width: 8) }} generate "c" {{ neighbours {{ use "a" use "b" }} }}"#
        ))
    };
    assert!(
        same_space(&file(["a", "b"]), &file(["a", "b"]))
            && !same_space(&file(["a", "b"]), &file(["b", "a"]))
    );
}
