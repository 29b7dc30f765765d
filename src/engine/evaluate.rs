//! This module evaluates blocks on a whole library, on all cores.
//!
//! For each number of trays the meaning is run once, to make a circuit. That is then run on every batch.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::amounts::BinaryAdder;
use super::circuit::{Circuit, Signal};
use super::meaning::Meaning;
use super::program::{NodeId, Program};
use super::question::{Inputs, Question};
use super::rooms;
use super::schedule::{Needs, Schedule};
use super::tape::{Planes, Tally, Tape};
use crate::base::{Problem, Proceed, Progress, Result};
use crate::plan::{Group, Lanes, Library, PlanSet, Quantity};

/// How many batches a thread takes at a time.
const STRIP: usize = 16;
const CHECKING: &str = "Checking rules";

/// This says what is asked about a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Query {
    pub node: NodeId,
    /// Whether to say in which plans it holds, and not only in how many.
    pub is_listed: bool,
    /// With this, it is not asked whether the node holds, but whether a quantity of the trays that
    /// it marks adds up to a number with a 1 at this binary place. Layouts cannot be asked that.
    pub digit: Option<(Quantity, usize)>,
}

impl Query {
    pub fn listed(node: NodeId) -> Self {
        Self { node, is_listed: true, digit: None }
    }

    pub fn counted(node: NodeId) -> Self {
        Self { is_listed: false, ..Self::listed(node) }
    }
}

/// An answer gives the plans in which a node holds, or only their number.
#[derive(Debug, Clone)]
pub struct Answer {
    pub count: usize,
    pub plans: Option<Arc<PlanSet>>,
}

/// This is a node, and the plans in which it holds.
pub(super) type Known<'a> = (NodeId, &'a PlanSet);

/// The tuning sets the sizes at which the evaluation divides its work. Tests change this to reach
/// every path with small rules.
#[derive(Clone, Copy)]
pub(super) struct Tuning {
    /// Past this many gates, the remaining blocks go into another circuit. That bounds memory.
    pub gates_in_a_circuit: usize,
    /// Past this many for the parts of one block, it is refused.
    pub gates_in_a_block: usize,
    pub run: fn(&Tape, Planes<'_>, Range<usize>, &mut [Lanes], &mut [Tally<'_>]),
}

impl Default for Tuning {
    fn default() -> Self {
        Self { gates_in_a_circuit: 1 << 18, gates_in_a_block: 1 << 25, run: Tape::run }
    }
}

/// A strip holds some batches of a group, with a tally for each query.
struct Strip<'a> {
    batches: Range<usize>,
    tallies: Vec<Tally<'a>>,
}

/// An evaluation is one pass over a library.
struct Evaluation<'a> {
    library: &'a Library,
    program: &'a Program,
    queries: &'a [Query],
    known: &'a [Known<'a>],
    questions: Vec<Question>,
    tuning: Tuning,
    /// Batches times queries.
    done: AtomicUsize,
    total: usize,
    proceed: Proceed<'a>,
}

/// An answer for each query.
pub fn evaluate(
    library: &Library,
    program: &Program,
    queries: &[Query],
    proceed: Proceed<'_>,
) -> Result<Vec<Answer>> {
    evaluate_given(library, program, queries, &[], proceed)
}

/// The same, where it is known in which plans some nodes hold. Those come in order.
pub(super) fn evaluate_given(
    library: &Library,
    program: &Program,
    queries: &[Query],
    known: &[Known<'_>],
    proceed: Proceed<'_>,
) -> Result<Vec<Answer>> {
    match &library.layouts {
        Some(layouts) => {
            let nodes = Vec::from_iter(queries.iter().map(|query| query.node));
            let answer = |(query, plans): (&Query, PlanSet)| Answer {
                count: plans.count(),
                plans: query.is_listed.then(|| Arc::new(plans)),
            };
            Ok(queries
                .iter()
                .zip(rooms::evaluate(library, layouts, program, &nodes, proceed)?)
                .map(answer)
                .collect())
        }
        None => Tuning::default().evaluate(library, program, queries, known, proceed),
    }
}

/// The plans that match all of some rules, which are named by their positions.
pub fn matching_all(
    library: &Library,
    program: &Program,
    rules: &[usize],
    proceed: Proceed<'_>,
) -> Result<PlanSet> {
    let nodes = rules.iter().filter_map(|&rule| program.rule(rule));
    let queries: Vec<Query> = nodes.map(Query::listed).collect();
    let answers = evaluate(library, program, &queries, proceed)?;
    Ok(answers
        .iter()
        .flat_map(|answer| &answer.plans)
        .fold(library.everything(), |all, plans| all.and(plans)))
}

impl Tuning {
    pub fn evaluate(
        self,
        library: &Library,
        program: &Program,
        queries: &[Query],
        known: &[Known<'_>],
        proceed: Proceed<'_>,
    ) -> Result<Vec<Answer>> {
        let questions = Question::each(program.leaves(), &library.code);
        let total =
            queries.len() * library.groups.iter().map(|group| group.batches.len()).sum::<usize>();
        let evaluation = Evaluation {
            library,
            program,
            queries,
            known,
            questions,
            tuning: self,
            done: AtomicUsize::new(0),
            total,
            proceed,
        };

        let mut sets: Vec<Option<PlanSet>> =
            queries.par_iter().map(|query| query.is_listed.then(|| library.nothing())).collect();
        let mut strips = strips(library, &mut sets);
        library
            .groups
            .par_iter()
            .zip(&mut strips)
            .try_for_each(|(group, strips)| evaluation.group(group, strips))?;

        let count =
            |query: usize| strips.iter().flatten().map(|strip| strip.tallies[query].count).sum();
        let counts: Vec<usize> = (0..queries.len()).map(count).collect();
        Ok(counts
            .into_iter()
            .zip(sets)
            .map(|(count, plans)| Answer { count, plans: plans.map(Arc::new) })
            .collect())
    }
}

/// Cuts the sets so that each thread writes only to its own part of each.
fn strips<'a>(library: &Library, sets: &'a mut [Option<PlanSet>]) -> Vec<Vec<Strip<'a>>> {
    let mut uncut: Vec<&mut [Lanes]> = sets
        .iter_mut()
        .map(|set| set.as_mut().map(|set| &mut *set.0).unwrap_or_default())
        .collect();
    let mut strip = |batches: Range<usize>| {
        let tally = |rest: &mut &'a mut [Lanes]| Tally {
            count: 0,
            plans: rest.split_off_mut(..batches.len()).unwrap_or_default(),
        };
        Strip { tallies: uncut.iter_mut().map(tally).collect(), batches }
    };
    let lengths = library.groups.iter().map(|group| group.batches.len());
    lengths
        .map(|length| {
            (0..length)
                .step_by(STRIP)
                .map(|start| strip(start..length.min(start + STRIP)))
                .collect()
        })
        .collect()
}

