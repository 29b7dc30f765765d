//! This module has the menus about rules, blocks and plans.

use super::RulesWorkspace;
use crate::base::words;
use crate::editor::action::{Action, GallerySetting, Topic, UseFor};
use crate::editor::command::{BlockCommand, Command, PlanCommand, RuleCommand};
use crate::editor::dialog::{Item, Menu, Notice};
use crate::editor::document::Change;
use crate::editor::effect::Effect;
use crate::editor::pane::{order_words, per_words};
use crate::editor::piece::Piece;
use crate::editor::workspace::menus::{grouped, items};
use crate::picture::Point;
use crate::plan::Quantity;
use crate::review::Order;
use crate::rule::edit::{Edit, MovingBlocks};
use crate::rule::{Block, Fate, Form, Kind, Weight};

impl RulesWorkspace {
    pub(super) fn open_menu(&mut self, topic: Topic, at: Option<Point>) {
        let holders = Vec::from_iter(self.holders());
        let holders = |command: fn(Piece) -> BlockCommand| {
            holders.iter().map(move |&piece| Command::Block(command(piece)))
        };
        let menu = match topic {
            Topic::File => return self.effects.pass(Action::OpenMenu(topic, at)),
            Topic::Use(purpose) => match self.usable_rules(&purpose) {
                items if items.is_empty() => {
                    self.effects.notify(Notice::refusal("There is no other rule to use here. To make one, select a block and choose “Make a named part”."));
                    return;
                }
                items => Menu::searchable(items, "Which rule?"),
            },
            Topic::Rule => Menu::new(self.rule_items(), at),
            Topic::Block => Menu::new(self.block_items(), at),
            Topic::Plan => Menu::new(self.plan_items(), at),
            Topic::Label => Menu::of_any_length(self.label_items(), at, "Which rule?"),
            Topic::Trays => Menu::of_any_length(self.length_items(), at, "How many?"),
            Topic::Order => {
                let item = |order: Order| {
                    Item::new(
                        order_words(order).to_owned(),
                        String::new(),
                        Some(GallerySetting::Order(order).into()),
                    )
                };
                Menu::new(
                    [
                        Order::HighestScore,
                        Order::AsListed,
                        Order::Smallest,
                        Order::Largest,
                        Order::Shortest,
                        Order::Longest,
                    ]
                    .into_iter()
                    .filter(|&order| {
                        order != Order::HighestScore
                            || self.session.document.file().has_preferences()
                    })
                    .map(item)
                    .collect(),
                    at,
                )
            }
            Topic::Kind => Menu::new(Kind::ALL.map(kind_item).into(), at),
            Topic::Group => Menu::of_any_length(self.group_items(), at, "Which group?"),
            Topic::Per => Menu::of_any_length(self.per_items(), at, "For what?"),
            Topic::Wrapper => Menu::new(self.items(holders(BlockCommand::Wrap)).collect(), at),
            Topic::Form => Menu::new(self.items(holders(BlockCommand::Become)).collect(), at),
        };
        self.effects.push(Effect::OpenMenu(menu));
    }

    fn items(&self, commands: impl IntoIterator<Item = Command>) -> impl Iterator<Item = Item> {
        items(self, commands)
    }

    fn rule_items(&self) -> Vec<Item> {
        use RuleCommand::{
            ChooseGroup, ChooseKind, Copy, Cut, Delete, Duplicate, MoveDown, MoveUp, New, Note,
            Rename, RenameGroup, Switch, SwitchGroup,
        };
        // Deleting is always offered, since its refusal says who uses the rule.
        let delete = Item::new(
            Command::Rule(Delete).name(),
            String::new(),
            self.session.document.rule().map(|_| Delete.into()),
        );
        grouped([
            self.items([Rename, Note, ChooseKind, Switch].map(Command::Rule)).collect(),
            self.items([ChooseGroup, RenameGroup, SwitchGroup].map(Command::Rule))
                .filter(|item| item.action.is_some())
                .collect(),
            self.items([
                Command::Rule(Cut),
                Command::Rule(Copy),
                Command::Paste,
                Command::Rule(Duplicate),
            ])
            .chain([delete])
            .collect(),
            self.items([MoveUp, MoveDown, New].map(Command::Rule)).collect(),
        ])
    }

    fn group_items(&self) -> Vec<Item> {
        let (file, own) = (
            self.session.document.file(),
            self.session.document.rule().and_then(|rule| rule.group.as_deref()),
        );
        let item =
            |words: &str, action: Action| Item::new(words.to_owned(), String::new(), Some(action));
        let others = file.groups().map(|(name, _)| name).filter(|&name| Some(name) != own);
        let new = vec![
            Change::Group(Some(file.free_group_name())).into(),
            RuleCommand::RenameGroup.into(),
        ];
        grouped([
            others.map(|name| item(name, Change::Group(Some(name.to_owned())).into())).collect(),
            [item("A new group", Action::Several(new))]
                .into_iter()
                .chain(own.map(|_| item("No group", Change::Group(None).into())))
                .collect(),
        ])
    }

