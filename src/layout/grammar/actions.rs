//! This module lists what a grammar can do to a layout. If one action fails, its rule does not
//! apply.

use super::arguments::Type::{Flag, Label, Number, Rooms, Side, Text};
use super::arguments::{Arguments, Type};
use crate::layout::edit::Way;
use crate::layout::{FixtureKind, Layout, Rect, Sided};

/// A verb is an action that a grammar can name.
#[derive(Debug)]
pub struct Verb {
    pub name: &'static str,
    pub takes: &'static [Type],
    pub run: Run,
}

/// This carries out a verb, and gives `None` if it fails.
type Run = fn(&mut Layout, &Arguments<'_>) -> Option<()>;

const fn verb(name: &'static str, takes: &'static [Type], run: Run) -> Verb {
    Verb { name, takes, run }
}

pub static VERBS: [Verb; 19] = [
    verb("place", &[Label, Number], |layout, it| {
        layout.add_room(it.text(0)?, it.block(1, layout)?)
    }),
    verb("begin", &[Label, Number, Number], |layout, it| {
        layout.add_room(it.text(0)?, Rect::from_size((it.number(1)?, it.number(2)?).into()))
    }),
    verb("add", &[Rooms, Side, Number, Label], |layout, it| {
        layout.add_room(it.text(3)?, it.rect(0, layout)?.strip(it.side(1)?, -it.number(2)?))
    }),
    verb("cut", &[Rooms, Side, Number, Label], |layout, it| {
        it.rooms(0)
            .iter()
            .try_for_each(|&room| layout.split(room, it.side(1)?, it.number(2)?, it.text(3)?))
    }),
    verb("merge", &[Rooms], |layout, it| {
        let mut rooms = it.rooms(0).to_vec();
        rooms.sort_unstable();
        layout.merge(&rooms)
    }),
    verb("relabel", &[Rooms, Label], |layout, it| {
        it.rooms(0).iter().try_for_each(|&room| {
            it.text(1).map(|label| layout.rooms[room].label = label.to_owned())
        })
    }),
    verb("stair", &[Rooms, Side, Number, Side, Number], |layout, it| {
        layout.add_stair(it.room(0)?, [(it.side(1)?, it.number(2)?), (it.side(3)?, it.number(4)?)])
    }),
    verb("open", &[Rooms, Rooms], |layout, it| join(layout, it, Way::Whole)),
    verb("opening", &[Rooms, Rooms, Side], |layout, it| join(layout, it, Way::Gap(it.side(2)?))),
    verb("door", &[Rooms, Rooms], |layout, it| join(layout, it, Way::Door(None))),
    verb("side_door", &[Rooms, Rooms, Side], |layout, it| join(layout, it, Way::Door(it.side(2)))),
    verb("outer_door", &[Rooms, Side], |layout, it| {
        layout.add_fixture(it.room(0)?, it.side(1)?, FixtureKind::Door)
    }),
    verb("front_door", &[Rooms], |layout, it| {
        layout.add_fixture(it.room(0)?, crate::layout::Side::Front, FixtureKind::FrontDoor)
    }),
    verb("windows", &[Rooms], |layout, it| {
        it.rooms(0).iter().for_each(|&room| layout.add_windows(room));
        Some(())
    }),
    verb("window", &[Rooms, Side], |layout, it| {
        layout.add_fixture(it.room(0)?, it.side(1)?, FixtureKind::Window)
    }),
    verb("fireplace", &[Rooms, Side], |layout, it| {
        layout.add_fixture(it.room(0)?, it.side(1)?, FixtureKind::Fireplace)
    }),
    verb("fireplaces", &[Rooms], |layout, it| {
        it.rooms(0).iter().for_each(|&room| layout.add_fireplace(room));
        Some(())
    }),
    verb("set", &[Flag], |layout, it| it.flag(0).map(|flag| layout.flags.extend([flag]))),
    verb("assume", &[Text], |layout, it| {
        it.text(0).map(|text| layout.assumed.push(text.to_owned()))
    }),
];

fn join(layout: &mut Layout, rooms: &Arguments<'_>, way: Way) -> Option<()> {
    rooms.pairs().for_each(|(a, b)| layout.join(a, b, way));
    Some(())
}
