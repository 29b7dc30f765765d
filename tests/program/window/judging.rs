//! Judging plans by eye, drawing one, and keeping many rules in order.

use super::*;

const SMALL: &str = "space { trays: 2..3  height: single  public: true  great_room: false  room: open  bay: empty }\n";

fn opened<'a>(screen: &'a Screen, rules: &str) -> Window<'a> {
    screen.write("a.rules", &format!("{SMALL}{rules}"));
    screen.open(&["a.rules"])
}

#[test]
fn answers_become_pins_and_a_suggestion_becomes_a_rule() {
    let screen = Screen::new();
    let window = opened(&screen, "");
    // The undone answer is given again, the other way. `t` must not draw a rule out of sight.
    window.keys("ctrl+j k n");
    let before = saved(&screen, &window, "a.rules");
    window.keys("ctrl+z k t s n");
    let after = saved(&screen, &window, "a.rules");
    assert!(
        after.starts_with(&before.replace("pin pruned", "pin kept")) && !after.contains("prune \""),
        "{after}"
    );
    window.await_title("1 pin broken");

    window.keys("1");
    let suggested = finish(screen.planwright().args(["suggest", "a.rules"])).out;
    let first: Value = serde_json::from_str(suggested.lines().next().unwrap()).unwrap();
    assert!(saved(&screen, &window, "a.rules").contains(first["rule"].as_str().unwrap()));
    assert!(!window.title().contains("broken"));
}

#[test]
fn a_drawn_plan_is_mended_and_pinned_by_keyboard() {
    let screen = Screen::new();
    let window = opened(&screen, "require \"Three wide\" { count x = 3 { tray(width: 12) } }");
    window.keys("shift+F7 w Delete ctrl+z k");
    window.await_title("1 pin broken");
    assert_eq!(saved(&screen, &window, "a.rules").matches("tray(width: 4, ").count(), 1);
    window.keys("ctrl+z Return 1 k");
    let text = saved(&screen, &window, "a.rules");
    assert!(
        text.contains("pin kept \"drawn1\"") && text.matches("tray(width: 12, ").count() == 3,
        "{text}"
    );
}

#[test]
fn plans_are_matched_and_compared_as_the_commands_would() {
    let screen = Screen::new();
    let window = opened(&screen, "match \"a\" { tray() }");
    let alike = finish(
        screen.planwright().args(["like", "a.rules", "p2", "--top", "1", "--format", "json"]),
    )
    .out;
    let id = serde_json::from_str::<Value>(&alike).unwrap()["id"].as_str().unwrap().to_owned();
    window.keys("F5 Home ctrl+Right ctrl+m Home ctrl+shift+c ctrl+Right ctrl+shift+c");
    window.keys("shift+F8 Return");
    window.await_title(" p2 ");
    window.keys("Escape Delete Return");
    window.await_title(&format!(" {id} "));
}

#[test]
fn a_threshold_is_loosened_with_one_button() {
    let screen = Screen::new();
    let window = opened(&screen, "prune \"Long\" { total length x > 4 { tray() } }");
    window.await_title(" 0 kept");
    window.keys("F10 Tab Tab Return");
    window.await_title(" 9 kept");
    assert!(saved(&screen, &window, "a.rules").contains("x > 8 "));
}

#[test]
fn a_group_is_made_folded_and_switched_as_one() {
    let screen = Screen::new();
    let window = opened(
        &screen,
        "prune \"a\" { tray(width: 4) } prune \"b\" { tray(width: 8) } match \"c\" { tray() }",
    );
    window.keys("shift+F3 Return");
    window.enter("Widths");
    window.keys("ctrl+Next shift+F3 Return");
    window.click((150, 170));
    window.keys("Left space Down space");
    let text = saved(&screen, &window, "a.rules");
    let heads = Vec::from_iter(text.lines().filter(|line| line.contains('"')));
    assert_eq!(
        heads,
        ["off prune \"a\" in \"Widths\" {", "off prune \"b\" in \"Widths\" {", "off match \"c\" {"]
    );
}

#[test]
fn an_empty_file_offers_starting_points() {
    let screen = Screen::new();
    let window = screen.open(&["new.rules"]);
    window.keys("F5 Tab Return");
    assert_eq!(
        saved(&screen, &window, "new.rules"),
        read(crate::support::project("rules/family-house.rules"))
    );
}

#[test]
fn a_name_that_is_given_up_or_taken_leaves_the_old_one() {
    let screen = Screen::new();
    let window = opened(&screen, "prune \"Long\" { tray() } prune \"Longer\" { tray() }");
    window.keys("F2");
    window.enter("Longer");
    window.keys("F2");
    window.type_text("Other");
    window.keys("Escape F2 End BackSpace BackSpace BackSpace BackSpace Return");
    assert!(!window.title().contains("edited"));
    // A click elsewhere ends the entry, so that Escape no longer takes it back.
    window.keys("F2");
    window.type_text("Short");
    window.click((320, 300));
    window.keys("Escape");
    assert!(saved(&screen, &window, "a.rules").contains("prune \"Short\""));
}
