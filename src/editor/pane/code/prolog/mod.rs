//! This module shows the Prolog that an export would write, how it differs from the last, and
//! whether it is right.

mod listing;
mod verification;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use iced::widget::{column, row, space};
use iced::{Center, Element, Task};

use crate::base::{Result, diff, panic};
use crate::editor::action::Action;
use crate::editor::command::FileCommand;
use crate::editor::common::code_row::ground_of_change;
use crate::editor::id;
use crate::editor::job::{Job, Memo, Same};
use crate::editor::pane::Scene;
use crate::editor::store::ExportPaths;
use crate::editor::style::Look;
use crate::editor::widget::controls::{
    CONTROL, Choices, SMALL, advice, label, pill, plain, pressable, tipped,
};
use crate::editor::widget::{Input, Keys};
use crate::picture::{Hue, Ink};
use crate::prolog::{Export, ExportState, Found, Host};
use crate::rule::RuleFile;
use listing::Listing;
use verification::Verification;

/// This pane shows the export, its changes and its verification.
#[derive(Default)]
pub struct PrologView {
    pub paths: ExportPaths,
    pub verification: Verification,
    page: Page,
    writing: Job<Inputs>,
    /// The latest, which may be of older rules.
    written: Option<Result<Arc<Written>>>,
    code: Listing,
    changes: Listing,
    /// Where the selected rule starts, once that has been brought into sight.
    revealed: Memo<Option<usize>, ()>,
}

/// This says which of the pane's pages is shown.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Page {
    #[default]
    Code,
    Changes,
    Verification,
}

/// The inputs are all that the export depends on.
type Inputs = (Same<RuleFile>, ExportPaths);

/// This is an export that has been made in the background.
pub struct Written {
    file: Arc<RuleFile>,
    text: Arc<str>,
    rules: Vec<(usize, Range<usize>)>,
    last: Option<LastExport>,
}

/// This is the export on the disk, and how the new one differs from it.
struct LastExport {
    name: String,
    standing: ExportState,
    diff: Arc<str>,
}

/// An event is input to this pane, or the end of its work.
#[derive(Clone)]
pub enum PrologEvent {
    Page(Page),
    Written(Inputs, Result<Arc<Written>>),
    Input(Input),
    Scroll(f32),
    /// Verifies against this file, or else a fresh export.
    Verify(Option<PathBuf>),
    Verification(verification::Event),
    Action(Action),
}

impl<A: Into<Action>> From<A> for PrologEvent {
    fn from(action: A) -> Self {
        Self::Action(action.into())
    }
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

impl Written {
    /// If no export is remembered, one `beside` the rules is taken for the last.
    fn new(file: Arc<RuleFile>, paths: &ExportPaths, beside: Option<PathBuf>) -> Result<Self> {
        let Export { text, rules } = Export::new(&file, &Host::at(paths.host.as_deref(), &file)?)?;
        let last = paths.export.clone().or(beside).and_then(|path| {
            let found = Found::read(&path).ok().filter(|found| !found.text.is_empty())?;
            let diff = diff::unified(&found.text, &text).into();
            Some(LastExport { name: name_of(&path), standing: found.standing, diff })
        });
        let last =
            last.filter(|last| paths.export.is_some() || last.standing != ExportState::Foreign);
        Ok(Self { file, text: text.into(), rules, last })
    }

    fn lines_of_selected(&self, scene: Scene<'_>) -> Option<&Range<usize>> {
        let position = self.file.position(&scene.document.rule()?.name)?;
        self.rules.iter().find(|(rule, _)| *rule == position).map(|(_, lines)| lines)
    }
}

impl PrologView {
    pub fn read_files_again(&mut self) {
        self.writing.stop();
    }

    pub fn refresh(&mut self, scene: Scene<'_>) -> Task<PrologEvent> {
        if let Some(Ok(written)) = &self.written {
            self.code.show(&written.text);
            written.last.iter().for_each(|last| self.changes.show(&last.diff));
            let lines = written.lines_of_selected(scene).filter(|_| self.code.is_placed());
            self.revealed.refresh(lines.map(|lines| lines.start), || {
                lines.into_iter().for_each(|lines| self.code.reveal(lines));
            });
        }
        let inputs = (Same::of(scene.document.file()), self.paths.clone());
        let beside = scene.document.path().map(|path| path.with_extension("pl"));
        let writing = self.writing.ensure(inputs.clone(), move |_| {
            let written = panic::catch(|| Written::new(inputs.0.0.clone(), &inputs.1, beside));
            PrologEvent::Written(inputs, written.map(Arc::new))
        });
        Task::batch([
            writing,
            self.verification.refresh(scene, &self.paths).map(PrologEvent::Verification),
        ])
    }

