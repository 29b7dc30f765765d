//! This module shows one house: its plan, its section and the others that fit, a view that turns, and an elevation.

use std::sync::Arc;

use iced::mouse::Interaction;
use iced::widget::text::Wrapping;
use iced::widget::{Row, column, container, row, space};
use iced::{Center, Element, Fill, Padding};

use super::search::Found;
use super::shown::{Drawn, Shown};
use super::{Enlarged, Event, Houses, Kept};
use crate::editor::job::Same;

use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{
    Choices, SMALL, advice, button, hairline, heading, label, pressable, scrolled, worded,
};
use crate::editor::widget::{Keys, Layer, Pointer, Sheet};
use crate::layout::Side;
use crate::picture::section::SectionDiagram;
use crate::picture::{Camera, Frame, Hue, Ink, Picture, Size, Type, house, size, vector};
use crate::plan::section::{Section, floors_words};

const TITLE: f32 = 32.0;
const MOST_PIXELS_PER_FOOT: f32 = 24.0;
/// An arrow key turns the view as a drag of so many pixels does.
const KEY_STEP: f32 = 20.0;
const MOST_SECTIONS: usize = 24;

/// These are the pictures of the page, each with what it depends on.
#[derive(Default)]
pub struct Pictures {
    pub list: Kept<(Same<Found>, Option<usize>, Frame, f32)>,
    plan: Kept<(Same<Shown>, usize, Size)>,
    section: Kept<(Same<Shown>, Size)>,
    view: Kept<(Same<Shown>, Option<usize>, Camera, Size)>,
    elevation: Kept<(Same<Shown>, Side, Size)>,
}

fn titled<'a>(
    title: &str,
    tools: impl Into<Element<'a, Event>>,
    content: impl Into<Element<'a, Event>>,
    size: Size,
) -> Element<'a, Event> {
    let head = row![heading(title), space::horizontal(), tools.into()]
        .align_y(Center)
        .padding([0, 14])
        .height(TITLE);
    column![head, content.into()].width(size.width).height(size.height).into()
}

fn upright_line<'a>() -> Element<'a, Event> {
    container(space()).width(1).height(Fill).style(style::ground(Ink::Line)).into()
}

/// Returns the area for the drawing of a part of some size.
fn under_title(size: Size) -> Frame {
    Frame::from_size(size - Size::new(0.0, TITLE)).inflate(-10.0, -5.0)
}

fn sheet<'a>(layer: Layer) -> Element<'a, Event> {
    Sheet::new([layer]).into()
}

impl Houses {
    pub(super) fn drawings<'a>(&'a self, shown: &'a Arc<Shown>, room: Size) -> Element<'a, Event> {
        let (right, lower) =
            ((room.width * 0.29).clamp(290.0, 400.0).round(), (room.height * 0.38).round());
        let (upper, half) = (room.height - lower - 2.0, ((room.width - 1.0) / 2.0).floor());
        let (plan, section) =
            (size(room.width - right - 1.0, upper), size(right, (upper * 0.52).round()));
        let others = titled(
            "Sections that fit",
            label(shown.sections.len().to_string(), SMALL, Ink::Muted),
            self.sections(shown, right),
            size(right, upper - section.height - 1.0),
        );
        let drawn = match &shown.drawn {
            Ok(drawn) => drawn,
            Err(reason) => {
                let title = if self.section.is_some() {
                    "This section gives no house"
                } else {
                    "This plan gives no house"
                };
                return column![
                    hairline(),
                    row![
                        advice(title, crate::base::words::sentence(reason)),
                        upright_line(),
                        others
                    ]
                ]
                .into();
            }
        };

        match self.enlarged {
            Some(Enlarged::Plan) => {
                return column![hairline(), self.floor_plan(shown, drawn, room)].into();
            }
            Some(Enlarged::View) => {
                return column![hairline(), self.turning_view(shown, drawn, room)].into();
            }
            None => {}
        }
        let cut = self.pictures.section.layer((Same::of(shown), section), |picture| {
            house::draw_section(
                picture,
                (&drawn.section, &drawn.model),
                (under_title(section), MOST_PIXELS_PER_FOOT),
                drawn.house.floor_plan().unit,
            )
        });
        let roof = label(drawn.house.section.main().roof_words(), SMALL, Ink::Muted);
        column![
            hairline(),
            row![
                self.floor_plan(shown, drawn, plan),
                upright_line(),
                column![titled("Section", roof, sheet(cut), section), hairline(), others]
            ]
            .height(upper),
            hairline(),
            row![
                self.turning_view(shown, drawn, size(half, lower)),
                upright_line(),
                self.elevation(shown, drawn, size(half, lower))
            ],
        ]
        .into()
    }

