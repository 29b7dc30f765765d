//! This module shows what each rule prunes, and how the kept plans spread over length and area.

mod bars;
mod chart;

use std::sync::Arc;

use iced::mouse::Interaction;
use iced::widget::{Column, column, row};
use iced::{Element, FillPortion, Task};

use super::Scene;
use crate::editor::action::Action;
use crate::editor::action::GallerySetting;
use crate::editor::command::Filter;
use crate::editor::command::{RuleCommand, ViewCommand};
use crate::editor::id;
use crate::editor::job::{Job, Same};
use crate::editor::widget::controls::{SMALL, advice, label};
use crate::editor::widget::{Input, Keys, Pointer, Scroller, Sheet};
use crate::picture::{Frame, Ink, Picture, Point};
use crate::review::{Axis, Bin, Outcome, Overview};
use chart::Chart;

const AXES: [Axis; 2] = [Axis::Trays, Axis::Area];
const MOST_WARNINGS: usize = 3;

/// This pane shows the bars of the rules and the histograms of the plans.
#[derive(Default)]
pub struct OverviewPane {
    job: Job<(Same<Outcome>, usize)>,
    shown: Option<Arc<Shown>>,
    scroller: Scroller,
    charts: [Frame; 2],
    /// A chart, and a bin of it.
    hovered: Option<(usize, usize)>,
}

/// This is a finished overview, with the outcome that it is of.
pub struct Shown {
    outcome: Arc<Outcome>,
    selected: usize,
    overview: Overview,
    /// The rules that are on and can prune, those that prune the most first.
    rules: Vec<usize>,
}

/// An event is input to the overview, or the arrival of its figures.
#[derive(Clone)]
pub enum Event {
    Summarised(Arc<Shown>),
    Bars(Input),
    Chart(usize, Input),
    Action(Action),
}

impl<A: Into<Action>> From<A> for Event {
    fn from(action: A) -> Self {
        Self::Action(action.into())
    }
}

impl Shown {
    fn new(outcome: Arc<Outcome>, selected: usize) -> Self {
        let pruning = outcome.file.active().filter(|(_, rule)| rule.kind.prunes_when().is_some());
        let mut rules: Vec<(usize, usize)> = pruning
            .filter_map(|(rule, _)| Some((rule, outcome.verdicts.rule(rule)?.prunes)))
            .collect();
        rules.sort_by_key(|&(_, prunes)| std::cmp::Reverse(prunes));
        Self {
            overview: Overview::new(&outcome, selected),
            rules: rules.into_iter().map(|(rule, _)| rule).collect(),
            outcome,
            selected,
        }
    }

    fn bins(&self, chart: usize) -> &[Bin] {
        if AXES[chart] == Axis::Trays { &self.overview.by_trays } else { &self.overview.by_area }
    }
}

impl OverviewPane {
    pub fn refresh(&mut self, scene: Scene<'_>) -> Task<Event> {
        self.scroller.set_rows(self.shown.as_ref().map_or(0, |shown| shown.rules.len()), bars::ROW);
        let Some(outcome) =
            scene.evaluation.outcome().filter(|_| scene.evaluation.is_current()).cloned()
        else {
            return Task::none();
        };
        let selected = scene.document.position();
        self.job.ensure((Same::of(&outcome), selected), move |_| {
            Event::Summarised(Arc::new(Shown::new(outcome, selected)))
        })
    }

    pub fn update(&mut self, event: Event) -> Option<Action> {
        match event {
            Event::Summarised(shown) => (self.shown, self.hovered) = (Some(shown), None),
            Event::Bars(input) if self.scroller.update(input) => {}
            Event::Bars(Input::Pressed { at, .. }) => {
                return self
                    .shown
                    .as_ref()?
                    .rules
                    .get(self.scroller.row_at(at)?)
                    .copied()
                    .map(Action::SelectRule);
            }
            Event::Bars(_) => {}
            Event::Chart(chart, Input::Placed(place)) => self.charts[chart] = place,
            Event::Chart(chart, Input::Moved { at, .. }) => {
                self.hovered = self.bin_at(chart, at).map(|bin| (chart, bin))
            }
            Event::Chart(chart, Input::Pressed { at, .. }) => {
                return Some(show_plans(
                    AXES[chart],
                    &self.shown.as_ref()?.bins(chart)[self.bin_at(chart, at)?],
                ));
            }
            Event::Chart(..) => self.hovered = None,
            Event::Action(action) => return Some(action),
        }
        None
    }

