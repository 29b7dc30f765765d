//! Sampling a library: draw rows at random, and reject those that a `generate` rule does not match.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidates::{Candidates, Row};
use super::trays::Trays;
use crate::base::{Problem, Result, words};
use crate::engine::{NodeId, Planes, Proceed, Program};
use crate::plan::{Library, TrayId};
use crate::rule::{Kind, RuleFile};

/// How many rows are drawn and tested together.
const BATCH: usize = 2048;

/// Drawing gives up on a length after this many rows, plus [`DRAWS_PER_PLAN`] for each plan found.
const FREE_DRAWS: usize = 500_000;
const DRAWS_PER_PLAN: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Sampling {
    pub count: usize,
    pub seed: u64,
}

impl Default for Sampling {
    fn default() -> Self {
        Self { count: 100_000, seed: 1 }
    }
}

/// Takes a plan of each length in turn. That spreads the count evenly, passes on the share of
/// a length that runs out, and gives the whole space when it fits.
pub fn generate(file: &RuleFile, sampling: Sampling, proceed: Proceed<'_>) -> Result<Library> {
    let space = file.space();
    let sieve = Sieve::new(file, proceed);
    let start = |trays| {
        Supply::new(
            Candidates::new(sieve.trays.count(), trays, sampling.count, sampling.seed),
            trays,
        )
    };
    let mut lengths: VecDeque<Supply> = space.trays().map(start).collect();

    let mut builder = Builder::new(&sieve.trays);
    while builder.library.len() < sampling.count
        && let Some(mut length) = lengths.pop_front()
    {
        if let Some(row) = length.next(&sieve)? {
            builder.push(&format!("p{}", builder.library.len() + 1), &row);
            lengths.push_back(length);
        }
    }
    if builder.library.len() == 0 {
        return Err(Problem::new(format!("no plan of the space matches {}", sieve.names()))
            .hint("loosen the `generate` rules or widen the space")
            .into());
    }
    Ok(builder.library)
}

/// The `generate` rules that are on and finished.
struct Sieve<'a> {
    trays: Trays,
    program: Program,
    names: Vec<String>,
    nodes: Vec<NodeId>,
    proceed: Proceed<'a>,
}

impl<'a> Sieve<'a> {
    fn new(file: &RuleFile, proceed: Proceed<'a>) -> Self {
        let program = Program::new(file);
        let rules = file.active().filter(|(_, rule)| rule.kind == Kind::Generate);
        let (names, nodes) = rules
            .filter_map(|(index, rule)| Some((format!("\"{}\"", rule.name), program.rule(index)?)))
            .unzip();
        Self { trays: Trays::of(&file.space()), program, names, nodes, proceed }
    }

    fn names(&self) -> String {
        let rules = if self.names.len() == 1 { "rule" } else { "rules" };
        format!("the `generate` {rules} {}", words::list(&self.names, "and"))
    }

    fn sift(&self, rows: Vec<Row>) -> Result<Vec<Row>> {
        (self.proceed)()?;
        if self.nodes.is_empty() {
            return Ok(rows);
        }
        let mut builder = Builder::new(&self.trays);
        rows.iter().for_each(|row| builder.push("", row));
        let planes = Planes::new(&builder.library);
        let (sets, _) = planes.evaluate(&self.program, &self.nodes, &[], self.proceed)?;
        let passing = sets.iter().fold(planes.everything(), |all, set| all.and(set));
        Ok(rows
            .into_iter()
            .enumerate()
            .filter(|&(index, _)| planes.contains(&passing, index))
            .map(|(_, row)| row)
            .collect())
    }
}

/// The distinct plans of one length.
struct Supply {
    trays: usize,
    candidates: Candidates,
    drawn: usize,
    seen: FxHashSet<Row>,
    ready: VecDeque<Row>,
}

impl Supply {
    fn new(candidates: Candidates, trays: usize) -> Self {
        Self { trays, candidates, drawn: 0, seen: FxHashSet::default(), ready: VecDeque::new() }
    }

    fn next(&mut self, sieve: &Sieve<'_>) -> Result<Option<Row>> {
        let can_repeat = self.candidates.can_repeat();
        while self.ready.is_empty() {
            if can_repeat && self.drawn > FREE_DRAWS + DRAWS_PER_PLAN * self.seen.len() {
                return Err(self.too_rare(sieve).into());
            }
            let rows: Vec<Row> = self.candidates.by_ref().take(BATCH).collect();
            if rows.is_empty() {
                break;
            }
            self.drawn += rows.len();
            let is_new = |row: &Row| !can_repeat || self.seen.insert(row.clone());
            self.ready.extend(sieve.sift(rows)?.into_iter().filter(is_new));
        }
        Ok(self.ready.pop_front())
    }

    fn too_rare(&self, sieve: &Sieve<'_>) -> Problem {
        Problem::new(format!(
            "too few plans match {} to be found at random: {} among {} of {}",
            sieve.names(),
            words::thousands(self.seen.len()),
            words::counted(self.drawn, "draw"),
            words::counted(self.trays, "tray"),
        ))
        .hint("narrow the space, ask for fewer plans, or turn a `generate` rule into a `require` rule")
    }
}

/// Fills a library from rows of numbered trays.
struct Builder<'a> {
    trays: &'a Trays,
    library: Library,
    interned: FxHashMap<u64, TrayId>,
}

impl<'a> Builder<'a> {
    fn new(trays: &'a Trays) -> Self {
        Self { trays, library: Library::default(), interned: FxHashMap::default() }
    }

    fn push(&mut self, id: &str, row: &[u64]) {
        let intern = |&number| {
            *self
                .interned
                .entry(number)
                .or_insert_with(|| self.library.intern(self.trays.get(number)))
        };
        let trays: Vec<TrayId> = row.iter().map(intern).collect();
        self.library.push(id, &trays);
    }
}