    fn block_items(&self) -> Vec<Item> {
        use BlockCommand::{
            Add, ChooseForm, ChooseWrapper, Copy, Cut, Delete, Duplicate, Earlier, Extract, Fold,
            GoToUsed, Later, Unwrap,
        };
        let of_blocks = |commands: &[BlockCommand]| -> Vec<Item> {
            self.items(commands.iter().copied().map(Command::Block)).collect()
        };
        let possible = |commands: &[BlockCommand]| {
            of_blocks(commands).into_iter().filter(|item| item.action.is_some()).collect()
        };
        if self.session.document.block().is_none_or(Block::is_hole)
            && !self.session.document.selection().is_several()
        {
            return grouped([
                of_blocks(&Vec::from_iter(
                    Piece::offered(self.session.document.file().item()).map(Add),
                )),
                self.items([Command::Paste, Command::Block(Delete)]).collect(),
            ]);
        }
        grouped([
            possible(&[GoToUsed]),
            of_blocks(&[ChooseWrapper, ChooseForm, Unwrap, Extract]),
            self.items([
                Command::Block(Cut),
                Command::Block(Copy),
                Command::Paste,
                Command::Block(Duplicate),
                Command::Block(Delete),
            ])
            .collect(),
            possible(&[Earlier, Later, Fold]),
        ])
    }

    fn plan_items(&self) -> Vec<Item> {
        let is_pinned = self
            .plan_in_hand()
            .is_some_and(|plan| self.session.document.file().pin_of(&plan).is_some());
        let pins = Fate::ALL.map(Some).into_iter().chain(is_pinned.then_some(None));
        grouped([
            self.items([Command::Plan(PlanCommand::Open), Command::Rule(RuleCommand::FromExample)])
                .collect(),
            self.items(
                [
                    PlanCommand::Like,
                    PlanCommand::Compare,
                    PlanCommand::Change,
                    PlanCommand::Mend,
                    PlanCommand::House,
                ]
                .map(Command::Plan),
            )
            .collect(),
            self.items(pins.map(|must_be| Command::Plan(PlanCommand::Pin(must_be)))).collect(),
        ])
    }

    /// Any rule can narrow the gallery. Those that are only for that come first.
    fn label_items(&self) -> Vec<Item> {
        let mut rules: Vec<_> = self.session.document.file().rules.iter().collect();
        rules.sort_by_key(|rule| rule.kind != Kind::Match);
        let item = |words: &str, kind: &str, name: Option<String>| {
            Item::new(words.to_owned(), kind.to_owned(), Some(GallerySetting::Label(name).into()))
        };
        [item("Any plan", "", None)]
            .into_iter()
            .chain(
                rules
                    .iter()
                    .map(|rule| item(&rule.name, rule.kind.word(), Some(rule.name.clone()))),
            )
            .collect()
    }

    fn per_items(&self) -> Vec<Item> {
        let document = &self.session.document;
        let (points, terms) = (
            document.rule().map(|rule| rule.weight).unwrap_or_default().points,
            document.file().terms(),
        );
        let item = |per: Option<Quantity>| {
            let change = Change::Weight(Weight { points, per });
            let effect =
                if per.is_some() { "of the {item}s that fit" } else { "if the plan matches" };
            Item::new(per_words(per), terms.item.worded(effect), Some(change.into()))
        };
        [None]
            .into_iter()
            .chain(Quantity::all(document.file().schema()).into_iter().map(Some))
            .map(item)
            .collect()
    }

    fn length_items(&self) -> Vec<Item> {
        let groups =
            self.evaluation.outcome().into_iter().flat_map(|outcome| &outcome.plans.library.groups);
        let item = |trays: Option<usize>| {
            let words = trays.map_or("Any number".to_owned(), |trays| {
                words::counted(trays, self.session.document.file().item().word())
            });
            Item::new(words, String::new(), Some(GallerySetting::Trays(trays).into()))
        };
        [None].into_iter().chain(groups.map(|group| Some(group.trays))).map(item).collect()
    }

    /// Those that do not lead back to the selected rule. Named parts come first.
    fn usable_rules(&self, purpose: &UseFor) -> Vec<Item> {
        let file = self.session.document.file();
        let needing = file
            .uses()
            .needing(self.session.document.rule().map(|_| self.session.document.position()));
        let mut usable: Vec<_> = file
            .rules
            .iter()
            .zip(needing)
            .filter(|(_, needs)| !needs)
            .map(|(rule, _)| rule)
            .collect();
        usable.sort_by_key(|rule| rule.kind != Kind::Match);
        let edit = |form: Form| match purpose {
            UseFor::Add => Edit::Add(form),
            UseFor::Drop(place) => {
                Edit::Drop(MovingBlocks::Fresh(Block::fresh(form).into()), place.clone())
            }
            UseFor::Replace => Edit::Become(form),
        };
        usable
            .iter()
            .map(|rule| {
                Item::new(
                    rule.name.clone(),
                    rule.kind.word().to_owned(),
                    Some(edit(Form::Use(rule.name.clone())).into()),
                )
            })
            .collect()
    }
}

fn kind_item(kind: Kind) -> Item {
    let effect = match kind {
        Kind::Prune => "removes the plans that match",
        Kind::Require => "removes the plans that do not match",
        Kind::Match => "removes nothing: a label, or a part",
        Kind::Generate => "only plans that match are generated",
        Kind::Prefer => "raises the score of plans that match",
        Kind::Avoid => "lowers the score of plans that match",
    };
    Item::new(kind.word().to_owned(), effect.to_owned(), Some(Change::Kind(kind).into()))
}
