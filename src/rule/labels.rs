//! This module says which rooms a label stands for.

use std::collections::BTreeSet;

use super::name::check_name;
use super::{Comments, Style};
use crate::base::Problem;
use crate::layout::json::use_of;
use crate::plan::label_key;

/// Prolog lists them as the arguments of one term.
const MOST_NAMES: usize = 200;

/// This is one `label` line, which gives more names for a label.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Label {
    pub word: String,
    pub names: Vec<String>,
    pub(super) comments: Comments,
}

/// A naming holds all that a label's meaning depends on.
#[derive(Clone, Copy)]
pub struct Naming<'a> {
    pub(super) lines: &'a [Label],
    pub(super) style: Option<&'a Style>,
}

impl Naming<'_> {
    /// Returns the [keys](label_key) of a label and of its other names.
    fn keys(self, label: &str) -> BTreeSet<String> {
        let own = label_key(label);
        let lines = self.lines.iter().filter(|line| label_key(&line.word) == own);
        lines
            .flat_map(|line| &line.names)
            .map(|name| label_key(name))
            .chain([own.clone()])
            .collect()
    }

    /// Returns the labels, as rooms have them, that a rule's label stands for.
    pub fn names(self, label: &str) -> Vec<String> {
        let (mut keys, own) = (self.keys(label), label_key(label));
        let Some(Style { grammar, .. }) = self.style else { return keys.into_iter().collect() };
        // A word of the grammar means just that room, though it may also be the use of others.
        let is_word = grammar.find_word(label).is_ok_and(|word| word == label);
        keys.retain(|key| !is_word || *key != own);
        let fits = |word: &String| keys.contains(&label_key(word)) || keys.contains(use_of(word));
        let others = grammar.words().into_iter().filter(fits);
        BTreeSet::from_iter(others.chain(is_word.then(|| label.to_owned()))).into_iter().collect()
    }

    /// Returns a label as the file is to spell it. Only a style knows its rooms beforehand.
    pub fn find(self, typed: &str) -> Result<String, Problem> {
        check_name(typed)?;
        let Some(style) = self.style else { return Ok(typed.to_owned()) };
        let has_line = || self.lines.iter().any(|line| label_key(&line.word) == label_key(typed));
        style.grammar.find_word(typed).or_else(|refusal| {
            if has_line() || !self.names(typed).is_empty() {
                Ok(typed.to_owned())
            } else {
                Err(refusal)
            }
        })
    }

    pub(super) fn check(self, line: &Label) -> Result<(), Problem> {
        line.names.iter().chain([&line.word]).try_for_each(|name| check_name(name))?;
        match self.keys(&line.word).len() {
            ..=MOST_NAMES => Ok(()),
            _ => Err(Problem::new(format!("a label has at most {MOST_NAMES} names"))),
        }
    }
}
