//! This module turns the syntax of a grammar into its rules. Every name and type is checked here,
//! so running one cannot go wrong.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::actions::VERBS;
use super::arguments::Type;
use super::expression::{Action, Expression};
use super::functions::FUNCTIONS;
use super::syntax::Rule as Token;
use super::{Grammar, Method, Rule, Typical, Value};
use crate::base::{Problem, Span, words};
use crate::layout::Side;

/// A pair is a node of pest's tree.
type Pair<'a> = pest::iterators::Pair<'a, Token>;

/// In one expression, with those that it names written out.
const MOST_PARTS: usize = 500;

/// This is an expression with its type and its place in the text.
#[derive(Clone)]
struct Typed {
    expression: Expression,
    kind: Type,
    parts: usize,
    span: Span,
}

/// The builder holds the grammar so far, and the names that are known.
#[derive(Default)]
struct Builder {
    grammar: Grammar,
    phase: String,
    known: BTreeMap<String, Typed>,
}

pub fn grammar<'a>(items: impl Iterator<Item = Pair<'a>>) -> Result<Grammar, Vec<Problem>> {
    let mut builder = Builder::default();
    for side in Side::ALL {
        builder
            .known
            .insert(side.word().to_owned(), leaf(Expression::Side(side), Type::Side, 0..0));
    }
    let problems: Vec<Problem> = items.filter_map(|item| builder.item(item).err()).collect();
    if problems.is_empty() { Ok(builder.grammar) } else { Err(problems) }
}

fn span(pair: &Pair<'_>) -> Span {
    pair.as_span().start()..pair.as_span().start() + pair.as_str().trim_end().len()
}

fn all<'a>(pair: &Pair<'a>, token: Token) -> impl Iterator<Item = Pair<'a>> + use<'a> {
    pair.clone().into_inner().filter(move |part| part.as_rule() == token)
}

fn one<'a>(pair: &Pair<'a>, token: Token) -> Pair<'a> {
    all(pair, token).next().expect("the syntax requires this part")
}

/// The first text in quotes, if there is any.
fn string(pair: &Pair<'_>) -> String {
    all(pair, Token::string)
        .next()
        .map(|string| string.as_str().trim_matches('"').to_owned())
        .unwrap_or_default()
}

fn amount(pair: &Pair<'_>) -> f64 {
    let numbers =
        all(pair, Token::number).map(|digits| digits.as_str().parse().unwrap_or(f64::INFINITY));
    numbers.zip([1.0, 12.0]).map(|(number, in_a_foot)| number / in_a_foot).sum()
}

fn whole(pair: &Pair<'_>, most: u32) -> Result<u32, Problem> {
    let number = pair.as_str().trim_end().parse().ok().filter(|it| (1..=most).contains(it));
    number.ok_or_else(|| {
        Problem::new(format!("this is not a whole number from 1 to {most}")).at(span(pair))
    })
}

fn leaf(expression: Expression, kind: Type, span: Span) -> Typed {
    Typed { expression, kind, parts: 1, span }
}

impl Typed {
    fn to(self, wanted: Type) -> Result<Expression, Problem> {
        match (self.expression, self.kind, wanted) {
            (Expression::Labelled(label), _, Type::Label) if !label.ends_with('*') => {
                Ok(Expression::Text(label))
            }
            (expression, Type::Flag, Type::Truth) => Ok(expression),
            (expression, kind, _) if kind == wanted => Ok(expression),
            (_, kind, _) => Err(Problem::new(format!(
                "expected {}, but this is {}",
                wanted.words(),
                kind.words()
            ))
            .at(self.span)),
        }
    }
}

fn checked(
    name: &str,
    takes: &[Type],
    arguments: Vec<Typed>,
    span: &Span,
) -> Result<Vec<Expression>, Problem> {
    if takes.len() != arguments.len() {
        let wanted = if takes.is_empty() {
            "nothing".to_owned()
        } else {
            words::list(takes.iter().map(|kind| kind.words()), "and")
        };
        return Err(Problem::new(format!("`{name}` takes {wanted}")).at(span.clone()));
    }
    arguments.into_iter().zip(takes).map(|(argument, &wanted)| argument.to(wanted)).collect()
}

fn size(parts: &[Typed], span: &Span) -> Result<usize, Problem> {
    let size =
        Some(1 + parts.iter().map(|part| part.parts).sum::<usize>()).filter(|&it| it <= MOST_PARTS);
    size.ok_or_else(|| {
        Problem::new(format!("with its names written out, this has more than {MOST_PARTS} parts"))
            .at(span.clone())
    })
}

