//! This module finds which rules cost the most plans of a library, and what relaxing them brings back.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Outcome;
use crate::base::{Proceed, Progress, Result};
use crate::engine::{self, Detail, RuleVerdict, Verdicts};
use crate::plan::{Library, Number, PlanSet, Quantity};
use crate::rule::{Form, Path, Reading};

/// Thresholds are tried in so many of the costliest rules, and so many in each.
const MOST_RULES: usize = 12;
const MOST_THRESHOLDS: usize = 3;
/// A threshold moves by these multiples of its step, until so many of them have helped.
const LADDER: [i128; 8] = [1, 2, 3, 5, 8, 12, 20, 40];
const MOST_MOVES: usize = 3;
/// The rules to switch off together are chosen by looking at so many plans.
const LOOKED_AT: usize = 2000;

/// A cost says how many plans come back if some rules are switched off.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Cost {
    /// There are several only where no one rule helps.
    pub rules: Vec<usize>,
    pub plans: usize,
    pub thresholds: Vec<Threshold>,
}

/// This is one number of a rule, with the other values that would bring plans back.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Threshold {
    pub path: Path,
    pub now: Number,
    /// The smallest comes first.
    pub moves: Vec<Move>,
}

/// A move is another value for a threshold, with the block's form and the plans that it brings back.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Move {
    pub to: Number,
    pub form: Form,
    pub plans: usize,
}

/// Lists the rules that keep plans out, the costliest first.
pub fn costs(outcome: &Outcome, proceed: Proceed<'_>) -> Result<Vec<Cost>> {
    let verdicts =
        outcome.file.active().filter_map(|(rule, _)| Some((rule, outcome.verdicts.rule(rule)?)));
    let pruning = Vec::from_iter(verdicts.filter(|(_, verdict)| verdict.prunes > 0));
    let alone = pruning.iter().filter(|(_, verdict)| verdict.prunes_alone > 0);
    let mut costs = Vec::from_iter(alone.map(|&(rule, verdict)| Cost {
        rules: vec![rule],
        plans: verdict.prunes_alone,
        thresholds: Vec::new(),
    }));
    costs.sort_by_key(|cost| Reverse(cost.plans));
    for (done, cost) in costs.iter_mut().take(MOST_RULES).enumerate() {
        proceed(Progress { doing: "Trying thresholds", done, total: MOST_RULES })?;
        cost.thresholds = thresholds(outcome, cost.rules[0], proceed)?;
    }
    if costs.is_empty() {
        costs.extend(fewest_together(outcome, &pruning));
    }
    Ok(costs)
}

fn thresholds(outcome: &Outcome, rule: usize, proceed: Proceed<'_>) -> Result<Vec<Threshold>> {
    let root = &outcome.file.rules[rule].block;
    let numbers = root.paths().into_iter().flat_map(|path| {
        let numbers =
            root[&path].form.condition().and_then(|condition| condition.reading()?.numbers());
        let mut numbers = numbers.map_or(Vec::new(), |(low, high)| vec![low, high]);
        numbers.dedup();
        numbers.into_iter().map(move |now| (path.clone(), now))
    });
    let mut found = Vec::new();
    for (path, now) in numbers.take(MOST_THRESHOLDS) {
        let step = step(&root[&path].form, now, &outcome.plans.library);
        let [down, up] = [-step, step].map(|step| moves(outcome, rule, &path, now, step, proceed));
        let moves = std::cmp::max_by_key(down?, up?, |moves| moves.last().map(|last| last.plans));
        found.extend((!moves.is_empty()).then_some(Threshold { path, now, moves }));
    }
    Ok(found)
}

/// Returns a round step of about a twentieth of the threshold, or the least that can matter.
fn step(form: &Form, now: Number, library: &Library) -> Number {
    let least = match form.quantity() {
        _ if matches!(form, Form::Share { .. }) => return 5.into(),
        None | Some(Quantity::Items(_)) => return Number::ONE,
        Some(quantity) if library.layouts.is_none() => engine::step(quantity, &library.code),
        Some(_) => Number::ONE,
    };
    let round = Number::round_at_least(Number(now.0 / 25));
    if 2 * least.0 >= round.0 && least.0 % Number::THOUSANDTH.0 == 0 { least } else { round }
}

/// Moves a threshold one way, and keeps the values that each bring back more than the last.
fn moves(
    outcome: &Outcome,
    rule: usize,
    path: &Path,
    now: Number,
    step: Number,
    proceed: Proceed<'_>,
) -> Result<Vec<Move>> {
    let (old, mut moves) = (&outcome.file.rules[rule].block[path].form, Vec::<Move>::new());
    for to in LADDER
        .map(|times| now + Number(times * step.0))
        .into_iter()
        .filter(|&to| to >= Number::ZERO && to == Number::of(to.to_f64()))
    {
        let reading = match old.condition().and_then(|condition| condition.reading()) {
            Some(Reading::Compared(comparator, _)) => Reading::Compared(comparator, to),
            Some(Reading::Between(low, high)) if low == now && to <= high => {
                Reading::Between(to, high)
            }
            Some(Reading::Between(low, high)) if high == now && low <= to => {
                Reading::Between(low, to)
            }
            _ => break,
        };
        let form = old.with_condition(reading.into());
        if moves.len() == MOST_MOVES
            || form.condition().is_some_and(|new| !new.suits(form.quantity().is_some()))
        {
            break;
        }
        // Other rules may use this one, so the whole file is judged again.
        let mut file = (*outcome.file).clone();
        file.rule_mut(rule).block[path].form = form.clone();
        let kept = Verdicts::new(
            &file,
            &outcome.plans.library,
            Detail::ActiveRules,
            &[&outcome.verdicts],
            proceed,
        )?
        .kept_count;
        let Some(plans) = kept.checked_sub(outcome.verdicts.kept_count) else { break };
        if plans > moves.last().map_or(0, |last| last.plans) {
            moves.push(Move { to, form, plans });
        }
    }
    Ok(moves)
}

/// Returns a smallest set of rules that must be off together for any plan to come back.
fn fewest_together(outcome: &Outcome, pruning: &[(usize, &RuleVerdict)]) -> Option<Cost> {
    let (library, verdicts) = (&outcome.plans.library, &outcome.verdicts);
    let pruned = Vec::from_iter(pruning.iter().map(|(_, verdict)| verdicts.pruned_by(verdict)));
    let mut counts = vec![0_u32; library.len()];
    pruned.iter().flat_map(|set| library.members(set)).for_each(|plan| counts[plan] += 1);
    let fewest = counts.iter().copied().filter(|&count| count > 0).min()?;

    let mut sets: BTreeMap<Vec<usize>, usize> = BTreeMap::new();
    for plan in (0..library.len()).filter(|&plan| counts[plan] == fewest).take(LOOKED_AT) {
        let places =
            (0..pruned.len()).filter(|&place| pruned[place].contains(library.slots()[plan]));
        *sets.entry(places.collect()).or_default() += 1;
    }
    let (places, _) = sets.into_iter().max_by_key(|&(_, plans)| plans)?;
    let others = (0..pruned.len()).filter(|place| !places.contains(place));
    let left: PlanSet =
        others.fold(library.everything(), |left, place| left.without(&pruned[place]));
    let rules = places.into_iter().map(|place| pruning[place].0).collect();
    Some(Cost { rules, plans: left.count() - verdicts.kept_count, thresholds: Vec::new() })
}
