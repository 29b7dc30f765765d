//! This module writes the lines of an IFC file: numbered entities, with their text and numbers spelled as the
//! STEP format wants them.

use std::fmt::{self, Display, Write};

use rustc_hash::FxHashMap;

/// A label has at most this many characters.
const LONGEST_LABEL: usize = 255;

/// An id refers to an entity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Id(usize);

/// These are the entities so far.
#[derive(Default)]
pub struct Entities {
    pub text: String,
    count: usize,
    shared: FxHashMap<String, Id>,
}

impl Display for Id {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "#{}", self.0)
    }
}

impl Entities {
    pub fn add(&mut self, entity: impl Display) -> Id {
        self.count += 1;
        self.text += &format!("#{}={entity};\n", self.count);
        Id(self.count)
    }

    /// Adds a point, a direction or the like, unless an equal one is there.
    pub fn shared(&mut self, entity: String) -> Id {
        self.shared.get(&entity).copied().unwrap_or_else(|| {
            let id = self.add(&entity);
            *self.shared.entry(entity).or_insert(id)
        })
    }
}

pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("({})", Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(","))
}

pub fn real(number: f64) -> String {
    format!("{:.7}", (number * 1e7).round() / 1e7 + 0.0).trim_end_matches('0').to_owned()
}

/// Spells any text so that it stays text.
pub fn text(text: &str) -> String {
    let mut spelled = String::from("'");
    for letter in text.chars() {
        let _ = match letter {
            '\'' | '\\' => write!(spelled, "{letter}{letter}"),
            ' '..='~' => write!(spelled, "{letter}"),
            ..='\u{ffff}' => write!(spelled, "\\X2\\{:04X}\\X0\\", u32::from(letter)),
            _ => write!(spelled, "\\X4\\{:08X}\\X0\\", u32::from(letter)),
        };
    }
    spelled + "'"
}

pub fn label(name: &str) -> String {
    text(&String::from_iter(name.chars().take(LONGEST_LABEL)))
}

/// Returns a description that keeps the whole of a name which is too long for a label.
pub fn overflow(name: &str) -> String {
    if name.chars().count() > LONGEST_LABEL { text(name) } else { "$".to_owned() }
}
