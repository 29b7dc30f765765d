//! The window shows the start of a large file while the rest is read.

use super::*;

#[test]
fn the_first_plans_are_shown_until_all_are_read_or_refused() {
    const HEADER: &str = "plan,width,height,public,great_room,machine,machine_depth,room,room_depth,bay,bay_depth,note\n";
    let screen = Screen::new();
    let row =
        |plan: usize| format!("p{plan},12,single,true,true,dense,8,dense,16,open,4,{:600}\n", "");
    screen.write("large.csv", &(HEADER.to_owned() + &String::from_iter((1..=40_000).map(row))));
    screen.write("a.rules", "prune \"All\" {\n  tray()\n}\n");
    // The rest cannot be read until the test writes it.
    assert_eq!(finish(screen.command("mkfifo").arg("late.csv")).status, Some(0));
    let has_cards = || {
        let gallery =
            (300..1150).step_by(5).flat_map(|x| (640..880).step_by(5).map(move |y| (x, y)));
        screen.pixel((600, 4)) == [255; 3]
            && gallery.filter(|&at| screen.pixel(at)[0] < 80).count() > 150
    };
    for (late, title) in
        [(row(0), "a.rules - 0 kept"), (row(0).replace("12", "wide"), "a.rules - no plans")]
    {
        let editor = screen.launch(&["a.rules", "--plans", "large.csv", "--plans", "late.csv"]);
        eventually("the first plans", || has_cards().then_some(()));
        screen.write("late.csv", &(HEADER.to_owned() + &late));
        let window = screen.window_of(editor);
        window.await_title(title);
        eventually("the gallery", || (has_cards() == title.contains("kept")).then_some(()));
        drop(window);
        eventually("the window to go", || (!has_cards()).then_some(()));
    }
}
