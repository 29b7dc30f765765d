//! This module shows what is true of the rules over all plans of the space, with links to the rules
//! and example plans.

mod beyond;
mod row;

use std::ops::Range;
use std::sync::Arc;

use iced::mouse::Interaction;
use iced::widget::{column, container};
use iced::{Element, Padding};

use super::Scene;
use crate::analysis::{Analysis, Claim, Finding};
use crate::editor::action::Action;
use crate::editor::id;
use crate::editor::job::{Memo, Same};
use crate::editor::widget::controls::{BODY, advice, label};
use crate::editor::widget::{Input, Keys, Pointer, Scroller, Sheet};
use crate::picture::{Ink, Picture, Point, frame};
use crate::review::Outcome;
use row::{Row, Spot};

const GAP: f32 = 6.0;
const MARGIN: f32 = 14.0;

/// This pane lists the findings.
#[derive(Default)]
pub struct FindingsPane {
    listed: Memo<Option<Sources>, Listed>,
    /// For the rows in sight.
    outlines: Memo<Range<usize>, Vec<Vec<bool>>>,
    scroller: Scroller,
    pointed: Option<(usize, Spot)>,
    chosen: Option<usize>,
}

/// The sources are all that the list depends on.
type Sources = (Same<Analysis>, Option<Same<Outcome>>);

/// These are the findings in the order in which they are listed.
#[derive(Default)]
struct Listed {
    analysis: Option<Arc<Analysis>>,
    /// Of rules whose plans the library has none of. They are listed first.
    rare: Vec<Finding>,
}

/// An event is input to the list of findings.
#[derive(Clone)]
pub enum Event {
    Input(Input),
    /// Goes this many rows down.
    Choose(isize),
    /// Selects the rule this many after the selected one, among those of the chosen finding.
    Follow(isize),
    Open,
    Action(Action),
}

impl<A: Into<Action>> From<A> for Event {
    fn from(action: A) -> Self {
        Self::Action(action.into())
    }
}

impl Listed {
    fn len(&self) -> usize {
        self.rare.len()
            + self.analysis.as_ref().map_or(0, |analysis| analysis.worth_reporting().len())
    }

    fn get(&self, row: usize) -> Option<&Finding> {
        self.rare
            .get(row)
            .or_else(|| self.analysis.as_ref()?.worth_reporting().get(row - self.rare.len()))
    }
}

impl FindingsPane {
    /// How many there are, and whether one leaves no plan.
    pub fn state(&self) -> (usize, bool) {
        let is_fatal = |finding: &Finding| {
            matches!(finding.claim, Claim::Contradiction { .. } | Claim::PrunesEverything { .. })
        };
        (self.listed.len(), self.listed.get(self.listed.rare.len()).is_some_and(is_fatal))
    }

    pub fn refresh(&mut self, scene: Scene<'_>, is_shown: bool) {
        let analysis = scene.evaluation.analysis.latest();
        // While only the counts are of newer rules, what was listed stays.
        let is_of_it = |outcome: &&Arc<Outcome>| {
            analysis.is_some_and(|analysis| Arc::ptr_eq(analysis.file(), &outcome.file))
        };
        let outcome =
            scene.evaluation.outcome().filter(is_of_it).filter(|_| scene.evaluation.is_complete());
        let is_known = self.listed.analysis.as_ref().map(Same::of) == analysis.map(Same::of);
        let listed = || Listed {
            analysis: analysis.cloned(),
            rare: analysis
                .zip(outcome)
                .map(|(analysis, outcome)| analysis.rare(outcome).collect())
                .unwrap_or_default(),
        };
        if (outcome.is_some() || !is_known)
            && self.listed.refresh(
                analysis.map(|analysis| (Same::of(analysis), outcome.map(Same::of))),
                listed,
            )
        {
            (self.outlines, self.pointed) = Default::default();
            self.chosen.take_if(|row| *row >= self.listed.len());
        }
        self.scroller.set_rows(self.listed.len(), row::HEIGHT + GAP);
        if let Some(analysis) = analysis.filter(|_| is_shown) {
            let rows = self.scroller.in_sight();
            self.outlines.refresh(rows.clone(), || {
                rows.filter_map(|row| self.listed.get(row))
                    .map(|finding| analysis.outline(finding))
                    .collect()
            });
        }
    }

    pub fn update(&mut self, event: Event, scene: Scene<'_>) -> Option<Action> {
        match event {
            Event::Input(input) if self.scroller.update(input) => self.pointed = None,
            Event::Input(Input::Moved { at, .. }) => self.pointed = self.spot(at),
            Event::Input(Input::Pressed { at, .. }) => {
                let (row, spot) = self.spot(at)?;
                self.chosen = Some(row);
                return match spot {
                    Spot::Rule(rule) => self.go_to(rule, scene),
                    Spot::Plan => self.open(scene),
                    Spot::Elsewhere => self.go_to(self.listed.get(row)?.rules[0], scene),
                };
            }
            Event::Input(_) => self.pointed = None,
            Event::Action(action) => return Some(action),
            Event::Choose(step) => {
                let row = self.chosen.map_or(0, |row| row.saturating_add_signed(step));
                let row = *self.chosen.insert(row.min(self.listed.len().checked_sub(1)?));
                self.scroller.reveal(row);
                return self.go_to(self.listed.get(row)?.rules[0], scene);
            }
            Event::Follow(step) => {
                let rules = self.listed.get(self.chosen?)?.all_rules();
                let now =
                    rules.iter().position(|&rule| rule == scene.document.position()).unwrap_or(0);
                return self.go_to(
                    rules[(now as isize + step).rem_euclid(rules.len() as isize) as usize],
                    scene,
                );
            }
            Event::Open => {
                self.chosen = self.chosen.or(Some(0));
                return self.open(scene);
            }
        }
        None
    }

