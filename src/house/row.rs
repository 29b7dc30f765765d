//! This module reads a plan as the row that a house is made from: in feet, and with its public end on the left.
//!
//! The machine zone lies above y = 0, which is called the spine. The room zone and the bays lie below.

use std::ops::Range;

use crate::base::words;
use crate::layout::Rect;
use crate::layout::tolerance::EQUAL;
use crate::plan::{Choice, Feature, Length, Measure, Plan, Unit};

/// These are in feet. No house is made of a larger plan.
const LONGEST: f64 = 300.0;
const DEEPEST: f64 = 60.0;
const NARROWEST_TRAY: f64 = 2.0;
const MOST_TRAYS: usize = 24;
/// Thinner machine and bay zones, in feet, would be all wall.
const SHALLOWEST: [f64; 3] = [3.0, 10.0, 1.5];

/// A row is a plan that one section can run through.
pub struct Row {
    pub trays: Vec<Tray>,
    /// A zone that is empty in every tray has none.
    pub depths: [Option<f64>; 3],
    /// These are the positions of the great room's trays.
    pub great: Range<usize>,
    /// Whether the plan runs the other way.
    pub is_reversed: bool,
}

/// This is one tray of a row.
#[derive(Debug, Clone, Copy)]
pub struct Tray {
    pub span: [f64; 2],
    pub is_public: bool,
    pub is_dense: bool,
    pub is_double: bool,
    /// These say whether it has a machine zone, a room zone and a bay.
    pub zones: [bool; 3],
}

pub fn rect([left, right]: [f64; 2], [front, back]: [f64; 2]) -> Rect {
    Rect::from_points([(left, front), (right, back)].map(crate::layout::Point::from))
}

/// Walls stand on a grid of thousandths of a foot, so that two ways to work out one wall agree.
pub fn rounded(feet: f64) -> f64 {
    (feet * 1e3).round() / 1e3 + 0.0
}

/// Returns how long a stretch two spans have in common.
pub fn overlap(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[1].min(b[1]) - a[0].max(b[0])).max(0.0)
}

impl Tray {
    pub fn width(&self) -> f64 {
        self.span[1] - self.span[0]
    }
}

impl Row {
    /// A refusal is a clause about the plan.
    pub fn new(plan: &Plan, unit: Unit) -> Result<Self, String> {
        let feet = |length: Length| length.to_f64() * Unit::Feet.per(unit);
        let (count, has) =
            (plan.trays.len(), |tray: usize, feature| plan.trays[tray][feature] == Choice::YES);
        let depths = depths(plan, unit)?;
        let great = great_room(plan)?;
        let private =
            |trays: Range<usize>| trays.filter(|&tray| !has(tray, Feature::PUBLIC)).count();
        let is_reversed = private(0..great.start) > private(great.end..count);

        let (mut trays, mut left) = (Vec::new(), 0.0);
        for place in 0..count {
            let index = if is_reversed { count - 1 - place } else { place };
            let own = &plan.trays[index];
            let span = [left, rounded(left + feet(own[Measure::WIDTH]))];
            if span[1] - span[0] < NARROWEST_TRAY {
                return Err(format!(
                    "tray {} is only {} wide, which is too narrow to use",
                    index + 1,
                    unit.label(own[Measure::WIDTH])
                ));
            }
            trays.push(Tray {
                span,
                is_public: has(index, Feature::PUBLIC),
                is_dense: own[Feature::ROOM] == Choice::DENSE,
                is_double: own[Feature::HEIGHT] == Choice::DOUBLE,
                zones: own.depths().map(|depth| depth != Length::ZERO),
            });
            left = span[1];
        }
        if left > LONGEST || count > MOST_TRAYS {
            return Err(format!(
                "a house has at most {MOST_TRAYS} trays, and is at most {} long",
                unit.label(Length::of(unit.of_feet(LONGEST)))
            ));
        }
        let great = if is_reversed { count - great.end..count - great.start } else { great };
        Ok(Self { trays, depths, great, is_reversed })
    }

    pub fn length(&self) -> f64 {
        self.trays[self.trays.len() - 1].span[1]
    }

