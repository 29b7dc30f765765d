//! Reading text as people save it, and writing files whole or not at all.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Cursor, Read, Write};
use std::path::{Path, PathBuf};

use super::{Error, Problem, Result, Source, text};

/// Of a file that is read whole.
const MOST_BYTES: u64 = 16_000_000;
const BUFFER_BYTES: usize = 1 << 16;

/// Opens a text to be read bit by bit. UTF-16 comes as UTF-8, and lines that end in `\r` alone end in `\n`.
pub fn open(path: &Path) -> Result<Box<dyn BufRead>> {
    let open = || -> io::Result<Box<dyn BufRead>> {
        let (mut text, mut start) = (text::narrowed(File::open(path)?)?, Vec::new());
        text.by_ref().take(BUFFER_BYTES as u64).read_to_end(&mut start)?;
        let has_old_ends = start.contains(&b'\r') && !start.windows(2).any(|it| it[1] == b'\n');
        let text = LineEnds { text: Cursor::new(start).chain(text), has_old_ends };
        Ok(Box::new(BufReader::with_capacity(BUFFER_BYTES, text)))
    };
    open().map_err(|cause| cannot_read(path, &cause))
}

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

fn read_at_most(path: &Path, most: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if File::open(path)?.take(most + 1).read_to_end(&mut bytes)? as u64 > most {
        let cause = format!("it has more than {} MB, which is the limit", most / 1_000_000);
        return Err(io::Error::other(cause));
    }
    Ok(bytes)
}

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
    Problem::new(format!("cannot read {}: {}", path.display(), reason(cause))).into()
}

/// The system's reason without its error number.
pub fn reason(cause: &io::Error) -> String {
    let text = cause.to_string();
    text.split_once(" (os error").map_or(text.clone(), |(reason, _)| reason.to_lowercase())
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(path, |out| out.write_all(bytes))
}

/// Replaces the file with what `content` writes. On any failure the old file stays as it was.
pub fn write_with(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    replace(path, content).map_err(|cause| {
        Problem::new(format!("cannot write {}: {}", path.display(), reason(&cause))).into()
    })
}

fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // Renaming onto a link would replace the link, and onto a device, the device.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&target).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }

    // `File::create_new` gives a new file the usual permissions, not a temporary file's.
    let draft = tempfile::Builder::new()
        .prefix(".planwright-")
        .make_in(folder_of(&target), |path| File::create_new(path))?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    let mut out = BufWriter::new(draft.as_file());
    content(&mut out)?;
    out.into_inner()?.sync_all()?;
    draft.persist(&target)?;
    Ok(())
}

pub fn folder_of(path: &Path) -> PathBuf {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
        .to_owned()
}

/// Whether both paths lead to one existing file.
pub fn same_file(a: &Path, b: &Path) -> bool {
    matches!((fs::canonicalize(a), fs::canonicalize(b)), (Ok(a), Ok(b)) if a == b)
}

/// The file's ending in small letters, without the dot.
pub fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.rules");
        write(&path, b"old").unwrap();
        let failure = write_with(&path, |out| {
            out.write_all(&[b'x'; 100_000])?;
            Err(io::Error::other("disk full"))
        });
        assert!(failure.unwrap_err().to_string().contains("a.rules: disk full"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn links_and_permissions_survive_a_write() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (real, link) = (folder.path().join("real"), folder.path().join("link"));
        fs::write(&real, "old").unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&real, &link).unwrap();
        write(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&real).unwrap(), b"new");
        assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
    }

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
