//! The selected building's layouts: as a plan, rule by rule, and standing up.

use iced::widget::{Column, column, container, responsive, row, space};
use iced::{Center, Element, Fill};

use super::Survey;
use crate::editor::job::Memo;
use crate::editor::message::Message;
use crate::editor::style::Look;
use crate::editor::widget::Sheet;
use crate::editor::widget::controls::{
    BODY, Choices, SMALL, advice, hairline, heading, label, pressable, scrolled, worded,
};
use crate::layout::Estimate;
use crate::picture::{self, Frame, Ink, Interior, Picture, Type, frame, worded_area};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Page {
    #[default]
    Plan,
    Steps,
    Solid,
}

#[derive(Default)]
pub struct Shown {
    pub alternative: usize,
    page: Page,
    step: usize,
    building: Memo<usize, ()>,
}

#[derive(Clone)]
pub enum Event {
    Page(Page),
    Alternative(usize),
    Step(usize),
}

impl From<Event> for Message {
    fn from(event: Event) -> Self {
        super::Event::Estimates(event).into()
    }
}

impl Shown {
    pub fn update(&mut self, event: Event) {
        match event {
            Event::Page(page) => self.page = page,
            Event::Alternative(alternative) => self.alternative = alternative,
            Event::Step(step) => (self.page, self.step) = (Page::Steps, step),
        }
    }

    pub fn refresh(&mut self, building: usize, estimates: &[Estimate]) {
        if self.building.refresh(building, || ()) || self.alternative >= estimates.len() {
            self.alternative = 0;
        }
        let steps = estimates.get(self.alternative).map_or(0, |it| it.derivation.steps().len());
        self.step = self.step.min(steps.saturating_sub(1));
    }

    pub fn step(&self) -> Option<usize> {
        (self.page == Page::Steps).then_some(self.step)
    }
}

fn drawn<'a>(draw: impl Fn(&mut Picture, Frame) + 'a) -> Element<'a, Message> {
    let sheet = move |size: iced::Size| {
        let mut picture = Picture::default();
        draw(&mut picture, frame(8.0, 0.0, size.width - 16.0, size.height));
        Sheet::new([picture]).into()
    };
    responsive(sheet).into()
}

pub fn view(survey: &Survey) -> Element<'_, Message> {
    let (Some(building), Some(estimate)) = (survey.building(), survey.estimate()) else {
        return match &*survey.estimates {
            _ if survey.building().is_some_and(|it| it.footprint.len() < 3) => {
                advice("Sketch the outline", "The likely rooms appear here as you draw.")
            }
            Some(Err(reason)) => advice("There is no estimate", reason.clone().brief()),
            _ => advice("There is no building", "Open a JSON or GeoJSON file, or start a new one."),
        };
    };
    let (shown, layout) = (&survey.shown, estimate.layout());
    let interior = Interior {
        grammar: &survey.grammar,
        unit: building.unit,
        outline: &estimate.outline,
        before: None,
    };
    let pages = [("Plan", Page::Plan), ("Steps", Page::Steps), ("3D", Page::Solid)];
    let pages = Choices::new(
        pages.map(|(words, page)| (words.to_owned(), page == shown.page, Event::Page(page).into())),
    );
    let count = survey.all_estimates().len();
    let turn = |words, to: Option<usize>| {
        pressable(
            worded(words, Look::Bare).padding([3, 8]),
            to.map(|it| Message::from(Event::Alternative(it))),
        )
    };
    let which = if shown.alternative == 0 {
        "Likeliest".to_owned()
    } else {
        (shown.alternative + 1).to_string()
    };
    let alternatives = (count > 1).then(|| {
        let (before, after) = (
            shown.alternative.checked_sub(1),
            Some(shown.alternative + 1).filter(|&it| it < count),
        );
        row![
            turn("‹", before),
            label(format!("{which} of {count}"), BODY, Ink::Muted),
            turn("›", after)
        ]
        .align_y(Center)
    });
    let content = match shown.page {
        Page::Plan => drawn(move |picture, area| interior.draw(picture, layout, area)),
        Page::Solid => drawn(move |picture, area| {
            picture::extruded(picture, layout, area.inflate(-12.0, -20.0))
        }),
        Page::Steps => step(estimate, shown.step, Interior { outline: &[], ..interior }),
    };
    let wall = picture::worded(layout.inner_wall_length(), building.unit);
    let figures = format!(
        "An estimate: {}, with {wall} of interior wall",
        worded_area(layout.area(), building.unit)
    );
    let assumed = layout.assumed.iter().map(|it| label(it, SMALL, Ink::Muted).into());
    let assumed = Column::with_children(
        (!layout.assumed.is_empty()).then(|| heading("Assumed").into()).into_iter().chain(assumed),
    );
    let foot = column![label(figures, Type::medium(13.0), Ink::Text), assumed.spacing(2)]
        .spacing(6)
        .padding([8, 14])
        .width(Fill);
    let tools = row![pages.pills(false), space::horizontal(), alternatives]
        .padding([10, 14])
        .align_y(Center);
    column![tools, content, hairline(), scrolled(foot).height(136)].into()
}

fn step<'a>(estimate: &'a Estimate, step: usize, interior: Interior<'a>) -> Element<'a, Message> {
    let steps = estimate.derivation.steps();
    let Some((rule, [before, after])) =
        steps.get(step).and_then(|&(number, pair)| Some((interior.grammar.rule(number)?, pair)))
    else {
        return space().into();
    };
    let go = |words, to: Option<usize>| {
        pressable(
            worded(words, Look::Outlined).padding([3, 10]),
            to.map(|it| Message::from(Event::Step(it))),
        )
    };
    let title = label(
        format!("Step {} of {} · Rule {}: {}", step + 1, steps.len(), rule.number, rule.name),
        Type::medium(13.0),
        Ink::Text,
    );
    let top = row![
        column![title, label(&rule.note, SMALL, Ink::Muted)].spacing(2).width(Fill),
        go("Back", step.checked_sub(1)),
        go("Next", Some(step + 1).filter(|&it| it < steps.len())),
    ];
    let side = |words, layout, interior: Interior<'a>| {
        column![
            container(heading(words)).center_x(Fill),
            drawn(move |picture, area| interior.draw(picture, layout, area))
        ]
    };
    let sides = row![
        side("Before", before, interior),
        side("After", after, Interior { before: Some(before), ..interior })
    ];
    column![top.spacing(6).padding([0, 14]).height(68), sides].into()
}
