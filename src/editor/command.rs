//! Everything that can be asked for by name: the one source of buttons, menus and shortcuts.

use super::pane::{Filter, Tab, inspector};
use super::piece::Piece;
use super::store::Appearance;
use crate::plan::{Feature, Field, Measure};
use crate::rule::Fate;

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

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RuleCommand {
    New,
    FromExample,
    Rename,
    Note,
    ChooseKind,
    Switch,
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

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BlockCommand {
    Add(Piece),
    Wrap(Piece),
    Become(Piece),
    ChooseWrapper,
    ChooseForm,
    Unwrap,
    Cut,
    Copy,
    Duplicate,
    Delete,
    Earlier,
    Later,
    Extract,
    GoToUsed,
    Fold,
    /// The next value of one field of a tray.
    Step(Field),
    Select(Reach),
    Inspect,
    Menu,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PlanCommand {
    Open,
    Close,
    Previous,
    Next,
    Pin(Option<Fate>),
    Find,
    Shuffle,
    ClearFilters,
}

/// Where the selection goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Previous,
    Next,
    Around,
    Inside,
    AlsoPrevious,
    AlsoNext,
    Everything,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ViewCommand {
    Commands,
    ZoomIn,
    ZoomOut,
    ActualSize,
    Fit,
    Tab(Tab),
    Filter(Filter),
    Appearance(Appearance),
    Hints,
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
        let shortcut = self.describe().1;
        if cfg!(target_os = "macos") { shortcut.replace("Ctrl", "Cmd") } else { shortcut }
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

fn owned((name, shortcut): (&str, &str)) -> (String, String) {
    (name.to_owned(), shortcut.to_owned())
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

    fn describe(self) -> (&'static str, &'static str) {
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

impl RuleCommand {
    const ALL: [Self; 15] = [
        Self::New,
        Self::FromExample,
        Self::Rename,
        Self::Note,
        Self::ChooseKind,
        Self::Switch,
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

    fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::New => ("New rule", "Ctrl+N"),
            Self::FromExample => ("Prune plans like this", "Ctrl+L"),
            Self::Rename => ("Rename the rule", "F2"),
            Self::Note => ("Write the rule's note", "Shift+F2"),
            Self::ChooseKind => ("Change the kind of rule…", "F3"),
            Self::Switch => ("Switch the rule on or off", "F4"),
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

impl BlockCommand {
    fn all() -> impl Iterator<Item = Self> {
        use Reach::{AlsoNext, AlsoPrevious, Around, Everything, Inside, Next, Previous};
        let plain = [
            Self::Cut,
            Self::Copy,
            Self::Duplicate,
            Self::Delete,
            Self::ChooseWrapper,
            Self::ChooseForm,
            Self::Unwrap,
        ];
        (Piece::ALL.map(Self::Add).into_iter())
            .chain(plain)
            .chain([
                Self::Earlier,
                Self::Later,
                Self::Extract,
                Self::GoToUsed,
                Self::Fold,
                Self::Inspect,
                Self::Menu,
            ])
            .chain(Piece::holders().map(Self::Wrap))
            .chain(Piece::holders().map(Self::Become))
            .chain([Self::Step(Field::Measure(Measure::Width))])
            .chain(Feature::ALL.map(|feature| Self::Step(Field::Feature(feature))))
            .chain(
                [Previous, Next, Around, Inside, AlsoPrevious, AlsoNext, Everything]
                    .map(Self::Select),
            )
    }

    fn describe(self) -> (String, String) {
        let of_piece = |verb: &str, piece: Piece, held: Option<&str>| {
            let piece = piece.describe();
            (
                format!("{verb} {}", piece.name),
                held.map(|held| format!("{held}{}", piece.key)).unwrap_or_default(),
            )
        };
        owned(match self {
            Self::Add(piece) => return of_piece("Add", piece, Some("")),
            Self::Wrap(piece) => return of_piece("Wrap in", piece, Some("Shift+")),
            Self::Become(piece) => return of_piece("Change to", piece, None),
            Self::Step(field) => {
                // No two fields that can be stepped start with the same letter.
                let title = inspector::title(field);
                return (
                    format!("Change the tray's {}", title.to_lowercase()),
                    title[..1].to_owned(),
                );
            }
            Self::ChooseWrapper => ("Wrap in…", "Ctrl+G"),
            Self::ChooseForm => ("Change to…", "Ctrl+T"),
            Self::Unwrap => ("Unwrap", "Ctrl+Shift+G"),
            Self::Cut => ("Cut", "Ctrl+X"),
            Self::Copy => ("Copy", "Ctrl+C"),
            Self::Duplicate => ("Duplicate", "Ctrl+D"),
            Self::Delete => ("Delete", "Delete"),
            Self::Earlier => ("Move earlier", "Ctrl+Left"),
            Self::Later => ("Move later", "Ctrl+Right"),
            Self::Extract => ("Make a named part", "Ctrl+P"),
            Self::GoToUsed => ("Go to the rule it uses", "F12"),
            Self::Fold => ("Fold or unfold", "F"),
            Self::Inspect => ("Go to the block's settings", "Enter"),
            Self::Menu => ("Show the block's menu", "Shift+F10"),
            Self::Select(Reach::Previous) => ("Select the previous block", "Left"),
            Self::Select(Reach::Next) => ("Select the next block", "Right"),
            Self::Select(Reach::Around) => ("Select the block around", "Up"),
            Self::Select(Reach::Inside) => ("Select the first block inside", "Down"),
            Self::Select(Reach::AlsoPrevious) => ("Select the previous part too", "Shift+Left"),
            Self::Select(Reach::AlsoNext) => ("Select the next part too", "Shift+Right"),
            Self::Select(Reach::Everything) => ("Select the whole rule", "Ctrl+A"),
        })
    }
}

impl PlanCommand {
    const ALL: [Self; 10] = [
        Self::Open,
        Self::Close,
        Self::Previous,
        Self::Next,
        Self::Pin(Some(Fate::Kept)),
        Self::Pin(Some(Fate::Pruned)),
        Self::Pin(None),
        Self::Find,
        Self::Shuffle,
        Self::ClearFilters,
    ];

    fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::Open => ("Open the plan, and see why", ""),
            Self::Close => ("Close the plan", "Escape"),
            Self::Previous => ("Open the previous plan", "Ctrl+,"),
            Self::Next => ("Open the next plan", "Ctrl+."),
            Self::Pin(Some(Fate::Kept)) => ("Pin the plan: it must be kept", "Ctrl+Shift+K"),
            Self::Pin(Some(Fate::Pruned)) => ("Pin the plan: it must be pruned", "Ctrl+Shift+L"),
            Self::Pin(None) => ("Unpin the plan", ""),
            Self::Find => ("Find a plan by its id", "Ctrl+Shift+F"),
            Self::Shuffle => ("Shuffle the plans", "Ctrl+R"),
            Self::ClearFilters => ("Clear the filters of the plans", ""),
        }
    }
}

impl ViewCommand {
    fn all() -> impl Iterator<Item = Self> {
        ([Self::ZoomIn, Self::ZoomOut, Self::ActualSize, Self::Fit].into_iter())
            .chain(Tab::ALL.map(Self::Tab))
            .chain(Filter::ALL.map(Self::Filter))
            .chain([Appearance::Light, Appearance::Dark, Appearance::System].map(Self::Appearance))
            .chain([Self::Hints, Self::Commands])
    }

    fn describe(self) -> (String, String) {
        owned(match self {
            Self::Commands => ("Search the commands", "Ctrl+K"),
            Self::ZoomIn => ("Zoom in", "Ctrl++"),
            Self::ZoomOut => ("Zoom out", "Ctrl+-"),
            Self::ActualSize => ("Zoom to actual size", "Ctrl+1"),
            Self::Fit => ("Zoom to fit", "Ctrl+0"),
            Self::Tab(Tab::Plans) => ("Show the plans", "F5"),
            Self::Tab(Tab::Changes) => ("Show the changes since the last save", "Shift+F5"),
            Self::Tab(Tab::Pins) => ("Show the pinned plans", "Shift+F6"),
            Self::Tab(Tab::Overview) => ("Show the overview", "F9"),
            Self::Filter(Filter::NewlyPruned) => ("Show the newly pruned plans", ""),
            Self::Filter(Filter::NewlyKept) => ("Show the newly kept plans", ""),
            Self::Tab(Tab::Space) => ("Show the space", "F6"),
            Self::Tab(Tab::Prolog) => ("Show the Prolog", "F7"),
            Self::Tab(Tab::Text) => ("Show the text", "F8"),
            Self::Filter(Filter::ByThis) => ("Show the plans of this rule", ""),
            Self::Filter(Filter::OnlyByThis) => ("Show the plans that only this rule prunes", ""),
            Self::Filter(Filter::Kept) => ("Show the kept plans", ""),
            Self::Filter(Filter::All) => ("Show all plans", ""),
            Self::Appearance(Appearance::Light) => ("Light theme", ""),
            Self::Appearance(Appearance::Dark) => ("Dark theme", ""),
            Self::Appearance(Appearance::System) => ("The system's theme", ""),
            Self::Hints => ("Show the first hints", "F1"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_each_shortcut() {
        let manual = include_str!("../../docs/editor.md");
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
