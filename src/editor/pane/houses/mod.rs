//! This module is the page of houses: the brief and the best houses at the side, and one house in drawings.

mod drawings;
mod lists;
mod search;
mod shown;
mod side;

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use iced::widget::{column, container, row, space};
use iced::{Center, Element, Fill, Task};

use super::Scene;
use crate::base::words::{counted, thousands};
use crate::base::{Result, panic};
use crate::editor::action::Action;
use crate::editor::common::Sizes;
use crate::editor::common::divider::panel;
use crate::editor::job::{self, Job, Memo, Same};
use crate::editor::widget::controls::{BODY, Choices, advice, label, troubles};
use crate::editor::widget::{Input, Layer, Scroller};
use crate::house::{Designer, House};
use crate::layout::Side;
use crate::picture::{Camera, Ink, Picture, Point, Size, Type, Vector, size};
use crate::plan::Plan;
use crate::plan::section::Section;
use crate::rule::{RuleFile, Step};
use crate::space::Origin;
use search::Found;
use shown::{Drawn, Shown};

/// A run of edits is not designed step by step.
const PAUSE_MILLISECONDS: u64 = 60;
const HEAD: f32 = 62.0;
/// The view turns so many degrees for each pixel of a drag, and tilts within these.
const DEGREES_PER_PIXEL: f64 = 0.5;
const TILTS: [f64; 2] = [4.0, 80.0];
/// With the roof off, the view looks down at least this steeply.
const LOOKING_IN: f64 = 48.0;

/// This pane shows the houses that the rules give.
pub struct Houses {
    /// The newest stays on screen until its replacement arrives, so it may be of older rules.
    found: Option<Result<Arc<Found>>>,
    /// The key has how many plans were done before the round.
    searching: Job<(Same<RuleFile>, Origin, usize)>,
    /// Until a plan is chosen, the best house is shown.
    chosen: Option<Arc<Plan>>,
    section: Option<Section>,
    shown: Option<Arc<Shown>>,
    preparing: Job<(Same<Designer>, Arc<Plan>, Option<Section>)>,
    page: Page,
    storey: usize,
    side: Side,
    camera: Camera,
    is_open: bool,
    /// This drawing has the whole page.
    enlarged: Option<Enlarged>,
    /// The view is held at this point.
    grip: Option<Point>,
    scroller: Scroller,
    pictures: drawings::Pictures,
}

/// The page says what stands beside the list of houses.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Page {
    House,
    Tiles,
    Refused,
}

/// These drawings can be given the whole page.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Enlarged {
    Plan,
    View,
}

/// An event is input to the page, or the arrival of its work.
#[derive(Clone)]
pub enum Event {
    Found(Result<Arc<Found>>),
    Prepared(Arc<Shown>),
    List(Input),
    /// This goes so far down the list.
    Step(isize),
    Page(Page),
    Storey(usize),
    Side(Side),
    Section(Section),
    View(Input),
    /// This turns the view as a drag would.
    Turn(Vector),
    Open(bool),
    Enlarge(Option<Enlarged>),
    /// The best house for a changed brief takes the place of the chosen one.
    Brief(Action),
    Action(Action),
}

/// A picture is kept until what it shows changes, so that turning the view paints nothing else.
struct Kept<K>(RefCell<Memo<K, Rc<Picture>>>);

impl<K> Default for Kept<K> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<K: PartialEq> Kept<K> {
    fn layer(&self, key: K, draw: impl FnOnce(&mut Picture)) -> Layer {
        let mut memo = self.0.borrow_mut();
        memo.refresh(key, || {
            let mut picture = Picture::default();
            draw(&mut picture);
            Rc::new(picture)
        });
        Layer { picture: Rc::clone(&memo), zoom: 1.0, shift: Vector::zero() }
    }
}

impl Default for Houses {
    fn default() -> Self {
        let (found, searching, chosen, section, shown, preparing, scroller, pictures) =
            Default::default();
        Self {
            found,
            searching,
            chosen,
            section,
            shown,
            preparing,
            scroller,
            pictures,
            page: Page::House,
            storey: 0,
            side: Side::Front,
            camera: Camera::default(),
            is_open: false,
            enlarged: None,
            grip: None,
        }
    }
}

impl Houses {
    fn found(&self) -> Option<&Arc<Found>> {
        self.found.as_ref()?.as_ref().ok()
    }

    fn current(&self, scene: Scene<'_>) -> Option<&Arc<Found>> {
        self.found().filter(|found| {
            Arc::ptr_eq(found.file(), scene.document.whole())
                && found.origin == scene.evaluation.origin
        })
    }

    fn drawn(&self) -> Option<&Drawn> {
        self.shown.as_ref()?.drawn.as_ref().ok()
    }

    pub fn house(&self) -> Option<&House> {
        self.drawn().map(|drawn| &drawn.house)
    }

