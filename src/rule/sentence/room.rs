//! This module makes names for single rooms, such as "parlor at least 12′ wide with a fireplace".

use super::phrase::{Noun, measured};
use crate::base::words::spoken;
use crate::base::words::{self, with_article};
use crate::plan::{Choice, Field, Measure};
use crate::rule::{Pattern, Terms, Test};

pub fn noun(pattern: &Pattern, terms: Terms) -> Noun {
    let (mut sizes, mut places, mut with, mut without) = (vec![], vec![], vec![], vec![]);
    for &test in pattern.tests() {
        match test {
            Test::Within(measure, bounds) => {
                let quality = match measure {
                    Measure::AREA => "in area",
                    Measure::DEPTH => "deep",
                    _ => "wide",
                };
                sizes.push(format!("{} {quality}", measured(bounds, measure, terms)));
            }
            Test::Is(feature, choice) if let Some(side) = feature.0.side => {
                let place = if choice == Choice::YES { "at" } else { "short of" };
                places.push(format!("{place} the very {}", side.word()));
            }
            Test::Is(feature, choice) => {
                let list = if choice == Choice::YES { &mut with } else { &mut without };
                list.push(with_article(Field::Feature(feature).word()));
            }
        }
    }
    places.extend(pattern.storeys.in_words());
    let lists = [
        ("", sizes, "and"),
        ("", places, "and"),
        ("with ", with, "and"),
        ("without ", without, "or"),
    ];
    let rest: String = (lists.into_iter().filter(|(_, items, _)| !items.is_empty()))
        .map(|(lead, items, conjunction)| format!(" {lead}{}", words::list(items, conjunction)))
        .collect();
    let head = spoken(
        pattern
            .label
            .as_deref()
            .map_or("room", |label| if label.is_empty() { "unnamed room" } else { label }),
    );
    Noun { one: format!("{head}{rest}"), many: format!("{}{rest}", words::plural(&head)) }
}
