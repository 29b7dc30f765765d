//! Cuts a large rule into pieces that use one another.
//!
//! GNU Prolog cannot compile a clause with hundreds of goals or variables.

use rustc_hash::FxHashMap;

use crate::rule::{Block, Form};

/// The most blocks in one clause.
const MOST_BLOCKS: usize = 32;

/// A block in which each `use` gives the id of a piece, not the name of a rule.
pub struct Piece {
    pub id: String,
    pub block: Block,
}

/// The pieces of a rule, each before those it uses. The first has the rule's own id.
pub fn cut(block: &Block, id: &str, ids: &FxHashMap<&str, &str>) -> Vec<Piece> {
    let mut cutter = Cutter { id, ids, pieces: Vec::new() };
    let block = cutter.shrink(block);
    cutter.pieces.push(Piece { id: id.to_owned(), block });
    cutter.pieces.reverse();
    cutter.pieces
}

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
        if parts.iter().flat_map(Block::walk).count() >= MOST_BLOCKS {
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
