//! This module draws the head of a group in the list.

use super::line::SWITCH_WIDTH;
use super::rows::Row;
use crate::editor::pane::Scene;
use crate::picture::{Align, Frame, Ink, Picture, Type, point, symbol};

const NAME: Type = Type::bold(12.0);
const COUNT: Type = Type::regular(11.5);

pub fn draw(picture: &mut Picture, row: &Row, area: Frame, is_hovered: bool, scene: Scene<'_>) {
    let (rules, card) = (&scene.document.file().rules[row.rules.clone()], area.inflate(-8.5, -1.5));
    if row.is_stop() && row.rules.contains(&scene.document.position()) {
        picture.card(card, 7.0, Ink::Card, Ink::SELECTED);
    } else {
        picture.fill(card, 7.0, if is_hovered { Ink::Line } else { Ink::Hover });
    }
    let (on, y) = (rules.iter().filter(|rule| !rule.off).count(), area.center().y);
    symbol::tick_box(picture, point(24.5, y.floor() + 0.5), on > 0);
    symbol::draw(
        picture,
        if row.is_stop() { symbol::RIGHT } else { symbol::DOWN },
        point(card.max.x - 13.0, y),
        Ink::Muted,
    );
    let count = if on == 0 || on == rules.len() {
        rules.len().to_string()
    } else {
        format!("{on} of {}", rules.len())
    };
    let count = picture.label(count, point(card.max.x - 25.0, y), Align::Right, COUNT, Ink::Muted);
    let (name, left) = (rules[0].group.as_deref().unwrap_or_default(), SWITCH_WIDTH + 4.0);
    picture.label(
        NAME.fit(name, count.min.x - left - 6.0),
        point(left, y),
        Align::Left,
        NAME,
        if on > 0 { Ink::Text } else { Ink::Muted },
    );
}
