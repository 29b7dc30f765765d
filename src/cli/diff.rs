//! This module carries out `planwright diff`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use serde_json::{Value, json};
use similar::TextDiff;

use super::output::Format;
use super::progress::ProgressDisplay;
use super::{Outcome, evidence, input, output};
use crate::analysis::diff::{Edit, Fates, Loss, Losses, edits};
use crate::base::{Problem, Result};
use crate::rule::{Kind, RuleFile};
use crate::space::{Limits, Origin};

/// Show what changed in the rules and which plans change fate, and exit 1 if any does
#[derive(Args)]
#[command(after_help = "Example:\n  planwright diff last-week.rules house.rules")]
pub struct Diff {
    /// The earlier .rules file
    old: PathBuf,

    /// The later one
    new: PathBuf,

    /// Compare on the plans of this file, instead of on all plans of both spaces
    #[arg(long, value_name = "FILE")]
    plans: Vec<PathBuf>,

    /// A TOML file with the words that those plans are in, if they are Prolog facts
    #[arg(long, value_name = "FILE", requires = "plans")]
    host: Option<PathBuf>,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// A comparison holds two versions of a file, and all that differs between them.
struct Comparison<'a> {
    old: &'a RuleFile,
    new: &'a RuleFile,
    edits: Vec<Edit>,
    fates: Fates,
    is_of_library: bool,
}

impl Diff {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let (old, new) = (
            Arc::new(input::finished_rules(&self.old)?),
            Arc::new(input::finished_rules(&self.new)?),
        );
        let fates = if self.plans.is_empty() {
            watch.during(|proceed| {
                Fates::in_spaces([old.clone(), new.clone()], Limits::default(), proceed)
            })
        } else {
            if (old.terms(), old.has_floors()) != (new.terms(), new.has_floors())
                && (old.has_floors() || new.has_floors())
            {
                return Err(Problem::new("the two files have no plans in common to compare")
                    .hint("give both `floors` and the same unit")
                    .into());
            }
            // The plans must have every field that either version reads.
            let [old, new] = RuleFile::with_common_schema([&old, &new])?;
            let vocabulary = input::host(self.host.as_deref(), &new)?.vocabulary;
            let origin = Origin::Files(self.plans.clone(), vocabulary);
            if old.unread_fields() != new.unread_fields() {
                input::library(&origin, &old, watch)?;
            }
            let library = input::library(&origin, &new, watch)?;
            watch.during(|proceed| Fates::in_library([&old, &new], &library, proceed))
        }?;
        let comparison = Comparison {
            edits: edits(&old, &new),
            old: &old,
            new: &new,
            fates,
            is_of_library: !self.plans.is_empty(),
        };
        output::print(|out| match self.format {
            Format::Table => comparison.text(out),
            Format::Json => output::json_line(out, &comparison.summary()),
        })?;
        Ok(if comparison.fates.differ() { Outcome::Differs } else { Outcome::Done })
    }
}

