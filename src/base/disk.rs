//! This module reads text as people save it, and writes files whole or not at all.

use std::borrow::Cow;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Cursor, Read, Write};
use std::path::{Path, PathBuf};

use super::replace::replace;
use super::system::is_in_use;
pub use super::system::{folder_of, reason, resolved};
use super::{Error, Problem, Result, Source, text, words};

/// Of a file that is read whole.
const MOST_BYTES: u64 = 16_000_000;
const BUFFER_BYTES: usize = 1 << 16;

/// Opens a text to be read bit by bit. UTF-16 comes as UTF-8, and lines that end in `\r` alone end in `\n`.
pub fn open(path: &Path) -> Result<Box<dyn BufRead + Send>> {
    let open = || -> io::Result<Box<dyn BufRead + Send>> {
        let (mut text, mut start) = (text::narrowed(File::open(path)?)?, Vec::new());
        text.by_ref().take(BUFFER_BYTES as u64).read_to_end(&mut start)?;
        let has_old_ends = start.contains(&b'\r') && !start.windows(2).any(|pair| pair[1] == b'\n');
        let text = LineEnds { text: Cursor::new(start).chain(text), has_old_ends };
        Ok(Box::new(BufReader::with_capacity(BUFFER_BYTES, text)))
    };
    open().map_err(|cause| cannot_read(path, &cause))
}

/// This reader turns the lone carriage returns of old Macs into line feeds.
struct LineEnds<R> {
    text: R,
    has_old_ends: bool,
}

impl<R: Read> Read for LineEnds<R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let read = self.text.read(into)?;
        if self.has_old_ends {
            into[..read].iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        }
        Ok(read)
    }
}

/// For Prolog, and the editor's own files, which may be larger than the rules that they come from.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    read_at_most(path, 16 * MOST_BYTES).map_err(|cause| cannot_read(path, &cause))
}

/// For the files that people write.
pub fn read_source(path: &Path) -> io::Result<Vec<u8>> {
    read_at_most(path, MOST_BYTES)
}

pub fn read_at_most(path: &Path, most: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if File::open(path)?.take(most + 1).read_to_end(&mut bytes)? as u64 > most {
        return Err(too_large(most));
    }
    Ok(bytes)
}

fn too_large(most: u64) -> io::Error {
    io::Error::other(format!(
        "it has more than {} MB, which is the limit",
        words::thousands((most / 1_000_000) as usize)
    ))
}

/// Returns the size of a file, and refuses one that is past a limit before any of it is read.
pub fn size_within(path: &Path, most: u64) -> Result<usize> {
    let size = path
        .metadata()
        .and_then(|file| if file.len() > most { Err(too_large(most)) } else { Ok(file.len()) });
    size.map(|size| size as usize).map_err(|cause| cannot_read(path, &cause))
}

/// Lists the files that some paths stand for, each once and with whether it was named itself. A folder
/// stands for the files with these endings at any depth, but for hidden ones and those behind a link to a folder.
pub fn files_of(paths: &[PathBuf], endings: &[&str]) -> Result<Vec<(PathBuf, bool)>> {
    let mut files = Vec::new();
    for path in paths {
        let (mut found, mut folders) =
            (Vec::new(), Vec::from_iter(path.is_dir().then(|| path.clone())));
        while let Some(folder) = folders.pop() {
            let entries = fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
            for entry in entries.map_err(|cause| cannot_read(&folder, &cause))? {
                match entry.path() {
                    _ if matches!(entry.file_name().as_encoded_bytes(), [b'.' | b'~', ..]) => {}
                    path if entry.file_type().is_ok_and(|kind| kind.is_dir()) => folders.push(path),
                    path if path.is_file() && endings.contains(&&*ending(&path)) => {
                        found.push((path, false))
                    }
                    _ => {}
                }
            }
        }
        if !path.is_dir() {
            found.push((path.clone(), true));
        } else if found.is_empty() {
            let endings = words::list(endings.iter().map(|ending| format!("`.{ending}`")), "or");
            return Err(Problem::new(format!(
                "the folder {} has no file that ends in {endings}",
                path.display()
            ))
            .into());
        }
        found.sort();
        files.extend(found);
    }
    let mut seen = rustc_hash::FxHashSet::default();
    files.retain(|(path, _)| seen.insert(fs::canonicalize(path).unwrap_or_else(|_| path.clone())));
    Ok(files)
}

