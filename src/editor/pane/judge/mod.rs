//! This module asks about plans one by one, and offers the rules that fit the answers.

mod view;

use std::rc::Rc;
use std::sync::Arc;

use iced::Task;

use super::Scene;
use crate::base::{Proceed, Result, panic};
use crate::editor::action::Action;
use crate::editor::command::PlanCommand;
use crate::editor::document::Change;
use crate::editor::job::{Job, Memo, Same};
use crate::picture::diagram::Diagram;
use crate::picture::{Picture, Size};
use crate::plan::Plan;
use crate::review::{Outcome, Plans};
use crate::rule::{Fate, Rule, RuleFile};
use crate::suggest::{Shares, Suggestions};

/// This pane holds the plan in question, and the rules that are suggested.
#[derive(Default)]
pub struct Judge {
    asked: Option<Plan>,
    /// An undone answer brings its plan back from here.
    answered: Vec<Plan>,
    skipped: Vec<Plan>,
    /// A question holds only while these stay the same.
    subject: Memo<(Vec<Arc<Rule>>, Same<Plans>), ()>,
    found: Option<Arc<Found>>,
    drawings: Vec<(Size, Rc<Picture>)>,
    shares: Option<Arc<Shares>>,
    /// This is the next question for each answer to the present one, so that no answer has to wait.
    ahead: [Option<Plan>; 2],
    suggesting: Job<Same<Outcome>>,
    counting: Job<Same<Found>>,
    looking_ahead: Job<(Same<Found>, Plan)>,
}

/// These are the suggestions, with the outcome that they are for.
pub struct Found {
    outcome: Arc<Outcome>,
    suggestions: Result<Suggestions>,
}

/// An event is input to the pane, or the result of its work.
#[derive(Clone)]
pub enum Event {
    Found(Arc<Found>),
    Counted(Same<Found>, Option<Arc<Shares>>),
    LookedAhead(Plan, Box<[Option<Plan>; 2]>),
    Skip,
    Adopt(usize),
    Action(Action),
}

fn suggest(file: &RuleFile, outcome: &Outcome, proceed: Proceed<'_>) -> Result<Suggestions> {
    panic::catch(|| Suggestions::new(file, &outcome.plans.library, &outcome.verdicts.kept, proceed))
}

impl Judge {
    pub fn asked(&self) -> Option<&Plan> {
        self.asked.as_ref()
    }

    pub fn refresh(&mut self, scene: Scene<'_>) -> Task<Event> {
        let file = scene.document.file();
        self.follow_answers(file);
        let Some(outcome) = scene.evaluation.settled().cloned() else { return Task::none() };
        if self.subject.refresh((file.rules.clone(), Same::of(&outcome.plans)), || ()) {
            (self.asked, self.ahead, self.answered, self.found, self.shares) = Default::default();
        }
        let suggesting = self.suggesting.ensure(Same::of(&outcome), move |proceed| {
            Event::Found(Arc::new(Found {
                suggestions: suggest(&outcome.file, &outcome, proceed),
                outcome,
            }))
        });
        let Some(found) = self.found.clone().filter(|found| Arc::ptr_eq(&found.outcome.file, file))
        else {
            self.counting.stop();
            self.looking_ahead.stop();
            return suggesting;
        };
        Task::batch([suggesting, self.count(found.clone(), scene), self.look_ahead(found)])
    }

    /// Goes on once the plan in question is pinned, and goes back once that is undone.
    fn follow_answers(&mut self, file: &RuleFile) {
        let fate = |plan: &Plan| file.pin_of(plan).map(|pin| file.pins[pin].must_be);
        while let Some(undone) = self.answered.pop_if(|plan| fate(plan).is_none()) {
            (self.asked, self.ahead) = (Some(undone), Default::default());
        }
        if let Some(fate) = self.asked.as_ref().and_then(fate) {
            self.answered.extend(self.asked.take());
            self.asked = std::mem::take(&mut self.ahead)[fate as usize].take();
        }
        let is_open = |plan: &Plan| {
            fate(plan).is_none() && !self.skipped.contains(plan) && plan.schema() == file.schema()
        };
        let questions = self.suggestions().into_iter().flat_map(|found| &found.questions);
        self.asked = self.asked.iter().chain(questions).find(|plan| is_open(plan)).cloned();
    }

    fn count(&mut self, found: Arc<Found>, scene: Scene<'_>) -> Task<Event> {
        let analysis = scene.evaluation.analysis.latest().cloned();
        self.counting.ensure(Same::of(&found), move |proceed| {
            let (file, earlier) =
                (&found.outcome.file, analysis.as_ref().map(|analysis| analysis.regions()));
            let offered = found.suggestions.as_ref().ok().filter(|found| !found.rules.is_empty());
            let shares = offered.and_then(|found| found.shares(file, earlier, proceed).ok());
            Event::Counted(Same(found), shares.map(Arc::new))
        })
    }

    fn look_ahead(&mut self, found: Arc<Found>) -> Task<Event> {
        let Some(asked) = self.asked.clone() else { return Task::none() };
        self.looking_ahead.ensure((Same::of(&found), asked.clone()), move |proceed| {
            let next = |fate: Fate| {
                let mut file = RuleFile::clone(&found.outcome.file);
                file.set_pin(&asked, Some(fate));
                suggest(&file, &found.outcome, proceed).ok()?.questions.into_iter().next()
            };
            let ahead = Box::new(Fate::ALL.map(next));
            Event::LookedAhead(asked, ahead)
        })
    }

    fn suggestions(&self) -> Option<&Suggestions> {
        self.found.as_ref()?.suggestions.as_ref().ok()
    }

    /// Returns whether the suggestions know of every answer so far.
    fn is_current(&self, scene: Scene<'_>) -> bool {
        self.found
            .as_ref()
            .is_some_and(|found| Arc::ptr_eq(&found.outcome.file, scene.document.file()))
    }

    pub fn update(&mut self, event: Event, scene: Scene<'_>) -> Option<Action> {
        match event {
            Event::Found(found) if self.suggesting.key() == Some(&Same::of(&found.outcome)) => {
                (self.found, self.shares) = (Some(found), None);
                let rules = self.suggestions().into_iter().flat_map(|found| &found.rules);
                let drawn = rules.map(|own| Diagram::whole(&own.rule.block, scene.unit()));
                self.drawings =
                    drawn.map(|(diagram, picture)| (diagram.size(), Rc::new(picture))).collect();
            }
            Event::Counted(of, shares) if self.found.as_ref().map(Same::of) == Some(of.clone()) => {
                self.shares = shares
            }
            Event::LookedAhead(asked, ahead) if self.asked.as_ref() == Some(&asked) => {
                self.ahead = *ahead
            }
            Event::Found(_) | Event::Counted(..) | Event::LookedAhead(..) => {}
            Event::Skip => {
                self.skipped.extend(self.asked.take());
                self.ahead = Default::default();
            }
            Event::Adopt(place) => {
                let offered =
                    self.suggestions().filter(|_| self.is_current(scene))?.rules.get(place)?;
                return Some(Change::Adopt(offered.rule.clone()).into());
            }
            Event::Action(action) => return Some(action),
        }
        None
    }

    pub fn key(key: &str) -> Option<Event> {
        Some(match key {
            "S" => Event::Skip,
            _ if let Ok(number @ 1..) = key.parse::<usize>() => Event::Adopt(number - 1),
            _ => Event::Action(PlanCommand::for_plain_key(key)?.into()),
        })
    }
}
