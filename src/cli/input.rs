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

    /// How many plans to generate [default: 1000000]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=MOST_PLANS))]
    count: Option<usize>,

    /// The same seed gives the same plans
    #[arg(long, value_name = "S", default_value_t = Sampling::default().seed)]
    seed: u64,
}

impl Plans {
    pub fn origin(self) -> Origin {
        self.origin_of(Sampling::default().count)
    }

    /// With another default for the count.
    pub fn origin_of(self, usual_count: usize) -> Origin {
        let sampling = Sampling { count: self.count.unwrap_or(usual_count), seed: self.seed };
        self.plans.map_or(Origin::Space(sampling), Origin::File)
    }
}

/// Reads rules that are to be evaluated or exported.
pub fn finished_rules(path: &Path) -> Result<RuleFile> {
    rule::parse_finished(Source::new(&path.display().to_string(), &disk::read_text(path)?))
}