    /// Returns how many designs each step has kept, and for how many plans.
    pub fn counts(&self, scene: Scene<'_>) -> Option<([usize; 6], usize)> {
        let Found { plans, sections, survey, .. } = &**self.current(scene)?;
        Some((
            [
                plans.kept.len(),
                survey.counts.totems,
                *sections,
                survey.counts.forms,
                survey.counts.rooms,
                survey.houses,
            ],
            survey.plans,
        ))
    }

    /// Returns what follows the file's name in the window's title.
    pub fn status(&self, scene: Scene<'_>) -> String {
        let house = self
            .house()
            .map(|house| {
                format!("{}: {} - ", crate::base::words::printable(&house.plan.id), house.summary())
            })
            .unwrap_or_default();
        match (self.current(scene), &self.found) {
            (Some(found), _) => format!(
                "{house}{} of {} kept",
                counted(found.survey.houses, "house"),
                thousands(found.plans.kept.len())
            ),
            (None, Some(Err(_))) => "no houses".to_owned(),
            (None, _) => "counting".to_owned(),
        }
    }

    pub fn choose(&mut self, plan: Arc<Plan>) {
        (self.chosen, self.section, self.page, self.storey) = (Some(plan), None, Page::House, 0);
    }

    /// Reads the plans and the tiles again, as their files may have changed.
    pub fn forget(&mut self) {
        self.found = None;
        self.searching.stop();
    }

    /// Houses are designed only while they, or the steps that lead to them, are in sight.
    pub fn refresh(&mut self, scene: Scene<'_>, is_shown: bool) -> Task<Event> {
        if !is_shown
            && (scene.document.step() == Step::Plans || scene.evaluation.settled().is_none())
        {
            self.searching.stop();
            return Task::none();
        }
        self.scroller.set_rows(self.found().map_or(0, |found| found.best.len()), side::ROW);
        Task::batch([self.search(scene), if is_shown { self.prepare(scene) } else { Task::none() }])
    }

    fn search(&mut self, scene: Scene<'_>) -> Task<Event> {
        let (file, origin) = (scene.document.whole().clone(), scene.evaluation.origin.clone());
        let (current, last) = (self.current(scene).cloned(), self.found().cloned());
        if current.as_ref().is_some_and(|found| found.is_finished()) {
            return Task::none();
        }
        let key = (
            Same::of(&file),
            origin.clone(),
            current.as_ref().map_or(0, |found| found.survey.plans),
        );
        self.searching.ensure(key, move |proceed| {
            let round = || {
                let so_far = match current {
                    Some(found) => Found::clone(&found),
                    None => job::pause(PAUSE_MILLISECONDS, proceed)
                        .and_then(|()| Found::new(&file, &origin, last.as_deref(), proceed))?,
                };
                job::aside(|| so_far.next_round(proceed))
            };
            Event::Found(panic::catch(round).map(Arc::new))
        })
    }

    fn prepare(&mut self, scene: Scene<'_>) -> Task<Event> {
        let Some(found) = self.current(scene).cloned() else { return Task::none() };
        self.chosen.take_if(|plan| plan.schema() != found.file().schema());
        let Some(plan) = self.chosen.clone().or(found.best.first().map(|best| best.plan.clone()))
        else {
            self.preparing.stop();
            self.shown = None;
            return Task::none();
        };
        // A section that the rules no longer keep is given up.
        let is_for_others = self
            .preparing
            .key()
            .is_some_and(|(designer, ..)| *designer != Same::of(&found.designer));
        self.section.take_if(|_| is_for_others);
        let section = self.section;
        self.preparing.ensure((Same::of(&found.designer), plan.clone(), section), move |_| {
            Event::Prepared(Arc::new(Shown::new(&found.designer, plan, section.as_ref())))
        })
    }

