//! This module says what each kind of document has to provide.

use std::fmt::Debug;
use std::path::Path;

use crate::base::Result;
use crate::editor::store::Original;

/// The content of a document is everything that undo brings back: the work, and what is selected.
/// It is cloned for each step, so its large parts are shared.
pub trait Content: Debug + Clone + Default + Send + Sync + 'static {
    /// A run of changes with the same gesture, such as typing in one field, is one step to undo.
    type Gesture: PartialEq;

    /// This names the content in sentences such as "Save the rules".
    const NOUN: &'static str;
    /// These are the endings of the files that can be opened. Saving uses the first.
    const ENDINGS: &'static [&'static str];

    fn untitled() -> Original;

    fn example() -> Original;

    /// Takes on a version of the file's text, and keeps the selection where it can.
    fn read(&mut self, original: &Original, text: &str) -> Result<()>;

    fn print(&self) -> String;

    /// Returns whether both hold the same work, whatever is selected.
    fn is_same_work(&self, other: &Self) -> bool;

    fn open(path: &Path) -> Result<Opened<Self>> {
        Opened::new(Original::read(path)?)
    }
}

/// This is a file that has been read, and is ready to become a document.
#[derive(Debug, Clone)]
pub struct Opened<C> {
    pub original: Original,
    pub content: C,
}

impl<C: Content> Opened<C> {
    pub fn new(original: Original) -> Result<Self> {
        let mut content = C::default();
        content.read(&original, &original.text)?;
        Ok(Self { original, content })
    }

    /// Opens text that is part of the program, or rules, which open even with an error.
    pub fn surely(original: Original) -> Self {
        Self::new(original).expect("rules and built-in texts always open")
    }
}
