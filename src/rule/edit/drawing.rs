//! This module says how each edit is carried out. [`super::apply`] checks the result, so nothing
//! here has to.

use std::mem;

use super::{MovingBlocks, Placement, Selection, below, next_hole};
use crate::rule::{Block, Edge, Form, Path};

/// A drawing is a rule's block, and what is selected in it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Drawing {
    pub root: Block,
    pub selection: Selection,
}

impl Drawing {
    fn block(&mut self) -> &mut Block {
        &mut self.root[&self.selection.path]
    }

    fn select(&mut self, path: Path) {
        self.selection = path.into();
    }

    fn descend(&mut self, position: usize) {
        self.select(below(&self.selection.path, position));
    }

    /// Selects the block that holds the selection, and returns the position it came from.
    fn ascend(&mut self) -> Option<usize> {
        let position = self.selection.path.pop()?;
        self.select(self.selection.path.clone());
        Some(position)
    }

    fn select_hole_inside(&mut self) {
        if let Some(hole) = self.block().parts.iter().position(Block::is_hole) {
            self.descend(hole);
        }
    }

    /// The list that holds the block at `path`, and the block's position in it.
    fn list_around<'p>(&self, path: &'p [usize]) -> Option<(&'p [usize], usize)> {
        let (&position, holder) = path.split_last()?;
        self.root[holder].form.is_list().then_some((holder, position))
    }

    /// Comments that stand around the old block stay.
    fn replace(&mut self, mut new: Block) {
        let old = mem::take(&mut self.block().comments);
        new.comments.above.splice(0..0, old.above);
        new.comments.beside = new.comments.beside.or(old.beside);
        *self.block() = new;
    }

    pub(super) fn drop(&mut self, load: &MovingBlocks, place: Placement) -> Option<()> {
        match (load, place) {
            (MovingBlocks::Fresh(block), Placement::Around(path)) => {
                self.select(path);
                self.wrap(&block.form)
            }
            (MovingBlocks::Fresh(wall), place) if wall.edge().is_some() => {
                let first = match &place {
                    Placement::Fill(path) => path.last() == Some(&0),
                    Placement::Insert(_, position) => *position == 0,
                    Placement::Beside(_, side) => *side == Edge::Beginning,
                    Placement::Around(_) => false,
                };
                self.put(
                    vec![Block::fresh(Form::Edge(if first { Edge::Beginning } else { Edge::End }))],
                    place,
                )
            }
            (MovingBlocks::Fresh(block), place) => {
                self.put(vec![(**block).clone()], place)?;
                self.select_hole_inside();
                Some(())
            }
            (MovingBlocks::Copied(blocks), place) => self.put(blocks.clone(), place),
            (MovingBlocks::Moved, place) => self.move_to(place),
        }
    }

    /// Adds the blocks, and selects them.
    fn put(&mut self, blocks: Vec<Block>, place: Placement) -> Option<()> {
        let count = Some(blocks.len()).filter(|&count| count > 0)?;
        match place {
            Placement::Fill(hole) => match self.list_around(&hole) {
                Some((list, position)) if count > 1 => {
                    self.root[list].parts.splice(position..=position, blocks);
                    self.selection = Selection::span(list, position, count);
                }
                _ => {
                    self.select(hole);
                    self.replace(Block::joined(Form::Neighbours, blocks));
                }
            },
            Placement::Insert(list, position) => {
                self.root[&list].parts.splice(position..position, blocks);
                self.selection = Selection::span(&list, position, count);
            }
            Placement::Beside(path, side) => {
                let neighbour =
                    mem::replace(&mut self.root[&path], Block::new(Form::Neighbours, Vec::new()));
                self.root[&path].parts.push(neighbour);
                return self.put(blocks, Placement::Insert(path, usize::from(side == Edge::End)));
            }
            Placement::Around(_) => return None,
        }
        Some(())
    }

    /// Holes stand in for the moved blocks until these have arrived, so that `place` stays true.
    fn move_to(&mut self, place: Placement) -> Option<()> {
        if self.selection.covers(place.path()) {
            return None;
        }
        let mut origins = self.selection.paths();
        let blocks: Vec<Block> =
            origins.iter().map(|path| mem::replace(&mut self.root[path], Block::hole())).collect();
        let count = blocks.len();
        let inserted = match &place {
            Placement::Insert(list, position) => Some((list.clone(), *position, count)),
            Placement::Fill(hole) => self
                .list_around(hole)
                .map(|(list, position)| (list.to_vec(), position + 1, count - 1)),
            Placement::Beside(..) | Placement::Around(_) => None,
        };
        if let Some((list, from, added)) = inserted {
            origins.iter_mut().for_each(|origin| renumber(origin, &list, from, added as isize));
        }
        self.put(blocks, place)?;

        let mut arrived = self.selection.paths();
        for origin in origins.iter().rev() {
            if let Some((list, position)) = self.take_out(origin) {
                arrived.iter_mut().for_each(|path| renumber(path, list, position + 1, -1));
            }
        }
        let (&first, list) = arrived[0].split_last()?;
        self.selection = Selection::span(list, first, arrived.len());
        Some(())
    }

    /// Removes a block from its list, unless the list cannot do without it.
    fn take_out<'p>(&mut self, path: &'p [usize]) -> Option<(&'p [usize], usize)> {
        let (list, position) = self.list_around(path)?;
        let parts = &mut self.root[list].parts;
        parts
            .iter()
            .enumerate()
            .find(|&(other, part)| other != position && part.edge().is_none())?;
        parts.remove(position);
        Some((list, position))
    }

    /// A block that its holder cannot do without leaves a hole.
    pub(super) fn remove(&mut self) {
        for path in self.selection.paths().into_iter().rev() {
            match self.take_out(&path) {
                Some((list, position)) => self.select(below(list, position.saturating_sub(1))),
                None => {
                    self.select(path);
                    self.replace(Block::hole());
                }
            }
        }
    }

    pub(super) fn duplicate(&mut self) -> Option<()> {
        let last = self.selection.paths().pop()?;
        let place = match self.list_around(&last) {
            Some((list, position)) => Placement::Insert(list.to_vec(), position + 1),
            None => Placement::Beside(last, Edge::End),
        };
        self.put(self.selection.blocks(&self.root), place)
    }

    /// Makes several selected blocks one, which means what they meant together.
    pub fn gather(&mut self) {
        let paths = self.selection.paths();
        let Some((list, first)) = self.list_around(&paths[0]).filter(|_| paths.len() > 1) else {
            return;
        };
        let holder = &mut self.root[list];
        let mut parts: Vec<Block> =
            paths.iter().rev().map(|path| holder.parts.remove(path[list.len()])).collect();
        parts.reverse();
        let form = if holder.form.is_row() { Form::Neighbours } else { holder.form.clone() };
        holder.parts.insert(first, Block::new(form, parts));
        self.select(paths[0].clone());
    }

    pub(super) fn wrap(&mut self, form: &Form) -> Option<()> {
        let several = self.selection.is_several();
        self.gather();
        if several && form.is_list() {
            return self.reform(form);
        }
        let mut wrapper = Block::fresh(form.clone());
        mem::swap(wrapper.parts.first_mut()?, self.block());
        *self.block() = wrapper;
        self.select_hole_inside();
        Some(())
    }

    pub(super) fn unwrap(&mut self) -> Option<()> {
        let path = Some(self.selection.path.clone()).filter(|_| !self.selection.is_several())?;
        let mut parts = mem::take(&mut self.block().parts);
        parts.retain(|part| !part.is_hole());
        let comments = mem::take(&mut self.block().comments);
        let first = &mut parts.first_mut()?.comments.above;
        first.splice(0..0, comments.into_lines());
        if parts.len() > 1 {
            self.list_around(&path)?;
        }
        self.put(parts, Placement::Fill(path))
    }

    /// Only holes are dropped or added to suit the new form.
    pub(super) fn reform(&mut self, form: &Form) -> Option<()> {
        if self.selection.is_several() || self.block().form.is_leaf() != form.is_leaf() {
            return None;
        }
        let (block, arity) = (self.block(), form.arity());
        if matches!((&block.form, form), (Form::Share { .. }, Form::Share { .. })) {
            // A share that is no longer `of` something gives that part up.
            block.parts.truncate(*arity.end());
        }
        while block.parts.len() > *arity.end() {
            block.parts.remove(block.parts.iter().rposition(Block::is_hole)?);
        }
        block.parts.resize(block.parts.len().max(*arity.start()), Block::hole());
        block.form = form.clone();
        Some(())
    }

    pub(super) fn shift(&mut self, step: isize) -> Option<()> {
        let mut positions: Vec<usize> =
            self.selection.paths().iter().filter_map(|path| path.last().copied()).collect();
        self.ascend()?;
        let list = self.selection.path.clone();
        if step > 0 {
            positions.reverse();
        }
        for (index, position) in positions.into_iter().enumerate() {
            let parts = &mut self.root[&list].parts;
            let other = position.checked_add_signed(step).filter(|&other| other < parts.len())?;
            parts.swap(position, other);
            let moved = below(&list, other);
            self.selection =
                if index == 0 { moved.into() } else { self.selection.toggled(&self.root, &moved) };
        }
        Some(())
    }

    /// Puts a wall at the end of the nearest row, or if it has one, at its beginning. Where there is no
    /// row, it makes one.
    pub(super) fn add_wall(&mut self) -> Option<()> {
        let path = self.selection.path.clone();
        if self.list_around(&path).is_some_and(|(list, _)| self.root[list].form.is_row())
            && !self.block().form.is_row()
        {
            self.ascend();
        } else if !self.block().form.is_row() {
            let part = mem::replace(self.block(), Block::fresh(Form::Neighbours));
            self.block().parts[0] = part;
        }
        let parts = &mut self.block().parts;
        let last = parts.len() - 1;
        let is_free = |edge: &Edge| parts.iter().all(|part| part.edge() != Some(*edge));
        let edge = [Edge::End, Edge::Beginning].into_iter().find(is_free)?;

        let outermost = if edge == Edge::End { last } else { 0 };
        if parts[outermost].is_hole()
            && parts.iter().filter(|part| part.edge().is_none()).count() > 1
        {
            parts.remove(outermost);
        }
        let row = self.selection.path.clone();
        self.put_wall(Block::fresh(Form::Edge(edge)));
        if let Some(hole) = next_hole(&self.root, &row) {
            self.select(hole);
        }
        Some(())
    }

    pub(super) fn move_wall(&mut self, edge: Edge) -> Option<()> {
        self.block().edge()?;
        let position = self.ascend()?;
        let wall = self.block().parts.remove(position);
        self.put_wall(Block { form: Form::Edge(edge), ..wall });
        Some(())
    }

    /// Puts a wall at its end of the selected row, and selects it.
    fn put_wall(&mut self, wall: Block) {
        let parts = &mut self.block().parts;
        let position = if wall.edge() == Some(Edge::End) { parts.len() } else { 0 };
        parts.insert(position, wall);
        self.descend(position);
    }
}

/// Corrects a path after the parts of `list` from `from` on have moved by `step`.
fn renumber(path: &mut Path, list: &[usize], from: usize, step: isize) {
    if path.starts_with(list)
        && let Some(position) = path.get_mut(list.len()).filter(|position| **position >= from)
    {
        *position = position.saturating_add_signed(step);
    }
}
