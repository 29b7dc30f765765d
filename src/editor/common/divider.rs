//! This module draws the lines between panes, and the panels at the sides.

use iced::mouse::Interaction;
use iced::widget::{Container, container, space};
use iced::{Element, Fill};

use super::sizes::Sizes;
use crate::editor::action::{Action, Divider};
use crate::editor::store::Settings;
use crate::editor::style;
use crate::editor::widget::Pointer;
use crate::editor::widget::controls::hairline;
use crate::picture::{Ink, Point};

/// Dividers are this thick, so that they are easy to take hold of. Only their edge is drawn.
const GRIP: f32 = 5.0;

pub fn drag(divider: Divider, to: Point, settings: &mut Settings) {
    let sizes = Sizes::new(settings);
    let [from_left, from_right, from_foot] =
        [to.x, sizes.window.width - to.x, sizes.window.height - to.y]
            .map(|distance| (distance - GRIP / 2.0) as u16);
    match divider {
        Divider::Rules => settings.left_pane = from_left,
        Divider::Inspector => settings.right_pane = from_right,
        Divider::Plans => settings.lower_pane = Some(from_foot),
        Divider::Buildings => settings.buildings_pane = Some(from_left),
        Divider::Sketch => {
            settings.sketch_pane = Some(from_left.saturating_sub(sizes.buildings as u16))
        }
        Divider::Grammar => settings.grammar_pane = Some(from_right),
    }
}

pub fn view<'a, M: From<Action> + 'a>(divider: Divider) -> Element<'a, M> {
    let line = container(space()).style(style::ground(Ink::Line)).width(1).height(Fill);
    let (grip, interaction) = match divider {
        Divider::Rules | Divider::Buildings | Divider::Sketch => {
            (container(line).align_left(GRIP), Interaction::ResizingHorizontally)
        }
        Divider::Inspector | Divider::Grammar => {
            (container(line).align_right(GRIP), Interaction::ResizingHorizontally)
        }
        Divider::Plans => {
            (container(hairline()).align_bottom(GRIP), Interaction::ResizingVertically)
        }
    };
    Pointer::new(move |input| Action::Drag(divider, input).into()).showing(interaction).on(grip)
}

pub fn panel<'a, M>(content: Element<'a, M>, width: f32) -> Container<'a, M> {
    container(content).width(width).height(Fill).style(style::ground(Ink::Panel))
}
