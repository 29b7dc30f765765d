//! Blocks lay themselves out: each is as large as its parts and its words need.

use super::faces::{NAME, NOTE};
use super::{Options, Spot, room, tray};
use crate::base::words::spoken;
use crate::picture::{Frame, Size, Type, Vector, frame, size, vector};
use crate::plan::{Item, Link, Quantity, Unit};
use crate::rule::{Block, Distance, Form, Path};

pub const HEADER: f32 = 26.0;
pub const PADDING: f32 = 12.0;
/// Room under a row that has no box, for the bracket by which it is selected.
pub const BRACKET: f32 = 10.0;
/// Room above each section of a `distance`, for its heading.
pub const SECTION: f32 = 28.0;
/// Room for a dimension line and its figure.
pub const DIMENSION: f32 = 28.0;
/// Room between the two parts of a `share`, for the words that join them.
const OUT_OF: f32 = 52.0;
/// Room on each side of a `distance`, for its arrow.
pub const ARROW: f32 = 13.0;
/// Room between two rooms, for the wall or the door that joins them.
pub const JOINT: f32 = 30.0;
/// From the left of a header to its title.
pub const TITLE_INDENT: f32 = 28.0;

pub const TITLE: Type = Type::bold(12.0);

/// Counts get the same room whatever they are, so that nothing moves when they arrive.
const ROOM_FOR_COUNT: f32 = 68.0;
const ROOM_FOR_WORDS: f32 = 48.0;
const ROOM_FOR_FOLD: f32 = 24.0;
const GAP: f32 = 20.0;

/// This holds a block's size, and the places of what is inside it, from its top left corner.
#[derive(Debug, Clone, Default)]
pub struct BlockLayout {
    /// From the corner of the block around it.
    pub offset: Vector,
    pub size: Size,
    pub has_header: bool,
    /// Empty when the block is folded.
    pub parts: Vec<BlockLayout>,
    /// The faint lower half of a `symmetric`.
    pub mirror: Vec<(Block, BlockLayout)>,
    /// Where one part's section ends and the next begins, across or down.
    pub dividers: Vec<f32>,
    pub spots: Vec<(Spot, Frame)>,
}

impl BlockLayout {
    pub fn frame(&self) -> Frame {
        Frame::from_origin_and_size(self.offset.to_point(), self.size)
    }
}

pub fn rule(root: &Block, options: &Options<'_>) -> BlockLayout {
    Layout { options, path: Path::new(), in_mirror: false }.block(root)
}

pub fn amount(form: &Form, unit: Unit) -> String {
    TITLE.fit(&form.condition_words(unit), 320.0)
}

/// Returns whether the block's condition stands on a dimension line above its part.
pub fn has_dimension_line(form: &Form) -> bool {
    matches!(form, Form::Total(Quantity::Length, _))
}

/// A block that is folded has no room for a dimension line.
pub fn title(form: &Form, unit: Unit, is_folded: bool) -> String {
    let named = |quantity: &Quantity| spoken(quantity.word()).to_uppercase();
    match form {
        Form::Count(_) => format!("COUNT  {}", amount(form, unit)),
        _ if has_dimension_line(form) && !is_folded => "LENGTH".to_owned(),
        Form::Total(quantity @ (Quantity::Field(_) | Quantity::Items(_)), _) => {
            format!("TOTAL {}  {}", named(quantity), amount(form, unit))
        }
        Form::Total(quantity, _) => format!("{}  {}", named(quantity), amount(form, unit)),
        Form::Share { quantity, .. } => {
            format!("SHARE OF {}  {}", named(quantity), amount(form, unit))
        }
        Form::Distance(distance) if let Some(link) = distance.link => match link {
            Link::Doors if distance.is_one_step() => "OPENS TO".to_owned(),
            Link::Walls if distance.is_one_step() => "NEXT TO".to_owned(),
            Link::Doors if distance.is_any_way() => "CAN REACH".to_owned(),
            _ => format!("{} AWAY  {}", link.word().to_uppercase(), amount(form, unit)),
        },
        Form::Along(row) => TITLE.fit(&row.in_words().to_uppercase(), 320.0),
        _ => form.word().to_uppercase(),
    }
}

pub fn headings(distance: &Distance, unit: Unit) -> [String; 3] {
    let amount = amount(&Form::Distance(distance.clone()), unit);
    let between = match distance.quantity {
        _ if distance.link.is_some() => "by way of".to_owned(),
        None | Some(Quantity::Length | Quantity::Items(_)) => format!("{amount} of these between"),
        Some(quantity) => format!("{} of these between: {amount}", spoken(quantity.word())),
    };
    [format!("from {}", distance.from.word()), between, format!("to {}", distance.to.word())]
}

pub fn used_name(name: &str) -> String {
    NAME.fit(name, 170.0)
}

/// This measures blocks, and knows the path to the one that it is at.
struct Layout<'a> {
    options: &'a Options<'a>,
    path: Path,
    /// A mirror image shows no mirror images of its own, or nesting would double the drawing.
    in_mirror: bool,
}

