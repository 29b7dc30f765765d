//! Results go to standard output, and messages to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use clap::ValueEnum;
use clap::builder::styling::{AnsiColor, Style};
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use unicode_width::UnicodeWidthStr;

use crate::base::{Error, Result, diff, disk, words};

#[derive(Debug, Clone, Copy, Default, ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Json,
}

/// Prints a result. A reader that has seen enough, such as `head`, is no error.
pub fn print(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    print_to(io::stdout().lock(), content)
}

fn print_to(out: impl Write, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(out);
    match content(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(disk::cannot_write("the output", &cause))
        }
        _ => Ok(()),
    }
}

pub fn say(message: impl Display) {
    tell(&words::printable(&message.to_string()));
}

/// Colours in it are dropped unless the terminal takes them, and `NO_COLOR` allows.
fn tell(message: &str) {
    // With standard error closed there is nowhere left to report to.
    let _ = writeln!(anstream::stderr(), "{message}");
}

fn styled(text: &str, style: Style) -> String {
    format!("{style}{text}{style:#}")
}

pub fn note(remark: &str) {
    let lead = styled("note:", AnsiColor::Yellow.on_default().bold());
    tell(&format!("{lead} {}", words::printable(remark)));
}

pub fn warn(warning: &str) {
    let lead = styled("warning:", AnsiColor::Yellow.on_default().bold());
    tell(&format!("{lead} {}", words::printable(warning)));
}

pub fn notes<'a>(remarks: impl IntoIterator<Item = &'a String>) {
    remarks.into_iter().for_each(|remark| note(remark));
}

pub fn print_error(error: &Error) {
    let lead = styled("error:", AnsiColor::Red.on_default().bold());
    for line in error.to_string().lines() {
        tell(&line.strip_prefix("error:").map_or(line.to_owned(), |rest| format!("{lead}{rest}")));
    }
}

/// Indented, and with nothing in it that a terminal would obey.
pub fn line(out: &mut dyn Write, depth: usize, text: &str) -> io::Result<()> {
    writeln!(out, "{}{}", "  ".repeat(depth), words::printable(&text.replace('\u{a0}', " ")))
}

pub fn json_line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut Serializer::with_formatter(&mut *out, WithoutControls))?;
    writeln!(out)
}

/// This formatter escapes every control code. JSON lets the upper control codes stand, and a
/// terminal would obey them.
struct WithoutControls;

impl Formatter for WithoutControls {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        text.split_inclusive(char::is_control).try_for_each(|piece| {
            match piece.char_indices().next_back() {
                Some((at, last)) if last.is_control() => {
                    write!(out, "{}\\u{:04x}", &piece[..at], u32::from(last))
                }
                _ => out.write_all(piece.as_bytes()),
            }
        })
    }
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
    print_to(anstream::stdout().lock(), |out| {
        writeln!(out, "--- {name}\n+++ {name}")?;
        diff::unified(found, wanted).lines().try_for_each(|line| {
            let style = match line.chars().next() {
                Some('+') => AnsiColor::Green.on_default(),
                Some('-') => AnsiColor::Red.on_default(),
                Some('@') => AnsiColor::Cyan.on_default(),
                _ => Style::new(),
            };
            writeln!(out, "{}", styled(line, style))
        })
    })
}

/// Asks a question of a person at a terminal. Without one, the answer is no.
pub fn confirm(question: &str) -> bool {
    io::stdin().is_terminal() && io::stderr().is_terminal() && {
        let _ = write!(io::stderr(), "{} [y/N] ", words::printable(question));
        let answer = io::stdin().lines().next().and_then(io::Result::ok).unwrap_or_default();
        matches!(&*answer.trim().to_lowercase(), "y" | "yes")
    }
}

/// This is a number that JSON gets with all its digits, and not by way of a float.
pub struct Exact(pub crate::plan::Number);

impl serde::Serialize for Exact {
    fn serialize<S: serde::Serializer>(
        &self,
        serializer: S,
    ) -> std::result::Result<S::Ok, S::Error> {
        let digits = serde_json::value::RawValue::from_string(self.0.to_string());
        digits.map_err(serde::ser::Error::custom)?.serialize(serializer)
    }
}
