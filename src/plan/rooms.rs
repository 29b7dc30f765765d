//! This module describes a layout or a floor plan as rules see it: a list of rooms with exact values,
//! the steps between them, and the rows that they stand in.

use std::collections::VecDeque;
use std::sync::Arc;

use geo::{Area, Polygon};

use super::floors::geometry::{NOISE, beside, bounds, distance_within, length};
use super::floors::{FeatureKind, FloorPlan, FrontAxes};
use super::room::{Link, Room, label_key};
use super::{Feature, Unit};
use crate::base::words::spoken;
use crate::layout::grammar::{Derivation, Grammar};
use crate::layout::tolerance::{HEARTH_REACH, NARROWEST_PASSAGE, REACH, THICKEST_WALL};
use crate::layout::{FixtureKind, Rect, Side, Sided};

/// These are the rooms of one plan.
#[derive(Debug)]
pub struct Rooms {
    /// They go storey by storey, from the front back, and then from left to right.
    pub list: Vec<Room>,
    pub source: RoomSource,
}

/// The source is what the rooms were measured in.
#[derive(Debug)]
pub enum RoomSource {
    Layout(Derivation, Arc<Grammar>),
    Floors(Box<FloorPlan>),
}

/// A row is what `along` picks.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Row {
    /// The rooms that have no other between them and this side.
    Side(Side),
    /// For each room with the label, the rooms on this side of it. It is never the front.
    Beyond(Side, String),
}

impl Rooms {
    pub fn new(derivation: Derivation, grammar: Arc<Grammar>, unit: Unit) -> Self {
        let (layout, factor) = (derivation.result(), unit.of_feet(1.0));
        let rects = Vec::from_iter(layout.rooms.iter().map(|room| room.rect.scale(factor, factor)));
        let room = |(index, own): (usize, &crate::layout::Room)| {
            let has_fixture = |kinds: &[FixtureKind]| {
                let mut fixtures =
                    layout.fixtures.iter().filter(|fixture| kinds.contains(&fixture.kind));
                fixtures.any(|fixture| layout.room_of(fixture) == Some(index))
            };
            let has = |name: &str| match name {
                _ if name == Feature::FIREPLACE.0.name => has_fixture(&[FixtureKind::Fireplace]),
                _ if name == Feature::WINDOW.0.name => has_fixture(&[FixtureKind::Window]),
                _ if name == Feature::ENTRANCE.0.name => {
                    has_fixture(&[FixtureKind::FrontDoor, FixtureKind::Door])
                }
                _ => layout.stairs.iter().any(|stair| stair.overlaps(&own.rect)),
            };
            let (whole, area) = (
                layout.bounds().scale(factor, factor),
                unit.of_feet(unit.of_feet(own.rect.area())),
            );
            Room::new(grammar.word(&own.label), (index, 0), [rects[index], whole], area, has)
        };
        let list = layout.rooms.iter().enumerate().map(room).collect();
        let outline =
            |rect: &Rect| geo::Rect::new(rect.min.to_tuple(), rect.max.to_tuple()).to_polygon();
        let doors =
            layout.openings.iter().filter_map(|way| layout.rooms_at(&way.wall).try_into().ok());
        let list = linked(list, doors, &Vec::from_iter(rects.iter().map(outline)), &rects, unit);
        Self { list, source: RoomSource::Layout(derivation, grammar) }
    }

