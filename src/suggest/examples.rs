//! This module holds the pinned plans that a search sees, with the trays that each pattern marks.

use super::patterns::{self, Marking};
pub use crate::engine::lanes as ones;
use crate::plan::{Link, Number, Plan, Quantity, Rooms, WORD_BITS};
use crate::rule::RuleFile;

/// A set of examples has a bit for each.
pub type Set = u128;
pub const MOST: usize = Set::BITS as usize;

/// These are the plans to tell apart.
pub struct Examples<'a> {
    pub plans: Vec<&'a Plan>,
    pub unwanted: Set,
    pub wanted: Set,
    /// The blank one comes first, and then those of one test, of two and of three.
    pub patterns: Vec<Marking>,
    /// For each quantity and each plan, these are the amounts before each of its boundaries.
    pub sums: Vec<(Quantity, Vec<Vec<Number>>)>,
    /// For each plan of rooms and each link, these are the fewest steps from each room to each.
    pub steps: Vec<[Vec<Vec<Option<u32>>>; 2]>,
}

impl<'a> Examples<'a> {
    /// Takes the first pins of each fate. Each comes with whether it is unwanted. A word marks the rooms
    /// of a plan, so one with more rooms than that is left to the engine.
    pub fn new(file: &RuleFile, pins: &[(&'a Plan, bool)]) -> Self {
        let of = |fate: bool| {
            pins.iter()
                .filter(move |pin| pin.1 == fate && pin.0.len() <= WORD_BITS)
                .map(|pin| pin.0)
        };
        let count = of(true).count().min(MOST - of(false).count().min(MOST / 2));
        let plans = Vec::from_iter(of(true).take(count).chain(of(false)).take(MOST));
        let first = |count: usize| (0..count).fold(0, |set: Set, example| set | 1 << example);
        let sums = |quantity: Quantity| {
            let of_plan = |plan: &&Plan| {
                let sums = (0..plan.len()).scan(Number::ZERO, |sum, tray| {
                    *sum = *sum + quantity.of(plan, tray);
                    Some(*sum)
                });
                Vec::from_iter([Number::ZERO].into_iter().chain(sums))
            };
            (quantity, plans.iter().map(of_plan).collect())
        };
        Self {
            unwanted: first(count),
            wanted: first(plans.len()) & !first(count),
            patterns: patterns::markings(file, &plans, count),
            steps: plans.iter().filter_map(|plan| plan.rooms.as_deref()).map(steps).collect(),
            sums: Quantity::all(file.schema()).into_iter().map(sums).collect(),
            plans,
        }
    }

    /// Returns the positions of the patterns with exactly so many tests.
    pub fn with_tests(&self, tests: usize) -> std::ops::Range<usize> {
        let start =
            |tests: usize| self.patterns.partition_point(|marking| marking.pattern.size() < tests);
        start(tests)..start(tests + 1)
    }
}

fn steps(rooms: &Rooms) -> [Vec<Vec<Option<u32>>>; 2] {
    let from = |source, link| {
        rooms
            .ways(source, link, |_| true)
            .into_iter()
            .map(|way| Some(way?.len() as u32 - 1))
            .collect()
    };
    Link::ALL.map(|link| (0..rooms.list.len()).map(|source| from(source, link)).collect())
}

pub fn members(set: Set) -> impl Iterator<Item = usize> {
    ones(set as u64).chain(ones((set >> 64) as u64).map(|position| position + 64))
}
