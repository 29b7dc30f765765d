//! This module designs the houses of the kept plans in the background, a round at a time, and keeps the best.

use std::sync::Arc;

use crate::base::{Proceed, Result};
use crate::engine::Scores;
use crate::house::{Design, Designer, House, KeptPlans, Passed, Survey};
use crate::model::Model;
use crate::plan::Plan;
use crate::rule::{RuleFile, Step};
use crate::space::Origin;

/// The first round is short, so that a house is soon in sight.
const ROUNDS: [usize; 2] = [24, 400];
const MOST_PLANS: usize = 20_000;
const MOST_BEST: usize = 40;
const MOST_REFUSED: usize = 60;

/// This is what has been found so far for one version of a file.
#[derive(Clone)]
pub struct Found {
    pub designer: Arc<Designer>,
    pub origin: Origin,
    /// The plans with the highest scores of their own come first.
    pub plans: Arc<KeptPlans>,
    pub sections: usize,
    pub survey: Survey,
    /// No two of these are near duplicates.
    pub best: Vec<Arc<Listed>>,
    pub refused: Vec<(Arc<Plan>, String)>,
}

/// This is a house in the list of the best.
pub struct Listed {
    pub plan: Arc<Plan>,
    pub house: House,
    pub model: Model,
}

impl Found {
    /// The plans of the `last` are used again if the rules about them are the same.
    pub fn new(
        file: &Arc<RuleFile>,
        origin: &Origin,
        last: Option<&Self>,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let designer = Arc::new(Designer::new(file)?);
        let plans =
            match last.filter(|last| last.origin == *origin && last.file().has_same_rules(file)) {
                Some(last) => last.plans.clone(),
                None => {
                    let mut plans = KeptPlans::new(file, origin.library(file, proceed)?, proceed)?;
                    let scores =
                        Scores::new(file, designer.program(Step::Plans), &plans.library, proceed)?;
                    plans.kept = scores
                        .ranked(&plans.library, plans.kept.iter().copied())
                        .into_iter()
                        .map(|plan| plan as usize)
                        .collect();
                    Arc::new(plans)
                }
            };
        let (survey, best, refused) = Default::default();
        Ok(Self {
            sections: plans.sections(&designer),
            designer,
            origin: origin.clone(),
            plans,
            survey,
            best,
            refused,
        })
    }

    pub fn file(&self) -> &Arc<RuleFile> {
        self.designer.rules(Step::Plans)
    }

    pub fn is_finished(&self) -> bool {
        self.survey.plans >= self.plans.kept.len().min(MOST_PLANS)
    }

    pub fn next_round(mut self, proceed: Proceed<'_>) -> Result<Self> {
        let (done, mut houses) = (self.survey.plans, Vec::new());
        let round = self.plans.kept[done..].iter().copied().take(ROUNDS[usize::from(done > 0)]);
        let take = |Passed { plan, design: Design { house, .. }, .. }: Passed<()>| {
            match house {
                Ok(house) => houses.push((plan, house)),
                Err(reason) => self
                    .refused
                    .extend((self.refused.len() < MOST_REFUSED).then(|| (Arc::new(plan), reason))),
            }
            Ok(())
        };
        self.survey.add(&self.designer, (&self.plans.library, round), |_| (), take, proceed)?;
        houses.sort_by_key(|(_, house)| -house.score);
        for (plan, house) in houses {
            let place = self.best.partition_point(|listed| listed.house.score >= house.score);
            if place < MOST_BEST
                && self.best[..place].iter().all(|listed| listed.house.likeness != house.likeness)
            {
                self.best.retain(|listed| listed.house.likeness != house.likeness);
                self.best.insert(
                    place,
                    Arc::new(Listed {
                        plan: Arc::new(plan),
                        model: Model::of_floor_plan(house.floor_plan()),
                        house,
                    }),
                );
                self.best.truncate(MOST_BEST);
            }
        }
        Ok(self)
    }
}
