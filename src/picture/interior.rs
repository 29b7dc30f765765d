//! A layout as a floor plan, with its front at the foot, and as walls that stand up.

use super::dimensions::{FIGURE, TOTAL, measure};
use super::massing::{Mass, draw_masses};
use super::{Align, Frame, Hue, Ink, Pen, Picture, Point, SideOffsets, Type, point};
use crate::layout::drafting::{Drafting, Line};
use crate::layout::grammar::Grammar;
use crate::layout::{self, Layout, Rect, Side, Sided};
use crate::plan::Unit;

const NAME: Type = Type::medium(12.0);
/// A name may shrink to this share of its size.
const SMALLEST: f32 = 0.7;
const MOST_PIXELS_PER_FOOT: f32 = 18.0;
/// Walls are cut off this high, so that the rooms can be seen.
const WALL_HEIGHT: f32 = 4.5;
const SILL_HEIGHT: f32 = 2.0;

/// What a floor plan shows beside its layout.
#[derive(Clone, Copy)]
pub struct Interior<'a> {
    pub grammar: &'a Grammar,
    pub unit: Unit,
    /// As surveyed, to be dotted in.
    pub outline: &'a [layout::Point],
    /// What is new since then is picked out.
    pub before: Option<&'a Layout>,
}

/// `12′6″` or `3.8 m`.
pub fn worded(feet: f64, unit: Unit) -> String {
    match (unit, (feet * 12.0).round() as i64) {
        (Unit::Metres, _) => unit.label(format!("{:.1}", unit.of_feet(feet))),
        (Unit::Feet, inches) if inches % 12 == 0 => unit.label(inches / 12),
        (Unit::Feet, inches) => format!("{}′{}″", inches / 12, inches % 12),
    }
}

pub fn worded_area(square_feet: f64, unit: Unit) -> String {
    unit.area(square_feet as f32 / unit.feet().powi(2))
}

/// From feet to pixels, with the front at the foot.
#[derive(Debug, Clone, Copy)]
pub struct Scale {
    from: Point,
    to: Point,
    pixels_per_foot: f32,
}

impl Scale {
    /// As large as fits in the middle of an area, up to a limit.
    pub fn new(bounds: Rect, area: Frame, most: f32) -> Self {
        let bounds = bounds.to_f32();
        let fitting = (area.width() / bounds.width()).min(area.height() / bounds.height());
        Self {
            from: bounds.center(),
            to: area.center(),
            pixels_per_foot: fitting.max(0.01).min(most),
        }
    }

    pub fn place(self, at: layout::Point) -> Point {
        let offset = (at.to_f32() - self.from) * self.pixels_per_foot;
        point(self.to.x + offset.x, self.to.y - offset.y)
    }

    pub fn frame(self, rect: &Rect) -> Frame {
        Frame::from_points([rect.min, rect.max].map(|it| self.place(it)))
    }
}

