//! This module has the algebra that only records its steps: running the meaning over it yields a
//! circuit of AND gates.
//!
//! Equal gates are made once and constants fold away. So parts that rules have in common, and runs
//! that cannot fit in the plan, cost nothing when the circuit is run.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::boolean::Boolean;

/// A signal is the output of a node, which may be inverted. Node 0 is always false.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signal(u32);

/// A circuit is a graph of AND gates. Its nodes are the constant, the inputs, and then the gates.
pub struct Circuit {
    inputs: usize,
    gates: RefCell<Vec<[Signal; 2]>>,
    known: RefCell<FxHashMap<[Signal; 2], Signal>>,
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

impl Circuit {
    pub fn new(inputs: usize) -> Self {
        Self { inputs, gates: RefCell::default(), known: RefCell::default() }
    }

    pub fn inputs(&self) -> Vec<Wire<'_>> {
        let input = |node| Wire { signal: Signal::new(node, false), circuit: Some(self) };
        (1..=self.inputs).map(input).collect()
    }

    pub fn size(&self) -> usize {
        self.gates.borrow().len()
    }

    /// The number of inputs, and the operands of each gate.
    pub fn into_parts(self) -> (usize, Vec<[Signal; 2]>) {
        (self.inputs, self.gates.into_inner())
    }

    fn gate(&self, operands: [Signal; 2]) -> Signal {
        *self.known.borrow_mut().entry(operands).or_insert_with(|| {
            let mut gates = self.gates.borrow_mut();
            gates.push(operands);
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
                Self { signal: circuit.gate([low.signal, high.signal]), ..*high }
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

    fn is_never(&self) -> bool {
        self.signal == Signal::FALSE
    }
}
