//! This module makes a block that matches the chosen trays or rooms of one plan, to be loosened
//! afterwards.

use std::ops::RangeInclusive;

use super::{Block, Form, Pattern, Test};
use crate::layout::Side;
use crate::plan::{Choice, Feature, Field, Item, Length, Library, Measure, Plan, Rooms, Row, Tray};

impl Block {
    /// `None` if nothing is chosen.
    pub fn like(plan: &Plan, chosen: &[bool], library: &Library) -> Option<Self> {
        let run = span(chosen)?;
        Some(match &plan.rooms {
            Some(rooms) => like_rooms(rooms, chosen),
            // Any tray stands for each one that is left out between the chosen ones.
            None => Self::row_of(run.map(|tray| {
                if chosen[tray] {
                    like_tray(&plan.trays[tray], library)
                } else {
                    Pattern::default()
                }
            })),
        })
    }
}

fn span(chosen: &[bool]) -> Option<RangeInclusive<usize>> {
    Some(chosen.iter().position(|&is| is)?..=chosen.iter().rposition(|&is| is)?)
}

/// A depth is left out where it says nothing: the zone is empty, or the library knows no other.
fn like_tray(tray: &Tray, library: &Library) -> Pattern {
    let is_only = |depth: Measure| {
        library
            .code
            .scale(depth)
            .ascending
            .iter()
            .all(|it| [Length::ZERO, tray[depth]].contains(it))
    };
    Pattern::exactly(tray, |measure| {
        Feature::ZONES.iter().any(|&(fill, depth)| {
            depth == measure && (tray[fill] == Choice::EMPTY || is_only(depth))
        })
    })
}

/// A row, if the rooms stand side by side along one side of the house. Otherwise each is asked to be where it is.
fn like_rooms(rooms: &Rooms, chosen: &[bool]) -> Block {
    let picked = Vec::from_iter((0..chosen.len()).filter(|&room| chosen[room]));
    let named = |room: &usize| Pattern::any(Item::Room).labelled(Some(&rooms.list[*room].label));
    let along = |side: Side| {
        let row = rooms.rows(&Row::Side(side)).concat();
        let run = row
            .windows(picked.len())
            .find(|run| run.len() > 1 && run.iter().all(|&index| chosen[index]))?;
        Some(Block::new(Form::Along(Row::Side(side)), vec![Block::row_of(run.iter().map(named))]))
    };
    let placed = |room: &usize| {
        let places = rooms.list[*room].values.iter().copied().filter(
            |value| matches!(value.field(), Field::Feature(feature) if feature.0.side.is_some()),
        );
        Block::fresh(Form::Item(
            places.map(Test::from).fold(named(room), |pattern, test| pattern.with(test)),
        ))
    };
    Side::ALL
        .into_iter()
        .find_map(along)
        .unwrap_or_else(|| Block::joined(Form::All, picked.iter().map(placed).collect()))
}
