//! This module shows the open plan: large and dimensioned, as a massing, and with every rule's
//! verdict.

use iced::mouse::Interaction;
use iced::widget::text::Wrapping;
use iced::widget::{column, container, row};
use iced::{Center, Element, Fill, Padding};

use super::{Scene, plan_tools};
use crate::editor::id;

use crate::editor::action::Action;
use crate::editor::command::{PlanCommand, RuleCommand};
use crate::editor::evaluation::Explanation;
use crate::editor::job::{Memo, Same};
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{BODY, Choices, SMALL, label, pressable, worded};
use crate::editor::widget::{Input, Keys, Pointer, Scroller, Sheet};
use crate::engine;
use crate::model::Model;
use crate::picture::{self, Align, Floor, Frame, Hue, Ink, Picture, Type, frame, point};
use crate::plan::{Plan, Unit};
use crate::review::explain;
use crate::rule::{Fate, Step};

const ROW: f32 = 26.0;
const LIST_WIDTH: f32 = 330.0;
const TITLE: Type = Type::bold(15.0);

/// This pane shows the open plan, and each rule's verdict on it.
#[derive(Default)]
pub struct PlanView {
    /// The rules that prune the plan, then the preferences, those that match it, and the rest.
    listed: Memo<Option<Same<Explanation>>, Vec<usize>>,
    scroller: Scroller,
    paper: Frame,
    opened: Memo<Option<Same<Plan>>, ()>,
    /// These are the rooms that have been clicked in the open floor plan, to make a rule from.
    rooms: Vec<bool>,
    /// The walls of a floor plan take a while to work out, so its drawing is kept.
    drawn: Memo<Option<DrawnFor>, Option<(Picture, Floor)>>,
}

/// This is all that the drawing of a floor plan depends on.
type DrawnFor = (Same<Plan>, Frame, Unit);

/// An event is input to the open plan or to its verdicts.
#[derive(Clone)]
pub enum Event {
    List(Input),
    Paper(Input),
    Action(Action),
}

impl<A: Into<Action>> From<A> for Event {
    fn from(action: A) -> Self {
        Self::Action(action.into())
    }
}

/// A few words for what a rule makes of the plan, their ink, and how early the rule is listed.
fn verdict(explanation: &Explanation, rule: usize) -> (String, Ink, u8) {
    if let Some(&gain) = explanation.gains.iter().find(|gain| gain.rule == rule) {
        let ink = [Ink::Solid(Hue::Magenta), Ink::Muted, Ink::KEPT]
            [(gain.points.0.signum() + 1) as usize];
        return (explain::gain_words(&explanation.file, gain), ink, 1);
    }
    let (matches, rule) = (explanation.verdicts[rule], &explanation.file.rules[rule]);
    let (words, ink, rank) = match matches {
        None => ("draft", Ink::DRAFT, 4),
        Some(_) if matches == rule.kind.prunes_when() && rule.off => {
            ("off, would prune it", Ink::Muted, 1)
        }
        Some(_) if matches == rule.kind.prunes_when() => ("prunes it", Ink::PRUNED, 0),
        Some(_) if rule.kind.prunes_when().is_some() => ("lets it through", Ink::Muted, 3),
        Some(true) => ("matches", Ink::Text, 2),
        Some(false) => ("does not match", Ink::Muted, 3),
    };
    (words.to_owned(), ink, rank)
}

impl PlanView {
    pub fn refresh(&mut self, scene: Scene<'_>) {
        let explanation = scene.evaluation.explanation();
        self.listed.refresh(explanation.map(Same::of), || {
            let mut rules: Vec<usize> =
                (0..explanation.map_or(0, |explanation| explanation.verdicts.len())).collect();
            rules.sort_by_key(|&rule| explanation.map(|explanation| verdict(explanation, rule).2));
            rules
        });
        self.scroller.set_rows(self.listed.len(), ROW);
        let plan = scene.evaluation.plan.as_ref();
        if self.opened.refresh(plan.map(Same::of), || ()) {
            self.rooms = vec![false; plan.map_or(0, |plan| plan.len())];
        }
        let (area, unit) = (Frame::from_size(self.paper.size()), scene.unit());
        self.drawn.refresh(plan.map(|plan| (Same::of(plan), area, unit)), || {
            let (plan, mut picture) = (
                plan.filter(|plan| plan.floor_plan().is_some() && area.height() > 60.0)?,
                Picture::default(),
            );
            let floor = picture::dimensioned(&mut picture, plan, area, unit);
            Some((picture, floor))
        });
    }

