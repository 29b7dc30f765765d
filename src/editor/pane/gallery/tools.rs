//! This module has the gallery's filters, its order, and the field that finds a plan.

use iced::widget::{container, row, space, text_input};
use iced::{Center, Element};

use crate::base::words::{counted, thousands};
use crate::editor::action::Action;
use crate::editor::action::{GallerySetting, Topic};
use crate::editor::command::Filter;
use crate::editor::command::Tab;
use crate::editor::command::{PlanCommand, ViewCommand};
use crate::editor::common::dropdown;
use crate::editor::id;
use crate::editor::pane::Scene;
use crate::editor::style::{self, Look};
use crate::editor::widget::Keys;
use crate::editor::widget::controls::{
    CONTROL, Choices, SMALL, label, pressable, tick_box, worded,
};
use crate::picture::{Hue, Ink};
use crate::review::{Listing, Narrowing, Order, Source};
use crate::space::Wanted;

const BEST_PLANS: usize = 30;

/// The tools hold what the user has chosen above the gallery.
#[derive(Default)]
pub struct Tools {
    /// The choices in the Plans tab and in the Changes tab.
    filters: [Option<Filter>; 2],
    /// The name of a rule that listed plans match.
    label: Option<String>,
    trays: Option<usize>,
    /// The least area, and the one to stay under, as typed.
    area: [String; 2],
    /// Until one is chosen, rules with preferences list the highest score first.
    order: Option<Order>,
    is_varied: bool,
    shuffles: u64,
    sought: String,
}

pub fn order_words(order: Order) -> &'static str {
    match order {
        Order::AsListed => "As listed",
        Order::Smallest => "Smallest area first",
        Order::Largest => "Largest area first",
        Order::Shortest => "Shortest first",
        Order::Longest => "Longest first",
        Order::HighestScore => "Highest score first",
        Order::Shuffled(_) => "Shuffled",
    }
}

/// An empty field is no limit, and nonsense is an error. Areas are shown with commas, so they may be typed so.
fn area_in(typed: &str) -> Result<Option<f32>, ()> {
    let (whole, fraction) = typed.trim().split_once('.').unwrap_or((typed.trim(), "0"));
    let is_grouped = whole.split(',').skip(1).all(|group| group.len() == 3);
    let number = format!("{}.{fraction}", whole.replace(',', ""))
        .parse()
        .ok()
        .filter(|area: &f32| *area >= 0.0 && is_grouped);
    if typed.trim().is_empty() { Ok(None) } else { number.map(Some).ok_or(()) }
}

impl Tools {
    pub fn set(&mut self, setting: GallerySetting) {
        match setting {
            GallerySetting::Filter(filter) => {
                self.filters[usize::from(filter.tab() == Tab::Changes)] = Some(filter)
            }
            GallerySetting::Label(label) => self.label = label,
            GallerySetting::Trays(trays) => self.trays = trays,
            GallerySetting::Area(end, typed) => self.area[end] = typed,
            GallerySetting::Order(order) => self.order = Some(order),
            GallerySetting::Varied(is_varied) => self.is_varied = is_varied,
            GallerySetting::Shuffle => {
                (self.order, self.shuffles) =
                    (Some(Order::Shuffled(self.shuffles)), self.shuffles + 1)
            }
            GallerySetting::Sought(sought) => self.sought = sought,
            GallerySetting::Clear => (self.label, self.trays, self.area) = Default::default(),
        }
    }

    /// Each filter that makes sense now, with its words, its count if that is shown, and its plans.
    fn offered(scene: Scene<'_>, tab: Tab) -> Vec<(Filter, &'static str, Option<usize>, Source)> {
        let position = scene.document.position();
        if tab == Tab::Changes {
            let (pruned, kept) = scene
                .evaluation
                .outcome()
                .map_or((0, 0), |outcome| (outcome.newly_pruned, outcome.newly_kept));
            return vec![
                (Filter::NewlyPruned, "Newly pruned", Some(pruned), Source::NewlyPruned),
                (Filter::NewlyKept, "Newly kept", Some(kept), Source::NewlyKept),
            ];
        }
        let mut offered = scene.document.rule().zip(scene.verdict(position)).map_or(
            Vec::new(),
            |(rule, verdict)| {
                let [all, alone] = if rule.off {
                    ["Would prune", "Alone"]
                } else {
                    ["Pruned by this", "Only by this"]
                };
                match rule.kind.prunes_when() {
                    None => vec![(
                        Filter::ByThis,
                        "Matching this",
                        Some(verdict.matches),
                        Source::Matching(position),
                    )],
                    Some(_) => vec![
                        (Filter::ByThis, all, Some(verdict.prunes), Source::PrunedBy(position)),
                        (
                            Filter::OnlyByThis,
                            alone,
                            Some(verdict.prunes_alone),
                            Source::PrunedOnlyBy(position),
                        ),
                    ],
                }
            },
        );
        offered.extend([
            (Filter::Kept, "Kept", None, Source::Kept),
            (Filter::All, "All", None, Source::All),
        ]);
        let has_scores = scene.document.file().has_preferences();
        offered.extend(has_scores.then_some((Filter::Best, "Best", None, Source::Kept)));
        offered
    }

    /// The filter that was chosen if it is offered, and otherwise the most telling one.
    fn in_effect(&self, scene: Scene<'_>, tab: Tab) -> (Filter, Source) {
        let chosen = self.filters[usize::from(tab == Tab::Changes)];
        let rank = |&(filter, _, count, _): &(Filter, &str, Option<usize>, Source)| {
            (
                Some(filter) != chosen,
                filter == Filter::Kept,
                tab == Tab::Changes && count == Some(0),
            )
        };
        Self::offered(scene, tab)
            .into_iter()
            .min_by_key(rank)
            .map_or((Filter::All, Source::All), |(filter, .., source)| (filter, source))
    }

