//! This module has errors that show the line, point at the place and say what to do.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};

use unicode_width::UnicodeWidthStr;

use super::words;

/// More problems than this bury the first, which is often the cause of the rest.
const MOST_PROBLEMS: usize = 20;

/// How much of a long line, such as a whole plan, is shown on each side of the place.
const CONTEXT_BYTES: usize = 60;

/// A result fails with an [`Error`] unless it says otherwise.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A span holds byte offsets into a [`Source`].
pub type Span = Range<usize>;

/// A problem is one thing that is wrong, and what to do about it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    pub message: String,
    pub hint: Option<String>,
    span: Option<Span>,
    /// A place in a file that has no lines to quote.
    place: Option<Box<str>>,
    /// Lines from another program.
    quoted: Box<[String]>,
}

impl Problem {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: words::shortened(message.into()),
            hint: None,
            span: None,
            place: None,
            quoted: Box::default(),
        }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    pub fn at(self, span: Span) -> Self {
        Self { span: Some(span), ..self }
    }

    pub fn within(self, place: String) -> Self {
        Self { place: Some(place.into()), span: None, ..self }
    }

    pub fn quoting(self, lines: impl IntoIterator<Item = String>) -> Self {
        Self { quoted: lines.into_iter().collect(), ..self }
    }

    /// As plain sentences.
    pub fn brief(self) -> String {
        Error::from(self).brief()
    }
}

/// A source is text that was read from a file, or from a part of one.
#[derive(Debug, Clone, Copy)]
pub struct Source<'a> {
    pub name: &'a str,
    pub text: &'a str,
    pub first_line: usize,
    /// How many characters of that line come before the text.
    pub first_column: usize,
    /// Where it is, if its name does not say.
    pub path: Option<&'a Path>,
}

impl<'a> Source<'a> {
    pub const fn new(name: &'a str, text: &'a str) -> Self {
        Self { name, text, first_line: 1, first_column: 0, path: None }
    }

    /// What the paths in it start from.
    pub fn folder(&self) -> PathBuf {
        super::system::folder_of(self.path.unwrap_or(Path::new(self.name)))
    }

    /// Turns problems with this text into an error that quotes it.
    pub fn blame(&self, problems: impl IntoIterator<Item = Problem>) -> Error {
        let mut problems: Vec<Problem> = problems.into_iter().collect();
        problems.sort_by_key(|problem| problem.span.as_ref().map(|span| span.start));
        let unshown = problems.len().saturating_sub(MOST_PROBLEMS);
        let located = problems.into_iter().take(MOST_PROBLEMS).map(|problem| {
            let excerpt = problem.span.clone().map(|span| self.excerpt(span));
            (problem, excerpt)
        });
        Error { problems: located.collect(), unshown, is_cut_short: false }
    }

    fn excerpt(&self, span: Span) -> Excerpt {
        let text = self.text;
        let start = text.floor_char_boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = start + text[start..].lines().next().map_or(0, str::len);
        let end =
            text.floor_char_boundary(span.end.clamp(start, line_end.min(start + CONTEXT_BYTES)));
        let from = text.floor_char_boundary(start.saturating_sub(CONTEXT_BYTES)).max(line_start);
        let to = text.floor_char_boundary(end + CONTEXT_BYTES).min(line_end);
        let lead = if from > line_start { "..." } else { "" };
        let tail = if to < line_end { "..." } else { "" };
        let shown = |span: Span| words::printable(&text[span].replace('\t', "  "));
        Excerpt {
            file: self.name.to_owned(),
            line: self.first_line + text[..start].matches('\n').count(),
            column: text[line_start..start].chars().count()
                + 1
                + if line_start == 0 { self.first_column } else { 0 },
            length: text[start..end].chars().count(),
            before: format!("{lead}{}", shown(from..start)),
            marked: shown(start..end),
            after: format!("{}{tail}", shown(end..to)),
        }
    }
}

/// An excerpt is the part of a line that is shown with a problem.
#[derive(Debug, Clone)]
struct Excerpt {
    file: String,
    line: usize,
    column: usize,
    length: usize,
    before: String,
    marked: String,
    after: String,
}

/// An error holds one or more problems, ready to show.
#[derive(Debug, Clone)]
pub struct Error {
    problems: Vec<(Problem, Option<Excerpt>)>,
    unshown: usize,
    /// Whether the search for more was given up.
    is_cut_short: bool,
}

/// This is a place in a text. Lines and characters are counted from 0.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    pub characters: Range<usize>,
}

