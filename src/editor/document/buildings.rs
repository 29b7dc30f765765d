//! This module treats a file of buildings as a document.

use std::path::Path;
use std::sync::Arc;

use super::content::{Content, Opened};
use super::versions::Document;
use crate::base::{Problem, Result, Source};
use crate::editor::store::Original;
use crate::estimate::building::{self, Building, Buildings, Entry};

const EXAMPLES: &str = concat!(
    include_str!("../../../rules/rowhouses.json"),
    include_str!("../../../rules/queen-anne-houses.json"),
    include_str!("../../../rules/apartment-floor.json")
);

/// This is an open file of buildings.
pub type BuildingsDocument = Document<BuildingList>;

/// These are the buildings that are being edited, with the position of the selected one.
#[derive(Debug, Clone, Default)]
pub struct BuildingList {
    entries: Arc<Vec<Arc<Entry>>>,
    selected: usize,
}

impl BuildingList {
    fn set(&mut self, entries: Vec<Entry>) {
        self.entries = Arc::new(entries.into_iter().map(Arc::new).collect());
        self.select(self.selected);
    }

    fn select(&mut self, position: usize) {
        self.selected = position.min(self.entries.len().saturating_sub(1));
    }
}

impl Content for BuildingList {
    type Gesture = String;

    const NOUN: &'static str = "buildings";
    const ENDINGS: &'static [&'static str] = &building::ENDINGS;

    fn untitled() -> Original {
        Original::unsaved("untitled.json", "[]\n")
    }

    fn example() -> Original {
        let examples = building::parse(Source::new("examples.json", EXAMPLES), None);
        let entries = examples.expect("the examples are sound").entries;
        Original::unsaved("examples.json", &building::print(entries.iter()))
    }

    fn read(&mut self, original: &Original, text: &str) -> Result<()> {
        let buildings = building::parse(original.source(text), None)?;
        if buildings.is_geographic {
            let problem = Problem::new(format!("{} has become a map", original.name()));
            return Err(problem.hint("open it again").into());
        }
        self.set(buildings.entries);
        Ok(())
    }

    fn print(&self) -> String {
        building::print(self.entries.iter().map(|entry| &**entry))
    }

    fn is_same_work(&self, other: &Self) -> bool {
        let mut pairs = self.entries.iter().zip(other.entries.iter());
        self.entries.len() == other.entries.len() && pairs.all(|(a, b)| Arc::ptr_eq(a, b) || a == b)
    }

    /// A map is never saved over, as its properties and its place on the earth would be lost.
    fn open(path: &Path) -> Result<Opened<Self>> {
        let Buildings { entries, is_geographic, remarks } = building::read(path, None)?;
        let mut content = Self::default();
        content.set(entries);
        let mut original = if is_geographic {
            let stem = path.file_stem().unwrap_or_default().display();
            Original::unsaved(&format!("{stem}-buildings.json"), &content.print())
        } else {
            Original::read(path)?
        };
        original.remark = (!remarks.is_empty()).then(|| remarks.join("\n"));
        Ok(Opened { original, content })
    }
}

impl BuildingsDocument {
    pub fn entries(&self) -> &[Arc<Entry>] {
        &self.content().entries
    }

    pub fn selected(&self) -> usize {
        self.content().selected
    }

    pub fn entry(&self) -> Option<&Arc<Entry>> {
        self.entries().get(self.selected())
    }

    /// Returns the selected building, unless it is faulty.
    pub fn building(&self) -> Option<&Building> {
        self.entry()?.building().ok()
    }

    pub fn select(&mut self, position: usize) {
        self.selecting().select(position);
    }

    /// Changes the selected building.
    pub fn edit(&mut self, gesture: Option<&str>, change: impl FnOnce(&mut Building)) {
        let Some(mut building) = self.building().cloned() else { return };
        change(&mut building);
        if Some(&building) != self.building() {
            let selected = self.selected();
            self.rearrange(gesture, selected, |entries| {
                entries[selected] = Arc::new(Entry::Sound(building))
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
        let mut list = self.content().clone();
        change(Arc::make_mut(&mut list.entries));
        list.select(selected);
        self.change_to(list, gesture.map(str::to_owned));
    }
}
