//! This module decides which rules and groups the list shows, and where.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::rule::{Kind, RuleFile};

/// The list is laid out in steps of this height. A group's head takes one, and a rule two.
pub const STEP: f32 = 28.0;

/// A row is a rule, or the head of a group.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Row {
    pub rules: Range<usize>,
    /// Only the head of a group has this.
    pub is_folded: Option<bool>,
    pub steps: Range<usize>,
}

impl Row {
    /// Returns whether the selection can rest on it.
    pub fn is_stop(&self) -> bool {
        self.is_folded != Some(false)
    }
}

/// Groups that only shape the space start folded, and any others open. The `turned` ones are the other
/// way. A search lists the rules that it finds, without groups.
pub fn of(file: &RuleFile, search: &str, turned: &FxHashSet<String>) -> Vec<Row> {
    let (mut rows, mut groups) =
        (Vec::<Row>::new(), file.groups().filter(|_| search.is_empty()).peekable());
    let mut add = |rules: Range<usize>, is_folded: Option<bool>| {
        let start = rows.last().map_or(0, |last| last.steps.end);
        rows.push(Row {
            rules,
            is_folded,
            steps: start..start + if is_folded.is_some() { 1 } else { 2 },
        });
    };
    let mut hidden = 0..0;
    for (position, rule) in file.rules.iter().enumerate() {
        if let Some((name, rules)) = groups.next_if(|(_, rules)| rules.start == position) {
            let only_shapes =
                file.rules[rules.clone()].iter().all(|rule| rule.kind == Kind::Generate);
            let is_folded = only_shapes != turned.contains(name);
            hidden = if is_folded { rules.clone() } else { 0..0 };
            add(rules, Some(is_folded));
        }
        let has = |text: &String| search.is_empty() || text.to_lowercase().contains(search);
        if !hidden.contains(&position)
            && rule.note.iter().chain(&rule.group).chain([&rule.name]).any(has)
        {
            add(position..position + 1, None);
        }
    }
    rows
}
