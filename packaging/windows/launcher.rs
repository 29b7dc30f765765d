//! This is `planwright-editor`, which shortcuts and file types start on Windows.
//!
//! A program there either always gets a console or never has one. `planwright` needs one for its
//! commands, so this starts it with its console hidden, and shows in a box what it would have said there.

#![windows_subsystem = "windows"]

use std::process::{Command, ExitCode, Stdio};
use std::{env, io};

fn main() -> ExitCode {
    let failure = match run() {
        Ok(None) => return ExitCode::SUCCESS,
        Ok(Some(message)) => message,
        Err(cause) => {
            format!("The program planwright.exe must be in the same folder as this one. {cause}")
        }
    };
    let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error);
    dialog.set_title("Planwright").set_description(failure.trim()).show();
    ExitCode::FAILURE
}

/// Returns what the editor said, if it failed. One that was ended from outside has said nothing.
fn run() -> io::Result<Option<String>> {
    let mut editor = Command::new(env::current_exe()?.with_file_name("planwright.exe"));
    editor.args(env::args_os().skip(1)).stdin(Stdio::null()).stdout(Stdio::null());
    #[cfg(windows)]
    {
        use std::os::windows::process::CommandExt;

        editor.creation_flags(windows_sys::Win32::System::Threading::CREATE_NO_WINDOW);
    }
    let ended = editor.output()?;
    let has_failed = !ended.status.success() && !ended.stderr.is_empty();
    Ok(has_failed.then(|| String::from_utf8_lossy(&ended.stderr).into_owned()))
}
