//! A whole `.rules` file, and the changes that concern more than one rule.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Block, Comments, Form, Space, Uses};
use crate::base::{Problem, words};
use crate::plan::Unit;

/// The most characters in a name. GNU Prolog cannot read an atom much longer once it is escaped.
const MAX_NAME: usize = 1000;

/// Rules with distinct names, in which every `use` names a rule and none leads back to itself.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct RuleFile {
    /// Shared, so that each step of an undo history holds only the rules it changed.
    pub rules: Vec<Arc<Rule>>,
    pub(super) unit: Option<(Unit, Comments)>,
    pub(super) space: Option<Space>,
    pub(super) header: Vec<String>,
    pub(super) footer: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Rule {
    pub kind: Kind,
    pub off: bool,
    pub name: String,
    pub note: Option<String>,
    pub block: Block,
    pub(super) comments: Comments,
    pub(super) note_comments: Comments,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Prune,
    Require,
    Match,
    Generate,
}

impl RuleFile {
    pub fn unit(&self) -> Unit {
        self.unit.as_ref().map(|(unit, _)| *unit).unwrap_or_default()
    }

    pub fn space(&self) -> Cow<'_, Space> {
        self.space.as_ref().map(Cow::Borrowed).unwrap_or_default()
    }

    /// The rules that are not `off`, each with its position in the file.
    pub fn active(&self) -> impl Iterator<Item = (usize, &Rule)> {
        self.rules.iter().map(|rule| &**rule).enumerate().filter(|(_, rule)| !rule.off)
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.rules.iter().position(|rule| rule.name == name)
    }

    pub fn rule_mut(&mut self, index: usize) -> &mut Rule {
        Arc::make_mut(&mut self.rules[index])
    }

    /// Adds an empty `prune` rule under a name that is free, and returns its position.
    pub fn add_rule(&mut self) -> usize {
        let mut name = "New rule".to_owned();
        for number in 2.. {
            if self.position(&name).is_none() {
                break;
            }
            name = format!("New rule {number}");
        }
        self.rules.push(Arc::new(Rule {
            kind: Kind::Prune,
            off: false,
            name,
            note: None,
            block: Block::hole(),
            comments: Comments::default(),
            note_comments: Comments::default(),
        }));
        self.rules.len() - 1
    }

    /// Renames a rule, and every `use` of it.
    pub fn rename(&mut self, index: usize, name: &str) -> Result<(), Problem> {
        check_name(name)?;
        if self.position(name).is_some_and(|other| other != index) {
            return Err(Problem::new("another rule has this name"));
        }
        let old = std::mem::replace(&mut self.rule_mut(index).name, name.to_owned());
        for user in &mut self.rules {
            if user.block.used_names().any(|used| used == old) {
                redirect(&mut Arc::make_mut(user).block, &old, name);
            }
        }
        Ok(())
    }

    /// Removes a rule, unless another uses it.
    pub fn remove_rule(&mut self, index: usize) -> Result<(), Problem> {
        let quoted = |rule: usize| format!("“{}”", self.rules[rule].name);
        let users: Vec<String> = Uses::of(self).users(index).map(quoted).collect();
        if !users.is_empty() {
            return Err(Problem::new(format!(
                "{} is used by {}",
                quoted(index),
                words::list(users, "and")
            ))
            .hint("take it out of there first, or switch it off instead"));
        }
        self.rules.remove(index);
        Ok(())
    }
}

fn redirect(block: &mut Block, old: &str, new: &str) {
    match &mut block.form {
        Form::Use(name) if name == old => new.clone_into(name),
        _ => block.parts.iter_mut().for_each(|part| redirect(part, old, new)),
    }
}

pub(super) fn check_name(name: &str) -> Result<(), Problem> {
    if name.chars().count() > MAX_NAME {
        return Err(Problem::new(format!("a name has at most {MAX_NAME} characters"))
            .hint("put the rest in the rule's note"));
    }
    Ok(())
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Prune, Self::Require, Self::Match, Self::Generate];

    pub fn word(self) -> &'static str {
        match self {
            Self::Prune => "prune",
            Self::Require => "require",
            Self::Match => "match",
            Self::Generate => "generate",
        }
    }

    /// Whether it is the plans that match, or those that do not, that this kind prunes.
    pub fn prunes_when(self) -> Option<bool> {
        match self {
            Self::Prune => Some(true),
            Self::Require => Some(false),
            Self::Match | Self::Generate => None,
        }
    }
}
