//! Tests of the built program, run as its users run it. They are one binary, to link once.

mod analysis;
mod architecture;
mod commands;
mod estimates;
mod floors;
mod houses;
mod judging;
mod measures;
#[path = "../oracle/mod.rs"]
mod oracle;
mod ordinary;
mod outputs;
#[cfg(all(target_os = "linux", not(feature = "swipl")))]
mod package;
mod plan_files;
mod prolog;
mod publish;
mod review;
#[cfg(all(feature = "editor", target_os = "linux"))]
#[path = "../screen/mod.rs"]
mod screen;
mod support;
mod tables;
mod terminal;
#[cfg(all(feature = "editor", target_os = "linux"))]
mod window;
#[cfg(all(feature = "editor", target_os = "linux"))]
mod wine;
