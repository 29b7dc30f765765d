//! This module finds which spaces each door joins, which meet without a wall, and where the windows are.
//! Lengths are in metres.

use geo::{Coord, Intersects, Line, MinimumRotatedRect, MultiPoint, Vector2DOps};
use rustc_hash::FxHashSet;

use super::model::{GLOBAL_ID, Id, Kind, Model, OVERALL_WIDTH};
use super::solid::{Solid, rounded, rounded_point};
use super::spaces::Space;
use crate::base::{Problem, words};
use crate::plan::floors::geometry::{beside, length, middle};
use crate::plan::floors::parts::{Door, Feature, FeatureKind};

/// A space is looked for this far to each side of a door, in so many steps.
const REACH: f64 = 0.9;
const STEPS: i32 = 45;
/// One can walk through an opening that is this wide and high, and starts no further up.
const NARROWEST: f64 = 0.6;
const LOWEST: f64 = 1.7;
const HIGHEST_SILL: f64 = 0.4;
/// Spaces meet if they are no further apart. A wall between them is looked for at waist height.
const MEETING: f64 = 0.04;
const WAIST: f64 = 1.0;
const SAMPLE: f64 = 0.1;

/// A hole is a door, a window or an empty opening.
struct Hole {
    guid: Option<String>,
    centre: Coord,
    /// This unit vector runs along its wall.
    along: Coord,
    width: f64,
    bottom: f64,
    top: f64,
}

/// These are the holes and the walls of a whole model.
pub struct Openings {
    /// Each comes with whether it has been found beside a space.
    doors: Vec<(Hole, bool)>,
    empty: Vec<Hole>,
    windows: Vec<Hole>,
    /// They are costly, so they are made only if two spaces meet.
    walls: Option<Vec<Solid>>,
}

impl Openings {
    pub fn new(model: &mut Model<'_>, remarks: &mut Vec<String>) -> Result<Self, Problem> {
        let (doors, windows) = (model.all(Kind::Door), model.all(Kind::Window));
        let filled = FxHashSet::from_iter(
            doors.iter().chain(&windows).filter_map(|&id| model.holder(id, Kind::Opening)),
        );
        let mut empty = model.all(Kind::Opening);
        empty.retain(|id| !filled.contains(id) && model.holder(*id, Kind::Wall).is_some());
        let mut holes = |ids: &[Id]| {
            ids.iter()
                .filter_map(|&id| Hole::new(model, id).transpose())
                .collect::<Result<Vec<_>, _>>()
        };
        let (found, empty, windows) = (holes(&doors)?, holes(&empty)?, holes(&windows)?);
        let shapeless = doors.len() - found.len();
        remarks.extend((shapeless > 0).then(|| {
            format!("has {} without a shape, left out", words::counted(shapeless, "door"))
        }));
        Ok(Self {
            doors: found.into_iter().map(|door| (door, false)).collect(),
            empty,
            windows,
            walls: None,
        })
    }

    /// Counts the doors that stand beside no space of any building so far.
    pub fn stray_doors(&self) -> usize {
        self.doors.iter().filter(|(_, is_placed)| !is_placed).count()
    }

    pub fn doors(&mut self, spaces: &[Space], model: &mut Model<'_>) -> Result<Vec<Door>, Problem> {
        let mut doors = Vec::new();
        for (hole, is_placed) in &mut self.doors {
            let door = hole.door(spaces);
            *is_placed |= door.is_some();
            doors.extend(door);
        }
        let mut joined = FxHashSet::from_iter(doors.iter().filter_map(Door::rooms));
        for hole in self
            .empty
            .iter()
            .filter(|hole| hole.width >= NARROWEST && hole.top - hole.bottom >= LOWEST)
        {
            let is_level = |rooms: &[usize; 2]| {
                rooms.iter().all(|&room| hole.bottom <= spaces[room].floor + HIGHEST_SILL)
            };
            let door = hole.door(spaces).filter(|door| {
                door.rooms().filter(is_level).is_some_and(|rooms| joined.insert(rooms))
            });
            doors.extend(door.map(|door| Door { open: true, guid: None, ..door }));
        }
        for [a, b] in (0..spaces.len()).flat_map(|b| (0..b).map(move |a| [a, b])) {
            let gap =
                self.gap(&spaces[a], &spaces[b], model)?.filter(|_| !joined.contains(&[a, b]));
            doors.extend(gap.map(|gap| Door {
                between: [Some(a), Some(b)],
                at: Some(rounded_point(middle(gap))),
                width: Some(rounded(length(gap))),
                open: true,
                ..Door::default()
            }));
        }
        Ok(doors)
    }

