//! The window.
//!
//! [`document`] and [`store`] hold the work and keep it safe, with no toolkit in them.
//! [`evaluation`] counts in the background. [`pane`] and [`dialog`] show it all, out of [`widget`]s,
//! and ask for changes by [`message`]s, which [`app`] carries out.

mod app;
mod command;
mod dialog;
mod display;
mod document;
mod evaluation;
mod job;
mod message;
mod pane;
mod piece;
mod store;
mod study;
mod style;
mod survey;
mod widget;

use std::path::Path;

use iced::{Size, window};

use crate::base::{Problem, Result};
use crate::picture::{Weight, font};
use crate::space::Origin;
use app::Editor;
use pane::Sizes;
use store::{Home, Original, Settings};

pub enum Opened {
    AndClosed,
    NoDisplay,
}

/// Runs the editor on rules that need not exist yet, or else on the example. Any buildings are shown first.
pub fn open(
    rules: Option<&Path>,
    buildings: Option<&Path>,
    origin: &Origin,
    host: Option<&Path>,
) -> Result<Opened> {
    if !display::is_there()? {
        return Ok(Opened::NoDisplay);
    }
    let buildings = buildings.map(Path::to_owned);
    let original = rules.map_or_else(|| Ok(Original::example()), Original::read_or_start)?;
    let home = Home::of_user();
    let settings = home.settings.as_deref().map_or_else(|| Ok(Settings::default()), Settings::read);

    let size = Sizes::new(&settings.clone().unwrap_or_default()).window;
    let [width, height] = Sizes::SMALLEST_WINDOW.map(f32::from);
    let window = window::Settings {
        size: Size::new(size.width, size.height),
        min_size: Some(Size::new(width, height)),
        exit_on_close_request: false,
        // By this name, a desktop finds the program's entry and icon.
        #[cfg(target_os = "linux")]
        platform_specific: window::settings::PlatformSpecific {
            application_id: "planwright".to_owned(),
            ..Default::default()
        },
        ..window::Settings::default()
    };
    let fonts = font::FILES.into_iter().chain([style::MONOSPACE_FILE]).map(Into::into).collect();
    let (origin, host) = (origin.clone(), host.and_then(|host| std::path::absolute(host).ok()));
    let start = move || {
        Editor::new(
            original.clone(),
            buildings.clone(),
            origin.clone(),
            host.clone(),
            home.clone(),
            settings.clone(),
        )
    };

    iced::application(start, Editor::update, Editor::view)
        .settings(iced::Settings {
            fonts,
            default_font: style::font(Weight::Regular),
            ..iced::Settings::default()
        })
        .window(window)
        .title(Editor::title)
        .theme(Editor::theme)
        .subscription(Editor::subscription)
        .run()
        .map_err(|cause| Problem::new(format!("the window cannot open: {cause}")))?;
    Ok(Opened::AndClosed)
}
