//! This module is the window.
//!
//! A [`document`] holds the work, and a [`session`] keeps it safe in the [`store`]. Each [`pane`]
//! shows a part of it, out of [`widget`]s, and asks for changes by an [`action`]. A [`workspace`]
//! joins a session to its panes, and asks the [`app`] for dialogs and background work by [`effect`]s.

mod action;
mod analysis_job;
mod app;
mod command;
mod common;
mod desktop;
mod dialog;
mod display;
mod document;
mod effect;
mod evaluation;
mod id;
mod job;
mod pane;
mod piece;
mod session;
mod store;
mod style;
mod widget;
mod workspace;

use std::cell::Cell;
use std::path::Path;
use std::rc::Rc;

use iced::{Size, window};

use crate::base::{Error, Problem, Result, Source, panic};
use crate::picture::{Weight, font};
use crate::space::Origin;
use app::{Editor, Start, fit};
use common::Sizes;

use store::{Home, Original, Settings};

/// This says whether the window could be opened.
pub enum Opened {
    AndClosed,
    /// With the reason, as the start of a sentence.
    NoDisplay(String),
}

/// Runs the editor on rules that need not exist yet, or else on the example. Any buildings are shown first.
pub fn open(
    rules: Option<&Path>,
    example: Source<'_>,
    buildings: Option<&Path>,
    origin: &Origin,
    host: Option<&Path>,
) -> Result<Opened> {
    if let Some(reason) = display::lack()? {
        return Ok(Opened::NoDisplay(reason));
    }
    let original = rules.map_or_else(
        || Ok(Original::unsaved(example.name, example.text)),
        Original::read_or_start,
    )?;
    let home = Home::of_user();
    let settings = home.settings.as_deref().map_or_else(|| Ok(Settings::default()), Settings::read);

    let size = Sizes::new(&settings.clone().unwrap_or_default()).window;
    let window = window::Settings {
        size: Size::new(size.width, size.height),
        min_size: Some(fit::SMALLEST),
        exit_on_close_request: false,
        icon: desktop::icon(),
        // By this name, a desktop finds the program's entry and icon.
        #[cfg(target_os = "linux")]
        platform_specific: window::settings::PlatformSpecific {
            application_id: "planwright".to_owned(),
            ..Default::default()
        },
        ..window::Settings::default()
    };
    let fonts = font::FILES.into_iter().chain([style::MONOSPACE_FILE]).map(Into::into).collect();
    let journals = [home.unsaved_rules.clone(), home.unsaved_buildings.clone()];
    let has_opened = Rc::new(Cell::new(false));
    let start = Start {
        rules: original,
        buildings: buildings.map(Path::to_owned),
        origin: origin.clone(),
        host: host.and_then(|host| std::path::absolute(host).ok()),
        home,
        settings,
        has_opened: has_opened.clone(),
    };
    let start = move || Editor::new(start.clone());

    let application = iced::application(start, Editor::update, Editor::view)
        .settings(iced::Settings {
            fonts,
            default_font: style::font(Weight::Regular),
            ..iced::Settings::default()
        })
        .window(window)
        .title(Editor::title)
        .theme(Editor::theme)
        .scale_factor(Editor::zoom)
        .subscription(Editor::subscription);
    let cannot_open =
        |cause: &dyn std::fmt::Display| Problem::new(format!("the window cannot open: {cause}"));
    let run = || application.run().map_err(|cause| cannot_open(&cause));
    panic::catch(run).map(|()| Opened::AndClosed).map_err(|mut problem| {
        // The toolkit panics over a display that it cannot paint on.
        if let Some(cause) = panic::cause(&problem).filter(|_| !has_opened.get()) {
            problem = cannot_open(&cause);
        }
        let rescued = Vec::from_iter(journals.iter().filter_map(|journal| journal.rescue()));
        Error::from(problem.quoting(rescued.iter().flat_map(|it| it.lines()).map(str::to_owned)))
    })
}
