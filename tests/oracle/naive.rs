//! The tables of the language's meaning, as directly as they can be written.

use std::collections::BTreeSet;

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
    match block {
        Block::All(parts) => parts.iter().all(|part| holds(part, plan)),
        Block::Any(parts) => parts.iter().any(|part| holds(part, plan)),
        Block::Not(part) => !holds(part, plan),
        Block::Count(condition, part) => satisfies(condition, marks(part, plan).len()),
        Block::Distance { from_every, .. } => {
            let (good, bad) = sources(block, plan);
            if *from_every { bad.is_empty() } else { !good.is_empty() }
        }
        Block::Use(_, used) => holds(used, plan),
        _ => !marks(block, plan).is_empty(),
    }
}

pub fn marks(block: &Block, plan: &Plan) -> BTreeSet<usize> {
    runs(block, plan).into_iter().flat_map(|(start, end)| start..end).collect()
}

fn runs(block: &Block, plan: &Plan) -> BTreeSet<Run> {
    let n = plan.len();
    let every_run = || (0..=n).flat_map(|start| (start..=n).map(move |end| (start, end)));
    match block {
        Block::Tray(wants) => (0..n)
            .filter(|&i| wants.iter().all(|(field, want)| fits(plan[i][field], want)))
            .map(|i| (i, i + 1))
            .collect(),
        Block::Beginning => [(0, 0)].into(),
        Block::End => [(n, n)].into(),
        Block::Use(_, used) => runs(used, plan),
        Block::Neighbours(parts) => {
            parts.iter().fold((0..=n).map(|i| (i, i)).collect(), |so_far, part| {
                let next = runs(part, plan);
                let following = |(start, middle): Run| {
                    next.range((middle, 0)..=(middle, n)).map(move |run| (start, run.1))
                };
                so_far.into_iter().flat_map(following).collect()
            })
        }
        Block::Symmetric(parts) => {
            let row = Block::Neighbours(parts.clone());
            &runs(&row, plan) | &runs(&mirror(&row), plan)
        }
        Block::Any(parts) => parts.iter().flat_map(|part| runs(part, plan)).collect(),
        Block::All(parts) => {
            parts.iter().fold(every_run().collect(), |common, part| &common & &runs(part, plan))
        }
        Block::Not(part) => {
            let marked = marks(part, plan);
            (0..n).filter(|i| !marked.contains(i)).map(|i| (i, i + 1)).collect()
        }
        Block::Count(condition, part) => {
            let marked = marks(part, plan);
            every_run()
                .filter(|&(start, end)| satisfies(condition, marked.range(start..end).count()))
                .collect()
        }
        Block::Distance { from_every, .. } => {
            let (good, bad) = sources(block, plan);
            if *from_every && !bad.is_empty() { BTreeSet::new() } else { good }
        }
    }
}

/// The good sources, and the others.
fn sources(block: &Block, plan: &Plan) -> (BTreeSet<Run>, BTreeSet<Run>) {
    let Block::Distance { to_every, between, parts, .. } = block else { unreachable!() };
    let nonempty = |part| runs(part, plan).into_iter().filter(|(start, end)| start < end);
    let targets: Vec<Run> = nonempty(&parts[1]).collect();
    let counted = marks(&parts[2], plan);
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
        Block::Tray(_) => block.clone(),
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
