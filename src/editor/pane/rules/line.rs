//! This module draws one rule in the list.

use crate::base::words::{counted, thousands};
use crate::editor::pane::Scene;
use crate::engine::RuleVerdict;
use crate::picture::{Align, Frame, Ink, Picture, Type, frame, point, symbol};
use crate::rule::{Kind, Rule};
use crate::space::Origin;

/// A click this far from the left is on the switch.
pub const SWITCH_WIDTH: f32 = 38.0;

const NAME: Type = Type::medium(13.0);
const STATUS: Type = Type::regular(11.5);

/// A line draws one rule of the list.
pub struct Line<'a> {
    pub scene: Scene<'a>,
    pub position: usize,
    pub is_hovered: bool,
}

impl Line<'_> {
    fn rule(&self) -> &Rule {
        &self.scene.document.file().rules[self.position]
    }

    pub fn draw(&self, picture: &mut Picture, area: Frame) {
        let (rule, top) = (self.rule(), area.min.y);
        let card = area.inflate(-8.5, -2.5);
        if self.position == self.scene.document.position() {
            picture.card(card, 7.0, Ink::Card, Ink::SELECTED);
        } else if self.is_hovered {
            picture.fill(card, 7.0, Ink::Hover);
        }

        symbol::tick_box(picture, point(24.5, top + 18.5), !rule.off);
        let (left, room) = (SWITCH_WIDTH + 4.0, area.width() - SWITCH_WIDTH - 24.0);
        let (status, ink, share) = self.status();
        picture.label(
            NAME.fit(&rule.name, room + 6.0),
            point(left, top + 17.0),
            Align::Left,
            NAME,
            if rule.off { Ink::Muted } else { Ink::Text },
        );
        picture.label(
            STATUS.fit(&status, room + 6.0),
            point(left, top + 34.0),
            Align::Left,
            STATUS,
            ink,
        );
        if let Some(share) = share {
            let hue = if rule.kind.prunes_when().is_some() { Ink::PRUNED } else { Ink::Muted };
            picture.fill(frame(left, top + 44.0, room, 3.0), 0.0, Ink::Line);
            picture.fill(
                frame(left, top + 44.0, (room * share).ceil(), 3.0),
                0.0,
                self.scene.count_ink(hue),
            );
        }
    }

    /// A few words, their ink, and the share of the plans that the rule concerns.
    fn status(&self) -> (String, Ink, Option<f32>) {
        let (rule, evaluation) = (self.rule(), self.scene.evaluation);
        let off = if rule.off { "off, " } else { "" };
        let (verdict, outcome) =
            match (rule.block.holes(), self.scene.verdict(self.position).zip(evaluation.outcome()))
            {
                (holes @ 1.., _) => {
                    return (
                        format!("{off}draft: {} to fill in", counted(holes, "block")),
                        Ink::DRAFT,
                        None,
                    );
                }
                _ if evaluation.failure().is_some() => {
                    return (format!("{off}no plans to count"), Ink::Faint, None);
                }
                (_, Some(counted)) => counted,
                (_, None) if evaluation.is_current() => {
                    return (format!("{off}draft: uses an unfinished rule"), Ink::DRAFT, None);
                }
                (_, None) => return (format!("{off}counting…"), Ink::Faint, None),
            };
        let &RuleVerdict { matches, prunes, prunes_alone: alone, .. } = verdict;
        let broken = outcome
            .position(self.scene.document.file(), self.position)
            .map_or(0, |rule| outcome.pins.broken_by(rule));
        let in_space = self.scene.analysis().and_then(|analysis| analysis.figures(self.position));
        let (status, ink, concerned) = match rule.kind {
            _ if broken > 0 => (
                format!(
                    "breaks {}; {} {}",
                    counted(broken, "pin"),
                    if rule.off { "would prune" } else { "prunes" },
                    thousands(prunes)
                ),
                Ink::WRONG,
                prunes,
            ),
            // Among real plans, a rule that finds nothing wrong is no mistake.
            Kind::Prune | Kind::Require
                if prunes == 0 && self.scene.document.file().has_floors() =>
            {
                ("every plan passes".to_owned(), Ink::Muted, 0)
            }
            Kind::Require if matches == 0 && self.scene.document.file().has_floors() => {
                ("no plan passes".to_owned(), Ink::Muted, prunes)
            }
            Kind::Require if matches == 0 => {
                ("matches no plan, so prunes all".to_owned(), Ink::WRONG, prunes)
            }
            _ if matches == 0
                && in_space.is_some_and(|figures| figures.matching.example().is_some()) =>
            {
                ("matches only plans outside the library".to_owned(), Ink::DRAFT, 0)
            }
            _ if matches == 0 => ("matches no plan".to_owned(), Ink::WRONG, 0),
            Kind::Prefer | Kind::Avoid if rule.weight.per.is_some() => {
                return (format!("{off}{}", rule.weighted_kind()), Ink::Muted, None);
            }
            Kind::Prefer | Kind::Avoid => (
                format!("{}, matches {}", rule.weighted_kind(), thousands(matches)),
                Ink::Muted,
                matches,
            ),
            Kind::Match => (format!("matches {}", thousands(matches)), Ink::Muted, matches),
            Kind::Generate if !rule.off && matches!(evaluation.origin, Origin::Space(_)) => {
                return ("shapes the space".to_owned(), Ink::Muted, None);
            }
            Kind::Generate => {
                (format!("shapes the space, matches {}", thousands(matches)), Ink::Muted, matches)
            }
            _ if rule.off => (format!("would prune {}", thousands(prunes)), Ink::Muted, prunes),
            _ if alone == 0 && prunes > 0 => {
                (format!("prunes {}, none alone", thousands(prunes)), Ink::Muted, prunes)
            }
            _ => (
                format!("prunes {}, alone {}", thousands(prunes), thousands(alone)),
                Ink::Muted,
                prunes,
            ),
        };
        let share =
            (!rule.off).then(|| concerned as f32 / outcome.plans.library.len().max(1) as f32);
        (format!("{off}{status}"), self.scene.count_ink(ink), share)
    }
}
