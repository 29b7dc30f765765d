//! This module lets a plan be drawn from trays, says which rules it breaks, and mends it.

mod row;
mod view;

use std::sync::Arc;

use iced::Task;

use super::Scene;
use crate::base::{Result, panic};
use crate::editor::action::Action;
use crate::editor::command::{BlockCommand, Command, PlanCommand, Reach};
use crate::editor::document::History;
use crate::editor::evaluation::Explanation;
use crate::editor::job::{Job, Same};
use crate::editor::piece::Piece;
use crate::editor::widget::Input;
use crate::picture::{self, Floor, Frame, Picture};
use crate::plan::{Plan, Tray, Unit};
use crate::rule::RuleFile;
use crate::space::{KeptPlans, Limits, Nearest};
use row::{DrawnRow, Edit};

const MOST_MENDED: usize = 4;

/// This pane holds the plan that is being drawn. It is no part of the file until it is pinned.
#[derive(Default)]
pub struct DrawnPlan {
    row: DrawnRow,
    history: History<DrawnRow, ()>,
    /// These were the rules at the last edit. Undo takes back any later change to them first.
    edited_with: Option<Same<RuleFile>>,
    explanation: Option<Arc<Explanation>>,
    /// The trays are outlined for this one of the rules that it breaks.
    shown_reason: usize,
    is_mending: bool,
    mended: Option<Arc<Result<Nearest>>>,
    explaining: Job<Subject>,
    mending: Job<Subject>,
    paper: Frame,
}

/// The subject is all that the work on a plan depends on.
type Subject = (Same<RuleFile>, Vec<Tray>);

/// An event is input to the pane, or the result of its work.
#[derive(Clone)]
pub enum Event {
    Explained(Arc<Explanation>),
    Mended(Subject, Arc<Result<Nearest>>),
    Edit(Edit),
    Paper(Input),
    ShowReason(usize),
    Action(Action),
}

impl DrawnPlan {
    /// Its id is one that no pin of other trays has.
    pub fn plan(&self, file: &RuleFile) -> Option<Plan> {
        let is_free = |id: &String| {
            file.pins.iter().all(|pin| pin.plan.id != *id || pin.plan.trays == self.row.trays)
        };
        let id = (1..).map(|number: usize| format!("drawn{number}")).find(is_free)?;
        let has_trays = self.row.trays.first().is_some_and(|tray| tray.schema() == file.schema());
        has_trays.then(|| Plan::of_trays(id, self.row.trays.clone()))
    }

    pub fn take(&mut self, plan: &Plan, scene: Scene<'_>) {
        self.edit(Edit::Replace(plan.trays.clone()), scene);
    }

    pub fn mend(&mut self) {
        self.is_mending = true;
    }

    /// Returns whether there were mended plans to put away.
    pub fn stop_mending(&mut self) -> bool {
        std::mem::take(&mut self.is_mending)
    }