    fn chart<'a>(&self, shown: &'a Shown, chart: usize) -> Chart<'a> {
        Chart {
            axis: AXES[chart],
            bins: shown.bins(chart),
            outcome: &shown.outcome,
            size: self.charts[chart].size(),
        }
    }

    fn bin_at(&self, chart: usize, at: Point) -> Option<usize> {
        self.chart(self.shown.as_ref()?, chart).bin_at(at.x - self.charts[chart].min.x)
    }

    pub fn view<'a>(&'a self, scene: Scene<'a>) -> Element<'a, Event> {
        let keys = |key: &str| {
            [("Up", RuleCommand::Previous), ("Down", RuleCommand::Next)]
                .into_iter()
                .find(|entry| entry.0 == key)
                .map(|entry| entry.1.into())
        };
        Keys::pane(id::TAB, keys).on(self.content(scene))
    }

    fn content<'a>(&'a self, scene: Scene<'a>) -> Element<'a, Event> {
        let shown = match (scene.evaluation.failure(), &self.shown) {
            (Some(failure), _) => return advice("There are no plans to survey", failure.brief()),
            (_, None) => return advice("Measuring the plans…", "You can draw in the meantime."),
            (_, Some(shown)) => shown,
        };
        let blank = || Picture { faint: scene.is_stale(), ..Picture::default() };
        let chart = |chart: usize| {
            let mut picture = blank();
            self.chart(shown, chart).draw(
                &mut picture,
                self.hovered.filter(|hovered| hovered.0 == chart).map(|hovered| hovered.1),
            );
            Pointer::new(move |input| Event::Chart(chart, input))
                .placed(self.charts[chart])
                .showing(Interaction::Pointer)
                .on(Sheet::new([picture]))
        };
        let warnings = &shown.overview.warnings;
        let more = warnings
            .len()
            .checked_sub(MOST_WARNINGS)
            .filter(|&more| more > 0)
            .map(|more| format!("And {more} more: look for the red 0."));
        let warnings = warnings
            .iter()
            .take(MOST_WARNINGS)
            .cloned()
            .chain(more)
            .map(|warning| label(warning, SMALL, Ink::WRONG).into());
        let charts = column![
            row![chart(0), chart(1)].spacing(22),
            chart::legend(),
            Column::with_children(warnings)
        ]
        .spacing(4);

        let mut picture = blank();
        bars::draw(&mut picture, shown, &self.scroller);
        let bars = Pointer::new(Event::Bars)
            .placed(self.scroller.place)
            .showing(Interaction::Pointer)
            .on(Sheet::new([picture]));
        let bars = column![bars::heading(shown), bars].spacing(6);
        let content = row![bars.width(FillPortion(2)), charts.width(FillPortion(3))]
            .spacing(22)
            .padding([10, 14]);

        content.into()
    }
}

/// The kept plans of a bin, or all of them if none is kept.
fn show_plans(axis: Axis, bin: &Bin) -> Action {
    let narrowing = match axis {
        Axis::Trays => vec![GallerySetting::Trays(Some(bin.range.start as usize))],
        Axis::Area => vec![
            GallerySetting::Area(0, bin.range.start.to_string()),
            GallerySetting::Area(1, bin.range.end.to_string()),
        ],
    };
    let filter = ViewCommand::Filter(if bin.kept > 0 { Filter::Kept } else { Filter::All });
    Action::Several(
        [GallerySetting::Clear]
            .into_iter()
            .chain(narrowing)
            .map(Action::from)
            .chain([filter.into()])
            .collect(),
    )
}
