//! This module finds the `plan/2` facts that Prolog would load from a file, and from those that it
//! names.

use std::path::{Path, PathBuf};

use memchr::memmem;

use super::clause::Clause;
use super::conditions::{Conditions, Truth};
use super::plan::{self, PLAN_SHAPE};
use super::term::Term;
use crate::base::{Problem, Result, disk, words};
use crate::plan::collector::PlanCollector;
use crate::plan::spelling::{self, LengthUnit, Notation};
use crate::plan::stream::{PieceReader, Step, Stream, Text};

const DEEPEST: usize = 32;
const MOST_FILES: usize = 1000;
const LOADERS: [&str; 5] = ["consult", "ensure_loaded", "load_files", "use_module", "reexport"];

/// The reader follows the directives of a file and of those that it names.
#[derive(Default)]
struct Reader {
    /// The files that are being read, the innermost last.
    open: Vec<PathBuf>,
    conditions: Conditions,
    unit: Option<LengthUnit>,
    /// The files that the last clause names, each with whether it is read again if named again.
    named: Vec<(String, bool)>,
    is_at_end: bool,
    /// Whether the text before it is the start of a script.
    is_before_script: bool,
    /// A fork reads only plans, as any other clause may change how the rest is read.
    is_fork: bool,
}

pub fn read(collector: &mut PlanCollector<'_>) -> Result<()> {
    Reader::default().file(collector, collector.path)
}

impl PieceReader for Reader {
    fn read(&mut self, collector: &mut PlanCollector<'_>, text: &Text<'_>) -> Result<Step> {
        let Clause { code, has_full_stop, is_in_block_comment } =
            Clause::first(text.rest(), std::mem::take(&mut self.is_before_script));
        if !has_full_stop && !text.is_last() {
            return Ok(Step::Unfinished);
        }
        if collector.is_empty() && !self.is_fork {
            let comments = &text.rest()[..code.len() - code.trim_ascii_start().len()];
            self.read_stated_unit(collector, &String::from_utf8_lossy(comments));
        }
        collector.piece(
            &code,
            || text.source(),
            |collector, clause| self.clause(collector, clause, text),
        )?;
        if is_in_block_comment {
            let (problem, place) =
                (Problem::new("a comment is never closed").hint("end it with `*/`"), text.source());
            return Err(problem
                .within(format!("{}, after line {}", place.name, place.first_line))
                .into());
        }
        let is_at_end = std::mem::take(&mut self.is_at_end) || !has_full_stop;
        for (name, is_repeated) in std::mem::take(&mut self.named) {
            self.include(collector, &name, is_repeated)?;
        }
        Ok(if is_at_end { Step::Stop } else { Step::Read(code.len()) })
    }

    fn fork(&self) -> Option<Self> {
        Some(Self {
            conditions: self.conditions.clone(),
            unit: self.unit,
            is_fork: true,
            ..Self::default()
        })
    }

    fn last_start(&self, bytes: &[u8]) -> Option<usize> {
        let bytes = bytes.split_last()?.1;
        let mut stops = memmem::rfind_iter(bytes, ").").map(|at| at + ").".len());
        stops.find(|&at| matches!(bytes.get(at), Some(b'\n' | b'\r' | b' '))).map(|at| at + 1)
    }

    fn join(
        &mut self,
        collector: &mut PlanCollector<'_>,
        _: &mut Self,
        collected: &mut PlanCollector<'_>,
    ) -> Result<bool> {
        // Until the first plan, a comment may state a unit.
        let is_after_a_plan = !collector.is_empty();
        if is_after_a_plan {
            collector.append(collected);
        }
        Ok(is_after_a_plan)
    }
}

impl Reader {
    fn file(&mut self, collector: &mut PlanCollector<'_>, path: &Path) -> Result<()> {
        let (mut stream, depth) = (Stream::open(path)?, self.conditions.depth());
        self.is_before_script = stream.peek(2)? == b"#!";
        self.open.push(path.to_owned());
        stream.read(collector, self)?;
        self.open.pop();
        if self.conditions.depth() > depth && !collector.has_enough() {
            let problem =
                Problem::new("an `:- if` is never closed").hint("end it with `:- endif.`");
            return Err(problem.within(path.display().to_string()).into());
        }
        Ok(())
    }

    fn include(
        &mut self,
        collector: &mut PlanCollector<'_>,
        name: &str,
        is_repeated: bool,
    ) -> Result<()> {
        let from = self.open.last().cloned().unwrap_or_default();
        let exact = from.with_file_name(name);
        let candidates = [exact.with_added_extension("pl"), exact];
        let shown = words::clipped(name);
        let Some(path) = candidates.into_iter().find(|path| path.is_file()) else {
            collector.remark(format!(
                "includes or loads `{shown}`, which was not found, so any plans in it are missing"
            ));
            return Ok(());
        };
        let is_among = |paths: &[PathBuf]| paths.iter().any(|other| disk::same_file(other, &path));
        if !is_repeated && (is_among(&self.open) || is_among(&collector.included)) {
            return Ok(());
        }
        let refuse = |trouble| Err(Problem::new(trouble).within(from.display().to_string()).into());
        if is_among(&self.open) {
            return refuse(format!("`{shown}` includes itself"));
        } else if self.open.len() == DEEPEST || collector.included.len() == MOST_FILES {
            return refuse(format!(
                "the limit is {MOST_FILES} included files, at most {DEEPEST} deep"
            ));
        }
        collector.remark(format!("includes or loads {}, which was read too", path.display()));
        collector.included.push(path.clone());
        self.file(collector, &path)
    }

