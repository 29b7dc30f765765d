//! This module explains why a rule does or does not match one plan.
//!
//! Whether a block holds is always the engine's word. This adds only the where and the how many.

mod distance;
mod miss;
mod reading;
mod reason;
mod row;
mod steps;
mod sums;

use crate::base::words;
use crate::base::words::spoken;
use crate::engine::{PlanAnswers, PlanEvaluator, Program};
use crate::plan::{Plan, Row, Unit, Value};
use crate::rule::edit::below;
use crate::rule::{Block, Form, Kind, Path, Pattern, RuleFile};
use reading::Reading;
pub use reading::place_words;
pub use reason::reason;
pub use sums::gain_words;

/// A finding is what one block comes to in the plan.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Finding {
    pub path: Path,
    pub holds: bool,
    /// For each tray, whether it is one that the remark is about.
    pub trays: Vec<bool>,
    /// The count or the distance that was found, in a word or two.
    pub figure: Option<String>,
    pub remark: String,
    /// Whether this is where a rule that does not match fails.
    pub is_cause: bool,
}

/// A reason is a clause about the plan, such as "it is 64′ long, 4′ over the limit of 60′".
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reason {
    pub words: String,
    /// For each tray, whether it is one that decides the matter.
    pub trays: Vec<bool>,
    /// These are the rooms along the way that was measured, if one was.
    pub way: Vec<usize>,
}

/// This is what is said of a block, before it is known whether it is a cause.
struct Remark {
    trays: Vec<bool>,
    figure: Option<String>,
    remark: String,
    /// If it does not hold, the parts that are to blame. Without any, it is to blame itself.
    culprits: Vec<usize>,
}

/// For each rule, whether it matches the plan. A draft has no answer.
pub fn verdicts(program: &Program, rules: usize, plan: &Plan) -> Vec<Option<bool>> {
    let nodes: Vec<_> = (0..rules).map(|rule| program.rule(rule)).collect();
    let sight = PlanEvaluator::new(program, nodes.iter().flatten().copied()).look(plan);
    nodes.into_iter().map(|node| Some(sight.holds(node?))).collect()
}

/// The rules that are on and prune a plan with these verdicts.
pub fn pruning(file: &RuleFile, verdicts: &[Option<bool>]) -> Vec<usize> {
    let prunes = |rule: usize, when: Option<bool>| when.is_some() && when == verdicts[rule];
    file.active()
        .filter(|(index, rule)| prunes(*index, rule.kind.prunes_when()))
        .map(|(index, _)| index)
        .collect()
}

/// Returns the rules that prune a plan with these verdicts, and then those that would not generate it.
pub fn broken(file: &RuleFile, verdicts: &[Option<bool>]) -> Vec<usize> {
    let shaping = file
        .active()
        .filter(|&(index, rule)| rule.kind == Kind::Generate && verdicts[index] == Some(false));
    pruning(file, verdicts).into_iter().chain(shaping.map(|(index, _)| index)).collect()
}

/// A finding for each finished block of a rule, walls aside, in the order of drawing.
pub fn findings(file: &RuleFile, program: &Program, rule: usize, plan: &Plan) -> Vec<Finding> {
    let (explainer, mut findings) = (Explainer::new(file, program, rule, plan), Vec::new());
    let start = Visit { path: Path::new(), backwards: false, is_blamed: true, needed_at: None };
    explainer.visit(&explainer.view((0..plan.len()).collect()), start, &mut findings);
    findings
}

/// The explainer walks the blocks of one rule, and words what each comes to.
struct Explainer<'a> {
    file: &'a RuleFile,
    root: &'a Block,
    program: &'a Program,
    rule: usize,
    plan: &'a Plan,
    unit: Unit,
    probe: PlanEvaluator<'a>,
}

/// A visit says how a block has been come to.
struct Visit {
    path: Path,
    backwards: bool,
    is_blamed: bool,
    /// Its row comes nearest to fitting with the block at this position.
    needed_at: Option<usize>,
}

/// A view is the row that a block stands in.
struct View<'a> {
    items: Vec<usize>,
    /// Of the row, and of the row backwards. A mirror image is a block read backwards.
    sights: [PlanAnswers<'a>; 2],
}

impl<'a> Explainer<'a> {
    fn new(file: &'a RuleFile, program: &'a Program, rule: usize, plan: &'a Plan) -> Self {
        let root = &file.rules[rule].block;
        let probe = PlanEvaluator::new(
            program,
            root.paths().iter().filter_map(|path| program.block(rule, path)),
        );
        Self { file, root, program, rule, plan, unit: file.unit(), probe }
    }

