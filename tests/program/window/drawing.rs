//! Building and changing rules.

use super::*;

fn distance_rule(example: &str) -> Vec<&str> {
    blocks(&example[example.find("prune \"Too far").unwrap()..])
}

#[test]
fn the_four_sample_rules_are_built_by_clicking() {
    let screen = Screen::new();
    let window = screen.open(&["new.rules"]);
    let add = |names: &[&str]| names.iter().for_each(|name| window.click(palette(name)));
    let tray = |values: &[(&str, &str)]| {
        add(&["tray"]);
        set_tray(&window, values);
    };
    tray(&[("width", "4")]);
    tray(&[("width", "4")]);

    window.click(NEW_RULE);
    add(&["symmetric", "end"]);
    tray(&[("room", "dense")]);

    window.click(NEW_RULE);
    add(&["all", "not"]);
    tray(&[("width", "12"), ("room", "dense")]);
    add(&["count"]);
    tray(&[("width", "12"), ("machine", "empty")]);
    let (count_header, more_than, one_less) = ((800, 246), (1229, 205), (1201, 238));
    [count_header, more_than, one_less].into_iter().for_each(|at| window.click(at));

    window.click(NEW_RULE);
    add(&["distance"]);
    tray(&[("height", "single")]);
    tray(&[("width", "12"), ("machine", "empty"), ("room", "open")]);
    add(&["any"]);
    tray(&[("machine", "dense")]);
    tray(&[("room", "dense")]);

    // The palette adds an end, where the paper has a beginning. Under `symmetric` both mean the same.
    let example =
        example().replace("beginning\n    tray(room: dense)", "tray(room: dense)\n    end");
    assert_eq!(blocks(&saved(&screen, &window, "new.rules")), blocks(&example));
    window.await_title("14,869 kept");
}

#[test]
fn the_distance_rule_is_built_by_dragging() {
    let screen = Screen::new();
    let window = screen.open(&["new.rules"]);
    window.drag(palette("distance"), (726, 300));
    window.drag(palette("tray"), (726, 330));
    set_tray(&window, &[("width", "12"), ("machine", "empty"), ("room", "open")]);
    window.drag(palette("tray"), (550, 330));
    set_tray(&window, &[("height", "single")]);
    window.drag(palette("any"), (900, 330));
    window.drag(palette("tray"), (885, 375));
    set_tray(&window, &[("machine", "dense")]);
    window.drag(palette("tray"), (885, 235));
    set_tray(&window, &[("room", "dense")]);
    // The two targets are in the wrong order, so the lower one goes above the other.
    window.drag((885, 375), (885, 190));
    assert_eq!(blocks(&saved(&screen, &window, "new.rules")), distance_rule(&example()));
}

#[test]
fn the_distance_rule_is_built_by_keyboard_alone() {
    let screen = Screen::new();
    let window = screen.open(&["new.rules"]);
    window.keys("ctrl+n");
    window.enter("Too far from a dense space");
    window.keys("d t h t w w w m m r y t m");
    // The last tray is set through the inspector.
    window.keys("t Return Tab Tab Tab Right Right Escape");
    window.keys("shift+F2");
    window.enter("Near a core.");
    let example = example().replace("  distance {", "  note \"Near a core.\"\n  distance {");
    assert_eq!(
        saved(&screen, &window, "new.rules"),
        example[example.find("prune \"Too far").unwrap()..]
    );
}

#[test]
fn a_rule_is_made_from_trays_of_a_plan_and_loosened_by_clicking_its_zones() {
    let screen = Screen::new();
    let tray = |width: u8| {
        format!(
            r#"{{"width":{width},"height":"single","public":true,"great_room":false,"machine":"dense","machine_depth":6,"room":"open","room_depth":16,"bay":"empty","bay_depth":0}}"#
        )
    };
    let plan = |id: &str, widths: [u8; 2]| {
        format!("{{\"id\":\"{id}\",\"trays\":[{}]}}\n", widths.map(tray).join(","))
    };
    screen.write("plans.jsonl", &(plan("a", [8, 12]) + &plan("b", [4, 4]) + &plan("c", [12, 4])));
    let window = screen.open(&["new.rules", "--plans", "plans.jsonl"]);
    window.click((412, 680));
    window.click((400, 740));
    window.await_title(" 1 kept");

    let machine_zone = (726, 255);
    window.click(machine_zone);
    window.await_title(" 3 kept");
    window.click(machine_zone);
    window.await_title(" 1 kept");
    assert_eq!(
        saved(&screen, &window, "new.rules"),
        "prune \"Like plan a\" {\n  tray(width: 12, height: single, public: true, great_room: false, room: open, bay: empty)\n}\n"
    );
}

#[test]
fn blocks_are_copied_between_windows_and_rules_are_reordered() {
    let screen = Screen::new();
    screen.write(
        "a.rules",
        "prune \"a\" { all { use \"b\" tray(width: 4) tray(width: 8) } } prune \"b\" { tray() }",
    );
    let from = screen.open(&["a.rules"]);
    from.keys("Down shift+Right ctrl+c");
    let to = screen.open(&["b.rules"]);
    to.keys("y ctrl+v Right Delete");
    to.drag(rule_in_list(1), (150, 122));
    assert_eq!(
        saved(&screen, &to, "b.rules"),
        "match \"b\" {\n  tray()\n}\n\nprune \"New rule\" {\n  any {\n    use \"b\"\n    tray(width: 4)\n  }\n}\n"
    );
}

#[test]
fn a_file_with_an_error_is_mended_in_the_text_and_the_text_follows_the_drawing() {
    let screen = Screen::new();
    screen.write("a.rules", "# Küche\nprune \"a\" { ray() }\n");
    let window = screen.open(&["a.rules"]);
    window.await_title("the text has an error");
    window.keys("F8 t");
    window.await_title(" 0 kept");
    window.keys("Escape w F8 ctrl+End");
    window.type_text("# end");
    assert_eq!(
        saved(&screen, &window, "a.rules"),
        "# Küche\nprune \"a\" {\n  tray(width: 4)\n}\n# end"
    );
}

#[test]
fn a_room_rule_is_drawn_with_the_same_keys_and_a_tray_is_refused() {
    let screen = Screen::new();
    screen.write("a.rules", "style \"queen-anne\"\n");
    let window = screen.open(&["a.rules"]);
    window.keys("Escape l t c o");
    let text = saved(&screen, &window, "a.rules");
    assert!(
        text.split_whitespace().eq(
            r#"style "queen-anne" prune "New rule" { along front { count x >= 2 { room() } } }"#
                .split(' ')
        ),
        "{text}"
    );
    window.await_title(" 0 kept");
}
