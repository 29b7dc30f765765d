//! Reviewing plans.

use super::*;

const BLUE: [u8; 3] = [0x1A, 0x5F, 0xDB];

fn is_outlined_in_gallery(screen: &Screen) -> bool {
    (300..1420).any(|x| screen.pixel((x, 670)) == BLUE)
}

#[test]
fn the_gallery_reaches_the_last_of_a_million_plans_and_filters_and_sorts_them() {
    let screen = Screen::new();
    screen.write("a.rules", "match \"Wide start\" { neighbours { beginning tray(width: 12) } }");
    let window = screen.open_with_a_million(&["a.rules"]);
    window.await_title("1,000,000 kept");
    assert!(is_outlined_in_gallery(&screen));
    window.command("show all plans");
    window.keys("F5 End Return");
    window.await_title(" p1000000 ");

    window.keys("ctrl+shift+f");
    window.enter("4321");
    window.await_title(" p4321 ");

    // On through the filters: the rule to match, the number of trays, and the least area.
    window.keys("ctrl+shift+f Tab Return Down Return ctrl+shift+f Tab Tab Return Down Down Return");
    window.keys("ctrl+shift+f Tab Tab Tab");
    window.type_text("500");
    window.keys("ctrl+shift+f shift+Tab shift+Tab shift+Tab Return Down Return F5 Home Return");
    let id = window.title().split(" - ").nth(1).unwrap().to_owned();
    let explained = finish(screen.planwright().args(["explain", "a.rules", &id])).out;
    // Areas in this space are multiples of 8.
    assert!(
        explained.contains("(4 trays, ")
            && explained.contains(" 504 sq ft)")
            && explained.contains("” matches"),
        "{explained}"
    );
}

#[test]
fn an_edit_that_breaks_a_pin_is_flagged_and_its_plans_are_among_the_changes() {
    let screen = Screen::new();
    screen.write("a.rules", "off prune \"Three\" { count x = 3 { tray() } }");
    let window = screen.open(&["a.rules"]);
    window.keys("F5 Return");
    window.await_title(" p1 ");
    window.click((1262, 610));
    let file = saved(&screen, &window, "a.rules");
    assert!(
        file.contains("pin kept \"p1\" {\n  tray(width: ")
            && file.matches("great_room").count() == 3,
        "{file}"
    );

    window.keys("F4");
    window.await_title("1 pin broken");
    // Plans take turns by length, so the next one of three trays is the eighth.
    window.keys("shift+F5 Home ctrl+Right Return");
    window.await_title(" p8 ");
    saved(&screen, &window, "a.rules");
    assert_eq!(
        finish(screen.planwright().args(["check", "a.rules", "--count", "9"])).status,
        Some(1)
    );

    window.keys("shift+F6 Return");
    window.await_title(" p1 ");
    window.command("unpin");
    assert!(
        !saved(&screen, &window, "a.rules").contains("pin") && !window.title().contains("broken")
    );
}

#[test]
fn a_finding_leads_to_its_rule_and_to_its_example() {
    let screen = Screen::new();
    let rules = r#"prune "Narrow" { tray(width: 4) }
prune "Two narrow" { count x >= 2 { tray(width: 4) } }
"#;
    screen.write("a.rules", rules);
    let window = screen.open(&["a.rules"]);
    window.keys("shift+F9");
    eventually("the example", || {
        window.keys("Home Return");
        (window.title().split(" - ").count() == 4).then_some(())
    });
    window.keys("F4");
    assert!(saved(&screen, &window, "a.rules").contains("off prune \"Two narrow"));
}

#[test]
fn the_plans_of_a_spreadsheet_are_read_and_handed_on_as_the_commands_would() {
    let screen = Screen::new();
    screen.write("a.rules", "prune \"Narrow\" { tray(width: 4) }");
    screen.write("in.csv", &read(crate::support::project("tests/data/inputs/feet-and-inches.csv")));
    let window = screen.open(&["a.rules"]);
    window.command("read plans from");
    window.enter("in.csv");
    let checked =
        finish(screen.planwright().args(["check", "a.rules", "--plans", "in.csv", "--each"])).out;
    window.await_title(&format!("- {} kept", checked.matches("\"kept\":true").count()));
    window.keys("ctrl+shift+f");
    window.enter("p2");
    window.await_title(" p2 ");

    for (command, name, arguments) in [
        ("plan as a drawing", "a-plan.dxf", &["draw", "--plans", "in.csv", "--plan", "p2"][..]),
        ("write a report", "a-report.html", &["report", "--plans", "in.csv"]),
        ("rule as a picture", "a-rule-1.png", &["draw", "--rule", "Narrow"]),
        ("save the kept", "a-kept.csv", &["generate", "--plans", "in.csv", "--kept"]),
    ] {
        window.command(command);
        window.keys("Return");
        let written = eventually(name, || std::fs::read(screen.path(name)).ok());
        let other = format!("other-{name}");
        finish(screen.planwright().args(arguments).args(["a.rules", "-o", &other]));
        assert!(written == std::fs::read(screen.path(&other)).unwrap(), "{name}");
    }
}
