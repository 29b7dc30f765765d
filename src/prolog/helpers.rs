//! This module holds the fixed predicates that translated rules call.

use rustc_hash::FxHashSet;

use super::term::{Clause, Term};

/// Starts the name of every predicate that is the export's own business.
pub const PREFIX: &str = "pw_";

/// One predicate to a paragraph, each opening with a comment that names it.
const SOURCE: &str = include_str!("helpers.pl");

/// The text of the helpers that the clauses call, directly or not.
pub fn needed_by<'a>(clauses: impl IntoIterator<Item = &'a Clause>) -> Vec<String> {
    let source = SOURCE.replace("\r\n", "\n");
    let helpers: Vec<&str> = source.split("\n\n").collect();
    let calls = clauses.into_iter().flat_map(|clause| clause.body.calls());
    let mut waiting: Vec<&str> = calls.filter_map(Term::name).collect();

    let mut needed = FxHashSet::default();
    while let Some(name) = waiting.pop() {
        if needed.insert(name)
            && let Some(helper) = helpers.iter().find(|helper| names(helper).next() == Some(name))
        {
            waiting.extend(helper.lines().filter(|line| !line.starts_with('%')).flat_map(names));
        }
    }
    let is_needed = |helper: &&&str| names(helper).next().is_some_and(|name| needed.contains(name));
    helpers.iter().filter(is_needed).map(|helper| format!("{}\n", helper.trim_end())).collect()
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .filter(|word| word.starts_with(PREFIX))
}
