//! This module holds a layout with its sizes set free: the walls that can move, and which rooms go
//! with each.

use super::super::footprint::Footprint;
use crate::layout::tolerance::EQUAL;
use crate::layout::{Layout, OpeningPlace, Point, Rect, Side, Sided};

/// This is a layout whose walls lie on lines that can move.
pub struct MovableWalls<'a> {
    pub layout: &'a Layout,
    /// For each room and side, its line.
    edges: Vec<[usize; 4]>,
    /// Where each line is in the layout, and a side that it is parallel to.
    pub lines: Vec<(f64, Side)>,
    pub fronts: Vec<Front>,
}

/// A front is a stretch of one room's outer wall.
pub struct Front {
    pub room: usize,
    pub side: Side,
    pub line: usize,
    /// The lines at its start and its end.
    pub ends: [usize; 2],
}

impl<'a> MovableWalls<'a> {
    pub fn of(layout: &'a Layout) -> Self {
        let rects = layout.spaces();
        let all = || (0..rects.len()).flat_map(|room| Side::ALL.map(|side| (room, side)));
        let wall = |(room, side): (usize, Side)| rects[room].strip(side, 0.0);
        let is_inner = Vec::from_iter(all().map(|(room, side)| {
            rects
                .iter()
                .any(|other| rects[room].shared(other).is_some_and(|shared| shared.0 == side))
        }));
        // Inner walls that run back in one line move as one. If those across them did too, the two
        // sides of a house could not differ. If neither did, their crossing would open a hole.
        let are_tied = |a: (usize, Side), b: (usize, Side)| {
            let runs_on = !a.1.is_end()
                && !b.1.is_end()
                && [a, b].iter().any(|&(room, side)| is_inner[4 * room + side as usize])
                && wall(a).inflate(EQUAL, EQUAL).intersects(&wall(b));
            runs_on
                || a.1 == b.1.opposite()
                    && rects[a.0].shared(&rects[b.0]).is_some_and(|shared| shared.0 == a.1)
        };
        let (mut edges, mut lines) = (vec![[usize::MAX; 4]; rects.len()], Vec::new());
        for first in all() {
            if edges[first.0][first.1 as usize] == usize::MAX {
                let mut waiting = vec![first];
                while let Some(edge) = waiting.pop() {
                    edges[edge.0][edge.1 as usize] = lines.len();
                    waiting.extend(all().filter(|&it| {
                        edges[it.0][it.1 as usize] == usize::MAX && are_tied(edge, it)
                    }));
                }
                lines.push((rects[first.0].edge(first.1), first.1));
            }
        }
        let front = |room: usize, side: Side, part: Rect| {
            let end = |end: Side| {
                let is_there = |&edge: &(usize, Side)| {
                    edge.1.is_end() == end.is_end()
                        && wall(edge).inflate(EQUAL, EQUAL).intersects(&part.strip(end, 0.0))
                };
                let mut candidates =
                    [(room, end)].into_iter().chain(all().filter(|edge| edge.1 == end.opposite()));
                let (room, side) = candidates.find(is_there).unwrap_or((room, end));
                edges[room][side as usize]
            };
            Front { room, side, line: edges[room][side as usize], ends: side.ends().map(end) }
        };
        let fronts = (0..rects.len()).flat_map(|room| {
            layout.outer_walls_of(room).into_iter().map(move |(side, part)| (room, side, part))
        });
        let fronts = fronts.map(|(room, side, part)| front(room, side, part)).collect();
        Self { layout, edges, lines, fronts }
    }

    pub fn line(&self, room: usize, side: Side) -> usize {
        self.edges[room][side as usize]
    }

    /// The lines where they lie if the whole is stretched over a footprint.
    pub fn stretched_over(&self, footprint: &Footprint) -> Vec<f64> {
        let bounds = self.layout.bounds();
        let place = |&(at, side): &(f64, Side)| {
            let start = if side.is_end() { Side::Front } else { Side::Left };
            footprint.bounds.edge(start)
                + (at - bounds.edge(start)) * footprint.bounds.reach(side) / bounds.reach(side)
        };
        self.lines.iter().map(place).collect()
    }

    pub fn rect(&self, room: usize, places: &[f64]) -> Rect {
        let [front, right, back, left] = self.edges[room].map(|line| places[line]);
        Rect::new(Point::new(left, front), Point::new(right, back))
    }

    /// Gives the fitted layout its ways between rooms. They come last, to keep clear of fireplaces.
    pub fn join(&self, layout: &mut Layout) {
        for opening in &self.layout.openings {
            if let [a, b] = *self.layout.rooms_at(&opening.wall) {
                layout.join(
                    a,
                    b,
                    if opening.has_door { OpeningPlace::Door(None) } else { OpeningPlace::Whole },
                );
            }
        }
    }

    /// Its rooms and stairs with the lines in these places.
    pub fn layout_at(&self, places: &[f64]) -> Layout {
        let mut layout = Layout { rooms: self.layout.rooms.clone(), ..Layout::default() };
        layout
            .rooms
            .iter_mut()
            .enumerate()
            .for_each(|(index, room)| room.rect = self.rect(index, places));
        for stair in &self.layout.stairs {
            let Some(&room) = self.layout.rooms_at(stair).first() else { continue };
            let (old, new) = (self.layout.rooms[room].rect, layout.rooms[room].rect);
            // It keeps its size, and stays in its corner.
            let corner = [Side::Left, Side::Front].map(|side| {
                let gap = |side: &Side| (old.edge(*side) - stair.edge(*side)).abs();
                if gap(&side) <= gap(&side.opposite()) { side } else { side.opposite() }
            });
            let strip =
                |rect: Rect, side: Side| rect.strip(side, stair.reach(side).min(rect.reach(side)));
            layout.stairs.push(corner.into_iter().fold(new, strip));
        }

        layout
    }
}

impl Front {
    pub fn wall(&self, places: &[f64]) -> Rect {
        let ([start, end], at) = (self.ends.map(|line| places[line]), places[self.line]);
        let corners =
            if self.side.is_end() { [(start, at), (end, at)] } else { [(at, start), (at, end)] };
        Rect::from_points(corners.map(Point::from))
    }
}
