//! Choosing places that serve every pipe and can all be taken at once, with a SAT solver.
//!
//! It is told which pairs cannot. A larger set that turns out not to fit is ruled out when it comes up.

use std::cell::Cell;

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use super::Search;
use super::places::Place;
use super::slide::Slider;
use crate::base::{Proceed, Progress, Result};
use crate::layout::{Point, Rect};

/// For each arrangement that may be tried, this many clauses may be learnt, and this many slides made.
const WORK_FOR_A_TRY: usize = 400;
/// Telling whether a pair fits takes a few.
const SLIDES_FOR_A_PAIR: usize = 1000;

pub struct Arrangement {
    /// By their positions, in order.
    pub places: Vec<usize>,
    pub corners: Vec<Point>,
}

/// Stops the solver when the work is spent.
struct Allowance<'a>(&'a Cell<usize>);

impl Callbacks for Allowance<'_> {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.0.set(self.0.get().saturating_sub(usize::from(matches!(kind, ClauseKind::Learnt))));
    }

    fn stop(&self) -> bool {
        self.0.get() == 0
    }
}

/// None is a part of another. If the pipes cannot all be served, some are given up.
pub fn arrangements(
    places: &[Place<'_>],
    pipes: usize,
    limit: usize,
    proceed: Proceed<'_>,
) -> Result<(Vec<Arrangement>, Search)> {
    let work = Cell::new(limit.saturating_mul(WORK_FOR_A_TRY));
    let mut solver = Solver::new(SolverOpts::default(), Allowance(&work));
    // Trying `true` first leads to full floors.
    let taken =
        Vec::from_iter(places.iter().map(|_| Lit::new(solver.new_var(lbool::TRUE, true), true)));
    let serving =
        |pipe: usize| (0..places.len()).filter(move |&it| places[it].pipes.contains(&pipe));
    let mut wanted: Vec<(Lit, usize)> = Vec::new();
    for pipe in (0..pipes).filter(|&pipe| serving(pipe).next().is_some()) {
        let is_served = Lit::new(solver.new_var_default(), true);
        solver
            .add_clause_reuse(&mut serving(pipe).map(|it| taken[it]).chain([!is_served]).collect());
        wanted.push((is_served, serving(pipe).count()));
    }
    for [a, b] in clashes(places, proceed)? {
        solver.add_clause_reuse(&mut vec![!taken[a], !taken[b]]);
    }

    let (mut found, slider) = (Vec::<Arrangement>::new(), Slider { steps: &work });
    let slide =
        |chosen: &[usize]| slider.corners(&Vec::from_iter(chosen.iter().map(|&it| &places[it])));
    let mut is_complete = false;
    for done in 0..limit {
        proceed(Progress { doing: "Arranging apartments", done, total: limit })?;
        let answer = solver.solve_limited(&Vec::from_iter(wanted.iter().map(|it| it.0)));
        if answer == lbool::FALSE {
            // Of the pipes that cannot be served together, the one with the fewest places goes.
            let blamed = (0..wanted.len()).filter(|&it| {
                found.is_empty() && solver.unsat_core_contains_var(wanted[it].0.var())
            });
            match blamed.min_by_key(|&it| wanted[it].1) {
                Some(pipe) => drop(wanted.remove(pipe)),
                None => {
                    is_complete = true;
                    break;
                }
            }
            continue;
        } else if answer != lbool::TRUE || work.get() == 0 {
            break;
        }
        let mut chosen = Vec::from_iter(
            (0..places.len()).filter(|&it| solver.value_lit(taken[it]) == lbool::TRUE),
        );
        let mut clause: Vec<Lit> = if let Some(corners) = slide(&chosen) {
            let others =
                (0..places.len()).filter(|it| !chosen.contains(it)).map(|it| taken[it]).collect();
            found.retain(|earlier| !earlier.places.iter().all(|it| chosen.contains(it)));
            found.extend((!chosen.is_empty()).then_some(Arrangement { places: chosen, corners }));
            others
        } else {
            for place in chosen.clone() {
                let rest = Vec::from_iter(chosen.iter().copied().filter(|&it| it != place));
                chosen = if slide(&rest).is_none() { rest } else { chosen };
            }
            chosen.iter().map(|&it| !taken[it]).collect()
        };
        if work.get() == 0 {
            break;
        }
        solver.add_clause_reuse(&mut clause);
    }
    let search = Search { found: found.len(), is_complete, limit };
    Ok((found, search))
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
