//! This module shows the list of buildings.

use std::ops::Range;
use std::sync::Arc;

use iced::widget::{column, row, space};
use iced::{Center, Element};

use super::answers::Answers;
use crate::base::words::counted;
use crate::editor::document::BuildingsDocument;
use crate::editor::job::Memo;
use crate::editor::style::Look;
use crate::editor::widget::controls::{BODY, SMALL, heading, pressable, worded};
use crate::editor::widget::{Input, Keys, Pointer, Scroller, Sheet};
use crate::estimate::building::{Building, Entry};
use crate::picture::{Align, Ink, Picture, frame, point, worded_area};

const ROW: f32 = 46.0;

/// This pane lists the buildings.
#[derive(Default)]
pub struct List {
    scroller: Scroller,

    revealed: Memo<usize, ()>,
}

/// An event is input to the list of buildings.
#[derive(Clone)]
pub enum Event {
    Input(Input),
    Step(isize),
    Add,
    Remove,
}

impl List {
    pub fn update(&mut self, event: Event, document: &mut BuildingsDocument) {
        let (selected, count) = (document.selected(), document.entries().len());
        match event {
            Event::Input(input) if self.scroller.update(input) => {}
            Event::Input(Input::Pressed { at, .. }) => {
                self.scroller.row_at(at).into_iter().for_each(|row| document.select(row))
            }
            Event::Step(step) => document.select(selected.saturating_add_signed(step)),
            Event::Add => {
                let is_free =
                    |id: &String| document.entries().iter().all(|entry| entry.id(0) != *id);
                let id = (1..).map(|number| format!("sketch {number}")).find(is_free);
                let building = Building { id: id.into(), ..Building::default() };
                document.rearrange(None, count, |entries| {
                    entries.push(Arc::new(Entry::Sound(building)))
                });
            }
            Event::Remove if count > 0 => {
                document.rearrange(None, selected, |entries| drop(entries.remove(selected)))
            }
            Event::Input(_) | Event::Remove => {}
        }
    }

    pub fn refresh(&mut self, document: &BuildingsDocument) {
        let entries = document.entries();
        self.scroller.set_rows(entries.len(), ROW);
        if !self.scroller.place.is_empty() {
            self.revealed
                .refresh(document.selected(), || self.scroller.reveal(document.selected()));
        }
    }

    pub fn in_sight(&self) -> Range<usize> {
        self.scroller.in_sight()
    }

    pub fn view<'a>(
        &'a self,
        document: &'a BuildingsDocument,
        answers: &Answers,
    ) -> Element<'a, Event> {
        let (mut picture, width) = (Picture::default(), self.scroller.place.width());
        for row in self.scroller.in_sight() {
            let top = self.scroller.top_of(row);
            if row == document.selected() {
                picture.card(
                    frame(8.5, top + 1.5, width - 19.0, ROW - 3.0),
                    6.0,
                    Ink::Card,
                    Ink::SELECTED,
                );
            }
            let id = BODY.fit(&document.entries()[row].id(row), width - 36.0);
            picture.label(id, point(18.0, top + 15.0), Align::Left, BODY, Ink::Text);
            let entry = &document.entries()[row];
            let (remark, ink) = match (answers.of(entry), entry.building()) {
                (Some(Ok(answer)), Ok(building)) => {
                    let area = worded_area(answer.estimates[0].layout.area(), building.unit);
                    (format!("{area} · {}", counted(answer.estimates.len(), "layout")), Ink::Muted)
                }
                (Some(_), _) => ("no estimate".to_owned(), Ink::DRAFT),
                (None, _) => ("estimating…".to_owned(), Ink::Faint),
            };
            picture.label(remark, point(18.0, top + 32.0), Align::Left, SMALL, ink);
        }
        self.scroller.draw(&mut picture);
        let rows = Pointer::new(Event::Input).placed(self.scroller.place).on(Sheet::new([picture]));
        let link = |words, event: Option<Event>| {
            pressable(worded(words, Look::Link).padding([4, 6]), event)
        };
        let top = row![heading("Buildings"), space::horizontal(), link("+ New", Some(Event::Add))];
        let foot =
            row![link("Remove this one", document.entry().map(|_| Event::Remove))].padding([6, 10]);
        column![top.align_y(Center).padding([8, 14]), Keys::pane("buildings", key).on(rows), foot]
            .into()
    }
}

fn key(key: &str) -> Option<Event> {
    let event = match key {
        "Up" => Event::Step(-1),
        "Down" => Event::Step(1),
        "Delete" => Event::Remove,
        _ => return None,
    };
    Some(event)
}
