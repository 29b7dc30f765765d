//! Plans, drawn, with the trays that the selected block marks outlined.

mod card;
mod picking;
mod shelf;

use std::sync::Arc;

use iced::mouse::Interaction;
use iced::widget::{container, row};
use iced::{Center, Element, Task};

use super::{Scene, id};
use crate::base::words::thousands;
use crate::editor::command::ViewCommand;
use crate::editor::job::{Job, Same};
use crate::editor::message::Message;
use crate::editor::widget::controls::{Choices, SMALL, advice, label};
use crate::editor::widget::{Input, Keys, Pointer, Scroller, Sheet};
use crate::picture::{Ink, Picture, frame};
use card::{Card, Marks};
use picking::{Picked, Spot, Step};
pub use shelf::Filter;
use shelf::{Query, STRETCH, Shelf};

const GAP: f32 = 9.0;
const MARGIN: f32 = 14.0;
/// Cards stretch from about this size to fill the pane.
const CARD: [f32; 2] = [215.0, 150.0];

#[derive(Default)]
pub struct Gallery {
    pub filter: Filter,
    shelf: Option<Arc<Shelf>>,
    job: Job<Query>,
    scroller: Scroller,
    pointed: Option<Spot>,
    picked: Option<Picked>,
}

#[derive(Clone)]
pub enum Event {
    Shelved(Arc<Shelf>),
    Input(Input),
    Key(Step),
}

impl From<Event> for Message {
    fn from(event: Event) -> Self {
        super::Event::Gallery(event).into()
    }
}

impl Gallery {
    pub fn refresh(&mut self, scene: Scene<'_>) -> Task<Message> {
        self.scroller.set_rows(self.listed().div_ceil(self.columns()), self.row_height());
        let Some(outcome) = scene.evaluation.outcome() else {
            (self.shelf, self.picked, self.pointed) = (None, None, None);
            self.job.stop();
            return Task::none();
        };
        if !scene.evaluation.is_current() {
            return Task::none();
        }
        let in_sight = self.scroller.in_sight().start * self.columns();
        let query = Query {
            outcome: Same::of(outcome),
            rule: scene.document.position(),
            filter: self.filter_in_effect(scene),
            block: scene.document.selection().path.clone(),
            first: (in_sight / STRETCH).saturating_sub(1) * STRETCH,
        };
        let last = self.shelf.clone();
        self.job.ensure(query.clone(), move |_| {
            Event::Shelved(Arc::new(Shelf::new(query, last.as_deref()))).into()
        })
    }

    pub fn update(&mut self, event: Event) -> Option<Message> {
        match event {
            Event::Shelved(shelf) => self.shelve(shelf),
            Event::Input(input) if self.scroller.update(input) => self.pointed = None,
            Event::Input(input) => return self.point(input),
            Event::Key(step) => return self.step(step),
        }
        None
    }

    fn shelve(&mut self, shelf: Arc<Shelf>) {
        if self.job.key() != Some(&shelf.query) {
            return;
        }
        let Some(last) = self.shelf.replace(shelf.clone()).filter(|last| {
            last.plans != shelf.plans
                || Same::of(&last.outcome().plans) != Same::of(&shelf.outcome().plans)
        }) else {
            return;
        };
        (self.picked, self.pointed) = (None, None);
        if (last.query.rule, last.query.filter) != (shelf.query.rule, shelf.query.filter) {
            self.scroller.reveal(0);
        }
    }

    /// A draft has no plans of its own, and a rule that does not prune has none alone.
    fn offered(scene: Scene<'_>) -> impl Iterator<Item = (Filter, String)> {
        let (rule, verdict) = (scene.document.rule(), scene.verdict(scene.document.position()));
        let own =
            rule.zip(verdict).map_or(Vec::new(), |(rule, verdict)| match rule.kind.prunes_when() {
                None => vec![(Filter::ByThis, "Matching this", &verdict.matches)],
                Some(_) if rule.off => vec![
                    (Filter::ByThis, "Would prune", &verdict.prunes),
                    (Filter::OnlyByThis, "Alone", &verdict.prunes_alone),
                ],
                Some(_) => vec![
                    (Filter::ByThis, "Pruned by this", &verdict.prunes),
                    (Filter::OnlyByThis, "Only by this", &verdict.prunes_alone),
                ],
            });
        let own = own
            .into_iter()
            .map(|(filter, words, set)| (filter, format!("{words} {}", thousands(set.count()))));
        own.chain([(Filter::Kept, "Kept".to_owned()), (Filter::All, "All".to_owned())])
    }

