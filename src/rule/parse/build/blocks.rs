//! This module builds the blocks of a rule, from pest's pairs.

use super::Builder;
use crate::base::{Problem, Span};
use crate::plan::{Item, Link};
use crate::rule::block::{MAX_DEPTH, Misplaced};
use crate::rule::parse::{Pair, Parts, Token, conditions, scan, span, values};
use crate::rule::{Block, Comments, Distance, Edge, Form, Quantifier};

impl Builder<'_> {
    /// The blocks that come next, as the parts of `form`, each with its place.
    pub(super) fn parts(
        &mut self,
        form: Form,
        parts: &mut Parts<'_>,
        depth: usize,
    ) -> (Block, Vec<Span>) {
        let pairs: Vec<Pair> = std::iter::from_fn(|| parts.optional(Token::block)).collect();
        let places: Vec<Span> = pairs.iter().map(span).collect();
        let block =
            Block::new(form, pairs.into_iter().map(|pair| self.block(pair, depth)).collect());
        for (position, place) in places.iter().enumerate() {
            if let Some(why) = block.misplaced(position) {
                self.problems.push(misplaced(&block.parts[position], why).at(place.clone()));
            }
        }
        (block, places)
    }

    /// The one block that `owner` takes.
    pub(super) fn only_part(
        &mut self,
        owner: &str,
        place: Span,
        parts: &mut Parts<'_>,
        depth: usize,
    ) -> Block {
        let (holder, places) = self.parts(Form::Not, parts, depth);
        match places.get(1) {
            None if places.is_empty() => self.problems.push(empty(owner).at(place)),
            None => {}
            Some(second) => self.problems.push(
                Problem::new(format!("{owner} takes one block, and this is a second"))
                    .hint("put them together inside `all { ... }`, `any { ... }` or `neighbours { ... }`")
                    .at(second.clone()),
            ),
        }
        holder.parts.into_iter().next().unwrap_or_else(Block::hole)
    }

    pub(super) fn block(&mut self, pair: Pair<'_>, depth: usize) -> Block {
        let pair = Parts::of(pair).take();
        let place = span(&pair);
        if depth > MAX_DEPTH {
            self.problems.push(scan::too_deep().at(place));
            return Block::hole();
        }
        let mut comments = Comments::default();
        let block = match pair.as_rule() {
            Token::group | Token::count | Token::along => self.group(pair, &mut comments, depth),
            Token::total | Token::share => self.sum(pair, &mut comments, depth),
            Token::distance => self.distance(pair, &mut comments, depth),
            _ => {
                self.surround(&mut comments, &place);
                Some(Block::new(self.leaf(pair), Vec::new()))
            }
        };
        Block { comments, ..block.unwrap_or_else(Block::hole) }
    }

    fn leaf(&mut self, pair: Pair<'_>) -> Form {
        let rule = self.file.rules.len();
        match pair.as_rule() {
            Token::tray => Form::Item(self.pattern(pair)),
            Token::reference => {
                let quoted = Parts::of(pair).skip_to(Token::string);
                self.accept(values::string(&quoted)).map_or(Form::Hole, |name| {
                    self.references.push((rule, name.clone(), span(&quoted)));
                    Form::Use(name)
                })
            }
            Token::edge => {
                Form::Edge(values::keyword(&pair, &[Edge::Beginning, Edge::End], |edge| {
                    Form::Edge(edge).word()
                }))
            }
            _ => {
                self.holes.push((rule, span(&pair)));
                Form::Hole
            }
        }
    }

    fn group(&mut self, pair: Pair<'_>, comments: &mut Comments, depth: usize) -> Option<Block> {
        let mut parts = Parts::of(pair);
        let word = parts.take();
        let form = match (parts.optional(Token::condition), parts.optional(Token::row)) {
            (Some(condition), _) => {
                self.accept(conditions::condition(condition, false)).map(Form::Count)
            }
            (_, Some(row)) => self
                .accept(values::row(row, self.naming()))
                .map(Form::Along)
                .filter(|form| self.admits(form, &word)),
            (None, None) => [Form::Neighbours, Form::Symmetric, Form::All, Form::Any, Form::Not]
                .into_iter()
                .find(|form| form.word() == word.as_str()),
        };
        let owner = format!("`{}`", word.as_str());
        let mut body = Parts::of(parts.take());
        self.open(comments, &mut body);
        let block = match form {
            Some(form) if form.is_list() => {
                let (block, places) = self.parts(form, &mut body, depth + 1);
                self.problems.extend(places.is_empty().then(|| empty(&owner).at(span(&word))));
                Some(block)
            }
            _ => {
                let part = self.only_part(&owner, span(&word), &mut body, depth + 1);
                form.map(|form| Block::new(form, vec![part]))
            }
        };
        self.close(comments, &mut body);
        block
    }

    /// Builds a `total` or a `share`.
    fn sum(&mut self, pair: Pair<'_>, comments: &mut Comments, depth: usize) -> Option<Block> {
        let mut parts = Parts::of(pair);
        let (word, quantity) = (parts.take(), self.quantity(&parts.take()));
        let condition = self.accept(conditions::condition(parts.take(), true));
        let mut body = Parts::of(parts.take());
        self.open(comments, &mut body);
        let owner = format!("`{}`", word.as_str());
        let mut blocks = vec![self.only_part(&owner, span(&word), &mut body, depth + 1)];
        if let Some(of) = parts.optional(Token::of_word) {
            body = Parts::of(parts.take());
            body.skip_to(Token::open);
            blocks.push(self.only_part("`of`", span(&of), &mut body, depth + 1));
        }
        self.close(comments, &mut body);
        let (quantity, condition) = (quantity?, condition?);
        let form = match word.as_rule() {
            Token::total_word => Form::Total(quantity, condition),
            _ => Form::Share { quantity, condition, has_whole: blocks.len() == 2 },
        };
        Some(Block::new(form, blocks))
    }

    fn distance(&mut self, pair: Pair<'_>, comments: &mut Comments, depth: usize) -> Option<Block> {
        let mut parts = Parts::of(pair);
        self.open(comments, &mut parts);
        let (from, source) = self.section(&mut parts, depth + 1);
        let (to, target) = self.section(&mut parts, depth + 1);
        let measure = parts.0.clone().nth(1).filter(|pair| pair.as_rule() == Token::measure);
        // Trays may have a declared field of either name.
        let is_link = |word: &Pair<'_>, link: Link| {
            link.word() == word.as_str() && self.file.trays.find(link.word()).is_none()
        };
        let link = measure
            .as_ref()
            .and_then(|word| Link::ALL.into_iter().find(|&link| is_link(word, link)));
        if let Some(word) = measure
            .as_ref()
            .filter(|_| link.is_some() && self.item.is_some_and(|item| item != Item::Room))
        {
            let problem = Problem::new(format!(
                "only rooms have {}, and these plans have trays",
                word.as_str()
            ));
            self.problems.push(problem.hint("for floor plans, add a line `floors`").at(span(word)));
        }
        let quantity = measure.filter(|_| link.is_none()).map(|word| self.quantity(&word));
        let (between, separator) = self.section(&mut parts, depth + 1);
        self.close(comments, &mut parts);

        let [from, to] =
            [from, to].map(|word| values::keyword(&word, &Quantifier::ALL, Quantifier::word));
        let between = self.accept(conditions::condition(between, quantity.is_some()))?;
        Some(Block::new(
            Form::Distance(Distance { from, to, quantity: quantity.flatten(), link, between }),
            vec![source, separator, target],
        ))
    }

    /// One section of a `distance`: its quantifier or condition, and its part.
    fn section<'p>(&mut self, parts: &mut Parts<'p>, depth: usize) -> (Pair<'p>, Block) {
        let (word, _) = (parts.take(), parts.optional(Token::measure));
        let (setting, body) = (parts.take(), parts.take());
        let place = span(&body);
        let mut body = Parts::of(body);
        body.skip_to(Token::open);
        let mut part =
            self.only_part(&format!("`{}`", word.as_str()), span(&word), &mut body, depth);
        part.comments.beside = part.comments.beside.or_else(|| self.comments.after(place.end));
        (setting, part)
    }
}

fn empty(owner: &str) -> Problem {
    Problem::new(format!("{owner} needs a block inside it"))
        .hint("add one, such as `tray()`, or write `_` to fill it in later")
}

fn misplaced(edge: &Block, why: Misplaced) -> Problem {
    let word = edge.form.word();
    let place = if edge.edge() == Some(Edge::Beginning) { "first" } else { "last" };
    let (message, hint) = match why {
        Misplaced::OutsideRow => (
            "can only stand directly inside `neighbours` or `symmetric`".to_owned(),
            format!("put it {place} in `neighbours {{ ... }}`, beside a tray"),
        ),
        Misplaced::WrongEnd => {
            (format!("can only stand {place} in its row"), "move it there, or remove it".to_owned())
        }
        Misplaced::Alone => {
            ("needs another block beside it".to_owned(), "add one, such as `tray()`".to_owned())
        }
    };
    Problem::new(format!("`{word}` {message}")).hint(hint)
}
