//! This module says why a plan gives no house, in words from which a rule can be drawn.

use super::designer::Designer;
use super::finish::Misfit;
use super::functions::Lack;
use super::row::{Row, overlap};
use super::sections::two_storeys;
use super::space::Space;
use super::tiles::Use;
use crate::base::words;
use crate::layout::Rect;
use crate::plan::{Length, Plan};
use crate::review::explain;
use crate::rule::{Bounds, Demand, Step};

/// A refusal is one setback. The later kinds come nearer to a house.
pub enum Refusal {
    NoSection,
    NoSuchFloors,
    /// This is the position of a double-height tray.
    TooLow(usize),
    NoStair,
    Lack(Lack),
    NoHearth,
    LowRoof,
    /// A rule of a step prunes the plan, as that step has it.
    Pruned(Step, usize, Plan),
    NoTile(Misfit, Use, Rect),
}

impl Refusal {
    pub fn of_misfit(misfit: Misfit, spaces: &[Space]) -> Self {
        let (Misfit::Furniture(space) | Misfit::Door(space) | Misfit::Window(space)) = misfit;
        Self::NoTile(misfit, spaces[space].purpose, *spaces[space].main())
    }

    fn nearness(&self) -> (u8, Option<Lack>) {
        match *self {
            Self::NoSection | Self::NoSuchFloors | Self::TooLow(_) | Self::NoStair => (0, None),
            Self::Lack(lack) => (1, Some(lack)),
            Self::NoHearth | Self::LowRoof => (2, None),
            Self::Pruned(..) => (3, None),
            Self::NoTile(..) => (4, None),
        }
    }

    /// Returns whether there were drafts, so that others might fare better.
    pub fn is_of_a_draft(&self) -> bool {
        matches!(self, Self::Lack(Lack::Way) | Self::Pruned(Step::Rooms, ..) | Self::NoTile(..))
    }

    /// Keeps whichever came nearer to a house.
    pub fn advance(&mut self, other: Self) {
        if other.nearness() > self.nearness() {
            *self = other;
        }
    }

    /// Returns a clause about the plan.
    pub fn words(&self, designer: &Designer, row: &Row) -> String {
        let length = |feet: f64| {
            designer.unit().label(Length::of((designer.unit().of_feet(feet) * 10.0).round() / 10.0))
        };
        let asked = |demand: Demand| match designer.brief.bounds(demand) {
            Bounds::Exactly(only) => only.to_string(),
            Bounds::AtLeast(low) => format!("at least {low}"),
            Bounds::AtMost(high) => format!("at most {high}"),
            Bounds::Between(low, high) => format!("{low} to {high}"),
        };
        let sum = |is_in: &dyn Fn(usize) -> bool| {
            length(
                (0..row.trays.len())
                    .filter(|&tray| is_in(tray))
                    .map(|tray| row.trays[tray].width())
                    .sum(),
            )
        };
        let (great, machines) =
            (sum(&|tray| row.great.contains(&tray)), sum(&|tray| row.trays[tray].zones[0]));
        let single = sum(&|tray| !row.trays[tray].is_double);
        let outside = sum(&|tray| !row.great.contains(&tray) && !row.trays[tray].is_dense);
        match self {
            Self::NoSection => "the rules about sections prune every section with its depths".to_owned(),
            Self::NoSuchFloors => format!("no kept section with its depths has the floors that the brief asks for ({})", asked(Demand::Floors)),
            Self::TooLow(tray) => format!("tray {} is double height, and no kept section that suits the brief has a ridge of {}", tray + 1, length(two_storeys(&designer.tiles.sizes))),
            Self::NoStair => format!("it needs an upper floor, and has no single-height tray for a stair, with {single} of single height in all"),
            Self::Lack(Lack::Division) => format!("its great room of {great} and the {} beside it cannot be divided into rooms that are large enough", sum(&|tray| !row.great.contains(&tray))),
            Self::Lack(Lack::Upstairs) => format!("it needs an upper floor, and its {single} of single-height trays leave no room for a bedroom beside the stair"),
            Self::Lack(Lack::Bedrooms(most)) => format!("it has room for {}, with {outside} of open trays outside the great room, and the brief asks for {}", words::counted(*most, "bedroom"), asked(Demand::Bedrooms)),
            Self::Lack(Lack::Baths(baths)) => format!("its {machines} of machine zone give {}, and the brief asks for {}", words::counted(*baths, "bath"), asked(Demand::Baths)),
            Self::Lack(Lack::Way) => format!("some room has no way in but through a bedroom or a bath, with {machines} of machine zone to fill"),
            Self::Lack(lack @ Lack::Room(_)) => match lack.room() {
                Some(Use::Bedroom) => format!("it has no open tray outside the great room that is {} wide, as a bedroom needs", length(designer.tiles.needs(Use::Bedroom).across)),
                Some(Use::Kitchen) => {
                    let beside = row.runs(0).map(|run| overlap([run.min.x, run.max.x], row.great_span())).sum();
                    format!("it has no place for a kitchen, with {} of machine zone behind a great room of {great}", length(beside))
                }
                missing => format!("its {machines} of machine zone leave no place for {}, and it has no dense tray or tartan that could take one", words::with_article(missing.unwrap_or(Use::Living).word())),
            },
            Self::NoHearth => "the rules about totems ask for a hearth, and its living room has no free wall for one".to_owned(),
            Self::LowRoof => "the roof of its half storey leaves too little floor to stand on".to_owned(),
            Self::Pruned(step, rule, plan) => {
                let (rules, program) = (designer.rules(*step), designer.program(*step));
                let reason = explain::reason(rules, program, *rule, plan).map(|reason| format!(", as {}", reason.words));
                format!("the rules prune every choice of {}, and {} prunes the first{}", step.word(), rules.name(*rule), reason.unwrap_or_default())
            }
            Self::NoTile(misfit, purpose, main) => {
                let what = match misfit {
                    Misfit::Furniture(_) => "no tile that is on furnishes",
                    Misfit::Door(_) => "no door can swing clear in",
                    Misfit::Window(_) => "no tile that is on gives a window to",
                };
                format!("{what} its {} of {} by {}", purpose.word(), length(main.width()), length(main.height()))
            }
        }
    }
}
