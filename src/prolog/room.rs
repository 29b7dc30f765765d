//! This module describes the `room/4` term, and where it has each field.

use super::host;
use super::term::{Term, atom, compound, grouped};
use crate::base::quote;
use crate::layout::Side;
use crate::plan::{ROOMS, Room, Word};

const LABEL: &str = "label";
const EDGES: [Side; 4] = [Side::Left, Side::Front, Side::Right, Side::Back];

/// The names by which its values are fetched.
pub fn fields() -> impl Iterator<Item = &'static str> {
    [LABEL].into_iter().chain(ROOMS.words()).chain(EDGES.map(Side::word))
}

/// From a value for each of the [`fields`].
pub fn shaped(values: Vec<Term>) -> Term {
    let group = |name, values: &[Term]| grouped(name, values.to_vec());
    let (size, rest) = values[1..].split_at(ROOMS.measures().count());
    let (features, rect) = rest.split_at(ROOMS.features().count());
    compound(
        "room",
        [values[0].clone(), group("size", size), group("features", features), group("rect", rect)],
    )
}

pub fn label(label: &str) -> Term {
    atom(quote::ascii(label))
}

pub fn term(room: &Room) -> Term {
    let values = room.values.iter().map(|&value| host::term(Word::Usual(value)));
    let edges = EDGES.map(|side| Term::Length(room.edge(side)));
    shaped([label(&room.label)].into_iter().chain(values).chain(edges).collect())
}
