//! This module shows the settings of a room, and of the row that `along` picks.

use iced::Element;
use iced::widget::column;

use super::{Event, Inspector, reform};
use crate::base::words::spoken;
use crate::editor::action::Action;
use crate::editor::document::Entry;
use crate::editor::id;
use crate::editor::pane::Scene;
use crate::editor::pane::names::{self, labels};
use crate::editor::style::Look;
use crate::editor::widget::controls::{CONTROL, Choices, SMALL, label, pressable, titled, worded};
use crate::picture::Ink;
use crate::plan::Row;
use crate::review::label_warning;
use crate::rule::{Form, Pattern, Storeys};

const WIDEST_NAME: f32 = 100.0;
/// Further labels are typed.
const MOST_BUTTONS: usize = 15;

fn option(label: &str, is_chosen: bool, form: Form) -> (String, bool, Action) {
    (CONTROL.fit(&spoken(label), WIDEST_NAME), is_chosen, reform(form))
}

impl Inspector {
    pub(super) fn room<'a>(&self, scene: Scene<'a>, pattern: &Pattern) -> Vec<Element<'a, Event>> {
        let mut labels = labels(scene);
        labels.truncate(if scene.document.file().has_floors() { MOST_BUTTONS } else { usize::MAX });
        labels.extend(pattern.label.clone().filter(|own| !labels.contains(own)));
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
        let fields = self.fields(scene, pattern);
        let of_floors = scene
            .document
            .file()
            .has_floors()
            .then(|| [self.naming(scene, pattern), storeys(scene, pattern).map(Event::Action)]);
        [names].into_iter().chain(of_floors.into_iter().flatten()).chain(fields).collect()
    }

    /// Lets any label be typed, and says which names of the loaded plans it stands for.
    fn naming<'a>(&self, scene: Scene<'a>, pattern: &Pattern) -> Element<'a, Event> {
        let typed = scene
            .checked(&[Entry::Label], scene.field(Entry::Label, "Or type a label"))
            .map(Event::Action);
        let Some(own) = pattern.label.as_deref() else { return typed };
        let warning = label_warning(scene.document.file(), own, names::used(scene))
            .filter(|_| scene.evaluation.outcome().is_some());
        let is_open = self.shows_names || warning.is_some();
        let words = format!(
            "Names that count as {} {}",
            CONTROL.fit(&spoken(own), 80.0),
            if is_open { "↑" } else { "↓" }
        );
        column![
            typed,
            warning.map(|warning| label(warning.replace('`', ""), SMALL, Ink::WRONG)),
            pressable(worded(words, Look::Link).padding([2, 0]), Event::ToggleNames),
            is_open.then(|| names::switches(scene, own).map(Event::Action)),
        ]
        .spacing(5)
        .into()
    }
}

fn storeys<'a>(scene: Scene<'a>, pattern: &Pattern) -> Element<'a, Action> {
    let usual = [
        ("any", Storeys::ANY),
        ("below", Storeys { low: None, high: Some(-1) }),
        ("ground", Storeys::only(0)),
        ("upper", Storeys { low: Some(1), high: None }),
    ];
    let option = |(words, storeys): (&str, Storeys)| {
        (words.to_owned(), storeys == pattern.storeys, reform(Form::Item(pattern.on(storeys))))
    };
    let typed = (pattern.storeys != Storeys::ANY
        || scene.draft.is_some_and(|draft| draft.entry == Entry::Storeys))
    .then(|| scene.checked(&[Entry::Storeys], scene.field(Entry::Storeys, "2, or 1..3")));
    titled("Storey", column![Choices::new(usual.map(option)).segments(), typed].spacing(5))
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
