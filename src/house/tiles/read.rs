//! This module reads a file of tiles, and refuses one from which no sound house could be made.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use toml::Spanned;

use super::{EXAMPLE, Needs, PieceKind, RoomTile, Sizes, Tiles, Use, WallTile};
use crate::base::{Problem, Result, Source, disk, words};
use crate::layout::tolerance::{EQUAL, FLOOR};
use crate::layout::{Rect, Sided};
use crate::rule::Brief;

const MOST_BYTES: u64 = 2_000_000;
const MOST_PIECES: usize = 100;

/// This is the file as it is written.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    sizes: Spanned<Sizes>,
    uses: Spanned<BTreeMap<Use, Spanned<Needs>>>,
    pieces: BTreeMap<String, Spanned<PieceKind>>,
    #[serde(default)]
    room: Vec<Spanned<RoomTile>>,
    #[serde(default)]
    wall: Vec<Spanned<WallTile>>,
}

impl Tiles {
    /// Reads the brief's file, or else the example, and switches off the tiles that it names.
    pub fn of(brief: &Brief) -> Result<Self> {
        let mut tiles = match brief.tiles() {
            Some(path) => {
                disk::size_within(path, MOST_BYTES)?;
                Self::parse(Source::new(&path.display().to_string(), &disk::read_text(path)?.text))?
            }
            None => Self::parse(EXAMPLE)?,
        };
        let rooms = tiles.rooms.iter_mut().map(|tile| (&tile.name, &mut tile.is_off));
        let mut switches = BTreeMap::from_iter(
            rooms.chain(tiles.walls.iter_mut().map(|tile| (&tile.name, &mut tile.is_off))),
        );
        for name in brief.tiles_off() {
            let near = words::closest(name, switches.keys().map(|name| name.as_str()));
            let hint = near.map_or("take it off the line `off`".to_owned(), |near| {
                format!("did you mean “{near}”?")
            });
            let unknown = Problem::new(format!(
                "the brief switches off “{}”, and there is no such tile",
                words::clipped(name)
            ));
            **switches.get_mut(name).ok_or(unknown.hint(hint))? = true;
        }
        Ok(tiles)
    }

    pub fn parse(source: Source<'_>) -> Result<Self> {
        let written: Written = toml::from_str(source.text).map_err(|cause| {
            source.blame([
                Problem::new(words::clipped(cause.message())).at(cause.span().unwrap_or(0..0))
            ])
        })?;
        let problems = written.problems();
        if !problems.is_empty() {
            return Err(source.blame(problems));
        }
        Ok(Self {
            sizes: written.sizes.into_inner(),
            needs: written.uses.into_inner().into_values().map(Spanned::into_inner).collect(),
            pieces: written
                .pieces
                .into_iter()
                .map(|(name, kind)| (name, kind.into_inner()))
                .collect(),
            rooms: written.room.into_iter().map(Spanned::into_inner).collect(),
            walls: written.wall.into_iter().map(Spanned::into_inner).collect(),
        })
    }
}

fn at<T>(item: &Spanned<T>, checked: Result<(), String>) -> Option<Problem> {
    checked.err().map(|message| Problem::new(message).at(item.span()))
}

fn need(holds: bool, otherwise: impl Into<String>) -> Result<(), String> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

fn within(what: &str, number: f64, [low, high]: [f64; 2]) -> Result<(), String> {
    need((low..=high).contains(&number), format!("{what} must be from {low} to {high}"))
}

impl Written {
    fn problems(&self) -> Vec<Problem> {
        let (uses, mut names) = (self.uses.get_ref(), BTreeSet::new());
        let listed = Use::ALL.map(Use::word).join(", ");
        let are_all = uses.keys().eq(&Use::ALL);
        let mut problems = Vec::from_iter(at(&self.sizes, check_sizes(self.sizes.get_ref())));
        problems.extend(at(
            &self.uses,
            need(are_all, format!("`uses` needs a line for each of {listed}")),
        ));
        problems.extend(
            uses.iter().filter_map(|(&purpose, needs)| {
                at(needs, self.check_needs(purpose, needs.get_ref()))
            }),
        );
        problems.extend(
            self.pieces
                .values()
                .filter_map(|kind| at(kind, within("a height", kind.get_ref().height, [0.1, 9.0]))),
        );
        let mut is_new =
            |name: &String| need(names.insert(name.clone()), "an earlier tile has this name");
        problems.extend(self.room.iter().filter_map(|tile| {
            at(tile, is_new(&tile.get_ref().name).and(self.check_room(tile.get_ref())))
        }));
        problems.extend(self.wall.iter().filter_map(|tile| {
            at(tile, is_new(&tile.get_ref().name).and(check_wall(tile.get_ref())))
        }));
        problems
    }

