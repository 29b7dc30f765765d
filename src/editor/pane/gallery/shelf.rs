//! Which plans the gallery lists, and which trays it outlines. This is worked out in the background.

use std::sync::Arc;

use crate::editor::evaluation::Outcome;
use crate::editor::job::Same;
use crate::engine::Probe;
use crate::rule::Path;

/// Outlines are worked out for three such stretches of the list: the one in sight, and one each side.
pub const STRETCH: usize = 120;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Filter {
    /// The plans that the selected rule prunes, or if it is not of a kind that prunes, matches.
    #[default]
    ByThis,
    OnlyByThis,
    Kept,
    All,
}

impl Filter {
    pub const ALL: [Self; 4] = [Self::ByThis, Self::OnlyByThis, Self::Kept, Self::All];
}

#[derive(Clone, PartialEq)]
pub struct Query {
    pub outcome: Same<Outcome>,
    pub rule: usize,
    pub filter: Filter,
    pub block: Path,
    /// Where in the list the outlines start.
    pub first: usize,
}

pub struct Shelf {
    pub query: Query,
    /// Positions in the library.
    pub plans: Arc<[u32]>,
    outlines: Vec<Vec<bool>>,
}

impl Shelf {
    /// Takes the list from the `last` shelf if only the outlines differ.
    pub fn new(query: Query, last: Option<&Self>) -> Self {
        let lists_the_same = |last: &&Self| {
            (&last.query.outcome, last.query.rule, last.query.filter)
                == (&query.outcome, query.rule, query.filter)
        };
        let plans =
            last.filter(lists_the_same).map_or_else(|| list(&query), |last| last.plans.clone());

        let Outcome { file, program, plans: all, .. } = &*query.outcome.0;
        let is_claim =
            file.rules.get(query.rule).is_some_and(|rule| rule.block.is_claim(&query.block));
        let probe = program.block(query.rule, &query.block).map(|node| Probe::new(program, node));
        let outline = |&plan: &u32| {
            let (probe, plan) = (probe.as_ref()?, all.library.plan(plan as usize));
            Some(if is_claim { probe.evidence(plan) } else { probe.marks(plan) })
        };
        let outlines =
            plans.iter().skip(query.first).take(3 * STRETCH).map_while(outline).collect();
        Self { query, plans, outlines }
    }

    pub fn outcome(&self) -> &Outcome {
        &self.query.outcome.0
    }

    /// For each tray of the plan at this place in the list, whether it is outlined.
    pub fn outline(&self, place: usize) -> &[bool] {
        place
            .checked_sub(self.query.first)
            .and_then(|index| self.outlines.get(index))
            .map_or(&[], Vec::as_slice)
    }
}

fn list(query: &Query) -> Arc<[u32]> {
    let Outcome { file, plans, verdicts, .. } = &*query.outcome.0;
    let everything = plans.planes.everything();
    let set = match (query.filter, verdicts.rule(query.rule)) {
        (Filter::Kept, _) => &verdicts.kept,
        (Filter::All, _) | (_, None) => &everything,
        (_, Some(verdict)) if file.rules[query.rule].kind.prunes_when().is_none() => {
            &verdict.matches
        }
        (Filter::ByThis, Some(verdict)) => &verdict.prunes,
        (Filter::OnlyByThis, Some(verdict)) => &verdict.prunes_alone,
    };
    plans.planes.members(set).map(|plan| plan as u32).collect()
}