    pub fn of_floor_plan(plan: FloorPlan, unit: Unit) -> Self {
        let axes = FrontAxes::new(&plan, unit);
        let outlines =
            Vec::from_iter(plan.rooms.iter().map(|room| room.outline(|at| axes.place(at))));
        let rects = Vec::from_iter(outlines.iter().map(bounds));
        let whole = rects.iter().fold(rects[0], |whole, rect| whole.union(rect));
        let mut found: Vec<(usize, Feature)> = Vec::new();
        for feature in &plan.features {
            let (own, reach) = match feature.kind {
                FeatureKind::Window => (Feature::WINDOW, REACH),
                FeatureKind::Chimney => (Feature::FIREPLACE, HEARTH_REACH),
                // Where doors are listed, they say which room each leads into.
                FeatureKind::Door if plan.doors.is_empty() => (Feature::ENTRANCE, REACH),
                FeatureKind::Door | FeatureKind::Vent => continue,
            };
            let (at, reach) = (axes.place(feature.at), unit.of_feet(reach));
            let storey = feature.storey();
            let on_storey =
                (0..rects.len()).filter(|&room| Some(plan.rooms[room].storey) == storey);
            let near = on_storey.filter_map(|room| {
                Some((room, distance_within(&outlines[room], &rects[room], at, reach)?))
            });
            // One chimney may serve several rooms.
            match feature.kind {
                FeatureKind::Chimney => found.extend(near.map(|(room, _)| (room, own))),
                _ => found
                    .extend(near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(room, _)| (room, own))),
            }
        }
        for door in plan.doors.iter().filter(|door| door.stair || door.rooms().is_none()) {
            let own = [
                door.stair.then_some(Feature::STAIR),
                door.rooms().is_none().then_some(Feature::ENTRANCE),
            ];
            found.extend(
                door.between
                    .iter()
                    .flatten()
                    .flat_map(|&room| own.into_iter().flatten().map(move |own| (room, own))),
            );
        }
        found.sort_unstable_by_key(|&(room, _)| room);
        let room = |(index, own): (usize, &super::floors::Room)| {
            let (label, first) =
                (label_key(own.called()), found.partition_point(|&(room, _)| room < index));
            let is_stair = label == Feature::STAIR.0.name;
            let has = |name: &str| {
                let mut own = found[first..].iter().take_while(|(room, _)| *room == index);
                own.any(|(_, feature)| feature.0.name == name)
                    || is_stair && name == Feature::STAIR.0.name
            };
            Room::new(
                label,
                (index, own.storey),
                [rects[index], whole],
                outlines[index].unsigned_area(),
                has,
            )
        };
        let list = plan.rooms.iter().enumerate().map(room).collect();
        let list = linked(
            list,
            plan.doors.iter().filter_map(|door| door.rooms()),
            &outlines,
            &rects,
            unit,
        );
        Self { list, source: RoomSource::Floors(Box::new(plan)) }
    }

    pub fn derivation(&self) -> Option<&Derivation> {
        if let RoomSource::Layout(derivation, _) = &self.source { Some(derivation) } else { None }
    }

    pub fn floor_plan(&self) -> Option<&FloorPlan> {
        if let RoomSource::Floors(plan) = &self.source { Some(plan) } else { None }
    }

    /// Returns what a sentence calls a room, without its article.
    pub fn name(&self, room: usize) -> String {
        let index = self.list[room].index;
        match &self.source {
            RoomSource::Layout(derivation, grammar) => {
                grammar.name(&derivation.result().rooms[index].label).to_lowercase()
            }
            RoomSource::Floors(plan) => {
                let number = plan.rooms[index].own_number().map(|number| format!(" ({number})"));
                crate::base::words::clipped(
                    &(plan.rooms[index].title().to_lowercase() + &number.unwrap_or_default()),
                )
            }
        }
    }

    /// Returns a label by which a rule can name a room, spelled as people would.
    pub fn label_word(&self, room: usize) -> String {
        let Some(plan) = self.floor_plan() else { return self.list[room].label.to_string() };
        let words =
            Vec::from_iter(plan.rooms[self.list[room].index].called().split_whitespace()).join("_");
        let word = super::room::without_number(&words).trim_end_matches('_').to_lowercase();
        if *label_key(&word) == *self.list[room].label {
            word
        } else {
            self.list[room].label.to_string()
        }
    }

    /// Each row is positions in the list: along the front and back from the left, and otherwise from the
    /// front. The label of the row stands for rooms with these `names`.
    pub fn rows(&self, row: &Row, names: &[String]) -> Vec<Vec<usize>> {
        let those = |is_in: &dyn Fn(&Room) -> bool| {
            Vec::from_iter((0..self.list.len()).filter(|&room| is_in(&self.list[room])))
        };
        match *row {
            Row::Side(side) => {
                let mut all = those(&|room| !self.list.iter().any(|other| other.hides(room, side)));
                all.sort_by_key(|&room| {
                    (self.list[room].storey, self.list[room].edge(side.ends()[0]))
                });
                all.chunk_by(|&a, &b| self.list[a].storey == self.list[b].storey)
                    .map(<[usize]>::to_vec)
                    .collect()
            }
            Row::Beyond(side, _) => {
                let beyond = |anchor: &Room| match side {
                    Side::Left | Side::Right => those(&|room| room.is_beyond(anchor, side)),
                    Side::Front | Side::Back => those(&|room| room.hides(anchor, side)),
                };
                self.list.iter().filter(|room| room.is_named(names)).map(beyond).collect()
            }
        }
    }

    /// Returns for each room a shortest way to it from a source, with both its ends, if there is one
    /// that passes only through rooms that may be passed.
    pub fn ways(
        &self,
        source: usize,
        link: Link,
        may_pass: impl Fn(usize) -> bool,
    ) -> Vec<Option<Vec<usize>>> {
        let (mut ways, mut waiting) = (vec![None; self.list.len()], VecDeque::from([vec![source]]));
        ways[source] = Some(vec![source]);
        while let Some(way) = waiting.pop_front() {
            for next in self.list[way[way.len() - 1]].linked(link) {
                if ways[next].is_none() {
                    let longer = [&way[..], &[next]].concat();
                    waiting.extend(may_pass(next).then(|| longer.clone()));
                    ways[next] = Some(longer);
                }
            }
        }
        ways
    }
}

