//! This module finds how far the parts of a row get.

use std::ops::Range;

use super::Remark;
use super::reading::Reading;
use crate::base::words;
use crate::rule::edit::below;
use crate::rule::{Block, Edge, Form};

/// How many parts fit one after another, and the runs that those cover.
fn progress(reading: Reading<'_>, row: &Block, path: &[usize]) -> (usize, Vec<Range<usize>>) {
    let mut chains: Vec<Range<usize>> =
        (0..=reading.items.len()).map(|boundary| boundary..boundary).collect();
    for part in 0..row.parts.len() {
        let runs = reading.runs(&below(path, part));
        let mut longer: Vec<Range<usize>> = chains
            .iter()
            .flat_map(|chain| {
                runs.iter().filter(|run| run.start == chain.end).map(|run| chain.start..run.end)
            })
            .collect();
        longer.sort_by_key(|run| (run.start, run.end));
        longer.dedup();
        if longer.is_empty() {
            return (part, chains);
        }
        chains = longer;
    }
    (row.parts.len(), chains)
}

pub fn fits_better(one: Reading<'_>, other: Reading<'_>, row: &Block, path: &[usize]) -> bool {
    let [one, other] = [one, other]
        .map(|reading| progress(reading, row, path))
        .map(|(parts, runs)| (parts, runs.iter().any(|run| !run.is_empty())));
    one > other
}

pub fn say(reading: Reading<'_>, row: &Block, path: &[usize]) -> Remark {
    let (fitting, mut runs) = progress(reading, row, path);
    runs.retain(|run| !run.is_empty());
    let places = words::some_of(
        runs.iter().map(|run| reading.run_words(&reading.in_plan(run))).collect(),
        4,
    );
    let direction = match (row.form == Form::Symmetric, reading.backwards) {
        (_, true) => ", read from the far end",
        (true, false) if fitting < row.parts.len() => ", and it is no better from the far end",
        _ => "",
    };
    let Some(stuck) = row.parts.get(fitting) else {
        let remark = if runs.is_empty() {
            reading.reworded("fits only between {item}s, and covers none")
        } else {
            format!("fits {places}{direction}")
        };
        return Remark { trays: reading.marks(path), figure: None, remark, culprits: Vec::new() };
    };

    let so_far = match fitting {
        _ if runs.is_empty() => String::new(),
        1 => format!("part 1 fits {places}, but "),
        _ => format!("the first {fitting} parts fit {places}, but "),
    };
    let failure = match (stuck.edge(), row.parts[0].edge()) {
        (Some(_), _) => reading.reworded("the plan does not end there"),
        _ if !runs.is_empty() => format!("part {} does not follow", fitting + 1),
        (_, Some(Edge::Beginning)) => format!("part {} does not fit at the wall", fitting + 1),
        _ => format!("part {} fits nowhere", fitting + 1),
    };
    let culprits = Vec::from_iter(stuck.edge().is_none().then_some(fitting));
    Remark {
        trays: reading.covered(&runs),
        figure: None,
        remark: format!("{so_far}{failure}{direction}"),
        culprits,
    }
}
