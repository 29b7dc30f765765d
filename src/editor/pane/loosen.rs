//! This module shows which rules cost the most plans, with buttons that relax them.

use std::sync::Arc;

use iced::widget::text::Wrapping;
use iced::widget::{Column, Row, column, row};
use iced::{Center, Element, Fill, Task};

use super::Scene;
use crate::base::words::{self, counted, thousands};
use crate::base::{Result, panic};
use crate::editor::action::Action;
use crate::editor::document::Change;
use crate::editor::id;
use crate::editor::job::{Job, Same};
use crate::editor::style::Look;
use crate::editor::widget::controls::{
    BODY, CONTROL, SMALL, advice, button, label, plain, pressable, scrolled,
};
use crate::editor::widget::{Keys, Sheet};
use crate::picture::{Ink, Picture, Type, frame};
use crate::review::Outcome;
use crate::review::loosening::{self, Cost, Threshold};
use crate::rule::edit::Edit;

const MOST_SHOWN: usize = 30;
const NAME_WIDTH: f32 = 250.0;
const BAR: f32 = 90.0;

/// This pane lists what each rule costs.
#[derive(Default)]
pub struct LoosenPane {
    job: Job<Same<Outcome>>,
    shown: Option<Arc<Shown>>,
}

/// These are the costs, with the outcome that they are of.
pub struct Shown {
    outcome: Arc<Outcome>,
    costs: Result<Vec<Cost>>,
}

impl LoosenPane {
    pub fn refresh(&mut self, scene: Scene<'_>) -> Task<Arc<Shown>> {
        let Some(outcome) = scene.evaluation.settled().cloned() else { return Task::none() };
        self.job.ensure(Same::of(&outcome), move |proceed| {
            Arc::new(Shown { costs: panic::catch(|| loosening::costs(&outcome, proceed)), outcome })
        })
    }

    pub fn update(&mut self, shown: Arc<Shown>) {
        self.shown = Some(shown);
    }

    pub fn view<'a>(&'a self, scene: Scene<'a>) -> Element<'a, Action> {
        Keys::pane(id::TAB, |_| None).on(self.content(scene))
    }

    fn content<'a>(&'a self, scene: Scene<'a>) -> Element<'a, Action> {
        let (outcome, costs) = match (scene.evaluation.failure(), self.shown.as_deref()) {
            (Some(failure), _) | (_, Some(Shown { costs: Err(failure), .. })) => {
                return advice("There is nothing to loosen", failure.brief());
            }
            (_, Some(Shown { outcome, costs: Ok(costs) })) => (outcome, costs),
            (_, None) => {
                return advice("Trying other thresholds…", "You can draw in the meantime.");
            }
        };
        let Some(first) = costs.first() else {
            return match outcome.plans.library.is_empty() {
                true => advice(
                    "There are no plans at all",
                    "The Findings tab names the rules for the space that contradict each other.",
                ),
                false => advice("There is nothing to loosen", "No rule prunes any of these plans."),
            };
        };
        // The buttons name rules by their positions, which hold only for the same file.
        let is_current = Arc::ptr_eq(&outcome.file, scene.document.file());
        let lead = format!(
            "{} of {} kept. {}",
            thousands(outcome.verdicts.kept_count),
            counted(outcome.plans.library.len(), "plan"),
            if first.rules.len() > 1 {
                "No one rule brings any back, but these do together."
            } else {
                "Each button says how many more it would keep."
            }
        );
        let lines =
            costs.iter().take(MOST_SHOWN).map(|cost| line(outcome, cost, first.plans, is_current));
        scrolled(
            column![label(lead, BODY, Ink::Muted)]
                .extend(lines)
                .spacing(6)
                .padding([8, 14])
                .width(Fill),
        )
        .into()
    }
}

fn line<'a>(outcome: &Outcome, cost: &Cost, most: usize, is_current: bool) -> Element<'a, Action> {
    let file = &outcome.file;
    let offer = |words: String, plans: usize, steps: Vec<Action>| {
        let gain = label(
            format!("+{}", thousands(plans)),
            CONTROL,
            if is_current { Ink::KEPT } else { Ink::Faint },
        );
        let content =
            row![plain(words, CONTROL).wrapping(Wrapping::None), gain.wrapping(Wrapping::None)]
                .spacing(6);
        pressable(
            button(content, Look::Outlined).padding([3, 8]),
            is_current.then_some(Action::Several(steps)),
        )
    };
    let threshold = |Threshold { path, now, moves }: &Threshold| {
        let lead = format!("Move {} to", moves[0].form.label_of(*now, file.unit()));
        let offers = moves.iter().map(|own| {
            let steps = vec![
                Action::SelectRule(cost.rules[0]),
                Action::Select(path.clone().into()),
                Edit::Become(own.form.clone()).into(),
            ];
            offer(own.form.label_of(own.to, file.unit()), own.plans, steps)
        });
        Row::new()
            .push(label(lead, SMALL, Ink::Muted))
            .extend(offers)
            .spacing(5)
            .align_y(Center)
            .wrap()
            .into()
    };
    let mut bar = Picture::default();
    bar.fill(frame(0.0, 8.0, BAR, 7.0), 0.0, Ink::Line);
    bar.fill(
        frame(0.0, 8.0, (BAR * cost.plans as f32 / most.max(1) as f32).ceil(), 7.0),
        0.0,
        Ink::PRUNED,
    );
    let names = words::list(cost.rules.iter().map(|&rule| &file.rules[rule].name), "and");
    let switches = cost.rules.iter().map(|&rule| Change::Switch(rule).into()).collect();
    row![
        column![label(names, Type::medium(13.0), Ink::Text)].padding([3, 0]).width(NAME_WIDTH),
        Sheet::new([bar]).sized(BAR, 22),
        column![offer("Switch off".to_owned(), cost.plans, switches)].width(156),
        Column::with_children(cost.thresholds.iter().map(threshold)).spacing(4).width(Fill),
    ]
    .spacing(10)
    .into()
}
