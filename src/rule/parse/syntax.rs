//! This module turns a failure of the grammar into a message and advice.

use pest::error::{Error, ErrorVariant, InputLocation};

use super::Token;
use super::scan::Scan;
use crate::base::{Problem, words};
use crate::rule::Kind;

const BLOCKS: [&str; 17] = [
    "tray",
    "room",
    "zone",
    "along",
    "neighbours",
    "symmetric",
    "all",
    "any",
    "not",
    "count",
    "total",
    "share",
    "distance",
    "use",
    "beginning",
    "end",
    "_",
];

pub fn explain(text: &str, scan: &Scan, failure: &Error<Token>) -> Problem {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = failure.location;
    let expected: &[Token] = match &failure.variant {
        ErrorVariant::ParsingError { positives, .. } => positives,
        ErrorVariant::CustomError { .. } => &[],
    };
    unclosed_string(text, scan, at)
        .or_else(|| unclosed_bracket(text, scan, at))
        .unwrap_or_else(|| unexpected(text, at, expected))
}

/// A lost quote shows up late, once a string has swallowed the lines below it.
fn unclosed_string(text: &str, scan: &Scan, at: usize) -> Option<Problem> {
    let string =
        scan.strings.iter().rfind(|string| string.start <= at).filter(|string| at <= string.end)?;
    let body = &text[string.start + 1..string.end];
    let unclosed = string.start == at && string.end == text.len() && !body.ends_with('"');
    let overran = string.end == at && body.contains('\n');
    (unclosed || overran).then(|| {
        Problem::new("this text has no closing quote").hint("end it with `\"`").at(string.clone())
    })
}

fn unclosed_bracket(text: &str, scan: &Scan, at: usize) -> Option<Problem> {
    let &open = scan.unclosed.last().filter(|_| at == text.len())?;
    let (opening, closing) = if text[open..].starts_with('{') { ('{', '}') } else { ('(', ')') };
    let problem = Problem::new(format!("this `{opening}` is never closed"));
    Some(problem.hint(format!("add the missing `{closing}`")).at(open..open + 1))
}

fn unexpected(text: &str, at: usize, expected: &[Token]) -> Problem {
    let found = token_at(&text[at..]);
    let mut wanted: Vec<&str> = Vec::new();
    let mut keywords: Vec<&str> = Vec::new();
    for (description, spellings) in expected
        .iter()
        .filter(|&&token| token != Token::string || !expected.contains(&Token::value))
        .filter_map(|&token| describe(token))
    {
        if !wanted.contains(&description) {
            wanted.push(description);
        }
        keywords.extend(spellings);
    }
    let wanted = words::list(wanted, "or");
    let message = match found {
        "" => format!("expected {wanted}, but the text ends here"),
        _ => format!("expected {wanted}, but found `{found}`"),
    };
    let hint = advice(found, expected, &keywords).unwrap_or_else(|| format!("write {wanted} here"));
    Problem::new(message).hint(hint).at(at..at + found.len())
}

