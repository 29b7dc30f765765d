//! Manners at a terminal and in a pipe.

use std::process::Stdio;

use crate::support::{Folder, case, finish};

#[test]
fn the_help_of_every_command_has_an_example_of_it() {
    let folder = Folder::new();
    let help = folder.output(&["--help"]);
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .map_while(|line| line.split_whitespace().next());
    let commands: Vec<&str> = listed.filter(|command| *command != "help").collect();
    assert!(commands.len() >= 13 && help.contains("Example"), "{help}");
    for command in commands {
        let help = folder.output(&[command, "--help"]);
        assert!(
            help.split_once("Example")
                .is_some_and(|(_, rest)| rest.contains(&format!("planwright {command}"))),
            "{help}"
        );
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (folder, rules) = (Folder::new(), case("samples.rules"));
    for arguments in [
        &["check", &rules, "--each"][..],
        &["export", &rules],
        &["analyse", &rules],
        &["explain", &rules, "p1", "--count", "1"],
        &["completions", "bash"],
        &["manual"],
        &["example"],
        &["--help"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let finished =
            finish(folder.planwright().args(arguments).stdout(writer).stderr(Stdio::piped()));
        assert_eq!((finished.status, &*finished.err), (Some(0), ""), "{arguments:?}");
    }
}

#[test]
fn no_name_puts_a_control_code_on_the_terminal() {
    let (folder, name) = (Folder::new(), "\u{1b}[2J\u{9b}\u{7}\u{7f}");
    let file = if cfg!(unix) { format!("{name}.rules") } else { "a.rules".to_owned() };
    folder.write(&file, format!("prune \"{name}\" {{ note \"{name}\" tray() }} #{name}"));
    folder.write("empty.rules", "");
    for arguments in [
        &["check", "--count", "2"][..],
        &["check", "--count", "2", "--each"],
        &["analyse"],
        &["analyse", "--format", "json"],
        &["diff", "empty.rules"],
        &["export"],
        &["fmt", "--check"],
        &["fmt"],
    ] {
        let finished = finish(folder.planwright().args(arguments).arg(&file));
        let shown = (finished.out + &finished.err).replace('\n', "");
        assert!(!shown.is_empty() && !shown.contains(char::is_control), "{arguments:?}: {shown:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn colour_follows_the_terminal_and_no_color() {
    let folder = Folder::new();
    folder.write("a.rules", "prune \"a\" {tray()}");
    for arguments in ["check none.rules", "fmt --check a.rules"] {
        let is_coloured = |no_color: &str, redirection: &str| {
            let program = format!("{} {arguments} {redirection}", env!("CARGO_BIN_EXE_planwright"));
            let mut command = folder.command("script");
            command
                .args(["-qec", &program, "/dev/null"])
                .env("TERM", "xterm")
                .env("SHELL", "/bin/sh");
            command.env("NO_COLOR", no_color).env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
            finish(&mut command).out.contains('\u{1b}')
        };
        assert_eq!(
            [is_coloured("", ""), is_coloured("1", ""), is_coloured("", "2>&1 | cat")],
            [true, false, false]
        );
    }
}
