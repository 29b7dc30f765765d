//! This module lists the commands on the selected blocks.

use super::owned;
use crate::editor::piece::Piece;
use crate::plan::{Field, Measure, TRAYS};

/// A block command acts on the selected blocks.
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

/// This says where the selection goes.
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

impl BlockCommand {
    pub(super) fn all() -> impl Iterator<Item = Self> {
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
            .chain([Self::Step(Field::Measure(Measure::WIDTH))])
            .chain(TRAYS.features().map(|feature| Self::Step(Field::Feature(feature))))
            .chain(
                [Previous, Next, Around, Inside, AlsoPrevious, AlsoNext, Everything]
                    .map(Self::Select),
            )
    }

    pub(super) fn describe(self) -> (String, String) {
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
                let title = field.title();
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
