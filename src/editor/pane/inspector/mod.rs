//! This module shows the settings of the selected block, and what can be done to it.

mod condition;
mod field;
mod room;
mod spread;
mod tray;

use iced::widget::{Column, column, container, row, space};
use iced::{Center, Element, Fill, Padding, Task};

use super::Scene;
use crate::base::words;
use crate::editor::action::Action;
use crate::editor::action::{Topic, UseFor};
use crate::editor::command::{BlockCommand, Command};
use crate::editor::id;
use crate::editor::job::Memo;
use crate::editor::piece::Piece;
use crate::editor::style::Look;
use crate::editor::widget::controls::{
    BODY, CONTROL, Choices, advice, button, heading, label, plain, press_keys, pressable, scrolled,
    tipped, titled,
};
use crate::picture::Ink;
use crate::plan::{Item, Link, Measure, Quantity};
use crate::rule::edit::{Edit, Selection};
use crate::rule::{Comparator, Distance, Edge, Form, Quantifier, Reading};
pub use field::{choice_words, columns};
pub use tray::stepped;

/// This pane edits the settings of the selected block.
#[derive(Default)]
pub struct Inspector {
    inspected: Memo<(usize, Selection), ()>,
    /// The lengths whose range fields have been asked for.
    ranges: Vec<Measure>,
    shows_depths: bool,
    shows_names: bool,
    spread: spread::SpreadChart,
}

/// An event is input to the inspector.
#[derive(Clone)]
pub enum Event {
    ShowRange(Measure),
    /// A length has been chosen with a button, which closes its range fields.
    Choose(Measure, Action),
    ToggleDepths,
    ToggleNames,
    Spread(spread::Event),
    Action(Action),
}

impl<A: Into<Action>> From<A> for Event {
    fn from(action: A) -> Self {
        Self::Action(action.into())
    }
}

fn reform(form: Form) -> Action {
    Edit::Become(form).into()
}

impl Inspector {
    pub fn refresh(&mut self, scene: Scene<'_>) -> Task<Event> {
        if self
            .inspected
            .refresh((scene.document.position(), scene.document.selection().clone()), || ())
        {
            self.ranges.clear();
            self.shows_depths =
                matches!(scene.document.block(), Some(block) if tray::states_a_depth(&block.form));
        }
        // A range that is being typed may pass through a value that has a button.
        if let Some(measure) = scene.draft.and_then(|draft| draft.entry.measure()) {
            self.update(Event::ShowRange(measure), scene);
        }
        self.spread.refresh(scene).map(Event::Spread)
    }

    pub fn update(&mut self, event: Event, scene: Scene<'_>) -> Option<Action> {
        match event {
            Event::ShowRange(measure) if !self.ranges.contains(&measure) => {
                self.ranges.push(measure)
            }
            Event::ShowRange(_) => {}
            Event::Choose(measure, action) => {
                self.ranges.retain(|other| *other != measure);
                return Some(action);
            }
            Event::ToggleDepths => self.shows_depths ^= true,
            Event::ToggleNames => self.shows_names ^= true,
            Event::Spread(event) => return self.spread.update(event, scene),
            Event::Action(action) => return Some(action),
        }
        None
    }

