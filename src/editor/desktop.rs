//! This module fits the window to the ways of each system's desktop.

use iced::window;

/// Returns the icon for the title bar and the task bar. Wayland and macOS look for theirs elsewhere.
pub fn icon() -> Option<window::Icon> {
    let picture = tiny_skia::Pixmap::decode_png(include_bytes!("../../assets/icon.png")).ok()?;
    let colours = picture.pixels().iter().map(tiny_skia::PremultipliedColorU8::demultiply);
    let bytes = colours.flat_map(|it| [it.red(), it.green(), it.blue(), it.alpha()]);
    window::icon::from_rgba(bytes.collect(), picture.width(), picture.height()).ok()
}

/// Closes the console that Windows has opened for this program alone, as after a double click.
#[cfg(windows)]
#[expect(unsafe_code, reason = "the standard library has no such calls")]
pub fn after_opening() {
    use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList};

    let mut processes = [0; 2];
    // SAFETY: the list has the stated length. Output to a console that has gone is dropped.
    unsafe {
        if GetConsoleProcessList(processes.as_mut_ptr(), processes.len() as u32) == 1 {
            FreeConsole();
        }
    }
}

/// Has the menu's Quit close the window, which asks about unsaved work. The toolkit's would end the program at once.
#[cfg(target_os = "macos")]
#[expect(unsafe_code, reason = "these bindings mark every call as unsafe")]
pub fn after_opening() {
    use objc2::sel;
    use objc2_app_kit::NSApplication;
    use objc2_foundation::MainThreadMarker;

    let Some(main_thread) = MainThreadMarker::new() else { return };
    // SAFETY: this is the main thread. Every window answers `performClose:`, with the same argument as `terminate:`.
    unsafe {
        let bar = NSApplication::sharedApplication(main_thread).mainMenu();
        let menu = bar.and_then(|bar| bar.itemArray().first()?.submenu());
        let Some(items) = menu.map(|menu| menu.itemArray()) else { return };
        for item in items.iter().filter(|item| item.action() == Some(sel!(terminate:))) {
            item.setAction(Some(sel!(performClose:)));
        }
    }
}

#[cfg(not(any(windows, target_os = "macos")))]
pub fn after_opening() {}
