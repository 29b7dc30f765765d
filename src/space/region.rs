//! This module has sets of plans, and what a question about them can come to.

use std::ops::Not;

use super::count::Count;
use super::diagram::Diagrams;
use crate::plan::{Plan, PlanSet};

/// A region is a set of plans. It is known twice: by a diagram for each length, and by its members
/// in its universe's sample.
pub struct Region {
    pub(super) diagrams: Diagrams,
    pub(super) sample: PlanSet,
}

/// A side is the plans in a region, or all others. Of the sides in a question, one must lie within
/// the space.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub(super) region: &'a Region,
    pub(super) is_inside: bool,
}

/// This says whether a search has found a plan.
#[derive(Debug, Clone)]
pub enum Search {
    Found(Example),
    /// A count of 0. If it is an estimate, only the sample was searched at some lengths.
    Nothing(Count),
}

/// An example is a plan that a search has found.
#[derive(Debug, Clone)]
pub struct Example {
    pub plan: Plan,
    pub is_shortest: bool,
}

/// A limit says where an answer stopped being exact.
#[derive(Debug, Clone, Copy)]
pub struct Limit {
    pub trays: usize,
    /// The side that has no diagram there, or else the one with the largest.
    pub side: usize,
}

impl Region {
    pub fn side(&self, is_inside: bool) -> Side<'_> {
        Side { region: self, is_inside }
    }

    pub fn inside(&self) -> Side<'_> {
        self.side(true)
    }
}

impl Example {
    /// `which` is what sets it apart, as in "it prunes".
    pub fn caption(&self, which: &str) -> String {
        format!("A {}plan that {which}", if self.is_shortest { "shortest " } else { "" })
    }
}

impl<'a> Side<'a> {
    pub(super) fn set(self) -> (&'a Diagrams, bool) {
        (&self.region.diagrams, self.is_inside)
    }

    pub(super) fn has_diagram(self, length: usize) -> bool {
        self.region.diagrams.roots[length].is_some()
    }
}

/// Whether it takes no work to see that these sides share no plan of one length.
pub(super) fn excludes_all(sides: &[Side<'_>], length: usize) -> bool {
    let is_empty =
        |side: Side<'_>| side.region.diagrams.roots[length] == Some((!side.is_inside).into());
    sides.iter().any(|&side| is_empty(side) || sides.contains(&!side))
}

impl Not for Side<'_> {
    type Output = Self;

    fn not(self) -> Self {
        Self { is_inside: !self.is_inside, ..self }
    }
}

impl PartialEq for Side<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.region, other.region) && self.is_inside == other.is_inside
    }
}

impl Search {
    pub fn example(&self) -> Option<&Example> {
        match self {
            Self::Found(example) => Some(example),
            Self::Nothing(_) => None,
        }
    }
}
