//! This module holds a circuit as a list of steps over registers, and the loop that runs it on
//! batches of plans.
//!
//! Only the gates that an output needs are kept, and a register is used again as soon as its value
//! is dead, so that the work stays in the processor's nearest cache.

use std::ops::Range;

use multiversion::multiversion;

use super::circuit::{Circuit, Gate, Signal};
use crate::plan::{Group, Lanes};

/// A tape lists the steps that compute the outputs of a circuit. Here a signal's node is a
/// register. Register 0 stays false.
#[derive(Debug, Default)]
pub struct Tape {
    pub registers: usize,
    stages: Vec<Stage>,
    loads: Vec<Load>,
    gates: Vec<Step>,
}

/// A stage computes what one output needs beyond those before it.
#[derive(Debug)]
struct Stage {
    /// The position of its tally.
    output: usize,
    loads: Range<usize>,
    gates: Range<usize>,
    result: Signal,
}

/// A load copies a plane of the library into a register.
#[derive(Debug)]
struct Load {
    into: u32,
    plane: u32,
}

/// A step writes the result of a gate into a register.
#[derive(Debug)]
struct Step {
    into: u32,
    gate: Gate,
}

/// These are the inputs of a circuit for one group, each with a place for each of its batches.
#[derive(Clone, Copy)]
pub struct Planes<'a> {
    pub group: &'a Group,
    pub planes: &'a [&'a [Lanes]],
}

/// A tally says where one output goes, for some batches.
pub struct Tally<'a> {
    pub count: usize,
    /// A place for each batch, or none if only the count is wanted.
    pub plans: &'a mut [Lanes],
}

impl Tape {
    /// Each output has the position of its tally.
    pub fn new(circuit: Circuit, outputs: &[(usize, Signal)]) -> Self {
        let (inputs, gates) = circuit.into_parts();
        let operands = |node: usize| {
            node.checked_sub(inputs + 1).map_or(&[][..], |gate| gates[gate].operands())
        };
        let (orders, uses) = orders(outputs, 1 + inputs + gates.len(), operands);

        let mut registers = Registers {
            uses,
            of_node: vec![0; 1 + inputs + gates.len()],
            free: Vec::new(),
            count: 1,
        };
        let mut tape = Self::default();
        for (&(output, signal), order) in outputs.iter().zip(orders) {
            let (first_load, first_gate) = (tape.loads.len(), tape.gates.len());
            for &input in order.iter().filter(|&&node| node as usize <= inputs) {
                tape.loads.push(Load { into: registers.assign(input), plane: input - 1 });
            }
            for &gate in order.iter().filter(|&&node| node as usize > inputs) {
                let reading =
                    gates[gate as usize - inputs - 1].map(|operand| registers.read(operand));
                tape.gates.push(Step { into: registers.assign(gate), gate: reading });
            }
            let (loads, gates) = (first_load..tape.loads.len(), first_gate..tape.gates.len());
            tape.stages.push(Stage { output, loads, gates, result: registers.read(signal) });
        }
        Self { registers: registers.count as usize, ..tape }
    }

