//! This module carries out `planwright example`.

use clap::Args;
use clap::builder::PossibleValuesParser;

use super::{Outcome, output};
use crate::base::{Result, Source};
use crate::house::tiles;
use crate::plan::floors;
use crate::rule::EXAMPLES;

const HOUSES: &str = "houses";
const TILES: &str = "tiles";

fn stem(example: Source<'static>) -> &'static str {
    example.name.trim_end_matches(".rules")
}

/// Print one of the built-in examples, to start from
#[derive(Args)]
#[command(after_help = "Example:\n  planwright example first > house.rules")]
pub struct Example {
    /// Which one; `houses` is traced floor plans as JSON lines, to try `homes` on, and `tiles` is the file that furnishes houses
    #[arg(default_value = stem(EXAMPLES[0]), value_parser = PossibleValuesParser::new(EXAMPLES.map(stem).into_iter().chain([HOUSES, TILES])))]
    name: String,
}

impl Example {
    pub fn run(self) -> Result<Outcome> {
        let rules = EXAMPLES
            .into_iter()
            .filter(|&example| stem(example) == self.name)
            .map(|example| example.text);
        let mut texts = rules
            .chain((self.name == TILES).then_some(tiles::EXAMPLE.text))
            .chain(floors::HOUSES.into_iter().filter(|_| self.name == HOUSES));
        output::print(|out| texts.try_for_each(|text| out.write_all(text.as_bytes())))?;
        Ok(Outcome::Done)
    }
}
