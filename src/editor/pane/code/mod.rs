//! This module has the two tabs that show text: the exported Prolog, and the file itself.

mod prolog;
mod text;

use iced::widget::text::Wrapping;
use iced::widget::text_editor::{self, Action, Content, Cursor, Position};
use iced::widget::{container, text_editor as editor};
use iced::{Element, Fill};

use crate::base::Place;
use crate::editor::common::highlight::{self, Colours};
use crate::editor::id;
use crate::editor::style;
use crate::editor::widget::Keys;
pub use prolog::{PrologEvent, PrologView};
pub use text::{TextEvent, TextView};

const SIZE: f32 = 13.0;

fn view<'a, M: Clone + 'a>(
    content: &'a Content,
    errors: Vec<Place>,
    on_action: impl Fn(Action) -> M + 'a,
) -> Element<'a, M> {
    let editor = editor::<M, _, _>(content)
        .id(id::TAB)
        .on_action(on_action)
        .font(style::MONOSPACE)
        .size(SIZE);
    let editor =
        editor.wrapping(Wrapping::WordOrGlyph).height(Fill).padding([6, 10]).style(style::code);
    let editor = editor.highlight_with::<Colours>(errors, highlight::format);
    container(Keys::around_field(|_| None).on(editor)).padding([8, 14]).into()
}

/// Puts the cursor at a character, or as near as the text allows.
fn move_cursor(content: &mut Content, line: usize, character: usize) {
    let line = line.min(content.line_count().saturating_sub(1));
    let text = content
        .line(line)
        .map(|line: text_editor::Line<'_>| line.text.into_owned())
        .unwrap_or_default();
    let column = text.char_indices().nth(character).map_or(text.len(), |(byte, _)| byte);
    // Any motion drops the selection, which placing the cursor does not.
    content.perform(Action::Move(text_editor::Motion::Left));
    content.move_to(Cursor { position: Position { line, column }, selection: None });
}