impl Layout<'_> {
    fn block(&mut self, block: &Block) -> BlockLayout {
        let leaf =
            |width: f32| BlockLayout { size: size(width, tray::HEIGHT), ..BlockLayout::default() };
        match &block.form {
            Form::Hole => leaf(72.0),
            Form::Edge(_) => leaf(NOTE.width(block.form.word()).ceil() + 12.0),
            Form::Use(name) => leaf((NAME.width(&used_name(name)) + 30.0).max(80.0).ceil()),
            Form::Item(pattern) if pattern.item == Item::Zone => {
                leaf(super::zone::Glyph::new(pattern, self.options.unit).width())
            }
            Form::Item(pattern) if pattern.item == Item::Room => {
                leaf(room::Glyph::new(pattern, self.options.unit).width())
            }
            Form::Item(pattern) => {
                let glyph = tray::Glyph::new(pattern, self.options.unit);
                BlockLayout {
                    spots: glyph.zones().map(|(zone, area)| (Spot::Zone(zone), area)).into(),
                    ..leaf(glyph.room)
                }
            }
            _ if self.options.folded.is_some_and(|folded| folded(&self.path, block)) => {
                self.boxed(block, leaf_sized(110.0, 34.0))
            }
            Form::Neighbours if !self.path.is_empty() => {
                let mut row = across(self.parts(block), 0.0);
                // As much room above as below keeps its trays in line with those beside it.
                row.parts.iter_mut().for_each(|part| part.offset.y += BRACKET);
                row.size.height += 2.0 * BRACKET;
                row
            }
            form if has_dimension_line(form) => {
                let mut row = across(self.parts(block), 0.0);
                let width =
                    row.size.width.max(TITLE.width(&amount(form, self.options.unit)) + 30.0).ceil();
                row.parts[0].offset += vector(((width - row.size.width) / 2.0).round(), DIMENSION);
                row.size = size(width, row.size.height + DIMENSION);
                self.boxed(block, row)
            }
            Form::Share { .. } => {
                let row = across(self.parts(block), OUT_OF);
                self.boxed(block, row)
            }
            Form::Neighbours | Form::Not | Form::Count(_) | Form::Total(..) | Form::Along(_) => {
                let row = across(self.parts(block), 0.0);
                self.boxed(block, row)
            }
            Form::All => {
                let row = across(self.parts(block), GAP);
                self.boxed(block, row)
            }
            Form::Any => {
                let column = down(self.parts(block));
                self.boxed(block, column)
            }
            Form::Symmetric => self.symmetric(block),
            Form::Distance(distance) if distance.link.is_some() => self.steps(block, distance),
            Form::Distance(distance) => self.distance(block, distance),
        }
    }

    fn parts(&mut self, block: &Block) -> Vec<BlockLayout> {
        let part = |(position, part)| {
            self.path.push(position);
            let laid = self.block(part);
            self.path.pop();
            laid
        };
        block.parts.iter().enumerate().map(part).collect()
    }

    fn header_width(&self, block: &Block, is_folded: bool) -> f32 {
        let words = if self.path.is_empty() { ROOM_FOR_WORDS } else { 0.0 };
        (TITLE_INDENT
            + TITLE.width(&title(&block.form, self.options.unit, is_folded))
            + ROOM_FOR_COUNT
            + words
            + ROOM_FOR_FOLD)
            .ceil()
    }

    /// Puts content under a header, in the middle of a box.
    fn boxed(&self, block: &Block, mut content: BlockLayout) -> BlockLayout {
        let width = self
            .header_width(block, content.parts.is_empty())
            .max(content.size.width + 2.0 * PADDING);
        let shift = vector(((width - content.size.width) / 2.0).round(), HEADER + PADDING / 2.0);
        let mirror = content.mirror.iter_mut().map(|(_, laid)| laid);
        content.parts.iter_mut().chain(mirror).for_each(|part| part.offset += shift);
        let along =
            if matches!(block.form, Form::Any | Form::Symmetric) { shift.y } else { shift.x };
        content.dividers.iter_mut().for_each(|divider| *divider += along);
        BlockLayout {
            size: size(width, HEADER + content.size.height + PADDING),
            has_header: true,
            spots: vec![(Spot::Fold, frame(width - ROOM_FOR_FOLD, 0.0, ROOM_FOR_FOLD, HEADER))],
            ..content
        }
    }

    fn symmetric(&mut self, block: &Block) -> BlockLayout {
        let mut row = across(self.parts(block), 0.0);
        if !self.in_mirror {
            let image = block.mirrored();
            let options = Options { folded: None, ..*self.options };
            let below = across(
                Layout { options: &options, path: self.path.clone(), in_mirror: true }
                    .parts(&image),
                0.0,
            );
            let top = row.size.height + PADDING;
            let shift = vector(((row.size.width - below.size.width) / 2.0).round(), top);
            row.dividers = vec![top - PADDING / 2.0];
            row.size = size(row.size.width.max(below.size.width), top + below.size.height);
            let overhang = vector((-shift.x).max(0.0), 0.0);
            row.parts.iter_mut().for_each(|part| part.offset += overhang);
            let placed = below
                .parts
                .into_iter()
                .map(|laid| BlockLayout { offset: laid.offset + shift + overhang, ..laid });
            row.mirror = image.parts.into_iter().zip(placed).collect();
        }
        self.boxed(block, row)
    }

    /// The rooms stand in a row with a wall or a door between each and the next. One step has no room
    /// on its way, so a blank one there takes no space.
    fn steps(&mut self, block: &Block, distance: &Distance) -> BlockLayout {
        let mut parts = self.parts(block);
        let is_direct = distance.is_one_step() && block.parts[Distance::SEPARATOR].is_blank();
        let tallest = parts.iter().map(|part| part.size.height).fold(0.0, f32::max);
        let (mut left, mut row, mut spots) = (0.0, BlockLayout::default(), Vec::new());
        let headings = headings(distance, self.options.unit).into_iter().zip([
            Spot::From,
            Spot::Body,
            Spot::To,
        ]);
        for (part, (heading, spot)) in parts.iter_mut().zip(headings) {
            if spot == Spot::Body && is_direct {
                *part = BlockLayout {
                    offset: vector(left - JOINT / 2.0, SECTION),
                    ..BlockLayout::default()
                };
                continue;
            }
            row.dividers.extend((left > 0.0).then_some(left - JOINT / 2.0));
            let width = part.size.width.max(TITLE.width(&heading) + 20.0).ceil();
            part.offset = vector(
                left + (width - part.size.width) / 2.0,
                SECTION - PADDING / 2.0 + (tallest - part.size.height) / 2.0,
            )
            .round();
            spots.push((spot, frame(left, 0.0, width, SECTION - PADDING / 2.0)));
            left += width + JOINT;
        }
        let row = BlockLayout {
            parts,
            size: size(left - JOINT, SECTION - PADDING / 2.0 + tallest),
            ..row
        };
        let mut laid = self.boxed(block, row);
        let shift = vector(((laid.size.width - left + JOINT) / 2.0).round(), HEADER + 2.0);
        laid.spots
            .splice(0..0, spots.into_iter().map(|(spot, area)| (spot, area.translate(shift))));
        laid
    }

    fn distance(&mut self, block: &Block, distance: &Distance) -> BlockLayout {
        let mut parts = self.parts(block);
        let tallest = parts.iter().map(|part| part.size.height).fold(0.0, f32::max);
        let top = HEADER
            + SECTION
            + if distance.quantity == Some(Quantity::Length) { PADDING / 2.0 } else { 0.0 };
        let mut laid = BlockLayout { has_header: true, ..BlockLayout::default() };
        let mut left = ARROW;
        for ((part, heading), spot) in parts
            .iter_mut()
            .zip(headings(distance, self.options.unit))
            .zip([Spot::From, Spot::Body, Spot::To])
        {
            let width = (part.size.width.max(TITLE.width(&heading) + 14.0).max(110.0)
                + 3.0 * PADDING)
                .ceil();
            part.offset = vector(
                left + (width - part.size.width) / 2.0,
                top + (tallest - part.size.height) / 2.0,
            )
            .round();
            laid.spots.push((spot, frame(left, HEADER, width, SECTION)));
            left += width;
            laid.dividers.push(left);
        }
        laid.dividers.pop();
        laid.spots.push((Spot::Fold, frame(left - ROOM_FOR_FOLD, 0.0, ROOM_FOR_FOLD, HEADER)));
        BlockLayout { size: size(left + ARROW, top + tallest + PADDING), parts, ..laid }
    }
}

