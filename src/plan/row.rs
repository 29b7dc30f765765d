//! This module describes one plan.

use std::sync::Arc;

use super::floors::FloorPlan;
use super::{Field, FieldSlot, Item, Length, Measure, Rooms, Schema, Total, Tray, Unit, Value};
use crate::base::words;
use crate::layout::Side;

/// A plan is a row of 1 to [`super::MAX_TRAYS`] trays, the zones of a section, or the rooms of a layout
/// or a floor plan. Those are its items.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Plan {
    pub id: String,
    /// A layout has none. A section keeps its zones here.
    pub trays: Vec<Tray>,
    pub rooms: Option<Arc<Rooms>>,
}

impl Plan {
    pub fn of_trays(id: impl Into<String>, trays: Vec<Tray>) -> Self {
        Self { id: id.into(), trays, rooms: None }
    }

    pub fn of_rooms(id: String, rooms: Rooms) -> Self {
        Self { id, trays: Vec::new(), rooms: Some(Arc::new(rooms)) }
    }

    pub fn floor_plan(&self) -> Option<&FloorPlan> {
        self.rooms.as_ref()?.floor_plan()
    }

    /// Returns whether the two have the same trays or rooms, whatever their ids.
    pub fn is_same_house(&self, other: &Self) -> bool {
        (&self.trays, &self.rooms) == (&other.trays, &other.rooms)
    }

    /// Returns a floor plan with its rooms measured in a unit. Any other plan stays as it is.
    pub fn measured_in(&self, unit: Unit) -> Self {
        self.floor_plan().map_or_else(
            || self.clone(),
            |plan| Self::of_rooms(self.id.clone(), Rooms::of_floor_plan(plan.clone(), unit)),
        )
    }

    pub fn item(&self) -> Item {
        self.schema().item
    }

    pub fn schema(&self) -> &'static Schema {
        let usual = if self.rooms.is_some() { Item::Room } else { Item::Tray };
        self.trays.first().map_or(usual.schema(), Tray::schema)
    }

    /// How many items it has.
    pub fn len(&self) -> usize {
        self.rooms.as_ref().map_or(self.trays.len(), |rooms| rooms.list.len())
    }

    /// `None` if such items have no such field.
    pub fn value(&self, item: usize, field: Field) -> Option<Value> {
        match &self.rooms {
            Some(rooms) => FieldSlot::of(field).map(|slot| rooms.list[item].value(slot)),
            None => self.schema().position(field).map(|_| self.trays[item].value(field)),
        }
    }

    pub fn label(&self, item: usize) -> Option<&str> {
        Some(&self.rooms.as_ref()?.list[item].label)
    }

    /// The length of the house: the widths of its trays together, or the width of its layout or section.
    pub fn extent(&self) -> Total {
        match &self.rooms {
            Some(rooms) => {
                rooms.list.iter().map(|room| room.edge(Side::Right)).max().into_iter().collect()
            }
            None if self.item() == Item::Zone => {
                self.trays.iter().map(|zone| zone[Measure::DEPTH]).collect()
            }
            None => self.trays.iter().map(|tray| tray[Measure::WIDTH]).collect(),
        }
    }

    /// The floor area. Each zone that is not empty is counted once, whatever its height.
    pub fn area(&self) -> f32 {
        let of_tray = |tray: &Tray| {
            tray[Measure::WIDTH].to_f64() * tray.depths().map(Length::to_f64).iter().sum::<f64>()
        };
        let of_room = |room| match self.value(room, Field::Measure(Measure::AREA)) {
            Some(Value::Length(_, area)) => area.to_f64(),
            _ => 0.0,
        };
        self.trays
            .iter()
            .filter(|_| self.item() == Item::Tray)
            .map(of_tray)
            .chain((0..self.len()).map(of_room))
            .sum::<f64>() as f32
    }

    /// `36′ long`, or for a layout `35′ wide`.
    pub fn span_words(&self, unit: Unit) -> String {
        format!(
            "{} {}",
            unit.label(self.extent()),
            if self.item() == Item::Tray { "long" } else { "wide" }
        )
    }

    /// `5 trays, 36′ long, 720 sq ft`.
    pub fn size_words(&self, unit: Unit) -> String {
        let area = (self.item() != Item::Zone).then(|| format!(", {}", unit.area(self.area())));
        format!("{}, {}{}", self.counted(), self.span_words(unit), area.unwrap_or_default())
    }

    /// `5 trays`, or `7 rooms`.
    pub fn counted(&self) -> String {
        words::counted(self.len(), self.item().word())
    }
}
