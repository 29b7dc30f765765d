//! This module says how one plan differs from another, tray by tray.

use crate::base::words;
use crate::plan::alignment::{Step, steps};
use crate::plan::{Field, Measure, Plan, Tray};
use crate::rule::{Terms, sentence};

const MOST_TOLD: usize = 3;

/// These are the fewest changes that turn an old plan into a new one.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Changes {
    /// Each is a clause, in which trays have their numbers in the old plan.
    pub words: Vec<String>,
    /// For each tray of the new plan, whether it is changed or added.
    pub trays: Vec<bool>,
}

impl Changes {
    pub fn between(old: &Plan, new: &Plan, terms: Terms) -> Self {
        let (mut changes, mut passed) =
            (Self { words: Vec::new(), trays: vec![false; new.trays.len()] }, 0);
        for step in steps(&old.trays, &new.trays) {
            match step {
                Step::Same(..) => {}
                Step::Changed(from, to) => {
                    let noun = differing(&old.trays[from], &new.trays[to], terms);
                    changes.words.push(format!("tray {} becomes {noun}", from + 1));
                    changes.trays[to] = true;
                }
                Step::Removed(from) => changes.words.push(format!("tray {} goes", from + 1)),
                Step::Added(to) => {
                    let noun = sentence::with_values(
                        &[new.trays[to].value(Field::Measure(Measure::WIDTH))],
                        terms,
                    );
                    let place = if passed == 0 {
                        "at the beginning".to_owned()
                    } else {
                        format!("after tray {passed}")
                    };
                    changes.words.push(format!("{noun} is added {place}"));
                    changes.trays[to] = true;
                }
            }
            passed += usize::from(!matches!(step, Step::Added(_)));
        }
        changes
    }

    /// Words a few changes as sentences. Of more, only their number is worth reading.
    pub fn brief(&self) -> String {
        match self.words.len() {
            0..=MOST_TOLD => {
                Vec::from_iter(self.words.iter().map(|change| words::sentence(change))).join(" ")
            }
            count => format!("{count} trays are changed, added or removed."),
        }
    }
}

/// Names the new tray by what it has that the old one does not.
fn differing(old: &Tray, new: &Tray, terms: Terms) -> String {
    let values = new.values().zip(old.values()).filter(|(new, old)| new != old);
    sentence::with_values(&Vec::from_iter(values.map(|(new, _)| new)), terms)
}