impl Comparison<'_> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        for edit in &self.edits {
            let (heading, [before, after]) = self.describe(edit);
            output::line(out, 0, &heading)?;
            let changes = TextDiff::from_lines(&before, &after);
            for change in changes.iter_all_changes().filter(|change| {
                !matches!(edit, Edit::Pins { .. } | Edit::Houses { .. })
                    || change.tag() != similar::ChangeTag::Equal
            }) {
                output::line(out, 1, format!("{} {}", change.tag(), change.value()).trim_end())?;
            }
            writeln!(out)?;
        }
        if self.edits.is_empty() {
            writeln!(out, "No rule has been added, removed, renamed or changed.\n")?;
        }
        let Fates { newly_pruned, newly_kept, past_budget } = &self.fates;
        match (self.fates.differ(), self.fates.is_exact()) {
            (false, true) if self.is_of_library => {
                return writeln!(out, "No plan of the file changes fate.");
            }
            (false, true) => return writeln!(out, "The two are equivalent: no plan changes fate."),
            (false, false) => writeln!(
                out,
                "No plan of a sample changes fate, but the two are not proved equivalent.\n"
            )?,
            (true, _) => {}
        }
        self.losses(out, newly_pruned, true)?;
        writeln!(out)?;
        self.losses(out, newly_kept, false)?;
        for (file, rules) in
            [self.old, self.new].into_iter().zip(past_budget).filter(|(_, rules)| !rules.is_empty())
        {
            writeln!(out)?;
            let version = if std::ptr::eq(file, self.old) { "old" } else { "new" };
            output::line(
                out,
                0,
                &format!(
                    "These are estimates, as the work went past its budget at {} in the {version} file.",
                    file.names(rules)
                ),
            )?;
        }
        Ok(())
    }

    /// A heading, and the text before and after.
    fn describe(&self, edit: &Edit) -> (String, [String; 2]) {
        let (old, new) = (self.old, self.new);
        match edit {
            Edit::Added(rule) => (
                format!("added {}", new.name(*rule)),
                [String::new(), new.rules[*rule].to_string()],
            ),
            Edit::Removed(rule) => (
                format!("removed {}", old.name(*rule)),
                [old.rules[*rule].to_string(), String::new()],
            ),
            Edit::Renamed { old: from, new: to } => {
                (format!("renamed {} to {}", old.name(*from), new.name(*to)), Default::default())
            }
            Edit::Changed { rule, texts } => {
                (format!("changed {}", new.name(*rule)), texts.clone())
            }
            Edit::Space { texts } if new.has_floors() => {
                ("changed the labels".to_owned(), texts.clone())
            }
            Edit::Space { texts } => ("changed the space".to_owned(), texts.clone()),
            Edit::Houses { part, texts } => (
                format!("changed the {part}, which bears on houses and not on plans"),
                texts.clone(),
            ),
            Edit::Pins { texts } => ("changed the pins".to_owned(), texts.clone()),
        }
    }

    fn losses(&self, out: &mut dyn Write, losses: &Losses, are_pruned: bool) -> io::Result<()> {
        let (fate, moved, is, file) = if are_pruned {
            ("pruned", "have left", "is", self.new)
        } else {
            ("kept", "have joined", "was", self.old)
        };
        let outside = (!losses.outside.is_zero())
            .then(|| format!(", of which {} {moved} the space", losses.outside));
        writeln!(out, "plans newly {fate}: {}{}", losses.count, outside.unwrap_or_default())?;
        for Loss { example, rules } in &losses.examples {
            let (generating, pruning): (Vec<usize>, Vec<_>) =
                rules.iter().partition(|&&rule| file.rules[rule].kind == Kind::Generate);
            let cause = match (&*generating, &*pruning) {
                ([], []) => format!("{is} outside the space"),
                ([], rules) => format!("{is} pruned by {}", file.names(rules)),
                (rules, _) => format!("{is} kept out of the space by {}", file.names(rules)),
            };
            let plan = if self.is_of_library { &example.plan.id } else { "This one" };
            output::line(out, 1, &format!("{plan} {cause}:"))?;
            evidence::trays(out, 2, &example.plan)?;
        }
        Ok(())
    }

    fn summary(&self) -> Value {
        let (old, new, fates) = (self.old, self.new, &self.fates);
        let edit = |edit: &Edit| match edit {
            Edit::Added(rule) => json!({"kind": "added", "name": new.rules[*rule].name}),
            Edit::Removed(rule) => json!({"kind": "removed", "name": old.rules[*rule].name}),
            Edit::Renamed { old: from, new: to } => {
                json!({"kind": "renamed", "name": new.rules[*to].name, "old_name": old.rules[*from].name})
            }
            Edit::Changed { rule, texts } => {
                json!({"kind": "changed", "name": new.rules[*rule].name, "old": texts[0], "new": texts[1]})
            }
            Edit::Space { texts } => json!({"kind": "space", "old": texts[0], "new": texts[1]}),
            Edit::Houses { part, texts } => json!({"kind": part, "old": texts[0], "new": texts[1]}),
            Edit::Pins { texts } => json!({"kind": "pins", "old": texts[0], "new": texts[1]}),
        };
        let examples = |losses: &Losses, file: &RuleFile| -> Vec<Value> {
            let example = |loss: &Loss| {
                let mut plan = evidence::example(&loss.example);
                plan["rules"] = evidence::names(file, &loss.rules);
                plan
            };
            losses.examples.iter().map(example).collect()
        };
        let lists = json!({
            "equivalent": !fates.differ() && fates.is_exact(),
            "changes": self.edits.iter().map(edit).collect::<Vec<_>>(),
            "examples": {"newly_pruned": examples(&fates.newly_pruned, new), "newly_kept": examples(&fates.newly_kept, old)},
            "past_budget": {"old": evidence::names(old, &fates.past_budget[0]), "new": evidence::names(new, &fates.past_budget[1])},
        });
        evidence::with_counts(
            lists,
            [
                ("newly_pruned", &fates.newly_pruned.count),
                ("newly_kept", &fates.newly_kept.count),
                ("left_space", &fates.newly_pruned.outside),
                ("joined_space", &fates.newly_kept.outside),
            ],
        )
    }
}