    fn view(&self, items: Vec<usize>) -> View<'a> {
        View {
            sights: [false, true]
                .map(|is_backwards| self.probe.look_along(self.plan, &items, is_backwards)),
            items,
        }
    }

    fn reading<'v>(&self, view: &'v View<'a>, backwards: bool) -> Reading<'v> {
        let (program, rule, plan) = (self.program, self.rule, self.plan);
        Reading {
            program,
            rule,
            plan,
            sight: &view.sights[usize::from(backwards)],
            backwards,
            items: &view.items,
        }
    }

    /// Of the rows that an `along` picks, one on which its part holds, or else the first.
    fn deciding_row(&self, row: &Row, path: &[usize], backwards: bool) -> Option<View<'a>> {
        let part = self.program.block(self.rule, &below(path, 0));
        let views = self.program.rows(self.plan, row).into_iter().map(|items| self.view(items));
        views.min_by_key(|view| {
            !part.is_some_and(|part| view.sights[usize::from(backwards)].holds(part))
        })
    }

    fn visit(&self, view: &View<'a>, visit: Visit, findings: &mut Vec<Finding>) {
        let Visit { path, mut backwards, is_blamed, needed_at } = visit;
        let block = &self.root[&path];
        let inner = if let Form::Along(row) = &block.form {
            Some(self.deciding_row(row, &path, backwards))
        } else {
            None
        };
        let (mut culprits, mut misses) = (Vec::new(), Vec::new());
        if block.edge().is_none() && self.program.block(self.rule, &path).is_some() {
            if block.form == Form::Symmetric {
                backwards ^= row::fits_better(
                    self.reading(view, !backwards),
                    self.reading(view, backwards),
                    block,
                    &path,
                );
            }
            let (reading, is_claim) = (self.reading(view, backwards), self.root.is_claim(&path));
            let holds =
                if is_claim { reading.holds(&path) } else { !reading.runs(&path).is_empty() };
            let Remark { trays, figure, remark, culprits: blamed } = match &inner {
                Some(inner) => self.say_along(
                    inner.as_ref().map(|view| self.reading(view, backwards)),
                    reading,
                    &path,
                    is_claim,
                ),
                None => {
                    let said = self.say(reading, &path, holds, is_claim, needed_at);
                    Remark { trays: reading.spread(&said.trays), ..said }
                }
            };
            if block.form.is_row() && !holds {
                misses = miss::nearest_row(block, reading).unwrap_or_default();
            }
            culprits = if is_blamed && !holds { blamed } else { Vec::new() };
            // A part may be to blame though it fits somewhere, for not fitting where it is needed.
            let is_cause = is_blamed && culprits.is_empty() && !(holds && path.is_empty());
            let remark = if is_cause && holds {
                format!("{remark}, but not where it is needed")
            } else {
                remark
            };
            findings.push(Finding { path: path.clone(), holds, trays, figure, remark, is_cause });
        }
        let Some(view) = inner.as_ref().map_or(Some(view), Option::as_ref) else { return };
        let mut places = misses.iter().map(|miss| miss.at);
        for (position, part) in block.parts.iter().enumerate() {
            let needed_at = part.edge().is_none().then(|| places.next()).flatten();
            let (path, is_blamed) = (below(&path, position), culprits.contains(&position));
            self.visit(view, Visit { path, backwards, is_blamed, needed_at }, findings);
        }
    }

    /// Its marks are on the whole plan, as its own row may lie outside the one that it stands in.
    fn say_along(
        &self,
        own: Option<Reading<'_>>,
        around: Reading<'_>,
        path: &Path,
        is_claim: bool,
    ) -> Remark {
        let Some(own) = own else {
            let remark =
                format!("there is no {}", spoken(self.root[path].form.label().unwrap_or("room")));
            return Remark {
                trays: vec![false; self.plan.len()],
                figure: None,
                remark,
                culprits: Vec::new(),
            };
        };
        let names = own.items.iter().flat_map(|&item| {
            self.plan.rooms.as_ref().map(|rooms| spoken(&rooms.label_word(item)))
        });
        let row = match Vec::from_iter(names).join(", ") {
            names if names.is_empty() => "that row is empty".to_owned(),
            names => format!("that row is {names}"),
        };
        let trays = if is_claim {
            own.spread(&vec![true; own.items.len()])
        } else {
            around.spread(&around.marks(path))
        };
        Remark {
            trays,
            figure: Some(words::counted(own.items.len(), "room")),
            remark: row,
            culprits: vec![0],
        }
    }

    fn say(
        &self,
        reading: Reading<'_>,
        path: &Path,
        holds: bool,
        is_claim: bool,
        needed_at: Option<usize>,
    ) -> Remark {
        let block = &self.root[path];
        let trays = if is_claim { reading.evidence(path) } else { reading.marks(path) };
        let on = reading.words(&trays);
        let fails = |part: &usize| {
            if is_claim {
                !reading.holds(&below(path, *part))
            } else {
                reading.runs(&below(path, *part)).is_empty()
            }
        };
        let (failing, holding): (Vec<usize>, Vec<usize>) = (0..block.parts.len()).partition(fails);
        let remark = match (&block.form, holds) {
            (Form::Neighbours | Form::Symmetric, _) => return row::say(reading, block, path),
            (Form::Distance(settings), _) if let Some(link) = settings.link => {
                return steps::say(reading, block, settings, link, path, self.file.terms());
            }
            (Form::Distance(settings), _) => {
                return distance::say(reading, settings, path, self.unit);
            }
            (Form::Total(..) | Form::Share { .. }, _) => {
                return sums::say(reading, block, path, holds, is_claim, self.unit);
            }
            (Form::Count(condition), _) => {
                let trays = reading.marks(&below(path, 0));
                let count = trays.iter().filter(|&&is| is).count();
                let found = if count == 0 {
                    "0".to_owned()
                } else {
                    format!("{count} ({})", reading.words(&trays))
                };
                let remark = match (is_claim, holds) {
                    (true, _) => format!(
                        "counts {found}, {} needs {}",
                        if holds { "and" } else { "but" },
                        condition.in_words()
                    ),
                    (false, true) => format!(
                        "counts {found} {}, and some stretch has {}",
                        reading.reworded("in the whole plan"),
                        condition.in_words()
                    ),
                    (false, false) => format!(
                        "counts {found} {}, but no stretch has {}",
                        reading.reworded("in the whole plan"),
                        condition.in_words()
                    ),
                };
                return Remark {
                    trays,
                    figure: Some(format!("{count} found")),
                    remark,
                    culprits: Vec::new(),
                };
            }
            (Form::Item(pattern), false) => {
                format!(
                    "{}; {}",
                    reading.reworded("fits no {item}"),
                    self.nearest(pattern, reading, needed_at)
                )
            }
            (Form::All, true) if is_claim => "every part holds".to_owned(),
            (Form::All, false) if is_claim => parts(&failing, "does not hold", "do not hold"),
            (Form::Any, true) if is_claim => parts(&holding, "holds", "hold"),
            (Form::Any, false) if is_claim => "no part holds".to_owned(),
            (Form::Not, true) if is_claim => "its part does not hold".to_owned(),
            (Form::Not, false) if is_claim => format!(
                "its part holds{}",
                if trays.contains(&true) { format!(", on {on}") } else { String::new() }
            ),
            (Form::Use(_), true) if is_claim => "that rule matches".to_owned(),
            (Form::Use(_), false) if is_claim => "that rule does not match".to_owned(),
            (Form::All, false) => "no stretch fits every part at once".to_owned(),
            (Form::Not, false) => reading.reworded("its part marks every {item}"),
            (_, false) => "fits nowhere".to_owned(),
            (_, true) if trays.contains(&true) => format!("fits {on}"),
            (_, true) => reading.reworded("fits only between {item}s"),
        };
        let culprits =
            if matches!(block.form, Form::All | Form::Any) { failing } else { Vec::new() };
        Remark { trays, figure: None, remark, culprits }
    }

    /// Names the item that comes nearest to a pattern, and what it has instead.
    fn nearest(&self, pattern: &Pattern, reading: Reading<'_>, needed_at: Option<usize>) -> String {
        let described = |value: Value| match value {
            Value::Length(measure, length) => {
                format!("{} {}", value.field().word(), measure.label(length, self.unit))
            }
            Value::Choice(..) => format!("{} {value}", value.field().word()),
        };
        let placed = needed_at.and_then(|at| miss::of_item(pattern, reading, at));
        match placed.or_else(|| miss::nearest(pattern, reading)) {
            Some(miss::Miss { at, values, .. }) => format!(
                "the nearest is {}, with {}",
                reading.run_words(&(at..at + 1)),
                words::list(values.into_iter().map(described), "and")
            ),
            None => {
                let place = pattern.storeys.in_words().unwrap_or("here".to_owned());
                format!(
                    "there is no {} {place}",
                    spoken(pattern.label.as_deref().unwrap_or("room"))
                )
            }
        }
    }
}

fn parts(positions: &[usize], one: &str, several: &str) -> String {
    let numbers =
        words::some_of(positions.iter().map(|position| (position + 1).to_string()).collect(), 6);
    if positions.len() == 1 {
        format!("part {numbers} {one}")
    } else {
        format!("parts {numbers} {several}")
    }
}
