//! This module lists the ways to make a block say less.

use super::{Block, Form};
use crate::plan::Field;

/// A trimming is one way to make a block say less.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Trimming {
    /// The block goes from the list that it is in.
    Block,
    /// A tray no longer asks about this field.
    Field(Field),
    /// `symmetric` becomes `neighbours`.
    Mirror,
}

impl Trimming {
    /// Those that leave a block of this form in place.
    pub fn within(form: &Form) -> Vec<Self> {
        match form {
            Form::Item(pattern) => {
                pattern.tests().iter().rev().map(|test| Self::Field(test.field())).collect()
            }
            Form::Symmetric => vec![Self::Mirror],
            _ => Vec::new(),
        }
    }

    /// A rule's block with this trimmed at the path, if that is still a rule's block.
    pub fn apply(self, root: &Block, path: &[usize]) -> Option<Block> {
        let mut trimmed = root.clone();
        match (self, &root[path].form) {
            (Self::Block, _) => {
                let (&part, holder) = path.split_last()?;
                trimmed[holder].parts.remove(part);
            }
            (Self::Field(field), Form::Item(pattern)) => {
                trimmed[path].form = Form::Item(pattern.without(field))
            }
            (Self::Mirror, Form::Symmetric) => trimmed[path].form = Form::Neighbours,
            _ => return None,
        }
        trimmed.is_well_formed().then_some(trimmed)
    }
}
