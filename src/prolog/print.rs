//! This module is the one place where terms become text: ASCII, quoted where needed, a goal a line.

use std::fmt;

use rustc_hash::FxHashMap;

use super::term::{Clause, Goal, Term};
use crate::base::quote;

const INDENT: &str = "    ";
const WIDTH: usize = 92;

impl fmt::Display for Clause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let printer = Printer::of(self.body.calls().chain([&self.head]));
        let head = printer.term(&self.head);
        match &self.body {
            Goal::And(goals) if goals.is_empty() => writeln!(out, "{head}."),
            body => writeln!(out, "{head} :-\n{INDENT}{}.", printer.goal(body, INDENT)),
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Printer::of([self]).term(self))
    }
}

/// The printer knows how often each variable occurs, because systems warn of one that occurs once.
struct Printer<'a> {
    occurrences: FxHashMap<&'a str, usize>,
}

impl<'a> Printer<'a> {
    fn of(terms: impl IntoIterator<Item = &'a Term>) -> Self {
        let mut occurrences = FxHashMap::default();
        for term in terms.into_iter().flat_map(Term::walk) {
            if let Term::Variable(name) = term {
                *occurrences.entry(name.as_str()).or_default() += 1;
            }
        }
        Self { occurrences }
    }

    fn term(&self, term: &Term) -> String {
        let commas = |terms: &[Term]| {
            terms.iter().map(|term| self.term(term)).collect::<Vec<_>>().join(", ")
        };
        match term {
            Term::Atom(text) => quote::atom(text),
            Term::Variable(name) if self.occurrences[name.as_str()] == 1 => "_".to_owned(),
            Term::Variable(name) => name.clone(),
            Term::Integer(number) => number.to_string(),
            Term::Decimal(digits) => digits.clone(),
            Term::Length(length) => length.to_string(),
            Term::List(items, None) => format!("[{}]", commas(items)),
            Term::List(items, Some(tail)) => format!("[{}|{}]", commas(items), self.term(tail)),
            Term::Compound(name, arguments) => {
                format!("{}({})", quote::atom(name), commas(arguments))
            }
            Term::Infix(left, operator, right) => {
                format!("{} {operator} {}", self.term(left), self.term(right))
            }
        }
    }

    /// Arguments that do not fit go on further lines, under the first.
    fn call(&self, name: &str, arguments: &[Term], margin: &str) -> String {
        let mut text = format!("{}(", quote::atom(name));
        let start = margin.len() + text.len();
        let mut column = start;
        for (index, argument) in arguments.iter().map(|argument| self.term(argument)).enumerate() {
            if index > 0 && column + argument.len() + 3 > WIDTH {
                text += &format!(",\n{}", " ".repeat(start));
                column = start;
            } else if index > 0 {
                text += ", ";
                column += 2;
            }
            text += &argument;
            column += argument.len();
        }
        text + ")"
    }

    /// The goal, for a first line that already stands at `margin`.
    fn goal(&self, goal: &Goal, margin: &str) -> String {
        let inner = format!("{margin}{INDENT}");
        let bracketed = |branches: Vec<(&str, &Goal)>| {
            let lines = branches
                .into_iter()
                .map(|(lead, goal)| format!("{lead:<4}{}\n{margin}", self.goal(goal, &inner)));
            lines.collect::<String>() + ")"
        };
        let leads = || std::iter::once("(").chain(std::iter::repeat(";"));
        match goal {
            Goal::Call(Term::Compound(name, arguments)) => self.call(name, arguments, margin),
            Goal::Call(term) => self.term(term),
            Goal::And(goals) if goals.is_empty() => "true".to_owned(),
            Goal::And(goals) => goals
                .iter()
                .map(|goal| self.goal(goal, margin))
                .collect::<Vec<_>>()
                .join(&format!(",\n{margin}")),
            Goal::Or(goals) => bracketed(leads().zip(goals).collect()),
            Goal::If(arms, last) => {
                let arms =
                    leads().zip(arms).flat_map(|(lead, [when, then])| [(lead, when), ("->", then)]);
                bracketed(arms.chain(last.as_deref().map(|last| (";", last))).collect())
            }
            Goal::Not(negated) => {
                let margin = format!("{margin}   ");
                match &**negated {
                    Goal::And(_) => {
                        format!("\\+ ( {}\n{margin})", self.goal(negated, &format!("{margin}  ")))
                    }
                    _ => format!("\\+ {}", self.goal(negated, &margin)),
                }
            }
        }
    }
}

/// ASCII text as `%` comments, wrapped, so that no line of it can be read as code.
pub fn comment(text: &str) -> String {
    let mut printed = String::new();
    for line in text.split('\n') {
        let margin = format!("% {}", &line[..line.len() - line.trim_start_matches(' ').len()]);
        let mut current = String::new();
        for word in line.split(|c: char| c == ' ' || c.is_control()).filter(|word| !word.is_empty())
        {
            if !current.is_empty() && margin.len() + current.len() + word.len() > WIDTH {
                printed += &format!("{margin}{}\n", std::mem::take(&mut current).trim_end());
            }
            current += word;
            current.push(' ');
        }
        printed += format!("{margin}{current}").trim_end();
        printed.push('\n');
    }
    printed
}