fn unknown<'a>(
    what: &str,
    name: &str,
    choices: impl Iterator<Item = &'a str>,
    span: Span,
) -> Problem {
    let hint = words::closest(name, choices)
        .map_or("a name must be declared above its use".to_owned(), |near| {
            format!("did you mean `{near}`?")
        });
    Problem::new(format!("there is no {what} `{name}`")).hint(hint).at(span)
}

impl Builder {
    fn item(&mut self, item: Pair<'_>) -> Result<(), Problem> {
        match item.as_rule() {
            Token::style => self.grammar.title = string(&item),
            Token::method => {
                let word = one(&item, Token::word);
                let method =
                    Method::parse(word.as_str()).map_err(|problem| problem.at(span(&word)))?;
                if self.grammar.stated_method.replace(method).is_some() {
                    return Err(Problem::new("there is already a method").at(span(&item)));
                }
            }
            Token::phase => self.phase = string(&item),
            Token::name => drop(
                self.grammar
                    .names
                    .insert(one(&item, Token::label).as_str().to_owned(), string(&item)),
            ),
            Token::above => {
                let mut labels = all(&item, Token::label).map(|label| label.as_str().to_owned());
                self.grammar.above.extend(labels.next().zip(labels.next()));
            }
            Token::value => {
                let name = self.declare(
                    &item,
                    leaf(Expression::Value(self.grammar.values.len()), Type::Number, 0..0),
                )?;
                self.grammar.values.push(Value {
                    name,
                    amount: amount(&one(&item, Token::amount)),
                    note: string(&item),
                });
            }
            Token::flag => drop(
                self.declare(&item, leaf(Expression::Flag(self.known.len()), Type::Flag, 0..0))?,
            ),
            Token::term => {
                let term = self.typed(one(&item, Token::expression))?;
                self.declare(
                    &item,
                    Typed {
                        expression: Expression::Named(Arc::new(term.expression)),
                        parts: term.parts + 1,
                        ..term
                    },
                )?;
            }
            Token::typical => self.grammar.typical.push(typical(&item)?),
            Token::keep => self
                .grammar
                .keeps
                .push((string(&item), self.condition(&one(&item, Token::condition))?)),
            Token::rule => self.rule(&item)?,
            _ => {}
        }
        Ok(())
    }

    fn declare(&mut self, pair: &Pair<'_>, meaning: Typed) -> Result<String, Problem> {
        let word = one(pair, Token::word);
        let name = word.as_str().to_owned();
        if self.known.contains_key(&name) {
            return Err(Problem::new(format!("`{name}` already means something"))
                .hint("choose another name")
                .at(span(&word)));
        }
        self.known.insert(name.clone(), meaning);
        Ok(name)
    }

    fn rule(&mut self, item: &Pair<'_>) -> Result<(), Problem> {
        let digits = one(item, Token::amount);
        let number = whole(&digits, 9999)?;
        if self.grammar.rule(number).is_some() {
            return Err(Problem::new(format!("there is already a rule {number}")).at(span(&digits)));
        }
        let binding = all(item, Token::binding).next();
        let bound = binding
            .as_ref()
            .map(|binding| self.declare(binding, leaf(Expression::Each, Type::Rooms, 0..0)))
            .transpose()?;
        let (condition, actions) = (
            all(item, Token::condition).next().map(|condition| self.condition(&condition)),
            self.actions(item),
        );
        bound.iter().for_each(|name| drop(self.known.remove(name)));
        let actions = actions?;
        self.grammar.labels.extend(actions.iter().flat_map(Action::labels).map(str::to_owned));
        let is = |manner: &str| all(item, Token::manner).any(|word| word.as_str() == manner);
        self.grammar.rules.push(Rule {
            number,
            name: string(item),
            note: all(item, Token::note).map(|note| string(&note)).collect(),
            phase: self.phase.clone(),
            off: is("off"),
            is_optional: is("optional"),
            is_repeated: is("repeated"),
            turns: if is("turned") { 8 } else { 1 + usize::from(is("mirrored")) },
            each: binding.map(|binding| one(&binding, Token::label).as_str().to_owned()),
            condition: condition.transpose()?,
            actions,
        });
        Ok(())
    }

