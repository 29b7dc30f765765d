//! This module sets plans side by side, with their measures, scores and differences.

use super::{Changes, explain};
use crate::base::words;
use crate::engine::{self, Gain, Program};
use crate::plan::{Number, Plan, Quantity};
use crate::rule::RuleFile;

/// More plans than this are too small to judge on one screen.
pub const MOST_COMPARED: usize = 4;

/// This is what there is to say of one plan among those that are compared.
pub struct Compared {
    pub plan: Plan,
    pub pruned_by: Vec<usize>,
    pub measures: Vec<(Quantity, Number)>,
    pub gains: Vec<Gain>,
    /// These lead to it from the first plan. A layout has none.
    pub changes: Changes,
}

pub fn compare(file: &RuleFile, plans: &[Plan]) -> Vec<Compared> {
    let program = Program::new(file);
    let compared = |plan: &Plan| {
        let total = |quantity: Quantity| (quantity, quantity.total(plan, &vec![true; plan.len()]));
        Compared {
            plan: plan.clone(),
            pruned_by: explain::pruning(file, &explain::verdicts(&program, file.rules.len(), plan)),
            measures: Quantity::all(file.schema()).into_iter().map(total).collect(),
            gains: engine::gains(file, &program, plan),
            changes: Changes::between(&plans[0], plan, file.terms()),
        }
    };
    plans.iter().map(compared).collect()
}

/// Returns rows of a name and a cell for each plan. A figure comes with its difference from the first.
pub fn table(file: &RuleFile, plans: &[Compared]) -> Vec<(String, Vec<String>)> {
    let Some(first) = plans.first() else { return Vec::new() };
    let figures = |of: &dyn Fn(&Compared) -> Number, label: &dyn Fn(Number) -> String| {
        let cell = |plan: &Compared| match of(plan) - of(first) {
            Number::ZERO => label(of(plan)),
            more => format!(
                "{} ({}{})",
                label(of(plan)),
                if more > Number::ZERO { "+" } else { "" },
                more.grouped()
            ),
        };
        Vec::from_iter(plans.iter().map(cell))
    };
    let measures = first.measures.iter().enumerate().map(|(row, &(quantity, _))| {
        let name = words::capitalised(&words::spoken(quantity.word()));
        (name, figures(&|plan| plan.measures[row].1, &|amount| quantity.label(amount, file.unit())))
    });
    let score = (!first.gains.is_empty()).then(|| {
        ("Score".to_owned(), figures(&|plan| engine::score(&plan.gains), &Number::grouped))
    });
    let gains = first.gains.iter().enumerate().map(|(row, gain)| {
        (
            file.name(gain.rule),
            plans.iter().map(|plan| explain::gain_words(file, plan.gains[row])).collect(),
        )
    });
    measures.chain(score).chain(gains).collect()
}
