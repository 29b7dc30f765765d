//! The window follows its desktop's theme and scale.

use std::process::Stdio;

use super::*;
use crate::screen::Process;
use crate::support::project;

#[test]
fn the_dark_theme_of_the_desktop_is_followed() {
    let screen = Screen::new();
    let bus = format!("unix:path={}", screen.path("bus").display());
    let mut daemon = screen.command("dbus-daemon");
    daemon
        .arg("--config-file")
        .arg(project("tests/data/desktop/bus.conf"))
        .arg(format!("--address={bus}"));
    let _daemon = Process::of(daemon.stderr(Stdio::null()));
    eventually("the bus", || screen.path("bus").exists().then_some(()));
    let mut portal = screen.command("/usr/bin/python3");
    portal.arg(project("tests/data/desktop/portal.py")).env("DBUS_SESSION_BUS_ADDRESS", &bus);
    let _portal = Process::of(&mut portal);
    eventually("the portal", || screen.path("portal-ready").exists().then_some(()));

    let mut command = screen.planwright();
    let _window =
        screen.start(command.args(["--count", "10"]).env("DBUS_SESSION_BUS_ADDRESS", &bus));
    eventually("the dark theme", || (screen.pixel((600, 4))[0] < 80).then_some(()));
    screen.write("turn-light", "");
    eventually("the light theme", || (screen.pixel((600, 4)) == [255; 3]).then_some(()));
}

#[test]
fn the_window_fits_a_full_hd_screen_at_any_scale() {
    let screen = Screen::sized(1920, 1080, 24);
    for scale in ["1.5", "1.75", "2"] {
        let mut command = screen.planwright();
        let window =
            screen.start(command.args(["--count", "10"]).env("WINIT_X11_SCALE_FACTOR", scale));
        eventually("the window to fit", || {
            let ([width, height], [least_width, least_height]) = window.size_and_least();
            let fits = width <= 1920 && height <= 1080;
            (fits && least_width <= width + 1 && least_height <= height + 1).then_some(())
        });
        // The Export button is at the right end of the top bar, so all of that is in the window.
        let right = window.size_and_least().0[0];
        eventually("the Export button", || {
            let [button, bar] = [30, 3].map(|y| screen.pixel((right - 32, y)));
            (button[0] < 80 && bar == [255; 3]).then_some(())
        });
    }
}
