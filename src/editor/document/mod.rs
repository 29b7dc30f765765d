//! The rules being edited, with their undo history. Nothing here knows of a window.

mod change;
mod entry;
mod history;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::Arc;

use super::store::Original;
use crate::base::{Error, Problem};
use crate::rule::edit::Selection;
use crate::rule::{self, Block, Rule, RuleFile};
pub use change::Change;
pub use entry::{Draft, Entry, Limit};
pub use history::History;

pub struct Document {
    now: State,
    /// What saving would write.
    text: Arc<str>,
    history: History<State>,
    original: Original,
    /// The rules of the original, if it has no error.
    original_rules: Option<Arc<RuleFile>>,
}

/// Everything that undo brings back.
#[derive(Debug, Clone, Default)]
struct State {
    /// While the text has an error, the rules of the last text that had none.
    file: Arc<RuleFile>,
    rule: usize,
    selection: Selection,
    /// The text as it was typed or read, until the drawing changes.
    typed: Option<Arc<str>>,
    error: Option<Arc<Error>>,
}

impl Document {
    pub fn new(original: Original) -> Self {
        let mut now = State::default();
        now.read(&original, original.text.clone());
        let original_rules = now.error.is_none().then(|| now.file.clone());
        Self {
            now,
            text: original.text.clone(),
            history: History::default(),
            original,
            original_rules,
        }
    }

    pub fn file(&self) -> &Arc<RuleFile> {
        &self.now.file
    }

    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    pub fn error(&self) -> Option<&Arc<Error>> {
        self.now.error.as_ref()
    }

    pub fn original(&self) -> &Original {
        &self.original
    }

    /// The rules as they were last read or saved, unless that text had an error.
    pub fn saved_rules(&self) -> Option<&Arc<RuleFile>> {
        self.original_rules.as_ref()
    }

    pub fn path(&self) -> Option<&Path> {
        self.original.path.as_deref()
    }

    pub fn is_edited(&self) -> bool {
        self.text != self.original.text
    }

    /// The position of the selected rule. It is 0 in a file without rules.
    pub fn position(&self) -> usize {
        self.now.rule
    }

    pub fn rule(&self) -> Option<&Arc<Rule>> {
        self.now.file.rules.get(self.now.rule)
    }

    pub fn selection(&self) -> &Selection {
        &self.now.selection
    }

    /// The block that was selected last.
    pub fn block(&self) -> Option<&Block> {
        Some(&self.rule()?.block[&self.now.selection.path])
    }

    pub fn select_rule(&mut self, position: usize) {
        if position != self.now.rule {
            self.now.select_rule(position);
            self.end_typing();
        }
    }

    pub fn select(&mut self, selection: Selection) {
        self.now.selection = selection;
        self.now.mend_selection();
        self.end_typing();
    }

    pub fn allows(&self, change: &Change) -> bool {
        change.result(&self.now, &self.original).is_ok()
    }

    pub fn apply(&mut self, change: &Change) -> Result<(), Problem> {
        self.end_typing();
        self.apply_typed(change, None)
    }

    /// Changes that are typed into one entry, with nothing between them, are undone together.
    pub fn apply_typed(&mut self, change: &Change, entry: Option<Entry>) -> Result<(), Problem> {
        let next = change.result(&self.now, &self.original)?;
        let is_same = match change {
            Change::Text(text) => *text == self.text,
            _ => next.file == self.now.file,
        };
        if !is_same {
            self.history.record(std::mem::replace(&mut self.now, next), entry);
            self.print();
        }
        Ok(())
    }

    pub fn end_typing(&mut self) {
        self.history.close_step();
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    pub fn undo(&mut self) {
        self.history.undo(&mut self.now);
        self.print();
    }

    pub fn redo(&mut self) {
        self.history.redo(&mut self.now);
        self.print();
    }

    /// Takes note of what is now on the disk. The work itself stays as it is.
    pub fn rebase(&mut self, original: Original) {
        self.original_rules = if original.text == self.text {
            self.now.error.is_none().then(|| self.now.file.clone())
        } else {
            rule::parse(original.source(&original.text)).ok().map(Arc::new)
        };
        self.now.typed = Some(self.text.clone());
        self.original = original;
        self.end_typing();
    }

    /// Takes what is now on the disk in place of the work, as a step that can be undone.
    pub fn reload(&mut self, original: Original) {
        self.now.typed = Some(self.text.clone());
        self.history.record(self.now.clone(), None);
        self.now.read(&original, original.text.clone());
        self.text = original.text.clone();
        self.rebase(original);
    }

    fn print(&mut self) {
        if self.now.typed.is_none() && self.original_rules.as_ref() == Some(&self.now.file) {
            self.now.typed = Some(self.original.text.clone());
        }
        let printed = || self.original.with_line_ends(self.now.file.to_string()).into();
        self.text = self.now.typed.clone().unwrap_or_else(printed);
    }
}

impl State {
    fn read(&mut self, original: &Original, text: Arc<str>) {
        match rule::parse(original.source(&text)) {
            Ok(mut file) => {
                // Sharing unchanged rules keeps the history small, and spares redrawing them.
                for (new, old) in
                    file.rules.iter_mut().zip(&self.file.rules).filter(|(new, old)| *new == *old)
                {
                    *new = old.clone();
                }
                let selected =
                    self.file.rules.get(self.rule).and_then(|rule| file.position(&rule.name));
                self.rule = selected.unwrap_or(self.rule);
                if file != *self.file {
                    self.file = Arc::new(file);
                }
                self.error = None;
                self.mend_selection();
            }
            Err(error) => self.error = Some(Arc::new(error)),
        }
        self.typed = Some(text);
    }

    fn select_rule(&mut self, position: usize) {
        self.rule = position;
        self.selection = Selection::default();
        self.mend_selection();
    }

    fn mend_selection(&mut self) {
        self.rule = self.rule.min(self.file.rules.len().saturating_sub(1));
        let within = self.file.rules.get(self.rule).map(|rule| self.selection.within(&rule.block));
        self.selection = within.unwrap_or_default();
    }
}
