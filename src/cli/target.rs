//! This module decides where a command writes: standard output, or a file that holds nobody's work.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::{Outcome, output};
use crate::base::{Problem, Result, disk};
use crate::publish::Medium;

const BINARY: [&str; 5] = ["png", "xlsx", "plans", "pdf", "glb"];

#[derive(Args, Default)]
pub struct Force {
    /// Replace the output even if it is an input, or a file that this command did not write
    #[arg(long)]
    pub force: bool,
}

/// For commands that write several kinds of file.
#[derive(Args, Default)]
pub struct Writing {
    /// The kind of file for `-o -`, given as its ending
    #[arg(long = "as", value_name = "ENDING", requires = "output")]
    ending: Option<String>,
    #[command(flatten)]
    pub force: Force,
}

/// A target is the file or the stream that a command writes to.
pub struct Target {
    /// For standard output, a name that has the ending of its kind.
    pub path: PathBuf,
    pub is_standard: bool,
    is_forced: bool,
}

/// A drawing is written to a target, in the medium that its name asks for.
pub type Drawing = (Target, Medium);

impl Force {
    /// `ending` is the kind of file that goes to standard output.
    pub fn target(&self, path: &Path, ending: &str) -> Target {
        let is_standard = ["-", "/dev/stdout"].map(Path::new).contains(&path);
        let path = if is_standard { Path::new("-").with_extension(ending) } else { path.into() };
        Target { path, is_standard, is_forced: self.force }
    }
}

impl Writing {
    pub fn target(&self, path: &Path, usual_ending: &str) -> Result<Target> {
        let ending =
            self.ending.as_deref().map_or(usual_ending, |ending| ending.trim_start_matches('.'));
        let target = self.force.target(path, ending);
        let found = disk::ending(&target.path);
        if self.ending.is_some() && !found.eq_ignore_ascii_case(ending) {
            let problem = format!("`--as {ending}` does not go with {}", path.display());
            return Err(Problem::new(problem).hint("a file's ending gives its kind").into());
        }
        if target.is_standard && BINARY.contains(&&*found) && io::stdout().is_terminal() {
            let problem = Problem::new(format!("a terminal cannot show a `.{found}` file"));
            return Err(problem.hint("send the output to a file or a pipe").into());
        }
        Ok(target)
    }

    pub fn drawing<'a>(
        &self,
        path: &Path,
        inputs: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Result<Drawing> {
        let target = self.target(path, "svg")?;
        let medium = Medium::of(&target.path)?;
        target.refuse_inputs(inputs)?;
        target.refuse_other_kinds("a drawing", |path| medium.has_written(path))?;
        Ok((target, medium))
    }
}

impl Target {
    pub fn is_guarded(&self) -> bool {
        !self.is_standard && !self.is_forced
    }

    pub fn refuse_inputs<'a>(&self, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
        if self.is_guarded() && inputs.into_iter().any(|input| disk::same_file(&self.path, input)) {
            return Err(refusal(format!("writing {} would overwrite the input", self.name())));
        }
        Ok(())
    }

    /// Fails if the file is there, has something in it, and is not an earlier output of this `kind`.
    pub fn refuse_other_kinds(&self, kind: &str, is_own: impl FnOnce(&Path) -> bool) -> Result<()> {
        let is_taken = self.path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0);
        if self.is_guarded() && is_taken && !is_own(&self.path) {
            let name = self.name();
            return Err(refusal(format!(
                "{name} is not {kind} as Planwright writes it, and has been left as it is"
            )));
        }
        Ok(())
    }

    pub fn name(&self) -> String {
        if self.is_standard { "standard output".into() } else { self.path.display().to_string() }
    }

    pub fn write_with(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        if self.is_standard {
            output::print(content)
        } else {
            disk::write_with(&self.path, content)
        }
    }

    /// Also says that it has done so.
    pub fn write(&self, content: &[u8]) -> Result<Outcome> {
        self.write_with(|out| out.write_all(content))?;
        if !self.is_standard {
            output::say(format_args!("wrote {}", self.name()));
        }
        Ok(Outcome::Done)
    }
}

pub fn refusal(message: String) -> crate::base::Error {
    Problem::new(message).hint("choose another name, or replace it with `--force`").into()
}
