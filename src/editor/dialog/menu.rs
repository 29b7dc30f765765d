//! This module shows a list to choose from: a context menu, or with a search field, a long list.

use iced::mouse::ScrollDelta;
use iced::widget::text::Wrapping;
use iced::widget::{Column, container, mouse_area, opaque, pin, row, space, text_input};
use iced::{Center, Element, Fill};

use crate::editor::action::Action;
use crate::editor::id;
use crate::editor::style;
use crate::editor::widget::controls::{BODY, SMALL, hairline, label};
use crate::picture::{Hue, Ink, Point, Size, point};

const ROW: f32 = 26.0;
const DIVIDER: f32 = 9.0;
const MOST_FOUND: usize = 14;

/// An item is one row of a menu.
pub struct Item {
    pub label: String,
    pub detail: String,
    /// Without one, the item is greyed.
    pub action: Option<Action>,
    pub starts_group: bool,
}

/// A menu lets the user choose one action.
pub struct Menu {
    items: Vec<Item>,
    at: Option<Point>,
    /// The placeholder and the text of the search field.
    search: Option<(&'static str, String)>,
    /// The items that the search finds, the best first.
    found: Vec<usize>,
    cursor: usize,
    first_shown: usize,
}

/// An event is input to an open menu.
#[derive(Clone)]
pub enum Event {
    Search(String),
    Point(usize),
    Step(isize),
    Scroll(isize),
    /// Chooses the row that the cursor is on.
    Choose,
    Chosen(Option<Action>),
}

impl Item {
    pub fn new(label: String, detail: String, action: Option<Action>) -> Self {
        Self { label, detail, action, starts_group: false }
    }
}

impl Menu {
    pub fn new(items: Vec<Item>, at: Option<Point>) -> Self {
        let cursor = items.iter().position(|item| item.action.is_some()).unwrap_or(0);
        Self { found: (0..items.len()).collect(), items, at, search: None, cursor, first_shown: 0 }
    }

    pub fn searchable(items: Vec<Item>, placeholder: &'static str) -> Self {
        let mut menu =
            Self { search: Some((placeholder, String::new())), ..Self::new(items, None) };
        menu.find("");
        menu
    }

    /// Searchable only if it is long.
    pub fn of_any_length(items: Vec<Item>, at: Option<Point>, placeholder: &'static str) -> Self {
        if items.len() > MOST_FOUND {
            Self::searchable(items, placeholder)
        } else {
            Self::new(items, at)
        }
    }

    pub fn key(&self, key: &str) -> Option<Event> {
        let event = match key {
            "Up" | "Shift+Tab" => Event::Step(-1),
            "Down" | "Tab" => Event::Step(1),
            "PageUp" => Event::Scroll(-(MOST_FOUND as isize)),
            "PageDown" => Event::Scroll(MOST_FOUND as isize),
            "Enter" => Event::Choose,
            "Space" if self.search.is_none() => Event::Choose,
            _ => return None,
        };
        Some(event)
    }

    pub fn update(&mut self, event: Event) -> Option<Action> {
        let (count, shown) = (self.found.len(), self.shown());
        match event {
            Event::Search(text) => {
                self.find(&text);
                self.search.as_mut()?.1 = text;
            }
            Event::Point(row) => self.cursor = row,
            Event::Step(by) => {
                let mut round = (1..=count as isize).map(|steps| {
                    (self.cursor as isize + by * steps).rem_euclid(count as isize) as usize
                });
                self.cursor = round.find(|&row| self.items[self.found[row]].action.is_some())?;
                self.first_shown =
                    self.first_shown.clamp((self.cursor + 1).saturating_sub(shown), self.cursor);
            }
            Event::Scroll(by) => {
                self.first_shown = self.first_shown.saturating_add_signed(by).min(count - shown);
                self.cursor =
                    self.cursor.clamp(self.first_shown, self.first_shown + shown.checked_sub(1)?);
            }
            Event::Choose => {
                return self.items[*self.found.get(self.cursor)?].action.clone();
            }
            Event::Chosen(action) => return action,
        }
        None
    }

