//! This module follows conditional compilation: `:- if(...)`, `:- elif(...)`, `:- else` and `:-
//! endif`.

use super::term::Term;
use crate::base::Problem;

/// This says whether Prolog reads some clauses. The least of several nested ones holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    No,
    /// Only running the condition would tell.
    Unknown,
    Yes,
}

impl Truth {
    fn of(condition: Term<'_>) -> Self {
        let text = condition.text.replace(['(', ')', ' '], "");
        let plain = text.trim_start_matches("\\+");
        let truth = match plain {
            "true" | "otherwise" => Self::Yes,
            "fail" | "false" => Self::No,
            _ => Self::Unknown,
        };
        if (text.len() - plain.len()).is_multiple_of(4) { truth } else { truth.opposite() }
    }

    fn opposite(self) -> Self {
        match self {
            Self::No => Self::Yes,
            Self::Unknown => Self::Unknown,
            Self::Yes => Self::No,
        }
    }
}

/// These are the `:- if` directives that have not ended yet.
#[derive(Clone, Default)]
pub struct Conditions(Vec<Open>);

/// This says whether the present branch of an `:- if` is read, and whether a later one can be.
#[derive(Clone)]
struct Open {
    /// Whether the branch at hand is read, given the conditions around it.
    now: Truth,
    /// Whether a later branch can still be.
    later: Truth,
}

impl Conditions {
    pub fn now(&self) -> Truth {
        self.0.last().map_or(Truth::Yes, |open| open.now)
    }

    pub fn depth(&self) -> usize {
        self.0.len()
    }

    /// Returns whether the directive is one of the four.
    pub fn follow(&mut self, directive: Term<'_>) -> Result<bool, Problem> {
        let condition = |name: &str| {
            let rest = directive.text.strip_prefix(name)?;
            rest.starts_with(['(', ' ']).then(|| Truth::of(directive.part(rest)))
        };
        let stray = || {
            directive
                .blame(Problem::new("this has no `:- if` before it").hint("remove it, or add one"))
        };
        let (possible, truth) = match (condition("if"), condition("elif"), directive.text) {
            (Some(truth), ..) => (self.now(), truth),
            (_, Some(truth), _) => (self.0.pop().ok_or_else(stray)?.later, truth),
            (.., "else") => (self.0.pop().ok_or_else(stray)?.later, Truth::Yes),
            (.., "endif") => return self.0.pop().map(|_| true).ok_or_else(stray),
            _ => return Ok(false),
        };
        self.0.push(Open { now: possible.min(truth), later: possible.min(truth.opposite()) });
        Ok(true)
    }
}
