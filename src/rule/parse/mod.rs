//! This module reads a [`RuleFile`] from text.
//!
//! [`scan`] guards pest's recursion and finds the comments, pest checks the shape, [`syntax`]
//! words its failures, and [`build`] makes the tree and checks what a grammar cannot.

mod build;
mod comments;
mod conditions;
mod scan;
mod syntax;
#[cfg(test)]
mod tests;
mod values;

use pest::Parser as _;

use super::{Clipping, Condition, RuleFile, Setting, Step};
use crate::base::text::{Language, straightened};
use crate::base::{Problem, Result, Source};
use crate::plan::Schema;
use build::Built;
use comments::PendingComments;
use grammar::{Grammar, Rule as Token};

/// A pair is a node of pest's tree.
type Pair<'a> = pest::iterators::Pair<'a, Token>;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar-pest/rules.pest"]
    pub struct Grammar;
}

/// Parses a file that may hold drafts.
pub fn parse(source: Source<'_>) -> Result<RuleFile> {
    Ok(build(source)?.file)
}

/// Parses a file to evaluate or export: `_` may stand only in rules that nothing needs.
pub fn parse_finished(source: Source<'_>) -> Result<RuleFile> {
    let Built { file, holes } = build(source)?;
    let of_step = |step: Step| file.later[step as usize].as_deref().unwrap_or(&file);
    let needed = Step::ALL
        .map(of_step)
        .map(|own| own.uses().needed_by(own.active().map(|(index, _)| index)));
    let mut holes =
        holes.into_iter().filter(|&(step, rule, _)| needed[step as usize][rule]).peekable();
    if holes.peek().is_none() {
        return Ok(file);
    }
    let text = straightened(source.text, Language::Rules);
    Err(Source { text: &text, ..source }.blame(holes.map(|(step, rule, span)| {
        let rule = &of_step(step).rules[rule];
        let hint = match rule.off {
            true => "fill it in: the rule is off, but a rule that is on uses it",
            false => "fill it in, or write `off` before the rule",
        };
        Problem::new(format!("rule \"{}\" has a block `_` that is not filled in", rule.name))
            .hint(hint)
            .at(span)
    })))
}

/// Parses a condition on its own, such as `x >= 2`.
pub fn parse_condition(text: &str, is_measured: bool) -> Result<Condition, Problem> {
    let text = straightened(text, Language::Rules);
    conditions::condition(whole(Token::condition, &text)?, is_measured)
}

/// Parses one line of a space, such as `width: 4, 8, 12`.
pub fn parse_setting(text: &str, trays: &Schema) -> Result<Setting, Problem> {
    values::setting(whole(Token::space_line, &straightened(text, Language::Rules))?, trays)
}

/// Parses pasted text. What it uses, and where its walls stand, depends on where it goes.
pub fn parse_clipping(text: &str, trays: &'static Schema) -> Result<Clipping> {
    read(Source::new("the clipboard", text), Token::clipping, |comments, items| {
        build::clipping(comments, items, trays)
    })
}

/// The line, counted from 0, of the name of each rule in valid text.
pub fn rule_lines(text: &str) -> Vec<usize> {
    let text = &straightened(text, Language::Rules);
    let names = scan::scan(text).map(|scan| scan.names).unwrap_or_default();
    let lines = names.into_iter().scan((0, 0), |(line, counted), name| {
        *line += text[*counted..name].matches('\n').count();
        *counted = name;
        Some(*line)
    });
    lines.collect()
}

fn build(source: Source<'_>) -> Result<Built> {
    read(source, Token::file, |comments, items| build::file(comments, items, &source.folder()))
}

fn read<T>(
    source: Source<'_>,
    token: Token,
    build: impl Fn(PendingComments<'_>, Parts<'_>) -> Result<T, Vec<Problem>>,
) -> Result<T> {
    let text = &straightened(source.text, Language::Rules);
    let source = Source { text, ..source };
    let scan = scan::scan(text).map_err(|problem| source.blame([problem]))?;
    let items = Grammar::parse(token, text)
        .map_err(|failure| source.blame([syntax::explain(text, &scan, &failure)]))?;
    build(PendingComments::new(text, scan.comments), Parts(items))
        .map_err(|problems| source.blame(problems))
}

/// Matches all of the text to one rule of the grammar.
fn whole(token: Token, text: &str) -> Result<Pair<'_>, Problem> {
    let text = text.trim();
    let scan = scan::scan(text)?;
    let pairs =
        Grammar::parse(token, text).map_err(|failure| syntax::explain(text, &scan, &failure))?;
    let pair = Parts(pairs).take();
    match &text[pair.as_span().end()..] {
        "" => Ok(pair),
        rest => Err(Problem::new(format!("unexpected `{}`", rest.trim()))),
    }
}

/// These are the children of a pair, taken in the order that the grammar guarantees.
struct Parts<'a>(pest::iterators::Pairs<'a, Token>);

impl<'a> Parts<'a> {
    fn of(pair: Pair<'a>) -> Self {
        Self(pair.into_inner())
    }

    fn take(&mut self) -> Pair<'a> {
        self.0.next().expect("the grammar requires this part")
    }

    /// The next child of a kind that the grammar requires, passing over keywords and punctuation.
    fn skip_to(&mut self, token: Token) -> Pair<'a> {
        self.0.find(|pair| pair.as_rule() == token).expect("the grammar requires this part")
    }

    fn optional(&mut self, token: Token) -> Option<Pair<'a>> {
        self.0.peek().filter(|pair| pair.as_rule() == token).map(|_| self.take())
    }

    fn all(self, token: Token) -> impl Iterator<Item = Pair<'a>> {
        self.0.filter(move |pair| pair.as_rule() == token)
    }
}

/// Where a pair stands. Pest's own span may run on over spaces and comments.
fn span(pair: &Pair<'_>) -> crate::base::Span {
    let mut last = pair.clone();
    while let Some(child) = last.clone().into_inner().next_back() {
        last = child;
    }
    pair.as_span().start()..last.as_span().end()
}
