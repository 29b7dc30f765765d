//! What every house must be, checked on its JSON alone. It shares no code with the program.

use serde::Deserialize;

const NEAR: f64 = 0.01;

type Point = [f64; 2];

#[derive(Deserialize, Clone)]
pub struct House {
    pub id: String,
    pub unit: String,
    pub footprint: Vec<Point>,
    pub levels: Vec<Level>,
    pub rooms: Vec<Room>,
    pub doors: Vec<Door>,
    pub features: Vec<Feature>,
    pub furniture: Vec<Piece>,
    pub stairs: Vec<Stair>,
    pub roofs: Vec<Roof>,
    pub floors: f64,
}

#[derive(Deserialize, Clone)]
pub struct Level {
    pub elevation: f64,
}

#[derive(Deserialize, Clone)]
pub struct Room {
    #[serde(rename = "use")]
    pub purpose: String,
    pub storey: usize,
    pub polygon: Vec<Point>,
    #[serde(default)]
    pub double_height: bool,
}

#[derive(Deserialize, Clone, Default)]
#[serde(default)]
pub struct Door {
    pub between: [Option<usize>; 2],
    pub at: Point,
    pub width: f64,
    pub stair: bool,
    pub front: bool,
    pub hinge: Option<Point>,
    pub into: Option<usize>,
}

#[derive(Deserialize, Clone, Default)]
#[serde(default)]
pub struct Feature {
    pub kind: String,
    pub at: Point,
    pub width: f64,
    pub storey: usize,
}

#[derive(Deserialize, Clone)]
pub struct Piece {
    pub kind: String,
    pub room: usize,
    pub polygon: Vec<Point>,
}

#[derive(Deserialize, Clone)]
pub struct Stair {
    pub treads: Vec<Vec<Point>>,
}

#[derive(Deserialize, Clone)]
pub struct Roof {
    pub polygon: Vec<[f64; 3]>,
}

/// The least and the greatest corner.
#[derive(Clone, Copy, Debug)]
struct Area(Point, Point);

impl Area {
    fn of(points: &[Point]) -> Self {
        let end = |pick: fn(f64, f64) -> f64| {
            [0, 1].map(|axis| points.iter().map(|at| at[axis]).reduce(pick).unwrap())
        };
        Self(end(f64::min), end(f64::max))
    }

    fn sides(self) -> [f64; 2] {
        let [a, b] = [self.1[0] - self.0[0], self.1[1] - self.0[1]];
        [a.min(b), a.max(b)]
    }

    fn middle(self) -> Point {
        [self.0[0].midpoint(self.1[0]), self.0[1].midpoint(self.1[1])]
    }

    fn overlaps(self, other: Self) -> bool {
        (0..2)
            .all(|axis| self.0[axis] + NEAR < other.1[axis] && other.0[axis] + NEAR < self.1[axis])
    }

    /// It is inside if its middle is, and no edge comes into it.
    fn is_in(self, polygon: &[Point]) -> bool {
        contains(polygon, self.middle()) && !edges(polygon).any(|edge| self.overlaps(edge))
    }
}

fn edges(polygon: &[Point]) -> impl Iterator<Item = Area> {
    (0..polygon.len())
        .map(|corner| Area::of(&[polygon[corner], polygon[(corner + 1) % polygon.len()]]))
}

fn contains(polygon: &[Point], [x, y]: Point) -> bool {
    let mut is_inside = false;
    for (a, b) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        is_inside ^=
            (a[1] <= y) != (b[1] <= y) && x < a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]);
    }
    is_inside
}

/// Returns the axis of an edge that holds all of an opening.
fn wall_of(polygon: &[Point], at: Point, width: f64) -> Option<usize> {
    edges(polygon).find_map(|Area(low, high)| {
        let along = usize::from(high[1] - low[1] > NEAR);
        let is_within = low[along] - NEAR <= at[along] - width / 2.0
            && at[along] + width / 2.0 <= high[along] + NEAR;
        (is_within && (at[1 - along] - low[1 - along]).abs() < NEAR).then_some(along)
    })
}

fn around(at: Point, along: usize, width: f64, reach: f64) -> Area {
    let half = [0, 1].map(|axis| if axis == along { width / 2.0 } else { reach });
    Area([at[0] - half[0], at[1] - half[1]], [at[0] + half[0], at[1] + half[1]])
}

