//! This module holds what other Rust programs may rely on.

#![warn(missing_docs)]

use std::fmt;
use std::path::Path;

use crate::base::{self, ALWAYS, Source, disk};
use crate::engine::{Detail, Verdicts};
use crate::plan::Vocabulary;
use crate::prolog::{Export, Host};
use crate::review;
use crate::rule::{self, RuleFile};
use crate::space::{Origin, Sampling};

/// This is a `.rules` file that is ready to be evaluated. It displays as its canonical text.
#[derive(Debug, Clone)]
pub struct Rules(RuleFile);

/// A summary says what rules do to a library of plans.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// How many plans the library has.
    pub plans: usize,
    /// How many of them no rule prunes.
    pub kept: usize,
    /// The rules that are on, in the order of their file.
    pub rules: Vec<RuleSummary>,
    /// What was assumed or passed over in reading a file of plans, as sentences for the user.
    pub remarks: Vec<String>,
}

/// This says what one rule does to a library of plans.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuleSummary {
    /// The rule's name.
    pub name: String,
    /// How many plans it matches.
    pub matches: usize,
    /// How many it prunes.
    pub prunes: usize,
    /// How many it prunes that no other rule does.
    pub prunes_alone: usize,
}

/// An error describes bad input. It displays with its place, its cause and what to do, in words
/// that may change.
#[derive(Debug, Clone)]
pub struct Error(base::Error);

impl Rules {
    /// Parses the text of a `.rules` file. A draft is an error, unless it is off and unused.
    pub fn parse(text: &str) -> Result<Self, Error> {
        rule::parse_finished(Source::new("the rules", text)).map(Self).map_err(Error)
    }

    /// Reads and parses a `.rules` file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let (name, file) = (path.as_ref().display().to_string(), disk::read_text(path.as_ref()));
        rule::parse_finished(Source::new(&name, &file.map_err(Error)?.text))
            .map(Self)
            .map_err(Error)
    }

    /// Checks the plans of a file, in the form that its ending names, or of a folder.
    pub fn check_file(&self, plans: impl AsRef<Path>) -> Result<Summary, Error> {
        self.check(&Origin::Files(vec![plans.as_ref().to_owned()], Vocabulary::default()))
            .map_err(Error)
    }

    /// Checks up to `count` plans of the space, from 1 to 20 million. A seed always gives the same plans.
    pub fn check_sample(&self, count: usize, seed: u64) -> Result<Summary, Error> {
        if !(1..=Sampling::MOST).contains(&count) {
            let problem =
                format!("a sample has 1 to {} plans", base::words::thousands(Sampling::MOST));
            return Err(Error(base::Problem::new(problem).into()));
        }
        self.check(&Origin::Space(Sampling { count, seed })).map_err(Error)
    }

    /// The rules as ISO Prolog, as `planwright export` writes them.
    pub fn to_prolog(&self) -> Result<String, Error> {
        Export::new(&self.0, &Host::default()).map(|export| export.text).map_err(Error)
    }

    fn check(&self, origin: &Origin) -> base::Result<Summary> {
        let library = origin.library(&self.0, ALWAYS)?;
        let verdicts = Verdicts::new(&self.0, &library, Detail::ActiveRules, &[], ALWAYS)?;
        let rules = self.0.active().filter_map(|(index, rule)| {
            verdicts.rule(index).map(|verdict| RuleSummary {
                name: rule.name.clone(),
                matches: verdict.matches,
                prunes: verdict.prunes,
                prunes_alone: verdict.prunes_alone,
            })
        });
        let (plans, kept) = (library.len(), verdicts.kept_count);
        Ok(Summary {
            plans,
            kept,
            rules: rules.collect(),
            remarks: [review::label_warnings(&self.0, &library), library.remarks].concat(),
        })
    }
}

impl fmt::Display for Rules {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl std::error::Error for Error {}
