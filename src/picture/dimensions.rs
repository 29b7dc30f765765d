//! This module draws a plan large, with its dimensions and the numbers of its trays.

use super::dimension_line::{FIGURE, TOTAL, measure};
use super::trays::TrayFloor;
use super::{Align, Floor, Frame, Ink, Interior, Picture, SideOffsets, point};
use crate::model::Model;
use crate::plan::{Length, Plan, Total, Unit};

pub fn dimensioned(picture: &mut Picture, plan: &Plan, area: Frame, unit: Unit) -> Floor {
    let storey = Model::of_plan(plan, unit).storeys.swap_remove(0);
    if storey.trays.is_empty() {
        let scale = Interior::new(unit).draw_legibly(picture, &storey, area);
        return Floor::of_rooms(plan, storey, scale);
    }
    let floor =
        TrayFloor::large(storey, area.inner_box(SideOffsets::new(50.0, 56.0, 16.0, 8.0)), unit);
    floor.draw(picture);
    let trays = &floor.storey.trays;
    let whole = floor.area(0..trays.len());
    let length: Total = trays.iter().map(|tray| Length::of(tray.width())).collect();
    let y = whole.min.y - 33.0;
    measure(picture, [point(whole.min.x, y), point(whole.max.x, y)], unit.label(length), TOTAL);
    (0..trays.len()).for_each(|position| label_tray(picture, &floor, position, unit));

    // The spine is at y = 0.
    let bounds = floor.storey.bounds();
    let depth: Total = [bounds.max.y, -bounds.min.y].into_iter().map(Length::of).collect();
    let x = whole.max.x + 14.0;
    measure(picture, [point(x, whole.min.y), point(x, whole.max.y)], unit.label(depth), TOTAL);
    Floor::Trays(floor)
}

/// Writes a tray's width above it, its number below it, and the depth of each zone in it.
fn label_tray(picture: &mut Picture, floor: &TrayFloor, position: usize, unit: Unit) {
    let slice = floor.area(position..position + 1);
    let (y, width) = (slice.min.y - 13.0, Length::of(floor.storey.trays[position].width()));
    measure(picture, [point(slice.min.x, y), point(slice.max.x, y)], unit.label(width), FIGURE);
    if slice.width() >= 13.0 || (position + 1).is_multiple_of(5) {
        let below = point(slice.center().x, slice.max.y + 20.0);
        picture.label((position + 1).to_string(), below, Align::Centre, FIGURE, Ink::Muted);
    }
    for (room, zone, area) in floor.zones(position) {
        let words = unit.label(Length::of(room.bounds().height()));
        if FIGURE.width(&words) + 4.0 < area.width() && area.height() > 12.0 {
            let at = point(area.center().x, area.center().y.min(area.min.y + 11.0));
            picture.label(
                words,
                at,
                Align::Centre,
                FIGURE,
                if zone.is_dense { Ink::Card } else { Ink::Muted },
            );
        }
    }
}
