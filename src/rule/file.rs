//! This module has a whole `.rules` file, and the changes that concern more than one rule.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::edit::{Drawing, Selection};
use super::name::{MAX_NAME, check_name};
use super::{
    Block, Brief, BriefLine, Comments, Fate, Form, Label, Naming, Path, Pin, Setting, Space, Step,
    Style, Uses, Weight, style,
};
use crate::base::{Problem, words};
use crate::plan::{Dialect, Item, Number, Plan, ROOMS, Schema, Unit, Vocabulary, label_key};

/// A file holds rules with distinct names, in which every `use` names a rule and none leads back to
/// itself.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct RuleFile {
    /// Shared, so that each step of an undo history holds only the rules it changed.
    pub rules: Vec<Arc<Rule>>,
    pub pins: Arc<Vec<Pin>>,
    /// These are the fields of its trays.
    pub trays: &'static Schema,
    /// These are the comments of each `field` line.
    pub(super) field_comments: Vec<Comments>,
    pub(super) unit: Option<(Unit, Comments)>,
    pub(super) space: Option<Space>,
    /// With one, its plans are the layouts of that style, and it has no space and no pins.
    pub style: Option<Style>,
    /// With this line, its plans are floor plans that people drew, and it has no space.
    pub(super) floors: Option<Comments>,
    pub labels: Vec<Label>,
    /// This says what its rules are about. Those of a later step stand within a file about plans.
    pub step: Step,
    /// These are the rules of each later step that it states, by the step's position.
    pub(super) later: [Option<Arc<Self>>; 4],
    /// These are the comments around a later step.
    pub(super) step_comments: Comments,
    pub(super) brief: Option<Brief>,
    pub(super) header: Vec<String>,
    pub(super) footer: Vec<String>,
}

/// A rule is a named block, of a kind that says what it does to plans.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Rule {
    pub kind: Kind,
    /// Only a preference has one other than the default.
    pub weight: Weight,
    pub off: bool,
    pub name: String,
    /// Rules that follow one another and have the same one are folded and switched together.
    pub group: Option<String>,
    pub note: Option<String>,
    pub block: Block,
    pub(super) comments: Comments,
    pub(super) note_comments: Comments,
}

/// The kind says what a rule does to the plans that it matches.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Prune,
    Require,
    Match,
    Generate,
    Prefer,
    Avoid,
}

/// The terms are what wording or drawing a block has to know of its file.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Terms {
    pub unit: Unit,
    pub item: Item,
}

impl RuleFile {
    pub fn of_style(style: Style) -> Self {
        Self { style: Some(style), ..Self::default() }
    }

    pub fn of_floors() -> Self {
        Self { floors: Some(Comments::default()), ..Self::default() }
    }

