//! This module has the algebra that only records its steps: running the meaning over it yields a
//! circuit of gates.
//!
//! Equal gates are made once and constants fold away. So parts that rules have in common, and runs
//! that cannot fit in the plan, cost nothing when the circuit is run.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::boolean::{Boolean, add_with_and};

/// A signal is the output of a node, which may be inverted. Node 0 is always false.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signal(u32);

/// A gate combines signals. The two kinds with three operands add digits in two steps, where AND
/// gates take seven.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Gate {
    And([Signal; 2]),
    /// An odd number of them are true.
    Parity([Signal; 3]),
    /// At least two of them are true.
    Majority([Signal; 3]),
}

/// A circuit is a graph of gates. Its nodes are the constant, the inputs, and then the gates.
pub struct Circuit {
    inputs: usize,
    has_only_and: bool,
    gates: RefCell<Vec<Gate>>,
    known: RefCell<FxHashMap<Gate, Signal>>,
}

/// A wire is a signal together with its circuit. A constant belongs to no circuit.
#[derive(Clone, Copy)]
pub struct Wire<'a> {
    pub signal: Signal,
    circuit: Option<&'a Circuit>,
}

impl Signal {
    const FALSE: Self = Self(0);
    const TRUE: Self = Self(1);

    pub fn new(node: usize, is_inverted: bool) -> Self {
        Self((node as u32) << 1 | u32::from(is_inverted))
    }

    pub fn node(self) -> usize {
        self.0 as usize >> 1
    }

    pub fn is_inverted(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Gate {
    pub fn operands(&self) -> &[Signal] {
        match self {
            Self::And(operands) => operands,
            Self::Parity(operands) | Self::Majority(operands) => operands,
        }
    }

    pub fn map(self, change: impl FnMut(Signal) -> Signal) -> Self {
        match self {
            Self::And(operands) => Self::And(operands.map(change)),
            Self::Parity(operands) => Self::Parity(operands.map(change)),
            Self::Majority(operands) => Self::Majority(operands.map(change)),
        }
    }
}

impl Circuit {
    pub fn new(inputs: usize) -> Self {
        Self { inputs, has_only_and: false, gates: RefCell::default(), known: RefCell::default() }
    }

    pub fn of_and_gates(inputs: usize) -> Self {
        Self { has_only_and: true, ..Self::new(inputs) }
    }

    pub fn inputs(&self) -> Vec<Wire<'_>> {
        let input = |node| Wire { signal: Signal::new(node, false), circuit: Some(self) };
        (1..=self.inputs).map(input).collect()
    }

    pub fn size(&self) -> usize {
        self.gates.borrow().len()
    }

    /// The number of inputs, and the gates.
    pub fn into_parts(self) -> (usize, Vec<Gate>) {
        (self.inputs, self.gates.into_inner())
    }

    fn gate(&self, gate: Gate) -> Signal {
        *self.known.borrow_mut().entry(gate).or_insert_with(|| {
            let mut gates = self.gates.borrow_mut();
            gates.push(gate);
            Signal::new(self.inputs + gates.len(), false)
        })
    }
}

impl Boolean for Wire<'_> {
    fn constant(value: bool) -> Self {
        Self { signal: Signal::new(0, value), circuit: None }
    }

    fn and(&self, other: &Self) -> Self {
        let (low, high) = if self.signal < other.signal { (self, other) } else { (other, self) };
        match high.circuit {
            _ if low.signal == Signal::TRUE || low.signal == high.signal => *high,
            Some(circuit) if !low.is_never() && low.signal.node() != high.signal.node() => {
                Self { signal: circuit.gate(Gate::And([low.signal, high.signal])), ..*high }
            }
            _ => Self::never(),
        }
    }

    fn or(&self, other: &Self) -> Self {
        self.not().and(&other.not()).not()
    }

    fn not(&self) -> Self {
        Self { signal: Signal(self.signal.0 ^ 1), ..*self }
    }

    /// Tables of values have many equal and constant halves, which need fewer gates.
    fn choose(&self, then: &Self, otherwise: &Self) -> Self {
        match (then.signal, otherwise.signal) {
            (a, b) if a == b => *then,
            (Signal::TRUE, _) => self.or(otherwise),
            (_, Signal::TRUE) => self.not().or(then),
            _ => self.and(then).or(&self.not().and(otherwise)),
        }
    }

    fn add(mut digits: [&Self; 3]) -> (Self, Self) {
        digits.sort_unstable_by_key(|digit| digit.signal);
        let ([low, middle, high], operands) = (digits, digits.map(|digit| digit.signal));
        // With two constants, it all folds away.
        let Some(circuit) =
            high.circuit.filter(|circuit| !circuit.has_only_and && middle.signal.node() != 0)
        else {
            return add_with_and(digits);
        };
        let wire = |gate| Self { signal: circuit.gate(gate), ..*high };
        let carry = match low.signal {
            Signal::FALSE => middle.and(high),
            Signal::TRUE => middle.or(high),
            _ => wire(Gate::Majority(operands)),
        };
        (wire(Gate::Parity(operands)), carry)
    }

    fn is_never(&self) -> bool {
        self.signal == Signal::FALSE
    }
}
