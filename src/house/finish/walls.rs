//! This module gives the outer walls their tiles: first the doors, and at the end the windows.

use super::furniture::stands_at;
use super::{Door, Finish, Misfit, Shell, Window};
use crate::house::row::overlap;
use crate::house::tiles::{Use, WallTile};
use crate::layout::tolerance::{EQUAL, JAMB, OUTER_WALL};
use crate::layout::{Rect, Side, Sided};

/// These are in feet. So much wall stays between an opening and a roof, and beside furniture.
const LINTEL: f64 = 0.3;
const GAP: f64 = 0.2;

/// A site is a stretch of outer wall on one side of a space, over a floor at some height.
#[derive(Clone, Copy)]
struct Site {
    space: usize,
    side: Side,
    wall: Rect,
    base: f64,
}

impl<'a> Shell<'a> {
    /// The entry has the front door. A hall across the house gets a door at its end, and without one, the
    /// great room gets a door to the garden.
    pub(super) fn add_outer_doors(&self, finish: &mut Finish<'a>) -> Result<(), Misfit> {
        let those = |purpose: Use| {
            (0..self.spaces().len()).filter(move |&space| {
                self.spaces()[space].purpose == purpose && self.spaces()[space].storey == 0
            })
        };
        for entry in those(Use::Entry) {
            self.add_door(entry, &[Side::Front, Side::Back, Side::Left, Side::Right], true, finish)
                .ok_or(Misfit::Door(entry))?;
        }
        let halls = those(Use::Hall)
            .filter(|&hall| self.add_door(hall, &[Side::Front], false, finish).is_some())
            .count();
        if halls == 0 {
            let is_at_front = finish
                .doors
                .iter()
                .any(|door| door.is_front && door.stretch.max.y < EQUAL - self.row.depth());
            let side = if is_at_front { Side::Back } else { Side::Front };
            those(Use::Dining)
                .chain(those(Use::Living))
                .find_map(|space| self.add_door(space, &[side], false, finish));
        }
        Ok(())
    }

    fn add_door(
        &self,
        space: usize,
        sides: &[Side],
        is_front: bool,
        finish: &mut Finish<'a>,
    ) -> Option<()> {
        let own = &self.spaces()[space];
        let walls = sides
            .iter()
            .flat_map(|side| self.outer[space].iter().filter(move |(own, _)| own == side));
        // A bay is for looking out of, unless the way leads through it.
        let walls = walls.filter(|(_, wall)| {
            own.purpose.is_circulation() || wall.max.y > -self.row.depth() - EQUAL
        });
        let sites = Vec::from_iter(
            walls.flat_map(|&(side, wall)| free(Site { space, side, wall, base: 0.0 }, 0, finish)),
        );
        let tries = sites.iter().flat_map(|site| {
            self.tiles
                .for_wall(own.purpose)
                .filter(|tile| tile.has_door())
                .map(move |tile| (site, tile))
        });
        let (site, tile, parts, door) = tries.into_iter().find_map(|(site, tile)| {
            let parts = self.parts(tile, *site)?;
            let (_, stretch) = *parts.iter().find(|(is_door, _)| *is_door)?;
            let door = Door {
                space,
                other: None,
                stretch,
                leaf: Some(self.leaf(stretch, space, site.side, finish)?),
                is_front,
            };
            finish
                .furniture
                .iter()
                .all(|item| !item.rect.overlaps(&door.clearance(site.side)))
                .then_some((site, tile, parts, door))
        })?;
        finish.clear.push((0, door.clearance(site.side)));
        finish.doors.push(door);
        // Nothing tall may stand before the windows that come with it.
        let lights = parts.iter().filter(|(is_door, _)| !is_door);
        finish.clear.extend(
            lights.map(|(_, window)| (0, super::doors::around(window, site.side, OUTER_WALL, 0.0))),
        );
        self.add(tile, *site, &parts, finish);
        Some(())
    }

    pub(super) fn add_windows(&self, space: usize, finish: &mut Finish<'a>) -> Result<(), Misfit> {
        let (own, sizes) = (&self.spaces()[space], &self.tiles.sizes);
        let base = f64::from(own.storey) * sizes.storey;
        // The front wall goes on over the mouth of a bay, and so comes between the windows of a side wall.
        let parted = |&(side, wall): &(Side, Rect)| {
            let front = -self.row.depth();
            let is_parted = wall.min.y + EQUAL < front && front < wall.max.y - EQUAL;
            let parts = if is_parted {
                vec![wall.with_span(wall.min.y..front), wall.with_span(front..wall.max.y)]
            } else {
                vec![wall]
            };
            parts.into_iter().map(move |part| (side, part))
        };
        for (side, wall) in self.outer[space].iter().flat_map(parted) {
            for site in free(Site { space, side, wall, base }, own.storey, finish) {
                self.add_window(site, false, finish);
            }
        }
        let is_lit = finish.windows.iter().any(|window| window.space == space);
        let is_under = self.stair.is_some_and(|stair| overlap(stair.upper, own.span()) > EQUAL);
        if own.storey == 0 && !is_under && (self.stair.is_some() || self.row.is_double(own.span()))
        {
            let main = Rect::new((0.0, -self.row.depth()).into(), (self.row.length(), 0.0).into());
            for side in Side::ALL
                .into_iter()
                .filter(|&side| (own.main().edge(side) - main.edge(side)).abs() < EQUAL)
            {
                for site in free(
                    Site { space, side, wall: own.main().strip(side, 0.0), base: sizes.storey },
                    1,
                    finish,
                ) {
                    // A high window must lie in the outline too, so none stands over a bay or a machine.
                    let walls = self.outer[space].iter().filter_map(|(own, wall)| {
                        (*own == side).then(|| common(&site.wall, wall))?
                    });
                    walls.for_each(|wall| self.add_window(Site { wall, ..site }, true, finish));
                }
            }
        }
        (is_lit || !self.tiles.needs(own.purpose).window).then_some(()).ok_or(Misfit::Window(space))
    }

