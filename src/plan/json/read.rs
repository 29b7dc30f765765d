//! This module reads plans from JSON, one at a time.

use std::borrow::Cow;

use super::value::{Json, Object, UNFINISHED};
use crate::base::{Problem, Result, words};
use crate::plan::collector::PlanCollector;
use crate::plan::spelling::{self, LengthUnit, Notation};
use crate::plan::stream::Stream;
use crate::plan::{Field, MAX_TRAYS, Tray, TrayId};

const PLAN_SHAPE: &str = r#"a plan looks like {"id": "p1", "trays": [...]}"#;
const ARRAY_SHAPE: &str =
    "a `.json` file holds an array of plans; a plan a line belongs in a `.jsonl` file";

pub fn read_lines(collector: &mut PlanCollector<'_>) -> Result<()> {
    let mut stream = Stream::open(collector.path)?;
    loop {
        let end = stream.next(|byte| byte == b'\n')?;
        collector.advance(stream.done)?;
        if stream.piece.trim_ascii_start().starts_with(b"[") && collector.is_empty() {
            return Err(at_piece(
                &stream,
                "this is an array",
                "an array of plans belongs in a `.json` file",
            ));
        }
        collector.piece(stream.piece.trim_ascii_end(), stream.place(""), plan)?;
        if end.is_none() {
            return Ok(());
        }
    }
}

pub fn read_array(collector: &mut PlanCollector<'_>) -> Result<()> {
    let mut stream = Stream::open(collector.path)?;
    let is_visible = |byte: u8| !byte.is_ascii_whitespace();
    if stream.next(is_visible)? != Some(b'[') {
        return Err(at_piece(&stream, "this is not the start of an array", ARRAY_SHAPE));
    }
    loop {
        let Some(end) = stream.next(ends_item())? else {
            return Err(at_piece(&stream, UNFINISHED, ARRAY_SHAPE));
        };
        collector.advance(stream.done)?;
        collector.piece(&stream.piece[..stream.piece.len() - 1], stream.place(""), plan)?;
        if end == b']' {
            break;
        }
    }
    match stream.next(is_visible)? {
        None => Ok(()),
        Some(_) => Err(at_piece(&stream, "this comes after the end of the array", ARRAY_SHAPE)),
    }
}

/// Finds the comma or bracket after an item of an array.
fn ends_item() -> impl FnMut(u8) -> bool {
    let (mut depth, mut is_quoted, mut is_escaped) = (0_usize, false, false);
    move |byte| {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => is_escaped = byte == b'\\',
            b',' | b']' if depth == 0 => return true,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        false
    }
}

fn at_piece(stream: &Stream<'_>, message: &str, hint: &str) -> crate::base::Error {
    let text = String::from_utf8_lossy(&stream.piece);
    let start = text.len() - text.trim_start().len();
    stream.place(&text).blame([Problem::new(message).hint(hint).at(start..start + 1)])
}

fn plan(collector: &mut PlanCollector<'_>, text: &str) -> Result<(), Problem> {
    if text.trim().is_empty() {
        return Ok(());
    }
    let object = Json::whole(text).object(PLAN_SHAPE)?;
    let id = object.member("id")?.word()?;
    let row = object.member("trays")?;
    let trays = row.items("`trays` is an array of trays")?;
    PlanCollector::check_length(&id, trays.len()).map_err(|problem| problem.at(row.span()))?;
    let unit = unit(collector, &object);
    let mut all = Vec::with_capacity(trays.len());
    for json in trays {
        let (tray, times) = tray(collector, json, unit)?;
        all.extend(std::iter::repeat_n(tray, times));
    }
    collector.add(&id, &all).map_err(|problem| problem.at(row.span()))
}

/// The unit that a plan or a tray states for its lengths.
fn unit(collector: &mut PlanCollector<'_>, object: &Object<'_>) -> Option<LengthUnit> {
    // Every plan comes here, so the usual keys are ruled out before the slower test.
    let schema = collector.dialect.schema;
    let names_unit = |key: &str| {
        key != "id" && key != "trays" && spelling::names_the_unit(key) && !schema.declares(key)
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

/// With how often it is repeated.
fn tray(
    collector: &mut PlanCollector<'_>,
    json: Json<'_>,
    of_plan: Option<LengthUnit>,
) -> Result<(TrayId, usize), Problem> {
    let spelled =
        of_plan.map_or(json.text.into(), |unit| Cow::from(format!("{unit:?}{}", json.text)));
    if let Some(id) = collector.known(spelled.as_bytes()) {
        return Ok((id, 1));
    }
    let object = json.object(r#"a tray looks like {"width": 12, "height": "single", ...}"#)?;
    let schema = collector.dialect.schema;
    let (mut draft, usual) = (Tray::blank(schema), unit(collector, &object).or(of_plan));
    let has = |field: Field| {
        object.find(|key| spelling::key(key) == spelling::key(field.word())).is_some()
    };
    for &field in schema.fields {
        let own_unit =
            |key: &str| spelling::heading(key, schema).filter(|heading| heading.0 == field)?.1;
        let (value, stated) =
            match (object.member(field.word()), object.find(|key| own_unit(key).is_some())) {
                (Err(_), Some((key, value))) => (value, own_unit(key)),
                (Err(_), None) if !has(field) && collector.goes_without(field) => continue,
                (value, _) => (value?, usual),
            };
        let word = if value.text == "null" { String::new() } else { value.word()? };
        let notation = Notation { stated, ..Notation::plain(collector.dialect.unit) };
        collector
            .fill(&mut draft, field, &word, notation)
            .map_err(|problem| problem.at(value.span()))?;
    }
    let times = times(collector, &object);
    // A tray that is remembered by its text stands once.
    let spelled = if times == 1 { spelled.as_bytes() } else { &[] };
    Ok((collector.learn(spelled, &draft).map_err(|problem| problem.at(json.span()))?, times))
}

fn times(collector: &mut PlanCollector<'_>, tray: &Object<'_>) -> usize {
    let schema = collector.dialect.schema;
    let names_count = |key: &str| spelling::names_a_count(key) && !schema.declares(key);
    let Some((key, value)) = tray.find(names_count) else { return 1 };
    let count = value.word().ok().and_then(|word| word.parse().ok());
    let (count, key) = (count.filter(|count| (1..=MAX_TRAYS).contains(count)), words::clipped(key));
    match count {
        Some(1) => {}
        Some(_) => collector
            .remark(format!("has trays with a `{key}`, and each was repeated by that count")),
        None => collector
            .remark(format!("has a `{key}` that is no count of trays, and was passed over")),
    }
    count.unwrap_or(1)
}
