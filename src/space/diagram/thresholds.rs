//! This module makes the diagrams of sums.
//!
//! The binary digits of a sum would each need a huge diagram. Whether the sum reaches a threshold
//! needs only a node for each amount that is still missing, so that is all that is made.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{EVERY_PLAN, Function, Id, NO_PLAN, Store};
use crate::engine::{self, Adder, Boolean};
use crate::plan::{Code, Number, Quantity};

/// A threshold that is remembered takes about as much memory as this many nodes.
const NODES_IN_A_THRESHOLD: usize = 4;

/// A branch is a node of the tree that leads from the bits of one tray to its amount.
#[derive(Clone, Copy)]
pub enum Branch {
    /// The amount is in the tree's steps.
    Amount(i128),
    /// The level is that in the last tray of a plan, and the links are to earlier branches.
    Fork(u32, [usize; 2]),
}

/// A tree gives one quantity of a tray. Its last branch is its root.
pub struct Tree {
    pub branches: Vec<Branch>,
    pub step: Number,
    /// These are the least and the greatest amount.
    extremes: [i128; 2],
}

/// A term adds one tray to the sums of the term before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Term {
    before: Option<usize>,
    quantity: Quantity,
    item: usize,
    is_counted: [Id; 2],
}

/// This is the position of a term, and the factors of its two sums.
type WeightedTerm = (usize, [i128; 2]);

/// This adder only notes what is added, and makes a diagram when it is asked about a threshold.
/// Equal terms are noted once, so plans of all lengths share the work.
pub struct ThresholdAdder<'a, 'b> {
    store: &'a RefCell<Store<'b>>,
    code: &'a Code,
    trees: RefCell<FxHashMap<Quantity, Rc<Tree>>>,
    terms: RefCell<Vec<Term>>,
    positions: RefCell<FxHashMap<Term, usize>>,
    /// For each term and factors, this has what is known about their thresholds.
    known: RefCell<FxHashMap<WeightedTerm, Rc<Thresholds>>>,
    held: std::cell::Cell<usize>,
}

/// This is what is known about the weighted sum up to one term.
struct Thresholds {
    before: Option<Rc<Thresholds>>,
    tree: Rc<Tree>,
    /// The levels of the term's tray start above this.
    base: u32,
    /// Each case has its plans, and the factor that the tray's amount has in them.
    cases: Vec<(Id, i128)>,
    /// These are bounds on the least and the greatest that the sum can be.
    extremes: [i128; 2],
    reaching: RefCell<FxHashMap<i128, Id>>,
}

impl<'a, 'b> ThresholdAdder<'a, 'b> {
    pub fn new(store: &'a RefCell<Store<'b>>, code: &'a Code) -> Self {
        let (trees, terms, positions, known, held) = Default::default();
        Self { store, code, trees, terms, positions, known, held }
    }

    /// The engine gives the amount as binary digits, which are followed down together.
    pub fn tree(&self, quantity: Quantity) -> Rc<Tree> {
        let grow = || {
            let tray = Function::backwards(self.store, 1, self.code.bits());
            let digits = engine::amount(quantity, self.code, &tray).digits;
            let (mut branches, store) = (Vec::new(), &mut *self.store.borrow_mut());
            branch(
                digits.iter().map(|digit| digit.id).collect(),
                store,
                &mut branches,
                &mut FxHashMap::default(),
            );
            let amounts = || {
                branches.iter().filter_map(|branch| match branch {
                    Branch::Amount(amount) => Some(*amount),
                    Branch::Fork(..) => None,
                })
            };
            let extremes = [amounts().min(), amounts().max()].map(Option::unwrap_or_default);
            Rc::new(Tree { extremes, step: engine::step(quantity, self.code), branches })
        };
        self.trees.borrow_mut().entry(quantity).or_insert_with(grow).clone()
    }

    fn thresholds(&self, position: usize, factors: [i128; 2]) -> Rc<Thresholds> {
        if let Some(known) = self.known.borrow().get(&(position, factors)) {
            return known.clone();
        }
        let term = self.terms.borrow()[position];
        let before = term.before.map(|before| self.thresholds(before, factors));
        let [first, second] = term.is_counted.map(|id| Function::new(id, self.store));
        let mut cases = vec![
            (first.and(&second).id, factors[0] + factors[1]),
            (first.and(&second.not()).id, factors[0]),
            (first.not().and(&second).id, factors[1]),
            (first.or(&second).not().id, 0),
        ];
        cases.retain(|&(plans, _)| plans != NO_PLAN);
        let tree = self.tree(term.quantity);
        let own =
            || cases.iter().flat_map(|(_, factor)| tree.extremes.map(|amount| factor * amount));
        let [least, most] = before.as_ref().map_or([0, 0], |before| before.extremes);
        let extremes = [least + own().min().unwrap_or(0), most + own().max().unwrap_or(0)];
        let (base, reaching) = ((term.item * self.code.bits()) as u32, RefCell::default());
        let new = Rc::new(Thresholds { before, tree, base, cases, extremes, reaching });
        self.known.borrow_mut().insert((position, factors), new.clone());
        self.held.set(self.held.get() + 4 * NODES_IN_A_THRESHOLD);
        new
    }

