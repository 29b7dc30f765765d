//! This module carries out `planwright layouts`, and prints layouts for `estimate` too.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::output::{Format, line};
use super::progress::ProgressDisplay;
use super::target::{Target, Writing};
use super::{Outcome, output};
use crate::base::{Problem, Result, words};
use crate::layout::grammar::Derivation;
use crate::layout::grammar::{Grammar, ROWHOUSE};
use crate::layout::{Dwelling, Layout, Rect, Room, json};
use crate::model::{Model, Storey};
use crate::picture::{worded, worded_area};
use crate::plan::Unit;
use crate::publish::{Medium, Sheet};

/// List the distinct layouts of a style, at typical sizes
#[derive(Args)]
#[command(after_help = "Example:\n  planwright layouts --style rowhouse -o rowhouses.svg")]
pub struct Layouts {
    /// rowhouse, queen-anne, or the path of a grammar file
    #[arg(long, default_value = ROWHOUSE)]
    style: String,

    /// Also draw them, as .svg, .png or .dxf; with `-`, the drawing is printed instead
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    writing: Writing,
}

impl Layouts {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let drawing = |path| self.writing.drawing(path, [&PathBuf::from(&self.style)]);
        let drawing = self.output.as_deref().map(drawing).transpose()?;
        let grammar = &Grammar::of_style(&self.style, Path::new(""))?;
        output::notes(&grammar.remark);
        let all = watch.during(|proceed| grammar.layouts(proceed))?;
        let titled = || {
            all.iter()
                .enumerate()
                .map(|(index, derivation)| (format!("Layout {}", index + 1), derivation))
        };
        output::print(|out| match self.format {
            _ if drawing.as_ref().is_some_and(|(target, _)| target.is_standard) => Ok(()),
            Format::Json => all
                .iter()
                .try_for_each(|derivation| output::json_line(out, &grammar.json(derivation))),
            Format::Table => {
                titled().try_for_each(|(title, derivation)| {
                    text(
                        out,
                        &title,
                        derivation.result(),
                        &derivation.numbers(),
                        grammar,
                        Unit::Feet,
                    )
                })?;
                line(
                    out,
                    0,
                    &format!("{}: {}", grammar.title, words::counted(all.len(), "distinct layout")),
                )
            }
        })?;
        let Some((target, medium)) = drawing else { return Ok(Outcome::Done) };
        let sheet = |(title, derivation): (String, &Derivation)| {
            Sheet::of(
                &title,
                Model::of_storeys([Storey::of_layout(derivation.result(), grammar)]),
                Unit::Feet,
            )
        };
        draw(&target, medium, &Vec::from_iter(titled().map(sheet)))
    }
}

pub fn draw(target: &Target, medium: Medium, sheets: &[Sheet]) -> Result<Outcome> {
    if sheets.is_empty() {
        return Err(Problem::new("there is no layout to draw").into());
    }
    target.write(&medium.draw_buildings(sheets)?)
}

pub fn text(
    out: &mut dyn Write,
    title: &str,
    layout: &Layout,
    derivation: &[u32],
    grammar: &Grammar,
    unit: Unit,
) -> io::Result<()> {
    let (area, wall) = (worded_area(layout.area(), unit), worded(layout.inner_wall_length(), unit));
    line(out, 0, &format!("{title}: {area}, with {wall} of interior wall"))?;
    let row = |Room { label, rect }: &Room| {
        let stair = if layout.stairs.iter().any(|stair| rect.contains(stair.center())) {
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
    let rooms =
        |rooms: Vec<usize>| Vec::from_iter(rooms.into_iter().map(|room| row(&layout.rooms[room])));
    if layout.dwellings.is_empty() {
        output::table(out, 1, &rooms(json::order(&layout.rooms)), usize::MAX)?;
    }
    dwellings(layout, unit).iter().try_for_each(|dwelling_line| line(out, 1, dwelling_line))?;
    if !derivation.is_empty() {
        line(
            out,
            1,
            &format!("by rules {}", words::list(derivation.iter().map(u32::to_string), "and")),
        )?;
    }
    layout
        .assumed
        .iter()
        .try_for_each(|assumption| line(out, 1, &format!("assumed: {assumption}")))?;
    writeln!(out)
}

/// Each names its rooms in order, which tells it from its mirror image.
fn dwellings(layout: &Layout, unit: Unit) -> Vec<String> {
    let reading_order = |rect: Rect| [rect.min.y, rect.min.x].map(|it| (it * 100.0).round() as i64);
    let described = |dwelling: &Dwelling| {
        let mut rooms = Vec::from_iter(&layout.rooms[dwelling.rooms.clone()]);
        rooms.sort_by_key(|room| reading_order(room.rect));
        let bounds =
            Rect::from_points(rooms.iter().flat_map(|room| [room.rect.min, room.rect.max]));
        let [left, right, front, back] =
            [bounds.min.x, bounds.max.x, bounds.min.y, bounds.max.y].map(|edge| worded(edge, unit));
        let (name, rooms) =
            (&dwelling.name, Vec::from_iter(rooms.iter().map(|room| &*room.label)).join(", "));
        let place = format!("{left} to {right} from the left, {front} to {back} from the front");
        (reading_order(bounds), format!("{name}: {place} ({rooms})"))
    };
    let mut all = Vec::from_iter(layout.dwellings.iter().map(described));
    all.sort();
    all.into_iter().map(|(_, words)| words).collect()
}
