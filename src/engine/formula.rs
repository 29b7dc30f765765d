//! This module holds a block as a circuit, for an algebra whose steps are costly and may have to be
//! given up.

use super::amounts::BinaryAdder;
use super::boolean::Boolean;
use super::circuit::{Circuit, Signal, Wire};
use super::meaning::Meaning;
use super::program::{NodeId, Program};
use super::question::{Inputs, Question};
use super::schedule::{Needs, Schedule};
use crate::plan::Code;
use crate::rule::Pattern;

/// A formula is the circuit of one block, for one number of trays. Its nodes are the constant
/// false, the bits of each tray in turn, and then the AND gates.
pub struct Formula {
    pub inputs: usize,
    pub gates: Vec<[Signal; 2]>,
    pub output: Signal,
}

impl Formula {
    /// Whether a block holds in a plan of this many trays, unless that takes too many gates.
    pub fn of_block(
        program: &Program,
        node: NodeId,
        code: &Code,
        trays: usize,
        most_gates: usize,
    ) -> Option<Self> {
        let circuit = Circuit::of_and_gates(trays * code.bits());
        let questions = Question::each(program.leaves(), code);
        let bits = circuit.inputs();
        let row = Inputs {
            bits: &bits,
            code,
            questions: &questions,
            adder: &BinaryAdder::new(code, &bits),
        };
        let mut meaning = Meaning::new(program, trays);
        for (id, needs) in Schedule::new(program, [node], Needs::HOLDS).0 {
            meaning.add(program, id, needs, &row);
            if circuit.size() > most_gates {
                return None;
            }
        }
        let output = meaning.holds(node).signal;
        Some(Self::new(circuit, output))
    }

    /// Whether the bits of every tray spell a tray, and one that fits a pattern of each list.
    pub fn of_trays(choices: &[Vec<Pattern>], code: &Code, trays: usize) -> Self {
        let circuit = Circuit::of_and_gates(trays * code.bits());
        let choices: Vec<Vec<Question>> =
            choices.iter().map(|patterns| Question::each(patterns, code)).collect();
        let inputs = circuit.inputs();
        let fitting =
            inputs.chunks(code.bits()).map(|tray| Question::is_one_of(&choices, code, tray));
        let output = Wire::all(fitting).signal;
        Self::new(circuit, output)
    }

    fn new(circuit: Circuit, output: Signal) -> Self {
        let (inputs, gates) = circuit.into_parts();
        let gates = gates.iter().map(|gate| [gate.operands()[0], gate.operands()[1]]).collect();
        Self { inputs, gates, output }
    }
}
