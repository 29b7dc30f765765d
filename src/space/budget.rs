//! This module makes decision diagrams within limits, as some rules need more nodes than any
//! machine has.
//!
//! Work is measured in steps and not in seconds, so every machine gives up at the same point.

use std::cell::Cell;

use biodivine_lib_bdd::{Bdd, BddVariable, BddVariableSet};

use crate::base::{Proceed, Progress, Result};
use crate::engine::{Formula, Signal};

/// An operation asks about each pair of nodes up to this many times. Each time is a step.
const STEPS_IN_A_NODE: usize = 3;
/// What an operation costs however small its diagrams are.
const STEPS_TO_START: usize = 24;
/// Work looks whether it is still wanted when this bit of its steps changes.
const PAUSE_BIT: u32 = 18;
/// With more rules than this, they share what this many may use.
const FULL_SHARES: usize = 8;

/// The limits bound the work on one file.
#[derive(Debug, Clone, Copy)]
pub struct Limits {
    /// How many nodes one rule, or one question about rules, may hold at a time.
    pub nodes: usize,
    /// How many steps it may take, over all numbers of trays.
    pub steps: usize,
    /// How many plans stand for the space in estimates.
    pub sample: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nodes: 1_000_000, steps: 200_000_000, sample: 65_536 }
    }
}

impl Limits {
    /// For each of this many rules, so that a long file is bounded as a whole.
    pub fn for_each_of(self, rules: usize) -> Self {
        let share = |whole: usize| whole.min(whole.saturating_mul(FULL_SHARES) / rules.max(1));
        Self { nodes: share(self.nodes), steps: share(self.steps), ..self }
    }
}

/// A budget makes diagrams, and counts the steps that they take. Each of its operations yields
/// nothing once it is spent, or once the work is no longer wanted.
pub struct Budget<'a> {
    nodes: usize,
    steps: Cell<usize>,
    proceed: Proceed<'a>,
    progress: Cell<Progress>,
}

impl<'a> Budget<'a> {
    /// Runs work on a fresh budget. If it was told to stop, what it made of that is thrown away.
    pub fn spend<T>(
        limits: Limits,
        progress: Progress,
        proceed: Proceed<'a>,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<T> {
        let budget = Self {
            nodes: limits.nodes,
            steps: limits.steps.into(),
            proceed,
            progress: progress.into(),
        };
        let result = work(&budget)?;
        budget.proceed().map(|()| result)
    }

    /// Fails if the work is no longer wanted.
    pub fn proceed(&self) -> Result<()> {
        (self.proceed)(self.progress.get())
    }

    /// The same, for work on other threads.
    pub fn watcher(&self) -> impl Fn(Progress) -> Result<()> + Sync + use<'a> {
        let (proceed, progress) = (self.proceed, self.progress.get());
        move |_| proceed(progress)
    }

    /// As [`Self::proceed`], with news of how far the work has come.
    pub fn reach(&self, done: usize, total: usize) -> Result<()> {
        self.progress.set(Progress { done, total, ..self.progress.get() });
        self.proceed()
    }

    pub fn nodes(&self) -> usize {
        self.nodes
    }

    pub fn is_spent(&self) -> bool {
        self.steps.get() == 0
    }

    pub fn charge(&self, steps: usize) {
        let before = self.steps.get();
        let after = before.saturating_sub(steps);
        let is_stopped = before >> PAUSE_BIT != after >> PAUSE_BIT && self.proceed().is_err();
        self.steps.set(if is_stopped { 0 } else { after });
    }

    /// Where each diagram has the value that goes with it.
    pub(super) fn and(&self, (a, a_is): (&Bdd, bool), (b, b_is): (&Bdd, bool)) -> Option<Bdd> {
        let allowed = self.steps.get().min(self.nodes.saturating_mul(STEPS_IN_A_NODE));
        if allowed == 0 {
            return None;
        }
        // The crate can limit the result, but not the search for it. Past our limit, calling
        // every pair false ends that search at once.
        let steps = Cell::new(0);
        let both = Bdd::binary_op(a, b, |a, b| {
            steps.set(steps.get() + 1);
            match (a, b) {
                _ if steps.get() > allowed || a == Some(!a_is) || b == Some(!b_is) => Some(false),
                (Some(_), Some(_)) => Some(true),
                _ => None,
            }
        });
        self.charge(steps.get() + STEPS_TO_START);
        (steps.get() <= allowed).then_some(both)
    }

    /// Only the gates that the output needs are worked out, and each is dropped after its last use.
    pub(super) fn diagram(&self, formula: &Formula, variables: &BddVariableSet) -> Option<Bdd> {
        let first_gate = 1 + formula.inputs;
        let mut uses = vec![0_u32; first_gate + formula.gates.len()];
        uses[formula.output.node()] = 1;
        for (gate, operands) in formula.gates.iter().enumerate().rev() {
            if uses[first_gate + gate] > 0 {
                operands.iter().for_each(|operand| uses[operand.node()] += 1);
            }
        }
        self.charge(uses.len());

        let mut made: Vec<Option<Bdd>> = Vec::with_capacity(uses.len());
        made.push(Some(variables.mk_false()));
        made.extend((0..formula.inputs).map(|input| {
            (uses[1 + input] > 0).then(|| variables.mk_var(BddVariable::from_index(input)))
        }));
        let size = |diagram: &Option<Bdd>| diagram.as_ref().map_or(0, Bdd::size);
        let mut held: usize = made.iter().map(size).sum();
        for operands in &formula.gates {
            if uses[made.len()] == 0 {
                made.push(None);
                continue;
            }
            let [a, b] = operands.map(|signal: Signal| {
                (made[signal.node()].as_ref().expect("it has a use left"), !signal.is_inverted())
            });
            let gate = self.and(a, b).filter(|gate| held + gate.size() <= self.nodes)?;
            held += gate.size();
            made.push(Some(gate));
            for node in operands.map(Signal::node) {
                uses[node] -= 1;
                held -= size(&made[node].take_if(|_| uses[node] == 0));
            }
        }
        let output = made[formula.output.node()].take()?;
        Some(if formula.output.is_inverted() { output.into_not() } else { output })
    }
}
