//! This module lists what a pane can ask of the rest of the window.
//!
//! Nothing here knows of a pane or a dialog, so all of them can use it.

use std::path::PathBuf;
use std::sync::Arc;

use super::command::{
    BlockCommand, Command, FileCommand, Filter, PlanCommand, RuleCommand, Tab, ViewCommand,
};
use super::document::{Change, Entry};
use super::widget::Input;
use crate::picture::Point;
use crate::plan::{Plan, Unit};
use crate::review::Order;
use crate::rule::edit::{Edit, Placement, Selection};
use crate::space::Origin;

/// An action goes to the workspace in sight, which passes on to the app those that are not its own.
#[derive(Clone)]
pub enum Action {
    Run(Command),
    Change(Change),
    Type(Entry, String),
    SelectRule(usize),
    Select(Selection),
    UsePlans(Origin),
    /// Asks whether the numbers are to be converted too.
    ChooseUnit(Unit),
    /// Opens a plan, or closes the one that is open.
    OpenPlan(Option<Arc<Plan>>),
    /// Shows the house of a plan.
    OpenHouse(Arc<Plan>),
    FindPlan(String),
    ShowTab(Tab),
    SetGallery(GallerySetting),
    /// Opens a menu, at a point or in the middle of the window.
    OpenMenu(Topic, Option<Point>),
    /// Opens rules or buildings, each in their own workspace.
    OpenFile(PathBuf),
    EditConstraints,
    Copy(Arc<str>),
    Drag(Divider, Input),
    Focus(&'static str),
    FocusNext,
    FocusPrevious,
    Escape,
    /// What was typed before this can no longer be taken back by Escape.
    EndGesture,
    Several(Vec<Action>),
}

/// A topic says what a menu is about.
#[derive(Debug, Clone)]
pub enum Topic {
    File,
    Rule,
    Block,
    Plan,
    Kind,
    Group,
    /// This is what a preference is given for.
    Per,
    Wrapper,
    Form,
    Use(UseFor),
    /// The gallery's filters and order.
    Label,
    Trays,
    Order,
}

/// This says what happens to the `use` block once its rule is chosen.
#[derive(Debug, Clone)]
pub enum UseFor {
    Add,
    Drop(Placement),
    Replace,
}

/// A gallery setting changes which plans are listed, or their order.
#[derive(Clone)]
pub enum GallerySetting {
    Filter(Filter),
    Label(Option<String>),
    Trays(Option<usize>),
    Area(usize, String),
    Order(Order),
    Shuffle,
    Varied(bool),
    /// Whether kept plans are shown as their houses.
    Houses(bool),
    BestCount(usize),
    Like(Arc<Plan>),
    ShowFilters(bool),
    Sought(String),
    Clear,
}

/// A divider is a line between two panes, which can be dragged. It is named for the pane that it sizes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Divider {
    Rules,
    Inspector,
    Plans,
    Buildings,
    Sketch,
    Grammar,
}

impl Action {
    pub const NOTHING: Self = Self::Several(Vec::new());

    /// Returns whether a field that was being typed into should show what is stored again.
    pub fn ends_typing(&self) -> bool {
        let is_edit =
            matches!(self, Self::Run(_) | Self::Change(_) | Self::SelectRule(_) | Self::Select(_));
        is_edit
            || matches!(self, Self::Focus(_) | Self::FocusNext | Self::FocusPrevious | Self::Escape)
    }
}

/// Lets a command or a change stand wherever an action is wanted.
macro_rules! action_from {
    ($($source:ty => $wrap:expr),* $(,)?) => {
        $(impl From<$source> for Action {
            fn from(source: $source) -> Self {
                $wrap(source)
            }
        })*
    };
}

action_from! {
    Command => Self::Run,
    FileCommand => |command| Self::Run(Command::File(command)),
    RuleCommand => |command| Self::Run(Command::Rule(command)),
    BlockCommand => |command| Self::Run(Command::Block(command)),
    ViewCommand => |command| Self::Run(Command::View(command)),
    PlanCommand => |command| Self::Run(Command::Plan(command)),
    Change => Self::Change,
    Edit => |edit| Self::Change(Change::Blocks(edit)),
    GallerySetting => Self::SetGallery,
}
