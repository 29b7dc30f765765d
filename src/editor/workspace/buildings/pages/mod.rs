//! This module shows what is made of the selected building, page by page: from its outside to its
//! rooms.

mod constraints;
mod steps;
mod tree;

use std::sync::Arc;

use iced::widget::{Column, column, responsive, row, space};
use iced::{Center, Element, Fill};

use super::{BuildingsWorkspace, FinishedEstimate};
use crate::editor::action::Action;
use crate::editor::common::zoom_tools;
use crate::editor::document::BuildingsDocument;
use crate::editor::job::{Memo, Same};
use crate::editor::style::Look;
use crate::editor::widget::controls::{
    BODY, Choices, SMALL, advice, hairline, heading, label, pressable, scrolled, worded,
};
use crate::editor::widget::{Camera, Input, Pointer, Sheet};
use crate::estimate::{Answer, Estimate};
use crate::model::Storey;
use crate::picture::{self, Frame, Ink, Interior, Picture, Point, Type, frame, worded_area};
use crate::plan::Unit;

/// A page is one stage of an estimate.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Page {
    Outside,
    Constraints,
    Tree,
    #[default]
    Plan,
    Steps,
    Solid,
}

/// The pages show the estimate of the selected building.
pub struct Pages {
    pub alternative: usize,
    page: Page,
    stage: usize,
    step: usize,
    storey: usize,
    tree: tree::TreePage,
    building: Memo<usize, ()>,
    pub camera: Camera,
    /// This is where the pointer last was, while it drags the drawing.
    held_at: Option<Point>,
}

/// An event is input to one of the pages.
#[derive(Clone)]
pub enum Event {
    Page(Page),
    Alternative(usize),
    Stage(usize),
    Step(usize),
    Storey(usize),
    Tree(tree::Event),
    SwitchConstraint(usize),
    ResetConstraints,
    Drawing(Input),
    Action(Action),
}

impl<A: Into<Action>> From<A> for Event {
    fn from(action: A) -> Self {
        Self::Action(action.into())
    }
}

impl Page {
    const ALL: [(&str, Self); 6] = [
        ("Outside", Self::Outside),
        ("Constraints", Self::Constraints),
        ("Tree", Self::Tree),
        ("Plan", Self::Plan),
        ("Steps", Self::Steps),
        ("3D", Self::Solid),
    ];

    fn is_in(self, answer: &Answer) -> bool {
        match self {
            Self::Outside | Self::Constraints | Self::Tree => answer.trace.is_some(),
            Self::Steps => answer.estimates[0].derivation.is_some(),
            Self::Plan | Self::Solid => true,
        }
    }
}

impl Default for Pages {
    fn default() -> Self {
        Self {
            alternative: 0,
            page: Page::default(),
            stage: 0,
            step: 0,
            storey: 0,
            tree: tree::TreePage::default(),
            building: Memo::default(),
            camera: Camera::for_filling(),
            held_at: None,
        }
    }
}

impl Pages {
    pub fn update(
        &mut self,
        event: Event,
        answer: Option<&Answer>,
        document: &mut BuildingsDocument,
    ) -> Option<Action> {
        let trace = answer.and_then(|answer| answer.trace.as_ref());
        match event {
            Event::Page(page) => self.page = page,
            Event::Alternative(alternative) => self.alternative = alternative,
            Event::Stage(stage) => self.stage = stage,
            Event::Step(step) => (self.page, self.step) = (Page::Steps, step),
            Event::Storey(storey) => self.storey = storey,
            Event::Tree(event) => self.tree.update(event),
            Event::SwitchConstraint(rule) => {
                trace.into_iter().for_each(|trace| constraints::switch(trace, rule, document))
            }
            Event::ResetConstraints => {
                document.edit(None, |building| building.adjustments.constraints = None)
            }
            Event::Drawing(Input::Pressed { at, .. }) => self.held_at = Some(at),
            Event::Drawing(Input::Moved { at, .. }) => {
                let before = self.held_at.as_mut().map(|held| std::mem::replace(held, at))?;
                self.camera.pan(at - before);
            }
            Event::Drawing(Input::Released { .. }) => self.held_at = None,
            Event::Drawing(input) => self.camera.update(input),
            Event::Action(action) => return Some(action),
        }
        None
    }

    pub fn refresh(&mut self, building: usize, answer: Option<&Arc<Answer>>) {
        if self.building.refresh(building, || ()) {
            (self.alternative, self.storey) = (0, 0);
            self.camera.fit();
        }
        self.camera.keep_filled();
        let Some(answer) = answer else { return };
        self.alternative =
            if self.alternative < answer.estimates.len() { self.alternative } else { 0 };
        self.page = if self.page.is_in(answer) { self.page } else { Page::Plan };
        let estimate = &answer.estimates[self.alternative];
        self.step = self.step.min(estimate.numbers().len().saturating_sub(1));
        self.storey = self.storey.min(estimate.upper.len());
        if self.page == Page::Tree {
            self.tree.refresh(Same::of(answer), self.alternative);
        }
    }

    /// Returns whether the page is a drawing that can be zoomed.
    pub fn is_zoomable(&self) -> bool {
        matches!(self.page, Page::Plan | Page::Solid)
    }

    fn zoomed<'a>(&self, draw: impl FnOnce(&mut Picture, Frame)) -> Element<'a, Event> {
        let mut picture = Picture::default();
        if !self.camera.place.is_empty() {
            draw(&mut picture, self.camera.filled_area().inflate(-8.0, 0.0));
        }
        Pointer::new(Event::Drawing).placed(self.camera.place).on(Sheet::new([picture]))
    }

    pub fn step(&self) -> Option<usize> {
        (self.page == Page::Steps).then_some(self.step)
    }
}

