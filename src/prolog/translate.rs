//! One rule, or one piece of a large rule, as clauses.
//!
//! A clause first works out the runs of each block, once and without backtracking, and then
//! tests them. So no nesting makes it exponential, and no negation discards work.

use rustc_hash::FxHashMap;

use super::helpers::PREFIX;
use super::pieces::Piece;
use super::term::{Clause, Goal, Term, atom, call, compound, test, variable};
use super::{Host, leaves};
use crate::rule::{Block, Condition, Distance, Edge, Form, Quantifier, Test};

/// What a predicate of a rule gives. A rule gets only those that something calls.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum View {
    /// Succeeds when the rule matches.
    Holds,
    /// `true` or `false`, for a `use`. Failing would undo the record of what was worked out.
    Truth,
    Runs,
    Mirrored,
}

impl View {
    pub fn predicate(self, id: &str) -> String {
        let word = match self {
            Self::Holds => "holds",
            Self::Truth => "truth",
            Self::Runs => "runs",
            Self::Mirrored => "mirrored",
        };
        format!("{PREFIX}{word}_of_{id}")
    }
}

pub struct Translation<'a> {
    pub clauses: Vec<Clause>,
    /// What these clauses call of other pieces, by id.
    pub calls: Vec<(&'a str, View)>,
}

/// Fails with a test that the host has no word for.
pub fn piece<'a>(
    Piece { id, block }: &'a Piece,
    views: &[View],
    host: &'a Host,
) -> Result<Translation<'a>, Test> {
    let mut writer =
        Writer { id, host, tests: Vec::new(), calls: Vec::new(), body: Body::default() };
    let mut clauses: Vec<Clause> =
        views.iter().map(|&view| writer.clause(block, view)).collect::<Result<_, _>>()?;
    clauses.extend(
        writer
            .tests
            .into_iter()
            .map(|test| Clause { head: compound(test.name, [test.argument]), body: test.body }),
    );
    Ok(Translation { clauses, calls: writer.calls })
}

struct Writer<'a> {
    id: &'a str,
    host: &'a Host,
    tests: Vec<NamedTest>,
    calls: Vec<(&'a str, View)>,
    body: Body,
}

/// A predicate of one argument, a tray or a number, to hand to a helper.
struct NamedTest {
    name: String,
    argument: Term,
    body: Goal,
}

/// The goals of the clause being written.
#[derive(Default)]
struct Body {
    goals: Vec<Goal>,
    /// The variable that holds the result of each call so far.
    results: FxHashMap<Term, Term>,
    /// The runs of each block so far, plain or mirrored.
    runs: FxHashMap<(*const Block, bool), Term>,
}

fn plan() -> Term {
    variable("Plan")
}

impl<'a> Writer<'a> {
    fn clause(&mut self, block: &'a Block, view: View) -> Result<Clause, Test> {
        let (result, last) = match view {
            View::Holds => (None, Some(self.holds(block)?)),
            View::Truth => {
                let is = |truth| test(variable("Truth"), "=", atom(truth));
                (
                    Some(variable("Truth")),
                    Some(Goal::If(Box::new([self.holds(block)?, is("true"), is("false")]))),
                )
            }
            View::Runs | View::Mirrored => (Some(self.runs(block, view == View::Mirrored)?), None),
        };
        let goals = std::mem::take(&mut self.body).goals;
        Ok(Clause {
            head: compound(view.predicate(self.id), [plan()].into_iter().chain(result)),
            body: Goal::and(goals.into_iter().chain(last)),
        })
    }

    fn holds(&mut self, block: &'a Block) -> Result<Goal, Test> {
        let mut parts =
            || block.parts.iter().map(|part| self.holds(part)).collect::<Result<Vec<_>, _>>();
        Ok(match &block.form {
            Form::All => Goal::and(parts()?),
            Form::Any => Goal::or(parts()?),
            Form::Not => Goal::and(parts()?).negated(),
            Form::Use(id) => test(self.recall(id, View::Truth), "==", atom("true")),
            Form::Count(condition) => {
                let counted = self.runs(&block.parts[0], false)?;
                leaves::condition(condition, &self.result("Count", "marked", vec![counted]))
            }
            Form::Distance(distance) if distance.from == Quantifier::Every => {
                let (sources, good) = self.sources(block, distance, false)?;
                call(format!("{PREFIX}all_good"), [sources, good])
            }
            _ => call(format!("{PREFIX}covers"), [self.runs(block, false)?]),
        })
    }

