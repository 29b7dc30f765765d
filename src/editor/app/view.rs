//! The window's layers, its title, and the keys that work anywhere in it.

use iced::widget::{space, stack};
use iced::{Element, Fill};

use super::Editor;
use crate::base::words;
use crate::editor::command::Command;
use crate::editor::dialog::hints;
use crate::editor::message::Message;
use crate::editor::pane::Sizes;
use crate::editor::widget::{Keys, Sheet};

impl Editor {
    pub fn title(&self) -> String {
        if let Some(survey) = self.shown_survey() {
            let edited = if survey.portfolio.is_edited() { " (edited)" } else { "" };
            let name = words::printable(survey.portfolio.original.name());
            return format!("{name}{edited} - {} - Planwright", survey.state());
        }
        let edited = if self.document.is_edited() { " (edited)" } else { "" };
        let state = match self.evaluation.outcome() {
            _ if self.document.error().is_some() => "the text has an error".to_owned(),
            _ if self.evaluation.failure().is_some() => "no plans".to_owned(),
            Some(outcome) if self.evaluation.is_complete() => {
                format!("{} kept", words::thousands(outcome.verdicts.kept_count))
            }
            _ => "counting".to_owned(),
        };
        let broken = self.evaluation.outcome().map_or(0, |outcome| outcome.pins.broken().count());
        let broken = if broken > 0 {
            format!(", {} broken", words::counted(broken, "pin"))
        } else {
            String::new()
        };
        let plan = self
            .evaluation
            .plan
            .as_ref()
            .map(|plan| format!(" - {}", words::printable(&plan.id)))
            .unwrap_or_default();
        format!(
            "{}{edited}{plan} - {state}{broken} - Planwright",
            words::printable(self.document.original().name())
        )
    }

    pub fn view(&self) -> Element<'_, Message> {
        let sizes = Sizes::new(&self.settings);
        let notice =
            self.notices.last().map(|(number, notice)| notice.view(Message::Dismiss(*number)));
        let panes = Keys::inert(self.dialog.is_some()).on(match self.shown_survey() {
            Some(survey) => survey.view(notice),
            None => self.panes.view(self.scene(), sizes, notice),
        });
        let above = match (&self.dialog, self.hint) {
            (Some(dialog), _) => dialog.view(sizes.window),
            (None, Some(step)) => hints::view(step, sizes),
            (None, None) => space().into(),
        };
        let layers =
            stack![panes, above, Sheet::new(self.panes.drawing.carried())].width(Fill).height(Fill);
        Keys::root(|key| self.first_key(key), |key| self.last_key(key)).on(layers)
    }

    /// Before the focused control sees the key.
    fn first_key(&self, key: &str) -> Option<Message> {
        match &self.dialog {
            _ if key == "Escape" => Some(Message::Escape),
            Some(dialog) => dialog.key(key),
            None => Command::for_key(key)
                .filter(|command| command.works_while_typing())
                .map(Message::Command),
        }
    }

    /// When no control has taken the key.
    fn last_key(&self, key: &str) -> Option<Message> {
        match key {
            "Tab" => Some(Message::FocusNext),
            "Shift+Tab" => Some(Message::FocusPrevious),
            _ => Command::for_key(key).filter(|_| self.dialog.is_none()).map(Message::Command),
        }
    }
}
