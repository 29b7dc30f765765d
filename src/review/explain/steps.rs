//! This module finds the way, from room to room, that decides a distance by doors or by walls.

use super::reading::{Reading, against};
use super::{Reason, Remark};
use crate::base::words;
use crate::plan::{Link, Number, Rooms};
use crate::rule::edit::below;
use crate::rule::sentence::item_name;
use crate::rule::{Block, Condition, Distance, Quantifier, Terms};

const MOST_ON_THE_WAY: usize = 4;

/// A route is the shortest way from a source to a target. Rooms are named by their positions in the plan.
struct Route {
    source: usize,
    target: Option<usize>,
    way: Option<Vec<usize>>,
    is_good: bool,
}

/// A measuring is one `distance` block in one plan.
struct Measuring<'a> {
    reading: Reading<'a>,
    rooms: &'a Rooms,
    distance: &'a Distance,
    link: Link,
    /// These are the sources, the rooms that may be passed, and the targets.
    marks: [Vec<bool>; 3],
}

impl<'a> Measuring<'a> {
    fn new(reading: Reading<'a>, distance: &'a Distance, link: Link, path: &[usize]) -> Self {
        let rooms = reading.plan.rooms.as_deref().expect("only rules about rooms count steps");
        let marks = [0, 1, 2].map(|part| reading.spread(&reading.marks(&below(path, part))));
        Self { reading, rooms, distance, link, marks }
    }

    fn marked(&self, part: usize) -> impl Iterator<Item = usize> {
        (0..self.rooms.list.len()).filter(move |&room| self.marks[part][room])
    }

    fn meets(&self, way: Option<&Vec<usize>>) -> bool {
        way.is_some_and(|way| self.distance.between.accepts(steps(way)))
    }

    /// Returns the route that settles whether a source is good, or else the shortest.
    fn route(&self, source: usize) -> Route {
        let mut ways =
            self.rooms.ways(source, self.link, |room| self.marks[Distance::SEPARATOR][room]);
        let wants_one = self.distance.to == Quantifier::Some;
        let settles = |target: usize| self.meets(ways[target].as_ref()) == wants_one;
        let target = self.marked(Distance::TARGET).min_by_key(|&target| {
            (!settles(target), ways[target].as_ref().map_or(usize::MAX, Vec::len))
        });
        let is_good = target.is_some_and(settles) == wants_one;
        Route { source, target, way: target.and_then(|target| ways[target].take()), is_good }
    }

    /// Returns the routes that settle the block, or all of them if none does. The most telling comes first.
    fn deciding(&self) -> (Vec<Route>, bool) {
        let mut routes =
            Vec::from_iter(self.marked(Distance::SOURCE).map(|source| self.route(source)));
        let settles = |route: &Route| route.is_good == (self.distance.from == Quantifier::Some);
        let is_settled = routes.iter().any(settles);
        routes.retain(|route| !is_settled || settles(route));
        // Where no source settles it, the closest call is the one to tell of.
        let margin =
            |way: &Vec<usize>| self.distance.between.margin(steps(way)).map(|gap| gap.0.abs());
        routes.sort_by_key(|route| {
            (route.way.is_none(), route.way.as_ref().and_then(margin).filter(|_| !is_settled))
        });
        (routes, is_settled)
    }

    fn name(&self, room: usize) -> String {
        format!("the {}", self.rooms.name(room))
    }

    fn names(&self, rooms: &[usize]) -> String {
        words::some_of(rooms.iter().map(|&room| self.name(room)).collect(), MOST_ON_THE_WAY)
    }

    /// Words a route, and returns the way to draw. Where there is none, that is the way that is barred.
    fn told(&self, route: &Route, target_noun: &str) -> (String, Vec<usize>) {
        let source = self.name(route.source);
        let Some(target) = route.target else {
            return (format!("it has no {target_noun}"), Vec::new());
        };
        let Some(way) = &route.way else { return self.barred(route.source, target, target_noun) };
        let (target, between) = (self.name(target), way.get(1..way.len() - 1).unwrap_or_default());
        let words = match (way.len(), self.link) {
            (1, _) => format!("{source} is itself {}", words::with_article(target_noun)),
            (2, Link::Doors) => format!("{source} opens to {target}"),
            (2, Link::Walls) => format!("{source} is next to {target}"),
            (rooms, link) => format!(
                "{source} is {} from {target}, by way of {}",
                words::counted(rooms - 1, link.noun()),
                self.names(between)
            ),
        };
        let is_plain = self.distance.is_any_way() || self.distance.is_one_step();
        let judged = against(&self.distance.between, self.meets(Some(way)), Condition::in_words);
        (
            if is_plain {
                words
            } else {
                format!("{words}, {}", judged.replacen("which is", "and that is", 1))
            },
            way.clone(),
        )
    }

