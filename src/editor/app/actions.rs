//! This module carries out the actions that mean the same in every workspace.

use std::path::PathBuf;

use iced::mouse::Button;
use iced::widget::operation;
use iced::{Task, clipboard};

use super::constraints::Constraints;
use super::{Editor, Message, Shown};
use crate::base::disk;
use crate::editor::action::{Action, Topic};
use crate::editor::command::{Command, FileCommand, ViewCommand};
use crate::editor::common::divider;
use crate::editor::dialog::{Dialog, Notice};
use crate::editor::session::{self, Leave};
use crate::editor::widget::{Input, reveal_focus, select_focused_text};
use crate::editor::workspace::{Workspace, menus, rules};
use crate::estimate::building;
use crate::plan::{Format, floors};

impl Editor {
    /// Takes an action that the workspace in sight has passed on.
    pub(super) fn act(&mut self, action: Action) {
        match action {
            Action::Run(Command::File(FileCommand::Quit)) => self.quit(),
            // Only a building's constraints pass on the other commands on files.
            Action::Run(Command::File(FileCommand::Save | FileCommand::SaveAs)) => {
                self.buildings.act(action, &self.settings)
            }
            Action::Run(Command::File(_)) => self.rules.act(action, &self.settings),
            Action::Run(Command::View(ViewCommand::Commands)) => {
                self.show(Dialog::Menu(menus::commands(self.workspace(), &self.settings)));
            }
            Action::OpenMenu(Topic::File, at) => {
                self.show(Dialog::Menu(menus::file(self.workspace(), &self.settings, at)))
            }
            Action::Run(Command::View(ViewCommand::Appearance(appearance))) => {
                self.settings.appearance = appearance
            }
            Action::Run(Command::View(ViewCommand::Hints)) => self.hint = Some(0),
            Action::Run(Command::View(ViewCommand::Workspace)) => {
                self.switch_to(match self.shown {
                    Shown::Buildings => Shown::Rules,
                    Shown::Rules | Shown::Constraints(_) => Shown::Buildings,
                })
            }
            Action::EditConstraints => {
                if let Some(constraints) =
                    Constraints::of_selected(&mut self.buildings, &self.settings)
                {
                    self.switch_to(Shown::Constraints(Box::new(constraints)));
                }
            }
            Action::OpenFile(path) if floors::are_plainly_in(&path) => self.take_dropped(path),
            Action::OpenFile(path) if building::are_in(&path) => self.open_buildings(path),
            Action::OpenFile(path) => self.rules.session.update(session::Event::Open(path)),
            Action::Copy(text) => {
                self.effects.notify(Notice::done("Copied."));
                self.effects.start(clipboard::write(text.to_string()));
            }
            Action::Drag(held, Input::Moved { at, .. }) if self.is_divider_held => {
                divider::drag(held, at, &mut self.settings)
            }
            Action::Drag(_, input) => {
                self.is_divider_held = matches!(input, Input::Pressed { button: Button::Left, .. })
            }
            Action::Focus(id) => self.focus(id),
            Action::FocusNext => self.move_focus(operation::focus_next()),
            Action::FocusPrevious => self.move_focus(operation::focus_previous()),
            // The rest have no meaning outside the workspace for rules.
            _ => {}
        }
    }

    /// Backs out of one thing at a time.
    pub(super) fn escape(&mut self) {
        self.rules.session.cancel_saving();
        self.buildings.session.cancel_saving();
        if self.dialog.take().is_none() {
            self.settings.hints_seen |= self.hint.take().is_some();
            self.act_in_workspace(Action::Escape);
        }
    }

    /// Asks the buildings about unsaved work. Their answer leads on to the rules.
    pub(super) fn quit(&mut self) {
        self.buildings.session.update(session::Event::Guard(Leave::Quit));
    }

    pub(super) fn switch_to(&mut self, shown: Shown) {
        self.workspace_and_settings().0.interrupt();
        // The hints point at the panes of the rules.
        self.hint.take_if(|_| matches!(shown, Shown::Buildings));
        self.shown = shown;
    }

    pub(super) fn open_buildings(&mut self, path: PathBuf) {
        self.switch_to(Shown::Buildings);
        self.buildings.session.update(session::Event::Open(path));
    }

    /// Nothing is ever run or written for a file that is dropped on the window.
    pub(super) fn take_dropped(&mut self, path: PathBuf) {
        let event = match &*disk::ending(&path) {
            // A file with both rooms and an outline is for whichever work is in sight.
            _ if path.is_dir()
                || floors::are_plainly_in(&path)
                || floors::are_in(&path) && !matches!(self.shown, Shown::Buildings) =>
            {
                rules::Event::ReadPlans(path)
            }
            _ if building::are_in(&path) => return self.open_buildings(path),
            "rules" => rules::Event::Session(session::Event::Open(path)),
            "toml" => rules::Event::UseHost(path),
            ending if Format::ENDINGS_READ.contains(&ending) => rules::Event::ReadPlans(path),
            _ => {
                return self
                    .effects
                    .refuse("Drop a .rules file, a host file, an IFC model, or a file of plans or buildings.");
            }
        };
        self.switch_to(Shown::Rules);
        self.rules.update(event, &self.settings);
    }

    /// A field that is entered by name has its text selected, ready to be replaced.
    pub(super) fn focus(&mut self, id: &'static str) {
        self.effects.start(Task::batch([
            operation::focus(id),
            operation::select_all(id),
            reveal_focus(),
        ]));
    }

    fn move_focus(&mut self, step: Task<Message>) {
        self.effects.start(step.chain(select_focused_text()).chain(reveal_focus()));
    }
}
