//! This module finds how the figure that a block tests is spread over the plans of a library.
//!
//! The block is tried with many thresholds at once. They share its sums, so each costs only a
//! comparison, and a distance, which has no one figure for a plan, needs nothing of its own.

use std::collections::BTreeSet;

use crate::base::{Proceed, Result};
use crate::engine::{self, Program, Query};
use crate::plan::{Library, Number, Quantity};
use crate::rule::{Block, Comparator, Form, Kind, Reading, RuleFile};

const MOST_BINS: i128 = 40;
/// Every total is less than a thousandth doubled so often.
const DOUBLINGS: u32 = 50;

/// A spread counts the plans in bins of one width.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Spread {
    /// This is where the first bin starts.
    pub start: Number,
    pub width: Number,
    /// A threshold that is dragged moves by so much.
    pub step: Number,
    pub plans: Vec<usize>,
}

impl Spread {
    /// Returns the rules whose first is a block with its threshold set aside, unless it has none.
    /// Equal results have equal spreads.
    pub fn subject(file: &RuleFile, block: &Block) -> Option<RuleFile> {
        block.form.quantity().filter(|_| block.holes() == 0)?;
        // Among several distances, the one that decides depends on which way the condition points.
        let comparator = match (&block.form, block.form.condition()?.reading()?) {
            (
                Form::Distance(_),
                Reading::Compared(Comparator::AtMost | Comparator::FewerThan, _),
            ) => Comparator::FewerThan,
            _ => Comparator::AtLeast,
        };
        let used = BTreeSet::from_iter(block.used_names().filter_map(|name| file.position(name)));
        let mut subject = file.excerpt(used, &file.uses());
        let form = block.form.with_condition(Reading::Compared(comparator, Number::ZERO).into());
        subject.add_rule(0, Kind::Match, "spread", Block::new(form, block.parts.clone()));
        Some(subject)
    }

    pub fn new(subject: &RuleFile, library: &Library, proceed: Proceed<'_>) -> Result<Self> {
        let form = &subject.rules[0].block.form;
        let reaching = |thresholds: &[Number]| reaching(subject, library, thresholds, proceed);
        let bins = |start: Number, width: Number, step: Number| {
            let edges =
                Vec::from_iter((0..=MOST_BINS + 1).map(|edge| start + Number(edge * width.0)));
            let reaching = reaching(&edges)?;
            let plans = reaching.windows(2).map(|pair| pair[0].saturating_sub(pair[1])).collect();
            Ok(Self { start, width, step, plans })
        };
        let grain = match form.quantity() {
            _ if matches!(form, Form::Share { .. }) => {
                let spread: Result<Self> = bins(Number::ZERO, 5.into(), Number::ONE);
                return spread.map(|spread| Self { plans: spread.plans[..=20].to_vec(), ..spread });
            }
            Some(Quantity::Items(_)) => Number::ONE,
            Some(quantity) if library.layouts.is_none() => engine::step(quantity, &library.code),
            _ => Number::THOUSANDTH,
        };
        let ladder =
            Vec::from_iter((0..=DOUBLINGS).map(|power| Number(Number::THOUSANDTH.0 << power)));
        let above = reaching(&ladder)?;
        let top = ladder[above.partition_point(|&plans| plans > above[above.len() - 1])];
        let rough = bins(Number::ZERO, round_width(top, Number::THOUSANDTH), grain)?.trimmed();
        let width = round_width(rough.end() - rough.start, grain);
        let step = if grain.0 * 8 >= width.0 {
            grain
        } else {
            round_width(Number(width.0 * 4), Number::THOUSANDTH)
        };
        let step = Some(step)
            .filter(|step| step.0 % Number::THOUSANDTH.0 == 0)
            .unwrap_or(Number::THOUSANDTH);
        Ok(bins(Number(rough.start.0 / width.0 * width.0), width, step)?.trimmed())
    }

    /// Returns where the last bin ends.
    pub fn end(&self) -> Number {
        self.start + Number(self.plans.len() as i128 * self.width.0)
    }

    /// Drops the empty bins at both ends.
    fn trimmed(mut self) -> Self {
        while self.plans.pop_if(|plans| *plans == 0).is_some() {}
        let empty = self.plans.iter().take_while(|&&plans| plans == 0).count();
        self.plans.drain(..empty);
        Self { start: self.start + Number(empty as i128 * self.width.0), ..self }
    }
}

/// Returns a width with which the bins cover a range. Where the figures are coarse it is a multiple
/// of their grain, as otherwise some bins would hold more possible figures than others.
fn round_width(range: Number, grain: Number) -> Number {
    let least = (range.0 + MOST_BINS - 1) / MOST_BINS;
    if least <= 8 * grain.0 && grain.0 % Number::THOUSANDTH.0 == 0 {
        return Number(((least + grain.0 - 1) / grain.0).max(1) * grain.0);
    }
    Number::round_at_least(Number(least))
}

/// Counts the plans whose figure is at least each threshold.
fn reaching(
    subject: &RuleFile,
    library: &Library,
    thresholds: &[Number],
    proceed: Proceed<'_>,
) -> Result<Vec<usize>> {
    let (mut file, block) = (subject.clone(), &subject.rules[0].block);
    let Some(Reading::Compared(comparator, _)) =
        block.form.condition().and_then(|condition| condition.reading())
    else {
        unreachable!("a subject compares with one number")
    };
    for &threshold in thresholds {
        let form = block.form.with_condition(Reading::Compared(comparator, threshold).into());
        file.add_rule(
            file.rules.len(),
            Kind::Match,
            &threshold.to_string(),
            Block::new(form, block.parts.clone()),
        );
    }
    let program = Program::new(&file);
    let nodes = (subject.rules.len()..file.rules.len()).filter_map(|rule| program.rule(rule));
    let answers =
        engine::evaluate(library, &program, &Vec::from_iter(nodes.map(Query::counted)), proceed)?;
    let plans = |count: usize| {
        if comparator == Comparator::AtLeast { count } else { library.len() - count }
    };
    let mut counts = Vec::from_iter(answers.iter().map(|answer| plans(answer.count)));
    // A block that uses a draft has no answers.
    counts.resize(thresholds.len(), 0);
    Ok(counts)
}
