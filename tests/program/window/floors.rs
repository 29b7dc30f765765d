//! Rules on floor plans.

use super::*;
use crate::oracle::ifc;

#[test]
fn ready_made_relations_are_checked_on_a_model_and_a_plan_is_pinned() {
    let screen = Screen::new();
    screen.write("house.ifc", &ifc::house(true, [0.0; 3], 0.0));
    screen.write("a.rules", "floors\nlabel hall: \"Landing\"\nprune \"a\" { _ }");
    let window = screen.open(&["a.rules", "--plans", "house.ifc"]);
    window.await_title(" 1 kept");
    window.click((320, 300));
    window.keys("2");
    window.await_title(" 0 kept");
    // A second relation has to hold as well, and no kitchen is beside the bedroom.
    window.keys("1");
    window.await_title(" 1 kept");
    window.keys("F5 Home Return ctrl+shift+l");
    window.await_title("1 pin broken");
    let text = saved(&screen, &window, "a.rules");
    let parts = ["all {", "between doors x = 1", "between walls x = 1", "pin pruned \"house\""];
    assert!(parts.iter().all(|part| text.contains(part)), "{text}");
}
