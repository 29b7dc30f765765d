//! Prolog as data. Users' text is only ever an atom here, so it cannot become code.

use crate::plan::Length;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Atom(String),
    Variable(String),
    Integer(i64),
    Length(Length),
    List(Vec<Term>),
    Compound(String, Vec<Term>),
    Infix(Box<Term>, &'static str, Box<Term>),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Goal {
    Call(Term),
    /// `true` when empty.
    And(Vec<Goal>),
    Or(Vec<Goal>),
    Not(Box<Goal>),
    If(Box<[Goal; 3]>),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Clause {
    pub head: Term,
    pub body: Goal,
}

pub fn atom(text: impl Into<String>) -> Term {
    Term::Atom(text.into())
}

pub fn variable(name: impl Into<String>) -> Term {
    Term::Variable(name.into())
}

pub fn compound(name: impl Into<String>, arguments: impl IntoIterator<Item = Term>) -> Term {
    Term::Compound(name.into(), arguments.into_iter().collect())
}

pub fn infix(left: Term, operator: &'static str, right: Term) -> Term {
    Term::Infix(Box::new(left), operator, Box::new(right))
}

pub fn call(name: impl Into<String>, arguments: impl IntoIterator<Item = Term>) -> Goal {
    Goal::Call(compound(name, arguments))
}

pub fn test(left: Term, operator: &'static str, right: Term) -> Goal {
    Goal::Call(infix(left, operator, right))
}

impl Goal {
    pub fn and(goals: impl IntoIterator<Item = Self>) -> Self {
        let flat = |goal| if let Self::And(inner) = goal { inner } else { vec![goal] };
        Self::joined(goals.into_iter().flat_map(flat).collect(), Self::And)
    }

    /// One or more goals.
    pub fn or(goals: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(goals.into_iter().collect(), Self::Or)
    }

    fn joined(goals: Vec<Self>, join: fn(Vec<Self>) -> Self) -> Self {
        <[Self; 1]>::try_from(goals).map_or_else(join, |[only]| only)
    }

    pub fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }
}

impl Clause {
    pub fn fact(head: Term) -> Self {
        Self { head, body: Goal::And(Vec::new()) }
    }
}
