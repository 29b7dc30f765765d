//! This module finds how rules stand to one another.

use super::{Analysis, Claim, Finding};
use crate::base::Result;
use crate::space::{Budget, Count, Side};

/// Rules that match the same plans, and rules whose plans are all among another's.
pub fn pairs(analysis: &Analysis, budget: &Budget<'_>) -> Result<Vec<Finding>> {
    let (universe, space) = (&analysis.rule_regions.universe, analysis.rule_regions.space());
    let rules: Vec<_> = (analysis.rule_regions.rules())
        .filter_map(|(rule, region)| Some((rule, region.inside(), analysis.figures(rule)?)))
        .filter(|(.., figures)| figures.tells_plans_apart())
        .collect();
    let mut findings = Vec::new();
    for (done, &(first, a, of_first)) in rules.iter().enumerate() {
        budget.reach(done, rules.len())?;
        for &(second, b, of_second) in &rules[done + 1..] {
            let inside = |inner: Side<'_>, outer: Side<'_>, count: &Count, other: &Count| {
                let is_larger = count.is_exact() && other.is_exact() && count.plans > other.plans;
                let none =
                    (!is_larger).then(|| universe.emptiness(&[inner, !outer, space], budget))??;
                (none.is_exact() || universe.has_enough_hits(&[inner, space])).then_some(none)
            };
            let implies = |rules: [usize; 2], inner: Side<'_>, outer: Side<'_>, none: Count| {
                let difference = universe.search(&[outer, !inner, space], budget);
                let example = difference.example()?;
                Some(Finding::new(Claim::Implies, rules).unless(&none).shown_by(Some(example)))
            };
            let (m, n) = (&of_first.matches, &of_second.matches);
            findings.extend(match (inside(a, b, m, n), inside(b, a, n, m)) {
                (Some(only_a), Some(only_b)) => {
                    let finding = Finding::new(Claim::Equivalent, [first, second]);
                    Some(
                        finding
                            .unless(&only_a)
                            .unless(&only_b)
                            .shown_by(of_first.matching.example()),
                    )
                }
                (Some(none), None) => implies([first, second], a, b, none),
                (None, Some(none)) => implies([second, first], b, a, none),
                (None, None) => None,
            });
        }
    }
    Ok(findings)
}

/// Rules that prune some plan, but none that the others keep.
pub fn redundant(analysis: &Analysis, budget: &Budget<'_>) -> Result<Vec<Finding>> {
    let (rule_regions, pruners) = (&analysis.rule_regions, analysis.rule_regions.pruners());
    let mut findings = Vec::new();
    for (place, &(rule, passing)) in pruners.iter().enumerate() {
        budget.reach(place, pruners.len())?;
        let prunes_when = rule_regions.file.rules[rule].kind.prunes_when();
        let pruned = analysis
            .figures(rule)
            .zip(prunes_when)
            .and_then(|(figures, when)| figures.search(when).example());
        let (to_prune, others) =
            ([!passing, rule_regions.space()], [&pruners[..place], &pruners[place + 1..]].concat());
        let cover = pruned.and_then(|_| rule_regions.cover(&to_prune, &others, budget));
        let cover = cover.filter(|cover| {
            cover.uncovered.is_exact() || rule_regions.universe.has_enough_hits(&to_prune)
        });
        findings.extend(cover.map(|cover| {
            Finding::new(Claim::Redundant { by: cover.rules }, [rule])
                .unless(&cover.uncovered)
                .shown_by(pruned)
        }));
    }
    Ok(findings)
}
