//! Why a rule does or does not match one plan.
//!
//! Whether a block holds is always the engine's word. This adds only the where and the how many.

mod distance;
mod reading;
mod row;

use crate::base::words;
use crate::engine::{Probe, Program, Sight};
use crate::plan::{Field, Plan, Tray, Unit};
use crate::rule::edit::below;
use crate::rule::{Block, Form, Path, Pattern, RuleFile};
pub use reading::stretches;
use reading::{Reading, trays_in};

/// What one block comes to in the plan.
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

/// What is said of a block, before it is known whether it is a cause.
struct Said {
    trays: Vec<bool>,
    figure: Option<String>,
    remark: String,
    /// If it does not hold, the parts that are to blame. Without any, it is to blame itself.
    culprits: Vec<usize>,
}

/// For each rule, whether it matches the plan. A draft has no answer.
pub fn verdicts(program: &Program, rules: usize, plan: &Plan) -> Vec<Option<bool>> {
    let nodes: Vec<_> = (0..rules).map(|rule| program.rule(rule)).collect();
    let sight = Probe::new(program, nodes.iter().flatten().copied()).look(&plan.trays);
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

/// A finding for each finished block of a rule, walls aside, in the order of drawing.
pub fn findings(file: &RuleFile, program: &Program, rule: usize, plan: &Plan) -> Vec<Finding> {
    let root = &file.rules[rule].block;
    let probe =
        Probe::new(program, root.paths().iter().filter_map(|path| program.block(rule, path)));
    let backwards: Vec<Tray> = plan.trays.iter().rev().copied().collect();
    let sights = [probe.look(&plan.trays), probe.look(&backwards)];
    let mut explainer = Explainer {
        root,
        program,
        rule,
        plan,
        unit: file.unit(),
        sights: &sights,
        findings: Vec::new(),
    };
    explainer.visit(Path::new(), false, true);
    explainer.findings
}

struct Explainer<'a> {
    root: &'a Block,
    program: &'a Program,
    rule: usize,
    plan: &'a Plan,
    unit: Unit,
    /// Of the plan, and of the plan backwards. A mirror image is a block read backwards.
    sights: &'a [Sight<'a>; 2],
    findings: Vec<Finding>,
}

impl<'a> Explainer<'a> {
    fn reading(&self, backwards: bool) -> Reading<'a> {
        Reading {
            program: self.program,
            rule: self.rule,
            sight: &self.sights[usize::from(backwards)],
            backwards,
            trays: self.plan.trays.len(),
        }
    }

    fn visit(&mut self, path: Path, mut backwards: bool, is_blamed: bool) {
        let block = &self.root[&path];
        let mut culprits = Vec::new();
        if block.edge().is_none() && self.program.block(self.rule, &path).is_some() {
            if block.form == Form::Symmetric {
                backwards ^= row::fits_better(
                    self.reading(!backwards),
                    self.reading(backwards),
                    block,
                    &path,
                );
            }
            let (reading, is_claim) = (self.reading(backwards), self.root.is_claim(&path));
            let holds =
                if is_claim { reading.holds(&path) } else { !reading.runs(&path).is_empty() };
            let Said { trays, figure, remark, culprits: blamed } =
                self.say(reading, &path, holds, is_claim);
            culprits = if is_blamed && !holds { blamed } else { Vec::new() };
            // A part may be to blame though it fits somewhere, for not fitting where it is needed.
            let is_cause = is_blamed && culprits.is_empty() && !(holds && path.is_empty());
            let remark = if is_cause && holds {
                format!("{remark}, but not where it is needed")
            } else {
                remark
            };
            self.findings.push(Finding {
                path: path.clone(),
                holds,
                trays,
                figure,
                remark,
                is_cause,
            });
        }
        for part in 0..block.parts.len() {
            self.visit(below(&path, part), backwards, culprits.contains(&part));
        }
    }

    fn say(&self, reading: Reading<'_>, path: &Path, holds: bool, is_claim: bool) -> Said {
        let block = &self.root[path];
        let trays = if is_claim { reading.evidence(path) } else { reading.marks(path) };
        let on = trays_in(&trays);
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
            (Form::Distance(settings), _) => return distance::say(reading, settings, path),
            (Form::Count(condition), _) => {
                let trays = reading.marks(&below(path, 0));
                let count = trays.iter().filter(|&&is| is).count();
                let found = if count == 0 {
                    "0".to_owned()
                } else {
                    format!("{count} ({})", trays_in(&trays))
                };
                let remark = match (is_claim, holds) {
                    (true, _) => format!(
                        "counts {found}, {} needs {}",
                        if holds { "and" } else { "but" },
                        condition.in_words()
                    ),
                    (false, true) => format!(
                        "counts {found} in the whole plan, and some stretch has {}",
                        condition.in_words()
                    ),
                    (false, false) => format!(
                        "counts {found} in the whole plan, but no stretch has {}",
                        condition.in_words()
                    ),
                };
                return Said {
                    trays,
                    figure: Some(format!("{count} found")),
                    remark,
                    culprits: Vec::new(),
                };
            }
            (Form::Tray(pattern), false) => format!("fits no tray; {}", self.nearest(pattern)),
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
            (Form::Not, false) => "its part marks every tray".to_owned(),
            (_, false) => "fits nowhere".to_owned(),
            (_, true) if trays.contains(&true) => format!("fits {on}"),
            (_, true) => "fits only between trays".to_owned(),
        };
        let culprits =
            if matches!(block.form, Form::All | Form::Any) { failing } else { Vec::new() };
        Said { trays, figure: None, remark, culprits }
    }

    /// The tray that fails the fewest tests of a pattern, and what it has instead.
    fn nearest(&self, pattern: &Pattern) -> String {
        let misses = |tray: &Tray| {
            let value = |field: Field| match field {
                Field::Measure(measure) => {
                    format!("{} {}", field.word(), self.unit.label(tray[measure]))
                }
                Field::Feature(feature) => format!("{} {}", field.word(), tray[feature].word()),
            };
            pattern
                .tests()
                .iter()
                .filter(|test| !test.passes(tray))
                .map(|test| value(test.field()))
                .collect::<Vec<_>>()
        };
        let (tray, misses) = self
            .plan
            .trays
            .iter()
            .map(misses)
            .enumerate()
            .min_by_key(|(_, misses)| misses.len())
            .unwrap_or_default();
        format!("the nearest is tray {}, with {}", tray + 1, words::list(misses, "and"))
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
