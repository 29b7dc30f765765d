//! This module finds the simplest rules that explain a file's pins, and the plan to ask about next.
//!
//! Every simple rule tests one [`figure`] of a plan, or two. The [`search`] tries them all on the
//! [`examples`], and keeps a few hundred [`candidate`]s. The engine then runs those on the pins and on
//! other plans, where they [`vote`] on each other and on the next question.

mod candidate;
mod examples;
mod figure;
mod patterns;
mod search;
#[cfg(test)]
mod tests;
mod threshold;
mod vote;

use std::cmp::Reverse;
use std::sync::Arc;

use crate::base::{Proceed, Progress, Result, words};
use crate::engine::{self, Program, Query};
use crate::plan::{Library, Plan, PlanSet};
use crate::review::Pins;
use crate::rule::{Block, Fate, Kind, Rule, RuleFile, sentence};
use crate::space::{Count, Limits, RuleRegions};
use candidate::Candidate;
use examples::Examples;
use vote::Vote;

/// So many rules that explain the most are offered, and so many simpler ones that explain less.
const FULLEST: usize = 3;
const SIMPLER: usize = 2;
/// A search sees only some of very many pins. It is repeated with those that its best rule got wrong.
const MOST_SEARCHES: usize = 4;
/// A share is wanted at once, so it is estimated sooner than `analyse` would.
const SHARE_LIMITS: Limits = Limits { nodes: 2_000_000, steps: 12_000_000, sample: 16_384 };
const SUGGESTING: Progress = Progress { doing: "Looking for rules", done: 0, total: 1 };

/// These are the rules that are offered for one version of a file.
pub struct Suggestions {
    /// One that explains more comes first, and then the simpler one.
    pub rules: Vec<Suggestion>,
    /// This counts the pins that must be pruned, and that the file's rules still keep.
    pub unexplained: usize,
    /// These kept plans are not pinned. The first best tells the candidates apart.
    pub questions: Vec<Plan>,
    /// The library has this many plans.
    plans: usize,
}

/// A suggestion prunes no pin that must be kept.
pub struct Suggestion {
    pub rule: Arc<Rule>,
    /// It prunes this many of the unexplained pins.
    pub explains: usize,
    /// It prunes this many of the library's kept plans.
    pub prunes_kept: usize,
    /// It prunes this many of all the library's plans.
    prunes: usize,
}

/// This says how many plans of the whole space each suggestion would prune.
pub struct Shares {
    pub space: Count,
    pub pruned: Vec<Count>,
}

impl Suggestions {
    /// Questions are taken from the `kept` plans of the library.
    pub fn new(
        file: &RuleFile,
        library: &Library,
        kept: &PlanSet,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let checks = Pins::new(file, None, proceed)?.checks;
        // The newest answers come first, so that they are always among the examples.
        let telling = file.pins.iter().zip(checks).rev().filter_map(|(pin, check)| {
            (pin.must_be == Fate::Kept || check.is_broken)
                .then_some((&pin.plan, pin.must_be == Fate::Pruned))
        });
        let pins = Vec::from_iter(telling);
        let unexplained = pins.iter().filter(|(_, is_unwanted)| *is_unwanted).count();
        let candidates =
            if unexplained == 0 { Vec::new() } else { candidates(file, pins, proceed)? };
        let vote = Vote::new(file, &candidates, library, kept, proceed)?;

        let chosen = choose(&candidates, &vote);
        let blocks = Vec::from_iter(chosen.iter().map(|candidate| candidate.block.clone()));
        let pruned = matching(file, &blocks, library, proceed)?;
        let suggestion = |(candidate, pruned): (&&Candidate, PlanSet)| Suggestion {
            rule: named(file, candidate.block.clone()),
            explains: candidate.explains,
            prunes_kept: pruned.count_shared(kept),
            prunes: pruned.count(),
        };
        let rules = chosen.iter().zip(pruned).map(suggestion).collect();
        Ok(Self { rules, unexplained, questions: vote.questions(file), plans: library.len() })
    }

    /// Says why there is no suggestion, or that none explains every pin.
    pub fn shortfall(&self, file: &RuleFile) -> Option<String> {
        let pins = words::counted(self.unexplained, "unwanted plan");
        Some(match self.rules.first() {
            _ if file.style.is_some() => {
                "Layouts cannot be pinned, so no rule can be suggested.".to_owned()
            }
            _ if file.pins.iter().all(|pin| pin.must_be == Fate::Kept) => {
                "No plan is marked as unwanted yet.".to_owned()
            }
            _ if self.unexplained == 0 => "The rules already prune every unwanted plan.".to_owned(),
            None => format!("No simple rule fits: none tells the {pins} from those to keep."),
            Some(best) if best.explains < self.unexplained => {
                format!(
                    "No simple rule fits all {pins}. The best prunes {} of them.",
                    best.explains
                )
            }
            Some(_) => return None,
        })
    }

