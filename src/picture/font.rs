//! This module holds the bundled typeface, and measures text in it.

use std::sync::LazyLock;

use lyon_algorithms::path::Path;
use lyon_algorithms::path::builder::WithSvg;
use lyon_algorithms::path::path::BuilderImpl;
use ttf_parser::{Face, OutlineBuilder};

use super::{Point, vector};

pub const FAMILY: &str = "Inter";

/// In the order of [`Weight`].
pub const FILES: [&[u8]; 3] = [
    include_bytes!("../../assets/fonts/Inter-Regular.otf"),
    include_bytes!("../../assets/fonts/Inter-Medium.otf"),
    include_bytes!("../../assets/fonts/Inter-SemiBold.otf"),
];

static FACES: LazyLock<[Face<'static>; 3]> =
    LazyLock::new(|| FILES.map(|file| Face::parse(file, 0).expect("the bundled fonts are valid")));

/// The weight chooses one of the bundled faces.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Weight {
    Regular,
    Medium,
    Bold,
}

impl Weight {
    pub const ALL: [Self; 3] = [Self::Regular, Self::Medium, Self::Bold];

    /// Returns the number of a letter's shape in the face, which is 0 if it has none.
    pub fn glyph(self, letter: char) -> u16 {
        FACES[self as usize].glyph_index(letter).unwrap_or_default().0
    }
}

/// This is a size and weight of type.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Type {
    pub size: f32,
    pub weight: Weight,
}

impl Type {
    pub const fn regular(size: f32) -> Self {
        Self { size, weight: Weight::Regular }
    }

    pub const fn medium(size: f32) -> Self {
        Self { size, weight: Weight::Medium }
    }

    pub const fn bold(size: f32) -> Self {
        Self { size, weight: Weight::Bold }
    }

    pub fn width(self, text: &str) -> f32 {
        text.chars().map(|letter| self.advance(letter)).sum()
    }

    /// A letter that the typeface lacks is given a full square, as wide scripts need.
    fn advance(self, letter: char) -> f32 {
        let face = &FACES[self.weight as usize];
        let advance = face.glyph_index(letter).and_then(|glyph| face.glyph_hor_advance(glyph));
        self.size
            * advance.map_or(1.0, |advance| f32::from(advance) / f32::from(face.units_per_em()))
    }

    /// How far the line that letters stand on is below their middle.
    pub(super) fn baseline(self) -> f32 {
        let face = &FACES[self.weight as usize];
        self.size * f32::from(face.ascender() + face.descender())
            / 2.0
            / f32::from(face.units_per_em())
    }

    /// The shapes of the letters. One that the typeface lacks is a box.
    pub fn outline(self, text: &str, origin: Point) -> Path {
        let face = &FACES[self.weight as usize];
        let scale = self.size / f32::from(face.units_per_em());
        let mut tracer = Tracer { path: Path::svg_builder(), origin, scale };
        for letter in text.chars() {
            face.outline_glyph(face.glyph_index(letter).unwrap_or_default(), &mut tracer);
            tracer.origin.x += self.advance(letter);
        }
        tracer.path.build()
    }

    /// The text on one line, cut short with an ellipsis if it is wider than `room`.
    pub fn fit(self, text: &str, room: f32) -> String {
        let line = text.replace(char::is_control, " ");
        if self.width(&line) <= room {
            return line;
        }
        let mut left = room - self.advance('…');
        let fitting = line.chars().take_while(|&letter| {
            left -= self.advance(letter);
            left >= 0.0
        });
        fitting.collect::<String>().trim_end().to_owned() + "…"
    }

    /// The text in lines no wider than `room`. Only a word too long for a line is broken.
    pub fn wrap(self, text: &str, room: f32) -> Vec<String> {
        let mut lines = Vec::new();
        let (mut line, mut width) = (String::new(), 0.0);
        for word in text.replace(char::is_control, " ").split_inclusive(' ') {
            let needed = self.width(word.trim_end());
            for (index, letter) in word.chars().enumerate() {
                let ahead = if index == 0 { needed } else { self.advance(letter) };
                if width + ahead > room && letter != ' ' && !line.is_empty() {
                    lines.push(std::mem::take(&mut line).trim_end().to_owned());
                    width = 0.0;
                }
                line.push(letter);
                width += self.advance(letter);
            }
        }
        lines.push(line);
        lines
    }
}

/// The tracer turns the outlines of letters into a path.
struct Tracer {
    path: WithSvg<BuilderImpl>,
    origin: Point,
    scale: f32,
}

impl Tracer {
    fn at(&self, x: f32, y: f32) -> Point {
        self.origin + vector(x, -y) * self.scale
    }
}

impl OutlineBuilder for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.at(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.at(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quadratic_bezier_to(self.at(x1, y1), self.at(x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_bezier_to(self.at(x1, y1), self.at(x2, y2), self.at(x, y));
    }

    fn close(&mut self) {
        self.path.close();
    }
}
