//! One plan in the gallery.

use crate::editor::evaluation::Outcome;
use crate::picture::{Align, Floor, Frame, Hue, Ink, Pen, Picture, Type, frame, point};
use crate::plan::Plan;

const FOOT: f32 = 30.0;
const ID: Type = Type::medium(12.0);
const FATE: Type = Type::regular(11.5);

pub struct Card<'a> {
    pub outcome: &'a Outcome,
    /// The plan's position in the library.
    pub index: usize,
    pub area: Frame,
}

/// What is shown on a card besides its plan.
pub struct Marks<'a> {
    pub outlined: &'a [bool],
    pub picked: Option<&'a [bool]>,
    /// The tray under the pointer or the keyboard's cursor.
    pub pointed: Option<usize>,
    pub is_stale: bool,
}

impl<'a> Card<'a> {
    pub fn plan(&self) -> Plan<'a> {
        self.outcome.plans.library.plan(self.index)
    }

    pub fn floor(&self) -> Floor<'a> {
        let room = frame(
            self.area.min.x + 12.0,
            self.area.min.y + 11.0,
            self.area.width() - 24.0,
            self.area.height() - FOOT - 11.0,
        );
        Floor::new(self.plan(), room, self.outcome.file.unit())
    }

    /// Where the plan's name is, or once trays are picked, the button.
    pub fn foot(&self) -> Frame {
        frame(self.area.min.x, self.area.max.y - FOOT, self.area.width(), FOOT)
    }

    pub fn draw(&self, picture: &mut Picture, marks: &Marks<'_>) {
        let floor = self.floor();
        let edge =
            if marks.picked.is_some() || marks.pointed.is_some() { Ink::Muted } else { Ink::Line };
        picture.card(self.area.inflate(-0.5, -0.5), 7.0, Ink::Card, edge);
        let picked = floor.runs(marks.picked.unwrap_or_default());
        picked
            .iter()
            .for_each(|run| picture.fill(run.inflate(2.0, 5.0), 4.0, Ink::Tint(Hue::Orange)));
        floor.draw(picture);

        let (runs, ink) = if marks.picked.is_some() {
            (picked, Ink::PRUNED)
        } else {
            (floor.runs(marks.outlined), Ink::SELECTED)
        };
        runs.iter().for_each(|run| {
            picture.outline(run.round().inflate(2.0, 4.0), 4.0, ink, Pen::solid(2.0))
        });
        if let Some(tray) = marks.pointed {
            picture.outline(
                floor.area(tray..tray + 1).round().inflate(0.5, 6.5),
                3.0,
                Ink::PRUNED,
                Pen::dashed(1.5),
            );
        }
        self.caption(picture, marks);
    }

    fn caption(&self, picture: &mut Picture, marks: &Marks<'_>) {
        let (foot, plan) = (self.foot().inflate(-12.0, 0.0), self.plan());
        let middle = point(foot.center().x, foot.center().y - 1.0);
        if marks.picked.is_some() {
            picture.fill(
                self.foot().inflate(-8.0, -4.0).translate([0.0, -1.0].into()),
                6.0,
                Ink::Text,
            );
            picture.label("Prune plans like this", middle, Align::Centre, ID, Ink::Card);
            return;
        }
        let is_kept = self.outcome.plans.planes.contains(&self.outcome.verdicts.kept, self.index);
        let (fate, ink) = if is_kept { ("kept", Ink::KEPT) } else { ("pruned", Ink::PRUNED) };
        let fate = format!("{} long · {fate}", self.outcome.file.unit().label(plan.extent()));
        let fate = picture.label(
            fate,
            point(foot.max.x, middle.y),
            Align::Right,
            FATE,
            if marks.is_stale { Ink::Faint } else { ink },
        );
        picture.label(
            ID.fit(plan.id, fate.min.x - foot.min.x - 8.0),
            point(foot.min.x, middle.y),
            Align::Left,
            ID,
            Ink::Text,
        );
    }
}
