//! This module makes a block that matches the chosen trays or rooms of one plan, to be loosened
//! afterwards.

use std::ops::RangeInclusive;

use super::{Block, Bounds, Comparator, Distance, Form, Pattern, Quantifier, RuleFile, Test};
use crate::layout::Side;
use crate::plan::{
    Choice, Feature, Field, Item, Length, Library, Link, Measure, Plan, Rooms, Row, Tray, Value,
};

impl Block {
    /// `None` if nothing is chosen.
    pub fn like(plan: &Plan, chosen: &[bool], library: &Library, file: &RuleFile) -> Option<Self> {
        let run = span(chosen)?;
        Some(match &plan.rooms {
            Some(rooms) if rooms.floor_plan().is_some() => like_floor_plan(rooms, chosen, file),
            Some(rooms) => like_rooms(rooms, chosen),
            // Any tray stands for each one that is left out between the chosen ones.
            None => Self::row_of(run.map(|tray| {
                if chosen[tray] {
                    like_tray(&plan.trays[tray], library)
                } else {
                    Pattern::any(plan.item())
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
        let row = rooms.rows(&Row::Side(side), &[]).concat();
        let run = row
            .windows(picked.len())
            .find(|run| run.len() > 1 && run.iter().all(|&index| chosen[index]))?;
        Some(Block::new(Form::Along(Row::Side(side)), vec![Block::row_of(run.iter().map(named))]))
    };
    let placed = |room: &usize| {
        let places = rooms.list[*room].values().filter(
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

/// One room is asked to be as small as it is. Each further one is asked to lie to the first as it does:
/// through a door, behind a wall, or so many doors away.
fn like_floor_plan(rooms: &Rooms, chosen: &[bool], file: &RuleFile) -> Block {
    let picked = Vec::from_iter((0..chosen.len()).filter(|&room| chosen[room]));
    let named = |room: usize| Pattern::any(Item::Room).labelled(Some(&file.label_for(rooms, room)));
    let block = |pattern: Pattern| Block::fresh(Form::Item(pattern));
    let ways = rooms.ways(picked[0], Link::Doors, |_| true);
    let relation = |&other: &usize| {
        let is_beside = rooms.list[other].linked(Link::Walls).any(|room| room == picked[0]);
        let (link, comparator, steps) = match ways[other].as_ref().map(|way| way.len() as u32 - 1) {
            Some(1) => (Link::Doors, Comparator::Exactly, 1),
            _ if is_beside => (Link::Walls, Comparator::Exactly, 1),
            Some(steps) => (Link::Doors, Comparator::AtLeast, steps),
            None => return block(named(other)),
        };
        let form = Form::Distance(Distance::by_steps(link, Quantifier::Some, comparator, steps));
        Block::new(
            form,
            [named(picked[0]), Pattern::any(Item::Room), named(other)].map(block).into(),
        )
    };
    if picked.len() > 1 {
        return Block::joined(Form::All, picked[1..].iter().map(relation).collect());
    }
    let area = rooms.list[picked[0]].values().find_map(|value| match value {
        Value::Length(Measure::AREA, area) => {
            Some(Test::Within(Measure::AREA, Bounds::AtMost(Length::of(area.to_f64().ceil()))))
        }
        _ => None,
    });
    block(area.into_iter().fold(named(picked[0]), |pattern, test| pattern.with(test)))
}

impl RuleFile {
    /// Returns the first label whose line takes in a room, or else the room's own.
    pub fn label_for(&self, rooms: &Rooms, room: usize) -> String {
        let takes_in = |word: &&String| rooms.list[room].is_named(&self.naming().names(word));
        self.labels
            .iter()
            .map(|line| &line.word)
            .find(takes_in)
            .cloned()
            .unwrap_or_else(|| rooms.label_word(room))
    }
}
