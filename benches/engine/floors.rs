//! IFC models beside IfcOpenShell, and rules on floor plans beside NetworkX.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use planwright::internals::{ALWAYS, HOUSES, Origin, parsed};
use regex::{Captures, Regex};

use crate::process::{self, Cost, ONE_CORE};
use crate::table::{Table, Target};
use crate::{evaluation, verdicts};

const HOMES: &str = include_str!("../../rules/homes.rules");
const DUPLEX: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/ifc/duplex.ifc");
const PLANS: usize = 100_000;

pub fn floors(table: &mut Table) {
    let folder = tempfile::tempdir().expect("there is a place for files");
    let write = |name: &str, text: &str| {
        fs::write(folder.path().join(name), text).expect("the file is written");
        folder.path().join(name)
    };
    models(table, &write);
    libraries(table, &write);
}

fn models(table: &mut Table, write: &dyn Fn(&str, &str) -> PathBuf) {
    let duplex = fs::read_to_string(DUPLEX).expect("the public duplex model is in ../shared/ifc");
    let (ours, [spaces, seconds]) = (check(Path::new(DUPLEX)), peer(&["spaces", DUPLEX]));
    assert_eq!(spaces, 21.0);
    table.share(
        "read and check the duplex, beside IfcOpenShell's meshes of its spaces",
        ours.time,
        Duration::from_secs_f64(seconds),
        Target::AtMost(0.2),
    );
    growth(
        table,
        "a model ten times the size",
        &check(&write("ten.ifc", &ten_times(&duplex))),
        &ours,
    );

    let bcf = write("a.bcf", "").display().to_string();
    process::printed(
        "floors prune \"Bedrooms\" { room(label: bedroom) }",
        &["report", "--plans", DUPLEX, "-o", &bcf],
    );
    let [topics, selected, spaces] = peer(&["bcf", &bcf, DUPLEX]);
    assert!(topics > 0.0 && selected > 0.0 && spaces == selected);
}

fn libraries(table: &mut Table, write: &dyn Fn(&str, &str) -> PathBuf) {
    let houses = HOUSES.concat();
    let repeated = |count: usize| {
        let lines = houses.lines().cycle().take(count).enumerate();
        let own = |(number, line): (usize, &str)| {
            line.replacen("\"id\":\"", &format!("\"id\":\"{number}-"), 1) + "\n"
        };
        write(&format!("{count}.jsonl"), &String::from_iter(lines.map(own)))
    };
    let (large, file) = (repeated(PLANS), parsed(HOMES));
    let library = Origin::Files(vec![large.clone()], Default::default())
        .library(&file, ALWAYS)
        .expect("the plans are sound");
    let [kept, rules, loading] =
        peer(&["rules", &write("houses.jsonl", &houses).to_string_lossy(), &PLANS.to_string()]);
    assert_eq!(verdicts(&file, &library).kept_count, kept as usize);
    table.faster(
        "`homes.rules` on 100,000 floor plans, one thread, beside NetworkX",
        evaluation(&file, &library),
        Duration::from_secs_f64(rules),
        Target::AtLeast(100.0),
    );
    drop(library);
    let whole = check(&large);
    table.faster(
        "the same with reading the file and measuring the rooms",
        whole.time,
        Duration::from_secs_f64(rules + loading),
        Target::None,
    );
    growth(table, "that beside 10,000 plans", &whole, &check(&repeated(PLANS / 10)));
}

fn check(plans: &Path) -> Cost {
    process::cost(
        ONE_CORE,
        HOMES,
        &["check", "--plans", &plans.to_string_lossy(), "--format", "json"],
    )
}

fn growth(table: &mut Table, measure: &str, large: &Cost, small: &Cost) {
    table.share(measure, large.time, small.time, Target::AtMost(12.0));
    table.memory("its memory", large, small, Target::AtMost(12.0));
}

/// Sets ten copies of a model side by side in one file.
fn ten_times(model: &str) -> String {
    let (head, rest) = model.split_once("DATA;").expect("a model has data");
    let (data, end) = rest.split_at(rest.rfind("ENDSEC;").expect("the data ends"));
    let reference = Regex::new(r"#(\d+)").expect("the pattern is sound");
    let copy = |number: usize| {
        let first = number * 1_000_000;
        let own = reference.replace_all(data, |id: &Captures<'_>| {
            format!("#{}", first + 3 + id[1].parse::<usize>().expect("it is digits"))
        });
        let [point, axes, place] = [first + 1, first + 2, first + 3];
        format!(
            "\n#{point}=IFCCARTESIANPOINT(({number}00.,0.,0.));\n#{axes}=IFCAXIS2PLACEMENT3D(#{point},$,$);\n#{place}=IFCLOCALPLACEMENT($,#{axes});{}",
            own.replace("IFCLOCALPLACEMENT($,", &format!("IFCLOCALPLACEMENT(#{place},"))
        )
    };
    format!("{head}DATA;{}{end}", String::from_iter((0..10).map(copy)))
}

fn peer<const N: usize>(arguments: &[&str]) -> [f64; N] {
    let output = Command::new("python3")
        .args(["-c", include_str!("floors.py")])
        .args(arguments)
        .output()
        .expect("python3 starts");
    let figures = Vec::from_iter(
        String::from_utf8_lossy(&output.stdout).split_whitespace().flat_map(str::parse::<f64>),
    );
    figures.try_into().unwrap_or_else(|_| {
        panic!("`pip install ifcopenshell bcf-client networkx shapely` first: {output:?}")
    })
}
