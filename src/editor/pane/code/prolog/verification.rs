//! This module runs Prolog on the library, and draws the plans on which it disagrees.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use iced::widget::{Column, Row, column, container, row};
use iced::{Center, Element, Fill, Task};

use super::name_of;
use crate::base::{Error, Proceed, Result, panic};
use crate::editor::action::Action;
use crate::editor::command::FileCommand;
use crate::editor::job::Job;
use crate::editor::pane::Scene;
use crate::editor::store::ExportPaths;
use crate::editor::style::{self, Look};
use crate::editor::widget::Sheet;
use crate::editor::widget::controls::{BODY, SMALL, button, label, pressable, scrolled, worded};
use crate::picture::{Floor, Ink, Picture, Type, frame};
use crate::plan::Plan;
use crate::prolog::{ExportState, Found, Host};
use crate::review::Outcome;
use crate::rule::RuleFile;
use crate::verify::{
    Difference, Report, Subject, System, Topic, Trial, USUAL_PATIENCE, USUAL_PLANS,
    USUAL_PLANS_AGAINST,
};

const MOST_DIFFERENCES: usize = 20;
const PLAN_SIZE: [f32; 2] = [150.0, 70.0];

/// This page runs Prolog in the background, and shows the report.
#[derive(Default)]
pub struct Verification {
    state: State,
    job: Job<()>,
    /// The example that was opened last, among all of them.
    opened: usize,
}

/// The state says how far a verification has got.
#[derive(Default)]
enum State {
    #[default]
    Idle,
    /// Waiting for the library, with the file to run.
    Asked(Option<PathBuf>),
    Running,
    Ended(Result<Arc<Verified>>),
}

/// This is a finished verification, with the rules that it is of.
pub struct Verified {
    file: Arc<RuleFile>,
    theirs: String,
    conclusion: String,
    report: Report,
}

/// An event is input to this page, or the end of a run.
#[derive(Clone)]
pub enum Event {
    Ended(Result<Arc<Verified>>),
    Stop,
    Open(usize),
    Action(Action),
}

impl<A: Into<Action>> From<A> for Event {
    fn from(action: A) -> Self {
        Self::Action(action.into())
    }
}

impl Verified {
    fn new(
        outcome: &Outcome,
        host: Option<&Path>,
        path: Option<PathBuf>,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let theirs = path.as_deref().map_or_else(|| Subject::Rules.name(), name_of);
        let (subject, most) = match path {
            None => (Subject::Rules, USUAL_PLANS),
            Some(path) if Found::read(&path)?.standing == ExportState::Foreign => {
                (Subject::Old(path), USUAL_PLANS_AGAINST)
            }
            Some(path) => (Subject::Export(path), USUAL_PLANS),
        };
        let trial = Trial {
            file: &outcome.file,
            host: &Host::at(host, &outcome.file)?,
            subject: &subject,
            system: &System::find(None)?,
            patience: USUAL_PATIENCE,
        };
        let report = trial.run(&outcome.plans.library, most, proceed)?;
        let conclusion = report.conclusion(&trial, &theirs);
        Ok(Self { file: outcome.file.clone(), theirs, conclusion, report })
    }

    /// Each with the rule to look at.
    fn examples(&self) -> impl Iterator<Item = (&Plan, Option<usize>)> {
        self.report.differences.iter().flat_map(|difference| {
            difference.examples.iter().map(|(plan, pruners)| match difference.topic {
                Topic::Rule(rule) => (plan, Some(rule)),
                Topic::Fate => (plan, pruners.first().copied()),
                Topic::Score => (plan, None),
            })
        })
    }

    fn view(&self, is_stale: bool) -> Element<'_, Event> {
        let Report { differences, differing, .. } = &self.report;
        let ink = match (is_stale, differing) {
            (true, _) => Ink::Faint,
            (_, 0) => Ink::KEPT,
            _ => Ink::WRONG,
        };
        let unshown = differences.len().saturating_sub(MOST_DIFFERENCES);
        let remarks = [
            is_stale.then(|| "The rules have changed since.".to_owned()),
            self.report.omission(),
            (unshown > 0)
                .then(|| format!("Only the first {MOST_DIFFERENCES} differences are drawn.")),
        ];
        let remarks = remarks.into_iter().flatten().chain(self.report.warnings.iter().cloned());
        if *differing == 0 {
            let detail = Vec::from_iter(remarks).join(" ");
            return centred(&self.conclusion, ink, detail, compare());
        }
        let remarks = remarks.map(|remark| label(remark, SMALL, Ink::Muted).into());
        let mut first = 0;
        let cards = differences.iter().take(MOST_DIFFERENCES).map(|difference| {
            first += difference.examples.len();
            self.card(difference, first - difference.examples.len())
        });
        let heading = row![label(&self.conclusion, Type::medium(14.0), ink).width(Fill), compare()];
        let all = column![heading.align_y(Center)].extend(remarks).extend(cards);
        scrolled(all.spacing(6).padding([2, 14])).into()
    }

    /// Its examples are numbered on from `first`.
    fn card(&self, difference: &Difference, first: usize) -> Element<'_, Event> {
        let [width, height] = PLAN_SIZE;
        let plans = difference.examples.iter().zip(first..).map(|((plan, _), number)| {
            let mut picture = Picture::default();
            Floor::new(plan, frame(2.0, 4.0, width - 4.0, height - 4.0), self.file.unit())
                .draw(&mut picture);
            let drawn = button(Sheet::new([picture]).sized(width, height), Look::Bare);
            pressable(drawn.padding([2, 6]), Event::Open(number))
        });
        let words = column![
            label(difference.sentence(&self.file, &self.theirs), BODY, Ink::Text),
            label("The shortest of them →", SMALL, Ink::Muted),
        ];
        let content = row![words.spacing(3).width(Fill), Row::with_children(plans).spacing(4)];
        let card = container(content.spacing(12).align_y(Center)).padding([4, 12]);
        card.style(style::card(Ink::Card, Ink::Line)).into()
    }
}

