//! This module holds small pieces of English, shared by messages, tables and the window.

/// `1234567` as `1,234,567`.
pub fn thousands(number: usize) -> String {
    grouped(&number.to_string())
}

/// `880123` as `880k`, for where there is little room.
pub fn short(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        1000..1_000_000 => format!("{}k", number / 1000),
        _ => format!("{}M", number / 1_000_000),
    }
}

/// Puts commas between the thousands of any number of digits.
pub fn grouped(digits: &str) -> String {
    let comma =
        |place: usize| (place > 0 && (digits.len() - place).is_multiple_of(3)).then_some(',');
    digits
        .char_indices()
        .flat_map(|(place, digit)| comma(place).into_iter().chain([digit]))
        .collect()
}

/// `15` as `¹⁵`.
pub fn raised(number: usize) -> String {
    let raised =
        |digit: u8| ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'][usize::from(digit - b'0')];
    number.to_string().bytes().map(raised).collect()
}

/// `1 plan`, `2 plans`.
pub fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(number), if number == 1 { "" } else { "s" })
}

/// `a hall`, `an 8′ tray`.
pub fn with_article(noun: &str) -> String {
    let digits = noun.bytes().take_while(u8::is_ascii_digit).count();
    let eleven_or_eighteen = digits % 3 == 2 && (noun.starts_with("11") || noun.starts_with("18"));
    let vowel = noun.starts_with(['a', 'e', 'i', 'o', 'u', '8']) || eleven_or_eighteen;
    format!("{} {noun}", if vowel { "an" } else { "a" })
}

/// Of a regular noun: `halls`, `pantries`, `porches`.
pub fn plural(noun: &str) -> String {
    match noun.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if ["s", "x", "ch", "sh"].iter().any(|end| noun.ends_with(end)) => format!("{noun}es"),
        _ => format!("{noun}s"),
    }
}

/// `a`, `a or b`, `a, b or c`.
pub fn list(items: impl IntoIterator<Item = impl AsRef<str>>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
    match items.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// `a, b and c`, or if there are more than `most`, `a, b and 5 more`.
pub fn some_of(mut items: Vec<String>, most: usize) -> String {
    if items.len() > most {
        let more = items.drain(most - 1..).len();
        items.push(format!("{} more", thousands(more)));
    }
    list(items, "and")
}

/// The words in backticks, as a list of alternatives.
pub fn either<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    list(words.into_iter().map(|word| format!("`{word}`")), "or")
}

/// The text with a capital first letter.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The text with a capital first letter and closing punctuation.
pub fn sentence(text: &str) -> String {
    capitalised(text) + if text.ends_with(['.', '?']) { "" } else { "." }
}

/// The text on one line, with nothing in it that a terminal would obey.
pub fn printable(text: &str) -> String {
    let shown =
        |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(shown).collect()
}

/// A message without the middle of whatever long text it quotes.
pub fn shortened(message: String) -> String {
    const END: usize = 600;
    if message.len() <= 2 * END {
        return message;
    }
    let (start, end) =
        (message.floor_char_boundary(END), message.ceil_char_boundary(message.len() - END));
    format!("{}…{}", &message[..start], &message[end..])
}

/// The start of a text that may be of any length, to quote in a message.
pub fn clipped(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The candidate that `typed` is most likely a slip for.
pub fn closest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    let allowed = typed.chars().count().div_ceil(3);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(typed.len()) <= 4 * allowed)
        .map(|candidate| (strsim::osa_distance(&typed, &candidate.to_lowercase()), candidate))
        .filter(|&(slips, candidate)| slips <= allowed && slips < candidate.chars().count())
        .min_by_key(|&(slips, _)| slips)
        .map(|(_, candidate)| candidate)
}

/// Advice for a word that is not one of `choices`.
pub fn suggest(typed: &str, choices: &[&str]) -> String {
    match closest(typed, choices.iter().copied()) {
        Some(choice) => format!("did you mean `{choice}`?"),
        None => format!("write {}", either(choices.iter().copied())),
    }
}

/// Returns a name from a file, such as `great_room`, as it is said.
pub fn spoken(name: &str) -> String {
    name.replace('_', " ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped() {
        let shown = [0, 999, 1000, 1_002_030].map(thousands);
        assert_eq!(shown, ["0", "999", "1,000", "1,002,030"]);
    }

    #[test]
    fn only_near_words_are_suggested() {
        let blocks = ["all", "any", "neighbours", "_"];
        assert_eq!(closest("Neighbors", blocks), Some("neighbours"));
        assert_eq!(closest("ayn", blocks), Some("any"));
        assert_eq!(closest("kitchen", blocks), None);
        assert_eq!(closest("q", blocks), None);
    }
}
