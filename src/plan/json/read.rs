//! Reading plans from JSON, one at a time.

use super::value::{Json, UNFINISHED};
use crate::base::{Problem, Result};
use crate::plan::intake::{Draft, Intake};
use crate::plan::spelling::Notation;
use crate::plan::stream::Stream;
use crate::plan::{Field, TrayId};

const PLAN_SHAPE: &str = r#"a plan looks like {"id": "p1", "trays": [...]}"#;
const ARRAY_SHAPE: &str =
    "a `.json` file holds an array of plans; a plan a line belongs in a `.jsonl` file";

pub fn read_lines(intake: &mut Intake<'_>) -> Result<()> {
    let mut stream = Stream::open(intake.path)?;
    loop {
        let end = stream.next(|byte| byte == b'\n')?;
        intake.advance(stream.done)?;
        if stream.piece.trim_ascii_start().starts_with(b"[") && intake.is_empty() {
            return Err(at_piece(
                &stream,
                "this is an array",
                "an array of plans belongs in a `.json` file",
            ));
        }
        intake.piece(stream.piece.trim_ascii_end(), stream.place(""), plan)?;
        if end.is_none() {
            return Ok(());
        }
    }
}

pub fn read_array(intake: &mut Intake<'_>) -> Result<()> {
    let mut stream = Stream::open(intake.path)?;
    let is_visible = |byte: u8| !byte.is_ascii_whitespace();
    if stream.next(is_visible)? != Some(b'[') {
        return Err(at_piece(&stream, "this is not the start of an array", ARRAY_SHAPE));
    }
    loop {
        let Some(end) = stream.next(ends_item())? else {
            return Err(at_piece(&stream, UNFINISHED, ARRAY_SHAPE));
        };
        intake.advance(stream.done)?;
        intake.piece(&stream.piece[..stream.piece.len() - 1], stream.place(""), plan)?;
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

fn plan(intake: &mut Intake<'_>, text: &str) -> Result<(), Problem> {
    if text.trim().is_empty() {
        return Ok(());
    }
    let object = Json::whole(text).object(PLAN_SHAPE)?;
    let id = object.member("id")?.word()?;
    let row = object.member("trays")?;
    let trays = row.items("`trays` is an array of trays")?;
    Intake::check_length(&id, trays.len()).map_err(|problem| problem.at(row.span()))?;
    let trays: Vec<TrayId> =
        trays.into_iter().map(|it| tray(intake, it)).collect::<Result<_, _>>()?;
    intake.add(&id, &trays)
}

fn tray(intake: &mut Intake<'_>, json: Json<'_>) -> Result<TrayId, Problem> {
    if let Some(id) = intake.known(json.text.as_bytes()) {
        return Ok(id);
    }
    let object = json.object(r#"a tray looks like {"width": 12, "height": "single", ...}"#)?;
    let (mut draft, notation) = (Draft::default(), Notation::plain(intake.dialect.unit));
    for field in Field::OF_TRAYS {
        let value = object.member(field.word())?;
        let word = if value.text == "null" { String::new() } else { value.word()? };
        intake
            .fill(&mut draft, field, &word, notation)
            .map_err(|problem| problem.at(value.span()))?;
    }
    intake.learn(json.text.as_bytes(), draft).map_err(|problem| problem.at(json.span()))
}
