//! This module carries out `planwright houses`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use serde_json::json;

use super::output::{Format, json_line, line};
use super::progress::ProgressDisplay;
use super::target::Writing;
use super::{Outcome, input, output};
use crate::base::words::{counted, thousands};
use crate::base::{Problem, Result};
use crate::house::{Design, Designer, KeptPlans, Passed, Survey};
use crate::plan::Unit;
use crate::plan::section::floors_figure;
use crate::publish::{self, Sheet};

const ON_A_SHEET: usize = 50;

/// Make the best house of each kept plan, or say why it gives none
#[derive(Args)]
#[command(
    after_help = "Examples:\n  planwright houses house.rules --count 10000\n  planwright houses house.rules --fold -o sheet.png"
)]
pub struct Houses {
    /// The .rules file
    rules: PathBuf,
    #[command(flatten)]
    plans: input::Plans,
    /// How to print them; JSON has a whole house on each line
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Leave out each house that nearly repeats an earlier one
    #[arg(long)]
    fold: bool,
    /// Print no lines, and draw 50 of the houses as .png, .svg or .pdf
    #[arg(short, long, value_name = "FILE", conflicts_with = "format")]
    output: Option<PathBuf>,
    #[command(flatten)]
    writing: Writing,
}

impl Houses {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let file = Arc::new(input::finished_rules(&self.rules)?);
        let designer = Designer::new(&file)?;
        let drawing = self
            .output
            .as_deref()
            .map(|path| self.writing.drawing(path, self.plans.files().chain([&self.rules])))
            .transpose()?;
        let library = input::library(&self.plans.origin(&file)?, &file, watch)?;
        let plans = watch.during(|proceed| KeptPlans::new(&file, library, proceed))?;
        let (mut survey, mut sheets) = (Survey::default(), Vec::new());
        // A contact sheet is made from plans that are spread over all, with some to spare.
        let step =
            if drawing.is_some() { (plans.kept.len() / (ON_A_SHEET * 5 / 4)).max(1) } else { 1 };
        let chosen = (&plans.library, plans.kept.iter().copied().step_by(step));
        let spelled = |design: &Design| match (&design.house, self.format) {
            (Ok(house), Format::Json) => {
                let mut bytes = Vec::new();
                json_line(&mut bytes, &house.to_file()).map(|()| bytes).ok()
            }
            _ => None,
        };
        let mut failure = None;
        output::print(|out| {
            let mut closed = Ok(());
            let take = |passed: Passed<Option<Vec<u8>>>| {
                let like = passed.like.map(|first| plans.library.ids.get(first));
                closed = match &passed.design.house {
                    _ if self.fold && like.is_some() => Ok(()),
                    house if drawing.is_some() => {
                        sheets.extend(
                            house.iter().take(ON_A_SHEET - sheets.len()).map(Sheet::of_house),
                        );
                        Ok(())
                    }
                    _ => self.print(out, &passed, like.as_deref()),
                };
                if closed.is_ok() {
                    Ok(())
                } else {
                    Err(Problem::new("the output has been closed").into())
                }
            };
            failure = watch
                .during(|proceed| survey.add(&designer, chosen, spelled, take, proceed))
                .err()
                .filter(|_| closed.is_ok());
            closed?;
            match self.format {
                Format::Table if failure.is_none() && drawing.is_none() => {
                    summary(out, &survey, plans.sections(&designer), file.unit())
                }
                _ => Ok(()),
            }
        })?;
        match (failure, drawing) {
            (Some(failure), _) => Err(failure),
            (None, Some(_)) if sheets.is_empty() => Err(Problem::new("there is no house to draw")
                .hint("leave out `-o` to see why")
                .into()),
            (None, Some((target, medium))) => {
                target.write(&publish::contact_sheet(medium, &sheets)?)
            }
            (None, None) => Ok(Outcome::Done),
        }
    }

    fn print(
        &self,
        out: &mut dyn Write,
        passed: &Passed<Option<Vec<u8>>>,
        like: Option<&str>,
    ) -> io::Result<()> {
        let id = &passed.plan.id;
        match (&passed.design.house, &passed.made, like) {
            (_, Some(house), None) => out.write_all(house),
            // Whether it repeats another is known only once it has been spelled, so that key goes in front.
            (_, Some(house), Some(like)) => {
                let mut key = Vec::new();
                json_line(&mut key, &like)?;
                out.write_all(&[b"{\"like\":", key.trim_ascii_end(), b",", &house[1..]].concat())
            }
            (Ok(house), None, _) => {
                let like = like.map(|like| format!(" · like {like}")).unwrap_or_default();
                line(
                    out,
                    0,
                    &format!("{id}: {} · score {}{like}", house.summary(), house.score.grouped()),
                )
            }
            (Err(reason), ..) if matches!(self.format, Format::Json) => {
                json_line(out, &json!({"id": id, "refused": reason}))
            }
            (Err(reason), ..) => line(out, 0, &format!("{id}: no house, as {reason}")),
        }
    }
}

fn summary(out: &mut dyn Write, survey: &Survey, sections: usize, unit: Unit) -> io::Result<()> {
    fn spread<K: Copy>(counts: &BTreeMap<K, usize>, name: impl Fn(K) -> String) -> String {
        Vec::from_iter(
            counts.iter().map(|(&key, &count)| format!("{} with {}", thousands(count), name(key))),
        )
        .join(", ")
    }
    let (plans, houses) = (counted(survey.plans, "kept plan"), counted(survey.houses, "house"));
    let [totems, sections, forms, rooms, alike] = [
        survey.counts.totems,
        sections,
        survey.counts.forms,
        survey.counts.rooms,
        survey.houses - survey.distinct(),
    ]
    .map(thousands);
    writeln!(out)?;
    line(out, 0, &format!("{plans}: {houses}, of which {alike} nearly repeat an earlier one"))?;
    line(
        out,
        0,
        &format!(
            "kept on the way: {totems} choices of totems, {sections} sections, {forms} forms, {rooms} drafts of rooms"
        ),
    )?;
    if survey.houses > 0 {
        let hundreds = |hundreds: usize| unit.area(hundreds as f32 * 100.0 / unit.feet().powi(2));
        line(
            out,
            0,
            &format!(
                "floors: {}",
                spread(&survey.floors, |halves| floors_figure(f64::from(halves) / 2.0))
            ),
        )?;
        line(
            out,
            0,
            &format!("bedrooms: {}", spread(&survey.bedrooms, |bedrooms| bedrooms.to_string())),
        )?;
        let mut sizes = BTreeMap::new();
        survey
            .areas
            .iter()
            .for_each(|(area, count)| *sizes.entry(area / 4 * 4 + 4).or_default() += count);
        line(
            out,
            0,
            &format!("area: {}", spread(&sizes, |below| format!("under {}", hundreds(below)))),
        )?;
    }
    Ok(())
}
