//! This module draws the selected rule, and carries out what the mouse does to it.

mod drag;
mod folds;
mod gesture;
mod notes;

use std::rc::Rc;
use std::sync::LazyLock;

use iced::Element;
use iced::mouse::Interaction;

use super::Scene;
use crate::editor::command::{BlockCommand, Command};
use crate::editor::evaluation::Explanation;
use crate::editor::id;
use crate::editor::job::{Memo, Same};
use crate::editor::piece::Piece;
use crate::editor::widget::{Camera, Input, Keys, Layer, Pointer, Sheet};
use crate::picture::diagram::{Diagram, Options, Spot};
use crate::picture::{Align, Ink, Pen, Picture, Point, Type, point, vector};
use crate::plan::{Field, Unit};
use crate::review::Outcome;
use crate::rule::edit::Selection;
use crate::rule::{Block, Form, Path, Rule};
pub use folds::Folds;
use gesture::Gesture;

/// This pane draws the selected rule, and edits it with the mouse.
#[derive(Default)]
pub struct Drawing {
    pub camera: Camera,
    folds: Folds,
    drawn: Memo<Inputs, (Diagram, Rc<Picture>)>,
    shown_rule: Memo<usize, ()>,
    shown_version: Memo<Option<Same<Rule>>, ()>,
    selection: Memo<Selection, Selection>,
    gesture: Gesture,
    hovered: Option<(Path, Spot)>,
    pointer: Point,
}

/// The inputs are all that the picture depends on.
#[derive(PartialEq)]
struct Inputs {
    rule: Option<Same<Rule>>,
    outcome: Option<Same<Outcome>>,
    explanation: Option<Same<Explanation>>,
    stale: bool,
    unit: Unit,
    folded: Vec<Path>,
}

/// An event is input to the drawing, or to the palette.
#[derive(Clone)]
pub enum Event {
    Canvas(Input),
    Palette(Piece, Input),
}

/// A file without rules shows a hole, so that there is somewhere to put the first block.
fn root(scene: Scene<'_>) -> &Block {
    static HOLE: LazyLock<Block> = LazyLock::new(Block::hole);
    scene.document.rule().map_or(&HOLE, |rule| &rule.block)
}

impl Drawing {
    fn diagram(&self) -> &Diagram {
        &self.drawn.0
    }

    pub fn zoom(&self) -> f32 {
        self.camera.zoom()
    }

    pub fn refresh(&mut self, scene: Scene<'_>) {
        let (document, outcome) = (scene.document, scene.evaluation.outcome());
        let is_other_rule = self.shown_rule.refresh(document.position(), || ());
        let is_changed = self.shown_version.refresh(document.rule().map(Same::of), || ());
        let is_reselected =
            self.selection.refresh(document.selection().clone(), || document.selection().clone());
        if is_changed {
            (self.gesture, self.hovered) = (Gesture::Idle, None);
        }
        if is_changed || is_reselected {
            self.folds.follow(document);
        }

        let (stale, unit, folded) = (scene.is_stale(), scene.unit(), self.folds.paths());
        let inputs = Inputs {
            rule: document.rule().map(Same::of),
            outcome: outcome.map(Same::of),
            explanation: scene.explanation().map(Same::of),
            stale,
            unit,
            folded: folded.to_vec(),
        };
        self.drawn.refresh(inputs, || {
            let counted = outcome.and_then(|outcome| {
                Some((outcome, outcome.position(document.file(), document.position())?))
            });
            let figure = |path: &[usize]| match scene.evaluation.plan {
                Some(_) => {
                    Some(notes::found(scene.explanation()?.finding(path)?, scene.explanation()?))
                }
                None => {
                    let count = counted
                        .and_then(|(outcome, rule)| outcome.verdicts.holds_in(rule, path))?;
                    Some(notes::counted(
                        count,
                        path.is_empty() && !root(scene).form.is_leaf(),
                        stale,
                    ))
                }
            };
            let file = document.file();
            let note = |path: &[usize]| match &root(scene)[path].form {
                Form::Use(name) if file.position(name).is_some_and(|used| file.rules[used].off) => {
                    Some(notes::of_rule_that_is_off(figure(path)))
                }
                _ => figure(path),
            };
            let folded = |path: &[usize], _: &Block| folded.iter().any(|folded| folded == path);
            let (diagram, mut picture) =
                Diagram::new(root(scene), &Options { unit, folded: Some(&folded), note: &note });
            let causes = scene
                .explanation()
                .filter(|explanation| explanation.prunes())
                .into_iter()
                .flat_map(|explanation| &explanation.findings)
                .filter(|finding| finding.is_cause);
            for area in causes.filter_map(|cause| diagram.frame(&cause.path)) {
                picture.outline(area.inflate(1.0, 0.0), 7.0, Ink::PRUNED, Pen::dashed(2.5));
            }
            (diagram, Rc::new(picture))
        });

        if is_other_rule {
            self.camera.follow_again();
        }
        self.camera.look_at(self.diagram().size());
        if (is_changed || is_reselected)
            && matches!(self.gesture, Gesture::Idle)
            && let Some(selected) = self.diagram().frame(&self.selection.path)
        {
            self.camera.reveal(selected);
        }
    }

