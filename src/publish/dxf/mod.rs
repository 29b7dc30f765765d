//! This module writes the DXF of AutoCAD 2007, which is the first version whose text is UTF-8.

mod frame;
mod plans;

use std::fmt::Display;

use crate::base::words;
pub use frame::is_start;
pub use plans::drawing;

/// A point is in the unit of the drawing.
pub type Point = [f64; 2];

/// A DXF text is a list of group codes and their values.
#[derive(Default)]
pub struct Dxf {
    text: String,
    entities: usize,
}

impl Dxf {
    pub fn label(&mut self, layer: &str, at: Point, height: f64, words: &str) {
        self.entity("TEXT", layer, frame::MODEL_SPACE).pair(100, "AcDbText").points(&[at]);
        self.pair(40, height).pair(1, text(words)).pair(100, "AcDbText");
    }

    pub fn line(&mut self, layer: &str, ends: [Point; 2]) {
        self.entity("LINE", layer, frame::MODEL_SPACE).pair(100, "AcDbLine").points(&ends);
    }

    /// The corners go round the area.
    pub fn fill(&mut self, layer: &str, [a, b, c, d]: [Point; 4]) {
        self.entity("SOLID", layer, frame::MODEL_SPACE)
            .pair(100, "AcDbTrace")
            .points(&[a, b, d, c]);
    }

    pub fn polyline(&mut self, layer: &str, corners: &[Point], is_closed: bool) {
        if corners.is_empty() {
            return;
        }
        let polyline = self.next_handle();
        self.entity("POLYLINE", layer, frame::MODEL_SPACE).pair(100, "AcDb2dPolyline").pair(66, 1);
        self.points(&[[0.0; 2]]).pair(70, u8::from(is_closed));
        for &corner in corners {
            self.entity("VERTEX", layer, polyline).pair(100, "AcDbVertex");
            self.pair(100, "AcDb2dVertex").points(&[corner]).pair(70, 0);
        }
        self.entity("SEQEND", layer, polyline);
    }

    fn next_handle(&self) -> usize {
        frame::FIRST_ENTITY + self.entities
    }

    fn entity(&mut self, kind: &str, layer: &str, owner: usize) -> &mut Self {
        let handle = self.next_handle();
        self.entities += 1;
        self.object(kind, handle, owner).pair(100, "AcDbEntity").pair(8, layer)
    }

    fn object(&mut self, kind: &str, handle: usize, owner: usize) -> &mut Self {
        let code = if kind == "DIMSTYLE" { 105 } else { 5 };
        self.pair(0, kind).handle(code, handle).handle(330, owner)
    }

    fn handle(&mut self, code: usize, handle: usize) -> &mut Self {
        self.pair(code, format_args!("{handle:X}"))
    }

    fn pair(&mut self, code: usize, value: impl Display) -> &mut Self {
        self.text += &format!("{code:>3}\n{value}\n");
        self
    }

    fn points(&mut self, points: &[Point]) -> &mut Self {
        for (index, [x, y]) in points.iter().enumerate() {
            self.pair(10 + index, format_args!("{x:.3}")).pair(20 + index, format_args!("{y:.3}"));
            self.pair(30 + index, "0.0");
        }
        self
    }
}

/// On one line, with whatever would start a code spelled so that it does not.
fn text(text: &str) -> String {
    let text = words::clipped(text).replace(char::is_control, " ").replace('^', "^ ");
    let text = if text.contains("%%") { text.replace('%', "%%%") } else { text };
    let letter = |(at, letter): (usize, char)| match text.as_bytes()[at..] {
        [b'\\', b'U' | b'u' | b'M' | b'm', b'+', ..] => "\\U+005C".to_owned(),
        // `%<` opens a field.
        [b'<', ..] if text[..at].ends_with('%') => "\\U+003C".to_owned(),
        _ => letter.to_string(),
    };
    text.char_indices().map(letter).collect()
}
