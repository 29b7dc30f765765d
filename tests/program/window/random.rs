//! Clicks, drags, keys and resizes at random. The window has to live through them.
//!
//! `PLANWRIGHT_RANDOM_STEPS` and `PLANWRIGHT_RANDOM_SEED` choose a longer run, or another.

use std::{env, fs};

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{
    BUTTON_PRESS_EVENT, BUTTON_RELEASE_EVENT, ConfigureWindowAux, ConnectionExt, KEY_PRESS_EVENT,
    KEY_RELEASE_EVENT, MOTION_NOTIFY_EVENT,
};
use x11rb::protocol::xtest::ConnectionExt as _;
use x11rb::rust_connection::RustConnection;

use super::*;
use crate::support::project;

/// Key codes of the server's usual keyboard. There is no `/` or `~`, so no path can be typed.
const LETTERS: [std::ops::RangeInclusive<u8>; 4] = [10..=21, 24..=35, 38..=48, 52..=60];
const EDITING: [u8; 14] = [22, 23, 36, 36, 65, 110, 111, 112, 113, 114, 115, 116, 117, 119];
const FUNCTION: [u8; 11] = [67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 96];
const ESCAPE: u8 = 9;
const CONTROL: u8 = 37;
const SHIFT: u8 = 50;
const ALT: u8 = 64;

struct Hands {
    server: RustConnection,
    random: ChaCha8Rng,
    size: Point,
}

impl Hands {
    fn send(&self, kind: u8, detail: u8, (x, y): Point) {
        self.server.xtest_fake_input(kind, detail, 0, 0, x as i16, y as i16, 0).unwrap();
    }

    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.random.random_range(0..options.len())].clone()
    }

    /// Often in the middle, where dialogs are, or on the bars, whose controls are small.
    fn point(&mut self) -> Point {
        let (width, height) = self.size;
        let tabs = height * 55 / 100 + 58;
        let (across, down) = self.pick(&[
            (0..width, 0..height),
            (0..width, 0..height),
            (0..width, 0..height),
            (0..width, 0..100),
            (0..width, tabs..tabs + 36),
            (width / 2 - 280..width / 2 + 280, height / 2 - 220..height / 2 + 220),
        ]);
        let point = (self.random.random_range(across), self.random.random_range(down));
        self.send(MOTION_NOTIFY_EVENT, 0, point);
        point
    }

    fn click(&mut self, button: u8, times: usize) {
        self.point();
        for _ in 0..times {
            self.send(BUTTON_PRESS_EVENT, button, (0, 0));
            self.send(BUTTON_RELEASE_EVENT, button, (0, 0));
        }
    }

    fn keys(&self, keys: &[u8]) {
        keys.iter().for_each(|&key| self.send(KEY_PRESS_EVENT, key, (0, 0)));
        keys.iter().rev().for_each(|&key| self.send(KEY_RELEASE_EVENT, key, (0, 0)));
    }

    fn settle(&self, window: &Window) {
        self.server.flush().unwrap();
        self.server.get_input_focus().unwrap().reply().unwrap();
        window.pause();
    }

    fn step(&mut self, window: &Window) {
        let letters = self.pick(&LETTERS);
        let letter = self.random.random_range(letters);
        let (editing, function) = (self.pick(&EDITING), self.pick(&FUNCTION));
        let held = self.pick(&[CONTROL, SHIFT, ALT]);
        match self.random.random_range(0..100) {
            0..32 => self.click(1, 1),
            32..35 => self.click(1, 2),
            35..38 => self.click(3, 1),
            38..42 => {
                let wheel = self.pick(&[4, 5, 5, 6, 7]);
                self.click(wheel, 3);
            }
            42..52 => {
                self.point();
                self.send(BUTTON_PRESS_EVENT, 1, (0, 0));
                for _ in 0..2 {
                    self.settle(window);
                    self.point();
                }
                self.settle(window);
                if self.random.random_ratio(1, 6) {
                    self.keys(&[editing]);
                }
                self.send(BUTTON_RELEASE_EVENT, 1, (0, 0));
            }
            52..64 => self.keys(&[letter]),
            64..68 => self.keys(&[CONTROL, letter]),
            68..71 => self.keys(&[held, letter]),
            71..72 => self.keys(&[CONTROL, SHIFT, letter]),
            72..82 => self.keys(&[editing]),
            82..86 => self.keys(&[held, editing]),
            86..92 => self.keys(&[function]),
            92..94 => self.keys(&[SHIFT, function]),
            94..99 => self.keys(&[ESCAPE]),
            _ => {
                // Without a window manager, nothing holds the window to its smallest size.
                let any =
                    (self.random.random_range(600..=1440), self.random.random_range(450..=900));
                self.size = self.pick(&[(1440, 900), (1440, 900), (1200, 640), any]);
                let (width, height) = (self.size.0 as u32, self.size.1 as u32);
                let size = ConfigureWindowAux::new().width(width).height(height);
                self.server.configure_window(window.id, &size).unwrap();
            }
        }
        self.settle(window);
    }
}

#[test]
fn the_window_lives_through_random_use() {
    let number = |name, usual: u64| env::var(name).map_or(usual, |it| it.parse().unwrap());
    let (steps, seed) =
        (number("PLANWRIGHT_RANDOM_STEPS", 600), number("PLANWRIGHT_RANDOM_SEED", 1));
    let screen = Screen::new();
    // The chooser goes up a folder a click, and from this deep it never leaves the scratch folder.
    let folder = screen.path(&"f/".repeat(200));
    fs::create_dir_all(&folder).unwrap();
    for file in fs::read_dir(project("rules")).unwrap().map(Result::unwrap) {
        if file.path().is_file() {
            fs::copy(file.path(), folder.join(file.file_name())).unwrap();
        }
    }
    fs::write(folder.join("house.rules"), example()).unwrap();
    let open = || {
        let mut command = screen.planwright();
        screen.start(command.current_dir(&folder).args(["house.rules", "--count", "2000"]))
    };
    let server = x11rb::connect(Some(screen.display())).unwrap().0;
    let mut hands = Hands { server, random: ChaCha8Rng::seed_from_u64(seed), size: (1440, 900) };
    let (mut window, mut quits) = (open(), 0);
    for step in 1..=steps {
        hands.step(&window);
        let errors = screen.errors();
        assert!(errors.is_empty(), "by step {step} of seed {seed}:\n{errors}");
        // Quit is among the commands, and `has_ended` fails on any other end.
        if window.has_ended() {
            (window, quits) = (open(), quits + 1);
        }
    }
    println!("{steps} steps, among which Quit was chosen {quits} times");
    window.keys("Escape Escape Escape");
    assert!(!window.has_ended() && window.title().contains("Planwright"));
}
