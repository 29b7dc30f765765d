//! This module lets the user choose a file. It is part of the window, since not every desktop has a
//! dialog to borrow.

use std::fs;
use std::path::{Path, PathBuf};

use iced::widget::operation::{self, RelativeOffset};
use iced::widget::text::Wrapping;
use iced::widget::{Column, column, container, row, space, text_input};
use iced::{Center, Element, Fill, Task};

use super::file_request::{Access, FileRequest};
use super::question::Question;
use crate::base::disk;
use crate::editor::id;
use crate::editor::job::Job;
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{BODY, SMALL, button, label, pressable, scrolled, worded};
use crate::picture::{Hue, Ink, Type};

const WIDTH: f32 = 560.0;
const LIST: &str = "files";
/// In a larger folder, typing narrows the list.
const MOST_LISTED: usize = 200;
const NO_ANSWER: &str =
    "The system's dialog was closed, or could not open, and gave no file. Choose one here instead.";

/// A chooser lists a folder, and takes a name or a path.
pub struct Chooser<M> {
    request: FileRequest<M>,
    folder: PathBuf,
    /// Each name, and whether it is a folder's.
    entries: Vec<(PathBuf, bool)>,
    typed: String,
    cursor: Option<usize>,
    problem: Option<String>,
    /// This question takes the place of the list when the chosen file is there already.
    replacing: Option<Question<Event>>,
    /// They end with the chooser, so that a late answer cannot reach the next one.
    examining: Job<PathBuf>,
    asking: Job<()>,
}

/// An event is input to the chooser, or the end of its work in the background.
#[derive(Clone)]
pub enum Event {
    Typed(String),
    Step(isize),
    Submit,
    Enter(PathBuf),
    Listed(PathBuf, Vec<(PathBuf, bool)>),
    Refused(String),
    AskSystem,
    Taken(PathBuf),
    ChooseAnother,
    Chosen(PathBuf),
    Cancel,
}

/// Goes into a folder, or chooses a file. A file to write gets the right ending, so that a slip
/// cannot replace a file of another kind.
fn examine(mut path: PathBuf, endings: &[&str], access: &Access) -> Event {
    if path.is_dir() {
        return list(&path, endings);
    }
    let writes = *access != Access::Read;
    if !endings.contains(&disk::ending(&path).as_str()) && (writes || !path.exists()) {
        path.add_extension(endings[0]);
    }
    let folder = disk::folder_of(&path);
    match (access, path.exists()) {
        (Access::Write(own), true) if own.as_ref() != Some(&path) => Event::Taken(path),
        (Access::Read, false) => Event::Refused(format!("There is no file {}.", path.display())),
        _ if !folder.is_dir() => {
            Event::Refused(format!("There is no folder {}.", folder.display()))
        }
        _ => Event::Chosen(path),
    }
}

fn list(folder: &Path, endings: &[&str]) -> Event {
    let read = disk::resolved(folder).and_then(|folder| Ok((fs::read_dir(&folder)?, folder)));
    let (entries, folder) = match read {
        Ok(read) => read,
        Err(cause) => return Event::Refused(disk::cannot_read(folder, &cause).brief()),
    };
    let entries = entries
        .flatten()
        .filter(|entry| !is_hidden(entry))
        .map(|entry| (PathBuf::from(entry.file_name()), entry.path().is_dir()));
    let wanted = |(name, is_folder): &(PathBuf, bool)| {
        *is_folder || endings.contains(&disk::ending(name).as_str())
    };
    let mut entries: Vec<(PathBuf, bool)> = entries.filter(wanted).collect();
    entries.sort_by_cached_key(|(name, is_folder)| {
        (*is_folder, name.to_string_lossy().to_lowercase())
    });
    entries.splice(0..0, folder.parent().map(|_| ("..".into(), true)));
    // Drives have no folder above them, so each leads to the others.
    if cfg!(windows) && folder.parent().is_none() {
        let drives = ('C'..='Z').map(|letter| PathBuf::from(format!("{letter}:\\")));
        entries.splice(
            0..0,
            drives.filter(|drive| *drive != folder && drive.is_dir()).map(|drive| (drive, true)),
        );
    }
    Event::Listed(folder, entries)
}

