//! This module words a rule in plain English: one sentence, or an outline where a sentence would be
//! ambiguous.
//!
//! A block reads in two ways, as it means two things. [`claim`] says that it holds in a plan
//! ("it has no 4′ tray"), and [`stretch`] names a run that it matches ("a tray that is not 4′ wide").

mod noun;
mod phrase;
mod room;
mod steps;
mod sums;
#[cfg(test)]
mod tests;
mod zone;

use std::fmt;

use super::{
    Block, Comparator, Condition, Distance, Edge, Form, Kind, Pattern, Quantifier, Reading, Rule,
    Terms,
};
use crate::base::words;
use crate::plan::{Choice, Feature, Field, Number, Row, Value};
use phrase::Noun;

/// More claims than this are easier to read as a list.
const MOST_IN_A_SENTENCE: usize = 3;

/// An outline is a line of text, and the lines that it introduces.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Outline {
    pub text: String,
    pub below: Vec<Outline>,
}

pub fn sentence(rule: &Rule, terms: Terms) -> Outline {
    let points = rule.weight.points.grouped();
    let plan = if terms.item == crate::plan::Item::Zone { "section" } else { "plan" };
    let opening = match rule.kind {
        Kind::Prune => format!("Prune a {plan} if"),
        Kind::Require => format!("Keep a {plan} only if"),
        Kind::Match => format!("A {plan} matches if"),
        Kind::Generate => format!("Generate a {plan} only if"),
        Kind::Prefer => format!("Add {points} to the score of a {plan}"),
        Kind::Avoid => format!("Take {points} from the score of a {plan}"),
    };
    let rest = match rule.weight.per {
        Some(quantity) => sums::for_each(quantity, &rule.block, terms),
        None if rule.kind.is_preference() => claim(&rule.block, true, terms).after("if"),
        None => claim(&rule.block, true, terms),
    };
    let mut outline = rest.after(&opening);
    if outline.below.is_empty() {
        outline.text.push('.');
    }
    outline
}

/// Returns a name for a rule that has this block.
pub fn title(block: &Block, terms: Terms) -> String {
    const LONGEST: usize = 64;
    let outline = claim(block, true, terms);
    let claims =
        if outline.below.is_empty() { std::slice::from_ref(&outline) } else { &outline.below };
    let text =
        Vec::from_iter(claims.iter().map(|claim| claim.text.trim_end_matches(':'))).join(", ");
    let text = ["it has ", "it is not true that ", "it is ", "it does not have ", "its ", "it "]
        .into_iter()
        .zip(["", "not: ", "", "without ", "", ""])
        .fold(format!(" {text}"), |text, (opening, short)| {
            text.replace(&format!(" {opening}"), &format!(" {short}"))
        });
    let mut length = 0;
    let fitting = Vec::from_iter(text.split_whitespace().take_while(|word| {
        length += word.chars().count() + 1;
        length <= LONGEST
    }));
    words::capitalised(&fitting.join(" ")) + if length > LONGEST { "…" } else { "" }
}

/// Says that a block holds in "it", the plan, or that it does not, if one line will do.
pub fn statement(block: &Block, holds: bool, terms: Terms) -> Option<String> {
    Some(claim(block, holds, terms))
        .filter(|outline| outline.below.is_empty())
        .map(|outline| outline.text)
}

/// Names the items that a block marks. If a few words will not do, they are named by their role.
pub fn item_name(block: &Block, role: &str, terms: Terms) -> Noun {
    let one = format!("{role} {}", terms.item.word());
    noun::marked(block, terms).unwrap_or_else(|| Noun { many: format!("{one}s"), one })
}

/// Names an item by some of its values, as in "an 8′ tray with a dense room".
pub fn with_values(values: &[Value], terms: Terms) -> String {
    let pattern =
        values.iter().fold(Pattern::any(terms.item), |pattern, &value| pattern.with(value.into()));
    // A zone that is empty has no depth to speak of.
    let empty =
        Feature::ZONES.into_iter().filter(|&(fill, _)| pattern.choice(fill) == Some(Choice::EMPTY));
    let pattern =
        empty.fold(pattern.clone(), |pattern, (_, depth)| pattern.without(Field::Measure(depth)));
    stretch(&Block::fresh(Form::Item(pattern)), terms).text
}

