//! This module edits a building's constraints in a workspace for rules. Each change goes straight
//! into the building.

use std::sync::Arc;

use crate::editor::document::BuildingsDocument;
use crate::editor::store::{Original, Settings};
use crate::editor::workspace::buildings::BuildingsWorkspace;
use crate::editor::workspace::rules::RulesWorkspace;
use crate::estimate::building::Entry;

/// All the changes are one step to undo in the buildings.
const GESTURE: &str = "constraints";

/// These are the constraints that are open, and the building that they belong to.
pub struct Constraints {
    pub workspace: RulesWorkspace,
    /// This is the building as it was after the last change.
    entry: Arc<Entry>,
    /// This is what the building had stored at the start.
    stored: Option<String>,
}

impl Constraints {
    pub fn of_selected(buildings: &mut BuildingsWorkspace, settings: &Settings) -> Option<Self> {
        let text = buildings.constraints()?;
        let document = &mut buildings.session.document;
        document.end_gesture();
        let entry = document.entry()?.clone();
        let name = format!("Constraints of {}", entry.id(document.selected()));
        Some(Self {
            workspace: RulesWorkspace::for_constraints(Original::unsaved(&name, &text), settings),
            stored: document.building()?.adjustments.constraints.clone(),
            entry,
        })
    }

    /// Returns `false` if the building is gone, as it is once its file has been loaded again.
    pub fn store_in(&mut self, buildings: &mut BuildingsDocument) -> bool {
        if !buildings.entry().is_some_and(|entry| Arc::ptr_eq(entry, &self.entry)) {
            return false;
        }
        let rules = &self.workspace.session.document;
        let changed = rules.is_edited().then(|| rules.text().to_string());
        buildings.edit(Some(GESTURE), |building| {
            building.adjustments.constraints = changed.or(self.stored.clone())
        });
        buildings.entry().inspect(|&entry| self.entry = entry.clone()).is_some()
    }
}
