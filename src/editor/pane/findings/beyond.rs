//! This module shows what the whole space has for a rule, where the gallery has nothing.

use std::sync::Arc;

use iced::widget::{column, container, row};
use iced::{Center, Element, Fill};

use super::FindingsPane;
use crate::analysis::{Claim, Finding};
use crate::editor::action::Action;
use crate::editor::pane::Scene;
use crate::editor::style::Look;
use crate::editor::widget::Sheet;
use crate::editor::widget::controls::{BODY, advice, label, pressable, worded};
use crate::picture::{Floor, Ink, Picture, Type, frame};

impl FindingsPane {
    /// For the selected rule: a plan that the library lacks, or that the space has none either.
    pub fn beyond_library<'a>(&'a self, scene: Scene<'a>) -> Option<Element<'a, Action>> {
        let (analysis, rule) = (scene.analysis()?, scene.document.position());
        let Some(finding) = self.listed.rare.iter().find(|finding| finding.rules == [rule]) else {
            let is_extreme = |finding: &&Finding| {
                finding.rules == [rule] && matches!(finding.claim, Claim::Never | Claim::Always)
            };
            let sentence = analysis.findings.iter().find(is_extreme)?.sentence(analysis.file());
            return Some(advice("There is no such plan in the whole space", sentence));
        };
        let (plan, mut picture) = (&finding.example.as_ref()?.plan, Picture::default());
        let floor = Floor::new(plan, frame(10.0, 8.0, 340.0, 100.0), scene.unit());
        floor.draw(&mut picture);
        floor.outline(&mut picture, &analysis.outline(finding), Ink::SELECTED);
        let open = worded(format!("{} ›", finding.caption()?), Look::Link).padding([3, 0]);
        let words = column![
            label("Its plans are too rare for this library", Type::medium(14.0), Ink::Text),
            label(finding.sentence(analysis.file()), BODY, Ink::Muted),
            pressable(open, Action::OpenPlan(Some(Arc::new(plan.clone())))),
        ];
        let both = row![words.spacing(5).width(380), Sheet::new([picture]).sized(360, 112)];
        Some(container(both.spacing(20).align_y(Center)).center(Fill).into())
    }
}
