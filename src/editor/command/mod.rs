//! This module lists everything that can be asked for by name: the one source of buttons, menus and
//! shortcuts.

mod block;
mod file;
mod plan;
mod rule;
mod tab;
mod view;

pub use block::{BlockCommand, Reach};
pub use file::{FileCommand, Output};
pub use plan::PlanCommand;
pub use rule::RuleCommand;
pub use tab::{Filter, Tab};
pub use view::ViewCommand;

/// A command has a name, and may have a shortcut. The workspace in sight gives it its meaning.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Command {
    File(FileCommand),
    Rule(RuleCommand),
    Block(BlockCommand),
    Plan(PlanCommand),
    View(ViewCommand),
    Undo,
    Redo,
    Paste,
}

/// Other keys that people expect, each with the shortcut that it stands for.
const SYNONYMS: [(&str, &str); 5] = [
    ("Ctrl+Y", "Ctrl+Shift+Z"),
    ("Ctrl+Shift+P", "Ctrl+K"),
    ("Ctrl+=", "Ctrl++"),
    ("Backspace", "Delete"),
    ("Menu", "Shift+F10"),
];

impl Command {
    pub fn all() -> impl Iterator<Item = Self> {
        let blocks = BlockCommand::all().map(Self::Block);
        (FileCommand::ALL.map(Self::File).into_iter())
            .chain([Self::Undo, Self::Redo])
            .chain(RuleCommand::ALL.map(Self::Rule))
            .chain([Self::Paste])
            .chain(blocks)
            .chain(PlanCommand::ALL.map(Self::Plan))
            .chain(ViewCommand::all().map(Self::View))
    }

    pub fn for_key(key: &str) -> Option<Self> {
        let key = SYNONYMS.iter().find(|(other, _)| *other == key).map_or(key, |(_, usual)| usual);
        Self::all().find(|command| !key.is_empty() && command.describe().1 == key)
    }

    /// The keys of the other commands mean something else in a text field.
    pub fn works_while_typing(self) -> bool {
        !matches!(self, Self::Block(_) | Self::Paste)
    }

    pub fn name(self) -> String {
        self.describe().0
    }

    /// As the platform writes it.
    pub fn shortcut(self) -> String {
        as_shown(&self.describe().1)
    }

    fn describe(self) -> (String, String) {
        match self {
            Self::File(command) => owned(command.describe()),
            Self::Rule(command) => owned(command.describe()),
            Self::Block(command) => command.describe(),
            Self::Plan(command) => owned(command.describe()),
            Self::View(command) => command.describe(),
            Self::Undo => owned(("Undo", "Ctrl+Z")),
            Self::Redo => owned(("Redo", "Ctrl+Shift+Z")),
            Self::Paste => owned(("Paste", "Ctrl+V")),
        }
    }
}

/// Gives the command key the name that it has on this system.
pub fn as_shown(shortcut: &str) -> String {
    shortcut.replace("Ctrl", if cfg!(target_os = "macos") { "Cmd" } else { "Ctrl" })
}

fn owned((name, shortcut): (&str, &str)) -> (String, String) {
    (name.to_owned(), shortcut.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_each_shortcut() {
        let manual = include_str!("../../../docs/editor.md");
        for (name, shortcut) in Command::all().map(Command::describe) {
            assert!(shortcut.is_empty() || manual.contains(&format!("`{shortcut}`")), "{name}");
        }
    }

    #[test]
    fn each_shortcut_leads_to_its_own_command() {
        for command in Command::all().filter(|command| !command.describe().1.is_empty()) {
            assert_eq!(Command::for_key(&command.describe().1), Some(command));
        }
        for (synonym, usual) in SYNONYMS {
            assert_eq!(Command::for_key(synonym).unwrap().describe().1, usual);
        }
    }
}
