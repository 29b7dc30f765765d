//! This module converts the numbers of a file from one unit to another.

use std::convert::Infallible;
use std::sync::Arc;

use super::{Bounds, Form, Rule, RuleFile, Setting, Test};
use crate::plan::{Dimension, Length, Measure, Number, Unit};

/// This is how many of the new unit make one of the old.
#[derive(Clone, Copy)]
struct Factor(f64);

impl Factor {
    fn of(self, dimension: Dimension) -> f64 {
        match dimension {
            Dimension::Length => self.0,
            Dimension::Area => self.0 * self.0,
            Dimension::Number => 1.0,
        }
    }

    /// A value above 0 stays above 0, since some fields allow nothing else.
    fn value(self, measure: Measure, value: Length) -> Length {
        match measure.0.dimension {
            _ if value == Length::ZERO => value,
            Dimension::Number => value,
            dimension => Length::of((value.to_f64() * self.of(dimension)).max(0.001)),
        }
    }

    fn rule(self, rule: &mut Rule) {
        if let Some(per) = rule.weight.per {
            let points = rule.weight.points.to_f64() / self.of(per.dimension());
            rule.weight.points = Number::of(points.clamp(0.001, 1e6));
        }
        let Ok(()) = rule.block.change_forms(&|form| {
            self.form(form);
            Ok::<(), Infallible>(())
        });
    }

    fn form(self, form: &mut Form) {
        let factor = form.quantity().map_or(1.0, |quantity| self.of(quantity.dimension()));
        match form {
            Form::Item(pattern) => {
                for test in pattern.tests().to_vec() {
                    let Test::Within(measure, bounds) = test else { continue };
                    let new = |value| self.value(measure, value);
                    let bounds = match bounds {
                        Bounds::Exactly(only) => Bounds::Exactly(new(only)),
                        Bounds::AtLeast(low) => Bounds::AtLeast(new(low)),
                        Bounds::AtMost(high) => Bounds::AtMost(new(high)),
                        Bounds::Between(low, high) => Bounds::Between(new(low), new(high)),
                    };
                    *pattern = pattern.with(Test::Within(measure, bounds));
                }
            }
            Form::Total(_, condition)
            | Form::Distance(super::Distance { between: condition, .. }) => {
                condition.change_numbers(&|number| Number::of(number.to_f64() * factor));
            }
            _ => {}
        }
    }
}

impl RuleFile {
    /// Changes the unit, and every length and area so that it means the same, to three decimals.
    pub fn convert_to(&mut self, unit: Unit) {
        let factor = Factor(unit.per(self.unit()));
        self.later_mut().for_each(|step| step.convert_to(unit));
        self.rules.iter_mut().for_each(|rule| factor.rule(Arc::make_mut(rule)));
        for tray in Arc::make_mut(&mut self.pins).iter_mut().flat_map(|pin| &mut pin.plan.trays) {
            for measure in tray.schema().measures() {
                tray[measure] = factor.value(measure, tray[measure]);
            }
        }
        // A line that is left out stands for numbers too, so it is written now.
        let has_space = self.leads_to_houses();
        let is_length = |measure: &Measure| measure.0.dimension == Dimension::Length;
        for measure in self.trays.measures().filter(is_length) {
            if !has_space
                && self.space().lines.iter().all(|(line, _)| line.word() != measure.0.name)
            {
                continue;
            }
            let values = self.space().lengths(measure).into_iter();
            let values = values.map(|value| factor.value(measure, value)).collect();
            self.set_space(Setting::Lengths(measure, values));
        }
        self.set_unit(unit);
    }
}
