//! This module writes a room's name and area where they have space.

use geo::{Area, LinesIter, Polygon};

use super::dimension_line::FIGURE;
use super::{
    Align, Frame, Ink, Picture, Point, Scale, SideOffsets, Size, Type, size, vector, worded_area,
};
use crate::layout::Rect;
use crate::model::{OpeningKind, Room, Storey, bounds};
use crate::plan::Unit;

/// With fewer pixels for a foot, the walls of a traced plan are lines and doors are gaps in them.
pub const LEAST_FOR_WALLS: f32 = 3.5;

const NAME: Type = Type::medium(11.5);
const SMALL_NAME: Type = Type::medium(9.0);
const SMALL_FIGURE: Type = Type::regular(8.5);
/// With fewer pixels for a foot, large names would crowd the furniture.
const LEAST_FOR_LARGE_NAMES: f32 = 10.0;
/// So many places across a room, and along it, are tried for its name.
const PLACES: u8 = 12;

pub fn name(picture: &mut Picture, room: &Room, storey: &Storey, scale: Scale, unit: Unit) {
    if scale.frame(&room.bounds()).size().to_array().iter().any(|&side| side < 11.0) {
        return;
    }
    let area = scale
        .frame(&clear_part(&room.outline))
        .inner_box(SideOffsets::new_all_same(0.25 * scale.pixels_per_foot));
    let (is_small, figure) =
        (scale.pixels_per_foot < LEAST_FOR_WALLS, worded_area(room.outline.unsigned_area(), unit));
    let first_word = room.name.split(' ').next().unwrap_or_default();
    let obstacles = Vec::from_iter(
        obstacles(storey).map(|rect| scale.frame(&rect)).filter(|rect| rect.intersects(&area)),
    );
    let tries = [
        (&*room.name, NAME, Some(FIGURE)),
        (&room.name, SMALL_NAME, Some(SMALL_FIGURE)),
        (&room.name, NAME, None),
        (&room.name, SMALL_NAME, None),
        (first_word, SMALL_NAME, None),
        (&room.label, SMALL_NAME, None),
    ];
    let is_tight = !storey.furniture.is_empty() && scale.pixels_per_foot < LEAST_FOR_LARGE_NAMES;
    let tries = tries
        .into_iter()
        .skip(if is_small { 3 } else { 0 })
        .filter(|(_, face, _)| !is_tight || *face != NAME);
    let placed = tries.enumerate().filter_map(|(rank, (name, face, second))| {
        let needed = size(
            face.width(name).max(second.map_or(0.0, |second| second.width(&figure))) + 2.0,
            face.size + second.map_or(0.0, |second| second.size + 4.0),
        );
        let (covered, at) = free_place(area, needed, &obstacles)?;
        // A shorter label is better than one that stands on furniture, and a part of a word is the last resort.
        Some((covered * 24.0 + (rank * rank) as f32 / 2.0, at, name, face, second))
    });
    let Some((_, at, name, face, second)) = placed.min_by(|a, b| a.0.total_cmp(&b.0)) else {
        return;
    };
    picture.label(
        name,
        at - vector(0.0, second.map_or(0.0, |second| second.size / 2.0 + 1.5)),
        Align::Centre,
        face,
        Ink::Text,
    );
    if let Some(second) = second {
        picture.label(
            figure,
            at + vector(0.0, face.size / 2.0 + 1.5),
            Align::Centre,
            second,
            Ink::Muted,
        );
    }
}

/// Returns the furniture, the steps and the floor that doors swing over, in a furnished storey.
fn obstacles(storey: &Storey) -> impl Iterator<Item = Rect> {
    let doors = storey.openings.iter().filter(|opening| {
        !storey.furniture.is_empty()
            && !matches!(opening.kind, OpeningKind::Window | OpeningKind::Gap)
    });
    let swings = doors.map(|door| {
        bounds(&geo::Line::new(
            door.axis.end,
            door.axis.start + door.inward * door.axis.dx().hypot(door.axis.dy()),
        ))
    });
    let steps = storey.flights.iter().chain(&storey.wells).flatten();
    storey.furniture.iter().map(|piece| &piece.outline).chain(steps).map(bounds).chain(swings)
}

/// Returns the place near the middle of an area where a label covers least, and the share of it that does.
fn free_place(area: Frame, needed: Size, obstacles: &[Frame]) -> Option<(f32, Point)> {
    let spare = (area.size() - needed).to_vector();
    (spare.x > 0.0 && spare.y > 0.0).then_some(())?;
    let steps = || {
        (0..=PLACES)
            .map(|step| f32::from(step) / f32::from(PLACES) - 0.5)
            .filter(|&share| share == 0.0 || !obstacles.is_empty())
    };
    let places = steps().flat_map(|x| steps().map(move |y| vector(x, y))).map(|shares| {
        let at = area.center() + spare.component_mul(shares);
        let label = Frame::new(at, at).inflate(needed.width / 2.0 + 2.0, needed.height / 2.0 + 2.0);
        let covered: f32 = obstacles
            .iter()
            .filter_map(|obstacle| obstacle.intersection(&label))
            .map(|both| both.area())
            .sum();
        (covered / label.area(), shares.length(), at)
    });
    places
        .min_by(|a, b| (a.0 + a.1 * 0.03).total_cmp(&(b.0 + b.1 * 0.03)))
        .map(|(covered, _, at)| (covered, at))
}

/// Returns a large rectangle whose middle lines lie inside a room, for its name to stand in.
pub fn clear_part(outline: &Polygon) -> Rect {
    const TRIES: u8 = 7;
    let around = bounds(outline);
    if outline.unsigned_area() > 0.9 * around.area() {
        return around;
    }
    // Returns the stretch inside the room of a line through a point, along x or along y.
    let chord = |at: [f64; 2], axis: usize| {
        let ends = outline.lines_iter().map(|edge| [edge.start, edge.end].map(<[f64; 2]>::from));
        let crossing =
            ends.filter(|[a, b]| (a[1 - axis] <= at[1 - axis]) != (b[1 - axis] <= at[1 - axis]));
        let cuts = crossing.map(|[a, b]| {
            a[axis]
                + (b[axis] - a[axis]) * (at[1 - axis] - a[1 - axis]) / (b[1 - axis] - a[1 - axis])
        });
        let (before, after): (Vec<f64>, Vec<f64>) = cuts.partition(|&cut| cut < at[axis]);
        (before.len() % 2 == 1).then_some(())?;
        Some(
            (at[axis] - before.into_iter().reduce(f64::max)?)
                .min(after.into_iter().reduce(f64::min)? - at[axis]),
        )
    };
    let part = |number: u8| {
        let [x, y] =
            [number % TRIES, number / TRIES].map(|step| (f64::from(step) + 0.5) / f64::from(TRIES));
        let at = crate::layout::Point::new(
            around.min.x + around.width() * x,
            around.min.y + around.height() * y,
        );
        Some(Rect::new(at, at).inflate(chord(at.to_array(), 0)?, chord(at.to_array(), 1)?))
    };
    let score =
        |part: &Rect| part.width() * part.height().min(part.width()).sqrt() * part.height().sqrt();
    (0..TRIES * TRIES)
        .filter_map(part)
        .max_by(|a, b| score(a).total_cmp(&score(b)))
        .unwrap_or(around)
}
