//! This module lets fields be declared in a form.

use iced::widget::{container, row};
use iced::{Center, Element, Fill};

use super::Scene;
use crate::editor::action::Action;
use crate::editor::document::{Change, Entry};
use crate::editor::id;
use crate::editor::style::Look;
use crate::editor::widget::Keys;
use crate::editor::widget::controls::{SMALL, label, pressable, tipped, worded};
use crate::picture::Ink;
use crate::plan::{Declaration, MOST_FIELDS};

pub fn view(scene: Scene<'_>) -> Vec<Element<'_, Action>> {
    let declared = scene.document.file().trays.declarations();
    let line = |(at, declaration): (usize, &Declaration)| {
        let [name, choices] = [Entry::FieldName(at), Entry::FieldChoices(at)];
        let input = scene.input(name, "name", Ink::Text, false).width(96);
        let input = if at + 1 == declared.len() { input.id(id::NEWEST_FIELD) } else { input };
        let values: Element<'_, Action> = match declaration.choices.is_empty() {
            true => {
                container(label("a number", SMALL, Ink::Muted)).padding([0, 8]).width(Fill).into()
            }
            false => scene.field(choices, "sea, garden, none"),
        };
        let remove = pressable(
            worded("×", Look::Bare).padding([3, 7]),
            Action::from(Change::Field(at, None)),
        );
        let line = row![
            Keys::around_field(|_| None).on(input),
            values,
            tipped(remove, "Remove this field", String::new())
        ];
        scene.checked(&[name, choices], line.spacing(5).align_y(Center))
    };
    let add = |words: String, declaration: Declaration| {
        let actions = vec![
            Change::Field(usize::MAX, Some(declaration)).into(),
            Action::Focus(id::NEWEST_FIELD),
        ];
        pressable(
            worded(words, Look::Link).padding([3, 6]),
            (declared.len() < MOST_FIELDS).then_some(Action::Several(actions)),
        )
    };
    let fresh = |name: &str, values: &[&str]| {
        let names = [name.to_owned()]
            .into_iter()
            .chain((2..=MOST_FIELDS).map(|number| format!("{name}_{number}")));
        let mut declarations = names.map(|name| Declaration::new(&name, values));
        declarations
            .find(|new| new.check(&declared).is_ok())
            .unwrap_or(Declaration::new(name, values))
    };
    let new = row![
        add("+ A choice".to_owned(), fresh("view", &["sea", "garden", "none"])),
        add("+ A number".to_owned(), fresh("cost", &[])),
    ];
    let unread =
        scene.evaluation.outcome().into_iter().flat_map(|outcome| &outcome.plans.library.unread);
    let unread = unread.filter(|column| column.check(&declared).is_ok());
    let columns =
        unread.map(|column| add(format!("+ The plans' column “{}”", column.name), column.clone()));
    declared.iter().enumerate().map(line).chain([new.spacing(6).into()]).chain(columns).collect()
}
