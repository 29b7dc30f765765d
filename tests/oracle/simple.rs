//! Seeded simple rules, as an architect might have one in mind. They are text, for the usual space.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub const KINDS: [&str; 7] =
    ["single trays", "neighbours", "ends", "counts", "totals", "distances", "pairs"];

const TESTS: [(&str, &[&str]); 8] = [
    ("width", &["4", "8", "12", "8..", "..8"]),
    ("height", &["single", "double"]),
    ("public", &["true", "false"]),
    ("great_room", &["true", "false"]),
    ("machine", &["dense", "empty"]),
    ("machine_depth", &["6", "8"]),
    ("room", &["open", "dense"]),
    ("bay", &["open", "empty"]),
];

pub struct Simple(ChaCha8Rng);

impl Simple {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    fn pick(&mut self, options: &[&'static str]) -> &'static str {
        options.choose(&mut self.0).unwrap()
    }

    /// A tray with one test, or now and then up to so many.
    fn tray(&mut self, most: usize) -> String {
        let count = (1..most).filter(|_| self.0.random_ratio(2, 5)).count() + 1;
        let fields = Vec::from_iter(TESTS.sample(&mut self.0, count));
        let tests = Vec::from_iter(
            fields.into_iter().map(|(name, values)| format!("{name}: {}", self.pick(values))),
        );
        format!("tray({})", tests.join(", "))
    }

    /// A block of the kind at this place in [`KINDS`].
    pub fn block(&mut self, kind: usize) -> String {
        let sign = self.pick(&[">", ">=", "<", "<="]);
        let block = match kind {
            0 => self.tray(3),
            1 => format!(
                "{} {{ {} {} }}",
                self.pick(&["neighbours", "symmetric"]),
                self.tray(2),
                self.tray(2)
            ),
            2 => {
                let ends = [
                    "neighbours { beginning T }",
                    "neighbours { T end }",
                    "symmetric { beginning T }",
                ];
                self.pick(&ends).replace('T', &self.tray(2))
            }
            3 => {
                return format!(
                    "count x {sign} {} {{ {} }}",
                    self.0.random_range(1..6),
                    self.tray(2)
                );
            }
            4 => {
                let (measure, most) =
                    *[("length", 80), ("area", 1800)].choose(&mut self.0).unwrap();
                let part = if self.0.random() { "tray()".to_owned() } else { self.tray(1) };
                return format!(
                    "total {measure} x {sign} {} {{ {part} }}",
                    self.0.random_range(1..most)
                );
            }
            5 => {
                let [from, to] = [0, 1].map(|_| self.pick(&["some", "every"]));
                let between = match self.0.random_range(0..5) {
                    0 | 1 => format!("length x {sign} {} {{ tray() }}", self.0.random_range(4..32)),
                    2 | 3 => format!("x {sign} {} {{ tray() }}", self.0.random_range(1..4)),
                    _ => format!("x {sign} {} {{ {} }}", self.0.random_range(1..3), self.tray(1)),
                };
                return format!(
                    "distance {{ from {from} {{ {} }} to {to} {{ {} }} between {between} }}",
                    self.tray(1),
                    self.tray(1)
                );
            }
            _ => {
                let [a, b] = [0, 1].map(|_| self.0.random_range(0..6)).map(|kind| self.block(kind));
                return format!("{} {{ {a} {b} }}", self.pick(&["all", "any"]));
            }
        };
        if self.0.random_ratio(1, 4) { format!("not {{ {block} }}") } else { block }
    }
}
