//! The installed Windows program under Wine. `tests/wine` builds it, and then runs these.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::screen::{Process, Screen, Window, eventually};
use crate::support::{Finished, case, finish, project, read};

const WINE: &str = "/usr/lib/wine/wine64";
const SERVER: &str = "/usr/lib/wine/wineserver64";
const RULE: &str = "prune \"a\" {\r\n  tray()\r\n}\r\n";

/// This is a Windows of its own, with a display and with Planwright installed.
struct Windows(Screen);

fn given(name: &str) -> String {
    std::env::var(name).expect("`tests/wine` runs these tests")
}

impl Windows {
    fn new() -> Self {
        let windows = Self(Screen::new());
        let mut copy = windows.0.command("cp");
        assert_eq!(
            finish(copy.args(["-a", &given("PLANWRIGHT_EMPTY_PREFIX"), ".wine"])).status,
            Some(0)
        );
        // Wine's own processes start now, so that they hold on to nobody's output.
        let (mut server, mut installer) =
            (windows.0.command(SERVER), windows.command(&[&given("PLANWRIGHT_INSTALLER")]));
        for command in [server.arg("--persistent"), installer.arg("/S")] {
            assert!(
                command.stdout(Stdio::null()).stderr(Stdio::null()).status().unwrap().success()
            );
        }
        windows
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.0.command(WINE);
        command
            .args(arguments)
            .env("WINEDEBUG", "-all")
            .env("WINEDLLOVERRIDES", "winemenubuilder.exe=");
        command
    }

    fn of_user(&self, path: &str) -> PathBuf {
        let users = fs::read_dir(self.0.path(".wine/drive_c/users")).unwrap();
        let mut homes = users.map(|entry| entry.unwrap().path());
        homes.find(|home| !home.ends_with("Public")).unwrap().join(path)
    }

    fn installed(&self, name: &str) -> PathBuf {
        self.of_user("AppData/Local/Programs/Planwright").join(name)
    }

    fn run(&self, arguments: &[&str]) -> Finished {
        let program = self.installed("planwright.exe");
        finish(self.command(&[program.to_str().unwrap()]).args(arguments))
    }

    fn registry(&self, key: &str) -> String {
        finish(&mut self.command(&["reg", "query", &format!(r"HKCU\Software\Classes\{key}")])).out
    }

    /// Opens a file as a double click does. Wine 8 itself ignores the file types of a single user.
    fn open(&self, file: &str) -> Window<'_> {
        assert!(self.registry(".rules").contains("Planwright.Rules"));
        let entry = self.registry(r"Planwright.Rules\shell\open\command");
        let [_, program, _, "%1", _] = Vec::from_iter(entry.split('"'))[..] else {
            panic!("{entry}")
        };
        self.0.window_of_any(Process::of(&mut self.command(&[program, file])))
    }

    fn hold(&self, file: &str) -> Process {
        let holder = Process::of(&mut self.command(&["hold.exe", file]));
        eventually("the file to be held", || fs::remove_file(self.0.path("held")).ok());
        holder
    }
}

impl Drop for Windows {
    fn drop(&mut self) {
        let _ = self.0.command(SERVER).arg("--kill").status();
    }
}

#[test]
#[ignore = "`tests/wine` runs it"]
fn a_rule_is_drawn_recovered_saved_and_exported() {
    let windows = Windows::new();
    let (screen, name) = (&windows.0, "Küche und Bad.rules");
    screen.write(name, RULE);
    let window = windows.open(name);
    window.await_title(&format!("{name} - 0 kept"));
    window.keys("w");
    window.await_title("edited");
    let unsaved = windows.of_user("AppData/Local/planwright/unsaved");
    let copies = || {
        let files = fs::read_dir(&unsaved).into_iter().flatten().flatten();
        files.filter(|file| file.path().extension().is_some_and(|it| it == "json")).count()
    };
    eventually("the copy", || (copies() == 1).then_some(()));
    assert_eq!(
        finish(&mut windows.command(&["taskkill", "/f", "/im", "planwright.exe"])).status,
        Some(0)
    );
    drop(window);

    let window = windows.open(name);
    window.keys("Return");
    window.await_title("edited");

    window.keys("ctrl+s");
    eventually("the save", || (copies() == 0).then_some(()));
    assert_eq!(screen.read(name), RULE.replace("()", "(width: 4)"));

    window.keys("ctrl+e Return");
    eventually("the export", || screen.path("Küche und Bad.pl").exists().then_some(()));
    assert_eq!(
        screen.read("Küche und Bad.pl"),
        finish(screen.planwright().args(["export", name])).out
    );
}

