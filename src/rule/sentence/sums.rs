//! This module words the blocks and the preferences that add something up.

use super::phrase::Noun;
use super::{Outline, item_name, noun, stretch};
use crate::plan::{Dimension, Quantity, Unit};
use crate::rule::{Block, Condition, Terms};

/// Says that the total of a plan meets a condition.
pub fn total(quantity: Quantity, condition: &Condition, part: &Block, terms: Terms) -> Outline {
    let figure = figure(quantity, condition, terms);
    let is_plain = condition.reading().is_some() || condition.outside().is_some();
    of_marked(part, terms, |noun| match quantity {
        Quantity::Length if part.is_blank() && is_plain => format!("it is {figure} long"),
        Quantity::Area if part.is_blank() => format!("it has a floor area of {figure}"),
        Quantity::Items(_) => format!("it has {}", amount(quantity, condition, noun, terms)),
        _ => format!("its {} have a total {} of {figure}", noun.many, quantity.noun()),
    })
}

/// Words an amount of some items, as in "more than 24′ of trays with no machine".
pub fn amount(quantity: Quantity, condition: &Condition, noun: &Noun, terms: Terms) -> String {
    let figure = figure(quantity, condition, terms);
    match quantity {
        Quantity::Items(_) if condition.suits(false) => noun.amount(condition),
        Quantity::Length if condition.reading().is_some() => format!("{figure} of {}", noun.many),
        _ => format!("{} whose total {} is {figure}", noun.many, quantity.noun()),
    }
}

/// Says that the share of a plan meets the condition of a `share`.
pub fn share(block: &Block, terms: Terms) -> Outline {
    let mut legend = Vec::new();
    let part = named(&block.parts[0], "counted", terms, &mut legend);
    let whole = block.parts.get(1).filter(|whole| !whole.is_blank());
    let whole = whole.map(|whole| named(whole, "eligible", terms, &mut legend));
    let figure = block.form.condition_words(terms.unit);
    let text = match (block.form.quantity(), whole) {
        (Some(Quantity::Items(_)) | None, whole) => {
            let whole = whole.map_or_else(|| terms.item.worded("{item}s"), |whole| whole.many);
            format!("{figure} of its {whole} are {}", part.many)
        }
        (Some(quantity), None) => {
            format!("{figure} of its {} is in {}", quantity.noun(), part.many)
        }
        (Some(quantity), Some(whole)) => {
            format!("{figure} of the {} of its {} is in {}", quantity.noun(), whole.many, part.many)
        }
    };
    with_legend(text, legend)
}

/// Says what a preference is given for, as in "for each foot of its public trays".
pub fn for_each(quantity: Quantity, block: &Block, terms: Terms) -> Outline {
    let unit = if terms.unit == Unit::Feet { "foot" } else { "metre" };
    let each = match quantity.dimension() {
        Dimension::Length => unit.to_owned(),
        Dimension::Area => format!("square {unit}"),
        Dimension::Number => "unit".to_owned(),
    };
    of_marked(block, terms, |noun| match quantity {
        Quantity::Items(_) => format!("for each {}", noun.one),
        _ if block.is_blank() => format!("for each {each} of its {}", quantity.noun()),
        _ => format!("for each {each} of the {} of its {}", quantity.noun(), noun.many),
    })
}

/// Words something about the items that a block marks. If they have no short name, it follows below.
pub fn of_marked(block: &Block, terms: Terms, say: impl Fn(&Noun) -> String) -> Outline {
    let mut legend = Vec::new();
    let noun = named(block, "counted", terms, &mut legend);
    with_legend(say(&noun), legend)
}

fn named(block: &Block, role: &str, terms: Terms, legend: &mut Vec<Outline>) -> Noun {
    let name = item_name(block, role, terms);
    if noun::marked(block, terms).is_none() {
        legend.push(stretch(block, terms).after(&format!("{} is part of", name.with_article())));
    }
    name
}

fn with_legend(text: String, legend: Vec<Outline>) -> Outline {
    if legend.is_empty() { Outline::line(text) } else { Outline::heading(text + ", where", legend) }
}

fn figure(quantity: Quantity, condition: &Condition, terms: Terms) -> String {
    condition.in_measured_words(|amount| quantity.label(amount, terms.unit))
}
