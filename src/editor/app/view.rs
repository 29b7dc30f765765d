//! This module has the window's layers, its title, and the keys that work anywhere in it.

use iced::widget::{space, stack};
use iced::{Element, Fill};

use super::{Editor, Message, Shown};
use crate::base::words;
use crate::editor::action::Action;
use crate::editor::command::Command;
use crate::editor::common::Sizes;
use crate::editor::dialog::hints;
use crate::editor::widget::{Keys, Sheet};

impl Editor {
    pub fn title(&self) -> String {
        let (document, status) = (self.workspace().summary(), self.workspace().status());
        let edited = if document.is_edited { " (edited)" } else { "" };
        format!("{}{edited} - {status} - Planwright", words::printable(document.name))
    }

    pub fn view(&self) -> Element<'_, Message> {
        let sizes = Sizes::new(&self.settings);
        let notice = self.notices.view().map(|notice| notice.map(Message::Notices));
        let (workspace, carried) = match &self.shown {
            Shown::Rules => (self.rules.view(sizes, notice, Message::Rules), self.rules.carried()),
            Shown::Buildings => (self.buildings.view(sizes, notice, Message::Buildings), None),
            Shown::Constraints(constraints) => {
                let rules = &constraints.workspace;
                (rules.view(sizes, notice, Message::Constraints), rules.carried())
            }
        };
        let above = match (&self.dialog, self.hint) {
            (Some(dialog), _) => dialog.view(sizes.window).map(Message::of_dialog),
            (None, Some(step)) => hints::view(step, sizes).map(Message::Hint),
            (None, None) => space().into(),
        };
        let workspace = Keys::inert(self.dialog.is_some()).on(workspace);
        let layers = stack![workspace, above, Sheet::new(carried)].width(Fill).height(Fill);
        Keys::root(|key| self.first_key(key), |key| self.last_key(key)).on(layers)
    }

    /// Takes a key before the focused control sees it.
    fn first_key(&self, key: &str) -> Option<Message> {
        match &self.dialog {
            _ if key == "Escape" => Some(Action::Escape.into()),
            Some(dialog) => dialog.key(key).map(Message::of_dialog),
            None => {
                let command =
                    Command::for_key(key).filter(|command| command.works_while_typing())?;
                Some(Action::Run(command).into())
            }
        }
    }

    /// Takes a key that no control has taken.
    fn last_key(&self, key: &str) -> Option<Message> {
        let action = match key {
            "Tab" => Action::FocusNext,
            "Shift+Tab" => Action::FocusPrevious,
            _ => Action::Run(Command::for_key(key).filter(|_| self.dialog.is_none())?),
        };
        Some(action.into())
    }
}
