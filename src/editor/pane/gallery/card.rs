//! This module draws one plan in the gallery.

use super::small_houses::SmallHouse;
use crate::picture::{
    self, Align, Floor, Frame, Hue, Ink, Picture, SideOffsets, Type, frame, point, vector,
};
use crate::plan::{Number, Plan};
use crate::review::{Marks, Outcome};
use crate::rule::Fate;

const FOOT: f32 = 21.0;
const PIN: f32 = 14.0;
const HOUSE_PIXELS_PER_FOOT: f32 = 7.0;
const ID: Type = Type::medium(11.5);
const FATE: Type = Type::regular(11.0);

/// A card shows one plan in the gallery.
pub struct Card<'a> {
    pub outcome: &'a Outcome,
    pub plan: Plan,
    pub is_kept: bool,
    pub score: Option<Number>,
    pub pin: Option<usize>,
    /// With this, it shows the house in place of the trays.
    pub house: Option<&'a SmallHouse>,
    pub area: Frame,
}

/// The state of a card is what it shows besides its plan.
pub struct State<'a> {
    pub marks: Option<&'a Marks>,
    pub picked: Option<&'a [bool]>,
    /// Whether the pointer or the keyboard's cursor is on the card, and if so, on which tray.
    pub pointed: Option<Option<usize>>,
    pub shows_area: bool,
    pub is_stale: bool,
}

impl Card<'_> {
    pub fn floor(&self) -> Floor {
        let top = if self.plan.rooms.is_some() { 4.0 } else { 7.0 }
            + if self.pin.is_some() { PIN } else { 0.0 };
        Floor::new(
            &self.plan,
            self.area.inner_box(SideOffsets::new(top, 8.0, FOOT - 1.0, 8.0)),
            self.outcome.file.unit(),
        )
    }

    /// Where the plan's name is, or once trays are picked, the button.
    pub fn foot(&self) -> Frame {
        frame(self.area.min.x, self.area.max.y - FOOT, self.area.width(), FOOT)
    }

    pub fn draw(&self, picture: &mut Picture, state: &State<'_>) {
        let floor = self.floor();
        let edge = match self.pin {
            Some(pin) if self.outcome.pins.checks[pin].is_broken => Ink::WRONG,
            _ if state.picked.is_some() || state.pointed.is_some() => Ink::Muted,
            _ => Ink::Line,
        };
        picture.card(self.area.inflate(-0.5, -0.5), 7.0, Ink::Card, edge);
        if let Some(house) = self.house {
            self.draw_house(picture, house);
            return self.caption(picture, state);
        }
        let picked = floor.surrounds(state.picked.unwrap_or_default());
        picked.iter().for_each(|&area| picture.fill(area, 4.0, Ink::Tint(Hue::Orange)));
        floor.draw(picture);

        match state.picked {
            Some(picked) => floor.outline(picture, picked, Ink::PRUNED),
            None => state.marks.into_iter().for_each(|marks| floor.mark(picture, marks)),
        }
        if let Some(Some(tray)) = state.pointed {
            floor.point_at(picture, tray);
        }
        self.pin.into_iter().for_each(|pin| self.pin_line(picture, pin));
        self.caption(picture, state);
    }

    fn draw_house(&self, picture: &mut Picture, house: &SmallHouse) {
        let area = self.area.inner_box(SideOffsets::new(8.0, 10.0, FOOT + 2.0, 10.0));
        match house {
            Ok((model, _)) => picture::house::thumbnail(
                picture,
                model,
                area,
                HOUSE_PIXELS_PER_FOOT,
                self.outcome.file.unit(),
            ),
            Err(reason) => {
                for (line, row) in FATE
                    .wrap(reason, area.width())
                    .into_iter()
                    .zip(0..(area.height() / 15.0) as u16)
                {
                    picture.label(
                        line,
                        area.min + vector(0.0, 8.0 + 15.0 * f32::from(row)),
                        Align::Left,
                        FATE,
                        Ink::Muted,
                    );
                }
            }
        }
    }

    fn pin_line(&self, picture: &mut Picture, pin: usize) {
        let must_be = self.outcome.file.pins[pin].must_be.word();
        let (words, ink) = match self.outcome.pins.checks[pin].is_broken {
            true => {
                let whole = format!("must be {must_be}, but {}", self.outcome.pin_cause(pin));
                (
                    if self.area.width() > 250.0 {
                        whole
                    } else {
                        format!("must be {must_be}, but is not")
                    },
                    Ink::WRONG,
                )
            }
            false => (format!("pinned: must be {must_be}"), Ink::Muted),
        };
        picture.label(
            FATE.fit(&words, self.area.width() - 16.0),
            self.area.min + vector(8.0, 11.0),
            Align::Left,
            FATE,
            ink,
        );
    }

    fn caption(&self, picture: &mut Picture, state: &State<'_>) {
        let (foot, unit) = (self.foot().inflate(-8.0, 0.0), self.outcome.file.unit());
        let middle = point(foot.center().x, foot.center().y - 1.0);
        if state.picked.is_some() {
            picture.fill(
                self.foot().inflate(-4.0, -1.5).translate([0.0, -1.0].into()),
                6.0,
                Ink::Text,
            );
            picture.label("Prune plans like this", middle, Align::Centre, ID, Ink::Card);
            return;
        }
        let size = if state.shows_area || self.plan.floor_plan().is_some() {
            unit.area(self.plan.area())
        } else {
            unit.label(self.plan.extent())
        };
        let fate = Fate::of(self.is_kept).word();
        // The longest that leaves room for the id is shown.
        let wordings = match self.score.map(Number::grouped) {
            _ if state.pointed.is_some() && self.house.is_some() => {
                vec!["Open the house ›".to_owned()]
            }
            _ if let Some(house) = self.house => {
                house.iter().map(|(_, words)| words.clone()).collect()
            }
            _ if state.pointed.is_some() => {
                vec![format!("Why {fate}? Open ›"), format!("Why {fate}? ›")]
            }
            Some(score) if !state.shows_area => vec![
                format!("{size} · {fate} · score {score}"),
                format!("{fate} · score {score}"),
                format!("{fate} · {score}"),
            ],
            _ if self.plan.floor_plan().is_some() => {
                vec![format!("{size} · {fate}"), fate.to_owned()]
            }
            _ => vec![format!("{size} · {fate}"), size],
        };
        let room = foot.width() - ID.width(&self.plan.id).min(foot.width() / 2.0) - 6.0;
        let words = wordings
            .iter()
            .find(|words| FATE.width(words) <= room)
            .or(wordings.last())
            .cloned()
            .unwrap_or_default();
        let ink = match state.pointed {
            Some(_) => Ink::SELECTED,
            None if state.is_stale => Ink::Faint,
            None => Ink::of_fate(self.is_kept),
        };
        let words = picture.label(words, point(foot.max.x, middle.y), Align::Right, FATE, ink);
        picture.label(
            ID.fit(&self.plan.id, words.min.x - foot.min.x - 5.0),
            point(foot.min.x, middle.y),
            Align::Left,
            ID,
            Ink::Text,
        );
    }
}
