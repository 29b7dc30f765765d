//! This module divides a wing: the part of the room zone to one side of the great room, or of the stair upstairs.
//!
//! A passage runs along the spine as far as the last room, and so is the way past the others.

use super::memo::Memo;
use super::row::{rect, rounded};
use super::space::{self, Space, best_of_each};

use super::tiles::{Tiles, Use};
use crate::layout::Rect;
use crate::layout::tolerance::EQUAL;

/// These are in feet. Trays are joined into a room of up to this width.
const WIDEST_ROOM: f64 = 16.5;
const WIDEST_HALL: f64 = 8.5;
/// A passage reaches this far into the last room, to give a door to the machine zone.
const LOBBY: f64 = 4.0;
const BATH_DEPTH: f64 = 6.0;
/// It costs this much to fill an open tray with small rooms.
const FILLING_COST: f64 = 2.5;
/// So many ways to start a wing are followed further.
const MOST_KEPT: usize = 24;

/// A slot is a stretch of a wing, measured from its start.
#[derive(Debug, Clone, Copy)]
pub struct Slot {
    pub span: [f64; 2],
    pub kind: SlotKind,
}

/// The kind says what the plan has made of a slot.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum SlotKind {
    Private,
    Public,
    Dense,
    Stair,
}

/// A wing holds all but its slots that its divisions depend on. It starts at x = 0, and runs to the right.
#[derive(Clone, Copy)]
pub struct Wing<'a> {
    pub tiles: &'a Tiles,
    pub storey: i16,
    pub depth: f64,
    pub passage: f64,
    /// The space of a stair ends this far from the spine.
    pub stair_end: f64,
}

/// A million plans have a few thousand different wings. Each is known by its sizes, in thousandths of a foot.
pub type KnownWings = Memo<Vec<i32>, Rated>;

/// This is a whole division.
#[derive(Debug, Clone)]
pub struct Rated {
    pub merit: f64,
    /// This is the part of its merit that its spaces alone do not tell.
    pub cost: f64,
    pub spaces: Vec<Space>,
}

/// A division is some spaces, and what they cost beyond their own merit.
type Division = (f64, Vec<Space>);

