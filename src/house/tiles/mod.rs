//! This module holds a file of tiles: the sizes of a house's parts, what each use needs, and the furniture and
//! windows that rooms and walls can get. Lengths are in feet.

mod placing;
mod read;
mod uses;

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::base::Source;
pub use placing::{Part, Piece};
pub use uses::{Needs, Use};

pub const EXAMPLE: Source<'static> =
    Source::new("lahave.tiles", include_str!("../../../rules/lahave.tiles"));

/// These are the contents of one file.
#[derive(Debug, Clone)]
pub struct Tiles {
    pub sizes: Sizes,
    /// These follow [`Use::ALL`].
    needs: Vec<Needs>,
    pub pieces: BTreeMap<String, PieceKind>,
    pub rooms: Vec<RoomTile>,
    pub walls: Vec<WallTile>,
}

/// These are the sizes that every house keeps to.
#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sizes {
    pub storey: f64,
    pub ceiling: f64,
    pub counted: f64,
    pub knee: f64,
    pub overhang: f64,
    pub passage: f64,
    pub stair: f64,
    pub riser: f64,
    pub tread: f64,
    pub headroom: f64,
    pub door: f64,
}

/// This is what all pieces of furniture of one kind have in common.
#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PieceKind {
    pub height: f64,
    #[serde(default)]
    pub wall: bool,
    #[serde(default)]
    pub light: bool,
}

/// A room tile is an arrangement of furniture.
#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RoomTile {
    pub name: String,
    #[serde(rename = "for")]
    pub uses: Vec<Use>,
    /// These are the clear sizes of the room, along the tile's back wall and out from it.
    pub least: [f64; 2],
    pub most: Option<[f64; 2]>,
    /// Whether its back wall is the one for a hearth.
    #[serde(default)]
    pub focus: bool,
    pub pieces: Vec<Piece>,
    #[serde(skip)]
    pub is_off: bool,
}

/// A wall tile is an arrangement of windows, perhaps with a door.
#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WallTile {
    pub name: String,
    #[serde(rename = "for")]
    pub uses: Vec<Use>,
    pub least: f64,
    pub sill: f64,
    pub head: f64,
    #[serde(default)]
    pub high: bool,
    pub parts: Vec<Part>,
    #[serde(skip)]
    pub is_off: bool,
}

impl Tiles {
    pub fn needs(&self, purpose: Use) -> &Needs {
        &self.needs[purpose as usize]
    }

    /// Returns the tiles that are on for a room, the most wanted first.
    pub fn for_room(&self, purpose: Use) -> impl Iterator<Item = &RoomTile> {
        self.rooms.iter().filter(move |tile| !tile.is_off && tile.uses.contains(&purpose))
    }

    pub fn for_wall(&self, purpose: Use) -> impl Iterator<Item = &WallTile> {
        self.walls.iter().filter(move |tile| !tile.is_off && tile.uses.contains(&purpose))
    }

    /// Returns whether two rooms have no door between them where they meet.
    pub fn are_open(&self, a: Use, b: Use) -> bool {
        self.needs(a).open_to.contains(&b) || self.needs(b).open_to.contains(&a)
    }
}

impl WallTile {
    pub fn has_door(&self) -> bool {
        self.parts.iter().any(|part| part.is_door)
    }
}
