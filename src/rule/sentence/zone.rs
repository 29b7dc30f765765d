//! This module makes names for the zones of a section, such as "room zone with a gable roof".

use super::phrase::{Noun, measured};
use crate::base::words;
use crate::plan::{Feature, Measure};
use crate::rule::{Pattern, Terms, Test};

pub fn noun(pattern: &Pattern, terms: Terms) -> Noun {
    let said = |test: &Test| match *test {
        Test::Is(Feature::ROOF, roof) => Some(format!("a {} roof", roof.word())),
        Test::Is(..) => None,
        Test::Within(measure, bounds) => {
            let amount = measured(bounds, measure, terms);
            Some(match measure {
                Measure::FLOORS if amount.ends_with(" 1") || amount == "1" => {
                    format!("{amount} floor")
                }
                Measure::FLOORS => format!("{amount} floors"),
                Measure::PITCH => format!("a pitch of {amount} in 12"),
                _ => format!("a {} of {amount}", measure.0.name),
            })
        }
    };
    let said = Vec::from_iter(pattern.tests().iter().filter_map(said));
    let rest =
        if said.is_empty() { String::new() } else { format!(" with {}", words::list(said, "and")) };
    let kind =
        pattern.choice(Feature::KIND).map(|kind| format!("{} ", kind.word())).unwrap_or_default();
    Noun { one: format!("{kind}zone{rest}"), many: format!("{kind}zones{rest}") }
}
