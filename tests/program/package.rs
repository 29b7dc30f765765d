//! The Debian package, unpacked away from the checkout.

use std::path::Path;

use crate::support::{Folder, examples, finish, project};

#[test]
fn the_package_holds_a_working_program_and_what_a_desktop_needs() {
    let folder = Folder::new();
    let run = |program: &str, arguments: &[&str]| {
        let finished =
            finish(folder.command(program).args(arguments).env("DPKG_DEB_COMPRESSOR_TYPE", "none"));
        assert_eq!(finished.status, Some(0), "{program} {arguments:?}: {finished:?}");
        finished
    };
    let package =
        run(&project("packaging/build-deb"), &[".", env!("CARGO_BIN_EXE_planwright")]).out;
    run("dpkg-deb", &["--extract", package.trim(), "root"]);
    assert!(run("dpkg-deb", &["--field", package.trim(), "Depends"]).out.contains("libc6 (>= 2."));

    let program = folder.path("root/usr/bin/planwright").display().to_string();
    for example in ["first", "lahave", "metric"] {
        folder.write("house.rules", run(&program, &["example", example]).out);
        assert!(
            run(&program, &["check", "house.rules", "--count", "99"]).out.contains("99 plans: ")
        );
    }

    let share = |path: &str| format!("root/usr/share/{path}");
    assert_eq!(run("desktop-file-validate", &[&share("applications/planwright.desktop")]).out, "");
    assert!(folder.read(&share("icons/hicolor/scalable/apps/planwright.svg")).starts_with("<svg"));
    let copyright = folder.read(&share("doc/planwright/copyright"));
    for part in [
        "SIL OPEN FONT LICENSE",
        "\ncalamine 0.",
        "\nencoding_rs 0.",
        "WHATWG",
        "Mozilla Public License",
    ] {
        assert!(copyright.contains(part), "{part}");
    }
    run("update-mime-database", &[&share("mime")]);
    folder.write("99-usb.rules", "SUBSYSTEM==\"usb\", ATTR{idVendor}==\"1234\", MODE=\"0666\"\n");
    folder.write(
        "50-polkit.rules",
        "polkit.addRule(function(action, subject) {\n  return \"yes\";\n});\n",
    );
    folder.write("bare.rules", "prune \"Narrow\" {\n  tray(width: 4)\n}\n");
    let is_claimed = |path: &Path| {
        let mut gio = folder.command("gio");
        gio.args(["info", "-a", "standard::content-type"]).arg(path);
        finish(gio.env("XDG_DATA_DIRS", folder.path(&share(""))))
            .out
            .contains("text/x-planwright-rules")
    };
    for path in examples().chain(["bare.rules".into()]) {
        assert!(is_claimed(&path), "{}", path.display());
    }
    assert!(!is_claimed("99-usb.rules".as_ref()) && !is_claimed("50-polkit.rules".as_ref()));

    let manual = run(
        "sh",
        &[
            "-c",
            &format!("zcat {} | groff -man -Tutf8 -P-cbou -ww", share("man/man1/planwright.1.gz")),
        ],
    );
    assert!(manual.out.contains("--against") && manual.err.is_empty(), "{manual:?}");
    let complete = "COMP_WORDS=(planwright ver); COMP_CWORD=1; _planwright planwright ver planwright; echo $COMPREPLY";
    let script = format!(". {}; {complete}", share("bash-completion/completions/planwright"));
    assert_eq!(run("bash", &["-c", &script]).out, "verify\n");
}