    /// Returns the plans in which the sum is at least so many steps.
    fn reaching(&self, sum: Option<&Thresholds>, least: i128, store: &mut Store<'_>) -> Id {
        let Some(sum) = sum else { return (least <= 0).into() };
        if least <= sum.extremes[0] || least > sum.extremes[1] {
            return (least <= sum.extremes[0]).into();
        } else if let Some(&known) = sum.reaching.borrow().get(&least) {
            return known;
        }
        let mut result = None;
        for &(plans, factor) in &sum.cases {
            let mut made: Vec<Id> = Vec::with_capacity(sum.tree.branches.len());
            let branches = if factor == 0 { &[Branch::Amount(0)][..] } else { &sum.tree.branches };
            for &branch in branches {
                if !store.step(self.held.get()) {
                    return NO_PLAN;
                }
                made.push(match branch {
                    Branch::Amount(amount) => {
                        self.reaching(sum.before.as_deref(), least - factor * amount, store)
                    }
                    Branch::Fork(level, links) => {
                        fork(store, sum.base + level, links.map(|link| made[link]))
                    }
                });
            }
            let own = made[made.len() - 1];
            result = Some(result.map_or(own, |others| store.choose(plans, own, others)));
        }
        self.held.set(self.held.get() + NODES_IN_A_THRESHOLD);
        *sum.reaching.borrow_mut().entry(least).or_insert(result.unwrap_or(NO_PLAN))
    }
}

/// Where marks depend on trays further on, the links may test bits above this level.
fn fork(store: &mut Store<'_>, level: u32, links: [Id; 2]) -> Id {
    if links.iter().all(|&link| store.nodes()[link as usize].level < level) {
        return store.node(level, links);
    }
    let bit = store.node(level, [NO_PLAN, EVERY_PLAN]);
    store.choose(bit, links[1], links[0])
}

/// Adds the branch for these digits after those below it, and returns its position.
fn branch(
    digits: Vec<Id>,
    store: &mut Store<'_>,
    branches: &mut Vec<Branch>,
    known: &mut FxHashMap<Vec<Id>, usize>,
) -> usize {
    if let Some(&position) = known.get(&digits) {
        return position;
    }
    let level = digits.iter().map(|&id| store.nodes()[id as usize].level).max().unwrap_or(0);
    let new = if level == 0 || !store.step(known.len() * digits.len()) {
        Branch::Amount(
            digits.iter().rev().fold(0, |amount, &id| amount << 1 | i128::from(id == EVERY_PLAN)),
        )
    } else {
        Branch::Fork(
            level,
            [0, 1].map(|bit| {
                let next =
                    digits.iter().map(|&id| store.nodes()[id as usize].links_at(level, id)[bit]);
                branch(next.collect(), store, branches, known)
            }),
        )
    };
    branches.push(new);
    *known.entry(digits).or_insert(branches.len() - 1)
}

impl<'a, 'b> Adder<Function<'a, 'b>> for ThresholdAdder<'a, 'b> {
    /// This is the quantity, and the position of the last term.
    type Sums = (Quantity, Option<usize>);

    fn nothing(&self, quantity: Quantity) -> Self::Sums {
        (quantity, None)
    }

    fn add(
        &self,
        &(quantity, before): &Self::Sums,
        item: usize,
        is_counted: [&Function<'a, 'b>; 2],
    ) -> Self::Sums {
        let term = Term { before, quantity, item, is_counted: is_counted.map(|plans| plans.id) };
        let mut terms = self.terms.borrow_mut();
        let position = *self.positions.borrow_mut().entry(term).or_insert(terms.len());
        if position == terms.len() {
            terms.push(term);
        }
        (quantity, Some(position))
    }

    fn reach(
        &self,
        &(quantity, last): &Self::Sums,
        factors: [i128; 2],
        least: Number,
    ) -> Function<'a, 'b> {
        let steps = (least.0 as u128).div_ceil(self.tree(quantity).step.0 as u128) as i128;
        let sum = last.map(|last| self.thresholds(last, factors));
        let id = self.reaching(sum.as_deref(), steps, &mut self.store.borrow_mut());
        Function::new(id, self.store)
    }
}