impl Verification {
    pub fn ask(&mut self, path: Option<PathBuf>) {
        self.job.stop();
        self.state = State::Asked(path);
    }

    pub fn refresh(&mut self, scene: Scene<'_>, paths: &ExportPaths) -> Task<Event> {
        let State::Asked(path) = &self.state else { return Task::none() };
        let obstacle = scene.document.error().map(|error| &**error).or(scene.evaluation.failure());
        if let Some(error) = obstacle {
            self.state = State::Ended(Err(error.clone()));
            return Task::none();
        }
        let Some(outcome) = scene.evaluation.outcome().filter(|_| !scene.is_stale()).cloned()
        else {
            return Task::none();
        };
        let (path, host) = (path.clone(), paths.host.clone());
        self.state = State::Running;
        self.job.ensure((), move |proceed| {
            let verify = || Verified::new(&outcome, host.as_deref(), path, proceed);
            Event::Ended(panic::catch(verify).map(Arc::new))
        })
    }

    pub fn update(&mut self, event: Event, scene: Scene<'_>) -> Option<Action> {
        match (event, &self.state) {
            (Event::Ended(result), State::Running) => self.state = State::Ended(result),
            (Event::Action(action), _) => return Some(action),
            (Event::Stop, _) => *self = Self::default(),
            (Event::Open(number), State::Ended(Ok(verified))) => {
                let (plan, rule) = verified.examples().nth(number)?;
                self.opened = number;
                let position =
                    |rule: usize| scene.document.file().position(&verified.file.rules[rule].name);
                let select = rule.and_then(position).map(Action::SelectRule);
                let open = Action::OpenPlan(Some(Arc::new(plan.clone())));
                return Some(Action::Several(select.into_iter().chain([open]).collect()));
            }
            _ => {}
        }
        None
    }

    pub fn open_beside(&mut self, step: isize, scene: Scene<'_>) -> Action {
        let number = self.opened.saturating_add_signed(step);
        self.update(Event::Open(number), scene).unwrap_or(Action::NOTHING)
    }

    pub fn view<'a>(&'a self, scene: Scene<'a>) -> Element<'a, Event> {
        let action = |words, event: Event| pressable(worded(words, Look::Outlined), event);
        match &self.state {
            State::Idle => centred(
                "Does the Prolog give the same answers as the drawings?",
                Ink::Text,
                "Verify runs it in SWI-Prolog or GNU Prolog on plans of the library, and compares every rule.",
                row![action("Verify", FileCommand::Verify.into()), compare()].spacing(8).into(),
            ),
            State::Asked(_) | State::Running => centred(
                "Running Prolog…",
                Ink::Text,
                "You can draw in the meantime.",
                action("Stop", Event::Stop),
            ),
            State::Ended(Err(error)) => failure(error),
            State::Ended(Ok(verified)) => {
                verified.view(!Arc::ptr_eq(&verified.file, scene.document.file()))
            }
        }
    }
}

fn compare<'a>() -> Element<'a, Event> {
    pressable(worded("Compare with a Prolog file…", Look::Link), Event::from(FileCommand::Compare))
}

fn centred<'a>(
    title: &'a str,
    ink: Ink,
    detail: impl Into<String>,
    actions: Element<'a, Event>,
) -> Element<'a, Event> {
    let lines = column![
        label(title, Type::medium(14.0), ink),
        label(detail.into(), BODY, Ink::Muted),
        actions
    ];
    container(lines.spacing(8).align_x(Center)).center(Fill).into()
}

fn failure(error: &Error) -> Element<'_, Event> {
    let heading = row![
        label("The Prolog was not verified", Type::medium(14.0), Ink::WRONG).width(Fill),
        compare()
    ];
    let said =
        error.quoted().map(|line| label(line, SMALL, Ink::Muted).font(style::MONOSPACE).into());
    let all = column![
        heading.align_y(Center),
        label(error.brief(), BODY, Ink::Text),
        Column::with_children(said)
    ];
    scrolled(all.spacing(6).padding([2, 14])).into()
}
