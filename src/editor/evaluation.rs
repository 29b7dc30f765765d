//! Keeps the library and the counts in step with the rules, in the background.

use std::sync::Arc;

use iced::Task;

use super::job::{Job, Same};
use crate::base::{Error, Result};
use crate::engine::{Detail, Planes, Program, RuleVerdict, Verdicts};
use crate::plan::Library;
use crate::rule::RuleFile;
use crate::space::Origin;

pub struct Plans {
    pub library: Library,
    pub planes: Planes,
}

/// What one version of the rules does to one library.
pub struct Outcome {
    pub file: Arc<RuleFile>,
    pub plans: Arc<Plans>,
    pub program: Program,
    pub verdicts: Verdicts,
}

pub struct Evaluation {
    pub origin: Origin,
    /// The library that is wanted, once it is there.
    plans: Option<Result<Arc<Plans>>>,
    /// The latest, which may be of older rules or plans.
    outcome: Option<Arc<Outcome>>,
    is_current: bool,
    loading: Job<Request>,
    judging: Job<(Same<RuleFile>, Same<Plans>)>,
}

#[derive(Clone)]
pub enum Event {
    Loaded(Request, Result<Arc<Plans>>),
    Judged(Result<Arc<Outcome>>),
}

/// Equal requests give the same library.
#[derive(Clone)]
pub struct Request(Origin, Arc<RuleFile>);

impl PartialEq for Request {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
            && (Arc::ptr_eq(&self.1, &other.1) || self.0.same_library(&self.1, &other.1))
    }
}

impl Evaluation {
    pub fn new(origin: Origin) -> Self {
        Self {
            origin,
            plans: None,
            outcome: None,
            is_current: false,
            loading: Job::default(),
            judging: Job::default(),
        }
    }

    pub fn outcome(&self) -> Option<&Arc<Outcome>> {
        self.outcome.as_ref()
    }

    pub fn is_current(&self) -> bool {
        self.is_current
    }

    /// Why there are no plans.
    pub fn failure(&self) -> Option<&Error> {
        self.plans.as_ref()?.as_ref().err()
    }

    /// Forgets the counts, which say nothing about another file.
    pub fn forget(&mut self) {
        self.outcome = None;
        self.judging.stop();
    }

    /// Reads the plans again even if their origin is the same, as a file may have changed.
    pub fn use_plans(&mut self, origin: Origin) {
        self.origin = origin;
        self.loading.stop();
    }

    pub fn update(&mut self, event: Event) {
        match event {
            Event::Loaded(request, plans) if self.loading.key() == Some(&request) => {
                self.plans = Some(plans)
            }
            Event::Judged(Ok(outcome)) if self.judging.key().is_some() => {
                self.outcome = Some(outcome)
            }
            Event::Loaded(..) | Event::Judged(_) => {}
        }
    }

    /// Starts whatever work these rules still need.
    pub fn refresh(&mut self, file: &Arc<RuleFile>) -> Task<Event> {
        let request = Request(self.origin.clone(), file.clone());
        let is_judging = self.judging.key().is_some_and(|(judged, _)| *judged == Same::of(file));
        let is_wanted =
            |loading: &Request| is_judging && loading.0 == request.0 || *loading == request;
        if !self.loading.key().is_some_and(is_wanted) {
            (self.plans, self.is_current) = (None, false);
            self.judging.stop();
            return self.loading.ensure(request.clone(), move |proceed| {
                let library = request.0.library(&request.1, proceed);
                Event::Loaded(
                    request,
                    library
                        .map(|library| Arc::new(Plans { planes: Planes::new(&library), library })),
                )
            });
        }
        let Some(Ok(plans)) = &self.plans else { return Task::none() };

        let key = (Same::of(file), Same::of(plans));
        self.is_current = self
            .outcome
            .as_ref()
            .is_some_and(|it| (Same::of(&it.file), Same::of(&it.plans)) == key);
        let (file, plans) = (file.clone(), plans.clone());
        self.judging.ensure(key, move |proceed| {
            let program = Program::new(&file);
            let verdicts =
                Verdicts::new(&file, &program, &plans.planes, Detail::EveryBlock, proceed);
            Event::Judged(
                verdicts.map(|verdicts| Arc::new(Outcome { file, plans, program, verdicts })),
            )
        })
    }
}

impl Outcome {
    /// Where a rule of a later version of the file stood in this one.
    pub fn position(&self, file: &RuleFile, rule: usize) -> Option<usize> {
        let name = &file.rules.get(rule)?.name;
        let in_place = self.file.rules.get(rule).is_some_and(|old| old.name == *name);
        let renamed = || (self.file.rules.len() == file.rules.len()).then_some(rule);
        in_place.then_some(rule).or_else(|| self.file.position(name)).or_else(renamed)
    }

    pub fn verdict(&self, file: &RuleFile, rule: usize) -> Option<&RuleVerdict> {
        self.verdicts.rule(self.position(file, rule)?)
    }

    pub fn holds_in(&self, rule: usize, path: &[usize]) -> Option<usize> {
        self.verdicts.holds_in(self.program.block(rule, path)?)
    }
}