/// A few words for one block of a rule, leaving out its parts.
pub fn name(root: &Block, path: &[usize], terms: Terms) -> String {
    let block = &root[path];
    let role = match path.split_last() {
        Some((&part, holder)) if matches!(root[holder].form, Form::Distance(_)) => {
            let is_walked =
                matches!(root[holder].form, Form::Distance(Distance { link: Some(_), .. }));
            ["source, ", if is_walked { "on the way, " } else { "counted between, " }, "target, "]
                [part]
        }
        Some((1, holder)) if matches!(root[holder].form, Form::Share { .. }) => "out of, ",
        _ => "",
    };
    let name = match &block.form {
        Form::Item(_) => stretch(block, terms).text,
        Form::Use(name) => format!("use “{name}”"),
        Form::Along(row) => row.in_words(),
        Form::Distance(Distance { from, to, .. }) => {
            format!("distance from {} to {}", from.word(), to.word())
        }
        Form::Total(quantity, _) | Form::Share { quantity, .. } => {
            format!("{} {}", block.form.word(), quantity.word())
        }
        form => form.word().to_owned(),
    };
    format!("{role}{name}")
}

impl Outline {
    fn line(text: impl Into<String>) -> Self {
        Self { text: text.into(), below: Vec::new() }
    }

    fn heading(text: impl fmt::Display, below: impl IntoIterator<Item = Self>) -> Self {
        Self { text: format!("{text}:"), below: below.into_iter().collect() }
    }

    fn after(self, words: &str) -> Self {
        Self { text: format!("{words} {}", self.text), ..self }
    }

    /// Each line with its depth.
    pub fn lines(&self) -> Vec<(usize, &str)> {
        let below = self.below.iter().flat_map(Self::lines).map(|(depth, text)| (depth + 1, text));
        std::iter::once((0, self.text.as_str())).chain(below).collect()
    }
}

impl fmt::Display for Outline {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = self.lines().into_iter().map(|(depth, text)| match depth {
            0 => text.to_owned(),
            _ => format!("{}- {text}", "  ".repeat(depth - 1)),
        });
        out.write_str(&lines.collect::<Vec<_>>().join("\n"))
    }
}

/// Says that the block holds in "it", the plan, or that it does not.
fn claim(block: &Block, holds: bool, terms: Terms) -> Outline {
    let has = if holds { "it has" } else { "it does not have" };
    match &block.form {
        Form::Hole | Form::Edge(_) | Form::Item(_) => match noun::single(block, terms) {
            Some(noun) if !holds => Outline::line(format!("it has no {}", noun.one)),
            _ => stretch(block, terms).after(has),
        },
        Form::Use(name) => Outline::line(format!(
            "it {} “{name}”",
            if holds { "matches" } else { "does not match" }
        )),
        Form::Not => claim(&block.parts[0], !holds, terms),
        // A house has one such row. Of rows beside a room it may have none, or several.
        Form::Along(row @ Row::Side(_)) => along(row, &block.parts[0], holds, terms),
        Form::Along(row) => {
            let outline = along(row, &block.parts[0], true, terms);
            if holds { outline } else { outline.after("it is not true that") }
        }
        Form::All | Form::Any => several(block, holds, terms),
        Form::Neighbours | Form::Symmetric => row_claim(block, holds, terms),
        Form::Count(condition) if !holds && noun::means_none(condition) => amount(
            &Reading::Compared(Comparator::AtLeast, Number::ONE).into(),
            &block.parts[0],
            terms,
        )
        .after("it has"),
        Form::Count(condition) => amount(condition, &block.parts[0], terms).after(has),
        Form::Total(quantity, condition) => {
            let condition = if holds { condition.clone() } else { condition.negated() };
            sums::total(*quantity, &condition, &block.parts[0], terms)
        }
        // A plan without the whole has no share, so the condition cannot just be turned round.
        Form::Share { .. } if holds => sums::share(block, terms),
        Form::Share { .. } => sums::share(block, terms).after("it is not true that"),
        Form::Distance(distance) => {
            let outline = separation(block, distance, terms, |source| {
                format!("{} {source}", distance.from.word())
            });
            if holds { outline } else { outline.after("it is not true that") }
        }
    }
}

