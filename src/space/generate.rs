//! This module generates a library: plans are drawn from the diagram of each length in turn.

use std::ops::Range;

use rayon::prelude::*;

use super::budget::Limits;
use super::cover::contradiction;
use super::encoding::Encoding;
use super::layouts;
use super::plan_sampler::PlanSampler;
use super::sampling::Sampling;
use super::shape::{generating, outlines};
use crate::base::{Error, Problem, Proceed, Progress, Result, words};
use crate::engine::{Program, matching_all};
use crate::plan::{Code, Lanes, Library};
use crate::rule::RuleFile;

/// Sifting gives up on a length after this many plans, plus [`DRAWS_PER_PLAN`] for each that passed.
const FREE_DRAWS: usize = 2_000_000;
const DRAWS_PER_PLAN: usize = 200;
const MOST_SIFTED_AT_ONCE: usize = 1 << 19;

/// This draws the plans of one length.
struct LengthSampler {
    trays: usize,
    sampler: PlanSampler,
    /// The `generate` rules that the sampler takes no account of. Its plans are tried against them.
    filters: Vec<usize>,
    drawn: usize,
    /// The places in the sampler's order of those that passed.
    passed: Vec<usize>,
}

/// A smaller count gives the first plans of a larger one.
pub fn library(
    file: &RuleFile,
    sampling: Sampling,
    limits: Limits,
    proceed: Proceed<'_>,
) -> Result<Library> {
    if let Some(style) = &file.style {
        let library = layouts::library(file, style, sampling, proceed)?;
        let is_ruled_out = library.is_empty() && !generating(file).is_empty();
        return if is_ruled_out { Err(no_plan(file, limits, proceed)) } else { Ok(library) };
    }
    let encoding = Encoding::new(file.trays, &[&file.space()]);
    let outlines = outlines(file, &encoding, limits, proceed)?;
    let samplers =
        outlines.into_par_iter().zip(&encoding.lengths).map(|(outline, length)| LengthSampler {
            trays: length.trays,
            sampler: PlanSampler::new(&outline.diagram, length.trays, sampling.seed),
            filters: outline.left_out,
            drawn: 0,
            passed: Vec::new(),
        });
    let mut samplers: Vec<LengthSampler> = samplers.collect();

    // Sifting may show that a length has fewer plans than its share, which changes the others'.
    let lengths = loop {
        let (lengths, shares) = turns(&samplers, sampling.count);
        for (sampler, &share) in samplers.iter_mut().zip(&shares) {
            sampler.draw_until(share, file, &encoding.code, proceed)?;
        }
        if samplers.iter().zip(shares).all(|(sampler, share)| sampler.most() >= share) {
            break lengths;
        }
    };
    if lengths.is_empty() {
        return Err(no_plan(file, limits, proceed));
    }
    let lanes_of =
        |trays: usize, plans: Range<usize>| samplers[trays - samplers[0].trays].lanes_of(plans);
    Library::assemble(encoding.code, lengths, lanes_of, proceed)
}

/// The length of each plan, and each sampler's share.
///
/// Taking turns spreads the count evenly, passes on the share of a length that runs out, and
/// gives the whole space when it fits.
fn turns(samplers: &[LengthSampler], count: usize) -> (Vec<u8>, Vec<usize>) {
    let (mut lengths, mut shares) = (Vec::new(), vec![0; samplers.len()]);
    let mut in_turn: Vec<(usize, usize)> =
        samplers.iter().map(LengthSampler::most).enumerate().collect();
    while lengths.len() < count && !in_turn.is_empty() {
        in_turn.retain(|&(sampler, most)| shares[sampler] < most);
        for &(sampler, _) in in_turn.iter().take(count - lengths.len()) {
            shares[sampler] += 1;
            lengths.push(samplers[sampler].trays as u8);
        }
    }
    (lengths, shares)
}

impl LengthSampler {
    /// How many plans it has, for all that is known so far.
    fn most(&self) -> usize {
        self.sampler.len() - self.drawn + self.passed.len()
    }

    fn lanes_of(&self, plans: Range<usize>) -> Vec<Lanes> {
        if self.filters.is_empty() {
            self.sampler.lanes_of(plans)
        } else {
            self.sampler.lanes_of(self.passed[plans].iter().copied())
        }
    }

    fn draw_until(
        &mut self,
        wanted: usize,
        file: &RuleFile,
        code: &Code,
        proceed: Proceed<'_>,
    ) -> Result<()> {
        if self.filters.is_empty() {
            return Ok(());
        }
        let program = Program::new(file);
        while self.passed.len() < wanted && self.drawn < self.sampler.len() {
            if self.drawn > FREE_DRAWS + DRAWS_PER_PLAN * self.passed.len() {
                return Err(self.too_rare(file).into());
            }
            let progress =
                Progress { doing: "Sifting plans", done: self.passed.len(), total: wanted };
            let proceed = |_| proceed(progress);
            let count = self
                .drawn
                .max(wanted)
                .min(MOST_SIFTED_AT_ONCE)
                .min(self.sampler.len() - self.drawn);
            let lanes_of =
                |_, plans: Range<usize>| self.sampler.lanes_of(plans.map(|plan| self.drawn + plan));
            let library =
                Library::assemble(code.clone(), vec![self.trays as u8; count], lanes_of, &proceed)?;
            let passing = matching_all(&library, &program, &self.filters, &proceed)?;
            self.passed.extend(library.members(&passing).map(|plan| self.drawn + plan));
            self.drawn += count;
        }
        Ok(())
    }

    fn too_rare(&self, file: &RuleFile) -> Problem {
        Problem::new(format!(
            "{} cannot be followed exactly on plans of {}, and only {} of {} drawn at random passed",
            file.names(&self.filters),
            words::counted(self.trays, "tray"),
            words::thousands(self.passed.len()),
            words::counted(self.drawn, "plan"),
        ))
        .hint("simplify it, allow fewer trays, or make it a `require` rule")
    }
}

fn no_plan(file: &RuleFile, limits: Limits, proceed: Proceed<'_>) -> Error {
    let rules = match contradiction(file, limits, proceed) {
        Ok(cover) => cover.map_or_else(|| generating(file), |cover| cover.rules),
        Err(stopped) => return stopped,
    };
    let names = words::list(rules.iter().map(|&rule| file.name(rule)), "and");
    Problem::new(match rules.len() {
        1 => format!("no plan of the space matches the `generate` rule {names}"),
        _ => format!("the `generate` rules {names} contradict each other: no plan of the space matches them all"),
    })
    .hint(if rules.len() == 1 { "loosen it, or widen the space" } else { "loosen one of them, or widen the space" })
    .into()
}