fn leaf_sized(width: f32, height: f32) -> BlockLayout {
    BlockLayout { size: size(width, height), ..BlockLayout::default() }
}

/// Parts side by side, with a divider in each gap.
fn across(mut parts: Vec<BlockLayout>, gap: f32) -> BlockLayout {
    let height = parts.iter().map(|part| part.size.height).fold(0.0, f32::max);
    let (mut left, mut dividers) = (0.0, Vec::new());
    for part in &mut parts {
        dividers.extend((left > 0.0 && gap > 0.0).then_some(left - gap / 2.0));
        part.offset = vector(left, ((height - part.size.height) / 2.0).round());
        left += part.size.width + gap;
    }
    BlockLayout { parts, dividers, ..leaf_sized(left - gap, height) }
}

/// Parts one above another, with a divider in each gap.
fn down(mut parts: Vec<BlockLayout>) -> BlockLayout {
    let width = parts.iter().map(|part| part.size.width).fold(0.0, f32::max);
    let (mut top, mut dividers) = (0.0, Vec::new());
    for part in &mut parts {
        dividers.extend((top > 0.0).then_some(top - PADDING / 2.0));
        part.offset = vector(((width - part.size.width) / 2.0).round(), top);
        top += part.size.height + PADDING;
    }
    BlockLayout { parts, dividers, ..leaf_sized(width, top - PADDING) }
}
