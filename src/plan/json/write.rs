//! This module writes plans as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::base::Proceed;
use crate::plan::text_writer::{Spellings, plans};
use crate::plan::{self, Library, Plan, RoomSource, Tray};

pub fn write_lines(out: &mut dyn Write, library: &Library, proceed: Proceed<'_>) -> io::Result<()> {
    write(out, library, "\n", proceed)
}

pub fn write_array(out: &mut dyn Write, library: &Library, proceed: Proceed<'_>) -> io::Result<()> {
    out.write_all(b"[\n")?;
    write(out, library, ",\n", proceed)?;
    out.write_all(b"]\n")
}

/// Whether it is a plan of trays or of rooms, laid out as it is here.
pub fn is_written_line(line: &str) -> bool {
    let has_trays = line.starts_with(r#"{"id":""#) && line.contains(r#","trays":[{"width":"#);
    let has_rooms =
        || [r#""id":""#, r#""derivation":["#, r#""rooms":["#].iter().all(|it| line.contains(it));
    (has_trays || has_rooms()) && line.trim_end_matches(',').ends_with('}')
}

/// One plan, to go into other JSON.
pub fn to_json(plan: &Plan) -> Value {
    if let Some(rooms) = &plan.rooms {
        let mut object = match &rooms.source {
            RoomSource::Layout(derivation, grammar) => grammar.json(derivation),
            RoomSource::Floors(own) => json!(own),
        };
        object["id"] = plan.id.as_str().into();
        return object;
    }
    let tray = |tray: &Tray| serde_json::from_str(&spell(tray)).expect("a tray is spelled as JSON");
    json!({"id": plan.id, "trays": plan.trays.iter().map(tray).collect::<Vec<Value>>()})
}

fn write(
    out: &mut dyn Write,
    library: &Library,
    between: &str,
    proceed: Proceed<'_>,
) -> io::Result<()> {
    let mut spellings = Spellings::new(|tray| Ok(spell(tray)));
    for (index, plan) in plans(library, proceed).enumerate() {
        let plan = plan?;
        if let Some(own) = plan.floor_plan() {
            serde_json::to_writer(&mut *out, own)?;
        } else if plan.rooms.is_some() {
            write!(out, "{}", to_json(&plan))?;
        } else {
            write!(out, "{{\"id\":{},\"trays\":[", Value::from(plan.id))?;
            spellings.write(out, &plan.trays, ",")?;
            out.write_all(b"]}")?;
        }
        out.write_all(if index + 1 < library.len() { between } else { "\n" }.as_bytes())?;
    }
    Ok(())
}

fn spell(tray: &Tray) -> String {
    let member = |value: plan::Value| match value {
        plan::Value::Choice(feature, choice) if !feature.is_yes_or_no() => {
            format!("\"{}\":\"{}\"", value.field().word(), choice.word())
        }
        _ => format!("\"{}\":{value}", value.field().word()),
    };
    format!("{{{}}}", Vec::from_iter(tray.values().map(member)).join(","))
}
