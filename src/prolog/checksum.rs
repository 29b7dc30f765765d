//! This module makes checksums that tell an untouched export from a file with someone's work in it.
//!
//! Each section has its own, so that a change to one rule changes no line elsewhere.

use std::path::Path;

use crate::base::{Result, disk};

/// No comment of a user's starts like this.
const MARK: &str = "%% checksum ";

/// This says what is in a file that an export is about to replace.
#[derive(Debug, Clone)]
pub struct Found {
    /// With plain line ends, since version control may have changed them.
    pub text: String,
    pub standing: ExportState,
}

/// This says whether a file is an export, and whether someone has edited it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ExportState {
    /// As it was exported, or empty, or not there. Replacing it loses nothing.
    Untouched,
    Edited,
    Foreign,
}

impl ExportState {
    /// Why the file should not be replaced unasked, to follow its name.
    pub fn objection(self) -> Option<&'static str> {
        match self {
            Self::Untouched => None,
            Self::Edited => Some("has been edited by hand since it was exported"),
            Self::Foreign => Some("was not written by Planwright"),
        }
    }
}

impl Found {
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = if path.is_file() { disk::read_bytes(path)? } else { Vec::new() };
        let text = disk::decode(path, &bytes)
            .map_or_else(|_| String::from_utf8_lossy(&bytes).into_owned(), |it| it.text)
            .replace("\r\n", "\n");
        Ok(Self { standing: standing(&text), text })
    }
}

/// Each section with its checksum, and a blank line between them.
pub fn with_checksums(sections: &[String]) -> Vec<String> {
    let with_checksum = |(index, section): (usize, &String)| {
        // The first also vouches for their number, or a whole section could go unnoticed.
        let start = if index == 0 { sections.len() as u32 } else { 0 };
        let mut checksum = crc32fast::Hasher::new_with_initial(start);
        checksum.update(section.as_bytes());
        let gap = if index + 1 < sections.len() { "\n" } else { "" };
        format!("{section}{MARK}{:08x}\n{gap}", checksum.finalize())
    };
    sections.iter().enumerate().map(with_checksum).collect()
}

fn standing(text: &str) -> ExportState {
    let (mut sections, mut section) = (Vec::new(), String::new());
    for line in text.split_inclusive('\n') {
        if line.starts_with(MARK) {
            sections.push(std::mem::take(&mut section).trim_start_matches('\n').to_owned());
        } else {
            section += line;
        }
    }
    if with_checksums(&sections).concat() == text {
        ExportState::Untouched
    } else if sections.is_empty() {
        ExportState::Foreign
    } else {
        ExportState::Edited
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_line_that_is_added_removed_or_changed_is_noticed() {
        let sections = with_checksums(&["a.\n\nb.\n", "c.\n", "d.\n"].map(str::to_owned));
        let text = sections.concat();
        assert_eq!(standing(&text), ExportState::Untouched);
        assert_eq!(standing(""), ExportState::Untouched);
        assert_eq!(standing("a.\n"), ExportState::Foreign);
        assert_eq!(standing(&text.replace(&sections[1], "")), ExportState::Edited);
        assert_eq!(standing(&format!("{text}e.")), ExportState::Edited);

        let lines: Vec<&str> = text.split_inclusive('\n').collect();
        for (at, line) in lines.iter().enumerate() {
            for new in [&[][..], &["e.\n"], &["e.\n", line]] {
                let edited = [&lines[..at], new, &lines[at + 1..]].concat().concat();
                assert_eq!(standing(&edited), ExportState::Edited, "{edited}");
            }
        }
    }
}
