//! This module defines blocks, the tree that an architect draws.

use std::ops::{Index, IndexMut, RangeInclusive};

use super::{Condition, Pattern};
use crate::plan::{Item, Link, Number, Quantity, Row, Unit};

/// How deep blocks may nest within one rule. Walks over a block recurse this far.
pub const MAX_DEPTH: usize = 200;

/// A path is the way from a rule's block down to one inside it: the position of a part at each
/// level.
pub type Path = Vec<usize>;

/// A block is one box of a rule, with the blocks inside it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Block {
    pub form: Form,
    /// As many as [`Form::arity`] allows.
    pub parts: Vec<Block>,
    pub comments: Comments,
}

/// The form is what a block is, apart from the blocks inside it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Form {
    /// `_`: not filled in yet.
    Hole,
    /// `tray(...)` or `room(...)`.
    Item(Pattern),
    Edge(Edge),
    Use(String),
    Neighbours,
    Symmetric,
    All,
    Any,
    Not,
    Count(Condition),
    Total(Quantity, Condition),
    /// Its second part, if it has one, marks the items that the share is `of`.
    Share {
        quantity: Quantity,
        condition: Condition,
        has_whole: bool,
    },
    Distance(Distance),
    Along(Row),
}

/// An edge is one end of a plan.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Edge {
    Beginning,
    End,
}

/// These are the settings of a `distance` block. Its parts stand in the order they are drawn.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Distance {
    pub from: Quantifier,
    pub to: Quantifier,
    /// Without one, the items between are counted.
    pub quantity: Option<Quantity>,
    /// With one, the distance is the fewest steps from room to room, and there is no quantity.
    pub link: Option<Link>,
    pub between: Condition,
}

/// The quantifier says whether one case is enough, or all are needed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Quantifier {
    Some,
    Every,
}

/// These are the comments around one thing in a file, each with its `#`.
///
/// In the lists, an empty string is a blank line that followed a comment.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Comments {
    pub above: Vec<String>,
    /// On the line of the opening brace.
    pub opening: Option<String>,
    /// Just above the closing brace.
    pub closing: Vec<String>,
    /// At the end of the last line.
    pub beside: Option<String>,
}

/// This says why `beginning` or `end` cannot stand where it does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Misplaced {
    OutsideRow,
    WrongEnd,
    Alone,
}

impl Block {
    pub fn new(form: Form, parts: Vec<Self>) -> Self {
        Self { form, parts, comments: Comments::default() }
    }

    pub fn hole() -> Self {
        Self::new(Form::Hole, Vec::new())
    }

    /// A new block, with a hole for each part that it usually has.
    pub fn fresh(form: Form) -> Self {
        let parts = if form.is_list() { 2 } else { *form.arity().start() };
        Self::new(form, vec![Self::hole(); parts])
    }

    /// These trays side by side, or the tray itself if there is one.
    pub fn row_of(trays: impl IntoIterator<Item = Pattern>) -> Self {
        let part = |tray: Pattern| Self::fresh(Form::Item(tray));
        Self::joined(Form::Neighbours, trays.into_iter().map(part).collect())
    }

    /// A list of the parts, or the part itself if there is one.
    pub fn joined(form: Form, parts: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(parts).map_or_else(|parts| Self::new(form, parts), |[only]| only)
    }

    /// The block as it reads from the other end of the plan, as far as this rule shows it.
    pub fn mirrored(&self) -> Self {
        let mut parts: Vec<Self> = self.parts.iter().map(Self::mirrored).collect();
        if self.form.is_row() {
            parts.reverse();
        }
        Self::new(
            self.edge().map_or_else(|| self.form.clone(), |edge| Form::Edge(edge.opposite())),
            parts,
        )
    }

    pub fn is_hole(&self) -> bool {
        self.form == Form::Hole
    }

    pub fn edge(&self) -> Option<Edge> {
        match self.form {
            Form::Edge(edge) => Some(edge),
            _ => None,
        }
    }

    pub fn get(&self, path: &[usize]) -> Option<&Self> {
        path.iter().try_fold(self, |block, &part| block.parts.get(part))
    }

