//! This module words a distance that counts doors or walls.

use super::phrase::{Noun, number};
use crate::plan::{Link, Number};
use crate::rule::{Comparator, Distance, Quantifier, Reading};

/// The way says which rooms may lie between the two ends.
pub enum Way {
    Any,
    Through(Noun),
    Avoiding(Noun),
}

/// Returns what is said of a source, as in "is within two doors of a bath".
pub fn predicate(distance: &Distance, link: Link, target: &Noun, way: &Way) -> String {
    let target = match distance.to {
        Quantifier::Some => target.with_article(),
        Quantifier::Every => format!("every {}", target.one),
    };
    let steps = Noun { one: link.noun().to_owned(), many: link.word().to_owned() };
    let relation = match (link, distance.between.reading()) {
        (Link::Doors, _) if distance.is_one_step() => return format!("opens to {target}"),
        (Link::Walls, _) if distance.is_one_step() => return format!("is next to {target}"),
        (Link::Doors, _) if distance.is_any_way() => format!("can be reached from {target}"),
        (Link::Walls, _) if distance.is_any_way() => format!("is joined by walls to {target}"),
        (_, Some(Reading::Compared(Comparator::AtMost, most))) if most > Number::ZERO => {
            format!(
                "is within {} {} of {target}",
                number(most),
                if most == Number::ONE { &steps.one } else { &steps.many }
            )
        }
        _ => format!("is {} from {target}", steps.amount(&distance.between)),
    };
    match way {
        Way::Any => relation,
        Way::Through(rooms) => format!("{relation} by way of {} only", rooms.many),
        Way::Avoiding(rooms) => {
            format!("{relation} without passing through {}", rooms.with_article())
        }
    }
}
