//! This module reads and writes what the clipboard holds: blocks or rules in the text language,
//! with the rules that they use.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Block, Kind, Rule, RuleFile, Weight};

/// A clipping holds copied blocks or rules, with the rules that they use.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Clipping {
    pub blocks: Vec<Block>,
    pub rules: Vec<Arc<Rule>>,
}

impl Clipping {
    pub fn of_blocks(file: &RuleFile, blocks: Vec<Block>) -> Self {
        Self { rules: used_by(file, &blocks), blocks }
    }

    pub fn of_rule(file: &RuleFile, index: usize) -> Self {
        let rule = &file.rules[index];
        let mut rules = used_by(file, std::slice::from_ref(&rule.block));
        rules.insert(0, rule.clone());
        Self { blocks: Vec::new(), rules }
    }

    /// Adds the clipping's rules to a file, from position `at` on. Returns how many of them were
    /// copied for their own sake; those come first.
    ///
    /// A rule that came along only because it is used must not start pruning, so it arrives as a
    /// `match` rule, and not at all if the file has one of that name.
    pub fn add_rules(&self, file: &mut RuleFile, at: usize) -> usize {
        let blocks = self.blocks.iter().chain(self.rules.iter().map(|rule| &rule.block));
        let used: FxHashSet<&str> = blocks.flat_map(Block::used_names).collect();
        let (parts, wanted): (Vec<&Arc<Rule>>, Vec<&Arc<Rule>>) =
            self.rules.iter().partition(|rule| used.contains(rule.name.as_str()));

        for part in parts {
            if file.position(&part.name).is_none() {
                file.rules.push(Arc::new(Rule {
                    kind: Kind::Match,
                    group: None,
                    weight: Weight::default(),
                    ..Rule::clone(part)
                }));
            }
        }
        for (offset, rule) in wanted.iter().enumerate() {
            let name = file.free_name(&rule.name);
            file.rules.insert(at + offset, Arc::new(Rule { name, ..Rule::clone(rule) }));
            file.settle_group(at + offset);
        }
        wanted.len()
    }
}

fn used_by(file: &RuleFile, blocks: &[Block]) -> Vec<Arc<Rule>> {
    let direct = blocks.iter().flat_map(Block::used_names).filter_map(|name| file.position(name));
    let needed = file.uses().needed_by(direct);
    file.rules
        .iter()
        .zip(needed)
        .filter(|(_, needed)| *needed)
        .map(|(rule, _)| rule.clone())
        .collect()
}