    pub fn listing(&self, scene: Scene<'_>, tab: Tab) -> Listing {
        Listing {
            source: self.in_effect(scene, tab).1,
            narrowing: self.narrowing(scene),
            order: self.order(scene),
        }
    }

    fn order(&self, scene: Scene<'_>) -> Order {
        match (self.order, scene.document.file().has_preferences()) {
            (None, true) => Order::HighestScore,
            (None | Some(Order::HighestScore), false) => Order::AsListed,
            (Some(order), _) => order,
        }
    }

    /// Returns what to look for in the whole space, if it is not the library that is listed.
    pub fn best(&self, scene: Scene<'_>, tab: Tab) -> Option<Wanted> {
        let is_chosen = tab == Tab::Plans && self.in_effect(scene, tab).0 == Filter::Best;
        is_chosen.then_some(Wanted { count: BEST_PLANS, is_varied: self.is_varied })
    }

    fn narrowing(&self, scene: Scene<'_>) -> Narrowing {
        let [from, under] = self.area.each_ref().map(|typed| area_in(typed).unwrap_or_default());
        let area = from.or(under).map(|_| from.unwrap_or(0.0)..under.unwrap_or(f32::INFINITY));
        Narrowing {
            rule: self.label.as_ref().and_then(|name| scene.document.file().position(name)),
            trays: self.trays,
            area,
        }
    }

    /// Beside the tabs.
    pub fn finder<'a>(&self, scene: Scene<'_>) -> Element<'a, Action> {
        let find = text_input("Find by id", &self.sought)
            .id(id::FIND)
            .on_input(|sought| GallerySetting::Sought(sought).into());
        let find = find
            .on_submit(Action::FindPlan(self.sought.clone()))
            .size(CONTROL.size)
            .padding([3, 8])
            .width(104);
        let order = dropdown(order_words(self.order(scene)).to_owned(), Look::Bare, Topic::Order);
        let shuffle = pressable(
            worded("Shuffle", Look::Bare).padding([3, 8]),
            Action::from(PlanCommand::Shuffle),
        );
        row![
            order,
            shuffle,
            Keys::around_field(|_| None).on(find.style(style::field(Ink::Text, false, false)))
        ]
        .spacing(4)
        .align_y(Center)
        .into()
    }

    /// Above the plans, of which `listed` are left by these filters. The best plans
    /// of the space come with a `remark` instead of filters.
    pub fn bar<'a>(
        &self,
        scene: Scene<'a>,
        tab: Tab,
        listed: usize,
        remark: (&'static str, Ink),
    ) -> Element<'a, Action> {
        let (now, narrowing) = (self.in_effect(scene, tab).0, self.narrowing(scene));
        let pills = Self::offered(scene, tab).into_iter().map(|(filter, words, count, _)| {
            let count = count.map(|count| format!(" {}", thousands(count))).unwrap_or_default();
            (format!("{words}{count}"), filter == now, ViewCommand::Filter(filter).into())
        });
        let narrower = |words: Option<String>, usual: &str, topic: Topic| {
            let look = if words.is_some() { Look::Tinted(Hue::Blue) } else { Look::Bare };
            dropdown(words.unwrap_or(usual.to_owned()), look, topic)
        };
        let area = |end: usize, placeholder: &str| {
            let field = text_input(placeholder, &self.area[end])
                .on_input(move |typed| GallerySetting::Area(end, typed).into());
            let field = field.size(CONTROL.size).padding([3, 6]).width(52).style(style::field(
                Ink::Text,
                false,
                area_in(&self.area[end]).is_err(),
            ));
            Keys::around_field(|_| None).on(field)
        };
        let clear = (narrowing != Narrowing::default()).then(|| {
            pressable(
                worded(format!("{} ×", counted(listed, "plan")), Look::Link).padding([3, 6]),
                Action::from(PlanCommand::ClearFilters),
            )
        });
        let of_best = row![
            label(remark.0, SMALL, remark.1),
            space().width(12),
            tick_box(self.is_varied, GallerySetting::Varied(!self.is_varied).into()),
            label("No reverses or near copies", SMALL, Ink::Text),
        ];
        let filters = row![
            narrower(
                narrowing.rule.and(self.label.as_ref()).map(|name| CONTROL.fit(name, 110.0)),
                "Matching",
                Topic::Label
            ),
            narrower(
                self.trays.map(|trays| counted(trays, scene.item().word())),
                &scene.item().worded("{Item}s"),
                Topic::Trays
            ),
            area(0, "from"),
            area(1, "under"),
            label(scene.unit().square(), SMALL, Ink::Muted),
            clear,
        ];
        let right = if now == Filter::Best { of_best } else { filters };
        let bar = row![
            Choices::new(pills).pills(scene.is_stale()),
            space::horizontal(),
            right.spacing(4).align_y(Center)
        ];
        container(bar.spacing(4).align_y(Center))
            .padding(iced::Padding::new(14.0).top(7).bottom(0))
            .into()
    }
}

#[cfg(test)]
mod tests {
    use super::area_in;

    #[test]
    fn an_area_may_have_commas_only_between_thousands() {
        assert_eq!(
            [" ", "1,200", "61.5", "800."].map(area_in),
            [Ok(None), Ok(Some(1200.0)), Ok(Some(61.5)), Ok(Some(800.0))]
        );
        assert_eq!(["61,5", "-1", "big", "inf", "1e3"].map(area_in), [Err(()); 5]);
    }
}