/// Returns whether JSON has one of some keys near its start.
pub fn has_key(path: &Path, keys: &[&str]) -> bool {
    let mut start = Vec::new();
    let _ = open(path).map(|file| file.take(BUFFER_BYTES as u64).read_to_end(&mut start));
    let start = String::from_utf8_lossy(&start).to_lowercase();
    keys.iter().any(|key| start.contains(&format!("\"{key}\"")))
}

/// This is the decoded text of a file, with a remark if its encoding was guessed.
pub struct Text {
    pub text: String,
    /// What was assumed in reading it.
    pub remark: Option<String>,
}

pub fn read_text(path: &Path) -> Result<Text> {
    decode(path, &read_source(path).map_err(|cause| cannot_read(path, &cause))?)
}

/// The text in the bytes of the file at `path`.
pub fn decode(path: &Path, bytes: &[u8]) -> Result<Text> {
    let (name, mut narrow) = (path.display().to_string(), Vec::with_capacity(bytes.len()));
    let read = text::narrowed(bytes).and_then(|mut text| text.read_to_end(&mut narrow));
    read.map_err(|cause| cannot_read(path, &cause))?;
    let text = text::decoded(&narrow).map_err(|problem| {
        Source::new(&name, &String::from_utf8_lossy(&narrow)).blame([problem])
    })?;
    let remark = matches!(text, Cow::Owned(_)).then(|| format!("{name} {}.", text::WESTERN));
    Ok(Text { text: text.into_owned(), remark })
}

pub fn cannot_read(path: &Path, cause: &io::Error) -> Error {
    let mut problem = problem_of(cause);
    problem.message = format!("cannot read {}: {}", path.display(), problem.message);
    problem.into()
}

fn problem_of(cause: &io::Error) -> Problem {
    let problem = Problem::new(reason(cause));
    if is_in_use(cause) { problem.hint("close it there, and try again") } else { problem }
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(path, |out| out.write_all(bytes))
}

/// Replaces the file with what `content` writes. On any failure the old file stays as it was.
pub fn write_with(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    replace(path, content).map_err(|cause| cannot_write(path.display(), &cause))
}

/// A cause that is an [`Error`] keeps its hint.
pub fn cannot_write(name: impl Display, cause: &io::Error) -> Error {
    let own = cause.get_ref().and_then(|inner| inner.downcast_ref::<Error>()).cloned();
    let mut problem = own.map_or_else(|| problem_of(cause), Problem::from);
    problem.message = format!("cannot write {name}: {}", problem.message);
    problem.into()
}

/// Whether both paths lead to one existing file.
pub fn same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path| {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).map(|file| (file.dev(), file.ino()))
    };
    #[cfg(windows)]
    let identity = same_file::Handle::from_path::<&Path>;
    matches!((identity(a), identity(b)), (Ok(a), Ok(b)) if a == b)
}

/// The first bytes of a file, by which its kind is told. There are none if it cannot be read.
pub fn start_of(path: &Path) -> Vec<u8> {
    let mut start = Vec::new();
    // Reading a pipe would use up its bytes.
    if path.is_file() {
        let _ = File::open(path)
            .and_then(|opened| opened.take(BUFFER_BYTES as u64).read_to_end(&mut start));
    }
    start
}

/// The file's ending in small letters, without the dot.
pub fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_encodings_are_read_and_others_refused() {
        let path = Path::new("f");
        let encoded: [&[u8]; 6] = [
            b"\xef\xbb\xbfa K\xc3\xbc",
            b"\xff\xfea\0 \0K\0\xfc\0",
            b"\xfe\xff\0a\0 \0K\0\xfc",
            b"a\0 \0K\0\xfc\0",
            b"\0a\0 \0K\0\xfc",
            b"a K\xfc",
        ];
        for bytes in encoded {
            let Text { text, remark } = decode(path, bytes).unwrap();
            assert_eq!((&*text, remark.is_some()), ("a Kü", bytes.len() == 4));
        }
        let refusal = decode(path, b"\n \xea\xf3\xf5\xed\xff").err().unwrap();
        assert!(refusal.to_string().contains("f:2:2"));
    }
}
