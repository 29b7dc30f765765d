//! This module reads a [`Grammar`] from text.

use pest::Parser as _;
use pest::error::{ErrorVariant, InputLocation};

use super::syntax::{Rule as Token, Shapes};
use super::{Grammar, build};
use crate::base::text::{Language, straightened};
use crate::base::{Problem, Result, Source, words};

const MOST_BYTES: usize = 1_000_000;
const MOST_BRACKETS: usize = 30;

pub fn parse(source: Source<'_>) -> Result<Grammar> {
    let text = &straightened(source.text, Language::Toml);
    let source = Source { text, ..source };
    check_size(text).map_err(|problem| source.blame([problem]))?;
    let items =
        Shapes::parse(Token::file, text).map_err(|failure| source.blame([unexpected(&failure)]))?;
    let grammar = build::grammar(items).map_err(|problems| source.blame(problems))?;
    Ok(Grammar { checksum: crc32fast::hash(text.as_bytes()), ..grammar })
}

/// Pest recurses on brackets.
fn check_size(text: &str) -> Result<(), Problem> {
    if text.len() > MOST_BYTES {
        return Err(Problem::new("a grammar has at most 1 MB"));
    }
    let (mut depth, mut until) = (0_usize, None);
    for (at, byte) in text.bytes().enumerate() {
        match (until, byte) {
            (Some(b'\n'), b'\r') => until = None,
            (Some(end), _) => until = until.filter(|_| byte != end),
            (_, b'"') => until = Some(b'"'),
            (_, b'#') => until = Some(b'\n'),
            (_, b'(' | b'{') if depth == MOST_BRACKETS => {
                return Err(Problem::new(format!("this is nested more than {MOST_BRACKETS} deep"))
                    .at(at..at + 1));
            }
            (_, b'(' | b'{') => depth += 1,
            (_, b')' | b'}') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

fn unexpected(failure: &pest::error::Error<Token>) -> Problem {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = failure.location;
    let ErrorVariant::ParsingError { positives, .. } = &failure.variant else {
        return Problem::new(failure.to_string());
    };
    let describe = |token: &Token| match token {
        Token::style | Token::file => "`style` and its name",
        Token::open => "`{`",
        Token::close => "`}`",
        Token::end => "`)`",
        Token::then => "`then`",
        Token::condition => "`when`",
        Token::note | Token::binding => "`note` or `for`",
        Token::string => "text in quotes",
        Token::label => "a label with a capital",
        Token::number | Token::amount | Token::block => "a number",
        Token::feet | Token::inches => "a unit",
        Token::word | Token::call | Token::guarded | Token::key => "a name",
        Token::or | Token::and | Token::comparator | Token::plus | Token::times => "an operator",
        Token::negation | Token::product | Token::not | Token::expression => "an expression",
        _ => "a rule or another statement",
    };
    let wanted = std::collections::BTreeSet::from_iter(positives.iter().map(describe));
    Problem::new(format!("expected {} here", words::list(wanted, "or")))
        .hint("a rule looks like `rule 1 \"Its name\" { when has(A) then door(A, B) }`")
        .at(at..at + 1)
}
