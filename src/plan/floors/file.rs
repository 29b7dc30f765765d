//! This module reads floor plans from files and folders.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::parts::{FloorPlan, text_of};
use super::{ifc, json};
use crate::base::{Problem, Proceed, Result, disk, words};

pub const ENDINGS: [&str; 4] = ["ifc", "json", "jsonl", "ndjson"];

/// These are floor plans with distinct ids, and what was assumed or passed over in reading them.
#[derive(Debug, Default)]
pub struct FloorPlans {
    pub plans: Vec<(String, FloorPlan)>,
    pub remarks: Vec<String>,
    /// These are the files that were read.
    pub files: Vec<PathBuf>,
}

/// These are the traced houses that ship with the program, one to a line.
pub const HOUSES: [&str; 3] = [
    include_str!("../../../rules/houses/gibson.jsonl"),
    include_str!("../../../rules/houses/others.jsonl"),
    include_str!("../../../rules/houses/rowhouses.jsonl"),
];

pub fn houses() -> FloorPlans {
    let house = |line: &str| {
        let plan = json::parse_one(line, 0).expect("the traced houses are sound");
        (text_of(&plan.id).unwrap_or_default(), plan)
    };
    FloorPlans {
        plans: HOUSES.into_iter().flat_map(str::lines).map(house).collect(),
        ..FloorPlans::default()
    }
}

/// Returns whether a file has floor plans, by its ending and its first keys.
pub fn are_in(path: &Path) -> bool {
    let has = |keys| disk::has_key(path, keys);
    disk::ending(path) == "ifc"
        || ENDINGS.contains(&&*disk::ending(path)) && has(&["rooms"]) && has(&["polygon"])
}

/// Returns whether it has them, and no outline from which rooms could be estimated instead.
pub fn are_plainly_in(path: &Path) -> bool {
    are_in(path) && (disk::ending(path) == "ifc" || !disk::has_key(path, &["footprint"]))
}

/// A folder stands for the files of floor plans in it, at any depth.
pub fn read(paths: &[PathBuf], proceed: Proceed<'_>) -> Result<FloorPlans> {
    let (mut all, mut taken) = (FloorPlans::default(), FxHashSet::default());
    for (path, is_named) in disk::files_of(paths, &ENDINGS)? {
        let (mut remarks, stem) =
            (Vec::new(), path.file_stem().unwrap_or_default().display().to_string());
        let plans = match &*disk::ending(&path) {
            _ if !is_named && !are_in(&path) => Vec::new(),
            "ifc" => ifc::read(&path, &mut remarks, proceed)?,
            ending if ENDINGS.contains(&ending) => json::read(&path, &mut remarks, proceed)?,
            _ => return Err(other_kind(&path).into()),
        };
        match plans.len() {
            0 if is_named && paths.len() == 1 && disk::ending(&path) == "ifc" => {
                return Err(ifc::no_spaces(&path).into());
            }
            0 if disk::ending(&path) == "ifc" => {
                remarks.push(format!("has no spaces, and was passed over; {}", ifc::HOW_TO_EXPORT))
            }
            0 => remarks.push("has no floor plans, and was passed over".to_owned()),
            _ => {}
        }
        let (count, mut renamed) = (plans.len(), 0);
        all.plans.reserve(count);
        for (place, mut plan) in (1..).zip(plans) {
            let own = text_of(&plan.id).unwrap_or_else(|| {
                if count == 1 { stem.clone() } else { format!("{stem}-{place}") }
            });
            let mut ids = [own.clone()]
                .into_iter()
                .chain((2 + renamed..).map(|number| format!("{own} ({number})")));
            let id = ids.find(|id| taken.insert(id.clone())).expect("the ids never run out");
            renamed += usize::from(id != own);
            if plan.id.is_null() || id != own {
                plan.id = id.as_str().into();
            }
            all.plans.push((id, plan));
        }
        remarks.extend((renamed > 0).then(|| {
            format!(
                "has {} with the id of an earlier one, so a number was added",
                words::counted(renamed, "plan")
            )
        }));
        all.remarks.extend(remarks.iter().map(|remark| format!("{} {remark}.", path.display())));
        all.files.push(path);
    }
    if all.plans.is_empty() && all.files.iter().any(|file| disk::ending(file) == "ifc") {
        return Err(Problem::new("none of these models has spaces")
            .hint(ifc::HOW_TO_EXPORT)
            .into());
    } else if let ([], [path, ..]) = (&all.plans[..], paths) {
        // A script must not take a failed export for plans that pass.
        return Err(Problem::new(format!("{} has no floor plans", path.display())).into());
    }
    Ok(all)
}

fn other_kind(path: &Path) -> Problem {
    let hint = match &*disk::ending(path) {
        "ifczip" | "zip" => "unpack it, and name the `.ifc` file inside",
        "ifcxml" | "ifcx" | "rvt" | "pln" | "dwg" | "skp" => {
            "export the model as an `.ifc` file, with its rooms as spaces"
        }
        _ => "use an `.ifc`, `.json` or `.jsonl` file, or a folder of them",
    };
    Problem::new(format!("{} is not a kind of file that holds floor plans", path.display()))
        .hint(hint)
}
