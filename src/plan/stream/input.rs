//! This module buffers the text of a file, and takes back what was fetched too early.

use std::io::{ErrorKind, Read};
use std::path::Path;

use crate::base::{Result, Span, disk};

/// The input is the text of a file that has not been read yet.
pub struct Input<'a> {
    path: &'a Path,
    /// This is gone once the buffer has its last byte.
    file: Option<Box<dyn Read + Send>>,
    buffer: Vec<u8>,
    /// This is the part of the buffer that holds the text.
    unread: Span,
}

impl<'a> Input<'a> {
    pub fn open(path: &'a Path) -> Result<Self> {
        Ok(Self { path, file: Some(disk::open(path)?), buffer: Vec::new(), unread: 0..0 })
    }

    /// Returns at least so many of the next bytes, or all that are left, and whether the file ends with them.
    pub fn peek(&mut self, wanted: usize) -> Result<(&[u8], bool)> {
        if self.unread.len() < wanted && self.file.is_some() {
            let (mut buffer, kept) = (vec![0; wanted], self.unread.len());
            buffer[..kept].copy_from_slice(&self.buffer[self.unread.clone()]);
            self.unread = 0..kept + self.fetch(&mut buffer[kept..])?;
            self.buffer = buffer;
        }
        Ok((&self.buffer[self.unread.clone()], self.file.is_none()))
    }

    pub fn pass(&mut self, bytes: usize) {
        self.unread.start += bytes;
    }

    /// Moves the next bytes into a buffer, and returns how many there were.
    pub fn take(&mut self, into: &mut [u8]) -> Result<usize> {
        let (first, rest) = into.split_at_mut(self.unread.len().min(into.len()));
        first.copy_from_slice(&self.buffer[self.unread.clone()][..first.len()]);
        self.pass(first.len());
        Ok(first.len() + self.fetch(rest)?)
    }

    /// These bytes will be the next.
    pub fn put_back(&mut self, bytes: &[u8]) {
        if let Some(start) = self.unread.start.checked_sub(bytes.len()) {
            self.buffer[start..self.unread.start].copy_from_slice(bytes);
            self.unread.start = start;
        } else {
            self.buffer = [bytes, &self.buffer[self.unread.clone()]].concat();
            self.unread = 0..self.buffer.len();
        }
    }

    fn fetch(&mut self, into: &mut [u8]) -> Result<usize> {
        let mut filled = 0;
        while let Some(file) = self.file.as_mut().filter(|_| filled < into.len()) {
            match file.read(&mut into[filled..]) {
                Ok(0) => self.file = None,
                Ok(read) => filled += read,
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                Err(cause) => return Err(disk::cannot_read(self.path, &cause)),
            }
        }
        Ok(filled)
    }
}
