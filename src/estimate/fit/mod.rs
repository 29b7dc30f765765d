//! This module fits a layout to a real outline.
//!
//! Each outer wall goes to the wall of the footprint that it is nearest, and each window to the room
//! that it is nearest. Least squares then places the inner walls, and the three steps are repeated.
//! A wall that would still cross a window or a door is moved to its jamb.

mod least_squares;
mod site;
mod walls;

use super::outline::left_out;
use crate::layout::tolerance::{CHIMNEY_REACH, EQUAL, NARROWEST_ROOM, NARROWEST_WINDOWED};
use crate::layout::{Fixture, FixtureKind, Layout, Mark, Point, Rect, Side, Sided};
use least_squares::LeastSquares;
pub use site::Site;
use site::mark;
use walls::{Front, MovableWalls};

/// For each round, how far off an equation may be, in feet, before it counts for half.
const LENIENCE: [f64; 4] = [4.0, 2.0, 1.0, 1.0];
/// The weights of the equations are for square feet of error.
const CERTAIN: f64 = 1e6;
const CENTRED: f64 = 8.0;
const IN_LINE: f64 = 1.0;
const AT_A_CHIMNEY: f64 = 3.0;
const STAYING: [f64; 2] = [1e-6, 100.0];
/// By what share of its size a room usually differs from the typical one.
const USUAL_STRETCH: f64 = 0.2;
/// A window further than this from every wall that faces its way belongs to no room.
const REACH: f64 = 6.0;
const JAMB: f64 = 0.05;

/// The freedom says how the walls of a layout may move.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Freedom {
    /// The layout has typical sizes, and lies anywhere.
    Stretching,
    /// It is in place, and its inner walls move only to clear a window.
    Stacking,
}

/// This is a layout after fitting, with how well it fits.
pub struct Fitted {
    pub layout: Layout,
    /// How far it overlaps the outline, as a share of their union.
    pub overlap: f64,
    /// How unlikely it is. See [`Fitting::cost`].
    pub cost: f64,
}

/// A fitting holds the positions of the walls while they are being moved.
struct Fitting<'a> {
    site: &'a Site,
    walls: MovableWalls<'a>,
    /// Where each line is, and where it was at the start.
    places: Vec<f64>,
    start: Vec<f64>,
    /// For each front, the openings in it.
    openings: Vec<Vec<&'a Fixture>>,
}

impl Site {
    /// `None` if a room would be too small or cut off, or a wall would cross a window or a door.
    pub fn fit(&self, layout: &Layout, freedom: Freedom) -> Option<Fitted> {
        let walls = MovableWalls::of(layout);
        let start = match freedom {
            Freedom::Stretching => walls.stretched_over(&self.footprint),
            Freedom::Stacking => walls.lines.iter().map(|line| line.0).collect(),
        };
        let mut fitting =
            Fitting { site: self, walls, places: start.clone(), start, openings: Vec::new() };
        for lenience in LENIENCE {
            fitting.round(freedom, lenience);
        }
        let fitted = fitting.finished()?;
        let is_whole =
            freedom == Freedom::Stacking || fitted.is_connected() || !layout.is_connected();
        is_whole.then(|| {
            let overlap = self.outline.fit(&fitted.spaces());
            Fitted { cost: fitting.cost(&fitted, overlap), overlap, layout: fitted }
        })
    }
}

