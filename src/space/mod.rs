//! This module holds the plans of a `space`: all of them at once as decision diagrams, and
//! libraries drawn from those.
//!
//! An [`encoding`] spells plans as bits, which a [`diagram`] tests. The [`shape`] of a space is a
//! diagram for each number of trays, and a [`plan_sampler`] draws its plans. In a [`universe`], sets of
//! plans are combined, counted and searched: exactly while the [`budget`] lasts, and on a sample
//! after that. [`rule_regions`] holds such a set for each rule, and among the [`kept`] plans,
//! [`best`] finds the highest scores and [`nearest`] the fewest changes.

mod best;
mod budget;
mod count;
mod cover;
mod diagram;
mod encoding;
mod first_version;
mod generate;
mod kept;
mod layouts;
mod nearest;
mod plan_sampler;
mod region;
mod rule_regions;
mod sampling;
mod shape;
mod shuffle;
#[cfg(test)]
mod tests;
mod universe;

use std::path::PathBuf;

use crate::base::{Problem, Proceed, Result};
use crate::plan::{self, Library, Vocabulary};
use crate::rule::RuleFile;
pub use best::{Best, Wanted};
pub use budget::{Budget, Limits};
pub use count::Count;
pub use cover::{Cover, conflict, contradiction};
pub use kept::KeptPlans;
pub use nearest::Nearest;
pub use rule_regions::RuleRegions;
pub use sampling::Sampling;

pub use region::{Example, Region, Search, Side};
pub use shape::{MOST_LOTS, generating, same_space, shaping};

/// The origin says whether plans are read from a file or generated from the space.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Origin {
    /// With the words that it is in, if it holds Prolog facts.
    File(PathBuf, Vocabulary),
    Space(Sampling),
}

impl Origin {
    /// Whether two versions of a file have the same library.
    pub fn same_library(&self, a: &RuleFile, b: &RuleFile) -> bool {
        match self {
            Self::File(..) => {
                a.terms() == b.terms()
                    && a.trays == b.trays
                    && a.unread_fields() == b.unread_fields()
            }
            Self::Space(_) => same_space(a, b),
        }
    }

    pub fn library(&self, rules: &RuleFile, proceed: Proceed<'_>) -> Result<Library> {
        match self {
            Self::File(..) if rules.style.is_some() => {
                let problem = Problem::new(
                    "these rules are about the rooms of a style, and a file of plans has trays",
                );
                Err(problem.hint("leave out the file of plans").into())
            }
            Self::File(path, vocabulary) => {
                let dialect = rules.dialect(vocabulary.clone());
                plan::read(path, &dialect, proceed)
            }
            Self::Space(sampling) => {
                generate::library(rules, *sampling, Limits::default(), proceed)
            }
        }
    }
}
