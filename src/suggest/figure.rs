//! A figure is a number that a simple rule reads off a plan. A rule prunes the plans on one side of a
//! threshold, so working a figure out once tries all of its thresholds.

use super::examples::{Examples, ones};
use crate::plan::{Choice, Feature, Link, Number, Quantity};
use crate::rule::{Block, Comparator, Condition, Distance, Edge, Form, Quantifier, Reading};

/// This stands for a distance to or from a tray that the plan does not have.
pub const INFINITE: Number = Number(i128::MAX / 4);

/// Patterns and quantities are named by their positions among those of the examples.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Figure {
    /// This is 1 where the first `length` of the parts stand side by side, and otherwise 0.
    Row {
        parts: [usize; 3],
        length: usize,
        edge: Option<Edge>,
        is_symmetric: bool,
    },
    Count(usize),
    Total {
        quantity: usize,
        part: usize,
    },
    Share {
        quantity: usize,
        part: usize,
    },
    /// Without a quantity, the separators are counted. With one, all trays between are added up.
    Distance {
        parts: [usize; 3],
        quantity: Option<usize>,
        is_farthest: [bool; 2],
    },
    /// This is the steps from a source to its nearest target, for the nearest source or the farthest.
    Steps {
        parts: [usize; 3],
        link: Link,
        is_farthest: bool,
    },
}

impl Figure {
    /// Lists every figure that is tried, each with the odds against its kind, in bits.
    pub fn all(examples: &Examples<'_>) -> Vec<(Self, f64)> {
        let all = if examples.steps.is_empty() {
            Self::of_trays(examples)
        } else {
            Self::of_rooms(examples)
        };
        let with_parts = |(figure, odds): (Self, f64)| {
            (
                figure,
                odds + figure.parts().iter().map(|&part| examples.patterns[part].bits).sum::<f64>(),
            )
        };
        all.into_iter().map(with_parts).collect()
    }

    /// The order of a plan's rooms means little, so no figure depends on it.
    fn of_rooms(examples: &Examples<'_>) -> Vec<(Self, f64)> {
        let ([one, two], mut all) = ([1, 2].map(|tests| examples.with_tests(tests)), Vec::new());
        let is_named = |part: &usize| {
            let pattern = &examples.patterns[*part].pattern;
            pattern.label.is_some() || pattern.choice(Feature::ENTRANCE) == Some(Choice::YES)
        };
        let area = examples.sums.iter().position(|(kind, _)| *kind == Quantity::Area).unwrap_or(0);
        for part in (one.start..two.end).filter(is_named) {
            all.push((
                Self::Row { parts: [part, 0, 0], length: 1, edge: None, is_symmetric: false },
                2.0,
            ));
        }
        let named = Vec::from_iter(one.filter(is_named));
        all.extend([(Self::Count(0), 4.0), (Self::Total { quantity: area, part: 0 }, 4.0)]);
        for &part in &named {
            all.extend([
                (Self::Count(part), 4.0),
                (Self::Total { quantity: area, part }, 5.0),
                (Self::Share { quantity: area, part }, 6.0),
            ]);
            for (&target, link) in named
                .iter()
                .filter(|&&target| target != part)
                .flat_map(|target| Link::ALL.map(|link| (target, link)))
            {
                all.extend([false, true].map(|is_farthest| {
                    (Self::Steps { parts: [part, 0, target], link, is_farthest }, link as u8 as f64)
                }));
            }
        }
        all
    }

