//! This module writes pages as PDF. Their text stays text, in the bundled typeface.

use std::collections::BTreeMap;

use lyon_algorithms::path::PathEvent;
use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::{CidFontType, FontFlags, LineJoinStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str, TextStr};

use super::page::Page;
use crate::picture::{Label, Shape, Weight, font};

/// A page has 96 pixels to the inch, and a PDF has 72 points.
const POINTS: f32 = 0.75;
/// Readers refuse a page with a longer side, in points.
const LONGEST_SIDE: f32 = 14_400.0;
const PRODUCER: &str = "Planwright";
const NAMES: [&str; 3] = ["Inter-Regular", "Inter-Medium", "Inter-SemiBold"];
const IDENTITY: SystemInfo<'static> =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// The writer hands out the numbers of objects, and notes which letters each weight is asked for.
struct Writer {
    pdf: Pdf,
    next: Ref,
    letters: [BTreeMap<u16, char>; 3],
}

/// Whether a file starts as [`document`] does. A program that saves it with notes of its own writes it anew.
pub fn is_start(start: &[u8]) -> bool {
    start.starts_with(b"%PDF-")
        && String::from_utf8_lossy(start)
            .contains(&format!("1 0 obj\n<<\n  /Producer ({PRODUCER})"))
}

pub fn document(pages: &[Page]) -> Vec<u8> {
    let mut writer = Writer { pdf: Pdf::new(), next: Ref::new(1), letters: Default::default() };
    let [info, catalog, tree] = [(); 3].map(|()| writer.next.bump());
    let fonts = [(); 3].map(|()| writer.next.bump());
    let title =
        pages.first().map(|page| crate::base::words::clipped(&page.title)).unwrap_or_default();
    writer.pdf.document_info(info).producer(TextStr(PRODUCER)).title(TextStr(&title));
    writer.pdf.catalog(catalog).pages(tree);
    let drawn = Vec::from_iter(pages.iter().map(|page| writer.content(page)));
    let used = Vec::from_iter(
        Weight::ALL.into_iter().filter(|&weight| !writer.letters[weight as usize].is_empty()),
    );
    let mut kids = Vec::new();
    for (content, area) in drawn {
        let mut page = writer.pdf.page(*kids.push_mut(writer.next.bump()));
        page.parent(tree).media_box(area).contents(content);
        page.resources()
            .fonts()
            .pairs(used.iter().map(|&weight| (name(weight), fonts[weight as usize])));
    }
    writer.pdf.pages(tree).count(kids.len() as i32).kids(kids);
    used.into_iter().for_each(|weight| writer.font(weight, fonts[weight as usize]));
    writer.pdf.finish()
}

fn name(weight: Weight) -> Name<'static> {
    Name(NAMES[weight as usize].as_bytes())
}

fn shares(rgb: [u8; 3]) -> [f32; 3] {
    rgb.map(|channel| f32::from(channel) / 255.0)
}

impl Writer {
    fn content(&mut self, page: &Page) -> (Ref, Rect) {
        let (mut content, scale) =
            (Content::new(), POINTS.min(LONGEST_SIDE / page.size.width.max(page.size.height)));
        content
            .transform([scale, 0.0, 0.0, -scale, 0.0, page.size.height * scale])
            .set_line_join(LineJoinStyle::RoundJoin);
        for (corner, picture) in &page.pictures {
            content.save_state().transform([1.0, 0.0, 0.0, 1.0, corner.x, corner.y]);
            picture
                .shapes
                .iter()
                .filter(|shape| shape.path.iter().next().is_some())
                .for_each(|shape| path(&mut content, shape));
            picture.labels.iter().for_each(|label| self.text(&mut content, label));
            content.restore_state();
        }
        let id = self.next.bump();
        self.pdf
            .stream(id, &compress_to_vec_zlib(&content.finish(), 6))
            .filter(Filter::FlateDecode);
        (id, Rect::new(0.0, 0.0, page.size.width * scale, page.size.height * scale))
    }

    fn text(&mut self, content: &mut Content, label: &Label) {
        let (weight, [red, green, blue]) = (label.face.weight, shares(label.paint.rgb(false)));
        let glyphs =
            Vec::from_iter(label.text.chars().map(|letter| (weight.glyph(letter), letter)));
        self.letters[weight as usize].extend(glyphs.iter().copied());
        // A letter that the typeface lacks shows as a box, and can still be found and copied.
        content
            .begin_marked_content_with_properties(Name(b"Span"))
            .properties()
            .actual_text(TextStr(&label.text));
        content.begin_text().set_fill_rgb(red, green, blue).set_font(name(weight), label.face.size);
        content.set_text_matrix([1.0, 0.0, 0.0, -1.0, label.origin().x, label.origin().y]);
        content
            .show(Str(&Vec::from_iter(glyphs.iter().flat_map(|(glyph, _)| glyph.to_be_bytes()))))
            .end_text()
            .end_marked_content();
    }

    fn font(&mut self, weight: Weight, id: Ref) {
        let [inner, descriptor, file, map] = [(); 4].map(|()| self.next.bump());
        let (letters, face) =
            (&self.letters[weight as usize], crate::picture::Type { size: 1000.0, weight });
        self.pdf
            .type0_font(id)
            .base_font(name(weight))
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(inner)
            .to_unicode(map);
        let mut font = self.pdf.cid_font(inner);
        font.subtype(CidFontType::Type0)
            .base_font(name(weight))
            .system_info(IDENTITY)
            .font_descriptor(descriptor);
        let (mut widths, mut unicode) =
            (font.widths(), UnicodeCmap::new(Name(b"Custom"), IDENTITY));
        for (&glyph, &letter) in letters {
            widths.consecutive(glyph, [face.width(letter.encode_utf8(&mut [0; 4]))]);
            unicode.pair(glyph, letter);
        }
        drop(widths);
        drop(font);
        self.pdf.cmap(map, &unicode.finish());
        let mut about = self.pdf.font_descriptor(descriptor);
        about
            .name(name(weight))
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(-740.0, -330.0, 2600.0, 1100.0))
            .italic_angle(0.0);
        about.ascent(969.0).descent(-241.0).cap_height(727.0).stem_v(80.0).font_file3(file);
        drop(about);
        let bytes = compress_to_vec_zlib(font::FILES[weight as usize], 6);
        self.pdf
            .stream(file, &bytes)
            .filter(Filter::FlateDecode)
            .pair(Name(b"Subtype"), Name(b"OpenType"));
    }
}

fn path(content: &mut Content, shape: &Shape) {
    let [red, green, blue] = shares(shape.paint.rgb(false));
    match shape.pen {
        Some(pen) => content
            .set_stroke_rgb(red, green, blue)
            .set_line_width(pen.width)
            .set_dash_pattern(pen.dash.into_iter().flatten(), 0.0),
        None => content.set_fill_rgb(red, green, blue),
    };
    for event in &shape.path {
        match event {
            PathEvent::Begin { at } => content.move_to(at.x, at.y),
            PathEvent::Line { to, .. } => content.line_to(to.x, to.y),
            PathEvent::Quadratic { from, ctrl, to } => {
                let [a, b] = [from, to].map(|end| end.lerp(ctrl, 2.0 / 3.0));
                content.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y)
            }
            PathEvent::Cubic { ctrl1: a, ctrl2: b, to, .. } => {
                content.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y)
            }
            PathEvent::End { close: true, .. } => content.close_path(),
            PathEvent::End { close: false, .. } => continue,
        };
    }
    if shape.pen.is_some() {
        content.stroke()
    } else {
        content.fill_nonzero()
    };
}
