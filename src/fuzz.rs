//! This module gives damaged input to every parser. It must be refused, or read as something that
//! can be read again.
//!
//! `FUZZ_ROUNDS` in the environment makes the run longer.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::base::{ALWAYS, Source, disk};
use crate::estimate::{self, building};
use crate::layout::grammar;
use crate::oracle::random::Random;
use crate::plan::{self, Dialect};
use crate::prolog::{Export, Host};
use crate::rule::{self, EXAMPLES};

/// `read` says whether it accepted the bytes. Some must be, and some not, or the damage is too much or too little.
fn fuzz(seeds: &[Vec<u8>], read: impl Fn(&[u8]) -> bool) {
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(1500, |rounds| rounds.parse().unwrap());
    let mut random = Random::new(7);
    let is_accepted = |&round: &usize| {
        let bytes = random.damaged(&seeds[round % seeds.len()]);
        catch_unwind(AssertUnwindSafe(|| read(&bytes)))
            .unwrap_or_else(|_| panic!("in round {round}, on b\"{}\"", bytes.escape_ascii()))
    };
    assert!((1..rounds).contains(&(0..rounds).filter(is_accepted).count()));
}

fn data(name: &str) -> Vec<u8> {
    fs::read(format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn ordinary<const N: usize>(names: [&str; N]) -> Vec<Vec<u8>> {
    names.map(|name| data(&format!("ordinary/{name}"))).into()
}

/// A refusal must be fit for a terminal.
fn accepted<T>(result: crate::base::Result<T>) -> Option<T> {
    let is_fit = |text: String| !text.replace('\n', "").contains(char::is_control);
    result.map_err(|error| assert!(is_fit(error.to_string()) && !error.brief().is_empty())).ok()
}

fn text(bytes: &[u8]) -> Option<String> {
    accepted(disk::decode(Path::new("a"), bytes)).map(|it| it.text)
}

fn reads_as_plans(folder: &Path, ending: &str, bytes: &[u8]) -> bool {
    let path = folder.join("a").with_extension(ending);
    fs::write(&path, bytes).unwrap();
    let library = accepted(plan::read(&path, &Dialect::default(), ALWAYS));
    library
        .is_some_and(|library| (0..library.len()).all(|plan| !library.plan(plan).trays.is_empty()))
}

#[test]
fn tiles() {
    fuzz(&[data("formats/version-2.tiles")], |bytes| {
        text(bytes)
            .and_then(|text| accepted(crate::house::tiles::Tiles::parse(Source::new("a", &text))))
            .is_some()
    });
}

#[test]
fn rules() {
    let seeds = [
        EXAMPLES[2].text.into(),
        rule::ROOM_EXAMPLE.text.into(),
        data("formats/version-1.rules"),
        data("formats/version-1.pins.rules"),
        data("formats/version-2.floors.rules"),
        data("formats/version-2.steps.rules"),
    ];
    fuzz(&seeds, |bytes| {
        let file = text(bytes).and_then(|text| accepted(rule::parse(Source::new("a", &text))));
        file.inspect(|file| {
            let printed = file.to_string();
            assert_eq!(rule::parsed(&printed).to_string(), printed);
        })
        .is_some()
    });
}

#[test]
fn host_files() {
    let rules = rule::parsed(&text(&data("cases/samples.rules")).unwrap());
    fuzz(&[data("legacy/host.toml")], |bytes| {
        let host =
            text(bytes).and_then(|text| accepted(Host::parse(Source::new("a", &text), &rules)));
        let export = host.and_then(|host| accepted(Export::new(&rules, &host)));
        export.inspect(|export| assert!(export.text.is_ascii())).is_some()
    });
}

#[test]
fn plan_files() {
    let folder = tempfile::tempdir().unwrap();
    let tables = [
        "feet-and-inches.csv",
        "reordered-with-notes.csv",
        "semicolons-decimal-commas.csv",
        "unicode-text.tsv",
    ];
    let pairs =
        br"plan('\x41\', [t([width-4,height=single,public:true,great_room(no),machine-empty,
        machine_depth-0,room-'open',room_depth-16,bay-(open),bay_depth-4])]). % end";
    for (ending, seeds) in [
        ("csv", Vec::from(tables.map(|name| data(&format!("inputs/{name}"))))),
        (
            "csv",
            ordinary([
                "count-column.csv",
                "subtotals-unlabelled.csv",
                "title-says-metres.csv",
                "unit-column.csv",
            ]),
        ),
        (
            "pl",
            ordinary([
                "dotted-lists.pl",
                "gnu-byte-escapes.pl",
                "if-else.pl",
                "include.pl",
                "quote-character.pl",
            ]),
        ),
        ("xls", ordinary(["old-excel.xls"])),
        ("pl", vec![data("inputs/facts.pl"), pairs.into()]),
        ("json", vec![data("formats/version-1.json")]),
        ("jsonl", vec![data("formats/version-1.jsonl")]),
        ("plans", vec![data("formats/version-1.plans")]),
    ] {
        fuzz(&seeds, |bytes| reads_as_plans(folder.path(), ending, bytes));
    }
}

