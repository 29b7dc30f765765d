//! This module decides which spaces open to which, so that each can be reached from the entry.

use super::space::Space;
use super::stair::{Stair, passage_depth};
use super::tiles::{Tiles, Use};
use crate::layout::tolerance::{EQUAL, JAMB};
use crate::layout::{Rect, Side, Sided};

/// A narrower gap, in feet, is no way through.
const NARROWEST_OPENING: f64 = 3.0;
/// Less wall than this is not left standing beside an opening.
const SHORTEST_STUB: f64 = 2.0;
/// A second bath off one bedroom, or a bedroom that has to borrow another's, costs this much.
const BATH_COST: f64 = 6.0;

/// A link is a way between two spaces.
#[derive(Debug, Clone, Copy)]
pub struct Link {
    /// A door serves the first of these, and is reached from the second.
    pub spaces: [usize; 2],
    /// This is the side of the first that it is on.
    pub side: Side,
    /// This is the whole of an opening, or the wall in which a door may stand.
    pub stretch: Rect,
    pub is_open: bool,
}

/// Returns the links and what they cost, unless some space cannot be reached.
pub fn links(spaces: &[Space], stair: Option<&Stair>, tiles: &Tiles) -> Option<(f64, Vec<Link>)> {
    let mut links = Vec::new();
    for [a, b] in (0..spaces.len()).flat_map(|b| (0..b).map(move |a| [a, b])) {
        links.extend(opening(spaces, [a, b], tiles));
    }
    let flights =
        Vec::from_iter((0..spaces.len()).filter(|&space| spaces[space].purpose == Use::Stair));
    for &flight in &flights {
        let way =
            stair?.way_in(spaces[flight].storey, passage_depth(&tiles.sizes, None)?, &tiles.sizes);
        let link = |host: usize| {
            let holds = |(_, wall): &(Side, Rect)| {
                wall.inflate(EQUAL, EQUAL).contains_inclusive(way.center())
            };
            let (side, _) = spaces[flight].shared(&spaces[host]).into_iter().find(holds)?;
            let is_public =
                spaces[host].purpose.is_circulation() || spaces[host].purpose.is_great_room();
            is_public.then_some(Link { spaces: [flight, host], side, stretch: way, is_open: true })
        };
        links.push((0..spaces.len()).find_map(link)?);
    }

    let (mut is_reached, mut cost) =
        (Vec::from_iter(spaces.iter().map(|space| space.purpose == Use::Entry)), 0.0);
    loop {
        let mut ways =
            links.iter().map(|link| link.spaces).chain(<[usize; 2]>::try_from(&flights[..]).ok());
        if let Some(way) = ways.find(|&[a, b]| is_reached[a] != is_reached[b]) {
            way.into_iter().for_each(|space| is_reached[space] = true);
            continue;
        }
        // The rooms that others may open off get their doors first.
        let mut waiting = Vec::from_iter((0..spaces.len()).filter(|&space| !is_reached[space]));
        if waiting.is_empty() {
            return Some((cost + bath_cost(spaces, &links), links));
        }
        waiting.sort_by_key(|&space| {
            matches!(spaces[space].purpose, Use::Closet | Use::Bath | Use::Pantry | Use::Laundry)
        });
        let (own, link) =
            waiting.into_iter().find_map(|space| door(spaces, space, &is_reached, tiles))?;
        (cost, is_reached[link.spaces[0]]) = (cost + own, true);
        links.push(link);
    }
}

fn opening(spaces: &[Space], pair: [usize; 2], tiles: &Tiles) -> Option<Link> {
    let [a, b] = pair.map(|space| &spaces[space]);
    let (side, wall) = *tiles.are_open(a.purpose, b.purpose).then(|| a.shared(b))?.first()?;
    let widest = [a, b]
        .iter()
        .filter_map(|space| tiles.needs(space.purpose).opening)
        .fold(f64::MAX, f64::min);
    let (span, spare) = (wall.span(), wall.length() - widest);
    let stretch = match side.is_end() {
        _ if spare < SHORTEST_STUB => wall,
        true => wall.with_span(span.start + spare / 2.0..span.end - spare / 2.0),
        // People walk along the spine.
        false => wall.with_span(span.end - JAMB - widest..span.end - JAMB),
    };
    (wall.length() >= NARROWEST_OPENING - EQUAL).then_some(Link {
        spaces: pair,
        side,
        stretch,
        is_open: true,
    })
}

fn door(spaces: &[Space], own: usize, is_reached: &[bool], tiles: &Tiles) -> Option<(f64, Link)> {
    let needs = tiles.needs(spaces[own].purpose);
    // A door in the side of a stair would meet its steps.
    let may_host = |&host: &usize| {
        is_reached[host]
            && spaces[host].purpose != Use::Stair
            && needs.off.cost(spaces[host].purpose).is_some()
    };
    let door = |host: usize| {
        let (side, stretch) = *spaces[own].shared(&spaces[host]).first()?;
        Some((
            needs.access(spaces[host].purpose, stretch.length())?,
            Link { spaces: [own, host], side, stretch, is_open: false },
        ))
    };
    (0..spaces.len()).filter(may_host).filter_map(door).min_by(|a, b| a.0.total_cmp(&b.0))
}

fn bath_cost(spaces: &[Space], links: &[Link]) -> f64 {
    let baths = links.iter().filter(|link| spaces[link.spaces[0]].purpose == Use::Bath);
    let hosts = Vec::from_iter(baths.map(|link| link.spaces[1]));
    let is_shared = |&&host: &&usize| spaces[host].purpose != Use::Bedroom;
    let joins = |a: usize, b: usize| {
        links.iter().any(|link| link.spaces == [a, b] || link.spaces == [b, a])
    };
    let is_near = |bedroom: usize, host: usize| {
        joins(bedroom, host)
            || (0..spaces.len()).any(|way| {
                spaces[way].purpose.is_circulation() && joins(bedroom, way) && joins(way, host)
            })
    };
    let cost = |bedroom: usize| match hosts.iter().filter(|&&host| host == bedroom).count() {
        0 if hosts.iter().filter(is_shared).any(|&host| is_near(bedroom, host)) => 0.0,
        0 if hosts.iter().any(|host| is_shared(&host)) => BATH_COST * 0.6,
        0 => 3.0 * BATH_COST,
        own => BATH_COST * (own - 1) as f64,
    };
    let shared = |storey| {
        hosts.iter().filter(is_shared).filter(|&&host| spaces[host].storey == storey).count()
    };
    let twice = (0..2).filter(|&storey| shared(storey) > 1).count();
    (0..spaces.len()).filter(|&space| spaces[space].purpose == Use::Bedroom).map(cost).sum::<f64>()
        + BATH_COST / 2.0 * twice as f64
}
