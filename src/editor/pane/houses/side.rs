//! This module draws the side of the page: the brief, the rules about rooms, and the list of the best houses.

use iced::mouse::Interaction;
use iced::widget::text::Wrapping;
use iced::widget::{Column, column, container, row, space};
use iced::{Center, Element, Fill, Padding};

use super::search::{Found, Listed};
use super::{Event, Houses};
use crate::base::words::{capitalised, counted, thousands};
use crate::editor::action::Action;
use crate::editor::command::{RuleCommand, ViewCommand};
use crate::editor::common::Sizes;
use crate::editor::document::Change;
use crate::editor::id;
use crate::editor::job::Same;
use crate::editor::pane::Scene;
use crate::editor::style::Look;
use crate::editor::widget::controls::{
    CONTROL, Choices, SMALL, button, hairline, heading, label, pressable, scrolled, tick_box,
    worded,
};
use crate::editor::widget::{Keys, Pointer, Sheet};
use crate::picture::{self, Align, Frame, Ink, Picture, Type, frame, vector};
use crate::plan::Length;
use crate::plan::section::{floors_figure, floors_words};
use crate::rule::{Bounds, Brief, BriefLine, Demand, Kind, Rule, Step};

pub const ROW: f32 = 84.0;
const NOTE: Type = Type::regular(11.5);

impl Houses {
    pub(super) fn side<'a>(&'a self, scene: Scene<'a>, sizes: Sizes) -> Element<'a, Event> {
        let brief = scene.document.whole().brief();
        let demands =
            column![heading("Brief")].extend(Demand::ALL.map(|demand| choices(&brief, demand)));
        let at_rooms = |then: Action| {
            Event::Action(Action::Several(vec![ViewCommand::Step(Step::Rooms).into(), then]))
        };
        let new = pressable(
            worded("+ New rule", Look::Link).padding([2, 6]),
            at_rooms(RuleCommand::New.into()),
        );
        let rules = self
            .found()
            .into_iter()
            .flat_map(|found| found.designer.rules(Step::Rooms).rules.iter().enumerate());
        let rules = rules.map(|(position, rule)| {
            let (width, verdict) = (
                sizes.left - 66.0,
                self.drawn().and_then(|drawn| drawn.verdicts.get(position)?.as_ref()),
            );
            let (words, ink) = outcome(rule, verdict);
            let lines = column![
                label(
                    CONTROL.fit(&rule.name, width),
                    CONTROL,
                    if rule.off { Ink::Muted } else { Ink::Text }
                )
                .wrapping(Wrapping::None),
                label(NOTE.fit(&words, width), NOTE, ink).wrapping(Wrapping::None),
            ];
            let open = pressable(
                button(lines, Look::Bare).padding([1, 4]).width(Fill),
                at_rooms(Action::SelectRule(position)),
            );
            row![
                tick_box(!rule.off, Event::Action(Change::SwitchAt(Step::Rooms, position).into())),
                open
            ]
            .spacing(3)
            .into()
        });
        let rules = scrolled(Column::with_children(rules).spacing(3).padding([0, 10]))
            .height((sizes.window.height * 0.36 - 130.0).round());
        let head = |title: &str, beside: Element<'a, Event>| {
            row![heading(title), space::horizontal(), beside]
                .align_y(Center)
                .padding(Padding::new(8.0).left(14).bottom(4))
        };
        let count = self.found().map(|found| label(progress(found), NOTE, Ink::Muted));
        column![
            demands.spacing(6).padding([12, 14]),
            hairline(),
            head("Rules for rooms", new),
            rules,
            hairline(),
            column![heading("Best houses"), count]
                .spacing(2)
                .padding(Padding::new(10.0).left(14).bottom(4)),
            self.list(),
        ]
        .into()
    }

    fn list(&self) -> Element<'_, Event> {
        let Some(found) = self.found() else { return space().into() };
        let (place, scroller) = (self.place(), &self.scroller);
        let layer = self.pictures.list.layer(
            (Same::of(found), place, scroller.place, scroller.top_of(0)),
            |picture| {
                for row in scroller.in_sight().filter(|&row| row < found.best.len()) {
                    card(
                        picture,
                        &found.best[row],
                        frame(
                            10.5,
                            scroller.top_of(row) + 2.5,
                            scroller.place.width() - 22.0,
                            ROW - 6.0,
                        ),
                        place == Some(row),
                    );
                }
                scroller.draw(picture);
            },
        );
        let step = |key: &str| {
            ["Up", "Down"]
                .iter()
                .position(|own| *own == key)
                .map(|down| Event::Step(2 * down as isize - 1))
        };
        Keys::pane(id::TAB, step).on(container(
            Pointer::new(Event::List)
                .placed(scroller.place)
                .showing(Interaction::Pointer)
                .on(Sheet::new([layer])),
        )
        .height(Fill))
    }
}

