//! This module writes the general form, which any block has.
//!
//! A clause first works out the runs of each block, once and without backtracking, and then
//! tests them. So no nesting makes it exponential, and no negation discards work.

use rustc_hash::FxHashMap;

use super::{View, Writer, Written, along, condition, helper};
use crate::plan::Row;
use crate::prolog::term::{Goal, Term, atom, compound, list, test, variable};
use crate::rule::{Block, Condition, Distance, Edge, Form, Quantifier};

/// These are the goals that a clause starts with.
#[derive(Default)]
pub struct LeadingGoals {
    goals: Vec<Goal>,
    /// The variable that holds the result of each call so far.
    results: FxHashMap<Term, Term>,
    /// The runs of each block so far, plain or mirrored.
    runs: FxHashMap<(*const Block, bool), Term>,
}

pub fn plan() -> Term {
    variable("Plan")
}

impl<'a> Writer<'a> {
    /// The body of a clause that succeeds on a list of trays in which the block holds.
    pub(super) fn worked_out(&mut self, block: &'a Block) -> Written<Goal> {
        let holds = self.holds(block)?;
        Ok(Goal::and([helper("plan", [self.trays(), plan()]), self.workings(), holds]))
    }

    /// The arguments and the body of a clause that tells whether the block holds.
    pub(super) fn truth(&mut self, block: &'a Block) -> Written<(Vec<Term>, Goal)> {
        let truth = variable("Truth");
        let is = |word| test(truth.clone(), "=", atom(word));
        let choice = Goal::If(vec![[self.holds(block)?, is("true")]], Some(Box::new(is("false"))));
        Ok((vec![plan(), truth], Goal::and([self.workings(), choice])))
    }

    /// The arguments and the body of a clause that gives the block's runs.
    pub(super) fn listing(
        &mut self,
        block: &'a Block,
        mirrored: bool,
    ) -> Written<(Vec<Term>, Goal)> {
        Ok((vec![plan(), self.runs(block, mirrored)?], self.workings()))
    }

    pub(super) fn workings(&mut self) -> Goal {
        Goal::and(std::mem::take(&mut self.scope.workings).goals)
    }

    fn holds(&mut self, block: &'a Block) -> Written<Goal> {
        let mut parts =
            || block.parts.iter().map(|part| self.holds(part)).collect::<Written<Vec<_>>>();
        Ok(match &block.form {
            Form::All => Goal::and(parts()?),
            Form::Any => Goal::first(parts()?),
            Form::Not => Goal::and(parts()?).negated(),
            Form::Use(id) => test(self.recall(id, View::Truth), "==", atom("true")),
            Form::Along(row) => helper("holds_along", [self.along(row, block, View::Truth)]),
            Form::Count(condition) => {
                let counted = self.runs(&block.parts[0], false)?;
                condition::passes(condition, &self.result("Count", "marked", vec![counted]))
            }
            Form::Total(..) | Form::Share { .. } => self.sum_holds(block)?,
            Form::Distance(distance) if distance.from == Quantifier::Every => {
                let (sources, good) = self.sources(block, distance, false)?;
                helper("all_good", [sources, good])
            }
            _ => helper("covers", [self.runs(block, false)?]),
        })
    }

