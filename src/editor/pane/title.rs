//! This module shows the rule's name, kind and note above the drawing, with the zoom.

use iced::widget::{column, container, row, space};
use iced::{Center, Element, Fill, Padding};

use super::Scene;
use crate::base::words::spoken;
use crate::editor::action::Action;
use crate::editor::action::Topic;
use crate::editor::command::{Command, RuleCommand};
use crate::editor::common::{dropdown, menu_button, zoom_tools};
use crate::editor::document::Entry;
use crate::editor::id;
use crate::editor::style::{self, Look};
use crate::editor::widget::Keys;
use crate::editor::widget::controls::{
    BODY, CONTROL, SMALL, label, pill, plain, pressable, sign, tipped,
};
use crate::picture::{Hue, Ink, Type, symbol};
use crate::plan::Quantity;
use crate::rule::{Kind, Rule};

const NAME: Type = Type::bold(20.0);
const ROOM_FOR_TOOLS: f32 = 330.0;
const ROOM_FOR_WEIGHT: f32 = 160.0;

pub fn per_words(per: Option<Quantity>) -> String {
    match per {
        None => "once".to_owned(),
        Some(Quantity::Items(item)) => format!("per {}", item.word()),
        Some(quantity) => format!("per {}", spoken(quantity.word())),
    }
}

pub fn view(scene: Scene<'_>, zoom: f32, width: f32) -> Element<'_, Action> {
    let Some(rule) = scene.document.rule() else { return space().height(40).into() };
    let typed = scene
        .draft
        .filter(|draft| draft.entry == Entry::Name)
        .map_or(&rule.name, |draft| &draft.text);
    let name = scene
        .input(Entry::Name, "Name", Ink::Text, true)
        .id(id::NAME)
        .size(NAME.size)
        .font(style::font(NAME.weight));
    let room =
        width - ROOM_FOR_TOOLS - if rule.kind.is_preference() { ROOM_FOR_WEIGHT } else { 0.0 };
    let name = container(Keys::around_field(|_| None).on(name.padding([1, 7])))
        .width((NAME.width(typed).max(60.0) + 22.0).min(room.max(60.0)).round());

    let note = scene
        .input(Entry::Note, "Add a note: why does this rule matter?", Ink::Muted, true)
        .id(id::NOTE);
    let note = Keys::around_field(|_| None).on(note.padding([2, 7]));
    let below = scene
        .problem(&[Entry::Name, Entry::Weight, Entry::Group])
        .map_or(note, |problem| container(problem).padding([2.65, 7.0]).width(Fill).into());

    let group = rule.group.as_ref().map(|group| {
        let typed = scene
            .draft
            .filter(|draft| draft.entry == Entry::Group)
            .map_or(group, |draft| &draft.text);
        let field =
            scene.input(Entry::Group, "Group", Ink::SELECTED, true).id(id::GROUP).padding([2, 7]);
        let field = container(Keys::around_field(|_| None).on(field))
            .width((BODY.width(typed) + 20.0).clamp(64.0, 220.0).round());
        row![label("group", SMALL, Ink::Muted), field].align_y(Center)
    });
    // The note comes first, so that its field stays the same one when a group is added.
    let below = row![below, group].spacing(8);
    let weight = rule.kind.is_preference().then(|| {
        let points = scene.input(Entry::Weight, "1", Ink::Text, false).padding([3, 6]).width(54);
        let per = dropdown(CONTROL.fit(&per_words(rule.weight.per), 90.0), Look::Bare, Topic::Per);
        row![Keys::around_field(|_| None).on(points), per].spacing(2).align_y(Center)
    });
    let named = row![name, tags(rule), weight].spacing(4).align_y(Center).width(Fill);
    let first = row![named, zoom_tools(zoom)].spacing(8).align_y(Center);
    column![first, below].padding(Padding::new(12.0).left(20).bottom(0)).into()
}

fn tags<'a>(rule: &Rule) -> Element<'a, Action> {
    let hue = match rule.kind {
        Kind::Prune => Hue::Orange,
        Kind::Require => Hue::Green,
        Kind::Match => Hue::Slate,
        Kind::Generate => Hue::Violet,
        Kind::Prefer => Hue::Teal,
        Kind::Avoid => Hue::Magenta,
    };
    let tip = |content: Element<'a, Action>, command: RuleCommand| {
        tipped(content, Command::Rule(command).name(), Command::Rule(command).shortcut())
    };
    let kind = row![plain(rule.kind.word(), CONTROL), sign(symbol::DOWN, Ink::Solid(hue))]
        .spacing(2)
        .align_y(Center);
    let kind =
        tip(menu_button(pill(kind, Look::Tinted(hue)), Topic::Kind), RuleCommand::ChooseKind);
    let off =
        pressable(pill(plain("off", CONTROL), Look::Outlined), Action::from(RuleCommand::Switch));
    row![kind, rule.off.then(|| tip(off, RuleCommand::Switch))].spacing(6).into()
}