impl Interior<'_> {
    pub fn draw(self, picture: &mut Picture, layout: &Layout, area: Frame) -> Scale {
        let whole = layout.bounds().union(&Rect::from_points(self.outline));
        let room = area.inner_box(SideOffsets::new(12.0, 60.0, 48.0, 12.0));
        let scale = Scale::new(whole.inflate(0.5, 0.5), room, MOST_PIXELS_PER_FOOT);
        let (place, frame) = (|at| scale.place(at), |rect: &Rect| scale.frame(rect));
        let is_new =
            |is_in: &dyn Fn(&Layout) -> bool| self.before.is_some_and(|before| !is_in(before));

        layout.spaces().iter().for_each(|space| picture.fill(frame(space), 0.0, Ink::Card));
        let rooms = layout.rooms.iter().filter(|it| {
            is_new(&|old| {
                old.rooms.iter().any(|old| (old.rect, &old.label) == (it.rect, &it.label))
            })
        });
        let stairs = layout.stairs.iter().filter(|it| is_new(&|old| old.stairs.contains(it)));
        let openings = layout
            .openings
            .iter()
            .filter(|it| is_new(&|old| old.openings.iter().any(|old| old.wall == it.wall)));
        for new in rooms
            .map(|it| it.rect)
            .chain(stairs.copied())
            .chain(openings.map(|it| it.wall.inflate(0.9, 0.9)))
        {
            picture.fill(frame(&new), 0.0, Ink::Tint(Hue::Blue));
        }
        let outline = self.outline.iter().chain(self.outline.first()).map(|&at| place(at));
        if !self.outline.is_empty() {
            picture.line(&Vec::from_iter(outline), Ink::PRUNED, Pen::dotted(1.2));
        }
        let drafting = Drafting::of(layout);
        drafting.chimneys.iter().for_each(|it| picture.fill(frame(it).round(), 0.0, Ink::Faint));
        for (line, points) in &drafting.lines {
            let (ink, pen) = match line {
                Line::Opening => (Ink::Faint, Pen::dashed(1.0)),
                Line::Vent => (Ink::SELECTED, Pen::solid(1.5)),
                Line::Door | Line::Stair => (Ink::Muted, Pen::solid(0.8)),
                Line::Window | Line::Fireplace => (Ink::Text, Pen::solid(0.9)),
            };
            picture.line(&Vec::from_iter(points.iter().map(|&at| place(at))), ink, pen);
        }
        drafting
            .walls
            .iter()
            .for_each(|wall| picture.fill(frame(wall).round_out(), 0.0, Ink::Text));
        for room in &layout.rooms {
            self.name(picture, room, frame(&clear_of_stairs(room.rect, layout)));
        }
        self.dimensions(picture, frame(&layout.bounds()), layout.bounds());
        scale
    }

    fn name(self, picture: &mut Picture, room: &layout::Room, area: Frame) {
        let size = format!(
            "{} × {}",
            worded(room.rect.width(), self.unit),
            worded(room.rect.height(), self.unit)
        );
        // A label is shorter than a name, and better than a part of one.
        let name = self.grammar.name(&room.label);
        let first_word = name.split(' ').next().unwrap_or(name);
        let fitting = [name, first_word, &room.label]
            .into_iter()
            .find(|it| SMALLEST * NAME.width(it) + 4.0 < area.width());
        let name = fitting.unwrap_or(first_word);
        let face = Type {
            size: NAME.size * ((area.width() - 8.0) / NAME.width(name)).clamp(SMALLEST, 1.0),
            ..NAME
        };
        let has_size = FIGURE.width(&size) + 8.0 < area.width() && area.height() > 36.0;
        let at = |down: f32| point(area.center().x, area.center().y + down);
        picture.label(
            face.fit(name, area.width()),
            at(if has_size { -8.0 } else { 0.0 }),
            Align::Centre,
            face,
            Ink::Text,
        );
        if has_size {
            picture.label(size, at(8.0), Align::Centre, FIGURE, Ink::Muted);
        }
    }

    fn dimensions(self, picture: &mut Picture, drawn: Frame, bounds: Rect) {
        let (x, y) = (drawn.max.x + 18.0, drawn.max.y + 30.0);
        let mut line =
            |ends: [Point; 2], feet| measure(picture, ends, worded(feet, self.unit), TOTAL);
        line([point(drawn.min.x, y), point(drawn.max.x, y)], bounds.width());
        line([point(x, drawn.min.y), point(x, drawn.max.y)], bounds.height());
        picture.label(
            "front",
            point(drawn.center().x, y + 11.0),
            Align::Centre,
            FIGURE,
            Ink::Muted,
        );
    }
}

/// The largest part of a room that lies to one side of its stair.
fn clear_of_stairs(room: Rect, layout: &Layout) -> Rect {
    let stairs = layout.stairs.iter().filter(|stair| stair.overlaps(&room));
    let parts = stairs
        .flat_map(|stair| Side::ALL.map(|side| room.with_edge(side.opposite(), stair.edge(side))));
    parts.max_by(|a, b| a.area().total_cmp(&b.area())).unwrap_or(room)
}

/// All is cut into the cells of one grid, whose order is then one in which nothing hides what follows.
pub fn extruded(picture: &mut Picture, layout: &Layout, area: Frame) {
    let drafting = Drafting::of(layout);
    let steps = drafting.treads.iter().flat_map(|treads| {
        let rise = |step: usize| WALL_HEIGHT * (step + 1) as f32 / treads.len() as f32;
        treads.iter().enumerate().map(move |(step, tread)| (*tread, rise(step), Ink::GreatRoom))
    });
    let of = |rects: &[Rect], height: f32, top: Ink| {
        Vec::from_iter(rects.iter().map(|&it| (it, height, top)))
    };
    let solids: Vec<(Rect, f32, Ink)> = [
        of(&drafting.walls, WALL_HEIGHT, Ink::Text),
        of(&drafting.sills, SILL_HEIGHT, Ink::SELECTED),
        of(&drafting.chimneys, WALL_HEIGHT, Ink::Muted),
        steps.collect(),
        of(&layout.spaces(), 0.0, Ink::Card),
    ]
    .concat();
    let [across, along] = [[Side::Left, Side::Right], [Side::Front, Side::Back]].map(|sides| {
        let mut edges: Vec<f64> =
            solids.iter().flat_map(|(rect, ..)| sides.map(|side| rect.edge(side))).collect();
        edges.sort_by(f64::total_cmp);
        edges.dedup_by(|a, b| *a - *b < 0.01);
        edges
    });
    let cells = along.windows(2).rev().flat_map(|y| {
        across.windows(2).map(move |x| Rect::new((x[0], y[0]).into(), (x[1], y[1]).into()))
    });
    let masses = cells.filter_map(|cell| {
        let &(_, height, top) = solids.iter().find(|(rect, ..)| rect.contains(cell.center()))?;
        let Frame { min, max } = cell.to_f32();
        let inks = if height > 0.0 { [top, Ink::Line, Ink::Faint] } else { [top; 3] };
        Some(Mass { low: [min.x, -max.y, 0.0], high: [max.x, -min.y, height], inks })
    });
    // An edge in the face's own ink closes the seams between cells.
    draw_masses(picture, &Vec::from_iter(masses), area, |ink| ink);
}
