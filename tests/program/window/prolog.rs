//! Handing the rules over as Prolog.

use super::*;
use crate::support::project;

#[test]
fn a_host_file_is_used_and_remembered_and_an_edited_export_is_not_replaced_unasked() {
    let screen = Screen::new();
    screen.write("house.rules", &example());
    screen.write("host.toml", &read(project("tests/data/legacy/host.toml")));
    let for_host =
        finish(screen.planwright().args(["export", "house.rules", "--host", "host.toml"])).out;
    let mut window = screen.open(&["house.rules"]);
    window.command("choose a host");
    window.enter("host.toml");
    window.keys("ctrl+e");
    window.enter("engine");
    eventually("the export", || screen.path("engine.pl").exists().then_some(()));
    assert_eq!(screen.read("engine.pl"), for_host);
    window.keys("ctrl+q");
    eventually("the end", || window.has_ended().then_some(()));

    let edited = for_host.replace("tartan", "half");
    screen.write("engine.pl", &edited);
    let window = screen.open(&["house.rules"]);
    window.keys("ctrl+e Return Escape");
    assert_eq!(screen.read("engine.pl"), edited);
    window.keys("ctrl+e Return Right Return");
    eventually("the export", || (screen.read("engine.pl") == for_host).then_some(()));
}

#[test]
fn a_disagreement_opens_as_a_plan_under_its_rule() {
    let screen = Screen::new();
    let rules = "match \"Sound\" {\n  tray()\n}\n\nmatch \"Wide\" {\n  tray(width: 12)\n}\n";
    screen.write("a.rules", rules);
    let export = finish(screen.planwright().args(["export", "a.rules"])).out;
    screen.write("a.pl", &export.replace("=:= 12", ">= 8"));
    let window = screen.open(&["a.rules"]);
    window.command("compare with");
    window.enter("a.pl");
    let id = eventually("the plan", || {
        window.click((1340, 700));
        let title = window.title();
        title.split(" - ").nth(1).filter(|it| it.starts_with('p')).map(str::to_owned)
    });
    let explained = finish(screen.planwright().args(["explain", "a.rules", &id])).out;
    assert!(
        explained.contains("(3 trays") && explained.contains("“Wide” does not match"),
        "{explained}"
    );
    window.keys("F4");
    assert_eq!(
        saved(&screen, &window, "a.rules"),
        rules.replace("match \"Wide", "off match \"Wide")
    );
}
