//! Seeded random rules and plans.

use std::ops::RangeInclusive;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Value::{Length, Word};
use super::rooms::{FEATURES, LABELS};
use super::{Block, Condition, Plan, Rule, Value, Want, naive};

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

pub const OWN_FIELDS: [(&str, &[Value]); 2] = [
    ("view", &[Word("sea"), Word("garden"), Word("none")]),
    ("cost", &[Length(0.0), Length(0.1), Length(0.2), Length(9000.0), Length(14000.125)]),
];
const MEASURES: [&str; 9] =
    ["trays", "length", "length", "area", "area", "machine_area", "room_area", "bay_area", "cost"];
const SIGNS: [&str; 6] = ["=", "!=", "<", "<=", ">", ">="];

pub struct Random {
    numbers: ChaCha8Rng,
    is_of_rooms: bool,
    is_of_floors: bool,
    is_measuring: bool,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self {
            numbers: ChaCha8Rng::seed_from_u64(seed),
            is_of_rooms: false,
            is_of_floors: false,
            is_measuring: false,
        }
    }

    /// Its rules are about the rooms of Queen Anne houses.
    pub fn of_rooms(seed: u64) -> Self {
        Self { is_of_rooms: true, ..Self::new(seed) }
    }

    /// Its rules also speak of doors, walls, storeys and areas, and some are preferences.
    pub fn of_floors(seed: u64) -> Self {
        Self { is_of_floors: true, is_measuring: true, ..Self::of_rooms(seed) }
    }

    /// Its trays have fields of their own, and its rules have measures and preferences.
    pub fn measuring(seed: u64) -> Self {
        Self { is_measuring: true, ..Self::new(seed) }
    }

    pub fn fields(&self) -> Vec<(&'static str, &'static [Value])> {
        FIELDS.into_iter().chain(OWN_FIELDS.into_iter().filter(|_| self.is_measuring)).collect()
    }

    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        self.numbers.random_range(range)
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.within(1..=chances) == 1
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.within(0..=options.len() - 1)].clone()
    }

    /// With a few bytes changed, removed, repeated, or replaced by signs that parsers care about.
    pub fn damaged(&mut self, bytes: &[u8]) -> Vec<u8> {
        const MARKS: &str = "\" ' \\ , ; . ( ) [ ] { } % /* */ # = - : / < > & \n \r \t \0 0 0' \\x \\u{ é “ ” … ½ ′ \
            1e999 99999999999999999999 4294967296 XFE1048577 null plan tray total width ft";
        let signs: Vec<&str> = MARKS.split(' ').chain([" "]).collect();
        let mut bytes = bytes.to_vec();
        for _ in 0..self.pick(&[1, 1, 2, 3, 8]) {
            let start = self.within(0..=bytes.len());
            let end = bytes.len().min(start + self.pick(&[0, 0, 1, 1, 2, 5, 30, 300, 1 << 20]));
            let from = self.within(0..=bytes.len());
            let new = match self.within(0..=5) {
                0 => Vec::new(),
                1 => vec![self.within(0..=255) as u8],
                2 => bytes[from..bytes.len().min(from + self.within(1..=60))].to_vec(),
                _ => self.pick(&signs).repeat(self.pick(&[1, 1, 1, 2, 700])).into_bytes(),
            };
            bytes.splice(start..end, new);
        }
        bytes
    }

    pub fn plans(&mut self, count: usize, trays: RangeInclusive<usize>) -> Vec<Plan> {
        let mut plan = || {
            let length = self.within(trays.clone());
            (0..length)
                .map(|_| {
                    self.fields()
                        .iter()
                        .map(|(field, values)| (*field, self.pick(values)))
                        .collect()
                })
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
                } else if self.is_of_rooms {
                    // A `generate` rule would take layouts out of the library.
                    "match"
                } else {
                    self.pick(&["match", "generate"])
                },
                weight: None,
                name: format!("rule {number}"),
                block: self.block(depth, &parts),
            };
            let rule = if number % 12 == 0 { rule } else { self.perhaps_preference(rule) };
            parts.extend(is_part.then(|| rule.clone()));
            rules.insert(self.within(0..=rules.len()), rule);
        }
        rules
    }

    pub fn perhaps_preference(&mut self, rule: Rule) -> Rule {
        if self.is_measuring && self.one_in(4) { self.preference(rule) } else { rule }
    }

    pub fn preference(&mut self, rule: Rule) -> Rule {
        let per = self.one_in(2).then(|| self.measure());
        let weight = Some((self.pick(&[0.001, 0.1, 0.2, 1.0, 2.5, 3.0]), per));
        Rule { kind: self.pick(&["prefer", "avoid"]), weight, ..rule }
    }

    fn measure(&mut self) -> &'static str {
        self.pick(if self.is_of_floors { &["rooms", "area"] } else { &MEASURES })
    }

    /// A `total`, a `share` or a `distance` with a measure.
    fn measured(&mut self, part: impl Fn(&mut Self) -> Block) -> Block {
        if self.is_of_floors && !self.one_in(3) {
            return Block::Distance {
                from_every: self.one_in(2),
                to_every: self.one_in(3),
                measure: Some(self.pick(&["doors", "walls"])),
                between: self.condition(1),
                parts: Box::new([(); 3].map(|()| part(self))),
            };
        }
        let measure = self.measure();
        // A threshold is the sum of a few trays, or just beside it, as that is where errors show.
        let sum = |random: &mut Self| {
            if random.is_of_floors {
                return random.pick(&[0.0, 1.0, 2.0, 3.0])
                    * if measure == "area" { 98.0 } else { 1.0 };
            }

            let trays = random.plans(1, 0..=4).concat();
            let sum = trays.iter().map(|tray| naive::amount(measure, tray)).sum::<i128>();
            (sum / 1000 + random.pick(&[0, 0, 0, 1])) as f64 / 1000.0
        };
        let percent = |random: &mut Self| {
            random.pick(&[0.0, 25.0, 33.333, 33.334, 50.0, 50.0, 66.667, 100.0, 120.0])
        };
        match self.within(0..=4) {
            0 | 1 => Block::Total(measure, self.threshold(1, &sum), Box::new(part(self))),
            2 | 3 => {
                let of = self.one_in(2).then(|| Box::new(part(self)));
                Block::Share(measure, self.threshold(1, &percent), Box::new(part(self)), of)
            }
            _ => Block::Distance {
                from_every: self.one_in(2),
                to_every: self.one_in(2),
                measure: Some(measure),
                between: self.threshold(1, &sum),
                parts: Box::new([(); 3].map(|()| part(self))),
            },
        }
    }

    fn threshold(&mut self, depth: usize, number: &dyn Fn(&mut Self) -> f64) -> Condition {
        let part = |random: &mut Self| Box::new(random.threshold(depth - 1, number));
        match if depth == 0 { 0 } else { self.within(0..=7) } {
            1 => Condition::Not(part(self)),
            2 => Condition::And(part(self), part(self)),
            3 => Condition::Or(part(self), part(self)),
            _ => Condition::Measured(self.pick(&SIGNS), number(self)),
        }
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
        if self.is_measuring && depth > 0 && self.one_in(2) {
            return self.measured(part);
        }
        let kinds = if self.is_of_rooms { 10 } else { 7 };
        match if depth == 0 { 0 } else { self.within(1..=kinds) } {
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
            8 => Block::Along(
                self.pick(&["front", "back", "left", "right"]),
                None,
                Box::new(part(self)),
            ),
            9 | 10 => Block::Along(
                self.pick(&["left of", "right of", "behind"]),
                Some(self.pick(&LABELS)),
                Box::new(part(self)),
            ),
            _ => Block::Distance {
                from_every: self.one_in(2),
                to_every: self.one_in(2),
                measure: None,
                between: self.condition(2),
                parts: Box::new([part(self), part(self), part(self)]),
            },
        }
    }

    /// Rules of the shapes that people draw most: rows, counts and distances of single trays.
    pub fn common_rules(&mut self, count: usize) -> Vec<Rule> {
        let rule = |name: String, off, block| Rule { off, ..Rule::new("match", name, block) };
        let parts: Vec<Rule> = (0..3)
            .map(|number| rule(format!("part {number}"), true, self.single(1, &[])))
            .collect();
        let rules =
            (0..count).map(|number| rule(format!("rule {number}"), false, self.claim(1, &parts)));
        rules.chain(parts.clone()).collect()
    }

    fn claim(&mut self, depth: usize, parts: &[Rule]) -> Block {
        if self.is_measuring && self.one_in(2) {
            return self.measured(|random| random.single(1, parts));
        }
        let count = |it: &mut Self| Block::Count(it.condition(1), Box::new(it.single(1, parts)));
        match self.within(0..=if depth == 0 { 4 } else { 7 }) {
            0 => count(self),
            1 => Block::Distance {
                from_every: self.one_in(2),
                to_every: self.one_in(2),
                measure: None,
                between: self.condition(1),
                parts: Box::new([1, 1, 0].map(|depth| self.single(depth, parts))),
            },
            2..=4 => {
                let mut row: Vec<Block> =
                    (0..self.within(1..=3)).map(|_| self.single(1, parts)).collect();
                if self.one_in(2) {
                    row.insert(self.within(0..=row.len()), count(self));
                }
                row.splice(0..0, self.one_in(3).then_some(Block::Beginning));
                row.extend(self.one_in(3).then_some(Block::End));
                if self.one_in(2) { Block::Neighbours(row) } else { Block::Symmetric(row) }
            }
            5 => Block::Not(Box::new(self.claim(depth - 1, parts))),
            6 => Block::All([(); 2].map(|()| self.claim(depth - 1, parts)).into()),
            _ => Block::Any([(); 2].map(|()| self.claim(depth - 1, parts)).into()),
        }
    }

    /// A block about one tray.
    fn single(&mut self, depth: usize, parts: &[Rule]) -> Block {
        match self.within(0..=if depth == 0 { 3 } else { 6 }) {
            0 if !parts.is_empty() => {
                let used = self.pick(parts);
                Block::Use(used.name, Box::new(used.block))
            }
            0..=3 => self.tray(),
            4 => Block::Not(Box::new(self.single(depth - 1, parts))),
            5 => Block::All([(); 2].map(|()| self.single(depth - 1, parts)).into()),
            _ => Block::Any([(); 2].map(|()| self.single(depth - 1, parts)).into()),
        }
    }

    fn room(&mut self) -> Block {
        let label = ("label", Want::Is(Word(self.pick(&LABELS))));
        let feature = (self.pick(&FEATURES), Want::Is(Word(self.pick(&["true", "false"]))));
        let (field, size) = self.pick(&[
            ("width", 7.0),
            ("width", 14.0),
            ("depth", 14.0),
            ("depth", 28.0),
            ("area", 196.0),
        ]);
        let size = (
            field,
            self.pick(&[
                Want::Is(Length(size)),
                Want::Range(Some(size + 0.001), None),
                Want::Range(None, Some(size)),
            ]),
        );
        let mut wants =
            Vec::from_iter([label, feature, size].into_iter().filter(|_| self.one_in(3)));
        if self.is_of_floors && self.one_in(6) {
            let storeys = [
                Want::Is(Length(0.0)),
                Want::Range(Some(1.0), None),
                Want::Range(Some(-1.0), Some(0.0)),
            ];
            wants.push(("storey", self.pick(&storeys)));
        }
        Block::Room(wants)
    }

    fn tray(&mut self) -> Block {
        if self.is_of_rooms {
            return self.room();
        }
        let mut wants: Vec<(&str, Want)> = Vec::new();
        for _ in 0..self.pick(&[0, 1, 1, 1, 2]) {
            let (field, values) = self.pick(&self.fields());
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
                self.pick(&SIGNS),
                self.pick(&[0, 0, 1, 1, 1, 2, 2, 3, 5, 30]),
            ),
        }
    }
}
