//! These tests declare fields in a rules file, and follow them through every part of the program.

use std::fs;
use std::sync::Arc;

use crate::analysis::Analysis;
use crate::base::{ALWAYS, Source};
use crate::engine::{Detail, Verdicts};
use crate::picture::diagram::Diagram;
use crate::plan::{self, Format, Library, Plan, Vocabulary};
use crate::prolog::Host;
use crate::rule::{self, RuleFile, parsed};
use crate::space::{Count, Limits, Origin, Sampling};
use crate::verify::{Subject, System, Trial, USUAL_PATIENCE};

/// Three choices do not fill their two bits.
const RULES: &str = r#"field view: sea, garden, none
field cost: number

space {
  trays: 1..2
  width: 4, 8
  height: single
  public: true
  great_room: false
  machine: empty
  room: open
  bay: empty
  cost: 0, 5, 7.5
}

prune "Blind neighbours" {
  neighbours {
    tray(view: none)
    tray(width: 4, cost: ..5)
  }
}

require "Dear, on the sea" {
  tray(cost: 5.., view: sea)
}
"#;
/// There are 2 widths, 3 views and 3 costs.
const TRAY_COUNT: usize = 18;
const PLAN_COUNT: usize = TRAY_COUNT + TRAY_COUNT * TRAY_COUNT;

fn library(file: &RuleFile) -> Library {
    Origin::Space(Sampling::default()).library(file, ALWAYS).unwrap()
}

fn plans(library: &Library) -> Vec<Plan> {
    (0..library.len()).map(|index| library.plan(index)).collect()
}

/// The rules, written out by hand.
fn is_kept(plan: &Plan) -> bool {
    let plan = plan::to_json(plan);
    let trays = plan["trays"].as_array().unwrap();
    let cost = |tray: &serde_json::Value| tray["cost"].as_f64().unwrap();
    let is_blind = |pair: &[serde_json::Value]| {
        pair[0]["view"] == "none" && pair[1]["width"] == 4 && cost(&pair[1]) <= 5.0
    };
    !trays.windows(2).any(is_blind)
        && trays.iter().any(|tray| tray["view"] == "sea" && cost(tray) >= 5.0)
}

#[test]
fn they_are_parsed_printed_worded_drawn_and_pinned() {
    let mut file = parsed(RULES);
    assert_eq!(file.to_string(), RULES);
    let error =
        rule::parse(Source::new("a", &RULES.replace("view: sea)", "view: see)"))).unwrap_err();
    assert!(error.brief().contains("`sea`"), "{error}");

    let sentence = rule::sentence::sentence(&file.rules[1], file.terms());
    assert!(sentence.lines()[0].1.contains("tray with cost at least 5 and view sea"));
    let (_, picture) = Diagram::whole(&file.rules[1].block, file.unit());
    assert!(picture.labels.iter().any(|label| label.text == "any width, cost ≥ 5, view sea"));

    file.set_pin(&library(&file).plan(99), Some(rule::Fate::Kept));
    assert_eq!(parsed(&file.to_string()), file);
}

#[test]
fn they_are_generated_judged_and_counted() {
    let file = Arc::new(parsed(RULES));
    let library = library(&file);
    assert_eq!(
        (library.len(), file.space().tray_count(file.schema())),
        (PLAN_COUNT, TRAY_COUNT as u64)
    );

    let verdicts = Verdicts::new(&file, &library, Detail::ActiveRules, &[], ALWAYS).unwrap();
    let expected = Vec::from_iter((0..PLAN_COUNT).filter(|&index| is_kept(&library.plan(index))));
    assert_eq!(Vec::from_iter(library.members(&verdicts.kept)), expected);
    let analysis = Analysis::new(file, None, Limits::default(), ALWAYS).unwrap();
    assert_eq!([analysis.space, analysis.kept], [PLAN_COUNT, expected.len()].map(Count::exact));
}

#[test]
fn they_go_through_every_plan_file() {
    let (file, folder) = (parsed(RULES), tempfile::tempdir().unwrap());
    let (library, dialect) = (library(&file), file.dialect(Vocabulary::default()));
    let usual = RuleFile::default();
    let without = Origin::Space(Sampling { count: 9, seed: 1 }).library(&usual, ALWAYS).unwrap();
    for ending in Format::ENDINGS {
        let path = folder.path().join("a").with_extension(ending);
        let format = Format::of(&path).unwrap();
        format.write(&path, &library, &dialect, ALWAYS).unwrap();
        assert!(
            plans(&plan::read(&path, &dialect, ALWAYS).unwrap()) == plans(&library),
            "{ending}"
        );
        assert!(format.has_written(&path, file.schema()), "{ending}");

        format.write(&path, &without, &usual.dialect(Vocabulary::default()), ALWAYS).unwrap();
        assert!(plan::read(&path, &dialect, ALWAYS).is_err(), "{ending} without the fields");
    }
}

#[test]
fn both_prologs_agree_about_them() {
    let (file, folder) = (parsed(RULES), tempfile::tempdir().unwrap());
    let words = "[fields]\nview = \"outlook\"\n[values]\nview = { water = \"sea\", green = \"garden\", wall = \"none\" }";
    let foreign = Host::parse(Source::new("host.toml", words), &file).unwrap();
    // The added fields follow the seven arguments of a tray.
    let by_hand = folder.path().join("old.pl");
    let clauses = "prune_plan([tray(_,_,_,_,_,_,_,none,_), tray(4,_,_,_,_,_,_,_,P)]) :- P =< 5, !.\n\
                   prune_plan(Trays) :- \\+ (member(tray(_,_,_,_,_,_,_,sea,P), Trays), P >= 5).\n";
    fs::write(&by_hand, clauses).unwrap();
    let runs = [
        (Host::default(), Subject::Rules),
        (foreign, Subject::Rules),
        (Host::default(), Subject::Old(by_hand)),
    ];
    for name in ["swipl", "gprolog"] {
        let system = &System::find(Some(name)).unwrap();
        for (host, subject) in &runs {
            let trial = Trial { file: &file, host, subject, system, patience: USUAL_PATIENCE };
            let report = trial.run(&library(&file), PLAN_COUNT, ALWAYS).unwrap();
            assert_eq!((report.plans, report.differing), (PLAN_COUNT, 0), "{name}, {subject:?}");
        }
    }
}
