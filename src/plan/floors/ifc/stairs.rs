//! This module finds the rooms at the foot and the head of each stair. Lengths are in metres.

use std::collections::BTreeMap;

use geo::{Centroid, Coord, MultiPoint};

use super::model::{GLOBAL_ID, Id, Kind, Model};
use super::solid::{Solid, rounded_point};
use super::spaces::Space;
use crate::base::Problem;
use crate::plan::floors::parts::Door;

/// The corners within this height of its lowest and its highest are a stair's ends.
const STEP: f64 = 0.25;
/// A stair may stop this far short of a floor, and this far from a room.
const SHORTFALL: f64 = 0.6;
const REACH: f64 = 2.0;

/// A stair is the place and the height of its two ends.
pub struct Stair {
    guid: Option<String>,
    ends: [(Coord, f64); 2],
}

pub fn all(model: &mut Model<'_>) -> Result<Vec<Stair>, Problem> {
    let mut stairs: BTreeMap<Id, Vec<Solid>> = BTreeMap::new();
    for id in [model.all(Kind::Flight), model.all(Kind::Stair)].concat() {
        let solid = model.solid(id)?;
        stairs.entry(model.holder(id, Kind::Stair).unwrap_or(id)).or_default().extend(solid);
    }
    let mut all = Vec::new();
    for (id, flights) in stairs {
        let bottom = flights.iter().map(|flight| flight.bottom).fold(f64::MAX, f64::min);
        let top = flights.iter().map(|flight| flight.top).fold(f64::MIN, f64::max);
        let end = |height: f64| {
            let corners =
                flights.iter().flat_map(|flight| flight.corners(height - STEP, height + STEP));
            Some((MultiPoint::from_iter(corners).centroid()?.0, height))
        };
        if let Some(ends) = end(bottom).zip(end(top)) {
            all.push(Stair { guid: model.text(id, GLOBAL_ID)?, ends: ends.into() });
        }
    }
    Ok(all)
}

pub fn doors(stairs: &[Stair], spaces: &[Space]) -> Vec<Door> {
    let room = |(at, height): (Coord, f64)| {
        let below =
            spaces.iter().enumerate().filter(|(_, space)| space.floor <= height + SHORTFALL);
        let near = below.filter_map(|(index, space)| {
            Some((index, space.room.storey, space.distance_within(at, REACH)?))
        });
        near.min_by(|a, b| b.1.cmp(&a.1).then(a.2.total_cmp(&b.2))).map(|(index, ..)| index)
    };
    let door = |stair: &Stair| {
        let [foot, head] = stair.ends.map(room);
        (spaces[foot?].room.storey != spaces[head?].room.storey).then(|| Door {
            between: [foot, head],
            at: Some(rounded_point((stair.ends[0].0 + stair.ends[1].0) / 2.0)),
            stair: true,
            guid: stair.guid.clone(),
            ..Door::default()
        })
    };
    stairs.iter().filter_map(door).collect()
}
