//! `planwright export`

use std::path::{Path, PathBuf};

use clap::Args;

use super::{Outcome, input, output};
use crate::base::{Problem, Result};
use crate::prolog::{self, Found};

/// Write the rules as ISO Prolog
#[derive(Args)]
#[command(after_help = "Example:\n  planwright export house.rules -o house.pl")]
pub struct Export {
    /// The .rules file
    rules: PathBuf,

    /// The file to write, instead of standard output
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
        let file = input::finished_rules(&self.rules)?;
        let text = prolog::Export::new(&file, &input::host(self.host.as_deref(), &file)?)?.text;
        match &self.output {
            None => output::print(|out| out.write_all(text.as_bytes()))?,
            Some(path) if self.check => return check(path, &text),
            Some(path) => {
                let mut inputs = self.host.iter().chain([&self.rules]);
                inputs.try_for_each(|input| output::spare(path, input))?;
                if !self.force {
                    ask_leave(path, &text)?;
                }
                return output::write(path, text.as_bytes());
            }
        }
        Ok(Outcome::Done)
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
    Err(Problem::new(format!("{objection}, and has been left as it is"))
        .hint("choose another name, or replace it with `--force`")
        .into())
}