    /// Returns the longest stretch along which two spaces meet with no wall between them.
    fn gap(
        &mut self,
        a: &Space,
        b: &Space,
        model: &mut Model<'_>,
    ) -> Result<Option<Line>, Problem> {
        if a.room.storey != b.room.storey
            || !a.bounds.inflate(2.0 * MEETING, 2.0 * MEETING).intersects(&b.bounds)
        {
            return Ok(None);
        }
        let (mut gaps, height) = (Vec::new(), a.floor.max(b.floor) + WAIST);
        for stretch in beside(&a.outline, &b.outline, MEETING)
            .into_iter()
            .filter(|&it| length(it) >= NARROWEST)
        {
            let around = crate::plan::floors::geometry::bounds(&stretch).inflate(SAMPLE, SAMPLE);
            let walls = Vec::from_iter(
                self.walls(model)?
                    .iter()
                    .filter(|wall| wall.bounds.inflate(SAMPLE, SAMPLE).intersects(&around)),
            );
            let samples = (length(stretch) / SAMPLE).ceil().min(10_000.0);
            let at = |sample: f64| stretch.start + stretch.delta() * sample / samples;
            let is_free = |sample: usize| {
                !walls.iter().any(|wall| wall.stands_at(at(sample as f64 + 0.5), height, MEETING))
            };
            let mut start = 0.0;
            for run in Vec::from_iter((0..samples as usize).map(is_free)).chunk_by(|a, b| a == b) {
                gaps.extend(run[0].then(|| Line::new(at(start), at(start + run.len() as f64))));
                start += run.len() as f64;
            }
        }
        Ok(gaps
            .into_iter()
            .max_by(|&a, &b| length(a).total_cmp(&length(b)))
            .filter(|&gap| length(gap) >= NARROWEST))
    }

    fn walls(&mut self, model: &mut Model<'_>) -> Result<&[Solid], Problem> {
        if self.walls.is_none() {
            let ids = [model.all(Kind::Wall), model.all(Kind::Plate)].concat();
            self.walls = Some(
                ids.into_iter()
                    .filter_map(|id| model.untrimmed_solid(id).transpose())
                    .collect::<Result<_, _>>()?,
            );
        }
        Ok(self.walls.as_deref().unwrap_or_default())
    }

    pub fn windows(&self, spaces: &[Space]) -> Vec<Feature> {
        let window = |hole: &Hole| {
            let near = hole
                .beside(spaces, REACH)
                .filter_map(|(_, space)| Some((space, space.distance_within(hole.centre, REACH)?)));
            let (space, _) = near.min_by(|a, b| a.1.total_cmp(&b.1))?;
            Some(Feature {
                kind: FeatureKind::Window,
                at: rounded_point(hole.centre),
                width: Some(rounded(hole.width)),
                front: false,
                other: [("storey".to_owned(), space.room.storey.into())].into_iter().collect(),
            })
        };
        self.windows.iter().filter_map(window).collect()
    }
}