    pub fn toggle_fold(&mut self, scene: Scene<'_>) {
        self.folds.toggle(scene.document);
    }

    pub fn is_folded(&self, path: &[usize]) -> bool {
        self.folds.paths().iter().any(|folded| folded == path)
    }

    /// Where a menu for the selected block opens.
    pub fn menu_point(&self) -> Point {
        let selected = self.diagram().frame(&self.selection.path).unwrap_or_default();
        let place = self.camera.place;
        self.camera
            .to_window(point(selected.center().x, selected.min.y + 28.0))
            .clamp(place.min, place.max)
    }

    pub fn view(&self) -> Element<'_, Event> {
        let interaction = match self.gesture {
            Gesture::Dragging(_) | Gesture::Panning => Interaction::Grabbing,
            _ if self.hovered.is_some() => Interaction::Pointer,
            _ => Interaction::Idle,
        };
        let pointer = Pointer::new(Event::Canvas);
        // Its keys are the window's own, so that they work wherever nothing else wants them.
        Keys::pane(id::DRAWING, |_| None).on(pointer
            .placed(self.camera.place)
            .showing(interaction)
            .on(Sheet::new(self.layers())))
    }

    pub(super) fn layers(&self) -> Vec<Layer> {
        let mut pictures = vec![self.drawn.1.clone(), self.outlines()];
        let mut tip = None;
        match (&self.gesture, &self.hovered) {
            (Gesture::Dragging(drag), _) => pictures.extend(drag.places()),
            (Gesture::Panning, _) | (_, None) => {}
            (_, Some(hovered)) => {
                pictures.push(self.hover_outline(&hovered.0));
                tip = self.tip(hovered);
            }
        }
        pictures.into_iter().map(|picture| self.camera.layer(picture)).chain(tip).collect()
    }

    /// What is being dragged, for a sheet that covers the window.
    pub fn carried(&self) -> Option<Layer> {
        let Gesture::Dragging(drag) = &self.gesture else { return None };
        Some(drag.sketch_at(self.pointer))
    }

    /// They fade during a drag, so that the places stand out.
    fn outlines(&self) -> Rc<Picture> {
        let mut picture =
            Picture { faint: matches!(self.gesture, Gesture::Dragging(_)), ..Picture::default() };
        for area in self.selection.paths().iter().filter_map(|path| self.diagram().frame(path)) {
            picture.outline(
                area.inflate(4.0, 3.0),
                9.0,
                Ink::SELECTED,
                Pen::solid(2.0 / self.zoom().min(1.0)),
            );
        }
        Rc::new(picture)
    }

    fn hover_outline(&self, path: &[usize]) -> Rc<Picture> {
        let mut picture = Picture { faint: true, ..Picture::default() };
        if let Some(area) = self
            .diagram()
            .frame(path)
            .filter(|_| !self.selection.includes(path) && !path.is_empty())
        {
            picture.outline(area.inflate(4.0, 3.0), 9.0, Ink::SELECTED, Pen::solid(1.5));
        }
        Rc::new(picture)
    }

    /// What a click would do, where that is more than to select.
    fn tip(&self, (path, spot): &(Path, Spot)) -> Option<Layer> {
        let tip = match spot {
            Spot::Zone(zone) if self.selection.includes(path) => {
                format!(
                    "Click for the next fill  ·  {}",
                    Command::Block(BlockCommand::Step(Field::Feature(*zone))).shortcut()
                )
            }
            Spot::Fold => {
                format!("Fold or unfold  ·  {}", Command::Block(BlockCommand::Fold).shortcut())
            }
            Spot::From | Spot::To => "Click to switch between some and every".to_owned(),
            Spot::Zone(_) | Spot::Body => return None,
        };
        let (face, place) = (Type::regular(11.5), self.camera.place);
        let block = self.diagram().frame(path)?;
        let above = if matches!(spot, Spot::Zone(_)) {
            self.camera.to_window(block.min).y - 16.0
        } else {
            self.pointer.y + 32.0
        };
        let half = vector(face.width(&tip) / 2.0 + 10.0, 12.0);
        let at = point(self.pointer.x, above).min(place.max - half).max(place.min + half)
            - place.min.to_vector();
        let mut picture = Picture::default();
        let area = picture.label(tip, at.round(), Align::Centre, face, Ink::Card);
        picture.fill(area.inflate(7.0, 3.0), 5.0, Ink::Text);
        Some(picture.into())
    }
}
