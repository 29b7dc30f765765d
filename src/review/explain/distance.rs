//! This module finds the distances that decide a `distance` block.

use std::ops::Range;

use super::reading::{Reading, against};
use super::{Reason, Remark};
use crate::base::words;
use crate::plan::{Number, Quantity, Unit};
use crate::rule::edit::below;
use crate::rule::sentence::item_name;
use crate::rule::{Block, Condition, Distance, Form, Quantifier, Terms};

const MOST_SOURCES: usize = 3;
const MOST_TARGETS: usize = 3;

/// This is a source, and its distance to each target. The target that settles the matter comes
/// first.
struct Source {
    run: Range<usize>,
    distances: Vec<(Number, Range<usize>)>,
    /// This is its distance to the nearest target.
    least: Number,
    is_good: bool,
}

/// Returns the sources that settle the matter, or all of them if none does.
fn deciding(reading: Reading<'_>, distance: &Distance, path: &[usize]) -> Vec<Source> {
    let runs = |part: usize| -> Vec<Range<usize>> {
        reading
            .runs(&below(path, part))
            .iter()
            .filter(|run| !run.is_empty())
            .map(|run| reading.in_plan(run))
            .collect()
    };
    let (targets, counted) =
        (runs(Distance::TARGET), reading.marks(&below(path, Distance::SEPARATOR)));
    let amount = |(&item, &is_counted): (&usize, &bool)| match distance.quantity {
        Some(quantity) if is_counted => quantity.of(reading.plan, item),
        _ => u32::from(is_counted).into(),
    };
    let counted = Vec::from_iter(reading.items.iter().zip(&counted).map(amount));
    let mut sources: Vec<Source> = runs(Distance::SOURCE)
        .into_iter()
        .map(|run| Source::new(run, &targets, &counted, distance))
        .collect();

    // One good source settles `from some`, and one bad source settles `from every`.
    let settles = |source: &Source| source.is_good == (distance.from == Quantifier::Some);
    if sources.iter().any(settles) {
        sources.retain(settles);
    }
    sources
}

/// Words the one distance that best shows why the block holds, or why it does not.
pub fn fact(
    reading: Reading<'_>,
    block: &Block,
    distance: &Distance,
    path: &[usize],
    terms: Terms,
) -> Reason {
    let sources = deciding(reading, distance, path);
    let noun = |part: usize, role: &str| item_name(&block.parts[part], role, terms);
    let pairs = sources.iter().filter_map(|source| Some((source, source.distances.first()?)));
    // Where no source settles it, the closest call is the one to tell of.
    let Some((source, (found, target))) =
        pairs.min_by_key(|(_, (found, _))| distance.between.margin(*found).map(|gap| gap.0.abs()))
    else {
        let lacking = if sources.is_empty() {
            noun(Distance::SOURCE, "source")
        } else {
            noun(Distance::TARGET, "target")
        };
        return Reason {
            words: format!("it has no {}", lacking.one),
            trays: vec![false; reading.items.len()],
            way: Vec::new(),
        };
    };
    let span = source.run.start.min(target.start)..source.run.end.max(target.end);
    let amount = match distance.quantity {
        Some(quantity) if !matches!(quantity, Quantity::Items(_)) => {
            quantity.label(*found, terms.unit)
        }
        _ => words::counted(found.whole().unwrap_or(0) as usize, terms.item.word()),
    };
    let (from, to) = (reading.run_words(&source.run), noun(Distance::TARGET, "target").one);
    let to =
        if *found == source.least { format!("the nearest {to}") } else { words::with_article(&to) };
    let counting = match block.parts[Distance::SEPARATOR].is_blank() {
        true => String::new(),
        false => format!(", counting only {}", noun(Distance::SEPARATOR, "counted").many),
    };
    let worded = |condition: &Condition| {
        block.form.with_condition(condition.clone()).condition_words(terms.unit)
    };
    let judged = against(&distance.between, distance.between.accepts(*found), worded);
    Reason {
        words: format!(
            "from {from} to {to} ({}) is {amount}{counting}, {judged}",
            reading.run_words(target)
        ),
        trays: (0..reading.items.len()).map(|item| span.contains(&item)).collect(),
        way: Vec::new(),
    }
}

pub fn say(reading: Reading<'_>, distance: &Distance, path: &[usize], unit: Unit) -> Remark {
    let (form, sources) = (Form::Distance(distance.clone()), deciding(reading, distance, path));
    let label = |found: Number| form.label_of(found, unit);
    let trays = (0..reading.items.len())
        .map(|tray| sources.iter().any(|source| source.run.contains(&tray)))
        .collect();
    let Some(first) = sources.first() else {
        let remark = if distance.from == Quantifier::Every {
            "there is no source, so none can fail"
        } else {
            "there is no source"
        };
        return Remark {
            trays,
            figure: None,
            remark: remark.to_owned(),
            culprits: vec![Distance::SOURCE],
        };
    };
    let Some((found, _)) = first.distances.first() else {
        let remark = if distance.to == Quantifier::Every {
            "there is no target, so none can fail"
        } else {
            "there is no target"
        };
        return Remark {
            trays,
            figure: None,
            remark: remark.to_owned(),
            culprits: vec![Distance::TARGET],
        };
    };

    let more = sources
        .len()
        .checked_sub(MOST_SOURCES)
        .filter(|&more| more > 0)
        .map(|more| format!("likewise from {more} more"));
    let measured: Vec<String> = sources
        .iter()
        .take(MOST_SOURCES)
        .map(|source| source.words(reading, label))
        .chain(more)
        .collect();
    let needs = format!("needs {} to {} target", form.condition_words(unit), distance.to.word());
    Remark {
        trays,
        figure: Some(format!("{} between", label(*found))),
        remark: format!("{needs}; {}", measured.join("; ")),
        culprits: Vec::new(),
    }
}

impl Source {
    fn new(
        run: Range<usize>,
        targets: &[Range<usize>],
        counted: &[Number],
        distance: &Distance,
    ) -> Self {
        let between = |target: &Range<usize>| {
            let gap = run.end.min(target.end)..run.start.max(target.start);
            counted.get(gap).unwrap_or_default().iter().copied().sum::<Number>()
        };
        let settles =
            |found: Number| distance.between.accepts(found) == (distance.to == Quantifier::Some);
        let mut distances: Vec<(Number, Range<usize>)> =
            targets.iter().map(|target| (between(target), target.clone())).collect();
        let least = distances.iter().map(|(found, _)| *found).min().unwrap_or_default();
        distances.sort_by_cached_key(|&(found, _)| match settles(found) {
            true => (false, found.0),
            false => (true, distance.between.margin(found).unwrap_or(found).0.abs()),
        });
        let is_settled = distances.first().is_some_and(|(found, _)| settles(*found));
        if is_settled {
            distances.truncate(1);
        }
        Self { run, distances, least, is_good: is_settled == (distance.to == Quantifier::Some) }
    }

    fn words(&self, reading: Reading<'_>, label: impl Fn(Number) -> String) -> String {
        let distances = self
            .distances
            .iter()
            .map(|(found, target)| format!("{} to {}", label(*found), reading.run_words(target)));
        format!(
            "from {} it is {}",
            reading.run_words(&self.run),
            words::some_of(distances.collect(), MOST_TARGETS)
        )
    }
}
