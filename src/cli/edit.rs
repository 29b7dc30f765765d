//! This module carries out `planwright` without a command, which opens the editor.

#[cfg(feature = "editor")]
use std::path::Path;
use std::path::PathBuf;

use clap::Args;

use super::check::Checked;
use super::estimate::Estimate;
use super::usage::{self, Kind};
use super::{Outcome, input, output, watched};
use crate::base::{Result, Source};
use crate::estimate::building;
use crate::plan;
use crate::rule::{self, EXAMPLE, FLOORS_EXAMPLE};

#[derive(Args)]
pub struct Edit {
    /// The .rules file or file of buildings to edit, or an IFC model to try the built-in rules for homes on
    #[arg(value_name = "RULES")]
    file: Option<PathBuf>,

    #[command(flatten)]
    plans: input::Plans,
}

impl Edit {
    pub fn run(mut self) -> Result<Outcome> {
        self.file.as_deref().map_or(Ok(()), usage::check_name)?;
        if let Some(model) = self.file.take_if(|path| plan::floors::are_plainly_in(path)) {
            self.plans.add(model);
        }
        let buildings = self.file.as_deref().filter(|path| building::are_in(path));
        let rules = self.file.as_deref().filter(|_| buildings.is_none());
        if let Some(path) = rules.filter(|path| plan::Format::of_input(path).is_ok()) {
            return Err(Kind::Plans.in_place_of(Kind::Rules, path).into());
        }

        #[cfg(feature = "editor")]
        let reason = match self.open(rules, buildings)? {
            crate::editor::Opened::AndClosed => return Ok(Outcome::Done),
            crate::editor::Opened::NoDisplay(reason) => reason,
        };
        #[cfg(not(feature = "editor"))]
        let reason = "This build has no editor";

        if let Some(path) = buildings {
            output::say(format_args!("{reason}, so here is the `estimate` of {}.", path.display()));
            return watched(|watch| Estimate::of(path.to_owned()).run(watch));
        }
        let (name, file) = match rules {
            Some(path) => (path.display().to_string(), input::finished_rules(path)?),
            None => (
                format!("the example, {}", self.example().name),
                rule::parse_finished(self.example())?,
            ),
        };
        output::say(format_args!("{reason}, so here is the `check` table of {name}."));
        watched(|watch| {
            let checked = Checked::new(&self.plans.origin(&file)?, file, watch)?;
            output::print(|out| checked.table(out)).map(|()| Outcome::Done)
        })
    }

    /// Returns the built-in rules that suit the plans.
    fn example(&self) -> Source<'static> {
        if self.plans.files().any(|path| path.is_dir() || plan::floors::are_in(path)) {
            FLOORS_EXAMPLE
        } else {
            EXAMPLE
        }
    }

    /// The editor opens rules with errors too, and then the host file is read for the usual unit.
    #[cfg(feature = "editor")]
    fn open(
        &self,
        rules: Option<&Path>,
        buildings: Option<&Path>,
    ) -> Result<crate::editor::Opened> {
        let text = rules
            .filter(|_| self.plans.host.is_some())
            .and_then(|path| crate::base::disk::read_text(path).ok());
        let file = text.and_then(|text| rule::parse(Source::new("", &text.text)).ok());
        let origin = self.plans.origin(&file.unwrap_or_default())?;
        crate::editor::open(rules, self.example(), buildings, &origin, self.plans.host.as_deref())
    }
}
