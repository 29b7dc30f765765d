//! This module carries out `planwright analyse`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use serde_json::{Value, json};

use super::output::Format;
use super::progress::ProgressDisplay;
use super::{Outcome, evidence, input, output};
use crate::analysis::{Analysis, Claim, Finding};
use crate::base::{Result, words};
use crate::rule::{Rule, Trimming};
use crate::space::{Count, Limits};

/// Count all plans of the space exactly, and find rules that overlap, contradict or do nothing
#[derive(Args)]
#[command(
    alias = "analyze",
    after_help = "Example:\n  planwright analyse house.rules --format json"
)]
pub struct Analyse {
    /// The .rules file
    rules: PathBuf,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Analyse {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let file = Arc::new(input::finished_rules(&self.rules)?);
        let analysis =
            watch.during(|proceed| Analysis::new(file, None, Limits::default(), proceed))?;
        output::print(|out| match self.format {
            Format::Table => text(out, &analysis),
            Format::Json => output::json_line(out, &summary(&analysis)),
        })?;
        Ok(Outcome::Done)
    }
}

/// A `generate` rule matches the whole space.
fn rules(analysis: &Analysis) -> impl Iterator<Item = (&Rule, &Count)> {
    let matches =
        |rule: usize| analysis.figures(rule).map_or(&analysis.space, |figures| &figures.matches);
    analysis.file().active().map(move |(index, rule)| (rule, matches(index)))
}

fn text(out: &mut dyn Write, analysis: &Analysis) -> io::Result<()> {
    let Analysis { space, kept, .. } = analysis;
    let row = |(rule, matches): (&Rule, &Count)| {
        vec![
            words::printable(&rule.name),
            rule.kind.word().to_owned(),
            matches.share_of(space),
            matches.to_string(),
        ]
    };
    let heading = ["rule", "kind", "share", "matches"].map(str::to_owned).into();
    output::table(
        out,
        0,
        &[heading].into_iter().chain(rules(analysis).map(row)).collect::<Vec<_>>(),
        2,
    )?;
    writeln!(out, "\nplans in the space: {space}")?;
    output::line(out, 0, &format!("kept: {kept} ({})", kept.share_of(space)))?;

    if analysis.findings.is_empty() {
        writeln!(out, "\nNo rule is idle, redundant, or covered by another.")?;
    }
    for finding in analysis.worth_reporting() {
        writeln!(out)?;
        output::line(out, 0, &finding.sentence(analysis.file()))?;
        if let Some((caption, example)) = finding.caption().zip(finding.example.as_ref()) {
            output::line(out, 1, &format!("{caption}:"))?;
            evidence::trays(out, 1, &example.plan)?;
        }
    }
    Ok(())
}

fn summary(analysis: &Analysis) -> Value {
    let rule = |(rule, matches): (&Rule, &Count)| {
        evidence::with_counts(
            json!({"name": rule.name, "kind": rule.kind.word()}),
            [("matches", matches)],
        )
    };
    // The kinds in `findings` are fixed by the language. Later ones are remarks.
    let is_fixed = |finding: &&Finding| {
        matches!(
            finding.claim,
            Claim::Never
                | Claim::Always
                | Claim::Equivalent
                | Claim::Implies
                | Claim::Redundant { .. }
        )
    };
    let (findings, remarks): (Vec<&Finding>, Vec<_>) = analysis.findings.iter().partition(is_fixed);
    let [findings, remarks] = [findings, remarks]
        .map(|list| list.into_iter().map(|it| finding(it, analysis)).collect::<Vec<_>>());
    let lists = json!({"rules": rules(analysis).map(rule).collect::<Vec<_>>(), "findings": findings, "remarks": remarks});
    let mut summary =
        evidence::with_counts(lists, [("space", &analysis.space), ("kept", &analysis.kept)]);
    let is_exact = [&analysis.space, &analysis.kept]
        .into_iter()
        .chain(rules(analysis).map(|(_, matches)| matches))
        .all(Count::is_exact);
    summary["exact"] =
        (is_exact && analysis.findings.iter().all(|finding| finding.doubt.is_none())).into();
    summary
}

fn finding(finding: &Finding, analysis: &Analysis) -> Value {
    let file = analysis.file();
    let mut object = json!({
        "kind": finding.claim.word(),
        "rules": evidence::names(file, &finding.rules),
        "text": finding.sentence(file).replace('\u{a0}', " "),
        "exact": finding.doubt.is_none(),
    });
    let mut add = |key: &str, value: Value| object[key] = value;
    finding.doubt.iter().for_each(|doubt| add("margin", doubt.to_string().into()));
    finding.example.iter().for_each(|example| add("example", evidence::example(example)));
    match &finding.claim {
        Claim::Contradiction { is_smallest } | Claim::PrunesEverything { is_smallest } => {
            add("smallest", json!(is_smallest))
        }
        Claim::Redundant { by } => add("by", evidence::names(file, by)),
        Claim::Idle { path, trimming } => {
            add("path", json!(path));
            add(
                "part",
                json!(match trimming {
                    Trimming::Block => "block",
                    Trimming::Mirror => "mirror",
                    Trimming::Field(field) => field.word(),
                }),
            );
        }
        Claim::TooIntricate { trays } | Claim::TooIntricateTogether { trays } => {
            add("trays", json!(trays))
        }
        Claim::Never
        | Claim::Always
        | Claim::Equivalent
        | Claim::Implies
        | Claim::Rare { .. }
        | Claim::IdleUnfinished => {}
    }
    object
}
