//! This module selects the text of the focused field, so that typing after Tab replaces it.

use iced::advanced::widget::operation::{Focusable, Outcome, TextInput};
use iced::advanced::widget::{Id, Operation, operate};
use iced::{Rectangle, Task};

pub fn select_focused_text<T: Send + 'static>() -> Task<T> {
    operate(Find(None))
}

/// This operation finds the bounds of the focused control, since most fields have no id.
struct Find(Option<Rectangle>);

/// This operation selects the text of the field with these bounds.
struct Select(Rectangle);

impl<T> Operation<T> for Find {
    fn traverse(&mut self, operate: &mut dyn FnMut(&mut dyn Operation<T>)) {
        operate(self);
    }

    fn focusable(&mut self, _: Option<&Id>, bounds: Rectangle, state: &mut dyn Focusable) {
        self.0 = state.is_focused().then_some(bounds).or(self.0);
    }

    fn finish(&self) -> Outcome<T> {
        self.0.map_or(Outcome::None, |bounds| Outcome::Chain(Box::new(Select(bounds))))
    }
}

impl<T> Operation<T> for Select {
    fn traverse(&mut self, operate: &mut dyn FnMut(&mut dyn Operation<T>)) {
        operate(self);
    }

    fn text_input(&mut self, _: Option<&Id>, bounds: Rectangle, state: &mut dyn TextInput) {
        if bounds == self.0 {
            state.select_all();
        }
    }
}
