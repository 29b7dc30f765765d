//! This module adds up what the preferences of a file give to plans.

use rayon::prelude::*;

use super::amounts::{amount, step};
use super::evaluate::{Query, evaluate};
use super::rooms::lanes;
use super::{NodeId, PlanAnswers, PlanEvaluator, Program};
use crate::base::{Proceed, Result};
use crate::plan::{Lanes, Library, Number, Plan, PlanSet, Slot, WORD_BITS};
use crate::rule::{Rule, RuleFile};

/// The scores hold a number for each plan of a library.
#[derive(Debug)]
pub struct Scores(Vec<Number>);

/// A gain is what one preference gives one plan.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Gain {
    pub rule: usize,
    /// This is how much the plan has of what the weight is `per`.
    pub amount: Option<Number>,
    pub points: Number,
}

/// Returns the preferences that are on and finished, each with its position and its node.
pub fn preferences<'a>(file: &'a RuleFile, program: &Program) -> Vec<(usize, &'a Rule, NodeId)> {
    file.preferences()
        .filter_map(|(index, rule)| Some((index, rule, program.rule(index)?)))
        .collect()
}

/// Returns what each preference gives the plan, in the order of the file.
pub fn gains(file: &RuleFile, program: &Program, plan: &Plan) -> Vec<Gain> {
    let preferences = preferences(file, program);
    let answers =
        PlanEvaluator::new(program, preferences.iter().map(|&(.., node)| node)).look(plan);
    preferences.iter().map(|preference| gain(preference, &answers, plan)).collect()
}

pub(super) fn gain(
    &(index, rule, node): &(usize, &Rule, NodeId),
    answers: &PlanAnswers<'_>,
    plan: &Plan,
) -> Gain {
    let amount = rule.weight.per.map(|quantity| quantity.total(plan, answers.marks(node)));
    let times = amount.unwrap_or_else(|| u32::from(answers.holds(node)).into());
    Gain { rule: index, amount, points: times.times(rule.points()) }
}

pub fn score(gains: &[Gain]) -> Number {
    gains.iter().map(|gain| gain.points).sum()
}

impl Scores {
    pub fn new(
        file: &RuleFile,
        program: &Program,
        library: &Library,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let mut scores = vec![Number::ZERO; library.nothing().0.len() * Lanes::WIDTH];
        if let Some(layouts) = &library.layouts
            && file.preferences().any(|(_, rule)| rule.weight.per.is_some())
        {
            let each: Vec<Number> =
                layouts.par_iter().map(|layout| score(&gains(file, program, layout))).collect();
            library.slots().iter().zip(each).for_each(|(slot, score)| scores[slot.index()] = score);
            return Ok(Self(scores));
        }
        for (_, rule, node) in preferences(file, program) {
            // A match is a number of one digit, and a total is asked for digit by digit.
            let (mut queries, mut unit) = (vec![Query::listed(node)], rule.points());
            if let Some(quantity) = rule.weight.per {
                let (code, longest) =
                    (&library.code, library.groups.last().map_or(1, |last| last.trays));
                let of_tray = amount(quantity, code, &vec![false; code.bits()]).digits.len();
                let places = 0..of_tray + longest.next_power_of_two().ilog2() as usize;
                queries = places
                    .map(|place| Query { digit: Some((quantity, place)), ..queries[0] })
                    .collect();
                unit = step(quantity, code).times(unit);
            }
            let answers = evaluate(library, program, &queries, proceed)?;
            add(
                &mut scores,
                &Vec::from_iter(answers.iter().flat_map(|answer| answer.plans.as_deref())),
                unit,
            );
        }
        Ok(Self(scores))
    }

    pub fn of(&self, slot: Slot) -> Number {
        self.0[slot.index()]
    }

    /// Returns the positions of some plans, the highest score first. Equal ones keep their order.
    pub fn ranked(&self, library: &Library, plans: impl Iterator<Item = usize>) -> Vec<u32> {
        let mut keys =
            Vec::from_iter(plans.map(|plan| (-self.of(library.slots()[plan]), plan as u32)));
        keys.par_sort_unstable();
        keys.into_iter().map(|(_, plan)| plan).collect()
    }
}

/// Adds to each score so many units as the digits spell for its plan.
fn add(scores: &mut [Number], digits: &[&PlanSet], unit: Number) {
    scores.par_chunks_mut(WORD_BITS).enumerate().for_each(|(word, scores)| {
        for (place, digit) in digits.iter().enumerate() {
            let ones = digit.0[word / Lanes::WORDS].0[word % Lanes::WORDS];
            lanes(ones).for_each(|lane| scores[lane].0 += unit.0 << place);
        }
    });
}
