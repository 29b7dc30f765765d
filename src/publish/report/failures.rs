//! This module shows each failure of each floor plan, on its drawing.

use super::html::{self, Html, tag, text, worded};
use crate::base::words::{counted, sentence, thousands};
use crate::publish::page::Page;
use crate::review::{self, Failure, Outcome};

/// A browser is slow with more drawings than this.
const MOST_FAILURES: usize = 1000;

pub fn section(outcome: &Outcome) -> Html {
    let (file, library, total) = (&outcome.file, &outcome.plans.library, outcome.failure_count());
    let remarks = library.remarks.iter().cloned().chain(review::label_warnings(file, library));
    let lead = match total {
        0 => "No plan breaks a rule.".to_owned(),
        1..=MOST_FAILURES => format!(
            "There {} {}.",
            if total == 1 { "is" } else { "are" },
            counted(total, "failure")
        ),
        _ => format!(
            "These are the first {} of {}.",
            thousands(MOST_FAILURES),
            counted(total, "failure")
        ),
    };
    let figure = |failure: &Failure| {
        let caption = [
            html::link(failure.rule, &file.rules[failure.rule].name),
            text(format!(". {}", sentence(&failure.reason.words))),
        ];
        tag("figure", [html::drawing(&Page::failure(failure, file)), tag("figcaption", caption)])
    };
    let failures = Vec::from_iter(outcome.failures().take(MOST_FAILURES));
    let plans = failures.chunk_by(|a, b| a.plan.id == b.plan.id).flat_map(|own| {
        [worded("h3", &own[0].plan.id), tag("div class=\"failures\"", own.iter().map(figure))]
    });
    let head = [worded("h2", "The failures"), worded("p class=\"quiet\"", lead)];
    head.into_iter()
        .chain(remarks.map(|remark| worded("p class=\"broken\"", remark)))
        .chain(plans)
        .collect()
}
