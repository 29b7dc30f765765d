//! This module reads one `plan/2` fact.

use memchr::memmem;

use super::term::Term;
use crate::base::{Problem, quote};
use crate::plan::builder::TrayId;
use crate::plan::collector::{KnownTray, PlanCollector};
use crate::plan::spelling::Notation;
use crate::plan::{MAX_TRAYS, Part, TRAYS};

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

/// Returns the id and the trays of a plain fact whose trays are all known.
///
/// It cuts the list wherever the name of the first tray comes again. Only whole terms are known, so
/// if each piece is, those cuts were right.
pub fn known<'a>(collector: &PlanCollector<'_>, fact: Term<'a>) -> Option<(Term<'a>, Vec<TrayId>)> {
    let (id, list) = fact.text.strip_prefix("plan(")?.strip_suffix("])")?.split_once('[')?;
    let id = Some(fact.part(id.trim_end().strip_suffix(',')?)).filter(|id| id.is_atomic())?;
    let list = list.trim_ascii().as_bytes();
    let name = &list[..=memchr::memchr(b'(', list)?];
    let (mut trays, mut start) = (Vec::with_capacity(16), 0);
    for next in memmem::find_iter(list, name).skip(1) {
        let tray =
            list[std::mem::replace(&mut start, next)..next].trim_ascii_end().strip_suffix(b",")?;
        trays.push(collector.known(tray)?.id);
    }
    trays.push(collector.known(&list[start..])?.id);
    (trays.len() <= MAX_TRAYS).then_some((id, trays))
}

pub fn add(
    collector: &mut PlanCollector<'_>,
    id: Term<'_>,
    trays: &[TrayId],
) -> Result<(), Problem> {
    let id = read_id(collector, id)?;
    collector.add(&id, trays)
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
    Ok(quote::from_ascii(decoded.as_deref().unwrap_or(&word)))
}

fn tray(
    collector: &mut PlanCollector<'_>,
    term: Term<'_>,
    notation: Notation,
) -> Result<TrayId, Problem> {
    if let Some(known) = collector.known(term.text.as_bytes()) {
        return Ok(known.id);
    }
    let (dialect, mut draft) = (collector.dialect, collector.trays().blank());
    for (position, value) in values(collector, term)?.into_iter().enumerate() {
        let field = dialect.schema.fields[position];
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
            Some(value) => collector.set(&mut draft, position, value),
            None => collector.fill(&mut draft, position, word.as_bytes(), notation).map_err(
                |problem| {
                    let hint = problem.hint.clone().unwrap_or_default();
                    value.blame(
                        problem
                            .hint(format!("{hint} (a host file can give an engine's own words)")),
                    )
                },
            )?,
        }
    }
    let id = collector.trays_mut().add(&draft);
    collector.learn(term.text.as_bytes(), KnownTray { id, number: None });
    Ok(id)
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
