//! Gives a regular file new contents, and keeps its owner, permissions, attributes and hard links.
//!
//! The contents go to a temporary file first. If that can stand for the old file, it is renamed,
//! which is atomic. Otherwise the old file is overwritten while that copy exists.

use std::fs::File;
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::{folder_of, host};

pub fn replace(path: &Path, contents: &[u8], is_executable: bool) -> io::Result<()> {
    let temporary_in = |folder: &Path, mode| -> io::Result<NamedTempFile> {
        let mut file = host::temporary_in(folder, mode)?;
        file.write_all(contents)?;
        Ok(file)
    };
    let existing = match path.metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            let mode = if is_executable { 0o777 } else { 0o666 };
            return rename(temporary_in(folder_of(path), mode)?, path);
        }
        existing => existing?,
    };
    // The system would let root write it.
    if existing.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // An executable gets the permissions of a new one, as it does from a linker.
    let mode = if is_executable { 0o777 } else { 0o600 };
    // A rename asks only for the right to change the folder, and this for the right to the file.
    let old = match File::options().write(true).open(path) {
        Err(error) if error.kind() == ErrorKind::ExecutableFileBusy => {
            let new = temporary_in(folder_of(path), mode)?;
            let _ = host::give_owner(new.as_file(), &existing);
            return rename(new, path);
        }
        old => old?,
    };
    let is_closed = |kind| {
        matches!(
            kind,
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem
        )
    };
    let (mut new, is_beside) = match temporary_in(folder_of(path), mode) {
        Err(error) if is_closed(error.kind()) => {
            (temporary_in(&std::env::temp_dir(), mode)?, false)
        }
        new => (new?, true),
    };
    new.as_file().sync_all()?;
    let is_alike = is_beside
        && host::give_owner(new.as_file(), &existing).is_ok()
        && (is_executable
            || new
                .as_file()
                .set_permissions(existing.permissions())
                .is_ok())
        && host::can_stand_for(new.as_file(), &old)?;
    if is_alike {
        // This fails for a file that is mounted by itself, as in a container.
        match new.persist(path) {
            Ok(_) => return Ok(()),
            Err(failure) => new = failure.file,
        }
    }
    if is_executable && !host::is_executable(&existing) {
        old.set_permissions(new.as_file().metadata()?.permissions())?;
    }
    overwrite(&old, contents, new)
}

fn rename(new: NamedTempFile, path: &Path) -> io::Result<()> {
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

fn overwrite(mut file: &File, contents: &[u8], copy: NamedTempFile) -> io::Result<()> {
    let length = file.seek(SeekFrom::End(0))?;
    let (head, tail) = contents.split_at(length.min(contents.len() as u64) as usize);
    // The file grows first, so that a full disk is met before any old byte has changed.
    if let Err(error) = file.write_all(tail) {
        file.set_len(length)?;
        return Err(error);
    }
    let mut finish = || {
        file.rewind()?;
        file.write_all(head)?;
        file.set_len(contents.len() as u64)?;
        file.sync_all()
    };
    finish().or_else(|error| {
        let copy = copy.keep()?.1;
        let message = format!("{error}; its new contents are in {}", copy.display());
        Err(io::Error::other(message))
    })
}
