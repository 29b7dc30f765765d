//! This module writes what a block claims of a whole plan, as a search in its list of trays.
//!
//! A search that has succeeded is never resumed, so the costs of parts add up and do not multiply.

use super::{View, Writer, Written, along, condition, helper};
use crate::prolog::term::{Goal, Term, anything, call, list, test};
use crate::rule::{Block, Condition, Distance, Edge, Form, Quantifier};

/// A line is a row of single trays, with at most one `count` of single trays among them.
///
/// A search through more would take a power of the plan's length for each.
struct Line<'a> {
    is_at_beginning: bool,
    parts: Vec<&'a Block>,
    is_at_end: bool,
    /// The list that it is looked for in.
    list: Term,
}

impl Line<'_> {
    fn mirrored(&self) -> Self {
        Self {
            is_at_beginning: self.is_at_end,
            parts: self.parts.iter().rev().copied().collect(),
            is_at_end: self.is_at_beginning,
            list: self.list.clone(),
        }
    }

    fn gap(&self) -> Option<usize> {
        self.parts.iter().position(|part| matches!(part.form, Form::Count(_)))
    }

    /// Finds `items` side by side in the plan.
    fn find(&self, items: Vec<Term>) -> Goal {
        match &*items {
            [only] if !self.is_at_beginning && !self.is_at_end => {
                helper("member", [only.clone(), self.list.clone()])
            }
            _ => self.find_start(list(items, self.tail())),
        }
    }

    fn find_start(&self, rest: Term) -> Goal {
        match self.is_at_beginning {
            true => test(self.list.clone(), "=", rest),
            false => helper("append", [anything(), rest, self.list.clone()]),
        }
    }

    fn tail(&self) -> Option<Term> {
        (!self.is_at_end).then(anything)
    }
}

/// A search is the goal for a claim.
struct Search {
    goal: Goal,
    may_succeed_again: bool,
}

impl Search {
    fn open(goal: Goal) -> Self {
        Self { goal, may_succeed_again: true }
    }

    fn closed(goal: Goal) -> Self {
        Self { goal, may_succeed_again: false }
    }

    fn once(self) -> Goal {
        if self.may_succeed_again { self.goal.once() } else { self.goal }
    }
}

