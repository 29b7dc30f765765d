//! This module decodes text as other programs save it: in their encodings, and with their
//! typography.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::{Problem, Span};

/// Follows a file's name.
pub const WESTERN: &str =
    "is not UTF-8, so its letters were read as Western European (Windows-1252)";

const INVISIBLE: [char; 7] =
    ['\u{feff}', '\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}', '\u{ad}', '\u{1a}'];
const CURLY: [char; 5] = ['“', '”', '„', '«', '»'];

/// Turns UTF-16 into UTF-8, and drops a byte-order mark. Other bytes pass as they are.
pub fn narrowed<R: Read>(mut bytes: R) -> io::Result<impl Read + use<R>> {
    let mut start = Vec::new();
    bytes.by_ref().take(4).read_to_end(&mut start)?;
    let unmarked: Option<&Encoding> = match *start {
        [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] => {
            return Err(io::Error::other("it is in UTF-32; save it again as UTF-8"));
        }
        [1..=127, 0, 1..=127, 0] => Some(UTF_16LE),
        [0, 1..=127, 0, 1..=127] => Some(UTF_16BE),
        _ => None,
    };
    let mut builder = DecodeReaderBytesBuilder::new();
    builder.encoding(unmarked).utf8_passthru(true).strip_bom(true);
    Ok(builder.build(Cursor::new(start).chain(bytes)))
}

/// The text, which is owned if it had to be read as [`WESTERN`].
///
/// That is assumed only for letters that stand among ASCII. Other alphabets come in longer runs,
/// and a text with some UTF-8 in it is damaged.
pub fn decoded(bytes: &[u8]) -> Result<Cow<'_, str>, Problem> {
    simdutf8::compat::from_utf8(bytes).map(Cow::Borrowed).or_else(|cause| {
        let has_utf8 = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
        let has_run = bytes.windows(4).any(|run| run.iter().all(|&byte| byte >= 0xC0));
        if has_utf8 || has_run {
            let at = cause.valid_up_to();
            return Err(Problem::new("this is not UTF-8 text")
                .hint("save the file again with the encoding UTF-8")
                .at(at..at + '\u{fffd}'.len_utf8()));
        }
        Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0)
    })
}

/// Where a slice of a text stands in it.
pub fn span_in(text: &str, slice: &str) -> Span {
    let start = slice.as_ptr().addr() - text.as_ptr().addr();
    start..start + slice.len()
}

/// Without the spaces and unseen marks around it.
pub fn trimmed(text: &str) -> &str {
    let is_visible = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_visible(text.as_bytes().first()) && is_visible(text.as_bytes().last()) {
        return text;
    }
    text.trim_matches(|letter: char| letter.is_whitespace() || INVISIBLE.contains(&letter))
}

/// This says what differs between the languages that [`straightened`] is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Language {
    /// Its words are all in small letters.
    Rules,
    /// It also has strings in single quotes.
    Toml,
}

/// Undoes what a word processor does to code, outside strings and `#` comments. No line moves.
pub fn straightened(text: &str, language: Language) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '#' => {
                plain.push(letter);
                plain.extend(std::iter::from_fn(|| {
                    letters.next_if(|it| !matches!(it, '\n' | '\r'))
                }));
            }
            '"' => string(&mut letters, &mut plain, '"', &[]),
            '“' | '”' | '„' | '«' => string(&mut letters, &mut plain, '"', &CURLY),
            '\'' if language == Language::Toml => string(&mut letters, &mut plain, '\'', &[]),
            '‘' | '’' if language == Language::Toml => {
                string(&mut letters, &mut plain, '\'', &['’'])
            }
            '\r' if letters.peek() != Some(&'\n') => plain.push('\n'),
            '\n' | '\r' | '\t' => plain.push(letter),
            '…' => plain += "..",
            '≥' => plain += ">=",
            '≤' => plain += "<=",
            '≠' => plain += "!=",
            _ if letter.is_whitespace() || INVISIBLE.contains(&letter) => plain.push(' '),
            _ if language == Language::Rules => plain.push(letter.to_ascii_lowercase()),
            _ => plain.push(letter),
        }
    }
    plain
}

/// Copies the rest of a string, in which the `curly` signs stand for its quote.
fn string(
    letters: &mut impl Iterator<Item = char>,
    plain: &mut String,
    quote: char,
    curly: &[char],
) {
    plain.push(quote);
    let mut is_escaped = false;
    for letter in letters.map(|letter| if curly.contains(&letter) { quote } else { letter }) {
        plain.push(letter);
        if letter == quote && !is_escaped {
            return;
        }
        is_escaped = letter == '\\' && quote == '"' && !is_escaped;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_and_comments_keep_their_typography() {
        let typed = "Prune\u{a0}“A \\”B\\” ≥” \"“C”\" # “D\rx ≥ 8…";
        let plain = "prune \"A \\\"B\\\" ≥\" \"“C”\" # “D\nx >= 8..";
        assert_eq!(straightened(typed, Language::Rules), plain);
        assert_eq!(straightened("A = ‘#\\’ 'B“' “C”", Language::Toml), "A = '#\\' 'B“' \"C\"");
    }

    #[test]
    fn only_western_letters_are_guessed() {
        assert_eq!(decoded(b"Gr\xfc\xdfe \x93a\x94").unwrap(), "Grüße “a”");
        assert!(decoded(b"\xea\xf3\xf5\xed\xff").is_err() && decoded(b"\xc3\xbc \xfc").is_err());
    }
}
