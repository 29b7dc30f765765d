//! This module holds the rules of every step, ready to take plan after plan to its house.

use std::sync::Arc;

use super::machines::KnownMachines;
use super::memo::Memo;
use super::row::Row;
use super::sections;
use super::tiles::Tiles;
use super::wing::KnownWings;
use crate::base::{Problem, Result, words};
use crate::engine::{Judge, Program};
use crate::plan::section::Section;
use crate::plan::{Feature, Number, Unit};
use crate::rule::{Brief, RuleFile, Step};

/// A space may have so many sections for one set of depths.
const MOST_SECTIONS: usize = 100_000;
/// Sections are remembered for so many sets of depths, and the divisions of so many wings and machine zones.
const MOST_DEPTHS: usize = 64;
const MOST_DIVIDED: usize = 2000;

/// A designer holds a file's rules, its brief and its tiles.
pub struct Designer {
    /// These follow [`Step::ALL`].
    steps: [(Arc<RuleFile>, Program); 4],
    pub brief: Brief,
    pub tiles: Tiles,
    /// This is the depth, in feet, that a section has for a zone which the plan lacks.
    usual_depths: [f64; 3],
    sections: Memo<[u64; 3], (Number, Section)>,
    pub(super) wings: KnownWings,
    pub(super) machines: KnownMachines,
}

impl Designer {
    pub fn new(file: &Arc<RuleFile>) -> Result<Self> {
        file.needs_houses()?;
        let steps =
            Step::ALL.map(|step| file.at(step)).map(|rules| (rules.clone(), Program::new(&rules)));
        let count = sections::count(&steps[Step::Sections as usize].0.space());
        if count > MOST_SECTIONS {
            let [count, most] = [count, MOST_SECTIONS].map(words::thousands);
            return Err(Problem::new(format!(
                "the space has {count} sections, and the limit is {most}"
            ))
            .hint("list fewer pitches")
            .into());
        }
        let usual =
            |(_, depth)| file.space().lengths(depth)[0].to_f64() * Unit::Feet.per(file.unit());
        let brief = file.brief().into_owned();
        Ok(Self {
            tiles: Tiles::of(&brief)?,
            brief,
            steps,
            usual_depths: Feature::ZONES.map(usual),
            sections: Memo::new(MOST_DEPTHS),
            wings: Memo::new(MOST_DIVIDED),
            machines: Memo::new(MOST_DIVIDED),
        })
    }

    pub fn rules(&self, step: Step) -> &Arc<RuleFile> {
        &self.steps[step as usize].0
    }

    pub fn program(&self, step: Step) -> &Program {
        &self.steps[step as usize].1
    }

    pub fn unit(&self) -> Unit {
        self.rules(Step::Plans).unit()
    }

    pub(super) fn judge(&self, step: Step) -> Judge<'_> {
        Judge::new(self.rules(step), self.program(step))
    }

    pub(super) fn depths(&self, row: &Row) -> [f64; 3] {
        [0, 1, 2].map(|zone| row.depths[zone].unwrap_or(self.usual_depths[zone]))
    }

    pub(super) fn all_sections(&self, depths: [f64; 3]) -> Vec<Section> {
        sections::all(&self.rules(Step::Sections).space(), depths, &self.tiles.sizes)
    }

    /// Returns them with their scores, the best first.
    pub(super) fn kept_sections(&self, depths: [f64; 3]) -> Arc<[(Number, Section)]> {
        self.sections.get(depths.map(f64::to_bits), || {
            let judge = self.judge(Step::Sections);
            let scored = |section: Section| {
                Some((judge.score(&section.to_plan(String::new(), self.unit())).ok()?, section))
            };
            let mut kept = Vec::from_iter(self.all_sections(depths).into_iter().filter_map(scored));
            kept.sort_by_key(|&(score, _)| -score);
            kept
        })
    }
}
