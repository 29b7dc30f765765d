//! This module carries out `planwright fmt`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::{Outcome, input, output};
use crate::base::{Result, disk};
use crate::rule;

/// Rewrite .rules files in the canonical layout, keeping their comments
#[derive(Args)]
#[command(after_help = "Example:\n  planwright fmt --check house.rules")]
pub struct Fmt {
    /// The .rules files
    #[arg(required = true)]
    rules: Vec<PathBuf>,

    /// Write nothing: show what would change, and exit 1 if anything would
    #[arg(long)]
    check: bool,
}

impl Fmt {
    pub fn run(self) -> Result<Outcome> {
        // All are read first, so that a bad file stops the command before it changes any.
        let texts: Vec<(String, String)> =
            self.rules.iter().map(|path| both_texts(path)).collect::<Result<_>>()?;
        let mut outcome = Outcome::Done;
        for (path, (found, canonical)) in
            self.rules.iter().zip(texts).filter(|(_, (found, new))| found != new)
        {
            if self.check {
                output::diff(path, &found, &canonical)?;
                outcome = Outcome::Differs;
            } else {
                disk::write(path, canonical.as_bytes())?;
                output::say(format_args!("formatted {}", path.display()));
            }
        }
        Ok(outcome)
    }
}

/// The text of a file, and its canonical text.
fn both_texts(path: &Path) -> Result<(String, String)> {
    input::rules_with_text(path, rule::parse).map(|(file, found)| (found, file.to_string()))
}
