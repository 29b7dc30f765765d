//! The app holds the workspaces, and whatever floats over the one in sight. Only it knows [`Message`].

mod actions;
mod constraints;
mod effects;
pub mod fit;
mod settings_file;
mod view;

use std::cell::Cell;
use std::path::PathBuf;
use std::rc::Rc;

use iced::{Size, Subscription, Task, Theme, mouse, system, theme, window};

use super::action::Action;
use super::common::Sizes;
use super::dialog::notices::{self, Notices};
use super::dialog::{self, Dialog, Notice, Reply, hints};
use super::effect::Effects;
use super::store::{Appearance, Home, Original, Settings};
use super::workspace::Workspace;
use super::workspace::buildings::{self, BuildingsWorkspace};
use super::workspace::rules::{self, RulesWorkspace};
use super::{desktop, job, style};
use crate::base::{Error, Result};
use crate::space::Origin;
use constraints::Constraints;
use settings_file::SettingsFile;

/// The editor is the state of the whole window.
pub struct Editor {
    rules: RulesWorkspace,
    buildings: BuildingsWorkspace,
    shown: Shown,
    settings: Settings,
    settings_file: SettingsFile,
    dialog: Option<Dialog<Message>>,
    notices: Notices<Message>,
    hint: Option<usize>,
    /// This is set once the window is on a monitor.
    has_opened: Rc<Cell<bool>>,
    /// These are the app's own effects.
    effects: Effects<Message>,
    is_divider_held: bool,
    is_system_dark: bool,
    /// The zoom is below 1 on a monitor that is too small for the smallest window.
    zoom: f32,
    /// The light theme comes first.
    themes: [Theme; 2],
}

/// This says which workspace is in sight. The hidden ones keep their work.
enum Shown {
    Rules,
    Buildings,
    Constraints(Box<Constraints>),
}

/// A message is anything that can happen in the window.
#[derive(Clone)]
pub enum Message {
    /// This goes to the workspace in sight.
    Action(Action),
    Rules(rules::Event),
    Buildings(buildings::Event),
    Constraints(rules::Event),
    Dialog(Box<dialog::Event<Message>>),
    Notices(notices::Event),
    Hint(hints::Next),
    WorkFailed(Error),
    SettingsNotWritten(Error),
    CloseRequested,
    Dropped(PathBuf),
    Resized(Size),
    Rescaled,
    Monitor(window::Id, Option<Size>),
    SystemTheme(theme::Mode),
}

/// This is what the window starts with.
#[derive(Clone)]
pub struct Start {
    pub rules: Original,
    /// Any buildings are shown first.
    pub buildings: Option<PathBuf>,
    pub origin: Origin,
    pub host: Option<PathBuf>,
    pub home: Home,
    pub settings: Result<Settings>,
    /// The app sets this once the window is on a monitor.
    pub has_opened: Rc<Cell<bool>>,
}

impl From<Action> for Message {
    fn from(action: Action) -> Self {
        Self::Action(action)
    }
}

impl Message {
    fn of_dialog(event: dialog::Event<Self>) -> Self {
        Self::Dialog(Box::new(event))
    }
}

impl Editor {
    pub fn new(start: Start) -> (Self, Task<Message>) {
        let trouble = start.settings.as_ref().err().map(|error| Notice::warning(error.brief()));
        let settings = start.settings.unwrap_or_default();
        let mut editor = Self {
            rules: RulesWorkspace::new(
                start.rules,
                start.origin,
                Some(start.home.unsaved_rules),
                &settings,
            ),
            buildings: BuildingsWorkspace::new(start.home.unsaved_buildings),
            shown: Shown::Rules,
            hint: (!settings.hints_seen).then_some(0),
            settings,
            settings_file: SettingsFile::new(start.home.settings),
            dialog: None,
            notices: Notices::default(),
            has_opened: start.has_opened,
            effects: Effects::default(),
            is_divider_held: false,
            is_system_dark: false,
            zoom: 1.0,
            themes: [false, true].map(style::theme),
        };
        start.host.into_iter().for_each(|host| editor.rules.set_host(host));
        trouble.into_iter().for_each(|notice| editor.effects.notify(notice));
        start.buildings.into_iter().for_each(|path| editor.open_buildings(path));
        editor.effects.start(system::theme().map(Message::SystemTheme));
        editor.effects.start(fit::measure());
        let task = editor.settle();
        (editor, task)
    }

    pub fn theme(&self) -> Theme {
        let is_dark = match self.settings.appearance {
            Appearance::System => self.is_system_dark,
            appearance => appearance == Appearance::Dark,
        };
        self.themes[usize::from(is_dark)].clone()
    }

