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
use crate::plan::{Dimension, Number};
use crate::rule::{Comparator, Condition, Form, Reading};

pub fn view<'a>(
    scene: Scene<'a>,
    form: &Form,
    condition: &Condition,
    id: Option<&'static str>,
) -> Element<'a, Action> {
    use Comparator::{AtLeast, AtMost, Exactly, FewerThan, MoreThan, OtherThan};
    let now = condition.reading();
    let (low, high) = now.and_then(Reading::numbers).unwrap_or((2.into(), 2.into()));
    let is_measured = form.quantity().is_some();
    let is_area = matches!(form, Form::Total(..) | Form::Distance(_))
        && form.quantity().is_some_and(|own| own.dimension() == Dimension::Area);
    let step = Number::from(if is_area { 10 } else { 1 });
    let compared = |comparator: Comparator| {
        let words = if is_measured { comparator.measured_words() } else { comparator.words() };
        (words, Reading::Compared(comparator, low))
    };
    let high = if matches!(now, Some(Reading::Between(..))) { high } else { low + step };
    let between = ("between", Reading::Between(low, high));
    let readings = match is_measured {
        true => vec![
            [compared(AtLeast), compared(AtMost), between],
            [MoreThan, FewerThan, Exactly].map(compared),
        ],
        false => vec![
            [AtLeast, AtMost, Exactly].map(compared),
            [between, ("even", Reading::Even), ("odd", Reading::Odd)],
            [MoreThan, FewerThan, OtherThan].map(compared),
        ],
    };
    let option = |(words, reading): (&str, Reading)| {
        (words.to_owned(), now == Some(reading), reform(form.with_condition(reading.into())))
    };
    let choices =
        Choices::new(readings.into_iter().flatten().map(option)).columns(3).id(id).segments();

    let numbers = match now {
        Some(Reading::Compared(..)) => row![stepper(scene, Limit::Low, low, step, true)],
        Some(Reading::Between(..)) => row![
            // Two long numbers leave no room for buttons.
            stepper(scene, Limit::Low, low, step, !is_measured),
            label("and", SMALL, Ink::Muted),
            stepper(scene, Limit::High, high, step, !is_measured)
        ],
        _ => row![],
    };
    let unit = form.label_of(Number::ZERO, scene.unit()).replace('0', "").replace('′', "feet");
    let unit = (!unit.is_empty() && now.is_some())
        .then(|| label(unit.trim().to_owned(), SMALL, Ink::Muted));
    let numbers = numbers.push(unit);
    let numbers = scene
        .checked(&[Limit::Low, Limit::High].map(Entry::Number), numbers.spacing(6).align_y(Center));
    let formula = scene.checked(
        &[Entry::Formula],
        scene.field(
            Entry::Formula,
            if is_measured { "x >= 20 and x < 24.5" } else { "x >= 2 and x mod 3 = 0" },
        ),
    );
    column![choices, numbers, titled("The same as a formula", formula)].spacing(6).into()
}

fn stepper(
    scene: Scene<'_>,
    limit: Limit,
    number: Number,
    step: Number,
    has_buttons: bool,
) -> Element<'_, Action> {
    let entry = Entry::Number(limit);
    let [less, more] = [number - step, number + step]
        .map(|number| entry.change(&number.to_string(), scene.document).ok().map(Action::Change));
    let step = |sign: &'static str, tip: &'static str, key: &str, message: &Option<Action>| {
        let button = button(plain(sign, CONTROL).width(Fill).center(), Look::Outlined)
            .padding([5, 0])
            .width(26);
        tipped(button.on_press_maybe(message.clone()), tip, key.to_owned())
    };
    let (minus, plus) = (step("−", "Less", "Down", &less), step("+", "More", "Up", &more));
    let keys = Keys::around_field(move |key| match key {
        "Up" => more.clone(),
        "Down" => less.clone(),
        _ => None,
    });
    let input = scene.input(entry, "", Ink::Text, false).align_x(Center);
    row![
        has_buttons.then_some(minus),
        keys.on(if limit == Limit::Low { input.id(crate::editor::id::THRESHOLD) } else { input }),
        has_buttons.then_some(plus)
    ]
    .spacing(3)
    .align_y(Center)
    .into()
}
