//! This module describes a section across a house: its three zones, each with its roof.

use super::{Choice, Feature, Length, Measure, Plan, Tray, Unit, Value, ZONES};

/// A roof is this thick, in feet, at right angles to its slope.
pub const ROOF_THICKNESS: f64 = 0.6;

/// A section has a machine zone, a room zone and a bay zone. Its lengths are in feet.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Section(pub [Zone; 3]);

/// A zone is one part of a section. A shed roof falls away from the line between the machines and the rooms.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Zone {
    pub depth: f64,
    pub floors: f64,
    pub roof: Choice,
    /// This is the rise in a run of 12.
    pub pitch: f64,
    /// The underside of the roof is this high where it is lowest.
    pub eaves: f64,
}

impl Zone {
    /// Returns the height of the roof's underside, so far out from the zone's inner wall.
    pub fn height(&self, out: f64) -> f64 {
        let run =
            if self.roof == Choice::GABLE { out.min(self.depth - out) } else { self.depth - out };
        self.eaves + run * self.pitch / 12.0
    }

    pub fn ridge(&self) -> f64 {
        self.height(0.0).max(self.height(self.depth / 2.0))
    }

    /// Returns where each plane of the roof starts and ends, out from the inner wall.
    pub fn planes(&self) -> Vec<[f64; 2]> {
        let (middle, depth) = (self.depth / 2.0, self.depth);
        if self.roof == Choice::GABLE {
            vec![[0.0, middle], [middle, depth]]
        } else {
            vec![[0.0, depth]]
        }
    }

    /// Returns `gable, 9 in 12`, or `flat`.
    pub fn roof_words(&self) -> String {
        let roof = self.roof.word();
        if self.roof == Choice::FLAT {
            roof.to_owned()
        } else {
            format!("{roof}, {} in 12", self.pitch)
        }
    }
}

impl Section {
    pub fn main(&self) -> &Zone {
        &self.0[1]
    }

    /// Returns it as rules see it.
    pub fn to_plan(self, id: String, unit: Unit) -> Plan {
        let item = |(zone, &kind): (&Zone, &Choice)| {
            let mut item = Tray::blank(&ZONES);
            item.set(Value::Choice(Feature::KIND, kind));
            item.set(Value::Choice(Feature::ROOF, zone.roof));
            item[Measure::DEPTH] = Length::of(unit.of_feet(zone.depth));
            item[Measure::RIDGE] = Length::of(unit.of_feet(zone.ridge()));
            item[Measure::FLOORS] = Length::of(zone.floors);
            item[Measure::PITCH] = Length::of(zone.pitch);
            item
        };
        Plan::of_trays(id, self.0.iter().zip(Feature::KIND.choices()).map(item).collect())
    }

    /// Returns nothing for any other kind of plan.
    pub fn of_plan(plan: &Plan, unit: Unit) -> Option<Self> {
        let items: &[Tray; 3] =
            plan.trays[..].try_into().ok().filter(|_| plan.schema() == &ZONES)?;
        Some(Self(items.each_ref().map(|item| {
            let feet = |measure: Measure| item[measure].to_f64() * Unit::Feet.per(unit);
            let (floors, pitch) = (item[Measure::FLOORS].to_f64(), item[Measure::PITCH].to_f64());
            let zone = Zone {
                depth: feet(Measure::DEPTH),
                floors,
                roof: item[Feature::ROOF],
                pitch,
                eaves: 0.0,
            };
            Zone { eaves: feet(Measure::RIDGE) - zone.ridge(), ..zone }
        })))
    }
}

/// Returns `1`, `1½` or `2`.
pub fn floors_figure(floors: f64) -> String {
    format!("{}{}", floors.floor(), if floors.fract() > 0.0 { "½" } else { "" })
}

pub fn floors_words(floors: f64) -> String {
    format!("{} floor{}", floors_figure(floors), if floors > 1.0 { "s" } else { "" })
}
