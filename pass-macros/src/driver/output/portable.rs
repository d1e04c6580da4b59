//! What `unix.rs` offers, for a system where the standard library shows no owners or links.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

use tempfile::NamedTempFile;

use super::Destination;

pub fn is_same_file(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}

pub(super) fn open_destination(_: &Path) -> Option<Destination> {
    None
}

pub fn duplicate(_: i32) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

pub fn temporary_in(folder: &Path, _: u32) -> io::Result<NamedTempFile> {
    NamedTempFile::new_in(folder)
}

pub fn is_executable(_: &Metadata) -> bool {
    true
}

pub fn give_owner(_: &File, _: &Metadata) -> io::Result<()> {
    Ok(())
}

pub fn can_stand_for(_: &File, _: &File) -> io::Result<bool> {
    Ok(true)
}
