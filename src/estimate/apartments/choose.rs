//! This module chooses places that serve every pipe and can all be taken at once, with a SAT
//! solver.
//!
//! It is told which pairs cannot. A larger set that turns out not to fit is ruled out when it comes up.
//! There are often too many arrangements to try, so it starts from the fullest rows, and varies the
//! best so far: around one pipe after another, in ever wider circles, and at last everywhere.

use std::cell::Cell;
use std::collections::BTreeSet;

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use super::places::Place;
use super::slide::Slider;
use super::{Search, rows};
use crate::base::{Proceed, Progress, Result};
use crate::layout::{Point, Rect, Sided};

/// For each arrangement that may be tried, this many clauses may be learnt, and this many slides made.
const WORK_FOR_A_TRY: usize = 400;
/// Telling whether a pair fits takes a few.
const SLIDES_FOR_A_PAIR: usize = 1000;

/// An arrangement is a set of places, with a position for the unit in each.
pub struct Arrangement {
    /// By their positions, in order.
    pub places: Vec<usize>,
    pub corners: Vec<Point>,
}

/// This callback stops the solver when the work is spent.
struct WorkLimit<'a>(&'a Cell<usize>);

impl Callbacks for WorkLimit<'_> {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.0.set(self.0.get().saturating_sub(usize::from(matches!(kind, ClauseKind::Learnt))));
    }

    fn stop(&self) -> bool {
        self.0.get() == 0
    }
}

/// A rank orders arrangements. The least is the best.
pub type Rank = [i64; 4];

/// The chooser holds the solver, and the arrangements that it has found.
struct Chooser<'a> {
    places: &'a [Place<'a>],
    rank: &'a dyn Fn(&Arrangement) -> Rank,
    solver: Solver<WorkLimit<'a>>,
    work: &'a Cell<usize>,
    /// For each place.
    taken: Vec<Lit>,
    /// That a pipe is served, with the number of places that could.
    wanted: Vec<(Lit, usize)>,
    /// The best first.
    found: Vec<(Rank, Arrangement)>,
    tries: usize,
    limit: usize,
}

