//! From a building to its likeliest layouts.

use std::collections::BTreeSet;

use super::building::Building;
use super::grammar::{Derivation, Grammar};
use super::survey::{self, Site};
use super::{Layout, Point};
use crate::base::{Problem, Proceed, Result};

const MOST_LAYOUTS: usize = 8;

#[derive(Debug, Clone)]
pub struct Estimate {
    pub derivation: Derivation,
    /// As surveyed, in the layout's frame.
    pub outline: Vec<Point>,
    /// How far the outline and its blocks overlap, as a share of their union.
    pub fit: f64,
}

impl Estimate {
    pub fn layout(&self) -> &Layout {
        self.derivation.result()
    }
}

/// At least one, the likeliest first. The problem is the reason why there is none.
pub fn estimate(building: &Building, grammar: &Grammar) -> Result<Vec<Estimate>, Problem> {
    let grammar = grammar.adjusted(&building.adjustments)?;
    let (mut estimates, mut reason) = (Vec::<Estimate>::new(), None);
    for Site { start, outline, fit, .. } in survey::sites(building, &grammar)? {
        let harvest =
            grammar.derive(start, crate::base::ALWAYS).map_err(|it| Problem::new(it.brief()))?;
        reason = reason.or(harvest.unmet);
        for derivation in harvest.derivations {
            let is_new = |it: &Estimate| !it.layout().resembles(derivation.result());
            if estimates.len() < MOST_LAYOUTS && estimates.iter().all(is_new) {
                estimates.push(Estimate { derivation, outline: outline.clone(), fit });
            }
        }
        if estimates.len() >= MOST_LAYOUTS {
            break;
        }
    }
    if estimates.is_empty() {
        return Err(Problem::new(format!(
            "the grammar gives no layout that {}",
            reason.unwrap_or("has rooms".to_owned())
        )));
    }
    Ok(estimates)
}

/// Each distinct layout of a style, at its typical sizes.
pub fn typical(grammar: &Grammar, proceed: Proceed<'_>) -> Result<Vec<Derivation>> {
    let mut starts: Vec<Layout> = grammar.typical.iter().flat_map(survey::typical_starts).collect();
    starts.extend(starts.is_empty().then(Layout::default));
    let (mut all, mut seen) = (Vec::new(), BTreeSet::new());
    for start in starts {
        all.extend(
            grammar
                .derive(start, proceed)?
                .derivations
                .into_iter()
                .filter(|it| seen.insert(it.result().key())),
        );
    }
    Ok(all)
}
