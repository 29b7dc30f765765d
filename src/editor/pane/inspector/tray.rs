//! The fields of a tray.

use iced::widget::{column, row};
use iced::{Center, Element};

use super::{Event, Inspector, reform};
use crate::editor::document::{Entry, Limit};
use crate::editor::message::Message;
use crate::editor::pane::{Scene, id};
use crate::editor::style::Look;
use crate::editor::widget::controls::{Choices, SMALL, button, label, pressable, sign, titled};
use crate::picture::{Ink, symbol};
use crate::plan::{Choice, Feature, Field, Length, Measure};
use crate::rule::{Bounds, Form, Pattern, Space, Test};

/// More of the space's lengths than this are typed, not chosen.
const MOST_BUTTONS: usize = 8;

pub fn title(field: Field) -> &'static str {
    match field {
        Field::Measure(Measure::Width) => "Width",
        Field::Measure(Measure::MachineDepth) => "Machine depth",
        Field::Measure(Measure::RoomDepth) => "Room depth",
        Field::Measure(Measure::BayDepth) => "Bay depth",
        Field::Feature(Feature::Height) => "Height",
        Field::Feature(Feature::Public) => "Public end",
        Field::Feature(Feature::GreatRoom) => "Great room",
        Field::Feature(Feature::Machine) => "Machine zone",
        Field::Feature(Feature::Room) => "Room zone",
        Field::Feature(Feature::Bay) => "Bay zone",
    }
}

pub fn choice_words(choice: Choice) -> String {
    match choice {
        Choice::Yes => "yes",
        Choice::No => "no",
        _ => choice.word(),
    }
    .to_owned()
}

/// With the next value of a field. After the last comes "any".
pub fn stepped(pattern: &Pattern, field: Field, space: &Space) -> Pattern {
    let measure = match field {
        Field::Feature(feature) => return pattern.stepped(feature),
        Field::Measure(measure) => measure,
    };
    let is_next = |length: &Length| !matches!(pattern.bounds(measure), Some(Bounds::Exactly(now)) if now >= *length);
    match space.lengths(measure).into_iter().find(is_next) {
        Some(length) => pattern.with(Test::Within(measure, Bounds::Exactly(length))),
        None => pattern.without(field),
    }
}

pub fn states_a_depth(form: &Form) -> bool {
    matches!(form, Form::Item(pattern) if Feature::ZONES.iter().any(|&(_, depth)| pattern.bounds(depth).is_some()))
}

impl Inspector {
    /// When `compact`, the titles stand beside the fields and not above them.
    pub(super) fn tray<'a>(
        &self,
        scene: Scene<'a>,
        pattern: &Pattern,
        compact: bool,
    ) -> Vec<Element<'a, Message>> {
        let feature = |feature: Feature| {
            let field = Field::Feature(feature);
            let option = |choice: Option<Choice>| {
                let words = choice.map_or("any".to_owned(), choice_words);
                (
                    words,
                    choice == pattern.choice(feature),
                    reform(Form::Item(pattern.choosing(feature, choice))),
                )
            };
            let choices =
                Choices::new([None].into_iter().chain(feature.choices().map(Some)).map(option));
            if compact {
                let short = title(field).trim_end_matches(" zone");
                row![label(short, SMALL, Ink::Muted).width(68), choices.segments()]
                    .align_y(Center)
                    .into()
            } else {
                titled(title(field), choices.segments())
            }
        };
        let chevron =
            sign(if self.shows_depths { symbol::DOWN } else { symbol::RIGHT }, Ink::Muted);
        let depths = button(
            row![chevron, label("Zone depths", SMALL, Ink::Muted)].spacing(2).align_y(Center),
            Look::Bare,
        );

        let mut fields = vec![self.length(scene, pattern, Measure::Width)];
        fields.extend(
            [
                Feature::Height,
                Feature::Machine,
                Feature::Room,
                Feature::Bay,
                Feature::Public,
                Feature::GreatRoom,
            ]
            .map(feature),
        );
        fields.push(pressable(depths.padding([3, 2]), Message::from(Event::ToggleDepths)));
        if self.shows_depths {
            fields.extend(Feature::ZONES.map(|(_, depth)| self.length(scene, pattern, depth)));
        }
        fields
    }

    fn length<'a>(
        &self,
        scene: Scene<'a>,
        pattern: &Pattern,
        measure: Measure,
    ) -> Element<'a, Message> {
        let (field, now) = (Field::Measure(measure), pattern.bounds(measure));
        let mut offered: Vec<Option<Bounds>> = vec![None];
        offered.extend(
            scene
                .document
                .file()
                .space()
                .lengths(measure)
                .into_iter()
                .take(MOST_BUTTONS)
                .map(|it| Some(Bounds::Exactly(it))),
        );
        // A value that has no button is shown in the range fields, never replaced.
        let is_range = self.ranges.contains(&measure) || !offered.contains(&now);

        let option = |bounds: Option<Bounds>| {
            let words = bounds.map_or("any".to_owned(), |only| scene.unit().label(only));
            let with = bounds.map_or_else(
                || pattern.without(field),
                |bounds| pattern.with(Test::Within(measure, bounds)),
            );
            let choose = Message::Several(vec![
                reform(Form::Item(with)),
                Event::Range(measure, false).into(),
            ]);
            (words, bounds == now && !is_range, choose)
        };
        let range = ("range".to_owned(), is_range, Event::Range(measure, true).into());
        let choices = Choices::new(offered.into_iter().map(option).chain([range])).columns(5);
        let choices = choices.id((measure == Measure::Width).then_some(id::INSPECTOR)).segments();

        let ends = [Limit::Low, Limit::High].map(|limit| Entry::Bound(measure, limit));
        let word = |word: &'static str| label(word, SMALL, Ink::Muted);
        let range = is_range.then(|| {
            let fields = row![
                word("from"),
                scene.field(ends[0], "any"),
                word("to"),
                scene.field(ends[1], "any")
            ];
            scene.checked(&ends, fields.spacing(6).align_y(Center))
        });
        titled(title(field), column![choices, range].spacing(5))
    }
}
