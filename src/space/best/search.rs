//! This module follows the kept plans and their scores down together, to find the longest path.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::scores::{Score, ScoreDiagrams};
use crate::plan::{Number, Tray};
use crate::space::Budget;
use crate::space::diagram::{EVERY_PLAN, Id, NO_PLAN, Node, Store};
use crate::space::encoding::Encoding;

/// This is less than any score, also after gains are added to it.
const NO_SCORE: i128 = i128::MIN / 2;

/// A search gives the kept plans one by one, the best first.
pub struct Search<'a> {
    scores: &'a ScoreDiagrams,
    encoding: &'a Encoding,
    /// These are the plans that are left, for the lengths that are known.
    left: Vec<(usize, Id, Score)>,
    /// For a node of each diagram, this is the most that a path from both adds.
    best: FxHashMap<(Id, u32), i128>,
    /// Otherwise some plans were past the budget.
    pub is_exact: bool,
}

impl<'a> Search<'a> {
    pub fn new(scores: &'a ScoreDiagrams, encoding: &'a Encoding, kept: &[Option<Id>]) -> Self {
        let lengths = (0..kept.len()).filter(|&length| kept[length] != Some(NO_PLAN));
        let left = Vec::from_iter(
            lengths
                .clone()
                .filter_map(|length| Some((length, kept[length]?, scores.roots[length]?))),
        );
        Self {
            scores,
            encoding,
            is_exact: left.len() == lengths.count(),
            left,
            best: FxHashMap::default(),
        }
    }

    /// Finds the best score of each length, and gives up the lengths that the budget does not reach.
    pub fn start(&mut self, nodes: &[Node], budget: &Budget<'_>) {
        let left = self.left.clone();
        let reached = left
            .iter()
            .take_while(|&&(_, plans, score)| self.best(nodes, plans, score, budget).is_some())
            .count();
        self.is_exact &= reached == left.len();
        self.left.truncate(reached);
    }

    /// Returns the best plan that is left, and takes out the plans that `copies` gives for it.
    pub fn take(
        &mut self,
        store: &RefCell<Store<'_>>,
        budget: &Budget<'_>,
        copies: impl FnOnce(&[Tray]) -> Id,
    ) -> Option<(Vec<Tray>, Number)> {
        let found = (!store.borrow().is_spent()).then(|| self.find(store.borrow().nodes(), budget));
        self.is_exact &= matches!(found, Some(Some(_)));
        let (place, trays, score) = found???;
        let (copies, plans) = (copies(&trays), &mut self.left[place].1);
        *plans = store.borrow_mut().choose(copies, NO_PLAN, *plans);
        Some((trays, Number(score)))
    }

    /// The outer answer is missing if the budget ran out, and the inner if no plan is left.
    fn find(
        &mut self,
        nodes: &[Node],
        budget: &Budget<'_>,
    ) -> Option<Option<(usize, Vec<Tray>, i128)>> {
        let mut top: Option<(usize, i128)> = None;
        for (place, (_, plans, score)) in self.left.clone().into_iter().enumerate() {
            let best = self.best(nodes, plans, score, budget)?;
            if plans != NO_PLAN && top.is_none_or(|(_, top)| best > top) {
                top = Some((place, best));
            }
        }
        let Some((place, best)) = top else { return Some(None) };
        let ((length, mut plans, mut score), mut is_known) = (self.left[place], true);
        let trays = self.encoding.spelled(length, |level, plain| {
            let (to, scores) =
                (nodes[plans as usize].links_at(level, plans), self.scores.links_at(level, score));
            let (own, bit) = (
                self.best(nodes, to[usize::from(plain)], scores[usize::from(plain)], budget),
                usize::from(plain),
            );
            is_known &= own.is_some();
            let is_barred = to[1 - bit] == NO_PLAN;
            let bit = if own == Some(best) || is_barred { bit } else { 1 - bit };
            (plans, score) = (to[bit], scores[bit]);
            bit == 1
        });
        is_known.then_some(Some((place, trays, best)))
    }

    /// Returns the highest score among some plans, unless the budget runs out.
    fn best(
        &mut self,
        nodes: &[Node],
        plans: Id,
        score: Score,
        budget: &Budget<'_>,
    ) -> Option<i128> {
        let (so_far, position) = score;
        if plans == NO_PLAN {
            return Some(NO_SCORE);
        } else if plans == EVERY_PLAN || self.scores.level(position) == 0 {
            return Some(self.scores.most(score));
        } else if let Some(known) = self.best.get(&(plans, position as u32)) {
            return Some(so_far + known);
        }
        (budget.take_step(self.best.len()) && self.best.len() < budget.nodes()).then_some(())?;
        let node = nodes[plans as usize];
        let level = node.level.max(self.scores.level(position));
        let (to, scores) =
            (node.links_at(level, plans), self.scores.links_at(level, (0, position)));
        // The link that promises more goes first. If it keeps that promise, the other is not needed.
        let first = usize::from(self.scores.most(scores[1]) > self.scores.most(scores[0]));
        let mut best = self.best(nodes, to[first], scores[first], budget)?;
        if best < self.scores.most(scores[1 - first]) {
            best = best.max(self.best(nodes, to[1 - first], scores[1 - first], budget)?);
        }
        self.best.insert((plans, position as u32), best);
        Some(so_far + best)
    }
}
