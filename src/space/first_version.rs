//! This module shapes a space as the first version of Planwright did, so that a seed keeps its plans.
//!
//! That version made a diagram for each length, and met the `generate` rules that were past its
//! budget by drawing plans and rejecting some. Which rules those were decides the order of the
//! library. So every step that is charged here must stay as it is.

use std::cell::Cell;

use biodivine_lib_bdd::{Bdd, BddVariable, BddVariableSet};
use rayon::prelude::*;

use super::budget::{Budget, Limits, STEPS_IN_A_NODE};
use super::diagram::{Diagrams, EVERY_PLAN, NO_PLAN, Store};
use super::encoding::Encoding;
use super::shape::{MOST_LOTS, Outlines, SHAPING, generating, shaping};
use crate::base::{Proceed, Result};
use crate::engine::{Formula, Program, Signal};
use crate::rule::{RuleFile, Space};

const MOST_NODES: usize = 1_000_000;
const MOST_STEPS: usize = 200_000_000;
/// An operation costs this much however small its diagrams are.
const STEPS_TO_START: usize = 24;
/// All outlines of a space may hold this many times the nodes of one rule.
const SHARES: usize = 4;

/// Returns whether the first version could read what shapes this space.
pub fn could_shape(file: &RuleFile) -> bool {
    let mut rules = file.rules.iter().zip(shaping(file)).filter(|(_, is_needed)| *is_needed);
    file.trays.declared().is_empty()
        && rules.all(|(rule, _)| rule.block.walk().all(|block| block.form.quantity().is_none()))
}

pub fn outlines(
    file: &RuleFile,
    encoding: &Encoding,
    limits: Limits,
    proceed: Proceed<'_>,
) -> Result<Outlines> {
    let limits = Limits {
        nodes: limits.nodes.min(MOST_NODES),
        steps: limits.steps.min(MOST_STEPS),
        ..limits
    };
    let (rules, uses, space) = (generating(file), file.uses(), file.space());
    let length = |&trays: &usize| {
        (trays, BddVariableSet::new_anonymous((trays * encoding.code.bits()) as u16))
    };
    let lengths = Vec::from_iter(encoding.lengths.iter().map(length));
    let matching = |&rule: &usize| {
        Budget::spend(limits.for_each_of(rules.len()), SHAPING, proceed, |budget| {
            Ok(matching(&file.excerpt([rule], &uses), encoding, &lengths, budget))
        })
    };
    let lot = rules.len().div_ceil(MOST_LOTS).max(1);
    let matching: Vec<Vec<Bdd>> =
        rules.par_iter().with_min_len(lot).map(matching).collect::<Result<_>>()?;

    let all_trays: usize = encoding.lengths.iter().sum();
    let outline = |(index, length): (usize, &(usize, BddVariableSet))| {
        let (mut diagram, mut left_out) = (rows(&space, encoding, length, proceed)?, Vec::new());
        let [nodes, steps] = [limits.nodes, limits.steps]
            .map(|whole| whole.min((SHARES * whole).saturating_mul(length.0) / all_trays));
        Budget::spend(Limits { nodes, steps, ..limits }, SHAPING, proceed, |budget| {
            for (&rule, diagrams) in rules.iter().zip(&matching) {
                match diagrams.get(index).and_then(|own| budget.and((&diagram, true), (own, true)))
                {
                    Some(narrower) => diagram = narrower,
                    None => left_out.push(rule),
                }
            }
            left_out.retain(|_| !diagram.is_false());
            Ok((diagram, left_out))
        })
    };
    let (diagrams, left_out): (Vec<Bdd>, _) =
        lengths.par_iter().enumerate().map(outline).collect::<Result<_>>()?;
    let diagrams =
        Budget::spend(Limits::NONE, SHAPING, proceed, |budget| Ok(joined(&diagrams, budget)))?;
    Ok(Outlines { diagrams, left_out })
}

/// Returns the plans that the first rule of an excerpt matches, for the lengths within the budget.
fn matching(
    excerpt: &RuleFile,
    encoding: &Encoding,
    lengths: &[(usize, BddVariableSet)],
    budget: &Budget<'_>,
) -> Vec<Bdd> {
    let (program, mut held) = (Program::new(excerpt), 0);
    let diagram = |(trays, variables): &(usize, BddVariableSet)| {
        let node = program.rule(0).filter(|_| !budget.is_spent())?;
        let formula = Formula::of_block(&program, node, &encoding.code, *trays, budget.nodes())?;
        let diagram = budget.diagram(&formula, variables)?;
        held += diagram.size();
        (held <= budget.nodes()).then_some(diagram)
    };
    lengths.iter().map_while(diagram).collect()
}

fn rows(
    space: &Space,
    encoding: &Encoding,
    (trays, variables): &(usize, BddVariableSet),
    proceed: Proceed<'_>,
) -> Result<Bdd> {
    let formula = Formula::of_trays(&encoding.choices(space), &encoding.code, *trays);
    let rows = Budget::spend(Limits::NONE, SHAPING, proceed, |budget| {
        Ok(budget.diagram(&formula, variables))
    })?;
    Ok(rows.expect("the budget ends only when the work is stopped"))
}

/// Puts the diagrams of all lengths into one list of nodes.
fn joined(diagrams: &[Bdd], budget: &Budget<'_>) -> Diagrams {
    let mut store = Store::new(budget);
    let root = |diagram: &Bdd| {
        let mut ids = vec![NO_PLAN, EVERY_PLAN];
        for node in diagram.pointers().skip(2) {
            let level = usize::from(diagram.num_vars()) - diagram.var_of(node).to_index();
            let links = [diagram.low_link_of(node), diagram.high_link_of(node)];
            ids.push(store.node(level as u32, links.map(|link| ids[link.to_index()])));
        }
        Some(ids[diagram.root_pointer().to_index()])
    };
    let roots = diagrams.iter().map(root).collect();
    Diagrams { nodes: store.into_nodes(), roots }
}

impl Budget<'_> {
    /// Where each diagram has the value that goes with it.
    fn and(&self, (a, a_is): (&Bdd, bool), (b, b_is): (&Bdd, bool)) -> Option<Bdd> {
        let allowed = self.steps().min(self.nodes().saturating_mul(STEPS_IN_A_NODE));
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
    fn diagram(&self, formula: &Formula, variables: &BddVariableSet) -> Option<Bdd> {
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
            let gate = self.and(a, b).filter(|gate| held + gate.size() <= self.nodes())?;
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
