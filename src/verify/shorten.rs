//! This module takes trays out of a difference's examples, for as long as the difference stays.
//!
//! A sample holds few of the space's short plans, so it can miss a rare difference among them.

use rustc_hash::FxHashSet;

use super::{Difference, Trial};
use crate::base::{Proceed, Result};
use crate::engine::{Program, matching_all};
use crate::plan::{Builder, Library, Plan};
use crate::space::generating;

impl Trial<'_> {
    /// The new examples are plans of the space, but need not be in the library.
    pub fn shorten(&self, difference: &mut Difference, proceed: Proceed<'_>) -> Result<()> {
        if !self.file.leads_to_houses() {
            // A layout cannot do without a room.
            return Ok(());
        }
        loop {
            let shorter = self.shorter(difference, proceed)?;
            if shorter.is_empty() {
                return Ok(());
            }
            let is_alike =
                |it: &Difference| (it.topic, it.ours) == (difference.topic, difference.ours);
            match self.run(&shorter, usize::MAX, proceed)?.differences.into_iter().find(is_alike) {
                Some(found) => difference.examples = found.examples,
                None => return Ok(()),
            }
        }
    }

    /// The examples, each with any one stretch taken out.
    fn shorter(&self, difference: &Difference, proceed: Proceed<'_>) -> Result<Library> {
        let lengths = *self.file.space().trays().start()..difference.examples[0].0.trays.len();
        let (mut builder, mut seen) = (Builder::new(self.file.trays), FxHashSet::default());
        for (plan, _) in &difference.examples {
            let id = format!("{}-short", plan.id.trim_end_matches("-short"));
            for (length, front) in
                lengths.clone().flat_map(|it| (0..=it).map(move |front| (it, front)))
            {
                let back = plan.trays.len() - (length - front);
                let trays = [&plan.trays[..front], &plan.trays[back..]].concat();
                if seen.insert(trays.clone()) {
                    builder.push_plan(&Plan::of_trays(&id, trays));
                }
            }
        }
        let all = builder.finish();
        let inside = matching_all(&all, &Program::new(self.file), &generating(self.file), proceed)?;
        all.subset(&inside, proceed)
    }
}
