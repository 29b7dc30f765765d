//! This module words the figure that a `total`, a `share` or a preference has found in a plan.

use super::Remark;
use super::reading::Reading;
use crate::base::words::{counted, spoken};
use crate::engine::Gain;
use crate::plan::{Number, Quantity, Unit};
use crate::rule::edit::below;
use crate::rule::sentence::item_name;
use crate::rule::{Block, Form, RuleFile, Terms};

/// Returns what a block adds up, its sum, and the sum that a share would be of.
fn sums(reading: Reading<'_>, block: &Block, path: &[usize]) -> (Quantity, Number, Number) {
    let quantity = block.form.quantity().expect("it adds something up");
    let total = |marks: &[bool]| quantity.total(reading.plan, &reading.spread(marks));
    let whole = match block.parts.len() {
        2 => reading.marks(&below(path, 1)),
        _ => vec![true; reading.items.len()],
    };
    (quantity, total(&reading.evidence(path)), total(&whole))
}

/// Words the figure of the whole plan, and how far it is from the limit.
pub(super) fn fact(reading: Reading<'_>, block: &Block, path: &[usize], terms: Terms) -> String {
    let (form, (quantity, part, whole)) = (&block.form, sums(reading, block, path));
    let [counted, eligible] = [(0, "counted"), (block.parts.len() - 1, "eligible")]
        .map(|(part, role)| item_name(&block.parts[part], role, terms).many);
    let (label, name) = (|amount| quantity.label(amount, terms.unit), spoken(quantity.word()));
    let (x, found) = match (form, quantity) {
        (Form::Share { has_whole, .. }, _) => {
            let of = match quantity {
                _ if !has_whole => format!("its {name}"),
                Quantity::Items(_) => format!("its {eligible}"),
                _ => format!("the {name} of its {eligible}"),
            };
            let Some(share) = Number::share(part, whole) else {
                return format!("{of} cannot be shared out, as there is none");
            };
            (share, format!("{counted} make up {} of {of}", percent(share)))
        }
        (_, Quantity::Items(_)) => (part, format!("its {counted} number {}", label(part))),
        (_, Quantity::Length) if block.parts[0].is_blank() => {
            (part, format!("it is {} long", label(part)))
        }
        _ if block.parts[0].is_blank() => (part, format!("its {name} is {}", label(part))),
        (_, Quantity::Length | Quantity::Area) => {
            (part, format!("its {counted} come to {}", label(part)))
        }
        _ => (part, format!("the {name} of its {counted} is {}", label(part))),
    };
    match form.condition().and_then(|condition| condition.margin(x)) {
        Some(Number::ZERO) => format!("{found}, just at the limit"),
        Some(margin) => {
            let beyond = if matches!(form, Form::Share { .. }) {
                side(margin).to_owned()
            } else {
                format!("{} {}", label(Number(margin.0.abs())), side(margin))
            };
            format!("{found}, {beyond} the limit of {}", form.label_of(x - margin, terms.unit))
        }
        None => found,
    }
}

fn side(margin: Number) -> &'static str {
    if margin > Number::ZERO { "over" } else { "under" }
}

pub(super) fn say(
    reading: Reading<'_>,
    block: &Block,
    path: &[usize],
    holds: bool,
    is_claim: bool,
    unit: Unit,
) -> Remark {
    let (form, trays) = (&block.form, reading.evidence(path));
    let (quantity, part, whole) = sums(reading, block, path);
    let label = |amount| quantity.label(amount, unit);
    let (x, found) = match form {
        Form::Share { .. } => match Number::share(part, whole) {
            Some(share) => (
                share,
                format!("{} of {}, which is {}", part.grouped(), label(whole), percent(share)),
            ),
            None => {
                let remark = format!("there is no {} to take a share of", spoken(quantity.word()));
                return Remark {
                    trays,
                    figure: Some("no share".to_owned()),
                    remark,
                    culprits: Vec::new(),
                };
            }
        },
        _ if quantity == Quantity::Length => (part, format!("{} long", label(part))),
        _ if let Quantity::Items(_) | Quantity::Field(_) = quantity => {
            (part, format!("{} in all", label(part)))
        }
        _ => (part, label(part)),
    };
    let is_share = matches!(form, Form::Share { .. });
    let needs = form.condition_words(unit);
    let remark = match (is_claim, holds) {
        (true, _) => {
            let nearest =
                form.condition().and_then(|condition| condition.margin(x)).unwrap_or_default();
            let gap = Number(nearest.0.abs());
            let gap = if is_share { percent(gap).replace('%', " points") } else { label(gap) };
            let margin = if nearest == Number::ZERO {
                "just at the limit".to_owned()
            } else {
                format!("{gap} {}", side(nearest))
            };
            format!("{found}, {margin}, {} needs {needs}", if holds { "and" } else { "but" })
        }
        (false, true) => format!(
            "{found} {}, and some stretch has {needs}",
            reading.reworded("in the whole plan")
        ),
        (false, false) => {
            format!("{found} {}, but no stretch has {needs}", reading.reworded("in the whole plan"))
        }
    };
    Remark {
        trays,
        figure: Some(if is_share { percent(x) } else { label(x) }),
        remark,
        culprits: Vec::new(),
    }
}

/// Writes one decimal, unless that would hide a difference from a round figure.
fn percent(share: Number) -> String {
    let rounded = Number::of((share.to_f64() * 10.0).round() / 10.0);
    format!("{}%", if rounded.whole().is_some() { share } else { rounded }.grouped())
}

/// Words what a preference has given a plan, as in `+3` or `−14.4 for 1,440 sq ft`.
pub fn gain_words(file: &RuleFile, gain: Gain) -> String {
    let points =
        format!("{}{}", if gain.points > Number::ZERO { "+" } else { "" }, gain.points.grouped());
    match gain.amount.zip(file.rules[gain.rule].weight.per) {
        Some((amount, Quantity::Items(item))) => {
            format!("{points} for {}", counted(amount.whole().unwrap_or(0) as usize, item.word()))
        }
        Some((amount, quantity)) => format!("{points} for {}", quantity.label(amount, file.unit())),
        None => points,
    }
}
