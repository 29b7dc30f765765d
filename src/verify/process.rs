//! This module runs Prolog as a child process, which never outlives its use.

use std::env;
use std::fs::File;
use std::io;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::run::{Files, Running};
use super::system::Dialect;
use crate::base::disk;

/// This is a child process, which is killed when it is dropped.
pub struct Process {
    child: Child,
    /// Closing this ends whatever the Prolog has started, however this process ends.
    #[cfg(windows)]
    _job: Option<std::os::windows::io::OwnedHandle>,
}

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
                // On Windows it would open a console of its own.
                command.env("LINEDIT", "gui=no");
                // It looks for its compiler on the path.
                let home = disk::folder_of(&disk::resolved(program)?);
                let path = env::var_os("PATH").unwrap_or_default();
                let path = env::join_paths([home].into_iter().chain(env::split_paths(&path)));
                command.env("PATH", path.map_err(io::Error::other)?)
            }
        };
        let log = File::options().append(true).open(&files.log)?;
        command
            .current_dir(disk::folder_of(&files.subject))
            .envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, files.folder.path())))
            .stdin(Stdio::null())
            .stdout(log.try_clone()?)
            .stderr(log);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        #[cfg(target_os = "linux")]
        end_with_this_thread(&mut command);
        #[cfg(windows)]
        std::os::windows::process::CommandExt::creation_flags(
            &mut command,
            windows_sys::Win32::System::Threading::CREATE_NO_WINDOW,
        );
        let child = command.spawn()?;
        Ok(Self {
            #[cfg(windows)]
            _job: job_of(&child),
            child,
        })
    }
}

/// Puts a process in a job that ends it when the job is closed. Not every sandbox allows that.
#[cfg(windows)]
#[expect(unsafe_code, reason = "the standard library has no such calls")]
fn job_of(child: &Child) -> Option<std::os::windows::io::OwnedHandle> {
    use std::os::windows::io::{AsRawHandle, HandleOrNull, OwnedHandle};
    use std::ptr::null;

    use windows_sys::Win32::System::JobObjects as jobs;

    let mut limits = jobs::JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
    limits.BasicLimitInformation.LimitFlags = jobs::JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    let (kind, bytes) = (jobs::JobObjectExtendedLimitInformation, size_of_val(&limits) as u32);
    // SAFETY: the new handle is null or ours alone, and the limits are of the kind and the size that are stated.
    unsafe {
        let job = HandleOrNull::from_raw_handle(jobs::CreateJobObjectW(null(), null()));
        let job = OwnedHandle::try_from(job).ok()?;
        jobs::SetInformationJobObject(job.as_raw_handle(), kind, (&raw const limits).cast(), bytes);
        jobs::AssignProcessToJobObject(job.as_raw_handle(), child.as_raw_handle());
        Some(job)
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
        !matches!(self.child.try_wait(), Ok(None))
    }
}

/// The whole group goes, with whatever the Prolog has started. Failing means that it has gone.
impl Drop for Process {
    fn drop(&mut self) {
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            let _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
        }
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
