//! Dumps as files: the line that heads one, and where in the pipeline it resumes.

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::lexicon::is_blank;
use crate::program::{LanguageInfo, Program};
use crate::{Diagnostic, Result, Span};

const FORMAT_VERSION: u32 = 1;
const PREFIX: &str = "// dump format ";

/// `// dump format 1: Core after translate-to-core`
#[derive(Default)]
pub struct Heading<'a> {
    pub language: Option<&'a str>,
    pub after: Option<&'a str>,
}

impl<'a> Heading<'a> {
    /// A file without a heading is in the current format.
    pub fn of(text: &'a str) -> Result<Heading<'a>> {
        let start = text.len() - text.trim_start_matches(is_blank).len();
        let line = text[start..].lines().next().unwrap_or_default();
        let mut words = line.split(is_blank).filter(|word| !word.is_empty());
        let has_prefix = PREFIX
            .split_whitespace()
            .all(|word| words.next() == Some(word));
        let version = words.next().and_then(|word| word.strip_suffix(':'));
        let Some(version) = version.filter(|_| has_prefix) else {
            return Ok(Heading::default());
        };
        if version.parse() != Ok(FORMAT_VERSION) {
            let message = format!(
                "this dump has format {version}, but this release reads only format {FORMAT_VERSION}"
            );
            let error = Diagnostic::new(message).at(Span::new(start..start + line.len()));
            return Err(error.help("open it with the release that wrote it, or a later one"));
        }
        Ok(Heading {
            language: words.next(),
            after: words.nth(1),
        })
    }
}

pub fn text(program: &Program, after: Option<&str>) -> String {
    let LanguageInfo { name, grammar, .. } = program.language();
    let body = program.to_string();
    let body = body.trim_end();
    match grammar() {
        // Plain text, such as assembly, has its own idea of a comment.
        None => format!("{body}\n"),
        Some(_) => {
            let after = after.map_or(String::new(), |pass| format!(" after {pass}"));
            format!("{PREFIX}{FORMAT_VERSION}: {name}{after}\n{body}\n")
        }
    }
}

/// The `NN` of a dump called `NN-pass.LANG`, and otherwise 0.
pub fn number(path: &str) -> usize {
    let name = Path::new(path)
        .file_name()
        .unwrap_or_default()
        .to_string_lossy();
    let number = name
        .split_once('-')
        .and_then(|(digits, _)| digits.parse::<u8>().ok());
    number.unwrap_or(0).into()
}

/// Saves `text` under a name that no file in `folder` has.
pub fn new_file(
    folder: &Path,
    prefix: &str,
    extension: &str,
    text: &str,
) -> anyhow::Result<PathBuf> {
    let suffix = format!(".{extension}");
    let mut file = tempfile::Builder::new()
        .prefix(prefix)
        .suffix(&suffix)
        .tempfile_in(folder)?;
    file.write_all(text.as_bytes())?;
    Ok(file.keep()?.1)
}