    pub fn schema(&self) -> &'static Schema {
        if self.style.is_some() || self.has_floors() { &ROOMS } else { self.trays }
    }

    pub fn has_floors(&self) -> bool {
        self.floors.is_some()
    }

    pub fn naming(&self) -> Naming<'_> {
        Naming { lines: &self.labels, style: self.style.as_ref() }
    }

    /// Lets a label stand for rooms of one more name, or no longer.
    pub fn switch_name(&mut self, label: &str, name: &str) {
        let is_own = |line: &Label| label_key(&line.word) == label_key(label);
        let is_name = |other: &String| label_key(other) == label_key(name);
        if self.labels.iter().any(|line| is_own(line) && line.names.iter().any(is_name)) {
            self.labels
                .iter_mut()
                .filter(|line| is_own(line))
                .for_each(|line| line.names.retain(|other| !is_name(other)));
            let emptied = self.labels.extract_if(.., |line| line.names.is_empty());
            self.footer.extend(
                emptied.flat_map(|line| line.comments.into_lines()).filter(|line| !line.is_empty()),
            );
        } else if let Some(line) = self.labels.iter_mut().find(|line| is_own(line)) {
            line.names.push(name.to_owned());
        } else {
            self.labels.push(Label {
                word: label.to_owned(),
                names: vec![name.to_owned()],
                ..Label::default()
            });
        }
    }

    pub fn item(&self) -> Item {
        self.schema().item
    }

    /// Returns what reading or writing plans for these rules has to know.
    pub fn dialect(&self, vocabulary: Vocabulary) -> Dialect {
        Dialect {
            unit: self.unit(),
            schema: self.trays,
            optional: self.unread_fields(),
            vocabulary,
        }
    }

    pub fn terms(&self) -> Terms {
        Terms { unit: self.unit(), item: self.item() }
    }

    pub fn unit(&self) -> Unit {
        self.unit.as_ref().map(|(unit, _)| *unit).unwrap_or_default()
    }

    pub fn space(&self) -> Cow<'_, Space> {
        self.space.as_ref().map(Cow::Borrowed).unwrap_or_default()
    }

    pub fn brief(&self) -> Cow<'_, Brief> {
        self.brief.as_ref().map(Cow::Borrowed).unwrap_or_default()
    }

    pub fn set_brief(&mut self, line: BriefLine) {
        self.brief.get_or_insert_default().set(line);
    }

    /// The rules that are not `off`, each with its position in the file.
    pub fn active(&self) -> impl Iterator<Item = (usize, &Rule)> {
        self.rules.iter().map(|rule| &**rule).enumerate().filter(|(_, rule)| !rule.off)
    }

    /// Returns the `prefer` and `avoid` rules that are on, each with its position.
    pub fn preferences(&self) -> impl Iterator<Item = (usize, &Rule)> {
        self.active().filter(|(_, rule)| rule.kind.is_preference())
    }

    pub fn has_preferences(&self) -> bool {
        self.preferences().next().is_some()
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.rules.iter().position(|rule| rule.name == name)
    }

    /// A rule's name, in quotes.
    pub fn name(&self, rule: usize) -> String {
        format!("“{}”", self.rules[rule].name)
    }

    /// The names of some rules, as a list. A long one is cut short.
    pub fn names(&self, rules: &[usize]) -> String {
        words::some_of(rules.iter().map(|&rule| self.name(rule)).collect(), 3)
    }

    pub fn uses(&self) -> Uses {
        Uses::new(&Vec::from_iter(self.rules.iter().map(|rule| (rule.name.as_str(), &rule.block))))
    }

    /// A file of just these rules, followed by those that they use.
    pub fn excerpt(&self, rules: impl IntoIterator<Item = usize>, uses: &Uses) -> Self {
        let first: Vec<usize> = rules.into_iter().collect();
        let mut is_left = uses.needed_by(first.iter().copied());
        first.iter().for_each(|&rule| is_left[rule] = false);
        let order = first.into_iter().chain((0..is_left.len()).filter(|&rule| is_left[rule]));
        Self { rules: order.map(|rule| self.rules[rule].clone()).collect(), ..self.without_rules() }
    }

    /// Returns an empty file in which labels mean what they do in this one.
    pub fn without_rules(&self) -> Self {
        Self {
            style: self.style.clone(),
            floors: self.floors.clone(),
            labels: self.labels.clone(),
            step: self.step,
            trays: self.step.schema(),
            ..Self::default()
        }
    }

    pub fn rule_mut(&mut self, index: usize) -> &mut Rule {
        Arc::make_mut(&mut self.rules[index])
    }

    pub fn set_unit(&mut self, unit: Unit) {
        self.unit.get_or_insert_default().0 = unit;
        self.later_mut().for_each(|step| step.set_unit(unit));
        self.measure_pins();
    }

    /// A pinned floor plan has a unit of its own, and rules see it in that of their file.
    pub(super) fn measure_pins(&mut self) {
        let unit = self.unit();
        if self.has_floors() {
            Arc::make_mut(&mut self.pins)
                .iter_mut()
                .for_each(|pin| pin.plan = pin.plan.measured_in(unit));
        }
    }

    /// The comments around the old one stay.
    pub fn set_style(&mut self, style: Style) {
        let comments = self.style.take().map(|old| old.comments).unwrap_or_default();
        self.style = Some(Style { comments, ..style });
    }

    pub fn set_space(&mut self, setting: Setting) {
        self.space.get_or_insert_default().set(setting);
    }

    /// The first pin with the trays or rooms of this plan. Its id may be another library's.
    pub fn pin_of(&self, plan: &Plan) -> Option<usize> {
        self.pins.iter().position(|pin| pin.plan.is_same_house(plan))
    }

    /// Pins a plan, or without a fate, takes its pins out.
    pub fn set_pin(&mut self, plan: &Plan, must_be: Option<Fate>) {
        // The plan on the screen may be from before a change of the fields.
        let trays = plan.trays.iter().map(|tray| tray.adopted_by(self.trays));
        let Ok(trays) = trays.collect() else { return };
        let plan = &Plan { trays, ..plan.measured_in(self.unit()) };
        let is_new = self.pin_of(plan).is_none();
        let pins = Arc::make_mut(&mut self.pins);
        match must_be {
            Some(must_be) if is_new => pins.push(Pin::new(must_be, plan.clone())),
            Some(must_be) => pins
                .iter_mut()
                .filter(|pin| pin.plan.is_same_house(plan))
                .for_each(|pin| pin.must_be = must_be),
            None => pins.retain(|pin| !pin.plan.is_same_house(plan)),
        }
    }

    /// `wanted`, or if a rule has that name, `wanted` with a number.
    pub fn free_name(&self, wanted: &str) -> String {
        const ROOM_FOR_NUMBER: usize = 20;
        let stem: String = wanted.chars().take(MAX_NAME - ROOM_FOR_NUMBER).collect();
        let numbered = (2..).map(|number: usize| format!("{stem} {number}"));
        let mut names = std::iter::once(wanted.to_owned()).chain(numbered);
        names.find(|name| self.position(name).is_none()).expect("the names never run out")
    }

    /// Adds a rule at a position, under this name or the nearest that is free.
    pub fn add_rule(&mut self, at: usize, kind: Kind, name: &str, block: Block) {
        let (comments, note_comments) = Default::default();
        let rule = Rule {
            kind,
            weight: Weight::default(),
            off: false,
            name: self.free_name(name),
            group: None,
            note: None,
            block,
            comments,
            note_comments,
        };
        self.rules.insert(at, Arc::new(rule));
        self.settle_group(at);
    }

    /// Moves the selected blocks into a `match` rule of their own, just after theirs, and leaves a `use`.
    pub fn extract(&mut self, index: usize, selection: &Selection) -> Option<Path> {
        let mut drawing =
            Drawing { root: self.rules[index].block.clone(), selection: selection.clone() };
        drawing.gather();
        let Drawing { mut root, selection } = drawing;
        let name = self.free_name("New part");
        let part =
            std::mem::replace(&mut root[&selection.path], Block::fresh(Form::Use(name.clone())));
        if part.is_hole() || !part.is_well_formed() {
            return None;
        }
        self.rule_mut(index).block = root;
        self.add_rule(index + 1, Kind::Match, &name, part);
        Some(selection.path)
    }

    /// Comments that stand apart above whatever is printed first are read as the file's own.
    /// This makes them so now, so that the file equals what its text reads as.
    pub fn settle_header(&mut self) {
        if self.step != Step::Plans {
            return;
        }
        let sets_apart = |comments: &Comments| comments.above.iter().rposition(String::is_empty);
        let line = self
            .unit
            .as_mut()
            .map(|(_, comments)| comments)
            .or(self.field_comments.first_mut())
            .or(self.floors.as_mut());
        let first = match (line, &mut self.style, &mut self.space, self.rules.first_mut()) {
            (Some(comments), ..)
            | (_, Some(Style { comments, .. }), ..)
            | (_, _, Some(Space { comments, .. }), _) => Some(comments),
            (.., Some(rule)) if sets_apart(&rule.comments).is_some() => {
                Some(&mut Arc::make_mut(rule).comments)
            }
            (.., Some(_)) => return,
            (.., None) => Arc::make_mut(&mut self.pins).first_mut().map(|pin| &mut pin.comments),
        };
        let lines: Vec<String> = match first.map(|comments| (sets_apart(comments), comments)) {
            Some((Some(blank), comments)) => comments.above.drain(..=blank).take(blank).collect(),
            Some((None, _)) => return,
            None => std::mem::take(&mut self.footer),
        };
        self.header.extend((!self.header.is_empty() && !lines.is_empty()).then(String::new));
        self.header.extend(lines);
    }

    /// Refuses what the parser would of the file as a whole.
    pub fn check(&self) -> Result<(), Problem> {
        self.pins.iter().try_for_each(|pin| self.check_pin(&pin.plan))?;
        self.labels.iter().try_for_each(|line| self.naming().check(line))?;
        self.check_fields()?;
        for block in self.rules.iter().flat_map(|rule| rule.block.walk()) {
            style::check_item(&block.form, self.item())?;
            if let Some(label) = block.form.label() {
                let word = self.naming().find(label)?;
                if word != label {
                    return Err(Problem::new(format!("this style calls that room `{word}`")));
                }
            }
        }
        self.check_uses()
    }

    /// Refuses a pin of another kind of plan than the file is about.
    pub(super) fn check_pin(&self, plan: &Plan) -> Result<(), Problem> {
        match (self.has_floors(), plan.floor_plan().is_some()) {
            _ if matches!(self.step, Step::Totems | Step::Sections) => Err(style::no_pins()),
            (true, true) => Ok(()),
            (true, false) => Err(Problem::new("a pin in a file of `floors` is a floor plan")
                .hint("pin one with `planwright pin`, or in the editor")),
            (false, true) => {
                Err(Problem::new("a floor plan can be pinned only in a file of `floors`"))
            }
            _ if self.style.is_some() || plan.rooms.is_some() => Err(style::no_pins()),
            _ => Ok(()),
        }
    }

    fn check_uses(&self) -> Result<(), Problem> {
        let names: FxHashSet<&str> = self.rules.iter().map(|rule| rule.name.as_str()).collect();
        if let Some(name) = self
            .rules
            .iter()
            .flat_map(|rule| rule.block.used_names())
            .find(|name| !names.contains(name))
        {
            return Err(Problem::new(format!("no rule is named “{name}”")));
        }
        match self.uses().cycle() {
            Some(cycle) => {
                Err(Problem::new(format!("“{}” would then use itself", self.rules[cycle[0]].name)))
            }
            None => Ok(()),
        }
    }

    /// Renames a rule, and every `use` of it.
    pub fn rename(&mut self, index: usize, name: &str) -> Result<(), Problem> {
        check_name(name)?;
        if self.position(name).is_some_and(|other| other != index) {
            return Err(Problem::new("another rule has this name"));
        }
        let old = std::mem::replace(&mut self.rule_mut(index).name, name.to_owned());
        for user in &mut self.rules {
            if user.block.used_names().any(|used| used == old) {
                redirect(&mut Arc::make_mut(user).block, &old, name);
            }
        }
        Ok(())
    }

    /// Removes a rule, unless another uses it.
    pub fn remove_rule(&mut self, index: usize) -> Result<(), Problem> {
        let users: Vec<String> = self.uses().users(index).map(|user| self.name(user)).collect();
        if !users.is_empty() {
            return Err(Problem::new(format!(
                "{} is used by {}",
                self.name(index),
                words::list(users, "and")
            ))
            .hint("take it out of there first, or switch it off instead"));
        }
        self.rules.remove(index);
        Ok(())
    }
}

