//! This module generates the totems that a plan can have, and the bumps at its ends.

use super::row::Row;
use crate::plan::{Choice, Field, Plan, Tray, Value};
use crate::rule::Step;

/// A hearth needs a tray at least this wide, in feet.
const HEARTH_TRAY: f64 = 7.0;

/// These are the choices for one plan. Trays are given by their positions in its row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Totems {
    pub stair: Option<usize>,
    pub hearth: Option<Hearth>,
    /// Whether the bays have cabinets.
    pub cabinets: bool,
    /// These say whether each end has a room in a bump.
    pub bumps: [bool; 2],
}

/// This says where a hearth stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Hearth {
    /// It is in a bump at the left end, or at the right.
    End(usize),
    /// It is on the back wall of a tray that has no machine.
    Back(usize),
    /// It is against a dense room beside the great room.
    Core(usize),
}

impl Totems {
    pub fn all(row: &Row) -> Vec<Self> {
        let (trays, great) = (&row.trays, &row.great);
        let is_shared =
            |tray: usize| (trays[tray].is_public || great.contains(&tray)) && !trays[tray].is_dense;
        let ends =
            [0, 1].into_iter().filter(|&end| is_shared(end * (trays.len() - 1))).map(Hearth::End);
        let backs = great
            .clone()
            .filter(|&tray| !trays[tray].zones[0] && trays[tray].width() >= HEARTH_TRAY)
            .map(Hearth::Back);
        let cores = great
            .start
            .checked_sub(1)
            .into_iter()
            .chain([great.end])
            .filter(|&tray| trays.get(tray).is_some_and(|tray| tray.is_dense));
        let hearths = Vec::from_iter(
            [None].into_iter().chain(ends.chain(backs).chain(cores.map(Hearth::Core)).map(Some)),
        );
        // The stair is best next to the great room, and never in the middle of it.
        let stairs = (great.end..trays.len()).chain([great.end - 1]).chain((0..great.start).rev());
        let stairs =
            [None].into_iter().chain(stairs.filter(|&tray| !trays[tray].is_double).map(Some));

        let mut all = Vec::new();
        for (stair, bumps) in stairs.flat_map(|stair| {
            [[false, false], [true, false], [false, true], [true, true]].map(|bumps| (stair, bumps))
        }) {
            for &hearth in &hearths {
                let own = Self { stair, hearth, cabinets: false, bumps };
                let is_taken = [0, 1].iter().any(|&end| {
                    bumps[end] && own.hearth_tray(row) == Some(end * (trays.len() - 1))
                }) || stair.is_some() && own.hearth_tray(row) == stair;
                if !is_taken {
                    let with = Self { cabinets: true, ..own };
                    all.extend([own].into_iter().chain(
                        (0..trays.len()).any(|tray| with.has_cabinets(row, tray)).then_some(with),
                    ));
                }
            }
        }
        all
    }

    fn hearth_tray(&self, row: &Row) -> Option<usize> {
        Some(match self.hearth? {
            Hearth::End(end) => end * (row.trays.len() - 1),
            Hearth::Back(tray) | Hearth::Core(tray) => tray,
        })
    }

    pub fn has_cabinets(&self, row: &Row, tray: usize) -> bool {
        self.cabinets
            && row.trays[tray].zones[2]
            && ![self.stair, self.hearth_tray(row)].contains(&Some(tray))
    }

    /// Writes them into a plan that has the fields of their step.
    pub fn mark(&self, row: &Row, plan: &mut Plan) {
        let &[Field::Feature(totem), Field::Feature(bump)] = Step::Totems.schema().declared()
        else {
            unreachable!("the step has these two fields")
        };
        let last = row.trays.len() - 1;
        for tray in 0..=last {
            let has = [
                self.hearth_tray(row) == Some(tray),
                self.stair == Some(tray),
                self.has_cabinets(row, tray),
            ];
            let rank = has.iter().position(|&has| has).map_or(0, |position| position + 1);
            let has_bump = [0, 1].iter().any(|&end| {
                tray == end * last && (self.bumps[end] || self.hearth == Some(Hearth::End(end)))
            });
            let own = &mut plan.trays[row.in_plan(tray)];
            own.set(Value::Choice(totem, totem.choices()[rank]));
            own.set(Value::Choice(bump, if has_bump { Choice::YES } else { Choice::NO }));
        }
    }
}

/// Returns a plan with the fields of the step. Those that its file declares are left behind.
pub fn blank(plan: &Plan) -> Plan {
    let adopted = |own: &Tray| {
        let mut tray = Tray::blank(Step::Totems.schema());
        own.values().take(crate::plan::TRAYS.fields.len()).for_each(|value| tray.set(value));
        tray
    };
    Plan::of_trays(&*plan.id, plan.trays.iter().map(adopted).collect())
}
