//! This module finds what has changed in the text, rule by rule.

use similar::TextDiff;

use crate::engine::Program;
use crate::rule::RuleFile;

/// A rule that has gone and one that has come are taken for the same if their lines are this alike.
const LIKENESS: f32 = 0.6;

/// An edit is one change to the text of a file. Rules are named by their positions. Texts are in
/// the canonical layout.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Edit {
    Added(usize),
    Removed(usize),
    Renamed {
        old: usize,
        new: usize,
    },
    Changed {
        rule: usize,
        texts: [String; 2],
    },
    /// The unit or the space.
    Space {
        texts: [String; 2],
    },
    Pins {
        texts: [String; 2],
    },
    /// This is the brief or a later step, by its word.
    Houses {
        part: &'static str,
        texts: [String; 2],
    },
}

pub fn edits(old: &RuleFile, new: &RuleFile) -> Vec<Edit> {
    let renames = renames(old, new);
    // Under the new names, a rule does not differ just because one that it uses was renamed.
    let mut renamed = old.clone();
    for &(old, rule) in &renames {
        renamed
            .rename(old, &new.rules[rule].name)
            .expect("the name is valid, and no old rule has it");
    }
    let differing = |texts: [String; 2]| Some(texts).filter(|[before, after]| before != after);
    let space = differing([old, new].map(RuleFile::space_text)).map(|texts| Edit::Space { texts });
    let pins = differing([old, new].map(RuleFile::pins_text)).map(|texts| Edit::Pins { texts });
    let parts = old.house_texts().into_iter().zip(new.house_texts());
    let houses = parts.filter_map(|((part, before), (_, after))| {
        Some(Edit::Houses { part, texts: differing([before, after])? })
    });
    let removed =
        (0..old.rules.len()).filter(|&rule| new.position(&renamed.rules[rule].name).is_none());
    let others = new.rules.iter().enumerate().filter_map(|(rule, after)| {
        match renamed.position(&after.name) {
            None => Some(Edit::Added(rule)),
            Some(before) => differing([renamed.rules[before].to_string(), after.to_string()])
                .map(|texts| Edit::Changed { rule, texts }),
        }
    });
    (space.into_iter().chain(removed.map(Edit::Removed)))
        .chain(renames.iter().map(|&(old, new)| Edit::Renamed { old, new }))
        .chain(others)
        .chain(pins)
        .chain(houses)
        .collect()
}

/// Pairs the rules that have gone with those that have come, the likeliest first.
fn renames(old: &RuleFile, new: &RuleFile) -> Vec<(usize, usize)> {
    let only_in = |file: &RuleFile, other: &RuleFile| -> Vec<(usize, String)> {
        let rules =
            file.rules.iter().enumerate().filter(|(_, rule)| other.position(&rule.name).is_none());
        // Without the first line and the last, which say nothing of what a rule is about.
        let body = |text: String| {
            text.lines()
                .filter(|line| line.starts_with(' '))
                .flat_map(|line| [line.trim(), "\n"])
                .collect()
        };
        rules.map(|(position, rule)| (position, body(rule.to_string()))).collect()
    };
    let (gone, come, before, after) =
        (only_in(old, new), only_in(new, old), Program::new(old), Program::new(new));
    let twin = before.twins_in(&after);
    let mut pairs = Vec::new();
    for ((from, was), (to, is)) in
        gone.iter().flat_map(|gone| come.iter().map(move |come| (gone, come)))
    {
        let means_the_same =
            before.rule(*from).and_then(&twin).is_some_and(|node| after.rule(*to) == Some(node));
        let (same_kind, likeness) =
            (old.rules[*from].kind == new.rules[*to].kind, TextDiff::from_lines(was, is).ratio());
        if means_the_same || same_kind && likeness >= LIKENESS {
            pairs.push((
                f32::from(2 * u8::from(means_the_same) + u8::from(same_kind)) + likeness,
                *from,
                *to,
            ));
        }
    }
    pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut renames: Vec<(usize, usize)> = Vec::new();
    for (_, from, to) in pairs {
        if renames.iter().all(|&(old, new)| old != from && new != to) {
            renames.push((from, to));
        }
    }
    renames.sort_unstable();
    renames
}
