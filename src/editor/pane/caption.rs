//! This module shows the rule in plain English under the drawing, or what it makes of the open
//! plan.

use iced::{Element, Fill};

use super::Scene;
use crate::base::words;
use crate::editor::evaluation::Explanation;
use crate::editor::job::{Memo, Same};
use crate::editor::widget::{Input, Keys, Pointer, Scroller, Sheet};
use crate::picture::{Align, Ink, Picture, Type, point};

use crate::rule::sentence::{self, sentence};
use crate::rule::{Path, Rule, Terms};

const FACE: Type = Type::regular(14.0);
const LINE: f32 = 20.0;
const INDENT: f32 = 18.0;
const WIDEST: f32 = 720.0;

const FIRST_STEP: &str = "Click a block on the left, or drag it here. Or click {item}s in a plan below, to prune plans like it.";

/// This pane shows the sentence or the explanation of the selected rule.
#[derive(Default)]
pub struct Caption {
    lines: Memo<Inputs, Vec<Line>>,
    scroller: Scroller,
}

/// The inputs are all that the lines depend on.
#[derive(PartialEq)]
struct Inputs {
    rule: Option<Same<Rule>>,
    /// Of the open plan, with the selected block.
    explanation: Option<(Same<Explanation>, Path)>,
    terms: Terms,
    width: f32,
}

/// This is one line of the caption, after wrapping.
struct Line {
    text: String,
    left: f32,
    has_bullet: bool,
    ink: Ink,
}

/// An event is input to the caption.
#[derive(Clone)]
pub enum Event {
    Input(Input),
    Scroll(f32),
}

impl Caption {
    pub fn refresh(&mut self, scene: Scene<'_>) {
        let (rule, width) = (scene.document.rule(), self.scroller.place.width());
        let (terms, selected) = (scene.document.file().terms(), &scene.document.selection().path);
        let inputs = Inputs {
            rule: rule.map(Same::of),
            explanation: scene
                .explanation()
                .map(|explanation| (Same::of(explanation), selected.clone())),
            terms,
            width,
        };
        self.lines.refresh(inputs, || match (rule, scene.explanation()) {
            _ if width == 0.0 => Vec::new(),
            (Some(rule), Some(explanation)) if explanation.finding(&[]).is_some() => {
                why(explanation, rule, selected, terms)
                    .iter()
                    .flat_map(|(text, ink)| set(&[(0, text)], width, *ink))
                    .collect()
            }
            (Some(rule), _) if !rule.block.is_hole() => {
                set(&sentence(rule, terms).lines(), width, Ink::Text)
            }
            _ => set(&[(0, &terms.item.worded(FIRST_STEP))], width, Ink::Muted),
        });
        self.scroller.set_rows(self.lines.len(), LINE);
    }

    pub fn update(&mut self, event: Event) {
        match event {
            Event::Input(input) => drop(self.scroller.update(input)),
            Event::Scroll(lines) => self.scroller.scroll_by(lines * LINE),
        }
    }

    pub fn view(&self, tallest: f32) -> Element<'_, Event> {
        let mut picture = Picture::default();
        for row in self.scroller.in_sight() {
            let (line, y) = (&self.lines[row], self.scroller.top_of(row) + LINE / 2.0);
            picture.label(&*line.text, point(line.left, y), Align::Left, FACE, line.ink);
            if line.has_bullet {
                picture.label("•", point(line.left - 5.0, y), Align::Right, FACE, Ink::Muted);
            }
        }
        self.scroller.draw(&mut picture);

        // Room for two lines is kept, so that the drawing stays still as a short sentence changes.
        let height = (self.lines.len() as f32).min((tallest / LINE).floor()).max(2.0) * LINE;
        let sheet = Sheet::new([picture]).sized(Fill, height);
        let sheet = Pointer::new(Event::Input).placed(self.scroller.place).on(sheet);
        if !self.scroller.overflows() {
            return sheet;
        }
        let scroll = move |key: &str| {
            [("Up", -1.0), ("Down", 1.0)]
                .iter()
                .find(|entry| entry.0 == key)
                .map(|entry| Event::Scroll(entry.1))
        };
        Keys::control(scroll).on(sheet)
    }
}

/// Says what the rule makes of the open plan, then what the selected block does, and then which
/// other rule prunes it. Only what prunes the plan has the colour of that fate.
fn why(
    explanation: &Explanation,
    rule: &Rule,
    selected: &[usize],
    terms: Terms,
) -> Vec<(String, Ink)> {
    let matches = explanation.verdicts[explanation.rule];
    let (lead, ink) = match rule.kind.prunes_when() {
        _ if explanation.prunes() => ("Pruned, because", Ink::PRUNED),
        when if when == matches => {
            ("If it were on, this rule would prune the plan, because", Ink::Text)
        }
        Some(_) => (
            "This rule lets the plan through:",
            if explanation.is_kept { Ink::KEPT } else { Ink::Text },
        ),
        None if matches == Some(true) => ("The plan matches, because", Ink::Text),
        None => ("The plan does not match, because", Ink::Text),
    };
    let own = explanation.reason.as_ref().map(|reason| (format!("{lead} {}.", reason.words), ink));
    let block = explanation.finding(selected).filter(|_| !selected.is_empty()).map(|finding| {
        let name = words::capitalised(&sentence::name(&rule.block, selected, terms));
        (format!("{name}: {}.", finding.remark), Ink::Muted)
    });
    let other =
        explanation.blame().filter(|&(rule, _)| rule != explanation.rule).map(|(rule, reason)| {
            (
                format!("{} prunes it, because {}.", explanation.file.name(rule), reason.words),
                Ink::PRUNED,
            )
        });
    [own, block, other].into_iter().flatten().collect()
}

/// A sentence is centred line by line, and an outline as a whole.
fn set(outline: &[(usize, &str)], width: f32, ink: Ink) -> Vec<Line> {
    let room = (width - 48.0).min(WIDEST);
    let mut lines = Vec::new();
    for &(depth, text) in outline {
        let left = (depth as f32 * INDENT).min(room / 2.0);
        let wrapped = FACE.wrap(text, room - left).into_iter().enumerate();
        lines.extend(wrapped.map(|(index, text)| Line {
            text,
            left,
            has_bullet: depth > 0 && index == 0,
            ink,
        }));
    }
    let reach = |line: &Line| line.left + FACE.width(&line.text);
    let widest = lines.iter().map(reach).fold(0.0, f32::max);
    for line in &mut lines {
        line.left += (width - if outline.len() == 1 { reach(line) } else { widest }) / 2.0;
    }
    lines
}
