//! This module keeps the library, the counts and the explanation of the open plan in step with the
//! rules. All of it is worked out in the background.

use std::sync::Arc;

use iced::Task;

use super::analysis_job::{Analysed, AnalysisJob};
use super::document::RulesDocument;
use super::job::{Job, Same};
use crate::base::{Error, Proceed, Result, panic};
use crate::engine::{self, Gain, Program};
use crate::house;
use crate::plan::{Library, Plan, Unit};
use crate::review::explain::{self, Finding, Reason};
use crate::review::{Marks, Outcome, Plans};
use crate::rule::{RuleFile, Step};
use crate::space::{self, Origin};

/// How many plans are shown before the rest of a library is made or read.
const PREVIEW_PLANS: usize = 4096;
const MOST_REASONS: usize = 20;

/// The evaluation holds the newest results for the rules, and the jobs that will replace them.
pub struct Evaluation {
    pub origin: Origin,
    /// The plan that is open.
    pub plan: Option<Arc<Plan>>,
    pub analysis: AnalysisJob,
    /// The library that is wanted, once it is there.
    plans: Option<Result<Arc<Plans>>>,
    /// The latest, which may be of older rules or plans.
    outcome: Option<Arc<Outcome>>,
    explanation: Option<Arc<Explanation>>,
    /// The rooms of the open plan are measured in this.
    unit: Unit,
    refusal: Option<Error>,
    is_current: bool,
    /// The start of a library is shown while the rest is made or read.
    previewing: Job<Request>,
    loading: Job<Request>,
    judging: Job<Inputs>,
    explaining: Job<(Same<RuleFile>, usize, Same<Plan>)>,
}

/// An explanation says what the rules make of one plan, and why one of them does.
pub struct Explanation {
    pub file: Arc<RuleFile>,
    pub plan: Arc<Plan>,
    pub verdicts: Vec<Option<bool>>,
    pub gains: Vec<Gain>,
    pub rule: usize,
    pub findings: Vec<Finding>,
    pub reason: Option<Reason>,
    /// These are the first rules that prune the plan or would not generate it, each with why.
    pub broken: Vec<(usize, Reason)>,
    pub is_kept: bool,
}

/// An event brings the result of one job.
#[derive(Clone)]
pub enum Event {
    Previewed(Request, Result<Arc<Plans>>),
    Loaded(Request, Result<Arc<Plans>>),
    Analysed(Analysed),
    Judged(Inputs, Result<Arc<Outcome>>),
    Explained(Arc<Explanation>),
}

/// A request describes a library, by the rules of a step and their whole file. Equal requests give the same library.
#[derive(Clone)]
pub struct Request(Origin, Arc<RuleFile>, Arc<RuleFile>);

/// The inputs are all that an outcome depends on.
#[derive(Clone, PartialEq)]
pub struct Inputs {
    file: Same<RuleFile>,
    saved: Option<Same<RuleFile>>,
    plans: Same<Plans>,
}

impl Request {
    /// A preview has only the first plans, if all of them would be a wait.
    fn plans(&self, is_preview: bool, proceed: Proceed<'_>) -> Result<Arc<Plans>> {
        if self.1.step != Step::Plans {
            let choices =
                house::library(&self.2, self.1.step, self.0.library(&self.2, proceed)?, proceed)?;
            return Ok(Arc::new(Plans::new(choices)));
        }
        let start = if is_preview { self.0.start(&self.1, PREVIEW_PLANS, proceed)? } else { None };
        // A space with fewer plans has no more to give.
        let has_more =
            |start: &Library| start.len() >= PREVIEW_PLANS || matches!(self.0, Origin::Files(..));
        let is_start = start.as_ref().is_some_and(has_more);
        let mut plans = Plans::new(start.map_or_else(|| self.0.library(&self.1, proceed), Ok)?);
        plans.is_start = is_start;
        Ok(Arc::new(plans))
    }
}

impl PartialEq for Request {
    fn eq(&self, other: &Self) -> bool {
        let is_same = || match self.1.step {
            Step::Plans => self.0.same_library(&self.1, &other.1),
            step => {
                self.2.leads_to_the_same(&other.2, step) && space::same_space(&self.1, &other.1)
            }
        };
        (&self.0, self.1.step) == (&other.0, other.1.step)
            && (Arc::ptr_eq(&self.2, &other.2) || is_same())
    }
}