    fn check_needs(&self, purpose: Use, needs: &Needs) -> Result<(), String> {
        within("`across`", needs.across, [2.0, 40.0])?;
        within("`door`", needs.door, [1.5, 6.0])?;
        within("`opening`", needs.opening.unwrap_or(3.0), [3.0, 100.0])?;
        within("`least`", needs.least, [0.0, 2000.0])?;
        within("the end of `area`", needs.area[1], [needs.area[0].max(1.0), 1e4])?;
        need(!needs.worth.is_empty(), "`worth` needs a number")?;
        needs
            .worth
            .iter()
            .copied()
            .chain(needs.off.iter().map(|(_, cost)| cost))
            .try_for_each(|number| within("a worth or a cost", number, [-1e3, 1e3]))?;
        need(
            needs.piece.iter().all(|kind| self.pieces.contains_key(kind)),
            "`needs` must name one of the `pieces`",
        )?;
        need(
            !needs.machine || !matches!(purpose, Use::Hall | Use::Passage | Use::Stair),
            "this use cannot stand in the machine zone",
        )?;
        let is_private = |room: &Use| matches!(room, Use::Bedroom | Use::Bath | Use::Closet);
        let may_host = |host: &Use| {
            !is_private(host) || *host == Use::Bedroom && matches!(purpose, Use::Bath | Use::Closet)
        };
        let is_closed = !needs.open_to.iter().any(is_private)
            && (needs.open_to.is_empty() || !is_private(&purpose));
        need(
            needs.off.iter().all(|(host, _)| may_host(&host)) && is_closed,
            "no way may lead through a bedroom, a bath or a closet, but to a bedroom's own bath or closet",
        )
    }

    fn check_room(&self, tile: &RoomTile) -> Result<(), String> {
        tile.least.iter().try_for_each(|&size| within("`least`", size, [1.0, 100.0]))?;
        need(tile.pieces.len() <= MOST_PIECES, format!("a tile has at most {MOST_PIECES} pieces"))?;
        let room = Rect::new((0.0, -tile.least[1]).into(), (tile.least[0], 0.0).into())
            .inflate(EQUAL, EQUAL);
        let mut placed: Vec<(&str, Rect)> = Vec::new();
        for piece in &tile.pieces {
            let (kind, rect) = (&*piece.kind, piece.within(tile.least));
            need(self.pieces.contains_key(kind), format!("`{kind}` is not one of the `pieces`"))?;
            if !piece.is_optional {
                need(
                    !rect.is_empty() && room.contains_box(&rect),
                    format!("at the tile's least size, the {kind} has no room"),
                )?;
                let other = placed.iter().find(|(_, other)| other.overlaps(&rect));
                other
                    .map_or(Ok(()), |(other, _)| Err(format!("the {kind} overlaps the {other}")))?;
                placed.push((kind, rect));
            }
        }
        let mut wanted = tile
            .uses
            .iter()
            .filter_map(|purpose| self.uses.get_ref().get(purpose)?.get_ref().piece.as_ref());
        wanted.try_for_each(|kind| {
            need(
                placed.iter().any(|(own, _)| own == kind),
                format!("a tile for this use needs a {kind}, without `?`"),
            )
        })
    }
}

fn check_sizes(sizes: &Sizes) -> Result<(), String> {
    within("`ceiling`", sizes.ceiling, [6.0, 14.0])?;
    within("`storey`", sizes.storey, [sizes.ceiling + FLOOR, 16.0])?;
    within("`door`", sizes.door, [5.0, sizes.ceiling])?;
    within("`headroom`", sizes.headroom, [5.0, sizes.ceiling])?;
    within("`knee`", sizes.knee, [1.0, sizes.ceiling])?;
    within("`counted`", sizes.counted, [0.0, sizes.ceiling])?;
    within("`overhang`", sizes.overhang, [0.5, 4.0])?;
    within("`passage`", sizes.passage, [2.5, 8.0])?;
    within("`stair`", sizes.stair, [2.0, 6.0])?;
    within("`riser`", sizes.riser, [0.3, 1.0])?;
    within("`tread`", sizes.tread, [0.5, 2.0])
}

fn check_wall(tile: &WallTile) -> Result<(), String> {
    within("`least`", tile.least, [1.0, 100.0])?;
    within("`sill`", tile.sill, [0.0, 15.0])?;
    within("`head`", tile.head, [tile.sill + 0.5, 16.0])?;
    need(
        (1..=MOST_PIECES).contains(&tile.parts.len()),
        format!("a tile has 1 to {MOST_PIECES} parts"),
    )?;
    need(
        tile.parts.iter().filter(|part| part.is_door).count() <= usize::from(!tile.high),
        "a tile has at most one door, and a high one has none",
    )?;
    need(
        tile.is_sound_at(tile.least),
        "at the tile's least length, its parts must follow one another within the wall",
    )
}

impl WallTile {
    /// Parts that stretch at different rates may come to overlap.
    pub fn is_sound_at(&self, length: f64) -> bool {
        let mut spans = self.parts.iter().map(|part| part.within(length));
        let end = spans.try_fold(0.0, |end, span| {
            (span.start >= end - EQUAL && span.end > span.start + 0.5).then_some(span.end)
        });
        length >= self.least - EQUAL && end.is_some_and(|end| end <= length + EQUAL)
    }
}
