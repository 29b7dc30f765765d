//! Undo and redo, by keeping whole states.

use std::mem;

use super::Entry;

#[derive(Default)]
pub struct History<T> {
    past: Vec<T>,
    future: Vec<T>,
    /// The entry whose typing still belongs to the last step.
    typing: Option<Entry>,
}

impl<T> History<T> {
    pub fn record(&mut self, before: T, typing: Option<Entry>) {
        if typing.is_none() || typing != self.typing {
            self.past.push(before);
        }
        self.typing = typing;
        self.future.clear();
    }

    pub fn close_step(&mut self) {
        self.typing = None;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self, now: &mut T) {
        self.close_step();
        self.future.extend(self.past.pop().map(|before| mem::replace(now, before)));
    }

    pub fn redo(&mut self, now: &mut T) {
        self.close_step();
        self.past.extend(self.future.pop().map(|after| mem::replace(now, after)));
    }
}
