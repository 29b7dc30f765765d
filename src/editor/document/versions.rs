//! This module holds the versions of a document: the one in sight, those that undo brings back, and
//! the one on the disk.

use std::mem;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::content::{Content, Opened};
use super::history::History;
use crate::base::Result;
use crate::editor::store::Original;

/// A document holds the work in one file.
pub struct Document<C: Content> {
    now: Version<C>,
    text: Arc<Text<C>>,
    history: History<Version<C>, C::Gesture>,
    original: Arc<Original>,
    /// This is the content of the original, if that can be read.
    saved: Option<C>,
}

/// A version is one state of a document.
#[derive(Clone)]
struct Version<C> {
    content: C,
    /// The text as it was typed or read holds until the content is changed in another way.
    typed: Option<Arc<str>>,
}

/// This is the text that saving would write. A large file is slow to print, so it is printed only
/// when it is asked for, on whichever thread that happens.
pub struct Text<C> {
    pub original: Arc<Original>,
    version: Version<C>,
    printed: OnceLock<Arc<str>>,
}

/// A summary is what the top bar and the title show of any document.
#[derive(Clone, Copy)]
pub struct Summary<'a> {
    pub name: &'a str,
    pub path: Option<&'a Path>,
    pub is_edited: bool,
    pub can_undo: bool,
    pub can_redo: bool,
}

impl<C: Content> Text<C> {
    fn new(version: &Version<C>, original: &Arc<Original>) -> Arc<Self> {
        Arc::new(Self {
            original: original.clone(),
            version: version.clone(),
            printed: OnceLock::new(),
        })
    }

    pub fn get(&self) -> &Arc<str> {
        let print = || self.original.with_line_ends(self.version.content.print()).into();
        self.version.typed.as_ref().unwrap_or_else(|| self.printed.get_or_init(print))
    }
}

impl<C: Content> Document<C> {
    pub fn new(Opened { original, content }: Opened<C>) -> Self {
        let now = Version { content: content.clone(), typed: Some(original.text.clone()) };
        let original = Arc::new(original);
        Self {
            text: Text::new(&now, &original),
            now,
            history: History::default(),
            original,
            saved: Some(content),
        }
    }

    pub fn text(&self) -> &Arc<str> {
        self.text.get()
    }

    /// Returns the text without printing it. It is a new value after each change.
    pub fn lazy_text(&self) -> &Arc<Text<C>> {
        &self.text
    }

    pub fn original(&self) -> &Original {
        &self.original
    }

    pub fn path(&self) -> Option<&Path> {
        self.original.path.as_deref()
    }

    pub fn is_edited(&self) -> bool {
        let saved = &self.original.text;
        !self.now.typed.as_ref().is_some_and(|typed| Arc::ptr_eq(typed, saved) || typed == saved)
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    pub fn summary(&self) -> Summary<'_> {
        Summary {
            name: self.original.name(),
            path: self.path(),
            is_edited: self.is_edited(),
            can_undo: self.can_undo(),
            can_redo: self.can_redo(),
        }
    }

    pub fn undo(&mut self) {
        self.history.undo(&mut self.now);
        self.renew_text();
    }

    pub fn redo(&mut self) {
        self.history.redo(&mut self.now);
        self.renew_text();
    }

    /// Makes the next change a step of its own.
    pub fn end_gesture(&mut self) {
        self.history.end_gesture();
    }

    /// Takes back what a gesture has changed so far, if it still lasts. Returns whether it did.
    pub fn cancel_gesture(&mut self, gesture: &C::Gesture) -> bool {
        let is_cancelled = self.history.cancel(gesture, &mut self.now);
        if is_cancelled {
            self.renew_text();
        }
        is_cancelled
    }

    /// Takes other text for the whole file, as a step that can be undone.
    pub fn replace_text(&mut self, text: &Arc<str>, gesture: Option<C::Gesture>) -> Result<()> {
        if text != self.text() {
            let mut content = self.now.content.clone();
            content.read(&self.original, text)?;
            self.step_to(Version { content, typed: Some(text.clone()) }, gesture);
        }
        Ok(())
    }

    /// Takes note of what is now on the disk. The work itself stays as it is.
    pub fn rebase(&mut self, original: Original) {
        let text = self.text().clone();
        self.saved = if original.text == text {
            Some(self.now.content.clone())
        } else {
            Opened::new(original.clone()).ok().map(|opened| opened.content)
        };
        self.now.typed = Some(text);
        self.original = Arc::new(original);
        self.end_gesture();
        self.renew_text();
    }

    /// Takes what is now on the disk in place of the work, as a step that can be undone.
    pub fn reload(&mut self, original: Original) -> Result<()> {
        self.now.typed = Some(self.text().clone());
        self.replace_text(&original.text, None)?;
        self.rebase(original);
        Ok(())
    }

    pub(super) fn content(&self) -> &C {
        &self.now.content
    }

    pub(super) fn saved_content(&self) -> Option<&C> {
        self.saved.as_ref()
    }

    /// Gives access for a change of the selection, which is no step to undo.
    pub(super) fn selecting(&mut self) -> &mut C {
        self.end_gesture();
        &mut self.now.content
    }

    /// Takes changed content as a step that can be undone, if the work in it differs.
    pub(super) fn change_to(&mut self, content: C, gesture: Option<C::Gesture>) {
        if !content.is_same_work(&self.now.content) {
            self.step_to(Version { content, typed: None }, gesture);
        }
    }

    fn step_to(&mut self, next: Version<C>, gesture: Option<C::Gesture>) {
        self.history.record(mem::replace(&mut self.now, next), gesture);
        self.renew_text();
    }

    /// Work that has come back to what is saved gets the saved text again, with its layout.
    fn renew_text(&mut self) {
        let is_saved = |saved: &C| saved.is_same_work(&self.now.content);
        if self.now.typed.is_none() && self.saved.as_ref().is_some_and(is_saved) {
            self.now.typed = Some(self.original.text.clone());
        }
        self.text = Text::new(&self.now, &self.original);
    }
}
