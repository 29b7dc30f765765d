//! This module makes the drawings of a whole building: plans with their dimensions, a section and elevations.

use super::dimension_line::{FIGURE, TOTAL, measure};
use super::furnished::draw_storey;
use super::{
    Align, Camera, Cut, Frame, Ink, Pen, Picture, Point, Scale, SideOffsets, Size, View, point,
    size, vector, worded,
};
use crate::layout::tolerance::EQUAL;
use crate::layout::{Rect, Side};
use crate::model::elements::Element;
use crate::model::{Model, OpeningKind, Storey, bounds};
use crate::plan::Unit;
use crate::plan::floors::geometry::middle;

/// These pixels around a plan are for its dimensions.
const MARGINS: [f32; 4] = [22.0, 96.0, 58.0, 10.0];
/// A room's wall is in the chain of dimensions if it comes this near to the front, in feet.
const NEAR_THE_FRONT: f64 = 6.0;

fn margins() -> SideOffsets<f32> {
    let [top, right, bottom, left] = MARGINS;
    SideOffsets::new(top, right, bottom, left)
}

/// Returns the bounds that every plan of a building is drawn within, so that they line up.
pub fn extent(model: &Model) -> Rect {
    let chimneys = model.storeys.iter().flat_map(|storey| &storey.chimneys).map(bounds);
    chimneys.fold(model.bounds(), |all, own| all.union(&own)).inflate(0.5, 0.5)
}

/// Returns the pixels that a plan takes with its dimensions.
pub fn plan_size(model: &Model, pixels_per_foot: f32) -> Size {
    extent(model).to_f32().size() * pixels_per_foot
        + size(margins().horizontal(), margins().vertical())
}

/// Draws the storey at a position, with its dimensions, at up to so many pixels for a foot.
pub fn plan(
    picture: &mut Picture,
    model: &Model,
    storey: usize,
    (area, most): (Frame, f32),
    unit: Unit,
) {
    let (own, scale) =
        (&model.storeys[storey], Scale::new(extent(model), area.inner_box(margins()), most));
    small_plan(picture, model, storey, scale, unit);
    for door in own.openings.iter().filter(|opening| opening.kind == OpeningKind::FrontDoor) {
        let (at, out) = (
            scale.coord(middle(door.axis) - door.inward * 0.5),
            vector(-door.inward.x as f32, door.inward.y as f32),
        );
        let corner = |sign: f32| at + out * 13.0 + vector(out.y, -out.x) * 6.0 * sign;
        picture.solid(&[at + out * 3.0, corner(1.0), corner(-1.0)], Ink::Text);
    }
    let (whole, drawn) = (own.bounds(), scale.frame(&extent(model)));
    let [along, across] = chains(own);
    let lines = [(along, drawn.max.y + 24.0, 26.0), (across, drawn.max.x + 12.0, 44.0)];
    for (axis, (mut chain, line, further)) in lines.into_iter().enumerate() {
        let place = |at: f64, line: f32| {
            if axis == 0 {
                point(scale.place((at, 0.0).into()).x, line)
            } else {
                point(line, scale.place((0.0, at).into()).y)
            }
        };
        let ends = [whole.min, whole.max].map(|corner| corner.to_array()[axis]);
        chain.extend(ends);
        chain.sort_by(f64::total_cmp);
        chain.dedup_by(|a, b| *a - *b < 1.5);
        for pair in chain.windows(2).filter(|_| chain.len() > 2) {
            measure(
                picture,
                [place(pair[0], line), place(pair[1], line)],
                worded(pair[1] - pair[0], unit),
                FIGURE,
            );
        }
        let line = if chain.len() > 2 { line + further } else { line };
        measure(picture, ends.map(|end| place(end, line)), worded(ends[1] - ends[0], unit), TOTAL);
    }
}

/// Draws a storey without dimensions, over the outline of the one below.
pub fn small_plan(picture: &mut Picture, model: &Model, storey: usize, scale: Scale, unit: Unit) {
    if let Some(below) =
        storey.checked_sub(1).map(|below| geo::unary_union(model.storeys[below].floors()))
    {
        picture.rings(
            below.iter().flat_map(|part| scale.rings(part)),
            Ink::Faint,
            Some(Pen::dashed(1.0)),
        );
    }
    draw_storey(picture, &model.storeys[storey], scale, unit);
}

