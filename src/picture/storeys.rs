//! This module draws the storeys of a floor plan side by side, and picks out its rooms.

use geo::{Coord, Distance, Euclidean};

use super::dimension_line::FIGURE;
use super::furnished::draw_storey;
use super::room_names::LEAST_FOR_WALLS;
use super::room_names::clear_part;
use super::{Align, Frame, Ink, Pen, Picture, Point, Scale, Type, point, vector};
use crate::layout::Rect;
use crate::layout::tolerance::REACH;
use crate::model::{Model, OpeningKind, Room, Storey, bounds};
use crate::plan::floors::geometry::middle;
use crate::plan::{Plan, Unit};

const STEP: Type = Type::bold(9.5);
/// Storeys stand this many feet apart.
const GAP: f64 = 5.0;
const TITLE_HEIGHT: f32 = 18.0;

/// These are the storeys of one plan, each with its place in a picture.
pub struct DrawnStoreys {
    storeys: Vec<(Storey, Scale)>,
    /// For each room of the plan, these are its storey and its position there.
    rooms: Vec<(usize, usize)>,
    /// All storeys are drawn within these bounds, so that they line up.
    whole: Rect,
    has_titles: bool,
    unit: Unit,
}

impl DrawnStoreys {
    /// Draws at no more than so many pixels for a foot.
    pub fn new(plan: &Plan, model: Model, area: Frame, most: f32, unit: Unit) -> Self {
        let (count, has_titles) =
            (model.storeys.len(), model.storeys.len() > 1 && area.height() > 130.0);
        let whole = model.bounds().inflate(1.0, 1.0);
        let title = if has_titles { TITLE_HEIGHT } else { 0.0 };
        let (width, depth) = (whole.width() + GAP, whole.height() + GAP);
        let fitting = |columns: usize| {
            let rows = count.div_ceil(columns) as f32;
            let (across, down) =
                (columns as f32 * width as f32 - GAP as f32, rows * depth as f32 - GAP as f32);
            (area.width() / across)
                .min((area.height() - rows * title) / down)
                .clamp(0.01, most.max(0.01))
        };
        let columns = (1..=count).max_by(|&a, &b| fitting(a).total_cmp(&fitting(b))).unwrap_or(1);
        let (pixels, rows) = (fitting(columns), count.div_ceil(columns));
        let placed = |(position, storey): (usize, Storey)| {
            let [x, y] = [(position % columns, columns), (position / columns, rows)]
                .map(|(own, all)| own as f32 - (all - 1) as f32 / 2.0);
            let centre = area.center()
                + vector(
                    x * width as f32 * pixels,
                    y * (depth as f32 * pixels + title) - title / 2.0,
                );
            (storey, Scale::new(whole, Frame::new(centre, centre).inflate(1e5, 1e5), pixels))
        };
        let list = plan.rooms.as_ref().map_or(&[][..], |rooms| &rooms.list);
        let numbers = plan.floor_plan().map(|plan| plan.storeys()).unwrap_or_default();
        // A storey keeps its rooms in the order of the file.
        let place = |room: &crate::plan::Room| {
            let earlier =
                list.iter().filter(|other| other.storey == room.storey && other.index < room.index);
            (numbers.partition_point(|&number| number < room.storey), earlier.count())
        };
        Self {
            storeys: model.storeys.into_iter().enumerate().map(placed).collect(),
            rooms: list.iter().map(place).collect(),
            whole,
            has_titles,
            unit,
        }
    }

    pub fn pixels_per_foot(&self) -> f32 {
        self.storeys[0].1.pixels_per_foot
    }

    fn room(&self, item: usize) -> (&Room, Scale) {
        let (storey, scale) = &self.storeys[self.rooms[item].0];
        (&storey.rooms[self.rooms[item].1], *scale)
    }

    /// Returns a large rectangle inside a room.
    pub fn area(&self, item: usize) -> Frame {
        let (room, scale) = self.room(item);
        scale.frame(&clear_part(&room.outline))
    }

    /// Returns how many pixels a point is from a room. Of rooms that overlap, the smaller is nearer.
    pub fn distance(&self, item: usize, at: Point) -> f32 {
        let (room, scale) = self.room(item);
        let feet = Euclidean.distance(&geo::Point(scale.source(at)), &room.outline);
        feet as f32 * scale.pixels_per_foot + (room.bounds().area() * 1e-7) as f32
    }

