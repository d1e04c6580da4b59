//! Writes a result to the place that a path stands for: a file, a device or an open descriptor.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "portable.rs")]
mod host;
mod replace;

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow};

use super::failure::Failure;
use crate::streams::{self, Waiting};
pub use host::is_same_file;

/// More than any system follows.
const MOST_LINKS: usize = 64;

enum Destination {
    StandardOutput,
    /// One that this process was started with, as in `/dev/fd/3`.
    Descriptor(i32),
    /// A device, a pipe, or what another process has open.
    Stream,
    /// A regular file, or none yet. The path is not a link.
    File(PathBuf),
}

impl Destination {
    fn of(path: &Path) -> io::Result<Destination> {
        if path == Path::new("-") {
            return Ok(Destination::StandardOutput);
        }
        // The system follows the links first, so that those which it refuses stay refused.
        let is_special = match path.metadata() {
            Ok(existing) if existing.is_dir() => return Err(io::Error::other("it is a folder")),
            Ok(existing) => !existing.is_file(),
            Err(error) if error.kind() == ErrorKind::NotFound => false,
            Err(error) => return Err(error),
        };
        let mut path = path.to_path_buf();
        for _ in 0..MOST_LINKS {
            if let Some(open) = host::open_destination(&path) {
                return Ok(open);
            }
            match path.read_link() {
                Ok(target) => path = folder_of(&path).join(target),
                Err(_) if is_special => return Ok(Destination::Stream),
                Err(_) => return Ok(Destination::File(path)),
            }
        }
        Err(io::Error::other("it leads through too many links"))
    }
}

/// Whether a second write would follow the first, and not replace it.
pub fn is_stream(path: &Path) -> bool {
    Destination::of(path).is_ok_and(|place| !matches!(place, Destination::File(_)))
}

/// Replaces a file whole, and adds to a stream. `-` is standard output.
pub fn write(path: &Path, contents: &[u8], is_executable: bool) -> anyhow::Result<()> {
    let write = || match Destination::of(path)? {
        Destination::StandardOutput if is_executable && io::stdout().is_terminal() => Err(
            io::Error::other("standard output is a terminal, which cannot show an executable"),
        ),
        Destination::StandardOutput => send(streams::stdout(), contents),
        Destination::Descriptor(number) => send(Waiting(host::duplicate(number)?), contents),
        Destination::Stream => send(File::options().append(true).open(path)?, contents),
        Destination::File(file) => replace::replace(&file, contents, is_executable),
    };
    write()
        .map_err(|error| match error.kind() {
            ErrorKind::NotFound => anyhow!("its folder does not exist"),
            // The message would name a temporary file.
            kind if kind != ErrorKind::Other && error.get_ref().is_some() => anyhow!("{kind}"),
            _ => error.into(),
        })
        .with_context(|| format!("cannot write {}", path.display()))
}

/// A reader that stops early, as `head` does, is no error.
pub fn send(mut stream: impl Write, contents: &[u8]) -> io::Result<()> {
    match stream.write_all(contents).and_then(|()| stream.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

pub fn refuse_to_overwrite(input: &Path, output: &Path) -> Result<(), Failure> {
    let input = match input == Path::new("-") {
        true => Path::new("/dev/stdin"),
        false => input,
    };
    if output != Path::new("-") && is_same_file(input, output) {
        let message = format!("-o {} would overwrite the input", output.display());
        return Err(Failure::Usage(message));
    }
    Ok(())
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| *folder != Path::new(""))
        .unwrap_or(Path::new("."))
}
