//! This module writes what `estimate` says of one building, as text, as JSON and as sheets to draw.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::output::line;
use super::{evidence, layouts};
use crate::base::{Problem, Proceed, Result, words};
use crate::estimate::building::Entry;
use crate::estimate::{self, Answer, Estimate};
use crate::layout::grammar::Grammar;
use crate::layout::{Point, json};
use crate::model::Model;
use crate::plan::Unit;
use crate::publish::Sheet;
use crate::rule::{RuleFile, Style};

/// This is one building with its answer, ready to be printed or drawn.
pub struct BuildingOutput<'a> {
    id: &'a str,
    entry: &'a Entry,
    unit: Unit,
    answer: Result<Answer, Problem>,
}

impl<'a> BuildingOutput<'a> {
    pub fn new(
        id: &'a str,
        entry: &'a Entry,
        style: Option<&Style>,
        constraints: Option<&RuleFile>,
        proceed: Proceed<'_>,
    ) -> Self {
        let answer = entry.building().and_then(|building| {
            let style =
                style.map_or_else(|| estimate::own_style(building), |given| Ok(given.clone()))?;
            estimate::estimate(building, &style, constraints, proceed)
        });
        Self {
            id,
            entry,
            unit: entry.building().map_or(Unit::Feet, |building| building.unit),
            answer,
        }
    }

    pub fn refusal(&self) -> Option<&Problem> {
        self.answer.as_ref().err()
    }

    pub fn constraints(&self) -> Result<&RuleFile, Problem> {
        let trace = self.answer.as_ref().map_err(Problem::clone)?.trace.as_ref();
        Ok(&trace.ok_or_else(estimate::without_constraints)?.constraints)
    }

    /// Returns each layout that is shown, with its title and its grammar.
    fn shown(&self, shows_all: bool) -> Vec<(String, &Estimate, &Grammar)> {
        let Ok(Answer { estimates, grammar, .. }) = &self.answer else { return Vec::new() };
        let title = |index: usize| match estimates.len() {
            1 => self.id.to_owned(),
            count => format!("{}, layout {} of {count}", self.id, index + 1),
        };
        let shown = estimates.iter().take(if shows_all { usize::MAX } else { 1 }).enumerate();
        shown.map(|(index, estimate)| (title(index), estimate, &**grammar)).collect()
    }

    pub fn sheets(&self, shows_all: bool) -> impl Iterator<Item = Sheet> {
        self.shown(shows_all).into_iter().map(|(title, estimate, grammar)| {
            Sheet::of(&title, Model::of_estimate(estimate, grammar), self.unit)
        })
    }

    pub fn text(&self, out: &mut dyn Write, shows_all: bool) -> io::Result<()> {
        match &self.answer {
            Err(reason) => {
                line(out, 0, &format!("{}: refused, as {}", self.id, reason.message))?;
                writeln!(out)?;
            }
            Ok(Answer { trace: Some(trace), .. }) => {
                line(out, 0, &format!("{}: {}", self.id, trace.outcome()))?;
                for (index, rule) in trace.constraints.active().filter(|_| shows_all) {
                    let prunes = trace.verdicts.rule(index).map_or(0, |verdict| verdict.prunes);
                    line(
                        out,
                        1,
                        &format!(
                            "{} prunes {}. {}",
                            trace.constraints.name(index),
                            words::thousands(prunes),
                            rule.note.as_deref().unwrap_or_default()
                        ),
                    )?;
                }
                writeln!(out)?;
            }
            Ok(_) => {}
        }
        for (title, estimate, grammar) in self.shown(shows_all) {
            for (number, storey) in (1..).zip(estimate.storeys()) {
                let title = Sheet::title_of(&title, number);
                layouts::text(out, &title, &storey.layout, &storey.numbers(), grammar, self.unit)?;
            }
        }
        Ok(())
    }

    /// An outline that `is_from_map` has lost the file's own coordinates, so its rooms get no polygons.
    pub fn json(&self, is_from_map: bool) -> Value {
        let Answer { grammar, estimates, trace, search } = match &self.answer {
            Ok(answer) => answer,
            Err(reason) => return json!({"id": self.id, "refused": reason.message}),
        };
        let names = |rules: &[usize]| {
            trace.as_ref().map(|trace| evidence::names(&trace.constraints, rules))
        };
        let building = self.entry.building().ok().filter(|_| !is_from_map);
        let layout = |estimate: &Estimate| {
            // All storeys are measured from one corner, so that they can be laid over each other.
            let corner =
                if search.is_some() { Point::zero() } else { estimate.layout.bounds().min };
            let storey = |estimate: &Estimate| {
                let mut object = json::of(&estimate.layout, &estimate.numbers(), grammar, corner);
                object["fit"] = json::rounded(estimate.fit).into();
                let Some(building) = building else { return object };
                for (place, room) in json::order(&estimate.layout.rooms).into_iter().enumerate() {
                    let corners = estimate.polygon(&estimate.layout.rooms[room].rect, building);
                    object["rooms"][place]["polygon"] =
                        json!(corners.map(|at| at.map(json::rounded)));
                }
                object
            };
            let mut object = storey(estimate);
            names(&estimate.breaks).into_iter().for_each(|names| object["breaks"] = names);
            if !estimate.upper.is_empty() {
                object["upper_storeys"] = estimate.upper.iter().map(storey).collect();
            }
            object
        };
        let layouts = Vec::from_iter(estimates.iter().map(layout));
        let mut object =
            json!({"id": self.id, "assumed": estimates[0].layout.assumed, "layouts": layouts});
        if let Some(trace) = trace {
            object["constraints"] = trace.constraints.to_string().into();
            object["survivors"] = trace.verdicts.kept_count.into();
            object["conflict"] = json!(names(&trace.conflict));
        }
        if let Some(search) = search {
            object["arrangements"] = search.found.into();
            object["limit_reached"] = (!search.is_complete).into();
        }
        object
    }
}
