//! This module has the menus that every workspace has, and the means to build others.

use std::path::Path;

use super::Workspace;
use crate::base::disk;
use crate::editor::action::Action;
use crate::editor::command::{Command, FileCommand, Output, ViewCommand};
use crate::editor::dialog::{Item, Menu};
use crate::editor::store::{Appearance, Settings};
use crate::picture::Point;

pub fn commands(workspace: &dyn Workspace, settings: &Settings) -> Menu {
    let commands =
        Command::all().filter(|command| *command != Command::View(ViewCommand::Commands));
    let recent = recent(workspace, settings)
        .into_iter()
        .map(|item| Item { label: format!("Open {}", item.label), ..item });
    Menu::searchable(items(workspace, commands).chain(recent).collect(), "Search the commands")
}

pub fn file(workspace: &dyn Workspace, settings: &Settings, at: Option<Point>) -> Menu {
    use FileCommand::{
        ChooseHost, Compare, Export, New, NewForRooms, Open, OpenExample, OpenPlans, Quit, Recover,
        Save, SaveAs, Verify,
    };
    let of_files = |commands: &[FileCommand]| {
        items(workspace, commands.iter().copied().map(Command::File)).collect()
    };
    let themes =
        [Appearance::Light, Appearance::Dark, Appearance::System].map(ViewCommand::Appearance);
    let groups = [
        of_files(&[
            New,
            FileCommand::NewForFloors,
            NewForRooms,
            Open,
            OpenExample,
            FileCommand::OpenFloorsExample,
        ]),
        recent(workspace, settings),
        of_files(&[Save, SaveAs]),
        of_files(&[Export, Verify, Compare, ChooseHost]),
        of_files(
            &[
                Output::Report,
                Output::Failures,
                Output::Rule,
                Output::Plan,
                Output::Kept,
                Output::House,
            ]
            .map(FileCommand::Publish),
        ),
        of_files(&[OpenPlans, Recover]),
        items(workspace, themes.into_iter().chain([ViewCommand::Hints]).map(Command::View))
            .collect(),
        items(workspace, [Command::View(ViewCommand::Workspace)]).collect(),
        of_files(&[Quit]),
    ];
    Menu::new(grouped(groups), at)
}

/// Makes an item of each command that the workspace offers.
pub fn items(
    workspace: &dyn Workspace,
    commands: impl IntoIterator<Item = Command>,
) -> impl Iterator<Item = Item> {
    commands.into_iter().filter(|&command| workspace.offers(command)).map(|command| {
        let action = workspace.can(command).then_some(Action::Run(command));
        Item::new(workspace.name_of(command), command.shortcut(), action)
    })
}

fn recent(workspace: &dyn Workspace, settings: &Settings) -> Vec<Item> {
    let others =
        settings.recent.iter().filter(|path| Some(path.as_path()) != workspace.summary().path);
    let item = |path: &Path| {
        let name = path.file_name().unwrap_or_default().display().to_string();
        let folder = disk::folder_of(path).display().to_string();
        Item::new(name, folder, Some(Action::OpenFile(path.to_owned())))
    };
    others.map(|path| item(path)).collect()
}

/// Puts a line between each group and the next.
pub fn grouped(groups: impl IntoIterator<Item = Vec<Item>>) -> Vec<Item> {
    let marked = |group: Vec<Item>| {
        group.into_iter().enumerate().map(|(index, item)| Item { starts_group: index == 0, ..item })
    };
    groups.into_iter().flat_map(marked).collect()
}
