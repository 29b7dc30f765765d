//! This module has conditions and actions, and works out what they come to in a layout.

use std::sync::Arc;

use super::Grammar;
use super::actions::Verb;
use super::arguments::{Arguments, Datum, Type};
use super::functions::Function;
use crate::layout::rect::Turn;
use crate::layout::{Layout, Side};

/// An expression is a value or a condition of a grammar.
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

/// An action is one step of a grammar's rule.
#[derive(Debug, Clone)]
pub enum Action {
    Do(&'static Verb, Vec<Expression>),
    If(Expression, Vec<Self>),
}

/// An attempt is one way of trying a rule.
#[derive(Clone, Copy)]
pub struct Attempt<'a> {
    pub grammar: &'a Grammar,
    pub turn: Turn,
    pub each: Option<usize>,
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
            Expression::Each => Datum::Rooms(
                self.each.filter(|&room| room < layout.rooms.len()).into_iter().collect(),
            ),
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
