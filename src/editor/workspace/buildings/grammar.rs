//! This module shows the style, with its rules and thresholds, as they hold for the selected
//! building.

use iced::widget::{Column, column, row, space, text_input};
use iced::{Center, Element, Fill};

use super::BuildingsWorkspace;
use crate::editor::document::BuildingsDocument;
use crate::editor::style::{self, Look};
use crate::editor::widget::Keys;
use crate::editor::widget::controls::{
    BODY, Choices, SMALL, button, heading, label, scrolled, tick_box, tipped,
};
use crate::estimate::STYLES;
use crate::estimate::building::Adjustments;
use crate::layout::grammar::{Grammar, ROWHOUSE, Value};
use crate::picture::{Hue, Ink};
use crate::rule::Style;

const STYLE_WORDS: [&str; STYLES.len()] = ["Rowhouse", "Queen Anne", "Apartments"];

#[derive(Default)]
/// This pane edits the style of the selected building.
pub struct GrammarPane {
    shows_values: bool,
    /// The value that is being typed, its text, and the adjustments that this gave.
    draft: Option<(usize, String, Adjustments)>,
}

/// An event is input to the pane of the style.
#[derive(Clone)]
pub enum Event {
    Style(&'static str),
    ShowValues(bool),
    Switch(u32),
    Typed(usize, String),
    /// Shows this step of the derivation, which is for the pages to do.
    ShowStep(usize),
}

fn amount(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").parse().ok().filter(|amount| (0.0..1e6).contains(amount))
}

impl GrammarPane {
    pub fn update(
        &mut self,
        event: Event,
        style: Option<&Style>,
        document: &mut BuildingsDocument,
    ) {
        match event {
            // The other adjustments were for the old style.
            Event::Style(name) => document.edit(None, |building| {
                if building.adjustments.style.as_deref().unwrap_or(ROWHOUSE) != name {
                    building.adjustments =
                        Adjustments { style: Some(name.to_owned()), ..Adjustments::default() };
                }
            }),
            Event::ShowStep(_) => {}
            Event::ShowValues(shows_values) => self.shows_values = shows_values,
            Event::Switch(number) => document.edit(None, |building| {
                let off = &mut building.adjustments.off;
                if !off.remove(&number) {
                    off.insert(number);
                }
            }),
            Event::Typed(index, text) => {
                let value = style.and_then(|style| style.grammar.values.get(index));
                let Some(Value { name, amount: usual, .. }) = value else { return };
                document.edit(Some(name), |building| {
                    let values = &mut building.adjustments.values;
                    let own = amount(&text).filter(|amount| (amount - usual).abs() > 0.005);
                    values.remove(name);
                    values.extend(own.map(|amount| (name.clone(), amount)));
                    self.draft = Some((index, text, building.adjustments.clone()));
                });
            }
        }
    }

    pub fn view<'a>(&'a self, workspace: &'a BuildingsWorkspace) -> Element<'a, Event> {
        let Some(building) = workspace.building() else { return space().into() };
        let is_chosen =
            |name: &str| workspace.style.as_ref().is_some_and(|style| style.name == name);
        let style = |(name, words): (&'static str, &str)| {
            (words.to_owned(), is_chosen(name), Event::Style(name))
        };
        let styles = Choices::new(STYLES.into_iter().zip(STYLE_WORDS).map(style)).segments();
        let top = column![heading("Style"), styles].spacing(6).padding([12, 14]);
        let Some(grammar) = workspace.style.as_ref().map(|style| &*style.grammar) else {
            return top.into();
        };
        let has_rules = !grammar.rules.is_empty();
        let page = |(words, wanted): (&str, bool)| {
            (words.to_owned(), wanted == self.shows_values, Event::ShowValues(wanted))
        };
        let pages = has_rules
            .then(|| Choices::new([("Rules", false), ("Thresholds", true)].map(page)).segments());
        let list = match self.shows_values || !has_rules {
            true => self.values(grammar, &building.adjustments),
            false => rules(workspace, grammar, &building.adjustments),
        };
        let remark =
            label("Changes here hold for this building, and are saved with it.", SMALL, Ink::Muted);
        column![top.push(pages).push(remark), scrolled(list.padding([0, 14]))].into()
    }

    fn values<'a>(&self, grammar: &'a Grammar, adjustments: &Adjustments) -> Column<'a, Event> {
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
                .on_input(move |text| Event::Typed(index, text));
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
fn rules<'a>(
    workspace: &'a BuildingsWorkspace,
    grammar: &'a Grammar,
    adjustments: &Adjustments,
) -> Column<'a, Event> {
    let applied = workspace.estimate().map(|estimate| estimate.numbers()).unwrap_or_default();
    let mut list = column![label("The shown layout did not use the grey ones.", SMALL, Ink::Muted)];
    for phase in grammar.rules.chunk_by(|a, b| a.phase == b.phase) {
        list = list.push(row![heading(&phase[0].phase)].padding([5, 0]));
        for rule in phase {
            let (is_on, step) = (
                !adjustments.off.contains(&rule.number),
                applied.iter().position(|&number| number == rule.number),
            );
            let switch = tick_box(is_on, Event::Switch(rule.number));
            let words = label(
                format!("{}  {}", rule.number, rule.name),
                SMALL,
                if step.is_some() { Ink::Text } else { Ink::Muted },
            );
            let look = if step.is_some() && step == workspace.pages.step() {
                Look::Tinted(Hue::Blue)
            } else {
                Look::Bare
            };
            let name =
                button(words, look).padding([3, 4]).on_press_maybe(step.map(Event::ShowStep));
            list = list.push(
                row![switch, tipped(name, &rule.note, String::new())].spacing(2).align_y(Center),
            );
        }
    }
    list
}