/// Office also keeps a file named `~$…` beside each that it has open.
fn is_hidden(entry: &fs::DirEntry) -> bool {
    #[cfg(windows)]
    {
        use std::os::windows::fs::MetadataExt;

        use windows_sys::Win32::Storage::FileSystem::FILE_ATTRIBUTE_HIDDEN;

        if entry.metadata().is_ok_and(|file| file.file_attributes() & FILE_ATTRIBUTE_HIDDEN != 0) {
            return true;
        }
    }
    matches!(entry.file_name().as_encoded_bytes(), [b'.', ..] | [b'~', b'$', ..])
}

impl<M> Chooser<M> {
    pub fn new(request: FileRequest<M>) -> (Self, Task<Event>) {
        let name = request.like.file_name().filter(|_| request.access != Access::Read);
        let mut chooser = Self {
            folder: disk::folder_of(&request.like),
            entries: Vec::new(),
            typed: name.unwrap_or_default().to_string_lossy().into_owned(),
            request,
            cursor: None,
            problem: None,
            replacing: None,
            examining: Job::default(),
            asking: Job::default(),
        };
        let listing = chooser.update(Event::Enter(chooser.folder.clone()));
        (chooser, listing)
    }

    pub(super) fn answer(&self, path: PathBuf) -> M {
        (self.request.answer)(path)
    }

    pub(super) fn is_asking(&self) -> bool {
        self.replacing.is_some()
    }

    fn writes(&self) -> bool {
        self.request.access != Access::Read
    }

    pub(super) fn update(&mut self, event: Event) -> Task<Event> {
        let (endings, writes) = (self.request.endings, self.writes());
        match event {
            Event::Typed(typed) => (self.typed, self.cursor, self.problem) = (typed, None, None),
            Event::Step(by) => {
                let Some(last) = self.listed().count().checked_sub(1) else { return Task::none() };
                let cursor =
                    self.cursor.map_or(0, |cursor| cursor.saturating_add_signed(by).min(last));
                self.cursor = Some(cursor);
                return operation::snap_to(
                    LIST,
                    RelativeOffset { x: 0.0, y: cursor as f32 / last.max(1) as f32 },
                );
            }
            Event::Submit => {
                let pointed = self
                    .cursor
                    .and_then(|cursor| self.listed().nth(cursor))
                    .map(|(name, _)| name.clone());
                let Some(name) = pointed.or_else(|| self.typed_path()) else { return Task::none() };
                if self.cursor.is_none() && self.typed.ends_with(['/', '\\']) {
                    self.typed.clear();
                }
                return self.update(Event::Enter(self.folder.join(name)));
            }
            Event::Enter(path) => {
                self.examining.stop();
                let access = self.request.access.clone();
                return self
                    .examining
                    .ensure(path.clone(), move |_| examine(path, endings, &access));
            }
            Event::Listed(folder, entries) => {
                let was_typed = self.typed_path().is_some_and(|typed| {
                    typed.is_absolute() || folder.ends_with(&typed) || typed.ends_with("..")
                });
                if folder != self.folder && !self.entries.is_empty() && (was_typed || !writes) {
                    self.typed.clear();
                }
                (self.folder, self.entries, self.cursor, self.problem) =
                    (folder, entries, None, None);
                return operation::focus(id::DIALOG)
                    .chain(operation::select_all(id::DIALOG))
                    .chain(operation::snap_to(LIST, RelativeOffset::START));
            }
            Event::Taken(path) => {
                let name = path.file_name().unwrap_or_default().display();
                let question = Question::new(
                    format!("Replace {name}?"),
                    format!("There is already a file {}.", path.display()),
                );
                let question = question.answer("Choose another name", Event::ChooseAnother);
                self.replacing =
                    Some(question.answer("Replace it", Event::Chosen(path)).or("Cancel"));
                return operation::focus(id::DIALOG);
            }
            Event::ChooseAnother => {
                self.replacing = None;
                return operation::focus(id::DIALOG).chain(operation::select_all(id::DIALOG));
            }
            // These two end the dialog, which is not for the chooser to do.
            Event::Chosen(_) | Event::Cancel => {}
            Event::Refused(problem) => self.problem = Some(problem),
            Event::AskSystem => {
                let title = &self.request.title;
                let dialog = rfd::FileDialog::new()
                    .set_title(title)
                    .set_directory(&self.folder)
                    .set_file_name(&self.typed)
                    .add_filter(title, endings);
                self.asking.stop();
                return self.asking.ensure((), move |_| {
                    let path = if writes { dialog.save_file() } else { dialog.pick_file() };
                    // A portal that fails gives the same answer as Cancel, so the chooser stays.
                    let path = path.filter(|path| !path.as_os_str().is_empty());
                    path.map_or_else(|| Event::Refused(NO_ANSWER.to_owned()), Event::Enter)
                });
            }
        }
        Task::none()
    }

