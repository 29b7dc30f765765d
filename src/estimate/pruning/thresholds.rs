//! This module reads the named values of a grammar that the initial estimation uses.
//! `queen-anne.grammar` says what each is.

use crate::base::Problem;
use crate::estimate::value;
use crate::layout::grammar::Grammar;

/// None is less, so that no room is without size.
const LEAST: f64 = 0.1;

/// The thresholds are the sizes by which the initial estimation decides.
#[derive(Debug, Clone, Copy)]
pub struct Thresholds {
    pub wall: f64,
    pub fireplace_room: f64,
    pub window_room: f64,
    pub useful_space: f64,
    pub side_hall: f64,
    pub centre_hall: f64,
    pub doubt: f64,
    pub recess: f64,
    pub largest_room: f64,
    pub smallest_room: f64,
    pub room_ratio: f64,
}

impl Thresholds {
    pub fn of(grammar: &Grammar) -> Result<Self, Problem> {
        let value = |name| value(grammar, name).map(|it| it.max(LEAST));
        Ok(Self {
            wall: value("wall")?,
            fireplace_room: value("fireplace_room")?,
            window_room: value("window_room")?,
            useful_space: value("useful_space")?,
            side_hall: value("side_hall")?,
            centre_hall: value("centre_hall")?,
            doubt: value("doubt")?,
            recess: value("recess")?,
            largest_room: value("largest_room")?,
            smallest_room: value("smallest_room")?,
            room_ratio: value("room_ratio")?,
        })
    }
}
