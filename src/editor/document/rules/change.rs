//! This module lists every change that can be made to a document.

use std::sync::Arc;

use super::Rules;
use crate::base::Problem;
use crate::plan::{Declaration, Plan, Unit};
use crate::rule::edit::{self, Edit};
use crate::rule::{
    Block, BriefLine, Clipping, Fate, Kind, Rule, RuleFile, Setting, Step, Style, Weight,
};

const NEW_RULE: &str = "New rule";

/// A change is one step that can be undone. Unless it says otherwise, a change is to the selected
/// rule.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Change {
    /// In a file without rules, this starts one.
    Blocks(Edit),
    /// The selected blocks become a rule of their own.
    Extract,
    Paste(Clipping),
    /// A `prune` rule after the selected one.
    NewRule(String, Box<Block>),
    /// A suggested rule joins the end of the file.
    Adopt(Arc<Rule>),
    DuplicateRule,
    RemoveRule,
    MoveRule(usize),
    /// Turns the rule at this position on or off.
    Switch(usize),
    /// Does the same for the group of the rule at this position.
    SwitchGroup(usize),
    Group(Option<String>),
    RenameGroup(String),
    Rename(String),
    Note(String),
    Kind(Kind),
    Weight(Weight),
    /// This replaces or removes the field at a position, or past the last, adds one.
    Field(usize, Option<Declaration>),
    Space(Setting),
    Style(Style),
    Brief(BriefLine),
    /// This turns a rule of any step on or off.
    SwitchAt(Step, usize),
    /// This lets a label stand for rooms of a name, or no longer.
    SwitchName(String, String),
    /// The numbers stay as they are.
    Unit(Unit),
    /// The numbers are converted.
    Convert(Unit),
    /// Says what must become of a plan, or no longer does.
    Pin(Plan, Option<Fate>),
    /// Other text for the whole file. It may have errors.
    Text(Arc<str>),
}

impl Change {
    pub fn empty_rule() -> Self {
        Self::NewRule(NEW_RULE.to_owned(), Block::hole().into())
    }

    /// Returns the rules after any change but one of the text.
    pub(super) fn result(&self, before: &Rules) -> Result<Rules, Problem> {
        // A change to the drawing would rewrite the text, and lose what was typed since.
        if before.error.is_some() {
            return Err(
                Problem::new("the text has an error").hint("mend it in the Text tab, or undo")
            );
        }
        let mut state = before.clone();
        match self {
            Self::Brief(line) => {
                state.whole.needs_houses()?;
                Arc::make_mut(&mut state.whole).set_brief(line.clone());
            }
            Self::SwitchAt(step, position) => {
                state.select_step(*step);
                Self::Switch(*position).draw(&mut state)?;
                state.store_step();
            }
            _ => {
                self.draw(&mut state)?;
                state.file.check()?;
                state.file_mut().settle_header();
                state.store_step();
            }
        }
        state.select_step(before.file.step);
        state.mend_selection();
        Ok(state)
    }

