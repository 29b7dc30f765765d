//! This module lists the commands on whole rules.

/// A rule command acts on the selected rule as a whole.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RuleCommand {
    New,
    FromExample,
    Rename,
    Note,
    ChooseKind,
    Switch,
    ChooseGroup,
    RenameGroup,
    SwitchGroup,
    Cut,
    Copy,
    Duplicate,
    Delete,
    MoveUp,
    MoveDown,
    Previous,
    Next,
    Find,
}

impl RuleCommand {
    pub(super) const ALL: [Self; 18] = [
        Self::New,
        Self::FromExample,
        Self::Rename,
        Self::Note,
        Self::ChooseKind,
        Self::Switch,
        Self::ChooseGroup,
        Self::RenameGroup,
        Self::SwitchGroup,
        Self::Cut,
        Self::Copy,
        Self::Duplicate,
        Self::Delete,
        Self::MoveUp,
        Self::MoveDown,
        Self::Previous,
        Self::Next,
        Self::Find,
    ];

    pub(super) fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::New => ("New rule", "Ctrl+N"),
            Self::FromExample => ("Prune plans like this", "Ctrl+L"),
            Self::Rename => ("Rename the rule", "F2"),
            Self::Note => ("Write the rule's note", "Shift+F2"),
            Self::ChooseKind => ("Change the kind of rule…", "F3"),
            Self::Switch => ("Switch the rule on or off", "F4"),
            Self::ChooseGroup => ("Put the rule in a group…", "Shift+F3"),
            Self::RenameGroup => ("Rename the group", ""),
            Self::SwitchGroup => ("Switch the group on or off", "Shift+F4"),
            Self::Cut => ("Cut the rule", ""),
            Self::Copy => ("Copy the rule", ""),
            Self::Duplicate => ("Duplicate the rule", "Ctrl+Shift+D"),
            Self::Delete => ("Delete the rule", ""),
            Self::MoveUp => ("Move the rule up", "Alt+Up"),
            Self::MoveDown => ("Move the rule down", "Alt+Down"),
            Self::Previous => ("Go to the previous rule", "Ctrl+PageUp"),
            Self::Next => ("Go to the next rule", "Ctrl+PageDown"),
            Self::Find => ("Search the rules", "Ctrl+F"),
        }
    }
}
