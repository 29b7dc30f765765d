//! This module cuts large rules into pieces that use one another, and knows which pieces are
//! simple.
//!
//! GNU Prolog cannot compile a clause with hundreds of goals or variables.

use rustc_hash::FxHashMap;

use crate::rule::{Block, Form, RuleFile};

/// The most blocks in one clause.
const MOST_BLOCKS: usize = 32;

/// A piece is called afresh for each `use` only if that leads to at most this many others. Any
/// other is worked out once for a plan, as calls could double at each remove.
const MOST_USES: usize = 16;

/// A piece is a block in which each `use` gives the id of a piece, not the name of a rule. The part
/// of an `along` is a `use`.
pub struct Piece {
    pub id: String,
    pub block: Block,
}

/// These are the pieces of all rules of a file.
#[derive(Default)]
pub struct Pieces {
    of_rules: FxHashMap<usize, Vec<Piece>>,
    traits: FxHashMap<String, Traits>,
}

/// The traits say how simply a piece can be translated.
struct Traits {
    is_local: bool,
    /// Whether it has no `along`, so that a row of the plan is all that it needs.
    is_flat: bool,
    /// At any remove, counting each way to a piece.
    uses: usize,
}

impl Pieces {
    /// Each of the `rules` comes after those that it uses.
    pub fn cut(file: &RuleFile, rules: &[usize], ids: &[String]) -> Self {
        let by_name = file.rules.iter().zip(ids).map(|(rule, id)| (&*rule.name, &**id)).collect();
        let mut all = Self::default();
        for &rule in rules {
            let mut cutter = Cutter { id: &ids[rule], ids: &by_name, pieces: Vec::new() };
            let block = cutter.shrink(&file.rules[rule].block);
            cutter.pieces.push(Piece { id: ids[rule].clone(), block });
            for Piece { id, block } in &cutter.pieces {
                let uses = block.used_names().map(|id| all.traits[id].uses.saturating_add(1));
                let uses = uses.fold(0, usize::saturating_add);
                let is_flat = block.walk().all(|part| !matches!(part.form, Form::Along(_)))
                    && block.used_names().all(|id| all.is_flat(id));
                all.traits
                    .insert(id.clone(), Traits { is_local: all.is_local(block), is_flat, uses });
            }
            all.of_rules.insert(rule, cutter.pieces);
        }
        all
    }

    /// Each comes before those that it uses. The first has the rule's own id.
    pub fn of(&self, rule: usize) -> impl Iterator<Item = &Piece> {
        self.of_rules[&rule].iter().rev()
    }

    pub fn is_light(&self, id: &str) -> bool {
        self.traits[id].uses <= MOST_USES
    }

    pub fn is_flat(&self, id: &str) -> bool {
        self.traits[id].is_flat
    }

    /// Whether the block matches only single trays, each by its own fields.
    pub fn is_local(&self, block: &Block) -> bool {
        match &block.form {
            Form::Item(_) => true,
            Form::Use(id) => self.is_light(id) && self.traits[id].is_local,
            Form::All | Form::Any | Form::Not => block.parts.iter().all(|part| self.is_local(part)),
            Form::Neighbours | Form::Symmetric => {
                matches!(&*block.parts, [only] if self.is_local(only))
            }
            Form::Hole
            | Form::Edge(_)
            | Form::Count(_)
            | Form::Total(..)
            | Form::Share { .. }
            | Form::Distance(_)
            | Form::Along(_) => false,
        }
    }
}

/// The cutter takes parts out of one rule until it is small enough.
struct Cutter<'a> {
    id: &'a str,
    ids: &'a FxHashMap<&'a str, &'a str>,
    pieces: Vec<Piece>,
}

impl Cutter<'_> {
    fn shrink(&mut self, block: &Block) -> Block {
        if let Form::Use(name) = &block.form {
            return Block::new(Form::Use(self.ids[name.as_str()].to_owned()), Vec::new());
        }
        let mut parts: Vec<Block> = block.parts.iter().map(|part| self.shrink(part)).collect();
        // The part of an `along` is called on other rows, so it needs a name.
        if matches!(block.form, Form::Along(_)) && !matches!(parts[0].form, Form::Use(_)) {
            parts = parts.into_iter().map(|part| self.set_apart(part)).collect();
        } else if parts.iter().flat_map(Block::walk).count() >= MOST_BLOCKS {
            parts = parts
                .into_iter()
                .map(|part| if part.form.is_leaf() { part } else { self.set_apart(part) })
                .collect();
        }
        // Only a list can still be too long, and a list may be grouped freely.
        let group = if block.form.is_row() { &Form::Neighbours } else { &block.form };
        while parts.len() >= MOST_BLOCKS {
            let groups = parts
                .chunks(MOST_BLOCKS - 1)
                .map(|parts| Block::new(group.clone(), parts.to_vec()));
            parts = groups.map(|group| self.set_apart(group)).collect();
        }
        Block::new(block.form.clone(), parts)
    }

    fn set_apart(&mut self, block: Block) -> Block {
        // No rule's id has two underscores together.
        let id = format!("{}__{}", self.id, self.pieces.len() + 1);
        self.pieces.push(Piece { id: id.clone(), block });
        Block::new(Form::Use(id), Vec::new())
    }
}
