//! This module turns a row of trays into a storey. Each zone that is not empty becomes a room.

use super::parts::{STOREY_FEET, polygon};
use super::{Room, Storey, Tray, Zone, ZoneKind};
use crate::layout::Rect;
use crate::plan::{self, Choice, Feature, Field, Measure, Unit};

const KINDS: [ZoneKind; 3] = [ZoneKind::Machine, ZoneKind::Room, ZoneKind::Bay];

impl Storey {
    pub(super) fn of_trays(trays: &[plan::Tray], unit: Unit) -> Self {
        let mut storey = Self { height: unit.of_feet(STOREY_FEET), ..Self::default() };
        trays.iter().for_each(|tray| storey.add_tray(tray));
        storey.add_tray_walls(unit);
        storey
    }

    fn add_tray(&mut self, tray: &plan::Tray) {
        let left = self.trays.last().map_or(0.0, |last| last.span.end);
        let right = left + tray[Measure::WIDTH].to_f64();
        let (first, depths) = (self.rooms.len(), tray.depths());
        let mut back = depths[0].to_f64();
        for (((fill, _), kind), depth) in Feature::ZONES.into_iter().zip(KINDS).zip(depths) {
            if tray[fill] == Choice::EMPTY {
                continue;
            }
            // The height and the great room are those of the room zone alone.
            let in_room =
                |feature: Feature, choice| kind == ZoneKind::Room && tray[feature] == choice;
            let front = back - depth.to_f64();
            self.rooms.push(Room {
                name: Field::Feature(fill).title(),
                label: Field::Feature(fill).word().to_owned(),
                outline: polygon(Rect::new((left, front).into(), (right, back).into())),
                height: self.height
                    * if in_room(Feature::HEIGHT, Choice::DOUBLE) { 2.0 } else { 1.0 },
                purpose: None,
                apartment: None,
                zone: Some(Zone {
                    kind,
                    is_dense: tray[fill] == Choice::DENSE,
                    is_great_room: in_room(Feature::GREAT_ROOM, Choice::YES),
                }),
            });
            back = front;
        }
        self.trays.push(Tray {
            span: left..right,
            is_public: tray[Feature::PUBLIC] == Choice::YES,
            properties: tray
                .schema()
                .declared()
                .iter()
                .map(|&field| (field.word(), tray.value(field).to_string()))
                .collect(),
            rooms: first..self.rooms.len(),
        });
    }
}
