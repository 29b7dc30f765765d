//! This module reports the mouse for any widget: presses, drags that may leave it, and the wheel.

use iced::advanced::mouse::{Click, click};
use iced::keyboard::{self, Modifiers};
use iced::mouse::{self, Button, Interaction, ScrollDelta};
use iced::{Element, Event, window};

use super::frame_of;
use super::wrapper::{self, Behaviour, Content};
use crate::picture::{Frame, Point, Vector, point, vector};

const PIXELS_PER_NOTCH: f32 = 60.0;

/// This is something that the mouse has done. Points are in the window's coordinates, so the widget
/// must not be in a scrollable.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Input {
    /// The widget is not where its owner thinks.
    Placed(Frame),
    Pressed {
        at: Point,
        button: Button,
        modifiers: Modifiers,
        is_double: bool,
    },
    /// Over the widget, or anywhere while a press on it lasts.
    Moved {
        at: Point,
        modifiers: Modifiers,
    },
    Released {
        at: Point,
        modifiers: Modifiers,
    },
    Left,
    Scrolled {
        at: Point,
        by: Vector,
        modifiers: Modifiers,
    },
}

/// This behaviour reports the mouse over a widget.
pub struct Pointer<'a, M> {
    report: Box<dyn Fn(Input) -> M + 'a>,
    known_place: Option<Frame>,
    interaction: Option<Interaction>,
}

/// This is what a widget remembers of the mouse between events.
#[derive(Default)]
pub struct Tracking {
    modifiers: Modifiers,
    held: Option<Button>,
    at: Option<Point>,
    is_over: bool,
    last_click: Option<Click>,
}

impl<'a, M: 'a> Pointer<'a, M> {
    pub fn new(report: impl Fn(Input) -> M + 'a) -> Self {
        Self { report: Box::new(report), known_place: None, interaction: None }
    }

    /// Asks for [`Input::Placed`] whenever the widget is elsewhere.
    pub fn placed(self, known: Frame) -> Self {
        Self { known_place: Some(known), ..self }
    }

    pub fn showing(self, interaction: Interaction) -> Self {
        Self { interaction: Some(interaction), ..self }
    }

    pub fn on(self, content: impl Into<Element<'a, M>>) -> Element<'a, M> {
        wrapper::wrap(content, self)
    }
}

impl<M> Behaviour<M> for Pointer<'_, M> {
    type State = Tracking;

    fn update(&self, tracking: &mut Tracking, event: &Event, mut content: Content<'_, '_, '_, M>) {
        let bounds = content.layout.bounds();
        // After a slow frame, the cursor is already where the last of the waiting events leaves it.
        if let Event::Mouse(mouse::Event::CursorMoved { position }) = event {
            tracking.at = Some(point(position.x, position.y));
        }
        let at = tracking
            .at
            .or(content.cursor.land().position().map(|at| point(at.x, at.y)))
            .unwrap_or_default();
        let is_over = content.cursor.position().is_some() && frame_of(bounds).contains(at);
        let input = match event {
            Event::Window(window::Event::RedrawRequested(_)) => self
                .known_place
                .filter(|known| *known != frame_of(bounds))
                .map(|_| Input::Placed(frame_of(bounds))),
            Event::Keyboard(keyboard::Event::ModifiersChanged(modifiers)) => {
                tracking.modifiers = *modifiers;
                tracking.held.map(|_| Input::Moved { at, modifiers: *modifiers })
            }
            Event::Mouse(event) => tracking.follow(*event, at, is_over),
            _ => None,
        };
        if let Some(input) = input {
            content.shell.publish((self.report)(input));
        }
        content.update(event);
    }

    fn interaction(&self, tracking: &Tracking, is_over: bool) -> Option<Interaction> {
        self.interaction.filter(|_| is_over || tracking.held.is_some())
    }
}

impl Tracking {
    fn follow(&mut self, event: mouse::Event, at: Point, is_over: bool) -> Option<Input> {
        let modifiers = self.modifiers;
        let is_over = is_over && event != mouse::Event::CursorLeft;
        let was_over = std::mem::replace(&mut self.is_over, is_over);
        match event {
            mouse::Event::ButtonPressed(button) if is_over => {
                let click = Click::new(iced::Point::new(at.x, at.y), button, self.last_click);
                // The right button opens a menu, which takes the release.
                (self.last_click, self.held) =
                    (Some(click), Some(button).filter(|it| *it != Button::Right));
                Some(Input::Pressed {
                    at,
                    button,
                    modifiers,
                    is_double: click.kind() == click::Kind::Double,
                })
            }
            mouse::Event::ButtonReleased(button) if self.held == Some(button) => {
                self.held = None;
                Some(Input::Released { at, modifiers })
            }
            mouse::Event::CursorMoved { .. } if is_over || self.held.is_some() => {
                Some(Input::Moved { at, modifiers })
            }
            mouse::Event::WheelScrolled { delta } if is_over => {
                let by = match delta {
                    ScrollDelta::Lines { x, y } => vector(x, y) * PIXELS_PER_NOTCH,
                    ScrollDelta::Pixels { x, y } => vector(x, y),
                };
                Some(Input::Scrolled { at, by, modifiers })
            }
            _ => (was_over && !is_over && self.held.is_none()).then_some(Input::Left),
        }
    }
}
