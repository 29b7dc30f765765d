//! This module works out what is written on each block: how many plans it holds in, or what it
//! comes to in the open plan.

use crate::base::words::{short, thousands};
use crate::editor::evaluation::Explanation;
use crate::picture::Ink;
use crate::picture::diagram::Note;

use crate::review::explain::{Finding, place_words};

/// The box around a whole rule has room to say what the number is.
pub fn counted(count: usize, is_root: bool, is_stale: bool) -> Note {
    let ink = match count {
        _ if is_stale => Ink::Faint,
        0 => Ink::WRONG,
        _ => Ink::Muted,
    };
    let text = if is_root { format!("holds in {}", thousands(count)) } else { thousands(count) };
    Note { text, short: short(count), ink }
}

/// A rule that is off still counts where it is used, which nobody would guess.
pub fn of_rule_that_is_off(note: Option<Note>) -> Note {
    let text =
        note.map_or("off, but used".to_owned(), |note| format!("off, but used: {}", note.short));
    Note { text, short: "off".to_owned(), ink: Ink::DRAFT }
}

/// Only the blocks that get the plan pruned have the colour of that fate.
pub fn found(finding: &Finding, explanation: &Explanation) -> Note {
    let (plan, has_matched) =
        (&explanation.plan, explanation.verdicts[explanation.rule] == Some(true));
    let ink = match finding.holds {
        _ if explanation.prunes() && (finding.is_cause || has_matched && finding.holds) => {
            Ink::PRUNED
        }
        true => Ink::Text,
        false => Ink::Muted,
    };
    let is_placed = finding.holds && finding.trays.contains(&true);
    let (text, short) = match &finding.figure {
        Some(figure) => (figure.clone(), figure.clone()),
        None if is_placed => {
            (format!("at {}", place_words(plan, &finding.trays)), "fits".to_owned())
        }
        None if finding.holds => ("true here".to_owned(), "true".to_owned()),
        None => ("not in this plan".to_owned(), "none".to_owned()),
    };
    Note { text, short, ink }
}
