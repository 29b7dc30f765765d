//! The tables of the language's meaning, as directly as they can be written.

use std::collections::BTreeSet;

use super::rooms::rows;
use super::{Block, Condition, Plan, Rule, Tray, Value, Want, drawn};

type Run = (usize, usize);
/// A numerator and a denominator. With a denominator of 0 it is no number at all.
type Fraction = (i128, i128);

const MILLION: i128 = 1_000_000;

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

/// The score, in thousand millionths.
pub fn score(rules: &[Rule], plan: &Plan) -> i128 {
    let points = |rule: &Rule| {
        let (weight, per) = rule.weight.filter(|_| !rule.off)?;
        let times = match per {
            Some(measure) => sum(measure, plan, &marks(&rule.block, plan)),
            None => MILLION * i128::from(holds(&rule.block, plan)),
        };
        Some(thousandths(weight) * times * if rule.kind == "avoid" { -1 } else { 1 })
    };
    rules.iter().filter_map(points).sum()
}

fn thousandths(number: f64) -> i128 {
    (number * 1000.0).round() as i128
}

/// The measure of a tray, in millionths.
pub fn amount(measure: &str, tray: &Tray) -> i128 {
    let number = |field: &str| match tray[field] {
        Value::Length(number) => thousandths(number),
        Value::Word(_) => unreachable!(),
    };
    match (measure, measure.strip_suffix("_area")) {
        (_, Some(zone)) if tray[zone] == Value::Word("empty") => 0,
        (_, Some(zone)) => number("width") * number(&format!("{zone}_depth")),
        ("area", _) if tray.contains_key("area") => 1000 * number("area"),
        ("area", _) => {
            ["machine_area", "room_area", "bay_area"].iter().map(|zone| amount(zone, tray)).sum()
        }
        ("trays" | "rooms", _) => MILLION,
        ("length", _) => 1000 * number("width"),
        (field, _) => 1000 * number(field),
    }
}

fn sum<'a>(measure: &str, plan: &Plan, trays: impl IntoIterator<Item = &'a usize>) -> i128 {
    trays.into_iter().map(|&tray| amount(measure, &plan[tray])).sum()
}

/// Returns a test of whether a run meets the condition of a `total` or a `share`.
fn adds_up<'a>(block: &'a Block, plan: &'a Plan, whole: &Plan) -> impl Fn(Run) -> bool + 'a {
    let marks = |part| marks_on(part, plan, whole);
    let (measure, condition, counted, eligible) = match block {
        Block::Total(measure, condition, part) => (measure, condition, marks(part), None),
        Block::Share(measure, condition, part, of) => {
            let eligible = of.as_deref().map_or_else(|| (0..plan.len()).collect(), marks);
            (measure, condition, &marks(part) & &eligible, Some(eligible))
        }
        _ => unreachable!(),
    };
    move |(start, end)| {
        let within = |trays: &BTreeSet<usize>| sum(measure, plan, trays.range(start..end));
        let x = match &eligible {
            None => (within(&counted), MILLION),
            Some(eligible) => (100 * within(&counted), within(eligible)),
        };
        x.1 != 0 && meets(condition, x)
    }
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
        Block::Total(..) | Block::Share(..) => adds_up(block, plan, whole)((0, plan.len())),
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
        Block::Total(..) | Block::Share(..) => {
            let adds_up = adds_up(block, plan, whole);
            every_run().filter(|&run| adds_up(run)).collect()
        }
        Block::Distance { from_every, .. } => {
            let (good, bad) = sources(block, plan, whole);
            if *from_every && !bad.is_empty() { BTreeSet::new() } else { good }
        }
    }
}

/// The good sources, and the others.
fn sources(block: &Block, plan: &Plan, whole: &Plan) -> (BTreeSet<Run>, BTreeSet<Run>) {
    let Block::Distance { to_every, measure, between, parts, .. } = block else { unreachable!() };
    let nonempty = |part| runs(part, plan, whole).into_iter().filter(|(start, end)| start < end);
    let targets: Vec<Run> = nonempty(&parts[1]).collect();
    let counted = marks_on(&parts[2], plan, whole);
    if let Some(link @ ("doors" | "walls")) = *measure {
        let (from, to) = (marks_on(&parts[0], plan, whole), marks_on(&parts[1], plan, whole));
        return from.into_iter().map(|room| (room, room + 1)).partition(|source| {
            let steps = drawn::steps(plan, link, source.0, &counted);
            let fine = |&target: &usize| steps[target].is_some_and(|x| satisfies(between, x));
            if *to_every { to.iter().all(fine) } else { to.iter().any(fine) }
        });
    }
    nonempty(&parts[0]).partition(|source| {
        let fine = |target: &Run| {
            let strictly_between = source.1.min(target.1)..source.0.max(target.0);
            let trays = counted.iter().filter(|tray| strictly_between.contains(tray));
            meets(between, (sum(measure.unwrap_or("trays"), plan, trays), MILLION))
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
        Block::Total(measure, condition, part) => {
            Block::Total(measure, condition.clone(), Box::new(mirror(part)))
        }
        Block::Share(measure, condition, part, of) => Block::Share(
            measure,
            condition.clone(),
            Box::new(mirror(part)),
            of.as_deref().map(mirror).map(Box::new),
        ),
        Block::Distance { from_every, to_every, measure, between, parts } => Block::Distance {
            measure: *measure,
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
    meets(condition, (x as i128, 1))
}

fn meets(condition: &Condition, x: Fraction) -> bool {
    let (left, sign, right) = match *condition {
        Condition::Compare(None, sign, number) => (x.0, sign, number as i128 * x.1),
        Condition::Compare(Some(modulus), sign, number) => {
            (x.0 / x.1 % modulus as i128, sign, number as i128)
        }
        Condition::Measured(sign, number) => (1000 * x.0, sign, thousandths(number) * x.1),
        Condition::Not(ref inner) => return !meets(inner, x),
        Condition::And(ref a, ref b) => return meets(a, x) && meets(b, x),
        Condition::Or(ref a, ref b) => return meets(a, x) || meets(b, x),
    };
    match sign {
        "=" => left == right,
        "!=" => left != right,
        "<" => left < right,
        "<=" => left <= right,
        ">" => left > right,
        ">=" => left >= right,
        _ => unreachable!(),
    }
}
