//! This module lists the commands on files.

/// An output is a file that is written for people or programs outside.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Output {
    Report,
    Failures,
    Rule,
    Plan,
    Kept,
    House,
}

/// A file command opens, saves or writes a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FileCommand {
    New,
    NewForRooms,
    OpenRoomExample,
    NewForFloors,
    OpenFloorsExample,
    Open,
    OpenExample,
    Save,
    SaveAs,
    Export,
    Verify,
    Compare,
    ChooseHost,
    ForgetHost,
    Publish(Output),
    OpenPlans,
    Recover,
    Quit,
}

impl FileCommand {
    pub const ALL: [Self; 23] = [
        Self::New,
        Self::NewForRooms,
        Self::OpenRoomExample,
        Self::NewForFloors,
        Self::OpenFloorsExample,
        Self::Open,
        Self::OpenExample,
        Self::Save,
        Self::SaveAs,
        Self::Export,
        Self::Verify,
        Self::Compare,
        Self::ChooseHost,
        Self::ForgetHost,
        Self::Publish(Output::Report),
        Self::Publish(Output::Failures),
        Self::Publish(Output::Rule),
        Self::Publish(Output::Plan),
        Self::Publish(Output::Kept),
        Self::Publish(Output::House),
        Self::OpenPlans,
        Self::Recover,
        Self::Quit,
    ];

    pub(super) fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::New => ("New file", "Ctrl+Shift+N"),
            Self::NewForRooms => ("New file of room rules", ""),
            Self::OpenRoomExample => ("Open the example of room rules", ""),
            Self::NewForFloors => ("New file for floor plans", ""),
            Self::OpenFloorsExample => ("Open the example for floor plans", ""),
            Self::Publish(Output::Failures) => ("Write the failures as BCF…", ""),
            Self::Open => ("Open…", "Ctrl+O"),
            Self::OpenExample => ("Open the example", ""),
            Self::Save => ("Save", "Ctrl+S"),
            Self::SaveAs => ("Save as…", "Ctrl+Shift+S"),
            Self::Export => ("Export Prolog…", "Ctrl+E"),
            Self::Verify => ("Verify the Prolog", "Ctrl+Shift+E"),
            Self::Compare => ("Compare with a Prolog file…", ""),
            Self::ChooseHost => ("Choose a host file…", ""),
            Self::ForgetHost => ("Use no host file", ""),
            Self::Publish(Output::Report) => ("Write a report…", ""),
            Self::Publish(Output::Rule) => ("Save the rule as a picture…", ""),
            Self::Publish(Output::Plan) => ("Save the plan as a drawing…", ""),
            Self::Publish(Output::Kept) => ("Save the kept plans…", ""),
            Self::Publish(Output::House) => ("Export the house…", ""),
            Self::OpenPlans => ("Read plans from a file…", ""),
            Self::Recover => ("Recover unsaved work…", ""),
            Self::Quit => ("Quit", "Ctrl+Q"),
        }
    }
}
