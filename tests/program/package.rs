//! The Debian package, unpacked away from the checkout.

use crate::support::{Folder, finish, project};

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
    assert!(folder.read(&share("doc/planwright/copyright")).contains("SIL OPEN FONT LICENSE"));
    run("update-mime-database", &[&share("mime")]);
    assert!(folder.read(&share("mime/globs2")).contains("text/x-planwright-rules:*.rules"));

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
