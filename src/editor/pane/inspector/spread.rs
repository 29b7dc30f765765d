//! This module shows how a measure is spread over the plans, with the threshold on it to drag.

use std::sync::Arc;

use iced::mouse::{Button, Interaction};
use iced::widget::container;
use iced::{Element, Fill, Padding, Task};

use crate::editor::action::Action;
use crate::editor::document::{Entry, Limit};
use crate::editor::id;
use crate::editor::job::{Job, Same};
use crate::editor::pane::Scene;
use crate::editor::widget::{Input, Pointer, Sheet};
use crate::picture::{Align, Frame, Hue, Ink, Pen, Picture, Type, frame, point, vector};
use crate::plan::Number;
use crate::review::{Plans, Spread};
use crate::rule::{Form, Reading, RuleFile};

/// The cut's figure stands above the bars, and the ends of the range below them.
const HEAD: f32 = 20.0;
const FOOT: f32 = 16.0;
const MARGIN: f32 = 7.0;
const FIGURE: Type = Type::regular(10.5);
const CUT: Type = Type::bold(11.5);

/// A key is all that a spread depends on.
type Key = (Same<Plans>, Arc<RuleFile>);

/// This chart belongs to the selected block, if that measures something.
#[derive(Default)]
pub struct SpreadChart {
    job: Job<Key>,
    /// The last one stays in sight while the same block is counted on other plans.
    spread: Option<(Arc<RuleFile>, Arc<Spread>)>,
    place: Frame,
    dragged: Option<Limit>,
}

/// An event is input to the chart, or the arrival of its figures.
#[derive(Clone)]
pub enum Event {
    Counted(Key, Arc<Spread>),
    Input(Input),
}

/// Returns the selected block's form, and each number of its condition.
fn cuts(scene: Scene<'_>) -> Option<(&Form, Vec<(Limit, Number)>)> {
    let form = &scene.document.block()?.form;
    let reading = form.condition()?.reading()?;
    let (low, high) = reading.numbers()?;
    let has_two = matches!(reading, Reading::Between(..));
    Some((
        form,
        [(Limit::Low, low)].into_iter().chain(has_two.then_some((Limit::High, high))).collect(),
    ))
}

impl SpreadChart {
    pub fn refresh(&mut self, scene: Scene<'_>) -> Task<Event> {
        let block = scene.document.block().filter(|_| !scene.document.selection().is_several());
        let subject = block.and_then(|block| Spread::subject(scene.document.file(), block));
        self.spread.take_if(|(of, _)| subject.as_ref() != Some(of));
        let Some(subject) = subject else {
            self.job.stop();
            return Task::none();
        };
        let plans = scene.evaluation.outcome().map(|outcome| &outcome.plans);
        let Some(plans) =
            plans.filter(|plans| plans.library.schema() == scene.document.file().schema())
        else {
            return Task::none();
        };
        let key = (Same::of(plans), Arc::new(subject));
        let counting = self.job.ensure(key.clone(), move |proceed| {
            // A rule that is too intricate to count says so in the gallery.
            let spread = Spread::new(&key.1, &key.0.0.library, proceed).ok()?;
            Some(Event::Counted(key, Arc::new(spread)))
        });
        counting.and_then(Task::done)
    }

    pub fn update(&mut self, event: Event, scene: Scene<'_>) -> Option<Action> {
        let at = match event {
            Event::Counted(key, spread) => {
                if self.job.key() == Some(&key) {
                    self.spread = Some((key.1, spread));
                }
                return None;
            }
            Event::Input(Input::Placed(place)) => {
                self.place = place;
                return None;
            }
            Event::Input(Input::Pressed { at, button: Button::Left, .. }) => {
                let wanted = self.number_at(at.x)?;
                let nearest =
                    cuts(scene)?.1.into_iter().min_by_key(|&(_, cut)| (cut - wanted).0.abs());
                self.dragged = nearest.map(|(limit, _)| limit);
                at
            }
            Event::Input(Input::Moved { at, .. }) => at,
            Event::Input(Input::Released { .. }) => {
                return self.dragged.take().map(|_| Action::Focus(id::DRAWING));
            }
            Event::Input(_) => return None,
        };
        // A drag counts as typing, so all of it is one step to undo.
        let (limit, number, cuts) = (self.dragged?, self.number_at(at.x)?, cuts(scene)?.1);
        let number = if limit == Limit::High { number.max(cuts[0].1) } else { number };
        (!cuts.contains(&(limit, number)))
            .then(|| Action::Type(Entry::Number(limit), number.to_string()))
    }

