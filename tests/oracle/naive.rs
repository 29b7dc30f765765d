//! The tables of the language's meaning, as directly as they can be written.

use std::collections::BTreeSet;

use super::rooms::rows;
use super::{Block, Condition, Plan, Rule, Value, Want};

type Run = (usize, usize);

/// Whether the plan is kept, and the names of the rules that match it.
pub fn verdict(rules: &[Rule], plan: &Plan) -> (bool, Vec<String>) {
    let results: Vec<(&Rule, bool)> = rules
        .iter()
        .filter(|rule| !rule.off)
        .map(|rule| (rule, holds(&rule.block, plan)))
        .collect();
    let pruned = results.iter().any(|&(rule, matches)| {
        matches!((rule.kind, matches), ("prune", true) | ("require", false))
    });
    (
        !pruned,
        results.iter().filter(|(_, matches)| *matches).map(|(rule, _)| rule.name.clone()).collect(),
    )
}

pub fn holds(block: &Block, plan: &Plan) -> bool {
    holds_on(block, plan, plan)
}

pub fn marks(block: &Block, plan: &Plan) -> BTreeSet<usize> {
    marks_on(block, plan, plan)
}

/// Inside an `along`, the `plan` is one row of the `whole`.
fn holds_on(block: &Block, plan: &Plan, whole: &Plan) -> bool {
    match block {
        Block::All(parts) => parts.iter().all(|part| holds_on(part, plan, whole)),
        Block::Any(parts) => parts.iter().any(|part| holds_on(part, plan, whole)),
        Block::Not(part) => !holds_on(part, plan, whole),
        Block::Count(condition, part) => satisfies(condition, marks_on(part, plan, whole).len()),
        Block::Distance { from_every, .. } => {
            let (good, bad) = sources(block, plan, whole);
            if *from_every { bad.is_empty() } else { !good.is_empty() }
        }
        Block::Along(words, label, part) => {
            rows(words, *label, whole).iter().any(|row| holds_on(part, row, whole))
        }
        Block::Use(_, used) => holds_on(used, plan, whole),
        _ => !marks_on(block, plan, whole).is_empty(),
    }
}

fn marks_on(block: &Block, plan: &Plan, whole: &Plan) -> BTreeSet<usize> {
    runs(block, plan, whole).into_iter().flat_map(|(start, end)| start..end).collect()
}

fn runs(block: &Block, plan: &Plan, whole: &Plan) -> BTreeSet<Run> {
    let n = plan.len();
    let every_run = || (0..=n).flat_map(|start| (start..=n).map(move |end| (start, end)));
    match block {
        Block::Tray(wants) | Block::Room(wants) => (0..n)
            .filter(|&i| wants.iter().all(|(field, want)| fits(plan[i][field], want)))
            .map(|i| (i, i + 1))
            .collect(),
        Block::Along(words, label, part) => {
            let marked =
                |row: Plan| marks_on(part, &row, whole).into_iter().map(move |i| row[i].clone());
            let marked: Plan = rows(words, *label, whole).into_iter().flat_map(marked).collect();
            (0..n).filter(|&i| marked.contains(&plan[i])).map(|i| (i, i + 1)).collect()
        }
        Block::Beginning => [(0, 0)].into(),
        Block::End => [(n, n)].into(),
        Block::Use(_, used) => runs(used, plan, whole),
        Block::Neighbours(parts) => {
            parts.iter().fold((0..=n).map(|i| (i, i)).collect(), |so_far, part| {
                let next = runs(part, plan, whole);
                let following = |(start, middle): Run| {
                    next.range((middle, 0)..=(middle, n)).map(move |run| (start, run.1))
                };
                so_far.into_iter().flat_map(following).collect()
            })
        }
        Block::Symmetric(parts) => {
            let row = Block::Neighbours(parts.clone());
            &runs(&row, plan, whole) | &runs(&mirror(&row), plan, whole)
        }
        Block::Any(parts) => parts.iter().flat_map(|part| runs(part, plan, whole)).collect(),
        Block::All(parts) => parts
            .iter()
            .fold(every_run().collect(), |common, part| &common & &runs(part, plan, whole)),
        Block::Not(part) => {
            let marked = marks_on(part, plan, whole);
            (0..n).filter(|i| !marked.contains(i)).map(|i| (i, i + 1)).collect()
        }
        Block::Count(condition, part) => {
            let marked = marks_on(part, plan, whole);
            every_run()
                .filter(|&(start, end)| satisfies(condition, marked.range(start..end).count()))
                .collect()
        }
        Block::Distance { from_every, .. } => {
            let (good, bad) = sources(block, plan, whole);
            if *from_every && !bad.is_empty() { BTreeSet::new() } else { good }
        }
    }
}

