//! Everything that can happen in the window.

use std::sync::Arc;

use iced::{Size, theme, window};

use super::app::files;
use super::command::{BlockCommand, Command, FileCommand, PlanCommand, RuleCommand, ViewCommand};
use super::dialog::{self, Topic};
use super::document::{Change, Entry};
use super::evaluation;
use super::pane;
use super::widget::Input;
use crate::picture::Point;
use crate::plan::Plan;
use crate::rule::edit::{Edit, Selection};
use crate::space::Origin;

#[derive(Clone)]
pub enum Message {
    Command(Command),
    Change(Change),
    Typed(Entry, String),
    SelectRule(usize),
    Select(Selection),
    UsePlans(Origin),
    /// Opens a plan, or closes the one that is open.
    Open(Option<Arc<Plan>>),
    Find(String),
    Tab(pane::Tab),
    Refusal(String),
    Copy(Arc<str>),
    Pasted(Option<String>),

    Pane(pane::Event),
    Divider(pane::Divider, Input),
    /// Opens a menu, at a point or in the middle of the window.
    Menu(Topic, Option<Point>),
    Dialog(dialog::Event),
    /// Closes the dialog, and then does what was chosen in it.
    Answer(Box<Message>),
    Hint(Option<usize>),
    /// Removes the notice with this number.
    Dismiss(u64),

    Focus(&'static str),
    FocusNext,
    FocusPrevious,
    Escape,

    Evaluation(evaluation::Event),
    Files(files::Event),
    Survey(super::survey::Event),
    SurveyFiles(super::app::survey::Event),
    Resized(Size),
    Rescaled,
    Monitor(window::Id, Option<Size>),
    SystemTheme(theme::Mode),
    Several(Vec<Message>),
}

impl Message {
    pub const NOTHING: Self = Self::Several(Vec::new());

    pub fn answer(message: impl Into<Self>) -> Self {
        Self::Answer(Box::new(message.into()))
    }

    /// Whether a field that was being typed into should show what is stored again.
    pub fn ends_typing(&self) -> bool {
        let is_edit = matches!(
            self,
            Self::Command(_) | Self::Change(_) | Self::SelectRule(_) | Self::Select(_)
        );
        is_edit
            || matches!(self, Self::Focus(_) | Self::FocusNext | Self::FocusPrevious | Self::Escape)
    }
}

/// Lets a part's own event stand wherever a message is wanted.
macro_rules! message_from {
    ($($source:ty => $wrap:expr),* $(,)?) => {
        $(impl From<$source> for Message {
            fn from(source: $source) -> Self {
                $wrap(source)
            }
        })*
    };
}

message_from! {
    Command => Self::Command,
    FileCommand => |command| Self::Command(Command::File(command)),
    RuleCommand => |command| Self::Command(Command::Rule(command)),
    BlockCommand => |command| Self::Command(Command::Block(command)),
    ViewCommand => |command| Self::Command(Command::View(command)),
    PlanCommand => |command| Self::Command(Command::Plan(command)),
    Change => Self::Change,
    Edit => |edit| Self::Change(Change::Blocks(edit)),
    evaluation::Event => Self::Evaluation,
    files::Event => Self::Files,
    dialog::Event => Self::Dialog,
    pane::Event => Self::Pane,
}
