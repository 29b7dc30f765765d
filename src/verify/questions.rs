//! This module writes the steps that `driver.pl` carries out, as text.

use std::ops::Range;
use std::path::Path;

use rustc_hash::FxHashMap;

use super::Trial;
use super::run::Files;
use super::system::Dialect;
use crate::engine::{self, Program};
use crate::plan::{Field, Item, Library, Measure, Plan, Tray};
use crate::prolog::term::{Clause, Goal, Term, anything, atom, call, compound, list, variable};
use crate::prolog::{Host, room, tray};
use crate::rule::{RuleFile, Test};

/// These are the steps for one run, with the plans that they ask about.
#[derive(Default)]
pub struct Questions {
    pub text: String,
    /// The plans that are asked about, in order.
    pub asked: Vec<usize>,
    /// The others, each with a value that the host has no word for.
    pub left_out: Vec<(usize, Test)>,
    /// A tray is spelled out once, which makes the plans quick to read.
    numbers: FxHashMap<Tray, i64>,
    spelled: i64,
}

impl Questions {
    pub fn new(trial: &Trial<'_>, files: &Files, library: &Library, plans: Range<usize>) -> Self {
        let (host, dialect, is_old) = (trial.host, trial.system.dialect, trial.subject.is_old());
        let mut questions = Self::default();
        questions.step("load", [path(&files.copy, dialect), path(&files.subject, dialect)]);
        questions.step("needs", [atom(host.entry()), Term::Integer(1)]);
        if !is_old {
            questions.step("needs", [atom("rule_matches"), Term::Integer(2)]);
        }
        let scoring = (!is_old && trial.file.has_preferences()).then(|| Program::new(trial.file));
        if scoring.is_some() {
            questions.step("needs", [atom("plan_score"), Term::Integer(2)]);
        }
        if is_old || host.is_foreign() {
            questions
                .step("lend", [path(&files.accessor, dialect), probe(host, trial.file, is_old)]);
        }
        let has_place = room::has_place(trial.file);
        for plan in plans {
            let whole = library.plan(plan);
            match questions.numbers(&whole, host, has_place) {
                Ok(numbers) => {
                    let (entry, items) = (atom(host.entry()), list(numbers, None));
                    match &scoring {
                        Some(program) => {
                            let score = engine::score(&engine::gains(trial.file, program, &whole));
                            // It may be too large for an integer.
                            let digits = format!("{:.17e}", score.to_f64());
                            questions.step("scored", [entry, items, Term::Decimal(digits)]);
                        }
                        None => {
                            questions.step(if is_old { "fate" } else { "rules" }, [entry, items])
                        }
                    }
                    questions.asked.push(plan);
                }
                Err(value) => questions.left_out.push((plan, value)),
            }
        }
        questions
    }

    fn step<const N: usize>(&mut self, name: &str, arguments: [Term; N]) {
        self.text += &Clause::fact(compound(name, arguments)).to_string();
    }

    /// Those of a plan's items, which are spelled out now unless they have been.
    fn numbers(&mut self, plan: &Plan, host: &Host, has_place: bool) -> Result<Vec<Term>, Test> {
        if let Some(rooms) = &plan.rooms {
            return Ok(room::terms(&rooms.list, has_place)
                .map(|room| Term::Integer(self.spell(room)))
                .collect());
        }
        let number = |tray: &Tray| {
            if !self.numbers.contains_key(tray) {
                let number = self.spell(tray::term(tray, host)?);
                self.numbers.insert(tray.clone(), number);
            }
            Ok(Term::Integer(self.numbers[tray]))
        };
        plan.trays.iter().map(number).collect()
    }

    fn spell(&mut self, item: Term) -> i64 {
        self.spelled += 1;
        self.step("tray", [Term::Integer(self.spelled), item]);
        self.spelled
    }
}

/// Succeeds if the program has an accessor of its own for our term, which it then keeps.
fn probe(host: &Host, file: &RuleFile, is_old: bool) -> Term {
    let (schema, item) = (file.schema(), file.item());
    let width = host.field(Field::Measure(Measure::WIDTH));
    let tray = compound(
        item.word(),
        vec![
            anything();
            if item != Item::Room {
                schema.parts().count()
            } else {
                4 + usize::from(room::has_place(file))
            }
        ],
    );
    if is_old { compound(host.accessor(), [tray, width, anything()]) } else { atom("fail") }
}

/// For a program that leaves the accessor to its engine.
pub fn accessor(host: &Host, file: &RuleFile) -> String {
    let (Clause { head, body }, fields) = tray::accessor(host, file);
    let body = Goal::and([call("pw_verify_known", [variable("Field")]), body]);
    [Clause { head, body }].into_iter().chain(fields).map(|clause| clause.to_string()).collect()
}

/// Prolog separates folders with `/` on every system, and GNU Prolog's characters are bytes.
pub fn path(path: &Path, dialect: Dialect) -> Term {
    let text = match dialect {
        Dialect::Swi => path.to_string_lossy(),
        Dialect::Gnu => {
            path.as_os_str().as_encoded_bytes().iter().map(|&it| char::from(it)).collect()
        }
    };
    atom(text.replace(std::path::MAIN_SEPARATOR, "/"))
}
