//! Blocks: the tree that an architect draws.

use std::ops::{Index, IndexMut, RangeInclusive};

use super::{Condition, Pattern};

/// How deep blocks may nest within one rule. Walks over a block recurse this far.
pub const MAX_DEPTH: usize = 200;

/// The way from a rule's block down to one inside it: the position of a part at each level.
pub type Path = Vec<usize>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Block {
    pub form: Form,
    /// As many as [`Form::arity`] allows.
    pub parts: Vec<Block>,
    pub comments: Comments,
}

/// What a block is, apart from the blocks inside it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Form {
    /// `_`: not filled in yet.
    Hole,
    Tray(Pattern),
    Edge(Edge),
    Use(String),
    Neighbours,
    Symmetric,
    All,
    Any,
    Not,
    Count(Condition),
    Distance(Distance),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Edge {
    Beginning,
    End,
}

/// The settings of a `distance` block. Its parts stand in the order they are drawn.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Distance {
    pub from: Quantifier,
    pub to: Quantifier,
    pub between: Condition,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Quantifier {
    Some,
    Every,
}

/// The comments around one thing in a file, each with its `#`.
///
/// In the lists, an empty string is a blank line that followed a comment.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Comments {
    pub above: Vec<String>,
    /// On the line of the opening brace.
    pub opening: Option<String>,
    /// Just above the closing brace.
    pub closing: Vec<String>,
    /// At the end of the last line.
    pub beside: Option<String>,
}

/// Why `beginning` or `end` cannot stand where it does.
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
            block.form.arity().contains(&block.parts.len())
                && (0..block.parts.len()).all(|position| block.misplaced(position).is_none())
        };
        self.edge().is_none() && self.depth() <= MAX_DEPTH && self.walk().all(sound)
    }

    fn depth(&self) -> usize {
        1 + self.parts.iter().map(Self::depth).max().unwrap_or(0)
    }
}

impl Index<&[usize]> for Block {
    type Output = Self;

    fn index(&self, path: &[usize]) -> &Self {
        path.iter().fold(self, |block, &part| &block.parts[part])
    }
}

impl IndexMut<&[usize]> for Block {
    fn index_mut(&mut self, path: &[usize]) -> &mut Self {
        path.iter().fold(self, |block, &part| &mut block.parts[part])
    }
}

impl Form {
    /// The keyword that starts the block.
    pub fn word(&self) -> &'static str {
        match self {
            Self::Hole => "_",
            Self::Tray(_) => "tray",
            Self::Edge(Edge::Beginning) => "beginning",
            Self::Edge(Edge::End) => "end",
            Self::Use(_) => "use",
            Self::Neighbours => "neighbours",
            Self::Symmetric => "symmetric",
            Self::All => "all",
            Self::Any => "any",
            Self::Not => "not",
            Self::Count(_) => "count",
            Self::Distance(_) => "distance",
        }
    }

    /// How many parts the block takes.
    pub fn arity(&self) -> RangeInclusive<usize> {
        match self {
            Self::Hole | Self::Tray(_) | Self::Edge(_) | Self::Use(_) => 0..=0,
            Self::Neighbours | Self::Symmetric | Self::All | Self::Any => 1..=usize::MAX,
            Self::Not | Self::Count(_) => 1..=1,
            Self::Distance(_) => 3..=3,
        }
    }

    pub fn is_leaf(&self) -> bool {
        self.arity().contains(&0)
    }

    /// Whether it takes any number of parts.
    pub fn is_list(&self) -> bool {
        self.arity().contains(&usize::MAX)
    }

    /// Whether its parts follow one another in the plan.
    pub fn is_row(&self) -> bool {
        matches!(self, Self::Neighbours | Self::Symmetric)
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
}

impl Quantifier {
    pub const ALL: [Self; 2] = [Self::Some, Self::Every];

    pub fn word(self) -> &'static str {
        match self {
            Self::Some => "some",
            Self::Every => "every",
        }
    }
}