    /// This block and all inside it, in the order they are drawn.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let block = waiting.pop()?;
            waiting.extend(block.parts.iter().rev());
            Some(block)
        })
    }

    /// The path to each block of [`Self::walk`].
    pub fn paths(&self) -> Vec<Path> {
        let below = self.parts.iter().enumerate().flat_map(|(position, part)| {
            part.paths().into_iter().map(move |path| [&[position], &*path].concat())
        });
        std::iter::once(Path::new()).chain(below).collect()
    }

    /// Whether the block at `path` speaks of a whole plan or row, and not of a stretch of it.
    pub fn is_claim(&self, path: &[usize]) -> bool {
        (0..path.len()).all(|depth| self[&path[..depth]].form.joins_claims())
    }

    /// Changes the form of this block and of all inside it, until one change fails.
    pub fn change_forms<E>(
        &mut self,
        change: &impl Fn(&mut Form) -> Result<(), E>,
    ) -> Result<(), E> {
        change(&mut self.form)?;
        self.parts.iter_mut().try_for_each(|part| part.change_forms(change))
    }

    /// Returns whether it is a tray or a room of which nothing is asked.
    pub fn is_blank(&self) -> bool {
        matches!(&self.form, Form::Item(pattern) if pattern.is_blank())
    }

    /// Counts its blocks, the fields that they test and the numbers that they name.
    pub fn size(&self) -> usize {
        let own = |block: &Self| match &block.form {
            Form::Item(pattern) => 1 + pattern.size(),
            form => 1 + form.condition().map_or(0, |condition| condition.comparisons().len()),
        };
        self.walk().map(own).sum()
    }

    pub fn holes(&self) -> usize {
        self.walk().filter(|block| block.is_hole()).count()
    }

    /// The names of the rules that this block uses directly.
    pub fn used_names(&self) -> impl Iterator<Item = &str> {
        self.walk().filter_map(|block| match &block.form {
            Form::Use(name) => Some(name.as_str()),
            _ => None,
        })
    }

    /// What is wrong with the part at `position`, if it is a `beginning` or an `end`.
    pub(super) fn misplaced(&self, position: usize) -> Option<Misplaced> {
        let proper = match self.parts[position].edge()? {
            Edge::Beginning => 0,
            Edge::End => self.parts.len() - 1,
        };
        if !self.form.is_row() {
            Some(Misplaced::OutsideRow)
        } else if position != proper {
            Some(Misplaced::WrongEnd)
        } else {
            self.parts.iter().all(|part| part.edge().is_some()).then_some(Misplaced::Alone)
        }
    }

    /// Whether the parser would accept this as the block of a rule.
    pub(super) fn is_well_formed(&self) -> bool {
        let sound = |block: &Self| {
            let is_measured = block.form.quantity().is_some();
            block.form.arity().contains(&block.parts.len())
                && block.form.condition().is_none_or(|condition| condition.suits(is_measured))
                && (0..block.parts.len()).all(|position| block.misplaced(position).is_none())
        };
        self.edge().is_none() && self.depth() <= MAX_DEPTH && self.walk().all(sound)
    }

    pub(super) fn depth(&self) -> usize {
        1 + self.parts.iter().map(Self::depth).max().unwrap_or(0)
    }
}

impl<P: AsRef<[usize]>> Index<P> for Block {
    type Output = Self;

    fn index(&self, path: P) -> &Self {
        path.as_ref().iter().fold(self, |block, &part| &block.parts[part])
    }
}

impl<P: AsRef<[usize]>> IndexMut<P> for Block {
    fn index_mut(&mut self, path: P) -> &mut Self {
        path.as_ref().iter().fold(self, |block, &part| &mut block.parts[part])
    }
}

