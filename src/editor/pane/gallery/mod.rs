//! This module draws plans, and outlines the trays that decide the selected rule.
//!
//! It serves the Plans, Changes and Pins tabs, and draws only the cards in sight.

mod card;
mod listed_plans;
mod picking;
mod small_houses;
mod tools;

use std::sync::Arc;

use iced::mouse::Interaction;
use iced::widget::{column, container};
use iced::{Element, Task};

use super::Scene;
use crate::editor::action::Action;
use crate::editor::command::{PlanCommand, Tab};
use crate::editor::id;
use crate::editor::job::{Job, Same};
use crate::editor::widget::controls::{advice, troubles};
use crate::editor::widget::{Input, Keys, Pointer, Scroller, Sheet};
use crate::picture::{Picture, frame};
use crate::review::{Listing, Narrowing, Order, Source};
use card::{Card, State};
use listed_plans::{ListedPlans, Query, Search};
use picking::{Picked, Spot, Step};
use tools::Tools;
pub use tools::order_words;

const GAP: f32 = 7.0;
const MARGIN: f32 = 14.0;
/// Cards stretch from about this height to fill the pane, and from this many times as wide.
const CARD_HEIGHT: f32 = 114.0;
const CARD_SHAPE: f32 = 1.55;
/// A floor plan needs more, for the names of its rooms.
const FLOOR_CARD_HEIGHT: f32 = 210.0;
/// Its card is this many times as wide as it is high, for each storey.
const STOREY_SHAPE: f32 = 0.85;
/// Those of pins have more to say.
const PIN_CARD_WIDTH: f32 = 370.0;
/// Outlines are worked out for this many plans at a time, and one such stretch beyond each end.
const STRETCH: usize = 20;

/// This pane shows plans as cards.
#[derive(Default)]
pub struct Gallery {
    pub tools: Tools,
    list: Option<Arc<ListedPlans>>,
    job: Job<Query>,
    scroller: Scroller,
    pointed: Option<Spot>,
    picked: Option<Picked>,
    /// The place of the plan that was opened last.
    opened: usize,
}

/// An event is input to the gallery, or the arrival of its list.
#[derive(Clone)]
pub enum Event {
    Listed(Arc<ListedPlans>),
    Input(Input),
    Key(Step),
    Action(Action),
}

impl<A: Into<Action>> From<A> for Event {
    fn from(action: A) -> Self {
        Self::Action(action.into())
    }
}

impl Gallery {
    pub fn refresh(&mut self, scene: Scene<'_>, tab: Tab) -> Task<Event> {
        self.scroller.set_rows(self.listed().div_ceil(self.columns()), self.row_height());
        let Some(outcome) = scene.evaluation.outcome() else {
            (self.list, self.picked, self.pointed) = (None, None, None);
            self.job.stop();
            return Task::none();
        };
        self.tools.forget_other_fields(scene);
        if !scene.evaluation.is_current() {
            return Task::none();
        }
        let last = self.list.clone();
        let listing = (tab != Tab::Pins).then(|| self.tools.listing(scene, tab));
        // Another list starts at its top.
        let rows = self.scroller.in_sight();
        let rows = if last.as_ref().is_some_and(|last| last.query.listing == listing) {
            rows
        } else {
            0..rows.len()
        };
        let [first, end] = [rows.start, rows.end].map(|row| row * self.columns() / STRETCH);
        let mut query = Query {
            outcome: Same::of(outcome),
            listing,
            search: self.tools.search(scene, tab),
            rule: scene.document.position(),
            block: scene.document.selection().path.clone(),
            near: first.saturating_sub(1) * STRETCH..(end + 2) * STRETCH,
            is_whole: false,
            shows_houses: self.tools.shows_houses(scene, tab),
        };
        query.is_whole = last.as_ref().is_some_and(|last| last.query.lists_the_same(&query));
        let listing = self.job.ensure(query.clone(), move |proceed| {
            // It fails only when it is no longer wanted.
            ListedPlans::new(query, last.as_deref(), proceed).ok().map(Arc::new)
        });
        listing.and_then(Task::done).map(Event::Listed)
    }