#[test]
#[ignore = "`tests/wine` runs it"]
fn a_file_that_another_program_holds_is_read_and_not_replaced() {
    let windows = Windows::new();
    windows.0.write("a.rules", RULE);
    let generate =
        |count: &str| windows.run(&["generate", "a.rules", "--count", count, "-o", "a.csv"]);
    assert_eq!(generate("3").status, Some(0));
    let (before, holder) = (windows.0.read("a.csv"), windows.hold("a.csv"));
    assert!(windows.run(&["check", "a.rules", "--plans", "*.csv"]).out.contains("3 plans: "));
    let refused = generate("5");
    assert!(refused.err.contains("cannot write a.csv: another program has it open"), "{refused:?}");
    assert_eq!((refused.status, windows.0.read("a.csv")), (Some(2), before));
    drop(holder);
    assert_eq!(generate("5").status, Some(0));
    let mut names =
        fs::read_dir(windows.0.path("")).unwrap().map(|entry| entry.unwrap().file_name());
    assert!(names.all(|name| !name.to_string_lossy().starts_with(".planwright-")));
}

/// No Prolog for Windows is at hand, so Planwright stands in for it, and complains of Prolog's arguments.
#[test]
#[ignore = "`tests/wine` runs it"]
fn a_prolog_is_found_where_its_installer_puts_it() {
    let windows = Windows::new();
    windows.0.write("a.rules", &read(case("samples.rules")));
    let verify =
        |engine: &str| windows.run(&["verify", "a.rules", "--count", "5", "--engine", engine]).err;
    assert!(verify("swipl").contains("cannot find SWI-Prolog"));
    let key = ["reg", "add", r"HKCU\Software\GnuProlog", "/v", "RootPath", "/d", r"C:\Other place"];
    assert_eq!(finish(&mut windows.command(&key)).status, Some(0));
    for (home, engine, title) in [
        ("Program Files/swipl", "swipl.exe", "SWI-Prolog"),
        ("Other place", "gprolog.exe", "GNU Prolog"),
    ] {
        let folder = windows.0.path(&format!(".wine/drive_c/{home}/bin"));
        fs::create_dir_all(&folder).unwrap();
        fs::hard_link(windows.installed("planwright.exe"), folder.join(engine)).unwrap();
        let said = verify(engine);
        assert!(
            said.contains(&format!("in {title}")) && said.contains("unexpected argument"),
            "{said}"
        );
    }
}

#[test]
#[ignore = "`tests/wine` runs it"]
fn the_uninstaller_removes_only_what_was_installed() {
    let windows = Windows::new();
    let shortcut =
        windows.of_user("AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Planwright.lnk");
    let has_file_type = || windows.registry("Planwright.Rules").contains("design rules");
    assert!(shortcut.exists() && has_file_type());
    assert!(read(windows.installed("LICENCES.txt")).contains("\r\nwindows-sys 0."));
    assert_eq!(read(windows.installed("rules/first.rules")), read(project("rules/first.rules")));
    fs::write(windows.installed("rules/mine.rules"), RULE).unwrap();

    finish(&mut windows.command(&[windows.installed("uninstall.exe").to_str().unwrap(), "/S"]));
    eventually("the file type to go", || (!has_file_type()).then_some(()));
    let left = |folder: &str| {
        Vec::from_iter(
            fs::read_dir(windows.installed(folder)).unwrap().map(|it| it.unwrap().file_name()),
        )
    };
    assert_eq!([left(""), left("rules")], [["rules"], ["mine.rules"]]);
    assert!(!shortcut.exists());
}
