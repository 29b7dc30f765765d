//! Where the panes are, and the dividers that move them.

use iced::mouse::Interaction;
use iced::widget::{column, container, row, space, stack};
use iced::{Center, Element, Fill, Padding};

use super::overview::OverviewPane;
use super::{Panes, Scene, Tab, palette, tabs, title, top_bar};
use crate::editor::message::Message;
use crate::editor::store::Settings;
use crate::editor::style;
use crate::editor::widget::Pointer;
use crate::editor::widget::controls::hairline;
use crate::picture::{Ink, Point, Size, size};

/// Dividers are this thick, so that they are easy to take hold of. Only their edge is drawn.
const GRIP: f32 = 5.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Divider {
    Left,
    Right,
    Lower,
}

#[derive(Debug, Clone, Copy)]
pub struct Sizes {
    pub window: Size,
    pub left: f32,
    pub right: f32,
    pub lower: f32,
}

impl Sizes {
    pub const SMALLEST_WINDOW: [u16; 2] = [1200, 640];
    pub const TOP_BAR: f32 = 46.0;

    /// The sizes that the settings ask for, as far as they leave room for the drawing.
    pub fn new(settings: &Settings) -> Self {
        let [width, height] =
            [0, 1].map(|axis| f32::from(settings.window[axis].max(Self::SMALLEST_WINDOW[axis])));
        let side = |wanted: u16| f32::from(wanted).clamp(250.0, (width * 0.28).round());
        let lower = settings
            .lower_pane
            .map_or(height * 0.45 - 58.0, f32::from)
            .clamp(220.0, height - 300.0)
            .round();
        Self {
            window: size(width, height),
            left: side(settings.left_pane),
            right: side(settings.right_pane),
            lower,
        }
    }

    pub fn upper(self) -> f32 {
        self.window.height - Self::TOP_BAR - self.lower
    }
}

impl Divider {
    pub fn drag(self, to: Point, settings: &mut Settings) {
        let window = Sizes::new(settings).window;
        match self {
            Self::Left => settings.left_pane = (to.x - GRIP / 2.0) as u16,
            Self::Right => settings.right_pane = (window.width - to.x - GRIP / 2.0) as u16,
            Self::Lower => settings.lower_pane = Some((window.height - to.y - GRIP / 2.0) as u16),
        }
    }

    fn view<'a>(self) -> Element<'a, Message> {
        let line = container(space()).style(style::ground(Ink::Line));
        let (grip, interaction) = match self {
            Self::Left => (
                container(line.width(1).height(Fill)).align_left(GRIP),
                Interaction::ResizingHorizontally,
            ),
            Self::Right => (
                container(line.width(1).height(Fill)).align_right(GRIP),
                Interaction::ResizingHorizontally,
            ),
            Self::Lower => {
                (container(hairline()).align_bottom(GRIP), Interaction::ResizingVertically)
            }
        };
        Pointer::new(move |input| Message::Divider(self, input)).showing(interaction).on(grip)
    }
}

impl Panes {
    /// The `notice` floats over the foot of the drawing.
    pub fn view<'a>(
        &'a self,
        scene: Scene<'a>,
        sizes: Sizes,
        notice: Option<Element<'a, Message>>,
    ) -> Element<'a, Message> {
        let panel = |content: Element<'a, Message>, width: f32| {
            container(content).width(width).height(Fill).style(style::ground(Ink::Panel))
        };
        let left = column![
            self.rules.view(scene),
            Divider::Lower.view(),
            container(palette::view(scene.item(), sizes.lower)).height(sizes.lower)
        ];

        let middle = column![
            title::view(scene, self.drawing.zoom(), sizes.window.width - sizes.left - sizes.right),
            stack![
                self.drawing.view(),
                container(notice).center_x(Fill).align_bottom(Fill).padding(8)
            ],
            self.caption.view(sizes.upper() * 0.3),
            space().height(10),
        ];
        let inspector = panel(self.inspector.view(scene, sizes.upper()), sizes.right);
        let upper = row![middle, Divider::Right.view(), inspector];
        let upper = stack![upper, container(Divider::Lower.view()).align_bottom(Fill)];

        let right = column![upper, self.lower(scene, sizes)];
        // The left divider lies over the panes beside it, so that their lines reach the panel.
        let body = stack![
            row![panel(left.into(), sizes.left), right],
            container(Divider::Left.view()).padding(Padding::ZERO.left(sizes.left))
        ];
        column![top_bar::view(scene, sizes, self.is_of_building), hairline(), body].into()
    }

    fn lower<'a>(&'a self, scene: Scene<'a>, sizes: Sizes) -> Element<'a, Message> {
        let finder = || Some(self.gallery.tools.finder());
        let (tools, content) = match (self.tab, &scene.evaluation.plan) {
            (Tab::Plans | Tab::Changes | Tab::Pins, Some(plan)) => {
                (finder(), self.plan.view(scene, plan))
            }
            (Tab::Plans | Tab::Changes | Tab::Pins, None) => (
                finder(),
                self.gallery.view(scene, self.tab, || self.findings.beyond_library(scene)),
            ),
            (Tab::Overview, _) => (Some(OverviewPane::legend()), self.overview.view(scene)),
            (Tab::Findings | Tab::Prolog, Some(plan)) => (None, self.plan.view(scene, plan)),
            (Tab::Findings, None) => (None, self.findings.view(scene)),
            (Tab::Space, _) => (None, super::space::view(scene)),
            (Tab::Prolog, None) => (None, self.prolog.view(scene)),
            (Tab::Text, _) => (None, self.text.view(scene)),
        };
        let bar = row![tabs::view(self, scene), space::horizontal(), tools];
        column![bar.align_y(Center).padding([0, 12]).height(36), hairline(), content]
            .height(sizes.lower)
            .into()
    }
}
