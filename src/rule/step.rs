//! This module has the steps from a plan to a house. Each later step has its rules in a file within the
//! file, so that whatever works on rules works on those.

use std::sync::{Arc, LazyLock};

use super::{Comments, EXAMPLE, RuleFile, parse};
use crate::base::Problem;
use crate::plan::{Declaration, Schema, TRAYS, ZONES};

/// These are the words of the two fields that trays have at the step of totems.
pub const TOTEM: &str = "totem";
pub const TOTEMS: [&str; 4] = ["none", "hearth", "stair", "cabinets"];
pub const BUMP: &str = "bump";

/// A step generates choices, and its rules prune them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Step {
    #[default]
    Plans,
    /// A plan gets its hearth, stair and cabinets, and bumps at its ends.
    Totems,
    Sections,
    /// Each space gets its use.
    Rooms,
}

impl Step {
    pub const ALL: [Self; 4] = [Self::Plans, Self::Totems, Self::Sections, Self::Rooms];

    pub fn word(self) -> &'static str {
        ["plans", "totems", "sections", "rooms"][self as usize]
    }

    /// Returns the fields of the items of its rows. Rooms have a schema apart.
    pub fn schema(self) -> &'static Schema {
        static WITH_TOTEMS: LazyLock<&Schema> = LazyLock::new(|| {
            let fields =
                [Declaration::new(TOTEM, &TOTEMS), Declaration::new(BUMP, &["true", "false"])];
            Schema::declaring(&fields).expect("these are plain words")
        });
        match self {
            Self::Plans | Self::Rooms => &TRAYS,
            Self::Totems => &WITH_TOTEMS,
            Self::Sections => &ZONES,
        }
    }
}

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
