//! Tests of the built program, run as its users run it. They are one binary, to link once.

mod commands;
#[path = "../oracle/mod.rs"]
mod oracle;
mod plan_files;
mod prolog;
mod support;
