//! This module writes a partial layout as ordinary rules. Each says only what is sure, and leaves
//! the rest to the fitting.

use super::partial::Partial;
use super::patterns::Shape;
use crate::base::words;
use crate::layout::tolerance::EQUAL;
use crate::layout::{FixtureKind, Point, Rect, Side, Sided};
use crate::plan::{Choice, Feature, Item, Length, Measure, Row};
use crate::rule::{
    Block, Bounds, Comparator, Edge, Form, Kind, Pattern, Reading, RuleFile, Style, Test,
};

/// A constraint is a rule, before it has a place in a file.
struct Constraint {
    kind: Kind,
    name: String,
    note: String,
    block: Block,
}

/// `hall` is the label of the room that has the front door, if the style has one.
pub fn file(partial: &Partial<'_>, style: &Style, hall: Option<&str>) -> RuleFile {
    let sides = [Side::Front, Side::Left, Side::Right, Side::Back];
    let corners = [Side::Front, Side::Back]
        .into_iter()
        .flat_map(|end| [[end, Side::Left], [end, Side::Right]]);
    let all = (hall.and_then(|hall| partial.hall(hall)).into_iter())
        .chain(sides.into_iter().filter_map(|side| partial.row(side)))
        .chain(corners.map(|corner| partial.corner(corner)))
        .chain(partial.flat_back());
    let mut file = RuleFile::of_style(style.clone());
    for (at, Constraint { kind, name, note, block }) in all.enumerate() {
        file.add_rule(at, kind, &name, block);
        file.rule_mut(at).set_note(&note);
    }
    file
}

/// Whether the text is as [`file`] prints it, with no rule, note or comment of anybody's own.
///
/// Its notes tell of the building. If they are among those of the `fresh` constraints, any other
/// difference from those is an edit.
pub fn are_untouched(text: &str, file: &RuleFile, fresh: &RuleFile) -> bool {
    const NOTES: [&str; 4] =
        ["The front door is ", "The partial layout has ", "The outline ", "No part of the back "];
    let Some(mut bare) = file.style.clone().map(RuleFile::of_style) else { return false };
    let is_own = |note: &&str| NOTES.iter().any(|start| note.starts_with(start));
    for (at, rule) in file.rules.iter().enumerate() {
        let Some(note) = rule.note.as_deref().filter(is_own) else { return false };
        bare.add_rule(at, rule.kind, &rule.name, rule.block.clone());
        bare.rule_mut(at).set_note(note);
    }
    let is_of_this_building =
        file.rules.iter().all(|rule| fresh.rules.iter().any(|it| it.note == rule.note));
    let has_comment = text.contains('#');
    fresh.to_string() == text || !is_of_this_building && !has_comment && bare.to_string() == text
}

fn room() -> Pattern {
    Pattern::any(Item::Room)
}

fn leaf(pattern: Pattern) -> Block {
    Block::fresh(Form::Item(pattern))
}

fn along(side: Side, block: Block) -> Block {
    Block::new(Form::Along(Row::Side(side)), vec![block])
}

fn required(name: String, note: String, block: Block) -> Constraint {
    Constraint { kind: Kind::Require, name, note, block }
}

