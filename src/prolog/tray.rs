//! The `tray/7` term, and the accessor that reads it.

use std::collections::BTreeMap;

use super::Host;
use super::helpers::PREFIX;
use super::term::{Clause, Term, anything, call, compound, variable};
use crate::plan::{Feature, Field, Measure, Tray};
use crate::rule::Test;

fn shaped(value: impl Fn(Field) -> Term) -> Term {
    let features = [Feature::Height, Feature::Public, Feature::GreatRoom].map(Field::Feature);
    let zones = Feature::ZONES.map(|(fill, depth)| {
        let zone = [value(Field::Feature(fill)), value(Field::Measure(depth))];
        if zone.iter().all(|it| *it == anything()) { anything() } else { compound("zone", zone) }
    });
    let plain = [Field::Measure(Measure::Width)].into_iter().chain(features).map(&value);
    compound("tray", plain.chain(zones))
}

/// In the host's words. Fails with a value that it has none for.
pub fn term(tray: &Tray, host: &Host) -> Result<Term, Test> {
    let values = Field::ALL.into_iter().map(|field| Ok((field, host.value(tray, field)?)));
    let values: BTreeMap<Field, Term> = values.collect::<Result<_, Test>>()?;
    Ok(shaped(|field| values[&field].clone()))
}

/// The accessor's clause, and the facts behind it.
///
/// The field comes first in those, so that looking one up leaves no choice point.
pub fn accessor(host: &Host) -> (Clause, [Clause; Field::ALL.len()]) {
    let lookup = format!("{PREFIX}field");
    let [tray, field, value] = ["Tray", "Field", "Value"].map(variable);
    let fetch = Clause {
        head: compound(host.accessor(), [tray.clone(), field.clone(), value.clone()]),
        body: call(&lookup, [field, tray, value.clone()]),
    };
    let fact = |wanted: Field| {
        let tray = shaped(|field| if field == wanted { value.clone() } else { anything() });
        Clause::fact(compound(&lookup, [host.field(wanted), tray, value.clone()]))
    };
    (fetch, Field::ALL.map(fact))
}
