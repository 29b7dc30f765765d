//! This module holds Prolog as data. Users' text is only ever an atom here, so it cannot become
//! code.

use crate::plan::Length;

/// A term is a value of Prolog.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Atom(String),
    Variable(String),
    Integer(i64),
    Length(Length),
    /// These are the digits of a number, as a host file or a condition spells them.
    Decimal(String),
    /// The items, and what follows them after a bar.
    List(Vec<Term>, Option<Box<Term>>),
    Compound(String, Vec<Term>),
    Infix(Box<Term>, &'static str, Box<Term>),
}

/// A goal is the body of a clause, or a part of it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Goal {
    Call(Term),
    /// `true` when empty.
    And(Vec<Goal>),
    Or(Vec<Goal>),
    Not(Box<Goal>),
    /// Conditions with their consequences, and what to do if none holds. By default, that is to fail.
    If(Vec<[Goal; 2]>, Option<Box<Goal>>),
}

/// A clause is a fact or a rule of Prolog.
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

/// Makes a compound term, or `_` if it says nothing.
pub fn grouped(name: &str, values: Vec<Term>) -> Term {
    if values.iter().all(|value| *value == anything()) {
        anything()
    } else {
        compound(name, values)
    }
}

pub fn anything() -> Term {
    variable("_")
}

pub fn list(items: impl IntoIterator<Item = Term>, tail: Option<Term>) -> Term {
    match (Vec::from_iter(items), tail) {
        (items, Some(tail)) if items.is_empty() => tail,
        (items, tail) => Term::List(items, tail.map(Box::new)),
    }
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

impl Term {
    /// The name of a compound term.
    pub fn name(&self) -> Option<&str> {
        if let Self::Compound(name, _) = self { Some(name) } else { None }
    }

    /// This term and all inside it.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let term = waiting.pop()?;
            match term {
                Self::List(items, tail) => waiting.extend(items.iter().chain(tail.as_deref())),
                Self::Compound(_, arguments) => waiting.extend(arguments),
                Self::Infix(left, _, right) => waiting.extend([&**left, right]),
                Self::Atom(_)
                | Self::Variable(_)
                | Self::Integer(_)
                | Self::Length(_)
                | Self::Decimal(_) => {}
            }
            Some(term)
        })
    }
}

impl Goal {
    pub fn cut() -> Self {
        Self::Call(atom("!"))
    }

    pub fn and(goals: impl IntoIterator<Item = Self>) -> Self {
        let flat = |goal| if let Self::And(inner) = goal { inner } else { vec![goal] };
        Self::joined(goals.into_iter().flat_map(flat).collect(), Self::And)
    }

    /// One or more goals.
    pub fn or(goals: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(goals.into_iter().collect(), Self::Or)
    }

    /// One of these tests passes, and no other is tried after it. Each succeeds at most once.
    pub fn first(tests: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(tests.into_iter().collect(), |mut tests| {
            let last = tests.pop().map(Box::new);
            Self::If(tests.into_iter().map(|test| [test, Self::and([])]).collect(), last)
        })
    }

    /// The same for goals that could succeed again.
    pub fn first_once(goals: impl IntoIterator<Item = Self>) -> Self {
        Self::If(goals.into_iter().map(|goal| [goal, Self::and([])]).collect(), None)
    }

    /// Unlike `once/1`, this is compiled in place.
    pub fn once(self) -> Self {
        Self::first_once([self])
    }

    fn joined(goals: Vec<Self>, join: fn(Vec<Self>) -> Self) -> Self {
        <[Self; 1]>::try_from(goals).map_or_else(join, |[only]| only)
    }

    pub fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }

    /// The terms that it calls, at any depth.
    pub fn calls(&self) -> impl Iterator<Item = &Term> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            loop {
                match waiting.pop()? {
                    Self::Call(term) => return Some(term),
                    Self::And(goals) | Self::Or(goals) => waiting.extend(goals),
                    Self::Not(goal) => waiting.push(goal),
                    Self::If(arms, last) => {
                        waiting.extend(arms.iter().flatten().chain(last.as_deref()))
                    }
                }
            }
        })
    }

    pub fn mentions(&self, term: &Term) -> bool {
        self.calls().flat_map(Term::walk).any(|other| other == term)
    }
}

impl Clause {
    pub fn fact(head: Term) -> Self {
        Self { head, body: Goal::And(Vec::new()) }
    }
}