    /// Takes the unit from a comment above the plans, such as `% All lengths in metres`.
    fn read_stated_unit(&mut self, collector: &mut PlanCollector<'_>, comments: &str) {
        for line in comments.lines().filter(|line| spelling::is_about_all_lengths(line)) {
            if let [unit] = *spelling::units_stated(line.trim_end_matches(['*', '/', ' '])) {
                self.use_unit(collector, unit, "says in a comment");
            }
        }
    }

    fn use_unit(&mut self, collector: &mut PlanCollector<'_>, unit: LengthUnit, states: &str) {
        let before = self.unit.replace(unit);
        if before.is_none()
            && !collector.is_empty()
            && unit != LengthUnit::of(collector.dialect.unit)
        {
            collector.remark("states its unit after some plans, which were read without it");
        }
        collector.note_unit(unit, states);
        collector.forget();
    }

    fn clause(
        &mut self,
        collector: &mut PlanCollector<'_>,
        text: &str,
        place: &Text<'_>,
    ) -> Result<(), Problem> {
        let whole = Term::whole(text);
        if whole.text.is_empty() {
            return Ok(());
        }
        let unfinished =
            || Problem::new("the file stops before this fact is complete").hint(PLAN_SHAPE);
        let clause =
            whole.part(whole.text.strip_suffix('.').ok_or_else(|| whole.blame(unfinished()))?);
        if self.conditions.now() == Truth::Yes
            && let Some((id, trays)) = plan::known(collector, clause)
        {
            return plan::add(collector, id, &trays);
        }
        let directive =
            [":-", "?-"].iter().find_map(|neck| Some(clause.part(clause.text.strip_prefix(neck)?)));
        let fact = if clause.text.starts_with("plan(") { clause } else { clause.unqualified() };
        let arguments = fact.arguments_of("plan").and_then(|it| <[Term<'_>; 2]>::try_from(it).ok());
        if self.is_fork && arguments.is_none() {
            return Err(Problem::new("this has to be read in order"));
        }
        let is_condition =
            directive.map_or(Ok(false), |directive| self.conditions.follow(directive))?;
        if is_condition || self.conditions.now() == Truth::No {
            return Ok(());
        }
        if let Some(arguments) = arguments {
            if self.conditions.now() == Truth::Unknown {
                return Err(fact.blame(
                    Problem::new(
                        "this plan is under an `:- if` whose condition only Prolog can tell",
                    )
                    .hint("write `true` or `fail` for the condition"),
                ));
            }
            let notation =
                Notation { stated: self.unit, ..Notation::plain(collector.dialect.unit) };
            return plan::read(collector, arguments, notation);
        } else if is_meant_as_plan(fact) {
            return Err(fact.blame(
                Problem::new("this is not a fact of `plan/2`")
                    .hint(format!("{PLAN_SHAPE}; mind the brackets and the full stop")),
            ));
        } else if let Some(directive) = directive {
            directive.split().into_iter().flatten().for_each(|goal| self.goal(goal));
        } else if fact.text == "end_of_file" {
            self.is_at_end = true;
        } else if let Some(unit) = stated_unit(fact) {
            self.use_unit(collector, unit, "says in a fact");
        } else {
            let line = place.source().first_line
                + text[..text.len() - text.trim_start().len()].matches('\n').count();
            let inner = self.open[1..].last().map(|path| format!(" of {}", path.display()));
            let inner = inner.unwrap_or_default();
            collector.remark(format!(
                "has a clause on line {line}{inner} that is no plan, and was passed over"
            ));
        }
        Ok(())
    }

    /// Of a directive. Only those that load files, or stop the loading, matter.
    fn goal(&mut self, goal: Term<'_>) {
        let halts = goal.text == "halt" || goal.text.starts_with("halt(");
        self.is_at_end |= halts && self.conditions.now() == Truth::Yes;
        let later =
            goal.arguments_of("initialization").and_then(|arguments| arguments.first().copied());
        let goal = later.unwrap_or(goal).unqualified();
        let argument = |name: &str| goal.arguments_of(name)?.first().copied();
        let included = argument("include");
        let loaded = || LOADERS.into_iter().find_map(argument).or(goal.list().map(|_| goal));
        let files = included.or_else(loaded).map(|files| files.list().unwrap_or(vec![files]));
        // A name such as `library(lists)` is one of Prolog's own.
        let own = files.into_iter().flatten().filter(|file| file.compound().is_none());
        self.named
            .extend(own.filter_map(|file| Some((file.word().ok()?.into(), included.is_some()))));
    }
}

/// Such a clause must not be passed over. An accessor or another helper may be.
fn is_meant_as_plan(clause: Term<'_>) -> bool {
    let text = clause.text;
    let lists_trays = text.match_indices("tray(").any(|(at, sign)| {
        text[..at].trim_end().ends_with('[')
            && text[at + sign.len()..].trim_start().starts_with(|it: char| it.is_ascii_digit())
    });
    let is_named_so = match clause.head() {
        Some(head) if head.text.is_empty() => {
            lists_trays || text.contains("plan(") && text.contains("assert")
        }
        Some(head) => head.arguments_of("plan").is_some_and(|arguments| arguments.len() == 2),
        None => {
            lists_trays || text.to_lowercase().starts_with("plan(") || text.starts_with("tray(")
        }
    };
    // This is where a full stop is missing.
    is_named_so || text.contains("\nplan(")
}

/// As in `unit(metres)`.
fn stated_unit(fact: Term<'_>) -> Option<LengthUnit> {
    let (name, arguments) = fact.compound()?;
    let [unit] = arguments.try_into().ok().filter(|_| spelling::names_the_unit(name.text))?;
    LengthUnit::written(&unit.word().ok()?)
}
