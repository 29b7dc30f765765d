//! This module carries out `planwright pin`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::progress::ProgressDisplay;
use super::{Outcome, input, output};
use crate::base::{Result, disk};
use crate::rule::{self, Fate};

/// Say that plans must be kept, or must be pruned, by pinning them in the rules file
#[derive(Args)]
#[command(after_help = "Example:\n  planwright pin house.rules pruned p7 p12")]
pub struct Pin {
    /// The .rules file, which is rewritten in the canonical layout
    rules: PathBuf,
    /// What must become of the plans
    must_be: MustBe,
    /// The ids of plans in the library, or else of pinned plans
    #[arg(required = true)]
    plan_ids: Vec<String>,
    #[command(flatten)]
    plans: input::NamedPlans,
}

#[derive(Clone, Copy, ValueEnum)]
enum MustBe {
    Kept,
    Pruned,
    /// Take their pins out
    Unpinned,
}

impl Pin {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let (mut file, found) = input::rules_with_text(&self.rules, rule::parse)?;
        let must_be = match self.must_be {
            MustBe::Kept => Some(Fate::Kept),
            MustBe::Pruned => Some(Fate::Pruned),
            MustBe::Unpinned => None,
        };
        let before = file.pins.clone();
        self.plans
            .find(&self.plan_ids, &file, watch)?
            .iter()
            .for_each(|plan| file.set_pin(plan, must_be));
        file.check()?;
        if file.pins != before {
            let line_end = if found.contains("\r\n") { "\r\n" } else { "\n" };
            disk::write(&self.rules, file.to_string().replace('\n', line_end).as_bytes())?;
        }
        let kept = file.pins.iter().filter(|pin| pin.must_be == Fate::Kept).count();
        output::say(format_args!(
            "{}: {kept} pinned as kept, {} as pruned",
            self.rules.display(),
            file.pins.len() - kept
        ));
        Ok(Outcome::Done)
    }
}
