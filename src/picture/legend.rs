//! This module draws the key to a plan of trays.

use super::{Align, Frame, Ink, Pen, Picture, Point, Type, frame, point};

const WORDS: Type = Type::regular(11.5);
const GAP: f32 = 14.0;

/// Each entry has its words, and draws its sample in an area.
type Entry = (&'static str, fn(&mut Picture, Frame));

const ENTRIES: [Entry; 8] = [
    ("dense: kitchen, baths, stairs", |picture, area| {
        picture.card(area, 0.0, Ink::Dense, Ink::Text)
    }),
    ("open room", |picture, area| picture.card(area, 0.0, Ink::Card, Ink::Text)),
    ("great room", |picture, area| picture.card(area, 0.0, Ink::GreatRoom, Ink::Text)),
    ("double height", |picture, area| {
        picture.card(area, 0.0, Ink::Card, Ink::Text);
        picture.cross(area, Ink::Faint, Pen::solid(0.8));
    }),
    ("public end", |picture, area| picture.fill(area.inflate(0.5, -4.5), 0.0, Ink::Public)),
    ("window (assumed)", |picture, area| picture.fill(area.inflate(0.5, -3.5), 0.0, Ink::Glass)),
    ("breaks the rule", |picture, area| picture.outline(area, 3.0, Ink::PRUNED, Pen::solid(2.0))),
    ("fits the selected block", |picture, area| dot(picture, area.center())),
];

/// These come first where plans have totems.
const TOTEMS: [Entry; 4] = [
    ("hearth", |picture, area| totem(picture, "hearth", area.center())),
    ("stair", |picture, area| totem(picture, "stair", area.center())),
    ("cabinets", |picture, area| totem(picture, "cabinets", area.center())),
    ("bump", |picture, area| picture.fill(area.inflate(-3.5, 0.0), 0.0, Ink::Muted)),
];

/// Draws it on one line from a point half way up, as far as there is room.
pub fn legend(picture: &mut Picture, start: Point, width: f32, has_totems: bool) {
    let mut x = start.x;
    for (words, sample) in TOTEMS.into_iter().filter(|_| has_totems).chain(ENTRIES) {
        if x + 18.0 + WORDS.width(words) > start.x + width {
            break;
        }
        sample(picture, frame(x.round() + 0.5, start.y.round() - 5.5, 13.0, 11.0));
        x = picture.label(words, point(x + 18.0, start.y), Align::Left, WORDS, Ink::Muted).max.x
            + GAP;
    }
}

/// Draws the mark of an item that fits the selected block.
pub(super) fn dot(picture: &mut Picture, centre: Point) {
    picture.fill(Frame::new(centre, centre).inflate(2.2, 2.2), 2.2, Ink::SELECTED);
}

/// Draws the mark of a totem, which is the first letter of its word.
pub(super) fn totem(picture: &mut Picture, word: &str, centre: Point) {
    picture.fill(Frame::new(centre, centre).inflate(6.0, 6.0), 3.0, Ink::Text);
    picture.label(word[..1].to_uppercase(), centre, Align::Centre, Type::medium(9.0), Ink::Card);
}