/// The parts are damaged before they are packed, since a checksum would catch anything later.
#[test]
fn workbooks() {
    let folder = tempfile::tempdir().unwrap();
    for (name, damaged) in [
        ("hidden-rows.xlsx", "xl/_rels/workbook.xml.rels"),
        ("hidden-rows.xlsx", "xl/workbook.xml"),
        ("merged-values.xlsx", "xl/worksheets/sheet1.xml"),
        ("format-shows-mm.xlsx", "xl/styles.xml"),
        ("libreoffice.ods", "content.xml"),
    ] {
        let mut archive = ZipArchive::new(Cursor::new(data(&format!("ordinary/{name}")))).unwrap();
        let parts = BTreeMap::from_iter((0..archive.len()).map(|index| {
            let (mut part, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
            part.read_to_end(&mut bytes).unwrap();
            (String::from_utf8_lossy(part.name_raw()).into_owned(), bytes)
        }));
        fuzz(std::slice::from_ref(&parts[damaged]), |bytes| {
            let mut book = ZipWriter::new(Cursor::new(Vec::new()));
            let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
            for (name, sound) in &parts {
                book.start_file(name, stored).unwrap();
                book.write_all(if name == damaged { bytes } else { sound }).unwrap();
            }
            reads_as_plans(folder.path(), "xlsx", &book.finish().unwrap().into_inner())
        });
    }
}

#[test]
fn shapefiles() {
    let folder = tempfile::tempdir().unwrap();
    let path = |ending: &str| folder.path().join("a").with_extension(ending);
    let sound = |ending: &str| data(&format!("ordinary/shapefile.{ending}"));
    for damaged in ["shp", "dbf", "prj"] {
        for ending in ["shp", "shx", "dbf", "prj"] {
            fs::write(path(ending), sound(ending)).unwrap();
        }
        fuzz(&[sound(damaged)], |bytes| {
            fs::write(path(damaged), bytes).unwrap();
            accepted(building::read(&path("shp"), None))
                .is_some_and(|buildings| buildings.remarks.is_empty())
        });
    }
}

#[test]
fn floor_plans() {
    let folder = tempfile::tempdir().unwrap();
    let model = crate::oracle::ifc::house(true, [0.0; 3], 10.0).into_bytes();
    for (name, seed) in [("a.ifc", model), ("a.jsonl", data("formats/version-2.floors.jsonl"))] {
        let paths = [folder.path().join(name)];
        fuzz(&[seed], |bytes| {
            fs::write(&paths[0], bytes).unwrap();
            let read = accepted(plan::floors::read(&paths, ALWAYS));
            read.is_some_and(|read| {
                read.plans.into_iter().all(|(_, own)| {
                    !plan::Rooms::of_floor_plan(own, plan::Unit::Feet).list.is_empty()
                })
            })
        });
    }
}

#[test]
fn grammars() {
    fuzz(&[include_bytes!("../rules/rowhouse.grammar").into()], |bytes| {
        let grammar =
            text(bytes).and_then(|text| accepted(grammar::parse(Source::new("a", &text))));
        grammar.and_then(|grammar| accepted(grammar.layouts(ALWAYS).map(drop))).is_some()
    });
}

#[test]
fn buildings() {
    let polygon = br#"{"type": "Polygon", "coordinates": [[[10, 50], [10.00006, 50], [10.00006, 50.00015], [10, 50.00015]]]}"#;
    let seeds = [
        include_bytes!("../rules/rowhouses.json").into(),
        polygon.into(),
        data("formats/version-1.styles.json"),
    ];
    let maps = ordinary([
        "crs-utm.geojson",
        "esri.json",
        "key-units.json",
        "sequence-rs.geojsons",
        "with-shed.geojson",
    ]);
    fuzz(&[&seeds[..], &maps].concat(), |bytes| {
        let read =
            text(bytes).and_then(|text| accepted(building::parse(Source::new("a", &text), None)));
        let entries = read.into_iter().flat_map(|buildings| buildings.entries);
        entries
            .filter(|entry| {
                entry
                    .building()
                    .and_then(|building| {
                        estimate::estimate(building, &estimate::own_style(building)?, None, ALWAYS)
                    })
                    .is_ok()
            })
            .count()
            > 0
    });
}
