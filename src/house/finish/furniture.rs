//! This module gives each room the tile that suits it best, together with its door.

use super::doors::{End, MARGIN};
use super::{Door, Finish, Item, Misfit, Shell, hearth};
use crate::house::links::Link;
use crate::house::row::overlap;
use crate::house::tiles::{RoomTile, Use};
use crate::layout::tolerance::{EQUAL, INNER_WALL, OUTER_WALL};
use crate::layout::{Point, Rect, Side, Sided, Turn};

/// These are the costs of each earlier tile that is passed over, of a piece that is left out, of furniture that
/// takes the place of a window, of a sink or a desk without one, and of a sofa with its back to the fire.
const RANK_COST: f64 = 1.5;
const LOSS_COST: f64 = 0.8;
const BLOCKING_COST: f64 = 0.7;
const DARK_COST: f64 = 1.5;
const FOCUS_COST: f64 = 5.0;
const EMPTY_COST: f64 = 20.0;
/// Higher furniture, in feet, would stand before a window.
const LOW: f64 = 3.2;

/// A site is the floor that a tile is laid on.
struct Site {
    space: usize,
    floor: Rect,
    clear: Vec<Rect>,
    /// These are the stretches of its edge that have no wall.
    gaps: Vec<Rect>,
    hearth: Option<Side>,
    /// These are the tiles that it should not repeat.
    used: Vec<String>,
}

/// An arrangement is a tile in its place.
struct Arrangement<'a> {
    cost: f64,
    tile: Option<&'a RoomTile>,
    items: Vec<Item<'a>>,
}

/// Returns whether a piece has one of these stretches of wall close behind one of its sides.
pub fn stands_at(rect: &Rect, side: Side, walls: impl IntoIterator<Item = Rect>) -> bool {
    let behind = rect.strip(side, -MARGIN - 0.1).inflate(-EQUAL, -EQUAL);
    walls.into_iter().any(|wall| {
        (wall.width() > wall.height()) == side.is_end()
            && wall.inflate(EQUAL, EQUAL).intersects(&behind)
    })
}