    fn find(&mut self, search: &str) {
        let search = search.trim().to_lowercase();
        let labels: Vec<String> = self.items.iter().map(|item| item.label.to_lowercase()).collect();
        self.found = (0..labels.len())
            .filter(|&item| search.split(' ').all(|word| labels[item].contains(word)))
            .collect();
        self.found.sort_by_key(|&item| {
            (
                self.items[item].action.is_none(),
                labels[item] != search,
                !labels[item].starts_with(&search),
            )
        });
        (self.cursor, self.first_shown) = (0, 0);
    }

    fn shown(&self) -> usize {
        self.found.len().min(if self.search.is_some() { MOST_FOUND } else { usize::MAX })
    }

    pub fn view(&self, window: Size) -> Element<'_, Event> {
        let needed = |item: &Item| BODY.width(&item.label) + SMALL.width(&item.detail) + 64.0;
        let width = if self.search.is_some() {
            520.0
        } else {
            self.items.iter().map(needed).fold(180.0, f32::max).min(560.0).ceil()
        };

        let mut column = Column::new();
        if let Some((placeholder, text)) = &self.search {
            let field = text_input(placeholder, text).id(id::DIALOG).on_input(Event::Search);
            column = column
                .push(field.size(14).padding([7, 9]).style(style::field(Ink::Text, false, false)))
                .push(space().height(5));
        }
        let mut height = 10.0;
        for row in self.first_shown..self.first_shown + self.shown() {
            if row > 0 && self.items[self.found[row]].starts_group {
                column = column.push(container(hairline()).center_y(DIVIDER));
                height += DIVIDER;
            }
            column = column.push(self.row(row, width));
            height += ROW;
        }
        let foot = match self.found.len() - self.first_shown - self.shown() {
            _ if self.found.is_empty() => Some("Nothing found. Try other words.".to_owned()),
            0 => None,
            more => Some(format!("and {more} more")),
        };
        let column = column
            .push(foot.map(|foot| container(label(foot, SMALL, Ink::Muted)).padding([4, 10])));
        let scroll = |delta: ScrollDelta| match delta {
            ScrollDelta::Lines { y, .. } => Event::Scroll((-2.0 * y) as isize),
            ScrollDelta::Pixels { y, .. } => Event::Scroll((-y / 8.0) as isize),
        };
        let card = mouse_area(
            container(column).padding(5).width(width).style(style::card(Ink::Card, Ink::Faint)),
        )
        .on_scroll(scroll);

        let at = self.at.unwrap_or(point((window.width - width) / 2.0, 80.0));
        let at = at
            .min(point(window.width - width - 4.0, window.height - height - 4.0))
            .max(Point::zero())
            .round();
        pin(opaque(card)).x(at.x).y(at.y).into()
    }

    fn row(&self, row: usize, width: f32) -> Element<'_, Event> {
        let item = &self.items[self.found[row]];
        let (ink, detail_ink) =
            if item.action.is_some() { (Ink::Text, Ink::Muted) } else { (Ink::Faint, Ink::Faint) };
        let detail = SMALL
            .fit(&item.detail, (width * 0.7 - 20.0).max(width - BODY.width(&item.label) - 46.0));
        let name = label(BODY.fit(&item.label, width - SMALL.width(&detail) - 44.0), BODY, ink)
            .wrapping(Wrapping::None);
        let content = row![
            name,
            space::horizontal(),
            label(detail, SMALL, detail_ink).wrapping(Wrapping::None)
        ]
        .align_y(Center);
        let ground = if row == self.cursor && item.action.is_some() {
            Ink::Tint(Hue::Blue)
        } else {
            Ink::Card
        };
        let content = container(content)
            .padding([0, 10])
            .center_y(ROW)
            .width(Fill)
            .style(style::card(ground, ground));
        let choose = Event::Chosen(item.action.clone());
        mouse_area(content).on_move(move |_| Event::Point(row)).on_release(choose).into()
    }
}
