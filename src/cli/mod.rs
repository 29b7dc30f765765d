//! The command line: one file for each command.

mod check;
mod edit;
mod export;
mod fmt;
mod generate;
mod input;
mod output;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::base::Result;

/// Draw design rules, see which house plans they prune, and export them as Prolog.
#[derive(Parser)]
#[command(
    name = "planwright",
    version,
    args_conflicts_with_subcommands = true,
    after_help = "With no command, opens the editor.\n\nExample:\n  planwright house.rules --plans plans.jsonl"
)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    edit: edit::Edit,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Check),
    Generate(generate::Generate),
    Export(export::Export),
    Fmt(fmt::Fmt),
}

/// How a command that had good input ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Done,
    Differs,
}

/// Runs the program on the arguments of this process.
///
/// The status is 0 when done, 1 when a comparison found a difference, and 2 for bad input or usage.
pub fn run() -> ExitCode {
    match dispatch(Arguments::parse()) {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Differs) => ExitCode::from(1),
        Err(error) => {
            output::say(error);
            ExitCode::from(2)
        }
    }
}

fn dispatch(arguments: Arguments) -> Result<Outcome> {
    match arguments.command {
        None => arguments.edit.run(),
        Some(Command::Check(check)) => check.run(),
        Some(Command::Generate(generate)) => generate.run(),
        Some(Command::Export(export)) => export.run(),
        Some(Command::Fmt(fmt)) => fmt.run(),
    }
}