    /// Opens the next example before or after the chosen finding's.
    pub fn open_beside(&mut self, step: isize, scene: Scene<'_>) -> Option<Action> {
        let rows = std::iter::successors(self.chosen, |row| row.checked_add_signed(step)).skip(1);
        let beside = rows
            .map_while(|row| Some((row, self.listed.get(row)?)))
            .find(|(_, finding)| finding.example.is_some());
        self.chosen = beside.map(|(row, _)| row).or(self.chosen);
        self.scroller.reveal(self.chosen?);
        self.open(scene)
    }

    fn open(&self, scene: Scene<'_>) -> Option<Action> {
        let finding = self.listed.get(self.chosen?)?;
        let open = Action::OpenPlan(Some(Arc::new(finding.example.as_ref()?.plan.clone())));
        Some(Action::Several(
            self.go_to(finding.exemplified(), scene).into_iter().chain([open]).collect(),
        ))
    }

    /// By its name, as the findings may be of older rules. An idle part is selected if it is still there.
    fn go_to(&self, rule: usize, scene: Scene<'_>) -> Option<Action> {
        let (then, now) =
            (&self.listed.analysis.as_ref()?.file().rules[rule], scene.document.file());
        let position = now.position(&then.name)?;
        let part = match &self.listed.get(self.chosen?)?.claim {
            Claim::Idle { path, .. } if now.rules[position].block == then.block => {
                Some(Action::Select(path.clone().into()))
            }
            _ => None,
        };
        Some(Action::Several([Action::SelectRule(position)].into_iter().chain(part).collect()))
    }

    fn row(&self, row: usize) -> Option<Row<'_>> {
        let area = frame(
            MARGIN,
            self.scroller.top_of(row),
            self.scroller.place.width() - 2.0 * MARGIN,
            row::HEIGHT,
        );
        Some(Row {
            finding: self.listed.get(row)?,
            file: self.listed.analysis.as_ref()?.file(),
            area,
        })
    }

    fn spot(&self, at: Point) -> Option<(usize, Spot)> {
        let row = self.scroller.row_at(at)?;
        Some((row, self.row(row)?.spot(self.scroller.local(at))))
    }

    /// It takes the keys also before there are findings, so that it has them when they come.
    pub fn view<'a>(&'a self, scene: Scene<'a>) -> Element<'a, Event> {
        Keys::pane(id::TAB, key).on(self.content(scene))
    }

    fn content<'a>(&'a self, scene: Scene<'a>) -> Element<'a, Event> {
        let analysis = match (scene.evaluation.analysis.refusal(), &self.listed.analysis) {
            _ if scene.document.file().has_floors() => {
                return advice(
                    "Findings are for generated plans",
                    "They speak of all plans that there can be. For floor plans, the Overview shows what each rule alone prunes.",
                );
            }
            (Some(refusal), _) => return advice("The rules cannot be analysed", refusal.brief()),
            (_, None) => {
                return advice(
                    "Going through all plans of the space…",
                    "You can draw in the meantime.",
                );
            }
            (_, Some(analysis)) => analysis,
        };
        let is_stale = scene.analysis().is_none();
        let mut picture = Picture { faint: is_stale, ..Picture::default() };
        for (seen, number) in self.scroller.in_sight().enumerate() {
            let pointed = self.pointed.filter(|&(row, _)| row == number).map(|(_, spot)| spot);
            let outlined = self.outlines.get(seen).map_or(&[][..], Vec::as_slice);
            self.row(number).iter().for_each(|row| {
                row.draw(&mut picture, outlined, pointed, self.chosen == Some(number))
            });
        }
        self.scroller.draw(&mut picture);
        let rows = match self.listed.len() {
            0 => advice(
                "Nothing to report",
                "No rule repeats, hides or contradicts another, and every part of them matters.",
            ),
            _ => Pointer::new(Event::Input)
                .placed(self.scroller.place)
                .showing(Interaction::Pointer)
                .on(Sheet::new([picture])),
        };
        let Analysis { space, kept, .. } = &**analysis;
        let totals = format!(
            "All possible plans, tried or not: {}. Kept: {} ({}).",
            space.brief(),
            kept.brief(),
            kept.share_of(space)
        );
        let totals = container(label(totals, BODY, if is_stale { Ink::Faint } else { Ink::Muted }))
            .padding([7.0, MARGIN]);
        column![totals, container(rows).padding(Padding::ZERO.bottom(2))].into()
    }
}

fn key(key: &str) -> Option<Event> {
    let event = match key {
        "Up" => Event::Choose(-1),
        "Down" => Event::Choose(1),
        "Home" => Event::Choose(isize::MIN),
        "End" => Event::Choose(isize::MAX),
        "Left" => Event::Follow(-1),
        "Right" => Event::Follow(1),
        "Enter" => Event::Open,
        _ => return None,
    };
    Some(event)
}
