//! This module makes names for single trays, such as "12′ tray with no machine".

use super::phrase::{Noun, measured, number};
use super::room;
use crate::base::words::{self, with_article};
use crate::plan::{Choice, Feature, Item, Measure, Number, Phrase, TRAYS};
use crate::rule::{Block, Bounds, Comparator, Condition, Form, Pattern, Reading, Terms, Test};

impl Noun {
    /// "Tray" or "room", followed by words that may depend on "is" or "are".
    pub fn of(terms: Terms, rest: impl Fn(&str) -> String) -> Self {
        let item = terms.item.word();
        Self { one: format!("{item} {}", rest("is")), many: format!("{item}s {}", rest("are")) }
    }

    pub fn with_article(&self) -> String {
        with_article(&self.one)
    }

    pub fn amount(&self, condition: &Condition) -> String {
        use Comparator::{AtLeast, OtherThan};
        let Self { one, many } = self;
        match condition.reading() {
            _ if means_none(condition) => format!("no {many}"),
            Some(Reading::Compared(AtLeast, Number::ZERO)) => format!("any number of {many}"),
            Some(Reading::Compared(OtherThan, Number::ZERO)) => format!("at least one {one}"),
            Some(Reading::Compared(OtherThan, n)) => {
                format!(
                    "more or fewer than {} {}",
                    number(n),
                    if n == Number::ONE { one } else { many }
                )
            }
            Some(Reading::Compared(comparator, n)) => {
                format!(
                    "{} {} {}",
                    comparator.words(),
                    number(n),
                    if n == Number::ONE { one } else { many }
                )
            }
            Some(Reading::Between(low, high)) => {
                format!("{} to {} {many}", number(low), number(high))
            }
            Some(Reading::Even) => format!("an even number of {many}"),
            Some(Reading::Odd) => format!("an odd number of {many}"),
            None => format!("a number x ({}) of {many}", condition.typeset()),
        }
    }
}

/// What has a beginning and an end.
pub fn whole(item: Item) -> &'static str {
    match item {
        Item::Tray => "plan",
        Item::Room => "row",
        Item::Zone => "section",
    }
}

pub fn means_none(condition: &Condition) -> bool {
    use Comparator::{AtMost, Exactly, FewerThan};
    matches!(
        condition.reading(),
        Some(
            Reading::Compared(Exactly | AtMost, Number::ZERO)
                | Reading::Compared(FewerThan, Number::ONE)
        )
    )
}

/// Trays that follow one another.
pub fn chain(nouns: &[Noun]) -> String {
    let each = || nouns.iter().map(Noun::with_article).collect::<Vec<_>>();
    match nouns {
        [first, _, ..] if nouns.iter().all(|noun| noun == first) => {
            format!("a row of {} {}", number((nouns.len() as u32).into()), first.many)
        }
        [_, _] => each().join(" directly followed by "),
        _ => each().join(", then directly "),
    }
}

/// A name for the trays that a block marks, if a few words will do.
pub fn marked(block: &Block, terms: Terms) -> Option<Noun> {
    match &block.form {
        Form::Use(name) => Some(Noun::of(terms, |_| format!("marked by “{name}”"))),
        _ => single(block, terms),
    }
}

/// A name for the runs of a block, if each is one tray and a few words will do.
pub fn single(block: &Block, terms: Terms) -> Option<Noun> {
    let pattern = |part: &Block| {
        if let Form::Item(pattern) = &part.form { Some(pattern.clone()) } else { None }
    };
    let named = |pattern: Pattern| match pattern.item {
        Item::Tray => Description::of(&pattern, terms).noun(),
        Item::Room => room::noun(&pattern, terms),
        Item::Zone => super::zone::noun(&pattern, terms),
    };
    match (&block.form, &*block.parts) {
        (Form::Hole, _) => Some(Noun {
            one: "[block to fill in]".to_owned(),
            many: "[blocks to fill in]".to_owned(),
        }),
        (Form::Item(_), _) => pattern(block).map(named),
        (Form::Along(row), [part]) => {
            let Noun { one, many } = named(pattern(part)?);
            Some(Noun {
                one: format!("{one} {}", row.in_words()),
                many: format!("{many} {}", row.in_words()),
            })
        }
        (Form::Neighbours | Form::Symmetric | Form::All | Form::Any, [only]) => single(only, terms),
        (Form::Not, [Block { form: Form::Use(name), .. }]) => {
            Some(Noun::of(terms, |_| format!("not marked by “{name}”")))
        }
        (Form::Not, [Block { form: Form::Item(pattern), .. }])
            if pattern.item == Item::Tray && pattern.tests().len() == 1 =>
        {
            Some(failing(pattern, terms))
        }
        (Form::All, parts) => merged(parts).map(named),
        (Form::Not, [part]) => {
            let other = named(pattern(part)?);
            Some(Noun::of(terms, |is| match is {
                "is" => format!("that is not {}", other.with_article()),
                _ => format!("that are not {}", other.many),
            }))
        }
        (Form::Any, parts) if terms.item == Item::Room => {
            let nouns: Vec<Noun> = parts
                .iter()
                .map(|part| {
                    pattern(part).filter(|pattern| pattern.labelled(None).is_blank()).map(named)
                })
                .collect::<Option<_>>()?;
            let list = |form: fn(&Noun) -> &String| words::list(nouns.iter().map(form), "or");
            Some(Noun { one: list(|noun| &noun.one), many: list(|noun| &noun.many) })
        }
        (Form::Any, parts) => {
            let traits: Vec<String> = parts
                .iter()
                .map(|part| Description::of(&pattern(part)?, terms).only_zone())
                .collect::<Option<_>>()?;
            Some(Noun::of(terms, |_| format!("with {}", words::list(&traits, "or"))))
        }
        _ => None,
    }
}

