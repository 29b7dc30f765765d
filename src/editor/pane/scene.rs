//! This module has what every pane may look at, and the fields that edit the document as they are
//! typed into.

use std::sync::Arc;

use iced::widget::{TextInput, column, text_input};
use iced::{Element, Fill};

use crate::analysis::Analysis;
use crate::editor::action::Action;
use crate::editor::document::{Draft, Entry, RulesDocument};
use crate::editor::evaluation::{Evaluation, Explanation};
use crate::editor::id;
use crate::editor::style;
use crate::editor::widget::Keys;
use crate::editor::widget::controls::{BODY, SMALL, label};
use crate::engine::RuleVerdict;
use crate::picture::Ink;
use crate::plan::{Item, Unit};

/// The scene is what every pane may read.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub document: &'a RulesDocument,
    pub evaluation: &'a Evaluation,
    pub draft: Option<&'a Draft>,
}

impl<'a> Scene<'a> {
    pub fn unit(self) -> Unit {
        self.document.file().unit()
    }

    pub fn item(self) -> Item {
        self.document.file().item()
    }

    /// The latest counts for a rule. A draft has none.
    pub fn verdict(self, rule: usize) -> Option<&'a RuleVerdict> {
        self.evaluation.outcome()?.verdict(self.document.file(), rule)
    }

    /// Why the selected rule, as it is now, does or does not match the open plan.
    pub fn explanation(self) -> Option<&'a Arc<Explanation>> {
        let is_current = |explanation: &&Arc<Explanation>| {
            Arc::ptr_eq(&explanation.file, self.document.file())
                && explanation.rule == self.document.position()
        };
        self.evaluation.explanation().filter(is_current)
    }

    /// Of the rules as they are now.
    pub fn analysis(self) -> Option<&'a Arc<Analysis>> {
        self.evaluation.analysis.of(self.document.file())
    }

    /// The ink of a count, which fades while the count is out of date.
    pub fn count_ink(self, ink: Ink) -> Ink {
        if self.is_stale() { Ink::Faint } else { ink }
    }

    pub fn is_stale(self) -> bool {
        !self.evaluation.is_current()
            || !self.evaluation.is_complete()
            || self.document.error().is_some()
    }

    /// Why what has been typed into one of these entries is not in effect.
    pub fn problem(self, entries: &[Entry]) -> Option<Element<'a, Action>> {
        let problem = self.draft.filter(|draft| entries.contains(&draft.entry))?.problem.clone()?;
        Some(label(problem.brief(), SMALL, Ink::WRONG).into())
    }

    pub fn input(
        self,
        entry: Entry,
        placeholder: &str,
        ink: Ink,
        bare: bool,
    ) -> TextInput<'a, Action> {
        let draft = self.draft.filter(|draft| draft.entry == entry);
        let text = draft.map_or_else(|| entry.text(self.document), |draft| draft.text.clone());
        text_input(placeholder, &text)
            .on_input(move |text| Action::Type(entry, text))
            .on_submit(Action::Focus(id::DRAWING))
            .size(BODY.size)
            .padding([5, 8])
            .style(style::field(ink, bare, draft.is_some_and(|draft| draft.problem.is_some())))
    }

    pub fn field(self, entry: Entry, placeholder: &str) -> Element<'a, Action> {
        Keys::around_field(|_| None).on(self.input(entry, placeholder, Ink::Text, false))
    }

    /// Fields, and under them what is wrong with one.
    pub fn checked(
        self,
        entries: &[Entry],
        fields: impl Into<Element<'a, Action>>,
    ) -> Element<'a, Action> {
        column![fields.into(), self.problem(entries)].spacing(3).width(Fill).into()
    }
}