/// Draws the ground floor of a house within an area, and beside it any upper floor, if there is room.
pub fn thumbnail(picture: &mut Picture, model: &Model, area: Frame, most: f32, unit: Unit) {
    let (ground, mut whole) = (extent(model), extent(model));
    let upper = model
        .storeys
        .get(1)
        .map(|upper| upper.bounds().inflate(0.5, 0.5))
        .filter(|_| area.height() > 120.0);
    whole.max.y += upper.map_or(0.0, |upper| upper.height() + 1.5);
    let scale = Scale::new(whole, area, most);
    draw_storey(picture, &model.storeys[0], scale, unit);
    if let Some(upper) = upper {
        let place = upper.translate((0.0, ground.max.y + 1.5 - upper.min.y).into());
        draw_storey(picture, &model.storeys[1], Scale::new(upper, scale.frame(&place), most), unit);
    }
}

/// Returns where the walls of a whole house stand: those that meet its front, and its long outer ones.
fn chains(storey: &Storey) -> [Vec<f64>; 2] {
    let (front, rooms) = (
        storey.bounds().min.y,
        storey.rooms.iter().map(|room| room.bounds()).filter(|_| !storey.walls.is_empty()),
    );
    let along = rooms
        .filter(|room| room.min.y < front + NEAR_THE_FRONT)
        .flat_map(|room| [room.min.x, room.max.x]);
    let across = storey
        .walls
        .iter()
        .filter(|wall| wall.is_outer && wall.axis.dy().abs() < EQUAL && wall.axis.dx().abs() > 7.0);
    [along.collect(), across.map(|wall| wall.axis.start.y).collect()]
}

/// Returns the camera that looks straight at a side.
pub fn facing(side: Side) -> Camera {
    Camera::level(90.0 * f64::from(side as u8))
}

/// Returns the building cut across where it shows most: through its stair, or else where it is deepest.
pub fn section(model: &Model, elements: &[Element]) -> View {
    let (ground, whole) = (&model.storeys[0], model.bounds());
    let worth = |x: f64| {
        let holds = |rect: &Rect| rect.x_range().contains(&x);
        let is_in_a_wall = model
            .storeys
            .iter()
            .flat_map(|storey| &storey.rooms)
            .flat_map(|room| room.outline.exterior())
            .any(|corner| (corner.x - x).abs() < 0.8);
        let depth: f64 =
            ground.floors().map(bounds).filter(holds).map(|floor| floor.height()).sum();
        let has_stair = ground
            .flights
            .iter()
            .flatten()
            .chain(&ground.stairs)
            .map(bounds)
            .any(|tread| holds(&tread));
        let rooms = ground.floors().map(bounds).filter(holds).count();
        let is_lived_in = ground.rooms.iter().any(|room| {
            holds(&room.bounds()) && matches!(room.purpose.as_deref(), Some("living" | "dining"))
        });
        depth + f64::from(u8::from(is_lived_in)) * 8.0 - rooms as f64
            + if has_stair { 100.0 } else { 0.0 }
            - if is_in_a_wall { 1000.0 } else { 0.0 }
    };
    let places = (1..200).rev().map(|step| whole.min.x + whole.width() * f64::from(step) / 200.0);
    View::new(
        elements,
        Cut::Before(places.max_by(|&a, &b| worth(a).total_cmp(&worth(b))).unwrap_or_default()),
    )
}

/// Draws a section with its heights, at up to so many pixels for a foot.
pub fn draw_section(
    picture: &mut Picture,
    (view, model): (&View, &Model),
    (area, most): (Frame, f32),
    unit: Unit,
) {
    let (camera, room) =
        (facing(Side::Left), area.inner_box(SideOffsets::new(2.0, 50.0, 2.0, 4.0)));
    let scale = fitting(view, camera, room).min(most);
    view.draw(picture, camera, room.center(), scale);
    let place = view.projection(camera, room.center(), scale);
    let ridges = model.roofs.iter().flat_map(|roof| {
        [roof.over.min, roof.over.max].map(|corner| roof.height_at(corner.to_tuple().into()))
    });
    let heights =
        model.storeys.iter().map(|storey| storey.elevation).chain(ridges.reduce(f64::max));
    let (mut last, x) = (f32::MAX, place((0.0, view.bounds.min.y - 2.0, 0.0).into()).x + 4.0);
    for height in heights {
        let at: Point = point(x, place((0.0, 0.0, height).into()).y);
        if last - at.y > 12.0 {
            picture.line(&[at - vector(8.0, 0.0), at], Ink::Muted, Pen::solid(1.0));
            let words =
                format!("{}{}", if height < 0.0 { "−" } else { "" }, worded(height.abs(), unit));
            last = picture
                .label(words, at + vector(3.0, 0.0), Align::Left, FIGURE, Ink::Muted)
                .center()
                .y;
        }
    }
}

/// Returns the pixels for a foot at which a view fills an area.
pub fn fitting(view: &View, camera: Camera, area: Frame) -> f32 {
    let [width, height] = view.size(camera);
    (area.width() / (width + 4.0)).min(area.height() / height).max(0.01)
}
