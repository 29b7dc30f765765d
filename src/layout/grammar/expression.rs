//! Conditions and actions, and what they come to in a layout.

use std::sync::Arc;

use super::Grammar;
use super::actions::Verb;
use super::functions::Function;
use crate::layout::rect::Turn;
use crate::layout::{Layout, Rect, Side};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Number,
    Truth,
    Side,
    Text,
    Flag,
    /// For a room to be given. It has no `*`.
    Label,
    Rooms,
}

#[derive(Debug, Clone)]
pub enum Expression {
    Number(f64),
    Side(Side),
    /// Words in quotes, or a label.
    Text(String),
    Value(usize),
    Flag(usize),
    /// The room that a rule is being tried on.
    Each,
    Labelled(String),
    Named(Arc<Self>),
    /// Stops at the first part that has this truth, which is then its own.
    Until(bool, Vec<Self>),
    Call(&'static Function, Vec<Self>),
}

#[derive(Debug, Clone)]
pub enum Action {
    Do(&'static Verb, Vec<Expression>),
    If(Expression, Vec<Self>),
}

#[derive(Debug, Clone)]
pub enum Datum<'a> {
    Number(f64),
    Truth(bool),
    Side(Side),
    Text(&'a str),
    Flag(usize),
    /// From the front back.
    Rooms(Vec<usize>),
}

/// One way of trying a rule.
#[derive(Clone, Copy)]
pub struct Attempt<'a> {
    pub grammar: &'a Grammar,
    pub turn: Turn,
    pub each: Option<usize>,
}

/// The types were checked in parsing, so `None` means that a room is not there.
pub struct Arguments<'a> {
    data: Vec<Datum<'a>>,
    pub turn: Turn,
}

impl Type {
    pub fn words(self) -> &'static str {
        [
            "a number",
            "a condition",
            "a side",
            "text in quotes",
            "a flag",
            "a label without `*`",
            "a label",
        ][self as usize]
    }
}

impl Action {
    /// Those that it gives to rooms.
    pub fn labels(&self) -> Vec<&str> {
        match self {
            Self::If(_, actions) => actions.iter().flat_map(Self::labels).collect(),
            Self::Do(verb, arguments) => {
                let labels =
                    verb.takes.iter().zip(arguments).filter_map(|argument| match argument {
                        (Type::Label, Expression::Text(label)) => Some(label.as_str()),
                        _ => None,
                    });
                labels.collect()
            }
        }
    }
}

impl<'a> Attempt<'a> {
    /// A condition that measures a missing room does not hold.
    pub fn holds(self, condition: &'a Expression, layout: &Layout) -> bool {
        match self.evaluate(condition, layout) {
            Some(Datum::Truth(truth)) => truth,
            Some(Datum::Flag(flag)) => layout.flags.contains(&flag),
            _ => false,
        }
    }

    pub fn perform(self, actions: &'a [Action], layout: &mut Layout) -> Option<()> {
        actions.iter().try_for_each(|action| match action {
            Action::Do(verb, arguments) => {
                let arguments = self.arguments(verb.takes, arguments, layout)?;
                (verb.run)(layout, &arguments)
            }
            Action::If(condition, actions) if self.holds(condition, layout) => {
                self.perform(actions, layout)
            }
            Action::If(..) => Some(()),
        })
    }

    fn evaluate(self, expression: &'a Expression, layout: &Layout) -> Option<Datum<'a>> {
        Some(match expression {
            Expression::Number(number) => Datum::Number(*number),
            Expression::Side(side) => Datum::Side(self.turn.of(*side)),
            Expression::Text(text) => Datum::Text(text),
            Expression::Value(value) => Datum::Number(self.grammar.values[*value].amount),
            Expression::Flag(flag) => Datum::Flag(*flag),
            Expression::Each => {
                Datum::Rooms(self.each.filter(|&it| it < layout.rooms.len()).into_iter().collect())
            }
            Expression::Labelled(pattern) => {
                let mut rooms = layout.labelled(pattern);
                rooms.sort_by(|&a, &b| {
                    layout.rooms[a].rect.min.y.total_cmp(&layout.rooms[b].rect.min.y)
                });
                Datum::Rooms(rooms)
            }
            Expression::Named(expression) => self.evaluate(expression, layout)?,
            Expression::Until(truth, parts) => {
                Datum::Truth(parts.iter().any(|part| self.holds(part, layout) == *truth) == *truth)
            }
            Expression::Call(function, arguments) => {
                (function.run)(layout, &self.arguments(function.takes, arguments, layout)?)?
            }
        })
    }

    fn arguments(
        self,
        types: &[Type],
        arguments: &'a [Expression],
        layout: &Layout,
    ) -> Option<Arguments<'a>> {
        let data = types.iter().zip(arguments).map(|(wanted, argument)| match wanted {
            Type::Truth => Some(Datum::Truth(self.holds(argument, layout))),
            _ => self.evaluate(argument, layout),
        });
        Some(Arguments { data: data.collect::<Option<_>>()?, turn: self.turn })
    }
}

impl Arguments<'_> {
    pub fn number(&self, at: usize) -> Option<f64> {
        if let Datum::Number(number) = self.data[at] {
            Some(number).filter(|it| it.is_finite())
        } else {
            None
        }
    }

    pub fn truth(&self, at: usize) -> bool {
        matches!(self.data[at], Datum::Truth(true))
    }

    pub fn side(&self, at: usize) -> Option<Side> {
        if let Datum::Side(side) = self.data[at] { Some(side) } else { None }
    }

    pub fn text(&self, at: usize) -> Option<&str> {
        if let Datum::Text(text) = self.data[at] { Some(text) } else { None }
    }

    pub fn flag(&self, at: usize) -> Option<usize> {
        if let Datum::Flag(flag) = self.data[at] { Some(flag) } else { None }
    }

    pub fn rooms(&self, at: usize) -> &[usize] {
        if let Datum::Rooms(rooms) = &self.data[at] { rooms } else { &[] }
    }

    /// The frontmost.
    pub fn room(&self, at: usize) -> Option<usize> {
        self.rooms(at).first().copied()
    }

    pub fn rect(&self, at: usize, layout: &Layout) -> Option<Rect> {
        Some(layout.rooms[self.room(at)?].rect)
    }

    /// Counted from 1.
    pub fn block(&self, at: usize, layout: &Layout) -> Option<Rect> {
        layout.blocks.get((self.number(at)? as usize).checked_sub(1)?).copied()
    }

    /// Each room of the first argument with each of the second.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rooms(0).iter().flat_map(|&a| self.rooms(1).iter().map(move |&b| (a, b)))
    }
}
