//! Nobody edits, adds or removes a frozen file by accident.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use sha2::{Digest, Sha256};

use crate::support::RELEASE;

#[test]
fn the_frozen_files_are_unchanged() -> Result<()> {
    let stated = fs::read_to_string(format!("{RELEASE}.sha256"))?;
    let stated: BTreeSet<String> = stated.lines().map(String::from).collect();
    let mut found = BTreeSet::new();
    add_checksums(Path::new(RELEASE), "b476cfb", &mut found)?;
    let different = stated.symmetric_difference(&found);
    let files: BTreeSet<_> = different
        .filter_map(|line| line.split("  ").nth(1))
        .collect();
    ensure!(
        stated == found,
        "{files:#?} differ from the release's. Restore them: users cannot edit their copies either"
    );
    Ok(())
}

/// Adds a line for each file, as `sha256sum` writes it.
fn add_checksums(path: &Path, name: &str, lines: &mut BTreeSet<String>) -> Result<()> {
    if path.is_file() {
        lines.insert(format!("{:x}  {name}", Sha256::digest(fs::read(path)?)));
        return Ok(());
    }
    for entry in fs::read_dir(path)? {
        let entry = entry?;
        let name = format!("{name}/{}", entry.file_name().display());
        add_checksums(&entry.path(), &name, lines)?;
    }
    Ok(())
}
