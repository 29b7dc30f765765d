//! This module is the command line, with one file for each command.

mod analyse;
mod best;
mod building_output;
mod check;
mod compare;
mod convert;
mod diff;
mod draw;
mod edit;
mod estimate;
mod evidence;
mod example;
mod explain;
mod export;
mod fmt;
mod generate;
mod house;
mod houses;
mod input;
mod layouts;
mod like;
mod loosen;
mod manual;
mod mend;
mod output;
mod pin;
mod progress;
mod report;
mod signals;
mod suggest;
mod target;
mod usage;
mod verify;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::base::{Result, panic};
use progress::ProgressDisplay;
use signals::STATUS_WHEN_STOPPED;

/// Draw design rules, see which house plans they prune, and export them as Prolog.
#[derive(Parser)]
#[command(
    name = "planwright",
    version,
    args_conflicts_with_subcommands = true,
    after_help = "With no command, opens the editor.\n\nExample:\n  planwright house.rules --plans plans.xlsx"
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
    Explain(explain::Explain),
    Analyse(analyse::Analyse),
    Best(best::BestPlans),
    Houses(houses::Houses),
    House(house::OneHouse),
    Pin(pin::Pin),
    Suggest(suggest::Suggest),
    Mend(mend::Mend),
    Like(like::Like),
    Compare(compare::Compare),
    Loosen(loosen::Loosen),
    Diff(diff::Diff),
    Generate(generate::Generate),
    Convert(convert::Convert),
    Export(export::Export),
    Verify(verify::Verify),
    Report(report::Report),
    Draw(draw::Draw),
    Estimate(estimate::Estimate),
    Layouts(layouts::Layouts),
    Fmt(fmt::Fmt),
    Example(example::Example),
    Completions(manual::Completions),
    Manual(manual::Manual),
}

/// The outcome says how a command ended, unless its input was bad.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Done,
    Differs,
    Stopped,
}

/// Runs the program on the arguments of this process.
///
/// The status is 0 when done, 1 when a comparison found a difference, 2 for bad input or usage,
/// and 130 when it was stopped.
pub fn run() -> ExitCode {
    panic::hide_expected();
    signals::handle();
    match usage::arguments().and_then(dispatch) {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Differs) => ExitCode::from(1),
        Ok(Outcome::Stopped) => {
            output::say("Stopped. No file has been changed.");
            ExitCode::from(STATUS_WHEN_STOPPED)
        }
        Err(error) => {
            output::print_error(&error);
            ExitCode::from(2)
        }
    }
}

fn dispatch(arguments: Arguments) -> Result<Outcome> {
    match arguments.command {
        None => arguments.edit.run(),
        Some(Command::Check(check)) => watched(|watch| check.run(watch)),
        Some(Command::Explain(explain)) => watched(|watch| explain.run(watch)),
        Some(Command::Analyse(analyse)) => watched(|watch| analyse.run(watch)),
        Some(Command::Best(best)) => watched(|watch| best.run(watch)),
        Some(Command::Houses(houses)) => watched(|watch| houses.run(watch)),
        Some(Command::House(house)) => watched(|watch| house.run(watch)),
        Some(Command::Pin(pin)) => watched(|watch| pin.run(watch)),
        Some(Command::Suggest(suggest)) => watched(|watch| suggest.run(watch)),
        Some(Command::Mend(mend)) => watched(|watch| mend.run(watch)),
        Some(Command::Like(like)) => watched(|watch| like.run(watch)),
        Some(Command::Compare(compare)) => watched(|watch| compare.run(watch)),
        Some(Command::Loosen(loosen)) => watched(|watch| loosen.run(watch)),
        Some(Command::Diff(diff)) => watched(|watch| diff.run(watch)),
        Some(Command::Generate(generate)) => watched(|watch| generate.run(watch)),
        Some(Command::Convert(convert)) => watched(|watch| convert.run(watch)),
        Some(Command::Export(export)) => export.run(),
        Some(Command::Verify(verify)) => watched(|watch| verify.run(watch)),
        Some(Command::Report(report)) => watched(|watch| report.run(watch)),
        Some(Command::Draw(draw)) => watched(|watch| draw.run(watch)),
        Some(Command::Estimate(estimate)) => watched(|watch| estimate.run(watch)),
        Some(Command::Layouts(layouts)) => watched(|watch| layouts.run(watch)),
        Some(Command::Fmt(fmt)) => fmt.run(),
        Some(Command::Example(example)) => example.run(),
        Some(Command::Completions(completions)) => completions.run(),
        Some(Command::Manual(manual)) => manual.run(),
    }
}

/// For commands that can take long. One that ends in spite of a signal has not been stopped.
fn watched(command: impl FnOnce(&ProgressDisplay) -> Result<Outcome>) -> Result<Outcome> {
    signals::leave_to_command();
    command(&ProgressDisplay::start())
        .or_else(|error| if signals::was_received() { Ok(Outcome::Stopped) } else { Err(error) })
}
