//! This module holds blocks on their way to a place, and the places that would take them.

use std::rc::Rc;

use super::Camera;
use crate::editor::widget::Layer;
use crate::picture::diagram::Diagram;
use crate::picture::{Frame, Hue, Ink, Pen, Picture, Point, vector};
use crate::plan::Unit;
use crate::rule::edit::{MovingBlocks, Placement, Selection};
use crate::rule::{Block, Form};

/// In pixels of the window: how near a place must be, and how much nearer a thin one counts.
const REACH: f32 = 70.0;
const HEAD_START: f32 = 6.0;
const SKETCH_ZOOM: f32 = 0.7;

/// A drag holds the blocks that are moving, and the places that would take them.
pub struct Drag {
    pub load: MovingBlocks,
    targets: Vec<(Placement, Frame)>,
    aimed: Option<usize>,
    lit: Rc<Picture>,
    sketch: Rc<Picture>,
}

impl Drag {
    /// Nothing, if no place takes the load.
    pub fn new(
        load: MovingBlocks,
        root: &Block,
        selection: &Selection,
        diagram: &Diagram,
        unit: Unit,
    ) -> Option<Self> {
        let places = Placement::all(root, selection, &load).into_iter();
        let targets: Vec<(Placement, Frame)> = places
            .filter_map(|place| diagram.target(root, &place).map(|area| (place, area)))
            .collect();
        if targets.is_empty() && !matches!(load, MovingBlocks::Fresh(_)) {
            return None;
        }
        let mut lit = Picture::default();
        for (place, area) in &targets {
            light(&mut lit, place, *area, false);
        }

        let carried = match &load {
            MovingBlocks::Fresh(block) => (**block).clone(),
            _ if selection.is_several() => Block::new(Form::Neighbours, selection.blocks(root)),
            _ => root[&selection.path].clone(),
        };
        let (outline, blocks) = Diagram::sketch(&carried, unit);
        let mut sketch = Picture::default();
        sketch.card(
            Frame::from_size(outline.size()).inflate(5.0, 5.0),
            10.0,
            Ink::Tint(Hue::Blue),
            Ink::SELECTED,
        );
        sketch.shapes.extend(blocks.shapes);
        sketch.labels = blocks.labels;
        Some(Self { load, targets, aimed: None, lit: Rc::new(lit), sketch: Rc::new(sketch) })
    }

    pub fn aim(&mut self, pointer: Point, camera: &Camera) {
        let at = camera.to_drawing(pointer);
        let distance = |(place, area): &(Placement, Frame)| {
            let is_thin = matches!(place, Placement::Insert(..) | Placement::Beside(..));
            let head_start = if is_thin { HEAD_START * camera.zoom().min(1.0) } else { 0.0 };
            (at - at.clamp(area.min, area.max)).length() * camera.zoom() - head_start
        };
        let nearest =
            self.targets.iter().map(distance).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        let is_near = |&(_, distance): &(usize, f32)| {
            camera.place.contains(pointer) && (distance < REACH || self.targets.len() == 1)
        };
        self.aimed = nearest.filter(is_near).map(|(index, _)| index);
    }

    pub fn aimed(&self) -> Option<&Placement> {
        Some(&self.targets[self.aimed?].0)
    }

    /// Every place, and over that the one that is aimed at.
    pub fn places(&self) -> [Rc<Picture>; 2] {
        let mut aimed = Picture::default();
        if let Some((place, area)) = self.aimed.map(|index| &self.targets[index]) {
            light(&mut aimed, place, *area, true);
        }
        [self.lit.clone(), Rc::new(aimed)]
    }

    /// It hangs below the pointer, so as not to hide the place.
    pub fn sketch_at(&self, pointer: Point) -> Layer {
        Layer {
            picture: self.sketch.clone(),
            zoom: SKETCH_ZOOM,
            shift: pointer.to_vector().round() + vector(16.0, 18.0),
        }
    }
}

fn light(picture: &mut Picture, place: &Placement, area: Frame, is_aimed: bool) {
    match (place, is_aimed) {
        (Placement::Insert(..) | Placement::Beside(..), true) => {
            picture.fill(area.inflate(1.0, 1.0), 3.0, Ink::SELECTED)
        }
        (Placement::Insert(..) | Placement::Beside(..), false) => {
            picture.faint = true;
            picture.fill(area.inflate(-0.5, -0.5), 0.0, Ink::SELECTED);
            picture.faint = false;
        }
        (_, true) => picture.outline(area, 7.0, Ink::SELECTED, Pen::solid(3.5)),
        (_, false) => picture.outline(area, 7.0, Ink::SELECTED, Pen::dashed(1.2)),
    }
}