    /// Runs it on some batches of a group, with the widest vectors that this processor has.
    pub fn run(
        &self,
        inputs: Planes<'_>,
        batches: Range<usize>,
        registers: &mut [Lanes],
        tallies: &mut [Tally<'_>],
    ) {
        run_widest(self, inputs, batches, registers, tallies);
    }

    /// Always inlined, so that each caller gets it compiled for its own processor.
    #[inline(always)]
    pub fn run_plainly(
        &self,
        inputs: Planes<'_>,
        batches: Range<usize>,
        registers: &mut [Lanes],
        tallies: &mut [Tally<'_>],
    ) {
        // Inverting by a mask spares a branch that the processor could not predict.
        let mask = |signal: Signal| 0_u64.wrapping_sub(signal.is_inverted().into());
        for (place, batch) in batches.enumerate() {
            let used = inputs.group.used(batch);
            for stage in &self.stages {
                for load in &self.loads[stage.loads.clone()] {
                    registers[load.into as usize] = inputs.planes[load.plane as usize][batch];
                }
                for &Step { into, gate } in &self.gates[stage.gates.clone()] {
                    let into = into as usize;
                    match gate {
                        Gate::And([a, b]) => {
                            let (invert_a, invert_b) = (mask(a), mask(b));
                            registers[into] = registers[a.node()]
                                .zip(&registers[b.node()], |a, b| (a ^ invert_a) & (b ^ invert_b));
                        }
                        Gate::Parity([a, b, c]) => {
                            let invert = mask(a) ^ mask(b) ^ mask(c);
                            let others = [&registers[b.node()], &registers[c.node()]];
                            registers[into] =
                                registers[a.node()].zip_two(others, |a, b, c| a ^ b ^ c ^ invert);
                        }
                        Gate::Majority([a, b, c]) => {
                            let invert = [mask(a), mask(b), mask(c)];
                            let others = [&registers[b.node()], &registers[c.node()]];
                            registers[into] = registers[a.node()].zip_two(others, |a, b, c| {
                                let (a, b, c) = (a ^ invert[0], b ^ invert[1], c ^ invert[2]);
                                a & b | c & (a | b)
                            });
                        }
                    }
                }
                let (invert, tally) = (mask(stage.result), &mut tallies[stage.output]);
                let result = registers[stage.result.node()]
                    .zip(&used, |result, used| (result ^ invert) & used);
                tally.count += result.count();
                if let Some(plans) = tally.plans.get_mut(place) {
                    *plans = result;
                }
            }
        }
    }
}

// Every 64-bit ARM processor has NEON, so the plain form uses it there.
#[multiversion(targets("x86_64+avx512f+avx512vpopcntdq+popcnt", "x86_64+avx2+popcnt"))]
fn run_widest(
    tape: &Tape,
    inputs: Planes<'_>,
    batches: Range<usize>,
    registers: &mut [Lanes],
    tallies: &mut [Tally<'_>],
) {
    tape.run_plainly(inputs, batches, registers, tallies);
}

/// For each output the nodes that it is the first to need, operands first, and for each node how
/// often it is read. Going deep first keeps few values alive at once.
fn orders<'a>(
    outputs: &[(usize, Signal)],
    nodes: usize,
    operands: impl Fn(usize) -> &'a [Signal],
) -> (Vec<Vec<u32>>, Vec<u32>) {
    let (mut uses, mut is_done) = (vec![0; nodes], vec![false; nodes]);
    is_done[0] = true;
    let order = |&(_, output): &(usize, Signal)| {
        uses[output.node()] += 1;
        let (mut order, mut waiting) = (Vec::new(), vec![output.node()]);
        while let Some(&node) = waiting.last() {
            if let Some(operand) = operands(node).iter().find(|operand| !is_done[operand.node()]) {
                waiting.push(operand.node());
                continue;
            }
            waiting.pop();
            if !std::mem::replace(&mut is_done[node], true) {
                operands(node).iter().for_each(|operand| uses[operand.node()] += 1);
                order.push(node as u32);
            }
        }
        order
    };
    (outputs.iter().map(order).collect(), uses)
}

/// This hands out registers, and takes back those whose values are dead.
struct Registers {
    /// For each node, how many reads are still to come.
    uses: Vec<u32>,
    of_node: Vec<u32>,
    free: Vec<u32>,
    count: u32,
}

impl Registers {
    fn assign(&mut self, node: u32) -> u32 {
        let register = self.free.pop().unwrap_or_else(|| {
            self.count += 1;
            self.count - 1
        });
        self.of_node[node as usize] = register;
        register
    }

    fn read(&mut self, signal: Signal) -> Signal {
        let (node, register) = (signal.node(), self.of_node[signal.node()]);
        self.uses[node] -= 1;
        self.free.extend((self.uses[node] == 0 && node != 0).then_some(register));
        Signal::new(register as usize, signal.is_inverted())
    }
}
