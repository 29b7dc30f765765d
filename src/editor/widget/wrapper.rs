//! This module has a widget that adds a behaviour to its content, and leaves all else to the
//! content.

use std::marker::PhantomData;

use iced::advanced::widget::{Operation, Tree, tree};
use iced::advanced::{Clipboard, Layout, Shell, Widget, layout, mouse, overlay, renderer};
use iced::{Element, Event, Length, Rectangle, Renderer, Size, Theme, Vector};

/// A behaviour is what a wrapper adds to its content.
pub trait Behaviour<M> {
    type State: Default + 'static;

    /// Sees each event, and calls [`Content::update`] if the content is to see it too.
    fn update(&self, state: &mut Self::State, event: &Event, content: Content<'_, '_, '_, M>);

    /// Returns whether the operation goes on into the content.
    fn operate(
        &self,
        _state: &mut Self::State,
        _bounds: Rectangle,
        _operation: &mut dyn Operation,
    ) -> bool {
        true
    }

    fn draw_over(
        &self,
        _state: &Self::State,
        _bounds: Rectangle,
        _renderer: &mut Renderer,
        _theme: &Theme,
    ) {
    }

    fn interaction(&self, _state: &Self::State, _is_over: bool) -> Option<mouse::Interaction> {
        None
    }
}

/// This is the content of a wrapper during one event.
pub struct Content<'a, 'e, 's, M> {
    pub shell: &'a mut Shell<'s, M>,
    pub cursor: mouse::Cursor,
    pub layout: Layout<'a>,
    element: &'a mut Element<'e, M>,
    tree: &'a mut Tree,
    renderer: &'a Renderer,
    clipboard: &'a mut dyn Clipboard,
    viewport: &'a Rectangle,
}

impl<M> Content<'_, '_, '_, M> {
    pub fn update(&mut self, event: &Event) {
        let Self { shell, cursor, layout, element, tree, renderer, clipboard, viewport } = self;
        element
            .as_widget_mut()
            .update(tree, event, *layout, *cursor, renderer, *clipboard, shell, viewport);
    }

    /// Like [`Self::update`], with each message of the content changed on its way out.
    pub fn update_mapping(&mut self, event: &Event, map: impl Fn(M) -> M) {
        let Self { shell, cursor, layout, element, tree, renderer, clipboard, viewport } = self;
        let mut messages = Vec::new();
        let mut own = Shell::new(&mut messages);
        element
            .as_widget_mut()
            .update(tree, event, *layout, *cursor, renderer, *clipboard, &mut own, viewport);
        shell.merge(own, map);
    }

    pub fn operate(&mut self, operation: &mut dyn Operation) {
        self.element.as_widget_mut().operate(self.tree, self.layout, self.renderer, operation);
    }
}

pub fn wrap<'a, M: 'a>(
    content: impl Into<Element<'a, M>>,
    behaviour: impl Behaviour<M> + 'a,
) -> Element<'a, M> {
    Element::new(Wrapper { content: content.into(), behaviour })
}

/// This widget joins a behaviour to its content.
struct Wrapper<'a, M, B> {
    content: Element<'a, M>,
    behaviour: B,
}

impl<M, B: Behaviour<M>> Widget<M, Theme, Renderer> for Wrapper<'_, M, B> {
    fn tag(&self) -> tree::Tag {
        // The toolkit hands on a tree whose tag is equal, and `()` is the tag of every widget
        // that keeps no state. So the tag is of a type that only wrappers have.
        struct Wrapped<State>(PhantomData<State>);
        tree::Tag::of::<Wrapped<B::State>>()
    }

    fn state(&self) -> tree::State {
        tree::State::new(B::State::default())
    }

    fn children(&self) -> Vec<Tree> {
        vec![Tree::new(&self.content)]
    }

    fn diff(&self, tree: &mut Tree) {
        tree.diff_children(std::slice::from_ref(&self.content));
    }

    fn size(&self) -> Size<Length> {
        self.content.as_widget().size()
    }

    fn layout(
        &mut self,
        tree: &mut Tree,
        renderer: &Renderer,
        limits: &layout::Limits,
    ) -> layout::Node {
        self.content.as_widget_mut().layout(&mut tree.children[0], renderer, limits)
    }

    fn operate(
        &mut self,
        tree: &mut Tree,
        layout: Layout<'_>,
        renderer: &Renderer,
        operation: &mut dyn Operation,
    ) {
        if self.behaviour.operate(tree.state.downcast_mut(), layout.bounds(), operation) {
            self.content.as_widget_mut().operate(
                &mut tree.children[0],
                layout,
                renderer,
                operation,
            );
        }
    }

    fn update(
        &mut self,
        tree: &mut Tree,
        event: &Event,
        layout: Layout<'_>,
        cursor: mouse::Cursor,
        renderer: &Renderer,
        clipboard: &mut dyn Clipboard,
        shell: &mut Shell<'_, M>,
        viewport: &Rectangle,
    ) {
        let (state, tree, element) =
            (tree.state.downcast_mut(), &mut tree.children[0], &mut self.content);
        self.behaviour.update(
            state,
            event,
            Content { shell, cursor, layout, element, tree, renderer, clipboard, viewport },
        );
    }

    fn draw(
        &self,
        tree: &Tree,
        renderer: &mut Renderer,
        theme: &Theme,
        style: &renderer::Style,
        layout: Layout<'_>,
        cursor: mouse::Cursor,
        viewport: &Rectangle,
    ) {
        self.content.as_widget().draw(
            &tree.children[0],
            renderer,
            theme,
            style,
            layout,
            cursor,
            viewport,
        );
        if layout.bounds().intersects(viewport) {
            self.behaviour.draw_over(tree.state.downcast_ref(), layout.bounds(), renderer, theme);
        }
    }

    fn mouse_interaction(
        &self,
        tree: &Tree,
        layout: Layout<'_>,
        cursor: mouse::Cursor,
        viewport: &Rectangle,
        renderer: &Renderer,
    ) -> mouse::Interaction {
        let own =
            self.behaviour.interaction(tree.state.downcast_ref(), cursor.is_over(layout.bounds()));
        own.unwrap_or_else(|| {
            self.content.as_widget().mouse_interaction(
                &tree.children[0],
                layout,
                cursor,
                viewport,
                renderer,
            )
        })
    }

    fn overlay<'b>(
        &'b mut self,
        tree: &'b mut Tree,
        layout: Layout<'b>,
        renderer: &Renderer,
        viewport: &Rectangle,
        translation: Vector,
    ) -> Option<overlay::Element<'b, M, Theme, Renderer>> {
        self.content.as_widget_mut().overlay(
            &mut tree.children[0],
            layout,
            renderer,
            viewport,
            translation,
        )
    }
}