    /// It has its place as soon as the block is selected, so that nothing moves when the bars arrive.
    pub fn view<'a>(&self, scene: Scene<'a>, is_compact: bool) -> Option<Element<'a, Event>> {
        let (form, cuts) = cuts(scene).filter(|(form, _)| form.quantity().is_some())?;
        (!scene.document.selection().is_several()).then_some(())?;
        let sheet = Sheet::new([self.picture(form, &cuts, scene)])
            .sized(Fill, if is_compact { 76 } else { 96 });
        let chart = Pointer::new(Event::Input)
            .placed(self.place)
            .showing(Interaction::ResizingHorizontally);
        Some(container(chart.on(sheet)).padding(Padding::from([0.0, 16.0 - MARGIN])).into())
    }

    fn shown(&self) -> Option<&Spread> {
        self.spread.as_ref().map(|(_, spread)| &**spread).filter(|spread| !spread.plans.is_empty())
    }

    fn number_at(&self, x: f32) -> Option<Number> {
        let spread = self.shown()?;
        let along =
            ((x - self.place.min.x - MARGIN) / (self.place.width() - 2.0 * MARGIN)).clamp(0.0, 1.0);
        let exact =
            spread.start.to_f64() + f64::from(along) * (spread.end() - spread.start).to_f64();
        Some(Number((exact / spread.step.to_f64()).round() as i128 * spread.step.0))
    }

    fn picture(&self, form: &Form, cuts: &[(Limit, Number)], scene: Scene<'_>) -> Picture {
        let (mut picture, size) = (Picture::default(), self.place.size());
        let bars = frame(MARGIN, HEAD, size.width - 2.0 * MARGIN, size.height - HEAD - FOOT);
        picture.line(
            &[point(bars.min.x, bars.max.y + 0.5), point(bars.max.x, bars.max.y + 0.5)],
            Ink::Faint,
            Pen::solid(1.0),
        );
        let Some(spread) = self.shown().filter(|_| !bars.is_empty()) else {
            let has_holes = scene.document.block().is_some_and(|block| block.holes() > 0);
            let words = if has_holes { "Fill it in to see the plans' figures." } else { "" };
            picture.label(words, bars.center(), Align::Centre, FIGURE, Ink::Muted);
            return picture;
        };
        let (pitch, hue) = (bars.width() / spread.plans.len() as f32, Ink::Solid(Hue::of(form)));
        let tallest = spread.plans.iter().copied().max().unwrap_or(1) as f32;
        for (bin, &plans) in spread.plans.iter().enumerate() {
            let (start, height) = (
                spread.start + Number(bin as i128 * spread.width.0),
                (bars.height() * plans as f32 / tallest).ceil(),
            );
            // A bin that is wider than a step holds several figures, and goes by its middle.
            let figure =
                if spread.width > spread.step { start + Number(spread.width.0 / 2) } else { start };
            let is_met = form.condition().is_some_and(|condition| condition.accepts(figure));
            let [left, right] =
                [bin, bin + 1].map(|edge| (bars.min.x + edge as f32 * pitch).round());
            let bar = frame(left, bars.max.y - height, (right - left - 1.0).max(1.0), height);
            picture.fill(bar, 0.0, if is_met { hue } else { Ink::Faint });
        }
        let label = |number: Number| form.label_of(number, scene.unit());
        let last =
            if spread.width > spread.step { spread.end() } else { spread.end() - spread.width };
        let last = if let Form::Share { .. } = form { last.min(Number::HUNDRED) } else { last };
        let y = bars.max.y + FOOT / 2.0 + 1.0;
        picture.label(label(spread.start), point(bars.min.x, y), Align::Left, FIGURE, Ink::Muted);
        picture.label(label(last), point(bars.max.x, y), Align::Right, FIGURE, Ink::Muted);
        picture.label("drag the cut", point(bars.center().x, y), Align::Centre, FIGURE, Ink::Faint);

        let mut free_from = 0.0_f32;
        // Each figure leaves room for those that follow it.
        let mut needed: f32 = cuts.iter().map(|&(_, cut)| CUT.width(&label(cut)) + 6.0).sum();
        for &(_, cut) in cuts {
            let along = (cut - spread.start).to_f64() / (spread.end() - spread.start).to_f64();
            let x = (bars.min.x + bars.width() * along.clamp(0.0, 1.0) as f32).round();
            picture.line(&[point(x, HEAD - 3.0), point(x, bars.max.y)], Ink::Text, Pen::solid(2.0));
            let grip = point(x, bars.center().y);
            picture.card(
                Frame::new(grip - vector(4.5, 8.0), grip + vector(4.5, 8.0)),
                3.0,
                Ink::Card,
                Ink::Text,
            );
            let (words, width) = (label(cut), CUT.width(&label(cut)));
            let left = (x - width / 2.0).min(size.width - needed + 6.0).max(free_from);
            needed -= width + 6.0;
            free_from =
                picture.label(words, point(left, 8.0), Align::Left, CUT, Ink::Text).max.x + 6.0;
        }
        picture
    }
}
