//! This module holds what the readers of JSON share.

use serde::de::Error;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use super::words;

/// A fault names its place, such as `features[2].at`, starting from the `key` that holds the value.
pub fn read<'a, T: Deserialize<'a>>(key: &str, value: &'a Value) -> Result<T, String> {
    serde_path_to_error::deserialize(value).map_err(|fault| {
        let within = fault.path().iter().next().map(|_| fault.path().to_string());
        let place = words::clipped(&format!("{key}{}", within.unwrap_or_default()));
        let cause =
            words::clipped(&fault.inner().to_string().replace("expected f64", "expected a number"));
        if place.is_empty() { cause } else { format!("at `{place}`, {cause}") }
    })
}

/// The meaning of one of some words, whatever its capitals and the spaces around it.
pub fn choice<'a, D: Deserializer<'a>, T: Copy>(
    text: D,
    choices: &[(&str, T)],
) -> Result<T, D::Error> {
    let written = String::deserialize(text)?;
    let chosen = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(written.trim()));
    chosen.map(|(_, meaning)| *meaning).ok_or_else(|| {
        let words = words::either(choices.iter().map(|(word, _)| *word));
        D::Error::custom(format!("`{written}` is not {words}"))
    })
}

/// Where in the text it failed, and why, without the place.
pub fn fault(text: &str, cause: &serde_json::Error) -> (usize, String) {
    let lines_before = text.split_inclusive('\n').take(cause.line().saturating_sub(1));
    let at = lines_before.map(str::len).sum::<usize>() + cause.column().saturating_sub(1);
    let message = cause.to_string();
    (at, message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message).to_owned())
}

/// Tells serde which values need not be written.
pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
