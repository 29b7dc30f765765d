//! This module writes a house as a floor plan, which is how rules and drawings see it.

use serde_json::{Map, json};

use super::finish::{self, Finish, Shell};
use super::row::overlap;
use super::space::{self, Space};
use super::tiles::Use;
use crate::base::words::capitalised;
use crate::layout::tolerance::EQUAL;
use crate::layout::{Point, Rect, Side, Sided};
use crate::plan::Unit;
use crate::plan::floors::fabric::{Detail, Fabric, Furniture, Roof, Stair, to_keys};
use crate::plan::floors::{Door, Feature, FeatureKind, FloorPlan, Level, Ring, Room};

/// A chimney rises so far above any roof that is this near, in feet.
const CHIMNEY_RISE: f64 = 2.0;
const CHIMNEY_REACH: f64 = 10.0;

/// The writer turns a house back the way that its plan runs, and into the unit of its file.
pub struct Writer<'a> {
    pub shell: &'a Shell<'a>,
    pub unit: Unit,
}

impl Writer<'_> {
    fn length(&self, feet: f64) -> f64 {
        (self.unit.of_feet(feet) * 1e5).round() / 1e5 + 0.0
    }

    fn point(&self, at: Point) -> [f64; 2] {
        let row = self.shell.row;
        [if row.is_reversed { row.length() - at.x } else { at.x }, at.y]
            .map(|feet| self.length(feet))
    }

    /// The first edge stays the first.
    fn ring(&self, corners: &[Point]) -> Ring {
        let mut ring = Vec::from_iter(corners.iter().map(|&at| self.point(at)));
        if self.shell.row.is_reversed {
            ring.reverse();
            ring.rotate_right(2);
        }
        ring
    }

    fn outline(&self, parts: &[Rect]) -> Ring {
        self.ring(&space::outline(parts))
    }

    /// Returns what rules can see of a house.
    pub fn plain(&self, finish: &Finish<'_>) -> FloorPlan {
        let spaces = &self.shell.draft.spaces;
        let room = |(index, space): (usize, &Space)| Room {
            name: self.name(index),
            purpose: Some(space.purpose.word().to_owned()),
            storey: space.storey,
            polygon: self.outline(&space.parts),
            ..Room::default()
        };
        let door = |door: &finish::Door| Door {
            between: [Some(door.space), door.other],
            at: Some(self.point(door.stretch.center())),
            width: (door.leaf.is_some() || self.is_opening(door))
                .then(|| self.length(door.stretch.length())),
            open: self.is_opening(door),
            front: door.is_front,
            ..Door::default()
        };
        let flights =
            Vec::from_iter((0..spaces.len()).filter(|&space| spaces[space].purpose == Use::Stair));
        let stair = flights.first().map(|&foot| Door {
            between: [Some(foot), flights.last().copied()],
            at: Some(self.point(spaces[flights[flights.len() - 1]].main().center())),
            stair: true,
            ..Door::default()
        });
        let feature = |kind, stretch: Rect, storey: i16| Feature {
            kind,
            at: self.point(stretch.center()),
            width: Some(self.length(stretch.length())).filter(|&width| width > 0.0),
            front: false,
            other: Map::from_iter((storey > 0).then(|| ("storey".to_owned(), storey.into()))),
        };
        let windows = finish.windows.iter().map(|window| {
            feature(FeatureKind::Window, window.stretch, spaces[window.space].storey)
        });
        let outer = finish.doors.iter().filter(|door| door.other.is_none());
        let outer = outer.map(|door| Feature {
            front: door.is_front,
            ..feature(FeatureKind::Door, door.stretch, 0)
        });
        FloorPlan {
            unit: self.unit,
            rooms: spaces.iter().enumerate().map(room).collect(),
            doors: finish.doors.iter().map(door).chain(stair).collect(),
            features: windows
                .chain(outer)
                .chain(finish.chimney.map(|chimney| feature(FeatureKind::Chimney, chimney, 0)))
                .collect(),
            ..FloorPlan::default()
        }
    }

    fn is_opening(&self, door: &finish::Door) -> bool {
        self.shell
            .draft
            .links
            .iter()
            .any(|link| link.is_open && link.spaces.map(Some) == [Some(door.space), door.other])
    }

    fn name(&self, index: usize) -> String {
        let spaces = &self.shell.draft.spaces;
        let (purpose, earlier) =
            (spaces[index].purpose, space::count(&spaces[..index], spaces[index].purpose));
        let name = self
            .shell
            .tiles
            .needs(purpose)
            .name
            .clone()
            .unwrap_or_else(|| capitalised(purpose.word()));
        match purpose {
            Use::Bedroom | Use::Bath if space::count(spaces, purpose) > 1 => {
                format!("{name} {}", earlier + 1)
            }
            _ => name,
        }
    }

    pub fn whole(&self, finish: &Finish<'_>) -> FloorPlan {
        let (Shell { row, draft, roofs, tiles, stair, .. }, mut plan) =
            (self.shell, self.plain(finish));
        let parts = |storey: i16| {
            Vec::from_iter(
                draft
                    .spaces
                    .iter()
                    .filter(|space| space.storey == storey)
                    .flat_map(|space| space.parts.clone()),
            )
        };
        plan.footprint = self.outline(&parts(0));
        let names =
            ["Ground floor", "Upper floor"].into_iter().take(1 + usize::from(stair.is_some()));
        let level = |(storey, name): (i16, &str)| Level {
            storey,
            name: name.to_owned(),
            elevation: self.length(f64::from(storey) * tiles.sizes.storey),
        };
        plan.levels = (0..).zip(names).map(level).collect();

        for (room, space) in plan.rooms.iter_mut().zip(&draft.spaces) {
            let is_double = space.main().max.y < EQUAL
                && space.purpose.is_great_room()
                && row.is_double(space.span());
            room.other.extend(is_double.then(|| ("double_height".to_owned(), true.into())));
            room.other.insert("area".to_owned(), json!(self.area(counted_area(self.shell, space))));
        }
        for (door, leaf) in plan
            .doors
            .iter_mut()
            .zip(&finish.doors)
            .filter_map(|(door, own)| Some((door, own.leaf?)))
        {
            let head = Some(self.length(tiles.sizes.door));
            door.other = to_keys(&Detail {
                hinge: Some(self.point(leaf.hinge)),
                into: Some(leaf.into),
                head,
                ..Detail::default()
            });
        }
        for (feature, window) in plan.features.iter_mut().zip(&finish.windows) {
            let [sill, head] = window.heights.map(|height| Some(self.length(height)));
            feature.other = to_keys(&Detail {
                storey: Some(draft.spaces[window.space].storey),
                sill,
                head,
                ..Detail::default()
            });
        }
        if let Some((feature, chimney)) = plan.features.last_mut().zip(finish.chimney) {
            let head = Some(
                self.length(roofs.highest_near(chimney.center(), CHIMNEY_REACH) + CHIMNEY_RISE),
            );
            feature.other = to_keys(&Detail {
                head,
                polygon: Some(self.outline(&[chimney])),
                ..Detail::default()
            });
        }

        let piece = |item: &finish::Item<'_>| {
            let mut corners = space::outline(&[item.rect]);
            corners.rotate_left(item.back as usize);
            Furniture {
                kind: item.kind.to_owned(),
                room: item.space,
                polygon: self.ring(&corners),
                height: Some(self.length(item.height)),
            }
        };
        let roof = |plane: &super::roofs::Plane| {
            let mut corners =
                Side::ALL.map(|side| space::ends(side, &plane.whole.strip(side, 0.0))[0]);
            if row.is_reversed {
                corners.reverse();
            }
            let raised = corners
                .map(|at| [self.point(at)[0], self.point(at)[1], self.length(plane.height(at))]);
            Roof { polygon: raised.into(), over: self.outline(&[plane.over]) }
        };
        let flight = |stair: &super::stair::Stair| Stair {
            storey: 0,
            treads: stair
                .treads(&tiles.sizes)
                .iter()
                .map(|&tread| self.outline(&[tread]))
                .collect(),
        };
        plan.other = to_keys(&Fabric {
            furniture: finish.furniture.iter().map(piece).collect(),
            stairs: stair.iter().map(flight).collect(),
            roofs: roofs.0.iter().map(roof).collect(),
        });
        plan
    }

    pub fn area(&self, square_feet: f64) -> f64 {
        (self.unit.of_feet(self.unit.of_feet(square_feet)) * 100.0).round() / 100.0
    }
}

/// Returns the floor of a space over which the roof is high enough for it to count.
pub fn counted_area(shell: &Shell<'_>, space: &Space) -> f64 {
    let least = f64::from(space.storey) * shell.tiles.sizes.storey + shell.tiles.sizes.counted;
    let under = space.parts.iter().flat_map(|part| {
        shell.roofs.0.iter().filter_map(move |plane| Some((plane, plane.over.intersection(part)?)))
    });
    let high = under.map(|(plane, floor)| {
        let [a, b] = [floor.min, floor.max].map(|corner| plane.height(corner));
        let share = if a.min(b) >= least {
            1.0
        } else {
            overlap([a.min(b), a.max(b)], [least, f64::MAX]) / (a - b).abs().max(EQUAL)
        };
        floor.area() * share
    });
    high.sum()
}
