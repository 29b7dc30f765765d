//! This module has a term that stays a slice of its clause until it is looked into.
//!
//! Nothing here recurses, so no nesting is too deep, and a tray that was seen before is not parsed at all.

use std::borrow::Cow;

use super::clause::CodeSigns;
use crate::base::Problem;
use crate::base::text::span_in;
use crate::plan::MAX_TRAYS;

/// Each of these is one more pass over the text.
const MOST_WRAPPINGS: usize = 4;
const MOST_CELLS: usize = 2 * MAX_TRAYS;

/// A term is a slice of the text of its clause.
#[derive(Debug, Clone, Copy)]
pub struct Term<'a> {
    /// With its comments blanked out.
    clause: &'a str,
    pub text: &'a str,
}

impl<'a> Term<'a> {
    pub fn whole(clause: &'a str) -> Self {
        Self { clause, text: clause.trim() }
    }

    pub fn part(self, text: &'a str) -> Self {
        Self { text: text.trim(), ..self }
    }

    pub fn blame(self, problem: Problem) -> Problem {
        problem.at(span_in(self.clause, self.text))
    }

    /// Its name and its arguments.
    pub fn compound(self) -> Option<(Self, Vec<Self>)> {
        let [name, rest] = self.split_once(b"(")?;
        Some((name, self.part(rest.text.strip_suffix(')')?).split()?))
    }

    /// Its arguments, if it has this name.
    pub fn arguments_of(self, name: &str) -> Option<Vec<Self>> {
        let (own, arguments) = self.compound()?;
        own.word().is_ok_and(|own| own == name).then_some(arguments)
    }

    /// Without brackets around it, or the name of a module before it.
    pub fn unqualified(mut self) -> Self {
        for _ in 0..MOST_WRAPPINGS {
            let inside = self.text.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
            let inside = inside.map(|it| self.part(it)).filter(|it| it.split().is_some());
            let is_module = |[name, rest]: &[Self; 2]| {
                name.word().is_ok() && !name.text.contains('(') && !rest.text.starts_with('-')
            };
            match inside.or_else(|| Some(self.split_once(b":").filter(is_module)?[1])) {
                Some(inner) => self = inner,
                None => break,
            }
        }
        self
    }

    /// In square brackets, or cell by cell as `write_canonical` spells it.
    pub fn list(mut self) -> Option<Vec<Self>> {
        let mut items = Vec::new();
        for _ in 0..MOST_CELLS {
            let tail = match self.text.strip_prefix('[').and_then(|it| it.strip_suffix(']')) {
                Some(inside) => {
                    // Few lists have a tail, and looking for one is a further pass over the text.
                    let inside = self.part(inside);
                    let parts = if inside.text.contains('|') {
                        inside.split_at(b'|')?
                    } else {
                        vec![inside]
                    };
                    (parts.len() <= 2).then_some(())?;
                    items.extend(parts.first().map_or(Some(Vec::new()), |front| front.split())?);
                    parts.get(1).copied()
                }
                None if self.text == "'[]'" => None,
                None => {
                    let cell = self.arguments_of(".").or_else(|| self.arguments_of("[|]"))?;
                    let [head, tail] = cell.try_into().ok()?;
                    items.push(head);
                    Some(tail)
                }
            };
            let Some(tail) = tail else { return Some(items) };
            self = tail;
        }
        None
    }

    /// `Key-Value`, `Key=Value`, `Key:Value`, `key(Value)` or `-(Key, Value)`.
    pub fn pair(self) -> Option<[Self; 2]> {
        match self.compound() {
            Some((sign, both)) if ["-", "=", ":"].contains(&sign.text) => both.try_into().ok(),
            Some((key, values)) if key.split_once(b"-=:").is_none() => match *values {
                [value] => Some([key, value]),
                _ => None,
            },
            _ => self.split_once(b"-=:"),
        }
    }

