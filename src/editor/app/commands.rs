//! Carries out commands.

use iced::{Task, clipboard};

use super::{Editor, focus};
use crate::editor::command::{BlockCommand, Command, PlanCommand, Reach, RuleCommand, ViewCommand};
use crate::editor::dialog::{Notice, Topic, UseFor};
use crate::editor::document::Change;
use crate::editor::message::Message;
use crate::editor::pane::{GallerySetting, Sizes, Tab, id, inspector};
use crate::editor::piece::Piece;
use crate::picture::point;
use crate::plan::Item;
use crate::rule::edit::{Edit, Selection, below};
use crate::rule::{self, Block, Clipping, Form, Pattern};

impl Editor {
    /// Whether a menu offers the command.
    pub(super) fn can(&self, command: Command) -> bool {
        let form = self.document.block().map(|block| &block.form);
        let any_holder = |command: fn(Piece) -> BlockCommand| {
            self.holders().any(|piece| self.can(Command::Block(command(piece))))
        };
        match command {
            _ if let Some(change) = self.change_for(command) => self.document.allows(&change),
            Command::Undo => self.document.can_undo(),
            Command::Redo => self.document.can_redo(),
            Command::Rule(RuleCommand::FromExample)
            | Command::Block(BlockCommand::Step(_) | BlockCommand::Become(_)) => false,
            Command::Block(BlockCommand::ChooseWrapper) => any_holder(BlockCommand::Wrap),
            Command::Block(BlockCommand::ChooseForm) => any_holder(BlockCommand::Become),
            Command::Block(BlockCommand::GoToUsed) => matches!(form, Some(Form::Use(_))),
            Command::Block(BlockCommand::Fold) => form.is_some_and(|form| !form.is_leaf()),
            Command::Plan(PlanCommand::Pin(_)) => false,
            Command::Plan(PlanCommand::Open) => {
                self.evaluation.plan.is_none() && self.plan_in_hand().is_some()
            }
            Command::Plan(PlanCommand::Close) => self.evaluation.plan.is_some(),
            Command::Rule(_) | Command::Block(_) => form.is_some(),
            Command::File(_) | Command::Plan(_) | Command::View(_) | Command::Paste => true,
        }
    }

    /// The blocks of this file that can hold others.
    pub(super) fn holders(&self) -> impl Iterator<Item = Piece> + use<> {
        Piece::offered(self.document.file().item()).filter(Piece::is_holder)
    }

    /// The change that a command stands for now, if it stands for one.
    fn change_for(&self, command: Command) -> Option<Change> {
        let (position, form) =
            (self.document.position(), self.document.block().map(|block| &block.form));
        let edit = match command {
            Command::Rule(RuleCommand::New) => return Some(Change::empty_rule()),
            Command::Rule(RuleCommand::FromExample) => {
                return self.panes.gallery.rule_from_example();
            }
            Command::Rule(RuleCommand::Switch) => return Some(Change::Switch(position)),
            Command::Rule(RuleCommand::Duplicate) => return Some(Change::DuplicateRule),
            Command::Rule(RuleCommand::Delete | RuleCommand::Cut) => {
                return Some(Change::RemoveRule);
            }
            Command::Rule(RuleCommand::MoveUp) => {
                return Some(Change::MoveRule(position.saturating_sub(1)));
            }
            Command::Rule(RuleCommand::MoveDown) => return Some(Change::MoveRule(position + 1)),
            Command::Plan(PlanCommand::Pin(must_be)) => {
                return Some(Change::Pin(self.plan_in_hand()?, must_be));
            }
            Command::Block(BlockCommand::Extract) => return Some(Change::Extract),
            Command::Block(BlockCommand::Add(piece)) if piece != Piece::Use => {
                Edit::Add(piece.form())
            }
            Command::Block(BlockCommand::Wrap(piece)) => Edit::Wrap(piece.form()),
            Command::Block(BlockCommand::Become(piece)) if Piece::of(form?) != Some(piece) => {
                Edit::Become(
                    form?.condition().map_or_else(
                        || piece.form(),
                        |kept| piece.form().with_condition(kept.clone()),
                    ),
                )
            }
            Command::Block(BlockCommand::Step(field)) => {
                let Form::Item(pattern @ Pattern { item: Item::Tray, .. }) = form? else {
                    return None;
                };
                Edit::Become(Form::Item(inspector::stepped(
                    pattern,
                    field,
                    &self.document.file().space(),
                )))
            }
            Command::Block(BlockCommand::Unwrap) => Edit::Unwrap,
            Command::Block(BlockCommand::Duplicate) => Edit::Duplicate,
            Command::Block(BlockCommand::Delete | BlockCommand::Cut) => Edit::Remove,
            Command::Block(BlockCommand::Earlier) => Edit::Earlier,
            Command::Block(BlockCommand::Later) => Edit::Later,
            _ => return None,
        };
        Some(Change::Blocks(edit))
    }