impl<'a> Shell<'a> {
    pub(super) fn add_room(
        &self,
        space: usize,
        link: Option<&Link>,
        end: Option<End>,
        finish: &mut Finish<'a>,
    ) -> Result<(), Misfit> {
        let own = &self.spaces()[space];
        let doors: Vec<(f64, Option<(Door, Side)>)> = match link {
            Some(link) => self
                .doors_for(link, end, finish)
                .into_iter()
                .map(|(cost, door)| (cost, Some((door, link.side))))
                .collect(),
            None => vec![(0.0, None)],
        };
        if doors.is_empty() {
            return Err(Misfit::Door(space));
        }
        let (mut site, mut best) =
            (self.site(space, own.main(), finish), None::<(Arrangement<'_>, _)>);
        let fixed = site.clear.len();
        for (cost, door) in doors {
            if best.as_ref().is_none_or(|(best, _)| cost < best.cost) {
                site.clear.truncate(fixed);
                site.clear.extend(door.map(|(door, side)| door.clearance(side)));
                let found = self
                    .arrangement(&site, own.purpose)
                    .map(|found| Arrangement { cost: found.cost + cost, ..found });
                best = best
                    .into_iter()
                    .chain(found.map(|found| (found, door)))
                    .min_by(|a, b| a.0.cost.total_cmp(&b.0.cost));
            }
        }
        let (arrangement, door) = best.ok_or(Misfit::Furniture(space))?;
        finish.clear.extend(door.map(|(door, side)| (own.storey, door.clearance(side))));
        finish.doors.extend(door.map(|(door, _)| door));
        arrangement.add_to(finish);

        let has_cabinets = |part: &&Rect| {
            let mut trays =
                (0..self.row.trays.len()).filter(|&tray| self.totems.has_cabinets(self.row, tray));
            part.max.y < EQUAL - self.row.depth()
                && trays.any(|tray| {
                    overlap(self.row.trays[tray].span, [part.min.x, part.max.x]) > EQUAL
                })
        };
        for bay in own.parts[1..].iter().filter(has_cabinets).filter(|_| own.purpose != Use::Stair)
        {
            self.arrangement(&self.site(space, bay, finish), Use::Bay)
                .into_iter()
                .for_each(|cabinets| cabinets.add_to(finish));
        }
        Ok(())
    }

    fn site(&self, space: usize, part: &Rect, finish: &Finish<'_>) -> Site {
        let (own, depth) = (&self.spaces()[space], self.row.depth());
        let openings =
            self.draft.links.iter().filter(|link| link.is_open && link.spaces.contains(&space));
        let openings = Vec::from_iter(openings.map(|link| link.stretch));
        let joints =
            own.parts.iter().filter_map(|other| part.shared(other)).map(|(_, joint)| joint);
        let inset = |floor: Rect, side: Side| {
            let wall = part.strip(side, 0.0);
            let walled: f64 = wall.without(openings.iter().copied()).iter().map(Rect::length).sum();
            let lines = if side.is_end() { [0.0, -depth] } else { [0.0, self.row.length()] };
            let is_thick = lines.iter().any(|line| (part.edge(side) - line).abs() < EQUAL)
                || self.outer[space].iter().any(|(own, _)| *own == side)
                || own.storey > 0
                    && !side.is_end()
                    && self.stair.is_some_and(|stair| {
                        stair.upper.iter().any(|x| (part.edge(side) - x).abs() < EQUAL)
                    });
            let by = match walled < wall.length() * 0.4 {
                true => MARGIN,
                false if is_thick => OUTER_WALL / 2.0,
                false => INNER_WALL / 2.0,
            };
            floor.with_edge(side, part.edge(side) - side.sign() * by)
        };
        let clear = finish
            .clear
            .iter()
            .filter(|(storey, floor)| *storey == own.storey && floor.overlaps(part));
        Site {
            space,
            floor: Side::ALL.into_iter().fold(*part, inset),
            clear: clear.map(|(_, floor)| *floor).collect(),
            used: finish
                .tiles
                .iter()
                .filter(|_| own.purpose == Use::Living)
                .map(|&name| name.to_owned())
                .collect(),
            gaps: openings.iter().copied().chain(joints).collect(),
            hearth: finish
                .furniture
                .iter()
                .find(|item| item.space == space && item.kind == hearth::KIND)
                .map(|item| item.back),
        }
    }

    /// A room that needs no particular piece may stay empty.
    fn arrangement(&self, site: &Site, purpose: Use) -> Option<Arrangement<'a>> {
        let may_be_empty = purpose == Use::Bay || self.tiles.needs(purpose).piece.is_none();
        let mut best =
            may_be_empty.then(|| Arrangement { cost: EMPTY_COST, tile: None, items: Vec::new() });
        for (rank, tile) in self.tiles.for_room(purpose).enumerate() {
            for turn in Turn::all() {
                let least = RANK_COST * rank as f64;
                if best.as_ref().is_some_and(|best| best.cost <= least) {
                    return best;
                }
                let found = self
                    .laid(tile, turn, site)
                    .map(|found| Arrangement { cost: found.cost + least, ..found });
                best = best.into_iter().chain(found).min_by(|a, b| a.cost.total_cmp(&b.cost));
            }
        }
        best
    }

    fn laid(&self, tile: &'a RoomTile, turn: Turn, site: &Site) -> Option<Arrangement<'a>> {
        let (floor, [left, back]) =
            (site.floor, [Side::Left, Side::Back].map(|side| turn.of(side)));
        let size = [floor.reach(left), floor.reach(back)];
        let fits = |axis: usize| {
            size[axis] >= tile.least[axis] - EQUAL
                && tile.most.is_none_or(|most| size[axis] <= most[axis])
        };
        (fits(0) && fits(1)).then_some(())?;
        let place = |at: Point| {
            let [along, out] =
                [floor.edge(left) - left.sign() * at.x, floor.edge(back) + back.sign() * at.y];
            if back.is_end() { Point::new(along, out) } else { Point::new(out, along) }
        };
        let outer = || self.outer[site.space].iter().map(|(_, wall)| *wall);
        // A second living area has no fire to face, and should differ from the first.
        let faces_away = match site.hearth {
            Some(side) => !tile.focus || side != back,
            None => site.used.contains(&tile.name),
        };
        let (mut cost, mut items) =
            (if faces_away { FOCUS_COST } else { 0.0 }, Vec::<Item<'a>>::new());
        for piece in &tile.pieces {
            let (own, kind, side) =
                (piece.within(size), self.tiles.pieces[&piece.kind], turn.of(piece.back));
            let rect = Rect::from_points([own.min, own.max].map(place));
            let is_free = !own.is_empty()
                && floor.inflate(EQUAL, EQUAL).contains_box(&rect)
                && site
                    .clear
                    .iter()
                    .chain(items.iter().map(|item| &item.rect))
                    .all(|other| !other.overlaps(&rect))
                && !(kind.wall && stands_at(&rect, side, site.gaps.iter().copied()));
            if !is_free {
                cost += piece.is_optional.then_some(LOSS_COST)?;
                continue;
            }
            let is_outside = stands_at(&rect, side, outer());
            cost += match (kind.light, is_outside) {
                (true, false) => DARK_COST,
                (false, true)
                    if kind.height > LOW || kind.wall && rect.reach(side) > 2.0 * LOW - 1.0 =>
                {
                    BLOCKING_COST
                }
                _ => 0.0,
            };
            items.push(Item {
                kind: &piece.kind,
                space: site.space,
                rect,
                back: side,
                height: kind.height,
            });
        }
        // Nothing may reach into the roof.
        let base = f64::from(self.spaces()[site.space].storey) * self.tiles.sizes.storey;
        for item in &mut items {
            let roofs = [item.rect.min, item.rect.max].map(|corner| {
                self.roofs.over(corner).map_or(f64::MAX, |plane| plane.height(corner))
            });
            item.height = item.height.min(roofs[0].min(roofs[1]) - base - 0.2);
        }
        Some(Arrangement { cost, tile: Some(tile), items })
    }
}

impl<'a> Arrangement<'a> {
    fn add_to(self, finish: &mut Finish<'a>) {
        finish
            .tiles
            .extend(self.tile.filter(|_| !self.items.is_empty()).map(|tile| tile.name.as_str()));
        finish.furniture.extend(self.items);
    }
}