    fn typed_path(&self) -> Option<PathBuf> {
        // Explorer copies a path in quotes.
        let typed = self.typed.trim();
        let typed = typed.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap_or(typed);
        let typed = Path::new(Some(typed).filter(|typed| !typed.is_empty())?);
        Some(
            typed
                .strip_prefix("~")
                .ok()
                .zip(dirs::home_dir())
                .map_or(typed.to_owned(), |(rest, home)| home.join(rest)),
        )
    }

    fn listed(&self) -> impl Iterator<Item = &(PathBuf, bool)> {
        let typed = if self.writes() { String::new() } else { self.typed.trim().to_lowercase() };
        self.entries
            .iter()
            .filter(move |(name, _)| name.to_string_lossy().to_lowercase().contains(&typed))
            .take(MOST_LISTED)
    }

    pub(super) fn view(&self) -> Element<'_, Event> {
        if let Some(question) = &self.replacing {
            return question.view().map(|answer| answer.unwrap_or(Event::Cancel));
        }
        let (title, verb) = (&self.request.title, self.request.verb);
        let entry = |(index, (name, is_folder)): (usize, &(PathBuf, bool))| {
            let (words, kind) = match name.to_string_lossy() {
                words if words == ".." => ("↑ The folder above".to_owned(), ""),
                words => (BODY.fit(&words, WIDTH - 100.0), if *is_folder { "folder" } else { "" }),
            };
            let content = row![
                label(words, BODY, Ink::Text).wrapping(Wrapping::None),
                space::horizontal(),
                label(kind, SMALL, Ink::Muted)
            ];
            let look =
                if self.cursor == Some(index) { Look::Tinted(Hue::Blue) } else { Look::Bare };
            button(content, look)
                .padding([4, 10])
                .on_press(Event::Enter(self.folder.join(name)))
                .into()
        };
        let list = scrolled(Column::with_children(self.listed().enumerate().map(entry)).padding(4))
            .id(LIST);
        let field = text_input("A name, or a whole path", &self.typed)
            .id(id::DIALOG)
            .on_input(Event::Typed);
        let field = field.on_submit(Event::Submit).size(14).padding([7, 9]).style(style::field(
            Ink::Text,
            false,
            self.problem.is_some(),
        ));
        let buttons = row![
            pressable(worded("Use the system's dialog…", Look::Link), Event::AskSystem),
            space::horizontal(),
            pressable(worded(verb, Look::Solid), Event::Submit),
            pressable(worded("Cancel", Look::Outlined), Event::Cancel),
        ];
        let content = column![
            label(title, Type::bold(16.0), Ink::Text),
            label(format!("In {}", self.folder.display()), SMALL, Ink::Muted),
            container(list)
                .height(250)
                .width(Fill)
                .padding(1)
                .style(style::card(Ink::Card, Ink::Line)),
            column![field, self.problem.as_ref().map(|problem| label(problem, SMALL, Ink::WRONG))]
                .spacing(4),
            buttons.spacing(8).align_y(Center),
        ];
        content.spacing(10).width(WIDTH).into()
    }
}
