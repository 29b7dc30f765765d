//! This module lists the trays that a suggestion may speak of: those of up to three tests.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::plan::{Length, Measure, Plan, Schema};
use crate::rule::{Bounds, Pattern, Test};

/// Of more tests than this, only those that differ most between the two fates are tried.
const MOST_TESTS: usize = 28;
/// Among more values than this, only ranges are tried.
const MOST_VALUES: usize = 8;
/// These are the odds against a pattern of no test, of one, of two and of three, in bits.
const BITS_BY_TESTS: [f64; 4] = [1.5, 1.0, 2.0, 4.5];

/// A marking is a pattern, with a bit for each tray that it fits in each plan.
pub struct Marking {
    pub pattern: Pattern,
    pub marks: Vec<u64>,
    /// This is the information that it takes to name the pattern.
    pub bits: f64,
}

/// The first `unwanted` plans are to be pruned. Of patterns that mark the same trays, the first stands.
pub fn markings(schema: &Schema, plans: &[&Plan], unwanted: usize) -> Vec<Marking> {
    let marking = |pattern: Pattern| {
        let marks = |plan: &&Plan| {
            (0..plan.len())
                .fold(0, |marks, tray| marks | u64::from(pattern.fits(plan, tray)) << tray)
        };
        Marking { marks: plans.iter().map(marks).collect(), pattern, bits: 0.0 }
    };
    let blank = marking(Pattern::default());
    let mut seen = FxHashSet::from_iter([blank.marks.clone(), vec![0; plans.len()]]);
    let mut is_new = |marking: &Marking| seen.insert(marking.marks.clone());

    let tests = tests(schema, plans).into_iter().map(|test| marking(Pattern::default().with(test)));
    let mut singles = Vec::from_iter(tests.filter(&mut is_new));
    if singles.len() > MOST_TESTS {
        singles.sort_by(|a, b| contrast(b, unwanted).total_cmp(&contrast(a, unwanted)));
        singles.truncate(MOST_TESTS);
    }
    let mut narrower = |wider: &[Marking]| {
        let pairs = wider.iter().flat_map(|wide| singles.iter().map(move |single| (wide, single)));
        let both = |(wide, single): (&Marking, &Marking)| {
            let test = single.pattern.tests()[0];
            wide.pattern.test(test.field()).is_none().then(|| Marking {
                pattern: wide.pattern.with(test),
                marks: wide.marks.iter().zip(&single.marks).map(|(a, b)| a & b).collect(),
                bits: 0.0,
            })
        };
        Vec::from_iter(pairs.filter_map(both).filter(&mut is_new))
    };
    let doubles = narrower(&singles);
    let triples = narrower(&doubles);

    let levels = [vec![blank], singles, doubles, triples].into_iter().zip(BITS_BY_TESTS);
    let priced = |(level, odds): (Vec<Marking>, f64)| {
        let bits = odds + (level.len() as f64).log2();
        level.into_iter().map(move |marking| Marking { bits, ..marking })
    };
    levels.flat_map(priced).collect()
}

/// Choices come first, so that "no bay" stands for "a bay of depth 0".
fn tests(schema: &Schema, plans: &[&Plan]) -> Vec<Test> {
    let choices = schema
        .features()
        .flat_map(|feature| feature.choices().iter().map(move |&choice| Test::Is(feature, choice)));
    let lengths = |measure: Measure| {
        let trays = plans.iter().flat_map(|plan| &plan.trays);
        let values = Vec::from_iter(BTreeSet::from_iter(trays.map(|tray| tray[measure])));
        let is_depth = schema.zone_of(measure).is_some();
        let exact = values
            .iter()
            .filter(|_| values.len() <= MOST_VALUES)
            .map(|&value| Bounds::Exactly(value));
        let cuts = values.windows(2).step_by(values.len().div_ceil(MOST_VALUES).max(1));
        let ranges = cuts.flat_map(|pair| [Bounds::AtLeast(pair[1]), Bounds::AtMost(pair[0])]);
        // "At most 6 deep" would take in the trays that have no such zone, which nobody means.
        let is_clear = |bounds: &Bounds| !(is_depth && bounds.contains(Length::ZERO));
        Vec::from_iter(
            exact.chain(ranges).filter(is_clear).map(|bounds| Test::Within(measure, bounds)),
        )
    };
    choices.chain(schema.measures().flat_map(lengths)).collect()
}

/// Returns how much the two fates differ in how many of their plans have such a tray, and how often.
fn contrast(marking: &Marking, unwanted: usize) -> f64 {
    let mean = |marks: &[u64]| {
        marks.iter().map(|marks| f64::from(marks.count_ones()).sqrt()).sum::<f64>()
            / marks.len().max(1) as f64
    };
    let (unwanted, wanted) = marking.marks.split_at(unwanted);
    (mean(unwanted) - mean(wanted)).abs()
}
