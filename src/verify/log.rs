//! This module collects what Prolog and its program print.

use std::fs::File;
use std::io::Read;

use super::run::Files;
use super::system::Dialect;

/// The driver prints this line when the program has loaded.
const LOADED: &str = "pw_verify_loaded";
const KEPT_BYTES: u64 = 1 << 20;
const MOST_LINES: usize = 12;
const LONGEST_LINE: usize = 300;

/// The log is the file that takes what Prolog prints. It only adds detail to other news, so trouble
/// with the file itself goes unreported.
pub struct Log<'a> {
    files: &'a Files,
    dialect: Dialect,
}

impl<'a> Log<'a> {
    pub fn new(files: &'a Files, dialect: Dialect) -> Self {
        Self { files, dialect }
    }

    /// Keeps a program that prints without end from filling the disk.
    pub fn trim(&self) {
        if self.files.log.metadata().is_ok_and(|file| file.len() > 2 * KEPT_BYTES) {
            let _ = File::options()
                .write(true)
                .open(&self.files.log)
                .and_then(|it| it.set_len(KEPT_BYTES));
        }
    }

    pub fn is_error(&self, line: &str) -> bool {
        match self.dialect {
            Dialect::Swi => line.starts_with("ERROR"),
            Dialect::Gnu => line.contains("error:") || line.contains("caused exception"),
        }
    }

    /// From the first error on, if there is one.
    pub fn while_loading(&self) -> Vec<String> {
        let lines: Vec<String> = self.lines().into_iter().take_while(|it| it != LOADED).collect();
        let first = lines.iter().position(|line| self.is_error(line)).unwrap_or(0);
        lines.into_iter().skip(first).take(MOST_LINES).collect()
    }

    /// The last lines.
    pub fn after_loading(&self) -> Vec<String> {
        let lines = self.lines();
        let last = lines.iter().rev().take_while(|it| *it != LOADED).take(MOST_LINES).count();
        lines[lines.len() - last..].to_vec()
    }

    fn lines(&self) -> Vec<String> {
        let mut bytes = Vec::new();
        let _ =
            File::open(&self.files.log).and_then(|it| it.take(KEPT_BYTES).read_to_end(&mut bytes));
        let is_routine = |line: &str| {
            line.trim().is_empty()
                || self.dialect == Dialect::Gnu
                    && (line.starts_with("compiling ") || line.contains(" compiled, "))
        };
        let text = String::from_utf8_lossy(&bytes).replace('\t', "  ");
        let [copy, subject] =
            [&self.files.copy, &self.files.subject].map(|it| it.to_string_lossy());
        let text = text.replace(&*copy, &subject);
        let lines = text.lines().filter(|line| !is_routine(line));
        lines.map(|line| line.chars().take(LONGEST_LINE).collect()).collect()
    }
}
