//! Every form gives back the plans that were written in it.

use super::*;
use crate::base::ALWAYS;
use crate::oracle::random::Random;

const PIECES: [&str; 26] = [
    "p1", "007", "Küche", "😀", " ", "\t", "\n", "\r", "'", "\"", ",", ";", "=", "-", "@", "\\",
    "\\u{41}", "_x000D_", "%", "/*", ". ", "<b>&", "\u{a0}", "\u{1b}", "total", "width",
];

fn plans(library: &Library) -> Vec<Plan> {
    (0..library.len()).map(|plan| library.plan(plan)).collect()
}

fn random_library(random: &mut Random) -> Library {
    let trays = random.pick(&[1..=3, 1..=MAX_TRAYS]);
    let (mut builder, mut ids) = (Builder::new(&TRAYS), std::collections::BTreeSet::new());
    for mut plan in plans(&from_oracle(&random.plans(20, trays))) {
        plan.id = (0..random.within(0..=3)).map(|_| random.pick(&PIECES)).collect();
        plan.trays[0][Measure::WIDTH] =
            Length::from_thousandths(random.pick(&[1, 1200, 12_345, 1_000_000_000])).unwrap();
        if ids.insert(plan.id.clone()) {
            builder.push_plan(&plan);
        }
    }
    builder.finish()
}

fn round_trip(library: &Library, ending: &str, dialect: &Dialect) -> Vec<Plan> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a").with_extension(ending);
    Format::of(&path).unwrap().write(&path, library, dialect, ALWAYS).unwrap();
    plans(&read(&path, dialect, ALWAYS).unwrap_or_else(|error| panic!("{error}")))
}

#[test]
fn every_form_round_trips() {
    for seed in 0..25 {
        let library = if seed == 0 {
            Builder::new(&TRAYS).finish()
        } else {
            random_library(&mut Random::new(seed))
        };
        for ending in Format::ENDINGS {
            let found = round_trip(&library, ending, &Dialect::default());
            let ids = |plans: &[Plan]| Vec::from_iter(plans.iter().map(|plan| plan.id.clone()));
            assert_eq!(ids(&found), ids(&plans(&library)), "{ending}, seed {seed}");
            assert!(found == plans(&library), "{ending}, seed {seed}");
        }
    }
}

#[test]
fn facts_round_trip_in_a_host_s_words() {
    for seed in 0..25 {
        let mut random = Random::new(seed);
        let mut vocabulary = Vocabulary {
            tray: random.one_in(2).then(|| random.pick(&PIECES).to_owned()),
            ..Vocabulary::default()
        };
        for (position, feature) in TRAYS.features().enumerate() {
            let (field, at) = (Field::Feature(feature), random.within(0..=PIECES.len() - 2));
            vocabulary.fields.insert(field, format!("{}{}", random.pick(&PIECES), position));
            let words = PIECES[at..].iter().zip(feature.choices());
            vocabulary.values.insert(
                field,
                words
                    .map(|(&word, &choice)| (word.to_owned(), Value::Choice(feature, choice)))
                    .collect(),
            );
        }
        let library = random_library(&mut random);
        let dialect = Dialect { vocabulary, ..Dialect::default() };
        assert!(round_trip(&library, "pl", &dialect) == plans(&library), "seed {seed}");
    }
}