impl Evaluation<'_> {
    fn group(&self, group: &Group, strips: &mut [Strip<'_>]) -> Result<()> {
        let mut order: Vec<usize> = (0..self.queries.len()).collect();
        order.sort_by_key(|&query| self.queries[query].node);
        let own = (0..group.trays * self.library.code.bits()).map(|plane| group.plane(plane));
        let known = self.known.iter().map(|(_, plans)| &plans.0[group.batches.clone()]);
        let planes = Vec::from_iter(own.chain(known));
        let mut left = &order[..];
        while !left.is_empty() {
            let circuit = Circuit::new(planes.len());
            let outputs = self.wire(&circuit, group.trays, left)?;
            let tape = Tape::new(circuit, &outputs);
            let registers = || vec![Lanes::NONE; tape.registers];
            strips.par_iter_mut().try_for_each_init(registers, |registers, strip| {
                (self.tuning.run)(
                    &tape,
                    Planes { group, planes: &planes },
                    strip.batches.clone(),
                    registers,
                    &mut strip.tallies,
                );
                self.report(strip.batches.len() * outputs.len())
            })?;
            left = &left[outputs.len()..];
        }
        Ok(())
    }

    /// Builds as many of these queries, from the first on, as suit one circuit.
    fn wire(
        &self,
        circuit: &Circuit,
        trays: usize,
        queries: &[usize],
    ) -> Result<Vec<(usize, Signal)>> {
        let (inputs, code) = (circuit.inputs(), &self.library.code);
        let (bits, given) = inputs.split_at(trays * code.bits());
        let known = |id: NodeId| self.known.binary_search_by_key(&id, |known| known.0).ok();
        let adder = &BinaryAdder::new(code, bits);
        let row = Inputs { bits, code, questions: &self.questions, adder };
        let node = |query: usize| self.queries[query].node;
        let needs = |&query: &usize| {
            (
                node(query),
                if self.queries[query].digit.is_some() { Needs::RUNS } else { Needs::HOLDS },
            )
        };

        let mut meaning = Meaning::new(self.program, trays).with_shortcuts();
        let mut outputs = Vec::new();
        let mut budget = self.tuning.gates_in_a_block;
        let flow =
            Schedule::of_each(self.program, queries.iter().map(needs), |id| known(id).is_some())
                .0
                .into_iter()
                .try_for_each(|(id, needs)| {
                    meaning.add(self.program, id, needs, &row);
                    if let Some(position) = known(id) {
                        meaning.assume(id, given[position]);
                    }
                    for &query in
                        queries[outputs.len()..].iter().take_while(|&&query| node(query) == id)
                    {
                        if outputs.is_empty() {
                            // What the first one needed may all be needed again, so there has to be room for more.
                            budget = self.tuning.gates_in_a_circuit.max(2 * circuit.size());
                        }
                        let answer = match self.queries[query].digit {
                            None => meaning.holds(id),
                            Some((quantity, place)) => {
                                let counted = meaning.counted(id, None);
                                let sums = counted.sums(adder, quantity, 0).last();
                                sums.expect("the empty run has sums").1[0].digit(place)
                            }
                        };
                        outputs.push((query, answer.signal));
                    }
                    match self.report(0) {
                        Ok(()) if circuit.size() <= budget => ControlFlow::Continue(()),
                        result => ControlFlow::Break(result),
                    }
                });
        flow.break_value().transpose()?;
        if outputs.is_empty() {
            let problem = Problem::new(format!(
                "a rule is too intricate to evaluate on plans of {trays} trays"
            ));
            return Err(problem
                .hint("use fewer `count`, `total` and `share` blocks inside rows, or shorter plans")
                .into());
        }
        Ok(outputs)
    }

    fn report(&self, more: usize) -> Result<()> {
        let done = self.done.fetch_add(more, Ordering::Relaxed) + more;
        (self.proceed)(Progress { doing: CHECKING, done, total: self.total })
    }
}
