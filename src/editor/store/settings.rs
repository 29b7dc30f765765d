//! This module holds what the editor remembers from one start to the next.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::base::{Problem, Result, disk};

const VERSION: u32 = 1;
const MOST_RECENT: usize = 8;

/// The settings outlast the window. Sizes are in logical pixels.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    version: u32,
    pub appearance: Appearance,
    pub window: [u16; 2],
    pub left_pane: u16,
    pub right_pane: u16,
    /// Until it is dragged, the lower pane takes a share of the window.
    pub lower_pane: Option<u16>,
    /// The panes of the workspace for buildings have their usual widths until they are dragged.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub buildings_pane: Option<u16>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sketch_pane: Option<u16>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grammar_pane: Option<u16>,
    pub hints_seen: bool,
    /// The newest first.
    pub recent: Vec<PathBuf>,
    /// For the rules files that have one.
    #[serde(rename = "handovers", skip_serializing_if = "BTreeMap::is_empty")]
    export_paths: BTreeMap<PathBuf, ExportPaths>,
    /// What a later version wrote, so that it is written back.
    #[serde(flatten)]
    unknown: serde_json::Map<String, serde_json::Value>,
}

/// These paths say how a rules file reaches its engine.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct ExportPaths {
    pub host: Option<PathBuf>,
    /// Where it was last exported to.
    pub export: Option<PathBuf>,
}

/// The appearance chooses between light and dark.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Appearance {
    System,
    Light,
    Dark,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION,
            appearance: Appearance::System,
            window: [1440, 900],
            left_pane: 280,
            right_pane: 268,
            lower_pane: None,
            buildings_pane: None,
            sketch_pane: None,
            grammar_pane: None,
            hints_seen: false,
            recent: Vec::new(),
            export_paths: BTreeMap::new(),
            unknown: serde_json::Map::new(),
        }
    }
}

impl Settings {
    /// A file that cannot be understood is set aside, so that the next write does not destroy it.
    pub fn read(path: &Path) -> Result<Self> {
        if !path.exists() {
            return Ok(Self::default());
        }
        let understood = disk::read_text(path)
            .map_err(|error| error.brief())
            .and_then(|text| serde_json::from_str(&text.text).map_err(|cause| cause.to_string()));
        understood.map_err(|cause| {
            let aside = path.with_extension("unreadable");
            let kept = if fs::rename(path, &aside).is_ok() { &aside } else { path };
            Problem::new(format!("the settings could not be read: {cause}"))
                .hint(format!("the usual ones are in use, and yours are in {}", kept.display()))
                .into()
        })
    }

    pub fn write(&self, path: &Path) -> Result<()> {
        // If the folder cannot be made, writing says why.
        let _ = fs::create_dir_all(disk::folder_of(path));
        disk::write_with(path, |out| {
            serde_json::to_writer_pretty(&mut *out, self)?;
            out.write_all(b"\n")
        })
    }

    pub fn export_paths(&self, rules: &Path) -> ExportPaths {
        self.export_paths.get(rules).cloned().unwrap_or_default()
    }

    pub fn set_export_paths(&mut self, rules: &Path, paths: &ExportPaths) {
        let mut all = paths.host.iter().chain(&paths.export).map(PathBuf::as_path).chain([rules]);
        if *paths != ExportPaths::default() && all.all(|path| path.to_str().is_some()) {
            self.export_paths.insert(rules.to_owned(), paths.clone());
        } else {
            self.export_paths.remove(rules);
        }
    }

    pub fn remember(&mut self, path: &Path) {
        // JSON cannot hold every path.
        if path.to_str().is_some() {
            self.recent.retain(|recent| recent != path);
            self.recent.insert(0, path.to_owned());
            self.recent.truncate(MOST_RECENT);
        }
    }
}
