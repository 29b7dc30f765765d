//! This module lists the names that the rooms of a library have, and finds the labels that name none.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::base::words;
use crate::plan::{Library, label_key};
use crate::rule::RuleFile;

const MOST_OFFERED: usize = 3;

/// This is one name, with how many rooms have it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RoomName {
    pub key: String,
    /// This is how a rule would write it as a label.
    pub word: String,
    pub rooms: usize,
}

/// Lists the commonest name first.
pub fn room_names(library: &Library) -> Vec<RoomName> {
    let mut names: FxHashMap<&str, RoomName> = FxHashMap::default();
    for rooms in library.layouts.iter().flatten().filter_map(|plan| plan.rooms.as_ref()) {
        for (position, room) in rooms.list.iter().enumerate() {
            let name = || RoomName {
                key: room.label.to_string(),
                word: rooms.label_word(position),
                rooms: 0,
            };
            names.entry(&room.label).or_insert_with(name).rooms += 1;
        }
    }
    let mut names = Vec::from_iter(names.into_values());
    names.sort_by_cached_key(|name| (Reverse(name.rooms), name.key.clone()));
    names
}

/// Warns if no room has a label, since an `every` would then pass in silence.
pub fn label_warning(file: &RuleFile, label: &str, names: &[RoomName]) -> Option<String> {
    let (own, key) = (file.naming().names(label), label_key(label));
    names.iter().all(|name| !own.contains(&name.key)).then_some(())?;
    let mut others = Vec::from_iter(names.iter().filter(|name| !name.key.is_empty()));
    others.sort_by_cached_key(|name| {
        Reverse((strsim::jaro_winkler(&key, &words::clipped(&name.key)) * 1e6) as u32)
    });
    let closest = words::list(
        others.iter().take(MOST_OFFERED).map(|name| format!("`{}`", words::clipped(&name.word))),
        "and",
    );
    let advice = if closest.is_empty() {
        String::new()
    } else {
        format!(" The names that come closest are {closest}.")
    };
    Some(format!("No room of any plan has the label `{}`.{advice}", words::clipped(label)))
}

/// Returns a warning for each such label of the rules that are on, and of those that they use.
pub fn label_warnings(file: &RuleFile, library: &Library) -> Vec<String> {
    if library.layouts.is_none() || !file.has_floors() && file.labels.is_empty() {
        return Vec::new();
    }
    let needed = file.rules.iter().zip(file.uses().needed_by(file.active().map(|(rule, _)| rule)));
    let blocks = needed.filter(|(_, is_needed)| *is_needed).flat_map(|(rule, _)| rule.block.walk());
    let (labels, names) =
        (BTreeSet::from_iter(blocks.filter_map(|block| block.form.label())), room_names(library));
    labels.into_iter().filter_map(|label| label_warning(file, label, &names)).collect()
}
