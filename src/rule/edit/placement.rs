//! This module finds where new blocks can go in a rule.

use super::selection::below;
use super::{Edit, Selection, apply};
use crate::rule::block::MAX_DEPTH;
use crate::rule::{Block, Edge, Path};

/// A placement is a place in a rule where blocks can go.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Placement {
    /// In place of this hole.
    Fill(Path),
    /// Into this list, at this position.
    Insert(Path, usize),
    /// Into a new row with this block, on the side towards that edge.
    Beside(Path, Edge),
    /// Around this block.
    Around(Path),
}

/// These are blocks on their way to a place.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum MovingBlocks {
    /// From the palette: it can go around a block, and a wall finds its own side.
    Fresh(Box<Block>),
    Copied(Vec<Block>),
    /// The selected blocks.
    Moved,
}

impl Placement {
    pub fn path(&self) -> &Path {
        let (Self::Fill(path) | Self::Insert(path, _) | Self::Beside(path, _) | Self::Around(path)) =
            self;
        path
    }

    /// The rule may have changed since the place was chosen.
    pub(super) fn is_in(&self, root: &Block) -> bool {
        root.get(self.path()).is_some_and(|block| match self {
            Self::Fill(_) => block.is_hole(),
            Self::Insert(_, position) => *position <= block.parts.len(),
            Self::Beside(..) | Self::Around(_) => true,
        })
    }

    /// Where a block goes when it is chosen, not dragged. Holes come first, so that a rule can be
    /// built by choosing its blocks in reading order.
    pub fn near(root: &Block, selected: &[usize], can_surround: bool) -> Self {
        let block = &root[selected];
        let list = |path: &[usize], position: usize| {
            let parts = &root[path].parts;
            let last =
                parts.len() - usize::from(parts.last().and_then(Block::edge) == Some(Edge::End));
            match parts.get(position) {
                Some(next) if next.is_hole() => Self::Fill(below(path, position)),
                _ => Self::Insert(path.to_vec(), position.min(last)),
            }
        };
        if block.is_hole() {
            Self::Fill(selected.to_vec())
        } else if let Some(hole) = block.parts.iter().position(Block::is_hole) {
            Self::Fill(below(selected, hole))
        } else if block.form.is_list() {
            list(selected, block.parts.len())
        } else if let Some((position, parent)) = selected.split_last()
            && root[parent].form.is_list()
        {
            list(parent, position + 1)
        } else if let Some(hole) = next_hole(root, selected) {
            Self::Fill(hole)
        } else if can_surround {
            Self::Around(selected.to_vec())
        } else {
            Self::Beside(selected.to_vec(), Edge::End)
        }
    }

    /// Every place that takes a dragged load.
    pub fn all(root: &Block, selection: &Selection, load: &MovingBlocks) -> Vec<Self> {
        let blocks = match load {
            MovingBlocks::Fresh(block) => vec![(**block).clone()],
            MovingBlocks::Copied(blocks) => blocks.clone(),
            MovingBlocks::Moved => selection.blocks(root),
        };
        let has_wall = blocks.iter().any(|block| block.edge().is_some());
        let deepest = root.depth() + blocks.iter().map(Block::depth).max().unwrap_or(0);
        let can_surround = matches!(load, MovingBlocks::Fresh(block) if !block.form.is_leaf());

        // Trying every place would take time that grows with the square of the rule.
        let takes = |place: &Self| {
            let beside_wall = match place {
                Self::Insert(list, position) => {
                    let parts = &root[list].parts;
                    *position == 0 && parts[0].edge().is_some()
                        || *position == parts.len() && parts[position - 1].edge().is_some()
                }
                _ => false,
            };
            let near_origin = *load == MovingBlocks::Moved
                && matches!(place, Self::Insert(list, at) if (at.saturating_sub(1)..=*at).any(|at| selection.includes(&below(list, at))));
            if *load == MovingBlocks::Moved && selection.covers(place.path()) {
                false
            } else if has_wall || beside_wall || near_origin || deepest >= MAX_DEPTH {
                apply(root, selection, &Edit::Drop(load.clone(), place.clone())).is_some()
            } else {
                true
            }
        };
        candidates(root, can_surround).into_iter().filter(takes).collect()
    }
}

pub(super) fn candidates(root: &Block, can_surround: bool) -> Vec<Placement> {
    let mut places = Vec::new();
    for (path, block) in root.paths().into_iter().zip(root.walk()) {
        let in_row = path.split_last().is_some_and(|(_, parent)| root[parent].form.is_row());
        if block.is_hole() {
            places.push(Placement::Fill(path));
            continue;
        }
        if block.form.is_list() {
            places.extend(
                (0..=block.parts.len()).map(|position| Placement::Insert(path.clone(), position)),
            );
        }
        if block.form.is_leaf() && !in_row {
            places.extend(
                [Edge::Beginning, Edge::End].map(|side| Placement::Beside(path.clone(), side)),
            );
        }
        if can_surround && block.edge().is_none() {
            places.push(Placement::Around(path));
        }
    }
    places
}

/// The first hole at or after `from`, in the order of drawing.
pub fn next_hole(root: &Block, from: &[usize]) -> Option<Path> {
    if root.holes() == 0 {
        return None;
    }
    root.paths().into_iter().find(|path| **path >= *from && root[path].is_hole())
}