/// The good sources, and the others.
fn sources(block: &Block, plan: &Plan, whole: &Plan) -> (BTreeSet<Run>, BTreeSet<Run>) {
    let Block::Distance { to_every, between, parts, .. } = block else { unreachable!() };
    let nonempty = |part| runs(part, plan, whole).into_iter().filter(|(start, end)| start < end);
    let targets: Vec<Run> = nonempty(&parts[1]).collect();
    let counted = marks_on(&parts[2], plan, whole);
    nonempty(&parts[0]).partition(|source| {
        let fine = |target: &Run| {
            let strictly_between = source.1.min(target.1)..source.0.max(target.0);
            satisfies(between, strictly_between.filter(|tray| counted.contains(tray)).count())
        };
        if *to_every { targets.iter().all(fine) } else { targets.iter().any(fine) }
    })
}

fn mirror(block: &Block) -> Block {
    let each = |parts: &[Block]| parts.iter().map(mirror).collect::<Vec<_>>();
    let reversed = |parts: &[Block]| parts.iter().rev().map(mirror).collect();
    match block {
        Block::Tray(_) | Block::Room(_) => block.clone(),
        Block::Along(words, label, part) => Block::Along(words, *label, Box::new(mirror(part))),
        Block::Beginning => Block::End,
        Block::End => Block::Beginning,
        Block::Use(_, used) => mirror(used),
        Block::Neighbours(parts) => Block::Neighbours(reversed(parts)),
        Block::Symmetric(parts) => Block::Symmetric(reversed(parts)),
        Block::Any(parts) => Block::Any(each(parts)),
        Block::All(parts) => Block::All(each(parts)),
        Block::Not(part) => Block::Not(Box::new(mirror(part))),
        Block::Count(condition, part) => Block::Count(condition.clone(), Box::new(mirror(part))),
        Block::Distance { from_every, to_every, between, parts } => Block::Distance {
            from_every: *from_every,
            to_every: *to_every,
            between: between.clone(),
            parts: Box::new(parts.each_ref().map(mirror)),
        },
    }
}

fn fits(value: Value, want: &Want) -> bool {
    match (value, want) {
        (_, Want::Is(wanted)) => value == *wanted,
        (Value::Length(length), Want::Range(low, high)) => {
            low.is_none_or(|low| low <= length) && high.is_none_or(|high| length <= high)
        }
        (Value::Word(_), Want::Range(..)) => unreachable!(),
    }
}

fn satisfies(condition: &Condition, x: usize) -> bool {
    match condition {
        Condition::Compare(modulus, sign, number) => {
            let left = modulus.map_or(x, |modulus| x % modulus);
            match *sign {
                "=" => left == *number,
                "!=" => left != *number,
                "<" => left < *number,
                "<=" => left <= *number,
                ">" => left > *number,
                ">=" => left >= *number,
                _ => unreachable!(),
            }
        }
        Condition::Not(inner) => !satisfies(inner, x),
        Condition::And(a, b) => satisfies(a, x) && satisfies(b, x),
        Condition::Or(a, b) => satisfies(a, x) || satisfies(b, x),
    }
}
