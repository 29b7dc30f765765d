//! This module estimates an apartment floor, from its outline, its [`types`] of unit and the vent
//! pipes on its roof.
//!
//! Each type has a few [`places`] under the pipes. From the fullest [`rows`], a solver goes on to
//! [`choose`] among them, and the chosen ones [`slide`] until they fit.

mod choose;
mod places;
mod rows;
mod slide;
mod types;

use super::building::Building;
use super::footprint::Footprint;
use super::outline::Outline;
use super::{Estimate, MOST_LAYOUTS, check_size, value};
use crate::base::{Problem, Proceed, words};
use crate::layout::grammar::Grammar;
use crate::layout::{Dwelling, Layout, Room, Sided};
use choose::{Arrangement, Rank};
use places::{Floor, Place};
use types::Kind;

const MOST_PLACES: usize = 3000;
const MOST_PIPES: usize = 200;

/// This says how far the search went.
#[derive(Debug, Clone, Copy)]
pub struct Search {
    pub found: usize,
    /// Otherwise it reached its limit.
    pub is_complete: bool,
    pub limit: usize,
}

impl Search {
    pub fn sentence(&self) -> String {
        let found = words::counted(self.found, "arrangement");
        match self.is_complete {
            true => format!("The search was complete, and found {found}."),
            false => format!(
                "The search reached its limit of {} tries after finding {found}, and there may be better ones.",
                words::thousands(self.limit)
            ),
        }
    }
}

/// The likeliest first.
pub fn estimates(
    building: &Building,
    outline: &Outline,
    grammar: &Grammar,
    proceed: Proceed<'_>,
) -> Result<(Vec<Estimate>, Search), Problem> {
    let units = types::units(building)?;
    if !(1..=MOST_PIPES).contains(&outline.vents.len()) {
        return Err(Problem::new(format!(
            "an apartment floor needs 1 to {MOST_PIPES} features of the kind `vent`"
        )));
    }
    // Without a front door, the front is the side that lies lowest in the building's own coordinates.
    let frame = outline.frames().into_iter().max_by(|a, b| a.northing().total_cmp(&b.northing()));
    let frame = frame.expect("an outline has a frame");
    check_size(&outline.within(frame).corners, grammar)?;
    let (frame, local, footprint) = Footprint::framed(outline, frame, value(grammar, "wall")?)?;
    let (pipe_reach, frontage) = (value(grammar, "pipe_reach")?, value(grammar, "frontage")?);
    let floor = Floor { footprint: &footprint, pipes: &local.vents, pipe_reach, frontage };
    let places: Vec<Place<'_>> =
        units.iter().flat_map(|unit| floor.places(unit)).take(MOST_PLACES + 1).collect();
    if places.len() > MOST_PLACES {
        return Err(Problem::new(format!(
            "its units have more than {} places, which is the limit",
            words::thousands(MOST_PLACES)
        )));
    }

    let limit = value(grammar, "search_limit")? as usize;
    let (found, search) = choose::arrangements(
        &places,
        local.vents.len(),
        &|arrangement| floor.layout(&places, arrangement).0,
        limit,
        proceed,
    )?;
    let mut estimates: Vec<Estimate> = Vec::new();
    for (_, mut layout) in found.iter().map(|arrangement| floor.layout(&places, arrangement)) {
        if estimates.iter().all(|estimate| !estimate.layout.resembles(&layout)) {
            layout.assumed.push(search.sentence());
            estimates.push(Estimate::new(layout, outline, frame));
        }
        if estimates.len() == MOST_LAYOUTS {
            break;
        }
    }
    match (estimates.is_empty(), search.is_complete) {
        (false, _) => Ok((estimates, search)),
        (_, true) => Err(Problem::new(
            "no unit fits with its bathrooms under pipes and its living room on an outer wall",
        )),
        (_, false) => Err(Problem::new(format!(
            "the search reached its limit of {limit} tries without an arrangement"
        ))),
    }
}

impl Floor<'_> {
    /// With its rank: by the pipes that it leaves, the floor and the outer wall that it leaves, and
    /// how far its pipes are off centre.
    fn layout(&self, places: &[Place<'_>], arrangement: &Arrangement) -> (Rank, Layout) {
        let (mut layout, mut bathrooms, mut off_centre) =
            (Layout { vents: self.pipes.to_vec(), ..Layout::default() }, Vec::new(), 0.0);
        for (Place { unit, ideal, .. }, corner) in
            arrangement.places.iter().map(|&place| &places[place]).zip(&arrangement.corners)
        {
            let (first, by) = (layout.rooms.len(), corner.to_vector());
            layout.rooms.extend(
                unit.rooms
                    .iter()
                    .map(|room| Room { label: room.name.clone(), rect: room.rect.translate(by) }),
            );
            layout
                .dwellings
                .push(Dwelling { name: unit.name.clone(), rooms: first..layout.rooms.len() });
            bathrooms.extend(
                unit.of_kind(Kind::Bathroom).map(|bathroom| {
                    bathroom.translate(by).inflate(self.pipe_reach, self.pipe_reach)
                }),
            );
            off_centre += corner.distance_to(*ideal);
        }
        let stray = self
            .pipes
            .iter()
            .filter(|&&pipe| bathrooms.iter().all(|bathroom| bathroom.distance(pipe) > 0.1))
            .count();
        layout.assumed.extend(
            (stray > 0)
                .then(|| format!("No bathroom lies under {}.", words::counted(stray, "pipe"))),
        );
        let bare = self.footprint.walls.iter().flat_map(|(_, wall)| {
            wall.without(layout.rooms.iter().map(|room| room.rect.inflate(0.1, 0.1)))
        });
        let bare: f64 = bare.map(|stretch| stretch.length()).sum();
        (
            [
                stray as i64,
                -layout.area().round() as i64,
                (bare / 2.0).round() as i64,
                (off_centre * 100.0).round() as i64,
            ],
            layout,
        )
    }
}
