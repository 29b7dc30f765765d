//! This module shows the names that the loaded floor plans use, and which labels stand for them.

use iced::Element;
use iced::widget::text::Wrapping;
use iced::widget::{Column, Row, row};

use super::Scene;
use crate::base::words::{self, spoken, thousands};
use crate::editor::action::Action;
use crate::editor::document::Change;
use crate::editor::style::Look;
use crate::editor::widget::controls::{BODY, CONTROL, SMALL, label, pill, plain, pressable};
use crate::picture::{Hue, Ink};
use crate::plan::label_key;
use crate::review::RoomName;

/// Rarer names than so many are typed.
const MOST_SHOWN: usize = 40;

/// Returns the names of the loaded plans' rooms, the commonest first.
pub fn used(scene: Scene<'_>) -> &[RoomName] {
    scene.evaluation.outcome().map_or(&[], |outcome| &outcome.plans.names)
}

/// Lists the labels to choose from: those with a line, and then the names that none of those takes in.
pub fn labels(scene: Scene<'_>) -> Vec<String> {
    let file = scene.document.file();
    let mut labels = Vec::from_iter(file.labels.iter().map(|line| line.word.clone()));
    let taken = Vec::from_iter(labels.iter().flat_map(|label| file.naming().names(label)));
    match &file.style {
        Some(style) => labels.splice(0..0, style.grammar.words()).for_each(drop),
        None => labels.extend(
            used(scene)
                .iter()
                .filter(|name| !name.key.is_empty() && !taken.contains(&name.key))
                .take(MOST_SHOWN)
                .map(|name| name.word.clone()),
        ),
    }
    let mut seen = rustc_hash::FxHashSet::default();
    labels.retain(|label| seen.insert(label_key(label)));
    labels
}

fn shown(name: &RoomName) -> String {
    CONTROL
        .fit(&if name.word.is_empty() { "(no name)".to_owned() } else { spoken(&name.word) }, 150.0)
}

/// Makes a switch for each name, which says whether the label stands for it.
pub fn switches<'a>(scene: Scene<'a>, word: &str) -> Element<'a, Action> {
    let (own, taken) = (label_key(word), scene.document.file().naming().names(word));
    let switch = |name: &RoomName| {
        let look = if taken.contains(&name.key) { Look::Tinted(Hue::Blue) } else { Look::Outlined };
        let words = plain(format!("{} {}", shown(name), thousands(name.rooms)), SMALL)
            .wrapping(Wrapping::None);
        let change = (name.key != own)
            .then(|| Action::from(Change::SwitchName(word.to_owned(), spoken(&name.word))));
        pressable(pill(words, look).padding([2, 8]), change.unwrap_or(Action::NOTHING))
    };
    Row::with_children(used(scene).iter().take(MOST_SHOWN).map(switch))
        .spacing(4)
        .wrap()
        .vertical_spacing(4)
        .into()
}

pub fn table(scene: Scene<'_>) -> Element<'_, Action> {
    let file = scene.document.file();
    let lines = Vec::from_iter(
        file.labels.iter().map(|line| (spoken(&line.word), file.naming().names(&line.word))),
    );
    let line = |name: &RoomName| {
        let labels = words::list(
            lines.iter().filter(|(_, names)| names.contains(&name.key)).map(|(word, _)| word),
            "and",
        );
        let meaning =
            (!labels.is_empty()).then(|| label(format!("counts as {labels}"), BODY, Ink::KEPT));
        row![
            label(shown(name), BODY, Ink::Text).width(160),
            label(words::counted(name.rooms, "room"), BODY, Ink::Muted).width(110),
            meaning
        ]
        .into()
    };
    let advice = label(
        "To let a label stand for a name, select a room with that label in a rule.",
        SMALL,
        Ink::Muted,
    );
    Column::new()
        .push(advice)
        .extend(used(scene).iter().take(5 * MOST_SHOWN).map(line))
        .spacing(3)
        .into()
}