    pub fn picked(&self) -> &[bool] {
        &self.rooms
    }

    pub fn update(&mut self, event: Event, scene: Scene<'_>) -> Option<Action> {
        match event {
            Event::Paper(Input::Placed(paper)) => self.paper = paper,
            Event::Paper(Input::Pressed { at, .. }) => {
                let (floor, plan) = (&self.drawn.as_ref()?.1, scene.evaluation.plan.as_ref()?);
                match floor.nearest(at - self.paper.min.to_vector(), plan.len()) {
                    (room, distance) if distance < 5.0 => *self.rooms.get_mut(room)? ^= true,
                    _ => self.rooms.fill(false),
                }
            }
            Event::List(input) if self.scroller.update(input) => {}
            Event::List(Input::Pressed { at, .. }) => {
                return Some(Action::SelectRule(self.listed[self.scroller.row_at(at)?]));
            }
            Event::Action(action) => return Some(action),
            Event::List(_) | Event::Paper(_) => {}
        }
        None
    }

    pub fn view<'a>(&'a self, scene: Scene<'a>, plan: &Plan) -> Element<'a, Event> {
        let paper = Pointer::new(Event::Paper)
            .placed(self.paper)
            .on(Sheet::new([self.drawings(scene, plan)]));
        let list =
            Pointer::new(Event::List).placed(self.scroller.place).showing(Interaction::Pointer);
        let list = container(list.on(Sheet::new([self.verdicts(scene)])))
            .padding([4, 0])
            .width(LIST_WIDTH);
        let side = column![
            list.style(style::card(Ink::Card, Ink::Line)),
            broken_pin(scene, plan),
            row![
                (scene.document.step() == Step::Plans)
                    .then(|| plan_tools::view(plan, None).map(Event::Action)),
                self.picking(plan)
            ]
            .spacing(6)
            .align_y(Center)
        ]
        .spacing(4)
        .width(LIST_WIDTH);
        let body = row![paper, side].spacing(8).padding(Padding::new(14.0).top(6).bottom(10));
        column![head(scene, plan), Keys::pane(id::TAB, move |key| self.key(key, scene)).on(body)]
            .into()
    }

    fn picking<'a>(&self, plan: &Plan) -> Option<Element<'a, Event>> {
        plan.floor_plan()?;
        Some(match self.rooms.contains(&true) {
            true => pressable(
                worded("Prune plans like this", Look::Solid).padding([3, 8]),
                Event::from(RuleCommand::FromExample),
            ),
            false => label("Click rooms to start a rule.", SMALL, Ink::Muted).into(),
        })
    }

    fn key(&self, key: &str, scene: Scene<'_>) -> Option<Event> {
        let row = self.listed.iter().position(|&rule| rule == scene.document.position());
        let select = |step: isize| {
            Some(
                self.listed
                    .get(row?.saturating_add_signed(step))
                    .map_or(Action::NOTHING, |&rule| Action::SelectRule(rule))
                    .into(),
            )
        };
        match key {
            "Left" => Some(PlanCommand::Previous.into()),
            "Right" => Some(PlanCommand::Next.into()),
            "Up" => select(-1),
            "Down" => select(1),
            _ => PlanCommand::for_plain_key(key).map(Event::from),
        }
    }

