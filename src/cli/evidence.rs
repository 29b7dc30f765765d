//! This module writes plans and counts as the commands show them, in text and in JSON.

use std::io::{self, Write};

use serde_json::Value;

use super::output::{self, Format};
use crate::base::words;
use crate::engine::Program;
use crate::plan::{self, Plan};
use crate::review::{Changes, explain};
use crate::rule::RuleFile;
use crate::space::{Count, Example};

/// A plan's items, one to a line.
pub fn trays(out: &mut dyn Write, depth: usize, plan: &Plan) -> io::Result<()> {
    let fields = plan.schema().fields;
    let rooms = plan.rooms.as_ref().filter(|rooms| rooms.floor_plan().is_some());
    let heading = [plan.item().word()]
        .into_iter()
        .chain(rooms.map(|_| "storey"))
        .chain(fields.iter().map(|field| field.word()))
        .map(str::to_owned)
        .collect();
    let rows = (0..plan.len()).map(|item| {
        let values = fields
            .iter()
            .filter_map(|&field| plan.value(item, field))
            .map(|value| value.to_string());
        let name = rooms
            .map(|rooms| words::printable(&rooms.name(item)))
            .or(plan.label(item).map(str::to_owned));
        [name.unwrap_or((item + 1).to_string())]
            .into_iter()
            .chain(rooms.map(|rooms| rooms.list[item].storey.to_string()))
            .chain(values)
            .collect()
    });
    output::table(out, depth, &[heading].into_iter().chain(rows).collect::<Vec<_>>(), usize::MAX)
}

/// A plan as in a `.jsonl` file, with whether none is shorter.
pub fn example(example: &Example) -> Value {
    let mut object = plan::to_json(&example.plan);
    object["shortest"] = example.is_shortest.into();
    object
}

pub fn names(file: &RuleFile, rules: &[usize]) -> Value {
    rules.iter().map(|&rule| file.rules[rule].name.as_str()).collect()
}

/// Adds each count as a decimal string, a margin for each estimate, and whether there is none.
pub fn with_counts<const N: usize>(mut object: Value, counts: [(&str, &Count); N]) -> Value {
    for (key, count) in counts {
        object[key] = count.plans.to_string().into();
        if let Some(margin) = &count.margin {
            object[format!("{key}_margin")] = margin.to_string().into();
        }
    }
    object["exact"] = counts.iter().all(|(_, count)| count.is_exact()).into();
    object
}

/// Says in a line for each of some rules what it finds in a plan.
pub fn reasons(
    out: &mut dyn Write,
    file: &RuleFile,
    program: &Program,
    rules: &[usize],
    plan: &Plan,
) -> io::Result<()> {
    let mut reasons =
        rules.iter().filter_map(|&rule| Some((rule, explain::reason(file, program, rule, plan)?)));
    reasons.try_for_each(|(rule, reason)| {
        output::line(out, 1, &format!("{}: {}.", file.name(rule), reason.words))
    })
}

/// Prints other plans in their order, each with how it differs from the first. `extra` adds to the JSON.
pub fn related(
    out: &mut dyn Write,
    format: Format,
    file: &RuleFile,
    first: &Plan,
    others: &[Plan],
    extra: &[(&str, bool)],
) -> io::Result<()> {
    for (plan, rank) in others.iter().zip(1_usize..) {
        let changes = Changes::between(first, plan, file.terms()).words;
        if let Format::Json = format {
            let mut object = plan::to_json(plan);
            (object["rank"], object["changes"]) = (rank.into(), changes.into());
            extra.iter().for_each(|&(key, value)| object[key] = value.into());
            output::json_line(out, &object)?;
            continue;
        }
        writeln!(out)?;
        output::line(out, 0, &format!("{rank}. {} ({})", plan.id, plan.size_words(file.unit())))?;
        changes.iter().try_for_each(|change| output::line(out, 1, &words::sentence(change)))?;
        trays(out, 1, plan)?;
    }
    Ok(())
}