impl Wing<'_> {
    /// Returns the best division of each kind. The slots are measured from an origin, in a direction of 1 or -1.
    pub fn divisions(
        &self,
        slots: &[Slot],
        [origin, direction]: [f64; 2],
        known: &KnownWings,
    ) -> Vec<Rated> {
        let start = slots.first().map_or(0.0, |slot| slot.span[0]);
        let slots = Vec::from_iter(
            slots
                .iter()
                .map(|slot| Slot { span: slot.span.map(|out| rounded(out - start)), ..*slot }),
        );
        let has_stair = slots.iter().any(|slot| slot.kind == SlotKind::Stair);
        let sizes = [
            self.storey.into(),
            self.depth,
            self.passage,
            if has_stair { self.stair_end } else { 0.0 },
        ];
        let key = sizes
            .into_iter()
            .chain(slots.iter().flat_map(|slot| [slot.span[1], f64::from(slot.kind as u8)]));
        let mut all = known
            .get(key.map(|size| (size * 1e3).round() as i32).collect(), || self.search(&slots))
            .to_vec();
        for part in
            all.iter_mut().flat_map(|rated| &mut rated.spaces).flat_map(|space| &mut space.parts)
        {
            *part = rect(
                [part.min.x, part.max.x].map(|out| rounded(origin + direction * (start + out))),
                [part.min.y, part.max.y],
            );
        }
        all
    }

    fn search(&self, slots: &[Slot]) -> Vec<Rated> {
        let mut started: Vec<Vec<Division>> = vec![Vec::new(); slots.len() + 1];
        started[0].push(Division::default());
        for first in 0..slots.len() {
            let mut so_far = std::mem::take(&mut started[first]);
            if so_far.len() > MOST_KEPT {
                so_far.sort_by_cached_key(|(cost, spaces)| {
                    ((cost - space::merit(spaces, self.tiles).unwrap_or(-1e6)) * 1e3) as i64
                });
                so_far.truncate(MOST_KEPT);
            }
            for end in first + 1..=slots.len() {
                for (cost, new) in self.choices(&slots[first..end], first == 0, end == slots.len())
                {
                    let longer = so_far
                        .iter()
                        .map(|(earlier, spaces)| (earlier + cost, extended(spaces, &new)));
                    started[end].extend(longer);
                }
            }
        }
        let rated = |(cost, spaces): Division| {
            let cost = cost + self.access(&spaces)?;
            let merit = space::merit(&spaces, self.tiles)? - cost;
            Some((merit, Rated { merit, cost, spaces }))
        };
        let whole = started.swap_remove(slots.len()).into_iter().filter_map(rated);
        best_of_each(whole.collect(), |rated| kind(&rated.spaces))
            .into_iter()
            .map(|(_, rated)| rated)
            .collect()
    }

    /// Each space must have a neighbour that it may open off.
    fn access(&self, spaces: &[Space]) -> Option<f64> {
        let (purpose, depth) =
            if self.storey == 0 { (Use::Living, self.depth) } else { (Use::Passage, self.passage) };
        let start = self.space(purpose, [-LOBBY, 0.0], [0.0, depth]);
        let access = |own: &Space| {
            let needs = self.tiles.needs(own.purpose);
            let hosts =
                spaces.iter().chain([&start]).filter(|host| needs.off.cost(host.purpose).is_some());
            hosts.filter_map(|host| needs.access(host.purpose, own.contact(host))).reduce(f64::min)
        };
        spaces.iter().map(access).sum()
    }

    fn rect(&self, along: [f64; 2], [near, far]: [f64; 2]) -> Rect {
        rect(along, [-far, -near])
    }

    fn space(&self, purpose: Use, along: [f64; 2], out: [f64; 2]) -> Space {
        Space::new(purpose, self.storey, self.rect(along, out))
    }

    /// Returns what some adjacent slots can be, taken as one.
    fn choices(&self, slots: &[Slot], is_first: bool, is_last: bool) -> Vec<Division> {
        let span = [slots[0].span[0], slots[slots.len() - 1].span[1]];
        let (width, has) = (span[1] - span[0], |kind| slots.iter().any(|slot| slot.kind == kind));
        let (is_single, is_open) =
            (slots.len() == 1, !has(SlotKind::Dense) && !has(SlotKind::Stair));
        let (behind, passage) =
            ([self.passage, self.depth], self.space(Use::Passage, span, [0.0, self.passage]));
        let mut choices: Vec<Division> = Vec::new();
        if has(SlotKind::Stair) {
            choices.extend(
                self.stairs(span).into_iter().filter(|_| is_single).map(|spaces| (0.0, spaces)),
            );
            return choices;
        }
        if is_open && (is_single || width <= WIDEST_ROOM) {
            let purpose = if has(SlotKind::Private) { Use::Bedroom } else { Use::Study };
            let rooms = if is_last {
                self.last_rooms(purpose, span)
            } else {
                vec![vec![passage.clone(), self.space(purpose, span, behind)]]
            };
            choices.extend(rooms.into_iter().map(|spaces| (0.0, spaces)));
        }
        if is_single
            && self.storey == 0
            && width <= WIDEST_HALL
            && (is_open || has(SlotKind::Dense))
        {
            let halls = [Use::Entry, Use::Hall]
                .map(|purpose| vec![self.space(purpose, span, [0.0, self.depth])]);
            choices.extend(halls.map(|spaces| (if is_open { 0.0 } else { FILLING_COST }, spaces)));
        }
        let is_narrow = width < self.tiles.needs(Use::Bedroom).across;
        let is_core = is_single
            || !is_open
                && slots.len() == 2
                && width <= WIDEST_ROOM
                && slots.iter().any(|slot| slot.span[1] - slot.span[0] <= LOBBY + 1.0);
        if is_core && (!is_last || !is_open || is_narrow) {
            let cost = if is_open && !is_narrow { FILLING_COST } else { 0.0 };
            choices.extend(
                self.cores(span)
                    .into_iter()
                    .map(|core| (cost, [vec![passage.clone()], core].concat())),
            );
        }
        if is_single && is_last && is_narrow {
            choices.extend(
                [Use::Closet, Use::Bath]
                    .map(|purpose| (0.0, vec![self.space(purpose, span, [0.0, self.depth])])),
            );
        }
        if is_single && is_first && self.storey == 0 && !has(SlotKind::Private) {
            let kitchen = if is_last {
                vec![self.space(Use::Kitchen, span, [0.0, self.depth])]
            } else {
                vec![passage, self.space(Use::Kitchen, span, behind)]
            };
            choices.push((if is_open { FILLING_COST } else { 0.0 }, kitchen));
        }
        choices.retain(|(_, spaces)| {
            spaces
                .iter()
                .all(|space| space.purpose == Use::Passage || space.misfit(self.tiles).is_some())
        });
        choices
    }

    fn stairs(&self, span: [f64; 2]) -> Vec<Vec<Space>> {
        let own = vec![
            self.space(Use::Passage, span, [0.0, self.passage]),
            self.space(Use::Stair, span, [self.passage, self.stair_end]),
        ];
        if self.stair_end > self.depth - EQUAL {
            return vec![own];
        }
        [Use::Closet, Use::Bath]
            .map(|spare| {
                [own.clone(), vec![self.space(spare, span, [self.stair_end, self.depth])]].concat()
            })
            .into()
    }

    /// The last room may have the whole depth, or give up its corner at the spine.
    fn last_rooms(&self, purpose: Use, span: [f64; 2]) -> Vec<Vec<Space>> {
        let (lobby, rest) = ([span[0], span[0] + LOBBY], [span[0] + LOBBY, span[1]]);
        let strip = |depth: f64, uses: &[(Use, [f64; 2])]| {
            let small =
                uses.iter().map(|&(purpose, along)| self.space(purpose, along, [0.0, depth]));
            Vec::from_iter(small.chain([self.space(purpose, span, [depth, self.depth])]))
        };
        let mut rooms = vec![
            vec![self.space(purpose, span, [0.0, self.depth])],
            strip(BATH_DEPTH, &[(Use::Bath, span)]),
        ];
        if rest[1] - rest[0] >= LOBBY - 0.5 {
            let mut recessed = strip(self.passage, &[(Use::Passage, lobby)]);
            recessed[1].parts.push(self.rect(rest, [0.0, self.passage]));
            let bath = [span[1] - 2.0 * LOBBY, span[1]];
            rooms.extend([
                recessed,
                strip(self.passage, &[(Use::Passage, lobby), (Use::Closet, rest)]),
                strip(BATH_DEPTH, &[(Use::Passage, lobby), (Use::Bath, rest)]),
            ]);
            // The way in passes beside a bath or a closet of the room's own.
            for (own, depth, along) in
                [(Use::Bath, BATH_DEPTH, bath), (Use::Closet, self.passage, rest)]
            {
                let mut suite = strip(depth, &[(own, along)]);
                suite[1].parts.push(self.rect([span[0], along[0]], [0.0, depth]));
                rooms.extend((along[0] - span[0] >= LOBBY - EQUAL).then_some(suite));
            }
        }
        rooms
    }

    /// A core is one small room or two, side by side or one before the other.
    fn cores(&self, span: [f64; 2]) -> Vec<Vec<Space>> {
        const PAIRS: [[Use; 2]; 7] = [
            [Use::Bath, Use::Closet],
            [Use::Bath, Use::Bath],
            [Use::Laundry, Use::Bath],
            [Use::Laundry, Use::Closet],
            [Use::Closet, Use::Bath],
            [Use::Closet, Use::Closet],
            [Use::Bath, Use::Laundry],
        ];
        let (behind, middle) = ([self.passage, self.depth], span[0].midpoint(span[1]));
        let cut = (self.passage.midpoint(self.depth) * 2.0).round() / 2.0;
        let rows = PAIRS.map(|[a, b]| {
            vec![self.space(a, span, [self.passage, cut]), self.space(b, span, [cut, self.depth])]
        });
        let columns = PAIRS.map(|[a, b]| {
            vec![self.space(a, [span[0], middle], behind), self.space(b, [middle, span[1]], behind)]
        });
        let whole = [Use::Bath, Use::Laundry, Use::Closet]
            .map(|purpose| vec![self.space(purpose, span, behind)]);
        let columns = columns.into_iter().filter(|_| middle - span[0] > LOBBY + 1.0);
        rows.into_iter().chain(columns).chain(whole).collect()
    }
}