    fn condition(&self, holder: &Pair<'_>) -> Result<Expression, Problem> {
        self.typed(one(holder, Token::expression))?.to(Type::Truth)
    }

    fn actions(&self, holder: &Pair<'_>) -> Result<Vec<Action>, Problem> {
        let action = |pair: Pair<'_>| {
            if pair.as_rule() == Token::guarded {
                return Ok(Action::If(self.condition(&pair)?, self.actions(&pair)?));
            }
            let (name, span) = (one(&pair, Token::word).as_str(), span(&pair));
            let verb = VERBS.iter().find(|verb| verb.name == name);
            let verb = verb.ok_or_else(|| {
                unknown("action", name, VERBS.iter().map(|verb| verb.name), span.clone())
            })?;
            Ok(Action::Do(verb, checked(name, verb.takes, self.arguments(&pair)?, &span)?))
        };
        holder
            .clone()
            .into_inner()
            .filter(|inner| matches!(inner.as_rule(), Token::guarded | Token::call))
            .map(action)
            .collect()
    }

    fn arguments(&self, call: &Pair<'_>) -> Result<Vec<Typed>, Problem> {
        all(call, Token::expression).map(|argument| self.typed(argument)).collect()
    }

    fn typed(&self, pair: Pair<'_>) -> Result<Typed, Problem> {
        let (text, span) = (pair.as_str(), span(&pair));
        let mut parts = pair
            .clone()
            .into_inner()
            .filter(|inner| !matches!(inner.as_rule(), Token::end | Token::and | Token::or));
        match pair.as_rule() {
            Token::amount => Ok(leaf(Expression::Number(amount(&pair)), Type::Number, span)),
            Token::string => {
                Ok(leaf(Expression::Text(text.trim_matches('"').to_owned()), Type::Text, span))
            }
            Token::label => Ok(leaf(Expression::Labelled(text.to_owned()), Type::Rooms, span)),
            Token::word => match self.known.get(text) {
                Some(known) => Ok(Typed { span, ..known.clone() }),
                None => self.call(text, Vec::new(), span),
            },
            Token::call => {
                self.call(one(&pair, Token::word).as_str(), self.arguments(&pair)?, span)
            }
            Token::negation if all(&pair, Token::not).count() == 1 => {
                self.call("not", vec![self.typed(one(&pair, Token::comparison))?], span)
            }
            Token::expression | Token::conjunction if parts.clone().count() > 1 => {
                let parts: Vec<Typed> =
                    parts.map(|part| self.typed(part)).collect::<Result<_, _>>()?;
                let size = size(&parts, &span)?;
                let parts =
                    parts.into_iter().map(|part| part.to(Type::Truth)).collect::<Result<_, _>>()?;
                let expression = Expression::Until(pair.as_rule() == Token::expression, parts);
                Ok(Typed { expression, kind: Type::Truth, parts: size, span })
            }
            _ => {
                let mut left = self.typed(parts.next().expect("the syntax requires an operand"))?;
                while let Some((sign, right)) = parts.next().zip(parts.next()) {
                    left =
                        self.call(sign.as_str(), vec![left, self.typed(right)?], span.clone())?;
                }
                Ok(left)
            }
        }
    }

    fn call(&self, name: &str, arguments: Vec<Typed>, span: Span) -> Result<Typed, Problem> {
        let names = FUNCTIONS
            .iter()
            .map(|function| function.name)
            .chain(self.known.keys().map(String::as_str));
        let function = FUNCTIONS.iter().find(|function| function.name == name);
        let function =
            function.ok_or_else(|| unknown("value or function", name, names, span.clone()))?;
        let parts = size(&arguments, &span)?;
        let expression =
            Expression::Call(function, checked(name, function.takes, arguments, &span)?);
        Ok(Typed { expression, kind: function.gives, parts, span })
    }
}

fn typical(item: &Pair<'_>) -> Result<Typical, Problem> {
    let block = |pair: Pair<'_>| match *Vec::from_iter(
        all(&pair, Token::amount).map(|value| amount(&value)),
    ) {
        [width @ 4.0..=1000.0, depth @ 4.0..=1000.0] => Ok([width, depth]),
        _ => Err(Problem::new("a block is 4 to 1,000 feet wide and deep").at(span(&pair))),
    };
    let bays = whole(&one(item, Token::amount), 9)? as usize;
    Ok(Typical { bays, blocks: all(item, Token::block).map(block).collect::<Result<_, _>>()? })
}
