//! This module gives every space of a form its use. It proposes a few sound drafts, for the rules to decide among.

use super::links::{Link, links};
use super::machines::KnownMachines;
use super::row::{Row, overlap, rect, rounded};
use super::space::{self, Space, best_of_each, count};
use super::stair::{Stair, passage_depth};
use super::tiles::{Tiles, Use};
use super::wing::{self, KnownWings, Rated, Slot, SlotKind, Wing};
use super::{great_room, machines, upstairs};
use crate::layout::Rect;
use crate::layout::tolerance::EQUAL;
use crate::rule::{Brief, Demand};

/// These are in feet. A hall of this width may be taken from a great room that keeps so much.
const HALL: f64 = 4.5;
const LEAST_GREAT: f64 = 18.0;
const KITCHEN: f64 = 9.0;
const BUMP: [f64; 2] = [6.0, 8.0];
/// It costs this much to take a hall or a kitchen from the great room, and to put a wall across a bay.
const CARVING_COST: f64 = 1.0;
const SPLIT_BAY_COST: f64 = 1.0;
/// Every house has these.
const NEEDED: [Use; 5] = [Use::Living, Use::Kitchen, Use::Entry, Use::Bedroom, Use::Bath];

/// A form is what the spaces are found for.
#[derive(Clone, Copy)]
pub struct Form<'a> {
    pub row: &'a Row,
    pub stair: Option<Stair>,
    /// These say whether each end has a room in a bump.
    pub bumps: [bool; 2],
    pub tiles: &'a Tiles,
    pub brief: &'a Brief,
    pub wings: &'a KnownWings,
    pub machines: &'a KnownMachines,
}

/// A breadth says how far a search for drafts goes.
#[derive(Clone, Copy)]
pub struct Breadth {
    /// So many divisions of the room zone get a machine zone, and so many drafts are proposed.
    divisions: usize,
    drafts: usize,
    /// A draft that falls this far short of the best is not proposed.
    margin: f64,
}

impl Breadth {
    pub const USUAL: Self = Self { divisions: 6, drafts: 3, margin: 3.0 };
    /// This is for a plan whose best drafts are all pruned, or cannot be furnished.
    pub const WIDE: Self = Self { divisions: 12, drafts: 24, margin: 30.0 };
}

/// A draft is a house with its uses and its ways, and without furniture.
#[derive(Debug, Clone)]
pub struct Draft {
    pub spaces: Vec<Space>,
    pub links: Vec<Link>,
    pub merit: f64,
}

/// This says why a form has no draft. A later one is nearer to a house.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lack {
    Division,
    /// The upper floor has no room for a bedroom.
    Upstairs,
    /// This is a position among the uses that every house has.
    Room(usize),
    /// The brief does not allow so many.
    Bedrooms(usize),
    Baths(usize),
    Way,
}

/// This is a room zone that has been divided. Its great room is still one space, and comes first.
type Ground = (f64, Vec<Space>);

impl Lack {
    pub fn room(self) -> Option<Use> {
        if let Self::Room(position) = self { Some(NEEDED[position]) } else { None }
    }
}

pub fn bump(row: &Row, end: usize) -> Rect {
    let along = [[-BUMP[0], 0.0], [row.length(), row.length() + BUMP[0]]][end];
    rect(along, [-1.0, 1.0].map(|sign| (sign * BUMP[1] - row.depth()) / 2.0))
}

