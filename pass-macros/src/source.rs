//! The input file.

use std::cell::RefCell;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use anyhow::{Context, bail};

use crate::Span;

/// An input file's text, with the path that messages show for it.
#[derive(Clone, Debug)]
pub struct Source {
    path: Arc<str>,
    text: Arc<str>,
    line_starts: Arc<OnceLock<Vec<usize>>>,
}

thread_local! {
    static CURRENT: RefCell<Option<Source>> = const { RefCell::new(None) };
}

impl Source {
    /// A source that is not read from a file.
    pub fn new(path: &str, text: &str) -> Source {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        Source {
            path: path.into(),
            text: text.replace("\r\n", "\n").replace('\r', "\n").into(),
            line_starts: Arc::default(),
        }
    }

    /// Reads a file: UTF-8, or UTF-16 with a byte-order mark, with any line ends.
    pub fn read(path: &Path) -> anyhow::Result<Source> {
        let shown = path.display().to_string();
        let bytes = std::fs::read(path).with_context(|| format!("cannot read {shown}"))?;
        Ok(Source::new(&shown, &decode(&shown, bytes)?))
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
    /// A [`Driver`](crate::Driver) sets it while passes run.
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

fn decode(path: &str, bytes: Vec<u8>) -> anyhow::Result<String> {
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return decode_utf8(path, bytes),
    };
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    match String::from_utf16(&units) {
        Ok(text) if odd_byte.is_empty() => Ok(text),
        _ => bail!("{path} starts like UTF-16 but is not; save it as UTF-8"),
    }
}

fn decode_utf8(path: &str, bytes: Vec<u8>) -> anyhow::Result<String> {
    if bytes.contains(&0) {
        bail!(
            "{path} holds NUL bytes: it is not text, or is UTF-16 without a byte-order mark; save it as UTF-8"
        );
    }
    String::from_utf8(bytes).or_else(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let before = String::from_utf8_lossy(valid);
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        bail!("{path}:{line}:{column}: this byte is not UTF-8; save the file as UTF-8")
    })
}
