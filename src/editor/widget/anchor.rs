//! This module tells a widget's messages where the widget is, so that a menu can open under it.

use iced::{Element, Event};

use super::wrapper::{self, Behaviour, Content};
use crate::picture::{Point, point};

/// Each message of the content goes through `place`, with the content's bottom left corner.
pub fn anchored<'a, M: 'a>(content: Element<'a, M>, place: fn(M, Point) -> M) -> Element<'a, M> {
    wrapper::wrap(content, Anchor(place))
}

/// This behaviour adds the widget's place to its messages.
struct Anchor<M>(fn(M, Point) -> M);

impl<M> Behaviour<M> for Anchor<M> {
    type State = ();

    fn update(&self, (): &mut (), event: &Event, mut content: Content<'_, '_, '_, M>) {
        let bounds = content.layout.bounds();
        content.update_mapping(event, |message| {
            self.0(message, point(bounds.x, bounds.y + bounds.height + 3.0))
        });
    }
}
