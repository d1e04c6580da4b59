//! Owners, links and descriptors.

use std::fs::{File, Metadata, Permissions};
use std::io;
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::{Destination, folder_of};

/// Whether both lead to one regular file.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    let identity = |path: &Path| {
        let file = path.metadata().ok().filter(Metadata::is_file)?;
        Some((file.dev(), file.ino()))
    };
    identity(one).is_some_and(|one| Some(one) == identity(other))
}

/// If `path` is itself an entry in a process's folder of descriptors, what it stands for.
pub(super) fn open_destination(path: &Path) -> Option<Destination> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = folder_of(path).canonicalize().ok()?;
    let ours = match number {
        1 => Destination::StandardOutput,
        _ => Destination::Descriptor(number),
    };
    if folder == Path::new("/dev/fd") {
        return Some(ours);
    }
    if !(folder.starts_with("/proc") && folder.ends_with("fd")) {
        return None;
    }
    Some(match Path::new("/proc/self").canonicalize() {
        Ok(own) if folder.starts_with(&own) => ours,
        _ => Destination::Stream,
    })
}

/// Opening its path is the last resort. On Linux that fails for a socket, and does not move the
/// position in a file that the shell goes on writing.
pub fn duplicate(descriptor: i32) -> io::Result<File> {
    let path = PathBuf::from(format!("/dev/fd/{descriptor}"));
    // The entry's mode shows how the descriptor was opened.
    if !(path.symlink_metadata()).is_ok_and(|entry| entry.mode() & 0o200 != 0) {
        let message = format!("descriptor {descriptor} is not open for writing");
        return Err(io::Error::other(message));
    }
    let copy = match descriptor {
        2 => io::stderr().as_fd().try_clone_to_owned(),
        _ => copy_by_number(descriptor),
    };
    (copy.map(File::from)).or_else(|_| File::options().append(true).open(path))
}

/// An old kernel or a container may refuse this.
#[cfg(target_os = "linux")]
fn copy_by_number(descriptor: i32) -> io::Result<OwnedFd> {
    use rustix::process::{PidfdFlags, PidfdGetfdFlags, getpid, pidfd_getfd, pidfd_open};

    let process = pidfd_open(getpid(), PidfdFlags::empty())?;
    Ok(pidfd_getfd(process, descriptor, PidfdGetfdFlags::empty())?)
}

#[cfg(not(target_os = "linux"))]
fn copy_by_number(_: i32) -> io::Result<OwnedFd> {
    Err(io::ErrorKind::Unsupported.into())
}

pub fn temporary_in(folder: &Path, mode: u32) -> io::Result<NamedTempFile> {
    tempfile::Builder::new()
        .permissions(Permissions::from_mode(mode))
        .tempfile_in(folder)
}

pub fn is_executable(file: &Metadata) -> bool {
    file.mode() & 0o111 != 0
}

/// Gives `new` the owner and the group of `old`.
pub fn give_owner(new: &File, old: &Metadata) -> io::Result<()> {
    let now = new.metadata()?;
    if (now.uid(), now.gid()) == (old.uid(), old.gid()) {
        return Ok(());
    }
    fchown(new, Some(old.uid()), Some(old.gid()))
}

/// Whether renaming `new` over `old` would lose no hard link and no extended attribute.
pub fn can_stand_for(new: &File, old: &File) -> io::Result<bool> {
    Ok(old.metadata()?.nlink() <= 1 && attributes(new) == attributes(old))
}

/// Each name with its value. An access control list is one of them.
#[cfg(target_os = "linux")]
fn attributes(file: &File) -> Vec<(Vec<u8>, Vec<u8>)> {
    use rustix::fs::{fgetxattr, flistxattr};

    let read = |fill: &dyn Fn(&mut [u8]) -> rustix::io::Result<usize>| {
        // The most that Linux gives, for the list and for a value.
        let mut bytes = vec![0; 1 << 16];
        let length = fill(&mut bytes).unwrap_or(0);
        bytes.truncate(length);
        bytes
    };
    let mut attributes: Vec<_> = read(&|names| flistxattr(file, names))
        .split(|&byte| byte == 0)
        .filter(|name| !name.is_empty())
        .map(|name| (name.to_vec(), read(&|value| fgetxattr(file, name, value))))
        .collect();
    attributes.sort();
    attributes
}

#[cfg(not(target_os = "linux"))]
fn attributes(_: &File) -> Vec<(Vec<u8>, Vec<u8>)> {
    Vec::new()
}
