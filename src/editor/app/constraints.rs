//! Lending the rule editor to a building's constraints. The user's own rules wait meanwhile, and
//! each change goes straight into the building.

use std::mem;

use super::Editor;
use super::files::Files;
use crate::editor::document::Document;
use crate::editor::evaluation::Evaluation;
use crate::editor::pane::Panes;
use crate::editor::store::Original;
use crate::space::{Origin, Sampling};

const GESTURE: &str = "constraints";

pub struct Loan {
    pub document: Document,
    panes: Panes,
    origin: Origin,
    /// What the building had stored.
    before: Option<String>,
}

impl Editor {
    pub(super) fn start_loan(&mut self) -> Option<()> {
        let survey = self.survey.as_mut().filter(|_| !self.files.is_saving)?;
        let (text, before) =
            (survey.constraints()?, survey.building()?.adjustments.constraints.clone());
        let name =
            format!("Constraints of {}", survey.portfolio.entry()?.id(survey.portfolio.selected()));
        survey.portfolio.end_gesture();
        let origin = self.evaluation.origin.clone();
        let mut panes = Panes::default();
        panes.is_of_building = true;
        let (document, panes) = self.exchange(
            Document::new(Original::unsaved(&name, &text)),
            panes,
            Origin::Space(Sampling::default()),
        );
        (self.loan, self.is_surveying) = (Some(Loan { document, panes, origin, before }), false);
        self.show_any_error();
        Some(())
    }

    pub(super) fn end_loan(&mut self) {
        if let Some(Loan { document, panes, origin, .. }) = self.loan.take() {
            self.exchange(document, panes, origin);
        }
    }

    pub(super) fn hand_back_constraints(&mut self) {
        let Some((loan, survey)) = self.loan.as_ref().zip(self.survey.as_mut()) else { return };
        let changed = self.document.is_edited().then(|| self.document.text().to_string());
        survey
            .portfolio
            .edit(Some(GESTURE), |it| it.adjustments.constraints = changed.or(loan.before.clone()));
    }

    fn exchange(&mut self, document: Document, panes: Panes, origin: Origin) -> (Document, Panes) {
        (self.evaluation, self.files, self.draft) =
            (Evaluation::new(origin), Files::default(), None);
        self.notices.clear();
        (mem::replace(&mut self.document, document), mem::replace(&mut self.panes, panes))
    }
}
