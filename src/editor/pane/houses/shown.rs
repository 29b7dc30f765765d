//! This module prepares all that the page shows of one house.

use std::sync::Arc;

use crate::house::{Design, Designer, House};
use crate::model::Model;
use crate::picture::{self, Cut, View};
use crate::plan::Plan;
use crate::plan::section::Section;
use crate::review::explain;
use crate::rule::Step;

/// A storey is cut open this many feet above its floor.
const CUT: f64 = 4.6;

/// This is the house of one plan, or why it has none.
pub struct Shown {
    pub plan: Arc<Plan>,
    /// These are the sections that fit the plan.
    pub sections: Vec<Section>,
    pub drawn: Result<Drawn, String>,
}

/// This is a house, ready to be drawn.
pub struct Drawn {
    pub house: House,
    pub model: Model,
    pub outside: View,
    pub section: View,
    /// Each storey has a view with all above it taken off.
    pub opened: Vec<View>,
    /// For each rule about rooms, this says whether it matches, and why.
    pub verdicts: Vec<Option<(bool, String)>>,
}

impl Shown {
    pub fn new(designer: &Designer, plan: Arc<Plan>, section: Option<&Section>) -> Self {
        let Design { house, mut sections, .. } = designer.design(&plan, section);
        // Those that differ only in their small roofs come last.
        let all = sections.clone();
        let is_like = |a: &Section, b: &Section| {
            (a.main().floors, a.main().roof, a.main().pitch)
                == (b.main().floors, b.main().roof, b.main().pitch)
        };
        sections.sort_by_key(|own| {
            all.iter().take_while(|other| *other != own).filter(|other| is_like(own, other)).count()
        });
        Self { plan, sections, drawn: house.map(|house| Drawn::new(designer, house)) }
    }
}

impl Drawn {
    fn new(designer: &Designer, house: House) -> Self {
        let model = Model::of_floor_plan(house.floor_plan());
        let (elements, rules, program) =
            (model.elements(), designer.rules(Step::Rooms), designer.program(Step::Rooms));
        let verdict = |(rule, matches): (usize, Option<bool>)| {
            Some((matches?, explain::reason(rules, program, rule, &house.plan)?.words))
        };
        Self {
            outside: View::new(&elements, Cut::Nothing),
            section: picture::house::section(&model, &elements),
            opened: model
                .storeys
                .iter()
                .map(|storey| View::new(&elements, Cut::Above(storey.elevation + CUT)))
                .collect(),
            verdicts: explain::verdicts(program, rules.rules.len(), &house.plan)
                .into_iter()
                .enumerate()
                .map(verdict)
                .collect(),
            house,
            model,
        }
    }
}
