//! This module reads one plan from JSON.

use std::borrow::Cow;
use std::num::NonZeroU32;

use super::value::{Json, Object};
use super::walk::{self, Item};
use crate::base::{Problem, words};
use crate::plan::builder::Draft;
use crate::plan::collector::{KnownTray, PlanCollector};
use crate::plan::spelling::{self, LengthUnit, Notation};
use crate::plan::{Field, MAX_TRAYS};

const PLAN_SHAPE: &str = r#"a plan looks like {"id": "p1", "trays": [...]}"#;

pub fn read(collector: &mut PlanCollector<'_>, text: &str) -> Result<(), Problem> {
    let whole = Json::whole(text);
    if whole.text.is_empty() {
        return Ok(());
    }
    let (object, trays) = match walk::plan(whole, collector) {
        Some((object, trays)) => (object, Some(trays)),
        None => (whole.object(PLAN_SHAPE)?, None),
    };
    let id = object.member("id")?.word()?;
    let row = object.member("trays")?;
    let trays = match trays {
        Some(trays) => trays,
        None => row
            .items("`trays` is an array of trays")?
            .into_iter()
            .map(|json| (json, None))
            .collect(),
    };
    PlanCollector::check_length(&id, trays.len()).map_err(|problem| problem.at(row.span()))?;
    let unit = unit(collector, &object);
    let mut all = Vec::with_capacity(trays.len());
    for item in trays {
        let KnownTray { id, number: times } = tray(collector, item, unit)?;
        all.extend(std::iter::repeat_n(id, times.map_or(1, NonZeroU32::get) as usize));
    }
    collector.add(&id, &all).map_err(|problem| problem.at(row.span()))
}

/// The unit that a plan or a tray states for its lengths.
fn unit(collector: &mut PlanCollector<'_>, object: &Object<'_>) -> Option<LengthUnit> {
    // Every plan comes here, so the usual keys are ruled out before the slower test.
    let schema = collector.dialect.schema;
    let names_unit = |key: &str| {
        key != "id"
            && key != "trays"
            && schema.find(key).is_none()
            && spelling::names_the_unit(key)
            && !schema.declares(key)
    };
    let (key, value) = object.find(names_unit)?;
    let unit = value.word().ok().and_then(|word| LengthUnit::written(&word));
    let key = words::clipped(key);
    match unit {
        Some(unit) => collector.note_unit(unit, &format!("says under `{key}`")),
        None => collector
            .remark(format!("has a `{key}` that is no unit of length, and was passed over")),
    }
    unit
}

fn tray(
    collector: &mut PlanCollector<'_>,
    (json, known): Item<'_>,
    of_plan: Option<LengthUnit>,
) -> Result<KnownTray, Problem> {
    let spelled =
        of_plan.map_or(json.text.into(), |unit| Cow::from(format!("{unit:?}{}", json.text)));
    let known = known.filter(|_| of_plan.is_none());
    if let Some(known) = known.or_else(|| collector.known(spelled.as_bytes())) {
        return Ok(known);
    }
    let object = json.object(r#"a tray looks like {"width": 12, "height": "single", ...}"#)?;
    let usual = unit(collector, &object).or(of_plan);
    let draft = draft(collector, &object, usual)?;
    let known =
        KnownTray { id: collector.trays_mut().add(&draft), number: times(collector, &object) };
    collector.learn(spelled.as_bytes(), known);
    Ok(known)
}

/// A length is in the `usual` unit unless its key states one.
fn draft(
    collector: &mut PlanCollector<'_>,
    tray: &Object<'_>,
    usual: Option<LengthUnit>,
) -> Result<Draft, Problem> {
    let (schema, mut draft) = (collector.dialect.schema, collector.trays().blank());
    let has =
        |field: Field| tray.find(|key| spelling::key(key) == spelling::key(field.word())).is_some();
    for (position, &field) in schema.fields.iter().enumerate() {
        let own_unit =
            |key: &str| spelling::heading(key, schema).filter(|heading| heading.0 == field)?.1;
        let (value, stated) = match tray.member(field.word()) {
            Err(_) if let Some((key, value)) = tray.find(|key| own_unit(key).is_some()) => {
                (value, own_unit(key))
            }
            Err(_) if !has(field) && collector.goes_without(field) => continue,
            value => (value?, usual),
        };
        let word = if value.text == "null" { "".into() } else { value.word()? };
        let notation = Notation { stated, ..Notation::plain(collector.dialect.unit) };
        collector
            .fill(&mut draft, position, word.as_bytes(), notation)
            .map_err(|problem| problem.at(value.span()))?;
    }
    Ok(draft)
}

/// Returns how often a tray is repeated, if it says so.
fn times(collector: &mut PlanCollector<'_>, tray: &Object<'_>) -> Option<NonZeroU32> {
    let schema = collector.dialect.schema;
    let names_count = |key: &str| {
        schema.find(key).is_none() && spelling::names_a_count(key) && !schema.declares(key)
    };
    let (key, value) = tray.find(names_count)?;
    let count = value.word().ok().and_then(|word| word.parse().ok());
    let (count, key) =
        (count.filter(|count| (1..=MAX_TRAYS as u32).contains(count)), words::clipped(key));
    match count {
        Some(1) => {}
        Some(_) => collector
            .remark(format!("has trays with a `{key}`, and each was repeated by that count")),
        None => collector
            .remark(format!("has a `{key}` that is no count of trays, and was passed over")),
    }
    NonZeroU32::new(count?)
}