    pub(super) fn perform(&mut self, command: Command) -> Task<Message> {
        if let Some(task) = self.perform_in_survey(command) {
            return task;
        }
        if let Some(change) = self.change_for(command) {
            let clipping = self.clipping_for(command);
            return if self.change(&change) {
                self.after_change(command, clipping)
            } else {
                Task::none()
            };
        }
        match command {
            Command::File(command) => return self.perform_on_file(command),
            Command::Rule(command) => return self.perform_on_rule(command),
            Command::Block(command) => return self.perform_on_block(command),
            Command::Plan(command) => return self.perform_on_plan(command),
            Command::View(command) => return self.perform_on_view(command),
            Command::Paste => return clipboard::read().map(Message::Pasted),
            Command::Undo => self.document.undo(),
            Command::Redo => self.document.redo(),
        }
        self.show_any_error();
        Task::none()
    }

    fn after_change(&mut self, command: Command, clipping: Option<Clipping>) -> Task<Message> {
        match command {
            Command::Rule(RuleCommand::New | RuleCommand::Duplicate)
            | Command::Block(BlockCommand::Extract) => focus(id::NAME),
            Command::Rule(RuleCommand::FromExample) => {
                self.panes.gallery.start_over();
                self.show_tab(Tab::Plans);
                self.document.select(vec![0].into());
                self.notify(Notice::done(
                    "Now loosen it: set to “any” whatever does not matter, and watch the count.",
                ));
                focus(id::DRAWING)
            }
            Command::Plan(_) => {
                self.panes.gallery.drop_picked();
                Task::none()
            }
            _ => {
                clipping.map_or_else(Task::none, |clipping| clipboard::write(clipping.to_string()))
            }
        }
    }

    fn clipping_for(&self, command: Command) -> Option<Clipping> {
        let (file, rule) = (self.document.file(), self.document.rule()?);
        match command {
            Command::Rule(RuleCommand::Cut | RuleCommand::Copy) => {
                Some(Clipping::of_rule(file, self.document.position()))
            }
            Command::Block(BlockCommand::Cut | BlockCommand::Copy) => {
                Some(Clipping::of_blocks(file, self.document.selection().blocks(&rule.block)))
            }
            _ => None,
        }
    }

    fn copy(&mut self, command: Command) -> Task<Message> {
        self.clipping_for(command).map_or_else(Task::none, |clipping| {
            self.handle(Message::Copy(clipping.to_string().into()))
        })
    }

    pub(super) fn paste(&mut self, text: &str) {
        match rule::parse_clipping(text) {
            Ok(clipping) if clipping == Clipping::default() => self.notify(Notice::refusal(
                "There is nothing to paste. Copy a block or a rule first.",
            )),
            Ok(clipping) => drop(self.change(&Change::Paste(clipping))),
            Err(error) => self
                .notify(Notice::refusal(format!("That is not blocks or rules. {}", error.brief()))),
        }
    }

    fn perform_on_rule(&mut self, command: RuleCommand) -> Task<Message> {
        let position = self.document.position();
        match command {
            RuleCommand::Rename => return focus(id::NAME),
            RuleCommand::Note => return focus(id::NOTE),
            RuleCommand::Find => return focus(id::SEARCH),
            RuleCommand::Copy => return self.copy(Command::Rule(command)),
            RuleCommand::ChooseKind => {
                let sizes = Sizes::new(&self.settings);
                return self.open_menu(
                    Topic::Kind,
                    Some(point(sizes.left + 120.0, Sizes::TOP_BAR + 44.0)),
                );
            }
            RuleCommand::Previous => self.document.select_rule(position.saturating_sub(1)),
            RuleCommand::Next => self.document.select_rule(position + 1),
            RuleCommand::FromExample => {
                self.notify(Notice::refusal(self.document.file().item().reworded(
                    "First pick some trays in a plan: click them, or use the arrow keys and Space.",
                )));
                return self.perform_on_view(ViewCommand::Tab(Tab::Plans));
            }
            _ => {}
        }
        Task::none()
    }