    fn enlarge<'a>(&self, drawing: Enlarged) -> Element<'a, Event> {
        let (words, next) =
            if self.enlarged.is_some() { ("Show all", None) } else { ("Enlarge", Some(drawing)) };
        pressable(worded(words, Look::Link).padding([2, 6]), Event::Enlarge(next))
    }

    fn storeys<'a>(&self, drawn: &Drawn) -> Option<Element<'a, Event>> {
        let storeys = drawn.model.storeys.iter().enumerate().map(|(position, storey)| {
            (
                storey.name.clone().unwrap_or_default(),
                position == self.storey,
                Event::Storey(position),
            )
        });
        (drawn.opened.len() > 1)
            .then(|| container(Choices::new(storeys).segments()).width(200).into())
    }

    fn floor_plan<'a>(&self, shown: &Arc<Shown>, drawn: &Drawn, size: Size) -> Element<'a, Event> {
        let layer = self.pictures.plan.layer((Same::of(shown), self.storey, size), |picture| {
            house::plan(
                picture,
                &drawn.model,
                self.storey,
                (under_title(size), MOST_PIXELS_PER_FOOT),
                drawn.house.floor_plan().unit,
            );
        });
        titled(
            "Plan",
            row![self.storeys(drawn), self.enlarge(Enlarged::Plan)].spacing(8).align_y(Center),
            sheet(layer),
            size,
        )
    }

    fn sections<'a>(&self, shown: &Shown, width: f32) -> Element<'a, Event> {
        const FACE: Type = Type::regular(10.5);
        let (now, side) = (
            self.section.or(self.house().map(|house| house.section)),
            ((width - 38.0) / 3.0).floor(),
        );
        let card = |&section: &Section| {
            let mut picture = Picture::default();
            SectionDiagram::new(section, Frame::from_size(size(side - 8.0, 42.0)))
                .draw(&mut picture);
            let words =
                [section.main().roof_words(), floors_words(section.main().floors)].map(|words| {
                    label(words, FACE, Ink::Muted).wrapping(Wrapping::None).line_height(1.15).into()
                });
            let content =
                column![Sheet::new([picture]).sized(Fill, 44)].extend(words).align_x(Center);
            let look = if now == Some(section) { Look::Tinted(Hue::Blue) } else { Look::Outlined };
            pressable(button(content, look).padding(4).width(side), Event::Section(section))
        };
        let cards = Row::with_children(shown.sections.iter().take(MOST_SECTIONS).map(card))
            .spacing(5)
            .wrap();
        scrolled(container(cards).padding(Padding::new(0.0).left(14).bottom(8))).into()
    }

    fn turning_view<'a>(
        &self,
        shown: &Arc<Shown>,
        drawn: &Drawn,
        size: Size,
    ) -> Element<'a, Event> {
        let (opened, area) = (self.is_open.then_some(self.storey), under_title(size));
        let layer =
            self.pictures.view.layer((Same::of(shown), opened, self.camera, size), |picture| {
                let view = opened.map_or(&drawn.outside, |storey| &drawn.opened[storey]);
                view.draw(
                    picture,
                    self.camera,
                    area.center(),
                    view.turning_scale(self.camera.tilt, area),
                );
            });
        let turn = |key: &str| {
            let by = [
                ("Left", [-1.0, 0.0]),
                ("Right", [1.0, 0.0]),
                ("Up", [0.0, -1.0]),
                ("Down", [0.0, 1.0]),
            ]
            .into_iter()
            .find(|(own, _)| *own == key)?
            .1;
            Some(Event::Turn(vector(by[0], by[1]) * KEY_STEP))
        };
        let words = if self.is_open { "Put the roof back" } else { "Lift the roof" };
        let tools = row![
            label("Drag to turn", SMALL, Ink::Faint),
            self.storeys(drawn).filter(|_| self.is_open && self.enlarged.is_some()),
            pressable(worded(words, Look::Link).padding([2, 6]), Event::Open(!self.is_open)),
            self.enlarge(Enlarged::View)
        ];
        titled(
            "View",
            tools.spacing(8).align_y(Center),
            Keys::control(turn)
                .on(Pointer::new(Event::View).showing(Interaction::Grab).on(sheet(layer))),
            size,
        )
    }

    fn elevation<'a>(&self, shown: &Arc<Shown>, drawn: &Drawn, size: Size) -> Element<'a, Event> {
        let (camera, area) = (house::facing(self.side), under_title(size).inflate(0.0, -6.0));
        let layer = self.pictures.elevation.layer((Same::of(shown), self.side, size), |picture| {
            drawn.outside.draw(
                picture,
                camera,
                area.center(),
                house::fitting(&drawn.outside, camera, area),
            );
        });
        let sides = Choices::new(
            Side::ALL.map(|side| (side.word().to_owned(), side == self.side, Event::Side(side))),
        );
        titled("Elevation", container(sides.segments()).width(220), sheet(layer), size)
    }
}
