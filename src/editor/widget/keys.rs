//! This module gives any widget a place in the Tab order, a focus ring, and keys by name.

use iced::advanced::widget::operation::Focusable;
use iced::advanced::widget::{Id, Operation};
use iced::advanced::{Renderer as _, renderer};
use iced::keyboard::key::{Named, Physical};
use iced::keyboard::{self, Key, Modifiers};
use iced::{Color, Element, Event, Rectangle, Renderer, Theme, border, mouse};

use super::wrapper::{self, Behaviour, Content};
use crate::editor::style;
use crate::picture::Ink;

/// A handler turns the name of a key into a message, if the key is its own.
type Handler<'a, M> = Box<dyn Fn(&str) -> Option<M> + 'a>;

/// This behaviour gives a widget the keyboard. Handlers get a key's name, such as `Ctrl+Shift+S`,
/// `Left` or `Space`.
pub struct Keys<'a, M> {
    role: Role,
    id: Option<Id>,
    first: Option<Handler<'a, M>>,
    last: Handler<'a, M>,
}

/// The role says how a widget takes part in the focus.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Control,
    /// Also takes the focus when it is clicked.
    Pane,
    Around,
    Root,
    Inert,
}

/// This says whether a widget has the focus, and whether to show that.
#[derive(Default)]
pub struct Focus {
    is_held: bool,
    /// The ring is for those who use the keyboard.
    uses_keys: bool,
}

impl<'a, M: 'a> Keys<'a, M> {
    fn new(role: Role, id: Option<&'static str>, last: impl Fn(&str) -> Option<M> + 'a) -> Self {
        Self { role, id: id.map(Id::new), first: None, last: Box::new(last) }
    }

    /// A stop for Tab, which handles keys while it has the focus.
    pub fn control(handler: impl Fn(&str) -> Option<M> + 'a) -> Self {
        Self::new(Role::Control, None, handler)
    }

    pub fn pane(id: &'static str, handler: impl Fn(&str) -> Option<M> + 'a) -> Self {
        Self::new(Role::Pane, Some(id), handler)
    }

    /// Handles the keys that a focused text field inside leaves. Only Tab gets further.
    pub fn around_field(handler: impl Fn(&str) -> Option<M> + 'a) -> Self {
        Self::new(Role::Around, None, handler)
    }

    /// Handles keys wherever the focus is: some before the content sees them, and what it leaves.
    pub fn root(
        first: impl Fn(&str) -> Option<M> + 'a,
        last: impl Fn(&str) -> Option<M> + 'a,
    ) -> Self {
        Self { first: Some(Box::new(first)), ..Self::new(Role::Root, None, last) }
    }

    /// While it is inert, the content has no keys and no place in the Tab order.
    pub fn inert(is_inert: bool) -> Self {
        Self::new(if is_inert { Role::Inert } else { Role::Root }, None, |_| None)
    }

    pub fn id(self, id: Option<&'static str>) -> Self {
        Self { id: id.map(Id::new), ..self }
    }

    pub fn on(self, content: impl Into<Element<'a, M>>) -> Element<'a, M> {
        wrapper::wrap(content, self)
    }
}