/// A tray that fails the one test of a pattern.
fn failing(pattern: &Pattern, terms: Terms) -> Noun {
    let Description { mut before, mut after, mut zones } = Description::of(pattern, terms);
    match (pattern.tests(), zones.pop()) {
        (&[Test::Is(fill, absent @ (Choice::EMPTY | Choice::NO))], Some(_))
            if fill.choices().len() == 2 =>
        {
            let other = fill.choices()[1 - fill.rank(absent)];
            Description::of(&Pattern::default().with(Test::Is(fill, other)), terms).noun()
        }
        (_, Some(zone)) => Noun::of(terms, |_| format!("without {zone}")),
        ([Test::Within(_, bounds)], _) => {
            Noun::of(terms, |is| format!("that {is} not {} wide", size(*bounds, terms)))
        }
        _ => {
            let quality = before.pop().or(after.pop()).unwrap_or_default();
            Noun::of(terms, |is| format!("that {is} not {quality}"))
        }
    }
}

/// The one tray that several describe together, if no two of them speak of the same field.
fn merged(parts: &[Block]) -> Option<Pattern> {
    parts.iter().try_fold(Pattern::default(), |all, part| {
        let Form::Item(pattern) = &part.form else { return None };
        ((all.label.is_none() || pattern.label.is_none())
            && pattern.storeys == crate::rule::Storeys::ANY)
            .then_some(())?;
        let mut all = all.labelled(pattern.label.as_deref().or(all.label.as_deref()));
        all.item = pattern.item;
        pattern
            .tests()
            .iter()
            .try_fold(all, |all, &test| all.test(test.field()).is_none().then(|| all.with(test)))
    })
}

/// A description holds the words before "tray", the words after it, and what it comes "with".
struct Description {
    before: Vec<String>,
    after: Vec<String>,
    zones: Vec<String>,
}

impl Description {
    fn of(pattern: &Pattern, terms: Terms) -> Self {
        let (mut before, mut after, mut zones) = (Vec::new(), Vec::new(), Vec::new());
        zones.extend(
            Feature::ZONES
                .into_iter()
                .filter_map(|(fill, depth)| zone(pattern, fill, depth, terms)),
        );
        for &test in pattern.tests() {
            let name = words::spoken(test.field().word());
            match test {
                Test::Within(Measure::WIDTH, Bounds::Exactly(width)) => {
                    before.push(terms.unit.label(width))
                }
                Test::Within(Measure::WIDTH, bounds) => {
                    after.push(format!("{} wide", size(bounds, terms)))
                }
                Test::Within(depth, _) if TRAYS.zone_of(depth).is_some() => {}
                Test::Within(measure, bounds) => {
                    zones.push(format!("{name} {}", measured(bounds, measure, terms)))
                }
                Test::Is(feature, choice) => match feature.0.phrase {
                    Phrase::Before(words) => before.push(words[feature.rank(choice)].to_owned()),
                    Phrase::After(words) => after.push(words[feature.rank(choice)].to_owned()),
                    Phrase::With if feature.0.depth.is_some() => {}
                    Phrase::With if choice == Choice::YES => zones.push(with_article(&name)),
                    Phrase::With if choice == Choice::NO => zones.push(format!("no {name}")),
                    Phrase::With => zones.push(format!("{name} {}", words::spoken(choice.word()))),
                },
            }
        }
        // The width, which is the first field, stands next to the noun.
        before.reverse();
        Self { before, after, zones }
    }

    fn only_zone(mut self) -> Option<String> {
        self.zones
            .pop()
            .filter(|_| self.before.is_empty() && self.after.is_empty() && self.zones.is_empty())
    }

    fn noun(&self) -> Noun {
        // "No tray with no bay" would be hard to read.
        let absent: Option<Vec<String>> =
            self.zones.iter().map(|zone| zone.strip_prefix("no ").map(with_article)).collect();
        let with = (!self.zones.is_empty()).then(|| match absent {
            Some(absent) => format!("without {}", words::list(absent, "or")),
            None => format!("with {}", words::list(&self.zones, "and")),
        });
        let phrase = |head: &str| {
            let before = self.before.iter().map(String::as_str);
            let after = self.after.iter().chain(&with).map(String::as_str);
            before.chain([head]).chain(after).collect::<Vec<_>>().join(" ")
        };
        Noun { one: phrase("tray"), many: phrase("trays") }
    }
}

fn zone(pattern: &Pattern, fill: Feature, depth: Measure, terms: Terms) -> Option<String> {
    let name = crate::plan::Field::Feature(fill).word();
    let deep = pattern.bounds(depth).map(|bounds| format!(" {} deep", size(bounds, terms)));
    Some(match (pattern.choice(fill), deep) {
        (None, None) => return None,
        (None, Some(deep)) => format!("a {name} zone{deep}"),
        (Some(Choice::EMPTY), None) => format!("no {name}"),
        (Some(Choice::EMPTY), Some(deep)) => format!("an empty {name} zone{deep}"),
        (Some(choice), deep) => {
            with_article(&format!("{} {name}{}", choice.word(), deep.unwrap_or_default()))
        }
    })
}

fn size(bounds: Bounds, terms: Terms) -> String {
    measured(bounds, Measure::WIDTH, terms)
}
