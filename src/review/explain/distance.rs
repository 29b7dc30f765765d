//! This module finds the distances that decide a `distance` block.

use std::ops::Range;

use super::Remark;
use super::reading::Reading;
use crate::base::words;
use crate::plan::{Number, Unit};
use crate::rule::edit::below;
use crate::rule::{Distance, Form, Quantifier};

const MOST_SOURCES: usize = 3;
const MOST_TARGETS: usize = 3;

/// This is a source, and its distance to each target. The target that settles the matter comes
/// first.
struct Source {
    run: Range<usize>,
    distances: Vec<(Number, Range<usize>)>,
    is_good: bool,
}

pub fn say(reading: Reading<'_>, distance: &Distance, path: &[usize], unit: Unit) -> Remark {
    let form = Form::Distance(distance.clone());
    let label = |found: Number| form.label_of(found, unit);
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
    let trays = (0..counted.len())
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
        distances.sort_by_cached_key(|(found, _)| (!settles(*found), *found));
        let is_settled = distances.first().is_some_and(|(found, _)| settles(*found));
        if is_settled {
            distances.truncate(1);
        }
        Self { run, distances, is_good: is_settled == (distance.to == Quantifier::Some) }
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