    fn add_window(&self, site: Site, is_high: bool, finish: &mut Finish<'a>) {
        let tiles = self
            .tiles
            .for_wall(self.spaces()[site.space].purpose)
            .filter(|tile| !tile.has_door() && tile.high == is_high);
        let found = tiles.into_iter().find_map(|tile| {
            let near = finish.furniture.iter().filter(|item| {
                !is_high
                    && item.space == site.space
                    && stands_at(&item.rect, site.side, [site.wall])
            });
            let shadow = |rect: &Rect| {
                site.wall.with_span(if site.side.is_end() {
                    rect.min.x - GAP..rect.max.x + GAP
                } else {
                    rect.min.y - GAP..rect.max.y + GAP
                })
            };
            let blocked = near
                .clone()
                .filter(|item| item.height > tile.sill + EQUAL)
                .map(|item| shadow(&item.rect));
            let mut wall = site
                .wall
                .without(blocked)
                .into_iter()
                .max_by(|a, b| a.length().total_cmp(&b.length()))?;
            let mut lit =
                near.filter(|item| self.tiles.pieces.get(item.kind).is_some_and(|kind| kind.light));
            if let Some(middle) = lit
                .next()
                .map(|item| site.side.along(item.rect.center()))
                .filter(|middle| wall.span().contains(middle))
            {
                let half = (middle - wall.span().start).min(wall.span().end - middle);
                wall = wall.with_span(middle - half..middle + half);
            }
            Some((tile, self.parts(tile, Site { wall, ..site })?))
        });
        found.into_iter().for_each(|(tile, parts)| self.add(tile, site, &parts, finish));
    }

    /// Returns the openings of a tile on a site, each with whether it is a door, if the roofs leave room for them.
    fn parts(&self, tile: &WallTile, site: Site) -> Option<Vec<(bool, Rect)>> {
        let (span, length) = (site.wall.span(), site.wall.length());
        tile.is_sound_at(length).then_some(())?;
        // It is mirrored to put its door towards the middle of the house.
        let is_mirrored = site.side.is_end() && span.end < self.row.length() / 2.0;
        let placed = tile.parts.iter().map(|part| {
            let own = part.within(length);
            let own = if is_mirrored {
                span.end - own.end..span.end - own.start
            } else {
                span.start + own.start..span.start + own.end
            };
            (part.is_door, site.wall.with_span(own))
        });
        let has_room = |(_, stretch): &(bool, Rect)| {
            [stretch.min, stretch.max].iter().all(|&end| {
                let [inside, outside] = [-0.1, 0.1].map(|by| end + site.side.outward() * by);
                let is_under_roof = self
                    .roofs
                    .over(inside)
                    .is_some_and(|plane| site.base + tile.head + LINTEL <= plane.height(end));
                let mut lower =
                    self.roofs.0.iter().filter(|plane| {
                        plane.whole.contains(outside) && !plane.whole.contains(inside)
                    });
                is_under_roof
                    && lower.all(|plane| {
                        site.base + tile.sill >= plane.top(end) + LINTEL
                            || site.base + tile.head <= plane.height(end)
                    })
            })
        };
        Some(Vec::from_iter(placed)).filter(|parts| parts.iter().all(has_room))
    }

    fn add(&self, tile: &'a WallTile, site: Site, parts: &[(bool, Rect)], finish: &mut Finish<'a>) {
        let storey = self.spaces()[site.space].storey;
        let heights = [tile.sill, tile.head]
            .map(|height| site.base + height - f64::from(storey) * self.tiles.sizes.storey);
        let windows = parts.iter().filter(|(is_door, _)| !is_door);
        finish.windows.extend(windows.map(|&(_, stretch)| Window {
            space: site.space,
            stretch,
            heights,
        }));
        finish.taken.extend(tile.has_door().then_some((storey, site.wall)));
        finish.tiles.push(&tile.name);
    }
}

/// Returns the parts of a site that nothing has taken on a storey, short of their corners.
fn free(site: Site, storey: i16, finish: &Finish<'_>) -> Vec<Site> {
    let taken = finish.taken.iter().filter(|(own, _)| *own == storey).map(|(_, wall)| *wall);
    let parts = site.wall.without(taken).into_iter().filter(|part| part.length() > 4.0 * JAMB);
    parts
        .map(|part| Site {
            wall: part.with_span(part.span().start + JAMB..part.span().end - JAMB),
            ..site
        })
        .collect()
}

/// Returns the part of a stretch that lies in an outer wall, short of that wall's corners.
fn common(stretch: &Rect, wall: &Rect) -> Option<Rect> {
    let span = stretch.span().start.max(wall.span().start + JAMB)
        ..stretch.span().end.min(wall.span().end - JAMB);
    (stretch.inflate(EQUAL, EQUAL).intersects(&wall.inflate(EQUAL, EQUAL))
        && span.end > span.start + 1.0)
        .then(|| stretch.with_span(span))
}
