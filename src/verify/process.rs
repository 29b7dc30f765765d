//! This module runs Prolog as a child process, which never outlives its use.

use std::env;
use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::run::{Files, Running};
use super::system::Dialect;
use crate::base::disk;

/// This is a child process, which is killed when it is dropped.
pub struct Process(Child);

impl Process {
    /// It starts in the folder of the file that it runs, as that may include others.
    pub fn start(dialect: Dialect, program: &Path, goal: &str, files: &Files) -> io::Result<Self> {
        let mut command = Command::new(program);
        match dialect {
            Dialect::Swi => {
                command.args(["-q", "-f", "none", "--stack-limit=256m", "-g", goal, "-t", "halt"]);
                // In an ASCII locale it cannot name every file.
                command.env("LC_ALL", "C.UTF-8")
            }
            Dialect::Gnu => {
                command.args(["--init-goal", goal, "--init-goal", "halt"]);
                // It looks for its compiler on the path.
                let home = disk::folder_of(&fs::canonicalize(program)?);
                let path = env::var_os("PATH").unwrap_or_default();
                let path = env::join_paths([home].into_iter().chain(env::split_paths(&path)));
                command.env("PATH", path.map_err(io::Error::other)?)
            }
        };
        let log = File::options().append(true).open(&files.log)?;
        command
            .current_dir(disk::folder_of(&files.subject))
            .env("TMPDIR", files.folder.path())
            .stdin(Stdio::null())
            .stdout(log.try_clone()?)
            .stderr(log);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        #[cfg(target_os = "linux")]
        end_with_this_thread(&mut command);
        command.spawn().map(Self)
    }
}

/// Covers the ends that run no destructor, such as `kill -9`.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn end_with_this_thread(command: &mut Command) {
    use std::os::unix::process::CommandExt;

    use rustix::process::{Signal, set_parent_process_death_signal};
    // SAFETY: between fork and exec, this makes one system call and allocates nothing.
    unsafe { command.pre_exec(|| Ok(set_parent_process_death_signal(Some(Signal::KILL))?)) };
}

impl Running for Process {
    fn has_ended(&mut self) -> bool {
        !matches!(self.0.try_wait(), Ok(None))
    }
}

/// The whole group goes, with whatever the Prolog has started. Failing means that it has gone.
impl Drop for Process {
    fn drop(&mut self) {
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            let _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        }
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
