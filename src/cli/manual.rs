//! This module carries out `planwright manual` and `planwright completions`, which packages
//! install.

use std::io::{self, Write};

use clap::{Args, Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::{Arguments, Outcome, output};
use crate::base::Result;

/// Print the manual page, for man
#[derive(Args)]
#[command(after_help = "Example:\n  planwright manual > planwright.1")]
pub struct Manual;

/// Print the completions for a shell
#[derive(Args)]
#[command(
    after_help = "Example:\n  planwright completions bash > ~/.local/share/bash-completion/completions/planwright"
)]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Manual {
    pub fn run(self) -> Result<Outcome> {
        let mut program = Arguments::command().disable_help_subcommand(true);
        program.build();
        output::print(|out| {
            let page = Man::new(program.clone());
            page.render_title(out)?;
            page.render_name_section(out)?;
            page.render_synopsis_section(out)?;
            page.render_description_section(out)?;
            examples(out, &program)?;
            page.render_options_section(out)?;
            program.get_subcommands().try_for_each(|command| section(out, command))?;
            writeln!(
                out,
                ".SH EXIT STATUS\n0 when done, 1 when a comparison found a difference, 2 for bad input or usage, and 130 when stopped."
            )
        })?;
        Ok(Outcome::Done)
    }
}

/// Each command is a section of the one page, so the headings of a page of its own are left out.
fn section(out: &mut dyn Write, command: &Command) -> io::Result<()> {
    let (page, mut text) = (Man::new(command.clone()), Vec::new());
    page.render_synopsis_section(&mut text)?;
    page.render_description_section(&mut text)?;
    page.render_options_section(&mut text)?;
    writeln!(out, ".SH {}", command.get_name().to_uppercase())?;
    for line in String::from_utf8_lossy(&text).lines() {
        writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
    }
    examples(out, command)
}

fn examples(out: &mut dyn Write, command: &Command) -> io::Result<()> {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    writeln!(out, ".PP\n.nf\n{}\n.fi", text.replace('-', "\\-"))
}

impl Completions {
    pub fn run(self) -> Result<Outcome> {
        // The generator panics on a closed pipe, so it is given memory to write to.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "planwright", &mut script);
        output::print(|out| out.write_all(&script))?;
        Ok(Outcome::Done)
    }
}
