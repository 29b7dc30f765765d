//! Reading text as people save it, and writing files whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs_io::DecodeReaderBytesBuilder;

use super::{Error, Problem, Result, Source};

/// Opens a file as UTF-8 bytes. A byte-order mark is obeyed, so UTF-16 is read too.
pub fn open(path: &Path) -> Result<impl BufRead + use<>> {
    let file = File::open(path).map_err(|cause| cannot_read(path, &cause))?;
    Ok(BufReader::new(decoded(file)))
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).map_err(|cause| cannot_read(path, &cause))
}

pub fn read_text(path: &Path) -> Result<String> {
    decode(path, &read_bytes(path)?)
}

/// The text in the bytes of the file at `path`.
pub fn decode(path: &Path, bytes: &[u8]) -> Result<String> {
    let mut text = Vec::with_capacity(bytes.len());
    decoded(bytes).read_to_end(&mut text).map_err(|cause| cannot_read(path, &cause))?;
    Ok(utf8(&text, &path.display().to_string(), 1)?.to_owned())
}

fn decoded<R: Read>(bytes: R) -> impl Read + use<R> {
    DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(bytes)
}

/// The bytes as text, or an error that shows where they stop being text.
pub fn utf8<'a>(bytes: &'a [u8], name: &str, first_line: usize) -> Result<&'a str> {
    str::from_utf8(bytes).map_err(|cause| {
        let problem = Problem::new("this is not UTF-8 text")
            .hint("save the file again with the encoding UTF-8")
            .at(cause.valid_up_to()..cause.valid_up_to() + '\u{fffd}'.len_utf8());
        Source { name, text: &String::from_utf8_lossy(bytes), first_line }.blame([problem])
    })
}

pub fn cannot_read(path: &Path, cause: &io::Error) -> Error {
    Problem::new(format!("cannot read {}: {}", path.display(), reason(cause))).into()
}

/// The system's reason without its error number.
pub fn reason(cause: &io::Error) -> String {
    let text = cause.to_string();
    text.split(" (os error").next().unwrap_or_default().to_lowercase()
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
    fn byte_order_marks_are_obeyed_and_other_encodings_refused() {
        let path = Path::new("f");
        assert_eq!(decode(path, b"\xef\xbb\xbfK\xc3\xbc").unwrap(), "Kü");
        assert_eq!(decode(path, b"\xff\xfeK\0\xfc\0").unwrap(), "Kü");
        assert_eq!(decode(path, b"\xfe\xff\0K\0\xfc").unwrap(), "Kü");
        assert!(decode(path, b"\nK\xfcche").unwrap_err().to_string().contains("f:2:2"));
    }
}
