//! The order of the modules that `docs/architecture.md` states, and that no modules use each other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::support::{project, read};

type Name = Vec<String>;

/// The code of each module, without its comments and its tests.
struct Modules(BTreeMap<Name, String>);

impl Modules {
    fn of_project() -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.add(Path::new(&project("src")), &[]);
        modules
    }

    fn add(&mut self, folder: &Path, parent: &[String]) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let name = match &*stem {
                "declared_fields_tests" | "fuzz" | "main" => continue,
                _ if stem.ends_with("tests") => continue,
                "mod" | "lib" => parent.to_vec(),
                _ => [parent, &[stem]].concat(),
            };
            if path.is_dir() {
                self.add(&path, &name);
            } else if path.extension().unwrap() == "rs" {
                let text = read(&path);
                let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
                let code = code.filter(|line| !line.trim_start().starts_with("//"));
                self.0.insert(name, Vec::from_iter(code).join("\n"));
            }
        }
    }

    /// Every path that the module writes out, in a `use` or in its code.
    fn paths(&self, module: &[String]) -> Vec<Name> {
        let code = &self.0[module];
        let starts = ["use ", "crate::", "super::"].map(|start| code.match_indices(start));
        let from_start = |(at, start): (usize, &str)| match start {
            "use " => expanded(code[at + 4..].split(';').next().unwrap()),
            _ if code[..at].ends_with("::") => Vec::new(),
            _ => expanded(
                code[at..]
                    .split(|it: char| !it.is_alphanumeric() && !"_:".contains(it))
                    .next()
                    .unwrap(),
            ),
        };
        starts.into_iter().flatten().flat_map(from_start).collect()
    }

    /// The module that defines what the path names, behind any `pub use`.
    fn home(&self, module: &[String], path: &[String]) -> Name {
        let Some((first, rest)) = path.split_first() else { return module.to_vec() };
        let child = [module, &path[..1]].concat();
        let is_import =
            |other: &Name| other.len() > 1 && other.last() == Some(first) && other[0] != *first;
        match &**first {
            "crate" => self.home(&[], rest),
            "super" => self.home(&module[..module.len() - 1], rest),
            _ if self.0.contains_key(&child) => self.home(&child, rest),
            _ => match self.paths(module).into_iter().find(is_import) {
                Some(import) => self.home(module, &[&import, rest].concat()),
                None => module.to_vec(),
            },
        }
    }

    /// Pairs of siblings of which the first, or a part of it, uses the second. A module and its own
    /// parts are one unit, and may use each other.
    fn uses(&self) -> BTreeSet<(Name, Name)> {
        let mut uses = BTreeSet::new();
        for module in self.0.keys() {
            for path in
                self.paths(module).iter().filter(|path| ["crate", "super"].contains(&&*path[0]))
            {
                let home = self.home(module, path);
                let shared = module.iter().zip(&home).take_while(|(a, b)| a == b).count();
                if shared < module.len().min(home.len()) {
                    uses.insert((module[..=shared].to_vec(), home[..=shared].to_vec()));
                }
            }
        }
        uses
    }
}

/// `a::{b, c::{self, d}}` gives `a::b`, `a::c` and `a::c::d`.
fn expanded(tree: &str) -> Vec<Name> {
    let (mut paths, mut prefixes) = (Vec::new(), vec![Vec::new()]);
    for piece in tree.split_inclusive(['{', '}', ',']) {
        let written = piece
            .split(" as ")
            .next()
            .unwrap()
            .split(|it: char| !it.is_alphanumeric() && it != '_');
        let words = Vec::from_iter(written.filter(|word| !word.is_empty()).map(str::to_owned));
        let mut path = [prefixes.last().cloned().unwrap_or_default(), words.clone()].concat();
        path.pop_if(|word| word == "self");
        if piece.ends_with('{') {
            prefixes.push(path);
        } else if !words.is_empty() && !path.is_empty() {
            paths.push(path);
        }
        if piece.ends_with('}') {
            prefixes.pop();
        }
    }
    paths
}

/// What is left after taking away, again and again, the uses that lead nowhere or come from nowhere.
fn circles(mut uses: BTreeSet<(Name, Name)>) -> Vec<String> {
    loop {
        let before = uses.clone();
        uses.retain(|(user, used)| {
            before.iter().any(|other| other.0 == *used)
                && before.iter().any(|other| other.1 == *user)
        });
        if uses == before {
            return uses
                .iter()
                .map(|(a, b)| format!("{} uses {}", a.join("::"), b.join("::")))
                .collect();
        }
    }
}

#[test]
fn each_module_is_listed_and_uses_only_those_above_it() {
    let page = read(project("docs/architecture.md"));
    let table = page.split("\n## ").next().unwrap();
    let listed = Vec::from_iter(
        table.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()),
    );
    let position = |name: &Name| {
        listed
            .iter()
            .position(|it| *it == name[0])
            .unwrap_or_else(|| panic!("{name:?} is not listed"))
    };
    let uses = Vec::from_iter(
        Modules::of_project().uses().into_iter().filter(|(user, _)| user.len() == 1),
    );
    assert!(uses.len() > 50);
    for (user, used) in uses {
        assert!(position(&used) < position(&user), "{user:?} uses {used:?}");
    }
}

#[test]
fn no_modules_use_each_other_in_a_circle() {
    let mut modules = Modules::of_project();
    assert_eq!(circles(modules.uses()), [""; 0]);

    // A circle must be found also behind a `pub use`.
    let job = modules.0.get_mut(&["editor", "job"].map(str::to_owned)[..]).unwrap();
    job.push_str("\nuse super::{pane::{Scene}, id};");
    assert!(circles(modules.uses()).contains(&"editor::job uses editor::pane".to_owned()));
}

#[test]
fn only_the_app_names_its_messages() {
    for (name, code) in
        Modules::of_project().0.iter().filter(|(name, _)| name.len() > 1 && name[0] == "editor")
    {
        let mut words = code.split(|it: char| !it.is_alphanumeric());
        assert!(name[1] == "app" || words.all(|word| word != "Message"), "{name:?}");
    }
}
