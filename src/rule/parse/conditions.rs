//! This module reads the condition of a block.

use std::num::NonZeroU32;

use super::values::{keyword, read};
use super::{Pair, Parts, Token, scan, span};
use crate::base::Problem;
use crate::plan::{MAX_TRAYS, Number};
use crate::rule::{Comparator, Condition, condition};

/// After a measure, numbers may have decimals and there is no `mod`.
pub fn condition(pair: Pair<'_>, is_measured: bool) -> Result<Condition, Problem> {
    disjunction(pair, 0, is_measured)
}

fn disjunction(pair: Pair<'_>, depth: usize, is_measured: bool) -> Result<Condition, Problem> {
    let conjunction = |pair| {
        let parts =
            Parts::of(pair).all(Token::negation).map(|pair| negation(pair, depth, is_measured));
        Ok(joined(parts.collect::<Result<_, _>>()?, Condition::And))
    };
    let parts = Parts::of(pair).all(Token::conjunction).map(conjunction);
    Ok(joined(parts.collect::<Result<_, Problem>>()?, Condition::Or))
}

fn joined(parts: Vec<Condition>, join: fn(Vec<Condition>) -> Condition) -> Condition {
    <[Condition; 1]>::try_from(parts).map_or_else(join, |[only]| only)
}

fn negation(pair: Pair<'_>, depth: usize, is_measured: bool) -> Result<Condition, Problem> {
    let start = pair.as_span().start();
    let mut parts = Parts::of(pair);
    let nots = std::iter::from_fn(|| parts.optional(Token::not_word)).count();
    let plain = parts.optional(Token::comparison);
    // The printer puts parentheses after `not`, so those must not count as a further level.
    let depth = depth + nots.max(usize::from(plain.is_none()));
    if depth > condition::MAX_DEPTH {
        return Err(scan::too_deep().at(start..start + 1));
    }
    let inner = match plain {
        Some(plain) => comparison(plain, is_measured)?,
        None => disjunction(parts.skip_to(Token::condition), depth, is_measured)?,
    };
    Ok((0..nots).fold(inner, |inner, _| Condition::Not(Box::new(inner))))
}

fn comparison(pair: Pair<'_>, is_measured: bool) -> Result<Condition, Problem> {
    let mut parts = Parts::of(pair);
    parts.skip_to(Token::x_word);
    let modulus = parts.optional(Token::mod_word).map(|word| {
        if is_measured {
            return Err(Problem::new("`mod` cannot follow a measure")
                .hint("it is for whole numbers of trays: use it in `count`")
                .at(span(&word)));
        }
        read(&parts.take(), |text| {
            NonZeroU32::new(whole_number(text)?).ok_or_else(|| {
                Problem::new("`mod 0` would divide by zero").hint("write a number above 0")
            })
        })
    });
    Ok(Condition::Compare {
        modulus: modulus.transpose()?,
        comparator: keyword(&parts.take(), &Comparator::ALL, Comparator::sign),
        number: read(&parts.take(), |text| match is_measured {
            true => text.parse(),
            false => whole_number(text).map(Number::from),
        })?,
    })
}

fn whole_number(text: &str) -> Result<u32, Problem> {
    text.parse().map_err(|_| {
        Problem::new(format!("`{text}` cannot be a number of trays"))
            .hint(format!("write a whole number; a plan has at most {MAX_TRAYS} trays"))
    })
}
