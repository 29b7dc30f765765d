//! This module carries out `planwright example`.

use clap::Args;
use clap::builder::PossibleValuesParser;

use super::{Outcome, output};
use crate::base::{Result, Source};
use crate::rule::EXAMPLES;

fn stem(example: Source<'static>) -> &'static str {
    example.name.trim_end_matches(".rules")
}

/// Print one of the built-in examples, to start from
#[derive(Args)]
#[command(after_help = "Example:\n  planwright example first > house.rules")]
pub struct Example {
    /// Which one
    #[arg(default_value = stem(EXAMPLES[0]), value_parser = PossibleValuesParser::new(EXAMPLES.map(stem)))]
    name: String,
}

impl Example {
    pub fn run(self) -> Result<Outcome> {
        let mut named = EXAMPLES.into_iter().filter(|&example| stem(example) == self.name);
        output::print(|out| named.try_for_each(|example| out.write_all(example.text.as_bytes())))?;
        Ok(Outcome::Done)
    }
}
