//! This module notices latitude before longitude. Read as it stands, that would stretch and shear
//! each outline.

use std::ops::Range;

use super::crs::is_in_degrees;
use super::geometry::{Ring, edges};

/// Where settled land falls when the two are swapped, and no houses are: longitudes, latitudes, name.
const EMPTY: [(Range<f64>, Range<f64>, &str); 7] = [
    (-57.0..84.0, -90.0..-60.0, "Antarctica"),
    (-42.0..-13.0, -53.0..-34.0, "the South Atlantic"),
    (-36.0..-19.0, 18.0..34.0, "the North Atlantic"),
    (49.5..62.0, -3.0..5.0, "the Indian Ocean"),
    (57.0..70.0, -9.0..15.0, "the Indian Ocean"),
    (5.0..50.0, 72.0..76.4, "the Arctic Ocean"),
    (-10.0..84.0, 81.0..90.0, "the Arctic Ocean"),
];
/// Here Svalbard has a few houses, and India's cities fall when swapped.
const DOUBTFUL: (Range<f64>, Range<f64>) = (5.0..36.0, 76.4..81.0);
/// The [`skew`] of corners that are about 4° out of square.
const NOTICEABLE: f64 = 0.01;
/// One skewed house may turn square by chance.
const FEWEST_FOR_PROOF: usize = 3;
const MOST_MEASURED: usize = 500;

pub fn put_in_order(rings: &mut [&mut Ring], remarks: &mut Vec<String>) {
    let small = rings.iter().filter(|ring| ring.len() > 2 && is_in_degrees(ring));
    let sample = Vec::from_iter(small.take(MOST_MEASURED));
    let Some([x, y]) = sample.first().map(|ring| ring[0]).filter(|corner| corner[0].abs() <= 90.0)
    else {
        return;
    };
    let [as_given, swapped] = [[0, 1], [1, 0]]
        .map(|axes| sample.iter().map(|ring| skew(ring, axes)).sum::<f64>() / sample.len() as f64);
    let is_squarer = |one: f64, other: f64| other > NOTICEABLE && one < other / 3.0;
    let empty = EMPTY.iter().find(|(across, up, _)| across.contains(&x) && up.contains(&y));
    let reason = match empty {
        _ if y.abs() > 90.0 => "no latitude is above 90°".to_owned(),
        _ if is_squarer(as_given, swapped) => return,
        Some((.., place)) => format!("the buildings would be in {place}"),
        None if is_squarer(swapped, as_given) && sample.len() >= FEWEST_FOR_PROOF => {
            "only then are their corners square".to_owned()
        }
        None => {
            let is_doubtful =
                is_squarer(swapped, as_given) || DOUBTFUL.0.contains(&x) && DOUBTFUL.1.contains(&y);
            let doubt =
                "may have latitude and longitude swapped, and was read with longitude first";
            return remarks.extend(is_doubtful.then(|| doubt.to_owned()));
        }
    };
    rings.iter_mut().flat_map(|ring| ring.iter_mut()).for_each(|corner| corner.reverse());
    remarks.push(format!("has latitude before longitude, as {reason}, so the two were swapped"));
}

/// 0 if all its walls are parallel or at right angles on the ground, and up to 1 otherwise.
fn skew(ring: &Ring, [longitude, latitude]: [usize; 2]) -> f64 {
    let squeeze = ring[0][latitude].to_radians().cos();
    let (mut sum, mut perimeter) = ([0.0; 2], f64::MIN_POSITIVE);
    for (a, b) in edges(ring) {
        let (east, north) = ((b[longitude] - a[longitude]) * squeeze, b[latitude] - a[latitude]);
        // Four times the angle is the same for all the walls of a square building.
        let (length, (sine, cosine)) = (east.hypot(north), (4.0 * north.atan2(east)).sin_cos());
        (sum, perimeter) = ([sum[0] + length * cosine, sum[1] + length * sine], perimeter + length);
    }
    1.0 - sum[0].hypot(sum[1]) / perimeter
}
