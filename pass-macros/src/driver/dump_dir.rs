//! The folder of `--dump-dir`, which holds the dumps of one run and whatever the user keeps there.
//!
//! A record in the folder has a line for each file that a run wrote: a checksum, a space and the
//! name. Only a file that still has that checksum is ever removed, and none is overwritten.

use std::fs::{self, File};
use std::hash::Hasher;
use std::io::{ErrorKind, Write};
use std::path::Path;

use anyhow::{Context, bail};
use fnv::FnvHasher;

use super::{messages, output};
use crate::Source;

const RECORD: &str = ".dump-record";
const HEADING: &str =
    "# The next run into this folder removes these files, unless they have changed.";

/// Makes the folder, or removes what earlier runs left in it.
pub fn prepare(folder: &Path, input: &Source) -> anyhow::Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
    let record = folder.join(RECORD);
    let earlier = match fs::read(&record) {
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        read => read.with_context(|| format!("cannot read {}", record.display()))?,
    };
    let earlier = String::from_utf8_lossy(&earlier);
    let mut lines = earlier.lines();
    if lines.next().is_some_and(|first| first != HEADING) {
        bail!(
            "{} is not a record of dumps; move it away",
            record.display()
        );
    }
    let mut kept = vec![HEADING];
    for line in lines {
        // A name with a folder in it could lead anywhere.
        let is_plain = |name: &str| Path::new(name).file_name() == Some(name.as_ref());
        let Some((sum, name)) = line.split_once(' ').filter(|(_, name)| is_plain(name)) else {
            continue;
        };
        let path = folder.join(name);
        let Some(contents) = read_regular(&path).filter(|contents| checksum(contents) == sum)
        else {
            continue;
        };
        let is_read_only = path
            .metadata()
            .is_ok_and(|file| file.permissions().readonly());
        if !is_read_only && !is_input(&path, &contents, input) {
            remove(&path)?;
        } else if !kept.contains(&line) {
            kept.push(line);
        }
    }
    output::write(&record, (kept.join("\n") + "\n").as_bytes(), false)
}

/// Writes and records `STEM.EXTENSION`, or `STEM.new.EXTENSION` if a file that has to stay has
/// that name. The file need not be a dump.
pub fn write(folder: &Path, stem: &str, extension: &str, text: &str) -> anyhow::Result<()> {
    let candidate = |attempt| match attempt {
        0 => format!("{stem}.{extension}"),
        1 => format!("{stem}.new.{extension}"),
        _ => format!("{stem}.new{attempt}.{extension}"),
    };
    let mut attempt = 0;
    let (name, path, is_written) = loop {
        let name = candidate(attempt);
        let path = folder.join(&name);
        let is_written = read_regular(&path).is_some_and(|old| old == text.as_bytes());
        if is_written || path.symlink_metadata().is_err() {
            break (name, path, is_written);
        }
        attempt += 1;
    };
    // First, so that a run that is interrupted leaves no dump unrecorded.
    let record = folder.join(RECORD);
    let line = format!("{} {name}\n", checksum(text.as_bytes()));
    (File::options().append(true).open(&record))
        .and_then(|mut file| file.write_all(line.as_bytes()))
        .with_context(|| format!("cannot write {}", record.display()))?;
    if !is_written {
        output::write(&path, text.as_bytes(), false)?;
    }
    if attempt > 0 {
        messages::warning(format!(
            "{} is kept, since it may be yours; this run writes {name} instead",
            folder.join(candidate(0)).display()
        ));
    }
    Ok(())
}

/// What comes through a pipe can be known only by its text.
fn is_input(path: &Path, contents: &[u8], input: &Source) -> bool {
    match input.file() {
        Some(file) => output::is_same_file(file, path),
        None => input.text().as_bytes() == contents,
    }
}

/// A link is the user's, wherever it leads.
fn read_regular(path: &Path) -> Option<Vec<u8>> {
    path.symlink_metadata().ok().filter(fs::Metadata::is_file)?;
    fs::read(path).ok()
}

fn remove(path: &Path) -> anyhow::Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        result => result.with_context(|| format!("cannot remove the old dump {}", path.display())),
    }
}

/// The same on every host and in every release.
fn checksum(contents: &[u8]) -> String {
    let mut hasher = FnvHasher::default();
    hasher.write(contents);
    format!("{:016x}", hasher.finish())
}
