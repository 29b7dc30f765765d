//! This module shows Prolog, or a diff of it, to read. Only the lines in sight are laid out.

use std::ops::Range;
use std::sync::Arc;

use iced::widget::{Column, container, stack};
use iced::{Element, Fill};

use super::PrologEvent;
use crate::editor::common::code_row::{LINE, MARGIN, SIZE, row};
use crate::editor::job::{Memo, Same};
use crate::editor::widget::{Input, Pointer, Scroller, Sheet};
use crate::picture::{Ink, Picture, Point};

const LETTER: f32 = SIZE * 0.6;

/// A listing is a text that has been wrapped into rows, to scroll through.
#[derive(Default)]
pub struct Listing {
    text: Arc<str>,
    rows: Memo<(Same<str>, usize), Vec<Stretch>>,
    scroller: Scroller,
}

/// A stretch is as much of a line as fits in a row.
struct Stretch {
    number: usize,
    /// Bytes of the text.
    line: Range<usize>,
    /// Bytes of the line.
    shown: Range<usize>,
}

fn wrapped(text: &str, columns: usize) -> Vec<Stretch> {
    let (mut rows, mut start) = (Vec::new(), 0);
    for (number, line) in text.split_terminator('\n').enumerate() {
        let breaks = || line.char_indices().step_by(columns).skip(1).map(|(at, _)| at);
        let stretches = [0].into_iter().chain(breaks()).zip(breaks().chain([line.len()]));
        let line = start..start + line.len();
        start = line.end + 1;
        rows.extend(stretches.map(|(from, to)| Stretch {
            number,
            line: line.clone(),
            shown: from..to,
        }));
    }
    rows
}
impl Listing {
    pub fn show(&mut self, text: &Arc<str>) {
        let columns = (((self.scroller.place.width() - 2.0 * MARGIN) / LETTER) as usize).max(40);
        self.text = text.clone();
        self.rows.refresh((Same::of(text), columns), || wrapped(text, columns));
        // It scrolls by whole rows, so one more lets the last come into sight.
        self.scroller.set_rows(self.rows.len() + 1, LINE);
    }

    pub fn is_placed(&self) -> bool {
        !self.scroller.place.is_empty()
    }

    /// As many of these lines as fit, from the first.
    pub fn reveal(&mut self, lines: &Range<usize>) {
        let row = |line: usize| self.rows.partition_point(|row| row.number < line);
        self.scroller.reveal(row(lines.end));
        self.scroller.reveal(row(lines.start));
    }

    pub fn scroll(&mut self, rows: f32) {
        self.scroller.scroll_by(rows * LINE);
    }

    /// Returns the number of a line that has been clicked.
    pub fn update(&mut self, input: Input) -> Option<usize> {
        match input {
            _ if self.scroller.update(input) => None,
            Input::Pressed { at, .. } => self.line_at(at),
            _ => None,
        }
    }

    fn line_at(&self, at: Point) -> Option<usize> {
        let row = self.scroller.in_sight().start + (self.scroller.local(at).y / LINE) as usize;
        self.rows.get(row).map(|row| row.number)
    }

    /// `ground` is given each line, with its number.
    pub fn view<'a>(
        &'a self,
        ground: impl Fn(usize, &str) -> Option<Ink>,
        report: impl Fn(Input) -> PrologEvent + 'a,
    ) -> Element<'a, PrologEvent> {
        let fitting = (self.scroller.place.height() / LINE) as usize;
        let in_sight = self.rows.iter().skip(self.scroller.in_sight().start).take(fitting);
        let rows = in_sight.map(|stretch| {
            let line = &self.text[stretch.line.clone()];
            row(line, stretch.shown.clone(), ground(stretch.number, line))
        });
        let mut thumb = Picture::default();
        self.scroller.draw(&mut thumb);
        let rows = container(Column::with_children(rows)).width(Fill).height(Fill).clip(true);
        Pointer::new(report).placed(self.scroller.place).on(stack![rows, Sheet::new([thumb])])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_lines_are_wrapped_between_characters_and_empty_ones_are_kept() {
        let text = "abéde\n\nxy\n";
        let rows = wrapped(text, 2).into_iter().map(|row| (row.number, &text[row.line][row.shown]));
        assert_eq!(Vec::from_iter(rows), [(0, "ab"), (0, "éd"), (0, "e"), (1, ""), (2, "xy")]);
    }
}