impl Error {
    pub fn and(mut self, later: Self) -> Self {
        self.problems.extend(later.problems);
        Self {
            problems: self.problems,
            unshown: self.unshown + later.unshown,
            is_cut_short: later.is_cut_short,
        }
    }

    pub fn is_full(&self) -> bool {
        self.problems.len() >= MOST_PROBLEMS
    }

    pub fn cut_short(self) -> Self {
        Self { is_cut_short: true, ..self }
    }

    /// Each problem as plain sentences.
    pub fn briefs(&self) -> impl Iterator<Item = String> {
        self.problems.iter().map(|(problem, excerpt)| {
            let line = excerpt.as_ref().map(|at| format!("{}, line {}", at.file, at.line));
            let place =
                problem.place.as_deref().or(line.as_deref()).map(|place| format!(" ({place})"));
            let hint = problem.hint.as_ref().map(|hint| format!(" {}", words::sentence(hint)));
            let message = format!("{}{}", problem.message, place.unwrap_or_default());
            words::sentence(&message) + &hint.unwrap_or_default()
        })
    }

    /// Where the problems are.
    pub fn places(&self) -> Vec<Place> {
        let place = |at: &Excerpt| Place {
            line: at.line - 1,
            characters: at.column - 1..at.column - 1 + at.length,
        };
        self.problems.iter().filter_map(|(_, excerpt)| excerpt.as_ref()).map(place).collect()
    }

    /// What another program said about the problems.
    pub fn quoted(&self) -> impl Iterator<Item = &str> {
        self.problems.iter().flat_map(|(problem, _)| &problem.quoted).map(String::as_str)
    }

    /// The first problem as plain sentences, for places without room to quote the file.
    pub fn brief(&self) -> String {
        self.briefs().next().unwrap_or_default()
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::from_iter([problem])
    }
}

/// Only the first problem is kept, with its place in words.
impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let Some((problem, excerpt)) = error.problems.into_iter().next() else {
            return Self::new("");
        };
        let place =
            excerpt.map(|at| format!(" ({}, line {})", at.file, at.line)).unwrap_or_default();
        Self { message: problem.message + &place, span: None, ..problem }
    }
}

impl FromIterator<Problem> for Error {
    fn from_iter<I: IntoIterator<Item = Problem>>(problems: I) -> Self {
        Source::new("", "")
            .blame(problems.into_iter().map(|problem| Problem { span: None, ..problem }))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reports: Vec<String> =
            self.problems.iter().map(|(problem, at)| render(problem, at.as_ref())).collect();
        out.write_str(&reports.join("\n\n"))?;
        if self.unshown > 0 {
            write!(out, "\n\n... and {} more", self.unshown)?;
        }
        if self.is_cut_short {
            out.write_str("\n\n... and the rest of the file was not read")?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}

fn render(problem: &Problem, excerpt: Option<&Excerpt>) -> String {
    let mut lines = vec![format!("error: {}", problem.message)];
    let gutter = " ".repeat(excerpt.map_or(1, |at| at.line.to_string().len()));
    if let Some(Excerpt { file, line, column, before, marked, after, .. }) = excerpt {
        let pointer = " ".repeat(before.width()) + &"^".repeat(marked.width().max(1));
        lines.extend([
            format!("{gutter}--> {file}:{line}:{column}"),
            format!("{gutter} |"),
            format!("{line} | {before}{marked}{after}"),
            format!("{gutter} | {pointer}"),
        ]);
    }
    lines.extend(problem.place.iter().map(|place| format!("{gutter}--> {place}")));
    lines.extend(problem.quoted.iter().map(|line| format!("{gutter} | {line}")));
    lines.extend(problem.hint.iter().map(|hint| format!("{gutter} = help: {hint}")));
    lines.iter().map(|line| words::printable(line)).collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_line_is_shortened_but_keeps_its_column() {
        let text = format!("first\n{}bad{}", "é".repeat(5000), "y".repeat(5000));
        let start = text.find("bad").unwrap();
        let shown =
            Source::new("f", &text).blame([Problem::new("no").at(start..start + 3)]).to_string();
        assert!(shown.contains("f:2:5001"), "{shown}");
        assert!(shown.contains("ébady") && shown.contains("^^^") && shown.len() < 500, "{shown}");
    }

    #[test]
    fn any_span_can_be_shown_without_control_codes() {
        let text = "é\r\n\n\u{1b}[31m居\t\n";
        for start in 0..text.len() + 2 {
            for end in start..text.len() + 2 {
                let problem = Problem::new("\u{1b}").hint("\u{1b}").at(start..end);
                assert!(!Source::new("f", text).blame([problem]).to_string().contains('\u{1b}'));
            }
        }
    }
}
