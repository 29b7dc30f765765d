//! This module chooses colours for the rule language and for Prolog, a line at a time.

use std::ops::Range;

use iced::advanced::text::Highlighter;
use iced::advanced::text::highlighter::Format;
use iced::{Font, Theme};

use crate::base::Place;
use crate::editor::piece::Piece;
use crate::editor::style;
use crate::picture::{Hue, Ink};

/// This highlighter colours the rule language.
pub struct Colours {
    errors: Vec<Place>,
    line: usize,
}

/// Spans that cover the whole line.
pub fn prolog(line: &str) -> Vec<(Range<usize>, Ink)> {
    let variable = |word: &str| {
        word.starts_with(|c: char| c.is_uppercase() || c == '_').then_some(Ink::SELECTED)
    };
    let (mut spans, mut end) = (Vec::new(), 0);
    for (span, ink) in tokens(line, '%', '\'', variable) {
        spans.push((end..span.start, Ink::Text));
        end = span.end;
        spans.push((span, ink));
    }
    spans.push((end..line.len(), Ink::Text));
    spans
}

pub fn format(ink: &Ink, theme: &Theme) -> Format<Font> {
    Format { color: Some(style::colour(*ink, theme)), font: None }
}

impl Highlighter for Colours {
    type Settings = Vec<Place>;
    type Highlight = Ink;
    type Iterator<'a> = std::vec::IntoIter<(Range<usize>, Ink)>;

    fn new(errors: &Vec<Place>) -> Self {
        Self { errors: errors.clone(), line: 0 }
    }

    fn update(&mut self, errors: &Vec<Place>) {
        *self = Self::new(errors);
    }

    fn change_line(&mut self, line: usize) {
        self.line = self.line.min(line);
    }

    fn current_line(&self) -> usize {
        self.line
    }

    fn highlight_line(&mut self, line: &str) -> Self::Iterator<'_> {
        let errors = self.errors.iter().filter(|place| place.line == self.line);
        let errors: Vec<_> = errors.map(|place| (marked(line, place), Ink::WRONG)).collect();
        // On a line with an error, only the error has a colour, so that it stands out.
        let spans = if errors.is_empty() { tokens(line, '#', '"', keyword) } else { errors };
        self.line += 1;
        spans.into_iter()
    }
}

/// The bytes of a place, or the whole line if there is nothing to see at the place.
fn marked(line: &str, place: &Place) -> Range<usize> {
    let byte =
        |character: usize| line.char_indices().nth(character).map_or(line.len(), |(byte, _)| byte);
    let span = byte(place.characters.start)..byte(place.characters.end);
    if line[span.clone()].trim().is_empty() { 0..line.len() } else { span }
}

/// A block's word has the colour of its box, but red is kept for errors.
fn keyword(word: &str) -> Option<Ink> {
    let hue = match word {
        "prune" | "require" | "match" | "generate" | "off" | "space" | "style" | "unit"
        | "note" | "not" | "pin" | "kept" | "pruned" | "prefer" | "avoid" | "per" | "field"
        | "in" => Hue::Violet,
        "from" | "to" | "between" | "some" | "every" | "of" => Hue::Magenta,
        "_" => Hue::Ochre,
        _ => Hue::of(&Piece::holders().map(Piece::form).find(|form| form.word() == word)?),
    };
    Some(Ink::Solid(hue))
}

fn tokens(
    line: &str,
    comment: char,
    quote: char,
    ink_of: impl Fn(&str) -> Option<Ink>,
) -> Vec<(Range<usize>, Ink)> {
    let in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let mut spans = Vec::new();
    let mut start = 0;
    while let Some(first) = line[start..].chars().next() {
        let rest = &line[start..];
        let (length, ink) = if first == comment {
            (rest.len(), Some(Ink::Muted))
        } else if first == quote {
            let mut is_escaped = true;
            let closes = |letter: char| {
                !std::mem::replace(&mut is_escaped, false) && {
                    is_escaped = letter == '\\';
                    letter == quote
                }
            };
            (rest.find(closes).map_or(rest.len(), |end| end + 1), Some(Ink::KEPT))
        } else if in_word(first) {
            let word = rest.split(|letter| !in_word(letter)).next().unwrap_or(rest);
            (word.len(), if first.is_ascii_digit() { Some(Ink::SELECTED) } else { ink_of(word) })
        } else {
            (first.len_utf8(), None)
        };
        spans.extend(ink.map(|ink| (start..start + length, ink)));
        start += length;
    }
    spans
}

#[cfg(test)]
mod tests {
    use super::*;

    fn coloured(errors: Vec<Place>, line: &str) -> Vec<&str> {
        Colours::new(&errors).highlight_line(line).map(|(span, _)| &line[span]).collect()
    }

    #[test]
    fn strings_hide_comment_signs_and_escaped_quotes() {
        let line = r#"prune "é \" # \\" { any } # all"#;
        assert_eq!(coloured(Vec::new(), line), ["prune", r#""é \" # \\""#, "any", "# all"]);
    }

    #[test]
    fn an_error_is_marked_by_characters_not_bytes() {
        let at = |characters| vec![Place { line: 0, characters }];
        assert_eq!(coloured(at(4..8), "\"é\" trey"), ["trey"]);
        assert_eq!(coloured(at(9..9), "all {"), ["all {"]);
    }
}
