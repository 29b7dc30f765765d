//! This module places the hearth and its chimney.

use super::{Finish, Item, Shell};
use crate::house::functions::Draft;
use crate::house::row::{Row, overlap};
use crate::house::space::Stretches;
use crate::house::tiles::Use;
use crate::house::totems::Hearth;
use crate::layout::tolerance::{EQUAL, OUTER_WALL};
use crate::layout::{Rect, Side, Sided};

/// These are in feet: the breast inside, the chimney outside, and the floor that is left before the fire.
const WIDTH: f64 = 4.5;
const BREAST: f64 = 1.4;
const CHIMNEY: f64 = 2.2;
const APRON: f64 = 3.2;
pub const KIND: &str = "hearth";

/// Returns the living room that would have a hearth, and the stretch of its wall, if the draft has a place for it.
pub fn place(
    hearth: Hearth,
    row: &Row,
    draft: &Draft,
    outer: &[Stretches],
) -> Option<(usize, Side, Rect)> {
    let livings =
        (0..draft.spaces.len()).filter(|&space| draft.spaces[space].purpose == Use::Living);
    let mut places = livings.filter_map(|index| {
        let main = draft.spaces[index].main();
        let free = |side: Side| {
            outer[index].iter().filter(move |(own, _)| *own == side).map(|(_, wall)| *wall)
        };
        let (side, wall) = match hearth {
            Hearth::End(end) => {
                let side = [Side::Left, Side::Right][end];
                let wall = main.strip(side, 0.0);
                (
                    side,
                    free(side)
                        .any(|free| {
                            free.inflate(EQUAL, EQUAL).contains_box(&wall.inflate(EQUAL / 2.0, 0.0))
                        })
                        .then_some(wall)?,
                )
            }
            Hearth::Back(tray) => (
                Side::Back,
                free(Side::Back)
                    .find(|wall| overlap([wall.min.x, wall.max.x], row.trays[tray].span) > WIDTH)?,
            ),
            Hearth::Core(tray) => {
                let side = if tray < row.great.start { Side::Left } else { Side::Right };
                let is_alone = draft.spaces.iter().all(|space| space.storey == 0);
                let is_core =
                    row.trays[tray].span.iter().any(|x| (x - main.edge(side)).abs() < EQUAL);
                let ways = draft
                    .links
                    .iter()
                    .filter(|link| link.spaces.contains(&index))
                    .map(|link| link.stretch);
                let wall = main
                    .strip(side, 0.0)
                    .without(ways)
                    .into_iter()
                    .max_by(|a, b| a.length().total_cmp(&b.length()));
                (side, wall.filter(|_| is_alone && is_core)?)
            }
        };
        let middle = wall.span().start.midpoint(wall.span().end);
        (wall.length() >= WIDTH + 2.0)
            .then(|| (index, side, wall.with_span(middle - WIDTH / 2.0..middle + WIDTH / 2.0)))
    });
    places.next()
}

impl Shell<'_> {
    pub(super) fn add_hearth(&self, finish: &mut Finish<'_>) {
        let Some((space, side, wall)) =
            self.totems.hearth.and_then(|hearth| place(hearth, self.row, self.draft, self.outer))
        else {
            return;
        };
        let band =
            |from: f64, to: f64| wall.translate(-side.outward() * from).strip(side, to - from);
        let breast = band(OUTER_WALL / 2.0, BREAST);
        finish.chimney = Some(if let Some(Hearth::Core(_)) = self.totems.hearth {
            breast
        } else {
            band(-CHIMNEY, -OUTER_WALL / 2.0)
        });
        finish.furniture.push(Item { kind: KIND, space, rect: breast, back: side, height: 4.0 });
        finish.clear.push((0, band(0.0, APRON)));
        finish.taken.extend([0, 1].map(|storey| (storey, wall)));
    }
}
