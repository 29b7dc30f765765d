//! This module draws one plan in the gallery.

use crate::picture::{
    Align, Floor, Frame, Hue, Ink, Pen, Picture, SideOffsets, Type, frame, point, vector,
};
use crate::plan::{Number, Plan};
use crate::review::Outcome;
use crate::rule::Fate;

const FOOT: f32 = 28.0;
const PIN: f32 = 14.0;
const ID: Type = Type::medium(12.0);
const FATE: Type = Type::regular(11.5);

/// A card shows one plan in the gallery.
pub struct Card<'a> {
    pub outcome: &'a Outcome,
    pub plan: Plan,
    pub is_kept: bool,
    pub score: Option<Number>,
    pub pin: Option<usize>,
    pub area: Frame,
}

/// The marks are what is shown on a card besides its plan.
pub struct Marks<'a> {
    pub outlined: &'a [bool],
    pub picked: Option<&'a [bool]>,
    /// Whether the pointer or the keyboard's cursor is on the card, and if so, on which tray.
    pub pointed: Option<Option<usize>>,
    pub shows_area: bool,
    pub is_stale: bool,
}

impl Card<'_> {
    pub fn floor(&self) -> Floor {
        let top = if self.pin.is_some() || self.outcome.file.has_preferences() {
            11.0 + PIN
        } else if self.plan.rooms.is_some() {
            4.0
        } else {
            11.0
        };
        Floor::new(
            &self.plan,
            self.area.inner_box(SideOffsets::new(top, 12.0, FOOT, 12.0)),
            self.outcome.file.unit(),
        )
    }

    /// Where the plan's name is, or once trays are picked, the button.
    pub fn foot(&self) -> Frame {
        frame(self.area.min.x, self.area.max.y - FOOT, self.area.width(), FOOT)
    }

    pub fn draw(&self, picture: &mut Picture, marks: &Marks<'_>) {
        let floor = self.floor();
        let edge = match self.pin {
            Some(pin) if self.outcome.pins.checks[pin].is_broken => Ink::WRONG,
            _ if marks.picked.is_some() || marks.pointed.is_some() => Ink::Muted,
            _ => Ink::Line,
        };
        picture.card(self.area.inflate(-0.5, -0.5), 7.0, Ink::Card, edge);
        let picked = floor.surrounds(marks.picked.unwrap_or_default());
        picked.iter().for_each(|&area| picture.fill(area, 4.0, Ink::Tint(Hue::Orange)));
        floor.draw(picture);

        match marks.picked {
            Some(picked) => floor.outline(picture, picked, Ink::PRUNED),
            None => floor.outline(picture, marks.outlined, Ink::SELECTED),
        }
        if let Some(Some(tray)) = marks.pointed {
            picture.outline(
                floor
                    .area(tray)
                    .round()
                    .inflate(0.5, if self.plan.rooms.is_some() { 0.5 } else { 6.5 }),
                3.0,
                Ink::PRUNED,
                Pen::dashed(1.5),
            );
        }
        self.pin.into_iter().for_each(|pin| self.pin_line(picture, pin));
        self.caption(picture, marks);
    }

    fn pin_line(&self, picture: &mut Picture, pin: usize) {
        let must_be = self.outcome.file.pins[pin].must_be.word();
        let (words, ink) = match self.outcome.pins.checks[pin].is_broken {
            true => {
                (format!("✗ must be {must_be}, but {}", self.outcome.pin_cause(pin)), Ink::WRONG)
            }
            false => (format!("✓ must be {must_be}"), Ink::Muted),
        };
        picture.label(
            FATE.fit(&words, self.area.width() - 24.0),
            self.area.min + vector(12.0, 12.0),
            Align::Left,
            FATE,
            ink,
        );
    }

    fn caption(&self, picture: &mut Picture, marks: &Marks<'_>) {
        let (foot, unit) = (self.foot().inflate(-12.0, 0.0), self.outcome.file.unit());
        let middle = point(foot.center().x, foot.center().y - 1.0);
        if marks.picked.is_some() {
            picture.fill(
                self.foot().inflate(-8.0, -3.0).translate([0.0, -1.0].into()),
                6.0,
                Ink::Text,
            );
            picture.label("Prune plans like this", middle, Align::Centre, ID, Ink::Card);
            return;
        }
        let size =
            if marks.shows_area { unit.area(self.plan.area()) } else { self.plan.span_words(unit) };
        let fate = Fate::of(self.is_kept).word();
        let (words, ink) = match marks.pointed {
            Some(_) => (format!("Why {fate}? Open ›"), Ink::SELECTED),
            None if marks.is_stale => (format!("{size} · {fate}"), Ink::Faint),
            None => {
                (format!("{size} · {fate}"), if self.is_kept { Ink::KEPT } else { Ink::PRUNED })
            }
        };
        if let Some(score) = self.score.filter(|_| self.pin.is_none()) {
            let ink = if marks.is_stale { Ink::Faint } else { Ink::Solid(Hue::Teal) };
            let corner = point(foot.max.x, self.area.min.y + 11.0);
            picture.label(format!("score {}", score.grouped()), corner, Align::Right, ID, ink);
        }
        let words = picture.label(words, point(foot.max.x, middle.y), Align::Right, FATE, ink);
        picture.label(
            ID.fit(&self.plan.id, words.min.x - foot.min.x - 8.0),
            point(foot.min.x, middle.y),
            Align::Left,
            ID,
            Ink::Text,
        );
    }
}
