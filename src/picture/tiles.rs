//! This module draws a tile at its least size.

use super::{Frame, Ink, Pen, Picture, Scale};
use crate::house::tiles::{RoomTile, WallTile};
use crate::layout::Rect;
use crate::model::drafting::rect_corners;
use crate::model::{Furniture, symbols};

const MOST_PIXELS_PER_FOOT: f32 = 9.0;
/// A wall is drawn this high, and a door in it this much less, in feet.
const WALL: f64 = 8.0;
const LINTEL: f64 = 1.2;

pub fn room(picture: &mut Picture, tile: &RoomTile, area: Frame) {
    let floor = Rect::new((0.0, -tile.least[1]).into(), (tile.least[0], 0.0).into());
    let scale = Scale::new(floor, area, MOST_PIXELS_PER_FOOT);
    picture.card(scale.frame(&floor), 0.0, Ink::Paper, Ink::Faint);
    for (piece, rect) in tile
        .pieces
        .iter()
        .map(|piece| (piece, piece.within(tile.least)))
        .filter(|(_, rect)| !rect.is_empty() && floor.inflate(0.01, 0.01).contains_box(rect))
    {
        let mut corners = rect_corners(&rect).map(|corner| corner.to_tuple());
        corners.rotate_left(piece.back as usize);
        let own = Furniture {
            kind: piece.kind.clone(),
            outline: geo::Polygon::new(corners.to_vec().into(), Vec::new()),
            height: 0.0,
        };
        let ink = if piece.is_optional { Ink::Faint } else { Ink::Text };
        symbols::lines(&own).iter().for_each(|line| {
            picture.line(
                &Vec::from_iter(line.iter().map(|&at| scale.coord(at))),
                ink,
                Pen::solid(0.8),
            )
        });
    }
}

pub fn wall(picture: &mut Picture, tile: &WallTile, area: Frame) {
    let whole =
        Rect::new((-0.5, 0.0).into(), (tile.least + 0.5, WALL.max(tile.head + LINTEL)).into());
    let scale = Scale::new(whole, area, MOST_PIXELS_PER_FOOT);
    picture.card(scale.frame(&whole), 0.0, Ink::GreatRoom, Ink::Faint);
    for part in &tile.parts {
        let (span, heights) = (
            part.within(tile.least),
            if part.is_door { [0.0, WALL - LINTEL] } else { [tile.sill, tile.head] },
        );
        let opening = Rect::new((span.start, heights[0]).into(), (span.end, heights[1]).into());
        picture.card(
            scale.frame(&opening),
            0.0,
            if part.is_door { Ink::Dense } else { Ink::Glass },
            Ink::Text,
        );
    }
}