    fn drawings(&self, scene: Scene<'_>, plan: &Plan) -> Picture {
        let (mut picture, (width, height)) = (Picture::default(), self.paper.size().to_tuple());
        if let Some((drawn, floor)) = &*self.drawn {
            picture = drawn.clone();
            match scene.explanation() {
                _ if self.rooms.contains(&true) => {
                    floor.outline(&mut picture, &self.rooms, Ink::SELECTED)
                }
                Some(explanation) => {
                    floor.mark(&mut picture, &explanation.marks(&scene.document.selection().path))
                }
                None => {}
            }
        }
        if height < 100.0 || plan.floor_plan().is_some() {
            return picture;
        }
        let split = (width * 0.7).round();
        let floor =
            picture::dimensioned(&mut picture, plan, frame(0.0, 0.0, split, height), scene.unit());
        if let Some(explanation) = scene.explanation() {
            floor.mark(&mut picture, &explanation.marks(&scene.document.selection().path));
        }
        picture::massing(
            &mut picture,
            &Model::of_plan(plan, scene.unit()),
            frame(split + 6.0, 14.0, width - split - 16.0, height - 28.0),
        );
        picture
    }

    fn verdicts(&self, scene: Scene<'_>) -> Picture {
        let mut picture = Picture::default();
        let Some(explanation) = scene.evaluation.explanation() else { return picture };
        if self.listed.is_empty() {
            picture.label(
                "There are no rules yet.",
                point(14.0, ROW / 2.0),
                Align::Left,
                BODY,
                Ink::Muted,
            );
        }
        for row in self.scroller.in_sight() {
            let (rule, area) =
                (self.listed[row], frame(5.0, self.scroller.top_of(row), LIST_WIDTH - 15.0, ROW));
            if rule == scene.document.position() {
                picture.fill(area, 5.0, Ink::Tint(Hue::Blue));
            }
            let (words, ink, _) = verdict(explanation, rule);
            let words = picture.label(
                words,
                point(area.max.x - 8.0, area.center().y),
                Align::Right,
                SMALL,
                ink,
            );
            let name =
                BODY.fit(&explanation.file.rules[rule].name, words.min.x - area.min.x - 18.0);
            picture.label(
                name,
                point(area.min.x + 8.0, area.center().y),
                Align::Left,
                BODY,
                Ink::Text,
            );
        }
        self.scroller.draw(&mut picture);
        picture
    }
}

fn head<'a>(scene: Scene<'a>, plan: &Plan) -> Element<'a, Event> {
    let tool = |words, command| plan_tools::tool(words, command, Look::Bare).map(Event::Action);
    let (file, unit) = (scene.document.file(), scene.unit());
    let size = plan.size_words(unit).replace(", ", " · ");
    let fate = scene.evaluation.explanation().map(|explanation| {
        let is_kept = explanation.is_kept;
        let score = (!explanation.gains.is_empty())
            .then(|| format!(", score {}", engine::score(&explanation.gains).grouped()));
        label(
            format!("{}{}", Fate::of(is_kept).word(), score.unwrap_or_default()),
            Type::bold(13.0),
            Ink::of_fate(is_kept),
        )
    });
    let must_be = file.pin_of(plan).map(|pin| file.pins[pin].must_be);
    let pin = |(words, fate): (&str, Option<Fate>)| {
        (words.to_owned(), fate == must_be, PlanCommand::Pin(fate).into())
    };
    let pins = Choices::new(
        [
            ("not pinned", None),
            ("must be kept", Some(Fate::Kept)),
            ("must be pruned", Some(Fate::Pruned)),
        ]
        .map(pin),
    );
    let head = row![
        row![
            tool("← Back", PlanCommand::Close),
            tool("‹", PlanCommand::Previous),
            tool("›", PlanCommand::Next)
        ],
        label(TITLE.fit(&plan.id, 110.0), TITLE, Ink::Text).wrapping(Wrapping::None),
        fate,
        container(label(size, BODY, Ink::Muted).wrapping(Wrapping::None)).width(Fill).clip(true),
        (file.style.is_none() && file.step == Step::Plans)
            .then(|| container(pins.segments()).width(LIST_WIDTH)),
    ];
    head.spacing(8).align_y(Center).padding(Padding::new(6.0).right(14).bottom(4)).into()
}

fn broken_pin<'a>(scene: Scene<'a>, plan: &Plan) -> Option<Element<'a, Event>> {
    let outcome = scene.evaluation.outcome()?;
    let pin = outcome.file.pin_of(plan).filter(|&pin| outcome.pins.checks[pin].is_broken)?;
    Some(
        label(format!("This pin is broken: {}.", outcome.pin_cause(pin)), SMALL, Ink::WRONG).into(),
    )
}
