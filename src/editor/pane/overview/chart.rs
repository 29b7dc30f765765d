//! This module draws a bar for each size of plan, divided by what becomes of those plans.

use iced::widget::{Row, row};
use iced::{Center, Element};

use crate::base::words::thousands;
use crate::editor::widget::controls::{SMALL, icon, label};
use crate::picture::{Align, Frame, Hue, Ink, Picture, Point, Size, Type, frame, point, vector};
use crate::review::{Axis, Bin, Outcome};

const HEAD: f32 = 38.0;
const FOOT: f32 = 20.0;
const FIGURE: Type = Type::regular(10.5);

/// From the foot of a bar up.
const SHARES: [&str; 3] = ["kept", "pruned by the selected rule", "by others"];

/// A chart is one row of bars, laid out at a size.
pub struct Chart<'a> {
    pub axis: Axis,
    pub bins: &'a [Bin],
    pub outcome: &'a Outcome,
    pub size: Size,
}

fn paint(picture: &mut Picture, share: usize, area: Frame) {
    picture.fill(area, 0.0, [Ink::KEPT, Ink::Tint(Hue::Orange), Ink::Line][share]);
    if share == 1 && !area.is_empty() {
        picture.hatch(area, 4.0, Ink::PRUNED);
    }
}

pub fn legend<'a, M: 'a>() -> Element<'a, M> {
    let entry = |(share, words): (usize, &'static str)| {
        let swatch = icon(12.0, |picture, centre| {
            paint(picture, share, Frame::new(centre - vector(5.0, 5.0), centre + vector(5.0, 5.0)))
        });
        row![swatch, label(words, SMALL, Ink::Muted)].spacing(4).align_y(Center).into()
    };
    Row::with_children(SHARES.into_iter().enumerate().map(entry)).spacing(12).into()
}

impl Chart<'_> {
    fn pitch(&self) -> f32 {
        (self.size.width / self.bins.len().max(1) as f32).min(64.0)
    }

    pub fn bin_at(&self, x: f32) -> Option<usize> {
        Some((x / self.pitch()) as usize)
            .filter(|&bin| x >= 0.0 && self.bins.get(bin).is_some_and(|bin| bin.plans > 0))
    }

    pub fn draw(&self, picture: &mut Picture, hovered: Option<usize>) {
        let (title, face, ink) = match (hovered.map(|bin| &self.bins[bin]), self.axis) {
            (Some(bin), axis) => (
                format!(
                    "{}: {} of {} kept",
                    axis.describe(&bin.range, self.outcome),
                    thousands(bin.kept),
                    thousands(bin.plans)
                ),
                SMALL,
                Ink::Text,
            ),
            (None, Axis::Trays) => (
                self.outcome.file.item().worded("% kept, by number of {item}s").to_uppercase(),
                Type::bold(11.5),
                Ink::Muted,
            ),
            (None, Axis::Area) => (
                format!(
                    "% KEPT, BY FLOOR AREA IN {}",
                    self.outcome.file.unit().square().to_uppercase()
                ),
                Type::bold(11.5),
                Ink::Muted,
            ),
        };
        picture.label(face.fit(&title, self.size.width), point(0.0, 8.0), Align::Left, face, ink);

        let (pitch, ground) = (self.pitch(), self.size.height - FOOT);
        let mut free_from = 0.0;
        for (index, bin) in self.bins.iter().enumerate() {
            let column = frame(
                (index as f32 * pitch).round(),
                HEAD - 16.0,
                (pitch * 0.85).floor().max(1.0),
                ground - HEAD + 16.0,
            );
            if hovered == Some(index) {
                picture.fill(column.inflate(1.5, 0.0), 3.0, Ink::Tint(Hue::Blue));
            }
            // However few its plans, a share that has any can be seen.
            let height = |plans: usize| {
                ((ground - HEAD).max(0.0) * plans as f32 / bin.plans.max(1) as f32).ceil()
            };
            let tops = [bin.kept, bin.kept + bin.pruned_by_selected, bin.plans]
                .map(|plans| ground - height(plans));
            for (share, (top, bottom)) in
                tops.into_iter().zip([ground, tops[0], tops[1]]).enumerate()
            {
                paint(picture, share, frame(column.min.x, top, column.width(), bottom - top));
            }
            self.share_kept(picture, bin, point(column.center().x, tops[2] - 8.0));

            let tick = thousands(bin.range.start as usize);
            let left = if self.axis == Axis::Trays {
                column.center().x - FIGURE.width(&tick) / 2.0
            } else {
                column.min.x
            };
            if left >= free_from && left + FIGURE.width(&tick) <= self.size.width {
                free_from = picture
                    .label(tick, point(left, ground + 10.0), Align::Left, FIGURE, Ink::Muted)
                    .max
                    .x
                    + 8.0;
            }
        }
    }

    fn share_kept(&self, picture: &mut Picture, bin: &Bin, at: Point) {
        let (words, face, ink) = match (100 * bin.kept).checked_div(bin.plans) {
            None => return,
            Some(_) if bin.kept == 0 => ("0".to_owned(), Type::bold(12.0), Ink::WRONG),
            Some(0) => ("<1".to_owned(), FIGURE, Ink::KEPT),
            Some(percent) => (percent.to_string(), FIGURE, Ink::KEPT),
        };
        if face.width(&words) < self.pitch() || bin.kept == 0 {
            picture.label(words, at, Align::Centre, face, ink);
        }
    }
}
