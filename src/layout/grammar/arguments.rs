//! This module has the types of a grammar's language, and the values that its functions and actions
//! are given.

use crate::layout::rect::Turn;
use crate::layout::{Layout, Rect, Side};

/// A type says what an argument must be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Number,
    Truth,
    Side,
    Text,
    Flag,
    /// For a room to be given. It has no `*`.
    Label,
    Rooms,
}

/// A datum is what an expression comes to.
#[derive(Debug, Clone)]
pub enum Datum<'a> {
    Number(f64),
    Truth(bool),
    Side(Side),
    Text(&'a str),
    Flag(usize),
    /// From the front back.
    Rooms(Vec<usize>),
}

/// These are the values that a function or an action is given. The types were checked in parsing,
/// so `None` means that a room is not there.
pub struct Arguments<'a> {
    pub data: Vec<Datum<'a>>,
    pub turn: Turn,
}

impl Type {
    pub fn words(self) -> &'static str {
        [
            "a number",
            "a condition",
            "a side",
            "text in quotes",
            "a flag",
            "a label without `*`",
            "a label",
        ][self as usize]
    }
}

impl Arguments<'_> {
    pub fn number(&self, at: usize) -> Option<f64> {
        if let Datum::Number(number) = self.data[at] {
            Some(number).filter(|it| it.is_finite())
        } else {
            None
        }
    }

    pub fn truth(&self, at: usize) -> bool {
        matches!(self.data[at], Datum::Truth(true))
    }

    pub fn side(&self, at: usize) -> Option<Side> {
        if let Datum::Side(side) = self.data[at] { Some(side) } else { None }
    }

    pub fn text(&self, at: usize) -> Option<&str> {
        if let Datum::Text(text) = self.data[at] { Some(text) } else { None }
    }

    pub fn flag(&self, at: usize) -> Option<usize> {
        if let Datum::Flag(flag) = self.data[at] { Some(flag) } else { None }
    }

    pub fn rooms(&self, at: usize) -> &[usize] {
        if let Datum::Rooms(rooms) = &self.data[at] { rooms } else { &[] }
    }

    /// The frontmost.
    pub fn room(&self, at: usize) -> Option<usize> {
        self.rooms(at).first().copied()
    }

    pub fn rect(&self, at: usize, layout: &Layout) -> Option<Rect> {
        Some(layout.rooms[self.room(at)?].rect)
    }

    /// Counted from 1.
    pub fn block(&self, at: usize, layout: &Layout) -> Option<Rect> {
        layout.blocks.get((self.number(at)? as usize).checked_sub(1)?).copied()
    }

    /// Each room of the first argument with each of the second.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rooms(0).iter().flat_map(|&a| self.rooms(1).iter().map(move |&b| (a, b)))
    }
}
