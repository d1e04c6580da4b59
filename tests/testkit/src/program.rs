//! Source files, found and read.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::Header;

/// A source file with its parsed header.
#[derive(Clone, Debug)]
pub struct Program {
    /// The file's name without its extension.
    pub name: String,
    pub path: PathBuf,
    pub source: String,
    pub header: Header,
}

impl Program {
    pub fn read(path: impl Into<PathBuf>) -> Result<Self> {
        let path = path.into();
        let context = || format!("cannot read {}", path.display());
        let name = path.file_stem().with_context(context)?;
        let source = fs::read_to_string(&path).with_context(context)?;
        Ok(Self {
            name: name.to_string_lossy().into_owned(),
            header: source.parse().with_context(context)?,
            source,
            path,
        })
    }

    /// The `.sc` and `.fun` files directly in `folder`, by name.
    pub fn all_in(folder: impl AsRef<Path>) -> Result<Vec<Self>> {
        let folder = folder.as_ref();
        let entries =
            fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?;
        let mut programs = Vec::new();
        for entry in entries {
            let path = entry?.path();
            if path.extension().is_some_and(|e| e == "sc" || e == "fun") {
                programs.push(Self::read(path)?);
            }
        }
        programs.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(programs)
    }
}
