//! Tests of the built program, run as its users run it. They are one binary, to link once.

mod analysis;
mod commands;
#[path = "../oracle/mod.rs"]
mod oracle;
mod plan_files;
mod prolog;
mod review;
#[cfg(all(feature = "editor", target_os = "linux"))]
#[path = "../screen/mod.rs"]
mod screen;
mod support;
#[cfg(all(feature = "editor", target_os = "linux"))]
mod window;