impl Rule {
    /// Returns what a preference adds to a score for a match, or for each unit that it marks.
    pub fn points(&self) -> Number {
        if self.kind == Kind::Avoid { -self.weight.points } else { self.weight.points }
    }

    pub fn set_kind(&mut self, kind: Kind) {
        self.kind = kind;
        if !kind.is_preference() {
            self.weight = Weight::default();
        }
    }

    /// Returns its kind as it is written: `prune`, or `avoid 0.01 per area`.
    pub fn weighted_kind(&self) -> String {
        let word = self.kind.word();
        if self.kind.is_preference() { format!("{word} {}", self.weight) } else { word.to_owned() }
    }

    /// `prune`, or `prune, off`.
    pub fn kind_words(&self) -> String {
        format!("{}{}", self.weighted_kind(), if self.off { ", off" } else { "" })
    }

    /// An empty note is none. Comments around it then pass to the block.
    pub fn set_note(&mut self, note: &str) {
        self.note = Some(note.to_owned()).filter(|note| !note.is_empty());
        if self.note.is_none() {
            self.block
                .comments
                .above
                .splice(0..0, std::mem::take(&mut self.note_comments).into_lines());
        }
    }
}

fn redirect(block: &mut Block, old: &str, new: &str) {
    match &mut block.form {
        Form::Use(name) if name == old => new.clone_into(name),
        _ => block.parts.iter_mut().for_each(|part| redirect(part, old, new)),
    }
}

impl Kind {
    pub const ALL: [Self; 6] =
        [Self::Prune, Self::Require, Self::Match, Self::Generate, Self::Prefer, Self::Avoid];

    pub fn is_preference(self) -> bool {
        matches!(self, Self::Prefer | Self::Avoid)
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Prune => "prune",
            Self::Require => "require",
            Self::Match => "match",
            Self::Generate => "generate",
            Self::Prefer => "prefer",
            Self::Avoid => "avoid",
        }
    }

    /// Whether it is the plans that match, or those that do not, that this kind prunes.
    pub fn prunes_when(self) -> Option<bool> {
        match self {
            Self::Prune => Some(true),
            Self::Require => Some(false),
            Self::Match | Self::Generate | Self::Prefer | Self::Avoid => None,
        }
    }
}