    /// Returns the depth of the room zone.
    pub fn depth(&self) -> f64 {
        self.depths[1].unwrap_or_default()
    }

    pub fn great_span(&self) -> [f64; 2] {
        [self.trays[self.great.start].span[0], self.trays[self.great.end - 1].span[1]]
    }

    /// Returns the position in the plan of one of its trays.
    pub fn in_plan(&self, tray: usize) -> usize {
        if self.is_reversed { self.trays.len() - 1 - tray } else { tray }
    }

    /// Returns each unbroken stretch of a zone.
    pub fn runs(&self, zone: usize) -> impl Iterator<Item = Rect> {
        let depth = self.depths[zone].unwrap_or_default();
        let across = [[0.0, depth], [-depth, 0.0], [-self.depth() - depth, -self.depth()]][zone];
        let runs = self
            .trays
            .chunk_by(move |a, b| a.zones[zone] == b.zones[zone])
            .filter(move |run| run[0].zones[zone]);
        runs.map(move |run| rect([run[0].span[0], run[run.len() - 1].span[1]], across))
    }

    pub fn is_double(&self, span: [f64; 2]) -> bool {
        self.trays.iter().any(|tray| tray.is_double && overlap(tray.span, span) > EQUAL)
    }
}

fn depths(plan: &Plan, unit: Unit) -> Result<[Option<f64>; 3], String> {
    let depth = |zone: usize| {
        let all = plan.trays.iter().map(|tray| tray.depths()[zone]);
        let mut all = Vec::from_iter(all.filter(|&depth| zone == 1 || depth != Length::ZERO));
        all.sort();
        all.dedup();
        let name = Feature::ZONES[zone].0.0.name;
        let [least, most] = [SHALLOWEST[zone], DEEPEST].map(|feet| Length::of(unit.of_feet(feet)));
        match all[..] {
            [] => Ok(None),
            [only] if (least..=most).contains(&only) => {
                Ok(Some(rounded(only.to_f64() * Unit::Feet.per(unit))))
            }
            [only] => Err(format!(
                "its {name} zone is {} deep, and a house needs {} to {}",
                unit.label(only),
                unit.label(least),
                unit.label(most)
            )),
            _ => {
                let listed = words::some_of(all.iter().map(|depth| unit.label(depth)).collect(), 3);
                Err(format!(
                    "its {name} zone has the depths {listed}, and one section must run the whole length"
                ))
            }
        }
    };
    Ok([depth(0)?, depth(1)?, depth(2)?])
}

/// A plan that marks no great room has it in its longest stretch of public, open trays.
fn great_room(plan: &Plan) -> Result<Range<usize>, String> {
    let runs = |is_in: &dyn Fn(&crate::plan::Tray) -> bool| {
        let mut start = 0;
        let runs = plan.trays.chunk_by(|a, b| is_in(a) == is_in(b)).filter_map(|run| {
            start += run.len();
            is_in(&run[0]).then(|| start - run.len()..start)
        });
        Vec::from_iter(runs)
    };
    let is_open = |tray: &crate::plan::Tray| tray[Feature::ROOM] == Choice::OPEN;
    match &runs(&|tray| tray[Feature::GREAT_ROOM] == Choice::YES)[..] {
        [only] => match only.clone().find(|&tray| !is_open(&plan.trays[tray])) {
            Some(tray) => Err(format!(
                "tray {} is in the great room and has a dense room, which leaves no open space to live in",
                tray + 1
            )),
            None => Ok(only.clone()),
        },
        [] => {
            let width = |run: &Range<usize>| {
                plan.trays[run.clone()]
                    .iter()
                    .map(|tray| tray[Measure::WIDTH].thousandths())
                    .sum::<u64>()
            };
            let open = runs(&|tray| is_open(tray) && tray[Feature::PUBLIC] == Choice::YES);
            open.into_iter().max_by_key(width).ok_or(
                "it has no great room, and no public tray with an open room to live in".to_owned(),
            )
        }
        [first, second, ..] => Err(format!(
            "its great room is in pieces, as tray {} stands between trays {} and {}",
            first.end + 1,
            first.end,
            second.start + 1
        )),
    }
}
