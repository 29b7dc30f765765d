//! This module is a first pass that knows only strings, comments and brackets.

use crate::base::{Problem, Span, words};
use crate::rule::{Fate, block, condition};

/// Pest recurses on brackets. The deepest legal rule, `distance` all the way down, stays within this.
const MAX_BRACKETS: usize = 2 * block::MAX_DEPTH + condition::MAX_DEPTH + 3;

const MAX_RULES: usize = 20_000;
/// Words, numbers and signs. Pest holds a record of each.
const MAX_TOKENS: usize = 1_000_000;

/// A scan holds the places of a text's comments, strings and names.
#[derive(Default)]
pub struct Scan {
    pub comments: Vec<Span>,
    /// With their quotes. One that is never closed runs to the end of the text.
    pub strings: Vec<Span>,
    /// Where the names of the rules start.
    pub names: Vec<usize>,
    /// Opening brackets that are never closed.
    pub unclosed: Vec<usize>,
}

pub fn scan(text: &str) -> Result<Scan, Problem> {
    let bytes = text.as_bytes();
    let mut scan = Scan::default();
    let (mut at, mut last_word, mut tokens) = (0, "", 0);
    while let Some(byte) = bytes.get(at) {
        let start = at;
        at += 1;
        tokens += usize::from(!byte.is_ascii_whitespace());
        if tokens > MAX_TOKENS {
            return Err(too_many(MAX_TOKENS, "words and signs").at(start..at));
        }
        match byte {
            b'#' => {
                at = text[at..].find(['\n', '\r']).map_or(text.len(), |length| at + length);
                scan.comments.push(start..at);
            }
            b'"' => {
                while bytes.get(at).is_some_and(|&byte| byte != b'"') {
                    at += if bytes[at] == b'\\' { 2 } else { 1 };
                }
                at = text.len().min(at + 1);
                scan.strings.push(start..at);
                let is_other = ["style", "in", "label"].contains(&last_word)
                    || text[..start].trim_end().ends_with([':', ','])
                    || Fate::ALL.iter().any(|fate| fate.word() == last_word);
                scan.names.extend((scan.unclosed.is_empty() && !is_other).then_some(start));
                if scan.names.len() > MAX_RULES {
                    return Err(too_many(MAX_RULES, "rules").at(start..at));
                }
            }
            b'{' | b'(' if scan.unclosed.len() == MAX_BRACKETS => {
                return Err(too_deep().at(start..at));
            }
            b'{' | b'(' => scan.unclosed.push(start),
            b'}' | b')' => drop(scan.unclosed.pop()),
            b'a'..=b'z' => {
                at += bytes[at..].iter().take_while(|byte| byte.is_ascii_lowercase()).count();
                last_word = &text[start..at];
            }
            _ => {}
        }
    }
    Ok(scan)
}

fn too_many(most: usize, things: &str) -> Problem {
    Problem::new(format!(
        "by here the file has more than {} {things}, which is the limit",
        words::thousands(most)
    ))
    .hint("split it into several files")
}

pub fn too_deep() -> Problem {
    Problem::new("this is nested too deeply").hint(format!(
        "the limit is {} levels of blocks and {} in a condition: move a part into a rule of its own, and `use` it",
        block::MAX_DEPTH,
        condition::MAX_DEPTH
    ))
}
