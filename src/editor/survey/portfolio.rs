//! The buildings that are being worked on, with their undo history and their file.

use std::path::Path;
use std::sync::Arc;

use crate::base::{Result, Source};
use crate::editor::document::History;
use crate::editor::store::Original;
use crate::estimate::building::{self, Building, Buildings, Entry};

const EXAMPLE: &str = concat!(
    include_str!("../../../rules/rowhouses.json"),
    include_str!("../../../rules/queen-anne-houses.json"),
    include_str!("../../../rules/apartment-floor.json")
);

type Entries = Arc<Vec<Arc<Entry>>>;

#[derive(Clone, Default)]
pub struct State {
    entries: Entries,
    selected: usize,
}

pub struct Portfolio {
    pub original: Original,
    pub history: History<State>,
    now: State,
    saved: Entries,
    /// What is being dragged or typed. Its changes are one step.
    gesture: Option<String>,
}

impl Portfolio {
    pub fn example() -> Self {
        Self::new(Original::unsaved("examples.json", EXAMPLE)).expect("the example is sound")
    }

    pub fn new(original: Original) -> Result<Self> {
        let buildings = building::parse(Source::new(original.name(), &original.text), None)?;
        Ok(Self::of(buildings, original))
    }

    /// With what was assumed in reading it.
    pub fn open(path: &Path) -> Result<(Self, Vec<String>)> {
        let mut buildings = building::read(path, None)?;
        let remarks = std::mem::take(&mut buildings.remarks);
        let original = match buildings.is_geographic {
            true => Original::unsaved(&path.to_string_lossy(), ""),
            false => Original::read(path)?,
        };
        Ok((Self::of(buildings, original), remarks))
    }

    /// A map is never saved over, as its properties and its place on the earth would be lost.
    fn of(Buildings { entries, is_geographic, .. }: Buildings, mut original: Original) -> Self {
        if is_geographic {
            let stem = Path::new(original.name()).file_stem().unwrap_or_default().display();
            let (name, text) = (format!("{stem}-buildings.json"), building::print(entries.iter()));
            original = Original::unsaved(&name, &text);
        }
        let entries: Entries = Arc::new(entries.into_iter().map(Arc::new).collect());
        let now = State { entries: entries.clone(), selected: 0 };
        Self { original, history: History::default(), now, saved: entries, gesture: None }
    }

    pub fn entries(&self) -> &Entries {
        &self.now.entries
    }

    pub fn selected(&self) -> usize {
        self.now.selected
    }

    pub fn entry(&self) -> Option<&Arc<Entry>> {
        self.now.entries.get(self.now.selected)
    }

    pub fn is_edited(&self) -> bool {
        !Arc::ptr_eq(&self.now.entries, &self.saved)
    }

    /// An unchanged file keeps its text.
    pub fn text(&self) -> String {
        match self.is_edited() || self.original.path.is_none() {
            true => building::print(self.now.entries.iter().map(|entry| &**entry)),
            false => self.original.text.to_string(),
        }
    }

    pub fn saved_as(&mut self, original: Original) {
        (self.original, self.saved) = (original, self.now.entries.clone());
    }

    pub fn select(&mut self, index: usize) {
        (self.now.selected, self.gesture) =
            (index.min(self.now.entries.len().saturating_sub(1)), None);
    }

    pub fn step(&mut self, is_undo: bool) {
        self.gesture = None;
        if is_undo { self.history.undo(&mut self.now) } else { self.history.redo(&mut self.now) }
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    pub fn is_in(&self, gesture: &str) -> bool {
        self.gesture.as_deref() == Some(gesture)
    }

    /// Changes the selected building.
    pub fn edit(&mut self, gesture: Option<&str>, change: impl FnOnce(&mut Building)) {
        let Some(before) = self.entry().and_then(|entry| entry.building().ok()) else { return };
        let (mut after, selected) = (before.clone(), self.now.selected);
        change(&mut after);
        if after != *before {
            self.rearrange(gesture, selected, |entries| {
                entries[selected] = Arc::new(Entry::Sound(after))
            });
        }
    }

    /// Changes the list, and then selects a building in it.
    pub fn rearrange(
        &mut self,
        gesture: Option<&str>,
        selected: usize,
        change: impl FnOnce(&mut Vec<Arc<Entry>>),
    ) {
        if !gesture.is_some_and(|gesture| self.is_in(gesture)) {
            self.history.record(self.now.clone(), None);
        }
        change(Arc::make_mut(&mut self.now.entries));
        self.select(selected);
        self.gesture = gesture.map(str::to_owned);
    }
}
