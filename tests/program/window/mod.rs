//! The real window, used with a mouse and a keyboard. Points are for its first size, 1440×900.

mod buildings;
mod desktop;
mod drawing;
mod failures;
mod floors;
mod houses;
mod judging;
mod loading;
mod measures;
mod prolog;
mod random;
mod review;
mod safety;
mod wayland;

use serde_json::Value;

use crate::screen::{Point, Screen, Window, eventually};
use crate::support::{case, finish, read};

const NEW_RULE: Point = (230, 68);

fn rule_in_list(row: i32) -> Point {
    (150, 140 + 56 * row)
}

/// A card of the palette, by its name.
fn palette(name: &str) -> Point {
    let names = [
        "tray",
        "neighbours",
        "all",
        "any",
        "not",
        "symmetric",
        "count",
        "distance",
        "end",
        "use",
        "length",
        "area",
        "total",
        "share",
    ];
    let card = names.iter().position(|other| *other == name).unwrap() as i32;
    (70 + 135 * (card % 2), 607 + 44 * (card / 2))
}

/// Clicks values of the selected tray in the inspector, written as in the language.
fn set_tray(window: &Window, values: &[(&str, &str)]) {
    let rows = [
        ("width", &["any", "4", "8", "12", "range"][..]),
        ("height", &["any", "single", "double"]),
        ("machine", &["any", "dense", "empty"]),
        ("room", &["any", "open", "dense"]),
    ];
    for (field, value) in values {
        let row = rows.iter().position(|(name, _)| name == field).unwrap();
        let (column, columns) =
            (rows[row].1.iter().position(|it| it == value).unwrap(), rows[row].1.len());
        window
            .click((1190 + (232 * (2 * column + 1) / (2 * columns)) as i32, 117 + 56 * row as i32));
    }
}

/// The paper's four rules.
fn example() -> String {
    read(case("samples.rules"))
}

/// Saves, and returns what is then in the file.
fn saved(screen: &Screen, window: &Window, name: &str) -> String {
    window.await_title("edited");
    window.keys("ctrl+s");
    eventually("the save", || (!window.title().contains("edited")).then_some(()));
    screen.read(name)
}

/// The lines of a file that draw its blocks.
fn blocks(text: &str) -> Vec<&str> {
    let rules = text.lines().skip_while(|line| !line.starts_with("prune"));
    rules.filter(|line| line.starts_with(' ') && !line.contains("note")).collect()
}

#[test]
fn a_changed_tray_is_counted_saved_and_exported() {
    let screen = Screen::new();
    screen.write("house.rules", &example());
    let window = screen.open(&["house.rules"]);
    assert_eq!(window.title(), "house.rules - 14,869 kept - Planwright");

    window.click((707, 300));
    set_tray(&window, &[("width", "8")]);
    assert_eq!(
        saved(&screen, &window, "house.rules"),
        example().replacen("tray(width: 4)", "tray(width: 8)", 1)
    );

    let run = |arguments: &[&str]| finish(screen.planwright().args(arguments)).out;
    let checked: Value = serde_json::from_str(&run(&[
        "check",
        "house.rules",
        "--count",
        "100000",
        "--format",
        "json",
    ]))
    .unwrap();
    let kept = checked["kept"].as_u64().unwrap();
    assert_ne!(kept, 14_869);
    window.await_title(&format!(" {},{:03} kept", kept / 1000, kept % 1000));

    window.click((1370, 22));
    window.keys("Return");
    eventually("the export", || screen.path("house.pl").exists().then_some(()));
    assert_eq!(screen.read("house.pl"), run(&["export", "house.rules"]));
}

/// The toolkit hands a widget's state on to whatever takes its place, so each pair is a case.
#[test]
fn every_screen_leads_to_every_other() {
    let tabs = ["F5", "shift+F5", "shift+F6", "F9", "shift+F9", "F6", "F7", "F8"];
    let screens =
        [&tabs[..], &["F5 ctrl+period", "ctrl+j", "shift+F7", "shift+F8", "F10"]].concat();
    let screen = Screen::new();
    screen.write("house.rules", &example());
    screen.write("rooms.rules", &read(crate::support::project("rules/house-a.rules")));
    screen.write("homes.rules", &read(crate::support::project("rules/homes.rules")));
    for rules in ["house.rules", "rooms.rules", "homes.rules"] {
        let mut window = screen.start(screen.planwright().args([rules, "--count", "2000"]));
        for (index, from) in screens.iter().enumerate() {
            // To the buildings, to a dialog, and to each later screen, and back from each.
            window.keys(&format!("{from} ctrl+b"));
            assert!(window.title().starts_with("examples.json"), "{from}: {}", screen.errors());
            window.keys("ctrl+b ctrl+k Escape");
            for to in &screens[index + 1..] {
                window.keys(&format!("{to} {from}"));
                assert_eq!(screen.errors(), "", "between {from} and {to}");
            }
        }
        assert!(!window.has_ended() && window.title().starts_with(rules));
    }
}

#[test]
fn a_missing_library_is_named_with_its_package() {
    let screen = Screen::new();
    screen.write("libXcursor.so.1", "not a library");
    let finished = finish(screen.planwright().env("LD_LIBRARY_PATH", screen.path("")));
    assert_eq!(finished.status, Some(2));
    assert!(finished.err.contains("apt-get install libxcursor1`"), "{}", finished.err);
}

#[test]
fn the_theme_the_size_and_recent_files_are_remembered() {
    let screen = Screen::new();
    screen.write("house.rules", &example());
    let mut window = screen.open(&["house.rules"]);
    assert_eq!(screen.pixel((600, 4)), [255; 3]);
    window.command("dark");
    window.act(&["windowsize", &window.id.to_string(), "1280", "720"]);
    window.keys("ctrl+q");
    eventually("the end", || window.has_ended().then_some(()));

    let window = screen.open(&["other.rules"]);
    let [bar, last_column, beyond] = [600, 1279, 1280].map(|x| screen.pixel((x, 4)));
    assert!(bar[0] < 80 && bar == last_column && bar != beyond, "{bar:?} {beyond:?}");
    window.command("house.rules");
    window.await_title("house.rules - 14,869 kept");
}