fn drawn<'a>(draw: impl Fn(&mut Picture, Frame) + 'a) -> Element<'a, Event> {
    let sheet = move |size: iced::Size| {
        let mut picture = Picture::default();
        draw(&mut picture, frame(8.0, 0.0, size.width - 16.0, size.height));
        Sheet::new([picture]).into()
    };
    responsive(sheet).into()
}

pub fn view(workspace: &BuildingsWorkspace) -> Element<'_, Event> {
    let (Some(building), Some(answer), Some(estimate)) =
        (workspace.building(), workspace.answer(), workspace.estimate())
    else {
        return without_estimate(workspace);
    };
    let (shown, unit) = (&workspace.pages, building.unit);
    // Only the ground floor is derived in steps.
    let storey = estimate
        .storeys()
        .nth(shown.storey)
        .filter(|_| shown.page != Page::Steps)
        .unwrap_or(estimate);
    let model = || Storey::of_layout(&storey.layout, &answer.grammar).with_survey(&storey.outline);
    let pages = Page::ALL.into_iter().filter(|(_, page)| page.is_in(answer));
    let pages = Choices::new(
        pages.map(|(words, page)| (words.to_owned(), page == shown.page, Event::Page(page))),
    );
    let pages = row![pages.segments_by_width()].padding([8, 14]);
    let content = match (shown.page, &answer.trace) {
        (Page::Outside, Some(trace)) => {
            return column![
                pages,
                steps::stage(
                    trace,
                    shown.stage,
                    Storey::of_layout(&trace.shell, &answer.grammar).with_survey(&estimate.outline),
                    unit
                )
            ]
            .into();
        }
        (Page::Constraints, Some(trace)) => {
            return column![pages, constraints::view(workspace, trace)].into();
        }
        (Page::Tree, Some(trace)) => {
            return column![pages, shown.tree.view(trace, &answer.grammar).map(Event::Tree)].into();
        }
        (Page::Steps, _) => steps::derivation(estimate, shown.step, &answer.grammar, unit),
        (Page::Solid, _) => shown.zoomed(|picture, area| {
            picture::extruded(picture, &model(), area.inflate(-12.0, -20.0))
        }),
        _ => shown.zoomed(|picture, area| {
            Interior::new(unit).draw(picture, &model(), area);
        }),
    };
    column![
        pages,
        content,
        choosers(shown, answer, estimate),
        hairline(),
        summary(storey, unit, shown.page == Page::Plan)
    ]
    .into()
}

fn without_estimate(workspace: &BuildingsWorkspace) -> Element<'_, Event> {
    match &workspace.last_estimate {
        _ if workspace.building().is_some_and(|building| building.footprint.len() < 3) => {
            advice("Sketch the outline", "The likely rooms appear here as you draw.")
        }
        Some(FinishedEstimate { result: Err(reason), .. }) => {
            let mend =
                workspace.has_own_constraints().then(|| constraints::tools(true).padding(14));
            column![mend, advice("There is no estimate", reason.clone().brief())].into()
        }
        _ if workspace.is_stale() => advice("Estimating…", ""),
        _ => advice("There is no building", "Open a JSON or GeoJSON file, or start a new one."),
    }
}

/// Of the storey, and of the layout.
fn choosers<'a>(shown: &Pages, answer: &Answer, estimate: &Estimate) -> Element<'a, Event> {
    let storey = (!estimate.upper.is_empty() && shown.page != Page::Steps).then(|| {
        turner(
            format!("Storey {}", shown.storey + 1),
            shown.storey,
            estimate.upper.len() + 1,
            Event::Storey,
        )
    });
    let which = if shown.alternative == 0 {
        "Likeliest".to_owned()
    } else {
        format!("Layout {}", shown.alternative + 1)
    };
    let layout = (answer.estimates.len() > 1)
        .then(|| turner(which, shown.alternative, answer.estimates.len(), Event::Alternative));
    let zoom = shown.is_zoomable().then(|| zoom_tools(shown.camera.zoom()).map(Event::Action));
    row![zoom, storey, space::horizontal(), layout]
        .align_y(Center)
        .padding([3, 8])
        .height(30)
        .into()
}

fn turner<'a>(
    which: String,
    now: usize,
    count: usize,
    event: fn(usize) -> Event,
) -> Element<'a, Event> {
    let turn = |words, to: Option<usize>| {
        pressable(worded(words, Look::Bare).padding([3, 8]), to.map(&event))
    };
    let (before, after) = (now.checked_sub(1), Some(now + 1).filter(|&it| it < count));
    row![
        turn("‹", before),
        label(format!("{which} of {count}"), BODY, Ink::Muted),
        turn("›", after)
    ]
    .align_y(Center)
    .into()
}

fn summary(
    Estimate { layout, .. }: &Estimate,
    unit: Unit,
    has_outline: bool,
) -> Element<'_, Event> {
    let (area, wall) =
        (worded_area(layout.area(), unit), picture::worded(layout.inner_wall_length(), unit));
    let figures = label(
        format!("An estimate: {area}, with {wall} of interior wall"),
        Type::medium(13.0),
        Ink::Text,
    );
    let key = has_outline
        .then(|| label("An orange dotted line is the outline as surveyed.", SMALL, Ink::Muted));
    let title = (!layout.assumed.is_empty()).then(|| heading("Assumed").into());
    let assumed = Column::with_children(
        title
            .into_iter()
            .chain(layout.assumed.iter().map(|assumed| label(assumed, SMALL, Ink::Muted).into())),
    );
    scrolled(column![figures, assumed.spacing(2), key].spacing(6).padding([8, 14]).width(Fill))
        .height(116)
        .into()
}
