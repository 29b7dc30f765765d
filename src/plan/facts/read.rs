//! This module finds the `plan/2` facts that Prolog would load from a file, and from those that it
//! names.

use std::path::{Path, PathBuf};

use super::clause::Lexer;
use super::conditions::{Conditions, Truth};
use super::plan::{self, PLAN_SHAPE};
use super::term::Term;
use crate::base::{Problem, Result, disk, words};
use crate::plan::collector::PlanCollector;
use crate::plan::spelling::{self, LengthUnit, Notation};
use crate::plan::stream::Stream;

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
}

pub fn read(collector: &mut PlanCollector<'_>) -> Result<()> {
    Reader::default().file(collector, collector.path)
}

impl Reader {
    fn file(&mut self, collector: &mut PlanCollector<'_>, path: &Path) -> Result<()> {
        let (mut stream, mut code, depth) =
            (Stream::open(path)?, Vec::new(), self.conditions.depth());
        let mut lexer =
            if stream.starts_with(b"#!") { Lexer::in_line_comment() } else { Lexer::default() };
        self.open.push(path.to_owned());
        while !std::mem::take(&mut self.is_at_end) {
            self.is_at_end = next_clause(&mut stream, &mut lexer, &mut code)?;
            collector.advance(stream.done)?;
            let place = stream.place("");
            if collector.is_empty() {
                let comments = &stream.piece[..code.len() - code.trim_ascii_start().len()];
                self.read_stated_unit(collector, &String::from_utf8_lossy(comments));
            }
            collector.piece(&code, place, |collector, text| {
                self.clause(collector, text, place.first_line)
            })?;
            if self.is_at_end && lexer.is_in_block_comment() {
                let problem = Problem::new("a comment is never closed").hint("end it with `*/`");
                return Err(problem
                    .within(format!("{}, after line {}", place.name, place.first_line))
                    .into());
            }
            let is_at_end = std::mem::take(&mut self.is_at_end);
            for (name, is_repeated) in std::mem::take(&mut self.named) {
                self.include(collector, path, &name, is_repeated)?;
            }
            self.is_at_end = is_at_end;
        }
        self.open.pop();
        if self.conditions.depth() > depth {
            let problem =
                Problem::new("an `:- if` is never closed").hint("end it with `:- endif.`");
            return Err(problem.within(path.display().to_string()).into());
        }
        Ok(())
    }

    fn include(
        &mut self,
        collector: &mut PlanCollector<'_>,
        from: &Path,
        name: &str,
        is_repeated: bool,
    ) -> Result<()> {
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
        first_line: usize,
    ) -> Result<(), Problem> {
        let whole = Term::whole(text);
        if whole.text.is_empty() {
            return Ok(());
        }
        let unfinished =
            || Problem::new("the file stops before this fact is complete").hint(PLAN_SHAPE);
        let clause =
            whole.part(whole.text.strip_suffix('.').ok_or_else(|| whole.blame(unfinished()))?);
        let directive =
            [":-", "?-"].iter().find_map(|neck| Some(clause.part(clause.text.strip_prefix(neck)?)));
        let is_condition =
            directive.map_or(Ok(false), |directive| self.conditions.follow(directive))?;
        if is_condition || self.conditions.now() == Truth::No {
            return Ok(());
        }
        let fact = if clause.text.starts_with("plan(") { clause } else { clause.unqualified() };
        if let Some(Ok(arguments)) = fact.arguments_of("plan").map(<[Term<'_>; 2]>::try_from) {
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
            let line =
                first_line + text[..text.len() - text.trim_start().len()].matches('\n').count();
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
        self.named.extend(own.filter_map(|file| Some((file.word().ok()?, included.is_some()))));
    }
}

/// Puts the next clause in `code`, with its comments blanked out. Returns whether the file ends.
fn next_clause(stream: &mut Stream<'_>, lexer: &mut Lexer, code: &mut Vec<u8>) -> Result<bool> {
    code.clear();
    let end = stream.next(|byte| {
        let was_in_comment = lexer.is_in_comment();
        let ends = lexer.step(byte);
        if lexer.is_in_block_comment() && !was_in_comment {
            code.pop();
            code.push(b' ');
        }
        let is_comment = was_in_comment || lexer.is_in_comment();
        code.push(if is_comment && byte != b'\n' { b' ' } else { byte });
        ends
    })?;
    Ok(end.is_none())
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
