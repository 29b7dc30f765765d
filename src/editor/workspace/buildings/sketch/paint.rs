//! This module paints the sketch: its grid, the outline with its lengths, and the features.

use std::collections::BTreeSet;

use super::{Sketch, Tool};
use crate::estimate::building::{Building, FeatureKind};
use crate::picture::{
    Align, Frame, Hue, Ink, Pen, Picture, Point, Type, key, point, vector, worded,
};
use crate::plan::Unit;

/// Smaller marks have no letter, and a key tells their hues.
const LEAST_FOR_LETTER: f32 = 6.5;

fn look(kind: FeatureKind) -> (&'static str, Hue) {
    match kind {
        FeatureKind::Door => ("Door", Hue::Green),
        FeatureKind::Window => ("Window", Hue::Blue),
        FeatureKind::Chimney => ("Chimney", Hue::Orange),
        FeatureKind::Vent => ("Vent pipe", Hue::Slate),
    }
}

impl Sketch {
    pub(super) fn draw(&self, picture: &mut Picture, building: &Building) {
        self.grid(picture, if building.unit == Unit::Metres { 1.0 } else { 5.0 });
        let points: Vec<Point> =
            building.footprint.iter().map(|&corner| self.to_sheet(corner)).collect();
        let walls =
            [&points[..], &points[..usize::from(!self.is_open && !points.is_empty())]].concat();
        if !self.is_open {
            picture.solid(&points, Ink::Card);
        }
        if walls.len() > 1 {
            picture.line(&walls, Ink::Text, Pen::solid(2.0));
        }
        let middle = Frame::from_points(&points).center();
        for wall in walls.windows(2).filter(|wall| wall[0].distance_to(wall[1]) > 36.0) {
            let (centre, along) = (wall[0].lerp(wall[1], 0.5), (wall[1] - wall[0]).normalize());
            let across = vector(along.y, -along.x) * along.cross(middle - centre).signum();
            let feet =
                f64::from(wall[0].distance_to(wall[1]) * building.unit.feet()) / self.scale();
            let at = centre + vector(across.x * 28.0, across.y * 19.0);
            picture.label(
                worded(feet, building.unit),
                at,
                Align::Centre,
                Type::regular(11.0),
                Ink::Muted,
            );
        }
        let square = |at: Point, half: f32| Frame::new(at, at).inflate(half, half);
        for &corner in points.iter().filter(|_| self.tool == Tool::Outline) {
            picture.card(square(corner, 3.5), 1.0, Ink::Card, Ink::SELECTED);
        }
        let radius = self.mark_radius(building.unit);
        for feature in &building.features {
            let (name, hue) = look(feature.kind);
            let (letter, hue) = if feature.front { ("F", Hue::Green) } else { (&name[..1], hue) };
            let at = self.to_sheet(feature.at);
            picture.card(square(at, radius), radius, Ink::Tint(hue), Ink::Solid(hue));
            if radius >= LEAST_FOR_LETTER {
                picture.label(letter, at, Align::Centre, Type::bold(10.0), Ink::Solid(hue));
            }
        }
        if radius < LEAST_FOR_LETTER {
            let kinds = BTreeSet::from_iter(building.features.iter().map(|feature| feature.kind));
            let keys = kinds.into_iter().map(look).map(|(name, hue)| (name, Some(hue)));
            key(picture, keys, Frame::from_size(self.camera.place.size()));
        }
    }

    fn grid(&self, picture: &mut Picture, step: f64) {
        let (pitch, size) = ((step * self.scale()) as f32, self.camera.place.size());
        let origin = self.to_sheet((self.ground.center() / step).round() * step);
        let lines = |from: f32, end: f32| {
            (0..)
                .map(move |it| (from.rem_euclid(pitch) + it as f32 * pitch).floor() + 0.5)
                .take_while(move |&it| it < end && pitch > 6.0)
        };
        let upright = lines(origin.x, size.width).map(|x| [point(x, 0.0), point(x, size.height)]);
        let level = lines(origin.y, size.height).map(|y| [point(0.0, y), point(size.width, y)]);
        upright.chain(level).for_each(|line| picture.line(&line, Ink::Hover, Pen::solid(1.0)));
    }
}
