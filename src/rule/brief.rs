//! This module holds the `brief` of a rules file: what its houses must have, and which tiles furnish them.

use std::fmt;
use std::path::{Path, PathBuf};

use super::{Bounds, Comments};
use crate::base::quote::rule_string as quoted;
use crate::plan::Length;

/// A brief keeps the lines as they were written.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Brief {
    pub(super) lines: Vec<(BriefLine, Comments)>,
    pub(super) comments: Comments,
}

/// This is one line of a brief.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum BriefLine {
    Within(Demand, Bounds),
    /// This is a file of tiles, as it is written and as it is found.
    Tiles(String, PathBuf),
    /// These are the names of the tiles that are switched off.
    Off(Vec<String>),
}

/// A demand is something that a brief counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    Bedrooms,
    Baths,
    Floors,
}

impl Demand {
    pub const ALL: [Self; 3] = [Self::Bedrooms, Self::Baths, Self::Floors];

    pub fn word(self) -> &'static str {
        ["bedrooms", "baths", "floors"][self as usize]
    }

    /// Returns the numbers that a brief without this line allows.
    pub fn usual(self) -> &'static [f64] {
        [&[1.0, 2.0, 3.0, 4.0][..], &[1.0, 2.0, 3.0], &[1.0, 1.5, 2.0]][self as usize]
    }
}

impl Brief {
    pub const TILES: &str = "tiles";
    pub const OFF: &str = "off";

    fn line(&self, word: &str) -> Option<&BriefLine> {
        self.lines.iter().map(|(line, _)| line).find(|line| line.word() == word)
    }

    pub fn bounds(&self, demand: Demand) -> Bounds {
        match self.line(demand.word()) {
            Some(&BriefLine::Within(_, bounds)) => bounds,
            _ => Self::widest(demand),
        }
    }

    pub fn widest(demand: Demand) -> Bounds {
        let usual = demand.usual();
        Bounds::Between(Length::of(usual[0]), Length::of(usual[usual.len() - 1]))
    }

    pub fn allows(&self, demand: Demand, number: f64) -> bool {
        self.bounds(demand).contains(Length::of(number))
    }

    pub fn tiles(&self) -> Option<&Path> {
        if let BriefLine::Tiles(_, path) = self.line(Self::TILES)? { Some(path) } else { None }
    }

    pub fn tiles_off(&self) -> &[String] {
        if let Some(BriefLine::Off(names)) = self.line(Self::OFF) { names } else { &[] }
    }

    /// Writes a line, in place of any other with its word.
    pub fn set(&mut self, line: BriefLine) {
        match self.lines.iter_mut().find(|(own, _)| own.word() == line.word()) {
            Some((own, _)) => *own = line,
            None => self.lines.push((line, Comments::default())),
        }
        // A list cannot be written empty. Its comments stay.
        let emptied = self.lines.extract_if(.., |(line, _)| *line == BriefLine::Off(Vec::new()));
        let comments = emptied.flat_map(|(_, comments)| comments.into_lines());
        self.comments.closing.extend(comments.filter(|line| !line.is_empty()));
    }

    /// Returns the line that has a tile switched the other way.
    pub fn switching(&self, tile: &str) -> BriefLine {
        let mut names = self.tiles_off().to_vec();
        if names.extract_if(.., |name| name == tile).count() == 0 {
            names.push(tile.to_owned());
        }
        BriefLine::Off(names)
    }
}

impl BriefLine {
    pub fn word(&self) -> &'static str {
        match self {
            Self::Within(demand, _) => demand.word(),
            Self::Tiles(..) => Brief::TILES,
            Self::Off(_) => Brief::OFF,
        }
    }
}

impl fmt::Display for BriefLine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = match self {
            Self::Within(_, bounds) => bounds.to_string(),
            Self::Tiles(name, _) => quoted(name),
            Self::Off(names) => Vec::from_iter(names.iter().map(|name| quoted(name))).join(", "),
        };
        write!(out, "{}: {value}", self.word())
    }
}