    pub fn draw(&self, picture: &mut Picture) {
        for (storey, scale) in &self.storeys {
            draw_storey(picture, storey, *scale, self.unit);
            if let Some(name) = storey.name.as_ref().filter(|_| self.has_titles) {
                let around = scale.frame(&self.whole);
                let at = point(around.center().x, around.max.y + TITLE_HEIGHT / 2.0 + 1.0);
                picture.label(
                    FIGURE.fit(name, around.width() + 20.0),
                    at,
                    Align::Centre,
                    FIGURE,
                    Ink::Muted,
                );
            }
        }
    }

    pub fn outline(&self, picture: &mut Picture, item: usize, ink: Ink, pen: Pen) {
        let (room, scale) = self.room(item);
        picture.rings(scale.rings(&room.outline), ink, Some(pen));
    }

    /// Washes a room in the colour of its outline, just above its floor and under its walls.
    pub fn tint(&self, picture: &mut Picture, item: usize, ink: Ink) {
        let ((room, scale), mut floor) = (self.room(item), Picture::default());
        floor.rings(scale.rings(&room.outline), Ink::Card, None);
        let (Ink::Solid(hue), Some(place)) =
            (ink, picture.shapes.iter().rposition(|shape| *shape == floor.shapes[0]))
        else {
            return;
        };
        floor.rings(scale.rings(&room.outline), Ink::Tint(hue), None);
        picture.shapes[place] = floor.shapes.remove(1);
    }

    /// Draws a way from room to room, through the doors, and numbers its steps where there is space.
    pub fn way(&self, picture: &mut Picture, way: &[usize], ink: Ink) {
        let is_large = self.pixels_per_foot() >= LEAST_FOR_WALLS;
        // The way passes under the names.
        let inside = |item: usize| {
            let area = self.area(item);
            area.center()
                + vector(0.0, if is_large { (area.height() / 3.0).min(22.0) } else { 0.0 })
        };
        let (pen, mut numbers) = (Pen::solid(if is_large { 2.0 } else { 1.2 }), Vec::new());
        for pair in way.windows(2) {
            let (from, to) = (inside(pair[0]), inside(pair[1]));
            let [leaving, arriving] =
                self.crossing(pair[0], pair[1]).unwrap_or([from.lerp(to, 0.5); 2]);
            picture.line(&[from, leaving], ink, pen);
            picture.line(&[arriving, to], ink, pen);
            if leaving != arriving {
                picture.line(&[leaving, arriving], ink, Pen::dotted(pen.width));
            }
            numbers.push(arriving);
        }
        let mut disc = |at: Point, radius: f32| {
            picture.fill(Frame::new(at, at).inflate(radius, radius), radius, ink)
        };
        [way.first(), way.last()]
            .into_iter()
            .flatten()
            .for_each(|&end| disc(inside(end), 1.6 * pen.width));
        numbers.retain(|_| is_large);
        numbers.iter().for_each(|&at| disc(at, 7.0));
        for (number, at) in (1..).zip(numbers) {
            picture.label(number.to_string(), at, Align::Centre, STEP, Ink::Card);
        }
    }

    /// Returns where a way leaves one room and enters the next. Only at a stair are those apart.
    fn crossing(&self, from: usize, to: usize) -> Option<[Point; 2]> {
        let [(first, leaving), (second, arriving)] = [from, to].map(|item| self.room(item));
        let (storey, is_level) =
            (&self.storeys[self.rooms[from].0].0, self.rooms[from].0 == self.rooms[to].0);
        let doors = storey
            .openings
            .iter()
            .filter(|door| is_level && door.kind != OpeningKind::Window)
            .map(|door| middle(door.axis));
        let stairs = storey
            .stairs
            .iter()
            .filter(|_| !is_level)
            .map(|stair| bounds(stair).center().to_tuple().into());
        let apart = |at: Coord| {
            [first, second]
                .map(|room| Euclidean.distance(&geo::Point(at), &room.outline))
                .iter()
                .sum::<f64>()
        };
        let (at, apart) =
            doors.chain(stairs).map(|at| (at, apart(at))).min_by(|a, b| a.1.total_cmp(&b.1))?;
        (!is_level || apart < REACH / 2.0 + 0.1).then(|| [leaving.coord(at), arriving.coord(at)])
    }
}
