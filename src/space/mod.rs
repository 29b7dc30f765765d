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
use crate::plan::{self, Item, Library, Vocabulary};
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
    /// These are files and folders, with the words that any Prolog facts are in.
    Files(Vec<PathBuf>, Vocabulary),
    Space(Sampling),
    /// These are the traced houses that are built in, to try rules about floor plans on.
    Houses,
}

impl Origin {
    /// Whether two versions of a file have the same library.
    pub fn same_library(&self, a: &RuleFile, b: &RuleFile) -> bool {
        match self {
            Self::Files(..) | Self::Houses => {
                a.terms() == b.terms()
                    && a.has_floors() == b.has_floors()
                    && a.trays == b.trays
                    && a.unread_fields() == b.unread_fields()
            }
            Self::Space(_) => same_space(a, b) && a.has_floors() == b.has_floors(),
        }
    }

    /// Returns about so many of the first plans, if the whole library might be a wait.
    pub fn start(
        &self,
        rules: &RuleFile,
        plans: usize,
        proceed: Proceed<'_>,
    ) -> Result<Option<Library>> {
        match self {
            Self::Space(sampling) if sampling.count > plans => {
                Self::Space(Sampling { count: plans, ..*sampling })
                    .library(rules, proceed)
                    .map(Some)
            }
            Self::Files(paths, vocabulary) if rules.item() == Item::Tray => {
                // A fault is left to the whole reading, since later rows may change what the first mean.
                Ok(plan::read_start(paths, &rules.dialect(vocabulary.clone()), plans, proceed)
                    .ok()
                    .flatten())
            }
            _ => Ok(None),
        }
    }

    pub fn library(&self, rules: &RuleFile, proceed: Proceed<'_>) -> Result<Library> {
        match self {
            Self::Files(paths, _) if rules.has_floors() => {
                plan::read_floors(paths, rules.unit(), proceed)
            }
            Self::Houses if rules.has_floors() => {
                Ok(Library::of_floor_plans(plan::floors::houses(), rules.unit()))
            }
            Self::Houses => Err(Problem::new(
                "the traced houses are floor plans, and these rules do not say `floors`",
            )
            .into()),
            Self::Files(..) if rules.style.is_some() => {
                let problem = Problem::new(
                    "these rules are about the rooms of a style, and take no file of plans",
                );
                Err(problem.hint("leave out the file of plans, or for floor plans, write `floors` in place of the style").into())
            }
            Self::Files(paths, vocabulary) => {
                plan::read_all(paths, &rules.dialect(vocabulary.clone()), proceed)
            }
            Self::Space(sampling) => {
                generate::library(rules, *sampling, Limits::default(), proceed)
            }
        }
    }
}
