//! The temporary folder, and what to say when it cannot be used.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use anyhow::{Context, anyhow};
use tempfile::TempDir;

use super::dump;

/// The variable that says where it is.
pub const VARIABLE: &str = if cfg!(windows) { "TMP" } else { "TMPDIR" };

/// Names the folder and the way out.
pub fn fault(cause: impl Display) -> anyhow::Error {
    anyhow!(
        "cannot use the temporary folder {}: {cause}; set {VARIABLE} to another folder",
        env::temp_dir().display()
    )
}

/// The cause of a [`fault`] that another process reported, whose temporary folder was `folder`.
pub fn cause_in<'a>(errors: &'a str, folder: &Path) -> Option<&'a str> {
    let (_, rest) = errors.split_once(&format!("temporary folder {}: ", folder.display()))?;
    Some(rest.split_once("; set ")?.0)
}

/// A new folder within it.
pub fn folder() -> anyhow::Result<TempDir> {
    tempfile::tempdir().map_err(|error| match error.kind() {
        std::io::ErrorKind::NotFound => fault("it does not exist"),
        kind => fault(kind),
    })
}

pub fn write(path: &Path, contents: &[u8]) -> anyhow::Result<()> {
    fs::write(path, contents).map_err(fault)
}

#[cfg(unix)]
pub fn write_executable(path: &Path, contents: &[u8]) -> anyhow::Result<()> {
    write(path, contents)?;
    fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o700)).map_err(fault)
}

#[cfg(not(unix))]
pub use write as write_executable;

/// Fails if the system would refuse to start a file from [`write_executable`].
pub fn allows_running(path: &Path) -> anyhow::Result<()> {
    match is_refused(path) {
        true => Err(fault("programs may not run there, as on a noexec mount")),
        false => Ok(()),
    }
}

#[cfg(unix)]
fn is_refused(path: &Path) -> bool {
    rustix::fs::access(path, rustix::fs::Access::EXEC_OK) == Err(rustix::io::Errno::ACCESS)
}

#[cfg(not(unix))]
fn is_refused(_: &Path) -> bool {
    false
}

/// Keeps `text` for the user under a new name: in the dump folder, or else in the temporary one.
pub fn save(
    dump_dir: Option<&Path>,
    prefix: &str,
    extension: &str,
    text: &str,
) -> anyhow::Result<PathBuf> {
    let save_in = |folder: &Path| dump::new_file(folder, prefix, extension, text);
    match dump_dir {
        Some(folder) => {
            save_in(folder).with_context(|| format!("cannot write in {}", folder.display()))
        }
        // The system's own message would name a file that was never made.
        None => save_in(&env::temp_dir()).map_err(|error| match error.downcast::<io::Error>() {
            Ok(error) => fault(error.kind()),
            Err(error) => fault(error),
        }),
    }
}
