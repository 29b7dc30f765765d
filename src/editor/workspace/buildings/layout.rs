//! This module says where the panes of the buildings are.

use iced::widget::{column, container, row, space, stack};
use iced::{Element, Fill, Padding};

use super::{BuildingsWorkspace, Event, pages};
use crate::editor::action::Divider;
use crate::editor::command::{Command, FileCommand, Output, ViewCommand};
use crate::editor::common::Sizes;
use crate::editor::common::divider::{self, panel};
use crate::editor::common::top_bar::{self, tool};
use crate::editor::style::Look;
use crate::editor::widget::controls::hairline;

impl BuildingsWorkspace {
    /// The `notice` floats over the foot of the drawings. It has messages of its own, so all the
    /// panes' events are turned into those by `wrap`.
    pub fn view<'a, M: 'a>(
        &'a self,
        sizes: Sizes,
        notice: Option<Element<'a, M>>,
        wrap: fn(Event) -> M,
    ) -> Element<'a, M> {
        let line = |divider| divider::view(divider).map(Event::Action).map(wrap);
        let sketch = self.sketch.view(self.building()).map(Event::Sketch).map(wrap);
        let middle = row![
            container(sketch).width(sizes.sketch),
            line(Divider::Sketch),
            container(pages::view(self).map(Event::Pages).map(wrap)).width(Fill),
            line(Divider::Grammar),
        ];
        let middle = stack![middle, container(notice).center_x(Fill).align_bottom(Fill).padding(8)];
        let list = self.list.view(&self.session.document, &self.answers).map(Event::List);
        let grammar = self.grammar.view(self).map(Event::Grammar);
        let body = stack![
            row![
                panel(list.map(wrap), sizes.buildings),
                middle,
                panel(grammar.map(wrap), sizes.grammar)
            ],
            container(line(Divider::Buildings)).padding(Padding::ZERO.left(sizes.buildings)),
        ];

        let drawing = Command::File(FileCommand::Publish(Output::Plan));
        let own = row![
            space::horizontal(),
            tool("Back to the rules", Command::View(ViewCommand::Workspace), Look::Link, true),
            tool("Save as a drawing", drawing, Look::Solid, self.estimate().is_some()),
        ];
        let bar = top_bar::view(self.session.document.summary(), own);
        column![bar.map(Event::Action).map(wrap), hairline(), body].into()
    }
}
