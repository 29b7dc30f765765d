//! The order of the modules that `docs/architecture.md` states.

use std::fs;
use std::path::Path;

use crate::support::{project, read};

fn source(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|it| source(&it.unwrap().path())).collect(),
        Err(_) => read(path),
    }
}

#[test]
fn each_module_is_listed_and_uses_only_those_above_it() {
    let page = read(project("docs/architecture.md"));
    let listed =
        Vec::from_iter(page.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()));
    for entry in
        fs::read_dir(project("src")).unwrap().map(Result::unwrap).filter(|it| it.path().is_dir())
    {
        let position = listed
            .iter()
            .position(|it| entry.file_name() == *it)
            .unwrap_or_else(|| panic!("{entry:?} is not listed"));
        let source = source(&entry.path());
        for line in source.lines().filter(|it| !it.trim_start().starts_with("//")) {
            assert!(
                listed[position + 1..]
                    .iter()
                    .all(|later| !line.contains(&format!("crate::{later}"))),
                "{entry:?}: {line}"
            );
        }
    }
}
