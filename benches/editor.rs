//! How the real window copes with large files and large rules. Run it with `cargo bench`.

#[path = "../tests/screen/mod.rs"]
mod screen;

use std::process::ExitCode;
use std::time::{Duration, Instant};

use screen::{Point, Screen, eventually};

const STARTS: usize = 11;
const MOVES: i32 = 100;

const SAMPLES: &str = include_str!("../tests/data/cases/samples.rules");
const TRAY_IN_PALETTE: Point = (70, 607);
const MIDDLE_OF_DRAWING: Point = (726, 300);
const MIDDLE_OF_VIEW: Point = (560, 780);
const LIFT_THE_ROOF: Point = (735, 615);
const MIDDLE_OF_SPREAD: Point = (1290, 130);
/// The last thing in the window that every first frame has.
const PALETTE_CARD: Point = (262, 880);

fn main() -> ExitCode {
    let [few, many] = [4, 600].map(|rules| first_frame(&file_of(rules)));
    let [small, large] = [20, 1000].map(|blocks| drag_frame(&rule_of(blocks), "ctrl+1"));
    let [small_fitted, large_fitted] =
        [20, 1000].map(|blocks| drag_frame(&rule_of(blocks), "ctrl+0"));
    let [roofed, opened] = turning_frames();
    println!("| measure | small | large | ratio | target |\n|---|---|---|---|---|");
    let met = [
        report("first frame, 4 and 600 rules", few, many, 2.0),
        report("frame of a drag at 100%, 20 and 1,000 blocks", small, large, 3.0),
        report("frame of a drag with the whole rule in sight", small_fitted, large_fitted, 3.0),
        report("frame of a dragged block, and of the turning house", small, roofed, 3.0),
        report("the same with its roof off", small, opened, 3.0),
    ];
    println!(
        "| frame of a drag of a threshold, on a million plans | {:.1?} | | | |",
        threshold_frame()
    );
    if met.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}

fn report(measure: &str, small: Duration, large: Duration, target: f64) -> bool {
    let ratio = large.div_duration_f64(small);
    let verdict = if ratio <= target { "met" } else { "missed" };
    println!(
        "| {measure} | {small:.1?} | {large:.1?} | {ratio:.2} | at most {target}: {verdict} |"
    );
    ratio <= target
}

/// The paper's four rules over and over, each time with other names and widths.
fn file_of(rules: usize) -> String {
    let copy = |number: usize| {
        SAMPLES
            .replace("prune \"", &format!("prune \"{number} "))
            .replace("width: 12", &format!("width: 12..{}", 12 + number))
    };
    (0..rules / 4).map(copy).collect()
}

/// An `any` of rows of `all`, about as wide as the pane is for its height.
fn rule_of(blocks: usize) -> String {
    let parts = [
        "tray(width: 4, room: dense)",
        "not { tray(machine: empty) }",
        "tray(height: double, public: true)",
    ];
    let in_a_row = (3.5 * blocks as f64).sqrt() as usize;
    let (mut text, mut left) = (String::new(), blocks - 1);
    while left > 0 {
        let mut room = if left < in_a_row + 2 { left } else { in_a_row } - 1;
        left -= room + 1;
        text += "all { ";
        for part in parts.iter().cycle() {
            let size = 1 + part.matches('{').count();
            if size <= room {
                (text, room) = (format!("{text}{part} "), room - size);
            } else if room == 0 {
                break;
            }
        }
        text += "}\n";
    }
    format!("prune \"Large\" {{ any {{\n{text}}} }}")
}

/// From starting the program until its first pixels are on the display.
fn first_frame(rules: &str) -> Duration {
    let start = |_| {
        let screen = Screen::new();
        screen.write("a.rules", rules);
        let (blank, start) = (screen.pixel(PALETTE_CARD), Instant::now());
        let _program = screen.launch(&["a.rules"]);
        eventually("the first frame", || {
            (screen.pixel(PALETTE_CARD) != blank).then(|| start.elapsed())
        })
    };
    median((0..STARTS).map(start).collect())
}

/// The processor time that one move of the pointer takes, painting included.
fn drag_frame(rules: &str, zoom_key: &str) -> Duration {
    let screen = Screen::new();
    screen.write("a.rules", rules);
    let window = screen.open(&["a.rules"]);
    window.keys(zoom_key);
    window.point(TRAY_IN_PALETTE);
    window.act(&["mousedown", "1"]);
    window.point(MIDDLE_OF_DRAWING);
    let frame = |step: i32| {
        let before = window.time_spent();
        window.point((MIDDLE_OF_DRAWING.0 - 200 + 3 * step, MIDDLE_OF_DRAWING.1 - 100 + step));
        window.time_spent() - before
    };
    let frames = (0..MOVES).map(frame).collect();
    window.act(&["mouseup", "1"]);
    window.await_title("edited");
    median(frames)
}

/// The same for the view of the example's best house, with its roof and without.
fn turning_frames() -> [Duration; 2] {
    let screen = Screen::new();
    let window = screen.open(&[]);
    window.keys("ctrl+h");
    window.await_title(" floor");
    [false, true].map(|is_lifted| {
        if is_lifted {
            window.click(LIFT_THE_ROOF);
        }
        window.point(MIDDLE_OF_VIEW);
        window.act(&["mousedown", "1"]);
        let frame = |step: i32| {
            let before = window.time_spent();
            window.point((MIDDLE_OF_VIEW.0 + 7 * (step + 1), MIDDLE_OF_VIEW.1));
            window.time_spent() - before
        };
        let frames = (0..MOVES).map(frame).collect();
        window.act(&["mouseup", "1"]);
        median(frames)
    })
}

/// The processor time of the window's thread for one step of the cut, with the painting of the new counts.
fn threshold_frame() -> Duration {
    let screen = Screen::new();
    screen.write(
        "a.rules",
        &format!("prune \"a\" {{ total area x > 1200 {{ tray() }} }}\n{SAMPLES}"),
    );
    let window = screen.open_with_a_million(&["a.rules"]);
    window.pause();
    window.point(MIDDLE_OF_SPREAD);
    window.act(&["mousedown", "1"]);
    let frame = |step: i32| {
        let (before, title) = (window.time_spent(), window.title());
        window.point((MIDDLE_OF_SPREAD.0 - 10 - 40 * (step % 2), MIDDLE_OF_SPREAD.1));
        eventually("new counts", || (window.title() != title).then_some(()));
        window.time_spent() - before
    };
    median((0..MOVES).map(frame).collect())
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}