    pub fn view<'a>(&self, scene: Scene<'a>, height: f32) -> Element<'a, Event> {
        let Some(block) = scene.document.block() else {
            return advice("Nothing selected", "The settings of the selected block appear here.");
        };
        let (selection, is_compact) = (scene.document.selection(), height < 480.0);
        let piece = Piece::of(&block.form).map(Piece::describe);
        let note = |words: &str| Element::from(label(scene.item().worded(words), BODY, Ink::Muted));
        let (name, mut parts) = match (&block.form, piece) {
            _ if selection.is_several() => (
                words::counted(selection.paths().len(), "block"),
                vec![note("Drag them together, or wrap them in one block.")],
            ),
            (_, None) => (
                "To fill in".to_owned(),
                vec![note(
                    "Click a block on the left to put it here. Until then, the rule is a draft.",
                )],
            ),
            (Form::Item(pattern), Some(piece)) if pattern.item == Item::Zone => {
                (piece.name.to_owned(), self.fields(scene, pattern).collect())
            }
            (Form::Item(pattern), Some(piece)) if pattern.item == Item::Room => {
                (piece.name.to_owned(), self.room(scene, pattern))
            }
            (Form::Item(pattern), Some(piece)) => {
                (piece.name.to_owned(), self.tray(scene, pattern, is_compact))
            }
            (form, Some(piece)) => (
                piece.name.to_owned(),
                // The chart of a measure takes the place of these words.
                (form.quantity().is_none()
                    && !matches!(form, Form::Distance(Distance { link: Some(_), .. })))
                .then(|| note(piece.meaning))
                .into_iter()
                .chain(settings(scene, form).into_iter().map(|part| part.map(Event::Action)))
                .collect(),
            ),
        };
        if selection.is_several() || !block.form.is_leaf() {
            parts.push(actions(selection.is_several()).map(Event::Action));
        }

        let menu = Command::Block(BlockCommand::Menu);
        let more = button(label("•••", CONTROL, Ink::Muted), Look::Bare)
            .padding([2, 6])
            .on_press(menu.into());
        let head = row![
            heading(&name),
            space::horizontal(),
            tipped(more, "Wrap, copy, delete and more", menu.shortcut())
        ];
        let body = Column::with_children(parts)
            .spacing(if is_compact { 7 } else { 10 })
            .padding(Padding::new(16.0).top(6).bottom(10));
        column![
            container(head.align_y(Center)).padding(Padding::new(12.0).left(16).bottom(0)),
            self.spread.view(scene, is_compact).map(|chart| chart.map(Event::Spread)),
            scrolled(body)
        ]
        .into()
    }
}

fn settings<'a>(scene: Scene<'a>, form: &Form) -> Vec<Element<'a, Action>> {
    let first = Some(id::INSPECTOR);
    match form {
        Form::Count(condition) => {
            vec![titled(
                scene.item().worded("Number of {item}s"),
                condition::view(scene, form, condition, first),
            )]
        }
        Form::Total(_, condition) => {
            vec![condition::view(scene, form, condition, first), measures(scene, form)]
        }
        &Form::Share { quantity, ref condition, has_whole } => {
            let whole = |(words, own): (&str, bool)| {
                let form = Form::Share { quantity, condition: condition.clone(), has_whole: own };
                (scene.item().worded(words), own == has_whole, reform(form))
            };
            let wholes =
                Choices::new([("the whole plan", false), ("some {item}s", true)].map(whole));
            vec![
                condition::view(scene, form, condition, first),
                titled("Out of", wholes.segments()),
                measures(scene, form),
            ]
        }
        Form::Distance(distance) => {
            let quantifier = |now: Quantifier, with: &dyn Fn(Quantifier) -> Distance| {
                Choices::new(Quantifier::ALL.map(|quantifier| {
                    (
                        quantifier.word().to_owned(),
                        quantifier == now,
                        reform(Form::Distance(with(quantifier))),
                    )
                }))
            };
            let from =
                quantifier(distance.from, &|from| Distance { from, ..distance.clone() }).id(first);
            let to = quantifier(distance.to, &|to| Distance { to, ..distance.clone() });
            vec![
                row![titled("From", from.segments()), titled("To", to.segments())]
                    .spacing(8)
                    .into(),
                titled(
                    distance.link.map_or(scene.item().worded("{Item}s between"), |link| {
                        words::capitalised(link.word()) + " away"
                    }),
                    condition::view(scene, form, &distance.between, None),
                ),
                measures(scene, form),
            ]
        }
        Form::Along(row) => room::along(scene, row),
        Form::Edge(now) => {
            let edge = |edge: Edge| {
                (Form::Edge(edge).word().to_owned(), edge == *now, reform(Form::Edge(edge)))
            };
            vec![titled(
                "Which end",
                Choices::new([Edge::Beginning, Edge::End].map(edge)).id(first).segments(),
            )]
        }
        Form::Use(name) => {
            let choose = Action::OpenMenu(Topic::Use(UseFor::Replace), None);
            let rule = button(plain(CONTROL.fit(name, 190.0), CONTROL), Look::Outlined)
                .width(Fill)
                .on_press(choose.clone());
            let file = scene.document.file();
            let is_off = file.position(name).is_some_and(|used| file.rules[used].off);
            let remark = is_off.then(|| {
                label("That rule is off, but its drawing still counts here.", BODY, Ink::DRAFT)
            });
            vec![
                titled(
                    "Rule",
                    column![press_keys(Some(choose)).id(first).on(rule), remark].spacing(5),
                ),
                action("Go to that rule", BlockCommand::GoToUsed),
            ]
        }
        _ => {
            let list = |piece: Piece| {
                (
                    piece.describe().name.to_owned(),
                    Piece::of(form) == Some(piece),
                    BlockCommand::Become(piece).into(),
                )
            };
            let lists = Choices::new(
                Piece::ALL.into_iter().filter(|piece| piece.form().is_list()).map(list),
            );
            form.is_list()
                .then(|| titled("Kind", lists.columns(2).id(first).segments()))
                .into_iter()
                .collect()
        }
    }
}