/// Adds spaces, and makes one passage of two that meet.
pub fn extended(spaces: &[Space], new: &[Space]) -> Vec<Space> {
    let mut all = Vec::with_capacity(spaces.len() + new.len());
    all.extend_from_slice(spaces);
    for space in new {
        let continues = |own: &&mut Space| {
            own.purpose == Use::Passage && space.purpose == Use::Passage && own.contact(space) > 0.0
        };
        match all.iter_mut().find(continues) {
            Some(own) if (own.main().height() - space.main().height()).abs() < EQUAL => {
                own.parts[0] = own.main().union(space.main())
            }
            Some(own) => own.parts.push(*space.main()),
            None => all.push(space.clone()),
        }
    }
    all
}

/// Divisions of one kind leave the same to be done by the machine zone, and offer it the same.
pub fn kind(spaces: &[Space]) -> [usize; 5] {
    let count = |purpose| space::count(spaces, purpose);
    let ways = spaces.iter().filter(|space| matches!(space.purpose, Use::Passage | Use::Hall));
    let frontage: f64 = ways.flat_map(|space| &space.parts).map(Rect::width).sum();
    [
        count(Use::Bedroom),
        count(Use::Bath),
        count(Use::Entry),
        count(Use::Kitchen),
        frontage.round() as usize,
    ]
}