/// The row follows a single claim, and comes before several, so that it is clear which it covers.
fn along(row: &Row, part: &Block, holds: bool, terms: Terms) -> Outline {
    let outline = claim(part, holds, terms);
    match outline.below.is_empty()
        && part.walk().all(|part| !matches!(part.form, Form::All | Form::Any))
    {
        true if part.form.is_row() => {
            Outline::line(format!("{}, {}", outline.text, row.in_words()))
        }
        true => Outline::line(format!("{} {}", outline.text, row.in_words())),
        false => outline.after(&format!("{},", row.in_words())),
    }
}

/// The parts of an `all` or `any`. Denied, one becomes the other over denied parts.
fn several(block: &Block, holds: bool, terms: Terms) -> Outline {
    if let [only] = &*block.parts {
        return claim(only, holds, terms);
    }
    let claims: Vec<Outline> = block.parts.iter().map(|part| claim(part, holds, terms)).collect();
    let (conjunction, heading) = match (block.form == Form::All) == holds {
        true => ("and", "all of these are true"),
        false => ("or", "at least one of these is true"),
    };
    let is_simple = |claim: &Outline| {
        claim.below.is_empty() && !claim.text.contains(',') && !claim.text.starts_with("it is not")
    };
    if claims.len() > MOST_IN_A_SENTENCE || !claims.iter().all(is_simple) {
        return Outline::heading(heading, claims);
    }
    let texts: Vec<String> = claims.into_iter().map(|claim| claim.text).collect();
    Outline::line(texts.join(&format!(", {conjunction} ")))
}

fn row_claim(row: &Block, holds: bool, terms: Terms) -> Outline {
    let either_way = row.form == Form::Symmetric;
    let walls = [Edge::Beginning, Edge::End]
        .map(|edge| row.parts.iter().any(|part| part.edge() == Some(edge)));
    let inner: Vec<&Block> = row.parts.iter().filter(|part| part.edge().is_none()).collect();
    let nouns: Option<Vec<Noun>> = inner.iter().map(|part| noun::single(part, terms)).collect();
    let (verb, denied) = match walls {
        [false, false] => ("has", "have"),
        [true, false] => ("begins with", "begin with"),
        [false, true] => ("ends with", "end with"),
        [true, true] => ("consists of just", "consist of just"),
    };
    let verb = if holds { format!("it {verb}") } else { format!("it does not {denied}") };

    match nouns.as_deref() {
        Some([only]) if either_way && walls[0] != walls[1] => Outline::line(match holds {
            true => format!("it has {} at one end or both", only.with_article()),
            false => format!("it has no {} at either end", only.one),
        }),
        Some(nouns) => {
            let direction =
                if either_way && nouns.len() > 1 { ", read from either end" } else { "" };
            Outline::line(format!("{verb} {}{direction}", noun::chain(nouns)))
        }
        None => {
            // Only a run that covers a tray makes a row hold.
            let covers = inner.iter().any(|part| noun::single(part, terms).is_some());
            let nonempty =
                terms.item.worded(if covers { "" } else { ", covering at least one {item}" });
            let parts = inner.iter().map(|part| stretch(part, terms));
            Outline::heading(format!("{verb} {}{nonempty}", in_order(row)), parts)
        }
    }
}

fn in_order(row: &Block) -> &'static str {
    match row.form {
        Form::Symmetric => "these side by side, read from either end",
        _ => "these side by side, in this order",
    }
}

