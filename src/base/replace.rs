//! This module gives a file new content, whole or not at all, and keeps what else the system knows
//! of it.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::system::folder_of;
use super::temporary::{self, Temporary};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

pub fn replace(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    // Renaming onto a link would replace the link, and onto a device, the device.
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    let target = behind_links(path)?;
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let folder = folder_of(&target);
    let (draft, file) = Temporary::file_in(&folder)?;
    if let Some(old) = &old {
        // The content is never open to more readers than it was.
        file.set_permissions(old.permissions())?;
    }
    let mut out = BufWriter::new(&file);
    content(&mut out)?;
    out.into_inner()?;
    // A rename would leave the old content under the file's other names, or give it a new owner.
    let in_place = old
        .filter(|old| !inherit(&file, &target, old))
        .and_then(|_| File::options().write(true).open(&target).ok());
    file.sync_all()?;
    // Windows replaces a file only with one that is closed.
    drop(file);
    match in_place {
        Some(mut target) => temporary::uninterrupted(|| copy_over(draft.path(), &mut target)),
        None => {
            rename(draft.path(), &target)?;
            // The new name outlives a power cut once the folder is synced. Not every system can.
            let _ = File::open(folder).and_then(|folder| folder.sync_all());
            Ok(())
        }
    }
}

/// The file at the end of any symbolic links, which need not exist.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path = folder_of(&path).join(next);
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// Gives the draft the owner, group and attributes of the old file. Returns whether it can then
/// stand in for that.
#[cfg(unix)]
fn inherit(draft: &File, path: &Path, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    use xattr::FileExt;

    let keeps_owner = fchown(draft, Some(old.uid()), Some(old.gid())).is_ok();
    if !keeps_owner {
        let _ = fchown(draft, None, Some(old.gid()));
    }
    // Access lists are attributes too, and the draft may have got one from its folder.
    for name in draft.list_xattr().into_iter().flatten() {
        let _ = draft.remove_xattr(name);
    }
    for name in xattr::list(path).into_iter().flatten() {
        if let Ok(Some(value)) = xattr::get(path, &name) {
            let _ = draft.set_xattr(name, &value);
        }
    }
    // A change of owner clears some of them.
    let _ = draft.set_permissions(old.permissions());
    keeps_owner && old.nlink() == 1
}

/// On Windows, [`rename`] does that.
#[cfg(not(unix))]
fn inherit(_: &File, _: &Path, _: &Metadata) -> bool {
    true
}

#[cfg(not(windows))]
fn rename(draft: &Path, target: &Path) -> io::Result<()> {
    fs::rename(draft, target)
}

/// Virus scanners and indexers hold a file for a moment after each change, so this tries for a second.
#[cfg(windows)]
fn rename(draft: &Path, target: &Path) -> io::Result<()> {
    use std::os::windows::fs::OpenOptionsExt;
    use std::time::Duration;

    use windows_sys::Win32::Storage::FileSystem::DELETE;

    use super::system::is_in_use;

    let mut pauses = (0..10).map(|doubled| Duration::from_millis(1 << doubled));
    loop {
        // Between the steps of a replacement the file is missing, so a signal has to wait.
        let renamed = temporary::uninterrupted(|| {
            replace_file(draft, target).or_else(|_| fs::rename(draft, target))
        });
        let Err(cause) = renamed else { return Ok(()) };
        // A rename only says that access is denied. Opening the file tells why.
        let refusal = File::options().access_mode(DELETE).open(target).err();
        let cause = refusal.filter(is_in_use).unwrap_or(cause);
        let may_pass = is_in_use(&cause) || cause.kind() == io::ErrorKind::PermissionDenied;
        std::thread::sleep(pauses.next().filter(|_| may_pass).ok_or(cause)?);
    }
}

/// Unlike a rename, this keeps the access list, attributes and streams of the old file.
#[cfg(windows)]
#[expect(unsafe_code, reason = "the standard library has no such call")]
fn replace_file(draft: &Path, target: &Path) -> io::Result<()> {
    use std::os::windows::ffi::OsStrExt;
    use std::ptr::null;

    use windows_sys::Win32::Storage::FileSystem::{REPLACEFILE_IGNORE_MERGE_ERRORS, ReplaceFileW};

    let wide = |path: &Path| {
        path.canonicalize().map(|path| Vec::from_iter(path.as_os_str().encode_wide().chain([0])))
    };
    let (draft, target, flags) = (wide(draft)?, wide(target)?, REPLACEFILE_IGNORE_MERGE_ERRORS);
    // SAFETY: both names end in 0 and outlive the call, and the other pointers may be null.
    let is_done =
        unsafe { ReplaceFileW(target.as_ptr(), draft.as_ptr(), null(), flags, null(), null()) };
    if is_done == 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}

/// The part past the old end goes first, so that a full disk is met before anything is lost.
fn copy_over(draft: &Path, target: &mut File) -> io::Result<()> {
    let mut draft = File::open(draft)?;
    let (old, new) = (target.metadata()?.len(), draft.metadata()?.len());
    let mut copy = |target: &mut File, from: u64, bytes: u64| {
        draft.seek(SeekFrom::Start(from))?;
        target.seek(SeekFrom::Start(from))?;
        io::copy(&mut (&mut draft).take(bytes), target)
    };
    if let Err(cause) = copy(target, old, new.saturating_sub(old)) {
        return target.set_len(old).and(Err(cause));
    }
    copy(target, 0, old.min(new))?;
    target.set_len(new)?;
    target.sync_all()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::disk::{write, write_with};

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

    #[cfg(unix)]
    #[test]
    fn every_name_of_a_file_gets_the_new_content() {
        let folder = tempfile::tempdir().unwrap();
        let [first, second, link] = ["a", "b", "c"].map(|name| folder.path().join(name));
        std::os::unix::fs::symlink("a", &link).unwrap();
        write(&link, b"made through a link").unwrap();
        fs::hard_link(&first, &second).unwrap();
        for content in ["short", "a good deal longer than before", ""] {
            write(&link, content.as_bytes()).unwrap();
            assert_eq!(fs::read_to_string(&second).unwrap(), content);
        }
        assert!(link.is_symlink() && fs::read_dir(folder.path()).unwrap().count() == 3);
    }

    #[cfg(unix)]
    #[test]
    fn the_owner_and_attributes_survive_a_write() {
        use std::os::unix::fs::{MetadataExt, chown};
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a");
        fs::write(&path, "old").unwrap();
        // Only some users may give a file away, and only some file systems have attributes.
        let _ = (chown(&path, Some(1234), Some(2345)), xattr::set(&path, "user.tag", b"red"));
        let known = || {
            let file = fs::metadata(&path).unwrap();
            (file.uid(), file.gid(), file.mode(), xattr::get(&path, "user.tag").ok())
        };
        let before = known();
        write(&path, b"new").unwrap();
        assert_eq!((known(), &*fs::read(&path).unwrap()), (before, &b"new"[..]));
    }
}
