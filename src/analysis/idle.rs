//! This module finds parts of rules that change nothing.
//!
//! Each part is trimmed in turn, and stays trimmed if no rule then matches other plans. So all that
//! is reported of one rule can go, singly or together. Only what is proved is reported.

use super::{Analysis, Claim, Finding};
use crate::base::Result;
use crate::rule::{Path, RuleFile, Trimming};
use crate::space::{Budget, RuleRegions, shaping};

/// What it costs to try one block of a trimmed rule on the sample.
const STEPS_FOR_A_BLOCK: usize = 3000;

pub fn parts(analysis: &Analysis, budget: &Budget<'_>) -> Result<Vec<Finding>> {
    let (rule_regions, file) = (&analysis.rule_regions, analysis.file());
    let (uses, shaping) = (file.uses(), shaping(file));
    let mut findings = Vec::new();
    for rule in (0..file.rules.len()).filter(|&rule| !shaping[rule]) {
        budget.reach(rule, file.rules.len())?;
        let needing = uses.needing([rule]);
        let affected: Vec<usize> =
            rule_regions.rules().map(|(rule, _)| rule).filter(|&rule| needing[rule]).collect();
        // In a rule that matches no plan or every plan, nearly any part is idle.
        let tells_apart = |&rule: &usize| {
            analysis
                .figures(rule)
                .is_some_and(|figures| figures.tells_plans_apart() && figures.past_budget.is_none())
        };
        if affected.is_empty() || !affected.iter().all(tells_apart) {
            continue;
        }
        let excerpt = file.excerpt(affected.iter().copied(), &uses);
        let subject = excerpt.position(&file.rules[rule].name).expect("the affected rules need it");
        let mut trial = Trimmer {
            rule_regions,
            affected,
            whole: excerpt.clone(),
            excerpt,
            subject,
            idle: Vec::new(),
            budget,
        };
        trial.visit(&mut Path::new())?;
        findings.extend(
            trial
                .idle
                .into_iter()
                .rev()
                .map(|(path, trimming)| Finding::new(Claim::Idle { path, trimming }, [rule])),
        );
        if budget.is_spent() {
            findings.push(Finding::new(Claim::IdleUnfinished, [rule]));
            break;
        }
    }
    Ok(findings)
}

/// This tries the trimmings of one rule, and keeps those that change nothing.
struct Trimmer<'a> {
    rule_regions: &'a RuleRegions,
    /// The rule, if it is on, and those that use it. They are the first rules of the excerpt.
    affected: Vec<usize>,
    whole: RuleFile,
    /// The same, less what has been found idle.
    excerpt: RuleFile,
    /// Where the rule is in the excerpt.
    subject: usize,
    idle: Vec<(Path, Trimming)>,
    budget: &'a Budget<'a>,
}

impl Trimmer<'_> {
    /// Later parts go first, so that the paths of earlier ones stay as they are in the file.
    fn visit(&mut self, path: &mut Path) -> Result<()> {
        if self.trim(path, Trimming::Block)? {
            return Ok(());
        }
        let block = self.excerpt.rules[self.subject].block[&*path].clone();
        for trimming in Trimming::within(&block.form) {
            self.trim(path, trimming)?;
        }
        for part in (0..block.parts.len()).rev() {
            path.push(part);
            self.visit(path)?;
            path.pop();
        }
        Ok(())
    }

    fn trim(&mut self, path: &Path, trimming: Trimming) -> Result<bool> {
        let Some(trimmed) = self.rewritten(&self.excerpt, path, trimming)? else {
            return Ok(false);
        };
        if !self.idle.is_empty() && self.rewritten(&self.whole, path, trimming)?.is_none() {
            return Ok(false);
        }
        self.excerpt = trimmed;
        self.idle.push((path.clone(), trimming));
        Ok(true)
    }

    /// The excerpt with this trimmed, if that changes nothing.
    fn rewritten(
        &self,
        excerpt: &RuleFile,
        path: &Path,
        trimming: Trimming,
    ) -> Result<Option<RuleFile>> {
        let block = (!self.budget.is_spent())
            .then(|| trimming.apply(&excerpt.rules[self.subject].block, path));
        let Some(block) = block.flatten() else { return Ok(None) };
        let mut trimmed = excerpt.clone();
        trimmed.rule_mut(self.subject).block = block;
        let blocks: usize = trimmed.rules.iter().map(|rule| rule.block.walk().count()).sum();
        self.budget.charge(STEPS_FOR_A_BLOCK * blocks);
        Ok(self.rule_regions.is_rewrite(&self.affected, &trimmed, self.budget)?.then_some(trimmed))
    }
}