    pub fn update(&mut self, event: Event) -> Option<Action> {
        match event {
            Event::Found(found) => self.found = Some(found),
            Event::Prepared(shown) => {
                self.storey =
                    self.storey.min(shown.drawn.as_ref().map_or(0, |drawn| drawn.opened.len() - 1));
                self.shown = Some(shown);
            }
            Event::List(input) if self.scroller.update(input) => {}
            Event::List(Input::Pressed { at, .. }) => self.choose_listed(self.scroller.row_at(at)?),
            Event::Step(by) => {
                self.choose_listed(self.place().map_or(0, |place| place.saturating_add_signed(by)))
            }
            Event::Page(page) => self.page = page,
            Event::Enlarge(drawing) => self.enlarged = drawing,
            Event::Storey(storey) => self.storey = storey,
            Event::Side(side) => self.side = side,
            Event::Section(section) => {
                (self.chosen, self.section) =
                    (Some(self.shown.as_ref()?.plan.clone()), Some(section))
            }
            Event::View(Input::Pressed { at, is_double, .. }) => {
                self.grip = Some(at);
                self.camera = if is_double { Camera::default() } else { self.camera };
            }
            Event::View(Input::Moved { at, .. }) => {
                let from = std::mem::replace(self.grip.as_mut()?, at);
                return self.update(Event::Turn(at - from));
            }
            Event::View(Input::Released { .. }) => self.grip = None,
            Event::Turn(by) => {
                self.camera.turn = (self.camera.turn - f64::from(by.x) * DEGREES_PER_PIXEL) % 360.0;
                self.camera.tilt = (self.camera.tilt + f64::from(by.y) * DEGREES_PER_PIXEL)
                    .clamp(TILTS[0], TILTS[1]);
            }
            Event::Open(is_open) => {
                self.is_open = is_open;
                self.camera.tilt =
                    if is_open { self.camera.tilt.max(LOOKING_IN) } else { Camera::default().tilt };
            }
            Event::List(_) | Event::View(_) => {}
            Event::Brief(action) => {
                (self.chosen, self.section) = (None, None);
                self.scroller.reveal(0);
                return Some(action);
            }
            Event::Action(action) => return Some(action),
        }
        None
    }

    /// Returns the place in the list of the house that is chosen or shown.
    fn place(&self) -> Option<usize> {
        let plan = self.chosen.as_ref().or(self.shown.as_ref().map(|shown| &shown.plan))?;
        self.found()?.best.iter().position(|listed| listed.plan == *plan)
    }

    fn choose_listed(&mut self, place: usize) {
        if let Some(listed) = self.found().and_then(|found| found.best.get(place)) {
            self.choose(listed.plan.clone());
            self.scroller.reveal(place);
        }
    }

    pub fn view<'a>(&'a self, scene: Scene<'a>, sizes: Sizes) -> Element<'a, Event> {
        let room =
            size(sizes.window.width - sizes.left, sizes.window.height - Sizes::TOP_BAR - HEAD);
        let refused = self.found().map_or(0, |found| found.survey.plans - found.survey.houses);
        let pages = [
            (Page::House, "House".to_owned()),
            (Page::Tiles, "Tiles".to_owned()),
            (Page::Refused, format!("No house {}", thousands(refused))),
        ];
        let pages =
            Choices::new(pages.map(|(page, words)| (words, page == self.page, Event::Page(page))))
                .pills(false);
        let (title, detail) = match (self.page, &self.shown) {
            (Page::Tiles, _) => (
                "Tiles".to_owned(),
                "A room or a wall gets the first that fits it. Click one to switch it off."
                    .to_owned(),
            ),
            (Page::Refused, _) => (
                "Plans that give no house".to_owned(),
                "Open one, and draw the rule that prunes it.".to_owned(),
            ),
            (Page::House, Some(shown)) => (
                format!("House {}", shown.plan.id),
                self.house()
                    .map(|house| format!("{} · score {}", house.summary(), house.score.grouped()))
                    .unwrap_or_default(),
            ),
            (Page::House, None) => ("Houses".to_owned(), String::new()),
        };
        let (face, ink) =
            (Type::bold(20.0), if self.current(scene).is_some() { Ink::Text } else { Ink::Faint });
        let title = column![
            label(face.fit(&title, room.width - 340.0), face, ink),
            label(detail, BODY, Ink::Muted)
        ];
        let head =
            row![title, space::horizontal(), pages].align_y(Center).padding([0, 20]).height(HEAD);
        row![
            panel(self.side(scene, sizes), sizes.left),
            column![head, container(self.content(scene, room)).height(Fill)]
        ]
        .into()
    }

    fn content<'a>(&'a self, scene: Scene<'a>, room: Size) -> Element<'a, Event> {
        let found = match &self.found {
            None => {
                return advice(
                    "Designing the first houses…",
                    "Each kept plan gets its totems, a section, its rooms and its furniture.",
                );
            }
            Some(Err(error)) => return troubles("No houses can be made", error.briefs()),
            Some(Ok(found)) => found,
        };
        match (self.page, &self.shown) {
            (Page::Tiles, _) => lists::tiles(&found.designer.tiles, scene, self.house()),
            (Page::Refused, _) => lists::refused(found),
            (Page::House, Some(shown)) => self.drawings(shown, room),
            (Page::House, None) if found.plans.kept.is_empty() => advice(
                "No plan is kept",
                "Houses are made from the kept plans. Go back to the plans, and loosen a rule.",
            ),
            (Page::House, None) => match found.refused.first().filter(|_| found.best.is_empty()) {
                Some((plan, reason)) => {
                    let title = if found.is_finished() {
                        "No plan gives such a house"
                    } else {
                        "No house yet, and still looking…"
                    };
                    advice(title, format!("For one, {} gives none, as {reason}.", plan.id))
                }
                None => space().into(),
            },
        }
    }
}
