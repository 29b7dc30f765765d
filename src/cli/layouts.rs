//! `planwright layouts`, and layouts as both it and `estimate` print them.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::{Value, json};

use super::output::{Format, line};
use super::progress::Watch;
use super::{Outcome, output};
use crate::base::{Problem, Result, words};
use crate::layout::grammar::{Derivation, Grammar};
use crate::layout::{self, Fixture, Opening, Rect, Room};
use crate::picture::{Interior, worded, worded_area};
use crate::plan::Unit;
use crate::publish::{Medium, Sheet};

/// List the distinct layouts of a style, at typical sizes
#[derive(Args)]
#[command(after_help = "Example:\n  planwright layouts --style rowhouse -o rowhouses.svg")]
pub struct Layouts {
    #[command(flatten)]
    style: Style,

    /// Also draw them, as .svg, .png or .dxf
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Args)]
pub struct Style {
    /// rowhouse, or the path of a grammar file
    #[arg(long, default_value = "rowhouse")]
    style: String,
}

impl Style {
    pub fn grammar(&self) -> Result<Grammar> {
        Grammar::of_style(&self.style)
    }
}

impl Layouts {
    pub fn run(self, watch: &Watch) -> Result<Outcome> {
        let (medium, grammar) =
            (self.output.as_deref().map(Medium::of).transpose()?, &self.style.grammar()?);
        let all = watch.during(|proceed| layout::typical(grammar, proceed))?;
        let titled =
            || all.iter().enumerate().map(|(index, it)| (format!("Layout {}", index + 1), it));
        output::print(|out| match self.format {
            Format::Json => {
                all.iter().try_for_each(|it| output::json_line(out, &json(it, grammar)))
            }
            Format::Table => {
                titled().try_for_each(|(title, it)| text(out, &title, it, grammar, Unit::Feet))?;
                line(
                    out,
                    0,
                    &format!("{}: {}", grammar.title, words::counted(all.len(), "distinct layout")),
                )
            }
        })?;
        let Some((path, medium)) = self.output.zip(medium) else { return Ok(Outcome::Done) };
        let interior = Interior { grammar, unit: Unit::Feet, outline: &[], before: None };
        draw(
            &path,
            medium,
            &Vec::from_iter(titled().map(|(title, it)| Sheet {
                title,
                layout: it.result(),
                interior,
            })),
        )
    }
}

pub fn draw(path: &Path, medium: Medium, sheets: &[Sheet<'_>]) -> Result<Outcome> {
    if sheets.is_empty() {
        return Err(Problem::new("there is no layout to draw").into());
    }
    output::write(path, &medium.draw_layouts(sheets)?)
}

pub fn text(
    out: &mut dyn Write,
    title: &str,
    derivation: &Derivation,
    grammar: &Grammar,
    unit: Unit,
) -> io::Result<()> {
    let layout = derivation.result();
    let (area, wall) = (worded_area(layout.area(), unit), worded(layout.inner_wall_length(), unit));
    line(out, 0, &format!("{title}: {area}, with {wall} of interior wall"))?;
    let row = |Room { label, rect }: &Room| {
        let stair = if layout.stairs.iter().any(|it| rect.contains(it.center())) {
            "with the stair"
        } else {
            ""
        };
        let size = format!("{} × {}", worded(rect.width(), unit), worded(rect.height(), unit));
        vec![
            words::printable(grammar.name(label)),
            size,
            worded_area(rect.area(), unit),
            stair.to_owned(),
        ]
    };
    let rows: Vec<_> =
        order(&layout.rooms).into_iter().map(|room| row(&layout.rooms[room])).collect();
    output::table(out, 1, &rows, usize::MAX)?;
    line(
        out,
        1,
        &format!(
            "by rules {}",
            words::list(derivation.numbers().iter().map(u32::to_string), "and")
        ),
    )?;
    layout
        .assumed
        .iter()
        .try_for_each(|assumption| line(out, 1, &format!("assumed: {assumption}")))?;
    writeln!(out)
}

/// From the front back, and the same in a mirror image.
fn order(rooms: &[Room]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..rooms.len()).collect();
    order.sort_by_key(|&room| {
        ((rooms[room].rect.min.y * 100.0).round() as i64, std::cmp::Reverse(&rooms[room].label))
    });
    order
}

pub fn rounded(number: f64) -> f64 {
    (number * 1000.0).round() / 1000.0 + 0.0
}

pub fn json(derivation: &Derivation, grammar: &Grammar) -> Value {
    let layout = derivation.result();
    let (order, corner) = (order(&layout.rooms), layout.bounds().min.to_vector());
    let edges = |rect: &Rect| {
        [rect.min - corner, rect.max - corner].map(|it| it.to_array().map(rounded)).concat()
    };
    let rooms_at = |place: &Rect| {
        let rooms = layout.rooms_at(place);
        Vec::from_iter((0..order.len()).filter(|&index| rooms.contains(&order[index])))
    };
    let room = |Room { label, rect }: &Room| json!({"label": label, "name": grammar.name(label), "rect": edges(rect), "area": rounded(rect.area())});
    let opening = |Opening { wall, has_door }: &Opening| json!({"between": rooms_at(wall), "door": has_door, "rect": edges(wall)});
    let fixture = |Fixture { kind, wall, .. }: &Fixture| json!({"kind": kind.word(), "room": rooms_at(wall).first(), "rect": edges(wall)});
    json!({
        "derivation": derivation.numbers(),
        "rooms": Vec::from_iter(order.iter().map(|&index| room(&layout.rooms[index]))),
        "stairs": Vec::from_iter(layout.stairs.iter().map(|it| json!({"room": rooms_at(it).first(), "rect": edges(it)}))),
        "openings": Vec::from_iter(layout.openings.iter().map(opening)),
        "features": Vec::from_iter(layout.fixtures.iter().map(fixture)),
        "area": rounded(layout.area()),
        "interior_wall": rounded(layout.inner_wall_length()),
        "assumed": layout.assumed,
    })
}
