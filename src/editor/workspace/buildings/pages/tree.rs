//! This module shows the tree of the style's derivations, with its pruned branches. It opens down
//! to the shown layout.

use std::collections::BTreeSet;

use iced::Element;
use iced::mouse::Interaction;
use iced::widget::{column, container};

use crate::base::words::{counted, thousands};
use crate::editor::job::{Memo, Same};
use crate::editor::widget::controls::{BODY, SMALL, hairline, label};
use crate::editor::widget::{Input, Keys, Pointer, Scroller, Sheet};
use crate::estimate::Answer;
use crate::estimate::pruning::{PruningTrace, Tree};
use crate::layout::grammar::Grammar;
use crate::model::Storey;
use crate::picture::{Align, Hue, Ink, Pen, Picture, Scale, frame, point, symbol, thumbnail};

const ROW: f32 = 62.0;
const INDENT: f32 = 13.0;
const THUMBNAIL: f32 = 58.0;
const PIXELS_PER_FOOT: f32 = 1.5;

/// This page shows the tree of derivations as rows that open and close.
#[derive(Default)]
pub struct TreePage {
    tree: Memo<Same<Answer>, Tree>,
    /// The branches that lead to the shown layout.
    trail: Memo<(Same<Answer>, usize), Vec<usize>>,
    open: BTreeSet<usize>,
    /// Each branch in sight, with its depth.
    rows: Vec<(usize, usize)>,
    cursor: Option<usize>,
    scroller: Scroller,
}

/// An event is input to the tree.
#[derive(Clone)]
pub enum Event {
    Input(Input),
    Step(isize),
    Open(bool),
}

impl TreePage {
    pub fn refresh(&mut self, answer: Same<Answer>, alternative: usize) {
        let Some(trace) = &answer.0.trace else { return };
        self.tree.refresh(answer.clone(), || Tree::of(trace));
        let derivation = answer.0.estimates[alternative].derivation.as_ref();
        if self.trail.refresh((answer.clone(), alternative), || {
            derivation.map(|derivation| self.tree.trail(derivation)).unwrap_or_default()
        }) {
            (self.open, self.cursor) = (self.trail.iter().copied().collect(), None);
        }
        let mut waiting = vec![(0, 0)];
        self.rows.clear();
        while let Some((branch, depth)) = waiting.pop() {
            self.rows.push((branch, depth));
            let below =
                self.tree.choices(branch).iter().rev().filter(|_| self.open.contains(&branch));
            waiting.extend(below.map(|&child| (child, depth + 1)));
        }
        self.scroller.set_rows(self.rows.len(), ROW);
    }

    pub fn update(&mut self, event: Event) {
        match event {
            Event::Input(input) if self.scroller.update(input) => {}
            Event::Input(Input::Pressed { at, .. }) => {
                self.cursor = self.scroller.row_at(at);
                let is_open = self.cursor.is_some_and(|row| self.open.contains(&self.rows[row].0));
                self.update(Event::Open(!is_open));
            }
            Event::Input(_) => {}
            Event::Step(step) => {
                let row = self
                    .cursor
                    .map_or(0, |row| row.saturating_add_signed(step).min(self.rows.len() - 1));
                self.cursor = Some(row);
                self.scroller.reveal(row);
            }
            Event::Open(is_open) => {
                if let Some(row) = self.cursor {
                    self.open.remove(&self.rows[row].0);
                    self.open.extend(is_open.then_some(self.rows[row].0));
                }
            }
        }
    }

