//! `planwright export`

use std::path::PathBuf;

use clap::Args;

use super::{Outcome, input, output};
use crate::base::{Result, disk};
use crate::prolog::{self, Host};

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
}

impl Export {
    pub fn run(self) -> Result<Outcome> {
        let file = input::finished_rules(&self.rules)?;
        let host = self.host.as_deref().map(Host::read).transpose()?.unwrap_or_default();
        let text = prolog::export(&file, &host)?;
        match &self.output {
            None => output::print(|out| out.write_all(text.as_bytes()))?,
            Some(path) if self.check => {
                let found = if path.exists() { disk::read_text(path)? } else { String::new() };
                if found != text {
                    output::diff(path, &found, &text)?;
                    output::say(format_args!("{} is out of date", path.display()));
                    return Ok(Outcome::Differs);
                }
            }
            Some(path) => {
                self.host
                    .iter()
                    .chain([&self.rules])
                    .try_for_each(|input| output::spare(path, input))?;
                disk::write(path, text.as_bytes())?;
                output::say(format_args!("wrote {}", path.display()));
            }
        }
        Ok(Outcome::Done)
    }
}
