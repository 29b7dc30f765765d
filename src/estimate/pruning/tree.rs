//! This module holds the derivations of a style's layouts as one tree, with how many survive under
//! each branch.

use rustc_hash::FxHashMap;

use super::PruningTrace;
use crate::layout::grammar::Derivation;

/// The tree holds every derivation of a style. The first branch is the root.
#[derive(Default)]
pub struct Tree(pub Vec<Branch>);

/// A branch is one derivation, with the fate of the layouts under it.
pub struct Branch {
    pub derivation: Derivation,
    pub children: Vec<usize>,
    /// The layouts that it leads to, by their positions in the library.
    pub layouts: Vec<usize>,
    pub kept: usize,
    /// The constraints that each prune all of them.
    pub pruned_by: Vec<usize>,
}

impl Tree {
    pub fn of(trace: &PruningTrace) -> Self {
        let (mut branches, mut known) = (Vec::<Branch>::new(), FxHashMap::default());
        for (index, derivation) in trace.layouts() {
            let (mut parent, broken) = (None::<usize>, trace.broken_by(index));
            for node in Vec::from_iter(derivation.ancestry()).into_iter().rev() {
                // A style that starts from several houses still gets one root.
                let identity = if parent.is_some() { node.identity() } else { 0 };
                let branch = *known.entry(identity).or_insert_with(|| {
                    let new = branches.len();
                    parent.iter().for_each(|&parent| branches[parent].children.push(new));
                    branches.push(Branch {
                        derivation: node.clone(),
                        children: Vec::new(),
                        layouts: Vec::new(),
                        kept: 0,
                        pruned_by: broken.clone(),
                    });
                    new
                });
                branches[branch].layouts.push(index);
                branches[branch].pruned_by.retain(|rule| broken.contains(rule));
                branches[branch].kept += usize::from(trace.is_kept(index));
                parent = Some(branch);
            }
        }
        Self(branches)
    }

    /// The branches from the root to a derivation.
    pub fn trail(&self, derivation: &Derivation) -> Vec<usize> {
        let nodes = Vec::from_iter(derivation.ancestry().map(Derivation::identity));
        (0..self.0.len())
            .filter(|&index| index == 0 || nodes.contains(&self.0[index].derivation.identity()))
            .collect()
    }

    /// The branches at the next fork.
    pub fn choices(&self, branch: usize) -> &[usize] {
        &self.0[self.fork(branch)].children
    }

    /// The first branch from this one on at which there is a choice, or else the last.
    pub fn fork(&self, mut branch: usize) -> usize {
        while let [only] = *self.0[branch].children
            && self.0[only].layouts.len() == self.0[branch].layouts.len()
        {
            branch = only;
        }
        branch
    }
}
