//! This module makes changes to one rule's blocks.
//!
//! An edit is tried on a copy, and refused if the parser would refuse the result.
//! So whatever is drawn can be saved and opened again.

mod drawing;
mod placement;
mod selection;
#[cfg(test)]
mod tests;

use super::{Block, Form};
pub use drawing::Drawing;
pub use placement::{MovingBlocks, Placement, next_hole};
pub use selection::{Selection, below};

/// An edit is a change to the selected blocks.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Edit {
    /// A new block, at the place that suits the selection.
    Add(Form),
    /// Blocks, at the place that suits the selection.
    Paste(Vec<Block>),
    /// A claim about the whole plan fills an empty slot, or else has to hold beside the rest.
    Claim(Block),
    Drop(MovingBlocks, Placement),
    Duplicate,
    /// A new block around the selection.
    Wrap(Form),
    /// The selected block gives way to its parts.
    Unwrap,
    /// Another form, or other settings, with the same parts.
    Become(Form),
    /// The selection moves one place towards the start of its holder.
    Earlier,
    /// The selection moves one place towards the end of its holder.
    Later,
    Remove,
}

/// The rule after an edit, with the blocks to work on next selected.
pub fn apply(root: &Block, selection: &Selection, edit: &Edit) -> Option<Drawing> {
    let mut drawing = Drawing { root: root.clone(), selection: selection.clone() };
    let near = |can_surround| Placement::near(root, &selection.path, can_surround);
    match edit {
        Edit::Add(Form::Edge(_)) => drawing.add_wall()?,
        Edit::Add(form) => drawing
            .drop(&MovingBlocks::Fresh(Block::fresh(form.clone()).into()), near(!form.is_leaf()))?,
        Edit::Paste(blocks) => drawing.drop(&MovingBlocks::Copied(blocks.clone()), near(false))?,
        Edit::Claim(block) => {
            let mut place = near(false);
            if !matches!(place, Placement::Fill(_)) {
                if root.form != Form::All {
                    drawing.root = Block::new(Form::All, vec![root.clone()]);
                }
                place = Placement::Insert(Vec::new(), drawing.root.parts.len());
            }
            drawing.drop(&MovingBlocks::Copied(vec![block.clone()]), place)?
        }
        Edit::Drop(_, place) if !place.is_in(root) => return None,
        Edit::Drop(load, place) => drawing.drop(load, place.clone())?,
        Edit::Duplicate => drawing.duplicate()?,
        Edit::Wrap(form) => drawing.wrap(form)?,
        Edit::Unwrap => drawing.unwrap()?,
        Edit::Become(Form::Edge(edge)) => drawing.move_wall(*edge)?,
        Edit::Become(form) => drawing.reform(form)?,
        Edit::Earlier => drawing.shift(-1)?,
        Edit::Later => drawing.shift(1)?,
        Edit::Remove => drawing.remove(),
    }
    (drawing.root != *root && drawing.root.is_well_formed()).then_some(drawing)
}
