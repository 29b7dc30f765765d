//! This module provides undo and redo, by keeping whole states.

use std::mem;

/// A history keeps the states before and after the present one. `G` is a gesture.
pub struct History<T, G> {
    past: Vec<T>,
    future: Vec<T>,
    /// Further changes of this gesture still belong to the last step.
    gesture: Option<G>,
}

impl<T, G> Default for History<T, G> {
    fn default() -> Self {
        Self { past: Vec::new(), future: Vec::new(), gesture: None }
    }
}

impl<T, G: PartialEq> History<T, G> {
    pub fn record(&mut self, before: T, gesture: Option<G>) {
        if gesture.is_none() || gesture != self.gesture {
            self.past.push(before);
        }
        self.gesture = gesture;
        self.future.clear();
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    /// Takes back a gesture that still lasts, as if it had never been made. Returns whether it did.
    pub fn cancel(&mut self, gesture: &G, now: &mut T) -> bool {
        let before = self.gesture.take_if(|own| own == gesture).and_then(|_| self.past.pop());
        before.map(|before| *now = before).is_some()
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self, now: &mut T) {
        self.end_gesture();
        self.future.extend(self.past.pop().map(|before| mem::replace(now, before)));
    }

    pub fn redo(&mut self, now: &mut T) {
        self.end_gesture();
        self.past.extend(self.future.pop().map(|after| mem::replace(now, after)));
    }
}
