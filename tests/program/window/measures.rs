//! Lengths, fields of one's own and preferences.

use super::*;

#[test]
fn a_length_takes_three_gestures_and_its_cut_is_dragged() {
    let screen = Screen::new();
    let window = screen.open(&["new.rules"]);
    window.click(palette("length"));
    window.enter("52' 6\"");
    let rule =
        |feet: &str| format!("prune \"New rule\" {{\n  total length x > {feet} {{ tray() }}\n}}\n");
    assert_eq!(saved(&screen, &window, "new.rules"), rule("52.5"));

    window.pause();
    window.drag((1290, 130), (1190, 130));
    assert_eq!(saved(&screen, &window, "new.rules"), rule("12"));
    // The whole drag is one step.
    window.keys("ctrl+z");
    assert_eq!(saved(&screen, &window, "new.rules"), rule("52.5"));
}

#[test]
fn a_change_of_unit_offers_to_convert_the_numbers() {
    let screen = Screen::new();
    screen.write("a.rules", "prune \"a\" { total area x > 1000 { tray(width: 10..) } }");
    let window = screen.open(&["a.rules"]);
    window.keys("F6");
    window.click((580, 800));
    window.keys("Return");
    let text = saved(&screen, &window, "a.rules");
    assert!(text.starts_with("unit metres\n"), "{text}");
    assert!(text.contains("total area x > 92.903 { tray(width: 3.048..) }"), "{text}");
}

#[test]
fn fields_are_declared_from_a_spreadsheet_and_in_the_space() {
    let screen = Screen::new();
    let heading =
        "plan,width,height,public,great_room,machine,machine_depth,room,room_depth,bay,bay_depth";
    let tray = "8,single,true,false,dense,6,open,16,empty,0";
    screen.write("a.csv", &format!("{heading},View,Cost\na,{tray},sea,9000\nb,{tray},wall,12.5\n"));
    screen.write("a.rules", "prune \"a\" { tray(width: 4) }");
    let window = screen.open(&["a.rules", "--plans", "a.csv"]);
    window.await_title(" 2 kept");
    window.click((910, 477));
    let text = saved(&screen, &window, "a.rules");
    assert!(text.starts_with("field view: sea, wall\nfield cost: number\n"), "{text}");

    let window = screen.open(&["b.rules"]);
    window.keys("F6");
    window.click((1110, 633));
    window.type_text("outlook");
    window.keys("Tab");
    window.enter("street, yard");
    let text = saved(&screen, &window, "b.rules");
    assert!(text.starts_with("field outlook: street, yard\n"), "{text}");
}
