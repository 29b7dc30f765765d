//! This module is the initial estimation: from walls, chimneys, windows and doors to a partial
//! layout, in the eight steps of Yue, Krishnamurti and Grobler.

use super::patterns::{self, Projection};
use super::thresholds::Thresholds;
use crate::estimate::fit::Site;
use crate::layout::tolerance::EQUAL;
use crate::layout::{Fixture, FixtureKind, Mark, Point, Rect, Side, Sided};

/// Rooms of which the smaller lies this much within the other are one.
const LARGELY: f64 = 0.5;
/// A room is inside the footprint if this share of it is.
const INSIDE: f64 = 0.98;
const MOST_ROUNDS: usize = 8;

/// A stage is what is known after one step.
#[derive(Debug, Clone)]
pub struct Stage {
    pub title: &'static str,
    pub note: String,
    pub rooms: Vec<Rect>,
    pub shows_axes: bool,
}

/// A partial layout holds the rooms that the outside shows.
pub struct Partial<'a> {
    pub site: &'a Site,
    pub limits: Thresholds,
    pub projections: Vec<Projection>,
    /// They lie apart, and inside the footprint.
    pub rooms: Vec<Rect>,
    pub stages: Vec<Stage>,
}

impl<'a> Partial<'a> {
    pub fn of(site: &'a Site, limits: Thresholds) -> Self {
        let projections = patterns::projections(&site.footprint, &limits);
        let mut partial = Self { site, limits, projections, rooms: Vec::new(), stages: Vec::new() };
        let Thresholds { wall, fireplace_room, window_room, useful_space, .. } = limits;
        partial.step(
            "The outline, squared up",
            "Bays and turrets become rectangles, and their windows move onto those.".to_owned(),
            |_| {},
        );
        partial.step(
            "Patterns of the footprint",
            "A corner bulge or a wing of the size of one room is a room.".to_owned(),
            |partial| {
                partial
                    .projections
                    .clone()
                    .into_iter()
                    .for_each(|projection| partial.add(projection.rect));
            },
        );
        partial.step("1. Wall axes", "The outer walls are drawn on through the house, as inner walls tend to lie in line with them.".to_owned(), |_| {});
        let chimneys = match site.chimneys.len() {
            0 => "No chimney is known, so only windows and doors will show where rooms are."
                .to_owned(),
            _ => format!(
                "One in an outer wall gives a room of {fireplace_room} ft square, and one inside gives two."
            ),
        };
        partial.step("2. Rooms at the chimneys", chimneys, Self::add_at_chimneys);
        partial.step(
            "3. Rooms meet the axes",
            format!("A wall within {wall} ft of an axis moves onto it."),
            Self::align,
        );
        partial.step(
            "4. Rooms take in what they cut",
            "A room can hold a window or a door, but no part of one.".to_owned(),
            Self::take_in,
        );
        partial.step(
            "5. Narrow spaces close",
            format!("Less than {useful_space} ft between walls is of no use."),
            |partial| partial.close(useful_space),
        );
        partial.step(
            "6. Those rooms settle",
            "They grow to any wall that leaves no space for another room, until nothing changes."
                .to_owned(),
            Self::settle,
        );
        partial.step(
            "7. Rooms at the other openings",
            format!("Each window or door without a room gets one of {window_room} ft square."),
            Self::add_at_openings,
        );
        partial.step("8. The partial layout", "A room near a corner grows about the axis of its opening. The rest is left to the grammar.".to_owned(), |partial| {
            partial.grow_about_axes();
            partial.close(useful_space);
        });
        partial
    }

    fn step(&mut self, title: &'static str, note: String, work: impl FnOnce(&mut Self)) {
        work(self);
        let shows_axes = title.starts_with(char::is_numeric);
        self.stages.push(Stage { title, note, rooms: self.rooms.clone(), shows_axes });
    }

    pub fn holds(room: &Rect, opening: &Fixture) -> bool {
        room.distance(opening.wall.center()) < EQUAL
    }

    fn is_inside(&self, room: &Rect) -> bool {
        room.width().min(room.height()) > EQUAL && self.site.footprint.share_of(room) > INSIDE
    }

    /// It joins the rooms that it largely overlaps, and gives way to the others.
    fn add(&mut self, mut room: Rect) {
        let is_same = |a: &Rect, b: &Rect| a.overlap(b) >= LARGELY * a.area().min(b.area());
        while let Some(same) = self
            .rooms
            .iter()
            .position(|other| is_same(other, &room) && self.is_inside(&other.union(&room)))
        {
            room = room.union(&self.rooms.remove(same));
        }
        for other in &self.rooms {
            if other.overlaps(&room) {
                let rests = Side::ALL.map(|side| room.with_edge(side.opposite(), other.edge(side)));
                let rests =
                    rests.into_iter().filter(|rest| room.inflate(EQUAL, EQUAL).contains_box(rest));
                let Some(rest) = rests.max_by(|a, b| a.area().total_cmp(&b.area())) else { return };
                room = rest;
            }
        }
        if self.is_inside(&room) {
            self.rooms.push(room);
        }
    }

    /// Moves one wall of a room, unless the room would then leave the house or meet another.
    fn shift(&mut self, room: usize, side: Side, to: f64) {
        let moved = self.rooms[room].with_edge(side, to);
        let meets = |(other, rect): (usize, &Rect)| other != room && rect.overlaps(&moved);
        if self.is_inside(&moved) && !self.rooms.iter().enumerate().any(meets) {
            self.rooms[room] = moved;
        }
    }

