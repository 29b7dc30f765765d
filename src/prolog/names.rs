//! Rule names as Prolog can hold them.

use rustc_hash::FxHashSet;

use crate::rule::RuleFile;

const LONGEST_ID: usize = 48;

/// A distinct plain atom for each rule, made from its name.
pub fn ids(file: &RuleFile) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let id = |name: &str| {
        let stem = stem(name);
        let mut id = stem.clone();
        for number in 2.. {
            if taken.insert(id.clone()) {
                break;
            }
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
    stem.trim_end_matches('_').to_owned()
}
