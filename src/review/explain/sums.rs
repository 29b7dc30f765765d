//! This module words the figure that a `total`, a `share` or a preference has found in a plan.

use super::Remark;
use super::reading::Reading;
use crate::engine::Gain;
use crate::plan::{Number, Quantity, Unit};
use crate::rule::edit::below;
use crate::rule::{Block, Form, RuleFile};

pub(super) fn say(
    reading: Reading<'_>,
    block: &Block,
    path: &[usize],
    holds: bool,
    is_claim: bool,
    unit: Unit,
) -> Remark {
    let (form, trays) = (&block.form, reading.evidence(path));
    let quantity = form.quantity().expect("it adds something up");
    let total = |marks: &[bool]| quantity.total(reading.plan, &reading.spread(marks));
    let (part, label) = (total(&trays), |amount| quantity.label(amount, unit));
    let whole = total(&match block.parts.len() {
        2 => reading.marks(&below(path, 1)),
        _ => vec![true; trays.len()],
    });
    let (x, found) = match form {
        Form::Share { .. } => match Number::share(part, whole) {
            Some(share) => (
                share,
                format!("{} of {}, which is {}", part.grouped(), label(whole), percent(share)),
            ),
            None => {
                let remark =
                    format!("there is no {} to take a share of", quantity.word().replace('_', " "));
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
            let numbers =
                form.condition().into_iter().flat_map(|condition| condition.comparisons());
            let nearest = numbers
                .map(|(_, number)| x - number)
                .min_by_key(|gap| gap.0.abs())
                .unwrap_or_default();
            let gap = Number(nearest.0.abs());
            let gap = if is_share { percent(gap).replace('%', " points") } else { label(gap) };
            let margin = match nearest.0.signum() {
                0 => "just at the limit".to_owned(),
                1 => format!("{gap} over"),
                _ => format!("{gap} under"),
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
            format!(
                "{points} for {}",
                crate::base::words::counted(amount.whole().unwrap_or(0) as usize, item.word())
            )
        }
        Some((amount, quantity)) => format!("{points} for {}", quantity.label(amount, file.unit())),
        None => points,
    }
}
