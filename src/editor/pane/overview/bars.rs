//! This module draws a bar for each rule: what it prunes alone, and what with others.

use iced::Element;

use super::Shown;
use crate::base::words::thousands;
use crate::editor::widget::Scroller;
use crate::editor::widget::controls::{self, SMALL, label};
use crate::picture::{Align, Hue, Ink, Picture, Type, frame, point};

pub const ROW: f32 = 54.0;

const NAME: Type = Type::medium(12.5);
const FIGURES: Type = Type::regular(11.5);

pub fn heading<'a, M: 'a>(shown: &Shown) -> Element<'a, M> {
    if shown.rules.is_empty() {
        return label("No rule prunes yet. Each one that does gets a bar here.", SMALL, Ink::Muted)
            .into();
    }
    controls::heading("What each rule prunes").into()
}

pub fn draw(picture: &mut Picture, shown: &Shown, scroller: &Scroller) {
    let (outcome, room) = (&shown.outcome, scroller.place.width() - 28.0);
    let length =
        |plans: usize| (room * plans as f32 / outcome.plans.library.len().max(1) as f32).ceil();
    for row in scroller.in_sight().filter(|&row| row < shown.rules.len()) {
        let (rule, top) = (shown.rules[row], scroller.top_of(row));
        let Some(verdict) = outcome.verdicts.rule(rule) else { continue };
        if rule == shown.selected {
            picture.fill(frame(0.0, top, room + 16.0, ROW - 2.0), 6.0, Ink::Tint(Hue::Blue));
        }
        let total = picture.label(
            thousands(verdict.prunes),
            point(8.0 + room, top + 11.0),
            Align::Right,
            NAME,
            Ink::Text,
        );
        picture.label(
            NAME.fit(&outcome.file.rules[rule].name, total.min.x - 18.0),
            point(8.0, top + 11.0),
            Align::Left,
            NAME,
            Ink::Text,
        );

        let bar = |plans: usize| frame(8.0, top + 22.0, length(plans), 9.0);
        picture.fill(frame(8.0, top + 22.0, room, 9.0), 0.0, Ink::Line);
        if verdict.prunes > 0 {
            picture.card(
                bar(verdict.prunes).inflate(0.0, -0.5),
                0.0,
                Ink::Tint(Hue::Orange),
                Ink::PRUNED,
            );

            picture.fill(bar(verdict.prunes_alone), 0.0, Ink::PRUNED);
        }

        let shared = Some(shown.overview.shared[rule])
            .filter(|&shared| shared > 0 && rule != shown.selected);
        let shared = shared
            .map(|shared| format!(" ({} with the selected rule)", thousands(shared)))
            .unwrap_or_default();
        let figures = format!(
            "{} alone, {} with others{shared}",
            thousands(verdict.prunes_alone),
            thousands(verdict.prunes - verdict.prunes_alone)
        );
        picture.label(
            FIGURES.fit(&figures, room),
            point(8.0, top + 41.0),
            Align::Left,
            FIGURES,
            Ink::Muted,
        );
    }
    scroller.draw(picture);
}
