//! Changes to one rule's blocks.
//!
//! An edit is tried on a copy, and refused if the parser would refuse the result.
//! So whatever is drawn can be saved and opened again.

#[cfg(test)]
mod tests;

use super::{Block, Edge, Form, Path};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Edit {
    /// A new block, at the [`Placement`] that suits the selection.
    Add(Form),
    /// A new block around the selected one.
    Wrap(Form),
    /// The selected block gives way to its parts.
    Unwrap,
    /// Another form, or other settings, with the same parts.
    Become(Form),
    /// The selected block swaps places with the part before it.
    Earlier,
    /// The selected block swaps places with the part after it.
    Later,
    Remove,
}

/// Where a new block goes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Placement {
    /// In place of this hole.
    Fill(Path),
    /// Into this list, at this position.
    Insert(Path, usize),
    /// Around the selection, which has no room beside it.
    Around,
    /// Into a new row with the selection, which has no room beside it.
    Beside,
}

/// A rule's block with one block in it selected.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Drawing {
    pub root: Block,
    pub selected: Path,
}

/// The rule after an edit at `selected`, with the block to work on next selected.
pub fn apply(root: &Block, selected: &[usize], edit: &Edit) -> Option<Drawing> {
    let mut drawing = Drawing { root: root.clone(), selected: selected.to_vec() };
    match edit {
        Edit::Add(Form::Edge(_)) => drawing.add_edge()?,
        Edit::Add(form) => drawing.add(form),
        Edit::Wrap(form) => drawing.wrap(form),
        Edit::Unwrap => drawing.unwrap()?,
        Edit::Become(Form::Edge(edge)) => drawing.move_edge(*edge)?,
        Edit::Become(form) => drawing.block().form = form.clone(),
        Edit::Earlier => drawing.swap(-1)?,
        Edit::Later => drawing.swap(1)?,
        Edit::Remove => drawing.remove(),
    }
    (drawing.root != *root && drawing.root.is_well_formed()).then_some(drawing)
}

/// Holes come first, so that a rule is built by choosing its blocks in reading order.
pub fn placement(root: &Block, selected: &[usize], form: &Form) -> Placement {
    let block = &root[selected];
    let list = |path: &[usize], position: usize| {
        let parts = &root[path].parts;
        let last = parts.len() - usize::from(parts.last().and_then(Block::edge) == Some(Edge::End));
        match parts.get(position) {
            Some(next) if next.is_hole() => Placement::Fill(below(path, position)),
            _ => Placement::Insert(path.to_vec(), position.min(last)),
        }
    };
    if block.is_hole() {
        Placement::Fill(selected.to_vec())
    } else if let Some(hole) = block.parts.iter().position(Block::is_hole) {
        Placement::Fill(below(selected, hole))
    } else if block.form.is_list() {
        list(selected, block.parts.len())
    } else if let Some((position, parent)) = selected.split_last()
        && root[parent].form.is_list()
    {
        list(parent, position + 1)
    } else if let Some(hole) = next_hole(root, selected) {
        Placement::Fill(hole)
    } else if form.is_leaf() {
        Placement::Beside
    } else {
        Placement::Around
    }
}

fn below(path: &[usize], position: usize) -> Path {
    [path, &[position]].concat()
}

/// The first hole at or after `from`, in the order of drawing.
fn next_hole(root: &Block, from: &[usize]) -> Option<Path> {
    if root.holes() == 0 {
        return None;
    }
    root.paths().into_iter().find(|path| **path >= *from && root[&**path].is_hole())
}

/// A new block with a hole for each part that it usually has.
fn fresh(form: &Form) -> Block {
    let parts = if form.is_list() { 2 } else { *form.arity().start() };
    Block::new(form.clone(), vec![Block::hole(); parts])
}

impl Drawing {
    fn block(&mut self) -> &mut Block {
        &mut self.root[&*self.selected]
    }

    /// Selects the block that holds the selection, and returns the position it came from.
    fn ascend(&mut self) -> Option<usize> {
        self.selected.pop()
    }

    fn select_hole_inside(&mut self) {
        let hole = self.block().parts.iter().position(Block::is_hole);
        self.selected.extend(hole);
    }