fn advice(found: &str, expected: &[Token], keywords: &[&str]) -> Option<String> {
    let expects = |token| expected.contains(&token);
    let starts_item = Kind::ALL.map(Kind::word).contains(&found)
        || ["off", "space", "style", "unit", "field", "pin", "floors", "label"].contains(&found);
    let in_distance =
        [Token::from_word, Token::to_word, Token::between_word].into_iter().any(expects);
    let expects_rule = expects(Token::kind) || expects(Token::EOI);
    let hint = if starts_item && expects(Token::close) {
        "a `}` is missing before this"
    } else if found == "note" {
        "a rule has one `note`, before its block"
    } else if let Some(word) = words::closest(found, keywords.iter().copied()) {
        return Some(format!("did you mean `{word}`?"));
    } else if found == "}" && expects_rule {
        "this `}` closes nothing: remove it"
    } else if found == "\"" && expects(Token::value) {
        "write the value without quotes"
    } else if [Token::row, Token::side, Token::relation].into_iter().any(expects) {
        "a row is `front`, `back`, `left`, `right`, or as in `left of hall`, `right of hall` and `behind hall`"
    } else if expects(Token::string) && !expects(Token::value) {
        "put the text between straight double quotes: \"like this\""
    } else if found == "=" && expects(Token::number) {
        "for \"equal to\", write a single `=`"
    } else if found == "\"" && expected == [Token::number] {
        "a preference has its weight before its name, as in `prefer 3 \"Its name\" { ... }`"
    } else if expected == [Token::measure] {
        "name what is added up, such as `length`, `area` or `trays`: `total length x > 60 { tray() }`"
    } else if in_distance {
        "a distance has three sections, in this order: `from some { ... } to every { ... } between x >= 2 { ... }`"
    } else if expects(Token::comparator) || expects(Token::negation) || expects(Token::x_word) {
        "a condition looks like `x >= 2` or `x mod 2 = 0`, with `=`, `!=`, `<`, `<=`, `>` or `>=`"
    } else if expects(Token::comma) {
        "separate fields by commas, and write lengths as plain numbers: `tray(width: 12, room: dense)`"
    } else if expects_rule {
        "a rule looks like `prune \"Its name\" { tray(width: 4) }`; `require`, `match`, `generate`, `prefer` and `avoid` are the other kinds"
    } else if expects(Token::block) {
        return Some(format!("a block starts with {}", words::either(BLOCKS)));
    } else {
        return None;
    };
    Some(hint.to_owned())
}

/// The word, or else the one character, that `rest` starts with.
fn token_at(rest: &str) -> &str {
    let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
    &rest[..rest.ceil_char_boundary(word.clamp(1, 40))]
}

/// How to name what the grammar wanted, and the keywords that would have done.
fn describe(token: Token) -> Option<(&'static str, &'static [&'static str])> {
    Some(match token {
        Token::kind | Token::rule => ("a rule", &["prune", "require", "match", "generate"]),
        Token::preference => ("a rule", &["prefer", "avoid"]),
        Token::per_word => ("`per`", &["per"]),
        Token::measure => ("a measure", &[]),
        Token::off_word => ("a rule", &["off"]),
        Token::clipping => ("a block or a rule", &BLOCKS),
        Token::EOI | Token::file => (
            "a rule",
            &[
                "prune", "require", "match", "generate", "prefer", "avoid", "off", "space",
                "style", "unit", "field", "pin", "floors", "label", "brief", "totems", "sections",
                "rooms",
            ],
        ),
        Token::block => ("a block", &BLOCKS),
        Token::fate => ("`kept` or `pruned`", &["kept", "pruned"]),
        Token::tray_word => ("a tray", &["tray"]),
        Token::row | Token::side | Token::relation => {
            ("a row", &["front", "back", "left", "right", "behind"])
        }
        Token::style_name => ("the name of a style", &[]),
        Token::note_word => ("a `note`", &["note"]),
        Token::from_word => ("`from`", &["from"]),
        Token::to_word => ("`to`", &["to"]),
        Token::between_word => ("`between`", &["between"]),
        Token::quantifier => ("`some` or `every`", &["some", "every"]),
        Token::negation | Token::condition | Token::x_word | Token::not_word => {
            ("a condition", &["x", "not"])
        }
        Token::and_word => ("`and`", &["and"]),
        Token::or_word => ("`or`", &["or"]),
        Token::mod_word => ("`mod`", &["mod"]),
        Token::comparator => ("a comparison", &[]),
        Token::string => ("text in quotes", &[]),
        Token::number => ("a number", &[]),
        Token::word => ("a word", &[]),
        Token::value => ("a value", &[]),
        Token::open | Token::body => ("`{`", &[]),
        Token::close => ("`}`", &[]),
        Token::left => ("`(`", &[]),
        Token::right => ("`)`", &[]),
        Token::colon => ("`:`", &[]),
        Token::comma => ("`,`", &[]),
        _ => return None,
    })
}
