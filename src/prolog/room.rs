//! This module describes the `room` term, and where it has each field.

use std::io::{self, Write};

use super::host;
use super::term::{Clause, Term, atom, compound, grouped, list};
use crate::base::quote;
use crate::layout::Side;
use crate::plan::{Link, Plan, ROOMS, Room, Word};
use crate::rule::{Distance, Form, RuleFile, Storeys};

pub const LABEL: &str = "label";
pub const STOREY: &str = "storey";
const EDGES: [Side; 4] = [Side::Left, Side::Front, Side::Right, Side::Back];
const PLACE: [&str; 4] = ["number", STOREY, "doors", "walls"];

/// Returns whether rooms get a fifth argument, with their storey and their steps. An engine whose rules
/// ask for neither goes on passing four.
pub fn has_place(file: &RuleFile) -> bool {
    let asks = |form: &Form| match form {
        Form::Item(pattern) => pattern.storeys != Storeys::ANY,
        _ => matches!(form, Form::Distance(Distance { link: Some(_), .. })),
    };
    let needed = file.rules.iter().zip(file.uses().needed_by(file.active().map(|(rule, _)| rule)));
    file.has_floors()
        || needed
            .filter(|(_, is_needed)| *is_needed)
            .any(|(rule, _)| rule.block.walk().any(|block| asks(&block.form)))
}

/// The names by which its values are fetched.
pub fn fields(has_place: bool) -> impl Iterator<Item = &'static str> {
    let place = PLACE.into_iter().filter(move |_| has_place);
    [LABEL].into_iter().chain(ROOMS.words()).chain(EDGES.map(Side::word)).chain(place)
}

/// From a value for each of the [`fields`].
pub fn shaped(values: Vec<Term>) -> Term {
    let group = |name, values: &[Term]| grouped(name, values.to_vec());
    let (size, rest) = values[1..].split_at(ROOMS.measures().count());
    let (features, rest) = rest.split_at(ROOMS.features().count());
    let (rect, place) = rest.split_at(EDGES.len());
    let always =
        [values[0].clone(), group("size", size), group("features", features), group("rect", rect)];
    compound("room", always.into_iter().chain((!place.is_empty()).then(|| group("place", place))))
}

pub fn label(label: &str) -> Term {
    atom(quote::ascii(label))
}

/// Rooms are numbered from 1, in the order of their list.
pub fn terms(rooms: &[Room], has_place: bool) -> impl Iterator<Item = Term> {
    let number = |room: usize| Term::Integer(room as i64 + 1);
    rooms.iter().enumerate().map(move |(position, room)| {
        let values = room.values().map(|value| host::term(Word::Usual(value)));
        let edges = EDGES.map(|side| Term::Length(room.edge(side)));
        let [doors, walls] = Link::ALL.map(|link| list(room.linked(link).map(number), None));
        let place = [number(position), Term::Integer(room.storey.into()), doors, walls]
            .into_iter()
            .filter(|_| has_place);
        shaped([label(&room.label)].into_iter().chain(values).chain(edges).chain(place).collect())
    })
}

/// Writes a `plan/2` fact for each floor plan.
pub fn write_facts(out: &mut dyn Write, plans: &[Plan]) -> io::Result<()> {
    plans.iter().try_for_each(|plan| {
        let rooms = plan.rooms.iter().flat_map(|rooms| terms(&rooms.list, true));
        write!(out, "{}", Clause::fact(compound("plan", [label(&plan.id), list(rooms, None)])))
    })
}
