//! This module generates a library: plans are drawn from the diagram of each length in turn.

use std::ops::Range;

use super::budget::Limits;
use super::cover::contradiction;
use super::encoding::Encoding;
use super::plan_sampler::PlanSampler;
use super::sampling::Sampling;
use super::shape::{Outlines, generating, needs_space, outlines};
use super::{first_version, layouts};
use crate::base::{Error, Problem, Proceed, Progress, Result, words};
use crate::engine::{Program, matching_all};
use crate::plan::{Code, Lanes, Library};
use crate::rule::RuleFile;

/// Sifting gives up on a length after this many plans, plus [`DRAWS_PER_PLAN`] for each that passed.
const FREE_DRAWS: usize = 2_000_000;
const DRAWS_PER_PLAN: usize = 200;
/// If fewer than one plan in 2 to this power passes, no sifting has a chance of 1 in 10^12.
const HOPELESS_BITS: u64 = 64;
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
    needs_space(file)?;
    if let Some(style) = &file.style {
        let library = layouts::library(file, style, sampling, proceed)?;
        let is_ruled_out = library.is_empty() && !generating(file).is_empty();
        return if is_ruled_out { Err(no_plan(file, limits, proceed)) } else { Ok(library) };
    }
    let encoding = Encoding::new(file.trays, &[&file.space()]);
    let samplers = |Outlines { diagrams, left_out }| {
        let samplers = PlanSampler::each(&diagrams, &encoding, sampling.seed).into_iter();
        let sampler = |((sampler, filters), &trays)| LengthSampler {
            trays,
            sampler,
            filters,
            drawn: 0,
            passed: Vec::new(),
        };
        Vec::from_iter(samplers.zip(left_out).zip(&encoding.lengths).map(sampler))
    };
    let first = first_version::could_shape(file)
        .then(|| first_version::outlines(file, &encoding, limits, proceed));
    let first = first.transpose()?.map(samplers);
    let draw = |samplers| draw(file, &encoding.code, samplers, sampling.count, proceed);
    let library = match first {
        Some(first) if first.iter().all(|length| length.filters.is_empty()) => draw(first),
        // Where the first version gave a library, that stands. Where it gave up, this one goes on.
        first => {
            let exact = samplers(outlines(file, &encoding, limits, proceed)?);
            let first = first.filter(|first| !is_sure_to_give_up(first, &exact, sampling.count));
            first.and_then(|first| draw(first).ok()).map_or_else(|| draw(exact), Ok)
        }
    }?;
    if library.is_empty() { Err(no_plan(file, limits, proceed)) } else { Ok(library) }
}

/// Returns whether so few plans of some length would pass that drawing them is a waste of time.
fn is_sure_to_give_up(first: &[LengthSampler], exact: &[LengthSampler], count: usize) -> bool {
    first
        .iter()
        .zip(exact)
        .take(count)
        .any(|(first, exact)| first.sampler.size.bits() > exact.sampler.size.bits() + HOPELESS_BITS)
}

fn draw(
    file: &RuleFile,
    code: &Code,
    mut samplers: Vec<LengthSampler>,
    count: usize,
    proceed: Proceed<'_>,
) -> Result<Library> {
    // Sifting may show that a length has fewer plans than its share, which changes the others'.
    let lengths = loop {
        let (lengths, shares) = turns(&samplers, count);
        for (sampler, &share) in samplers.iter_mut().zip(&shares) {
            sampler.draw_until(share, file, code, proceed)?;
        }
        if samplers.iter().zip(shares).all(|(sampler, share)| sampler.most() >= share) {
            break lengths;
        }
    };
    let lanes_of =
        |trays: usize, plans: Range<usize>| samplers[trays - samplers[0].trays].lanes_of(plans);
    Library::assemble(code.clone(), lengths, lanes_of, proceed)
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
