//! This module says where the panes of the rules are.

use iced::widget::{column, container, row, space, stack};
use iced::{Center, Element, Fill, Padding};

use super::overview::OverviewPane;
use super::{Event, Panes, Scene, palette, tabs, tally, title};
use crate::editor::action::Divider;
use crate::editor::command::Tab;
use crate::editor::common::divider::{self, panel};
use crate::editor::common::{Sizes, top_bar};
use crate::editor::widget::controls::hairline;

impl Panes {
    /// The `notice` floats over the foot of the drawing. It has messages of its own, so all the
    /// panes' events are turned into those by `wrap`.
    pub fn view<'a, M: 'a>(
        &'a self,
        scene: Scene<'a>,
        sizes: Sizes,
        notice: Option<Element<'a, M>>,
        wrap: impl Fn(Event) -> M + Copy + 'a,
    ) -> Element<'a, M> {
        let line = |divider| divider::view(divider).map(wrap);
        let left = column![
            self.rules.view(scene).map(Event::Rules),
            divider::view(Divider::Plans),
            container(palette::view(scene.item(), sizes.lower).map(Event::Palette))
                .height(sizes.lower)
        ];
        let left = Element::from(left).map(wrap);

        let width = sizes.window.width - sizes.left - sizes.right;
        let middle = column![
            title::view(scene, self.drawing.zoom(), width).map(Event::Action).map(wrap),
            stack![
                self.drawing.view().map(Event::Drawing).map(wrap),
                container(notice).center_x(Fill).align_bottom(Fill).padding(8)
            ],
            self.caption.view(sizes.upper() * 0.3).map(Event::Caption).map(wrap),
            space().height(10),
        ];
        let inspector = self.inspector.view(scene, sizes.upper()).map(Event::Inspector).map(wrap);
        let upper = row![middle, line(Divider::Inspector), panel(inspector, sizes.right)];
        let upper = stack![upper, container(line(Divider::Plans)).align_bottom(Fill)];

        let right = column![upper, self.lower(scene, sizes).map(wrap)];
        // The left divider lies over the panes beside it, so that their lines reach the panel.
        let body = stack![
            row![panel(left, sizes.left), right],
            container(line(Divider::Rules)).padding(Padding::ZERO.left(sizes.left))
        ];
        let mut summary = scene.document.summary();
        // Each change to a building's constraints goes straight into the building.
        summary.is_edited &= !self.is_of_building;
        let bar = top_bar::view(summary, tally::view(scene, sizes, self.is_of_building));
        column![bar.map(Event::Action).map(wrap), hairline(), body].into()
    }

    fn lower<'a>(&'a self, scene: Scene<'a>, sizes: Sizes) -> Element<'a, Event> {
        let content = match (self.tab, &scene.evaluation.plan) {
            (Tab::Overview, _) => self.overview.view(scene).map(Event::Overview),
            (Tab::Space, _) => super::space::view(scene).map(Event::Action),
            (Tab::Text, _) => self.text.view(scene).map(Event::Text),
            (_, Some(plan)) => self.plan.view(scene, plan).map(Event::Plan),
            (Tab::Findings, None) => self.findings.view(scene).map(Event::Findings),
            (Tab::Prolog, None) => self.prolog.view(scene).map(Event::Prolog),
            (Tab::Plans | Tab::Changes | Tab::Pins, None) => {
                let beyond = || self.findings.beyond_library(scene);
                self.gallery.view(scene, self.tab, beyond).map(Event::Gallery)
            }
        };
        let tools = match self.tab {
            Tab::Overview => Some(OverviewPane::legend()),
            tab => tab.has_gallery().then(|| self.gallery.tools.finder(scene)),
        };
        let bar = row![tabs::view(self, scene), space::horizontal(), tools];
        let bar = Element::from(bar.align_y(Center).padding([0, 12]).height(36));
        column![bar.map(Event::Action), hairline(), content].height(sizes.lower).into()
    }
}