impl<'a> Writer<'a> {
    /// The bodies of the clauses that succeed, once, on a plan in which the block holds.
    pub(super) fn alternatives(&mut self, block: &'a Block) -> Written<Vec<Goal>> {
        let parts =
            if block.form == Form::Any { &block.parts } else { std::slice::from_ref(block) };
        let body = |part: &'a Block| {
            let goal = self.in_new_clause(|writer| match writer.search(part)? {
                Some(search) => Ok(search.goal),
                None => writer.worked_out(part),
            })?;
            // The cut also drops any choice that the host's accessor has left.
            let needs_cut = parts.len() > 1 || !matches!(goal, Goal::Not(_));
            Ok(Goal::and([goal].into_iter().chain(needs_cut.then(Goal::cut))))
        };
        parts.iter().map(body).collect()
    }

    fn claim(&mut self, block: &'a Block) -> Written<Search> {
        if let Some(search) = self.search(block)? {
            return Ok(search);
        }
        let body = self.in_new_clause(|writer| writer.worked_out(block))?;
        Ok(Search::closed(call(self.name("part", vec![self.trays()], body), [self.trays()])))
    }

    /// `None` if the block has no common shape.
    fn search(&mut self, block: &'a Block) -> Written<Option<Search>> {
        let are_parts_local = block.parts.iter().all(|part| self.pieces.is_local(part));
        let mut parts =
            || block.parts.iter().map(|part| self.claim(part)).collect::<Written<Vec<_>>>();
        Ok(Some(match &block.form {
            Form::All => {
                let mut parts = parts()?;
                let last = parts.pop().expect("a list has a part");
                let goals = parts.into_iter().map(Search::once).chain([last.goal]);
                Search { goal: Goal::and(goals), ..last }
            }
            Form::Any => {
                Search::closed(Goal::first_once(parts()?.into_iter().map(|search| search.goal)))
            }
            Form::Not if block.parts[0].form == Form::Any => {
                let absent = |part| Ok(self.claim(part)?.goal.negated());
                let parts = block.parts[0].parts.iter().map(absent);
                Search::closed(Goal::and(parts.collect::<Written<Vec<_>>>()?))
            }
            Form::Not => Search::closed(parts()?.remove(0).goal.negated()),
            Form::Use(id) if self.pieces.is_light(id) => {
                Search::closed(call(self.used(id, View::Matches), [self.trays()]))
            }
            Form::Along(row) => {
                let (row, id) = along(row, block, self.naming);
                if !self.pieces.is_flat(id) || !self.pieces.is_light(id) {
                    return Ok(None);
                }
                let found = self.fresh("Row");
                let holds = call(self.used(id, View::Matches), [found.clone()]);
                Search::open(Goal::and([helper("row", [row, self.trays(), found]), holds]))
            }
            Form::Count(wanted) if are_parts_local => {
                Search::closed(self.count(wanted, &block.parts[0], self.trays())?)
            }
            Form::Total(..) | Form::Share { .. } if are_parts_local => {
                Search::closed(self.sum(block)?)
            }
            Form::Distance(distance)
                if are_parts_local && distance.quantity.is_none() && distance.link.is_none() =>
            {
                self.distance(distance, &block.parts)?
            }
            _ => match self.line(block) {
                Some(line) => Search::open(self.find_row(&line, block.form == Form::Symmetric)?),
                None => return Ok(None),
            },
        }))
    }

    fn line(&self, block: &'a Block) -> Option<Line<'a>> {
        let row = match block.form {
            Form::Item(_) => std::slice::from_ref(block),
            Form::Neighbours | Form::Symmetric => &block.parts,
            _ => return None,
        };
        let has = |edge| row.iter().any(|part| part.edge() == Some(edge));
        let parts: Vec<&Block> = row.iter().filter(|part| part.edge().is_none()).collect();
        let (singles, others): (Vec<&Block>, Vec<&Block>) =
            parts.iter().partition(|part| self.pieces.is_local(part));
        let is_simple = match *others {
            [] => true,
            [gap] => matches!(gap.form, Form::Count(_)) && self.pieces.is_local(&gap.parts[0]),
            _ => false,
        };
        // With a single tray in it, the row is sure to mark something.
        (is_simple && !singles.is_empty()).then(|| Line {
            is_at_beginning: has(Edge::Beginning),
            parts,
            is_at_end: has(Edge::End),
            list: self.trays(),
        })
    }

    fn find_row(&mut self, line: &Line<'a>, is_symmetric: bool) -> Written<Goal> {
        let mirrored = is_symmetric.then(|| line.mirrored());
        if line.gap().is_some() {
            let ways = [line].into_iter().chain(&mirrored).map(|line| self.row_with_gap(line));
            return Ok(Goal::or(ways.collect::<Written<Vec<_>>>()?));
        }
        let (items, tests) = self.items(&line.parts, 0)?;
        let backwards = mirrored.map(|line| line.find(items.iter().rev().cloned().collect()));
        let mut ways: Vec<Goal> = [line.find(items)].into_iter().chain(backwards).collect();
        ways.dedup();
        Ok(Goal::and([Goal::or(ways), tests]))
    }

    fn row_with_gap(&mut self, line: &Line<'a>) -> Written<Goal> {
        let at = line.gap().expect("the line has a gap");
        let wanted = line.parts[at].form.condition().expect("a gap is a count");
        let (before, tests_before) = self.items(&line.parts[..at], 0)?;
        let (after, tests_after) = self.items(&line.parts[at + 1..], at)?;
        let (gap, rest) = (self.fresh("Gap"), self.fresh("Rest"));
        Ok(Goal::and([
            line.find_start(list(before, Some(rest.clone()))),
            tests_before,
            helper("append", [gap.clone(), list(after, line.tail()), rest]),
            tests_after,
            self.count(wanted, &line.parts[at].parts[0], gap)?,
        ]))
    }

    /// A variable for each tray of a row, lettered on from `first`, and the tests on them.
    fn items(&mut self, parts: &[&'a Block], first: usize) -> Written<(Vec<Term>, Goal)> {
        let (mut items, mut tests) = (Vec::new(), Vec::new());
        for (part, letter) in parts.iter().zip(('A'..='Z').cycle().skip(first)) {
            let item = self.fresh(&letter.to_string());
            let fits = self.fits_briefly(part, &item)?;
            items.push(if fits.mentions(&item) { item } else { anything() });
            tests.push(fits);
        }
        Ok((items, Goal::and(tests)))
    }

    fn count(&mut self, wanted: &Condition, counted: &'a Block, among: Term) -> Written<Goal> {
        let count = self.fresh("Count");
        let counting = match &counted.form {
            Form::Item(pattern) if pattern.is_blank() => helper("length", [among, count.clone()]),
            _ => helper("count", [among, self.tray_test("counted", counted)?, count.clone()]),
        };
        Ok(Goal::and([counting, condition::passes(wanted, &count)]))
    }

    fn distance(&mut self, distance: &Distance, parts: &'a [Block]) -> Written<Search> {
        let [before, source, after, x] =
            ["Before", "Source", "After", "Distance"].map(|stem| self.fresh(stem));
        let sources = Goal::and([
            helper("split", [self.trays(), before.clone(), source.clone(), after.clone()]),
            self.fits_briefly(&parts[Distance::SOURCE], &source)?,
        ]);
        let target = self.tray_test("target", &parts[Distance::TARGET])?;
        let separator = self.tray_test("separator", &parts[Distance::SEPARATOR])?;
        let measured = helper("distance", [before, source, after, target, separator, x.clone()]);

        // One target shows a source to be good for `to some`, and bad for `to every`.
        let verdict = match distance.to {
            Quantifier::Some => condition::passes(&distance.between, &x),
            Quantifier::Every => condition::fails(&distance.between, &x),
        };
        let witness = Goal::and([measured, verdict]);
        let found = if distance.from == distance.to { witness } else { witness.negated() };
        Ok(match distance.from {
            Quantifier::Some => Search::open(Goal::and([sources, found])),
            Quantifier::Every => Search::closed(Goal::and([sources, found]).negated()),
        })
    }
}
