//! This module designs the houses of the plans that are in sight in the gallery.

use std::sync::Arc;

use rayon::prelude::*;

use crate::base::{Proceed, Progress, Result};
use crate::house::Designer;
use crate::model::Model;
use crate::plan::Plan;
use crate::rule::RuleFile;

/// This is a house with a few words about it, or why there is none.
pub type SmallHouse = Result<(Model, String), String>;

/// These are the houses of some plans, under one version of the rules.
pub struct SmallHouses {
    designer: Result<Arc<Designer>, String>,
    houses: Vec<(Plan, Arc<SmallHouse>)>,
}

impl SmallHouses {
    /// The `earlier` ones are of the same rules.
    pub fn new(
        file: &Arc<RuleFile>,
        plans: Vec<Plan>,
        earlier: Option<&Self>,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let fresh = || Designer::new(file).map(Arc::new).map_err(|error| error.brief());
        let designer = earlier.map_or_else(fresh, |earlier| earlier.designer.clone());
        let design = |plan: &Plan| {
            let house = designer
                .as_ref()
                .map_err(String::clone)?
                .design(plan, None)
                .house
                .map_err(|reason| format!("No house, as {reason}."))?;
            Ok((
                Model::of_floor_plan(house.floor_plan()),
                format!("{} bed · {}", house.bedrooms, house.area_words()),
            ))
        };
        let house = |plan: Plan| {
            proceed(Progress::default())?;
            let house = earlier
                .and_then(|earlier| earlier.of(&plan))
                .cloned()
                .unwrap_or_else(|| Arc::new(design(&plan)));
            Ok((plan, house))
        };
        Ok(Self { houses: plans.into_par_iter().map(house).collect::<Result<_>>()?, designer })
    }

    pub fn of(&self, plan: &Plan) -> Option<&Arc<SmallHouse>> {
        self.houses.iter().find(|(own, _)| own == plan).map(|(_, house)| house)
    }
}
