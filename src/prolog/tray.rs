//! The `tray/7` term, and the accessor that reads it or a room.

use std::collections::BTreeMap;

use super::helpers::PREFIX;
use super::term::{Clause, Term, anything, atom, call, compound, variable};
use super::{Host, room};
use crate::plan::{Feature, Field, Item, Measure, Tray};
use crate::rule::Test;

/// A compound term, or `_` if it says nothing.
pub(super) fn grouped(name: &str, values: Vec<Term>) -> Term {
    if values.iter().all(|it| *it == anything()) { anything() } else { compound(name, values) }
}

fn shaped(value: impl Fn(Field) -> Term) -> Term {
    let features = [Feature::Height, Feature::Public, Feature::GreatRoom].map(Field::Feature);
    let zones = Feature::ZONES.map(|(fill, depth)| {
        grouped("zone", vec![value(Field::Feature(fill)), value(Field::Measure(depth))])
    });
    let plain = [Field::Measure(Measure::Width)].into_iter().chain(features).map(&value);
    compound("tray", plain.chain(zones))
}

/// In the host's words. Fails with a value that it has none for.
pub fn term(tray: &Tray, host: &Host) -> Result<Term, Test> {
    let values = Field::OF_TRAYS.into_iter().map(|field| Ok((field, host.value(tray, field)?)));
    let values: BTreeMap<Field, Term> = values.collect::<Result<_, Test>>()?;
    Ok(shaped(|field| values[&field].clone()))
}

/// The accessor's clause, and the facts behind it.
///
/// The field comes first in those, so that looking one up leaves no choice point.
pub fn accessor(host: &Host, item: Item) -> (Clause, Vec<Clause>) {
    let lookup = format!("{PREFIX}field");
    let [tray, field, value] = [&*item.reworded("Tray"), "Field", "Value"].map(variable);
    let fetch = Clause {
        head: compound(host.accessor(), [tray.clone(), field.clone(), value.clone()]),
        body: call(&lookup, [field, tray, value.clone()]),
    };
    let only = |is_wanted: bool| if is_wanted { value.clone() } else { anything() };
    let fact =
        |name: Term, item: Term| Clause::fact(compound(&lookup, [name, item, value.clone()]));
    let of_tray = |wanted: Field| fact(host.field(wanted), shaped(|field| only(field == wanted)));
    let of_room = |wanted| {
        fact(
            atom(wanted),
            room::shaped(room::fields().map(|field| only(field == wanted)).collect()),
        )
    };
    match item {
        Item::Tray => (fetch, Field::OF_TRAYS.map(of_tray).into()),
        Item::Room => (fetch, room::fields().map(of_room).collect()),
    }
}
