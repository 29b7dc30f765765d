//! This module carries out `planwright explain`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;

use super::output::line;
use super::progress::ProgressDisplay;
use super::{Outcome, evidence, input, output};
use crate::base::Result;
use crate::engine::{self, Program};
use crate::plan::Plan;
use crate::review::explain;
use crate::rule::{Fate, Rule, RuleFile, sentence};

/// Say why each rule does or does not match one plan
#[derive(Args)]
#[command(after_help = "Example:\n  planwright explain house.rules p42 --plans plans.jsonl")]
pub struct Explain {
    /// The .rules file
    rules: PathBuf,

    /// The id of a plan in the library, or else of a pinned plan
    plan_id: String,

    #[command(flatten)]
    plans: input::NamedPlans,
}

impl Explain {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let file = input::finished_rules(&self.rules)?;
        let plan = self.plans.find_one(self.plan_id, &file, watch)?;
        output::print(|out| report(out, &file, &plan))?;
        Ok(Outcome::Done)
    }
}

fn report(out: &mut dyn Write, file: &RuleFile, plan: &Plan) -> io::Result<()> {
    let (program, unit) = (Program::new(file), file.unit());
    let verdicts = explain::verdicts(&program, file.rules.len(), plan);
    let fate = match &*explain::pruning(file, &verdicts) {
        [] => Fate::Kept.word().to_owned(),
        rules => format!("pruned by {}", file.names(rules)),
    };
    let pin = file
        .pin_of(plan)
        .map(|pin| format!(" It is pinned, and must be {}.", file.pins[pin].must_be.word()))
        .unwrap_or_default();
    let size = plan.size_words(unit);
    let gains = engine::gains(file, &program, plan);
    let score =
        (!gains.is_empty()).then(|| format!(" It scores {}.", engine::score(&gains).grouped()));
    line(out, 0, &format!("{} ({size}) is {fate}.{pin}{}", plan.id, score.unwrap_or_default()))?;
    evidence::reasons(out, file, &program, &explain::pruning(file, &verdicts), plan)?;
    writeln!(out)?;
    evidence::trays(out, 0, plan)?;

    for (index, (rule, verdict)) in file.rules.iter().zip(verdicts).enumerate() {
        writeln!(out)?;
        let gain = gains.iter().find(|gain| gain.rule == index);
        let gain = gain.map(|&gain| format!(" It gives {}.", explain::gain_words(file, gain)));
        line(out, 0, &(heading(rule, verdict) + &gain.unwrap_or_default()))?;
        for finding in explain::findings(file, &program, index, plan) {
            let (answer, cause) = (
                if finding.holds { "yes" } else { "no " },
                if finding.is_cause { "  <- fails here" } else { "" },
            );
            let name = sentence::name(&rule.block, &finding.path, file.terms());
            line(
                out,
                1 + finding.path.len(),
                &format!("{answer} {name}: {}{cause}", finding.remark),
            )?;
        }
    }
    Ok(())
}

fn heading(rule: &Rule, verdict: Option<bool>) -> String {
    let answer =
        verdict.map_or("is a draft", |matches| if matches { "matches" } else { "does not match" });
    let effect = match verdict.is_some() && verdict == rule.kind.prunes_when() {
        true if rule.off => ", so it would prune the plan if it were on",
        true => ", so it prunes the plan",
        false => "",
    };
    format!(
        "{}{} “{}” {answer}{effect}.",
        if rule.off { "off " } else { "" },
        rule.weighted_kind(),
        rule.name
    )
}
