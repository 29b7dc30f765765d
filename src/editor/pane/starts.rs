//! This module offers starting points while a file is empty.

use std::sync::Arc;

use iced::widget::text::Wrapping;
use iced::widget::{Row, column, container, row, space};
use iced::{Center, Element, Fill, Task};

use super::Scene;
use crate::base::{Proceed, Result};
use crate::editor::action::Action;
use crate::editor::command::{Filter, ViewCommand};
use crate::editor::document::Change;
use crate::editor::id;
use crate::editor::job::Job;
use crate::editor::style::Look;
use crate::editor::widget::Sheet;
use crate::editor::widget::controls::{BODY, SMALL, button, label, press_keys, pressable, worded};
use crate::engine::{Detail, Verdicts};
use crate::picture::{Floor, Ink, Picture, Size, Type, frame};
use crate::plan::{Plan, Unit};
use crate::rule::{self, RuleFile, STARTS};
use crate::space::{Origin, Sampling};

const GAP: f32 = 10.0;

/// This pane shows a card for each starting point.
#[derive(Default)]
pub struct Starts {
    is_dismissed: bool,
    samples: Arc<Vec<Option<Sample>>>,
    job: Job<()>,
}

/// A sample is a kept plan of a starting point, with its unit.
type Sample = (Plan, Unit);

/// An event is a choice, or the arrival of the samples.
#[derive(Clone)]
pub enum Event {
    Sampled(Arc<Vec<Option<Sample>>>),
    Choose(usize),
    Dismiss,
}

/// Returns the kept plan that is of middling size among the first few.
fn sample(start: usize, proceed: Proceed<'_>) -> Result<Option<Sample>> {
    let file = rule::parse(STARTS[start].0)?;
    let library =
        Origin::Space(Sampling { count: 200, ..Sampling::default() }).library(&file, proceed)?;
    let verdicts = Verdicts::new(&file, &library, Detail::ActiveRules, &[], proceed)?;
    let mut plans = Vec::from_iter(library.members(&verdicts.kept).map(|plan| library.plan(plan)));
    plans.sort_by(|a, b| a.area().total_cmp(&b.area()));
    Ok(plans.get(plans.len() / 2).map(|plan| (plan.clone(), file.unit())))
}

impl Starts {
    pub fn are_offered(&self, scene: Scene<'_>) -> bool {
        let is_empty =
            **scene.document.file() == RuleFile::default() && scene.document.error().is_none();
        is_empty && !self.is_dismissed && matches!(scene.evaluation.origin, Origin::Space(_))
    }

    pub fn refresh(&mut self) -> Task<Event> {
        self.job.ensure((), |proceed| {
            Event::Sampled(Arc::new(
                (0..STARTS.len()).map(|start| sample(start, proceed).ok().flatten()).collect(),
            ))
        })
    }

    pub fn update(&mut self, event: Event) -> Option<Action> {
        match event {
            Event::Sampled(samples) => self.samples = samples,
            Event::Dismiss => self.is_dismissed = true,
            Event::Choose(start) => {
                let source = STARTS[start].0;
                let pruning = rule::parse(source)
                    .ok()?
                    .rules
                    .iter()
                    .position(|rule| rule.kind.prunes_when().is_some())?;
                let steps = [
                    Change::Text(source.text.into()).into(),
                    Action::SelectRule(pruning),
                    ViewCommand::Filter(Filter::Kept).into(),
                ];
                return Some(Action::Several(steps.into()));
            }
        }
        None
    }

    pub fn view(&self, size: Size) -> Element<'_, Event> {
        let width = ((size.width - 28.0 + GAP) / STARTS.len() as f32 - GAP).floor();
        let height = (size.height - 108.0).clamp(40.0, 130.0);
        let card = |(start, (_, title, holds)): (usize, (_, &'static str, &'static str))| {
            let mut picture = Picture::default();
            if let Some(Some((plan, unit))) = self.samples.get(start) {
                Floor::new(plan, frame(4.0, 4.0, width - 28.0, height - 6.0), *unit)
                    .draw(&mut picture);
            }
            let content = column![
                Sheet::new([picture]).sized(Fill, height),
                label(title, Type::bold(13.0), Ink::Text).wrapping(Wrapping::None),
                label(holds, SMALL, Ink::Muted).wrapping(Wrapping::None),
            ];
            let card =
                button(content.align_x(Center), Look::Outlined).padding([8, 10]).width(width);
            press_keys(Some(Event::Choose(start)))
                .id((start == 0).then_some(id::TAB))
                .on(card.on_press(Event::Choose(start)))
        };
        let head = row![
            label("Start from a few sensible rules, and make them your own.", BODY, Ink::Text),
            space::horizontal(),
            pressable(worded("Start from nothing", Look::Link).padding([3, 6]), Event::Dismiss),
        ];
        let cards = Row::with_children(STARTS.into_iter().enumerate().map(card)).spacing(GAP);
        container(column![head.align_y(Center), cards].spacing(8)).padding([8, 14]).into()
    }
}
