//! This module says which blocks of a rule are selected.

use std::collections::BTreeSet;

use crate::rule::{Block, Path};

/// A selection is one block, or several parts of one list.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Selection {
    /// The block that was chosen last.
    pub path: Path,
    /// The positions of the others beside it.
    others: BTreeSet<usize>,
}

impl From<Path> for Selection {
    fn from(path: Path) -> Self {
        Self { path, others: BTreeSet::new() }
    }
}

impl Selection {
    /// `count` parts of a list, from `first` on.
    pub(super) fn span(list: &[usize], first: usize, count: usize) -> Self {
        let last = first + count - 1;
        Self { path: below(list, last), others: (first..last).collect() }
    }

    pub fn is_several(&self) -> bool {
        !self.others.is_empty()
    }

    /// In the order of drawing.
    pub fn paths(&self) -> Vec<Path> {
        let Some((&own, list)) = self.path.split_last() else { return vec![Path::new()] };
        let positions: BTreeSet<usize> = self.others.iter().copied().chain([own]).collect();
        positions.into_iter().map(|position| below(list, position)).collect()
    }

    pub fn blocks(&self, root: &Block) -> Vec<Block> {
        self.paths().iter().map(|path| root[path].clone()).collect()
    }

    pub fn includes(&self, path: &[usize]) -> bool {
        match (self.path.split_last(), path.split_last()) {
            (Some((own, list)), Some((position, other))) => {
                list == other && (own == position || self.others.contains(position))
            }
            _ => self.path == path,
        }
    }

    /// Whether the block at `path` is selected, or lies inside one that is.
    pub fn covers(&self, path: &[usize]) -> bool {
        path.get(..self.path.len()).is_some_and(|start| self.includes(start))
    }

    /// With the block at `path` added, or taken out if it was in.
    ///
    /// Blocks that do not share a list are selected through the blocks around them that do.
    pub fn toggled(&self, root: &Block, path: &[usize]) -> Self {
        let shared = self.path.iter().zip(path).take_while(|(a, b)| a == b).count();
        let depth = if self.covers(path) { self.path.len().saturating_sub(1) } else { shared };
        let list = &path[..depth];
        let (Some(&own), Some(&chosen), true) =
            (self.path.get(depth), path.get(depth), root[list].form.is_list())
        else {
            return list.to_vec().into();
        };
        let mut others =
            if depth + 1 == self.path.len() { self.others.clone() } else { BTreeSet::new() };
        others.insert(own);
        let last =
            if others.remove(&chosen) { others.pop_last().unwrap_or(chosen) } else { chosen };
        Self { path: below(list, last), others }
    }

    /// Grown to the part beside the last one chosen, or shrunk back if that part is in already.
    pub fn extended(&self, root: &Block, beside: &[usize]) -> Self {
        match beside.last() {
            Some(position) if self.includes(beside) => {
                let mut others = self.others.clone();
                others.remove(position);
                Self { path: beside.to_vec(), others }
            }
            _ => self.toggled(root, beside),
        }
    }

    /// As much of this selection as still exists in a rule that has changed.
    pub fn within(&self, root: &Block) -> Self {
        let in_list = || self.path.split_last().is_some_and(|(_, list)| root[list].form.is_list());
        if self.paths().iter().all(|path| root.get(path).is_some())
            && (!self.is_several() || in_list())
        {
            return self.clone();
        }
        let depth = (0..=self.path.len()).rfind(|&depth| root.get(&self.path[..depth]).is_some());
        self.path[..depth.unwrap_or(0)].to_vec().into()
    }
}

pub fn below(path: &[usize], position: usize) -> Path {
    [path, &[position]].concat()
}