impl Evaluation {
    pub fn new(origin: Origin) -> Self {
        Self {
            origin,
            plan: None,
            analysis: AnalysisJob::default(),
            plans: None,
            outcome: None,
            explanation: None,
            unit: Unit::default(),
            refusal: None,
            is_current: false,
            previewing: Job::default(),
            loading: Job::default(),
            judging: Job::default(),
            explaining: Job::default(),
        }
    }

    pub fn outcome(&self) -> Option<&Arc<Outcome>> {
        self.outcome.as_ref()
    }

    /// The latest of the open plan, which may be of older rules.
    pub fn explanation(&self) -> Option<&Arc<Explanation>> {
        self.explanation
            .as_ref()
            .filter(|explanation| self.plan.as_ref() == Some(&explanation.plan))
    }

    pub fn is_current(&self) -> bool {
        self.is_current
    }

    /// Whether the latest counts are of a whole library, and not of its first plans.
    pub fn is_complete(&self) -> bool {
        self.outcome.as_ref().is_some_and(|outcome| !outcome.plans.is_start)
    }

    /// Returns the outcome once it is of the present rules and of the whole library.
    pub fn settled(&self) -> Option<&Arc<Outcome>> {
        self.outcome().filter(|_| self.is_current && self.is_complete())
    }

    /// Why there are no counts.
    pub fn failure(&self) -> Option<&Error> {
        self.plans.as_ref()?.as_ref().err().or(self.refusal.as_ref())
    }

    /// Forgets the counts, which say nothing about another file.
    pub fn forget(&mut self) {
        (self.outcome, self.plan, self.analysis) = Default::default();
        self.judging.stop();
    }

    /// Reads the plans again even if their origin is the same, as a file may have changed.
    pub fn use_plans(&mut self, origin: Origin) {
        self.origin = origin;
        self.previewing.stop();
    }

    /// Returns the plans if they have just been read, since there may be something to say of them.
    pub fn update(&mut self, event: Event) -> Option<Arc<Plans>> {
        match event {
            Event::Previewed(request, plans) if self.previewing.key() == Some(&request) => {
                return self.receive(plans);
            }
            Event::Loaded(request, plans) if self.loading.key() == Some(&request) => {
                return self.receive(plans);
            }
            Event::Analysed(analysed) => self.analysis.update(analysed),
            Event::Judged(inputs, result) if self.judging.key() == Some(&inputs) => {
                (self.is_current, self.refusal) = (result.is_ok(), result.as_ref().err().cloned());
                self.outcome = result.ok().or(self.outcome.take());
            }
            Event::Explained(explanation) => self.explanation = Some(explanation),
            Event::Previewed(..) | Event::Loaded(..) | Event::Judged(..) => {}
        }
        None
    }

    fn receive(&mut self, plans: Result<Arc<Plans>>) -> Option<Arc<Plans>> {
        if plans.is_err() {
            // The counts of the first plans must not pass for those of a file that cannot be read.
            self.outcome.take_if(|outcome| outcome.plans.is_start);
            self.judging.stop();
        }
        self.plans.insert(plans).as_ref().ok().filter(|plans| !plans.is_start).cloned()
    }

    /// Starts whatever work the document still needs.
    pub fn refresh(&mut self, document: &RulesDocument) -> Task<Event> {
        // The rules can say nothing of a plan with other fields.
        self.plan.take_if(|plan| {
            plan.schema() != document.file().schema()
                || plan.floor_plan().is_some() != document.file().has_floors()
        });
        if std::mem::replace(&mut self.unit, document.file().unit()) != self.unit {
            self.plan = self.plan.take().map(|plan| Arc::new(plan.measured_in(self.unit)));
        }
        let tasks = [
            self.load(document.file(), document.whole()),
            self.judge(document),
            self.load_rest(),
            self.explain(document),
        ];
        let are_counts_in = self.settled().is_some() || self.failure().is_some();
        let analysis = self.analysis.refresh(document.file(), are_counts_in);
        Task::batch(tasks.into_iter().chain([analysis.map(Event::Analysed)]))
    }