impl<M> Behaviour<M> for Keys<'_, M> {
    type State = Focus;

    fn update(&self, focus: &mut Focus, event: &Event, mut content: Content<'_, '_, '_, M>) {
        let was_shown = focus.is_shown();
        match event {
            Event::Mouse(mouse::Event::ButtonPressed(_)) => {
                let is_held =
                    self.role == Role::Pane && content.cursor.is_over(content.layout.bounds());
                *focus = Focus { is_held, uses_keys: false };
            }
            Event::Keyboard(
                keyboard::Event::KeyPressed { key, .. } | keyboard::Event::KeyReleased { key, .. },
            ) => {
                focus.uses_keys |= !matches!(
                    key,
                    Key::Named(Named::Shift | Named::Control | Named::Alt | Named::Super)
                );
            }
            _ => {}
        }
        if focus.is_shown() != was_shown {
            content.shell.request_redraw();
        }
        let Event::Keyboard(keyboard::Event::KeyPressed {
            key,
            modified_key,
            physical_key,
            modifiers,
            ..
        }) = event
        else {
            return content.update(event);
        };
        if self.role == Role::Inert || content.shell.is_event_captured() {
            return;
        }
        let name = name(key, modified_key, *physical_key, *modifiers);
        let mut message = self.first.as_ref().and_then(|first| first(&name));
        if message.is_none() {
            content.update(event);
            let listens = match self.role {
                _ if content.shell.is_event_captured() => false,
                Role::Around => holds_focus(&mut content),
                Role::Root => true,
                Role::Control | Role::Pane | Role::Inert => focus.is_held,
            };
            message = listens.then(|| (self.last)(&name)).flatten();
            if listens && self.role == Role::Around && !name.ends_with("Tab") {
                content.shell.capture_event();
            }
        }
        if let Some(message) = message {
            content.shell.publish(message);
            content.shell.capture_event();
        }
    }

    fn operate(&self, focus: &mut Focus, bounds: Rectangle, operation: &mut dyn Operation) -> bool {
        if matches!(self.role, Role::Control | Role::Pane) {
            operation.focusable(self.id.as_ref(), bounds, focus);
        }
        self.role != Role::Inert
    }

    fn draw_over(&self, focus: &Focus, bounds: Rectangle, renderer: &mut Renderer, theme: &Theme) {
        if focus.is_shown() {
            let (bounds, width) = if self.role == Role::Pane {
                (bounds.shrink(2.0), 1)
            } else {
                (bounds.expand(2.0), 2)
            };
            let border = border::rounded(style::RADIUS + 2.0)
                .width(width)
                .color(style::colour(Ink::SELECTED, theme));
            let ring = renderer::Quad { bounds, border, ..renderer::Quad::default() };
            renderer.with_layer(bounds.expand(1.0), |renderer| {
                renderer.fill_quad(ring, Color::TRANSPARENT)
            });
        }
    }
}

impl Focus {
    fn is_shown(&self) -> bool {
        self.is_held && self.uses_keys
    }
}

impl Focusable for Focus {
    fn is_focused(&self) -> bool {
        self.is_held
    }

    fn focus(&mut self) {
        self.is_held = true;
    }

    fn unfocus(&mut self) {
        self.is_held = false;
    }
}

fn holds_focus<M>(content: &mut Content<'_, '_, '_, M>) -> bool {
    struct Search(bool);

    impl Operation for Search {
        fn traverse(&mut self, operate: &mut dyn FnMut(&mut dyn Operation)) {
            operate(self);
        }

        fn focusable(&mut self, _: Option<&Id>, _: Rectangle, state: &mut dyn Focusable) {
            self.0 |= state.is_focused();
        }
    }

    let mut search = Search(false);
    content.operate(&mut search);
    search.0
}

/// `Ctrl` stands for the platform's command key. Letters are those of the Latin layout.
fn name(key: &Key, modified: &Key, physical: Physical, modifiers: Modifiers) -> String {
    let letter = key.to_latin(physical).filter(char::is_ascii_alphabetic);
    let (name, takes_shift) = match (letter, modified) {
        (Some(letter), _) => (letter.to_ascii_uppercase().to_string(), true),
        // Whether a sign needs Shift depends on the layout.
        (None, Key::Character(sign)) => (sign.to_string(), false),
        (None, Key::Named(Named::ContextMenu)) => ("Menu".to_owned(), true),
        (None, Key::Named(named)) => (format!("{named:?}").replace("Arrow", ""), true),
        (None, Key::Unidentified) => return String::new(),
    };
    let held = [
        (modifiers.command(), "Ctrl+"),
        (modifiers.alt(), "Alt+"),
        (modifiers.shift() && takes_shift, "Shift+"),
    ];
    held.into_iter()
        .filter_map(|(is_held, prefix)| is_held.then_some(prefix))
        .chain([name.as_str()])
        .collect()
}
