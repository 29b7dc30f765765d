//! This module draws the gallery's filters, its order, and the field that finds a plan.

use iced::widget::text::Wrapping;
use iced::widget::{Row, column, container, row, space, text_input};
use iced::{Center, Element, Padding};

use super::{BEST_COUNTS, Tools, area_in, order_words};
use crate::base::words::{counted, thousands};
use crate::editor::action::{Action, GallerySetting, Topic};
use crate::editor::command::{Filter, PlanCommand, Tab, ViewCommand};
use crate::editor::common::dropdown;
use crate::editor::id;
use crate::editor::pane::Scene;
use crate::editor::style::{self, Look};
use crate::editor::widget::Keys;
use crate::editor::widget::controls::{
    CONTROL, Choices, SMALL, label, pressable, tick_box, worded,
};
use crate::picture::{Hue, Ink};
use crate::review::Narrowing;

impl Tools {
    /// It stands above the plans, of which `listed` are left by the filters. A search that was
    /// cut short `is_in_doubt`.
    pub fn bar<'a>(
        &self,
        scene: Scene<'a>,
        tab: Tab,
        listed: usize,
        is_in_doubt: bool,
    ) -> Element<'a, Action> {
        let now = self.in_effect(scene, tab).0;
        let pills = self.offered(scene, tab).into_iter().map(|(filter, words, count, _)| {
            let count = count.map(|count| format!(" {}", thousands(count))).unwrap_or_default();
            (format!("{words}{count}"), filter == now, ViewCommand::Filter(filter).into())
        });
        let (right, below) = match (now, &self.like) {
            (Filter::Best, _) => (self.of_best(), is_in_doubt.then(|| row![label("The rules are too intricate to search the whole space, so better plans may exist.", SMALL, Ink::DRAFT)])),
            (Filter::Like, Some(plan)) => {
                let words = format!("Kept plans, the most like {} first", SMALL.fit(&plan.id, 90.0));
                (row![label(words, SMALL, Ink::Muted).wrapping(Wrapping::None)], None)
            }
            _ => (self.ordering(scene), self.shows_filters.then(|| self.filtering(scene, listed))),
        };
        let shows_houses = self.shows_houses(scene, tab);
        let houses = (tab == Tab::Plans && scene.document.file().leads_to_houses()).then(|| {
            let look = if shows_houses { Look::Tinted(Hue::Blue) } else { Look::Bare };
            pressable(
                worded("As houses", look).padding([3, 8]),
                Action::from(GallerySetting::Houses(!shows_houses)),
            )
        });
        let first = row![
            Choices::new(pills).pills(scene.is_stale()),
            space::horizontal(),
            houses,
            right.spacing(4).align_y(Center)
        ];
        let rows =
            column![first.align_y(Center), below.map(|below| below.spacing(4).align_y(Center))];
        container(rows.spacing(5)).padding(Padding::new(14.0).top(6).bottom(0)).into()
    }

    fn of_best<'a>(&self) -> Row<'a, Action> {
        let count = |count: usize| {
            (
                count.to_string(),
                count == self.wanted().count,
                GallerySetting::BestCount(count).into(),
            )
        };
        row![
            container(Choices::new(BEST_COUNTS.map(count)).segments()).width(112),
            space().width(4),
            tick_box(self.is_varied, GallerySetting::Varied(!self.is_varied).into()),
            label("No reverses or near copies", SMALL, Ink::Text).wrapping(Wrapping::None),
        ]
    }

    fn ordering<'a>(&self, scene: Scene<'_>) -> Row<'a, Action> {
        let look = if self.shows_filters { Look::Tinted(Hue::Blue) } else { Look::Bare };
        row![
            dropdown(order_words(self.order(scene)).to_owned(), Look::Bare, Topic::Order),
            pressable(
                worded("Shuffle", Look::Bare).padding([3, 8]),
                Action::from(PlanCommand::Shuffle)
            ),
            pressable(
                worded("Filter", look).padding([3, 8]),
                Action::from(GallerySetting::ShowFilters(!self.shows_filters))
            ),
        ]
    }

    /// Whatever comes and goes stands after the fields, so that typing never moves them.
    fn filtering<'a>(&self, scene: Scene<'a>, listed: usize) -> Row<'a, Action> {
        let narrowing = self.narrowing(scene);
        let narrower = |words: Option<String>, usual: &str, topic: Topic| {
            let look = if words.is_some() { Look::Tinted(Hue::Blue) } else { Look::Bare };
            dropdown(words.unwrap_or(usual.to_owned()), look, topic)
        };
        let area = |end: usize, placeholder: &str| {
            let field = text_input(placeholder, &self.area[end])
                .on_input(move |typed| GallerySetting::Area(end, typed).into());
            let is_wrong = area_in(&self.area[end]).is_err();
            Keys::around_field(|_| None).on(field
                .size(CONTROL.size)
                .padding([3, 6])
                .width(60)
                .style(style::field(Ink::Text, false, is_wrong)))
        };
        let find = text_input("Find by id", &self.sought)
            .id(id::FIND)
            .on_input(|sought| GallerySetting::Sought(sought).into());
        let find = find
            .on_submit(Action::FindPlan(self.sought.clone()))
            .size(CONTROL.size)
            .padding([3, 8])
            .width(104);
        let clear = (narrowing != Narrowing::default()).then(|| {
            pressable(
                worded(format!("{} ×", counted(listed, "plan")), Look::Link).padding([3, 6]),
                Action::from(PlanCommand::ClearFilters),
            )
        });
        row![
            Keys::around_field(|_| None).on(find.style(style::field(Ink::Text, false, false))),
            narrower(
                narrowing.rule.and(self.label.as_ref()).map(|name| CONTROL.fit(name, 220.0)),
                "Matching",
                Topic::Label
            ),
            narrower(
                self.trays.map(|trays| counted(trays, scene.item().word())),
                &scene.item().worded("{Item}s"),
                Topic::Trays
            ),
            label(format!("Area in {}", scene.unit().square()), SMALL, Ink::Muted),
            area(0, "from"),
            area(1, "under"),
            clear,
        ]
    }
}
