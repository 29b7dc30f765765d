//! Seeded random rules and plans.

use std::ops::RangeInclusive;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Value::{Length, Word};
use super::{Block, Condition, Plan, Rule, Value, Want};

pub const FIELDS: [(&str, &[Value]); 10] = [
    ("width", &[Length(4.0), Length(8.0), Length(12.0), Length(3.6), Length(3.601)]),
    ("height", &[Word("single"), Word("double")]),
    ("public", &[Word("true"), Word("false")]),
    ("great_room", &[Word("true"), Word("false")]),
    ("machine", &[Word("dense"), Word("empty")]),
    ("machine_depth", &[Length(0.0), Length(6.0), Length(8.25)]),
    ("room", &[Word("open"), Word("dense")]),
    ("room_depth", &[Length(16.0)]),
    ("bay", &[Word("open"), Word("empty")]),
    ("bay_depth", &[Length(0.0), Length(4.0)]),
];

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        self.0.random_range(range)
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.within(1..=chances) == 1
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.within(0..=options.len() - 1)].clone()
    }

    pub fn plans(&mut self, count: usize, trays: RangeInclusive<usize>) -> Vec<Plan> {
        let mut plan = || {
            let length = self.within(trays.clone());
            (0..length)
                .map(|_| FIELDS.iter().map(|(field, values)| (*field, self.pick(values))).collect())
                .collect()
        };
        (0..count).map(|_| plan()).collect()
    }

    /// Rules that use one another, in an order that has nothing to do with who uses whom.
    pub fn rules(&mut self, count: usize, depth: usize) -> Vec<Rule> {
        let mut rules: Vec<Rule> = Vec::new();
        // Only the first few are used, which bounds the naive evaluator's work.
        let mut parts: Vec<Rule> = Vec::new();
        for number in 0..count {
            let is_part = number < 6;
            let depth = self.within(1..=if is_part { 2 } else { depth });
            let rule = Rule {
                off: self.one_in(8),
                kind: if number % 12 == 0 {
                    self.pick(&["prune", "require"])
                } else {
                    self.pick(&["match", "generate"])
                },
                name: format!("rule {number}"),
                block: self.block(depth, &parts),
            };
            parts.extend(is_part.then(|| rule.clone()));
            rules.insert(self.within(0..=rules.len()), rule);
        }
        rules
    }

    pub fn block(&mut self, depth: usize, usable: &[Rule]) -> Block {
        let part = |random: &mut Self| {
            let depth = if random.one_in(4) { 0 } else { depth - 1 };
            random.block(depth, usable)
        };
        let parts =
            |random: &mut Self| (0..random.within(1..=3)).map(|_| part(random)).collect::<Vec<_>>();
        let row = |random: &mut Self| {
            let beginning = random.one_in(4).then_some(Block::Beginning);
            let end = random.one_in(4).then_some(Block::End);
            beginning.into_iter().chain(parts(random)).chain(end).collect()
        };
        match if depth == 0 { 0 } else { self.within(1..=7) } {
            0 if !usable.is_empty() && self.one_in(6) => {
                let used = self.pick(usable);
                Block::Use(used.name, Box::new(used.block))
            }
            0 => self.tray(),
            1 => Block::Neighbours(row(self)),
            2 => Block::Symmetric(row(self)),
            3 => Block::Any(parts(self)),
            4 => Block::All(parts(self)),
            5 => Block::Not(Box::new(part(self))),
            6 => Block::Count(self.condition(2), Box::new(part(self))),
            _ => Block::Distance {
                from_every: self.one_in(2),
                to_every: self.one_in(2),
                between: self.condition(2),
                parts: Box::new([part(self), part(self), part(self)]),
            },
        }
    }

    fn tray(&mut self) -> Block {
        let mut wants: Vec<(&str, Want)> = Vec::new();
        for _ in 0..self.pick(&[0, 1, 1, 1, 2]) {
            let (field, values) = self.pick(&FIELDS);
            let want = match self.pick(values) {
                Length(_) if self.one_in(2) => {
                    let (low, high) =
                        (self.pick(&[0.0, 3.601, 4.0, 7.0]), self.pick(&[7.0, 8.0, 8.25, 20.0]));
                    self.pick(&[
                        Want::Range(Some(low), None),
                        Want::Range(None, Some(high)),
                        Want::Range(Some(low), Some(high)),
                    ])
                }
                Length(_) if self.one_in(10) => Want::Is(Length(5.0)),
                value => Want::Is(value),
            };
            if wants.iter().all(|(other, _)| *other != field) {
                wants.push((field, want));
            }
        }
        Block::Tray(wants)
    }

    fn condition(&mut self, depth: usize) -> Condition {
        let part = |random: &mut Self| Box::new(random.condition(depth - 1));
        match if depth == 0 { 0 } else { self.within(0..=7) } {
            1 => Condition::Not(part(self)),
            2 => Condition::And(part(self), part(self)),
            3 => Condition::Or(part(self), part(self)),
            _ => Condition::Compare(
                self.one_in(4).then(|| self.within(1..=4)),
                self.pick(&["=", "!=", "<", "<=", ">", ">="]),
                self.pick(&[0, 0, 1, 1, 1, 2, 2, 3, 5, 30]),
            ),
        }
    }
}
