//! The grammar's rules and thresholds, as they hold for the selected building.

use iced::widget::{Column, column, row, space, text_input};
use iced::{Center, Element, Fill};

use super::{Portfolio, Survey, estimates};
use crate::editor::message::Message;
use crate::editor::style::{self, Look};
use crate::editor::widget::Keys;
use crate::editor::widget::controls::{
    BODY, Choices, SMALL, button, heading, icon, label, pressable, scrolled, tipped,
};
use crate::layout::grammar::{Adjustments, Grammar, Value};
use crate::picture::{Frame, Hue, Ink, Pen, symbol};

#[derive(Default)]
pub struct Rules {
    shows_values: bool,
    /// The value that is being typed, its text, and the adjustments that this gave.
    draft: Option<(usize, String, Adjustments)>,
}

#[derive(Clone)]
pub enum Event {
    ShowValues(bool),
    Switch(u32),
    Typed(usize, String),
}

impl From<Event> for Message {
    fn from(event: Event) -> Self {
        super::Event::Rules(event).into()
    }
}

fn amount(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").parse().ok().filter(|amount| (0.0..1e6).contains(amount))
}

impl Rules {
    pub fn update(&mut self, event: Event, portfolio: &mut Portfolio, grammar: &Grammar) {
        match event {
            Event::ShowValues(shows_values) => self.shows_values = shows_values,
            Event::Switch(number) => portfolio.edit(None, |building| {
                let off = &mut building.adjustments.off;
                if !off.remove(&number) {
                    off.insert(number);
                }
            }),
            Event::Typed(index, text) => {
                let Value { name, amount: usual, .. } = &grammar.values[index];
                portfolio.edit(Some(name), |building| {
                    let values = &mut building.adjustments.values;
                    let own = amount(&text).filter(|amount| (amount - usual).abs() > 0.005);
                    values.remove(name);
                    values.extend(own.map(|amount| (name.clone(), amount)));
                    self.draft = Some((index, text, building.adjustments.clone()));
                });
            }
        }
    }

    pub fn view<'a>(&'a self, survey: &'a Survey) -> Element<'a, Message> {
        let Some(building) = survey.building() else { return space().into() };
        let pages = [("Rules", false), ("Thresholds", true)];
        let pages = Choices::new(pages.map(|(words, it)| {
            (words.to_owned(), it == self.shows_values, Event::ShowValues(it).into())
        }));
        let list = if self.shows_values {
            self.values(&survey.grammar, &building.adjustments)
        } else {
            rules(survey, &building.adjustments)
        };
        let remark =
            label("Changes here hold for this building, and are saved with it.", SMALL, Ink::Muted);
        let top = column![heading(&survey.grammar.title), pages.segments(), remark]
            .spacing(6)
            .padding([12, 14]);
        column![top, scrolled(list.padding([0, 14]))].into()
    }

    fn values<'a>(&self, grammar: &'a Grammar, adjustments: &Adjustments) -> Column<'a, Message> {
        let field = |(index, value): (usize, &'a Value)| {
            let own = adjustments.values.get(&value.name);
            let draft = self
                .draft
                .as_ref()
                .filter(|(typed, _, then)| *typed == index && then == adjustments);
            let shown = |amount: &f64| ((amount * 100.0).round() / 100.0).to_string();
            let text = draft
                .map_or_else(|| own.map(shown).unwrap_or_default(), |(_, text, _)| text.clone());
            let is_wrong = !text.trim().is_empty() && amount(&text).is_none();
            let input = text_input(&shown(&value.amount), &text)
                .on_input(move |text| Event::Typed(index, text).into());
            let input = input.size(BODY.size).padding([5, 8]).width(64).style(style::field(
                Ink::SELECTED,
                false,
                is_wrong,
            ));
            row![
                label(&value.note, SMALL, Ink::Text).width(Fill),
                Keys::around_field(|_| None).on(input)
            ]
            .spacing(8)
            .align_y(Center)
            .into()
        };
        column![label(
            "Lengths are in feet. An empty field has its usual value.",
            SMALL,
            Ink::Muted
        )]
        .extend(grammar.values.iter().enumerate().map(field))
        .spacing(9)
    }
}

/// Those that the shown layout came by are dark, and lead to their step.
fn rules<'a>(survey: &'a Survey, adjustments: &Adjustments) -> Column<'a, Message> {
    let applied = survey.estimate().map(|it| it.derivation.numbers()).unwrap_or_default();
    let mut list = Column::new();
    for phase in survey.grammar.rules.chunk_by(|a, b| a.phase == b.phase) {
        list = list.push(row![heading(&phase[0].phase)].padding([5, 0]));
        for rule in phase {
            let (is_on, step) = (
                !adjustments.off.contains(&rule.number),
                applied.iter().position(|&it| it == rule.number),
            );
            let tick = icon(16.0, |picture, centre| {
                let area = Frame::new(centre, centre).inflate(6.5, 6.5);
                picture.outline(area, 3.0, Ink::Muted, Pen::solid(1.0));
                if is_on {
                    picture.fill(area, 3.0, Ink::Text);
                    symbol::draw(picture, symbol::TICK, centre, Ink::Card);
                }
            });
            let switch = pressable(
                button(tick, Look::Bare).padding(2),
                Message::from(Event::Switch(rule.number)),
            );
            let words = label(
                format!("{}  {}", rule.number, rule.name),
                SMALL,
                if step.is_some() { Ink::Text } else { Ink::Faint },
            );
            let look = if step.is_some() && step == survey.shown.step() {
                Look::Tinted(Hue::Blue)
            } else {
                Look::Bare
            };
            let name = button(words, look)
                .padding([3, 4])
                .on_press_maybe(step.map(|it| estimates::Event::Step(it).into()));
            list = list.push(
                row![switch, tipped(name, &rule.note, String::new())].spacing(2).align_y(Center),
            );
        }
    }
    list
}
