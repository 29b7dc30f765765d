//! This module explains slips in a command line: a mistyped command, or a file in the place of
//! another kind.

use std::env;
use std::ffi::OsString;
use std::path::Path;

use clap::{CommandFactory, Parser};

use super::Arguments;
use crate::base::{Error, Problem, Result, disk, words};
use crate::estimate::building;
use crate::plan::{Format, floors};

/// The kind says what a file seems to hold, by its name and its start.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Rules,
    Plans,
    Buildings,
    Host,
}

/// The parser takes a mistyped command for a file to edit, and would blame the next word.
pub fn arguments() -> Result<Arguments> {
    // On Windows the shell leaves `*.ifc` as it is, and this crate finds the files.
    Arguments::try_parse_from(wild::args_os())
        .or_else(|refusal| Arguments::try_parse_from(with_plans_apart()).map_err(|_| refusal))
        .or_else(|refusal| {
            let first = env::args_os()
                .nth(1)
                .filter(|argument| !argument.as_encoded_bytes().starts_with(b"-"));
            let is_command = |word: &_| Arguments::command().find_subcommand(word).is_some();
            match first.filter(|word| word != "help" && !is_command(word)) {
                Some(word) => check_name(Path::new(&word)).map(|()| refusal.exit()),
                None => refusal.exit(),
            }
        })
}

/// Gives each file or folder of plans that follows `--plans` a flag of its own, so that `--plans *.ifc` works.
/// The flag itself cannot take several, as the rules or an id may follow it.
fn with_plans_apart() -> Vec<OsString> {
    let (mut all, mut is_listing): (Vec<OsString>, bool) = (Vec::new(), false);
    for argument in wild::args_os() {
        let path = Path::new(&argument);
        let is_first = all.last().is_some_and(|last| last == "--plans");
        is_listing = is_first
            || is_listing
                && (path.is_dir() || disk::ending(path) == "ifc" || Format::of_input(path).is_ok());
        all.extend((is_listing && !is_first).then(|| "--plans".into()));
        all.push(argument);
    }
    all
}

/// A name that is neither a file nor fit for a new one is most likely a mistyped command.
pub fn check_name(path: &Path) -> Result<()> {
    if path.exists() || disk::ending(path) == "rules" {
        return Ok(());
    }
    let program = Arguments::command();
    let commands: Vec<&str> = program.get_subcommands().map(clap::Command::get_name).collect();
    let typed = path.display().to_string();
    let hint = match words::closest(&typed, commands.iter().copied()) {
        Some(command) => format!("did you mean `planwright {command}`?"),
        None => format!("name a `.rules` file, or one of the commands {}", words::either(commands)),
    };
    Err(Problem::new(format!("there is no file or command `{typed}`")).hint(hint).into())
}

impl Kind {
    fn of(path: &Path) -> Option<Self> {
        match &*disk::ending(path) {
            _ if !path.is_file() => None,
            "rules" => Some(Self::Rules),
            "toml" => Some(Self::Host),
            _ if floors::are_plainly_in(path) => Some(Self::Plans),
            // It could as well hold rules.
            "txt" => None,
            _ if building::are_plainly_in(path) => Some(Self::Buildings),
            _ if building::are_in(path) => None,
            _ => Format::of_input(path).ok().map(|_| Self::Plans),
        }
    }

    fn words(self) -> &'static str {
        match self {
            Self::Rules => "a file of rules",
            Self::Plans => "a file of plans",
            Self::Buildings => "a file of buildings",
            Self::Host => "a host file or a grammar",
        }
    }

    /// Replaces the error of a file that failed as this kind, if it is plainly of another.
    pub fn explain(self, path: &Path, error: Error) -> Error {
        let other = Self::of(path).filter(|&found| found != self);
        other.map_or(error, |found| found.in_place_of(self, path).into())
    }

    pub fn in_place_of(self, wanted: Self, path: &Path) -> Problem {
        let name = path.display();
        let command = env::args_os().nth(1).map(|it| it.to_string_lossy().into_owned());
        let takes_plans = |command: &String| {
            let program = Arguments::command();
            let mut flags = program
                .find_subcommand(command)
                .into_iter()
                .flat_map(|command| command.get_arguments());
            flags.any(|flag| flag.get_long() == Some("plans"))
        };
        let command = command.filter(takes_plans).map(|it| it + " ").unwrap_or_default();
        let hint = match self {
            Self::Rules => format!("put it first, as in `planwright {command}{name}`"),
            Self::Plans => {
                format!(
                    "pass it with `--plans {name}`, as in `planwright {command}house.rules --plans {name}`"
                )
            }
            Self::Buildings => format!("run `planwright estimate {name}`"),
            Self::Host => format!("pass it with `--host {name}` or `--style {name}`"),
        };
        let (found, wanted) = (self.words(), wanted.words());
        let is_prolog = self == Self::Plans && disk::ending(path) == "pl";
        let found = if is_prolog { "Prolog, such as a file of plans" } else { found };
        Problem::new(format!("{name} is {found}, and here {wanted} is needed")).hint(hint)
    }
}
