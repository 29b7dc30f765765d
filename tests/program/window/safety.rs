//! Nothing is lost.

use std::fs;

use x11rb::protocol::xproto::{ClientMessageEvent, ConnectionExt, EventMask};

use super::*;

const RULE: &str = "prune \"a\" {\n  tray()\n}\n";
const NARROW: &str = "prune \"a\" {\n  tray(width: 4)\n}\n";

/// A window in which `RULE` has been changed to `NARROW`.
fn edited(screen: &Screen) -> Window<'_> {
    screen.write("a.rules", RULE);
    let window = screen.open(&["a.rules"]);
    window.keys("w");
    window.await_title("edited");
    window
}

fn copies(screen: &Screen) -> usize {
    let files = fs::read_dir(screen.path(".local/state/planwright/unsaved")).into_iter().flatten();
    files
        .filter(|file| file.as_ref().unwrap().path().extension().is_some_and(|it| it == "json"))
        .count()
}

/// Does what a window manager does when the close button is pressed.
fn ask_to_close(screen: &Screen, window: &Window) {
    let (server, _) = x11rb::connect(Some(screen.display())).unwrap();
    let atom = |name: &[u8]| server.intern_atom(false, name).unwrap().reply().unwrap().atom;
    let request = ClientMessageEvent::new(
        32,
        window.id,
        atom(b"WM_PROTOCOLS"),
        [atom(b"WM_DELETE_WINDOW"), 0, 0, 0, 0],
    );
    server.send_event(false, window.id, EventMask::NO_EVENT, request).unwrap().check().unwrap();
    window.focus();
}

#[test]
fn unsaved_work_is_offered_after_a_kill_and_after_another() {
    let screen = Screen::new();
    let window = edited(&screen);
    eventually("the copy", || (copies(&screen) == 1).then_some(()));
    drop(window);

    let window = screen.open(&[]);
    window.keys("Return");
    window.await_title("a.rules (edited)");
    drop(window);
    assert_eq!((screen.read("a.rules").as_str(), copies(&screen)), (RULE, 1));

    let window = screen.open(&["a.rules"]);
    window.keys("Return");
    assert_eq!(saved(&screen, &window, "a.rules"), NARROW);
    eventually("the copy to go", || (copies(&screen) == 0).then_some(()));
}

#[test]
fn recovered_room_rules_put_away_a_file_of_plans() {
    let screen = Screen::new();
    screen.write("rooms.rules", "style \"queen-anne\"\n");
    let window = screen.open(&["rooms.rules"]);
    window.keys("Escape o");
    eventually("the copy", || (copies(&screen) == 1).then_some(()));
    drop(window);

    screen.write("a.rules", RULE);
    screen.write("none.jsonl", "");
    let window = screen.open(&["a.rules", "--plans", "none.jsonl"]);
    window.keys("Return");
    window.await_title("rooms.rules (edited) - 0 kept");
}

#[test]
fn closing_with_changes_asks_first() {
    let screen = Screen::new();
    let mut window = edited(&screen);
    ask_to_close(&screen, &window);
    window.keys("Escape");
    assert!(!window.has_ended());
    ask_to_close(&screen, &window);
    window.keys("Return");
    eventually("the end", || window.has_ended().then_some(()));
    assert_eq!((screen.read("a.rules").as_str(), copies(&screen)), (NARROW, 0));

    let mut window = edited(&screen);
    window.keys("ctrl+q Tab Return");
    eventually("the end", || window.has_ended().then_some(()));
    assert_eq!((screen.read("a.rules").as_str(), copies(&screen)), (RULE, 0));
}

#[test]
fn a_change_by_another_program_is_loaded_or_asked_about() {
    let screen = Screen::new();
    screen.write("a.rules", RULE);
    let window = screen.open(&["a.rules"]);
    screen.write("a.rules", "# theirs");
    window.await_title("a.rules - 100,000 kept");
    window.keys("ctrl+z");
    window.await_title("a.rules (edited) - 0 kept");

    screen.write("a.rules", "# theirs again");
    window.keys("ctrl+s Escape");
    assert!(
        screen.read("a.rules") == "# theirs again" && window.title().contains("(edited) - 0 kept")
    );
    window.keys("ctrl+s Tab Return");
    window.await_title("a.rules - 0 kept");
    assert_eq!(screen.read("a.rules"), RULE);
}

#[test]
fn a_failed_save_keeps_the_work_and_the_window_and_offers_another_place() {
    let screen = Screen::new();
    let mut window = edited(&screen);
    let mut permissions = fs::metadata(screen.path("a.rules")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(screen.path("a.rules"), permissions).unwrap();

    window.keys("ctrl+q Return");
    assert!(!window.has_ended() && window.title().contains("edited"));
    window.keys("Return");
    window.enter("elsewhere");
    eventually("the end", || window.has_ended().then_some(()));
    assert_eq!([screen.read("a.rules"), screen.read("elsewhere.rules")], [RULE, NARROW]);
}
