//! This module reads where a tile puts its furniture and its openings, so that it can stretch.

use std::ops::Range;

use serde::Deserialize;

use crate::layout::{Rect, Side};

/// A place is so many feet from a share of the whole length.
#[derive(Debug, Clone, Copy)]
struct Place {
    share: f64,
    feet: f64,
}

/// A span runs from one place to another.
#[derive(Debug, Clone, Copy)]
struct Span([Place; 2]);

/// A piece is written `KIND[?] ALONG OUT [SIDE]`, as in `bed 50%-2.5..50%+2.5 0..6.7`.
#[derive(Debug, Clone, Deserialize)]
#[serde(try_from = "String")]
pub struct Piece {
    pub kind: String,
    pub is_optional: bool,
    spans: [Span; 2],
    /// Its own back is on this side.
    pub back: Side,
}

/// A part of a wall is written `door ALONG` or `window ALONG`.
#[derive(Debug, Clone, Deserialize)]
#[serde(try_from = "String")]
pub struct Part {
    pub is_door: bool,
    span: Span,
}

impl Place {
    fn parse(text: &str) -> Option<Self> {
        let (share, feet) = text.split_once('%').unwrap_or(("0", text));
        let number = |text: &str| text.parse().ok().filter(|number: &f64| number.abs() <= 1000.0);
        let is_bare = feet.is_empty() && text.ends_with('%');
        Some(Self {
            share: number(share)? / 100.0,
            feet: if is_bare { 0.0 } else { number(feet)? },
        })
    }
}

impl Span {
    fn parse(text: &str) -> Result<Self, String> {
        let places = text
            .split_once("..")
            .and_then(|(from, to)| Some([Place::parse(from)?, Place::parse(to)?]));
        places.map(Self).ok_or(format!("`{text}` is not a span, such as `0..2` or `50%-1..50%+1`"))
    }

    fn within(self, length: f64) -> Range<f64> {
        let [start, end] = self.0.map(|place| place.share * length + place.feet);
        start..end
    }
}

impl Piece {
    /// Returns where it stands in a room of this size, whose back wall lies along y = 0 and front below.
    pub fn within(&self, [along, out]: [f64; 2]) -> Rect {
        let (x, y) = (self.spans[0].within(along), self.spans[1].within(out));
        Rect::new((x.start, -y.end).into(), (x.end, -y.start).into())
    }
}

impl Part {
    pub fn within(&self, length: f64) -> Range<f64> {
        self.span.within(length)
    }
}

impl TryFrom<String> for Piece {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (kind, along, out, back) = match text.split_whitespace().collect::<Vec<_>>()[..] {
            [kind, along, out] => (kind, along, out, "back"),
            [kind, along, out, back] => (kind, along, out, back),
            _ => return Err("a piece has a kind and two spans, as in `bed 0..5 0..6.7`".to_owned()),
        };
        let side = Side::ALL.into_iter().find(|side| side.word() == back);
        Ok(Self {
            kind: kind.trim_end_matches('?').to_owned(),
            is_optional: kind.ends_with('?'),
            spans: [Span::parse(along)?, Span::parse(out)?],
            back: side.ok_or(format!("`{back}` is not `back`, `front`, `left` or `right`"))?,
        })
    }
}

impl TryFrom<String> for Part {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        match text.split_whitespace().collect::<Vec<_>>()[..] {
            [kind @ ("door" | "window"), span] => {
                Ok(Self { is_door: kind == "door", span: Span::parse(span)? })
            }
            _ => Err("a part is `door` or `window` and a span, as in `window 1..4`".to_owned()),
        }
    }
}
