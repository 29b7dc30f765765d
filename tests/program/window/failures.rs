//! What the user is told when the window, or work behind it, fails.

use std::fs;

use super::*;

#[test]
fn a_crash_leaves_the_unsaved_work_and_says_where() {
    for has_home in [true, false] {
        let screen = Screen::new();
        screen.write("a.rules", "prune \"a\" {\n  tray()\n}\n");
        if !has_home {
            screen.write(".local", "a file, where a folder is needed");
        }
        let mut command = screen.planwright();
        command.args(["a.rules", "--count", "100"]).env("TMPDIR", screen.path(""));
        let window = screen.start(command.env("PLANWRIGHT_CRASH_ON_EDIT", "1"));
        window.keys("w");
        let place = eventually("the message", || {
            let errors = screen.errors();
            let (_, rest) = errors.split_once("The unsaved work on a.rules is in ")?;
            Some(rest.split([',', '\n']).next()?.trim_end_matches('.').to_owned())
        });
        assert!(fs::read_to_string(place).unwrap().contains("tray(width: 4)"));
        if has_home {
            let window = screen.open(&["a.rules"]);
            window.keys("Return");
            window.await_title("a.rules (edited)");
        }
    }
}

#[test]
fn a_workbook_that_finds_no_room_shows_an_error() {
    let screen = Screen::new();
    screen.write("a.rules", "");
    let mut command = screen.command("bash");
    let program = env!("CARGO_BIN_EXE_planwright");
    command.args(["-c", r#"ulimit -f 12000; exec "$0" a.rules --count 5000"#, program]);
    let window = screen.start(&mut command);
    let undimmed = screen.pixel((600, 4));
    window.command("save the kept");
    window.enter("kept.xlsx");
    assert_ne!(screen.pixel((600, 4)), undimmed, "a dialog dims the window");
    window.keys("Return");
    assert_eq!((screen.pixel((600, 4)), screen.errors()), (undimmed, String::new()));
    assert!(!screen.path("kept.xlsx").exists());
}

/// The screen has no portal, so the system's dialog comes back empty at once.
#[test]
fn a_system_dialog_that_fails_is_not_taken_for_cancel() {
    let screen = Screen::new();
    let mut window = screen.open(&[]);
    window.keys("t ctrl+q Return");
    window.keys("Tab Return shift+Tab");
    assert!(!window.has_ended());
    window.keys("ctrl+a");
    window.enter("mine");
    eventually("the end", || window.has_ended().then_some(()));
    assert!(screen.read("mine.rules").contains("prune"));
}

#[test]
fn a_display_that_cannot_be_opened_is_named() {
    let screen = Screen::new();
    let absent = format!("{}.7", screen.display());
    for (variable, name) in [("DISPLAY", &*absent), ("WAYLAND_DISPLAY", "absent")] {
        let mut command = screen.planwright();
        command.env(variable, name).env("XDG_RUNTIME_DIR", screen.path(""));
        let said = finish(command.args(["--count", "10"])).err;
        assert!(said.contains(&format!("`{name}`, which {variable} names, cannot be")), "{said}");
    }
    let screen = Screen::sized(1440, 900, 8);
    let finished = finish(&mut screen.planwright());
    assert!(finished.err.contains("error: the window cannot open"), "{}", finished.err);
    assert_eq!(finished.status, Some(2));
}
