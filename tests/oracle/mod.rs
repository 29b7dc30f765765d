//! An independent reference: rules and plans of its own, a naive evaluator, and a seeded generator.
//!
//! It shares no code with the program, and speaks to it only in the text of its files.
//! Both the unit tests and the tests of the whole program include it, and each uses a part.
#![allow(dead_code)]

pub mod drawn;
pub mod floors;
pub mod houses;
pub mod ifc;
pub mod livable;
pub mod naive;
pub mod random;
pub mod rooms;
pub mod simple;
pub mod space;
pub mod text;

use std::collections::BTreeMap;

pub type Tray = BTreeMap<&'static str, Value>;
pub type Plan = Vec<Tray>;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Value {
    Length(f64),
    Word(&'static str),
}

#[derive(Debug, Clone)]
pub enum Want {
    Is(Value),
    Range(Option<f64>, Option<f64>),
}

#[derive(Debug, Clone)]
pub enum Condition {
    Compare(Option<usize>, &'static str, usize),
    /// The number has up to three decimals.
    Measured(&'static str, f64),
    Not(Box<Condition>),
    And(Box<Condition>, Box<Condition>),
    Or(Box<Condition>, Box<Condition>),
}

#[derive(Debug, Clone)]
pub enum Block {
    Tray(Vec<(&'static str, Want)>),
    Room(Vec<(&'static str, Want)>),
    /// The words for the row, and the label that they end with.
    Along(&'static str, Option<&'static str>, Box<Block>),
    Beginning,
    End,
    /// The name of a rule, and a copy of its block.
    Use(String, Box<Block>),
    Neighbours(Vec<Block>),
    Symmetric(Vec<Block>),
    Any(Vec<Block>),
    All(Vec<Block>),
    Not(Box<Block>),
    Count(Condition, Box<Block>),
    Total(&'static str, Condition, Box<Block>),
    /// The last part is the whole.
    Share(&'static str, Condition, Box<Block>, Option<Box<Block>>),
    /// Its parts are the source, the target and the separator.
    Distance {
        from_every: bool,
        to_every: bool,
        measure: Option<&'static str>,
        between: Condition,
        parts: Box<[Block; 3]>,
    },
}

#[derive(Debug, Clone)]
pub struct Rule {
    pub off: bool,
    pub kind: &'static str,
    /// A preference has one, and perhaps a measure that it is given for.
    pub weight: Option<(f64, Option<&'static str>)>,
    pub name: String,
    pub block: Block,
}

impl Rule {
    pub fn new(kind: &'static str, name: impl Into<String>, block: Block) -> Self {
        Self { off: false, kind, weight: None, name: name.into(), block }
    }
}
