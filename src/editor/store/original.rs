//! This module remembers a file as it was when last read or written.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::base::{Result, Source, disk};

/// The original is what the work is compared with, to tell whether either side has changed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Original {
    /// A new file and the example have none until they are saved.
    pub path: Option<PathBuf>,
    pub text: Arc<str>,
    /// What the disk holds, if the file is there.
    pub bytes: Option<Arc<[u8]>>,
    /// What was assumed in reading it.
    pub remark: Option<String>,
    name: String,
}

/// This says whether the file was written, or had been changed by another program.
#[derive(Debug, Clone)]
pub enum Saved {
    As(Original),
    /// Nothing was written, because another program has changed the file.
    Overtaken,
}

impl Original {
    pub fn unsaved(name: &str, text: &str) -> Self {
        Self { path: None, text: text.into(), bytes: None, remark: None, name: name.to_owned() }
    }

    pub fn at(path: &Path, bytes: Option<Arc<[u8]>>) -> Result<Self> {
        let disk::Text { text, remark } = disk::decode(path, bytes.as_deref().unwrap_or_default())?;
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        Ok(Self { path: Some(path), text: text.into(), bytes, remark, name })
    }

    pub fn read(path: &Path) -> Result<Self> {
        let bytes = disk::read_source(path).map_err(|cause| disk::cannot_read(path, &cause))?;
        Self::at(path, Some(bytes.into()))
    }

    /// A file that is not there reads as an empty one.
    pub fn read_or_start(path: &Path) -> Result<Self> {
        Self::at(path, Self::look(path)?)
    }

    /// What the disk holds now.
    pub fn look(path: &Path) -> Result<Option<Arc<[u8]>>> {
        match disk::read_source(path) {
            Ok(bytes) => Ok(Some(bytes.into())),
            Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(None),
            Err(cause) => Err(disk::cannot_read(path, &cause)),
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// Any version of its text.
    pub fn source<'a>(&'a self, text: &'a str) -> Source<'a> {
        Source { path: self.path.as_deref(), ..Source::new(&self.name, text) }
    }

    /// Printed text, with the line ends that this file has.
    pub fn with_line_ends(&self, text: String) -> String {
        let is_windows = self.text.split_once('\n').is_some_and(|(first, _)| first.ends_with('\r'));
        if is_windows { text.replace('\n', "\r\n") } else { text }
    }

    /// Saves over this file, unless that would lose what another program wrote.
    pub fn save(&self, path: &Path, text: &str) -> Result<Saved> {
        match Self::look(path)? {
            None => self.save_as(path, text).map(Saved::As),
            found if found != self.bytes => Ok(Saved::Overtaken),
            Some(_) if *text == *self.text => Ok(Saved::As(self.clone())),
            Some(_) => self.save_as(path, text).map(Saved::As),
        }
    }

    /// Saves over whatever is at `path`. Unchanged text keeps its encoding.
    pub fn save_as(&self, path: &Path, text: &str) -> Result<Self> {
        let unchanged = self.bytes.clone().filter(|_| *text == *self.text);
        let bytes = unchanged.unwrap_or_else(|| text.as_bytes().into());
        disk::write(path, &bytes)?;
        Ok(Self { text: text.into(), ..Self::at(path, Some(bytes))? })
    }
}
