//! This module says where the panes of the rules are.

use iced::widget::{column, container, row, space, stack};
use iced::{Center, Element, Fill, Padding};

use super::judge::Judge;
use super::{Event, Panes, Scene, palette, tabs, tally, title};
use crate::editor::action::{Action, Divider};
use crate::editor::command::{Command, Tab, ViewCommand};
use crate::editor::common::divider::{self, panel};
use crate::editor::common::{Sizes, top_bar};
use crate::editor::document::Summary;
use crate::editor::style::Look;
use crate::editor::widget::controls::{hairline, pressable, tipped, worded};
use crate::editor::widget::{Keys, Sheet};
use crate::picture::{self, Hue, Picture, Size, point, size};
use crate::plan::Item;
use crate::rule::Step;

const TABS: f32 = 37.0;
const LEGEND: f32 = 22.0;
/// A lower pane of less height needs all of it for the plans.
const ROOM_FOR_LEGEND: f32 = 300.0;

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
        let bar = top_bar::view(self.summary(scene), tally::view(scene, sizes, self))
            .map(Event::Action)
            .map(wrap);
        if self.shows_houses {
            let page = self.houses.view(scene, sizes).map(Event::Houses).map(wrap);
            return column![
                bar,
                hairline(),
                stack![page, container(notice).center_x(Fill).align_bottom(Fill).padding(30)]
            ]
            .into();
        }
        let line = |divider| divider::view(divider).map(wrap);
        let left = column![
            self.rules.view(scene).map(Event::Rules),
            divider::view(Divider::Plans),
            container(palette::view(scene.item(), sizes.lower).map(Event::Palette))
                .height(sizes.lower)
        ];
        let left = Element::from(left).map(wrap);

        // The lower pane keeps its place in the tree, and so its focus, whatever stands above it.
        let (upper, notice) = match (self.hides_drawing(scene), &scene.evaluation.plan) {
            (false, _) => (self.upper(scene, sizes, notice, wrap), None),
            (true, Some(_)) => (
                container(self.caption.view(120.0).map(Event::Caption).map(wrap))
                    .padding([8, 0])
                    .into(),
                notice,
            ),
            (true, None) => (space().into(), notice),
        };
        let notice = container(notice).center_x(Fill).align_bottom(Fill).padding(30);
        let right = stack![column![upper, self.lower(scene, sizes).map(wrap)], notice];
        // The left divider lies over the panes beside it, so that their lines reach the panel.
        let body = stack![
            row![panel(left, sizes.left), right],
            container(line(Divider::Rules)).padding(Padding::ZERO.left(sizes.left))
        ];
        column![bar, hairline(), body].into()
    }

    fn summary<'a>(&self, scene: Scene<'a>) -> Summary<'a> {
        let mut summary = scene.document.summary();
        // Each change to a building's constraints goes straight into the building.
        summary.is_edited &= !self.is_of_building;
        summary.can_undo |=
            self.tab == Tab::Draw && self.drawn_plan.can_undo(scene.document.file());
        summary.can_redo |= self.tab == Tab::Draw && self.drawn_plan.can_redo();
        summary
    }

    fn upper<'a, M: 'a>(
        &'a self,
        scene: Scene<'a>,
        sizes: Sizes,
        notice: Option<Element<'a, M>>,
        wrap: impl Fn(Event) -> M + Copy + 'a,
    ) -> Element<'a, M> {
        let line = |divider| divider::view(divider).map(wrap);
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
        stack![upper, container(line(Divider::Plans)).align_bottom(Fill)].into()
    }

    /// Returns whether the open tab has plans of trays, for the legend to explain.
    fn has_trays(&self, scene: Scene<'_>) -> bool {
        scene.item() == Item::Tray && (self.tab.has_gallery() || self.tab.is_tall())
    }

    pub fn is_legend_shown(&self, scene: Scene<'_>, sizes: Sizes) -> bool {
        self.shows_legend.unwrap_or(self.hides_drawing(scene) || sizes.lower >= ROOM_FOR_LEGEND)
    }

    fn lower<'a>(&'a self, scene: Scene<'a>, sizes: Sizes) -> Element<'a, Event> {
        let (is_tall, has_legend) = (
            self.hides_drawing(scene),
            self.has_trays(scene) && self.is_legend_shown(scene, sizes),
        );
        let height = if is_tall { sizes.window.height - Sizes::TOP_BAR } else { sizes.lower };
        let room = size(
            sizes.window.width - sizes.left,
            height - TABS - if has_legend { LEGEND } else { 0.0 },
        );
        let legend = has_legend.then(|| {
            let mut picture = Picture::default();
            let has_totems = scene.document.step() == Step::Totems;
            picture::legend(&mut picture, point(14.0, LEGEND / 2.0), room.width - 20.0, has_totems);
            Sheet::new([picture]).sized(Fill, LEGEND)
        });
        let switch = |words: &'static str, command: ViewCommand, is_on: bool| {
            let (command, look) =
                (Command::View(command), if is_on { Look::Tinted(Hue::Blue) } else { Look::Bare });
            tipped(
                pressable(worded(words, look).padding([3, 7]), Action::from(command)),
                command.name(),
                command.shortcut(),
            )
        };
        let bar = row![
            tabs::view(self, scene),
            space::horizontal(),
            self.has_trays(scene).then(|| switch("Legend", ViewCommand::Legend, has_legend)),
            self.tab.has_gallery().then(|| switch(
                if is_tall { "↓" } else { "↑" },
                ViewCommand::Enlarge,
                is_tall
            )),
        ];
        let bar = Element::from(bar.spacing(2).align_y(Center).padding([0, 8]).height(TABS - 1.0));
        let content = container(self.content(scene, room)).height(Fill);
        let pane = column![bar.map(Event::Action), hairline(), content, legend]
            .height(if is_tall { Fill } else { sizes.lower.into() });
        Keys::root(|_| None, move |key| self.key(key, scene).filter(|_| is_tall)).on(pane)
    }

    /// A tall tab takes its keys wherever the focus is. No key may change a drawing that is out of sight.
    fn key(&self, key: &str, scene: Scene<'_>) -> Option<Event> {
        let own = match self.tab {
            _ if scene.evaluation.plan.is_some() => None,
            Tab::Judge => Judge::key(key).map(Event::Judge),
            Tab::Draw => self.drawn_plan.key(key).map(Event::DrawnPlan),
            Tab::Compare => self.compared.key(key).map(Event::Compare),
            _ => None,
        };
        own.or_else(|| {
            matches!(Command::for_key(key)?, Command::Block(_)).then_some(Action::NOTHING.into())
        })
    }

    fn content<'a>(&'a self, scene: Scene<'a>, room: Size) -> Element<'a, Event> {
        match (self.tab, &scene.evaluation.plan) {
            (Tab::Overview, _) => self.overview.view(scene).map(Event::Overview),
            (Tab::Loosen, _) => self.loosen.view(scene).map(Event::Action),
            (Tab::Space, _) => super::space::view(scene).map(Event::Action),
            (Tab::Text, _) => self.text.view(scene).map(Event::Text),
            (_, Some(plan)) => self.plan.view(scene, plan).map(Event::Plan),
            (Tab::Judge, None) => self.judge.view(scene, room).map(Event::Judge),
            (Tab::Draw, None) => self.drawn_plan.view(scene, room).map(Event::DrawnPlan),
            (Tab::Compare, None) => self.compared.view(room).map(Event::Compare),
            (Tab::Findings, None) => self.findings.view(scene).map(Event::Findings),
            (Tab::Prolog, None) => self.prolog.view(scene).map(Event::Prolog),
            (Tab::Plans, None) if self.starts.are_offered(scene) => {
                self.starts.view(room).map(Event::Starts)
            }
            (Tab::Plans | Tab::Changes | Tab::Pins, None) => {
                let beyond = || self.findings.beyond_library(scene);
                self.gallery.view(scene, self.tab, beyond).map(Event::Gallery)
            }
        }
    }
}
