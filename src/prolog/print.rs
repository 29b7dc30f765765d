//! The one place where terms become text: ASCII, quoted where needed, a goal a line.

use std::fmt;

use rustc_hash::FxHashMap;

use super::term::{Clause, Goal, Term};

const INDENT: &str = "    ";

/// Atoms that some systems read as operators. Quoting does not help; brackets do.
const OPERATORS: [&str; 19] = [
    "as",
    "discontiguous",
    "div",
    "divmod",
    "dynamic",
    "initialization",
    "is",
    "meta_predicate",
    "mod",
    "module_transparent",
    "multifile",
    "public",
    "rdiv",
    "rem",
    "table",
    "tdiv",
    "thread_local",
    "tnot",
    "xor",
];

impl fmt::Display for Clause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer::default();
        printer.count_term(&self.head);
        printer.count_goal(&self.body);
        let head = printer.term(&self.head);
        match &self.body {
            Goal::And(goals) if goals.is_empty() => writeln!(out, "{head}."),
            body => writeln!(out, "{head} :-\n{INDENT}{}.", printer.goal(body, INDENT)),
        }
    }
}

/// Knows how often each variable occurs, because systems warn of one that occurs once.
#[derive(Default)]
struct Printer<'a> {
    occurrences: FxHashMap<&'a str, usize>,
}

impl<'a> Printer<'a> {
    fn count_term(&mut self, term: &'a Term) {
        match term {
            Term::Variable(name) => *self.occurrences.entry(name).or_default() += 1,
            Term::List(parts) | Term::Compound(_, parts) => {
                parts.iter().for_each(|part| self.count_term(part))
            }
            Term::Infix(left, _, right) => {
                [left, right].into_iter().for_each(|part| self.count_term(part))
            }
            Term::Atom(_) | Term::Integer(_) | Term::Length(_) => {}
        }
    }

    fn count_goal(&mut self, goal: &'a Goal) {
        match goal {
            Goal::Call(term) => self.count_term(term),
            Goal::And(goals) | Goal::Or(goals) => {
                goals.iter().for_each(|goal| self.count_goal(goal))
            }
            Goal::Not(goal) => self.count_goal(goal),
            Goal::If(goals) => goals.iter().for_each(|goal| self.count_goal(goal)),
        }
    }

    fn term(&self, term: &Term) -> String {
        let commas = |terms: &[Term]| {
            terms.iter().map(|term| self.term(term)).collect::<Vec<_>>().join(", ")
        };
        match term {
            Term::Atom(text) if OPERATORS.contains(&text.as_str()) => format!("({text})"),
            Term::Atom(text) => quoted(text),
            Term::Variable(name) if self.occurrences[name.as_str()] == 1 => "_".to_owned(),
            Term::Variable(name) => name.clone(),
            Term::Integer(number) => number.to_string(),
            Term::Length(length) => length.to_string(),
            Term::List(items) => format!("[{}]", commas(items)),
            Term::Compound(name, arguments) => format!("{}({})", quoted(name), commas(arguments)),
            Term::Infix(left, operator, right) => {
                format!("{} {operator} {}", self.term(left), self.term(right))
            }
        }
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
        match goal {
            Goal::Call(term) => self.term(term),
            Goal::And(goals) if goals.is_empty() => "true".to_owned(),
            Goal::And(goals) => goals
                .iter()
                .map(|goal| self.goal(goal, margin))
                .collect::<Vec<_>>()
                .join(&format!(",\n{margin}")),
            Goal::Or(goals) => {
                bracketed(std::iter::once("(").chain(std::iter::repeat(";")).zip(goals).collect())
            }
            Goal::If(goals) => bracketed(["(", "->", ";"].into_iter().zip(goals.iter()).collect()),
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

fn quoted(text: &str) -> String {
    let is_plain = text.starts_with(|c: char| c.is_ascii_lowercase())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_plain || text == "!" {
        return text.to_owned();
    }
    let escaped = |c: char| match c {
        '\'' => "''".to_owned(),
        '\\' => "\\\\".to_owned(),
        '\n' => "\\n".to_owned(),
        ' '..='~' => c.to_string(),
        _ => format!("\\x{:X}\\", u32::from(c)),
    };
    format!("'{}'", text.chars().map(escaped).collect::<String>())
}

/// ASCII text as `%` comments, wrapped, so that no line of it can be read as code.
pub fn comment(text: &str) -> String {
    const WIDTH: usize = 92;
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
