//! The trays of a space, numbered without being listed.

use crate::plan::{Choice, Feature, Length, Measure, Tray};
use crate::rule::Space;

/// A tray's number has a digit for each of these independent choices.
pub struct Trays {
    widths: Vec<Length>,
    features: Vec<(Feature, Vec<Choice>)>,
    zones: Vec<Zone>,
}

struct Zone {
    fill: Feature,
    depth: Measure,
    options: Vec<(Choice, Length)>,
}

impl Trays {
    pub fn of(space: &Space) -> Self {
        let zone = |(fill, depth)| {
            let with_depths = |choice| {
                let depths =
                    if choice == Choice::Empty { vec![Length::ZERO] } else { space.lengths(depth) };
                depths.into_iter().map(move |depth| (choice, depth))
            };
            Zone {
                fill,
                depth,
                options: space.choices(fill).into_iter().flat_map(with_depths).collect(),
            }
        };
        let features = [Feature::Height, Feature::Public, Feature::GreatRoom];
        Self {
            widths: space.lengths(Measure::Width),
            features: features.map(|feature| (feature, space.choices(feature))).into(),
            zones: Feature::ZONES.map(zone).into(),
        }
    }

    /// The limit on the values of a line keeps this within 64 bits.
    pub fn count(&self) -> u64 {
        let features = self.features.iter().map(|(_, choices)| choices.len());
        let zones = self.zones.iter().map(|zone| zone.options.len());
        features.chain(zones).chain([self.widths.len()]).map(|options| options as u64).product()
    }

    pub fn get(&self, mut number: u64) -> Tray {
        let mut tray = Tray::blank();
        tray[Measure::Width] = digit(&mut number, &self.widths);
        for (feature, choices) in &self.features {
            tray[*feature] = digit(&mut number, choices);
        }
        for zone in &self.zones {
            (tray[zone.fill], tray[zone.depth]) = digit(&mut number, &zone.options);
        }
        tray
    }
}

fn digit<T: Copy>(number: &mut u64, options: &[T]) -> T {
    let base = options.len() as u64;
    let option = options[(*number % base) as usize];
    *number /= base;
    option
}
