//! This module holds what has been chosen above the gallery, and works out what that lists.

mod bar;

use std::sync::Arc;

use super::listed_plans::Search;
use crate::editor::action::GallerySetting;
use crate::editor::command::{Filter, Tab};
use crate::editor::pane::Scene;
use crate::plan::Plan;
use crate::review::{Listing, Narrowing, Order, Source};
use crate::space::Wanted;

const BEST_COUNTS: [usize; 3] = [10, 30, 100];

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
    shows_houses: bool,
    best_count: Option<usize>,
    /// This is the plan that others were last asked to be like.
    like: Option<Arc<Plan>>,
    shows_filters: bool,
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
    pub fn forget_filter(&mut self) {
        self.filters[0] = None;
    }

    pub fn set(&mut self, setting: GallerySetting) {
        // A filter that is in effect is always in sight.
        self.shows_filters |= matches!(
            setting,
            GallerySetting::Label(_) | GallerySetting::Trays(_) | GallerySetting::Area(..)
        );
        match setting {
            GallerySetting::BestCount(count) => self.best_count = Some(count),
            GallerySetting::Like(plan) => {
                (self.like, self.filters[0]) = (Some(plan), Some(Filter::Like))
            }
            GallerySetting::ShowFilters(true) => {
                // What a search finds has no filters.
                self.filters[0]
                    .iter_mut()
                    .filter(|own| matches!(own, Filter::Best | Filter::Like))
                    .for_each(|own| *own = Filter::Kept);
                self.shows_filters = true;
            }
            GallerySetting::ShowFilters(false) => {
                (self.shows_filters, self.label, self.trays, self.area) = Default::default()
            }

            GallerySetting::Filter(filter) => {
                self.filters[usize::from(filter.tab() == Tab::Changes)] = Some(filter)
            }
            GallerySetting::Label(label) => self.label = label,
            GallerySetting::Trays(trays) => self.trays = trays,
            GallerySetting::Area(end, typed) => self.area[end] = typed,
            GallerySetting::Order(order) => self.order = Some(order),
            GallerySetting::Varied(is_varied) => self.is_varied = is_varied,
            GallerySetting::Houses(shows_houses) => {
                self.shows_houses = shows_houses;
                // Only kept plans have houses.
                if shows_houses && !matches!(self.filters[0], Some(Filter::Best | Filter::Like)) {
                    self.filters[0] = Some(Filter::Kept);
                }
            }
            GallerySetting::Shuffle => {
                (self.order, self.shuffles) =
                    (Some(Order::Shuffled(self.shuffles)), self.shuffles + 1)
            }
            GallerySetting::Sought(sought) => self.sought = sought,
            GallerySetting::Clear => (self.label, self.trays, self.area) = Default::default(),
        }
    }

    /// A plan cannot be compared with plans that have other fields.
    pub fn forget_other_fields(&mut self, scene: Scene<'_>) {
        self.like.take_if(|plan| plan.schema() != scene.document.file().schema());
    }

    /// Each filter that makes sense now, with its words, its count if that is shown, and its plans.
    fn offered(
        &self,
        scene: Scene<'_>,
        tab: Tab,
    ) -> Vec<(Filter, &'static str, Option<usize>, Source)> {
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
        let has_scores =
            scene.document.file().has_preferences() && scene.document.file().has_space();
        offered.extend(has_scores.then_some((Filter::Best, "Best of all", None, Source::Kept)));
        offered.extend(self.like.is_some().then_some((Filter::Like, "Alike", None, Source::Kept)));
        offered
    }

    /// The filter that was chosen if it is offered, and otherwise the most telling one.
    fn in_effect(&self, scene: Scene<'_>, tab: Tab) -> (Filter, Source) {
        let chosen = self.filters[usize::from(tab == Tab::Changes)];
        // Where a rule prunes no floor plan, all of them are shown in place of an empty list.
        let has_floors = scene.document.file().has_floors();
        let rank = |&(filter, _, count, _): &(Filter, &str, Option<usize>, Source)| {
            (
                Some(filter) != chosen,
                filter == Filter::Kept,
                (tab == Tab::Changes || has_floors) && count == Some(0),
            )
        };
        self.offered(scene, tab)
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

    /// Returns what to look for, if it is not the library that is listed.
    pub fn search(&self, scene: Scene<'_>, tab: Tab) -> Option<Search> {
        match self.in_effect(scene, tab).0 {
            _ if tab != Tab::Plans => None,
            Filter::Best => Some(Search::Best(self.wanted())),
            Filter::Like => self.like.clone().map(Search::Like),
            _ => None,
        }
    }

    pub fn shows_houses(&self, scene: Scene<'_>, tab: Tab) -> bool {
        let are_kept =
            || matches!(self.in_effect(scene, tab).0, Filter::Kept | Filter::Best | Filter::Like);
        self.shows_houses
            && tab == Tab::Plans
            && scene.document.file().leads_to_houses()
            && are_kept()
    }

    fn wanted(&self) -> Wanted {
        Wanted { count: self.best_count.unwrap_or(BEST_COUNTS[0]), is_varied: self.is_varied }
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