    fn perform_on_block(&mut self, command: BlockCommand) -> Task<Message> {
        let at = Some(self.panes.drawing.menu_point());
        match (command, self.document.block().map(|block| &block.form)) {
            (BlockCommand::Add(_), _) => return self.open_menu(Topic::Use(UseFor::Add), None),
            (BlockCommand::Menu, _) => return self.open_menu(Topic::Block, at),
            (BlockCommand::ChooseWrapper, _) => return self.open_menu(Topic::Wrapper, at),
            (BlockCommand::ChooseForm, _) => return self.open_menu(Topic::Form, at),
            (BlockCommand::Copy, _) => return self.copy(Command::Block(command)),
            (BlockCommand::Inspect, Some(Form::Hole) | None) => {
                return self.open_menu(Topic::Block, at);
            }
            (BlockCommand::Inspect, _) => return focus(id::INSPECTOR),
            (BlockCommand::GoToUsed, Some(Form::Use(name))) => {
                self.document.select_rule(
                    self.document.file().position(name).unwrap_or(self.document.position()),
                );
            }
            (BlockCommand::Fold, _) => {
                let (panes, scene) = self.panes_and_scene();
                panes.drawing.toggle_fold(scene);
            }
            (BlockCommand::Select(reach), _) => {
                let reached =
                    self.document.rule().and_then(|rule| self.reached(&rule.block, reach));
                reached.into_iter().for_each(|selection| self.document.select(selection));
            }
            (BlockCommand::Step(_), _) => {
                self.notify(Notice::refusal("That key changes a tray. Select one first."))
            }
            _ => {}
        }
        Task::none()
    }

    /// Left and right go in the order of reading, and pass over what is folded away.
    fn reached(&self, root: &Block, reach: Reach) -> Option<Selection> {
        let selection = self.document.selection();
        let path = &selection.path;
        let in_sight = || {
            root.paths().into_iter().filter(|path| {
                !(0..path.len()).any(|depth| self.panes.drawing.is_folded(&path[..depth]))
            })
        };
        let also = |step: isize| {
            let (position, list) = path.split_last()?;
            let other = Some(below(list, position.checked_add_signed(step)?))
                .filter(|other| root.get(other).is_some())?;
            Some(selection.extended(root, &other))
        };
        match reach {
            Reach::Previous => in_sight().rfind(|other| other < path).map(Selection::from),
            Reach::Next => in_sight().find(|other| other > path).map(Selection::from),
            Reach::Around => Some(path.split_last()?.1.to_vec().into()),
            Reach::Inside => Some(below(path, 0).into()),
            Reach::AlsoPrevious => also(-1),
            Reach::AlsoNext => also(1),
            Reach::Everything => Some(Selection::default()),
        }
    }

    fn perform_on_view(&mut self, command: ViewCommand) -> Task<Message> {
        let camera = &mut self.panes.drawing.camera;
        match command {
            ViewCommand::Commands => return self.open_menu(Topic::Commands, None),
            ViewCommand::ZoomIn => camera.zoom_by(1.0),
            ViewCommand::ZoomOut => camera.zoom_by(-1.0),
            ViewCommand::ActualSize => camera.actual_size(),
            ViewCommand::Fit => camera.fit(),
            ViewCommand::Tab(tab) => {
                self.show_tab(tab);
                return focus(id::TAB);
            }
            ViewCommand::Filter(filter) => {
                self.show_tab(filter.tab());
                self.panes.gallery.tools.set(GallerySetting::Filter(filter));
            }
            ViewCommand::Appearance(appearance) => self.settings.appearance = appearance,
            ViewCommand::Workspace => return self.switch_workspace(),
            ViewCommand::Hints => self.hint = Some(0),
        }
        Task::none()
    }
}