impl Hole {
    fn new(model: &mut Model<'_>, id: Id) -> Result<Option<Self>, Problem> {
        let opening = model.holder(id, Kind::Opening).map(|opening| model.solid(opening));
        let solid =
            opening.transpose()?.flatten().map_or_else(|| model.solid(id), |it| Ok(Some(it)))?;
        let Some(solid) = &solid else { return Ok(None) };
        let Some((mut centre, sides)) = rectangle(solid) else { return Ok(None) };
        let stated = model.entity(id)?.get_float(OVERALL_WIDTH).map(|width| width * model.scale);
        let place = model.placement(model.holder(id, Kind::Wall).unwrap_or(id))?;
        let (start, end) = (place([0.0; 3]), place([1.0, 0.0, 0.0]));
        let axis = Coord::from((end[0] - start[0], end[1] - start[1]));
        // The side that has the stated width runs along the wall. Otherwise the wall's own axis does.
        let rank = |side: &Coord| {
            let is_stated =
                stated.is_some_and(|width| (side.magnitude() - width).abs() < 0.2 * width);
            let is_along =
                side.try_normalize().is_some_and(|own| own.dot_product(axis).abs() > 0.9);
            (side.magnitude() >= NARROWEST, is_stated, is_along, (side.magnitude() * 1000.0) as i64)
        };
        let side = std::cmp::max_by_key(sides[0], sides[1], rank);
        let Some(along) = side.try_normalize() else { return Ok(None) };
        let depth = |sides: [Coord; 2]| {
            sides.iter().map(|side| side.dot_product(along.left()).abs()).sum::<f64>()
        };
        // An opening may be cut far deeper than its wall, and then only what fills it says where it is.
        if depth(sides) > NARROWEST
            && let Some((own, own_sides)) = model.solid(id)?.as_ref().and_then(rectangle)
            && depth(own_sides) < depth(sides)
        {
            centre = centre + along.left() * (own - centre).dot_product(along.left());
        }
        let guid = model.text(id, GLOBAL_ID)?;
        Ok(Some(Self {
            guid,
            centre,
            along,
            width: side.magnitude(),
            bottom: solid.bottom,
            top: solid.top,
        }))
    }

    /// Lists the spaces that are near it, and at its height.
    fn beside<'a>(
        &self,
        spaces: &'a [Space],
        reach: f64,
    ) -> impl Iterator<Item = (usize, &'a Space)> {
        let height = self.bottom + WAIST.min((self.top - self.bottom) / 2.0);
        spaces.iter().enumerate().filter(move |(_, space)| {
            (space.floor - HIGHEST_SILL..=space.ceiling + HIGHEST_SILL).contains(&height)
                && space.bounds.inflate(reach, reach).contains(self.centre.x_y().into())
        })
    }

    /// Returns the way through it, unless it stands inside a room or away from them all.
    fn door(&self, spaces: &[Space]) -> Option<Door> {
        let near = Vec::from_iter(self.beside(spaces, REACH + self.width));
        // A column or the end of a wall may stand right before its middle.
        let tries = [0.0, -0.3, 0.3]
            .map(|aside| self.sides(self.centre + self.along * aside * self.width, &near));
        let mut between = [0, 1].map(|side| tries.iter().find_map(|sides| sides[side]));
        between.sort_by_key(|room| (room.is_none(), *room));
        (between[0] != between[1]).then(|| Door {
            between,
            at: Some(rounded_point(self.centre)),
            width: Some(rounded(self.width)),
            guid: self.guid.clone(),
            ..Door::default()
        })
    }

    /// Returns the first space to each side of a point. One that takes in both sides, such as a whole
    /// flat, is passed over. Of two that are as near, the one that starts at the door's own floor is meant.
    fn sides(&self, from: Coord, near: &[(usize, &Space)]) -> [Option<usize>; 2] {
        let mut sides: [Vec<_>; 2] = Default::default();
        for &(index, space) in near {
            let is_inside = |&step: &i32| {
                space.outline.intersects(
                    &(from + self.along.left() * REACH * f64::from(step) / f64::from(STEPS)),
                )
            };
            let inside = Vec::from_iter((-STEPS..=STEPS).filter(is_inside));
            let runs = inside.chunk_by(|a, b| b - a == 1).map(|run| (run[0], run[run.len() - 1]));
            for (first, last) in runs.filter(|&(first, last)| (-first).min(last) < STEPS / 2) {
                let climb = ((space.floor - self.bottom).abs() / HIGHEST_SILL) as i64;
                sides[usize::from(first + last > 0)].push((
                    climb > 2,
                    first.max(-last).max(0),
                    space.bounds.area() as i64,
                    index,
                ));
            }
        }
        sides.map(|found| found.into_iter().min().map(|(.., index)| index))
    }
}

/// Returns the middle and two sides of the smallest rectangle around a solid.
fn rectangle(solid: &Solid) -> Option<(Coord, [Coord; 2])> {
    let origin = Coord::from(solid.bounds.center().to_tuple());
    let corners = MultiPoint::from_iter(solid.corners(f64::MIN, f64::MAX).map(|at| at - origin));
    let around = corners.minimum_rotated_rect()?;
    let [a, b, c, ..] = around.exterior().0[..] else { return None };
    Some((origin + (a + c) / 2.0, [b - a, c - b]))
}
