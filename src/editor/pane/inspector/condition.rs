//! This module lets a condition be chosen in words. The formula is there for what the words cannot
//! say.

use iced::widget::{column, row};
use iced::{Center, Element, Fill};

use super::reform;
use crate::editor::action::Action;
use crate::editor::document::{Entry, Limit};
use crate::editor::pane::Scene;
use crate::editor::style::Look;
use crate::editor::widget::Keys;
use crate::editor::widget::controls::{
    CONTROL, Choices, SMALL, button, label, plain, tipped, titled,
};
use crate::picture::Ink;
use crate::rule::{Comparator, Condition, Form, Reading};

pub fn view<'a>(
    scene: Scene<'a>,
    form: &Form,
    condition: &Condition,
    id: Option<&'static str>,
) -> Element<'a, Action> {
    use Comparator::{AtLeast, AtMost, Exactly, FewerThan, MoreThan, OtherThan};
    let now = condition.reading();
    let (low, high) = now.and_then(Reading::numbers).unwrap_or((2, 2));
    let compared =
        |comparator: Comparator| (comparator.words(), Reading::Compared(comparator, low));
    let between = Reading::Between(
        low,
        if matches!(now, Some(Reading::Between(..))) { high } else { low.saturating_add(1) },
    );
    let readings = [
        [AtLeast, AtMost, Exactly].map(compared),
        [("between", between), ("even", Reading::Even), ("odd", Reading::Odd)],
        [MoreThan, FewerThan, OtherThan].map(compared),
    ];
    let option = |(words, reading): (&str, Reading)| {
        (words.to_owned(), now == Some(reading), reform(form.with_condition(reading.into())))
    };
    let choices =
        Choices::new(readings.into_iter().flatten().map(option)).columns(3).id(id).segments();

    let numbers = match now {
        Some(Reading::Compared(..)) => row![stepper(scene, Limit::Low, low)],
        Some(Reading::Between(..)) => row![
            stepper(scene, Limit::Low, low),
            label("and", SMALL, Ink::Muted),
            stepper(scene, Limit::High, high)
        ],
        _ => row![],
    };
    let numbers = scene
        .checked(&[Limit::Low, Limit::High].map(Entry::Number), numbers.spacing(6).align_y(Center));
    let formula =
        scene.checked(&[Entry::Formula], scene.field(Entry::Formula, "x >= 2 and x mod 3 = 0"));
    column![choices, numbers, titled("The same as a formula", formula)].spacing(6).into()
}

fn stepper(scene: Scene<'_>, limit: Limit, number: u32) -> Element<'_, Action> {
    let entry = Entry::Number(limit);
    let [less, more] = [number.checked_sub(1), number.checked_add(1)]
        .map(|number| entry.change(&number?.to_string(), scene.document).ok().map(Action::Change));
    let step = |sign: &'static str, tip: &'static str, key: &str, message: &Option<Action>| {
        let button = button(plain(sign, CONTROL).width(Fill).center(), Look::Outlined)
            .padding([5, 0])
            .width(26);
        tipped(button.on_press_maybe(message.clone()), tip, key.to_owned())
    };
    let (minus, plus) = (step("−", "One less", "Down", &less), step("+", "One more", "Up", &more));
    let keys = Keys::around_field(move |key| match key {
        "Up" => more.clone(),
        "Down" => less.clone(),
        _ => None,
    });
    row![minus, keys.on(scene.input(entry, "", Ink::Text, false).align_x(Center)), plus]
        .spacing(3)
        .align_y(Center)
        .into()
}