impl Partial<'_> {
    /// By the distance from the front door to the nearer corner of the front part of the house.
    fn hall(&self, label: &str) -> Option<Constraint> {
        let (limits, door) = (
            self.limits,
            self.site.openings.iter().find(|opening| opening.kind == FixtureKind::FrontDoor)?,
        );
        let centre = door.wall.center();
        let cells = self
            .site
            .footprint
            .shell
            .blocks
            .iter()
            .filter(|block| block.min.y < centre.y + limits.fireplace_room);
        let front = cells.fold(door.wall.strip(Side::Front, EQUAL), |all, cell| all.union(cell));
        let offset = |side: Side| (front.edge(side) - centre.x).abs();
        let near = if offset(Side::Left) <= offset(Side::Right) { Side::Left } else { Side::Right };
        let (distance, hall, widest) =
            (offset(near), room().labelled(Some(label)), Length::of(2.0 * limits.side_hall));
        let at_end = |width: Bounds| {
            let hall = leaf(hall.with(Test::Within(Measure::WIDTH, width)));
            let row =
                Block::new(Form::Neighbours, vec![Block::fresh(Form::Edge(Edge::Beginning)), hall]);
            if near == Side::Left { row } else { row.mirrored() }
        };
        let kinds = [
            ("side", 0.0..=limits.side_hall, at_end(Bounds::AtMost(widest))),
            ("corner", limits.side_hall..=limits.centre_hall, at_end(Bounds::AtLeast(widest))),
            (
                "centre",
                limits.centre_hall..=f64::MAX,
                Block::row_of([room(), hall.clone(), room()]),
            ),
        ];
        let possible = kinds.into_iter().filter(|(_, range, _)| {
            (range.start() - limits.doubt..=range.end() + limits.doubt).contains(&distance)
        });
        let (names, blocks): (Vec<&str>, Vec<Block>) =
            possible.map(|(name, _, block)| (name, block)).unzip();
        let place =
            if names == ["centre"] { String::new() } else { format!(" on the {}", near.word()) };

        Some(required(
            format!("A {} hall{place}", words::list(names, "or")),
            format!("The front door is {distance:.1} ft from the {} corner.", near.word()),
            along(Side::Front, Block::joined(Form::Any, blocks)),
        ))
    }

    /// How many rooms a side can have.
    fn row(&self, side: Side) -> Option<Constraint> {
        let (site, limits, bounds) = (self.site, self.limits, self.site.footprint.bounds);
        let [start, end] = side.ends();
        let shows = |room: &&Rect| {
            let wall = room.strip(side, 0.0);
            site.openings.iter().any(|opening| opening.side == side && Self::holds(room, opening))
                || site.chimneys.iter().any(|&chimney| {
                    self.chimney_side(chimney) == Some(side)
                        && wall.distance(chimney) < limits.useful_space
                })
        };
        let mut rooms: Vec<&Rect> = self.rooms.iter().filter(shows).collect();
        rooms.sort_by(|a, b| a.edge(start).total_cmp(&b.edge(start)));

        // Neighbours may be parts of one room, and one that is set back may be hidden by another.
        let outermost =
            rooms.iter().filter(|rect| (rect.edge(side) - bounds.edge(side)).abs() < limits.recess);
        let (least, _) = outermost.fold((0, f64::MIN), |(count, first), room| {
            if room.edge(end) - first <= limits.largest_room {
                (count, first)
            } else {
                (count + 1, room.edge(start))
            }
        });
        let starts = rooms.iter().map(|rect| rect.edge(start)).chain([bounds.edge(end)]);
        let gaps = [bounds.edge(start)]
            .into_iter()
            .chain(rooms.iter().map(|rect| rect.edge(end)))
            .zip(starts);
        let most = rooms.len() as u32
            + gaps.map(|(from, to)| ((to - from) / limits.smallest_room) as u32).sum::<u32>();
        let reading = match least {
            0 => Reading::Compared(Comparator::AtMost, most.into()),
            _ if least == most => Reading::Compared(Comparator::Exactly, most.into()),
            _ => Reading::Between(least.into(), most.into()),
        };
        let row = Row::Side(side).in_words();
        (!rooms.is_empty()).then(|| {
            required(
                format!("Rooms {row}"),
                format!(
                    "The partial layout has {} here, and space for {most} in all.",
                    words::counted(rooms.len(), "room")
                ),
                along(side, Block::new(Form::Count(reading.into()), vec![leaf(room())])),
            )
        })
    }

    /// Whether a room stands in a corner of the box around the house.
    fn corner(&self, sides: [Side; 2]) -> Constraint {
        let (footprint, recess) = (&self.site.footprint, self.limits.recess);
        let inward = |side: Side| footprint.bounds.edge(side) - side.sign() * recess;
        let point = Point::new(inward(sides[1]), inward(sides[0]));
        let place = format!("{} {} corner", sides[0].word(), sides[1].word());
        let there = sides
            .iter()
            .fold(room(), |pattern, &side| pattern.with(Test::Is(Feature::at(side), Choice::YES)));
        if !footprint.shell.blocks.iter().any(|cell| cell.distance(point) < EQUAL) {
            let note = format!("The outline steps back there by more than {recess} ft both ways.");
            return Constraint {
                kind: Kind::Prune,
                name: format!("No room in the {place}"),
                note,
                block: leaf(there),
            };
        }
        match self.projections.iter().any(|projection| {
            projection.shape == Shape::CornerBulge && projection.rect.distance(point) < EQUAL
        }) {
            true => required(
                format!("A main room in the {place}"),
                "The outline has a corner bulge there.".to_owned(),
                leaf(there.with(Test::Within(
                    Measure::WIDTH,
                    Bounds::AtLeast(Length::of(self.limits.fireplace_room)),
                ))),
            ),
            false => required(
                format!("A room in the {place}"),
                "The outline fills that corner.".to_owned(),
                leaf(there),
            ),
        }
    }

    fn flat_back(&self) -> Option<Constraint> {
        let (footprint, recess) = (&self.site.footprint, self.limits.recess);
        let is_step = |&(side, wall): &(Side, Rect)| {
            side == Side::Back && wall.max.y < footprint.bounds.max.y - recess
        };
        let short = leaf(room().with(Test::Is(Feature::at(Side::Back), Choice::NO)));
        (!footprint.walls.iter().any(is_step)).then(|| {
            let note = format!("No part of the back wall is set in by {recess} ft.");
            required(
                "A flat back".to_owned(),
                note,
                along(Side::Back, Block::new(Form::Not, vec![short])),
            )
        })
    }
}
