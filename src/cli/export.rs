//! This module carries out `planwright export`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::target::{self, Force};
use super::{Outcome, input, output};
use crate::base::{Problem, Result};
use crate::prolog::{self, Found};

/// Write the rules as ISO Prolog
#[derive(Args)]
#[command(after_help = "Example:\n  planwright export house.rules -o house.pl")]
pub struct Export {
    /// The .rules file
    rules: PathBuf,
    #[command(flatten)]
    step: input::AtStep,

    /// The file to write, instead of standard output, which is also `-`
    #[arg(short, long, value_name = "FILE.pl")]
    output: Option<PathBuf>,

    /// A TOML file with the names that the receiving engine uses
    #[arg(long, value_name = "FILE")]
    host: Option<PathBuf>,

    /// Write nothing: show how the output file differs from the rules, and exit 1 if it does
    #[arg(long, requires = "output")]
    check: bool,

    /// Replace the output file without asking, even if it was edited by hand or is not an export
    #[arg(long, requires = "output", conflicts_with = "check")]
    force: bool,
}

impl Export {
    pub fn run(self) -> Result<Outcome> {
        let file = self.step.rules(&input::finished_rules(&self.rules)?.into())?;
        let host = input::host(self.host.as_deref(), &file)?;
        output::notes(&host.doubt());
        let text = prolog::Export::new(&file, &host)?.text;
        let path = self.output.as_deref().unwrap_or(Path::new("-"));
        let target = Force { force: self.force }.target(path, "pl");
        if self.check && target.is_standard {
            let problem = Problem::new("`--check` compares a file, and `-` is standard output");
            return Err(problem.hint("name the file with `-o`").into());
        } else if self.check {
            return check(path, &text);
        }
        target.refuse_inputs(self.host.iter().chain([&self.rules]))?;
        if target.is_guarded() {
            ask_leave(path, &text)?;
        }
        target.write(text.as_bytes())
    }
}

fn check(path: &Path, text: &str) -> Result<Outcome> {
    let found = Found::read(path)?;
    if found.text == text {
        return Ok(Outcome::Done);
    }
    output::diff(path, &found.text, text)?;
    let cause = found.standing.objection().map(|objection| format!(", and {objection}"));
    output::say(format_args!("{} is out of date{}", path.display(), cause.unwrap_or_default()));
    Ok(Outcome::Differs)
}

/// Fails unless the file holds nobody's work, or the user gives that up.
fn ask_leave(path: &Path, text: &str) -> Result<()> {
    let found = Found::read(path)?;
    let Some(objection) = found.standing.objection() else { return Ok(()) };
    output::diff(path, &found.text, text)?;
    let objection = format!("{} {objection}", path.display());
    if output::confirm(&format!("{objection}. Replace it?")) {
        return Ok(());
    }
    Err(target::refusal(format!("{objection}, and has been left as it is")))
}
