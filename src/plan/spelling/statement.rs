//! This module finds a unit that is stated in words, as in `All dimensions in metres`.

use super::{LengthUnit, key};

/// The words for all of a table's lengths.
const SUBJECTS: &str = "unit units dimension dimensions dims lengths sizes measurements measures \
    values einheit maße masse abmessungen cotes medidas unité unités";
/// The words that may come between those and a unit.
const LINKS: &str = "in en are is";

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|it| it == word)
}

/// Whether a column or a key of this name gives the unit of the lengths beside it.
pub fn names_the_unit(name: &str) -> bool {
    let names = "unit units lengthunit lengthunits unitoflength unitofmeasure uom einheit unité";
    is_among(&key(name), names)
}

/// Unlike `Ceiling height (mm)`, which is about its own column.
pub fn is_about_all_lengths(text: &str) -> bool {
    text.split_whitespace().any(|word| is_among(&key(word), SUBJECTS))
}

/// The units that a title, a note or a name states. One that follows a number, as in
/// `12 ft modules`, is part of a length.
pub fn units_stated(text: &str) -> Vec<LengthUnit> {
    let text = text.to_lowercase().replace("feet and inches", "feet").replace("ft-in", "ft");
    let words = text.split(|it: char| it.is_whitespace() || "_:=,;-–—".contains(it));
    let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
    let stated = |(at, word): (usize, &&str)| {
        let name = word.trim_matches(['(', ')', '[', ']', '.', '"', '\'', '*']);
        let unit = LengthUnit::written(name)?;
        let before = at.checked_sub(1).map_or(String::new(), |before| key(words[before]));
        let (is_bracketed, is_last) = (word.contains([')', ']']), at + 1 == words.len());
        let is_led = is_among(&before, SUBJECTS) || is_among(&before, LINKS);
        let is_stated = match name {
            _ if before.parse::<u64>().is_ok() && !word.starts_with(['(', '[']) => false,
            _ if is_among(&before, "square sq cubic per") => false,
            "in" => is_bracketed || is_led && is_last,
            "m" | "metric" | "imperial" | "foot" => is_bracketed || is_led,
            _ => is_bracketed || is_led || is_last,
        };
        is_stated.then_some(unit)
    };
    let mut units = Vec::from_iter(words.iter().enumerate().filter_map(stated));
    units.dedup();
    units
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_is_stated_only_where_the_words_say_so() {
        let cases = [
            ("All dimensions in metres", "metres"),
            ("NOTE: DIMENSIONS ARE IN MILLIMETERS UNLESS NOTED.", "millimetres"),
            ("Tray schedule 2 (m)", "metres"),
            ("Units: in", "inches"),
            ("Plans_mm", "millimetres"),
            ("Alle Maße in cm", "centimetres"),
            ("Sizes in feet and inches", "feet"),
            ("Widths in feet, depths in inches", "feet inches"),
            ("Plans in Baltimore, block M", ""),
            ("Modules of 3.6 m and 12 ft", ""),
            ("Areas in square metres", ""),
            ("The Metric House", ""),
        ];
        for (text, units) in cases {
            let found = Vec::from_iter(units_stated(text).into_iter().map(LengthUnit::word));
            assert_eq!(found.join(" "), units, "{text}");
        }
    }
}
