//! This module draws one finding: its kind, its sentence with links to the rules, and its example.

use crate::analysis::{Claim, Finding, Phrase};
use crate::picture::{
    Align, Floor, Frame, Hue, Ink, Pen, Picture, Point, SideOffsets, Type, frame, point,
};
use crate::rule::RuleFile;

pub const HEIGHT: f32 = 92.0;
const TAG_WIDTH: f32 = 128.0;
const PLAN_WIDTH: f32 = 210.0;
const LINE: f32 = 18.0;
const MOST_LINES: usize = 3;
const TAG: Type = Type::medium(11.5);
const WORDS: Type = Type::regular(13.0);
const LINK: Type = Type::medium(13.0);
const CAPTION: Type = Type::regular(11.5);

/// A row lays out one finding.
pub struct Row<'a> {
    pub finding: &'a Finding,
    pub file: &'a RuleFile,
    pub area: Frame,
}

/// A spot is what can be clicked in a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spot {
    Rule(usize),
    Plan,
    Elsewhere,
}

/// A piece holds some words of one phrase, on one line.
struct Piece {
    text: String,
    rule: Option<usize>,
    area: Frame,
}

fn tag(finding: &Finding) -> (&'static str, Hue) {
    match finding.claim {
        Claim::Contradiction { .. } => ("Contradiction", Hue::Red),
        Claim::PrunesEverything { .. } => ("Nothing is kept", Hue::Red),
        Claim::Never => ("Never matches", Hue::Orange),
        Claim::Always => ("Always matches", Hue::Orange),
        Claim::Rare { .. } => ("Rare", Hue::Violet),
        Claim::Redundant { .. } => ("Redundant", Hue::Ochre),
        Claim::Equivalent => ("The same", Hue::Ochre),
        Claim::Idle { .. } => ("Idle part", Hue::Slate),
        Claim::Implies => ("Special case", Hue::Slate),
        Claim::TooIntricate { .. } | Claim::TooIntricateTogether { .. } | Claim::IdleUnfinished => {
            ("Past the budget", Hue::Magenta)
        }
    }
}

impl Row<'_> {
    pub fn spot(&self, at: Point) -> Spot {
        let link = self
            .pieces()
            .into_iter()
            .find_map(|piece| piece.rule.filter(|_| piece.area.contains(at)));
        match link {
            Some(rule) => Spot::Rule(rule),
            None if self.finding.example.is_some() && self.plan_area().contains(at) => Spot::Plan,
            None => Spot::Elsewhere,
        }
    }

    pub fn draw(
        &self,
        picture: &mut Picture,
        outlined: &[bool],
        pointed: Option<Spot>,
        is_chosen: bool,
    ) {
        picture.card(
            self.area.inflate(-0.5, -0.5),
            7.0,
            Ink::Card,
            if is_chosen { Ink::SELECTED } else { Ink::Line },
        );
        let ((name, hue), middle) = (tag(self.finding), self.area.center().y);
        let pill =
            frame(self.area.min.x + 12.0, middle - 11.0, TAG.width(name).ceil() + 18.0, 22.0);
        picture.fill(pill, 11.0, Ink::Tint(hue));
        picture.label(name, pill.center(), Align::Centre, TAG, Ink::Solid(hue));

        let pieces = self.pieces();
        for Piece { text, rule, area } in &pieces {
            let (face, ink) =
                if rule.is_some() { (LINK, Ink::SELECTED) } else { (WORDS, Ink::Text) };
            picture.label(
                text.as_str(),
                point(area.min.x, area.center().y),
                Align::Left,
                face,
                ink,
            );
            if rule.is_some() && pointed == rule.map(Spot::Rule) {
                let y = area.max.y.round() - 1.5;
                picture.line(&[point(area.min.x, y), point(area.max.x, y)], ink, Pen::solid(1.0));
            }
        }
        let Some((example, caption)) = self.finding.example.as_ref().zip(self.finding.caption())
        else {
            return;
        };
        let below = pieces.last().map_or(middle, |last| last.area.max.y) + LINE / 2.0 + 1.0;
        picture.label(
            format!("{caption} →"),
            point(self.area.min.x + TAG_WIDTH, below),
            Align::Left,
            CAPTION,
            Ink::Muted,
        );
        if pointed == Some(Spot::Plan) {
            picture.fill(self.plan_area(), 5.0, Ink::Hover);
        }
        let floor = Floor::new(
            &example.plan,
            self.plan_area().inner_box(SideOffsets::new(6.0, 8.0, 0.0, 8.0)),
            self.file.unit(),
        );
        floor.draw(picture);
        floor.outline(picture, outlined, Ink::SELECTED);
    }

    fn plan_area(&self) -> Frame {
        frame(
            self.area.max.x - PLAN_WIDTH - 3.0,
            self.area.min.y + 3.0,
            PLAN_WIDTH,
            self.area.height() - 6.0,
        )
    }

    /// The sentence in lines, in the middle of the row. One too long for it ends in an ellipsis.
    fn pieces(&self) -> Vec<Piece> {
        let has_example = self.finding.example.is_some();
        let room =
            self.area.width() - TAG_WIDTH - 16.0 - if has_example { PLAN_WIDTH } else { 0.0 };
        let most_lines = MOST_LINES + usize::from(!has_example);
        let (mut pieces, mut pen) = (Vec::<Piece>::new(), (0.0, 0));
        'phrases: for phrase in self.finding.phrases(self.file) {
            let (text, rule, face) = match phrase {
                Phrase::Words(words) => (words.replace('`', ""), None, WORDS),
                Phrase::Rule(rule) => {
                    (LINK.fit(&self.file.rules[rule].name, room), Some(rule), LINK)
                }
            };
            for (index, word) in
                text.split_inclusive(' ').map(|word| face.fit(word, room)).enumerate()
            {
                let is_break = pen.0 + face.width(word.trim_end()) > room
                    && word.starts_with(char::is_alphanumeric);
                if is_break && pen.1 + 1 == most_lines {
                    pieces.last_mut().into_iter().for_each(|last| last.text.push('…'));
                    break 'phrases;
                }
                pen = if is_break { (0.0, pen.1 + 1) } else { pen };
                if index == 0 || is_break {
                    pieces.push(Piece {
                        text: String::new(),
                        rule,
                        area: frame(pen.0, pen.1 as f32 * LINE, 0.0, LINE),
                    });
                }
                pen.0 += face.width(&word);
                pieces.last_mut().into_iter().for_each(|last| {
                    (last.text, last.area.max.x) = (format!("{}{word}", last.text), pen.0)
                });
            }
        }
        let lines = pen.1 + 1 + usize::from(has_example);
        let corner = point(
            self.area.min.x + TAG_WIDTH,
            (self.area.center().y - lines as f32 * LINE / 2.0).round(),
        );
        pieces
            .into_iter()
            .map(|piece| Piece { area: piece.area.translate(corner.to_vector()), ..piece })
            .collect()
    }
}
