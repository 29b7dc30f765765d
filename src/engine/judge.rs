//! This module judges plans one by one, for a search that makes them as it goes.

use super::scores::{gain, preferences};
use super::{NodeId, PlanEvaluator, Program};
use crate::plan::{Number, Plan};
use crate::rule::{Kind, Rule, RuleFile};

/// A judge holds the rules of a file that are on and finished.
pub struct Judge<'a> {
    /// Each comes with its position, and with whether it is a match that fails it.
    pruners: Vec<(usize, NodeId, bool)>,
    preferences: Vec<(usize, &'a Rule, NodeId)>,
    evaluator: PlanEvaluator<'a>,
}

impl<'a> Judge<'a> {
    pub fn new(file: &'a RuleFile, program: &'a Program) -> Self {
        let pruner = |(index, rule): (usize, &Rule)| {
            let when = rule.kind.prunes_when().or((rule.kind == Kind::Generate).then_some(false))?;
            Some((index, program.rule(index)?, when))
        };
        let (pruners, preferences) =
            (Vec::from_iter(file.active().filter_map(pruner)), preferences(file, program));
        let nodes = pruners
            .iter()
            .map(|&(_, node, _)| node)
            .chain(preferences.iter().map(|&(.., node)| node));
        Self { evaluator: PlanEvaluator::new(program, nodes), pruners, preferences }
    }

    /// Returns the plan's score, or the first rule that prunes it or would not generate it.
    pub fn score(&self, plan: &Plan) -> Result<Number, usize> {
        let answers = self.evaluator.look(plan);
        match self.pruners.iter().find(|&&(_, node, when)| answers.holds(node) == when) {
            Some(&(rule, ..)) => Err(rule),
            None => Ok(self
                .preferences
                .iter()
                .map(|preference| gain(preference, &answers, plan).points)
                .sum()),
        }
    }
}
