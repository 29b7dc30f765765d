//! This module draws a rule as nested boxes. [`layout`] finds the size and place of each, and
//! [`blocks`] paints them.

mod blocks;
mod faces;
mod layout;
mod room;
mod tray;
mod zone;

use super::{Frame, Ink, Picture, Point, Size, frame, point, size};
use crate::plan::{Feature, Unit};
use crate::rule::edit::{Placement, below};
use crate::rule::{Block, Edge, Form, Path};
use layout::BlockLayout;

/// How thick the bar is that shows a place between two blocks.
const BAR: f32 = 5.0;

/// This says whether the block at a path is shown without its parts.
type Folded<'a> = &'a dyn Fn(&[usize], &Block) -> bool;

/// The options are what a drawing depends on, besides its blocks.
pub struct Options<'a> {
    pub unit: Unit,
    /// `None` where nothing can be folded.
    pub folded: Option<Folded<'a>>,
    pub note: &'a dyn Fn(&[usize]) -> Option<Note>,
}

/// A note is what is written on a block, such as how many plans it holds in.
pub struct Note {
    pub text: String,
    /// For where the text does not fit.
    pub short: String,
    pub ink: Ink,
}

/// A spot is the part of a block that a point is on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spot {
    Body,
    Zone(Feature),
    From,
    To,
    Fold,
}

/// A diagram says where the blocks of a rule are. The top left corner is the origin.
#[derive(Debug, Clone, Default)]
pub struct Diagram {
    root: BlockLayout,
}

impl Diagram {
    pub fn new(root: &Block, options: &Options<'_>) -> (Self, Picture) {
        let laid = layout::rule(root, options);
        let mut picture = Picture::default();
        blocks::rule(&mut picture, root, &laid, options);
        (Self { root: laid }, picture)
    }

    /// A block that is only to be looked at.
    pub fn whole(block: &Block, unit: Unit) -> (Self, Picture) {
        Self::new(block, &Options { unit, folded: None, note: &|_| None })
    }

    /// A block as it looks on its way to a place.
    pub fn sketch(block: &Block, unit: Unit) -> (Self, Picture) {
        let folded = |_: &[usize], block: &Block| block.walk().nth(12).is_some();
        Self::new(block, &Options { unit, folded: Some(&folded), note: &|_| None })
    }

    pub fn size(&self) -> Size {
        self.root.size
    }

    fn find(&self, path: &[usize]) -> Option<(&BlockLayout, Frame)> {
        let (mut laid, mut corner) = (&self.root, point(0.0, 0.0));
        for &position in path {
            laid = laid.parts.get(position)?;
            corner += laid.offset;
        }
        Some((laid, Frame::from_origin_and_size(corner, laid.size)))
    }

    /// Nothing, for a block inside a folded one.
    pub fn frame(&self, path: &[usize]) -> Option<Frame> {
        self.find(path).map(|(_, frame)| frame)
    }

    /// The innermost block at a point.
    pub fn hit(&self, mut at: Point) -> Option<(Path, Spot)> {
        let (mut laid, mut path) = (&self.root, Path::new());
        Frame::from_size(laid.size).contains(at).then_some(())?;
        while let Some(position) = laid.parts.iter().position(|part| part.frame().contains(at)) {
            laid = &laid.parts[position];
            at -= laid.offset;
            path.push(position);
        }
        let spot = laid.spots.iter().find(|(_, area)| area.contains(at));
        Some((path, spot.map_or(Spot::Body, |&(spot, _)| spot)))
    }

    /// The area that stands for a place while something is dragged.
    pub fn target(&self, root: &Block, place: &Placement) -> Option<Frame> {
        let (laid, own) = self.find(place.path())?;
        let upright =
            |x: f32, beside: Frame| frame(x - BAR / 2.0, beside.min.y, BAR, beside.height());
        Some(match place {
            Placement::Fill(_) => own,
            Placement::Around(_) if laid.has_header => {
                Frame::from_origin_and_size(own.min, size(own.width(), layout::HEADER))
            }
            Placement::Around(_) if laid.parts.is_empty() => own.inflate(-BAR, -BAR),
            Placement::Around(_) => {
                frame(own.min.x, own.max.y - layout::BRACKET, own.width(), layout::BRACKET)
            }
            Placement::Beside(_, Edge::Beginning) => upright(own.min.x, own),
            Placement::Beside(_, Edge::End) => upright(own.max.x, own),
            Placement::Insert(list, position) => {
                let part = |position: usize| self.frame(&below(list, position));
                let (before, after) = (position.checked_sub(1).and_then(part), part(*position));
                let beside = before.or(after)?;
                // Half way between two parts, or just outside the first or last.
                let between = |end: Option<f32>, start: Option<f32>| match (end, start) {
                    (Some(end), Some(start)) => (end + start) / 2.0,
                    _ => end.map_or(start.unwrap_or_default() - BAR, |end| end + BAR),
                };
                match root[list].form {
                    Form::Any => {
                        let y = between(
                            before.map(|bounds| bounds.max.y),
                            after.map(|bounds| bounds.min.y),
                        );
                        frame(
                            own.min.x + layout::PADDING,
                            y - BAR / 2.0,
                            own.width() - 2.0 * layout::PADDING,
                            BAR,
                        )
                    }
                    _ => upright(
                        between(
                            before.map(|bounds| bounds.max.x),
                            after.map(|bounds| bounds.min.x),
                        ),
                        beside,
                    ),
                }
            }
        })
    }
}
