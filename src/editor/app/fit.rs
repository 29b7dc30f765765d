//! This module fits the window to its monitor.

use iced::{Size, Task, window};

use super::Message;
use crate::editor::action::Action;
use crate::editor::common::Sizes;

pub const SMALLEST: Size =
    Size::new(Sizes::SMALLEST_WINDOW[0] as f32, Sizes::SMALLEST_WINDOW[1] as f32);

/// The height left for a title bar and the desktop's panel, in the desktop's own units.
const DECORATION: f32 = 72.0;

/// Asks for the size of the monitor that the window is on.
pub fn measure() -> Task<Message> {
    window::oldest()
        .and_then(|id| window::monitor_size(id).map(move |size| Message::Monitor(id, size)))
}

/// The zoom at which the smallest window fits the monitor, and the resizing that goes with it.
///
/// The toolkit gives and takes sizes at the zoom of the moment, which is `zoom` for the monitor.
pub fn to_monitor(id: window::Id, monitor: Size, zoom: f32, wanted: Size) -> (f32, Task<Message>) {
    let monitor = monitor * zoom;
    let (width, height) = (monitor.width, monitor.height - DECORATION);
    let fitting = (width / SMALLEST.width).min(height / SMALLEST.height).clamp(0.4, 1.0);
    // Windows lets a window reach under its task bar, where other desktops shrink it.
    if cfg!(windows) && fitting == 1.0 && zoom == 1.0 && wanted.height + DECORATION / 4.0 > height {
        return (zoom, window::maximize(id, true));
    }
    // The remembered size may be that of a larger monitor.
    let room = if fitting < 1.0 { Size::new(width, height) * fitting.recip() } else { monitor };
    if fitting == zoom && wanted.min(room) == wanted {
        return (zoom, Task::none());
    }
    let resize =
        window::set_min_size(id, Some(SMALLEST)).chain(window::resize(id, wanted.min(room)));
    // By the time that a message has gone round, the toolkit has taken up the new zoom.
    (fitting, Task::done(Message::Action(Action::NOTHING)).chain(measure().discard()).chain(resize))
}
