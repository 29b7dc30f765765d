//! This module describes the `tray` term, and the accessor that reads it or a room.

use std::collections::BTreeMap;

use super::helpers::PREFIX;
use super::term::{Clause, Term, anything, atom, call, compound, grouped, variable};
use super::{Host, room};
use crate::plan::{Field, Item, Part, Schema, Tray};
use crate::rule::{RuleFile, Test};

fn shaped(schema: &Schema, value: impl Fn(Field) -> Term) -> Term {
    let argument = |part| match part {
        Part::Single(field) => value(field),
        Part::Zone(fill, depth) => {
            grouped("zone", vec![value(Field::Feature(fill)), value(Field::Measure(depth))])
        }
    };
    compound(schema.item.word(), schema.parts().map(argument))
}

/// Spells a tray in the host's words. It fails with a value that the host has no word for.
pub fn term(tray: &Tray, host: &Host) -> Result<Term, Test> {
    let values =
        tray.schema().fields.iter().map(|&field| Ok((field.word(), host.value(tray, field)?)));
    let values: BTreeMap<&str, Term> = values.collect::<Result<_, Test>>()?;
    Ok(shaped(tray.schema(), |field| values[field.word()].clone()))
}

/// The accessor's clause, and the facts behind it.
///
/// The field comes first in those, so that looking one up leaves no choice point.
pub fn accessor(host: &Host, file: &RuleFile) -> (Clause, Vec<Clause>) {
    let (schema, item, has_place) = (file.schema(), file.item(), room::has_place(file));
    let lookup = format!("{PREFIX}field");
    let [tray, field, value] = [&*item.worded("{Item}"), "Field", "Value"].map(variable);
    let fetch = Clause {
        head: compound(host.accessor(), [tray.clone(), field.clone(), value.clone()]),
        body: call(&lookup, [field, tray, value.clone()]),
    };
    let only = |is_wanted: bool| if is_wanted { value.clone() } else { anything() };
    let fact =
        |name: Term, item: Term| Clause::fact(compound(&lookup, [name, item, value.clone()]));
    let of_tray =
        |&wanted: &Field| fact(host.field(wanted), shaped(schema, |field| only(field == wanted)));
    let of_room = |wanted| {
        fact(
            atom(wanted),
            room::shaped(room::fields(has_place).map(|field| only(field == wanted)).collect()),
        )
    };
    match item {
        Item::Tray | Item::Zone => (fetch, schema.fields.iter().map(of_tray).collect()),
        Item::Room => (fetch, room::fields(has_place).map(of_room).collect()),
    }
}
