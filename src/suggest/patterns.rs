//! This module lists the trays that a suggestion may speak of: those of up to three tests.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::plan::{Choice, Item, Length, Measure, Plan, ROOMS, Schema, Unit};
use crate::rule::{Bounds, Pattern, RuleFile, Test};

/// Of more tests than this, only those that differ most between the two fates are tried.
const MOST_TESTS: usize = 28;
const MOST_ROOM_TESTS: usize = 64;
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
pub fn markings(file: &RuleFile, plans: &[&Plan], unwanted: usize) -> Vec<Marking> {
    let any = Pattern::any(file.item());
    let marking = |pattern: Pattern| {
        let names =
            pattern.label.as_deref().map(|label| file.naming().names(label)).unwrap_or_default();
        let marks = |plan: &&Plan| {
            (0..plan.len())
                .fold(0, |marks, tray| marks | u64::from(pattern.fits(plan, tray, &names)) << tray)
        };
        Marking { marks: plans.iter().map(marks).collect(), pattern, bits: 0.0 }
    };
    let blank = marking(any.clone());
    let mut seen = FxHashSet::from_iter([blank.marks.clone(), vec![0; plans.len()]]);
    let mut is_new = |marking: &Marking| seen.insert(marking.marks.clone());

    let tests = if file.has_floors() {
        room_patterns(file, plans)
    } else {
        tests(file.schema(), plans).into_iter().map(|test| any.with(test)).collect()
    };
    let mut singles = Vec::from_iter(tests.into_iter().map(marking).filter(&mut is_new));
    let most = if file.has_floors() { MOST_ROOM_TESTS } else { MOST_TESTS };
    if singles.len() > most {
        singles.sort_by(|a, b| contrast(b, unwanted).total_cmp(&contrast(a, unwanted)));
        singles.truncate(most);
    }
    let mut narrower = |wider: &[Marking]| {
        let pairs = wider.iter().flat_map(|wide| singles.iter().map(move |single| (wide, single)));
        let both = |(wide, single): (&Marking, &Marking)| {
            let test = *single.pattern.tests().first()?;
            wide.pattern.test(test.field()).is_none().then(|| Marking {
                pattern: wide.pattern.with(test),
                marks: wide.marks.iter().zip(&single.marks).map(|(a, b)| a & b).collect(),
                bits: 0.0,
            })
        };
        Vec::from_iter(pairs.filter_map(both).filter(&mut is_new))
    };
    let doubles = narrower(&singles);
    let triples = if file.has_floors() { Vec::new() } else { narrower(&doubles) };

    let levels = [vec![blank], singles, doubles, triples].into_iter().zip(BITS_BY_TESTS);
    let priced = |(level, odds): (Vec<Marking>, f64)| {
        let bits = odds + (level.len() as f64).log2();
        level.into_iter().map(move |marking| Marking { bits, ..marking })
    };
    levels.flat_map(priced).collect()
}

/// Lists the labels of the rooms, what a room may have or lack, and some round areas.
fn room_patterns(file: &RuleFile, plans: &[&Plan]) -> Vec<Pattern> {
    let (any, mut seen) = (Pattern::any(Item::Room), FxHashSet::default());
    let rooms = plans
        .iter()
        .flat_map(|plan| &plan.rooms)
        .flat_map(|rooms| (0..rooms.list.len()).map(move |room| (rooms, room)));
    let labels = rooms
        .filter(|&(rooms, room)| seen.insert(&rooms.list[room].label))
        .map(|(rooms, room)| file.label_for(rooms, room));
    let features = ROOMS.features().filter(|feature| feature.0.side.is_none());
    let features = features
        .flat_map(|feature| [Choice::YES, Choice::NO].map(|choice| Test::Is(feature, choice)));
    let areas = if file.unit() == Unit::Feet {
        [30, 50, 80, 100, 120, 150, 200, 250]
    } else {
        [3, 5, 8, 10, 12, 15, 20, 25]
    };
    let areas = areas
        .map(Length::whole)
        .into_iter()
        .flat_map(|area| [Bounds::AtMost(area), Bounds::AtLeast(area)]);
    let tests = features.chain(areas.map(|bounds| Test::Within(Measure::AREA, bounds)));
    labels.map(|label| any.labelled(Some(&label))).chain(tests.map(|test| any.with(test))).collect()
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