    fn draw(&self, state: &mut Rules) -> Result<(), Problem> {
        let selected = state.rule;
        match self {
            Self::Blocks(edit) => state.edit(edit)?,
            Self::Paste(clipping) if clipping.blocks.is_empty() => {
                let at = state.after_selected();
                clipping.add_rules(state.file_mut(), at);
                state.select_rule(at);
            }
            Self::Paste(clipping) => {
                state.edit(&Edit::Paste(clipping.blocks.clone()))?;
                let at = state.after_selected();
                clipping.add_rules(state.file_mut(), at);
            }
            Self::NewRule(name, block) => {
                let at = state.after_selected();
                state.file_mut().add_rule(at, Kind::Prune, name, (**block).clone());
                state.select_rule(at);
            }
            Self::Adopt(rule) => {
                let at = state.file.rules.len();
                state.file_mut().add_rule(at, rule.kind, &rule.name, rule.block.clone());
                state.select_rule(at);
            }
            Self::Space(setting) => state.file_mut().set_space(setting.clone()),
            Self::Style(style) => state.file_mut().set_style(style.clone()),
            Self::SwitchName(label, name) => state.file_mut().switch_name(label, name),
            Self::Unit(unit) => state.file_mut().set_unit(*unit),
            Self::Convert(unit) => state.file_mut().convert_to(*unit),
            Self::Field(position, new) => state.file_mut().set_field(*position, new.clone())?,
            Self::Pin(plan, must_be) => state.file_mut().set_pin(plan, *must_be),
            _ if state.file.rules.is_empty() => return Err(Problem::new("there is no rule yet")),
            Self::Extract => {
                let selection = state.selection.clone();
                let refusal = Problem::new("this cannot be a part on its own");
                state.file_mut().extract(selected, &selection).ok_or(refusal)?;
                state.select_rule(selected + 1);
            }
            Self::DuplicateRule => {
                let mut copy = Rule::clone(&state.file.rules[selected]);
                copy.name = state.file.free_name(&copy.name);
                state.file_mut().rules.insert(selected + 1, Arc::new(copy));
                state.select_rule(selected + 1);
            }
            Self::RemoveRule => {
                state.file_mut().remove_rule(selected)?;
                state.select_rule(selected);
            }
            Self::MoveRule(to) => {
                let rule = state.file_mut().rules.remove(selected);
                state.rule = state.file.rules.len().min(*to);
                let to = state.rule;
                state.file_mut().rules.insert(to, rule);
                state.file_mut().settle_group(to);
            }
            Self::Switch(position) => state.file_mut().rule_mut(*position).off ^= true,
            Self::SwitchGroup(position) => state.file_mut().switch_group(*position)?,
            Self::Group(name) => {
                state.rule = state.file_mut().put_in_group(selected, name.as_deref())
            }
            Self::RenameGroup(name) => state.file_mut().rename_group(selected, name)?,
            Self::Rename(name) => state.file_mut().rename(selected, name)?,
            Self::Note(note) => state.rule_mut().set_note(note),
            Self::Kind(kind) => state.rule_mut().set_kind(*kind),
            Self::Weight(weight) if state.file.rules[selected].kind.is_preference() => {
                state.rule_mut().weight = *weight
            }
            Self::Weight(_) => return Err(Problem::new("only a preference has a weight")),
            Self::Text(_) | Self::Brief(_) | Self::SwitchAt(..) => {
                unreachable!("these are not changes to one step")
            }
        }
        Ok(())
    }
}

impl Rules {
    fn file_mut(&mut self) -> &mut RuleFile {
        Arc::make_mut(&mut self.file)
    }

    /// A step that the file leaves out is written into it by its first change.
    fn store_step(&mut self) {
        match self.file.step {
            Step::Plans => self.whole = self.file.clone(),
            step if self.whole.at(step) == self.file => {}
            _ => Arc::make_mut(&mut self.whole).set_step(self.file.clone()),
        }
    }

    fn rule_mut(&mut self) -> &mut Rule {
        Arc::make_mut(&mut self.file).rule_mut(self.rule)
    }

    fn after_selected(&self) -> usize {
        self.file.rules.len().min(self.rule + 1)
    }

    fn edit(&mut self, edit: &Edit) -> Result<(), Problem> {
        if self.file.rules.is_empty() {
            Change::empty_rule().draw(self)?;
        }
        let root = &self.file.rules[self.rule].block;
        if matches!(edit, Edit::Become(form) if *form == root[&self.selection.path].form) {
            return Ok(());
        }
        let drawing = edit::apply(root, &self.selection, edit).ok_or_else(|| refusal(edit))?;
        self.rule_mut().block = drawing.root;
        self.selection = drawing.selection;
        Ok(())
    }
}

fn refusal(edit: &Edit) -> Problem {
    let (message, hint) = match edit {
        Edit::Add(_) | Edit::Claim(_) | Edit::Paste(_) | Edit::Drop(..) | Edit::Duplicate => (
            "that does not fit here",
            "an end of the plan stands only first or last in a row, once",
        ),
        Edit::Wrap(_) => ("this cannot be wrapped", "select the row, not its end"),
        Edit::Unwrap => {
            ("this cannot be unwrapped", "select a block whose parts have room where it stands")
        }
        Edit::Become(_) => ("its parts do not fit that kind of block", "wrap it instead"),
        Edit::Earlier | Edit::Later => ("it cannot move further", "drag it, or cut and paste it"),
        Edit::Remove => ("there is nothing here to delete", "select a block first"),
    };
    Problem::new(message).hint(hint)
}
