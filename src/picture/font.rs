//! The bundled typeface, and how much room text takes in it.

use std::sync::LazyLock;

use ttf_parser::Face;

pub const FAMILY: &str = "Inter";

/// In the order of [`Weight`].
pub const FILES: [&[u8]; 3] = [
    include_bytes!("../../assets/fonts/Inter-Regular.otf"),
    include_bytes!("../../assets/fonts/Inter-Medium.otf"),
    include_bytes!("../../assets/fonts/Inter-SemiBold.otf"),
];

static FACES: LazyLock<[Face<'static>; 3]> =
    LazyLock::new(|| FILES.map(|file| Face::parse(file, 0).expect("the bundled fonts are valid")));

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Weight {
    Regular,
    Medium,
    Bold,
}

/// A size and weight of type.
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
