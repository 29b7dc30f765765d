//! The real window on a display of its own, driven with xdotool.
//!
//! The tests and the benchmark both include this, and each uses a part.
#![allow(dead_code)]

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use tempfile::TempDir;
use x11rb::properties::WmSizeHints;
use x11rb::protocol::xproto::ConnectionExt;

pub type Point = (i32, i32);

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// A display, with a folder that is both the working folder and the home of its windows.
pub struct Screen {
    server: Process,
    display: String,
    folder: TempDir,
    width: i32,
}

pub struct Window<'a> {
    screen: &'a Screen,
    program: Process,
    /// This process draws the window. It is the program, unless that only starts it.
    pid: u32,
    pub id: u32,
}

/// It is killed when dropped, as by `kill -9`.
pub struct Process(Child);

#[track_caller]
pub fn eventually<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(result) = attempt() {
            return result;
        }
        sleep(Duration::from_millis(1));
    }
    panic!("waited in vain for {what}");
}

impl Screen {
    /// The first hints count as seen.
    pub fn new() -> Self {
        Self::sized(1440, 900, 24)
    }

    pub fn sized(width: i32, height: i32, depth: u8) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut server = Command::new("Xvfb");
        server.args([
            "-displayfd",
            "1",
            "-nolisten",
            "tcp",
            "-noreset",
            "-screen",
            "0",
            &format!("{width}x{height}x{depth}"),
            "-fbdir",
        ]);
        let server = server.arg(folder.path()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let mut server = Process(server.expect("cannot start Xvfb. `tests/run` installs it"));
        let number = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next()
            .expect("Xvfb did not start");
        let screen = Self { server, display: format!(":{}", number.unwrap()), folder, width };
        fs::create_dir_all(screen.path(".config/planwright")).unwrap();
        screen.write(".config/planwright/settings.json", r#"{"hints_seen": true}"#);
        screen
    }

    pub fn display(&self) -> &str {
        &self.display
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|cause| panic!("{name}: {cause}"))
    }

    /// It inherits nothing, so it cannot reach the desktop of whoever runs the tests.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.folder)
            .env_clear()
            .envs(std::env::var_os("PATH").map(|path| ("PATH", path)));
        command
            .env("DISPLAY", &self.display)
            .env("HOME", self.folder.path())
            .env("LANG", "C.UTF-8");
        command.env("DBUS_SESSION_BUS_ADDRESS", "disabled:").env("WINIT_X11_SCALE_FACTOR", "1");
        command
    }

    pub fn planwright(&self) -> Command {
        self.command(env!("CARGO_BIN_EXE_planwright"))
    }

    pub fn launch(&self, arguments: &[&str]) -> Process {
        Process::of(self.planwright().args(arguments))
    }

    /// Unless the arguments name other plans, it has 100,000, which are quick to make in a debug build.
    pub fn open(&self, arguments: &[&str]) -> Window<'_> {
        let count: &[&str] =
            if arguments.contains(&"--plans") { &[] } else { &["--count", "100000"] };
        self.open_with_a_million(&[arguments, count].concat())
    }

    pub fn open_with_a_million(&self, arguments: &[&str]) -> Window<'_> {
        self.window_of(self.launch(arguments))
    }

    /// Opens a window whose standard error is added to [`Self::errors`].
    pub fn start(&self, command: &mut Command) -> Window<'_> {
        let log = File::options().append(true).create(true).open(self.path("errors")).unwrap();
        self.window_of(Process::of(command.stderr(log)))
    }

    pub fn errors(&self) -> String {
        self.read("errors")
    }

    pub fn window_of(&self, program: Process) -> Window<'_> {
        let pid = program.0.id().to_string();
        self.find_window(program, &["--pid", &pid])
    }

    /// For a program that has another open the only window.
    pub fn window_of_any(&self, program: Process) -> Window<'_> {
        self.find_window(program, &[])
    }

    fn find_window(&self, program: Process, owner: &[&str]) -> Window<'_> {
        let search =
            [&["search", "--all", "--onlyvisible"], owner, &["--name", "Planwright"]].concat();
        let id: u32 = eventually("the window", || self.xdotool(&search).trim().parse().ok());
        let pid = self.xdotool(&["getwindowpid", &id.to_string()]).trim().parse().unwrap();
        let window = Window { screen: self, program, pid, id };
        eventually("the first counts", || (!window.title().contains("counting")).then_some(()));
        window.focus();
        window
    }

    fn xdotool(&self, arguments: &[&str]) -> String {
        let output = self.command("xdotool").args(arguments).output();
        String::from_utf8(output.expect("cannot start xdotool. `tests/run` installs it").stdout)
            .unwrap()
    }

    /// Red, green and blue, from the server's own memory. That is in XWD form.
    pub fn pixel(&self, (x, y): Point) -> [u8; 3] {
        let file = File::open(self.path("Xvfb_screen0")).unwrap();
        let word = |offset: u64| {
            let mut bytes = [0; 4];
            file.read_exact_at(&mut bytes, offset).unwrap();
            bytes
        };
        let [header, colours] = [0, 76].map(|field| u64::from(u32::from_be_bytes(word(field))));
        let [blue, green, red, _] = word(header + 12 * colours + 4 * (y * self.width + x) as u64);
        [red, green, blue]
    }
}

