//! `planwright` without a command: the editor.

use std::path::{Path, PathBuf};

use clap::{Args, CommandFactory};

use super::check::Checked;
use super::estimate::Estimate;
use super::{Arguments, Outcome, input, output, watched};
use crate::base::{Problem, Result, disk, words};
use crate::estimate::building;
use crate::plan::Format;
use crate::rule::{self, EXAMPLE};

#[derive(Args)]
pub struct Edit {
    /// The .rules file, or file of buildings, to edit instead of the built-in example
    #[arg(value_name = "RULES")]
    file: Option<PathBuf>,

    #[command(flatten)]
    plans: input::Plans,
}

impl Edit {
    pub fn run(self) -> Result<Outcome> {
        self.check_name()?;
        let buildings = self.file.as_deref().filter(|path| building::are_in(path));
        let rules = self.file.as_deref().filter(|_| buildings.is_none());
        rules.map_or(Ok(()), refuse_plans)?;

        #[cfg(feature = "editor")]
        let reason = match self.open(rules, buildings)? {
            crate::editor::Opened::AndClosed => return Ok(Outcome::Done),
            crate::editor::Opened::NoDisplay => "No display was found",
        };
        #[cfg(not(feature = "editor"))]
        let reason = "This build has no editor";

        if let Some(path) = buildings {
            output::say(format_args!("{reason}, so here is the `estimate` of {}.", path.display()));
            return watched(|watch| Estimate::of(path.to_owned()).run(watch));
        }
        let (name, file) = match rules {
            Some(path) => (path.display().to_string(), input::finished_rules(path)?),
            None => (format!("the example, {}", EXAMPLE.name), rule::parse_finished(EXAMPLE)?),
        };
        output::say(format_args!("{reason}, so here is the `check` table of {name}."));
        watched(|watch| {
            let checked = Checked::new(&self.plans.origin(&file)?, file, watch)?;
            output::print(|out| checked.table(out)).map(|()| Outcome::Done)
        })
    }

    /// The editor opens rules with errors too, and then the host file is read for the usual unit.
    #[cfg(feature = "editor")]
    fn open(
        &self,
        rules: Option<&Path>,
        buildings: Option<&Path>,
    ) -> Result<crate::editor::Opened> {
        let text =
            rules.filter(|_| self.plans.host.is_some()).and_then(|it| disk::read_text(it).ok());
        let file = text.and_then(|it| rule::parse(crate::base::Source::new("", &it.text)).ok());
        let origin = self.plans.origin(&file.unwrap_or_default())?;
        crate::editor::open(rules, buildings, &origin, self.plans.host.as_deref())
    }

    /// A name that is neither a file nor fit for a new one is most likely a mistyped command.
    fn check_name(&self) -> Result<()> {
        let Some(path) =
            self.file.as_ref().filter(|path| !path.exists() && disk::ending(path) != "rules")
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

fn refuse_plans(path: &Path) -> Result<()> {
    if Format::of(path).is_err() {
        return Ok(());
    }
    let problem =
        Problem::new(format!("{} holds neither drawn rules nor buildings", path.display()));
    Err(problem.hint(format!("to see its plans, use `--plans {}`", path.display())).into())
}