    pub fn update(&mut self, event: Event) -> Option<Action> {
        match event {
            Event::Listed(list) => self.show(list),
            Event::Action(action) => return Some(action),
            Event::Input(input) if self.scroller.update(input) => self.pointed = None,
            Event::Input(input) => return self.point(input),
            Event::Key(step) => return self.step(step),
        }
        None
    }

    fn show(&mut self, list: Arc<ListedPlans>) {
        if !self.job.key().is_some_and(|wanted| wanted.lists_the_same(&list.query)) {
            return;
        }
        let Some(last) = self.list.replace(list.clone()) else { return };
        let has_moved = |place: usize| last.plan(place) != list.plan(place);
        self.picked.take_if(|picked| has_moved(picked.place));
        self.pointed.take_if(|spot| has_moved(spot.place));
        if (&last.query.listing, &last.query.search) != (&list.query.listing, &list.query.search) {
            self.scroller.reveal(0);
        }
    }

    /// `beyond` is what the whole space has for the selected rule, if the library has nothing.
    pub fn view<'a>(
        &'a self,
        scene: Scene<'a>,
        tab: Tab,
        beyond: impl FnOnce() -> Option<Element<'a, Action>>,
    ) -> Element<'a, Event> {
        let wanted = self.tools.search(scene, tab);
        let is_in_doubt = self
            .list
            .as_ref()
            .and_then(|list| list.found.as_ref())
            .is_some_and(|found| !found.is_exact);
        let plans = match (scene.evaluation.failure(), &self.list) {
            (Some(failure), _) => troubles("There are no plans to show", failure.briefs()),
            (_, None) => advice("Getting the plans ready…", "You can draw in the meantime."),
            (_, Some(list)) if wanted.is_some() && list.query.search != wanted => {
                let is_best = matches!(wanted, Some(Search::Best(_)));
                advice(
                    if is_best {
                        "Searching the whole space…"
                    } else {
                        "Comparing the kept plans…"
                    },
                    "You can draw in the meantime.",
                )
            }
            (_, Some(list)) if list.total == 0 => {
                let is_of_rule = |listing: &Listing| {
                    matches!(listing.source, Source::PrunedBy(_) | Source::Matching(_))
                        && listing.narrowing == Narrowing::default()
                };
                list.query
                    .listing
                    .as_ref()
                    .is_some_and(is_of_rule)
                    .then(beyond)
                    .flatten()
                    .map_or_else(|| why_empty(list), |beyond| beyond.map(Event::Action))
            }
            (_, Some(list)) => {
                let pointer = Pointer::new(Event::Input)
                    .placed(self.scroller.place)
                    .showing(Interaction::Pointer);
                container(pointer.on(Sheet::new([self.picture(list, scene)])))
                    .padding([2, 0])
                    .into()
            }
        };
        // Without a plan to act on, a letter is left to the drawing.
        let pin = |key: &str| {
            PlanCommand::for_plain_key(key).filter(|_| self.chosen().is_some()).map(Event::from)
        };
        let plans =
            Keys::pane(id::TAB, move |key| Step::for_key(key).map(Event::Key).or_else(|| pin(key)))
                .on(plans);
        column![
            (tab != Tab::Pins)
                .then(|| self.tools.bar(scene, tab, self.listed(), is_in_doubt).map(Event::Action)),
            plans
        ]
        .into()
    }

    fn picture(&self, list: &ListedPlans, scene: Scene<'_>) -> Picture {
        let mut picture = Picture::default();
        let rows = self.scroller.in_sight();
        let listing = list.query.listing.as_ref();
        let shows_area = listing.is_some_and(|listing| {
            listing.narrowing.area.is_some()
                || matches!(listing.order, Order::Smallest | Order::Largest)
        });
        for place in rows.start * self.columns()..rows.end * self.columns() {
            let state = State {
                marks: list.marks(place),
                picked: self
                    .picked
                    .as_ref()
                    .filter(|picked| picked.place == place)
                    .map(|picked| &*picked.trays),
                pointed: self.pointed.filter(|spot| spot.place == place).map(|spot| spot.tray),
                shows_area,
                is_stale: scene.is_stale(),
            };
            self.card(place).iter().for_each(|card| card.draw(&mut picture, &state));
        }
        self.scroller.draw(&mut picture);
        picture
    }

    fn listed(&self) -> usize {
        self.list.as_ref().map_or(0, |list| list.total)
    }

    fn shows_houses(&self) -> bool {
        self.list.as_ref().is_some_and(|list| list.houses.is_some())
    }

    fn columns(&self) -> usize {
        let has_pins = self.list.as_ref().is_some_and(|list| list.query.listing.is_none());
        let shape = match self.storeys() {
            None => CARD_SHAPE,
            Some(storeys) => STOREY_SHAPE * storeys.min(3) as f32,
        };
        (self.scroller.place.width()
            / if has_pins { PIN_CARD_WIDTH } else { shape * self.row_height() })
        .max(1.0) as usize
    }

    /// Returns how many storeys the first plan has, if it is a floor plan. All cards are made to suit it.
    fn storeys(&self) -> Option<usize> {
        let first = self.list.as_ref()?.outcome().plans.library.layouts.as_ref()?.first()?;
        Some(first.floor_plan()?.storeys().len())
    }

    fn column_width(&self) -> f32 {
        ((self.scroller.place.width() - 2.0 * MARGIN + GAP) / self.columns() as f32).floor()
    }

    fn row_height(&self) -> f32 {
        let usual = if self.storeys().is_some() || self.shows_houses() {
            FLOOR_CARD_HEIGHT
        } else {
            CARD_HEIGHT
        };
        let room = self.scroller.place.height().max(CARD_HEIGHT * 0.7);
        ((room - 4.0) / (room / usual).round().max(1.0)).floor()
    }

    fn card(&self, place: usize) -> Option<Card<'_>> {
        let list = self.list.as_ref()?;
        let plan = list.plan(place)?;
        let (left, top) = (
            MARGIN + (place % self.columns()) as f32 * self.column_width(),
            self.scroller.top_of(place / self.columns()),
        );
        let area = frame(left, top + GAP - 2.0, self.column_width() - GAP, self.row_height() - GAP);
        Some(Card {
            outcome: list.outcome(),
            is_kept: list.is_kept(place),
            score: list.score(place),
            pin: list.pin(place, &plan),
            house: list.houses.as_ref().and_then(|houses| houses.of(&plan)).map(|house| &**house),
            plan,
            area,
        })
    }
}