impl Fitting<'_> {
    fn round(&mut self, freedom: Freedom, lenience: f64) {
        let mut pins: Vec<Option<f64>> =
            (0..self.places.len()).map(|line| self.outer_place(line)).collect();
        let mut equations = self.proportions(freedom);
        self.settle(&pins, &equations);
        self.share_openings();
        if freedom == Freedom::Stretching {
            self.add_symmetries(&mut equations, lenience);
        }
        self.settle(&pins, &equations);
        // Moving one wall may push the next into a window.
        while let Some((line, jamb)) = self.crossing().find(|&(line, _)| pins[line].is_none()) {
            pins[line] = Some(jamb);
            self.settle(&pins, &equations);
        }
    }

    fn settle(&mut self, pins: &[Option<f64>], equations: &LeastSquares) {
        let mut equations = equations.clone();
        for (line, pin) in pins.iter().enumerate() {
            pin.iter().for_each(|&at| equations.add_equation(&[(line, 1.0)], at, CERTAIN));
        }
        self.places = equations
            .solve()
            .into_iter()
            .zip(pins)
            .map(|(free, pin)| pin.unwrap_or(free))
            .collect();
    }

    /// The footprint's wall that an outer line goes to: the one that faces the most of it, and is near.
    fn outer_place(&self, line: usize) -> Option<f64> {
        let fronts = || self.walls.fronts.iter().filter(|front| front.line == line);
        let appeal = |&(side, wall): &(Side, Rect)| {
            let faced = fronts().filter(|front| front.side == side).map(|front| {
                let (own, theirs) = (front.wall(&self.places), wall.span());
                let [start, end] = side.ends().map(|end| own.edge(end));
                (end.min(theirs.end) - start.max(theirs.start)).max(0.0)
            });
            let distance = (wall.edge(side) - self.places[line]).abs();
            (faced.sum::<f64>() / (1.0 + (distance / REACH).powi(4)), wall.edge(side))
        };
        let best = self.site.footprint.walls.iter().map(appeal).max_by(|a, b| a.0.total_cmp(&b.0));
        best.filter(|&(appeal, _)| appeal > 1.0).map(|(_, at)| at)
    }

    /// Each room keeps the size that it started with.
    fn proportions(&self, freedom: Freedom) -> LeastSquares {
        let mut equations = LeastSquares::new(self.places.len());
        for (line, &at) in self.start.iter().enumerate() {
            equations.add_equation(&[(line, 1.0)], at, STAYING[freedom as usize]);
        }
        for room in 0..self.walls.layout.rooms.len() {
            for side in [Side::Front, Side::Left] {
                let [low, high] = [side, side.opposite()].map(|it| self.walls.line(room, it));
                let size = self.start[high] - self.start[low];
                equations.add_equation(
                    &[(high, 1.0), (low, -1.0)],
                    size,
                    (USUAL_STRETCH * size).powi(-2),
                );
            }
        }
        equations
    }

    /// Windows are centred in their walls, walls stay in line, and chimneys stand in walls. An equation
    /// that is far from met is most likely wrong, and so counts for less.
    fn add_symmetries(&self, equations: &mut LeastSquares, lenience: f64) {
        let mut add = |sum: &[(usize, f64)], target: f64, weight: f64| {
            let error =
                sum.iter().map(|&(line, factor)| factor * self.places[line]).sum::<f64>() - target;
            equations.add_equation(sum, target, weight / (1.0 + (error / lenience).powi(2)));
        };
        for (front, axis) in self.axes() {
            add(&front.ends.map(|line| (line, 0.5)), axis, CENTRED);
        }
        let lines = &self.walls.lines;
        for (line, (at, side)) in lines.iter().enumerate() {
            let in_line =
                |it: &(f64, Side)| it.1.is_end() == side.is_end() && (it.0 - at).abs() < EQUAL;
            if let Some(other) = lines[..line].iter().rposition(in_line) {
                add(&[(line, 1.0), (other, -1.0)], 0.0, IN_LINE);
            }
        }
        for &chimney in &self.site.chimneys {
            if let Some((room, side, _)) = self.hearths(chimney).first() {
                add(
                    &[(self.walls.line(*room, *side), 1.0)],
                    side.ends()[0].along(chimney),
                    AT_A_CHIMNEY,
                );
            }
        }
    }

    /// The walls within reach of a chimney, in rooms that have a fireplace, the nearest first.
    fn hearths(&self, chimney: Point) -> Vec<(usize, Side, f64)> {
        let layout = self.walls.layout;
        let fireplaces =
            layout.fixtures.iter().filter(|fixture| fixture.kind == FixtureKind::Fireplace);
        let walls = fireplaces.filter_map(|fixture| layout.room_of(fixture)).flat_map(|room| {
            let rect = self.walls.rect(room, &self.places);
            Side::ALL.map(|side| (room, side, rect.strip(side, 0.0).distance(chimney)))
        });
        let mut walls: Vec<_> = walls.filter(|wall| wall.2 < CHIMNEY_REACH).collect();
        walls.sort_by(|a, b| a.2.total_cmp(&b.2));
        walls
    }

    /// The front door goes to the room that has it in the layout.
    fn share_openings(&mut self) {
        let MovableWalls { layout, fronts, .. } = &self.walls;
        let hall = layout.hall();
        self.openings = vec![Vec::new(); fronts.len()];
        for opening in &self.site.openings {
            let own = hall.filter(|_| opening.kind == FixtureKind::FrontDoor);
            let facing = fronts.iter().enumerate().filter(|(_, front)| {
                front.side == opening.side && own.is_none_or(|own| own == front.room)
            });
            let distances = facing.map(|(index, front)| {
                (index, front.wall(&self.places).distance(opening.wall.center()))
            });
            let nearest = distances.min_by(|a, b| a.1.total_cmp(&b.1));
            if let Some((front, _)) =
                nearest.filter(|&(_, distance)| own.is_some() || distance < REACH)
            {
                self.openings[front].push(opening);
            }
        }
    }

    /// Each front that has openings, with the middle of them all.
    fn axes(&self) -> impl Iterator<Item = (&Front, f64)> {
        self.walls.fronts.iter().zip(&self.openings).filter_map(|(front, openings)| {
            let centres =
                || openings.iter().map(|opening| opening.side.along(opening.wall.center()));
            Some((front, centres().reduce(f64::min)?.midpoint(centres().reduce(f64::max)?)))
        })
    }

    /// The lines that cut an opening off from its front, each with where it would be clear.
    fn crossing(&self) -> impl Iterator<Item = (usize, f64)> + use<> {
        let mut crossing = Vec::new();
        for (front, openings) in self.walls.fronts.iter().zip(&self.openings) {
            for (end, line) in front.side.ends().into_iter().zip(front.ends) {
                let jambs =
                    openings.iter().map(|opening| opening.wall.edge(end) * end.sign() + JAMB);
                let jamb = jambs
                    .reduce(f64::max)
                    .filter(|&jamb| jamb > self.places[line] * end.sign() + EQUAL);
                crossing.extend(jamb.map(|jamb| (line, jamb * end.sign())));
            }
        }
        crossing.into_iter()
    }

    fn finished(&self) -> Option<Layout> {
        let rooms = self.walls.layout.rooms.len();
        let rects = Vec::from_iter((0..rooms).map(|room| self.walls.rect(room, &self.places)));
        let is_sound = rects.iter().enumerate().all(|(index, rect)| {
            rect.width().min(rect.height()) > NARROWEST_ROOM
                && rects[..index].iter().all(|other| !other.overlaps(rect))
        });
        is_sound.then_some(())?;
        let mut layout = self.walls.layout_at(&self.places);
        let is_clear = |fixture: &Fixture| {
            rects.iter().any(|rect| {
                rect.inflate(EQUAL, EQUAL)
                    .contains_box(&fixture.wall.inflate(EQUAL / 2.0, EQUAL / 2.0))
            })
        };
        let mut lost = self.site.lost + layout.place(self.site.openings.iter().map(mark));
        layout.fixtures.iter().all(is_clear).then_some(())?;
        let placed = layout.fixtures.len() + self.site.sidelights.len();
        layout.place(self.site.sidelights.iter().copied());
        layout.fixtures.retain(is_clear);
        lost += placed - layout.fixtures.len();
        for &at in &self.site.chimneys {
            // Rooms that stand back to back share it.
            let hearths = self.hearths(at);
            let sharing = hearths.iter().filter(|hearth| hearth.2 < hearths[0].2 + EQUAL).take(2);
            let fireplace = Mark { kind: FixtureKind::Fireplace, at, width: None };
            layout.fixtures.extend(
                sharing.map(|&(room, side, _)| fireplace.on(side, rects[room].strip(side, 0.0))),
            );
        }
        self.walls.join(&mut layout);
        layout.assumed.extend(left_out(lost));
        Some(layout)
    }

    /// The weights are ours. One unit is about as surprising as an outer wall without a window.
    fn cost(&self, fitted: &Layout, overlap: f64) -> f64 {
        let misfit = 60.0 * (1.0 - overlap);
        let off_centre = self.axes().map(|(front, axis)| {
            let middle = self.places[front.ends[0]].midpoint(self.places[front.ends[1]]);
            (1.0 + (middle - axis).powi(2) * 2.0).ln().min(2.5)
        });
        let has_windows =
            self.site.openings.iter().any(|opening| opening.kind == FixtureKind::Window);
        let uneven = self.walls.fronts.iter().zip(&self.openings).map(|(front, openings)| {
            let windows =
                openings.iter().filter(|opening| opening.kind == FixtureKind::Window).count();
            let is_blank = openings.is_empty()
                && has_windows
                && front.wall(&self.places).length() > NARROWEST_WINDOWED;
            f64::from(u8::from(is_blank)) + 0.6 * windows.saturating_sub(1) as f64
        });
        let homeless = 2.0
            * (self.site.openings.len() - self.openings.iter().map(Vec::len).sum::<usize>()) as f64;
        let stretched =
            self.walls.layout.rooms.iter().zip(&fitted.rooms).flat_map(|(typical, real)| {
                [Side::Front, Side::Left]
                    .map(|side| (real.rect.reach(side) / typical.rect.reach(side)).ln())
            });
        let stretched = stretched.map(|stretch| 0.15 * (stretch / USUAL_STRETCH).powi(2));
        let cold = self
            .site
            .chimneys
            .iter()
            .map(|&chimney| self.hearths(chimney).first().map_or(3.0, |hearth| hearth.2 / 2.0));
        misfit + homeless + off_centre.chain(uneven).chain(stretched).chain(cold).sum::<f64>()
    }
}
