//! This module finds out whether a window can open, since the toolkit would only panic.

use crate::base::Result;

/// Why there is no display, if so. It is an error if a library that it needs is missing.
#[cfg(not(target_os = "linux"))]
pub fn lack() -> Result<Option<String>> {
    Ok(None)
}

/// Why there is no display, if so. It is an error if a library that it needs is missing.
#[cfg(target_os = "linux")]
pub fn lack() -> Result<Option<String>> {
    use std::env;
    use std::os::unix::net::UnixStream;
    use std::path::Path;

    use crate::base::disk;

    let variable = |name: &str| env::var_os(name).filter(|value| !value.is_empty());
    let closed = |variable: &str, name: &std::ffi::OsStr, cause: &str| {
        let (name, cause) = (name.display(), cause.trim().trim_end_matches('.'));
        Ok(Some(format!(
            "The display `{name}`, which {variable} names, cannot be opened ({cause})"
        )))
    };
    // As the toolkit does, this tries X11 only if nothing speaks of Wayland.
    let needed = if variable("WAYLAND_SOCKET").is_some() {
        linux::WAYLAND
    } else if let Some(socket) = variable("WAYLAND_DISPLAY") {
        let folder = variable("XDG_RUNTIME_DIR").unwrap_or_default();
        if let Err(cause) = UnixStream::connect(Path::new(&folder).join(&socket)) {
            return closed("WAYLAND_DISPLAY", &socket, &disk::reason(&cause));
        }
        linux::WAYLAND
    } else if let Some(name) = variable("DISPLAY") {
        if let Err(cause) = x11rb::connect(None) {
            return closed("DISPLAY", &name, &disk::reason(&std::io::Error::other(cause)));
        }
        linux::X11
    } else {
        return Ok(Some("No display was found".to_owned()));
    };
    linux::require(needed).map(|()| None)
}

#[cfg(target_os = "linux")]
mod linux {
    use crate::base::{Problem, Result, words};

    /// Libraries that are loaded once the program runs, each with its Debian package.
    type Libraries = &'static [(&'static str, &'static str)];

    pub const WAYLAND: Libraries =
        &[("libwayland-client.so.0", "libwayland-client0"), ("libxkbcommon.so.0", "libxkbcommon0")];
    pub const X11: Libraries = &[
        ("libX11.so.6", "libx11-6"),
        ("libX11-xcb.so.1", "libx11-xcb1"),
        ("libxcb.so.1", "libxcb1"),
        ("libXcursor.so.1", "libxcursor1"),
        ("libXi.so.6", "libxi6"),
        ("libxkbcommon.so.0", "libxkbcommon0"),
        ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
    ];

    pub fn require(libraries: Libraries) -> Result<()> {
        let (files, packages): (Vec<&str>, Vec<&str>) =
            libraries.iter().copied().filter(|(file, _)| !loads(file)).unzip();
        if files.is_empty() {
            return Ok(());
        }
        Err(Problem::new(format!(
            "the window needs {}, which cannot be loaded",
            words::list(files, "and")
        ))
        .hint(format!("on Debian or Ubuntu, run `sudo apt-get install {}`", packages.join(" ")))
        .into())
    }

    #[expect(unsafe_code, reason = "loading a library runs its start-up code")]
    fn loads(file: &str) -> bool {
        // SAFETY: the toolkit is about to load these same libraries. They stay loaded, so none of
        // their shut-down code runs.
        unsafe { libloading::Library::new(file) }.map(std::mem::forget).is_ok()
    }
}