/// The best first, and none a part of another. If the pipes cannot all be served, some are given up.
pub fn arrangements(
    places: &[Place<'_>],
    pipes: usize,
    rank: &dyn Fn(&Arrangement) -> Rank,
    limit: usize,
    proceed: Proceed<'_>,
) -> Result<(Vec<Arrangement>, Search)> {
    let work = Cell::new(limit.saturating_mul(WORK_FOR_A_TRY));
    let mut solver = Solver::new(SolverOpts::default(), WorkLimit(&work));
    // Trying `true` first leads to full floors.
    let taken =
        Vec::from_iter(places.iter().map(|_| Lit::new(solver.new_var(lbool::TRUE, true), true)));
    let serving =
        |pipe: usize| (0..places.len()).filter(move |&place| places[place].pipes.contains(&pipe));
    let mut wanted = Vec::new();
    for pipe in (0..pipes).filter(|&pipe| serving(pipe).next().is_some()) {
        let is_served = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(
            &mut serving(pipe).map(|place| taken[place]).chain([!is_served]).collect(),
        );
        wanted.push((is_served, serving(pipe).count()));
    }
    for [a, b] in clashes(places, proceed)? {
        solver.add_clause_reuse(&mut vec![!taken[a], !taken[b]]);
    }
    let mut chooser = Chooser {
        places,
        rank,
        solver,
        work: &work,
        taken,
        wanted,
        found: Vec::new(),
        tries: 0,
        limit,
    };
    let is_complete = chooser.search(pipes, proceed)?;
    let found = Vec::from_iter(chooser.found.into_iter().map(|found| found.1));
    let search = Search { found: found.len(), is_complete, limit };
    Ok((found, search))
}

impl Chooser<'_> {
    fn is_spent(&self) -> bool {
        self.tries >= self.limit || self.work.get() == 0
    }

    /// Returns whether it was complete.
    fn search(&mut self, pipes: usize, proceed: Proceed<'_>) -> Result<bool> {
        let mut hoped = Vec::from_iter(
            rows::first_guess(self.places).into_iter().map(|place| self.taken[place]),
        );
        while self.found.is_empty() {
            if self.try_one(&hoped, proceed)? {
                continue;
            }
            match hoped
                .iter()
                .rposition(|literal| self.solver.unsat_core_contains_var(literal.var()))
            {
                _ if self.is_spent() => return Ok(false),
                Some(blamed) => drop(hoped.remove(blamed)),
                None if self.give_up_a_pipe() => {}
                None => return Ok(true),
            }
        }
        for size in std::iter::successors(Some(2), |size| Some(size + 1 + size / 4))
            .take_while(|&size| size < pipes)
        {
            for pipe in 0..pipes {
                let held = self.held_beyond(pipe, size);
                while self.try_one(&held, proceed)? {}
            }
        }
        while self.try_one(&[], proceed)? {}
        Ok(!self.is_spent())
    }

    /// The places of the best arrangement, but for so many around a pipe. They are taken wall to wall.
    fn held_beyond(&self, pipe: usize, size: usize) -> Vec<Lit> {
        let best = &self.found[0].1;
        let bounds = |unit: usize| {
            self.places[best.places[unit]].unit.bounds().translate(best.corners[unit].to_vector())
        };
        let mut held = BTreeSet::from_iter(0..best.places.len());
        let first =
            held.iter().copied().find(|&unit| self.places[best.places[unit]].pipes.contains(&pipe));
        let (mut next, mut freed) = (first, Vec::new());
        while let Some(unit) = next.filter(|_| freed.len() < size) {
            held.remove(&unit);
            freed.push(bounds(unit));
            let gap = |unit: usize| {
                freed
                    .iter()
                    .map(|free| {
                        free.distance(free.center().clamp(bounds(unit).min, bounds(unit).max))
                    })
                    .fold(f64::MAX, f64::min)
            };
            next = held.iter().copied().min_by(|&a, &b| gap(a).total_cmp(&gap(b)));
        }
        held.into_iter().map(|unit| self.taken[best.places[unit]]).collect()
    }

    /// Of the pipes that cannot be served together, the one with the fewest places goes.
    fn give_up_a_pipe(&mut self) -> bool {
        let blamed = (0..self.wanted.len())
            .filter(|&index| self.solver.unsat_core_contains_var(self.wanted[index].0.var()));
        blamed
            .min_by_key(|&index| self.wanted[index].1)
            .map(|pipe| self.wanted.remove(pipe))
            .is_some()
    }

    /// Returns whether there was one to try, among those that take the `held` places.
    fn try_one(&mut self, held: &[Lit], proceed: Proceed<'_>) -> Result<bool> {
        proceed(Progress { doing: "Arranging apartments", done: self.tries, total: self.limit })?;
        let assumed =
            Vec::from_iter(held.iter().copied().chain(self.wanted.iter().map(|wanted| wanted.0)));
        if self.is_spent() || self.solver.solve_limited(&assumed) != lbool::TRUE {
            return Ok(false);
        }
        self.tries += 1;
        let (mut chosen, others): (Vec<usize>, Vec<usize>) = (0..self.places.len())
            .partition(|&place| self.solver.value_lit(self.taken[place]) == lbool::TRUE);
        let slide = |chosen: &[usize]| {
            Slider { steps: self.work }
                .corners(&Vec::from_iter(chosen.iter().map(|&place| &self.places[place])))
        };
        let mut clause = if let Some(corners) = slide(&chosen) {
            self.keep(Arrangement { places: chosen, corners });
            others.into_iter().map(|place| self.taken[place]).collect()
        } else {
            for place in chosen.clone() {
                let rest = Vec::from_iter(chosen.iter().copied().filter(|&other| other != place));
                chosen = if slide(&rest).is_none() { rest } else { chosen };
            }
            chosen.iter().map(|&chosen_place| !self.taken[chosen_place]).collect()
        };
        self.solver.add_clause_reuse(&mut clause);
        Ok(true)
    }

    fn keep(&mut self, new: Arrangement) {
        if !new.places.is_empty() {
            self.found
                .retain(|(_, found)| !found.places.iter().all(|place| new.places.contains(place)));
            let rank = (self.rank)(&new);
            self.found.insert(self.found.partition_point(|found| found.0 <= rank), (rank, new));
        }
    }
}

/// The pairs that overlap however they slide.
fn clashes(places: &[Place<'_>], proceed: Proceed<'_>) -> Result<Vec<[usize; 2]>> {
    let swept = |place: &Place<'_>| {
        Rect::new(place.range.min, place.range.max + place.unit.bounds().max.to_vector())
    };
    let (swept, mut clashes) = (Vec::from_iter(places.iter().map(swept)), Vec::new());
    for b in 0..places.len() {
        proceed(Progress { doing: "Placing apartments", done: b, total: places.len() })?;
        let clash = |&a: &usize| {
            let steps = &Cell::new(SLIDES_FOR_A_PAIR);
            swept[a].intersects(&swept[b])
                && Slider { steps }.corners(&[&places[a], &places[b]]).is_none()
                && steps.get() > 0
        };
        clashes.extend((0..b).filter(clash).map(|a| [a, b]));
    }
    Ok(clashes)
}
