//! This module lets the engine's meaning run on diagrams.

use std::cell::RefCell;

use super::{EVERY_PLAN, Id, NO_PLAN, Store};
use crate::engine::Boolean;

/// A function is a node together with its store. A constant belongs to no store.
#[derive(Clone, Copy)]
pub struct Function<'a, 'b> {
    pub id: Id,
    store: Option<&'a RefCell<Store<'b>>>,
}

impl<'a, 'b> Function<'a, 'b> {
    pub fn new(id: Id, store: &'a RefCell<Store<'b>>) -> Self {
        Self { id, store: Some(store) }
    }

    /// Returns the bits of each tray in turn, from the last tray of a plan to its first.
    ///
    /// The meaning goes through a row in its order. Going this way, each step only puts new nodes
    /// above those that it has, and the steps of a shorter plan serve a longer one.
    pub fn backwards(store: &'a RefCell<Store<'b>>, trays: usize, bits: usize) -> Vec<Self> {
        let levels = (0..trays).flat_map(|tray| (0..bits).map(move |bit| (tray + 1) * bits - bit));
        let bit = |level| store.borrow_mut().node(level as u32, [NO_PLAN, EVERY_PLAN]);
        levels.map(|level| Self::new(bit(level), store)).collect()
    }
}

impl Boolean for Function<'_, '_> {
    fn constant(value: bool) -> Self {
        Self { id: value.into(), store: None }
    }

    fn choose(&self, then: &Self, otherwise: &Self) -> Self {
        match (self.id, self.store) {
            (EVERY_PLAN, _) => *then,
            (NO_PLAN, _) | (_, None) => *otherwise,
            (id, Some(store)) => {
                Self::new(store.borrow_mut().choose(id, then.id, otherwise.id), store)
            }
        }
    }

    // Putting the operands in one order lets the store remember more.

    fn and(&self, other: &Self) -> Self {
        let [a, b] = if self.id < other.id { [self, other] } else { [other, self] };
        a.choose(b, &Self::never())
    }

    fn or(&self, other: &Self) -> Self {
        let [a, b] = if self.id < other.id { [self, other] } else { [other, self] };
        a.choose(&Self::constant(true), b)
    }

    fn not(&self) -> Self {
        self.choose(&Self::never(), &Self::constant(true))
    }

    fn is_never(&self) -> bool {
        self.id == NO_PLAN
    }
}
