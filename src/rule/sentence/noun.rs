//! Names for single trays, such as "12′ tray with no machine".

use super::number;
use crate::base::words;
use crate::plan::{Choice, Feature, Measure, Unit};
use crate::rule::{Block, Bounds, Comparator, Condition, Form, Pattern, Reading, Test};

/// A noun phrase without its article.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Noun {
    pub one: String,
    pub many: String,
}

impl Noun {
    /// "Tray", followed by words that may depend on "is" or "are".
    pub fn tray(rest: impl Fn(&str) -> String) -> Self {
        Self { one: format!("tray {}", rest("is")), many: format!("trays {}", rest("are")) }
    }

    pub fn with_article(&self) -> String {
        with_article(&self.one)
    }

    pub fn amount(&self, condition: &Condition) -> String {
        use Comparator::{AtLeast, OtherThan};
        let Self { one, many } = self;
        match condition.reading() {
            _ if means_none(condition) => format!("no {many}"),
            Some(Reading::Compared(AtLeast, 0)) => format!("any number of {many}"),
            Some(Reading::Compared(OtherThan, 0)) => format!("at least one {one}"),
            Some(Reading::Compared(OtherThan, n)) => {
                format!("more or fewer than {} {}", number(n), if n == 1 { one } else { many })
            }
            Some(Reading::Compared(comparator, n)) => {
                format!("{} {} {}", comparator.words(), number(n), if n == 1 { one } else { many })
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

pub fn means_none(condition: &Condition) -> bool {
    use Comparator::{AtMost, Exactly, FewerThan};
    matches!(
        condition.reading(),
        Some(Reading::Compared(Exactly | AtMost, 0) | Reading::Compared(FewerThan, 1))
    )
}

pub fn with_article(noun: &str) -> String {
    let digits = noun.bytes().take_while(u8::is_ascii_digit).count();
    let eleven_or_eighteen = digits % 3 == 2 && (noun.starts_with("11") || noun.starts_with("18"));
    let vowel = noun.starts_with(['a', 'e', 'i', 'o', 'u', '8']) || eleven_or_eighteen;
    format!("{} {noun}", if vowel { "an" } else { "a" })
}

/// Trays that follow one another.
pub fn chain(nouns: &[Noun]) -> String {
    let each = || nouns.iter().map(Noun::with_article).collect::<Vec<_>>();
    match nouns {
        [first, _, ..] if nouns.iter().all(|noun| noun == first) => {
            format!("a row of {} {}", number(nouns.len() as u32), first.many)
        }
        [_, _] => each().join(" directly followed by "),
        _ => each().join(", then directly "),
    }
}

/// A name for the trays that a block marks, if a few words will do.
pub fn marked(block: &Block, unit: Unit) -> Option<Noun> {
    match &block.form {
        Form::Use(name) => Some(Noun::tray(|_| format!("marked by “{name}”"))),
        _ => single(block, unit),
    }
}

/// A name for the runs of a block, if each is one tray and a few words will do.
pub fn single(block: &Block, unit: Unit) -> Option<Noun> {
    let plain = |part: &Block| match &part.form {
        Form::Tray(pattern) => Some(Description::of(pattern, unit)),
        _ => None,
    };
    match (&block.form, &*block.parts) {
        (Form::Hole, _) => Some(Noun {
            one: "[block to fill in]".to_owned(),
            many: "[blocks to fill in]".to_owned(),
        }),
        (Form::Tray(_), _) => Some(plain(block)?.noun()),
        (Form::Neighbours | Form::Symmetric | Form::All | Form::Any, [only]) => single(only, unit),
        (Form::Not, [Block { form: Form::Use(name), .. }]) => {
            Some(Noun::tray(|_| format!("not marked by “{name}”")))
        }
        (Form::Not, [Block { form: Form::Tray(pattern), .. }]) if pattern.tests().len() == 1 => {
            Some(failing(pattern, unit))
        }
        (Form::All, parts) => Some(Description::of(&merged(parts)?, unit).noun()),
        (Form::Not, [part]) => {
            let other = plain(part)?.noun();
            Some(Noun::tray(|is| match is {
                "is" => format!("that is not {}", other.with_article()),
                _ => format!("that are not {}", other.many),
            }))
        }
        (Form::Any, parts) => {
            let traits: Vec<String> =
                parts.iter().map(|part| plain(part)?.only_zone()).collect::<Option<_>>()?;
            Some(Noun::tray(|_| format!("with {}", words::list(&traits, "or"))))
        }
        _ => None,
    }
}

/// A tray that fails the one test of a pattern.
fn failing(pattern: &Pattern, unit: Unit) -> Noun {
    let Description { mut before, mut after, mut zones } = Description::of(pattern, unit);
    match (pattern.tests(), zones.pop()) {
        ([Test::Is(fill, Choice::Empty)], _) => {
            Description::of(&Pattern::default().stepped(*fill), unit).noun()
        }
        (_, Some(zone)) => Noun::tray(|_| format!("without {zone}")),
        ([Test::Within(_, bounds)], _) => {
            Noun::tray(|is| format!("that {is} not {} wide", size(*bounds, unit)))
        }
        _ => {
            let quality = before.pop().or(after.pop()).unwrap_or_default();
            Noun::tray(|is| format!("that {is} not {quality}"))
        }
    }
}

/// The one tray that several describe together, if no two of them speak of the same field.
fn merged(parts: &[Block]) -> Option<Pattern> {
    parts.iter().try_fold(Pattern::default(), |all, part| {
        let Form::Tray(pattern) = &part.form else { return None };
        pattern
            .tests()
            .iter()
            .try_fold(all, |all, &test| all.test(test.field()).is_none().then(|| all.with(test)))
    })
}

/// The words before "tray", the words after it, and what it comes "with".
struct Description {
    before: Vec<String>,
    after: Vec<String>,
    zones: Vec<String>,
}

impl Description {
    fn of(pattern: &Pattern, unit: Unit) -> Self {
        let either = |feature: Feature, first: &str, second: &str| {
            pattern
                .choice(feature)
                .map(|it| if it == feature.choices()[0] { first } else { second }.to_owned())
        };
        let (exact_width, loose_width) = match pattern.bounds(Measure::Width) {
            Some(Bounds::Exactly(width)) => (Some(unit.label(width)), None),
            other => (None, other.map(|bounds| format!("{} wide", size(bounds, unit)))),
        };
        let before = [
            either(Feature::Public, "public", "private"),
            either(Feature::Height, "single-height", "double-height"),
            exact_width,
        ];
        let after = [
            loose_width,
            either(Feature::GreatRoom, "in the great room", "outside the great room"),
        ];
        Self {
            before: before.into_iter().flatten().collect(),
            after: after.into_iter().flatten().collect(),
            zones: Feature::ZONES
                .into_iter()
                .filter_map(|(fill, depth)| zone(pattern, fill, depth, unit))
                .collect(),
        }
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

fn zone(pattern: &Pattern, fill: Feature, depth: Measure, unit: Unit) -> Option<String> {
    let name = crate::plan::Field::Feature(fill).word();
    let deep = pattern.bounds(depth).map(|bounds| format!(" {} deep", size(bounds, unit)));
    Some(match (pattern.choice(fill), deep) {
        (None, None) => return None,
        (None, Some(deep)) => format!("a {name} zone{deep}"),
        (Some(Choice::Empty), None) => format!("no {name}"),
        (Some(Choice::Empty), Some(deep)) => format!("an empty {name} zone{deep}"),
        (Some(choice), deep) => {
            with_article(&format!("{} {name}{}", choice.word(), deep.unwrap_or_default()))
        }
    })
}

fn size(bounds: Bounds, unit: Unit) -> String {
    match bounds {
        Bounds::Exactly(only) => unit.label(only),
        Bounds::AtLeast(low) => format!("at least {}", unit.label(low)),
        Bounds::AtMost(high) => format!("at most {}", unit.label(high)),
        Bounds::Between(low, high) => format!("{} to {}", unit.label(low), unit.label(high)),
    }
}