impl Form<'_> {
    /// Returns the drafts, the best first.
    pub fn drafts(&self, breadth: Breadth) -> Result<Vec<Draft>, Lack> {
        let grounds = self.grounds();
        let upper = self
            .stair
            .as_ref()
            .map(|stair| self.upper(stair, &grounds))
            .transpose()?
            .unwrap_or_default();
        let (mut lack, mut drafts) = (Lack::Division, Vec::new());
        let with_bedrooms = |(merit, ground): Ground| {
            Some((
                merit,
                self.with_bedrooms(ground, &upper).map_err(|own| lack = lack.max(own)).ok()?,
            ))
        };
        let grounds =
            Vec::from_iter(grounds.into_iter().filter_map(with_bedrooms).take(breadth.divisions));
        let (mut whole, mut leading) = (Vec::new(), f64::MIN);
        for (merit, ground) in &grounds {
            // The machine zone cannot make up for a room zone that is far behind one which works.
            if *merit < leading - breadth.margin {
                continue;
            }
            let (divisions, start) =
                machines::divisions(self.row, ground, self.tiles, self.machines);
            for (position, (more, rooms)) in divisions.iter().enumerate() {
                let count = |purpose| {
                    count(ground, purpose)
                        + count(&upper, purpose)
                        + rooms.iter().filter(|(own, _)| *own == purpose).count()
                };
                match NEEDED.iter().position(|&purpose| count(purpose) == 0) {
                    Some(missing) => lack = lack.max(Lack::Room(missing)),
                    None if !self.brief.allows(Demand::Baths, count(Use::Bath) as f64) => {
                        lack = lack.max(Lack::Baths(count(Use::Bath)))
                    }
                    None => {
                        leading = leading
                            .max(*merit - breadth.margin * f64::from(u8::from(whole.is_empty())));
                        whole.push((
                            merit + more + self.claimed(ground),
                            ground,
                            (divisions.clone(), position, start),
                        ));
                    }
                }
            }
        }
        whole.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, ground, (divisions, position, start)) in whole {
            let across = [0.0, self.row.depths[0].unwrap_or_default()];
            let room = |&(purpose, span): &(Use, [f64; 2])| {
                Space::new(purpose, 0, rect(span.map(|x| rounded(start + x)), across))
            };
            let machines = Vec::from_iter(divisions[position].1.iter().map(room));
            lack = Lack::Way;
            drafts.extend(self.draft(ground, &machines, &upper).map(|draft| (draft.merit, draft)));
            if drafts.len() > breadth.drafts {
                break;
            }
        }
        let drafts = best_of_each(drafts, |draft| wing::kind(&draft.spaces));
        let least = drafts.first().ok_or(lack)?.0 - breadth.margin;
        let mut best = Vec::from_iter(
            drafts
                .into_iter()
                .take(breadth.drafts)
                .filter(|(merit, _)| *merit >= least)
                .map(|(_, draft)| draft),
        );
        best.extend(self.with_a_study(&best[0]));
        Ok(best)
    }

    /// Returns a draft with one bedroom fewer, so that the rules have that choice too.
    fn with_a_study(&self, draft: &Draft) -> Option<Draft> {
        let (mut spaces, fewer) = (draft.spaces.clone(), count(&draft.spaces, Use::Bedroom) - 1);
        let has_bath = |room: usize| {
            draft.links.iter().any(|link| {
                link.spaces[1] == room && draft.spaces[link.spaces[0]].purpose == Use::Bath
            })
        };
        let room =
            (0..spaces.len()).find(|&room| spaces[room].purpose == Use::Bedroom && !has_bath(room));
        spaces
            [room.filter(|_| fewer > 0 && self.brief.allows(Demand::Bedrooms, fewer as f64))?]
        .purpose = Use::Study;
        let (_, links) = links(&spaces, self.stair.as_ref(), self.tiles)?;
        space::merit(&spaces, self.tiles).map(|_| Draft {
            spaces,
            links,
            merit: draft.merit - Breadth::USUAL.margin,
        })
    }

    /// Returns the worth of the rooms that the machine zone would otherwise supply, which is left out
    /// while room zones are compared.
    fn claimed(&self, spaces: &[Space]) -> f64 {
        let worth = |purpose: Use| {
            if count(spaces, purpose) > 0 { self.tiles.needs(purpose).worth(0) - 1.0 } else { 0.0 }
        };
        [Use::Kitchen, Use::Entry, Use::Bath].map(worth).iter().sum()
    }

    fn draft(&self, ground: &[Space], machines: &[Space], upper: &[Space]) -> Option<Draft> {
        let others = [&ground[1..], machines].concat();
        let mut spaces =
            [&great_room::areas(self.row, ground[0].span(), &others, self.tiles), &others, upper]
                .concat();
        self.replace_spare_laundries(&mut spaces);
        let mut cost = 0.0;
        for bay in self.row.runs(2) {
            let behind = spaces.iter_mut().filter(|space| {
                space.storey == 0 && (space.main().min.y - bay.max.y).abs() < EQUAL
            });
            for space in
                behind.filter(|space| overlap(space.span(), [bay.min.x, bay.max.x]) > EQUAL)
            {
                let own = rect(
                    [space.span()[0].max(bay.min.x), space.span()[1].min(bay.max.x)],
                    [bay.min.y, bay.max.y],
                );
                cost += if own.width() < bay.width() - EQUAL { SPLIT_BAY_COST } else { 0.0 };
                (own.width() > 1.9).then_some(())?;
                space.parts.push(own);
            }
        }
        // Nothing may stand over a room that has a double-height part.
        let is_under = |space: &Space| {
            self.stair.is_some_and(|stair| overlap(stair.upper, space.span()) > EQUAL)
        };
        if spaces.iter().any(|space| {
            space.main().min.y < -EQUAL && self.row.is_double(space.span()) && is_under(space)
        }) {
            return None;
        }
        let (access, links) = links(&spaces, self.stair.as_ref(), self.tiles)?;
        let leads_nowhere = |space: usize| {
            spaces[space].purpose == Use::Passage
                && links.iter().filter(|link| link.spaces.contains(&space)).count() < 2
        };
        if (0..spaces.len()).any(leads_nowhere) {
            return None;
        }

        let spare_baths = count(&spaces, Use::Bath)
            .saturating_sub(count(&spaces, Use::Bedroom) + usize::from(self.stair.is_some()));
        cost += spare_baths as f64 * self.tiles.needs(Use::Bath).worth(1);
        Some(Draft { merit: space::merit(&spaces, self.tiles)? - access - cost, spaces, links })
    }

    /// Each floor is divided on its own, so both may have a laundry. The smaller is then better as a closet.
    fn replace_spare_laundries(&self, spaces: &mut [Space]) {
        let as_closet = self.tiles.needs(Use::Closet).worth(count(spaces, Use::Closet));
        let mut laundries =
            Vec::from_iter(spaces.iter_mut().filter(|space| space.purpose == Use::Laundry));
        laundries.sort_by(|a, b| b.area().total_cmp(&a.area()));
        for (earlier, space) in laundries.into_iter().enumerate().skip(1) {
            if self.tiles.needs(Use::Laundry).worth(earlier) < as_closet {
                space.purpose = Use::Closet;
            }
        }
    }

    /// Returns the best upper floor with which the brief can still be met.
    fn upper(&self, stair: &Stair, grounds: &[Ground]) -> Result<Vec<Space>, Lack> {
        let rooms = |spaces: &[Space]| count(spaces, Use::Bedroom) + count(spaces, Use::Study);
        let below = grounds.iter().map(|(_, ground)| rooms(ground)).max().ok_or(Lack::Division)?;
        let may_reach = |demand, counts: std::ops::RangeInclusive<usize>| {
            counts.into_iter().any(|count| self.brief.allows(demand, count as f64))
        };
        let has_bedrooms =
            |spaces: &[Space]| may_reach(Demand::Bedrooms, rooms(spaces)..=rooms(spaces) + below);
        let suits = |(_, spaces): &(f64, Vec<Space>)| {
            let baths = count(spaces, Use::Bath);
            has_bedrooms(spaces) && may_reach(Demand::Baths, baths..=baths + 2)
        };
        // A bath should be left for the ground floor.
        let leaves_a_bath = |choice: &&(f64, Vec<Space>)| {
            suits(choice) && may_reach(Demand::Baths, count(&choice.1, Use::Bath) + 1..=9)
        };
        let all = upstairs::divisions(self.row, stair, self.tiles, self.wings);
        let lack = |(_, spaces): &(f64, Vec<Space>)| match has_bedrooms(spaces) {
            true => Lack::Baths(count(spaces, Use::Bath) + 2),
            false => Lack::Bedrooms(rooms(spaces) + below),
        };
        all.iter()
            .find(leaves_a_bath)
            .or(all.iter().find(|choice| suits(choice)))
            .map(|(_, spaces)| spaces.clone())
            .ok_or_else(|| all.iter().map(lack).max().unwrap_or(Lack::Upstairs))
    }

    /// Makes studies of bedrooms, or the reverse, until the brief allows their number.
    fn with_bedrooms(&self, mut ground: Vec<Space>, upper: &[Space]) -> Result<Vec<Space>, Lack> {
        let own = count(&ground, Use::Bedroom) + count(upper, Use::Bedroom);
        let most = own + count(&ground, Use::Study);
        let allowed = (count(upper, Use::Bedroom).max(1)..=most)
            .filter(|&number| self.brief.allows(Demand::Bedrooms, number as f64));
        let lack = if most == 0 { Lack::Room(3) } else { Lack::Bedrooms(most) };
        let wanted = allowed.min_by_key(|number| number.abs_diff(own)).ok_or(lack)?;
        let [from, to] =
            if wanted > own { [Use::Study, Use::Bedroom] } else { [Use::Bedroom, Use::Study] };
        ground
            .iter_mut()
            .filter(|space| space.purpose == from)
            .take(wanted.abs_diff(own))
            .for_each(|space| space.purpose = to);
        Ok(ground)
    }

    /// Returns the best divisions of the room zone, the best first.
    fn grounds(&self) -> Vec<Ground> {
        let [left, right] = [0, 1].map(|end| self.wings(end));
        let pairs = left.iter().flat_map(|left| right.iter().map(move |right| (left, right)));
        let ground = |((start, left), (end, right)): (&(f64, Rated), &(f64, Rated))| {
            let great = Space::new(Use::Living, 0, rect([*start, *end], [-self.row.depth(), 0.0]));
            let width =
                Some(end - start).filter(|&width| width >= self.tiles.needs(Use::Living).across)?;
            let cramping =
                if width < LEAST_GREAT { self.tiles.needs(Use::Dining).worth(0) } else { 0.0 };
            let bumps =
                [(0, Use::Entry), (1, Use::Bath)].into_iter().filter(|&(end, _)| self.bumps[end]);
            let bumps = bumps.map(|(end, purpose)| Space::new(purpose, 0, bump(self.row, end)));
            let spaces = Vec::from_iter(
                [great]
                    .into_iter()
                    .chain(left.spaces.iter().chain(&right.spaces).cloned())
                    .chain(bumps),
            );
            let is_once =
                [Use::Entry, Use::Kitchen].iter().all(|&purpose| count(&spaces, purpose) <= 1);
            is_once.then_some((
                space::merit(&spaces[1..], self.tiles)?
                    - left.cost
                    - right.cost
                    - cramping
                    - self.claimed(&spaces),
                spaces,
            ))
        };
        let all = best_of_each(pairs.filter_map(ground).collect(), |spaces| wing::kind(spaces));
        // The machine zone may lack room for a kitchen, an entry or a bath, so the best with each comes early.
        let supplies = |spaces: &Vec<Space>| {
            [Use::Kitchen, Use::Entry, Use::Bath].map(|purpose| count(spaces, purpose) > 0)
        };
        let needs_kitchen = self
            .row
            .runs(0)
            .all(|run| overlap([run.min.x, run.max.x], self.row.great_span()) < KITCHEN);
        let (mut seen, mut ranked) = (Vec::new(), Vec::new());
        for ground in all {
            let own = supplies(&ground.1);
            let rank = seen.iter().filter(|&&other| other == own).count()
                + 2 * usize::from(own[0] != needs_kitchen);
            seen.push(own);
            ranked.push((rank, ground));
        }
        ranked.sort_by_key(|&(rank, _)| rank);
        ranked.into_iter().map(|(_, ground)| ground).collect()
    }

    /// Returns the divisions of the wing at one end, each with where the great room then ends.
    fn wings(&self, end: usize) -> Vec<(f64, Rated)> {
        let (row, direction) = (self.row, [-1.0, 1.0][end]);
        let (great, stair) =
            (row.great_span(), self.stair.as_ref().filter(|stair| stair.is_right == (end == 1)));
        let out = |x: f64| (x - great[end]) * direction;
        let span = |[a, b]: [f64; 2]| [out(a).min(out(b)), out(a).max(out(b))];
        let trays: Vec<usize> = if end == 0 {
            (0..row.great.start).rev().collect()
        } else {
            (row.great.end..row.trays.len()).collect()
        };
        let mut slots =
            Vec::from_iter(trays.into_iter().map(|tray| &row.trays[tray]).map(|tray| {
                let kind = [SlotKind::Private, SlotKind::Public, SlotKind::Dense]
                    [if tray.is_dense { 2 } else { usize::from(tray.is_public) }];
                Slot { span: span(tray.span), kind }
            }));
        if let Some(own) = stair.map(|stair| span(stair.span)) {
            slots
                .iter_mut()
                .filter(|slot| overlap(slot.span, own) > EQUAL)
                .for_each(|slot| slot.span[0] = own[1]);
            slots.retain(|slot| slot.span[1] > slot.span[0] + EQUAL);
            slots.insert(
                slots.partition_point(|slot| slot.span[0] < own[0]),
                Slot { span: own, kind: SlotKind::Stair },
            );
        }

        // The great room may take in the public trays and tartans beside it, or give up a hall or a kitchen.
        let start = slots.first().map_or(0.0, |slot| slot.span[0]);
        let joins = |slot: &&Slot| {
            slot.kind == SlotKind::Public
                || slot.kind == SlotKind::Private && slot.span[1] - slot.span[0] <= HALL
        };
        let mut choices =
            Vec::from_iter((0..=slots.iter().take_while(joins).count()).map(|joined| {
                (
                    0.0,
                    joined.checked_sub(1).map_or(start, |last| slots[last].span[1]),
                    slots[joined..].to_vec(),
                )
            }));
        let is_straight = stair.is_some_and(|stair| stair.foot.is_some());
        for (width, kind) in [(HALL, SlotKind::Public), (KITCHEN, SlotKind::Dense)] {
            let may_carve = great[1] - great[0] + start - width >= LEAST_GREAT
                && (end == 1 || width == KITCHEN && slots.is_empty())
                && !is_straight;
            let carved = Slot { span: [start - width, start], kind };
            choices.extend(may_carve.then(|| {
                (CARVING_COST * width / HALL, start - width, [&[carved], &slots[..]].concat())
            }));
        }
        let passage = passage_depth(&self.tiles.sizes, None).unwrap_or_default();
        let wing = Wing {
            tiles: self.tiles,
            storey: 0,
            depth: row.depth(),
            passage,
            stair_end: stair.map_or(0.0, |stair| stair.end),
        };
        let divisions =
            choices.into_iter().flat_map(|(cost, from, slots): (f64, f64, Vec<Slot>)| {
                // What is taken from the great room is a hall or a kitchen, and nothing else.
                let is_fair = move |rated: &Rated| {
                    cost == 0.0
                        || rated.spaces.iter().take(2).any(|space| {
                            matches!(space.purpose, Use::Entry | Use::Hall | Use::Kitchen)
                        })
                };
                let fair = wing
                    .divisions(&slots, [great[end], direction], self.wings)
                    .into_iter()
                    .filter(is_fair);
                fair.map(move |rated| {
                    (
                        rated.merit - cost,
                        (
                            rounded(great[end] + direction * from),
                            Rated { cost: rated.cost + cost, ..rated },
                        ),
                    )
                })
            });
        best_of_each(divisions.collect(), |(_, rated)| wing::kind(&rated.spaces))
            .into_iter()
            .map(|(_, wing)| wing)
            .collect()
    }
}
