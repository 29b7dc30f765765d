//! This module words findings as sentences.

use super::{Claim, Finding};
use crate::base::words;

use crate::rule::{Block, Form, RuleFile, Terms, Trimming, sentence};
use crate::space::Count;

/// Stands for the next list of rules in a template.
const RULES: &str = "{}";

/// A phrase is a piece of a sentence.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Phrase {
    Words(String),
    Rule(usize),
}

impl Finding {
    pub fn sentence(&self, file: &RuleFile) -> String {
        let text = |phrase: Phrase| match phrase {
            Phrase::Words(words) => words,
            Phrase::Rule(rule) => file.name(rule),
        };
        self.phrases(file).into_iter().map(text).collect()
    }

    pub fn phrases(&self, file: &RuleFile) -> Vec<Phrase> {
        let (rules, first) = (&self.rules[..], &file.rules[self.rules[0]]);
        let effect = |matches: bool| match first.kind.prunes_when() {
            Some(when) if when == matches => ", so it prunes them all",
            Some(_) => ", so it prunes nothing",
            None => "",
        };
        let fewer = |is_smallest: bool| {
            if is_smallest || rules.len() == 1 { "" } else { " Fewer rules may do the same." }
        };
        let (each, whole) = (rules.chunks(1).collect::<Vec<_>>(), vec![rules]);
        let (template, lists) = match &self.claim {
            Claim::Contradiction { .. } if rules.len() == 1 => {
                ("No plan matches {}, so the space is empty.".to_owned(), whole)
            }
            Claim::Contradiction { is_smallest } => (
                format!(
                    "{RULES} contradict each other, so the space is empty.{}",
                    fewer(*is_smallest)
                ),
                whole,
            ),
            Claim::PrunesEverything { .. } if rules.len() == 1 => {
                ("{} alone prunes every plan.".to_owned(), whole)
            }
            Claim::PrunesEverything { is_smallest } => {
                (format!("{RULES} together prune every plan.{}", fewer(*is_smallest)), whole)
            }
            Claim::Never => {
                (format!("{RULES} matches no plan of the space{}.", effect(false)), whole)
            }
            Claim::Always => {
                (format!("{RULES} matches every plan of the space{}.", effect(true)), whole)
            }
            Claim::Rare { is_matching, in_space } => {
                let verb = if *is_matching { "matches" } else { "prunes" };
                (
                    format!(
                        "{RULES} {verb} no plan of the library, but it {verb} {} in the space.",
                        in_space.brief()
                    ),
                    whole,
                )
            }
            Claim::Redundant { by } => {
                let verb =
                    if by.len() == 1 { "already prunes" } else { "between them already prune" };
                (
                    format!("{RULES} is redundant: {RULES} {verb} every plan that it does."),
                    vec![rules, by],
                )
            }
            Claim::Equivalent => ("{} match the same plans.".to_owned(), whole),
            Claim::Implies => ("Every plan that matches {} also matches {}.".to_owned(), each),
            // The rest may quote a name, so it cannot be part of a template.
            Claim::Idle { .. } => ("In {}".to_owned(), whole),
            Claim::TooIntricate { trays } => (
                format!(
                    "{RULES} is too intricate to follow exactly in plans of {} or more. Figures that depend on it are estimates.",
                    words::counted(*trays, "tray")
                ),
                whole,
            ),
            Claim::TooIntricateTogether { trays } => (
                format!(
                    "Together the rules are too intricate to follow exactly in plans of {} or more, {RULES} most of all. The number kept is an estimate.",
                    words::counted(*trays, "tray")
                ),
                whole,
            ),
            Claim::IdleUnfinished => {
                ("The search for parts that change nothing stopped at {}.".to_owned(), whole)
            }
        };
        let mut phrases = filled(&template, &lists);
        if let Claim::Idle { path, trimming } = &self.claim {
            phrases.push(Phrase::Words(idle_part(&first.block, path, *trimming, file.terms())));
        }
        phrases.extend(self.doubt.clone().map(|doubt| {
            Phrase::Words(format!(
                " This is an estimate: it held in a sample, but up to {} plans may go against it.",
                Count::exact(doubt).brief()
            ))
        }));
        phrases
    }

    /// What its example is an example of.
    pub fn caption(&self) -> Option<String> {
        let which = match self.claim {
            Claim::Implies => "matches only the second",
            Claim::Equivalent => "matches both",
            Claim::Rare { is_matching: true, .. } => "it matches",
            _ => "it prunes",
        };
        self.example.as_ref().map(|example| example.caption(which))
    }
}

fn filled(template: &str, lists: &[&[usize]]) -> Vec<Phrase> {
    let mut phrases = Vec::new();
    for (piece, words) in template.split(RULES).enumerate() {
        let rules = piece.checked_sub(1).map_or(&[][..], |list| lists[list]);
        for (place, &rule) in rules.iter().enumerate() {
            let joint = if place + 1 == rules.len() { " and " } else { ", " };
            phrases.extend((place > 0).then(|| Phrase::Words(joint.to_owned())));
            phrases.push(Phrase::Rule(rule));
        }
        phrases.push(Phrase::Words(words.to_owned()));
    }
    phrases
}

/// The rest of the sentence, after the rule's name.
fn idle_part(root: &Block, path: &[usize], trimming: Trimming, terms: Terms) -> String {
    let name = sentence::name(root, path, terms);
    let block = match path.split_last().map(|(part, holder)| (part + 1, &root[holder])) {
        None => name,
        Some((_, holder)) if holder.parts.len() == 1 => {
            format!("the part of `{}` ({name})", holder.form.word())
        }
        Some((part, holder)) => format!("part {part} of `{}` ({name})", holder.form.word()),
    };
    let test = match (trimming, &root[path].form) {
        (Trimming::Field(field), Form::Item(pattern)) => pattern.test(field),
        _ => None,
    };
    match (test, trimming) {
        (Some(test), _) => format!(", asking for “{test}” changes nothing. That is in {block}."),
        (_, Trimming::Mirror) if path.is_empty() => {
            ", the mirror image changes nothing.".to_owned()
        }
        (_, Trimming::Mirror) => format!(", the mirror image of {block} changes nothing."),
        _ => format!(", {block} changes nothing."),
    }
}
