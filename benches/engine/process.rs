//! The whole program, as a process on one core.

use std::fs;
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::base::ALWAYS;
use crate::plan::{Format, Library};
use crate::table::{median, timed};

pub struct Cost {
    pub time: Duration,
    pub megabytes: f64,
}

/// The file is in the system's cache, having just been written.
pub fn check(rules: &str, library: &Library) -> Cost {
    let folder = tempfile::tempdir().expect("there is a place for files");
    Format::Compact
        .write(&folder.path().join("a.plans"), library, ALWAYS)
        .expect("the plans are written");
    cost(folder.path(), rules, &["--plans", "a.plans"])
}

pub fn check_generated(rules: &str) -> Cost {
    cost(tempfile::tempdir().expect("there is a place for files").path(), rules, &[])
}

fn cost(folder: &Path, rules: &str, arguments: &[&str]) -> Cost {
    fs::write(folder.join("a.rules"), rules).expect("the rules are written");
    let command = || {
        let mut command = Command::new("taskset");
        command
            .args(["-c", "0", env!("CARGO_BIN_EXE_planwright"), "check", "a.rules"])
            .args(arguments)
            .current_dir(folder);
        command
    };
    let time =
        median(|| timed(|| assert!(command().output().expect("taskset starts").status.success())));

    // With `--each` the process does all the same and a little more, and then waits on a full pipe.
    let mut process =
        command().arg("--each").stdout(Stdio::piped()).spawn().expect("taskset starts");
    process.stdout.as_mut().expect("it is piped").read_exact(&mut [0]).expect("it prints");
    let status =
        fs::read_to_string(format!("/proc/{}/status", process.id())).expect("it is still running");
    process.kill().and_then(|()| process.wait()).expect("it ends");
    let peak = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok()
    });
    Cost { time, megabytes: peak.expect("Linux reports the peak") * 1024.0 / 1e6 }
}
