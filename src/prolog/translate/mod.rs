//! This module writes one rule, or one piece of a large rule, as clauses.
//!
//! Blocks about one [`tray`] become tests on it. The common shapes of a [`claim`] about a plan
//! become searches in its list of trays. Everything else is worked out in [`runs`].

mod claim;
mod condition;
mod runs;
mod sums;
mod tray;

use rustc_hash::FxHashMap;

use super::Host;
use super::helpers::PREFIX;
use super::pieces::{Piece, Pieces};
use super::room;
use super::term::{Clause, Goal, Term, atom, call, compound, variable};
use crate::plan::{Item, Quantity, Row};
use crate::rule::{Block, Form, Naming, RuleFile, Test};

/// This is the result of translating a block. Writing fails on a test that the host has no word
/// for.
type Written<T> = Result<T, Test>;

/// A view is what a predicate of a rule gives. A rule gets only those that something calls.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum View {
    /// Succeeds, once, on a list of trays that the rule matches.
    Matches,
    /// Succeeds on a tray that the rule marks, if the rule is about one tray.
    Tray,
    /// `true` or `false`. Failing would undo the record of what was worked out.
    Truth,
    Runs,
    Mirrored,
    /// Gives how much of a quantity the trays have that the rule marks, in millionths.
    Amount(Quantity),
}

impl View {
    pub fn predicate(self, id: &str) -> String {
        let lead = match self {
            Self::Matches => "rule",
            Self::Tray => "tray_of",
            Self::Truth => "truth_of",
            Self::Runs => "runs_of",
            Self::Mirrored => "mirrored_of",
            Self::Amount(_) => "amount_of",
        };
        format!("{PREFIX}{lead}_{id}")
    }
}

/// A translation holds the clauses of one piece, and says which pieces they call.
pub struct Translation<'a> {
    pub clauses: Vec<Clause>,
    /// What these clauses call of other pieces, by id.
    pub calls: Vec<(&'a str, View)>,
}

pub fn piece<'a>(
    Piece { id, block }: &'a Piece,
    views: impl IntoIterator<Item = View>,
    pieces: &'a Pieces,
    host: &'a Host,
    file: &'a RuleFile,
) -> Written<Translation<'a>> {
    let mut writer = Writer {
        id,
        pieces,
        host,
        item: file.item(),
        naming: file.naming(),
        named: Vec::new(),
        calls: Vec::new(),
        scope: Scope::default(),
    };
    let mut clauses = Vec::new();
    for view in views {
        clauses.extend(writer.view(block, view)?);
    }
    clauses.extend(writer.named.into_iter().map(|named| named.clause));
    Ok(Translation { clauses, calls: writer.calls })
}

/// The writer translates one piece.
struct Writer<'a> {
    id: &'a str,
    pieces: &'a Pieces,
    host: &'a Host,
    item: Item,
    naming: Naming<'a>,
    named: Vec<Named>,
    calls: Vec<(&'a str, View)>,
    scope: Scope,
}

/// This is a predicate that serves only this piece.
struct Named {
    noun: &'static str,
    name: String,
    clause: Clause,
}

/// The scope is what belongs to the clause being written.
#[derive(Default)]
struct Scope {
    /// How many variables have been made of each stem.
    variables: FxHashMap<String, usize>,
    workings: runs::LeadingGoals,
}

fn helper(name: &str, arguments: impl IntoIterator<Item = Term>) -> Goal {
    call(format!("{PREFIX}{name}"), arguments)
}

/// The variable for a plan's list.
pub fn items(item: Item) -> Term {
    variable(item.worded("{Item}s"))
}

/// The row of an `along` as the helpers take it, and the id of its part.
fn along<'a>(row: &Row, block: &'a Block, naming: Naming<'_>) -> (Term, &'a str) {
    let Form::Use(id) = &block.parts[0].form else {
        unreachable!("the part is a piece of its own")
    };
    let name = row.keyword().replace(' ', "_");
    // A label that stands for no room still needs an argument, and no room has a list for its label.
    let labels = |label| {
        let names = Vec::from_iter(naming.names(label).iter().map(|name| room::label(name)));
        if names.is_empty() { vec![Term::List(Vec::new(), None)] } else { names }
    };
    (row.label().map_or_else(|| atom(&name), |label| compound(&name, labels(label))), id)
}

/// `stem`, `stem2`, `stem3`.
fn numbered(stem: &str, number: usize) -> String {
    if number == 1 { stem.to_owned() } else { format!("{stem}{number}") }
}

impl<'a> Writer<'a> {
    fn view(&mut self, block: &'a Block, view: View) -> Written<Vec<Clause>> {
        let name = view.predicate(self.id);
        let (arguments, body) = match view {
            View::Matches => {
                let trays = self.trays();
                let clause = |body| Clause { head: compound(&name, [trays.clone()]), body };
                return Ok(self.alternatives(block)?.into_iter().map(clause).collect());
            }
            View::Tray => {
                let tray = self.tray();
                let body = self.in_new_clause(|writer| writer.fits(block, &tray))?;
                (vec![tray], body)
            }
            View::Amount(quantity) => {
                self.in_new_clause(|writer| writer.marked_amount(block, quantity))?
            }
            View::Truth => self.in_new_clause(|writer| writer.truth(block))?,
            View::Runs | View::Mirrored => {
                self.in_new_clause(|writer| writer.listing(block, view == View::Mirrored))?
            }
        };
        Ok(vec![Clause { head: compound(name, arguments), body }])
    }

    fn trays(&self) -> Term {
        items(self.item)
    }

    fn tray(&self) -> Term {
        variable(self.item.worded("{Item}"))
    }

    fn in_new_clause<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.scope);
        let written = write(self);
        self.scope = outer;
        written
    }

    /// A variable that the clause does not have yet.
    fn fresh(&mut self, stem: &str) -> Term {
        let made = self.scope.variables.entry(stem.to_owned()).or_default();
        *made += 1;
        variable(numbered(stem, *made))
    }

    /// The name of a view of another piece, which is then written too.
    fn used(&mut self, id: &'a str, view: View) -> String {
        self.calls.push((id, view));
        view.predicate(id)
    }

    /// The name of a predicate with this body, defined now unless the piece has it already.
    fn name(&mut self, noun: &'static str, arguments: Vec<Term>, body: Goal) -> String {
        let is_same = |named: &&Named| {
            matches!(&named.clause.head, Term::Compound(_, own) if own.len() == arguments.len())
                && named.clause.body == body
        };
        if let Some(same) = self.named.iter().find(is_same) {
            return same.name.clone();
        }
        let number = self.named.iter().filter(|named| named.noun == noun).count() + 1;
        let name = format!("{PREFIX}{}_of_{}", numbered(noun, number), self.id);
        let clause = Clause { head: compound(&name, arguments), body };
        self.named.push(Named { noun, name: name.clone(), clause });
        name
    }

    /// A test on a tray, to hand to a helper.
    fn tray_test(&mut self, noun: &'static str, block: &'a Block) -> Written<Term> {
        self.name_tray_test(noun, block).map(atom)
    }
}