    pub fn view<'a>(&'a self, trace: &PruningTrace, grammar: &Grammar) -> Element<'a, Event> {
        let mut picture = Picture::default();
        self.scroller.in_sight().for_each(|row| self.draw(&mut picture, row, trace, grammar));
        self.scroller.draw(&mut picture);
        let rows = Pointer::new(Event::Input)
            .placed(self.scroller.place)
            .showing(Interaction::Pointer)
            .on(Sheet::new([picture]));
        let help = label(
            "Each branch is a choice of the grammar. The blue ones lead to the shown layout. Click one to open or close it.",
            SMALL,
            Ink::Muted,
        );
        column![container(help).padding([6, 14]), hairline(), Keys::pane("tree", key).on(rows)]
            .into()
    }

    fn draw(&self, picture: &mut Picture, row: usize, trace: &PruningTrace, grammar: &Grammar) {
        let ((number, depth), top, width) =
            (self.rows[row], self.scroller.top_of(row), self.scroller.place.width());
        let (branch, left, middle) =
            (&self.tree.0[number], 16.0 + depth as f32 * INDENT, top + ROW / 2.0);
        let area = frame(left - 7.5, top + 1.5, width - left - 4.0, ROW - 3.0);
        if self.trail.contains(&number) {
            picture.fill(area, 5.0, Ink::Tint(Hue::Blue));
        }
        if self.cursor == Some(row) {
            picture.outline(area, 5.0, Ink::SELECTED, Pen::solid(1.0));
        }
        self.guides(picture, row);
        if !self.tree.choices(number).is_empty() {
            let sign = if self.open.contains(&number) { symbol::DOWN } else { symbol::RIGHT };
            symbol::draw(picture, sign, point(left, middle), Ink::Muted);
        }
        let (layout, place) = (
            self.tree.0[self.tree.fork(number)].derivation.result(),
            frame(left + 9.0, top + 5.0, THUMBNAIL, ROW - 10.0),
        );
        picture.faint = branch.kept == 0;
        thumbnail(
            picture,
            &Storey::of_layout(layout, grammar),
            Scale::new(layout.bounds(), place, PIXELS_PER_FOOT),
        );
        picture.faint = false;
        let all = counted(branch.layouts.len(), "layout");
        let (fate, ink) = if branch.kept > 0 {
            (format!("{} of {all} kept", thousands(branch.kept)), Ink::KEPT)
        } else {
            picture.slash(place.inflate(-6.0, -3.0), Ink::PRUNED, Pen::solid(1.5));
            let by =
                branch.pruned_by.first().map_or("several constraints".to_owned(), |&constraint| {
                    trace.constraints.name(constraint)
                });
            (format!("{all} pruned by {by}"), Ink::PRUNED)
        };
        let rule = branch.derivation.parent().and_then(|(_, rule)| grammar.rule(*rule));
        let title =
            rule.map_or(grammar.title.clone(), |rule| format!("{}  {}", rule.number, rule.name));
        let (left, room) = (place.max.x + 8.0, width - place.max.x - 22.0);
        picture.label(
            BODY.fit(&title, room),
            point(left, middle - 9.0),
            Align::Left,
            BODY,
            Ink::Text,
        );
        picture.label(SMALL.fit(&fate, room), point(left, middle + 9.0), Align::Left, SMALL, ink);
    }

    /// The lines that join a row to its parent, and pass it on their way to later branches.
    fn guides(&self, picture: &mut Picture, row: usize) {
        let (depth, top) = (self.rows[row].1, self.scroller.top_of(row));
        for level in 1..=depth {
            let x = 16.5 + (level - 1) as f32 * INDENT;
            let goes_on = self.rows[row + 1..]
                .iter()
                .find(|later| later.1 <= level)
                .is_some_and(|later| later.1 == level);
            if goes_on {
                picture.line(&[point(x, top), point(x, top + ROW)], Ink::Faint, Pen::solid(1.0));
            }
            if level == depth {
                let y = top + ROW / 2.0 + 0.5;
                picture.line(
                    &[point(x, top), point(x, y), point(x + 6.0, y)],
                    Ink::Faint,
                    Pen::solid(1.0),
                );
            }
        }
    }
}

fn key(key: &str) -> Option<Event> {
    let event = match key {
        "Up" => Event::Step(-1),
        "Down" => Event::Step(1),
        "Left" => Event::Open(false),
        "Right" => Event::Open(true),
        _ => return None,
    };
    Some(event)
}
