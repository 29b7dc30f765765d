//! This module draws a plan large, with its dimensions and the numbers of its trays.

use super::dimension_line::{FIGURE, TOTAL, measure};
use super::section::SectionDiagram;
use super::trays::{MOST_PIXELS_PER_FOOT, TrayFloor};
use super::{Align, Floor, Frame, Ink, Interior, Picture, SideOffsets, frame, point};
use crate::base::words::spoken;
use crate::model::Model;
use crate::plan::section::Section;
use crate::plan::{Length, Plan, Total, Unit};

const PROPERTY_ROW: f32 = 14.0;
/// This is in pixels for a foot.
const MOST_FOR_FLOOR_PLANS: f32 = 16.0;

pub fn dimensioned(picture: &mut Picture, plan: &Plan, area: Frame, unit: Unit) -> Floor {
    dimensioned_at(picture, plan, area, unit, largest_scale(plan, unit))
}

fn largest_scale(plan: &Plan, unit: Unit) -> f32 {
    if plan.floor_plan().is_some() {
        MOST_FOR_FLOOR_PLANS
    } else {
        MOST_PIXELS_PER_FOOT * unit.feet()
    }
}

/// Draws plans in equal columns, all at the largest scale at which each fits.
pub fn side_by_side(picture: &mut Picture, plans: &[&Plan], area: Frame, unit: Unit) -> Vec<Floor> {
    let width = area.width() / plans.len() as f32;
    let draw = |picture: &mut Picture, most: f32| {
        let floor = |(place, plan): (usize, &&Plan)| {
            let column = frame(area.min.x + width * place as f32, area.min.y, width, area.height());
            if plan.rooms.is_none() || plan.floor_plan().is_some() {
                return dimensioned_at(picture, plan, column, unit, most);
            }
            let floor = Floor::of_layout(
                plan,
                Model::of_plan(plan, unit).storeys.swap_remove(0),
                column.inflate(-8.0, -8.0),
                most,
            );
            floor.draw(picture);
            floor
        };
        Vec::from_iter(plans.iter().enumerate().map(floor))
    };
    let most = plans.iter().map(|plan| largest_scale(plan, unit)).fold(0.0, f32::max);
    let common = draw(&mut Picture::default(), most).iter().map(Floor::scale).fold(most, f32::min);
    draw(picture, common)
}

fn dimensioned_at(picture: &mut Picture, plan: &Plan, area: Frame, unit: Unit, most: f32) -> Floor {
    if let Some(floor) = Floor::of_floor_plan(plan, area.inflate(-6.0, -4.0), most, unit) {
        floor.draw(picture);
        return floor;
    } else if let Some(section) = Section::of_plan(plan, unit) {
        let diagram = SectionDiagram::new(section, area.inflate(-8.0, -22.0));
        diagram.draw(picture);
        diagram.label(picture, unit);
        return Floor::Section(diagram);
    }
    let storey = Model::of_plan(plan, unit).storeys.swap_remove(0);
    if storey.trays.is_empty() {
        let scale = Interior::new(unit).draw_legibly(picture, &storey, area);
        return Floor::of_rooms(plan, storey, scale);
    }
    let names = Vec::from_iter(storey.trays[0].properties.iter().map(|(name, _)| spoken(name)));
    // The rows of declared fields take at most a third of the height.
    let names = &names[..names.len().min((area.height() / 3.0 / PROPERTY_ROW) as usize)];
    let left = names
        .iter()
        .map(|name| FIGURE.width(name) + 12.0)
        .fold(8.0, f32::max)
        .min(area.width() / 4.0);
    let is_wide = area.width() > 400.0;
    let margins = SideOffsets::new(
        50.0,
        if is_wide { 100.0 } else { 56.0 },
        18.0 + PROPERTY_ROW * names.len() as f32,
        left,
    );
    let floor = TrayFloor::at_most(most, storey, area.inner_box(margins));
    floor.draw(picture);
    let trays = &floor.storey.trays;
    let whole = floor.area(0..trays.len());
    let length: Total = trays.iter().map(|tray| Length::of(tray.width())).collect();
    let y = whole.min.y - 33.0;
    measure(picture, [point(whole.min.x, y), point(whole.max.x, y)], unit.label(length), TOTAL);
    (0..trays.len()).for_each(|position| label_tray(picture, &floor, position, unit));
    for (row, name) in names.iter().enumerate() {
        let y = whole.max.y + 20.0 + PROPERTY_ROW * (row + 1) as f32;
        picture.label(
            FIGURE.fit(name, left - 8.0),
            point(whole.min.x - 6.0, y),
            Align::Right,
            FIGURE,
            Ink::Muted,
        );
        for (position, tray) in trays.iter().enumerate() {
            let slice = floor.area(position..position + 1);
            let value = FIGURE.fit(&spoken(&tray.properties[row].1), slice.width() - 2.0);
            picture.label(value, point(slice.center().x, y), Align::Centre, FIGURE, Ink::Text);
        }
    }

    // The spine is at y = 0.
    let bounds = floor.storey.bounds();
    let depth: Total = [bounds.max.y, -bounds.min.y].into_iter().map(Length::of).collect();
    if is_wide {
        label_depths(picture, &floor, whole.max.x + 14.0, unit);
    }
    let x = whole.max.x + if is_wide { 58.0 } else { 14.0 };
    measure(picture, [point(x, whole.min.y), point(x, whole.max.y)], unit.label(depth), TOTAL);
    Floor::Trays(floor)
}

/// Writes a tray's width above it, and its number below it.
fn label_tray(picture: &mut Picture, floor: &TrayFloor, position: usize, unit: Unit) {
    let slice = floor.area(position..position + 1);
    let (y, width) = (slice.min.y - 13.0, Length::of(floor.storey.trays[position].width()));
    measure(picture, [point(slice.min.x, y), point(slice.max.x, y)], unit.label(width), FIGURE);
    if slice.width() >= 13.0 || (position + 1).is_multiple_of(5) {
        let below = point(slice.center().x, slice.max.y + 20.0);
        picture.label((position + 1).to_string(), below, Align::Centre, FIGURE, Ink::Muted);
    }
}

/// Writes the depths of the zones beside the plan, as the tray with the most of them has them.
fn label_depths(picture: &mut Picture, floor: &TrayFloor, x: f32, unit: Unit) {
    let trays = 0..floor.storey.trays.len();
    let fullest = trays.max_by_key(|&position| floor.zones(position).count()).unwrap_or(0);
    for (room, _, area) in floor.zones(fullest).filter(|(.., area)| area.height() > 11.0) {
        let depth = unit.label(Length::of(room.bounds().height()));
        measure(picture, [point(x, area.min.y), point(x, area.max.y)], depth, FIGURE);
    }
}