    /// Moves each wall of each room to where `target` says.
    fn shift_all(&mut self, target: impl Fn(&Self, &Rect, Side) -> Option<f64>) {
        for (room, side) in
            (0..self.rooms.len()).flat_map(|room| Side::ALL.map(|side| (room, side)))
        {
            if let Some(to) = target(self, &self.rooms[room], side) {
                self.shift(room, side, to);
            }
        }
    }

    /// The outer wall that is nearest to a point.
    fn wall_at(&self, at: Point) -> (Side, Rect) {
        let walls = self.site.footprint.walls.iter().copied();
        walls
            .min_by(|a, b| a.1.distance(at).total_cmp(&b.1.distance(at)))
            .expect("a footprint has walls")
    }

    /// The side of the outer wall that a chimney stands in, if it does.
    pub fn chimney_side(&self, chimney: Point) -> Option<Side> {
        let (side, wall) = self.wall_at(chimney);
        (wall.distance(chimney) < self.limits.useful_space).then_some(side)
    }

    /// A square inside the nearest wall, as far as that is long enough.
    fn square_at(&self, at: Point, size: f64) -> Rect {
        let (side, wall) = self.wall_at(at);
        let stretch = Mark { kind: FixtureKind::Window, at, width: Some(size) }.on(side, wall).wall;
        stretch.strip(side, size)
    }

    fn add_at_chimneys(&mut self) {
        let (site, size) = (self.site, self.limits.fireplace_room);
        for &chimney in &site.chimneys {
            if self.chimney_side(chimney).is_some() {
                self.add(self.square_at(chimney, size));
                continue;
            }
            // The two share the wall that the chimney stands in, which most likely lies on an axis.
            let pair = |side: Side| {
                let off_axis = site
                    .footprint
                    .axes(side)
                    .map(|axis| (axis - side.ends()[0].along(chimney)).abs());
                let square = Rect::new(chimney, chimney).inflate(size / 2.0, size / 2.0);
                let rooms = [side, side.opposite()]
                    .map(|rect| square.translate(rect.outward() * size / 2.0));
                (
                    rooms.iter().filter(|rect| !self.is_inside(rect)).count(),
                    off_axis.fold(size, f64::min),
                    rooms,
                )
            };
            let [along, across] = [Side::Front, Side::Left].map(pair);
            let rooms = if (across.0, across.1) < (along.0, along.1) { across.2 } else { along.2 };
            rooms.into_iter().for_each(|room| self.add(room));
        }
    }

    fn align(&mut self) {
        self.shift_all(|partial, room, side| {
            let distance = |axis: &f64| (axis - room.edge(side)).abs();
            partial
                .site
                .footprint
                .axes(side)
                .filter(|axis| distance(axis) <= partial.limits.wall)
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        });
    }

    fn take_in(&mut self) {
        self.shift_all(|partial, room, side| {
            let wall = room.strip(side, 0.0).inflate(EQUAL, EQUAL);
            let across = partial
                .site
                .openings
                .iter()
                .filter(|opening| opening.side.is_end() != side.is_end());
            let cut =
                across.map(|opening| opening.wall).find(|opening| wall.intersects(opening))?;
            Some(cut.edge(side))
        });
    }

    /// Each wall moves out to the next room or outer wall, if that is nearer than this.
    fn close(&mut self, gap: f64) {
        self.shift_all(|partial, room, side| {
            let ahead = room.strip(side, -gap).inflate(-EQUAL, -EQUAL);
            let outer = partial
                .site
                .footprint
                .walls
                .iter()
                .filter(|wall| wall.0 == side)
                .map(|wall| wall.1);
            let met =
                outer.chain(partial.rooms.iter().copied()).filter(|other| ahead.intersects(other));
            met.map(|other| other.edge(side.opposite()) * side.sign())
                .reduce(f64::min)
                .map(|partial| partial * side.sign())
        });
    }

    fn settle(&mut self) {
        for _ in 0..MOST_ROUNDS {
            let before = self.rooms.clone();
            self.close(self.limits.smallest_room);
            self.take_in();
            if self.rooms == before {
                break;
            }
        }
    }

    fn add_at_openings(&mut self) {
        for opening in &self.site.openings {
            if !self.rooms.iter().any(|room| Self::holds(room, opening)) {
                self.add(self.square_at(
                    opening.wall.center(),
                    self.limits.window_room.max(opening.wall.length()),
                ));
            }
        }
    }

    fn grow_about_axes(&mut self) {
        for opening in &self.site.openings {
            let (centre, wall) = (opening.wall.center(), self.wall_at(opening.wall.center()).1);
            let axis = opening.side.along(centre);
            let half = (axis - wall.span().start).min(wall.span().end - axis);
            let room = self.rooms.iter().position(|room| Self::holds(room, opening));
            let Some(room) = room.filter(|_| 2.0 * half <= self.limits.largest_room) else {
                continue;
            };
            let grown = self.rooms[room]
                .union(&wall.with_span(axis - half..axis + half).strip(opening.side, EQUAL));
            if self.is_inside(&grown) {
                // The rooms of a corner's two walls are one, however little they overlap.
                let is_same = |it: &mut Rect| {
                    let faces_alike = self
                        .site
                        .openings
                        .iter()
                        .any(|other| other.side == opening.side && Self::holds(it, other));
                    Self::holds(it, opening) || it.overlaps(&grown) && !faces_alike
                };
                let joined: Vec<Rect> = self.rooms.extract_if(.., is_same).collect();
                let whole = joined.iter().fold(grown, |all, other| all.union(other));
                if self.is_inside(&whole) { self.add(whole) } else { self.rooms.extend(joined) }
            }
        }
    }
}
