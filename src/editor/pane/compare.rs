//! This module shows two to four plans side by side, at one scale.

use std::sync::Arc;

use iced::widget::text::Wrapping;
use iced::widget::{Row, column, container, row, space};
use iced::{Center, Element, Fill, Task};

use super::{Scene, plan_tools};
use crate::base::Problem;
use crate::editor::action::Action;
use crate::editor::command::PlanCommand;
use crate::editor::id;
use crate::editor::job::{Job, Same};
use crate::editor::style::Look;
use crate::editor::widget::controls::{
    BODY, SMALL, advice, button, hairline, label, pressable, scrolled, tipped, worded,
};
use crate::editor::widget::{Keys, Sheet};
use crate::picture::{self, Hue, Ink, Picture, Size, Type, frame};
use crate::plan::Plan;
use crate::review::comparison::{self, Compared, MOST_COMPARED};
use crate::rule::RuleFile;

const NAMES_WIDTH: f32 = 150.0;
const ID: Type = Type::bold(14.0);

/// This pane holds the plans that have been put side by side.
#[derive(Default)]
pub struct ComparePane {
    plans: Vec<Plan>,
    chosen: usize,
    job: Job<(Same<RuleFile>, Vec<Plan>)>,
    shown: Option<Arc<(Arc<RuleFile>, Vec<Compared>)>>,
}

/// An event is input to the comparison, or the arrival of its figures.
#[derive(Clone)]
pub enum Event {
    Compared(Arc<(Arc<RuleFile>, Vec<Compared>)>),
    Choose(usize),
    Remove(usize),
    Action(Action),
}

impl ComparePane {
    pub fn count(&self) -> usize {
        self.plans.len()
    }

    pub fn chosen(&self) -> Option<&Plan> {
        self.plans.get(self.chosen)
    }

    pub fn add(&mut self, plan: Plan) -> Result<(), Problem> {
        if self.plans.iter().any(|own| own.is_same_house(&plan)) {
            return Err(Problem::new("that plan is in the Compare tab already"));
        } else if self.plans.len() == MOST_COMPARED {
            return Err(Problem::new("four plans are side by side already")
                .hint("take one out in the Compare tab"));
        }
        self.plans.push(plan);
        Ok(())
    }

    pub fn refresh(&mut self, scene: Scene<'_>) -> Task<Event> {
        let file = scene.document.file().clone();
        self.plans.retain(|plan| plan.schema() == file.schema());
        self.chosen = self.chosen.min(self.plans.len().saturating_sub(1));
        let plans = self.plans.clone();
        self.job.ensure((Same::of(&file), plans.clone()), move |_| {
            let compared = comparison::compare(&file, &plans);
            Event::Compared(Arc::new((file, compared)))
        })
    }

    pub fn update(&mut self, event: Event) -> Option<Action> {
        match event {
            Event::Compared(shown) => self.shown = Some(shown),
            Event::Choose(place) => self.chosen = place,
            Event::Remove(place) if place < self.plans.len() => drop(self.plans.remove(place)),
            Event::Remove(_) => {}
            Event::Action(action) => return Some(action),
        }
        None
    }

    pub fn key(&self, key: &str) -> Option<Event> {
        Some(match key {
            "Left" => Event::Choose(self.chosen.saturating_sub(1)),
            "Right" => Event::Choose(self.chosen + 1),
            "Delete" | "Backspace" => Event::Remove(self.chosen),
            "Enter" => Event::Action(PlanCommand::Open.into()),
            _ => Event::Action(PlanCommand::for_plain_key(key)?.into()),
        })
    }

    pub fn view(&self, size: Size) -> Element<'_, Event> {
        let content = match self.shown.as_deref().filter(|(_, compared)| !compared.is_empty()) {
            Some((file, compared)) => self.table(file, compared, size),
            None => advice(
                "No plans to compare yet",
                "Right-click a plan, or open it, and put it side by side. Up to four fit here.",
            ),
        };
        Keys::pane(id::TAB, |_| None).on(content)
    }

    fn table<'a>(
        &'a self,
        file: &RuleFile,
        compared: &[Compared],
        size: Size,
    ) -> Element<'a, Event> {
        let columns = compared.len().max(2);
        let width = ((size.width - 28.0 - NAMES_WIDTH) / columns as f32).floor();
        let line = |name: &str, cells: Vec<Element<'a, Event>>| {
            let name = label(SMALL.fit(name, 2.0 * NAMES_WIDTH - 40.0), SMALL, Ink::Muted)
                .width(NAMES_WIDTH);
            let cells =
                cells.into_iter().map(|cell| container(cell).padding([0, 8]).width(width).into());
            Element::from(Row::new().push(name).extend(cells))
        };
        let texts = |name: &str, cell: &dyn Fn(&Compared) -> (String, Ink)| {
            line(
                name,
                compared
                    .iter()
                    .map(cell)
                    .map(|(words, ink)| label(words, BODY, ink).into())
                    .collect(),
            )
        };
        let head = |(place, own): (usize, &Compared)| {
            let look = if place == self.chosen { Look::Tinted(Hue::Blue) } else { Look::Bare };
            let id = button(
                label(ID.fit(&own.plan.id, width - 70.0), ID, Ink::Text).wrapping(Wrapping::None),
                look,
            )
            .padding([3, 8]);
            let remove = tipped(
                pressable(worded("×", Look::Bare).padding([3, 7]), Event::Remove(place)),
                "Take it out",
                "Delete".to_owned(),
            );
            row![id.on_press(Event::Choose(place)), remove].align_y(Center).into()
        };
        let (mut picture, height) =
            (Picture::default(), (size.height * 0.36).min(width * 0.6 + 70.0).round());
        let plans = Vec::from_iter(compared.iter().map(|own| &own.plan));
        let floors = picture::side_by_side(
            &mut picture,
            &plans,
            frame(NAMES_WIDTH, 0.0, width * plans.len() as f32, height),
            file.unit(),
        );
        floors.iter().zip(compared).for_each(|(floor, own)| {
            floor.outline(&mut picture, &own.changes.trays, Ink::SELECTED)
        });

        let fate = |own: &Compared| match &*own.pruned_by {
            [] => ("kept".to_owned(), Ink::KEPT),
            rules => (format!("pruned by {}", file.names(rules)), Ink::PRUNED),
        };
        let changes = |own: &Compared| (own.changes.brief(), Ink::SELECTED);
        let figures = comparison::table(file, compared).into_iter().map(|(name, cells)| {
            line(&name, cells.into_iter().map(|cell| label(cell, BODY, Ink::Text).into()).collect())
        });
        let has_changes = compared.iter().any(|own| !own.changes.words.is_empty());
        let rows = column![texts("Fate", &fate)]
            .extend(figures)
            .push(has_changes.then(hairline))
            .push(has_changes.then(|| texts("Changes from the first", &changes)));
        let hint = (compared.len() == 1).then(|| {
            label(
                "Put another plan beside this one: right-click it among the plans.",
                SMALL,
                Ink::Muted,
            )
        });
        let tools = self
            .chosen()
            .map(|plan| plan_tools::view(plan, Some(PlanCommand::Compare)).map(Event::Action));
        let top = column![
            row![hint, space::horizontal(), tools].align_y(Center),
            line("", compared.iter().enumerate().map(head).collect()),
            Sheet::new([picture]).sized(Fill, height),
            hairline(),
        ];
        column![top.spacing(2).padding([4, 14]), scrolled(rows.spacing(4).padding([4, 14]))].into()
    }
}
