//! This module reads one `plan/2` fact.

use super::term::Term;
use crate::base::{Problem, quote};
use crate::plan::collector::PlanCollector;
use crate::plan::spelling::Notation;
use crate::plan::{Part, TRAYS, Tray, TrayId};

pub const PLAN_SHAPE: &str = "a plan looks like `plan(p1, [Tray, Tray]).`";
const TRAY_SHAPE: &str = "a tray looks like `tray(12, single, true, false, zone(dense, 6), \
    zone(open, 16), zone(empty, 0))` or `t([width-12, height-single, ...])`";

pub fn read(
    collector: &mut PlanCollector<'_>,
    [id, list]: [Term<'_>; 2],
    notation: Notation,
) -> Result<(), Problem> {
    let id = read_id(collector, id)?;
    let trays = list
        .list()
        .ok_or_else(|| list.blame(Problem::new("this is not a list").hint(PLAN_SHAPE)))?;
    PlanCollector::check_length(&id, trays.len()).map_err(|problem| list.blame(problem))?;
    let trays: Vec<TrayId> =
        trays.into_iter().map(|term| tray(collector, term, notation)).collect::<Result<_, _>>()?;
    collector.add(&id, &trays)
}

/// GNU Prolog's characters are bytes, so it writes `ü` as the two escapes of its UTF-8.
fn read_id(collector: &mut PlanCollector<'_>, id: Term<'_>) -> Result<String, Problem> {
    let word = id.word()?;
    let as_utf8 = || {
        String::from_utf8(word.chars().map(|it| u8::try_from(it).ok()).collect::<Option<_>>()?).ok()
    };
    let decoded = (id.text.is_ascii() && !word.is_ascii()).then(as_utf8).flatten();
    if decoded.is_some() {
        collector.remark("has ids whose escapes spell UTF-8 byte by byte, and they were read so");
    }
    Ok(quote::from_ascii(&decoded.unwrap_or(word)))
}

fn tray(
    collector: &mut PlanCollector<'_>,
    term: Term<'_>,
    notation: Notation,
) -> Result<TrayId, Problem> {
    if let Some(id) = collector.known(term.text.as_bytes()) {
        return Ok(id);
    }
    let (dialect, mut draft) = (collector.dialect, Tray::blank(collector.dialect.schema));
    for (&field, value) in dialect.schema.fields.iter().zip(values(collector, term)?) {
        let Some(value) = value else {
            if collector.goes_without(field) {
                continue;
            }
            let name = dialect.vocabulary.name(field);
            let hint = match dialect.schema.declared().contains(&field) {
                true => {
                    "a rule reads it: in `tray(...)`, declared fields follow the seven arguments"
                }
                false => "if the engine has another word for it, give that in a host file",
            };
            return Err(term.blame(Problem::new(format!("`{name}` is missing")).hint(hint)));
        };
        let word = value.word()?;
        match dialect.vocabulary.value(field, &word) {
            Some(value) => draft.set(value),
            None => collector.fill(&mut draft, field, &word, notation).map_err(|problem| {
                let hint = problem.hint.clone().unwrap_or_default();
                value.blame(
                    problem.hint(format!("{hint} (a host file can give an engine's own words)")),
                )
            })?,
        }
    }
    collector.learn(term.text.as_bytes(), &draft).map_err(|problem| term.blame(problem))
}

/// Returns the terms of a tray's values, in the order of the schema.
fn values<'a>(
    collector: &PlanCollector<'_>,
    tray: Term<'a>,
) -> Result<Vec<Option<Term<'a>>>, Problem> {
    let misshapen = |term: Term<'_>| {
        term.blame(Problem::new("this is not shaped like a tray").hint(TRAY_SHAPE))
    };
    let schema = collector.dialect.schema;
    let arguments = tray.compound().filter(|_| tray.list().is_none());
    let pairs = match *arguments.map_or(vec![tray], |(_, arguments)| arguments) {
        [only] => only.list().ok_or_else(|| misshapen(tray))?,
        ref arguments
            if (TRAYS.parts().count()..=schema.parts().count()).contains(&arguments.len()) =>
        {
            let mut values = Vec::new();
            for (part, &argument) in schema.parts().zip(arguments) {
                if let Part::Single(_) = part {
                    values.push(argument);
                } else {
                    let zone = argument.compound().filter(|(_, parts)| parts.len() == 2);
                    values.extend(zone.ok_or_else(|| misshapen(argument))?.1);
                }
            }
            return Ok((0..schema.fields.len()).map(|at| values.get(at).copied()).collect());
        }
        _ => return Err(misshapen(tray)),
    };
    let vocabulary = &collector.dialect.vocabulary;
    let mut values = vec![None; schema.fields.len()];
    for pair in pairs {
        let [key, value] = pair.pair().ok_or_else(|| misshapen(pair))?;
        let name = key.word()?;
        if let Some(position) =
            vocabulary.field(&name, schema).and_then(|field| schema.position(field))
            && values[position].replace(value).is_some()
        {
            return Err(pair.blame(
                Problem::new(format!("`{name}` is given twice")).hint("remove one of them"),
            ));
        }
    }
    Ok(values)
}
