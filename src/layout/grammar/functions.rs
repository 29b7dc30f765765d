//! This module lists what a grammar can ask of a layout.

use super::arguments::{Arguments, Datum, Type};
use crate::layout::tolerance::EQUAL;
use crate::layout::{Layout, Side, Sided};

/// A function is a question that a grammar can name.
#[derive(Debug)]
pub struct Function {
    pub name: &'static str,
    pub takes: &'static [Type],
    pub gives: Type,
    pub run: Run,
}

/// This answers a function, and gives `None` if there is no answer.
type Run = fn(&Layout, &Arguments<'_>) -> Option<Datum<'static>>;

const fn function(name: &'static str, takes: &'static [Type], gives: Type, run: Run) -> Function {
    Function { name, takes, gives, run }
}

const ROOMS: &[Type] = &[Type::Rooms];
const NUMBER: &[Type] = &[Type::Number];
const NUMBERS: &[Type] = &[Type::Number; 2];

pub static FUNCTIONS: [Function; 32] = [
    function("has", ROOMS, Type::Truth, |_, arguments| truth(arguments.room(0).is_some())),
    function("count", ROOMS, Type::Number, |_, arguments| count(arguments.rooms(0).len())),
    function("width", ROOMS, Type::Number, |layout, arguments| {
        number(arguments.rect(0, layout)?.reach(arguments.turn.of(Side::Left)))
    }),
    function("depth", ROOMS, Type::Number, |layout, arguments| {
        number(arguments.rect(0, layout)?.reach(arguments.turn.of(Side::Front)))
    }),
    function("area", ROOMS, Type::Number, |layout, arguments| {
        number(arguments.rect(0, layout)?.area())
    }),
    function("touch", &[Type::Rooms; 2], Type::Truth, |layout, arguments| {
        truth(arguments.pairs().any(|(a, b)| layout.shared_wall(a, b).is_some()))
    }),
    function(
        "aligned",
        &[Type::Rooms, Type::Rooms, Type::Side],
        Type::Truth,
        |layout, arguments| {
            truth(
                (arguments.rect(0, layout)?.edge(arguments.side(2)?)
                    - arguments.rect(1, layout)?.edge(arguments.side(2)?))
                .abs()
                    < EQUAL,
            )
        },
    ),
    function("beside", &[Type::Rooms, Type::Side], Type::Rooms, |layout, arguments| {
        Some(Datum::Rooms(layout.neighbours(arguments.room(0)?, arguments.side(1)?)))
    }),
    function("beyond", &[Type::Rooms, Type::Side], Type::Rooms, |layout, arguments| {
        let (side, rect) = (arguments.side(1)?, arguments.rect(0, layout)?);
        let is_beyond = |&room: &usize| {
            (layout.rooms[room].rect.edge(side.opposite()) - rect.edge(side)) * side.sign() > -EQUAL
        };
        Some(Datum::Rooms((0..layout.rooms.len()).filter(is_beyond).collect()))
    }),
    function("reach", &[Type::Rooms, Type::Side], Type::Number, |layout, arguments| {
        let side = arguments.side(1)?;
        let reaches =
            arguments.rooms(0).iter().map(|&room| layout.rooms[room].rect.edge(side) * side.sign());
        number(reaches.reduce(f64::max)?)
    }),
    function("stairs", &[], Type::Number, |layout, _| count(layout.stairs.len())),
    function("connected", &[], Type::Truth, |layout, _| truth(layout.is_connected())),
    function("blocks", &[], Type::Number, |layout, _| count(layout.blocks.len())),
    function("bays", &[], Type::Number, |layout, _| count(layout.bays)),
    function("block_width", NUMBER, Type::Number, |layout, arguments| {
        number(arguments.block(0, layout)?.width())
    }),
    function("block_depth", NUMBER, Type::Number, |layout, arguments| {
        number(arguments.block(0, layout)?.height())
    }),
    function("door_offset", &[Type::Side], Type::Number, |layout, arguments| {
        let (door, side) = (layout.front_door()?, arguments.side(0)?);
        let centre = if side.is_end() { door.wall.center().y } else { door.wall.center().x };
        number((layout.blocks.first()?.edge(side) - centre).abs())
    }),
    function("opposite", &[Type::Side], Type::Side, |_, arguments| {
        Some(Datum::Side(arguments.side(0)?.opposite()))
    }),
    function("either", &[Type::Truth, Type::Side, Type::Side], Type::Side, |_, arguments| {
        arguments.side(if arguments.truth(0) { 1 } else { 2 }).map(Datum::Side)
    }),
    function("not", &[Type::Truth], Type::Truth, |_, arguments| truth(!arguments.truth(0))),
    function("min", NUMBERS, Type::Number, |_, arguments| {
        number(arguments.number(0)?.min(arguments.number(1)?))
    }),
    function("max", NUMBERS, Type::Number, |_, arguments| {
        number(arguments.number(0)?.max(arguments.number(1)?))
    }),
    function("+", NUMBERS, Type::Number, |_, arguments| {
        number(arguments.number(0)? + arguments.number(1)?)
    }),
    function("-", NUMBERS, Type::Number, |_, arguments| {
        number(arguments.number(0)? - arguments.number(1)?)
    }),
    function("*", NUMBERS, Type::Number, |_, arguments| {
        number(arguments.number(0)? * arguments.number(1)?)
    }),
    function("/", NUMBERS, Type::Number, |_, arguments| {
        number(arguments.number(0)? / arguments.number(1)?)
    }),
    function("=", NUMBERS, Type::Truth, |_, arguments| truth(excess(arguments)?.abs() <= EQUAL)),
    function("!=", NUMBERS, Type::Truth, |_, arguments| truth(excess(arguments)?.abs() > EQUAL)),
    function("<", NUMBERS, Type::Truth, |_, arguments| truth(excess(arguments)? < -EQUAL)),
    function("<=", NUMBERS, Type::Truth, |_, arguments| truth(excess(arguments)? <= EQUAL)),
    function(">", NUMBERS, Type::Truth, |_, arguments| truth(excess(arguments)? > EQUAL)),
    function(">=", NUMBERS, Type::Truth, |_, arguments| truth(excess(arguments)? >= -EQUAL)),
];

fn truth(truth: bool) -> Option<Datum<'static>> {
    Some(Datum::Truth(truth))
}

fn number(number: f64) -> Option<Datum<'static>> {
    Some(Datum::Number(number))
}

fn count(count: usize) -> Option<Datum<'static>> {
    number(count as f64)
}

fn excess(numbers: &Arguments<'_>) -> Option<f64> {
    Some(numbers.number(0)? - numbers.number(1)?)
}
