//! This module draws the steps from a plan to a house in the top bar, with how many designs each keeps.

use iced::widget::text::Wrapping;
use iced::widget::{Row, column, container};
use iced::{Center, Element};

use super::{Panes, Scene};
use crate::base::words::{capitalised, counted, short, thousands};
use crate::editor::action::Action;
use crate::editor::command::{Command, ViewCommand};
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{button, label, pressable, sign, tipped};
use crate::picture::{Ink, Type, symbol};
use crate::rule::Step;

/// This is about the width of a step with its arrow.
const STEP: f32 = 70.0;
/// A longer meter would push the steps about as they take turns.
const METER: f32 = 60.0;
/// Each has its name, where it leads, and what it is.
const STEPS: [(&str, ViewCommand, &str); 6] = [
    ("plans", ViewCommand::Step(Step::Plans), "Rows of trays"),
    ("totems", ViewCommand::Step(Step::Totems), "Hearths, stairs, cabinets and bumps"),
    ("sections", ViewCommand::Step(Step::Sections), "Floors and roofs"),
    ("forms", ViewCommand::Houses, "Plans with their totems, under a section that fits"),
    ("rooms", ViewCommand::Step(Step::Rooms), "The use of each space"),
    ("houses", ViewCommand::Houses, "The best house of each plan, furnished"),
];
const FORMS: usize = 3;
const HOUSES: usize = 5;

/// The step that is being edited shows its `tally`, and the others share so much `room`.
pub fn view<'a>(
    scene: Scene<'a>,
    panes: &Panes,
    room: f32,
    tally: impl FnOnce(f32) -> Element<'a, Action>,
) -> Element<'a, Action> {
    let edited = ViewCommand::Step(scene.document.step());
    let current = if panes.shows_houses {
        HOUSES
    } else {
        STEPS.iter().position(|step| step.1 == edited).unwrap_or(0)
    };
    let room = room + if panes.shows_houses { STEP } else { 0.0 };
    // In a narrow window the forms go first, and then the steps that the commands still reach.
    let is_shown = |&step: &usize| {
        step == current
            || [0, HOUSES].contains(&step)
            || room >= STEP * if step == FORMS { 5.0 } else { 4.0 }
    };
    let shown = Vec::from_iter((0..STEPS.len()).filter(is_shown));
    let found = panes.houses.counts(scene);
    let mut tally = (!panes.shows_houses)
        .then(|| tally((room - STEP * (shown.len() - 1) as f32 - 12.0).min(METER)));
    let head = |step: usize| {
        if let Some(tally) = tally.take_if(|_| step == current) {
            return container(tally)
                .padding([2, 7])
                .style(style::card(Ink::Panel, Ink::Panel))
                .into();
        }
        let (name, command, meaning) = STEPS[step];
        let count = found.map(|(counts, ..)| {
            label(
                if counts[step] < 100_000 { thousands(counts[step]) } else { short(counts[step]) },
                Type::regular(11.0),
                Ink::Muted,
            )
            .wrapping(Wrapping::None)
        });
        let (face, look) = if step == current {
            (Type::bold(12.5), Look::Outlined)
        } else {
            (Type::medium(12.5), Look::Bare)
        };
        let words =
            column![label(capitalised(name), face, Ink::Text).wrapping(Wrapping::None), count]
                .align_x(Center);
        let so_far = found
            .filter(|&(counts, done)| step > 0 && done < counts[0])
            .map(|(_, done)| format!(", for the first {}", counted(done, "plan")));
        tipped(
            pressable(button(words, look).padding([2, 4]), Action::from(command)),
            format!("{meaning}{}", so_far.unwrap_or_default()),
            Command::View(command).shortcut(),
        )
    };
    let heads = shown.iter().copied().map(head).enumerate();
    Row::with_children(heads.flat_map(|(place, head)| {
        (place > 0).then(|| sign(symbol::RIGHT, Ink::Faint)).into_iter().chain([head])
    }))
    .align_y(Center)
    .into()
}
