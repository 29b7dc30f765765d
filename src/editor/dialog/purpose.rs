//! What a file is chosen for.

use std::path::Path;

use crate::base::disk;
use crate::editor::app::survey::Errand;
use crate::estimate::building;
use crate::plan::Format;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Plans,
    Save,
    Export,
    Host,
    Compare,
    Publish(Output),
    Buildings(Errand),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Output {
    Report,
    Rule,
    Plan,
    Kept,
}

impl Purpose {
    /// The title, the word on the button, and the endings of the files, the usual one first.
    pub fn describe(self) -> (&'static str, &'static str, &'static [&'static str]) {
        match self {
            Self::Open => ("Open rules", "Open", &["rules"]),
            Self::Plans => ("Read plans", "Read", &Format::ENDINGS_READ),
            Self::Save => ("Save the rules", "Save", &["rules"]),
            Self::Export => ("Export Prolog", "Export", &["pl"]),
            Self::Buildings(Errand::Open) => ("Open buildings", "Open", &building::ENDINGS),
            Self::Buildings(Errand::Save) => ("Save the buildings", "Save", &["json"]),
            Self::Buildings(Errand::Draw) => {
                ("Save the layout as .svg, .png or .dxf", "Save", &["svg", "png", "dxf"])
            }
            Self::Host => ("Choose a host file", "Use", &["toml"]),
            Self::Compare => ("Run a Prolog file that you trust, and compare", "Run", &["pl"]),
            Self::Publish(Output::Report) => ("Write a report", "Write", &["html"]),
            Self::Publish(Output::Rule) => {
                ("Save the rule as .png or .svg", "Save", &["png", "svg"])
            }
            Self::Publish(Output::Plan) => {
                ("Save the plan as .dxf, .png or .svg", "Save", &["dxf", "png", "svg"])
            }
            Self::Publish(Output::Kept) => {
                ("Save the kept plans as .csv, .xlsx, .pl or .jsonl", "Save", &Format::ENDINGS)
            }
        }
    }

    pub fn writes(self) -> bool {
        matches!(
            self,
            Self::Save
                | Self::Export
                | Self::Publish(_)
                | Self::Buildings(Errand::Save | Errand::Draw)
        )
    }

    /// For a file that is dropped on the window. Nothing is ever run or written for that.
    pub fn of_dropped(path: &Path) -> Option<Self> {
        if building::are_in(path) {
            return Some(Self::Buildings(Errand::Open));
        }
        let ending = disk::ending(path);
        [Self::Open, Self::Plans, Self::Host]
            .into_iter()
            .find(|it| it.describe().2.contains(&&*ending))
    }
}
