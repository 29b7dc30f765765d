//! This module refuses a floor plan that could only be misread.

use geo::{Area, Coord, Line, Polygon, Vector2DOps};

use super::geometry::{NOISE, bounds, length};
use super::parts::{FloorPlan, MOST_ROOMS, Ring, Room};
use crate::base::Problem;
use crate::base::words::{clipped, thousands};

const MOST_CORNERS: usize = 50_000;
const MOST_CORNERS_IN_A_ROOM: usize = 5000;
const MOST_DOORS_AND_FEATURES: usize = 20_000;
/// These are in the plan's unit. An area in metres must still fit a length once it is in feet.
const LARGEST_AREA: f64 = 90_000.0;
const WIDEST: f64 = 100_000.0;
const FURTHEST: f64 = 1e9;
/// Edges that cross by less, in feet, are a slip of the tracing.
const SMALLEST_CROSSING: f64 = 0.1;

pub fn too_many_rooms(rooms: usize) -> Problem {
    Problem::new(format!(
        "it has {} rooms, and the limit is {}",
        thousands(rooms),
        thousands(MOST_ROOMS)
    ))
    .hint("split it by building or by storey")
}

impl FloorPlan {
    pub(super) fn check(&self) -> Result<(), Problem> {
        let rings = || self.rooms.iter().flat_map(Room::rings).chain([&self.footprint]);
        let beyond = |most: usize, things: &str| {
            Err(Problem::new(format!(
                "it has more than {} {things}, which is the limit",
                thousands(most)
            )))
        };
        if self.rooms.is_empty() {
            return Err(
                Problem::new("it has no rooms").hint("give each room a `name` and a `polygon`")
            );
        } else if self.rooms.len() > MOST_ROOMS {
            return Err(too_many_rooms(self.rooms.len()));
        } else if rings().map(Vec::len).sum::<usize>() > MOST_CORNERS {
            return beyond(MOST_CORNERS, "corners");
        } else if self.doors.len() + self.features.len() > MOST_DOORS_AND_FEATURES {
            return beyond(MOST_DOORS_AND_FEATURES, "doors and features");
        }
        let origin = self.rooms[0].polygon.first().copied().unwrap_or_default();
        let openings = self
            .doors
            .iter()
            .flat_map(|door| &door.at)
            .chain(self.features.iter().map(|it| &it.at));
        let is_far = |at: &[f64; 2]| {
            !(0..2)
                .all(|axis| at[axis].abs() <= FURTHEST && (at[axis] - origin[axis]).abs() <= WIDEST)
        };
        if let Some([x, y]) = rings().flatten().chain(openings).find(|at| is_far(at)) {
            let problem = Problem::new(format!("the point [{x:e}, {y:e}] lies too far off"));
            return Err(problem.hint("a plan is at most 100,000 across, in feet or metres"));
        }
        let widths =
            self.doors.iter().map(|door| door.width).chain(self.features.iter().map(|it| it.width));
        if let Some(width) = widths.flatten().find(|width| !(0.0..=WIDEST).contains(width)) {
            return Err(Problem::new(format!("no door or window can have a `width` of {width}")));
        }
        if let Some(index) = self.features.iter().position(|feature| feature.storey().is_none()) {
            return Err(Problem::new(format!(
                "the `storey` of `features[{index}]` is not a whole number"
            )));
        }
        for (index, room) in self.rooms.iter().enumerate() {
            let place = |mut problem: Problem| {
                problem.message =
                    format!("`rooms[{index}]` ({}) {}", clipped(room.title()), problem.message);
                problem
            };
            room.check(origin.into(), self.unit.of_feet(SMALLEST_CROSSING)).map_err(place)?;
        }
        (0..self.doors.len()).try_for_each(|door| self.check_door(door))
    }

    fn check_door(&self, index: usize) -> Result<(), Problem> {
        let (door, count) = (&self.doors[index], self.rooms.len());
        let refuse = |cause: String, hint: &str| {
            Err(Problem::new(format!("`doors[{index}]` {cause}")).hint(hint))
        };
        let pair =
            "`between` holds the indices of two rooms, or of one room and `null` for outdoors";
        match door.between {
            _ if let Some(room) = door.between.iter().flatten().find(|&&room| room >= count) => {
                refuse(
                    format!("leads to room {room}, and the last is {}", count - 1),
                    "rooms are counted from 0",
                )
            }
            [None, None] => refuse("has no room on either side".to_owned(), pair),
            [Some(a), Some(b)] if a == b => refuse(format!("has room {a} on both sides"), pair),
            _ => Ok(()),
        }
    }
}

impl Room {
    fn rings(&self) -> impl Iterator<Item = &Ring> {
        [&self.polygon].into_iter().chain(&self.holes)
    }

    fn check(&self, origin: Coord, slip: f64) -> Result<(), Problem> {
        if self.rings().any(|ring| ring.len() < 3) {
            return Err(Problem::new("has fewer than three corners")
                .hint("a `polygon` is a list of [x, y]"));
        } else if self.rings().any(|ring| ring.len() > MOST_CORNERS_IN_A_ROOM) {
            let most = thousands(MOST_CORNERS_IN_A_ROOM);
            return Err(Problem::new(format!("has more than {most} corners, which is the limit")));
        }
        let outline = self.outline(|at| Coord::from(at) - origin);
        if crosses_itself(&outline, slip) {
            Err(Problem::new("has an outline that crosses itself")
                .hint("list its corners in order round the room"))
        } else if outline.signed_area() < NOISE
            || bounds(&outline).size().to_array().iter().any(|&side| side < 0.01)
        {
            Err(Problem::new("has no area"))
        } else if outline.signed_area() > LARGEST_AREA {
            Err(Problem::new("has an area of more than 90,000, which is the limit")
                .hint("give coordinates in feet or metres, and not in inches or millimetres"))
        } else {
            Ok(())
        }
    }
}

fn crosses_itself(outline: &Polygon, slip: f64) -> bool {
    let straddles = |a: Line, b: Line| {
        let [start, end] = [b.start, b.end].map(|at| a.delta().wedge_product(at - a.start));
        start * end < 0.0 && start.abs().min(end.abs()) > slip * length(a)
    };
    let edges = outline.exterior().lines();
    edges.enumerate().any(|(index, a)| {
        outline.exterior().lines().skip(index + 2).any(|b| straddles(a, b) && straddles(b, a))
    })
}
