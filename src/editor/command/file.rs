//! Commands on files.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FileCommand {
    New,
    Open,
    OpenExample,
    Save,
    SaveAs,
    Export,
    OpenPlans,
    Recover,
    Quit,
}

impl FileCommand {
    pub const ALL: [Self; 9] = [
        Self::New,
        Self::Open,
        Self::OpenExample,
        Self::Save,
        Self::SaveAs,
        Self::Export,
        Self::OpenPlans,
        Self::Recover,
        Self::Quit,
    ];

    pub(super) fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::New => ("New file", "Ctrl+Shift+N"),
            Self::Open => ("Open…", "Ctrl+O"),
            Self::OpenExample => ("Open the example", ""),
            Self::Save => ("Save", "Ctrl+S"),
            Self::SaveAs => ("Save as…", "Ctrl+Shift+S"),
            Self::Export => ("Export Prolog…", "Ctrl+E"),
            Self::OpenPlans => ("Read plans from a file…", ""),
            Self::Recover => ("Recover unsaved work…", ""),
            Self::Quit => ("Quit", "Ctrl+Q"),
        }
    }
}