    fn filter_in_effect(&self, scene: Scene<'_>) -> Filter {
        let offered: Vec<Filter> = Self::offered(scene).map(|(filter, _)| filter).collect();
        [self.filter, Filter::ByThis]
            .into_iter()
            .find(|filter| offered.contains(filter))
            .unwrap_or(Filter::All)
    }

    pub fn filters<'a>(&self, scene: Scene<'a>) -> Element<'a, Message> {
        let now = self.filter_in_effect(scene);
        let options = Self::offered(scene)
            .map(|(filter, words)| (words, filter == now, ViewCommand::Filter(filter).into()));
        let has_room = self.scroller.place.width() > 980.0;
        let hint = (has_room && self.pointed.is_some())
            .then(|| label("Click trays to make a rule from them", SMALL, Ink::Muted));
        row![hint, Choices::new(options).pills(scene.is_stale())].spacing(14).align_y(Center).into()
    }

    pub fn view<'a>(&'a self, scene: Scene<'a>) -> Element<'a, Message> {
        let shelf = match (scene.evaluation.failure(), &self.shelf) {
            (Some(failure), _) => return advice("There are no plans", failure.brief()),
            (_, None) => {
                return advice("Getting the plans ready…", "You can draw in the meantime.");
            }
            (_, Some(shelf)) if shelf.plans.is_empty() => return why_empty(shelf.query.filter),
            (_, Some(shelf)) => shelf,
        };
        let pointer = Pointer::new(|input| Event::Input(input).into())
            .placed(self.scroller.place)
            .showing(Interaction::Pointer);
        let sheet = pointer.on(Sheet::new([self.picture(shelf, scene)]));
        Keys::pane(id::TAB, |key| Step::for_key(key).map(|step| Event::Key(step).into()))
            .on(container(sheet).padding([3, 0]))
    }

    fn picture(&self, shelf: &Shelf, scene: Scene<'_>) -> Picture {
        let mut picture = Picture::default();
        let rows = self.scroller.in_sight();
        for place in rows.start * self.columns()..shelf.plans.len().min(rows.end * self.columns()) {
            let marks = Marks {
                outlined: shelf.outline(place),
                picked: self
                    .picked
                    .as_ref()
                    .filter(|picked| picked.place == place)
                    .map(|picked| &*picked.trays),
                pointed: self.pointed.filter(|spot| spot.place == place).map(|spot| spot.tray),
                is_stale: scene.is_stale(),
            };
            self.card(place).iter().for_each(|card| card.draw(&mut picture, &marks));
        }
        self.scroller.draw(&mut picture);
        picture
    }

    fn listed(&self) -> usize {
        self.shelf.as_ref().map_or(0, |shelf| shelf.plans.len())
    }

    fn columns(&self) -> usize {
        (self.scroller.place.width() / CARD[0]).max(1.0) as usize
    }

    fn column_width(&self) -> f32 {
        ((self.scroller.place.width() - 2.0 * MARGIN + GAP) / self.columns() as f32).floor()
    }

    fn row_height(&self) -> f32 {
        let room = self.scroller.place.height().max(CARD[1] * 0.7);
        ((room - 4.0) / (room / CARD[1] + 0.1).round()).floor()
    }

    fn card(&self, place: usize) -> Option<Card<'_>> {
        let shelf = self.shelf.as_ref()?;
        let (left, top) = (
            MARGIN + (place % self.columns()) as f32 * self.column_width(),
            self.scroller.top_of(place / self.columns()),
        );
        let area = frame(left, top + GAP - 2.0, self.column_width() - GAP, self.row_height() - GAP);
        Some(Card { outcome: shelf.outcome(), index: *shelf.plans.get(place)? as usize, area })
    }
}

fn why_empty<'a>(filter: Filter) -> Element<'a, Message> {
    match filter {
        Filter::ByThis => {
            advice("This rule has no plans", "Look for a block whose count is 0, and loosen it.")
        }
        Filter::OnlyByThis => advice(
            "No plan is pruned by this rule alone",
            "Among these plans, other rules already prune all that it does.",
        ),
        Filter::Kept => {
            advice("No plan is kept", "Loosen or switch off the rules that prune the most.")
        }
        Filter::All => advice("The library is empty", "Choose other plans in the Space tab."),
    }
}
