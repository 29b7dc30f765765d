//! The arguments that say which rules and which plans a command works on.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::RangedU64ValueParser;

use crate::base::{Result, Source, disk};
use crate::rule::{self, RuleFile};
use crate::space::{Origin, Sampling};

const MOST_PLANS: u64 = 20_000_000;

#[derive(Args)]
pub struct Plans {
    /// Read the plans from a .plans, .jsonl or .json file, instead of generating them from the space
    #[arg(long, value_name = "FILE", conflicts_with_all = ["count", "seed"])]
    plans: Option<PathBuf>,

    /// How many plans to generate
    #[arg(long, value_name = "N", default_value_t = Sampling::default().count, value_parser = RangedU64ValueParser::<usize>::new().range(1..=MOST_PLANS))]
    count: usize,

    /// The same seed gives the same plans
    #[arg(long, value_name = "S", default_value_t = Sampling::default().seed)]
    seed: u64,
}

impl Plans {
    pub fn origin(self) -> Origin {
        self.plans
            .map_or(Origin::Space(Sampling { count: self.count, seed: self.seed }), Origin::File)
    }
}

/// Reads rules that are to be evaluated or exported.
pub fn finished_rules(path: &Path) -> Result<RuleFile> {
    rule::parse_finished(Source::new(&path.display().to_string(), &disk::read_text(path)?))
}
