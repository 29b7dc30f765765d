//! This module makes the controls for one field of a tray or a room.

use std::collections::BTreeSet;

use iced::widget::{column, row};
use iced::{Center, Element};

use super::{Event, Inspector, reform};
use crate::editor::document::{Entry, Limit};
use crate::editor::id;
use crate::editor::pane::Scene;
use crate::editor::widget::controls::{CONTROL, Choices, SMALL, label, titled};
use crate::picture::Ink;
use crate::plan::{Choice, Dimension, Feature, Field, Item, Length, Measure, Plan, Value};
use crate::rule::{Bounds, Form, Pattern, Test};

/// More lengths than this are typed, not chosen.
const MOST_BUTTONS: usize = 8;

pub fn choice_words(choice: Choice) -> String {
    match choice {
        Choice::YES => "yes",
        Choice::NO => "no",
        _ => choice.word(),
    }
    .replace('_', " ")
}

/// Returns how many of a feature's choices fit in a row, with so many `others` beside them.
pub fn columns(feature: Feature, others: usize) -> usize {
    let widest =
        feature.choices().iter().map(|choice| CONTROL.width(choice.word())).fold(0.0, f32::max);
    ((230.0 / (widest + 10.0)) as usize).clamp(1, feature.choices().len() + others)
}

/// When `compact`, the title stands beside the choices and not above them.
pub fn feature<'a>(pattern: &Pattern, feature: Feature, compact: bool) -> Element<'a, Event> {
    let option = |choice: Option<Choice>| {
        let words = choice.map_or("any".to_owned(), choice_words);
        (
            words,
            choice == pattern.choice(feature),
            Event::Action(reform(Form::Item(pattern.choosing(feature, choice)))),
        )
    };
    let choices = Choices::new(
        [None].into_iter().chain(feature.choices().iter().copied().map(Some)).map(option),
    );
    let (title, choices) = (Field::Feature(feature).title(), choices.columns(columns(feature, 1)));
    if compact && feature.choices().len() <= 2 {
        let short = title.trim_end_matches(" zone").to_owned();
        row![label(short, SMALL, Ink::Muted).width(68), choices.segments()].align_y(Center).into()
    } else {
        titled(title, choices.segments())
    }
}

/// Those of the space, or those that the style's rooms have if they are few.
fn usual_lengths(scene: Scene<'_>, measure: Measure) -> Vec<Length> {
    if scene.item() != Item::Room {
        return scene.document.file().space().lengths(measure);
    } else if measure.0.dimension == Dimension::Area || scene.document.file().has_floors() {
        return Vec::new();
    }
    let layouts = scene
        .evaluation
        .outcome()
        .into_iter()
        .flat_map(|outcome| outcome.plans.library.layouts.iter().flatten());
    let length = |plan: &Plan, room| match plan.value(room, Field::Measure(measure))? {
        Value::Length(_, length) => Some(length),
        Value::Choice(..) => None,
    };
    let all = BTreeSet::from_iter(
        layouts.flat_map(|plan| (0..plan.len()).filter_map(move |room| length(plan, room))),
    );
    if all.len() <= MOST_BUTTONS { all.into_iter().collect() } else { Vec::new() }
}

impl Inspector {
    /// Returns a control for each field of a room or a zone.
    pub(super) fn fields<'a>(
        &self,
        scene: Scene<'a>,
        pattern: &Pattern,
    ) -> impl Iterator<Item = Element<'a, Event>> {
        scene.document.file().schema().fields.iter().map(move |&field| match field {
            Field::Measure(measure) => self.length(scene, pattern, measure),
            Field::Feature(own) => feature(pattern, own, true),
        })
    }

    pub(super) fn length<'a>(
        &self,
        scene: Scene<'a>,
        pattern: &Pattern,
        measure: Measure,
    ) -> Element<'a, Event> {
        let (field, now) = (Field::Measure(measure), pattern.bounds(measure));
        let mut offered: Vec<Option<Bounds>> = vec![None];
        offered.extend(
            usual_lengths(scene, measure)
                .into_iter()
                .take(MOST_BUTTONS)
                .map(|length| Some(Bounds::Exactly(length))),
        );
        // A value that has no button is shown in the range fields, never replaced.
        let is_range = self.ranges.contains(&measure) || !offered.contains(&now);

        let option = |bounds: Option<Bounds>| {
            let words = bounds.map_or("any".to_owned(), |only| measure.label(only, scene.unit()));
            let with = bounds.map_or_else(
                || pattern.without(field),
                |bounds| pattern.with(Test::Within(measure, bounds)),
            );
            let choose = Event::Choose(measure, reform(Form::Item(with)));
            (words, bounds == now && !is_range, choose)
        };
        let range = ("range".to_owned(), is_range, Event::ShowRange(measure));
        let choices = Choices::new(offered.into_iter().map(option).chain([range])).columns(5);
        let is_first = (pattern.item, measure) == (Item::Tray, Measure::WIDTH);
        let choices = choices.id(is_first.then_some(id::INSPECTOR)).segments();

        let ends = [Limit::Low, Limit::High].map(|limit| Entry::Bound(measure, limit));
        let word = |word: &'static str| label(word, SMALL, Ink::Muted);
        let range = is_range.then(|| {
            let fields = row![
                word("from"),
                scene.field(ends[0], "any"),
                word("to"),
                scene.field(ends[1], "any")
            ];
            scene.checked(&ends, fields.spacing(6).align_y(Center)).map(Event::Action)
        });
        titled(field.title(), column![choices, range].spacing(5))
    }
}