    fn barred(&self, source: usize, target: usize, target_noun: &str) -> (String, Vec<usize>) {
        let ways = self.rooms.ways(source, self.link, |room| self.reading.items.contains(&room));
        let (targets, named) = match self.distance.to {
            Quantifier::Some => {
                (self.marked(Distance::TARGET).collect(), words::with_article(target_noun))
            }
            Quantifier::Every => (vec![target], self.name(target)),
        };
        let Some(way) =
            targets.iter().filter_map(|&target| ways[target].as_ref()).min_by_key(|way| way.len())
        else {
            return (format!("no way leads from {} to {named}", self.name(source)), Vec::new());
        };
        let bars = Vec::from_iter(
            way[1..way.len() - 1]
                .iter()
                .copied()
                .filter(|&room| !self.marks[Distance::SEPARATOR][room]),
        );
        (
            format!(
                "the way from {} to {named} leads through {}",
                self.name(source),
                self.names(&bars)
            ),
            way.clone(),
        )
    }

    /// Its trays are those of the row that is being read.
    fn reason(&self, block: &Block, terms: Terms) -> (Reason, Option<Number>) {
        let noun = |part: usize, role: &str| item_name(&block.parts[part], role, terms).one;
        let (routes, is_settled) = self.deciding();
        let Some(first) = routes.first() else {
            let words = format!("it has no {}", noun(Distance::SOURCE, "source"));
            return (
                Reason { words, trays: vec![false; self.reading.items.len()], way: Vec::new() },
                None,
            );
        };
        let (mut words, way) = self.told(first, &noun(Distance::TARGET, "target"));
        let shown = &routes[..if is_settled { routes.len() } else { 1 }];
        let others = Vec::from_iter(shown[1..].iter().map(|route| route.source));
        match first.target {
            None => {
                words += &format!(" for {}", self.names(&[&[first.source], &others[..]].concat()))
            }
            Some(_) if !others.is_empty() => {
                let verb = if first.is_good { "counts" } else { "fails" };
                words += &format!(
                    "; {} {} too",
                    self.names(&others),
                    if others.len() == 1 { verb } else { verb.trim_end_matches('s') }
                );
            }
            Some(_) => {}
        }
        let is_shown = |item: &usize| {
            shown
                .iter()
                .any(|route| route.source == *item || route.is_good && route.target == Some(*item))
        };
        (
            Reason { words, trays: self.reading.items.iter().map(is_shown).collect(), way },
            first.way.as_deref().map(steps),
        )
    }
}

fn steps(way: &[usize]) -> Number {
    (way.len() as u32 - 1).into()
}

pub fn fact(
    reading: Reading<'_>,
    block: &Block,
    distance: &Distance,
    link: Link,
    path: &[usize],
    terms: Terms,
) -> Reason {
    Measuring::new(reading, distance, link, path).reason(block, terms).0
}

pub fn say(
    reading: Reading<'_>,
    block: &Block,
    distance: &Distance,
    link: Link,
    path: &[usize],
    terms: Terms,
) -> Remark {
    let measuring = Measuring::new(reading, distance, link, path);
    let (Reason { words, trays, .. }, steps) = measuring.reason(block, terms);
    let lacking = [Distance::SOURCE, Distance::TARGET]
        .into_iter()
        .find(|&part| measuring.marked(part).next().is_none());
    let figure = match steps.and_then(Number::whole) {
        Some(steps) => Some(words::counted(steps as usize, link.noun())),
        None => lacking.is_none().then(|| "no way".to_owned()),
    };
    Remark { trays, figure, remark: words, culprits: lacking.into_iter().collect() }
}