    pub fn update(&mut self, event: PrologEvent, scene: Scene<'_>) -> Option<Action> {
        let listing = if self.page == Page::Code { &mut self.code } else { &mut self.changes };
        match event {
            PrologEvent::Page(page) => self.page = page,
            PrologEvent::Written(inputs, written) if self.writing.key() == Some(&inputs) => {
                self.written = Some(written);
            }
            PrologEvent::Written(..) => {}
            PrologEvent::Input(input) => {
                let line = listing.update(input).filter(|_| self.page == Page::Code)?;
                let written = self.written()?;
                let (rule, _) = written.rules.iter().find(|(_, lines)| lines.contains(&line))?;
                let name = &written.file.rules[*rule].name;
                return scene.document.file().position(name).map(Action::SelectRule);
            }
            PrologEvent::Action(action) => return Some(action),
            PrologEvent::Scroll(rows) => listing.scroll(rows),
            PrologEvent::Verify(path) => {
                self.page = Page::Verification;
                self.verification.ask(path);
            }
            PrologEvent::Verification(event) => return self.verification.update(event, scene),
        }
        None
    }

    fn written(&self) -> Option<&Written> {
        self.written.as_ref()?.as_deref().ok()
    }

    pub fn view<'a>(&'a self, scene: Scene<'a>) -> Element<'a, PrologEvent> {
        let report = |input| PrologEvent::Input(input);
        let content = match (self.page, &self.written) {
            (Page::Verification, _) => self.verification.view(scene).map(PrologEvent::Verification),
            (_, None) => advice("Writing the Prolog…", ""),
            (_, Some(Err(error))) => advice("There is no Prolog yet", error.brief()),
            (Page::Code, Some(Ok(written))) => {
                let selected = written.lines_of_selected(scene);
                let ground =
                    |line, _: &str| selected?.contains(&line).then_some(Ink::Tint(Hue::Blue));
                self.code.view(ground, report)
            }
            (Page::Changes, Some(Ok(written))) => match &written.last {
                None => advice(
                    "Nothing has been exported yet",
                    "After an export, what the next one would change is shown here.",
                ),
                Some(last) if last.diff.is_empty() => advice(
                    format!("{} is up to date", last.name),
                    "Exporting again would change nothing.",
                ),
                Some(_) => self.changes.view(|_, line| ground_of_change(line), report),
            },
        };
        column![self.tools(scene), Keys::pane(id::TAB, key).on(content)].into()
    }

    fn tools(&self, scene: Scene<'_>) -> Element<'_, PrologEvent> {
        let last = self.written().and_then(|written| written.last.as_ref());
        let changed =
            last.map(|last| last.diff.lines().filter(|line| line.starts_with(['+', '-'])).count());
        let changes = match changed {
            None | Some(0) => "Since the last export".to_owned(),
            Some(lines) => format!("Since the last export  {lines}"),
        };
        let pages = [
            ("Code".to_owned(), Page::Code),
            (changes, Page::Changes),
            ("Verification".to_owned(), Page::Verification),
        ];
        let page = |(words, page)| (words, page == self.page, PrologEvent::Page(page));
        let remark = match (self.page, self.written(), scene.document.rule()) {
            (Page::Code, Some(written), Some(rule))
                if rule.off && written.lines_of_selected(scene).is_none() =>
            {
                Some("This rule is off, and is not exported.".to_owned())
            }
            (Page::Changes, ..) => {
                last.and_then(|last| Some(format!("{} {}.", last.name, last.standing.objection()?)))
            }
            _ => None,
        };

        let button = |words: String, look, action: Option<Action>| {
            pressable(
                pill(plain(words, CONTROL), look).padding([3, 10]),
                action.map(PrologEvent::Action),
            )
        };
        let command = |words: String, look, command: FileCommand, tip| {
            tipped(button(words, look, Some(command.into())), tip, String::new())
        };
        let host = self.paths.host.as_deref().map(|path| CONTROL.fit(&name_of(path), 110.0));
        let forget = host.is_some().then(|| {
            command(
                "×".to_owned(),
                Look::Link,
                FileCommand::ForgetHost,
                "Use Planwright's own words",
            )
        });
        let host = host.map_or("Host file…".to_owned(), |name| format!("Host: {name}"));
        row![
            Choices::new(pages.map(page)).pills(false),
            space().width(4),
            label(remark.unwrap_or_default(), SMALL, Ink::DRAFT).width(iced::Fill).height(16),
            command(
                host,
                Look::Link,
                FileCommand::ChooseHost,
                "Use the words of an existing engine"
            ),
            forget,
            button(
                "Copy".to_owned(),
                Look::Link,
                self.written().map(|written| Action::Copy(written.text.clone()))
            ),
            command(
                "Verify".to_owned(),
                Look::Outlined,
                FileCommand::Verify,
                "Run the export in a real Prolog, and compare"
            ),
        ]
        .spacing(4)
        .padding([6, 14])
        .align_y(Center)
        .into()
    }
}

fn key(key: &str) -> Option<PrologEvent> {
    let rows = match key {
        "Up" => -1.0,
        "Down" => 1.0,
        "PageUp" => -8.0,
        "PageDown" => 8.0,
        "Home" => f32::NEG_INFINITY,
        "End" => f32::INFINITY,
        _ => return None,
    };
    Some(PrologEvent::Scroll(rows))
}