    /// The variable that holds the runs of a block, or of its mirror image.
    fn runs(&mut self, block: &'a Block, mirrored: bool) -> Result<Term, Test> {
        let key = (std::ptr::from_ref(block), mirrored);
        if let Some(runs) = self.body.runs.get(&key) {
            return Ok(runs.clone());
        }
        let runs = match &block.form {
            Form::Hole => Term::List(Vec::new()),
            Form::Tray(pattern) => {
                let tray = variable("Tray");
                let fits =
                    self.named("tray", tray.clone(), leaves::pattern(pattern, &tray, self.host)?);
                self.result("Trays", "trays", vec![fits, plan()])
            }
            Form::Edge(edge) => match if mirrored { edge.opposite() } else { *edge } {
                Edge::Beginning => self.result("Beginning", "beginning", Vec::new()),
                Edge::End => self.result("End", "end", vec![plan()]),
            },
            Form::Use(id) => self.recall(id, if mirrored { View::Mirrored } else { View::Runs }),
            Form::Neighbours => self.row(block, mirrored)?,
            Form::Symmetric => {
                let rows = vec![self.row(block, false)?, self.row(block, true)?];
                self.result("Either", "any", vec![Term::List(rows)])
            }
            Form::Any | Form::All => {
                let parts = Term::List(self.parts(block, mirrored)?);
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
                self.result("Stretches", "count", arguments)
            }
            Form::Distance(distance) => {
                match (distance.from, self.sources(block, distance, mirrored)?) {
                    (Quantifier::Some, (_, good)) => good,
                    (Quantifier::Every, (sources, good)) => {
                        self.result("Sources", "all_or_none", vec![sources, good])
                    }
                }
            }
        };
        self.body.runs.insert(key, runs.clone());
        Ok(runs)
    }

    fn parts(&mut self, block: &'a Block, mirrored: bool) -> Result<Vec<Term>, Test> {
        block.parts.iter().map(|part| self.runs(part, mirrored)).collect()
    }

    fn row(&mut self, block: &'a Block, mirrored: bool) -> Result<Term, Test> {
        let mut parts = self.parts(block, mirrored)?;
        if mirrored {
            parts.reverse();
        }
        Ok(self.result("Row", "neighbours", vec![Term::List(parts)]))
    }

    /// The sources of a `distance`, and the good ones among them.
    fn sources(
        &mut self,
        block: &'a Block,
        distance: &Distance,
        mirrored: bool,
    ) -> Result<(Term, Term), Test> {
        let parts = self.parts(block, mirrored)?;
        let sources = parts[Distance::SOURCE].clone();
        let arguments = vec![
            sources.clone(),
            compound("to", [atom(distance.to.word()), parts[Distance::TARGET].clone()]),
            compound(
                "between",
                [self.condition(&distance.between), parts[Distance::SEPARATOR].clone()],
            ),
            plan(),
        ];
        Ok((sources, self.result("Good", "good_sources", arguments)))
    }

    fn recall(&mut self, id: &'a str, view: View) -> Term {
        self.calls.push((id, view));
        self.result("Used", "recall", vec![atom(view.predicate(id)), plan()])
    }

    fn condition(&mut self, condition: &Condition) -> Term {
        let x = variable("X");
        self.named("condition", x.clone(), leaves::condition(condition, &x))
    }

    /// The name of a predicate with this body, defined now unless the rule has it already.
    fn named(&mut self, noun: &str, argument: Term, body: Goal) -> Term {
        let alike = || self.tests.iter().filter(|test| test.argument == argument);
        if let Some(test) = alike().find(|test| test.body == body) {
            return atom(&test.name);
        }
        let name = format!("{PREFIX}{noun}{}_of_{}", alike().count() + 1, self.id);
        self.tests.push(NamedTest { name: name.clone(), argument, body });
        atom(name)
    }

    /// The variable for a helper's last argument, calling it now unless the clause has already.
    fn result(&mut self, noun: &str, helper: &str, arguments: Vec<Term>) -> Term {
        let helper = format!("{PREFIX}{helper}");
        let Body { goals, results, .. } = &mut self.body;
        let result = results.entry(compound(&helper, arguments.clone())).or_insert_with(|| {
            let result = variable(format!("{noun}{}", goals.len() + 1));
            goals.push(call(helper, arguments.into_iter().chain([result.clone()])));
            result
        });
        result.clone()
    }
}