/// Returns the distance as a count of items or of steps, which has only whole numbers.
fn counted(distance: &Distance, link: Option<Link>) -> Form {
    let mut between = distance.between.clone();
    between.change_numbers(&|number| (number.to_f64().round() as u32).into());
    Form::Distance(Distance { quantity: None, link, between, ..*distance })
}

/// A distance that counts items needs no measure.
fn measures<'a>(scene: Scene<'a>, form: &Form) -> Element<'a, Action> {
    let items = Quantity::Items(scene.item());
    let distance = if let Form::Distance(distance) = form { Some(distance) } else { None };
    let link = distance.and_then(|distance| distance.link);
    let option = |quantity: Quantity| {
        let chosen = match form {
            Form::Distance(distance) if quantity == items => counted(distance, None),
            _ if form.condition().is_some_and(|condition| !condition.suits(true)) => {
                let two = Reading::Compared(Comparator::AtLeast, 2.into());
                form.with_quantity(quantity).with_condition(two.into())
            }
            _ => form.with_quantity(quantity),
        };
        let words = CONTROL.fit(&words::spoken(quantity.word()), 108.0);
        (words, link.is_none() && form.quantity().unwrap_or(items) == quantity, reform(chosen))
    };
    let by_steps = |own: Link| {
        let distance = distance.filter(|_| scene.item() == Item::Room)?;
        Some((own.word().to_owned(), link == Some(own), reform(counted(distance, Some(own)))))
    };
    let options = Quantity::all(scene.document.file().schema()).into_iter().map(option);
    titled(
        "Measured by",
        Choices::new(Link::ALL.into_iter().filter_map(by_steps).chain(options))
            .columns(2)
            .segments(),
    )
}

fn action<'a>(words: &'static str, command: BlockCommand) -> Element<'a, Action> {
    let command = Command::Block(command);
    let button = button(plain(words, CONTROL).width(Fill).center(), Look::Outlined)
        .padding([5, 0])
        .width(Fill);
    tipped(pressable(button, Action::Run(command)), command.name(), command.shortcut())
}

fn actions<'a>(is_several: bool) -> Element<'a, Action> {
    let pair = |left: Element<'a, Action>, right: Element<'a, Action>| row![left, right].spacing(6);
    let second = if is_several {
        action("Duplicate", BlockCommand::Duplicate)
    } else {
        action("Unwrap", BlockCommand::Unwrap)
    };
    let rows = column![
        pair(action("Wrap in…", BlockCommand::ChooseWrapper), second),
        pair(action("Make a part", BlockCommand::Extract), action("Delete", BlockCommand::Delete)),
    ];
    rows.spacing(6).padding(Padding::ZERO.top(6)).into()
}
