//! This module keeps the analysis of the whole space in step with the rules, in the background.

use std::sync::Arc;

use iced::Task;

use super::job::{self, Job, Same};
use crate::analysis::Analysis;
use crate::base::{Error, Result, panic};
use crate::rule::RuleFile;
use crate::space::Limits;

/// A run of edits is not analysed step by step.
const PAUSE_MILLISECONDS: u64 = 120;

/// This job analyses the rules whenever they have changed.
#[derive(Default)]
pub struct AnalysisJob {
    /// The newest result stays on screen until its replacement arrives, so it may be of older rules.
    result: Option<Result<Arc<Analysis>>>,
    job: Job<Same<RuleFile>>,
}

/// This is a finished analysis, with the rules that it is of.
#[derive(Clone)]
pub struct Analysed(Same<RuleFile>, Result<Arc<Analysis>>);

impl AnalysisJob {
    pub fn latest(&self) -> Option<&Arc<Analysis>> {
        self.result.as_ref()?.as_ref().ok()
    }

    /// The analysis of just this version of the rules.
    pub fn of(&self, file: &Arc<RuleFile>) -> Option<&Arc<Analysis>> {
        self.latest().filter(|analysis| Arc::ptr_eq(analysis.file(), file))
    }

    pub fn refusal(&self) -> Option<&Error> {
        self.result.as_ref()?.as_ref().err()
    }

    pub fn update(&mut self, Analysed(file, result): Analysed) {
        if self.job.key() == Some(&file) {
            self.result = Some(result);
        }
    }

    /// The counts come first, so the analysis waits until `are_counts_in`.
    pub fn refresh(&mut self, file: &Arc<RuleFile>, are_counts_in: bool) -> Task<Analysed> {
        if !are_counts_in && self.job.key() != Some(&Same::of(file)) {
            self.job.stop();
            return Task::none();
        }
        let (file, earlier) = (file.clone(), self.latest().cloned());
        self.job.ensure(Same::of(&file), move |proceed| {
            let analyse =
                || Analysis::new(file.clone(), earlier.as_deref(), Limits::default(), proceed);
            let analysis = job::pause(PAUSE_MILLISECONDS, proceed)
                .and_then(|()| panic::catch(|| job::aside(analyse)));
            Analysed(Same(file), analysis.map(Arc::new))
        })
    }
}
