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
struct Supply {
    trays: usize,
    sampler: PlanSampler,
    /// The `generate` rules that the sampler takes no account of. Its plans are tried against them.
    sieve: Vec<usize>,
    sifted: usize,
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
        let is_ruled_out = library.len() == 0 && !generating(file).is_empty();
        return if is_ruled_out { Err(no_plan(file, limits, proceed)) } else { Ok(library) };
    }
    let encoding = Encoding::new(file.trays, &[&file.space()]);
    let outlines = outlines(file, &encoding, limits, proceed)?;
    let supplies =
        outlines.into_par_iter().zip(&encoding.lengths).map(|(outline, length)| Supply {
            trays: length.trays,
            sampler: PlanSampler::new(&outline.diagram, length.trays, sampling.seed),
            sieve: outline.left_out,
            sifted: 0,
            passed: Vec::new(),
        });
    let mut supplies: Vec<Supply> = supplies.collect();

    // Sifting may show that a length has fewer plans than its share, which changes the others'.
    let lengths = loop {
        let (lengths, shares) = turns(&supplies, sampling.count);
        for (supply, &share) in supplies.iter_mut().zip(&shares) {
            supply.sift(share, file, &encoding.code, proceed)?;
        }
        if supplies.iter().zip(shares).all(|(supply, share)| supply.most() >= share) {
            break lengths;
        }
    };
    if lengths.is_empty() {
        return Err(no_plan(file, limits, proceed));
    }
    let lanes_of =
        |trays: usize, plans: Range<usize>| supplies[trays - supplies[0].trays].lanes_of(plans);
    Library::assemble(encoding.code, lengths, lanes_of, proceed)
}

/// The length of each plan, and each supply's share.
///
/// Taking turns spreads the count evenly, passes on the share of a length that runs out, and
/// gives the whole space when it fits.
fn turns(supplies: &[Supply], count: usize) -> (Vec<u8>, Vec<usize>) {
    let (mut lengths, mut shares) = (Vec::new(), vec![0; supplies.len()]);
    let mut in_turn: Vec<(usize, usize)> = supplies.iter().map(Supply::most).enumerate().collect();
    while lengths.len() < count && !in_turn.is_empty() {
        in_turn.retain(|&(supply, most)| shares[supply] < most);
        for &(supply, _) in in_turn.iter().take(count - lengths.len()) {
            shares[supply] += 1;
            lengths.push(supplies[supply].trays as u8);
        }
    }
    (lengths, shares)
}

impl Supply {
    /// How many plans it has, for all that is known so far.
    fn most(&self) -> usize {
        self.sampler.len() - self.sifted + self.passed.len()
    }

    fn lanes_of(&self, plans: Range<usize>) -> Vec<Lanes> {
        if self.sieve.is_empty() {
            self.sampler.lanes_of(plans)
        } else {
            self.sampler.lanes_of(self.passed[plans].iter().copied())
        }
    }

    fn sift(
        &mut self,
        wanted: usize,
        file: &RuleFile,
        code: &Code,
        proceed: Proceed<'_>,
    ) -> Result<()> {
        if self.sieve.is_empty() {
            return Ok(());
        }
        let program = Program::new(file);
        while self.passed.len() < wanted && self.sifted < self.sampler.len() {
            if self.sifted > FREE_DRAWS + DRAWS_PER_PLAN * self.passed.len() {
                return Err(self.too_rare(file).into());
            }
            let progress =
                Progress { doing: "Sifting plans", done: self.passed.len(), total: wanted };
            let proceed = |_| proceed(progress);
            let count = self
                .sifted
                .max(wanted)
                .min(MOST_SIFTED_AT_ONCE)
                .min(self.sampler.len() - self.sifted);
            let lanes_of = |_, plans: Range<usize>| {
                self.sampler.lanes_of(plans.map(|plan| self.sifted + plan))
            };
            let library =
                Library::assemble(code.clone(), vec![self.trays as u8; count], lanes_of, &proceed)?;
            let passing = matching_all(&library, &program, &self.sieve, &proceed)?;
            self.passed.extend(library.members(&passing).map(|plan| self.sifted + plan));
            self.sifted += count;
        }
        Ok(())
    }

    fn too_rare(&self, file: &RuleFile) -> Problem {
        Problem::new(format!(
            "{} cannot be followed exactly on plans of {}, and only {} of {} drawn at random passed",
            file.names(&self.sieve),
            words::counted(self.trays, "tray"),
            words::thousands(self.passed.len()),
            words::counted(self.sifted, "plan"),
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
