//! This module has the two pages that go step by step: the initial estimation, and a layout's
//! derivation.

use iced::Element;
use iced::widget::{column, container, row, space};

use super::{Event, Page, drawn};
use crate::editor::style::Look;
use crate::editor::widget::controls::{SMALL, heading, label, pressable, worded};
use crate::estimate::Estimate;
use crate::estimate::pruning::PruningTrace;
use crate::layout::grammar::Grammar;
use crate::layout::{Rect, Side, Sided};
use crate::model::Storey;
use crate::picture::{Frame, Hue, Ink, Interior, Pen, Picture, Scale, Type};
use crate::plan::Unit;

fn head(title: String, note: &str, [back, next]: [Option<Event>; 2]) -> Element<'_, Event> {
    let go =
        |words, to: Option<Event>| pressable(worded(words, Look::Outlined).padding([3, 10]), to);
    let words =
        column![label(title, Type::medium(13.0), Ink::Text), label(note, SMALL, Ink::Muted)];
    row![words.spacing(2).width(iced::Fill), go("Back", back), go("Next", next)]
        .spacing(6)
        .padding([0, 14])
        .height(68)
        .into()
}

pub fn derivation<'a>(
    estimate: &'a Estimate,
    step: usize,
    grammar: &'a Grammar,
    unit: Unit,
) -> Element<'a, Event> {
    let steps =
        estimate.derivation.as_ref().map(|derivation| derivation.steps()).unwrap_or_default();
    let Some((rule, [before, after])) =
        steps.get(step).and_then(|&(number, pair)| Some((grammar.rule(number)?, pair)))
    else {
        return space().into();
    };
    let title =
        format!("Step {} of {} · Rule {}: {}", step + 1, steps.len(), rule.number, rule.name);
    let ways = [step.checked_sub(1), Some(step + 1).filter(|&it| it < steps.len())];
    let [before, after] = [before, after].map(|layout| Storey::of_layout(layout, grammar));
    let side = |words, storey: Storey, before: Option<Storey>| {
        column![
            container(heading(words)).center_x(iced::Fill),
            drawn(move |picture, area| {
                Interior { unit, before: before.as_ref() }.draw(picture, &storey, area);
            })
        ]
    };
    let sides = row![side("Before", before.clone(), None), side("After", after, Some(before))];
    column![head(title, &rule.note, ways.map(|step| step.map(Event::Step))), sides].into()
}

/// After the last stage come the constraints.
pub fn stage<'a>(
    trace: &'a PruningTrace,
    number: usize,
    shell: Storey,
    unit: Unit,
) -> Element<'a, Event> {
    let stage = &trace.stages[number];
    let next = if number + 1 < trace.stages.len() {
        Event::Stage(number + 1)
    } else {
        Event::Page(Page::Constraints)
    };
    let ways = [number.checked_sub(1).map(Event::Stage), Some(next)];
    let draw = move |picture: &mut Picture, area: Frame| {
        let scale = Interior::new(unit).draw(picture, &shell, area);
        let before = number.checked_sub(1).map_or(&[][..], |stage| &trace.stages[stage].rooms);
        for room in &stage.rooms {
            let hue = if before.contains(room) { Hue::Slate } else { Hue::Blue };
            picture.card(
                scale.frame(room).round().inflate(-4.5, -4.5),
                0.0,
                Ink::Tint(hue),
                Ink::Solid(hue),
            );
        }
        if stage.shows_axes {
            axes(picture, trace, scale);
        }
        for &chimney in &trace.chimneys {
            picture.card(
                scale.frame(&Rect::new(chimney, chimney).inflate(0.9, 0.9)).round(),
                0.0,
                Ink::Tint(Hue::Orange),
                Ink::PRUNED,
            );
        }
    };
    let legend = label(
        "Blue rooms are new or changed in this step. Orange squares are chimneys.",
        SMALL,
        Ink::Muted,
    );
    column![
        head(stage.title.to_owned(), &stage.note, ways),
        drawn(draw),
        container(legend).padding([8, 14])
    ]
    .into()
}

fn axes(picture: &mut Picture, trace: &PruningTrace, scale: Scale) {
    let bounds = trace.shell.bounds().inflate(1.0, 1.0);
    for (side, wall) in trace.shell.facades() {
        let across = |end: Side, line: Rect| line.with_edge(end, bounds.edge(end));
        let [start, end] = side.ends();
        let axis = across(end, across(start, wall));
        picture.line(
            &[axis.min, axis.max].map(|point| scale.place(point)),
            Ink::Faint,
            Pen::dashed(1.0),
        );
    }
}
