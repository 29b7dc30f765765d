//! This module carries out the commands on rules, blocks and the view.

use iced::clipboard;

use super::{Event, RulesWorkspace};
use crate::editor::action::{Action, GallerySetting, Topic, UseFor};
use crate::editor::command::{
    BlockCommand, Command, PlanCommand, Reach, RuleCommand, Tab, ViewCommand,
};
use crate::editor::common::Sizes;
use crate::editor::dialog::Notice;
use crate::editor::document::Change;
use crate::editor::id;
use crate::editor::pane::inspector;
use crate::editor::piece::Piece;
use crate::editor::store::Settings;
use crate::picture::point;
use crate::plan::Item;
use crate::rule::edit::{Edit, Selection, below};
use crate::rule::{self, Block, Clipping, Form, Pattern, Step};

impl RulesWorkspace {
    pub(super) fn is_possible(&self, command: Command) -> bool {
        let form = self.session.document.block().map(|block| &block.form);
        let any_holder = |command: fn(Piece) -> BlockCommand| {
            self.holders().any(|piece| self.is_possible(Command::Block(command(piece))))
        };
        match command {
            _ if self.obstacle_to(command).is_some() => false,
            _ if let Some(change) = self.change_for(command) => {
                self.session.document.allows(&change)
            }
            Command::Undo => {
                self.session.document.can_undo()
                    || self.panes.tab == Tab::Draw
                        && self.panes.drawn_plan.can_undo(self.session.document.file())
            }
            Command::Redo => {
                self.session.document.can_redo()
                    || self.panes.tab == Tab::Draw && self.panes.drawn_plan.can_redo()
            }
            Command::Rule(RuleCommand::RenameGroup) => {
                self.session.document.rule().is_some_and(|rule| rule.group.is_some())
            }
            Command::Plan(PlanCommand::Compare) => self.plan_in_hand().is_some(),
            Command::Plan(
                PlanCommand::Like | PlanCommand::Change | PlanCommand::Mend | PlanCommand::House,
            ) => self.plan_in_hand().is_some_and(|plan| plan.rooms.is_none()),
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

    /// Returns why a command has no meaning at the step that is in sight, if so.
    fn obstacle_to(&self, command: Command) -> Option<&'static str> {
        use PlanCommand::{Change, Compare, House, Like, Mend, Pin};
        let is_later = self.session.document.step() != Step::Plans;
        match command {
            Command::View(ViewCommand::Step(_) | ViewCommand::Houses)
                if !self.session.document.whole().leads_to_houses() =>
            {
                Some("Houses are made from plans of trays, and these rules are about rooms.")
            }
            Command::Rule(_) | Command::Block(_) | Command::Plan(_) | Command::Paste
                if self.panes.shows_houses =>
            {
                Some("That is for the rules. Choose their step in the bar above.")
            }
            Command::Plan(Pin(_) | Like | Compare | Change | Mend | House) if is_later => {
                Some("That is for plans. Choose Plans in the bar above.")
            }
            _ => None,
        }
    }

    /// The blocks of this file that can hold others.
    pub(super) fn holders(&self) -> impl Iterator<Item = Piece> + use<> {
        Piece::offered(self.session.document.file().item()).filter(Piece::is_holder)
    }

    /// The change that a command stands for now, if it stands for one.
    fn change_for(&self, command: Command) -> Option<Change> {
        let (position, form) = (
            self.session.document.position(),
            self.session.document.block().map(|block| &block.form),
        );
        let block_for = |piece| self.session.document.block_for(piece);
        let edit = match command {
            Command::Rule(RuleCommand::New) => return Some(Change::empty_rule()),
            Command::Rule(RuleCommand::FromExample) => {
                return self.panes.rule_from_example(self.scene());
            }
            Command::Rule(RuleCommand::Switch) => return Some(Change::Switch(position)),
            Command::Rule(RuleCommand::SwitchGroup) => return Some(Change::SwitchGroup(position)),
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
            Command::Block(BlockCommand::Add(piece)) if piece.is_relation() => {
                Edit::Claim(block_for(piece))
            }
            Command::Block(BlockCommand::Add(Piece::Distance))
                if form == Some(&Form::Hole) && self.session.document.file().has_floors() =>
            {
                Edit::Paste(vec![block_for(Piece::Distance)])
            }
            // Anywhere else it goes around the selection, and so measures that.
            Command::Block(BlockCommand::Add(piece))
                if piece.is_ready_made() && form.is_none_or(|form| *form == Form::Hole) =>
            {
                Edit::Paste(vec![block_for(piece)])
            }
            Command::Block(BlockCommand::Add(piece)) if piece.is_ready_made() => {
                Edit::Wrap(block_for(piece).form)
            }
            Command::Block(BlockCommand::Add(piece)) if piece != Piece::Use => {
                Edit::Add(block_for(piece).form)
            }
            Command::Block(BlockCommand::Wrap(piece)) => Edit::Wrap(block_for(piece).form),
            Command::Block(BlockCommand::Become(piece)) if Piece::of(form?) != Some(piece) => {
                let (old, new) = (form?, block_for(piece).form);
                // A number of trays would make no sense as feet or as a percentage.
                let kept = old.condition().filter(|_| old.quantity().or(new.quantity()).is_none());
                Edit::Become(kept.map_or(new.clone(), |kept| new.with_condition(kept.clone())))
            }
            Command::Block(BlockCommand::Step(field)) => {
                let Form::Item(pattern @ Pattern { item: Item::Tray, .. }) = form? else {
                    return None;
                };
                Edit::Become(Form::Item(inspector::stepped(
                    pattern,
                    field,
                    &self.session.document.file().space(),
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

    pub(super) fn perform(&mut self, command: Command, settings: &Settings) {
        if let Some(obstacle) = self.obstacle_to(command) {
            // The arrow keys are commands on blocks, and a stray one needs no notice.
            return (!matches!(command, Command::Block(_)))
                .then_some(obstacle)
                .into_iter()
                .for_each(|obstacle| self.effects.refuse(obstacle));
        }
        if self.panes.tab == Tab::Draw
            && !self.panes.shows_houses
            && self.panes.drawn_plan.perform(command, self.session.document.file())
        {
            return;
        }
        if matches!(
            command,
            Command::Block(_) | Command::Paste | Command::Rule(RuleCommand::ChooseKind)
        ) {
            self.show_drawing();
        }
        if let Some(change) = self.change_for(command) {
            let clipping = self.clipping_for(command);
            if self.change(&change) {
                self.after_change(command, clipping);
            }
            return;
        }
        match command {
            Command::File(command) => self.perform_on_file(command),
            Command::Rule(command) => self.perform_on_rule(command, settings),
            Command::Block(command) => self.perform_on_block(command),
            Command::Plan(command) => self.perform_on_plan(command, settings),
            Command::View(command) => self.perform_on_view(command, settings),
            Command::Paste => self.effects.start(clipboard::read().map(Event::Pasted)),
            Command::Undo | Command::Redo => drop(self.session.perform(command)),
        }
    }

    fn after_change(&mut self, command: Command, clipping: Option<Clipping>) {
        match command {
            Command::Rule(RuleCommand::New) => {
                self.panes.gallery.start_over();
                self.focus(id::NAME)
            }
            Command::Block(BlockCommand::Extract) => self.focus(id::NAME),
            Command::Rule(RuleCommand::FromExample) => {
                self.panes.gallery.start_over();
                self.show_tab(Tab::Plans);
                self.session.document.select(vec![0].into());
                self.effects.notify(Notice::done(
                    "Now loosen it: set to “any” whatever does not matter, and watch the count.",
                ));
                self.focus(id::DRAWING)
            }
            Command::Block(BlockCommand::Add(piece)) if piece.is_relation() => {
                let source = below(&self.session.document.selection().path, 0);
                self.session.document.select(source.into())
            }
            Command::Block(BlockCommand::Add(piece)) if piece.is_ready_made() => {
                self.focus(id::THRESHOLD)
            }
            Command::Plan(_) => self.panes.gallery.unpick(),
            _ if let Some(clipping) = clipping => {
                self.effects.start(clipboard::write(clipping.to_string()))
            }
            _ => {}
        }
    }

    fn clipping_for(&self, command: Command) -> Option<Clipping> {
        let (file, rule) = (self.session.document.file(), self.session.document.rule()?);
        match command {
            Command::Rule(RuleCommand::Cut | RuleCommand::Copy) => {
                Some(Clipping::of_rule(file, self.session.document.position()))
            }
            Command::Block(BlockCommand::Cut | BlockCommand::Copy) => Some(Clipping::of_blocks(
                file,
                self.session.document.selection().blocks(&rule.block),
            )),
            _ => None,
        }
    }

    fn copy(&mut self, command: Command) {
        if let Some(clipping) = self.clipping_for(command) {
            self.effects.pass(Action::Copy(clipping.to_string().into()));
        }
    }

    pub(super) fn paste(&mut self, text: &str) {
        match rule::parse_clipping(text, self.session.document.file().trays) {
            Ok(clipping) if clipping == Clipping::default() => self.effects.notify(
                Notice::refusal("There is nothing to paste. Copy a block or a rule first."),
            ),
            Ok(clipping) => drop(self.change(&Change::Paste(clipping))),
            Err(error) => self
                .effects
                .notify(Notice::refusal(format!("That is not blocks or rules. {}", error.brief()))),
        }
    }

    fn perform_on_rule(&mut self, command: RuleCommand, settings: &Settings) {
        let position = self.session.document.position();
        match command {
            RuleCommand::Rename => self.focus(id::NAME),
            RuleCommand::Note => self.focus(id::NOTE),
            RuleCommand::RenameGroup => self.focus(id::GROUP),
            RuleCommand::ChooseGroup => self.open_menu(Topic::Group, None),
            RuleCommand::Find => self.focus(id::SEARCH),
            RuleCommand::Copy => self.copy(Command::Rule(command)),
            RuleCommand::ChooseKind => {
                let sizes = Sizes::new(settings);
                self.open_menu(Topic::Kind, Some(point(sizes.left + 120.0, Sizes::TOP_BAR + 44.0)));
            }
            RuleCommand::Previous => self.session.document.select_rule(position.saturating_sub(1)),
            RuleCommand::Next => self.session.document.select_rule(position + 1),
            RuleCommand::FromExample => {
                self.effects.notify(Notice::refusal(self.session.document.file().item().worded(
                    "First pick some {item}s in a plan: click them, or use the arrow keys and Space.",
                )));
                self.perform_on_view(ViewCommand::Tab(Tab::Plans), settings);
            }
            _ => {}
        }
    }

    fn perform_on_block(&mut self, command: BlockCommand) {
        let at = Some(self.panes.drawing.menu_point());
        match (command, self.session.document.block().map(|block| &block.form)) {
            (BlockCommand::Add(_), _) => self.open_menu(Topic::Use(UseFor::Add), None),
            (BlockCommand::Menu, _) => self.open_menu(Topic::Block, at),
            (BlockCommand::ChooseWrapper, _) => self.open_menu(Topic::Wrapper, at),
            (BlockCommand::ChooseForm, _) => self.open_menu(Topic::Form, at),
            (BlockCommand::Copy, _) => self.copy(Command::Block(command)),
            (BlockCommand::Inspect, Some(Form::Hole) | None) => {
                self.open_menu(Topic::Block, at);
            }
            (BlockCommand::Inspect, _) => self.focus(id::INSPECTOR),
            (BlockCommand::GoToUsed, Some(Form::Use(name))) => {
                self.session.document.select_rule(
                    self.session
                        .document
                        .file()
                        .position(name)
                        .unwrap_or(self.session.document.position()),
                );
            }
            (BlockCommand::Fold, _) => {
                let (panes, scene) = self.panes_and_scene();
                panes.drawing.toggle_fold(scene);
            }
            (BlockCommand::Select(reach), _) => {
                let reached =
                    self.session.document.rule().and_then(|rule| self.reached(&rule.block, reach));
                reached.into_iter().for_each(|selection| self.session.document.select(selection));
            }
            (BlockCommand::Step(_), _) => {
                self.effects.notify(Notice::refusal("That key changes a tray. Select one first."))
            }
            _ => {}
        }
    }

    /// Left and right go in the order of reading, and pass over what is folded away.
    fn reached(&self, root: &Block, reach: Reach) -> Option<Selection> {
        let selection = self.session.document.selection();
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

    pub(super) fn perform_on_view(&mut self, command: ViewCommand, settings: &Settings) {
        match command {
            _ if command.zoom(&mut self.panes.drawing.camera) => {}
            ViewCommand::Tab(tab) => {
                self.show_tab(tab);
                self.focus(id::TAB);
            }
            ViewCommand::Step(step) => {
                self.show_step(step);
                self.focus(id::DRAWING);
            }
            ViewCommand::Houses => self.show_houses(),
            ViewCommand::Filter(filter) => {
                self.show_tab(filter.tab());
                self.panes.gallery.tools.set(GallerySetting::Filter(filter));
            }
            ViewCommand::Enlarge => {
                self.panes.is_enlarged = !(self.panes.is_enlarged && self.panes.tab.has_gallery());
                self.show_gallery();
                self.focus(id::TAB);
            }
            ViewCommand::Legend => {
                self.panes.shows_legend =
                    Some(!self.panes.is_legend_shown(self.scene(), Sizes::new(settings)))
            }
            _ => self.effects.pass(command),
        }
    }
}