    /// Counts over the whole space, or for floor plans over the library. What is in `earlier` regions is not worked out again.
    pub fn shares(
        &self,
        file: &RuleFile,
        earlier: Option<&RuleRegions>,
        proceed: Proceed<'_>,
    ) -> Result<Shares> {
        if file.has_floors() {
            let pruned =
                self.rules.iter().map(|suggestion| Count::exact(suggestion.prunes)).collect();
            return Ok(Shares { space: Count::exact(self.plans), pruned });
        }
        let (mut shaping, own) = (file.clone(), file.rules.len());
        for (rule, _) in file.active().filter(|(_, rule)| rule.kind != Kind::Generate) {
            shaping.rule_mut(rule).off = true;
        }
        // The space itself gets the whole budget, as a smaller one would leave rules out of it.
        let limits = Limits { sample: SHARE_LIMITS.sample, ..Limits::default() };
        let shaped = RuleRegions::new(Arc::new(shaping.clone()), earlier, limits, proceed)?;
        for (place, suggestion) in self.rules.iter().enumerate() {
            shaping.add_rule(own + place, Kind::Prune, "", suggestion.rule.block.clone());
        }
        let regions = RuleRegions::new(Arc::new(shaping), Some(&shaped), SHARE_LIMITS, proceed)?;
        let count = |rule: Option<usize>| {
            let inside = rule.and_then(|rule| regions.region(rule)).map(|region| region.inside());
            let sides = Vec::from_iter(inside.into_iter().chain([regions.space()]));
            let limits = if rule.is_some() { SHARE_LIMITS } else { limits };
            Ok(regions.universe.count(&sides, limits, SUGGESTING, proceed)?.0)
        };
        let pruned = (own..own + self.rules.len()).map(Some).map(count).collect::<Result<_>>()?;
        Ok(Shares { space: count(None)?, pruned })
    }
}

/// Returns rules that prune no plan to keep. Each pin comes with whether it is unwanted.
fn candidates(
    file: &RuleFile,
    mut pins: Vec<(&Plan, bool)>,
    proceed: Proceed<'_>,
) -> Result<Vec<Candidate>> {
    let mut found = Vec::new();
    for _ in 0..MOST_SEARCHES {
        let examples = Examples::new(file, &pins);
        if examples.unwanted == 0 {
            break;
        }
        let mut candidates = search::shortlist(&examples, proceed)?;

        // The figures only propose. What a rule prunes is always the engine's word.
        let library = Library::of_plans(file.schema(), pins.iter().map(|&(plan, _)| plan));
        let unwanted = library.set_of((0..pins.len()).filter(|&pin| pins[pin].1));
        let blocks = Vec::from_iter(candidates.iter().map(|candidate| candidate.block.clone()));
        let pruned = matching(file, &blocks, &library, proceed)?;
        for (candidate, pruned) in candidates.iter_mut().zip(&pruned) {
            let explains = pruned.count_shared(&unwanted);
            candidate.explains = if explains == pruned.count() { explains } else { 0 };
        }
        let is_done = examples.plans.len() == pins.len()
            || candidates.iter().any(|candidate| candidate.explains == unwanted.count());
        found.extend(candidates.into_iter().filter(|candidate| candidate.explains > 0));
        let Some(best) = pruned.first().filter(|_| !is_done) else { break };

        let mut is_right =
            library.slots().iter().map(|&slot| best.contains(slot) == unwanted.contains(slot));
        let (right, wrong): (Vec<_>, Vec<_>) =
            pins.into_iter().partition(|_| is_right.next() == Some(true));
        let (first, rest) = wrong.split_at(wrong.len().min(examples::MOST / MOST_SEARCHES));
        pins = [first, &right, rest].concat();
    }
    Ok(found)
}

/// Picks the candidates to offer, in their order. No two prune the same plans of the vote.
fn choose<'a>(candidates: &'a [Candidate], vote: &Vote) -> Vec<&'a Candidate> {
    let mut order = Vec::from_iter(0..candidates.len());
    // A rule that prunes every plan fits any unwanted ones, and says nothing about them.
    if order.iter().any(|&index| !vote.prunes_all(index)) {
        order.retain(|&index| !vote.prunes_all(index));
    }
    order.sort_by_cached_key(|&index| {
        let Candidate { explains, block, bits, .. } = &candidates[index];
        (Reverse(*explains), block.size(), vote.dissent(index), (bits * 100.0) as usize)
    });
    let mut chosen: Vec<usize> = Vec::new();
    for index in order {
        let Candidate { explains, block, .. } = &candidates[index];
        let is_simpler = |&other: &usize| block.size() < candidates[other].block.size();
        let is_wanted = match chosen.first().map(|&first| candidates[first].explains) {
            Some(most) if *explains < most => 2 * explains >= most && chosen.iter().all(is_simpler),
            _ => chosen.len() < FULLEST,
        };
        if is_wanted && chosen.iter().all(|&other| !vote.are_alike(other, index)) {
            chosen.push(index);
        }
    }
    chosen.iter().take(FULLEST + SIMPLER).map(|&index| &candidates[index]).collect()
}

/// Returns the plans in which each block holds.
fn matching(
    file: &RuleFile,
    blocks: &[Block],
    library: &Library,
    proceed: Proceed<'_>,
) -> Result<Vec<PlanSet>> {
    let mut file = file.without_rules();
    for (position, block) in blocks.iter().enumerate() {
        file.add_rule(position, Kind::Match, &position.to_string(), block.clone());
    }
    let program = Program::new(&file);
    let queries =
        Vec::from_iter((0..blocks.len()).filter_map(|rule| program.rule(rule)).map(Query::listed));
    let answers = engine::evaluate(library, &program, &queries, proceed)?;
    Ok(answers.into_iter().filter_map(|answer| answer.plans).map(Arc::unwrap_or_clone).collect())
}

fn named(file: &RuleFile, block: Block) -> Arc<Rule> {
    let mut alone = RuleFile::default();
    alone.add_rule(0, Kind::Prune, &file.free_name(&sentence::title(&block, file.terms())), block);
    alone.rules.remove(0)
}
