//! The whole program, as a process.

use std::fs;
use std::process::Command;
use std::time::Duration;

use tempfile::TempDir;

use crate::table::{median, timed};

pub const ONE_CORE: &[&str] = &["taskset", "-c", "0"];
pub const ALL_CORES: &[&str] = &[];

pub struct Cost {
    pub time: Duration,
    pub megabytes: f64,
    pub printed: String,
}

fn folder_with(rules: &str) -> TempDir {
    let folder = tempfile::tempdir().expect("there is a place for files");
    fs::write(folder.path().join("a.rules"), rules).expect("the rules are written");
    folder
}

fn run(folder: &TempDir, prefix: &[&str], arguments: &[&str]) -> String {
    let words = [prefix, &[env!("CARGO_BIN_EXE_planwright")], arguments, &["a.rules"]].concat();
    let output = Command::new(words[0]).args(&words[1..]).current_dir(folder).output();
    let output = output.unwrap_or_else(|cause| panic!("cannot start `{}`: {cause}", words[0]));
    assert!(output.status.success(), "{output:?}");
    String::from_utf8_lossy(&output.stdout).into_owned()
}

pub fn printed(rules: &str, arguments: &[&str]) -> String {
    run(&folder_with(rules), &[], arguments)
}

/// The rules, or any other file, go last among the arguments.
pub fn cost(cores: &[&str], rules: &str, arguments: &[&str]) -> Cost {
    let folder = folder_with(rules);
    let run = |prefix: &[&str]| run(&folder, &[prefix, cores].concat(), arguments);
    let printed = run(&["time", "--format=%M", "--output=peak"]);
    let peak = fs::read_to_string(folder.path().join("peak")).expect("`time` reports the peak");
    let megabytes = peak.trim().parse::<f64>().expect("it is in KiB") * 1024.0 / 1e6;
    Cost { time: median(|| timed(|| run(&[]))), megabytes, printed }
}
