//! This module treats a rules file as a document.

mod change;
mod entry;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::content::Content;
use super::versions::Document;
use crate::base::{Error, Problem, Result};
use crate::editor::piece::Piece;
use crate::editor::store::Original;
use crate::rule::edit::Selection;
use crate::rule::{self, Block, EXAMPLE, Kind, Rule, RuleFile, Step};
pub use change::Change;
pub use entry::{Draft, Entry, Limit};

/// This is an open rules file.
pub type RulesDocument = Document<Rules>;

/// These are the rules that are being edited, with the selected rule and blocks.
#[derive(Debug, Clone, Default)]
pub struct Rules {
    /// While the text has an error, this is the file of the last text that had none.
    whole: Arc<RuleFile>,
    /// These are the rules of the step that is being edited. At the first step, they are the whole file.
    file: Arc<RuleFile>,
    rule: usize,
    selection: Selection,
    error: Option<Arc<Error>>,
}

impl Content for Rules {
    type Gesture = Entry;

    const NOUN: &'static str = "rules";
    const ENDINGS: &'static [&'static str] = &["rules"];

    fn untitled() -> Original {
        Original::unsaved("untitled.rules", "")
    }

    fn example() -> Original {
        Original::unsaved(EXAMPLE.name, EXAMPLE.text)
    }

    /// Text with an error is taken too, so that it can be mended here.
    fn read(&mut self, original: &Original, text: &str) -> Result<()> {
        match rule::parse(original.source(text)) {
            Ok(mut whole) => {
                // Sharing unchanged rules keeps the history small, and spares redrawing them.
                for (new, old) in
                    whole.rules.iter_mut().zip(&self.whole.rules).filter(|(new, old)| *new == *old)
                {
                    *new = old.clone();
                }
                let selected = self.file.rules.get(self.rule).map(|rule| rule.name.clone());
                if whole != *self.whole {
                    self.whole = Arc::new(whole);
                    self.select_step(self.file.step);
                }
                self.rule =
                    selected.and_then(|name| self.file.position(&name)).unwrap_or(self.rule);
                self.error = None;
                self.mend_selection();
            }
            Err(error) => self.error = Some(Arc::new(error)),
        }
        Ok(())
    }

    fn print(&self) -> String {
        self.whole.to_string()
    }

    fn is_same_work(&self, other: &Self) -> bool {
        self.error.is_none() && other.error.is_none() && self.whole == other.whole
    }
}

impl RulesDocument {
    /// Returns the rules of the step that is being edited.
    pub fn file(&self) -> &Arc<RuleFile> {
        &self.content().file
    }

    pub fn whole(&self) -> &Arc<RuleFile> {
        &self.content().whole
    }

    pub fn step(&self) -> Step {
        self.file().step
    }

    pub fn select_step(&mut self, step: Step) {
        if step != self.step() {
            let rules = self.selecting();
            rules.select_step(step);
            rules.select_rule(0);
        }
    }

    pub fn error(&self) -> Option<&Arc<Error>> {
        self.content().error.as_ref()
    }

    /// Returns the rules as they were last read or saved, unless that text had an error. A later step has none.
    pub fn saved_rules(&self) -> Option<&Arc<RuleFile>> {
        self.saved_content()
            .filter(|saved| saved.error.is_none() && self.step() == Step::Plans)
            .map(|saved| &saved.whole)
    }

    /// Returns the position of the selected rule. It is 0 in a file without rules.
    pub fn position(&self) -> usize {
        self.content().rule
    }

    pub fn rule(&self) -> Option<&Arc<Rule>> {
        self.file().rules.get(self.position())
    }

    pub fn selection(&self) -> &Selection {
        &self.content().selection
    }

    /// Returns the block that was selected last.
    pub fn block(&self) -> Option<&Block> {
        Some(&self.rule()?.block[&self.selection().path])
    }

    /// Returns what a piece of the palette stands for in the selected rule.
    pub fn block_for(&self, piece: Piece) -> Block {
        piece.block(self.file(), self.rule().map_or(Kind::Prune, |rule| rule.kind))
    }

    pub fn select_rule(&mut self, position: usize) {
        if position != self.position() {
            self.selecting().select_rule(position);
        }
    }

    pub fn select(&mut self, selection: Selection) {
        let rules = self.selecting();
        rules.selection = selection;
        rules.mend_selection();
    }

    pub fn allows(&self, change: &Change) -> bool {
        matches!(change, Change::Text(_)) || change.result(self.content()).is_ok()
    }

    pub fn apply(&mut self, change: &Change) -> Result<(), Problem> {
        self.end_gesture();
        self.apply_typed(change, None)
    }

    /// Follows what has been typed so far. While that makes no sense, the entry has the value that it
    /// had before, and not the last part of it that did.
    pub fn type_into(&mut self, entry: Entry, text: &str) -> Result<(), Problem> {
        let result =
            entry.change(text, self).and_then(|change| self.apply_typed(&change, Some(entry)));
        if result.is_err() {
            self.cancel_gesture(&entry);
        }
        result
    }

    /// Changes that are typed into one entry, with nothing between them, are undone together.
    pub fn apply_typed(&mut self, change: &Change, entry: Option<Entry>) -> Result<(), Problem> {
        match change {
            Change::Text(text) => self.replace_text(text, entry)?,
            _ => self.change_to(change.result(self.content())?, entry),
        }
        Ok(())
    }
}

impl Rules {
    fn select_step(&mut self, step: Step) {
        self.file = self.whole.at(if self.whole.leads_to_houses() { step } else { Step::Plans });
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
