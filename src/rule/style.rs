//! This module holds the style that a file names in place of a space, and what that lets its blocks
//! speak of.

use std::path::Path;
use std::sync::Arc;

use super::{Comments, Form};
use crate::base::{Problem, Result};
use crate::layout::grammar::Grammar;
use crate::plan::Item;

/// A style is the grammar that a file names, and the name that it uses for it.
#[derive(Debug, Clone)]
pub struct Style {
    /// As it is written: that of a built-in style, or a path.
    pub name: String,
    pub grammar: Arc<Grammar>,
    pub(super) comments: Comments,
}

impl Style {
    pub fn new(name: &str, grammar: Arc<Grammar>) -> Self {
        Self { name: name.to_owned(), grammar, comments: Comments::default() }
    }

    /// A path starts from the `folder`.
    pub fn read(name: &str, folder: &Path) -> Result<Self> {
        Ok(Self::new(name, Grammar::of_style(name, folder)?))
    }
}

impl PartialEq for Style {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, self.grammar.checksum, &self.comments)
            == (&other.name, other.grammar.checksum, &other.comments)
    }
}

impl Eq for Style {}

/// Refuses a block that speaks of rooms where there are trays, or the reverse.
pub(super) fn check_item(form: &Form, item: Item) -> Result<(), Problem> {
    let (word, has, hint) = match item {
        _ if form.item().is_none_or(|own| own == item) => return Ok(()),
        Item::Zone => (form.word(), "zones", "use `zone` in the rules about sections"),
        _ if form.item() == Some(Item::Zone) => {
            (form.word(), "no zones", "put this rule inside `sections { ... }`")
        }
        Item::Tray => (
            form.word(),
            "trays",
            "put rules about rooms inside `rooms { ... }`, or start a file with `floors`, or with `style \"queen-anne\"`",
        ),
        Item::Room => {
            (form.word(), "rooms", "use `room` in a file of `floors`, or one that names a style")
        }
    };
    Err(Problem::new(format!("`{word}` cannot stand here, as these plans have {has}")).hint(hint))
}

pub(super) fn no_pins() -> Problem {
    Problem::new("only plans of trays and floor plans can be pinned")
        .hint("for a layout, draw a rule instead")
}

pub(super) fn no_fields() -> Problem {
    Problem::new("only trays can have declared fields").hint("rooms have only the built-in ones")
}
