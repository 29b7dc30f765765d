//! The page of houses, and the steps that lead to it.

use super::*;

const RULES: &str = "space { trays: 4  width: 12  height: single  room: open  machine: dense  machine_depth: 8  bay: empty }\n\
    generate \"a\" { neighbours { beginning tray(public: true, great_room: true) tray(public: true, great_room: true) \
    tray(public: false, great_room: false) tray(public: false, great_room: false) } }\n";
const TWO_FLOORS: Point = (243, 156);
const IN_THE_VIEW: Point = (560, 780);

#[test]
fn the_brief_and_the_rules_change_the_house_on_screen() {
    let screen = Screen::new();
    screen.write("a.rules", &format!("{RULES}brief {{ floors: 1 }}"));
    let window = screen.open(&["a.rules"]);
    window.keys("ctrl+h");
    window.await_title("1 floor ");
    window.click(TWO_FLOORS);
    window.await_title("2 floors");

    // The view turns, and no key reaches the rules that are out of sight.
    let across =
        || Vec::from_iter((0..40).map(|step| screen.pixel((360 + 10 * step, IN_THE_VIEW.1))));
    let before = across();
    window.drag(IN_THE_VIEW, (IN_THE_VIEW.0 + 150, IN_THE_VIEW.1));
    assert_ne!(across(), before);
    window.keys("Delete t");
    window.command("export the house");
    window.enter("house.ifc");
    eventually("the model", || screen.path("house.ifc").exists().then_some(()));
    assert!(screen.read("house.ifc").contains("'Upper floor'"));

    // A step that the file leaves out is written into it by the first change, and undo takes it out again.
    window.command("rules about sections");
    window.await_title(" 26 kept");
    window.click(NEW_RULE);
    window.enter("No zones");
    window.keys("j");
    window.await_title(" 0 kept");
    let text = saved(&screen, &window, "a.rules");
    assert!(
        ["floors: 2", "sections {", "prune \"No zones\" {\n    zone()", "generate \"a\""]
            .iter()
            .all(|part| text.contains(part)),
        "{text}"
    );
    window.keys("ctrl+h");
    window.await_title("0 houses of 1 kept");
    window.keys("ctrl+z ctrl+z ctrl+z");
    window.await_title("2 floors");
    assert!(!saved(&screen, &window, "a.rules").contains("sections"));
}

#[test]
fn every_step_leads_to_every_other() {
    let screen = Screen::new();
    screen.write("a.rules", RULES);
    let mut window = screen.start(screen.planwright().arg("a.rules"));
    let screens =
        ["about plans", "about totems", "about sections", "house's rooms", "show the houses"];
    for (index, from) in screens.iter().enumerate() {
        for to in &screens[index + 1..] {
            [from, to, from].into_iter().for_each(|command| window.command(command));
            assert_eq!(screen.errors(), "", "between {from} and {to}");
        }
    }
    window.command("show the houses");
    window.await_title("1 house of 1 kept");
    assert!(!window.has_ended());
}