fn need(holds: bool, breach: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(breach) }
}

impl House {
    /// The spans are those of the plan's double-height trays.
    pub fn check(&self, tall: &[[f64; 2]]) -> Result<(), &'static str> {
        self.floors_are_filled(tall)?;
        self.has_its_rooms()?;
        self.can_be_walked()?;
        self.windows_are_in_outer_walls()?;
        self.furniture_stands_clear(&self.doors_are_in_walls()?)?;
        self.stairs_can_be_climbed()
    }

    fn foot(&self) -> f64 {
        if self.unit == "metres" { 0.3048 } else { 1.0 }
    }

    pub fn count(&self, purpose: &str) -> usize {
        self.rooms.iter().filter(|room| room.purpose == purpose).count()
    }

    fn rooms_at(&self, storey: usize, at: Point) -> impl Iterator<Item = usize> {
        (0..self.rooms.len()).filter(move |&room| {
            self.rooms[room].storey == storey && contains(&self.rooms[room].polygon, at)
        })
    }

    /// The overhang of a higher roof may lie over a lower one, and the lowest is the ceiling.
    fn roof_over(&self, at: Point) -> Option<f64> {
        let height = |roof: &Roof| {
            let [a, b, c, ..] = roof.polygon[..] else { return None };
            let (u, v) =
                ([0, 1, 2].map(|axis| b[axis] - a[axis]), [0, 1, 2].map(|axis| c[axis] - a[axis]));
            let normal =
                [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
            let outline = Vec::from_iter(roof.polygon.iter().map(|&[x, y, _]| [x, y]));
            contains(&outline, at).then(|| {
                a[2] - (normal[0] * (at[0] - a[0]) + normal[1] * (at[1] - a[1])) / normal[2]
            })
        };
        self.roofs.iter().filter_map(height).reduce(f64::min)
    }

    /// The walls of all rooms cut the plan into cells.
    fn cells(&self) -> Vec<Area> {
        let [xs, ys] = [0, 1].map(|axis| {
            let mut all = Vec::from_iter(
                self.rooms
                    .iter()
                    .flat_map(|room| &room.polygon)
                    .chain(&self.footprint)
                    .map(|at| at[axis]),
            );
            all.sort_by(f64::total_cmp);
            all.dedup_by(|a, b| *a - *b < NEAR / 10.0);
            all
        });
        xs.windows(2)
            .flat_map(|x| ys.windows(2).map(move |y| Area([x[0], y[0]], [x[1], y[1]])))
            .collect()
    }

    fn floors_are_filled(&self, tall: &[[f64; 2]]) -> Result<(), &'static str> {
        let upper = Vec::from_iter(
            self.rooms.iter().filter(|room| room.storey == 1).flat_map(|room| room.polygon.clone()),
        );
        need(upper.is_empty() == (self.floors == 1.0), "the floors are not those of the section")?;
        let (upper, mut areas) =
            ((!upper.is_empty()).then(|| Area::of(&upper)), vec![0.0; self.rooms.len()]);
        for cell in self.cells() {
            let at = cell.middle();
            let [below, above] = [0, 1].map(|storey| Vec::from_iter(self.rooms_at(storey, at)));
            need(
                below.len() == usize::from(contains(&self.footprint, at)),
                "the rooms do not fill the outline just once",
            )?;
            need(
                above.len() == usize::from(upper.is_some_and(|upper| upper.overlaps(cell))),
                "the upper rooms do not fill their outline just once",
            )?;
            let is_tall = tall.iter().any(|span| span[0] < at[0] && at[0] < span[1])
                || below.iter().any(|&room| self.rooms[room].double_height);
            need(
                above.is_empty() || !below.is_empty() && !is_tall,
                "a room stands over a tall room, or over nothing",
            )?;
            for &room in below.iter().chain(&above) {
                let height = self.roof_over(at).ok_or("a room has no roof")?
                    - self.levels[self.rooms[room].storey].elevation;
                need(
                    self.rooms[room].storey > 0 || height >= 7.0 * self.foot() - NEAR,
                    "a ceiling is too low",
                )?;
                areas[room] += if height >= 5.0 * self.foot() {
                    cell.sides()[0] * cell.sides()[1]
                } else {
                    0.0
                };
            }
        }
        let is_large = |(room, area): (&Room, &f64)| {
            !is_lived_in(room) || *area >= 70.0 * self.foot().powi(2) - NEAR
        };
        need(self.rooms.iter().zip(&areas).all(is_large), "a room to live in is too small")
    }

    fn has_its_rooms(&self) -> Result<(), &'static str> {
        const USES: &str = "living dining kitchen pantry bedroom bath laundry entry hall passage stair closet study other";
        need(
            self.count("entry") + self.count("hall") > 0
                && ["kitchen", "living", "bedroom", "bath"]
                    .iter()
                    .all(|purpose| self.count(purpose) > 0),
            "a room is missing",
        )?;
        for (index, room) in self.rooms.iter().enumerate() {
            need(USES.split(' ').any(|known| known == room.purpose), "a use is unknown")?;
            let is_way = ["passage", "hall", "stair"].contains(&&*room.purpose);
            let across = self.foot()
                * if is_lived_in(room) {
                    7.0
                } else if is_way {
                    3.0
                } else {
                    0.0
                };
            // The largest square that fits can be pushed until it has a corner at the x and the y of two corners.
            let mut corners =
                room.polygon.iter().flat_map(|x| room.polygon.iter().map(move |y| [x[0], y[1]]));
            need(
                across == 0.0
                    || corners.any(|at| Area(at, at.map(|low| low + across)).is_in(&room.polygon)),
                "a room is too narrow",
            )?;
            let piece = [("bedroom", "bed"), ("bath", "toilet"), ("kitchen", "sink")]
                .into_iter()
                .find(|(purpose, _)| *purpose == room.purpose);
            need(
                piece.is_none_or(|(_, kind)| {
                    self.furniture.iter().any(|piece| piece.room == index && piece.kind == kind)
                }),
                "a bed, a toilet or a sink is missing",
            )?;
            let is_lit = self.windows().any(|window| {
                window.storey == room.storey
                    && wall_of(&room.polygon, window.at, window.width).is_some()
            });
            need(is_lit || !is_lived_in(room), "a room to live in has no window")?;
        }
        Ok(())
    }

    fn can_be_walked(&self) -> Result<(), &'static str> {
        let front = self
            .doors
            .iter()
            .find(|door| door.front && door.between[1].is_none())
            .ok_or("there is no front door")?;
        let (mut reached, is) = (vec![front.between[0].unwrap()], |room: usize, purpose: &str| {
            self.rooms[room].purpose == purpose
        });
        for next in 0..self.rooms.len() {
            let &from = reached.get(next).ok_or("a room cannot be reached")?;
            for door in self
                .doors
                .iter()
                .filter(|door| door.between.contains(&Some(from)) && !is(from, "bath"))
            {
                let to = door.between.iter().flatten().find(|room| !reached.contains(room));
                reached.extend(
                    to.filter(|&&to| !is(from, "bedroom") || is(to, "closet") || is(to, "bath")),
                );
            }
        }
        Ok(())
    }

    fn windows(&self) -> impl Iterator<Item = &Feature> {
        self.features.iter().filter(|feature| feature.kind == "window")
    }

    fn is_outer(&self, storey: usize, at: Point, along: usize, width: f64) -> bool {
        let Area(low, high) = around(at, along, width, 0.05);
        [low, high, [low[0], high[1]], [high[0], low[1]]]
            .iter()
            .filter(|&&corner| self.rooms_at(storey, corner).next().is_none())
            .count()
            == 2
    }

    fn windows_are_in_outer_walls(&self) -> Result<(), &'static str> {
        for window in self.windows() {
            // With a margin for the thickness of a partition, all of it lies in one wall of one room.
            let wide = window.width + 0.4 * self.foot();
            let mut rooms = self.rooms.iter().filter(|room| room.storey == window.storey);
            let along = rooms
                .find_map(|room| wall_of(&room.polygon, window.at, wide))
                .ok_or("a partition meets a window")?;
            need(
                self.is_outer(window.storey, window.at, along, window.width),
                "a window is not in an outer wall",
            )?;
        }
        Ok(())
    }

    /// Returns the floor that each door needs, with its storey.
    fn doors_are_in_walls(&self) -> Result<Vec<(usize, Area)>, &'static str> {
        let (mut clear, mut swings) = (Vec::new(), Vec::<(usize, Area)>::new());
        for door in self.doors.iter().filter(|door| !door.stair) {
            let rooms =
                Vec::from_iter(door.between.iter().flatten().map(|&room| &self.rooms[room]));
            let walls: Option<Vec<usize>> =
                rooms.iter().map(|room| wall_of(&room.polygon, door.at, door.width)).collect();
            let (along, storey) =
                (walls.ok_or("a door is not in the wall of its rooms")?[0], rooms[0].storey);
            need(
                rooms.iter().all(|room| room.storey == storey) && door.width >= 2.0 * self.foot(),
                "a door is no way through",
            )?;
            need(
                rooms.len() == 2 || self.is_outer(storey, door.at, along, door.width),
                "an outer door is not in an outer wall",
            )?;
            clear.push((
                storey,
                around(
                    door.at,
                    along,
                    door.width,
                    self.foot() * if door.hinge.is_some() { 2.0 } else { 0.5 },
                ),
            ));
            if let Some(into) = door.into {
                let Area(low, high) = around(door.at, along, door.width, door.width);
                let mut halves = [Area(low, high); 2];
                (halves[0].1[1 - along], halves[1].0[1 - along]) =
                    (door.at[1 - along], door.at[1 - along]);
                let swing = halves
                    .into_iter()
                    .find(|half| half.is_in(&self.rooms[into].polygon))
                    .ok_or("a door swings into a wall")?;
                need(
                    !swings.iter().any(|&(own, other)| own == storey && other.overlaps(swing)),
                    "two doors swing into each other",
                )?;
                swings.push((storey, swing));
            }
        }
        Ok([clear, swings].concat())
    }

    fn furniture_stands_clear(&self, clear: &[(usize, Area)]) -> Result<(), &'static str> {
        let placed = Vec::from_iter(
            self.furniture
                .iter()
                .map(|piece| (self.rooms[piece.room].storey, Area::of(&piece.polygon))),
        );
        for (position, (piece, &(storey, area))) in self.furniture.iter().zip(&placed).enumerate() {
            let meets = |others: &[(usize, Area)]| {
                others.iter().any(|&(own, other)| own == storey && other.overlaps(area))
            };
            need(area.is_in(&self.rooms[piece.room].polygon), "furniture is not inside its room")?;
            need(!meets(&placed[..position]), "two pieces of furniture overlap")?;
            need(!meets(clear), "furniture stands before a door")?;
        }
        Ok(())
    }

    fn stairs_can_be_climbed(&self) -> Result<(), &'static str> {
        let links = Vec::from_iter(self.doors.iter().filter(|door| door.stair));
        need(
            links.len() == self.levels.len() - 1 && self.stairs.len() == links.len(),
            "a storey has no stair",
        )?;
        for (stair, link) in self.stairs.iter().zip(links) {
            let (riser, foot) =
                (self.levels[1].elevation / (stair.treads.len() + 1) as f64, self.foot());
            need(riser <= 7.75 / 12.0 * foot + 1e-4, "a riser is too high")?;
            for (step, tread) in stair.treads.iter().map(|tread| Area::of(tread)).enumerate() {
                need(
                    tread.sides()[0] >= 10.0 / 12.0 * foot - 1e-4
                        && tread.sides()[1] >= 3.0 * foot - 1e-4,
                    "a tread is too small",
                )?;
                need(
                    link.between.iter().all(|room| tread.is_in(&self.rooms[room.unwrap()].polygon)),
                    "a tread is outside its well",
                )?;
                let headroom =
                    self.roof_over(tread.middle()).unwrap_or(0.0) - riser * (step + 1) as f64;
                need(headroom >= 80.0 / 12.0 * foot - NEAR, "a stair lacks headroom")?;
                let touches = |next: &Vec<Point>| {
                    Area(tread.0.map(|low| low - 3.0 * NEAR), tread.1.map(|high| high + 3.0 * NEAR))
                        .overlaps(Area::of(next))
                };
                need(stair.treads.get(step + 1).is_none_or(touches), "two treads are apart")?;
            }
        }
        Ok(())
    }
}

fn is_lived_in(room: &Room) -> bool {
    ["living", "dining", "bedroom", "study"].contains(&&*room.purpose)
}
