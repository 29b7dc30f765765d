//! The editor as a whole: its state, and where each message goes.

mod commands;
mod constraints;
pub mod files;
mod keeper;
mod menus;
mod plans;
pub mod survey;
mod view;

use std::path::PathBuf;

use iced::widget::operation;
use iced::{Subscription, Task, Theme, system, theme, window};

use super::dialog::{Dialog, Notice, Purpose};
use super::document::{Change, Document, Draft, Entry};
use super::evaluation::Evaluation;
use super::fit;
use super::job::{self, Job};
use super::message::Message;
use super::pane::{Panes, Scene, Sizes, Tab, id};
use super::store::{Appearance, Home, Original, Settings};
use super::style;
use super::survey::Survey;
use super::widget::{Input, reveal_focus};
use crate::base::Result;
use crate::space::Origin;
use files::{Files, Leave};
use keeper::Keeper;
use survey::Errand;

pub struct Editor {
    document: Document,
    evaluation: Evaluation,
    settings: Settings,
    files: Files,
    keeper: Keeper,
    panes: Panes,
    /// The second workspace, once it has been entered.
    survey: Option<Survey>,
    is_surveying: bool,
    loan: Option<constraints::Loan>,
    draft: Option<Draft>,
    dialog: Option<Dialog>,
    /// The newest last, each with its number.
    notices: Vec<(u64, Notice)>,
    notices_made: u64,
    notice_timer: Job<u64>,
    hint: Option<usize>,
    is_divider_held: bool,
    is_system_dark: bool,
    /// Below 1 on a monitor that is too small for the smallest window.
    zoom: f32,
    /// Light, then dark.
    themes: [Theme; 2],
}

