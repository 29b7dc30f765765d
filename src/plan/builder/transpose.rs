//! This module turns packed parts sideways, into the bit planes of a library.

use std::ops::Range;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::part::{Entries, Part, Rows};
use crate::base::ALWAYS;
use crate::plan::lanes::WORD_BITS;
use crate::plan::{Code, Field, Lanes, Length, Library, MAX_TRAYS, Schema};

/// The code of a tray is handled in slices of this many bits.
const SLICE_BITS: usize = u32::BITS as usize;

/// This is a part whose entries have been written in the library's code.
struct CodedPart {
    rows: Vec<Rows>,
    /// Each slice of the code has a word for each entry.
    slices: Vec<Vec<u32>>,
}

/// A run is the plans of one part that have one number of trays.
struct Run<'a> {
    /// These are their places among all plans with that number.
    plans: Range<usize>,
    entries: &'a Entries,
    slices: &'a [Vec<u32>],
}

/// The plans are numbered, and `lengths` has the number of trays in each.
pub fn library(schema: &'static Schema, parts: Vec<Part>, lengths: Vec<u8>) -> Library {
    let code = code(schema, &parts);
    let (bits, parts) = (code.bits(), coded(&code, parts));
    let mut runs = Vec::from_iter((0..=MAX_TRAYS).map(|_| Vec::<Run<'_>>::new()));
    for CodedPart { rows, slices } in &parts {
        for Rows { trays, plans, entries } in rows {
            let first = runs[*trays].last().map_or(0, |run| run.plans.end);
            runs[*trays].push(Run { plans: first..first + plans, entries, slices });
        }
    }
    let batch = |trays: usize, plans: Range<usize>| batch(&runs[trays], trays, bits, plans);
    Library::assemble(code, lengths, batch, ALWAYS).expect("nothing stops it")
}

fn code(schema: &'static Schema, parts: &[Part]) -> Code {
    let occurring = |field: usize| {
        let values = parts.iter().flat_map(|part| part.columns[field].values.to_vec());
        let mut ascending = Vec::from_iter(FxHashSet::from_iter(values));
        ascending.sort_unstable();
        ascending.into_iter().map(Length::of_stored).collect()
    };
    let is_measure = |&field: &usize| matches!(schema.fields[field], Field::Measure(_));
    Code::new(
        schema,
        (0..schema.fields.len()).into_par_iter().filter(is_measure).map(occurring).collect(),
    )
}

fn coded(code: &Code, parts: Vec<Part>) -> Vec<CodedPart> {
    let fields = code.schema().fields.iter().map(|&field| match field {
        Field::Feature(feature) => {
            (code.bits_of(feature), (0..feature.choices().len() as u64).zip(0..).collect())
        }
        Field::Measure(measure) => {
            let scale = code.scale(measure);
            let values = scale.ascending.iter().map(|length| length.thousandths());
            (scale.bits.clone(), values.zip(0..).collect())
        }
    });
    let fields: Vec<(Range<usize>, FxHashMap<u64, u64>)> = fields.collect();
    let coded = parts.into_par_iter().map(|Part { rows, entries, columns }| {
        let mut slices = vec![vec![0; entries]; code.bits().div_ceil(SLICE_BITS)];
        for (column, (bits, ranks)) in
            columns.iter().zip(&fields).filter(|(_, (bits, _))| !bits.is_empty())
        {
            let shifted = |value: u64| ranks[&value] << (bits.start % SLICE_BITS);
            let ranks = Vec::from_iter(column.values.to_vec().into_iter().map(shifted));
            // A field may start in one slice and end in the next.
            let own = &mut slices[bits.start / SLICE_BITS..bits.end.div_ceil(SLICE_BITS)];
            for (slice, shift) in own.iter_mut().zip([0, SLICE_BITS]) {
                let ranks = Vec::from_iter(ranks.iter().map(|rank| (rank >> shift) as u32));
                column.picks.zip(slice, |word, pick| *word |= ranks[pick as usize]);
            }
        }
        CodedPart { rows, slices }
    });
    coded.collect()
}

/// Returns the part of each plane for some plans with one number of trays.
fn batch(runs: &[Run<'_>], trays: usize, bits: usize, plans: Range<usize>) -> Vec<Lanes> {
    let runs = &runs[runs.partition_point(|run| run.plans.end <= plans.start)..];
    let runs = &runs[..runs.partition_point(|run| run.plans.start < plans.end)];
    let (mut planes, mut words) = (vec![Lanes::NONE; trays * bits], Vec::new());
    for (tray, planes) in planes.chunks_mut(bits).enumerate() {
        for (slice, planes) in planes.chunks_mut(SLICE_BITS).enumerate() {
            words.clear();
            for run in runs {
                let own = run.plans.start.max(plans.start)..run.plans.end.min(plans.end);
                let places = own.map(|plan| (plan - run.plans.start) * trays + tray);
                let codes = &run.slices[slice];
                match run.entries {
                    Entries::Listed(entries) => {
                        words.extend(places.map(|at| codes[usize::from(entries[at])]))
                    }
                    Entries::From(first) => words.extend(places.map(|at| codes[first + at])),
                }
            }
            words.resize(words.len().next_multiple_of(WORD_BITS), 0);
            for (place, words) in words.as_chunks().0.iter().enumerate() {
                let turned = planes.iter_mut().zip(transposed(words));
                turned.for_each(|(plane, bit_of_each)| plane.0[place] = bit_of_each);
            }
        }
    }
    planes
}

/// Returns the first bit of each word, then the second of each, and so on.
fn transposed(words: &[u32; WORD_BITS]) -> [u64; SLICE_BITS] {
    // Two squares of bits lie side by side. Each step swaps the corners of ever smaller ones.
    let mut rows: [u64; SLICE_BITS] =
        std::array::from_fn(|row| u64::from(words[row]) | u64::from(words[row + 32]) << 32);
    for size in [16, 8, 4, 2, 1] {
        let low = u64::MAX / ((1 << size) + 1);
        for square in rows.chunks_exact_mut(2 * size) {
            let (upper, lower) = square.split_at_mut(size);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let differing = (*upper >> size ^ *lower) & low;
                (*upper, *lower) = (*upper ^ differing << size, *lower ^ differing);
            }
        }
    }
    rows
}
