//! This module reads floor plans from JSON, and lays one out as JSON.

use std::collections::BTreeSet;
use std::io::{BufRead, Read};
use std::path::Path;

use rayon::prelude::*;
use serde::Serialize;
use serde_json::value::RawValue;

use super::parts::FloorPlan;
use crate::base::text::span_in;
use crate::base::{Problem, Proceed, Progress, Result, Source, disk, json, words};

const MOST_BYTES: u64 = 1_000_000_000;
const PLANS_AT_ONCE: usize = 4096;
const SHAPE: &str = r#"a floor plan looks like {"rooms": [{"name": "Hall", "polygon": [[0, 0], [8, 0], [8, 14], [0, 14]]}]}"#;
const KEYS: &str = "id unit footprint features rooms doors name use storey polygon holes between at width stair front";

/// Reads one plan, an array of them, or one after another. Each remark is to follow the file's name.
pub fn read(
    path: &Path,
    remarks: &mut Vec<String>,
    proceed: Proceed<'_>,
) -> Result<Vec<FloorPlan>> {
    let size = disk::size_within(path, MOST_BYTES)?;
    let mut bytes = Vec::with_capacity(size);
    let read = disk::open(path)?.take(MOST_BYTES).read_to_end(&mut bytes);
    read.map_err(|cause| disk::cannot_read(path, &cause))?;
    let text = String::from_utf8(bytes).or_else(|cause| {
        remarks.push(crate::base::text::WESTERN.to_owned());
        disk::decode(path, cause.as_bytes()).map(|decoded| decoded.text)
    })?;
    let name = path.display().to_string();
    let source = Source::new(&name, &text);
    let items = items(&text).map_err(|problem| source.blame([problem]))?;
    let mut plans = Vec::with_capacity(items.len());
    for some in items.chunks(PLANS_AT_ONCE) {
        proceed(Progress { doing: "Reading plans", done: plans.len(), total: items.len() })?;
        let read: Vec<_> =
            some.par_iter().map(|item| parse_one(item, span_in(&text, item).start)).collect();
        for plan in read {
            plans.push(plan.map_err(|problem| source.blame([problem]))?);
        }
    }
    remarks.extend(misspelt_keys(&plans));
    Ok(plans)
}

/// Returns the text of each plan.
fn items(text: &str) -> Result<Vec<&str>, Problem> {
    let lines = Vec::from_iter(text.lines().map(str::trim_end).filter(|line| !line.is_empty()));
    // Plans that stand one to a line need no scan to be told apart.
    if lines.iter().all(|line| line.starts_with('{') && line.ends_with('}')) {
        return Ok(lines);
    }
    let mut items = Vec::new();
    for value in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let value = value.map_err(|cause| fault(text, 0, &cause))?.get();
        match serde_json::from_str::<Vec<&RawValue>>(value) {
            Ok(array) => items.extend(array.into_iter().map(RawValue::get)),
            Err(_) => items.push(value),
        }
    }
    Ok(items)
}

/// Reads the text of one plan, which starts so far into its file.
pub fn parse_one(text: &str, start: usize) -> Result<FloorPlan, Problem> {
    if !text.starts_with('{') {
        return Err(Problem::new("this is not a floor plan").hint(SHAPE).at(start..start + 1));
    }
    let plan: FloorPlan = serde_json::from_str(text).map_err(|cause| fault(text, start, &cause))?;
    plan.check().map(|()| plan).map_err(|mut problem| {
        problem.message = format!("this floor plan cannot be used: {}", problem.message);
        problem.at(start..start + 1)
    })
}

fn fault(text: &str, start: usize, cause: &serde_json::Error) -> Problem {
    let (at, message) = json::fault(text, cause);
    let message = [
        ("f64", "a number"),
        ("i16", "a whole number"),
        ("usize", "the index of a room"),
        ("struct ", "a "),
    ]
    .into_iter()
    .fold(message, |message, (name, words)| {
        message.replace(&format!("expected {name}"), &format!("expected {words}"))
    });
    let lead = if cause.is_data() { "this is not a floor plan" } else { "this is not JSON" };
    let has_trays = cause.is_data() && text.contains("\"trays\"");
    let hint =
        if has_trays { "these are plans of trays, and the rules say `floors`" } else { SHAPE };
    Problem::new(format!("{lead}: {}", words::clipped(&message)))
        .hint(hint)
        .at(start + at..start + at + 1)
}

/// A key that is nearly a known one would otherwise be passed over in silence.
fn misspelt_keys(plans: &[FloorPlan]) -> Vec<String> {
    let mut keys = BTreeSet::new();
    for plan in plans {
        let (rooms, doors) =
            (plan.rooms.iter().map(|it| &it.other), plan.doors.iter().map(|it| &it.other));
        let others = [&plan.other].into_iter().chain(rooms).chain(doors);
        keys.extend(others.flat_map(|other| other.keys()).map(String::as_str));
    }
    let remark = |key: &str| {
        let meant = match &*key.to_lowercase() {
            "floor" | "level" => "storey",
            "type" | "label" => "use",
            "openings" => "doors",
            _ => words::closest(key, KEYS.split(' '))
                .filter(|known| *known != key && known.len() > 2)?,
        };
        Some(format!(
            "has the key `{}`, which was passed over; `{meant}` would be read",
            words::clipped(key)
        ))
    };
    keys.into_iter().filter_map(remark).take(5).collect()
}

/// Lays a plan out without its id and its outer braces, with a line for each room and door.
pub fn print_lines(plan: &FloorPlan) -> Vec<String> {
    fn spelled(value: &impl Serialize) -> String {
        serde_json::to_string(value).expect("its keys are strings")
    }
    fn list(key: &str, items: &[impl Serialize]) -> String {
        let lines = Vec::from_iter(items.iter().map(|item| format!("\n  {}", spelled(item))));
        format!("\"{key}\": [{}{}]", lines.join(","), if lines.is_empty() { "" } else { "\n" })
    }
    let rest =
        FloorPlan { rooms: Vec::new(), doors: Vec::new(), features: Vec::new(), ..plan.clone() };
    let rest = serde_json::to_value(rest).expect("its keys are strings");
    let members = rest
        .as_object()
        .into_iter()
        .flatten()
        .filter(|(key, _)| !["id", "rooms", "doors"].contains(&key.as_str()));
    let mut members =
        Vec::from_iter(members.map(|(key, value)| format!("{}: {value}", spelled(key))));
    members.extend([list("rooms", &plan.rooms), list("doors", &plan.doors)]);
    members.extend((!plan.features.is_empty()).then(|| list("features", &plan.features)));
    members.join(",\n").split('\n').map(str::to_owned).collect()
}

/// Returns whether a file has floor plans exactly as they are written, and so is nobody's own work.
pub fn is_written(path: &Path) -> bool {
    let is_own = |line: &str| {
        let plan = serde_json::from_str::<FloorPlan>(line).ok();
        ["[", "]"].contains(&line)
            || plan
                .and_then(|plan| serde_json::to_string(&plan).ok())
                .is_some_and(|own| own == line)
    };
    disk::open(path).is_ok_and(|file| {
        file.lines().all(|line| line.is_ok_and(|line| is_own(line.trim_end_matches(','))))
    })
}
