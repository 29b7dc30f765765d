//! This module lists what a grammar can do to a layout. If one action fails, its rule does not
//! apply.

use super::arguments::Type::{Flag, Label, Number, Rooms, Side, Text};
use super::arguments::{Arguments, Type};
use crate::layout::edit::OpeningPlace;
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
    verb("place", &[Label, Number], |layout, arguments| {
        layout.add_room(arguments.text(0)?, arguments.block(1, layout)?)
    }),
    verb("begin", &[Label, Number, Number], |layout, arguments| {
        layout.add_room(
            arguments.text(0)?,
            Rect::from_size((arguments.number(1)?, arguments.number(2)?).into()),
        )
    }),
    verb("add", &[Rooms, Side, Number, Label], |layout, arguments| {
        layout.add_room(
            arguments.text(3)?,
            arguments.rect(0, layout)?.strip(arguments.side(1)?, -arguments.number(2)?),
        )
    }),
    verb("cut", &[Rooms, Side, Number, Label], |layout, arguments| {
        arguments.rooms(0).iter().try_for_each(|&room| {
            layout.split(room, arguments.side(1)?, arguments.number(2)?, arguments.text(3)?)
        })
    }),
    verb("merge", &[Rooms], |layout, arguments| {
        let mut rooms = arguments.rooms(0).to_vec();
        rooms.sort_unstable();
        layout.merge(&rooms)
    }),
    verb("relabel", &[Rooms, Label], |layout, arguments| {
        arguments.rooms(0).iter().try_for_each(|&room| {
            arguments.text(1).map(|label| layout.rooms[room].label = label.to_owned())
        })
    }),
    verb("stair", &[Rooms, Side, Number, Side, Number], |layout, arguments| {
        layout.add_stair(
            arguments.room(0)?,
            [
                (arguments.side(1)?, arguments.number(2)?),
                (arguments.side(3)?, arguments.number(4)?),
            ],
        )
    }),
    verb("open", &[Rooms, Rooms], |layout, arguments| join(layout, arguments, OpeningPlace::Whole)),
    verb("opening", &[Rooms, Rooms, Side], |layout, arguments| {
        join(layout, arguments, OpeningPlace::Gap(arguments.side(2)?))
    }),
    verb("door", &[Rooms, Rooms], |layout, arguments| {
        join(layout, arguments, OpeningPlace::Door(None))
    }),
    verb("side_door", &[Rooms, Rooms, Side], |layout, arguments| {
        join(layout, arguments, OpeningPlace::Door(arguments.side(2)))
    }),
    verb("outer_door", &[Rooms, Side], |layout, arguments| {
        layout.add_fixture(arguments.room(0)?, arguments.side(1)?, FixtureKind::Door)
    }),
    verb("front_door", &[Rooms], |layout, arguments| {
        layout.add_fixture(arguments.room(0)?, crate::layout::Side::Front, FixtureKind::FrontDoor)
    }),
    verb("windows", &[Rooms], |layout, arguments| {
        arguments.rooms(0).iter().for_each(|&room| layout.add_windows(room));
        Some(())
    }),
    verb("window", &[Rooms, Side], |layout, arguments| {
        layout.add_fixture(arguments.room(0)?, arguments.side(1)?, FixtureKind::Window)
    }),
    verb("fireplace", &[Rooms, Side], |layout, arguments| {
        layout.add_fixture(arguments.room(0)?, arguments.side(1)?, FixtureKind::Fireplace)
    }),
    verb("fireplaces", &[Rooms], |layout, arguments| {
        arguments.rooms(0).iter().for_each(|&room| layout.add_fireplace(room));
        Some(())
    }),
    verb("set", &[Flag], |layout, arguments| {
        arguments.flag(0).map(|flag| layout.flags.extend([flag]))
    }),
    verb("assume", &[Text], |layout, arguments| {
        arguments.text(0).map(|text| layout.assumed.push(text.to_owned()))
    }),
];

fn join(layout: &mut Layout, rooms: &Arguments<'_>, way: OpeningPlace) -> Option<()> {
    rooms.pairs().for_each(|(a, b)| layout.join(a, b, way));
    Some(())
}
