//! This module tries every figure on the examples, alone and in pairs.
//!
//! Each part of an `any` must spare all the wanted plans, and each part of an `all` must take in all
//! the unwanted ones. So a figure has just one threshold worth trying for each, on each side.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::SUGGESTING;
use super::candidate::{Candidate, Draft, Part};
use super::examples::{Examples, Set, members};
use super::figure::Figure;
use super::threshold::Side;
use crate::base::{Proceed, Result};
use crate::plan::Number;

/// So many candidates go on to the vote, of those that explain the most, and of the others.
const FULLEST: usize = 160;
const OTHERS: usize = 24;
/// In pairs, so many parts stand for all those that take in the same examples.
const TWINS: usize = 2;
/// One part of a pair does half of the work or more. Only so many of those are tried.
const MOST_LEADS: usize = 600;
/// A rule that leaves an unwanted plan unexplained is this much less likely to be meant, in bits.
pub const BITS_FOR_A_MISS: f64 = 5.0;

/// Returns the likeliest rules that spare the wanted examples, the best first.
pub fn shortlist(examples: &Examples<'_>, proceed: Proceed<'_>) -> Result<Vec<Candidate>> {
    let figures = Figure::all(examples);
    let tried = figures
        .par_chunks(1024)
        .map(|figures| proceed(SUGGESTING).map(|()| Tried::new(figures, examples)));
    let mut all = Tried::default();
    for tried in tried.collect::<Result<Vec<_>>>()? {
        all.sparing.extend(tried.sparing);
        all.covering.extend(tried.covering);
        all.ranges.extend(tried.ranges);
    }
    let Tried { sparing, covering, ranges: mut drafts } = all;
    let (any, all) = rayon::join(
        || pairs(&sparing, examples.unwanted, |part| part.examples),
        || pairs(&covering, examples.wanted, |part| examples.wanted & !part.examples),
    );
    drafts.extend(sparing.into_iter().map(Draft::Single).chain(any.into_iter().map(Draft::Any)));
    drafts.extend(
        all.into_iter().map(Draft::All).filter(|draft| draft.pruned() == examples.unwanted),
    );
    proceed(SUGGESTING)?;

    let most = drafts.iter().map(|draft| draft.pruned().count_ones()).max().unwrap_or(0);
    let missed = |draft: &Draft| f64::from(most - draft.pruned().count_ones());
    let (fullest, others) = drafts.into_iter().partition(|draft| missed(draft) == 0.0);
    let first = |drafts: Vec<Draft>, count: usize| {
        let drafts =
            least(drafts, 3 * count, |draft| draft.bits() + BITS_FOR_A_MISS * missed(draft));
        let finished =
            Vec::from_iter(drafts.iter().map(|draft| (draft.finish(examples), missed(draft))));
        least(finished, count, |(candidate, missed)| candidate.bits + BITS_FOR_A_MISS * missed)
    };
    Ok(first(fullest, FULLEST)
        .into_iter()
        .chain(first(others, OTHERS))
        .map(|(candidate, _)| candidate)
        .collect())
}

/// This is what some figures have come to.
#[derive(Default)]
struct Tried {
    /// These take in some unwanted examples, and no wanted one.
    sparing: Vec<Part>,
    /// These take in all the unwanted examples, and some of the wanted ones but not all.
    covering: Vec<Part>,
    ranges: Vec<Draft>,
}

impl Tried {
    fn new(figures: &[(Figure, f64)], examples: &Examples<'_>) -> Self {
        let (mut tried, mut values) = (Self::default(), Vec::new());
        for &(figure, bits) in figures {
            values.clear();
            values.extend((0..examples.plans.len()).map(|example| figure.of(examples, example)));
            let [above, below] = [true, false].map(|is_above| {
                // "Every source" and "none at all" are said less often than their opposites.
                let is_unusual = match figure {
                    Figure::Distance { is_farthest, .. } => is_farthest[0] != is_above,
                    Figure::Steps { is_farthest, .. } => is_farthest != is_above,
                    Figure::Row { .. } => !is_above,
                    _ => false,
                };
                parts(
                    Side { figure, is_above, bits: bits + if is_unusual { 1.7 } else { 0.7 } },
                    &values,
                    examples,
                )
            });
            tried.sparing.extend([above[0], below[0]].into_iter().flatten());
            tried.covering.extend([above[1], below[1]].into_iter().flatten());
            if matches!(figure, Figure::Count(_) | Figure::Total { .. } | Figure::Share { .. }) {
                let outside = above[0].zip(below[0]).map(|(a, b)| Draft::Any([a, b]));
                let between = above[1].zip(below[1]).map(|(a, b)| Draft::All([a, b]));
                let spares = |draft: &Draft| draft.pruned() & examples.wanted == 0;
                tried.ranges.extend(outside.into_iter().chain(between).filter(spares));
            }
        }
        tried
    }
}

/// Returns the part that spares the wanted examples, and the one that covers the unwanted.
fn parts(side: Side, values: &[Number], examples: &Examples<'_>) -> [Option<Part>; 2] {
    let value = |example: usize| side.signed(values[example]);
    let over = |threshold: Number| {
        let set = (0..values.len())
            .fold(0, |set, example| set | Set::from(value(example) > threshold) << example);
        Some(Part { side, examples: set }).filter(|_| set != 0 && side.can_exceed(threshold))
    };
    let sparing = over(members(examples.wanted).map(value).fold(side.floor(), Number::max));
    let lowest =
        members(examples.unwanted).map(value).min().filter(|lowest| *lowest > side.floor());
    let is_telling =
        |part: &Part| ![0, examples.wanted].contains(&(part.examples & examples.wanted));
    [sparing, lowest.and_then(|lowest| over(lowest - Number(1))).filter(is_telling)]
}

/// Returns the pairs of parts that together have `done` the most of a goal, where neither does it alone.
fn pairs(parts: &[Part], goal: Set, done: impl Fn(&Part) -> Set) -> Vec<[Part; 2]> {
    let mut twins: FxHashMap<Set, usize> = FxHashMap::default();
    let mut parts = least(parts.to_vec(), usize::MAX, |part| part.side.bits);
    parts.retain(|part| {
        let seen = twins.entry(done(part)).or_default();
        *seen += 1;
        *seen <= TWINS && done(part) != goal
    });
    let (sets, size) = (Vec::from_iter(parts.iter().map(&done)), |set: Set| set.count_ones());
    let leads = least((0..parts.len()).collect(), MOST_LEADS, |&lead| {
        parts[lead].side.bits - f64::from(size(sets[lead]))
    });

    let mut found = Vec::new();
    for lead in leads {
        let own = sets[lead];
        let (mut best, mut partners) = (size(own) + 1, Vec::new());
        for (other, &set) in sets.iter().enumerate() {
            // Of two parts of one size, either could lead, and only the earlier does.
            if size(own | set) < best || (size(set), Reverse(other)) > (size(own), Reverse(lead)) {
                continue;
            } else if size(own | set) > best {
                (best, partners) = (size(own | set), Vec::new());
            }
            partners.push(other);
            if own | set == goal && partners.len() == 4 * TWINS {
                break;
            }
        }
        found.extend(partners.into_iter().take(4 * TWINS).map(|other| [parts[lead], parts[other]]));
    }
    found
}

/// Returns so many of the items that cost least, in that order. Equal ones keep theirs.
fn least<T>(mut items: Vec<T>, count: usize, cost: impl Fn(&T) -> f64) -> Vec<T> {
    items.sort_by_cached_key(|item| (cost(item) * 1024.0) as i64);
    items.truncate(count);
    items
}
