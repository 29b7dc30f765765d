//! This module divides an outline into a main block, perhaps a link, and a back block.

use lyon_algorithms::geom::euclid::default::Vector2D;

use super::profile::Profile;
use crate::layout::tolerance::{
    EQUAL, NARROWEST_BACK, SHALLOWEST_BACK, SHALLOWEST_MAIN, SLIVER, SMALLEST_STEP, snapped,
};
use crate::layout::{Rect, Side, Sided};

const USUAL_MAIN: std::ops::RangeInclusive<f64> = 12.0..=45.0;
const USUAL_BACK: f64 = 8.0;
const LONGEST_LINK: f64 = 14.0;
/// The second guess at a main block, as a share of the first.
const SHALLOWER: f64 = 0.75;

/// This is what a grammar says of its houses.
#[derive(Clone, Copy)]
pub struct TypicalSizes {
    pub narrowest: f64,
    pub main_share: f64,
    pub main_limit: f64,
}

/// A division is one way to cut an outline into blocks, with its cost.
pub struct Division {
    /// Their front is at y = 0, and the leftmost reaches x = 0.
    pub blocks: Vec<Rect>,
    /// Where that point was in the profile.
    pub origin: Vector2D<f64>,
    pub fit: f64,
    pub cost: f64,
    pub assumed: Vec<String>,
}

/// The best with one break and with two, and two guesses with none.
pub fn divisions(profile: &Profile, typically: TypicalSizes) -> Vec<Division> {
    let (end, breaks) = (profile.slices.len(), profile.breaks());
    if end == 0 {
        return Vec::new();
    }
    let at_breaks = |breaks: &[usize]| {
        let bounds = [&[0], breaks, &[end]].concat();
        let blocks =
            lined_up(bounds.windows(2).map(|pair| profile.block(pair[0]..pair[1])).collect());
        let steps = |pair: &[Rect]| {
            [Side::Left, Side::Right]
                .iter()
                .any(|&side| (pair[0].edge(side) - pair[1].edge(side)).abs() > EQUAL)
        };
        Division::new(profile, &blocks, typically).filter(|_| blocks.windows(2).all(steps))
    };
    let cheapest = |all: &mut dyn Iterator<Item = Division>| {
        all.min_by_key(|division| (division.cost * 1e5).round() as i64)
    };
    let two = cheapest(&mut breaks.iter().filter_map(|&at| at_breaks(&[at])));
    let pairs = breaks
        .iter()
        .enumerate()
        .flat_map(|(index, &second)| breaks[..index].iter().map(move |&first| [first, second]));
    let three = cheapest(&mut pairs.filter_map(|pair| at_breaks(&pair)));

    let whole = profile.block(0..end);
    let usual = (whole.height() * typically.main_share).min(typically.main_limit);
    let guesses =
        [(usual, 0.02), (usual * SHALLOWER, 0.035)].into_iter().filter_map(|(main, cost)| {
            let blocks =
                [whole.strip(Side::Front, main), whole.strip(Side::Back, whole.height() - main)];
            let mut division =
                Division::new(profile, &blocks, typically).filter(|_| main < whole.height())?;
            division.cost += cost;
            division.assumed.push(format!(
                "The outline shows no clear break, so the main block is taken to be {:.0} ft deep.",
                main + EQUAL
            ));
            Some(division)
        });
    two.into_iter().chain(three).chain(guesses).collect()
}

/// A side wall that is nearly in line with one further forward is taken to be the same wall.
fn lined_up(mut blocks: Vec<Rect>) -> Vec<Rect> {
    for index in 1..blocks.len() {
        for side in [Side::Left, Side::Right] {
            let mut walls = blocks[..index].iter().map(|block| block.edge(side));
            let near =
                walls.find(|wall| (wall - blocks[index].edge(side)).abs() < SMALLEST_STEP - EQUAL);
            blocks[index] = near.map_or(blocks[index], |wall| blocks[index].with_edge(side, wall));
        }
    }
    blocks
}

impl Division {
    /// `None` if a block is too small for its rooms.
    fn new(profile: &Profile, blocks: &[Rect], typically: TypicalSizes) -> Option<Self> {
        let [main, link @ .., back] = blocks else { return None };
        let is_at_least = |block: &Rect, width: f64, depth: f64| {
            block.width() > width - EQUAL && block.height() > depth - EQUAL
        };
        let is_sound = is_at_least(main, typically.narrowest, SHALLOWEST_MAIN)
            && link.iter().all(|link| is_at_least(link, SLIVER, SLIVER))
            && is_at_least(back, NARROWEST_BACK, SHALLOWEST_BACK);
        is_sound.then_some(())?;
        let oddities = [
            (!USUAL_MAIN.contains(&snapped(main.height())), 0.015),
            (back.height() < USUAL_BACK - EQUAL, 0.015),
            (back.width() > main.width() + EQUAL, 0.01),
            (!link.is_empty(), 0.008),
            (
                link.iter().any(|block| block.width() > main.width().min(back.width()) + EQUAL),
                0.015,
            ),
            (link.iter().any(|block| block.height() > LONGEST_LINK + EQUAL), 0.04),
        ];
        let fit = profile.fit(blocks);
        let cost = 1.0 - fit
            + oddities.iter().filter(|(is_so, _)| *is_so).map(|(_, cost)| cost).sum::<f64>();
        let assumed = [
            profile
                .has_slivers
                .then(|| "Slivers and slants at the ends of the outline are left out.".to_owned()),
            (fit < 0.995).then(|| {
                format!(
                    "The outline is squared up into blocks that match {:.0}% of it.",
                    100.0 * fit
                )
            }),
        ];
        let origin = Vector2D::new(
            blocks.iter().map(|block| block.min.x).fold(f64::MAX, f64::min),
            main.min.y,
        );
        let blocks = blocks.iter().map(|block| block.translate(-origin)).collect();
        Some(Self { blocks, origin, fit, cost, assumed: assumed.into_iter().flatten().collect() })
    }
}
