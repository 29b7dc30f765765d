use std::collections::{BTreeMap, HashSet};

use super::*;
use crate::base::ALWAYS;
use crate::plan::{Choice, Feature, Length, Measure, Tray};
use crate::rule::parsed;

/// A space whose trays differ only in width.
fn widths_only(trays: &str, widths: &str, rules: &str) -> String {
    format!(
        "space {{ trays: {trays} width: {widths} height: single public: true great_room: true
                  machine: empty room: open bay: empty }} {rules}"
    )
}

fn try_generate(text: &str, count: usize, seed: u64) -> Result<Vec<Vec<Tray>>> {
    let library = Origin::Space(Sampling { count, seed }).library(&parsed(text), ALWAYS)?;
    let plans: Vec<Vec<Tray>> = (0..library.len()).map(|index| library.plan(index).trays).collect();
    assert_eq!(plans.iter().collect::<HashSet<_>>().len(), plans.len(), "plans must be distinct");
    Ok(plans)
}

fn by_length(text: &str, count: usize) -> Vec<usize> {
    let mut counts = BTreeMap::new();
    for plan in try_generate(text, count, 1).unwrap() {
        *counts.entry(plan.len()).or_default() += 1;
    }
    counts.into_values().collect()
}

#[test]
fn a_space_that_fits_is_generated_whole() {
    assert_eq!(by_length(&widths_only("1..4", "4, 8, 4.0, 12", ""), 120), [3, 9, 27, 81]);
    let no_two_narrow = r#"generate "a" { not { neighbours { tray(width: 4) tray(width: 4) } } }"#;
    assert_eq!(by_length(&widths_only("1..6", "4, 8", no_two_narrow), 1000), [2, 3, 5, 8, 13, 21]);
}

#[test]
fn the_count_is_spread_evenly_and_short_lengths_pass_on_their_share() {
    assert_eq!(by_length("", 72), [11, 11, 10, 10, 10, 10, 10]);
    assert_eq!(by_length(&widths_only("1..6", "4, 8", ""), 60), [2, 4, 8, 16, 15, 15]);
}

#[test]
fn the_default_space_has_288_trays_whose_empty_zones_have_no_depth() {
    let plans = try_generate("space { trays: 1 }", 1000, 1).unwrap();
    assert_eq!(plans.len(), 288);
    for tray in plans.concat() {
        for (fill, depth) in Feature::ZONES {
            assert_eq!(tray[fill] == Choice::Empty, tray[depth] == Length::ZERO);
        }
    }
}

#[test]
fn a_library_depends_on_the_seed_but_not_on_rules_that_do_not_generate() {
    let plain = try_generate("", 50, 7).unwrap();
    let others = r#"prune "a" { tray() } off generate "b" { tray(width: 4) }"#;
    assert_eq!(try_generate(others, 50, 7).unwrap(), plain);
    assert_ne!(try_generate("", 50, 8).unwrap(), plain);
}

/// Pearson's statistic against equal shares.
fn chi_squared<K>(counts: &BTreeMap<K, usize>) -> f64 {
    let expected = counts.values().sum::<usize>() as f64 / counts.len() as f64;
    counts.values().map(|&count| (count as f64 - expected).powi(2) / expected).sum()
}

#[test]
fn sampling_is_uniform_in_small_and_large_spaces() {
    // Six trays in three widths are dealt from a deck; thirty are drawn afresh. With eight degrees
    // of freedom, 26.1 is passed by chance once in a thousand.
    for trays in ["6", "30"] {
        let mut ends = BTreeMap::new();
        for seed in 0..30 {
            for plan in try_generate(&widths_only(trays, "4, 8, 12", ""), 60, seed).unwrap() {
                *ends
                    .entry([plan[0], plan[plan.len() - 1]].map(|tray| tray[Measure::Width]))
                    .or_default() += 1;
            }
        }
        assert!(ends.len() == 9 && chi_squared(&ends) < 26.1, "{ends:?}");
    }
}

#[test]
fn generation_stops_with_a_reason_when_plans_are_rare_or_impossible() {
    let impossible = widths_only("1..3", "4", r#"generate "Wide" { tray(width: 12) }"#);
    let message = try_generate(&impossible, 10, 1).unwrap_err().to_string();
    assert!(
        message.contains("no plan of the space matches the `generate` rule \"Wide\""),
        "{message}"
    );

    let rare = r#"space { trays: 9 } generate "Rare" { count x = 9 { tray(width: 4, room: open, bay: open) } }"#;
    let message = try_generate(rare, 10, 1).unwrap_err().to_string();
    assert!(message.contains("too few plans match the `generate` rule \"Rare\""), "{message}");
}
