//! Files as people bring them. Each gives what its clean twin gives, or says why it cannot.

mod facts;
mod maps;
mod spreadsheets;

use serde_json::Value;

use crate::support::{Finished, Folder, json_lines, project, read};

fn ordinary(name: &str) -> String {
    project(&format!("tests/data/ordinary/{name}"))
}

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("a.rules", "");
    folder
}

fn plans(folder: &Folder, name: &str) -> Finished {
    folder.run(&["generate", "a.rules", "--plans", name, "-o", "-"])
}

fn estimates(folder: &Folder, name: &str) -> Finished {
    folder.run(&["estimate", name, "--style", "rowhouse", "--format", "json"])
}

/// The same ids, and on every storey of the first layout the same rooms, within `feet`.
fn are_same_buildings(a: &str, b: &str, feet: f64) -> bool {
    let brief = |answer: &Value| {
        let layout = &answer["layouts"][0];
        let storeys =
            [layout].into_iter().chain(layout["upper_storeys"].as_array().into_iter().flatten());
        let rooms = Vec::from_iter(storeys.flat_map(|it| it["rooms"].as_array()).flatten());
        let edges =
            rooms.iter().flat_map(|it| it["rect"].as_array().unwrap()).flat_map(Value::as_f64);
        let labels = Vec::from_iter(rooms.iter().map(|it| it["label"].clone()));
        (answer["id"].clone(), labels, Vec::from_iter(edges))
    };
    let [a, b] = [a, b].map(|text| Vec::from_iter(json_lines(text).iter().map(brief)));
    a.len() == b.len()
        && a.iter().zip(&b).all(|(a, b)| {
            (&a.0, &a.1) == (&b.0, &b.1)
                && !a.1.is_empty()
                && a.2.iter().zip(&b.2).all(|(a, b)| (a - b).abs() <= feet)
        })
}

#[test]
fn every_case_gives_the_result_of_its_twin_but_for_four_that_name_the_cause() {
    let cases: Vec<Value> = serde_json::from_str(&read(ordinary("cases.json"))).unwrap();
    let (folder, mut told) = (folder(), Vec::new());
    for case in &cases {
        let is_of_plans = case["kind"] == "plans";
        let [file, clean] = ["file", "clean"].map(|key| ordinary(case[key].as_str().unwrap()));
        let [found, wanted] =
            [&file, &clean].map(|it| if is_of_plans { plans } else { estimates }(&folder, it));
        assert_eq!((wanted.status, wanted.out.is_empty()), (Some(0), false), "{clean}");
        let is_same = found.out == wanted.out
            || !is_of_plans && are_same_buildings(&found.out, &wanted.out, 0.5);
        if !is_same {
            let said = found.err.replace(&file, "").to_lowercase();
            let mut words = case["mentions"].as_array().unwrap().iter().flat_map(Value::as_str);
            assert!(words.any(|word| said.contains(word)), "{file}: {found:?}");
            told.push(case["file"].as_str().unwrap());
        }
    }
    assert_eq!(cases.len(), 50);
    assert_eq!(
        told,
        [
            "formulas-never-calculated.xlsx",
            "formulas-saved-as-zero.xlsx",
            "error-as-id.xlsx",
            "local-feet.geojson"
        ]
    );
}

#[test]
fn every_case_in_text_reads_alike_in_other_encodings_line_ends_and_endings() {
    let cases: Vec<Value> = serde_json::from_str(&read(ordinary("cases.json"))).unwrap();
    let folder = folder();
    folder.write("more-plans.pl", read(ordinary("more-plans.pl")));
    for case in &cases {
        let (stem, ending) = case["file"].as_str().unwrap().split_once('.').unwrap();
        if ["xlsx", "xlsm", "xls", "ods", "shp"].contains(&ending) {
            continue;
        }
        let run = if case["kind"] == "plans" { plans } else { estimates };
        let file = ordinary(&format!("{stem}.{ending}"));
        let (text, wanted) = (read(&file).replace("\r\n", "\n"), run(&folder, &file).out);
        let utf_16 = |order: fn(u16) -> [u8; 2]| {
            Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(order))
        };
        let mut variants = vec![
            format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
            text.trim_end().replace('\n', "\r").into_bytes(),
            utf_16(u16::to_le_bytes),
            utf_16(u16::to_be_bytes),
        ];
        if ending == "csv" {
            variants.push(text.replace(',', "\t").to_uppercase().into_bytes());
            variants.push(text.replace(',', ";").replace('.', ",").into_bytes());
        }
        let name = format!("a.{}", ending.to_uppercase());
        for (index, bytes) in variants.iter().enumerate() {
            folder.write(&name, bytes);
            let found = run(&folder, &name);
            assert_eq!(found.out, wanted, "{file}, variant {index}: {}", found.err);
        }
    }
}
