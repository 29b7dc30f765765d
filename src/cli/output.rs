//! Results go to standard output, and messages to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use clap::ValueEnum;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::base::{Problem, Result, diff, disk, words};

#[derive(Debug, Clone, Copy, Default, ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Json,
}

/// Prints a result. A reader that has seen enough, such as `head`, is no error.
pub fn print(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match content(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Problem::new(format!("cannot write the output: {}", disk::reason(&cause))).into())
        }
        _ => Ok(()),
    }
}

pub fn say(message: impl Display) {
    // With standard error closed there is nowhere left to report to.
    let _ = writeln!(io::stderr(), "{message}");
}

/// Indented, and with nothing in it that a terminal would obey.
pub fn line(out: &mut dyn Write, depth: usize, text: &str) -> io::Result<()> {
    writeln!(out, "{}{}", "  ".repeat(depth), words::printable(&text.replace('\u{a0}', " ")))
}

pub fn json_line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// The first `text_columns` are set to the left, and the rest to the right.
pub fn table(
    out: &mut dyn Write,
    depth: usize,
    rows: &[Vec<String>],
    text_columns: usize,
) -> io::Result<()> {
    let widest = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(widest).collect();
    rows.iter().try_for_each(|row| {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            let padding = " ".repeat(width - cell.width());
            if column < text_columns {
                format!("{cell}{padding}")
            } else {
                format!("{padding}{cell}")
            }
        });
        line(out, depth, cells.collect::<Vec<_>>().join("  ").trim_end())
    })
}

/// Prints how a file would have to change to hold `wanted`.
pub fn diff(path: &Path, found: &str, wanted: &str) -> Result<()> {
    let name = words::printable(&path.display().to_string());
    print(|out| write!(out, "--- {name}\n+++ {name}\n{}", diff::unified(found, wanted)))
}

/// Asks a question of a person at a terminal. Without one, the answer is no.
pub fn confirm(question: &str) -> bool {
    io::stdin().is_terminal() && io::stderr().is_terminal() && {
        let _ = write!(io::stderr(), "{} [y/N] ", words::printable(question));
        let answer = io::stdin().lines().next().and_then(io::Result::ok).unwrap_or_default();
        matches!(&*answer.trim().to_lowercase(), "y" | "yes")
    }
}

/// Refuses an output path that is also an input.
pub fn spare(output: &Path, input: &Path) -> Result<()> {
    if disk::same_file(output, input) {
        let problem =
            Problem::new(format!("writing {} would overwrite the input", output.display()));
        return Err(problem.hint("choose another name").into());
    }
    Ok(())
}
