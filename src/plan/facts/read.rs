//! Reading `plan/2` facts.

use super::clause::Lexer;
use super::term::Term;
use crate::base::{Problem, Result, quote};
use crate::plan::intake::{Draft, Intake};
use crate::plan::spelling::Notation;
use crate::plan::stream::Stream;
use crate::plan::{Field, TrayId};

const PLAN_SHAPE: &str = "a plan looks like `plan(p1, [Tray, Tray]).`";
const TRAY_SHAPE: &str = "a tray looks like `tray(12, single, true, false, zone(dense, 6), \
    zone(open, 16), zone(empty, 0))` or `t([width-12, height-single, ...])`";

pub fn read(intake: &mut Intake<'_>) -> Result<()> {
    let (mut stream, mut lexer, mut code) =
        (Stream::open(intake.path)?, Lexer::default(), Vec::new());
    loop {
        code.clear();
        let end = stream.next(|byte| {
            let was_in_comment = lexer.is_in_comment();
            let ends = lexer.step(byte);
            if lexer.is_in_block_comment() && !was_in_comment {
                code.pop();
                code.push(b' ');
            }
            let is_comment = was_in_comment || lexer.is_in_comment();
            code.push(if is_comment && byte != b'\n' { b' ' } else { byte });
            ends
        })?;
        intake.advance(stream.done)?;
        let place = stream.place("");
        intake.piece(&code, place, |intake, text| clause(intake, text, place.first_line))?;
        match end {
            None if lexer.is_in_block_comment() => {
                let problem = Problem::new("a comment is never closed").hint("end it with `*/`");
                return Err(problem
                    .within(format!("{}, after line {}", place.name, place.first_line))
                    .into());
            }
            None => return Ok(()),
            Some(_) => {}
        }
    }
}

fn clause(intake: &mut Intake<'_>, text: &str, first_line: usize) -> Result<(), Problem> {
    let whole = Term::whole(text);
    if whole.text.is_empty() {
        return Ok(());
    }
    let unfinished =
        || Problem::new("the file stops before this fact is complete").hint(PLAN_SHAPE);
    let fact = whole.part(whole.text.strip_suffix('.').ok_or_else(|| whole.blame(unfinished()))?);
    let is_plan = |name: Term<'_>| name.word().is_ok_and(|name| name == "plan");
    match fact.compound() {
        Some((name, arguments)) if is_plan(name) && arguments.len() == 2 => {
            plan(intake, arguments[0], arguments[1])
        }
        // Something that was meant as a plan must not be passed over.
        _ if fact.text.contains("tray(")
            || fact.text.to_lowercase().starts_with("plan(")
            || fact.text.contains("\nplan(") =>
        {
            Err(fact.blame(
                Problem::new("this is not a fact of `plan/2`")
                    .hint(format!("{PLAN_SHAPE}; mind the brackets and the full stop")),
            ))
        }
        _ if fact.text.starts_with(":-") => Ok(()),
        _ => {
            let line =
                first_line + text[..text.len() - text.trim_start().len()].matches('\n').count();
            intake.remark(format!(
                "has a clause on line {line} that is no plan, and was passed over"
            ));
            Ok(())
        }
    }
}

fn plan(intake: &mut Intake<'_>, id: Term<'_>, list: Term<'_>) -> Result<(), Problem> {
    let id = quote::from_ascii(&id.word()?);
    let trays = list
        .list()
        .ok_or_else(|| list.blame(Problem::new("this is not a list").hint(PLAN_SHAPE)))?;
    Intake::check_length(&id, trays.len()).map_err(|problem| list.blame(problem))?;
    let trays: Vec<TrayId> =
        trays.into_iter().map(|it| tray(intake, it)).collect::<Result<_, _>>()?;
    intake.add(&id, &trays)
}

fn tray(intake: &mut Intake<'_>, term: Term<'_>) -> Result<TrayId, Problem> {
    if let Some(id) = intake.known(term.text.as_bytes()) {
        return Ok(id);
    }
    let (dialect, mut draft) = (intake.dialect, Draft::default());
    for (field, value) in Field::OF_TRAYS.into_iter().zip(values(intake, term)?) {
        let word = value.word()?;
        match dialect.vocabulary.value(field, &word) {
            Some(value) => draft.set(value),
            None => intake.fill(&mut draft, field, &word, Notation::plain(dialect.unit)).map_err(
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
    intake.learn(term.text.as_bytes(), draft).map_err(|problem| term.blame(problem))
}

/// In the order of [`Field::OF_TRAYS`].
fn values<'a>(intake: &Intake<'_>, tray: Term<'a>) -> Result<Vec<Term<'a>>, Problem> {
    let misshapen = |term: Term<'_>| {
        term.blame(Problem::new("this is not shaped like a tray").hint(TRAY_SHAPE))
    };
    let arguments = tray.compound().filter(|_| !tray.text.starts_with('['));
    let pairs = match *arguments.map_or(vec![tray], |(_, arguments)| arguments) {
        [only] => only.list().ok_or_else(|| misshapen(tray))?,
        [width, height, public, great_room, machine, room, bay] => {
            let mut values = vec![width, height, public, great_room];
            for zone in [machine, room, bay] {
                let parts = zone.compound().filter(|(_, parts)| parts.len() == 2);
                values.extend(parts.ok_or_else(|| misshapen(zone))?.1);
            }
            return Ok(values);
        }
        _ => return Err(misshapen(tray)),
    };
    let vocabulary = &intake.dialect.vocabulary;
    let mut values = [None; Field::OF_TRAYS.len()];
    for pair in pairs {
        let [key, value] = pair.pair().ok_or_else(|| misshapen(pair))?;
        let name = key.word()?;
        if let Some(field) = vocabulary.field(&name)
            && values[field.position()].replace(value).is_some()
        {
            return Err(pair.blame(
                Problem::new(format!("`{name}` is given twice")).hint("remove one of them"),
            ));
        }
    }
    let missing = |field| {
        let problem = Problem::new(format!("`{}` is missing", vocabulary.name(field)));
        tray.blame(problem.hint("if the engine has another word for it, give that in a host file"))
    };
    Field::OF_TRAYS
        .into_iter()
        .zip(values)
        .map(|(field, value)| value.ok_or_else(|| missing(field)))
        .collect()
}
