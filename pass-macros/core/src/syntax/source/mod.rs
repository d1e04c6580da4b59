//! The input file.

mod encoding;

use std::cell::RefCell;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use anyhow::{Context, bail};

use crate::syntax::streams;
use crate::{Diagnostic, Span};
use encoding::Encoding;

/// The most bytes of any input file.
const LARGEST: u64 = 256 << 20;

/// An input file's text, with the path that messages show for it.
#[derive(Clone, Debug)]
pub struct Source {
    path: Arc<str>,
    file: Option<Arc<Path>>,
    text: Arc<str>,
    encoding: Arc<Encoding>,
    line_starts: Arc<OnceLock<Vec<usize>>>,
}

/// An error in a file that could not be read whole.
#[derive(Debug)]
pub struct Undecodable(pub Diagnostic, pub Source);

impl std::fmt::Display for Undecodable {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0.render(&self.1))
    }
}

impl std::error::Error for Undecodable {}

thread_local! {
    static CURRENT: RefCell<Option<Source>> = const { RefCell::new(None) };
}

impl Source {
    /// A source that is not read from a file.
    pub fn new(path: &str, text: &str) -> Source {
        Source {
            path: path.into(),
            file: None,
            text: encoding::normalised(text).into(),
            encoding: Arc::default(),
            line_starts: Arc::default(),
        }
    }

    /// Reads a file, or standard input for `-`: UTF-8 or UTF-16, with any line ends.
    /// Bytes in another encoding may stand in `//` and `/* */` comments.
    pub fn read(path: &Path) -> anyhow::Result<Source> {
        let is_standard_input = path == Path::new("-");
        let shown = if is_standard_input {
            "<stdin>".to_string()
        } else {
            path.display().to_string()
        };
        let mut bytes = Vec::new();
        let mut take = |input: &mut dyn Read| input.take(LARGEST + 1).read_to_end(&mut bytes);
        let count = match is_standard_input {
            true => take(&mut streams::stdin()),
            false => File::open(path).and_then(|mut file| take(&mut file)),
        };
        if count.with_context(|| format!("cannot read {shown}"))? as u64 > LARGEST {
            bail!(
                "{shown} is too large: the limit for any input is {} MiB",
                LARGEST >> 20
            );
        }
        let (text, encoding) = encoding::decode(&bytes)
            .map_err(|cause| anyhow::anyhow!("{shown} {cause}; save it as UTF-8"))?;
        let source = Source {
            file: (!is_standard_input && path.is_file()).then(|| path.into()),
            encoding: Arc::new(encoding),
            ..Source::new(&shown, &text)
        };
        match source.encoding.check_foreign_bytes(source.text()) {
            Ok(()) => Ok(source),
            Err(error) => Err(Undecodable(error, source).into()),
        }
    }

    /// The bytes of a new version of the file, saved as the old one was.
    #[doc(hidden)]
    pub fn encode(&self, text: &str) -> Vec<u8> {
        self.encoding.encode(text)
    }

    /// The regular file that it was read from.
    #[doc(hidden)]
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The path that messages show.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The text that spans index, with `\n` for every line end.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The number, from 1, and the text of the line in which `span` starts.
    pub fn line_of(&self, span: Span) -> Option<(usize, &str)> {
        let start = span
            .bytes()
            .filter(|bytes| bytes.end <= self.text.len())?
            .start;
        let starts = self.line_starts.get_or_init(|| {
            let ends = self.text.match_indices('\n');
            [0].into_iter()
                .chain(ends.map(|(end, _)| end + 1))
                .collect()
        });
        let number = starts.partition_point(|&line| line <= start);
        let end = starts.get(number).map_or(self.text.len(), |next| next - 1);
        Some((number, &self.text[starts[number - 1]..end]))
    }

    /// The file that spans point into, for a pass that writes line information.
    /// A `Driver` sets it while passes run.
    pub fn current() -> Option<Source> {
        CURRENT.with_borrow(Clone::clone)
    }

    /// Runs `body` with this as the current source.
    pub fn enter<R>(&self, body: impl FnOnce() -> R) -> R {
        struct Restore(Option<Source>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
            }
        }
        let _restore = Restore(CURRENT.replace(Some(self.clone())));
        body()
    }
}
