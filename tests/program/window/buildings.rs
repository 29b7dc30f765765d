//! The workspace for existing buildings.

use super::*;
use crate::support::{json_lines, project};

/// The derivation of the last building's likeliest layout, in the saved file.
fn derivation(screen: &Screen) -> Value {
    let answers = json_lines(
        &finish(screen.planwright().args(["estimate", "b.json", "--format", "json"])).out,
    );
    answers.last().unwrap()["layouts"][0]["derivation"].clone()
}

fn opened(screen: &Screen) -> Window<'_> {
    let window = screen.open(&["a.rules"]);
    window.keys("ctrl+b ctrl+o");
    window.enter("b.json");
    window.await_title("b.json");
    window
}

#[test]
fn a_house_is_sketched_adjusted_undone_and_saved() {
    let screen = Screen::new();
    screen.write("b.json", "[]");
    let window = opened(&screen);
    let (new, front_door, thresholds, rule_6, first_value) =
        ((170, 66), (398, 67), (1360, 127), (1174, 374), (1394, 244));
    let corners =
        [(330, 750), (475, 750), (475, 500), (434, 500), (434, 335), (330, 335), (330, 750)];
    [new]
        .into_iter()
        .chain(corners)
        .chain([front_door, (450, 750)])
        .for_each(|at| window.click(at));
    window.await_title("3 rooms");
    saved(&screen, &window, "b.json");
    assert_eq!(derivation(&screen), serde_json::json!([1, 4, 6, 13, 22, 23]));

    window.click(rule_6);
    window.await_title("(edited)");
    assert!(saved(&screen, &window, "b.json").contains(r#""off":[6]"#));
    window.keys("ctrl+z");
    window.click(thresholds);
    window.click(first_value);
    window.type_text("25");
    assert!(saved(&screen, &window, "b.json").contains(r#""off":[],"values":{"two_rooms":25.0}"#));
    assert!(!derivation(&screen).as_array().unwrap().contains(&6.into()));
    window.keys("ctrl+z");
    assert!(!saved(&screen, &window, "b.json").contains("adjust"));
}

#[test]
fn unsaved_buildings_are_asked_about_survive_a_kill_and_spare_a_changed_file() {
    let (screen, houses) = (Screen::new(), read(project("rules/rowhouses.json")));
    screen.write("b.json", &houses);
    let mut window = opened(&screen);
    window.click((70, 881));
    window.await_title("edited");
    window.keys("ctrl+b ctrl+q Escape");
    assert!(!window.has_ended() && window.title().starts_with("b.json (edited)"));
    drop(window);

    let window = screen.open(&["a.rules"]);
    window.keys("ctrl+b Return");
    window.await_title("b.json (edited) - 5 rooms");
    screen.write("b.json", "[]");
    window.keys("ctrl+s Escape");
    assert_eq!(screen.read("b.json"), "[]");
    screen.write("b.json", &houses);
    let text = saved(&screen, &window, "b.json");
    assert!(!text.contains("Two bays") && text.contains("Three blocks"));
}

#[test]
fn a_building_is_held_to_constraints_that_are_drawn_while_other_rules_wait() {
    let screen = Screen::new();
    screen.write("a.rules", &example());
    screen.write("b.json", &read(project("rules/queen-anne-houses.json")));
    let window = screen.open(&["a.rules"]);
    window.keys("F4 ctrl+b ctrl+o");
    window.enter("b.json");
    window.await_title("b.json - 6 rooms");
    let (constraints, change, pantry) = ((775, 66), (660, 125), (1248, 138));
    window.click(constraints);
    window.click(change);
    window.await_title("Constraints of Centre hall - 39 kept");
    window.keys("ctrl+n");
    window.enter("No pantry");
    window.keys("o");
    window.await_title(" 0 kept");
    window.click(pantry);
    eventually("some survivors", || (!window.title().contains(" 0 kept")).then_some(()));
    window.keys("ctrl+b");
    let text = saved(&screen, &window, "b.json");
    assert!(text.contains(r#"prune \"No pantry\" {\n  room(label: pantry)"#), "{text}");
    window.keys("ctrl+z");
    assert!(!saved(&screen, &window, "b.json").contains("constraints"));
    window.keys("ctrl+b");
    assert!(saved(&screen, &window, "a.rules").contains("off prune"));
}

#[test]
fn a_floor_opens_by_its_name_and_takes_a_pipe_close_to_another() {
    let screen = Screen::new();
    let square = "[[0, 0], [200, 0], [200, 200], [0, 200]]";
    screen.write("b.json", &format!(r#"{{"footprint": {square}}}"#));
    let window = screen.open(&["b.json"]);
    window.await_title("b.json - no estimate");
    let vent_pipe = (520, 95);
    [vent_pipe, (400, 480), (407, 480), (407, 480)].into_iter().for_each(|at| window.click(at));
    assert_eq!(saved(&screen, &window, "b.json").matches("vent").count(), 2);
}

#[test]
fn saving_new_buildings_on_the_way_out_goes_on_to_quit() {
    let screen = Screen::new();
    let mut window = screen.open(&["a.rules"]);
    window.keys("ctrl+b");
    window.click((70, 881));
    window.keys("ctrl+q Return Return");
    eventually("the end", || window.has_ended().then_some(()));
    assert!(screen.read("examples.json").contains("Fourteen apartments"));
}

#[test]
fn buildings_are_watched_and_have_the_commands_the_zoom_and_the_dividers() {
    let screen = Screen::new();
    screen.write("b.json", "[]");
    let window = opened(&screen);
    screen.write("b.json", &read(project("rules/queen-anne-houses.json")));
    window.await_title("b.json - 6 rooms");
    window.keys("Escape");

    let across_the_plan = || Vec::from_iter((600..1140).map(|x| screen.pixel((x, 420))));
    let fitted = across_the_plan();
    window.command("zoom in");
    assert_ne!(across_the_plan(), fitted);
    window.keys("ctrl+0");
    assert_eq!(across_the_plan(), fitted);

    let (panel, beside) = (screen.pixel((100, 700)), (250, 700));
    assert_ne!(screen.pixel(beside), panel);
    window.drag((211, 600), (300, 600));
    assert_eq!(screen.pixel(beside), panel);
}
