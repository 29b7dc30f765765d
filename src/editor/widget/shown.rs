//! This module sends a message when a widget has been laid out.

use iced::{Element, Event, window};

use super::wrapper::{self, Behaviour, Content};

/// Sends the message, if there is one, just before the content is next drawn.
pub fn once_shown<'a, M: Clone + 'a>(
    content: Element<'a, M>,
    message: Option<M>,
) -> Element<'a, M> {
    wrapper::wrap(content, Shown(message))
}

/// This behaviour sends its message once the widget has been laid out.
struct Shown<M>(Option<M>);

impl<M: Clone> Behaviour<M> for Shown<M> {
    type State = ();

    fn update(&self, (): &mut (), event: &Event, mut content: Content<'_, '_, '_, M>) {
        content.update(event);
        if let (Some(message), Event::Window(window::Event::RedrawRequested(_))) = (&self.0, event)
        {
            content.shell.publish(message.clone());
        }
    }
}
