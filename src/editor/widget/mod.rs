//! This module has widgets that iced does not have. They know nothing of rules.

mod anchor;
mod camera;
pub mod controls;
mod keys;
mod pointer;
mod reveal;
mod scroller;
mod select_text;
mod sheet;
mod shown;
mod wrapper;

pub use anchor::anchored;
pub use camera::Camera;
pub use keys::Keys;
pub use pointer::{Input, Pointer};
pub use reveal::reveal_focus;
pub use scroller::Scroller;
pub use select_text::select_focused_text;
pub use sheet::{Layer, Sheet};
pub use shown::once_shown;

use crate::picture::{Frame, frame};

fn frame_of(area: iced::Rectangle) -> Frame {
    frame(area.x, area.y, area.width, area.height)
}

fn rectangle_of(area: Frame) -> iced::Rectangle {
    iced::Rectangle { x: area.min.x, y: area.min.y, width: area.width(), height: area.height() }
}
