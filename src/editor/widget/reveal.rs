//! This module scrolls the focused control into sight.

use iced::advanced::widget::operation::scrollable::AbsoluteOffset;
use iced::advanced::widget::operation::{Focusable, Outcome, Scrollable};
use iced::advanced::widget::{Id, Operation, operate};
use iced::{Rectangle, Task, Vector};

/// Room for the label above a control.
const MARGIN: f32 = 28.0;

pub fn reveal_focus<T: Send + 'static>() -> Task<T> {
    operate(Find::default())
}

/// This operation finds the scrollable around the focused control. Scrollables are told apart by
/// the order in which they are met.
#[derive(Default)]
struct Find {
    met: usize,
    entering: Option<usize>,
    inside: Option<usize>,
    found: Option<Scroll>,
}

/// This operation scrolls the scrollable that was found.
#[derive(Clone, Copy)]
struct Scroll {
    to_pass: usize,
    target: Rectangle,
}

impl<T> Operation<T> for Find {
    fn traverse(&mut self, operate: &mut dyn FnMut(&mut dyn Operation<T>)) {
        let outside = self.inside;
        self.inside = self.entering.take().or(outside);
        operate(self);
        self.inside = outside;
    }

    fn scrollable(
        &mut self,
        _: Option<&Id>,
        _: Rectangle,
        _: Rectangle,
        _: Vector,
        _: &mut dyn Scrollable,
    ) {
        self.entering = Some(self.met);
        self.met += 1;
    }

    fn focusable(&mut self, _: Option<&Id>, bounds: Rectangle, state: &mut dyn Focusable) {
        if state.is_focused() {
            self.found =
                self.inside.map(|to_pass| Scroll { to_pass, target: bounds.expand(MARGIN) });
        }
    }

    fn finish(&self) -> Outcome<T> {
        self.found.map_or(Outcome::None, |scroll| Outcome::Chain(Box::new(scroll)))
    }
}

impl<T> Operation<T> for Scroll {
    fn traverse(&mut self, operate: &mut dyn FnMut(&mut dyn Operation<T>)) {
        operate(self);
    }

    fn scrollable(
        &mut self,
        _: Option<&Id>,
        view: Rectangle,
        content: Rectangle,
        shift: Vector,
        state: &mut dyn Scrollable,
    ) {
        if self.to_pass == 0 {
            let top = self.target.y - content.y;
            let y = shift.y.max(top + self.target.height - view.height).min(top).max(0.0);
            state.scroll_to(AbsoluteOffset { x: None, y: Some(y) });
        }
        self.to_pass = self.to_pass.wrapping_sub(1);
    }
}
