//! This module declares the schemas that are built in.
//!
//! A new field is declared at the end of one of them. It needs a constant only if code asks for it
//! by name. The order of the others is that of saved files, and must not change.

use super::field::{FeatureDeclaration, MeasureDeclaration, Phrase};
use super::{Choice, Dimension, Feature, Field, Item, Measure, Schema};
use crate::layout::Side;

pub static TRAYS: Schema = Schema {
    item: Item::Tray,
    fields: &[
        Field::Measure(Measure::WIDTH),
        Field::Feature(Feature::HEIGHT),
        Field::Feature(Feature::PUBLIC),
        Field::Feature(Feature::GREAT_ROOM),
        Field::Feature(Feature::MACHINE),
        Field::Measure(Measure::MACHINE_DEPTH),
        Field::Feature(Feature::ROOM),
        Field::Measure(Measure::ROOM_DEPTH),
        Field::Feature(Feature::BAY),
        Field::Measure(Measure::BAY_DEPTH),
    ],
};

pub static ROOMS: Schema = Schema {
    item: Item::Room,
    fields: &[
        Field::Measure(Measure::WIDTH),
        Field::Measure(Measure::DEPTH),
        Field::Measure(Measure::AREA),
        Field::Feature(Feature::STAIR),
        Field::Feature(Feature::FIREPLACE),
        Field::Feature(Feature::WINDOW),
        Field::Feature(Feature::ENTRANCE),
        Field::Feature(Feature::at(Side::Front)),
        Field::Feature(Feature::at(Side::Back)),
        Field::Feature(Feature::at(Side::Left)),
        Field::Feature(Feature::at(Side::Right)),
    ],
};

pub static ZONES: Schema = Schema {
    item: Item::Zone,
    fields: &[
        Field::Feature(Feature::KIND),
        Field::Measure(Measure::DEPTH),
        Field::Measure(Measure::FLOORS),
        Field::Feature(Feature::ROOF),
        Field::Measure(Measure::PITCH),
        Field::Measure(Measure::RIDGE),
    ],
};

impl Default for &'static Schema {
    fn default() -> Self {
        &TRAYS
    }
}

impl Item {
    /// Returns the schema that is built in for it.
    pub fn schema(self) -> &'static Schema {
        match self {
            Self::Tray => &TRAYS,
            Self::Room => &ROOMS,
            Self::Zone => &ZONES,
        }
    }
}

impl Choice {
    pub const SINGLE: Self = Self("single");
    pub const DOUBLE: Self = Self("double");
    pub const DENSE: Self = Self("dense");
    pub const OPEN: Self = Self("open");
    pub const EMPTY: Self = Self("empty");
    pub const GABLE: Self = Self("gable");
    pub const SHED: Self = Self("shed");
    pub const FLAT: Self = Self("flat");
}

impl Measure {
    pub const WIDTH: Self = Self(&MeasureDeclaration {
        may_be_zero: false,
        ..MeasureDeclaration::length("width", &[4, 8, 12])
    });
    pub const MACHINE_DEPTH: Self = Self(&MeasureDeclaration::length("machine_depth", &[6, 8]));
    pub const ROOM_DEPTH: Self = Self(&MeasureDeclaration::length("room_depth", &[16]));
    pub const BAY_DEPTH: Self = Self(&MeasureDeclaration::length("bay_depth", &[4]));
    pub const DEPTH: Self = Self(&MeasureDeclaration::length("depth", &[]));
    pub const AREA: Self = Self(&MeasureDeclaration {
        dimension: Dimension::Area,
        ..MeasureDeclaration::length("area", &[])
    });
    pub const FLOORS: Self = Self(&MeasureDeclaration {
        dimension: Dimension::Number,
        may_be_zero: false,
        ..MeasureDeclaration::length("floors", &[1, 2])
    });
    /// A roof rises so much in a run of 12.
    pub const PITCH: Self = Self(&MeasureDeclaration {
        dimension: Dimension::Number,
        ..MeasureDeclaration::length("pitch", &[3, 6, 12])
    });
    /// This is the height of the top of a roof's underside, above the ground floor.
    pub const RIDGE: Self = Self(&MeasureDeclaration::length("ridge", &[]));
}

impl Feature {
    pub const HEIGHT: Self = Self(&FeatureDeclaration {
        phrase: Phrase::Before(&["single-height", "double-height"]),
        ..FeatureDeclaration::choice("height", &[Choice::SINGLE, Choice::DOUBLE])
    });
    pub const PUBLIC: Self = Self(&FeatureDeclaration {
        title_suffix: " end",
        phrase: Phrase::Before(&["public", "private"]),
        badge: Some("P"),
        ..FeatureDeclaration::yes_or_no("public")
    });
    pub const GREAT_ROOM: Self = Self(&FeatureDeclaration {
        phrase: Phrase::After(&["in the great room", "outside the great room"]),
        badge: Some("G"),
        ..FeatureDeclaration::yes_or_no("great_room")
    });
    pub const MACHINE: Self =
        Self(&zone("machine", &[Choice::DENSE, Choice::EMPTY], Measure::MACHINE_DEPTH));
    pub const ROOM: Self = Self(&zone("room", &[Choice::OPEN, Choice::DENSE], Measure::ROOM_DEPTH));
    pub const BAY: Self = Self(&FeatureDeclaration {
        plain: 1,
        ..zone("bay", &[Choice::OPEN, Choice::EMPTY], Measure::BAY_DEPTH)
    });
    pub const STAIR: Self = Self(&FeatureDeclaration::yes_or_no("stair"));
    pub const FIREPLACE: Self = Self(&FeatureDeclaration::yes_or_no("fireplace"));
    pub const WINDOW: Self = Self(&FeatureDeclaration::yes_or_no("window"));
    pub const ENTRANCE: Self = Self(&FeatureDeclaration::yes_or_no("entrance"));

    /// Its choices are in the order of [`Self::ZONES`].
    pub const KIND: Self = Self(&FeatureDeclaration::choice(
        "kind",
        &[Choice("machine"), Choice("room"), Choice("bay")],
    ));
    pub const ROOF: Self =
        Self(&FeatureDeclaration::choice("roof", &[Choice::GABLE, Choice::SHED, Choice::FLAT]));

    /// These are the three zones, from the back of the house to the front, each with its depth.
    pub const ZONES: [(Self, Measure); 3] = [
        (Self::MACHINE, Measure::MACHINE_DEPTH),
        (Self::ROOM, Measure::ROOM_DEPTH),
        (Self::BAY, Measure::BAY_DEPTH),
    ];

    /// Returns the feature that says whether a room reaches as far to that side as any room does.
    pub const fn at(side: Side) -> Self {
        Self(match side {
            Side::Front => &const { at("at_front", Side::Front) },
            Side::Right => &const { at("at_right", Side::Right) },
            Side::Back => &const { at("at_back", Side::Back) },
            Side::Left => &const { at("at_left", Side::Left) },
        })
    }
}

const fn zone(name: &'static str, fills: &'static [Choice], depth: Measure) -> FeatureDeclaration {
    FeatureDeclaration {
        title_suffix: " zone",
        depth: Some(depth),
        ..FeatureDeclaration::choice(name, fills)
    }
}

const fn at(name: &'static str, side: Side) -> FeatureDeclaration {
    FeatureDeclaration { side: Some(side), ..FeatureDeclaration::yes_or_no(name) }
}
