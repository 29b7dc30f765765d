//! This module keeps users' text text, in the languages that it is written into.

/// Writes text as a string of the rule language.
pub fn rule_string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// Text in ASCII: any other character is spelled `\u{HEX}`, as is NUL, which no Prolog atom can hold.
///
/// A backslash is spelled so only before `u{`. That keeps the spelling reversible,
/// and leaves all other ASCII as it is.
pub fn ascii(text: &str) -> String {
    let spelled =
        |(at, c): (usize, char)| match c.is_ascii() && c != '\0' && !text[at..].starts_with("\\u{")
        {
            true => c.to_string(),
            false => format!("\\u{{{:X}}}", u32::from(c)),
        };
    text.char_indices().map(spelled).collect()
}

/// Undoes [`ascii`].
pub fn from_ascii(text: &str) -> String {
    let restored = |piece: &str| {
        let (digits, rest) = piece.split_once('}')?;
        Some(format!("{}{rest}", char::from_u32(u32::from_str_radix(digits, 16).ok()?)?))
    };
    let mut pieces = text.split("\\u{");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces
        .fold(first, |all, piece| all + &restored(piece).unwrap_or_else(|| format!("\\u{{{piece}")))
}

/// A Prolog atom, in quotes if it needs them.
pub fn atom(text: &str) -> String {
    let is_plain = text.starts_with(|c: char| c.is_ascii_lowercase())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_plain || text == "!" {
        return text.to_owned();
    }
    let escaped = |c: char| match c {
        '\'' => "''".to_owned(),
        '\\' => "\\\\".to_owned(),
        '\n' => "\\n".to_owned(),
        ' '..='~' => c.to_string(),
        _ => format!("\\x{:X}\\", u32::from(c)),
    };
    format!("'{}'", text.chars().map(escaped).collect::<String>())
}

/// For HTML and SVG, in an element or an attribute. What XML cannot hold becomes U+FFFD.
pub fn markup(text: &str) -> String {
    let escaped = |c: char| match c {
        '&' => "&amp;".to_owned(),
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '"' => "&quot;".to_owned(),
        '\'' => "&#39;".to_owned(),
        '\n' | '\t' => c.to_string(),
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => "\u{fffd}".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(escaped).collect()
}