/// Puts the rooms in order, and gives each its steps. The doors name rooms by their `index`.
fn linked(
    mut list: Vec<Room>,
    doors: impl Iterator<Item = [usize; 2]>,
    outlines: &[Polygon],
    rects: &[Rect],
    unit: Unit,
) -> Vec<Room> {
    list.sort_by_key(|room| (room.storey, room.edge(Side::Front), room.edge(Side::Left)));
    let mut places = vec![0; list.len()];
    list.iter().enumerate().for_each(|(place, room)| places[room.index] = place);
    let join = |list: &mut [Room], link: Link, [a, b]: [usize; 2]| {
        for (from, to) in [(a, b as u16), (b, a as u16)] {
            let linked = &mut list[from].linked[link as usize];
            linked.binary_search(&to).err().into_iter().for_each(|place| linked.insert(place, to));
        }
    };
    for pair @ [a, b] in doors.map(|door| door.map(|room| places[room])) {
        join(&mut list, Link::Doors, pair);
        if list[a].storey == list[b].storey {
            join(&mut list, Link::Walls, pair);
        }
    }
    let (gap, shortest) = (unit.of_feet(THICKEST_WALL), unit.of_feet(NARROWEST_PASSAGE) - NOISE);
    for b in 0..list.len() {
        let around = rects[list[b].index].inflate(gap + 2.0 * NOISE, gap + 2.0 * NOISE);
        for a in 0..b {
            let shared = || {
                beside(&outlines[list[a].index], &outlines[list[b].index], gap)
                    .into_iter()
                    .map(length)
                    .sum::<f64>()
            };
            let is_near =
                list[a].storey == list[b].storey && around.intersects(&rects[list[a].index]);
            if is_near
                && !list[b].linked(Link::Walls).any(|other| other == a)
                && shared() >= shortest
            {
                join(&mut list, Link::Walls, [a, b]);
            }
        }
    }
    list
}

/// A floor plan is the same building in any unit, and under any id.
impl PartialEq for Rooms {
    fn eq(&self, other: &Self) -> bool {
        match (&self.source, &other.source) {
            (RoomSource::Layout(own, _), RoomSource::Layout(theirs, _)) => {
                self.list == other.list && own.identity() == theirs.identity()
            }
            (RoomSource::Floors(own), RoomSource::Floors(theirs)) => own.is_same_building(theirs),
            _ => false,
        }
    }
}

impl Eq for Rooms {}

impl Row {
    /// Those of a house, and then those of the rooms with this label.
    pub fn all(label: &str) -> [Self; 7] {
        let beyond = |side| Self::Beyond(side, label.to_owned());
        let [front, back, left, right] = [Side::Front, Side::Back, Side::Left, Side::Right];
        let side = Self::Side;
        [
            side(front),
            side(back),
            side(left),
            side(right),
            beyond(left),
            beyond(right),
            beyond(back),
        ]
    }

    pub fn label(&self) -> Option<&str> {
        if let Self::Beyond(_, label) = self { Some(label) } else { None }
    }

    /// As it is written, up to its label.
    pub fn keyword(&self) -> &'static str {
        match self {
            Self::Side(side) => side.word(),
            Self::Beyond(Side::Left, _) => "left of",
            Self::Beyond(Side::Right, _) => "right of",
            Self::Beyond(..) => "behind",
        }
    }

    /// `along the left side`, or `behind the hall`.
    pub fn in_words(&self) -> String {
        match self {
            Self::Side(side) if side.is_end() => format!("along the {}", side.word()),
            Self::Side(side) => format!("along the {} side", side.word()),
            Self::Beyond(_, label) => format!("{} the {}", self.keyword(), spoken(label)),
        }
    }
}
