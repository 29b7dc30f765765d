//! This module writes rule names as Prolog can hold them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::rule::RuleFile;

const LONGEST_ID: usize = 48;

/// A distinct plain atom for each rule, made from its name.
pub fn ids(file: &RuleFile) -> Vec<String> {
    let (mut taken, mut tried) = (FxHashSet::default(), FxHashMap::default());
    let id = |name: &str| {
        let stem = stem(name);
        let (mut id, number) = (stem.clone(), tried.entry(stem.clone()).or_insert(1));
        while !taken.insert(id.clone()) {
            *number += 1;
            id = format!("{stem}_{number}");
        }
        id
    };
    file.rules.iter().map(|rule| rule.name.as_str()).map(id).collect()
}

fn stem(name: &str) -> String {
    let words: Vec<&str> =
        name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let mut stem = words.join("_").to_ascii_lowercase();
    if !stem.starts_with(|c: char| c.is_ascii_lowercase()) {
        stem.insert_str(0, "rule_");
    }
    stem.truncate(LONGEST_ID);
    let stem = stem.trim_end_matches('_');
    // Names in another alphabet would all be `rule`, and be renumbered whenever one is added.
    match name.contains(|c: char| c.is_alphanumeric() && !c.is_ascii()) {
        true => format!("{stem}_{:06x}", crc32fast::hash(name.as_bytes()) >> 8),
        false => stem.to_owned(),
    }
}
