//! This module holds the estimates of the buildings in sight, worked out in the background one
//! after another.

use std::sync::Arc;

use iced::Task;

use crate::base::{Problem, panic};
use crate::editor::job::{Job, Same};
use crate::estimate::building::Entry;
use crate::estimate::{self, Answer};

/// This is the estimate of one building, or why there is none.
pub type EstimateResult = Result<Arc<Answer>, Problem>;

/// This is a finished estimate, with the building that it is of.
#[derive(Clone)]
pub struct NewEstimate(Same<Entry>, EstimateResult);

/// These are the estimates so far, and the job that makes the next.
#[derive(Default)]
pub struct Answers {
    known: Vec<NewEstimate>,
    job: Job<Same<Entry>>,
}

impl Answers {
    pub fn of(&self, entry: &Arc<Entry>) -> Option<&EstimateResult> {
        self.known.iter().find(|known| Arc::ptr_eq(&known.0.0, entry)).map(|known| &known.1)
    }

    pub fn update(&mut self, arrival: NewEstimate) {
        if self.job.key() == Some(&arrival.0) {
            self.job.stop();
            self.known.push(arrival);
        }
    }

    /// The most wanted come first. Any others are forgotten.
    pub fn refresh(&mut self, wanted: &[&Arc<Entry>]) -> Task<NewEstimate> {
        self.known.retain(|known| wanted.iter().any(|entry| Arc::ptr_eq(&known.0.0, entry)));
        let Some(entry) =
            wanted.iter().find(|entry| self.of(entry).is_none()).map(|entry| Same::of(entry))
        else {
            self.job.stop();
            return Task::none();
        };
        self.job.ensure(entry.clone(), move |proceed| {
            let answer = entry.0.building().and_then(|building| {
                let style = estimate::own_style(building)?;
                panic::catch(|| estimate::estimate(building, &style, None, proceed))
            });
            NewEstimate(entry, answer.map(Arc::new))
        })
    }
}
