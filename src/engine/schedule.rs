//! This module finds which nodes a question depends on, and what it needs of each.
//!
//! Whether a `count` holds takes one pass over a plan; its runs take one from every tray.
//! Working this out beforehand also spares the meaning any recursion.

use super::program::{Node, NodeId, Program};

/// This says whether the runs of a node are needed, whether it holds, or both.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Needs {
    /// Its runs, and the marks that follow from them.
    pub runs: bool,
    pub holds: bool,
}

impl Needs {
    pub const HOLDS: Self = Self { runs: false, holds: true };
    pub const RUNS: Self = Self { runs: true, holds: false };
    pub const BOTH: Self = Self { runs: true, holds: true };
}

/// A schedule lists nodes in an order that puts parts first.
pub struct Schedule(pub Vec<(NodeId, Needs)>);

impl Schedule {
    pub fn new(
        program: &Program,
        roots: impl IntoIterator<Item = NodeId>,
        of_roots: Needs,
    ) -> Self {
        Self::of_each(program, roots.into_iter().map(|root| (root, of_roots)), |_| false)
    }

    /// Where it `is_known` whether a node holds, and only that is needed, the node is listed with no needs.
    pub fn of_each(
        program: &Program,
        roots: impl IntoIterator<Item = (NodeId, Needs)>,
        is_known: impl Fn(NodeId) -> bool,
    ) -> Self {
        let mut needs = vec![Needs::default(); program.nodes().len()];
        for (root, own) in roots {
            needs[root.0].runs |= own.runs;
            needs[root.0].holds |= own.holds;
        }

        let mut steps = Vec::new();
        for (id, node) in program.nodes().iter().enumerate().rev() {
            let mut own = needs[id];
            if own == Needs::default() {
                continue;
            } else if own == Needs::HOLDS && is_known(NodeId(id)) {
                steps.push((NodeId(id), Needs::default()));
                continue;
            }
            let of_parts = match node {
                Node::All(_) | Node::Any(_) | Node::Not(_) => own,
                // What its part needs belongs to the schedule of another row.
                Node::Along(..) => Needs::default(),
                Node::Count(..) | Node::Sum(..) | Node::Row(_) => Needs::RUNS,
                Node::Leaf(_) | Node::Edge(_) | Node::Distance(_) => {
                    own.runs = true;
                    Needs::RUNS
                }
            };
            for mut part in node.parts() {
                if let (Node::Row(_), false, Node::Count(_, counted)) =
                    (node, own.runs, &program.nodes()[part.0])
                {
                    // Whether a row holds is found without the runs of a `count` in it.
                    part = *counted;
                }
                needs[part.0].runs |= of_parts.runs;
                needs[part.0].holds |= of_parts.holds;
            }
            steps.push((NodeId(id), own));
        }
        steps.reverse();
        Self(steps)
    }
}
