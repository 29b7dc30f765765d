//! This module has the groups of a file. A group is a run of rules that name the same one.

use std::ops::Range;

use super::RuleFile;
use super::name::check_name;
use crate::base::Problem;

impl RuleFile {
    /// Returns each group's name and rules, in the order of the file.
    pub fn groups(&self) -> impl Iterator<Item = (&str, Range<usize>)> {
        let runs = self.rules.chunk_by(|a, b| a.group == b.group).scan(0, |end, run| {
            *end += run.len();
            Some((run[0].group.as_deref(), *end - run.len()..*end))
        });
        runs.filter_map(|(name, rules)| Some((name?, rules)))
    }

    /// Returns the rules of the group that a rule is in.
    pub fn group_of(&self, rule: usize) -> Option<Range<usize>> {
        self.groups().map(|(_, rules)| rules).find(|rules| rules.contains(&rule))
    }

    /// Moves a rule to the end of a group, or just out of its own. Returns its new position.
    pub fn put_in_group(&mut self, rule: usize, name: Option<&str>) -> usize {
        let named = self.groups().find(|(own, _)| Some(*own) == name).map(|(_, rules)| rules);
        let to = match named.or(self.group_of(rule)) {
            Some(rules) => rules.end - usize::from(rule < rules.end),
            None => rule,
        };
        self.rule_mut(rule).group = name.map(str::to_owned);
        let moved = self.rules.remove(rule);
        self.rules.insert(to, moved);
        to
    }

    /// Returns a name that no group has yet.
    pub fn free_group_name(&self) -> String {
        let mut names = (1..).map(|number: usize| format!("Group {number}"));
        names
            .find(|name| self.groups().all(|(own, _)| own != name))
            .expect("the names never run out")
    }

    pub fn rename_group(&mut self, rule: usize, name: &str) -> Result<(), Problem> {
        check_name(name)?;
        let rules = self.group_of(rule).ok_or_else(no_group)?;
        if self.groups().any(|(own, others)| own == name && others != rules) {
            return Err(Problem::new("another group has this name"));
        }
        rules.for_each(|rule| self.rule_mut(rule).group = Some(name.to_owned()));
        Ok(())
    }

    /// Switches all rules of a group off if any is on, and otherwise on.
    pub fn switch_group(&mut self, rule: usize) -> Result<(), Problem> {
        let rules = self.group_of(rule).ok_or_else(no_group)?;
        let off = self.rules[rules.clone()].iter().any(|rule| !rule.off);
        rules.for_each(|rule| self.rule_mut(rule).off = off);
        Ok(())
    }

    /// Suits the group of a rule to where it has just been put, so that no group is split.
    pub fn settle_group(&mut self, rule: usize) {
        let group = |position: Option<usize>| self.rules.get(position?)?.group.as_ref();
        let (above, own, below) =
            (group(rule.checked_sub(1)), group(Some(rule)), group(Some(rule + 1)));
        let is_alone = self.rules.iter().filter(|other| other.group.as_ref() == own).count() == 1;
        let settled = match own {
            _ if above.is_some() && above == below => above,
            _ if own == above || own == below || is_alone => own,
            _ => None,
        };
        if settled != own {
            let settled = settled.cloned();
            self.rule_mut(rule).group = settled;
        }
    }
}

fn no_group() -> Problem {
    Problem::new("this rule is in no group").hint("choose “Put the rule in a group” in its menu")
}

#[cfg(test)]
mod tests {
    use crate::rule::{Block, Kind, RuleFile, parsed, rule_lines};

    const TEXT: &str = "prune \"a\" in \"G\" { _ }\nprune \"b\" in \"G\" { _ }\noff prune \"c\" { _ }\nprefer 1 per area \"d\" in \"H\" { _ }";

    fn listed(file: &RuleFile) -> String {
        assert_eq!(parsed(&file.to_string()), *file);
        file.rules
            .iter()
            .map(|rule| format!("{}{} ", rule.name, rule.group.as_deref().unwrap_or("")))
            .collect()
    }

    #[test]
    fn rules_join_and_leave_groups_without_splitting_them() {
        assert_eq!(rule_lines(TEXT), [0, 1, 2, 3]);
        for (rule, group, to, after) in [
            (3, Some("G"), 2, "aG bG dG c "),
            (0, Some("H"), 3, "bG c dH aH "),
            (0, None, 1, "bG a c dH "),
            (0, Some("N"), 1, "bG aN c dH "),
        ] {
            let mut file = parsed(TEXT);
            assert_eq!((file.put_in_group(rule, group), &*listed(&file)), (to, after));
        }
        let mut file = parsed(TEXT);
        file.add_rule(1, Kind::Prune, "e", Block::hole());
        file.add_rule(3, Kind::Prune, "f", Block::hole());
        assert_eq!(listed(&file), "aG eG bG f c dH ");
    }

    #[test]
    fn a_group_is_switched_and_renamed_as_one() {
        let mut file = parsed(TEXT);
        file.switch_group(1).unwrap();
        assert_eq!(Vec::from_iter(file.active().map(|(rule, _)| rule)), [3]);
        file.switch_group(0).unwrap();
        assert_eq!(file, parsed(TEXT));
        assert!(file.rename_group(0, "H").is_err() && file.switch_group(2).is_err());
        file.rename_group(0, "\"x\"").unwrap();
        assert_eq!(listed(&file), "a\"x\" b\"x\" c dH ");
    }
}
