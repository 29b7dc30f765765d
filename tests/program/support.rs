//! A scratch folder to run the program in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub const CASES: [&str; 3] = ["samples", "nesting", "names"];

/// The path of a file in the repository.
pub fn project(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// The paths of the example `.rules` files.
pub fn examples() -> impl Iterator<Item = PathBuf> {
    let paths = fs::read_dir(project("rules")).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|ending| ending == "rules"))
}

pub fn queen_anne_layouts() -> Vec<Value> {
    json_lines(&Folder::new().output(&["layouts", "--style", "queen-anne", "--format", "json"]))
}

pub fn case(name: &str) -> String {
    project(&format!("tests/data/cases/{name}"))
}

pub fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(&path).unwrap_or_else(|cause| panic!("{}: {cause}", path.as_ref().display()))
}

pub fn json_lines(text: &str) -> Vec<Value> {
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap_or_else(|_| panic!("not JSON: {line}")))
        .collect()
}

pub struct Folder(TempDir);

#[derive(Debug)]
pub struct Finished {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        read(self.path(name))
    }

    /// A command that starts here, and cannot reach the display of whoever runs the tests.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.0)
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY")
            .env_remove("WAYLAND_SOCKET");
        command
    }

    /// `tests/wine` names another program to try.
    pub fn planwright(&self) -> Command {
        let other = std::env::var("PLANWRIGHT_PROGRAM");
        self.command(other.as_deref().unwrap_or(env!("CARGO_BIN_EXE_planwright")))
    }

    pub fn run(&self, arguments: &[&str]) -> Finished {
        finish(self.planwright().args(arguments))
    }

    /// What a script prints, in the Python that has Debian's packages.
    pub fn python(&self, script: &str) -> String {
        let finished = finish(self.command("/usr/bin/python3").args(["-X", "utf8", "-c", script]));
        assert_eq!(finished.status, Some(0), "{}", finished.err);
        finished.out
    }

    /// What a Python file beside the tests prints.
    pub fn script(&self, name: &str, arguments: &[&str]) -> String {
        let mut python = self.command("/usr/bin/python3");
        let finished =
            finish(python.arg(project(&format!("tests/program/{name}"))).args(arguments));
        assert_eq!(finished.status, Some(0), "{}", finished.err);
        finished.out
    }

    /// The standard output of a run that must succeed.
    pub fn output(&self, arguments: &[&str]) -> String {
        let finished = self.run(arguments);
        assert_eq!(finished.status, Some(0), "{arguments:?}: {}", finished.err);
        finished.out
    }

    /// The message of a run that must be refused.
    pub fn refusal(&self, arguments: &[&str]) -> String {
        let finished = self.run(arguments);
        assert_eq!(
            (finished.status, finished.out.as_str()),
            (Some(2), ""),
            "{arguments:?}: {}",
            finished.err
        );
        finished.err
    }
}

pub fn finish(command: &mut Command) -> Finished {
    let Output { status, stdout, stderr } = command.output().unwrap_or_else(|cause| {
        panic!("cannot start {:?}: {cause}. `tests/run` installs it.", command.get_program())
    });
    Finished {
        status: status.code(),
        out: String::from_utf8(stdout).unwrap(),
        err: String::from_utf8(stderr).unwrap(),
    }
}
