//! `planwright` without a command: the editor.

use std::path::PathBuf;

use clap::{Args, CommandFactory};

use super::check::Checked;
use super::{Arguments, Outcome, input, output};
use crate::base::{ALWAYS, Problem, Result, disk, words};
use crate::rule::{self, EXAMPLE};

#[derive(Args)]
pub struct Edit {
    /// The .rules file to edit, instead of the built-in example
    rules: Option<PathBuf>,

    #[command(flatten)]
    plans: input::Plans,
}

impl Edit {
    pub fn run(self) -> Result<Outcome> {
        self.check_name()?;
        let origin = self.plans.origin();

        #[cfg(feature = "editor")]
        let reason = match crate::editor::open(self.rules.as_deref(), &origin)? {
            crate::editor::Opened::AndClosed => return Ok(Outcome::Done),
            crate::editor::Opened::NoDisplay => "No display was found",
        };
        #[cfg(not(feature = "editor"))]
        let reason = "This build has no editor";

        let (name, file) = match &self.rules {
            Some(path) => (path.display().to_string(), input::finished_rules(path)?),
            None => (format!("the example, {}", EXAMPLE.name), rule::parse_finished(EXAMPLE)?),
        };
        output::say(format_args!("{reason}, so here is the `check` table of {name}."));
        let checked = Checked::new(file, &origin, ALWAYS)?;
        output::print(|out| checked.table(out))?;
        Ok(Outcome::Done)
    }

    /// A name that is neither a file nor fit for a new one is most likely a mistyped command.
    fn check_name(&self) -> Result<()> {
        let Some(path) =
            self.rules.as_ref().filter(|path| !path.exists() && disk::ending(path) != "rules")
        else {
            return Ok(());
        };
        let program = Arguments::command();
        let commands: Vec<&str> = program.get_subcommands().map(clap::Command::get_name).collect();
        let typed = path.display().to_string();
        let hint = match words::closest(&typed, commands.iter().copied()) {
            Some(command) => format!("did you mean `planwright {command}`?"),
            None => {
                format!("name a `.rules` file, or one of the commands {}", words::either(commands))
            }
        };
        Err(Problem::new(format!("there is no file or command `{typed}`")).hint(hint).into())
    }
}