    /// What stands before `:-` or `-->`, if it is a rule.
    pub fn head(self) -> Option<Self> {
        let is_neck = |&(at, _): &(usize, u8)| {
            [&b":-"[..], b"-->"].iter().any(|neck| self.text.as_bytes()[at..].starts_with(neck))
        };
        self.signs().find(is_neck).map(|(at, _)| self.part(&self.text[..at]))
    }

    /// Returns whether it is plainly one word: letters and digits, or a text in single quotes without escapes.
    pub fn is_atomic(self) -> bool {
        match self.text.as_bytes() {
            [b'\'', inner @ .., b'\''] => memchr::memchr2(b'\'', b'\\', inner).is_none(),
            word => {
                !word.is_empty()
                    && word.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
            }
        }
    }

    /// The text of an atom, a string or a number.
    pub fn word(self) -> Result<Cow<'a, str>, Problem> {
        let bracketed = self.text.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
        let text = bracketed.unwrap_or(self.text).trim();
        let word = match text.chars().next() {
            Some(quote @ ('\'' | '"')) => unquoted(text, quote).map(Cow::from),
            Some(first) if first.is_uppercase() || first == '_' => {
                let problem = Problem::new("this is a variable")
                    .hint("put it in single quotes, or write it in small letters");
                return Err(self.blame(problem));
            }
            _ => (!text.is_empty() && !text.contains(char::is_whitespace)).then(|| text.into()),
        };
        word.ok_or_else(|| {
            self.blame(Problem::new("this is not a single value").hint("write one atom or number"))
        })
    }

    /// The brackets and operators outside quotes, with their places.
    #[inline]
    fn signs(self) -> impl Iterator<Item = (usize, u8)> {
        CodeSigns::new(self.text.as_bytes(), *b"%*'\"`()[]{},|-=:")
    }

    fn split_once(self, signs: &[u8]) -> Option<[Self; 2]> {
        let (at, _) = self.signs().find(|(_, byte)| signs.contains(byte))?;
        Some([&self.text[..at], &self.text[at + 1..]].map(|text| self.part(text)))
    }

    /// At the commas outside all brackets, if those are balanced.
    pub fn split(self) -> Option<Vec<Self>> {
        self.split_at(b',')
    }

    fn split_at(self, sign: u8) -> Option<Vec<Self>> {
        let (mut parts, mut start, mut depth) = (Vec::with_capacity(10), 0, 0_usize);
        for (at, byte) in self.signs() {
            match byte {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth = depth.checked_sub(1)?,
                _ if byte == sign && depth == 0 => {
                    parts.push(self.part(&self.text[std::mem::replace(&mut start, at + 1)..at]))
                }
                _ => {}
            }
        }
        parts.extend((!self.text.is_empty()).then(|| self.part(&self.text[start..])));
        (depth == 0).then_some(parts)
    }
}

fn unquoted(text: &str, quote: char) -> Option<String> {
    let mut letters = text.strip_prefix(quote)?.strip_suffix(quote)?.chars().peekable();
    let mut word = String::new();
    while let Some(letter) = letters.next() {
        if letter != '\\' {
            word.push(if letter == quote { letters.next_if_eq(&quote)? } else { letter });
            continue;
        }
        let (radix, most) = match letters.next_if(|it| !it.is_digit(8)) {
            None => (8, usize::MAX),
            Some('x') => (16, usize::MAX),
            Some('u') => (16, 4),
            Some('U') => (16, 8),
            Some('\n') => continue,
            Some(sign) => {
                word.push("\n\r\t\x07\x08\x0c\x0b\\'\"`".chars().nth("nrtabfv\\'\"`".find(sign)?)?);
                continue;
            }
        };
        let digits: String =
            std::iter::from_fn(|| letters.next_if(|it| it.is_digit(radix))).take(most).collect();
        word.push(char::from_u32(u32::from_str_radix(&digits, radix).ok()?)?);
        letters.next_if(|&it| it == '\\' && most == usize::MAX);
    }
    Some(word)
}