    pub fn zoom(&self) -> f32 {
        self.zoom
    }

    pub fn subscription(&self) -> Subscription<Message> {
        Subscription::batch([
            window::close_requests().map(|_| Message::CloseRequested),
            window::resize_events().map(|(_, size)| Message::Resized(size)),
            iced::event::listen_with(|event, _, _| match event {
                iced::Event::Window(window::Event::FileDropped(path)) => {
                    Some(Message::Dropped(path))
                }
                iced::Event::Window(window::Event::Rescaled(_)) => Some(Message::Rescaled),
                iced::Event::Mouse(mouse::Event::ButtonReleased(_)) => {
                    Some(Action::EndGesture.into())
                }
                _ => None,
            }),
            system::theme_changes().map(Message::SystemTheme),
            job::failures().map(Message::WorkFailed),
        ])
    }

    pub fn update(&mut self, message: Message) -> Task<Message> {
        if matches!(message, Message::Monitor(..)) && !self.has_opened.replace(true) {
            desktop::after_opening();
        }
        self.handle(message);
        let task = self.settle();
        // The tests make the window crash in this way, to see that the work is rescued.
        #[cfg(debug_assertions)]
        if self.rules.summary().is_edited && std::env::var_os("PLANWRIGHT_CRASH_ON_EDIT").is_some()
        {
            panic!("a crash was asked for");
        }
        task
    }

    fn handle(&mut self, message: Message) {
        match message {
            Message::Action(Action::Escape) => self.escape(),
            Message::Action(action) => self.act_in_workspace(action),
            Message::Rules(event) => self.rules.update(event, &self.settings),
            Message::Buildings(event) => self.buildings.update(event, &self.settings),
            Message::Constraints(event) => {
                if let Shown::Constraints(constraints) = &mut self.shown {
                    constraints.workspace.update(event, &self.settings);
                }
            }
            Message::Dialog(event) => {
                match self.dialog.as_mut().map(|dialog| dialog.update(*event)) {
                    Some(Reply::Wait(task)) => self.effects.start(task.map(Message::of_dialog)),
                    Some(Reply::Answer(answer)) => {
                        self.dialog = None;
                        self.handle(answer);
                    }
                    Some(Reply::Pass(action)) => self.handle(action.into()),
                    None => {}
                }
            }
            Message::Notices(event) => {
                self.notices.update(&event).into_iter().for_each(|answer| self.handle(answer))
            }
            Message::Hint(hints::Next(step)) => {
                self.hint = step;
                self.settings.hints_seen = true;
            }
            Message::WorkFailed(error) => self.effects.fail("That could not be done", &error),
            Message::SettingsNotWritten(error) => {
                self.settings_file
                    .warning(&error)
                    .into_iter()
                    .for_each(|text| self.effects.notify(Notice::warning(text)));
            }
            Message::CloseRequested => self.quit(),
            Message::Dropped(_) if self.dialog.is_some() => {}
            Message::Dropped(path) => self.take_dropped(path),
            Message::Resized(size) if size.width * size.height > 0.0 => {
                self.settings.window = [size.width as u16, size.height as u16];
            }
            Message::Resized(_) | Message::Monitor(_, None) => {}
            Message::Rescaled => self.effects.start(fit::measure()),
            Message::Monitor(id, Some(monitor)) => {
                let wanted = Sizes::new(&self.settings).window;
                let wanted = Size::new(wanted.width, wanted.height);
                let (zoom, resize) = fit::to_monitor(id, monitor, self.zoom, wanted);
                self.zoom = zoom;
                self.effects.start(resize);
            }
            Message::SystemTheme(mode) => self.is_system_dark = mode == theme::Mode::Dark,
        }
    }

    fn workspace(&self) -> &dyn Workspace {
        match &self.shown {
            Shown::Rules => &self.rules,
            Shown::Buildings => &self.buildings,
            Shown::Constraints(constraints) => &constraints.workspace,
        }
    }

    /// Borrows the workspace in sight apart from the settings.
    fn workspace_and_settings(&mut self) -> (&mut dyn Workspace, &Settings) {
        let workspace: &mut dyn Workspace = match &mut self.shown {
            Shown::Rules => &mut self.rules,
            Shown::Buildings => &mut self.buildings,
            Shown::Constraints(constraints) => &mut constraints.workspace,
        };
        (workspace, &self.settings)
    }

    fn act_in_workspace(&mut self, action: Action) {
        let (workspace, settings) = self.workspace_and_settings();
        workspace.act(action, settings);
    }
}