impl Form {
    /// The keyword that starts the block.
    pub fn word(&self) -> &'static str {
        match self {
            Self::Hole => "_",
            Self::Item(pattern) => pattern.item.word(),
            Self::Edge(Edge::Beginning) => "beginning",
            Self::Edge(Edge::End) => "end",
            Self::Use(_) => "use",
            Self::Neighbours => "neighbours",
            Self::Symmetric => "symmetric",
            Self::All => "all",
            Self::Any => "any",
            Self::Not => "not",
            Self::Count(_) => "count",
            Self::Total(..) => "total",
            Self::Share { .. } => "share",
            Self::Distance(_) => "distance",
            Self::Along(_) => "along",
        }
    }

    /// How many parts the block takes.
    pub fn arity(&self) -> RangeInclusive<usize> {
        match self {
            Self::Hole | Self::Item(_) | Self::Edge(_) | Self::Use(_) => 0..=0,
            Self::Neighbours | Self::Symmetric | Self::All | Self::Any => 1..=usize::MAX,
            Self::Share { has_whole: true, .. } => 2..=2,
            Self::Not | Self::Count(_) | Self::Total(..) | Self::Share { .. } | Self::Along(_) => {
                1..=1
            }
            Self::Distance(_) => 3..=3,
        }
    }

    pub fn condition(&self) -> Option<&Condition> {
        match self {
            Self::Count(condition)
            | Self::Total(_, condition)
            | Self::Share { condition, .. }
            | Self::Distance(Distance { between: condition, .. }) => Some(condition),
            _ => None,
        }
    }

    /// With another condition, if it has one.
    pub fn with_condition(&self, condition: Condition) -> Self {
        match self {
            Self::Count(_) => Self::Count(condition),
            Self::Total(quantity, _) => Self::Total(*quantity, condition),
            &Self::Share { quantity, has_whole, .. } => {
                Self::Share { quantity, condition, has_whole }
            }
            Self::Distance(distance) => {
                Self::Distance(Distance { between: condition, ..*distance })
            }
            _ => self.clone(),
        }
    }

    /// Returns what it adds up, if it measures anything.
    pub fn quantity(&self) -> Option<Quantity> {
        match *self {
            Self::Total(quantity, _) | Self::Share { quantity, .. } => Some(quantity),
            Self::Distance(Distance { quantity, .. }) => quantity,
            _ => None,
        }
    }

    /// Returns it with another quantity, if it can have one.
    pub fn with_quantity(&self, new: Quantity) -> Self {
        let mut form = self.clone();
        match &mut form {
            Self::Total(quantity, _) | Self::Share { quantity, .. } => *quantity = new,
            Self::Distance(distance) => (distance.quantity, distance.link) = (Some(new), None),
            _ => {}
        }
        form
    }

    /// Writes a value of the `x` in its condition, with the unit.
    pub fn label_of(&self, x: Number, unit: Unit) -> String {
        match (self, self.quantity()) {
            (Self::Share { .. }, _) => format!("{}%", x.grouped()),
            (_, Some(quantity)) => quantity.label(x, unit),
            (_, None) => x.to_string(),
        }
    }

    /// Returns its condition in a few words, or nothing if it has none.
    pub fn condition_words(&self, unit: Unit) -> String {
        self.condition().map_or_else(String::new, |condition| match self.quantity() {
            Some(_) => condition.in_measured_words(|x| self.label_of(x, unit)),
            None => condition.in_words(),
        })
    }

    pub fn is_leaf(&self) -> bool {
        self.arity().contains(&0)
    }

    /// Whether it takes any number of parts.
    pub fn is_list(&self) -> bool {
        self.arity().contains(&usize::MAX)
    }

    /// Whether its parts speak of a whole plan or row, if it does.
    pub fn joins_claims(&self) -> bool {
        matches!(self, Self::All | Self::Any | Self::Not | Self::Along(_))
    }

    /// What plans must be made of for it to stand in their rules.
    pub fn item(&self) -> Option<Item> {
        match self {
            Self::Item(pattern) => Some(pattern.item),
            Self::Along(_) | Self::Distance(Distance { link: Some(_), .. }) => Some(Item::Room),
            _ => None,
        }
    }

    /// The label of the rooms that it speaks of.
    pub fn label(&self) -> Option<&str> {
        match self {
            Self::Item(pattern) => pattern.label.as_deref(),
            Self::Along(row) => row.label(),
            _ => None,
        }
    }

    /// Whether its parts follow one another in the plan.
    pub fn is_row(&self) -> bool {
        matches!(self, Self::Neighbours | Self::Symmetric)
    }
}

impl Comments {
    /// All of them in order, for when the thing that they stand around goes.
    pub fn into_lines(self) -> impl Iterator<Item = String> {
        self.above.into_iter().chain(self.opening).chain(self.closing).chain(self.beside)
    }
}

impl Edge {
    pub fn opposite(self) -> Self {
        match self {
            Self::Beginning => Self::End,
            Self::End => Self::Beginning,
        }
    }
}

impl Distance {
    pub const SOURCE: usize = 0;
    pub const SEPARATOR: usize = 1;
    pub const TARGET: usize = 2;

    /// Makes one that counts steps from room to room.
    pub fn by_steps(
        link: Link,
        from: Quantifier,
        comparator: super::Comparator,
        steps: u32,
    ) -> Self {
        let between = super::Reading::Compared(comparator, steps.into()).into();
        Self { from, to: Quantifier::Some, quantity: None, link: Some(link), between }
    }

    /// Returns whether it asks only for rooms that are one step apart.
    pub fn is_one_step(&self) -> bool {
        self.link.is_some() && self.between == Condition::exactly(Number::ONE)
    }

    /// Returns whether it asks only that there is a way.
    pub fn is_any_way(&self) -> bool {
        self.link.is_some()
            && self.between.reading()
                == Some(super::Reading::Compared(super::Comparator::AtLeast, Number::ZERO))
    }
}

impl Quantifier {
    pub const ALL: [Self; 2] = [Self::Some, Self::Every];

    pub fn other(self) -> Self {
        if self == Self::Some { Self::Every } else { Self::Some }
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Some => "some",
            Self::Every => "every",
        }
    }
}
