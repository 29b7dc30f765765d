//! This module shows a building's constraints, drawn as the rules that they are.

use std::rc::Rc;

use iced::widget::{Row, column, responsive, row, space};
use iced::{Center, Element, Fill, Shrink};

use super::Event;
use crate::base::words;
use crate::editor::action::Action;
use crate::editor::document::BuildingsDocument;
use crate::editor::style::Look;
use crate::editor::widget::controls::{
    SMALL, hairline, label, pressable, scrolled, tick_box, worded,
};
use crate::editor::widget::{Layer, Sheet};
use crate::editor::workspace::buildings::BuildingsWorkspace;
use crate::estimate::pruning::PruningTrace;
use crate::picture::diagram::Diagram;
use crate::picture::{Ink, Type, vector};
use crate::rule::RuleFile;

const ZOOM: f32 = 0.85;

pub fn switch(trace: &PruningTrace, rule: usize, document: &mut BuildingsDocument) {
    let mut file = RuleFile::clone(&trace.constraints);
    file.rule_mut(rule).off ^= true;
    document.edit(None, |building| building.adjustments.constraints = Some(file.to_string()));
}

pub fn tools<'a>(has_own: bool) -> Row<'a, Event> {
    let change = pressable(
        worded("Change these rules", Look::Outlined).padding([3, 10]),
        Event::from(Action::EditConstraints),
    );
    let reset = has_own.then(|| {
        pressable(
            worded("Take them from the outside again", Look::Link).padding([3, 6]),
            Event::ResetConstraints,
        )
    });
    row![change, reset].spacing(8)
}

pub fn view<'a>(workspace: &'a BuildingsWorkspace, trace: &'a PruningTrace) -> Element<'a, Event> {
    let ink = if trace.conflict.is_empty() { Ink::Text } else { Ink::WRONG };
    let top = column![
        label(trace.outcome(), Type::medium(13.0), ink),
        tools(workspace.has_own_constraints())
    ]
    .spacing(6)
    .padding([4, 14]);
    let list = move |size: iced::Size| {
        let rules = (0..trace.constraints.rules.len())
            .map(|rule| drawn(trace, rule, size.width - 32.0, workspace.is_stale()));
        scrolled(column(rules).spacing(14).padding([10, 14])).into()
    };
    column![top, space().height(6), hairline(), responsive(list)].into()
}

fn drawn(trace: &PruningTrace, position: usize, width: f32, is_stale: bool) -> Element<'_, Event> {
    let rule = &trace.constraints.rules[position];
    let prunes =
        words::thousands(trace.verdicts.rule(position).map_or(0, |verdict| verdict.prunes));
    let (count, ink) = match rule.off {
        true => (format!("would prune {prunes}"), Ink::Muted),
        _ if trace.conflict.contains(&position) => {
            (format!("in conflict, prunes {prunes}"), Ink::WRONG)
        }
        _ => (format!("prunes {prunes}"), Ink::PRUNED),
    };
    // A second switch, before the first is worked out, would undo it.
    let switch = if is_stale { Action::NOTHING.into() } else { Event::SwitchConstraint(position) };
    let name = label(
        format!("{}: {}", words::capitalised(rule.kind.word()), rule.name),
        Type::medium(13.0),
        Ink::Text,
    );
    let head =
        row![tick_box(!rule.off, switch), name.width(Fill), label(count, SMALL, ink).width(Shrink)];
    let (diagram, picture) = Diagram::whole(&rule.block, trace.constraints.unit());
    let zoom = ((width - 24.0) / diagram.size().width).min(ZOOM);
    let layer = Layer { picture: Rc::new(picture), zoom, shift: vector(24.0, 2.0) };
    let note =
        rule.note.as_deref().map(|note| row![space().width(24), label(note, SMALL, Ink::Muted)]);
    column![
        head.spacing(4).align_y(Center),
        note,
        Sheet::new([layer]).sized(Fill, diagram.size().height * zoom + 4.0)
    ]
    .spacing(3)
    .into()
}
