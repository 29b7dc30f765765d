//! This module turns presses and moves into clicks, drags and pans.

use iced::keyboard::Modifiers;
use iced::mouse::Button;

use super::drag::Drag;
use super::{Drawing, Event, root};
use crate::editor::action::Action;
use crate::editor::action::{Topic, UseFor};
use crate::editor::command::BlockCommand;
use crate::editor::pane::Scene;
use crate::editor::piece::Piece;
use crate::editor::widget::Input;
use crate::picture::Point;
use crate::picture::diagram::Spot;
use crate::plan::Field;
use crate::rule::edit::{Edit, MovingBlocks};
use crate::rule::{Distance, Form, Path};

/// A press that moves less than this is a click.
const SLACK: f32 = 6.0;

/// The gesture says what the mouse is in the middle of.
#[derive(Default)]
pub enum Gesture {
    #[default]
    Idle,
    /// Not yet a click or a drag.
    Pressed(Point, Press),
    Panning,
    Dragging(Drag),
}

/// This says what the button went down on.
pub enum Press {
    Palette(Piece),
    Block { path: Path, spot: Spot, was_selected: bool },
    Paper,
}

impl Drawing {
    pub fn update(&mut self, event: Event, scene: Scene<'_>) -> Option<Action> {
        let (Event::Canvas(input) | Event::Palette(_, input)) = event;
        match (input, event) {
            (Input::Pressed { at, button: Button::Left, .. }, Event::Palette(piece, _)) => {
                self.gesture = Gesture::Pressed(at, Press::Palette(piece));
            }
            (Input::Pressed { .. } | Input::Scrolled { .. } | Input::Left, Event::Palette(..)) => {}
            (Input::Placed(_) | Input::Scrolled { .. }, _) => self.camera.update(input),
            (Input::Pressed { at, button, modifiers, is_double }, _) => {
                return self.press(at, button, modifiers, is_double, scene);
            }
            (Input::Moved { at, modifiers }, _) => self.move_to(at, modifiers, scene),
            (Input::Released { at, modifiers }, _) => {
                self.move_to(at, modifiers, scene);
                return self.release(scene);
            }
            (Input::Left, _) => self.hovered = None,
        }
        None
    }

    /// Returns whether there was a drag to give up.
    pub fn cancel(&mut self) -> bool {
        matches!(std::mem::take(&mut self.gesture), Gesture::Dragging(_))
    }

    fn hit(&self, at: Point) -> Option<(Path, Spot)> {
        self.diagram().hit(self.camera.to_drawing(at)).filter(|_| self.camera.place.contains(at))
    }

    fn press(
        &mut self,
        at: Point,
        button: Button,
        modifiers: Modifiers,
        is_double: bool,
        scene: Scene<'_>,
    ) -> Option<Action> {
        self.pointer = at;
        let selection = scene.document.selection();
        let Some((path, spot)) = self.hit(at).filter(|_| button != Button::Middle) else {
            self.gesture = if button == Button::Right {
                Gesture::Idle
            } else {
                Gesture::Pressed(at, Press::Paper)
            };
            return (button == Button::Right).then_some(Action::OpenMenu(Topic::Rule, Some(at)));
        };
        let was_selected = selection.includes(&path);
        let select =
            if was_selected { Action::NOTHING } else { Action::Select(path.clone().into()) };
        match &root(scene)[&path].form {
            _ if button == Button::Right => {
                Some(Action::Several(vec![select, Action::OpenMenu(Topic::Block, Some(at))]))
            }
            _ if modifiers.shift() => Some(Action::Select(selection.toggled(root(scene), &path))),
            Form::Use(_) if is_double => Some(BlockCommand::GoToUsed.into()),
            Form::Hole if is_double => Some(Action::OpenMenu(Topic::Block, Some(at))),
            _ => {
                self.gesture = Gesture::Pressed(at, Press::Block { path, spot, was_selected });
                Some(select)
            }
        }
    }

    fn move_to(&mut self, at: Point, modifiers: Modifiers, scene: Scene<'_>) {
        let from = std::mem::replace(&mut self.pointer, at);
        let (root, selection) = (root(scene), scene.document.selection());
        let copies = modifiers.command() || modifiers.alt();
        let selected = || {
            if copies { MovingBlocks::Copied(selection.blocks(root)) } else { MovingBlocks::Moved }
        };
        let drag =
            |load: MovingBlocks| Drag::new(load, root, selection, self.diagram(), scene.unit());
        let next = match &self.gesture {
            Gesture::Pressed(start, _) if (at - *start).length() < SLACK => None,
            Gesture::Pressed(_, Press::Palette(piece)) => {
                drag(MovingBlocks::Fresh(scene.document.block_for(*piece).into()))
                    .map(Gesture::Dragging)
            }
            Gesture::Pressed(_, Press::Block { .. }) => {
                Some(drag(selected()).map_or(Gesture::Panning, Gesture::Dragging))
            }
            Gesture::Pressed(_, Press::Paper) => Some(Gesture::Panning),
            Gesture::Dragging(Drag { load: MovingBlocks::Moved, .. }) if copies => {
                drag(selected()).map(Gesture::Dragging)
            }
            Gesture::Dragging(Drag { load: MovingBlocks::Copied(_), .. }) if !copies => {
                drag(selected()).map(Gesture::Dragging)
            }
            Gesture::Idle | Gesture::Panning | Gesture::Dragging(_) => None,
        };
        if let Some(next) = next {
            self.gesture = next;
        }
        match &mut self.gesture {
            Gesture::Panning => self.camera.pan(at - from),
            Gesture::Dragging(drag) => drag.aim(at, &self.camera),
            Gesture::Idle | Gesture::Pressed(..) => self.hovered = self.hit(at),
        }
    }

    fn release(&mut self, scene: Scene<'_>) -> Option<Action> {
        match std::mem::take(&mut self.gesture) {
            Gesture::Pressed(_, Press::Palette(piece)) => Some(BlockCommand::Add(piece).into()),
            Gesture::Pressed(_, Press::Block { path, spot, was_selected }) => {
                click(path, spot, was_selected, scene)
            }
            Gesture::Dragging(drag) => {
                let place = drag.aimed()?.clone();
                Some(match drag.load {
                    MovingBlocks::Fresh(block) if matches!(block.form, Form::Use(_)) => {
                        Action::OpenMenu(Topic::Use(UseFor::Drop(place)), None)
                    }
                    load => Edit::Drop(load, place).into(),
                })
            }
            Gesture::Idle | Gesture::Panning | Gesture::Pressed(_, Press::Paper) => None,
        }
    }
}

/// The first click on a tray only selects it, so that looking at a tray never changes it.
fn click(path: Path, spot: Spot, was_selected: bool, scene: Scene<'_>) -> Option<Action> {
    let reformed = |distance: Distance| Some(Edit::Become(Form::Distance(distance)).into());
    match (spot, &root(scene)[&path].form) {
        _ if scene.document.selection().is_several() => Some(Action::Select(path.into())),
        (Spot::Zone(zone), _) if was_selected => {
            Some(BlockCommand::Step(Field::Feature(zone)).into())
        }
        (Spot::Fold, _) => Some(BlockCommand::Fold.into()),
        (Spot::From, Form::Distance(it)) => {
            reformed(Distance { from: it.from.other(), ..it.clone() })
        }
        (Spot::To, Form::Distance(it)) => reformed(Distance { to: it.to.other(), ..it.clone() }),
        _ => None,
    }
}