impl Editor {
    pub fn new(
        original: Original,
        buildings: Option<PathBuf>,
        origin: Origin,
        host: Option<PathBuf>,
        home: Home,
        settings: Result<Settings>,
    ) -> (Self, Task<Message>) {
        let trouble = settings.as_ref().err().map(|error| Notice::warning(error.brief()));
        let settings = settings.unwrap_or_default();
        let mut editor = Self {
            document: Document::new(Original::untitled()),
            evaluation: Evaluation::new(origin),
            hint: (!settings.hints_seen).then_some(0),
            settings,
            files: Files::default(),
            keeper: Keeper::new(home),
            panes: Panes::default(),
            survey: None,
            is_surveying: false,
            loan: None,
            draft: None,
            dialog: None,
            notices: Vec::new(),
            notices_made: 0,
            notice_timer: Job::default(),
            is_divider_held: false,
            is_system_dark: false,
            zoom: 1.0,
            themes: [false, true].map(style::theme),
        };
        editor.start_on(original);
        let paths = &mut editor.panes.prolog.paths;
        paths.host = host.or(paths.host.take());
        editor.notices.extend(trouble.map(|notice| (0, notice)));
        let tasks = [
            editor.keeper.look_for_unsaved(false),
            buildings.map_or_else(Task::none, |path| {
                editor.open_in_workspace(Purpose::Buildings(Errand::Open), path)
            }),
            system::theme().map(Message::SystemTheme),
            fit::measure(),
            editor.refresh(),
        ];
        (editor, Task::batch(tasks))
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
            window::close_requests().map(|_| files::Event::Guard(Leave::Quit).into()),
            window::resize_events().map(|(_, size)| Message::Resized(size)),
            iced::event::listen_with(|event, _, _| match event {
                iced::Event::Window(window::Event::FileDropped(path)) => {
                    Some(files::Event::Dropped(path).into())
                }
                iced::Event::Window(window::Event::Rescaled(_)) => Some(Message::Rescaled),
                _ => None,
            }),
            system::theme_changes().map(Message::SystemTheme),
        ])
    }

    pub fn update(&mut self, message: Message) -> Task<Message> {
        let task = self.handle(message);
        let task = Task::batch([task, self.refresh()]);
        // The tests make the window crash in this way, to see that the work is rescued.
        #[cfg(debug_assertions)]
        if self.document.is_edited() && std::env::var_os("PLANWRIGHT_CRASH_ON_EDIT").is_some() {
            panic!("a crash was asked for");
        }
        task
    }

    fn scene(&self) -> Scene<'_> {
        Scene { document: &self.document, evaluation: &self.evaluation, draft: self.draft.as_ref() }
    }

    /// The panes, apart from what they look at.
    fn panes_and_scene(&mut self) -> (&mut Panes, Scene<'_>) {
        (
            &mut self.panes,
            Scene {
                document: &self.document,
                evaluation: &self.evaluation,
                draft: self.draft.as_ref(),
            },
        )
    }

    /// Starts the work that the state calls for, so that no handler has to think of it.
    fn refresh(&mut self) -> Task<Message> {
        if let Some(path) = self.document.path() {
            self.settings.set_export_paths(path, &self.panes.prolog.paths);
        }
        self.hand_back_constraints();
        let estimates = self.survey.as_mut().map_or_else(Task::none, Survey::refresh);
        let buildings = self.survey.as_ref().map(|it| self.keeper.copy_buildings(&it.portfolio));
        let counts = self.evaluation.refresh(&self.document);
        let (panes, scene) = self.panes_and_scene();
        let panes = panes.refresh(scene);
        let passing = self
            .notices
            .last()
            .filter(|(_, notice)| !notice.lasts())
            .map(|(number, notice)| (*number, notice.milliseconds()));
        let expiry = passing.map_or_else(Task::none, |(number, milliseconds)| {
            self.notice_timer.ensure(number, move |proceed| {
                job::pause(milliseconds, proceed)
                    .map_or(Message::NOTHING, |()| Message::Dismiss(number))
            })
        });
        let own = self.loan.as_ref().map_or(&self.document, |loan| &loan.document);
        Task::batch([
            counts,
            estimates,
            panes,
            expiry,
            buildings.unwrap_or_else(Task::none),
            self.keeper.refresh(own, &self.settings),
            self.files.watch(self.document.original()),
        ])
    }

    fn handle(&mut self, message: Message) -> Task<Message> {
        if message.ends_typing() {
            self.draft = None;
        }
        match message {
            Message::Command(command) => return self.perform(command),
            Message::Change(change) => drop(self.change(&change)),
            Message::Typed(entry, text) => self.type_into(entry, text),
            Message::SelectRule(position) => self.document.select_rule(position),
            Message::Select(selection) => self.document.select(selection),
            Message::UsePlans(origin) => self.evaluation.use_plans(origin),
            Message::Open(plan) => return self.open_plan(plan),
            Message::Find(id) => return self.find_plan(&id),
            Message::Tab(tab) => self.show_tab(tab),
            Message::Refusal(text) => self.notify(Notice::refusal(text)),
            Message::Copy(text) => {
                self.notify(Notice::done("Copied."));
                return iced::clipboard::write(text.to_string());
            }
            Message::Pasted(text) => self.paste(text.as_deref().unwrap_or_default()),

            Message::Pane(event) => {
                let (panes, scene) = self.panes_and_scene();
                return panes
                    .update(event, scene)
                    .map_or_else(Task::none, |request| self.handle(request));
            }
            Message::Divider(divider, input) => match input {
                Input::Moved { at, .. } if self.is_divider_held => {
                    divider.drag(at, &mut self.settings)
                }
                _ => {
                    self.is_divider_held =
                        matches!(input, Input::Pressed { button: iced::mouse::Button::Left, .. })
                }
            },
            Message::Menu(topic, at) => return self.open_menu(topic, at),
            Message::Dialog(event) => {
                return self.dialog.as_mut().map_or_else(Task::none, |dialog| dialog.update(event));
            }
            Message::Answer(answer) if self.dialog.take().is_some() => return self.handle(*answer),
            Message::Answer(_) => {}
            Message::Hint(step) => (self.hint, self.settings.hints_seen) = (step, true),
            Message::Dismiss(number) => self.notices.retain(|(other, _)| *other != number),

            Message::Focus(id) => return focus(id),
            Message::FocusNext => return operation::focus_next().chain(reveal_focus()),
            Message::FocusPrevious => return operation::focus_previous().chain(reveal_focus()),
            Message::Escape => return self.escape(),

            Message::Evaluation(event) => {
                let remarks = self.evaluation.update(event);
                if !remarks.is_empty() {
                    self.notify(Notice::warning(remarks.join("\n")));
                }
            }
            Message::Files(event) => return self.on_files(event),
            Message::Survey(event) => {
                self.survey.iter_mut().zip([event]).for_each(|(it, event)| it.update(event))
            }
            Message::SurveyFiles(event) => return self.on_survey_files(event),
            Message::Resized(size) if size.width * size.height > 0.0 => {
                self.settings.window = [size.width as u16, size.height as u16]
            }
            Message::Resized(_) | Message::Monitor(_, None) => {}
            Message::Rescaled => return fit::measure(),
            Message::Monitor(id, Some(monitor)) => {
                let wanted = Sizes::new(&self.settings).window;
                let wanted = iced::Size::new(wanted.width, wanted.height);
                let (zoom, resize) = fit::to_monitor(id, monitor, self.zoom, wanted);
                self.zoom = zoom;
                return resize;
            }
            Message::SystemTheme(mode) => self.is_system_dark = mode == theme::Mode::Dark,
            Message::Several(messages) => {
                return Task::batch(
                    messages.into_iter().map(|message| self.handle(message)).collect::<Vec<_>>(),
                );
            }
        }
        Task::none()
    }

    /// Returns whether the change was made. If not, a notice says why.
    fn change(&mut self, change: &Change) -> bool {
        self.notices.retain(|(_, notice)| notice.lasts());
        self.document
            .apply(change)
            .map_err(|problem| self.notify(Notice::refusal(problem.brief())))
            .is_ok()
    }

    fn type_into(&mut self, entry: Entry, text: String) {
        let change = entry.change(&text, &self.document);
        let problem =
            change.and_then(|change| self.document.apply_typed(&change, Some(entry))).err();
        self.draft = Some(Draft { entry, text, problem });
    }

    /// Backs out of one thing at a time.
    fn escape(&mut self) -> Task<Message> {
        self.call_off_saving();
        if self.dialog.take().is_some() || self.panes.drawing.cancel() {
            return Task::none();
        }
        self.settings.hints_seen |= self.hint.take().is_some();
        if self.evaluation.plan.is_some() {
            return self.open_plan(None);
        }
        self.panes.gallery.drop_picked();
        focus(id::DRAWING)
    }

    fn show(&mut self, dialog: Dialog) -> Task<Message> {
        self.panes.drawing.cancel();
        self.dialog = Some(dialog);
        focus(id::DIALOG)
    }

    /// A passing notice gives way to the next. One that lasts comes back after it.
    fn notify(&mut self, notice: Notice) {
        self.notices.retain(|(_, other)| other.lasts() && !other.says_the_same(&notice));
        self.notices_made += 1;
        self.notices.push((self.notices_made, notice));
    }

    fn start_on(&mut self, original: Original) {
        original.path.iter().for_each(|path| self.settings.remember(path));
        self.document = Document::new(original);
        self.evaluation.forget();
        self.panes = Panes::default();
        self.panes.prolog.paths =
            self.document.path().map(|path| self.settings.export_paths(path)).unwrap_or_default();
        self.files = Files::default();
        self.draft = None;
        self.notices.clear();
        let of_style = self.document.file().style.as_ref().and_then(|it| it.grammar.remark.clone());
        let remarks = [self.document.original().remark.clone(), of_style];
        remarks.into_iter().flatten().for_each(|it| self.notify(Notice::warning(it)));
        self.show_any_error();
    }

    fn show_any_error(&mut self) {
        if self.document.error().is_some() {
            self.show_tab(Tab::Text);
        }
    }

    fn show_tab(&mut self, tab: Tab) {
        (self.panes.tab, self.evaluation.plan) = (tab, None);
    }
}

/// A field that is entered by name has its text selected, ready to be replaced.
fn focus(id: &'static str) -> Task<Message> {
    Task::batch([operation::focus(id), operation::select_all(id), reveal_focus()])
}