    fn of_trays(examples: &Examples<'_>) -> Vec<(Self, f64)> {
        let [one, two, three] = [1, 2, 3].map(|tests| examples.with_tests(tests));
        let (up_to_two, mut all) = (one.start..two.end, Vec::new());
        let row = |parts: &[usize], edge, is_symmetric| Self::Row {
            parts: std::array::from_fn(|part| parts.get(part).copied().unwrap_or(0)),
            length: parts.len(),
            edge,
            is_symmetric,
        };
        let ends = [(Edge::Beginning, true), (Edge::Beginning, false), (Edge::End, false)];
        for part in one.start..three.end {
            all.push((row(&[part], None, false), 3.0));
            all.extend(ends.map(|(edge, either)| (row(&[part], Some(edge), either), 4.5)));
        }
        all.extend((0..two.end).map(|part| (Self::Count(part), 3.0)));
        for (quantity, (kind, _)) in examples.sums.iter().enumerate() {
            let (parts, odds) = match kind {
                Quantity::ZoneArea(_) => (0..one.end, 7.0),
                _ => (0..two.end, 4.0),
            };
            if !matches!(kind, Quantity::Items(_)) {
                all.extend(parts.map(|part| (Self::Total { quantity, part }, odds)));
            }
            // A plan may have none of the other quantities, and then has no share to compare.
            if matches!(kind, Quantity::Items(_) | Quantity::Length | Quantity::Area) {
                all.extend(one.clone().map(|part| (Self::Share { quantity, part }, odds + 2.0)));
            }
        }

        let length = examples.sums.iter().position(|(kind, _)| *kind == Quantity::Length);
        let distances = |parts, quantity, odds: f64| {
            // The nearest target is nearly always the one that is meant.
            [([true, false], 0.0), ([false, false], 0.5), ([true, true], 2.0), ([false, true], 3.0)]
                .map(|(is_farthest, more)| {
                    (Self::Distance { parts, quantity, is_farthest }, odds + more)
                })
        };
        for (a, b) in up_to_two.clone().flat_map(|a| up_to_two.clone().map(move |b| (a, b))) {
            all.push((row(&[a, b], None, false), 4.0));
            all.extend((a < b).then(|| (row(&[a, b], None, true), 3.0)));
            if a >= one.end && b >= one.end {
                continue;
            }
            let is_plain = a < one.end && b < one.end;
            for quantity in [None, length] {
                all.extend(distances([a, 0, b], quantity, 4.0).into_iter().take(if is_plain {
                    4
                } else {
                    2
                }));
            }
            if is_plain {
                all.extend(one.clone().flat_map(|between| distances([a, between, b], None, 5.5)));
                all.extend((0..one.end).map(|middle| (row(&[a, middle, b], None, false), 6.5)));
                all.extend(ends.map(|(edge, either)| (row(&[a, b], Some(edge), either), 7.5)));
            }
        }
        all
    }

    fn parts(&self) -> &[usize] {
        match self {
            Self::Row { parts, length, .. } => &parts[..*length],
            Self::Count(part) | Self::Total { part, .. } | Self::Share { part, .. } => {
                std::slice::from_ref(part)
            }
            Self::Distance { parts, .. } | Self::Steps { parts, .. } => parts,
        }
    }

    /// Returns the highest value that it can have in any plan.
    pub fn most(self) -> Number {
        match self {
            Self::Row { .. } => Number::ONE,
            Self::Share { .. } => Number::HUNDRED,
            _ => INFINITE,
        }
    }

    /// Returns whether its thresholds are whole numbers.
    pub fn is_counted(self) -> bool {
        matches!(
            self,
            Self::Row { .. }
                | Self::Count(_)
                | Self::Distance { quantity: None, .. }
                | Self::Steps { .. }
        )
    }

