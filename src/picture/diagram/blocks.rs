//! This module paints blocks where the layout put them.

use super::faces::{NAME, NOTE};
use super::layout::{
    self, ARROW, BRACKET, BlockLayout, DIMENSION, HEADER, PADDING, SECTION, TITLE, TITLE_INDENT,
};
use super::{Note, Options, Spot, room, tray};
use crate::base::words;
use crate::picture::{
    Align, Frame, Hue, Ink, Pen, Picture, Point, Type, frame, point, symbol, vector,
};
use crate::plan::{Item, Quantity};
use crate::rule::{Block, Distance, Edge, Form, Path};

const RADIUS: f32 = 7.0;
const COUNT: Type = Type::regular(10.5);

pub fn rule(picture: &mut Picture, root: &Block, laid: &BlockLayout, options: &Options<'_>) {
    Painter { picture, options, path: Path::new() }.block(root, laid, Frame::from_size(laid.size));
}

/// The painter adds blocks to a picture, and knows the path to the one that it is at.
struct Painter<'a> {
    picture: &'a mut Picture,
    options: &'a Options<'a>,
    path: Path,
}

impl Painter<'_> {
    fn block(&mut self, block: &Block, laid: &BlockLayout, area: Frame) {
        if area.is_empty() {
            return;
        } else if block.form.is_leaf() {
            return self.leaf(&block.form, area);
        }
        let ink = Ink::Solid(Hue::of(&block.form));
        match &block.form {
            _ if !laid.has_header => {
                let (left, right, y) =
                    (area.min.x + 4.0, area.max.x - 4.0, area.max.y - BRACKET / 2.0);
                let bracket =
                    [point(left, y - 4.0), point(left, y), point(right, y), point(right, y - 4.0)];
                self.picture.line(&bracket, Ink::Faint, Pen::solid(1.5));
                self.note(
                    point(area.center().x, area.min.y + BRACKET / 2.0 + 1.0),
                    Align::Centre,
                    COUNT,
                    area.width(),
                );
            }
            _ if laid.parts.is_empty() => {
                self.boxed(block, area, true);
                let folded = words::counted(block.walk().count() - 1, "block") + " folded";
                self.picture.label(
                    folded,
                    area.center() + vector(0.0, HEADER / 2.0),
                    Align::Centre,
                    NOTE,
                    Ink::Muted,
                );
            }
            Form::Distance(distance) if let Some(link) = distance.link => {
                self.boxed(block, area, false);
                self.headings(distance, laid, area, ink);
                let y = area.min.y + laid.parts[Distance::SOURCE].frame().center().y
                    - (tray::HEIGHT - tray::TOP - tray::BOTTOM) / 2.0;
                laid.dividers.iter().for_each(|x| {
                    room::joint(self.picture, link, point(area.min.x + x, y).round(), ink)
                });
            }
            Form::Distance(distance) => {
                self.boxed(block, area.inflate(-ARROW, 0.0), false);
                self.sections(distance, laid, area, ink);
            }
            form if layout::has_dimension_line(form) => {
                self.boxed(block, area, false);
                let y = area.min.y + HEADER + DIMENSION - 1.0;
                self.dimension_line([area.min.x + PADDING, area.max.x - PADDING], y, ink);
                let figure = layout::amount(form, self.options.unit);
                self.picture.label(
                    figure,
                    point(area.center().x, y - 12.0),
                    Align::Centre,
                    TITLE,
                    ink,
                );
            }
            _ => self.boxed(block, area, false),
        }
        self.dividers(&block.form, laid, area, ink);

        let corner = area.min.to_vector();
        for (position, (part, laid)) in block.parts.iter().zip(&laid.parts).enumerate() {
            self.path.push(position);
            self.block(part, laid, laid.frame().translate(corner));
            self.path.pop();
        }
        for (part, laid) in &laid.mirror {
            let was_faint = std::mem::replace(&mut self.picture.faint, true);
            self.block(part, laid, laid.frame().translate(corner));
            self.picture.faint = was_faint;
        }
    }

    /// Writes the current block's note, in the longest form that has room.
    fn note(&mut self, at: Point, align: Align, face: Type, room: f32) {
        // A mirror image is faint, and the paths of its blocks lead nowhere in the rule.
        if !self.picture.faint
            && let Some(Note { text, short, ink }) = (self.options.note)(&self.path)
        {
            let text = if face.width(&text) <= room { text } else { face.fit(&short, room) };
            self.picture.label(text, at, align, face, ink);
        }
    }

    fn leaf(&mut self, form: &Form, area: Frame) {
        let slice = frame(
            area.min.x + 5.0,
            area.min.y + tray::TOP,
            area.width() - 10.0,
            tray::BOTTOM - tray::TOP,
        );
        let caption = point(area.center().x, slice.max.y + 13.0);
        let picture = &mut *self.picture;
        match form {
            Form::Item(pattern) if pattern.item == Item::Zone => {
                super::zone::Glyph::new(pattern, self.options.unit)
                    .draw(picture, slice.inflate(2.0, 0.0))
            }
            Form::Item(pattern) if pattern.item == Item::Room => {
                room::Glyph::new(pattern, self.options.unit).draw(picture, slice.inflate(2.0, 0.0))
            }
            Form::Item(pattern) => {
                tray::Glyph::new(pattern, self.options.unit).draw(picture, area.min.to_vector())
            }
            Form::Edge(edge) => {
                const THICKNESS: f32 = 14.0;
                let left = if *edge == Edge::End {
                    area.min.x + 1.0
                } else {
                    area.max.x - THICKNESS - 1.0
                };
                symbol::wall(
                    picture,
                    frame(left, slice.min.y, THICKNESS, slice.height()),
                    Ink::Text,
                );
                picture.label(form.word(), caption, Align::Centre, NOTE, Ink::Muted);
                return;
            }
            Form::Use(name) => {
                picture.card(slice, RADIUS, Ink::Tint(Hue::Slate), Ink::Solid(Hue::Slate));
                symbol::block(picture, form, slice.center() - vector(0.0, 14.0));
                picture.label(
                    layout::used_name(name),
                    slice.center() + vector(0.0, 10.0),
                    Align::Centre,
                    NAME,
                    Ink::Text,
                );
                picture.label("use", caption, Align::Centre, NOTE, Ink::Muted);
            }
            _ => {
                picture.fill(slice, RADIUS, Ink::Tint(Hue::Ochre));
                picture.outline(slice, RADIUS, Ink::DRAFT, Pen::dashed(1.2));
                symbol::draw(picture, symbol::PLUS, slice.center(), Ink::DRAFT);
                picture.label("to fill in", caption, Align::Centre, NOTE, Ink::DRAFT);
            }
        }
        self.note(caption + vector(0.0, 14.0), Align::Centre, COUNT, area.width() - 2.0);
    }

    fn boxed(&mut self, block: &Block, area: Frame, folded: bool) {
        let hue = Hue::of(&block.form);
        let middle = area.min.y + HEADER / 2.0;
        let words = layout::title(&block.form, self.options.unit, folded);
        let room = area.width() - TITLE_INDENT - TITLE.width(&words) - 29.0;
        self.note(point(area.max.x - 25.0, middle), Align::Right, NOTE, room);
        let picture = &mut *self.picture;
        picture.cap(frame(area.min.x, area.min.y, area.width(), HEADER), RADIUS, Ink::Tint(hue));
        picture.outline(area.inflate(-0.75, -0.75), RADIUS, Ink::Solid(hue), Pen::solid(1.5));
        symbol::block(picture, &block.form, point(area.min.x + 15.0, middle));
        let title = point(area.min.x + TITLE_INDENT, middle);
        picture.label(words, title, Align::Left, TITLE, Ink::Solid(hue));
        if !picture.faint && self.options.folded.is_some() {
            let chevron = if folded { symbol::RIGHT } else { symbol::DOWN };
            symbol::draw(picture, chevron, point(area.max.x - 13.0, middle), Ink::Faint);
        }
    }

    fn headings(&mut self, distance: &Distance, laid: &BlockLayout, area: Frame, ink: Ink) {
        for (heading, own) in layout::headings(distance, self.options.unit).into_iter().zip([
            Spot::From,
            Spot::Body,
            Spot::To,
        ]) {
            let Some((spot, room)) = laid.spots.iter().find(|(spot, _)| *spot == own) else {
                continue;
            };
            let label = self.picture.label(
                heading,
                room.center() + area.min.to_vector(),
                Align::Centre,
                TITLE,
                ink,
            );
            if *spot == Spot::Body && distance.quantity == Some(Quantity::Length) {
                let ends = [room.min.x, room.max.x].map(|x| area.min.x + x);
                self.dimension_line(ends, area.min.y + HEADER + SECTION - 1.0, ink);
            } else if *spot != Spot::Body {
                symbol::draw(
                    self.picture,
                    symbol::DOWN,
                    point(label.max.x + 8.0, label.center().y + 0.5),
                    ink,
                );
            }
        }
    }

    fn sections(&mut self, distance: &Distance, laid: &BlockLayout, area: Frame, ink: Ink) {
        self.headings(distance, laid, area, ink);
        let y = area.center().y + HEADER / 2.0;
        for (tip, base) in [(area.min.x, area.min.x + ARROW), (area.max.x, area.max.x - ARROW)] {
            self.picture.solid(&[point(tip, y), point(base, y - 11.0), point(base, y + 11.0)], ink);
        }
    }

    fn dimension_line(&mut self, ends: [f32; 2], y: f32, ink: Ink) {
        let ends = ends.map(|x| point(x, y).floor() + vector(0.5, 0.5));
        self.picture.line(&ends, ink, Pen::solid(1.0));
        for end in ends {
            self.picture.line(
                &[end - vector(0.0, 6.0), end + vector(0.0, 9.0)],
                ink,
                Pen::solid(1.0),
            );
            self.picture.line(
                &[end + vector(-4.0, 4.0), end + vector(4.0, -4.0)],
                ink,
                Pen::solid(1.8),
            );
        }
    }

    fn dividers(&mut self, form: &Form, laid: &BlockLayout, area: Frame, ink: Ink) {
        for divider in &laid.dividers {
            let (x, y) = (area.min.x + divider.floor() + 0.5, area.min.y + divider.floor() + 0.5);
            let level = [point(area.min.x + PADDING, y), point(area.max.x - PADDING, y)];
            let upright =
                |inset: f32| [point(x, area.min.y + HEADER + inset), point(x, area.max.y - inset)];
            match form {
                Form::Distance(Distance { link: Some(_), .. }) => {}
                Form::Any | Form::Symmetric => self.picture.line(&level, ink, Pen::solid(0.8)),
                Form::Share { .. } => {
                    self.picture.label(
                        "out of",
                        point(x, area.center().y),
                        Align::Centre,
                        TITLE,
                        ink,
                    );
                }
                Form::All => self.picture.line(&upright(8.0), ink, Pen::dashed(1.2)),
                _ => self.picture.line(&upright(0.0), ink, Pen::solid(1.0)),
            }
        }
    }
}