impl Window<'_> {
    pub fn title(&self) -> String {
        self.screen.xdotool(&["getwindowname", &self.id.to_string()]).trim().to_owned()
    }

    #[track_caller]
    pub fn await_title(&self, words: &str) {
        eventually(&format!("“{words}” in the title “{}”", self.title()), || {
            self.title().contains(words).then_some(())
        });
    }

    pub fn focus(&self) {
        self.act(&["windowraise", &self.id.to_string(), "windowfocus", &self.id.to_string()]);
    }

    /// Key names as xdotool has them, with spaces between.
    pub fn keys(&self, keys: &str) {
        keys.split(' ').for_each(|key| self.act(&["key", key]));
    }

    pub fn type_text(&self, text: &str) {
        self.act(&["type", "--", text]);
    }

    pub fn enter(&self, text: &str) {
        self.type_text(text);
        self.keys("Return");
    }

    /// Runs the first command that a search for these words finds.
    pub fn command(&self, words: &str) {
        self.keys("ctrl+k");
        self.enter(words);
    }

    pub fn point(&self, (x, y): Point) {
        self.act(&["mousemove", &x.to_string(), &y.to_string()]);
    }

    pub fn click(&self, at: Point) {
        self.point(at);
        self.act(&["click", "1"]);
    }

    pub fn drag(&self, from: Point, to: Point) {
        self.point(from);
        self.act(&["mousedown", "1"]);
        self.point((from.0.midpoint(to.0), from.1.midpoint(to.1)));
        self.point(to);
        self.act(&["mouseup", "1"]);
    }

    /// Runs xdotool, and waits until the program and the server have nothing left to do.
    pub fn act(&self, arguments: &[&str]) {
        self.screen.xdotool(arguments);
        let mut quiet_looks = 0;
        eventually("the window to rest", || {
            sleep(Duration::from_millis(3));
            quiet_looks = if has_busy_thread(self.pid) || has_busy_thread(self.screen.server.0.id())
            {
                0
            } else {
                quiet_looks + 1
            };
            (quiet_looks == 6).then_some(())
        });
    }

    /// Waits only until the window has taken its input, so that background work may overlap the next.
    pub fn pause(&self) {
        let main = format!("/proc/{0}/task/{0}", self.pid);
        let mut quiet_looks = 0;
        eventually("the window to take its input", || {
            quiet_looks = if is_busy(Path::new(&main)) { 0 } else { quiet_looks + 1 };
            (quiet_looks == 3).then_some(())
        });
    }

    /// Its size in pixels, and the least that it lets a window manager make it.
    pub fn size_and_least(&self) -> ([i32; 2], [i32; 2]) {
        let (server, _) = x11rb::connect(Some(self.screen.display())).unwrap();
        let size = server.get_geometry(self.id).unwrap().reply().unwrap();
        let hints = WmSizeHints::get_normal_hints(&server, self.id).unwrap().reply().unwrap();
        ([size.width.into(), size.height.into()], hints.unwrap().min_size.unwrap().into())
    }

    /// The processor time of the thread that handles input and paints.
    pub fn time_spent(&self) -> Duration {
        let figures = fs::read_to_string(format!("/proc/{}/schedstat", self.pid)).unwrap();
        Duration::from_nanos(figures.split(' ').next().unwrap().parse().unwrap())
    }

    pub fn has_ended(&mut self) -> bool {
        self.program.0.try_wait().unwrap().is_some_and(|status| {
            assert!(status.success(), "{status}");
            true
        })
    }
}

fn is_busy(thread: &Path) -> bool {
    let status = fs::read_to_string(thread.join("stat")).unwrap_or_default();
    status.rsplit_once(") ").is_some_and(|(_, state)| state.starts_with(['R', 'D']))
}

impl Process {
    pub fn of(command: &mut Command) -> Self {
        let started = command.spawn();
        Self(started.unwrap_or_else(|cause| panic!("{:?}: {cause}", command.get_program())))
    }
}

/// Whether any thread is running, or waiting for a processor or the disk.
fn has_busy_thread(pid: u32) -> bool {
    fs::read_dir(format!("/proc/{pid}/task"))
        .into_iter()
        .flatten()
        .flatten()
        .any(|thread| is_busy(&thread.path()))
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