    fn add(&mut self, form: &Form) {
        match placement(&self.root, &self.selected, form) {
            Placement::Fill(hole) => self.selected = hole,
            Placement::Insert(list, position) => {
                self.root[&*list].parts.insert(position, Block::hole());
                self.selected = below(&list, position);
            }
            Placement::Beside => self.wrap(&Form::Neighbours),
            Placement::Around => return self.wrap(form),
        }
        self.replace(fresh(form));
        self.select_hole_inside();
    }

    /// Comments that stand around the old block stay.
    fn replace(&mut self, mut new: Block) {
        let old = std::mem::take(&mut self.block().comments);
        new.comments.above.splice(0..0, old.above);
        new.comments.beside = new.comments.beside.or(old.beside);
        *self.block() = new;
    }

    fn wrap(&mut self, form: &Form) {
        let mut wrapper = fresh(form);
        if let Some(first) = wrapper.parts.first_mut() {
            std::mem::swap(first, self.block());
        }
        *self.block() = wrapper;
        self.select_hole_inside();
    }

    /// Puts a wall at whichever end of the nearest row is free, making a row if there is none.
    fn add_edge(&mut self) -> Option<()> {
        let in_row =
            self.selected.split_last().is_some_and(|(_, parent)| self.root[parent].form.is_row());
        let position = if self.block().form.is_row() {
            None
        } else if in_row {
            self.ascend()
        } else {
            let part = std::mem::replace(self.block(), fresh(&Form::Neighbours));
            self.block().parts[1] = part;
            Some(0)
        };
        let parts = &mut self.block().parts;
        let last = parts.len() - 1;
        let at_start = position.is_none_or(|position| position == 0) && parts[0].is_hole();
        let wants_end = !at_start && (parts[last].is_hole() || position != Some(0));
        let preferred = if wants_end { Edge::End } else { Edge::Beginning };
        let is_free = |edge: &Edge| parts.iter().all(|part| part.edge() != Some(*edge));
        let edge = [preferred, preferred.opposite()].into_iter().find(is_free)?;

        let outermost = if edge == Edge::End { last } else { 0 };
        if parts[outermost].is_hole()
            && parts.iter().filter(|part| part.edge().is_none()).count() > 1
        {
            parts.remove(outermost);
        }
        self.put_edge(fresh(&Form::Edge(edge)));
        if let Some(hole) = next_hole(&self.root, &self.selected) {
            self.selected = hole;
        }
        Some(())
    }

    fn move_edge(&mut self, edge: Edge) -> Option<()> {
        self.block().edge()?;
        let position = self.ascend()?;
        let wall = self.block().parts.remove(position);
        self.put_edge(Block { form: Form::Edge(edge), ..wall });
        Some(())
    }

    /// Puts a wall at its end of the selected row, and selects it.
    fn put_edge(&mut self, wall: Block) {
        let parts = &mut self.block().parts;
        let position = if wall.edge() == Some(Edge::End) { parts.len() } else { 0 };
        parts.insert(position, wall);
        self.selected.push(position);
    }

    fn unwrap(&mut self) -> Option<()> {
        let mut parts = std::mem::take(&mut self.block().parts);
        parts.retain(|part| !part.is_hole());
        match <[Block; 1]>::try_from(parts) {
            Ok([only]) => self.replace(only),
            Err(parts) => {
                let position = self.ascend().filter(|_| !parts.is_empty())?;
                self.block().form.is_list().then_some(())?;
                self.block().parts.splice(position..=position, parts);
            }
        }
        Some(())
    }

    fn swap(&mut self, step: isize) -> Option<()> {
        let position = self.ascend()?;
        let parts = &mut self.block().parts;
        let other = position.checked_add_signed(step).filter(|&other| other < parts.len())?;
        parts.swap(position, other);
        self.selected.push(other);
        Some(())
    }

    /// A part that its holder cannot do without leaves a hole.
    fn remove(&mut self) {
        if let Some(position) = self.ascend() {
            let holder = self.block();
            let stays = |(other, part): (usize, &Block)| other != position && part.edge().is_none();
            if holder.form.is_list() && holder.parts.iter().enumerate().any(stays) {
                holder.parts.remove(position);
                return self.selected.push(position.saturating_sub(1));
            }
            self.selected.push(position);
        }
        self.replace(Block::hole());
    }
}
