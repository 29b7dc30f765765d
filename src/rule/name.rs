//! This module checks and spells the names that users give.

use crate::base::{Problem, quote};

/// The most characters in a name. GNU Prolog cannot read an atom much longer once it is escaped.
pub(super) const MAX_NAME: usize = 1000;

pub(super) fn check_name(name: &str) -> Result<(), Problem> {
    if name.chars().count() > MAX_NAME {
        return Err(Problem::new(format!("a name has at most {MAX_NAME} characters"))
            .hint("put the rest in the rule's note"));
    }
    Ok(())
}

/// Writes a label bare if it would be read back the same, and otherwise in quotes.
pub(super) fn spelled_label(label: &str) -> String {
    let is_letter = |letter: char| letter.is_alphabetic() && !letter.is_ascii_uppercase();
    let is_word = label.starts_with(is_letter)
        && label.chars().all(|it| is_letter(it) || it.is_ascii_digit() || it == '_');
    if is_word { label.to_owned() } else { quote::rule_string(label) }
}
