//! This module works out what can be said of rules over all plans of their space: counts, findings
//! and differences.

pub mod diff;
mod figures;
mod finding;
mod idle;
mod relations;
#[cfg(test)]
mod tests;
mod totals;
mod wording;

use std::sync::Arc;

use rayon::prelude::*;

use crate::base::{Proceed, Progress, Result};
use crate::engine::{NodeId, PlanEvaluator};
use crate::review::Outcome;
use crate::rule::{Kind, RuleFile};
use crate::space::{Budget, Count, Example, Limits, RuleRegions};
pub use figures::Figures;
pub use finding::{Claim, Finding};
use totals::Totals;
pub use wording::Phrase;

/// A finder looks for findings of one kind.
type Finder = fn(&Analysis, &Budget<'_>) -> Result<Vec<Finding>>;

const FINDERS: [(&str, Finder); 3] = [
    ("Comparing rules", relations::pairs),
    ("Looking for redundant rules", relations::redundant),
    ("Looking for idle parts", idle::parts),
];

/// An analysis holds the counts and the findings for the whole space of a file.
pub struct Analysis {
    pub space: Count,
    pub kept: Count,
    /// The weightiest first.
    pub findings: Vec<Finding>,
    /// In the order of the file. Drafts, `generate` rules and rules that are `off` have none.
    figures: Vec<Option<Arc<Figures>>>,
    rule_regions: RuleRegions,
}

impl Analysis {
    /// Rules that have not changed since an `earlier` one are not counted again.
    pub fn new(
        file: Arc<RuleFile>,
        earlier: Option<&Self>,
        limits: Limits,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let rule_regions =
            RuleRegions::new(file, earlier.map(|earlier| &earlier.rule_regions), limits, proceed)?;
        let (figures, totals) = rayon::join(
            || figures::of_rules(&rule_regions, earlier, proceed),
            || Totals::new(&rule_regions, proceed),
        );
        let Totals { space, kept, mut findings } = totals?;
        let mut analysis =
            Self { space, kept, findings: Vec::new(), figures: figures?, rule_regions };
        // A rule that is past the budget by itself is said to be so by its own finding.
        findings.retain(|finding| match finding.claim {
            Claim::TooIntricateTogether { trays } => analysis
                .figures(finding.rules[0])
                .and_then(|figures| figures.past_budget)
                .is_none_or(|own| own > trays),
            _ => true,
        });

        // Each kind of question has a budget of its own, so that one cannot starve another.
        let find = |(doing, find): (&'static str, Finder)| {
            Budget::spend(limits, Progress { doing, done: 0, total: 1 }, proceed, |budget| {
                find(&analysis, budget)
            })
        };
        let found = FINDERS.into_par_iter().map(find).collect::<Result<Vec<_>>>()?;
        findings.extend(found.into_iter().flatten().chain(figures::findings(&analysis)));
        findings.sort_by_key(|finding| finding.claim.weight());
        analysis.findings = findings;
        Ok(analysis)
    }

    pub fn file(&self) -> &Arc<RuleFile> {
        &self.rule_regions.file
    }

    pub fn regions(&self) -> &RuleRegions {
        &self.rule_regions
    }

    pub fn figures(&self, rule: usize) -> Option<&Figures> {
        self.figures.get(rule)?.as_deref()
    }

    /// The rules for which a library has no plan to show, though the space has. The outcome is of the same file.
    pub fn rare(&self, outcome: &Outcome) -> impl Iterator<Item = Finding> {
        (0..self.figures.len()).filter_map(|rule| {
            let (figures, verdict) = (self.figures(rule)?, outcome.verdicts.rule(rule)?);
            let (is_matching, in_space) = match self.file().rules[rule].kind {
                _ if verdict.matches == 0 => (true, figures.matches.clone()),
                Kind::Require if verdict.prunes == 0 => {
                    (false, self.space.without(&figures.matches))
                }
                _ => return None,
            };
            let example = figures.search(is_matching).example()?;
            Some(
                Finding::new(Claim::Rare { is_matching, in_space }, [rule]).shown_by(Some(example)),
            )
        })
    }

    /// For each tray of a finding's example, whether it is why the plan is one.
    pub fn outline(&self, finding: &Finding) -> Vec<bool> {
        let program = &self.rule_regions.program;
        let outline = |(example, node): (&Example, NodeId)| {
            PlanEvaluator::new(program, [node]).look(&example.plan).evidence(node)
        };
        finding
            .example
            .as_ref()
            .zip(program.rule(finding.exemplified()))
            .map(outline)
            .unwrap_or_default()
    }

    /// In an empty space no rule matches anything, which is not worth telling rule by rule.
    pub fn worth_reporting(&self) -> &[Finding] {
        let is_empty = self
            .findings
            .first()
            .is_some_and(|first| matches!(first.claim, Claim::Contradiction { .. }));
        &self.findings[..if is_empty { 1 } else { self.findings.len() }]
    }
}
