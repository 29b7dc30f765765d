//! This module lists the commands that change only what is shown.

use super::owned;
use super::tab::{Filter, Tab};
use crate::editor::store::Appearance;
use crate::editor::widget::Camera;
use crate::rule::Step;

/// A view command changes only what is shown.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ViewCommand {
    Commands,
    ZoomIn,
    ZoomOut,
    ActualSize,
    Fit,
    Tab(Tab),
    Step(Step),
    Houses,
    Filter(Filter),
    Appearance(Appearance),
    Enlarge,
    Legend,
    Hints,
    Workspace,
}

impl ViewCommand {
    pub(super) fn all() -> impl Iterator<Item = Self> {
        ([Self::ZoomIn, Self::ZoomOut, Self::ActualSize, Self::Fit].into_iter())
            .chain(Tab::ALL.map(Self::Tab))
            .chain(Step::ALL.map(Self::Step))
            .chain([Self::Houses])
            .chain(Filter::ALL.map(Self::Filter))
            .chain([Appearance::Light, Appearance::Dark, Appearance::System].map(Self::Appearance))
            .chain([Self::Enlarge, Self::Legend, Self::Workspace, Self::Hints, Self::Commands])
    }

    /// Carries the command out if it is one of zooming, and returns whether it was.
    pub fn zoom(self, camera: &mut Camera) -> bool {
        match self {
            Self::ZoomIn => camera.zoom_by(1.0),
            Self::ZoomOut => camera.zoom_by(-1.0),
            Self::ActualSize => camera.actual_size(),
            Self::Fit => camera.fit(),
            _ => return false,
        }
        true
    }

    pub(super) fn describe(self) -> (String, String) {
        owned(match self {
            Self::Commands => ("Search the commands", "Ctrl+K"),
            Self::ZoomIn => ("Zoom in", "Ctrl++"),
            Self::ZoomOut => ("Zoom out", "Ctrl+-"),
            Self::ActualSize => ("Zoom to actual size", "Ctrl+1"),
            Self::Fit => ("Zoom to fit", "Ctrl+0"),
            Self::Tab(Tab::Plans) => ("Show the plans", "F5"),
            Self::Tab(Tab::Judge) => ("Judge plans, and get rules from examples", "Ctrl+J"),
            Self::Tab(Tab::Draw) => ("Draw a plan of your own", "Shift+F7"),
            Self::Tab(Tab::Compare) => ("Show the plans side by side", "Shift+F8"),
            Self::Tab(Tab::Loosen) => ("Show what to loosen", "F10"),
            Self::Houses => ("Show the houses", "Ctrl+H"),
            Self::Step(Step::Plans) => ("Edit the rules about plans", ""),
            Self::Step(Step::Totems) => ("Edit the rules about totems and bumps", ""),
            Self::Step(Step::Sections) => ("Edit the rules about sections", ""),
            Self::Step(Step::Rooms) => ("Edit the rules about a house's rooms", ""),
            Self::Enlarge => ("Give the plans the whole height, or not", "F11"),
            Self::Legend => ("Show or hide the legend", "Shift+F1"),
            Self::Filter(Filter::Like) => ("Show the similar plans again", ""),
            Self::Tab(Tab::Changes) => ("Show the changes since the last save", "Shift+F5"),
            Self::Tab(Tab::Pins) => ("Show the pinned plans", "Shift+F6"),
            Self::Tab(Tab::Overview) => ("Show the overview", "F9"),
            Self::Tab(Tab::Findings) => ("Show the findings", "Shift+F9"),
            Self::Filter(Filter::NewlyPruned) => ("Show the newly pruned plans", ""),
            Self::Filter(Filter::NewlyKept) => ("Show the newly kept plans", ""),
            Self::Tab(Tab::Space) => ("Show the space", "F6"),
            Self::Tab(Tab::Prolog) => ("Show the Prolog", "F7"),
            Self::Tab(Tab::Text) => ("Show the text", "F8"),
            Self::Filter(Filter::ByThis) => ("Show the plans of this rule", ""),
            Self::Filter(Filter::OnlyByThis) => ("Show the plans that only this rule prunes", ""),
            Self::Filter(Filter::Kept) => ("Show the kept plans", ""),
            Self::Filter(Filter::Best) => ("Show the best plans of the whole space", ""),
            Self::Filter(Filter::All) => ("Show all plans", ""),
            Self::Appearance(Appearance::Light) => ("Light theme", ""),
            Self::Appearance(Appearance::Dark) => ("Dark theme", ""),
            Self::Appearance(Appearance::System) => ("The system's theme", ""),
            Self::Workspace => ("Estimate the rooms of existing buildings", "Ctrl+B"),
            Self::Hints => ("Show the first hints", "F1"),
        })
    }
}
