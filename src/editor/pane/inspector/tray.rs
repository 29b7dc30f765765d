//! This module shows the fields of a tray.

use iced::widget::row;
use iced::{Center, Element};

use super::{Event, Inspector, field};

use crate::editor::pane::Scene;
use crate::editor::style::Look;
use crate::editor::widget::controls::{SMALL, button, label, pressable, sign};
use crate::picture::{Ink, symbol};
use crate::plan::{Feature, Field, Length, Measure, TRAYS};
use crate::rule::{Bounds, Form, Pattern, Space, Test};

/// With the next value of a field. After the last comes "any".
pub fn stepped(pattern: &Pattern, field: Field, space: &Space) -> Pattern {
    let measure = match field {
        Field::Feature(feature) => return pattern.stepped(feature),
        Field::Measure(measure) => measure,
    };
    let is_next = |length: &Length| !matches!(pattern.bounds(measure), Some(Bounds::Exactly(now)) if now >= *length);
    match space.lengths(measure).into_iter().find(is_next) {
        Some(length) => pattern.with(Test::Within(measure, Bounds::Exactly(length))),
        None => pattern.without(field),
    }
}

pub fn states_a_depth(form: &Form) -> bool {
    matches!(form, Form::Item(pattern) if Feature::ZONES.iter().any(|&(_, depth)| pattern.bounds(depth).is_some()))
}

impl Inspector {
    /// When `compact`, the titles stand beside the fields and not above them.
    pub(super) fn tray<'a>(
        &self,
        scene: Scene<'a>,
        pattern: &Pattern,
        compact: bool,
    ) -> Vec<Element<'a, Event>> {
        let feature = |feature: Feature| field::feature(pattern, feature, compact);
        let chevron =
            sign(if self.shows_depths { symbol::DOWN } else { symbol::RIGHT }, Ink::Muted);
        let depths = button(
            row![chevron, label("Zone depths", SMALL, Ink::Muted)].spacing(2).align_y(Center),
            Look::Bare,
        );

        let schema = scene.document.file().schema();
        let (depths_of_zones, lengths): (Vec<Measure>, Vec<Measure>) =
            TRAYS.measures().partition(|&measure| schema.zone_of(measure).is_some());
        let mut features = Vec::from_iter(TRAYS.features());
        features.sort_by_key(|feature| feature.is_yes_or_no());

        let length = |measure| self.length(scene, pattern, measure);
        let mut fields = Vec::from_iter(lengths.into_iter().map(length));
        // The user's own fields are the likeliest to be wanted, so they need no scrolling.
        fields.extend(schema.declared().iter().map(|&field| match field {
            Field::Measure(measure) => length(measure),
            Field::Feature(own) => feature(own),
        }));
        fields.extend(features.into_iter().map(feature));
        fields.push(pressable(depths.padding([3, 2]), Event::ToggleDepths));
        if self.shows_depths {
            fields.extend(depths_of_zones.into_iter().map(length));
        }
        fields
    }
}
