//! The window on a Wayland compositor without a screen.

use std::fs::{self, File};
use std::process::Stdio;

use super::*;
use crate::screen::Process;
use crate::support::Folder;

#[test]
fn the_window_is_drawn_and_follows_its_file() {
    let folder = Folder::new();
    folder.write("house.rules", example());
    let command = |program: &str| {
        let mut command = folder.command(program);
        command.env_clear().envs(std::env::var_os("PATH").map(|path| ("PATH", path)));
        command.envs(["HOME", "XDG_RUNTIME_DIR"].map(|name| (name, folder.path(""))));
        command.env("DBUS_SESSION_BUS_ADDRESS", "disabled:");
        command
    };
    let mut weston = command("weston");
    weston.args(["--backend=headless-backend.so", "--shell=desktop-shell.so", "--socket=wayland"]);
    // Without the last, it lets nobody take a picture.
    weston.args(["--use-pixman", "--width=1440", "--height=900", "--no-config", "--debug"]);
    let _compositor = Process::of(weston.stdout(Stdio::null()).stderr(Stdio::null()));
    eventually("the compositor", || folder.path("wayland").exists().then_some(()));

    // The compositor lists no titles, but the library can log what it is told.
    let mut editor = command(env!("CARGO_BIN_EXE_planwright"));
    editor.args(["house.rules", "--count", "100000"]).env("WAYLAND_DISPLAY", "wayland");
    let log = File::create(folder.path("log")).unwrap();
    let _editor = Process::of(editor.env("WAYLAND_DEBUG", "1").stderr(log));
    let await_request =
        |words: &str| eventually(words, || folder.read("log").contains(words).then_some(()));
    await_request("set_app_id(\"planwright\")");
    await_request("set_title(\"house.rules - 14,869 kept - Planwright\")");

    eventually("the white panes and the red of pruned plans", || {
        finish(command("weston-screenshooter").env("WAYLAND_DISPLAY", "wayland"));
        let mut files = fs::read_dir(folder.path("")).unwrap().map(|entry| entry.unwrap().path());
        let file = files.find(|path| path.extension().is_some_and(|ending| ending == "png"))?;
        let picture = tiny_skia::Pixmap::load_png(&file).unwrap();
        fs::remove_file(file).unwrap();
        // The compositor chooses where the window goes, and its own desktop is grey.
        let count = |fits: fn(u8, u8) -> bool| {
            picture.pixels().iter().filter(|it| fits(it.red(), it.blue())).count()
        };
        let [white, red] =
            [count(|red, blue| red.min(blue) == 255), count(|red, blue| red > 180 && blue < 60)];
        (white > 200_000 && red > 1000).then_some(())
    });

    folder.write("house.rules", "# none");
    await_request("set_title(\"house.rules - 100,000 kept - Planwright\")");
}