    fn load(&mut self, file: &Arc<RuleFile>, whole: &Arc<RuleFile>) -> Task<Event> {
        // Nothing generates floor plans, so the traced houses stand in until the user has their own.
        let origin = match self.origin {
            Origin::Space(_) if whole.has_floors() => Origin::Houses,
            _ => self.origin.clone(),
        };
        let request = Request(origin, file.clone(), whole.clone());
        // Rules that are being judged have been compared before.
        let is_judging = file.step == Step::Plans
            && self.judging.key().is_some_and(|inputs| inputs.file == Same::of(file));
        if self.previewing.key().is_some_and(|known| {
            is_judging && (&known.0, known.1.step) == (&request.0, Step::Plans) || *known == request
        }) {
            return Task::none();
        }
        (self.plans, self.is_current) = (None, false);
        self.judging.stop();
        self.loading.stop();
        self.previewing.ensure(request.clone(), move |proceed| {
            let plans = panic::catch(|| request.plans(true, proceed));
            Event::Previewed(request, plans)
        })
    }

    /// Once the first plans have been counted.
    fn load_rest(&mut self) -> Task<Event> {
        let is_due = self.is_current && !self.is_complete() && self.loading.key().is_none();
        let Some(request) = self.previewing.key().filter(|_| is_due).cloned() else {
            return Task::none();
        };
        self.loading.ensure(request.clone(), move |proceed| {
            let plans = panic::catch(|| request.plans(false, proceed));
            Event::Loaded(request, plans)
        })
    }

    fn judge(&mut self, document: &RulesDocument) -> Task<Event> {
        let Some(Ok(plans)) = &self.plans else { return Task::none() };
        let inputs = Inputs {
            file: Same::of(document.file()),
            saved: document.saved_rules().map(Same::of),
            plans: Same::of(plans),
        };
        self.is_current &= self.judging.key() == Some(&inputs);
        let last = self.outcome.clone();
        self.judging.ensure(inputs.clone(), move |proceed| {
            let Inputs { file, saved, plans } = inputs.clone();
            let saved = saved.map(|saved| saved.0);
            let judge = || Outcome::new(file.0, saved, plans.0, last.as_deref(), proceed);
            Event::Judged(inputs, panic::catch(judge).map(Arc::new))
        })
    }

    fn explain(&mut self, document: &RulesDocument) -> Task<Event> {
        let Some(plan) = self.plan.clone() else {
            self.explaining.stop();
            return Task::none();
        };
        let (file, rule) = (document.file().clone(), document.position());
        self.explaining.ensure((Same::of(&file), rule, Same::of(&plan)), move |_| {
            Event::Explained(Arc::new(Explanation::new(file, plan, rule)))
        })
    }
}

impl Explanation {
    /// A `rule` past the last stands for none.
    pub fn new(file: Arc<RuleFile>, plan: Arc<Plan>, rule: usize) -> Self {
        let program = Program::new(&file);
        let (verdicts, is_a_rule) =
            (explain::verdicts(&program, file.rules.len(), &plan), rule < file.rules.len());
        let reason = |rule: usize| explain::reason(&file, &program, rule, &plan);
        let broken = explain::broken(&file, &verdicts).into_iter().take(MOST_REASONS);
        Self {
            findings: if is_a_rule {
                explain::findings(&file, &program, rule, &plan)
            } else {
                Vec::new()
            },
            reason: is_a_rule.then(|| reason(rule)).flatten(),
            broken: broken.filter_map(|rule| Some((rule, reason(rule)?))).collect(),
            is_kept: explain::pruning(&file, &verdicts).is_empty(),
            gains: engine::gains(&file, &program, &plan),
            verdicts,
            file,
            plan,
            rule,
        }
    }

    /// Returns whether its own rule is on, and prunes the plan.
    pub fn prunes(&self) -> bool {
        explain::pruning(&self.file, &self.verdicts).contains(&self.rule)
    }

    /// Returns the rule to blame for the plan's fate, and why. Its own comes before any other.
    pub fn blame(&self) -> Option<(usize, &Reason)> {
        let own = self.reason.as_ref().filter(|_| self.prunes()).map(|reason| (self.rule, reason));
        own.or(self.broken.first().filter(|_| !self.is_kept).map(|(rule, reason)| (*rule, reason)))
    }

    /// Returns what to pick out in the plan while the block at a path is selected.
    pub fn marks(&self, path: &[usize]) -> Marks {
        let reason = self.blame().map(|(_, reason)| reason).or(self.reason.as_ref());
        let selected = self.finding(path).filter(|_| !path.is_empty());
        Marks {
            selected: selected.map(|finding| finding.trays.clone()).unwrap_or_default(),
            ..Marks::of_reason(reason, !self.is_kept)
        }
    }

    pub fn finding(&self, path: &[usize]) -> Option<&Finding> {
        self.findings
            .binary_search_by(|finding| finding.path[..].cmp(path))
            .ok()
            .map(|index| &self.findings[index])
    }
}