    /// The variable that holds the runs of a block, or of its mirror image.
    pub(super) fn runs(&mut self, block: &'a Block, mirrored: bool) -> Written<Term> {
        let key = (std::ptr::from_ref(block), mirrored);
        if let Some(runs) = self.scope.workings.runs.get(&key) {
            return Ok(runs.clone());
        }
        let runs = match &block.form {
            _ if self.pieces.is_local(block) => {
                let arguments = vec![self.tray_test("test", block)?, plan()];
                self.result("Singles", "singles", arguments)
            }
            Form::Hole | Form::Item(_) => unreachable!("a tray is local, and a hole is refused"),
            Form::Edge(edge) => match if mirrored { edge.opposite() } else { *edge } {
                Edge::Beginning => self.result("Beginning", "beginning", Vec::new()),
                Edge::End => self.result("End", "end", vec![plan()]),
            },
            Form::Use(id) => self.recall(id, if mirrored { View::Mirrored } else { View::Runs }),
            Form::Along(row) => {
                let found =
                    self.along(row, block, if mirrored { View::Mirrored } else { View::Runs });
                self.result("Marked", "marked_along", vec![found, plan()])
            }
            Form::Neighbours => self.row(block, mirrored)?,
            Form::Symmetric => {
                let rows = vec![self.row(block, false)?, self.row(block, true)?];
                self.result("Either", "any", vec![list(rows, None)])
            }
            Form::Any | Form::All => {
                let parts = list(self.parts(block, mirrored)?, None);
                let (noun, helper) =
                    if block.form == Form::Any { ("Any", "any") } else { ("All", "all") };
                self.result(noun, helper, vec![parts])
            }
            Form::Not => {
                let part = self.runs(&block.parts[0], mirrored)?;
                self.result("Others", "not", vec![part, plan()])
            }
            Form::Count(condition) => {
                let arguments =
                    vec![self.condition(condition), self.runs(&block.parts[0], mirrored)?, plan()];
                self.result("Stretches", "stretches", arguments)
            }
            Form::Total(..) | Form::Share { .. } => self.sum_runs(block, mirrored)?,
            Form::Distance(distance) => {
                match (distance.from, self.sources(block, distance, mirrored)?) {
                    (Quantifier::Some, (_, good)) => good,
                    (Quantifier::Every, (sources, good)) => {
                        self.result("Sources", "all_or_none", vec![sources, good])
                    }
                }
            }
        };
        self.scope.workings.runs.insert(key, runs.clone());
        Ok(runs)
    }

    fn parts(&mut self, block: &'a Block, mirrored: bool) -> Written<Vec<Term>> {
        block.parts.iter().map(|part| self.runs(part, mirrored)).collect()
    }

    fn row(&mut self, block: &'a Block, mirrored: bool) -> Written<Term> {
        let mut parts = self.parts(block, mirrored)?;
        if mirrored {
            parts.reverse();
        }
        Ok(self.result("Row", "neighbours", vec![list(parts, None)]))
    }

    /// The sources of a `distance`, and the good ones among them.
    fn sources(
        &mut self,
        block: &'a Block,
        distance: &Distance,
        mirrored: bool,
    ) -> Written<(Term, Term)> {
        let parts = self.parts(block, mirrored)?;
        let sources = parts[Distance::SOURCE].clone();
        if let Some(link) = distance.link {
            let rooms = self.result("Sources", "each", vec![sources]);
            let arguments = vec![
                rooms.clone(),
                compound("to", [atom(distance.to.word()), parts[Distance::TARGET].clone()]),
                compound(
                    "between",
                    [
                        atom(link.word()),
                        self.condition(&distance.between),
                        parts[Distance::SEPARATOR].clone(),
                    ],
                ),
                plan(),
            ];
            return Ok((rooms, self.result("Good", "linked_sources", arguments)));
        }
        let (test, separator) =
            (self.condition(&distance.between), parts[Distance::SEPARATOR].clone());
        let (name, between) = match distance.quantity {
            Some(quantity) => ("measured_sources", self.running_sums(quantity, separator)?),
            None => ("good_sources", separator),
        };
        let arguments = vec![
            sources.clone(),
            compound("to", [atom(distance.to.word()), parts[Distance::TARGET].clone()]),
            compound("between", [test, between]),
        ];
        let plan = distance.quantity.is_none().then(plan);
        Ok((sources, self.result("Good", name, arguments.into_iter().chain(plan).collect())))
    }

    fn recall(&mut self, id: &'a str, view: View) -> Term {
        let name = atom(self.used(id, view));
        self.result("Used", "recall", vec![name, plan()])
    }

    /// The variable that holds each row of an `along`, with a view of its part there.
    fn along(&mut self, row: &Row, block: &'a Block, view: View) -> Term {
        let (row, id) = along(row, block, self.naming);
        let name = atom(self.used(id, view));
        self.result("Rows", "along", vec![row, name, plan()])
    }

    pub(super) fn condition(&mut self, wanted: &Condition) -> Term {
        let x = variable("X");
        atom(self.name("condition", vec![x.clone()], condition::passes(wanted, &x)))
    }

    /// The variable for a helper's last argument, calling it now unless the clause has already.
    pub(super) fn result(&mut self, noun: &str, name: &str, arguments: Vec<Term>) -> Term {
        let key = compound(name, arguments.clone());
        if let Some(result) = self.scope.workings.results.get(&key) {
            return result.clone();
        }
        let result = self.fresh(noun);
        let LeadingGoals { goals, results, .. } = &mut self.scope.workings;
        goals.push(helper(name, arguments.into_iter().chain([result.clone()])));
        results.insert(key, result.clone());
        result
    }
}