    /// Returns its value in one of the examples.
    pub fn of(self, examples: &Examples<'_>, example: usize) -> Number {
        let (marks, trays) =
            (|part: usize| examples.patterns[part].marks[example], examples.plans[example].len());
        let sums = |quantity: usize| &examples.sums[quantity].1[example];
        let total =
            |sums: &[Number], part| ones(marks(part)).map(|tray| sums[tray + 1] - sums[tray]).sum();
        match self {
            Self::Row { parts, length, edge, is_symmetric } => {
                let fits = |is_mirrored: bool| {
                    let part =
                        |place: usize| parts[if is_mirrored { length - 1 - place } else { place }];
                    let starts = (0..length)
                        .fold(u64::MAX, |starts, place| starts & marks(part(place)) >> place);
                    match edge.map(|edge| (edge == Edge::Beginning) != is_mirrored) {
                        None => starts != 0,
                        Some(true) => starts & 1 == 1,
                        Some(false) => starts >> trays.saturating_sub(length) & 1 == 1,
                    }
                };
                u32::from(fits(false) || is_symmetric && fits(true)).into()
            }
            Self::Count(part) => marks(part).count_ones().into(),
            Self::Total { quantity, part } => total(sums(quantity), part),
            Self::Share { quantity, part } => {
                Number::share(total(sums(quantity), part), sums(quantity)[trays])
                    .unwrap_or_default()
            }
            Self::Steps { parts, link, is_farthest } => {
                let steps = &examples.steps[example][link as usize];
                let from = |source: usize| {
                    extreme(
                        ones(marks(parts[2]))
                            .filter_map(|target| steps[source][target].map(Number::from)),
                        false,
                    )
                };
                extreme(ones(marks(parts[0])).map(from), is_farthest)
            }
            Self::Distance { parts, quantity, is_farthest } => {
                let [sources, separators, targets] = parts.map(marks);
                let between = |a: usize, b: usize| match (a.min(b) + 1, a.max(b), quantity) {
                    (start, end, _) if start >= end => Number::ZERO,
                    (start, end, Some(quantity)) => sums(quantity)[end] - sums(quantity)[start],
                    (start, end, None) => {
                        (separators >> start & ((1 << (end - start)) - 1)).count_ones().into()
                    }
                };
                let from = |source: usize| {
                    // The nearest target is next to the source on one side, and the farthest is outermost.
                    let before = targets & (u64::MAX >> (63 - source));
                    let [left, right] =
                        if is_farthest[1] { [targets; 2] } else { [before, targets & !before] };
                    let deciding =
                        [left.checked_ilog2().map(|tray| tray as usize), ones(right).next()];
                    extreme(
                        deciding.into_iter().flatten().map(|target| between(source, target)),
                        is_farthest[1],
                    )
                };
                extreme(ones(sources).map(from), is_farthest[0])
            }
        }
    }

    /// Returns the block that holds where the figure is above a threshold, or else below one.
    pub fn block(self, examples: &Examples<'_>, is_above: bool, condition: Condition) -> Block {
        let tray =
            |&part: &usize| Block::fresh(Form::Item(examples.patterns[part].pattern.clone()));
        let (mut parts, kind) =
            (Vec::from_iter(self.parts().iter().map(tray)), |index: usize| examples.sums[index].0);
        let form = match self {
            Self::Row { edge, is_symmetric, .. } => {
                let place = if edge == Some(Edge::End) { parts.len() } else { 0 };
                parts.splice(place..place, edge.map(|edge| Block::fresh(Form::Edge(edge))));
                let row = Block::joined(
                    if is_symmetric { Form::Symmetric } else { Form::Neighbours },
                    parts,
                );
                return if is_above { row } else { Block::new(Form::Not, vec![row]) };
            }
            // No way at all is the farthest that rooms can be, and meets no condition, so "above" is a denial.
            Self::Steps { link, is_farthest, .. } => {
                let from = if is_farthest { Quantifier::Every } else { Quantifier::Some };
                let between = match if is_above { condition.negated() } else { condition }.reading()
                {
                    Some(Reading::Compared(Comparator::FewerThan, steps)) => {
                        (steps - Number::ONE).max(Number::ZERO)
                    }
                    reading => {
                        reading.and_then(Reading::numbers).map_or(Number::ZERO, |(steps, _)| steps)
                    }
                };
                let between = Reading::Compared(Comparator::AtMost, between).into();
                let near = Block::new(
                    Form::Distance(Distance {
                        from,
                        to: Quantifier::Some,
                        quantity: None,
                        link: Some(link),
                        between,
                    }),
                    parts,
                );
                return if is_above { Block::new(Form::Not, vec![near]) } else { near };
            }
            Self::Count(_) => Form::Count(condition),
            Self::Total { quantity, .. } => Form::Total(kind(quantity), condition),
            Self::Share { quantity, .. } => {
                Form::Share { quantity: kind(quantity), condition, has_whole: false }
            }
            Self::Distance { quantity, is_farthest, .. } => {
                let [from, to] = is_farthest
                    .map(|is| if is == is_above { Quantifier::Some } else { Quantifier::Every });
                Form::Distance(Distance {
                    from,
                    to,
                    quantity: quantity.map(kind),
                    link: None,
                    between: condition,
                })
            }
        };
        Block::new(form, parts)
    }
}

fn extreme(numbers: impl Iterator<Item = Number>, is_highest: bool) -> Number {
    if is_highest { numbers.max().unwrap_or(-INFINITE) } else { numbers.min().unwrap_or(INFINITE) }
}