/// Names one run that the block matches.
fn stretch(block: &Block, terms: Terms) -> Outline {
    if let Some(noun) = noun::single(block, terms) {
        return Outline::line(noun.with_article());
    }
    let parts = || block.parts.iter().map(|part| stretch(part, terms));
    match &block.form {
        Form::Edge(_) => {
            Outline::line(format!("the {} of the {}", block.form.word(), noun::whole(terms.item)))
        }
        Form::Along(row) => {
            Outline::heading(format!("a room {} that is part of", row.in_words()), parts())
        }
        Form::Use(name) => Outline::line(format!("a stretch that matches “{name}”")),
        Form::Neighbours | Form::Symmetric => {
            let nouns: Option<Vec<Noun>> =
                block.parts.iter().map(|part| noun::single(part, terms)).collect();
            match nouns {
                Some(nouns) if block.form == Form::Neighbours => Outline::line(noun::chain(&nouns)),
                _ => Outline::heading(in_order(block), parts()),
            }
        }
        Form::Any => Outline::heading("any one of these", parts()),
        Form::All => Outline::heading("a stretch that is all of these at once", parts()),
        Form::Count(condition) => {
            amount(condition, &block.parts[0], terms).after(if condition.accepts(Number::ZERO) {
                "a stretch, possibly empty, with"
            } else {
                "a stretch with"
            })
        }
        Form::Total(quantity, condition) => {
            let may_be_empty = condition.accepts(Number::ZERO);
            sums::of_marked(&block.parts[0], terms, |noun| {
                let opening = if may_be_empty { "a stretch, possibly empty," } else { "a stretch" };
                format!("{opening} with {}", sums::amount(*quantity, condition, noun, terms))
            })
        }
        Form::Share { .. } => sums::share(block, terms).after("a stretch such that"),
        Form::Distance(distance) => {
            separation(block, distance, terms, |source| match distance.from {
                Quantifier::Some => format!("{} that", words::with_article(source)),
                Quantifier::Every => {
                    format!("{}, provided that every one", words::with_article(source))
                }
            })
        }
        Form::Not | Form::Hole | Form::Item(_) => {
            Outline::heading(terms.item.worded("a {item} that is not part of"), parts())
        }
    }
}

/// "At least two" of the trays that `counted` marks.
fn amount(condition: &Condition, counted: &Block, terms: Terms) -> Outline {
    match noun::marked(counted, terms) {
        Some(noun) => Outline::line(noun.amount(condition)),
        None => {
            let noun = Noun::of(terms, |is| format!("that {is} part of"));
            match stretch(counted, terms) {
                list if !list.below.is_empty() => list.after(&noun.amount(condition)),
                line => Outline::heading(noun.amount(condition), [line]),
            }
        }
    }
}

/// "... separated from every T by at least two B", after what `subject` says of the source.
fn separation(
    block: &Block,
    distance: &Distance,
    terms: Terms,
    subject: impl Fn(&str) -> String,
) -> Outline {
    let mut legend = Vec::new();
    let mut named = |part: usize, noun: fn(&Block, Terms) -> Option<Noun>, role: &str, is: &str| {
        noun(&block.parts[part], terms).unwrap_or_else(|| {
            legend.push(stretch(&block.parts[part], terms).after(&format!("a {role} {is}")));
            Noun { one: role.to_owned(), many: format!("{role}s") }
        })
    };
    let source = named(Distance::SOURCE, noun::single, "source", "is");
    let target = named(Distance::TARGET, noun::single, "target", "is");
    let (between, role) = (&block.parts[Distance::SEPARATOR], terms.item.worded("counted {item}"));
    let avoided = between
        .parts
        .first()
        .filter(|_| between.form == Form::Not)
        .and_then(|part| noun::marked(part, terms));
    let predicate = match (distance.link, distance.quantity) {
        (Some(link), _) => {
            let way = match avoided {
                _ if between.is_blank() || distance.is_one_step() => steps::Way::Any,
                Some(avoided) => steps::Way::Avoiding(avoided),
                None => steps::Way::Through(named(
                    Distance::SEPARATOR,
                    noun::marked,
                    "passable room",
                    "is part of",
                )),
            };
            steps::predicate(distance, link, &target, &way)
        }
        (None, quantity) => {
            let separator = named(Distance::SEPARATOR, noun::marked, &role, "is part of");
            let amount = match quantity {
                Some(quantity) => sums::amount(quantity, &distance.between, &separator, terms),
                None => separator.amount(&distance.between),
            };
            format!("is separated from {} {} by {amount}", distance.to.word(), target.one)
        }
    };
    let text = format!("{} {predicate}", subject(&source.one));
    if legend.is_empty() {
        Outline::line(text)
    } else {
        Outline::heading(format!("{text}, where"), legend)
    }
}