    pub fn can_undo(&self, file: &Arc<RuleFile>) -> bool {
        self.history.can_undo() && self.edited_with == Some(Same::of(file))
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// Carries out an undo or a redo if it is the plan's turn, and returns whether it was.
    pub fn perform(&mut self, command: Command, file: &Arc<RuleFile>) -> bool {
        match command {
            Command::Undo if self.can_undo(file) => self.history.undo(&mut self.row),
            Command::Redo if self.can_redo() => self.history.redo(&mut self.row),
            _ => return false,
        }
        self.is_mending = false;
        true
    }

    fn edit(&mut self, edit: Edit, scene: Scene<'_>) {
        let Some(row) = self.row.after(edit, &scene.document.file().space()) else { return };
        let before = std::mem::replace(&mut self.row, row);
        if before.trays != self.row.trays {
            (self.is_mending, self.shown_reason) = (false, 0);
            self.edited_with = Some(Same::of(scene.document.file()));
            if !before.trays.is_empty() {
                self.history.record(before, None);
            }
        }
    }

    pub fn refresh(&mut self, scene: Scene<'_>) -> Task<Event> {
        let file = scene.document.file().clone();
        if self.plan(&file).is_none() && file.item() == crate::plan::Item::Tray {
            self.start(scene);
        }
        let Some(plan) = self.plan(&file) else { return Task::none() };
        let subject = (Same::of(&file), plan.trays.clone());
        let explaining = self.explaining.ensure(subject.clone(), move |_| {
            Event::Explained(Arc::new(Explanation::new(file, Arc::new(plan), usize::MAX)))
        });
        if !self.is_mending || self.mending.key() != Some(&subject) {
            self.mending.stop();
            self.mended = None;
        }
        if !self.is_mending {
            return explaining;
        }
        let analysis = scene.evaluation.analysis.latest().cloned();
        let mending = self.mending.ensure(subject.clone(), move |proceed| {
            let ((file, trays), earlier) =
                (&subject, analysis.as_ref().map(|analysis| analysis.regions()));
            let nearest = panic::catch(|| {
                KeptPlans::new(&file.0, earlier, Limits::default(), proceed)?.nearest(
                    trays,
                    MOST_MENDED,
                    proceed,
                )
            });
            Event::Mended(subject, Arc::new(nearest))
        });
        Task::batch([explaining, mending])
    }

    /// Keeps a drawing through a change of the fields, or else starts from a kept plan.
    fn start(&mut self, scene: Scene<'_>) {
        let file = scene.document.file();
        let adopted = self
            .row
            .trays
            .iter()
            .map(|tray| tray.adopted_by(file.trays).ok())
            .collect::<Option<Vec<Tray>>>();
        let outcome = scene
            .evaluation
            .outcome()
            .filter(|outcome| outcome.plans.library.schema() == file.trays);
        let kept = outcome.and_then(|outcome| {
            Some(
                outcome
                    .plans
                    .library
                    .plan(outcome.plans.library.members(&outcome.verdicts.kept).next()?)
                    .trays,
            )
        });
        let trays =
            adopted.filter(|trays| !trays.is_empty()).or(kept).unwrap_or_else(|| plain_trays(file));
        (self.row, self.history, self.explanation) =
            (DrawnRow { trays, selected: 0 }, History::default(), None);
    }

    pub fn update(&mut self, event: Event, scene: Scene<'_>) -> Option<Action> {
        match event {
            Event::Explained(explanation) => self.explanation = Some(explanation),
            Event::Mended(subject, mended) if self.mending.key() == Some(&subject) => {
                self.mended = Some(mended)
            }
            Event::Edit(edit) => self.edit(edit, scene),
            Event::ShowReason(place) => self.shown_reason = place,
            Event::Paper(Input::Placed(paper)) => self.paper = paper,
            Event::Paper(Input::Pressed { at, .. }) => {
                let plan = self.plan(scene.document.file())?;
                let floor = self.draw(&mut Picture::default(), &plan, scene.unit());
                self.edit(
                    Edit::Select(floor.nearest(at - self.paper.min.to_vector(), plan.len()).0),
                    scene,
                );
            }
            Event::Mended(..) | Event::Paper(_) => {}
            Event::Action(action) => return Some(action),
        }
        None
    }

    fn draw(&self, picture: &mut Picture, plan: &Plan, unit: Unit) -> Floor {
        picture::dimensioned(
            picture,
            plan,
            Frame::from_size(self.paper.size().max((200.0, 120.0).into())),
            unit,
        )
    }

    /// The keys that change a tray in a rule do the same here.
    pub fn key(&self, key: &str) -> Option<Event> {
        let is_own = key == "N" || key.parse::<usize>().is_ok();
        let Some(Command::Block(command)) = Command::for_key(key).filter(|_| !is_own) else {
            let mended = self.mended.as_deref().and_then(|mended| mended.as_ref().ok());
            let taken = key
                .parse::<usize>()
                .ok()
                .and_then(|number| mended?.plans.get(number.checked_sub(1)?));
            let pin = PlanCommand::for_plain_key(key).map(|pin| Event::Action(pin.into()));
            return taken.map(|plan| Event::Edit(Edit::Replace(plan.trays.clone()))).or(pin);
        };
        Some(Event::Edit(match command {
            BlockCommand::Select(Reach::Previous) => {
                Edit::Select(self.row.selected.saturating_sub(1))
            }
            BlockCommand::Select(Reach::Next) => Edit::Select(self.row.selected + 1),
            BlockCommand::Select(Reach::Around) => {
                return Some(Event::ShowReason(self.shown_reason.saturating_sub(1)));
            }
            BlockCommand::Select(Reach::Inside) => {
                let last = self.explanation.as_ref()?.broken.len().checked_sub(1)?;
                return Some(Event::ShowReason(last.min(self.shown_reason + 1)));
            }
            BlockCommand::Inspect => return Some(Event::Action(PlanCommand::Mend.into())),
            BlockCommand::Add(Piece::Tray) | BlockCommand::Duplicate => Edit::Add,
            BlockCommand::Delete => Edit::Remove,
            BlockCommand::Earlier => Edit::Move(-1),
            BlockCommand::Later => Edit::Move(1),
            BlockCommand::Step(field) => Edit::Step(field),
            _ => return None,
        }))
    }
}

/// Returns the shortest row of the space, with nothing special about it.
fn plain_trays(file: &RuleFile) -> Vec<Tray> {
    vec![file.space().plain_tray(file.trays); *file.space().trays().start()]
}
