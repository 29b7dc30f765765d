//! This module works out what is written on each block: how many plans it holds in, or what it
//! comes to in the open plan.

use crate::base::words::thousands;
use crate::picture::Ink;
use crate::picture::diagram::Note;
use crate::plan::Plan;
use crate::review::explain::{Finding, places};

/// The box around a whole rule has room to say what the number is.
pub fn counted(count: usize, is_root: bool, is_stale: bool) -> Note {
    let ink = match count {
        _ if is_stale => Ink::Faint,
        0 => Ink::WRONG,
        _ => Ink::Muted,
    };
    let short = match count {
        0..1000 => count.to_string(),
        1000..1_000_000 => format!("{}k", count / 1000),
        _ => format!("{}M", count / 1_000_000),
    };
    let text = if is_root { format!("holds in {}", thousands(count)) } else { thousands(count) };
    Note { text, short, ink }
}

pub fn found(finding: &Finding, plan: &Plan) -> Note {
    let (sign, ink) = if finding.holds { ("✓", Ink::KEPT) } else { ("✗", Ink::WRONG) };
    let detail = match (&finding.figure, places(plan, &finding.trays)) {
        (Some(figure), _) => figure.clone(),
        (None, trays) if trays.is_empty() => if finding.holds { "yes" } else { "no" }.to_owned(),
        (None, trays) => trays.join(", "),
    };
    Note {
        text: format!("{sign} {detail}"),
        short: format!("{sign}{}", detail.replace(", ", ",")),
        ink,
    }
}