fn why_empty<'a>(list: &ListedPlans) -> Element<'a, Event> {
    let Some(listing) = &list.query.listing else {
        if list.outcome().file.style.is_some() {
            return advice(
                "Layouts cannot be pinned",
                "Pins are for plans of trays and for floor plans. Pick rooms in a layout to prune those like it.",
            );
        }
        return advice(
            "No plan is pinned",
            "Go through plans in the Judge tab, or right-click one, to say that it must be kept or pruned. Every later edit is checked against it.",
        );
    };
    let (title, detail) = match listing.source {
        _ if listing.narrowing != Narrowing::default() => {
            ("No plan passes these filters", "Loosen them, or clear them with the × above.")
        }
        Source::PrunedBy(_) if list.outcome().file.has_floors() => {
            ("Every plan passes this rule", "Choose All to see them.")
        }
        Source::PrunedBy(_) => {
            ("This rule prunes no plan", "Look for a block whose count is 0, and loosen it.")
        }
        Source::Matching(_) => {
            ("This rule matches no plan", "Look for a block whose count is 0, and loosen it.")
        }
        Source::PrunedOnlyBy(_) => (
            "No plan is pruned by this rule alone",
            "Among these plans, other rules already prune all that it does.",
        ),
        Source::Kept => (
            "No plan is kept",
            "The Loosen tab shows which rule costs the most, and what brings plans back.",
        ),
        Source::All => ("The library is empty", "Choose other plans in the Space tab."),
        _ if list.outcome().saved.is_none() => (
            "There is nothing to compare with",
            "The file had an error when it was last saved. Mend it, and save.",
        ),
        Source::NewlyPruned => (
            "No plan is newly pruned",
            "Plans that were kept at the last save and are pruned now appear here.",
        ),
        Source::NewlyKept => (
            "No plan is newly kept",
            "Plans that were pruned at the last save and are kept now appear here.",
        ),
    };
    advice(title, detail)
}
