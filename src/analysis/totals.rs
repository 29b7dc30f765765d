//! This module counts the plans of the space and the kept ones, with why there are none or why they
//! are estimates.

use super::{Claim, Finding};
use crate::base::{Proceed, Progress, Result};
use crate::space::{Budget, Count, RuleRegions, Side, contradiction};

const COUNTING: Progress = Progress { doing: "Counting the kept plans", done: 0, total: 1 };

/// The totals count the plans of the space, and those that are kept.
pub struct Totals {
    pub space: Count,
    pub kept: Count,
    pub findings: Vec<Finding>,
}

impl Totals {
    pub fn new(rule_regions: &RuleRegions, proceed: Proceed<'_>) -> Result<Self> {
        let (universe, pruners) = (&rule_regions.universe, rule_regions.pruners());
        let count =
            |sides: &[Side<'_>]| universe.count(sides, rule_regions.limits, COUNTING, proceed);
        let (space, _) = count(&[rule_regions.space()])?;
        let past = |(rule, trays)| Finding::new(Claim::TooIntricate { trays }, [rule]);
        let mut findings: Vec<Finding> = rule_regions.left_out().into_iter().map(past).collect();

        if space.is_zero()
            && let Some(cover) = contradiction(&rule_regions.file, rule_regions.limits, proceed)?
        {
            findings
                .push(Finding::of_cover(cover, |is_smallest| Claim::Contradiction { is_smallest }));
            return Ok(Self { kept: space.clone(), space, findings });
        }
        // A few rules may be proved to prune everything where all together are past the budget.
        let cover = Budget::spend(rule_regions.limits, COUNTING, proceed, |budget| {
            Ok(rule_regions.cover(&[rule_regions.space()], &pruners, budget))
        })?;
        let mut cover = cover.filter(|cover| !cover.rules.is_empty());
        let sides: Vec<Side<'_>> =
            pruners.iter().map(|&(_, passing)| passing).chain([rule_regions.space()]).collect();
        let (kept, limit) = match &cover {
            Some(cover) if cover.uncovered.is_exact() => (Count::default(), None),
            _ => count(&sides)?,
        };
        cover.take_if(|_| !kept.is_zero());
        findings.extend(cover.map(|cover| {
            Finding::of_cover(cover, |is_smallest| Claim::PrunesEverything { is_smallest })
        }));
        findings.extend(limit.and_then(|limit| {
            Some(Finding::new(
                Claim::TooIntricateTogether { trays: limit.trays },
                [pruners.get(limit.side)?.0],
            ))
        }));
        Ok(Self { space, kept, findings })
    }
}
