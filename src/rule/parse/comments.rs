//! This module hands out a file's comments, in order, to the things they stand beside.

use std::collections::VecDeque;

use crate::base::Span;

/// These are the comments that nothing has claimed yet.
#[derive(Default)]
pub struct PendingComments<'a> {
    text: &'a str,
    comments: VecDeque<Span>,
}

impl<'a> PendingComments<'a> {
    pub fn new(text: &'a str, comments: Vec<Span>) -> Self {
        Self { text, comments: comments.into() }
    }

    /// All comments before `offset`. A blank line after one is kept as an empty string.
    pub fn before(&mut self, offset: usize) -> Vec<String> {
        let mut lines = Vec::new();
        while let Some(comment) = self.comments.pop_front_if(|comment| comment.start < offset) {
            let gap = self.text[comment.end..].chars().take_while(|c| c.is_whitespace());
            let blank_follows = gap.filter(|&c| c == '\n').count() > 1;
            lines.push(self.text[comment].trim_end().to_owned());
            lines.extend(blank_follows.then(String::new));
        }
        lines
    }

    /// Like [`Self::before`], where nothing follows that a blank line could set apart.
    pub fn last_before(&mut self, offset: usize) -> Vec<String> {
        let mut lines = self.before(offset);
        lines.pop_if(|line| line.is_empty());
        lines
    }

    /// The comment that follows `offset` directly, on the same line.
    pub fn after(&mut self, offset: usize) -> Option<String> {
        let is_filler = |c: char| c == ',' || c.is_whitespace() && c != '\n';
        let follows = |comment: &mut Span| {
            self.text.get(offset..comment.start).is_some_and(|gap| gap.chars().all(is_filler))
        };
        self.comments.pop_front_if(follows).map(|comment| self.text[comment].trim_end().to_owned())
    }
}
