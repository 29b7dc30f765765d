//! A workspace is everything in the window for one kind of document: its session, its panes, and
//! the meaning of the commands.

pub mod buildings;
pub mod menus;
pub mod rules;

use super::action::Action;
use super::command::Command;
use super::document::Summary;
use super::store::Settings;

/// This is what the app needs of the workspace in sight, for its title, its menus and its keys.
pub trait Workspace {
    fn summary(&self) -> Summary<'_>;

    /// Returns what follows the file's name in the window's title.
    fn status(&self) -> String;

    /// Returns whether the command has a meaning here, and so is listed.
    fn offers(&self, command: Command) -> bool;

    /// Returns whether a command that is offered can be carried out now.
    fn can(&self, command: Command) -> bool;

    fn name_of(&self, command: Command) -> String {
        command.name()
    }

    /// Carries an action out, or passes it on to the app as an effect.
    fn act(&mut self, action: Action, settings: &Settings);

    /// Gives up any drag, since a dialog is about to take the mouse.
    fn interrupt(&mut self);
}