fn choices<'a>(brief: &Brief, demand: Demand) -> Element<'a, Event> {
    let (now, any) = (brief.bounds(demand), Brief::widest(demand));
    let option = |(words, bounds): (String, Bounds)| {
        // A range that was typed lights each number that it allows.
        let is_chosen = bounds == now
            || now != any && matches!(bounds, Bounds::Exactly(only) if now.contains(only));
        (words, is_chosen, Event::Brief(Change::Brief(BriefLine::Within(demand, bounds)).into()))
    };
    let numbers = demand
        .usual()
        .iter()
        .map(|&number| (floors_figure(number), Bounds::Exactly(Length::of(number))));
    let choices = Choices::new([("any".to_owned(), any)].into_iter().chain(numbers).map(option));
    row![label(capitalised(demand.word()), SMALL, Ink::Muted).width(68), choices.segments()]
        .align_y(Center)
        .into()
}

/// Says what a rule makes of the house in sight.
fn outcome(rule: &Rule, verdict: Option<&(bool, String)>) -> (String, Ink) {
    let Some((matches, reason)) = verdict.filter(|_| !rule.off) else {
        return (rule.kind_words(), Ink::Faint);
    };
    match (rule.kind, matches) {
        _ if rule.weight.per.is_some() => (rule.weighted_kind(), Ink::Muted),
        (Kind::Prefer, true) => (format!("+{}: {reason}", rule.points().grouped()), Ink::KEPT),
        (Kind::Prefer, false) => (format!("missed: {reason}"), Ink::PRUNED),
        (Kind::Avoid, true) => (format!("{}: {reason}", rule.points().grouped()), Ink::PRUNED),
        (Kind::Avoid, false) => (format!("avoided: {reason}"), Ink::KEPT),
        (Kind::Match, _) => (reason.clone(), Ink::Muted),
        (Kind::Prune | Kind::Require | Kind::Generate, _) => {
            (format!("passes: {reason}"), Ink::KEPT)
        }
    }
}

fn progress(found: &Found) -> String {
    let (survey, alike) = (&found.survey, found.survey.houses - found.survey.distinct());
    let folded =
        if alike > 0 { format!(", {} alike folded", thousands(alike)) } else { String::new() };
    match found.plans.kept.len() {
        all if all == survey.plans => format!("of {}{folded}", counted(survey.houses, "house")),
        _ => format!(
            "of the first {}{folded}{}",
            counted(survey.plans, "plan"),
            if found.is_finished() { "" } else { "…" }
        ),
    }
}

fn card(
    picture: &mut Picture,
    Listed { plan, house, model }: &Listed,
    area: Frame,
    is_chosen: bool,
) {
    picture.card(area, 7.0, Ink::Card, if is_chosen { Ink::SELECTED } else { Ink::Line });
    let plan_area =
        frame(area.min.x + 6.0, area.min.y + 5.0, area.width() - 124.0, area.height() - 10.0);
    picture::house::thumbnail(picture, model, plan_area, 2.6, house.floor_plan().unit);
    let lines = [
        (plan.id.clone(), Type::bold(12.5), Ink::Text),
        (format!("{} bed, {} bath", house.bedrooms, house.baths), NOTE, Ink::Muted),
        (
            format!("{} · {}", house.area_words(), floors_words(house.section.main().floors)),
            Type::regular(10.5),
            Ink::Muted,
        ),
        (format!("score {}", house.score.grouped()), Type::regular(10.5), Ink::Muted),
    ];
    for ((words, face, ink), down) in lines.into_iter().zip([15.0, 32.0, 48.0, 63.0]) {
        picture.label(
            face.fit(&words, 112.0),
            area.min + vector(area.width() - 114.0, down),
            Align::Left,
            face,
            ink,
        );
    }
}
