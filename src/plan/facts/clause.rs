//! This module finds the code of a clause: what stands outside quotes and comments.

use std::borrow::Cow;

use crate::base::Span;
use crate::plan::scan::Signs;

/// This gives the signs that a scan finds in the code of a text, and steps over quotes and comments.
pub struct CodeSigns<'a, const N: usize> {
    text: &'a [u8],
    signs: Signs<'a, N>,
    /// The last quote or comment ended here.
    code_start: usize,
    /// These are the comments so far. One that is never closed reaches past the end of the text.
    comments: Vec<Span>,
}

impl<'a, const N: usize> CodeSigns<'a, N> {
    /// The signs must include `%`, `*` and the three quotes, by which it finds what to step over.
    #[inline]
    pub fn new(text: &'a [u8], signs: [u8; N]) -> Self {
        Self { text, signs: Signs::new(text, signs), code_start: 0, comments: Vec::new() }
    }

    /// Returns the byte so far before a place, or a space if that is no code.
    fn before(&self, at: usize, distance: usize) -> u8 {
        if at >= self.code_start + distance { self.text[at - distance] } else { b' ' }
    }

    fn go_to(&mut self, at: usize) {
        self.code_start = at;
        self.signs.go_to(at);
    }

    fn pass_comment(&mut self, start: usize, body: usize, close: &[u8]) {
        let end = memchr::memmem::find(&self.text[body..], close);
        let end = end.map_or(self.text.len() + 1, |end| body + end + close.len());
        self.comments.push(start..end);
        self.go_to(end);
    }

    /// Steps over whatever this sign opens.
    fn pass(&mut self, at: usize, sign: u8) {
        match sign {
            b'%' => self.pass_comment(at, at + 1, b"\n"),
            b'*' if self.before(at, 1) == b'/' => self.pass_comment(at - 1, at + 1, b"*/"),
            b'*' => {}
            b'\'' if self.before(at, 1) == b'0' && !self.before(at, 2).is_ascii_alphanumeric() => {
                // This is a character, as in `0'a`. Some systems want a quote there twice.
                let is_long = matches!(self.text[at + 1..], [b'\\', ..] | [b'\'', b'\'', ..]);
                self.go_to(at + 2 + usize::from(is_long));
            }
            quote => self.go_to(quote_end(self.text, at + 1, quote)),
        }
    }
}

impl<const N: usize> Iterator for CodeSigns<'_, N> {
    type Item = (usize, u8);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.signs.next()? {
                (at, sign @ (b'%' | b'*' | b'\'' | b'"' | b'`')) => self.pass(at, sign),
                found => return Some(found),
            }
        }
    }
}

/// Returns the place after the quote that closes a text, or the end if there is none.
fn quote_end(text: &[u8], mut at: usize, quote: u8) -> usize {
    while let Some(found) = text.get(at..).and_then(|rest| memchr::memchr2(quote, b'\\', rest)) {
        at += found + 1;
        match text[at - 1..] {
            // The digits of `\x41\` may be closed by a backslash.
            [b'\\', b'x' | b'0'..=b'7', ref rest @ ..] => {
                at += 1 + rest.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
                at += usize::from(text.get(at) == Some(&b'\\'));
            }
            [b'\\', ..] => at += 1,
            _ => return at,
        }
    }
    text.len()
}

/// This is the next clause of a text, with whatever comes before it.
pub struct Clause<'a> {
    /// Its comments are blanked out, and no line has moved.
    pub code: Cow<'a, [u8]>,
    /// Without a full stop, it is all of the text.
    pub has_full_stop: bool,
    pub is_in_block_comment: bool,
}

impl<'a> Clause<'a> {
    /// The first line of a script is not Prolog.
    pub fn first(text: &'a [u8], is_script: bool) -> Self {
        let mut signs = CodeSigns::new(text, *b"%*'\"`.");
        if is_script {
            signs.pass_comment(0, 0, b"\n");
        }
        let end = loop {
            let Some((at, _)) = signs.next() else { break None };
            match text.get(at + 1) {
                _ if signs.before(at, 1) == b'.' => {}
                Some(b'%') => break Some(at + 1),
                Some(next) if next.is_ascii_whitespace() => break Some(at + 2),
                _ => {}
            }
        };
        let mut code = Cow::from(&text[..end.unwrap_or(text.len())]);
        for comment in &signs.comments {
            let comment = &mut code.to_mut()[comment.start..comment.end.min(text.len())];
            comment.iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
        }
        let is_open = |comment: &Span| comment.end > text.len() && text[comment.start] == b'/';
        Self {
            code,
            has_full_stop: end.is_some(),
            is_in_block_comment: signs.comments.last().is_some_and(is_open),
        }
    }
}
