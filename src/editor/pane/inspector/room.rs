//! This module shows the settings of a room, and of the row that `along` picks.

use iced::Element;

use super::{Event, Inspector, field, reform};
use crate::base::words::spoken;
use crate::editor::action::Action;
use crate::editor::id;
use crate::editor::pane::Scene;
use crate::editor::widget::controls::{CONTROL, Choices, titled};
use crate::plan::{Field, Row};
use crate::rule::{Form, Pattern};

const WIDEST_NAME: f32 = 100.0;

fn labels(scene: Scene<'_>) -> Vec<String> {
    scene.document.file().style.iter().flat_map(|style| style.grammar.words()).collect()
}

fn option(label: &str, is_chosen: bool, form: Form) -> (String, bool, Action) {
    (CONTROL.fit(&spoken(label), WIDEST_NAME), is_chosen, reform(form))
}

impl Inspector {
    pub(super) fn room<'a>(&self, scene: Scene<'a>, pattern: &Pattern) -> Vec<Element<'a, Event>> {
        let labels = labels(scene);
        let named = |label: Option<&str>| {
            option(
                label.unwrap_or("any"),
                label == pattern.label.as_deref(),
                Form::Item(pattern.labelled(label)),
            )
        };
        let names =
            [None].into_iter().chain(labels.iter().map(|label| Some(label.as_str()))).map(named);
        let names =
            Choices::new(names).columns(2).id(Some(id::INSPECTOR)).segments().map(Event::Action);
        let fields = scene.document.file().schema().fields.iter().map(|&field| match field {
            Field::Measure(measure) => self.length(scene, pattern, measure),
            Field::Feature(feature) => field::feature(pattern, feature, true),
        });
        [names].into_iter().chain(fields).collect()
    }
}

pub fn along<'a>(scene: Scene<'a>, now: &Row) -> Vec<Element<'a, Action>> {
    let labels = labels(scene);
    let usual = labels.iter().find(|label| *label == "hall").or(labels.first());
    let anchor = now.label().or(usual.map(String::as_str)).unwrap_or_default();
    let row = |row: Row| {
        let words = format!("{}{}", row.keyword(), if row.label().is_some() { "…" } else { "" });
        (words, row == *now, reform(Form::Along(row)))
    };
    let rows = Choices::new(Row::all(anchor).map(row)).columns(2).id(Some(id::INSPECTOR));
    let mut settings = vec![titled("Which row", rows.segments())];
    if let Row::Beyond(side, anchor) = now {
        let named = |label: &String| {
            option(label, label == anchor, Form::Along(Row::Beyond(*side, label.clone())))
        };
        settings.push(titled(
            "Of which room",
            Choices::new(labels.iter().map(named)).columns(2).segments(),
        ));
    }
    settings
}
