//! This module finds the rules of each later step. They are a file within the file, so that whatever works on
//! rules works on those.

use std::sync::{Arc, LazyLock};

use super::{Comments, EXAMPLE, RuleFile, Step, parse};
use crate::base::Problem;

impl RuleFile {
    pub(super) fn of_step(step: Step) -> Self {
        let floors = (step == Step::Rooms).then(Comments::default);
        Self { step, trays: step.schema(), floors, ..Self::default() }
    }

    /// Returns whether all of its plans can be generated and counted from the file alone.
    pub fn has_space(&self) -> bool {
        self.step == Step::Plans && !self.has_floors()
    }

    /// Returns whether its plans are rows of trays, from which houses can be made.
    pub fn leads_to_houses(&self) -> bool {
        self.has_space() && self.style.is_none()
    }

    pub fn needs_houses(&self) -> Result<(), Problem> {
        let refusal = || {
            Problem::new("these rules are about rooms, and houses are made from plans of trays")
                .hint("start from `planwright example lahave`")
        };
        self.leads_to_houses().then_some(()).ok_or_else(refusal)
    }

    /// Returns the rules of a step. A later one that the file leaves out has those of the example.
    pub fn at(self: &Arc<Self>, step: Step) -> Arc<Self> {
        static USUAL: LazyLock<RuleFile> =
            LazyLock::new(|| parse(EXAMPLE).expect("the example is sound"));
        match [&**self, &*USUAL].map(|file| file.later[step as usize].clone()) {
            [Some(own), _] => own,
            [None, Some(mut usual)] => {
                if usual.unit() != self.unit() {
                    Arc::make_mut(&mut usual).convert_to(self.unit());
                }
                usual
            }
            [None, None] => self.clone(),
        }
    }

    pub fn set_step(&mut self, rules: Arc<Self>) {
        let step = rules.step as usize;
        self.later[step] = Some(rules);
    }

    pub(super) fn later_mut(&mut self) -> impl Iterator<Item = &mut Self> {
        self.later.iter_mut().flatten().map(Arc::make_mut)
    }

    /// Returns whether two files do the same at their own step, whatever they say of later ones.
    pub fn has_same_rules(&self, other: &Self) -> bool {
        (&self.rules, &self.labels, self.space(), self.trays, self.unit())
            == (&other.rules, &other.labels, other.space(), other.trays, other.unit())
    }

    /// Returns whether two files give a later step the same choices to prune.
    pub fn leads_to_the_same(self: &Arc<Self>, other: &Arc<Self>, step: Step) -> bool {
        let same_rules = |earlier: Step| self.at(earlier).has_same_rules(&other.at(earlier));
        self.brief() == other.brief()
            && self.at(step).space() == other.at(step).space()
            && Step::ALL.into_iter().take_while(|&earlier| earlier != step).all(same_rules)
    }
}
