//! Sampling a library: draw rows at random, and reject those that a `generate` rule does not match.

use std::collections::VecDeque;
use std::slice::Chunks;

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidates::Candidates;
use super::trays::Trays;
use crate::base::{Problem, Proceed, Progress, Result, words};
use crate::engine::{Program, Want, evaluate};
use crate::plan::{self, Library, TrayId};
use crate::rule::{Kind, RuleFile};

/// How many rows are drawn and tested together.
const BATCH: usize = 8192;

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
        Self { count: 1_000_000, seed: 1 }
    }
}

/// Takes a plan of each length in turn. That spreads the count evenly, passes on the share of
/// a length that runs out, and gives the whole space when it fits.
pub fn generate(file: &RuleFile, sampling: Sampling, proceed: Proceed<'_>) -> Result<Library> {
    let space = file.space();
    let sieve = Sieve::new(file);
    let start = |trays| {
        Supply::new(
            Candidates::new(sieve.trays.count(), trays, sampling.count, sampling.seed),
            trays,
        )
    };
    let mut supplies: Vec<Supply> = space.trays().map(start).collect();
    let mut lengths: VecDeque<&mut Supply> = supplies.iter_mut().collect();

    let mut builder = Builder::new(&sieve.trays);
    while builder.library.len() < sampling.count
        && let Some(length) = lengths.pop_front()
    {
        let progress = Progress {
            doing: "Generating plans",
            done: builder.library.len(),
            total: sampling.count,
        };
        if let Some(row) = length.next(&sieve, &|_| proceed(progress))? {
            builder.push(row);
            lengths.push_back(length);
        }
    }
    if builder.library.len() == 0 {
        return Err(Problem::new(format!("no plan of the space matches {}", sieve.names()))
            .hint("loosen the `generate` rules or widen the space")
            .into());
    }
    drop(supplies);
    Ok(builder.library.finish())
}

/// The `generate` rules that are on and finished.
struct Sieve {
    trays: Trays,
    program: Program,
    names: Vec<String>,
    wants: Vec<Want>,
}

impl Sieve {
    fn new(file: &RuleFile) -> Self {
        let program = Program::new(file);
        let rules = file.active().filter(|(_, rule)| rule.kind == Kind::Generate);
        let want = |index: usize| program.rule(index).map(|node| Want { node, is_listed: true });
        let (names, wants) = rules
            .filter_map(|(index, rule)| Some((format!("\"{}\"", rule.name), want(index)?)))
            .unzip();
        Self { trays: Trays::of(&file.space()), program, names, wants }
    }

    fn names(&self) -> String {
        let rules = if self.names.len() == 1 { "rule" } else { "rules" };
        format!("the `generate` {rules} {}", words::list(&self.names, "and"))
    }

    /// The positions of the rows that pass.
    fn sift(&self, rows: Chunks<'_, u64>, proceed: Proceed<'_>) -> Result<Vec<usize>> {
        proceed(Progress::default())?;
        if self.wants.is_empty() {
            return Ok((0..rows.len()).collect());
        }
        let mut builder = Builder::new(&self.trays);
        rows.for_each(|row| builder.push(row));
        let library = builder.library.finish();
        let answers = evaluate(&library, &self.program, &self.wants, proceed)?;
        let passing = answers
            .iter()
            .flat_map(|answer| &answer.plans)
            .fold(library.everything(), |all, set| all.and(set));
        Ok(library.members(&passing).collect())
    }
}

/// The distinct plans of one length.
struct Supply {
    trays: usize,
    candidates: Candidates,
    drawn: usize,
    /// Hashes take far less room than rows. Should two rows share one, the second is passed over.
    seen: FxHashSet<u64>,
    rows: Vec<u64>,
    /// The positions in `rows` of those that have not been handed out.
    ready: VecDeque<usize>,
}

impl Supply {
    fn new(candidates: Candidates, trays: usize) -> Self {
        Self {
            trays,
            candidates,
            drawn: 0,
            seen: FxHashSet::default(),
            rows: Vec::new(),
            ready: VecDeque::new(),
        }
    }

    fn next(&mut self, sieve: &Sieve, proceed: Proceed<'_>) -> Result<Option<&[u64]>> {
        let can_repeat = self.candidates.can_repeat();
        while self.ready.is_empty() {
            if can_repeat && self.drawn > FREE_DRAWS + DRAWS_PER_PLAN * self.seen.len() {
                return Err(self.too_rare(sieve).into());
            }
            self.rows = self.candidates.draw(BATCH);
            if self.rows.is_empty() {
                break;
            }
            self.drawn += self.rows.len() / self.trays;
            let is_new = |row: &usize| {
                !can_repeat || self.seen.insert(hash(&self.rows[row * self.trays..][..self.trays]))
            };
            self.ready.extend(
                sieve.sift(self.rows.chunks(self.trays), proceed)?.into_iter().filter(is_new),
            );
        }
        Ok(self.ready.pop_front().map(|row| &self.rows[row * self.trays..][..self.trays]))
    }

    fn too_rare(&self, sieve: &Sieve) -> Problem {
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

/// The same on every machine, as the library must be.
fn hash(row: &[u64]) -> u64 {
    row.iter().fold(0, |hash: u64, tray| {
        (hash.rotate_left(29) ^ tray).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    })
}

/// Fills a library from rows of numbered trays.
struct Builder<'a> {
    trays: &'a Trays,
    library: plan::Builder,
    interned: FxHashMap<u64, TrayId>,
    row: Vec<TrayId>,
}

impl<'a> Builder<'a> {
    fn new(trays: &'a Trays) -> Self {
        Self {
            trays,
            library: plan::Builder::default(),
            interned: FxHashMap::default(),
            row: Vec::new(),
        }
    }

    fn push(&mut self, row: &[u64]) {
        let intern = |&number| {
            *self
                .interned
                .entry(number)
                .or_insert_with(|| self.library.intern(self.trays.get(number)))
        };
        self.row.clear();
        self.row.extend(row.iter().map(intern));
        self.library.push(None, &self.row);
    }
}
