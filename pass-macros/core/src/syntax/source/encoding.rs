//! Text as people's editors save it.

use std::char::REPLACEMENT_CHARACTER;

use crate::{Diagnostic, Result, Span};

const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Units {
    #[default]
    Utf8,
    Utf16Little,
    Utf16Big,
}

/// All that it takes to save a text as it was.
#[derive(Debug, Default)]
pub struct Encoding {
    units: Units,
    has_mark: bool,
    /// The first one, unless it is `\n`.
    line_end: Option<&'static str>,
    /// The bytes that each U+FFFD of a UTF-8 file stands for, if any are not UTF-8.
    replaced: Vec<Box<[u8]>>,
}

/// The error continues "the file …".
pub fn decode(bytes: &[u8]) -> Result<(String, Encoding), &'static str> {
    let units = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err("is UTF-32"),
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => Units::Utf16Little,
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => Units::Utf16Big,
        _ => Units::Utf8,
    };
    let mut replaced = Vec::new();
    let text = match units {
        Units::Utf8 => lossy(bytes, &mut replaced)?,
        Units::Utf16Little => from_utf16(bytes, u16::from_le_bytes)?,
        Units::Utf16Big => from_utf16(bytes, u16::from_be_bytes)?,
    };
    if text.contains('\0') {
        return Err("holds NUL bytes, so it is not text in a known encoding");
    }
    let first_end = text.find(['\r', '\n']).map_or("", |end| &text[end..]);
    let encoding = Encoding {
        units,
        has_mark: text.starts_with(BYTE_ORDER_MARK),
        line_end: ["\r\n", "\r"]
            .into_iter()
            .find(|end| first_end.starts_with(end)),
        replaced,
    };
    Ok((text, encoding))
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, &'static str> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok()
        .filter(|_| odd_byte.is_empty())
        .ok_or("starts like UTF-16 but is not")
}

fn lossy(bytes: &[u8], replaced: &mut Vec<Box<[u8]>>) -> Result<String, &'static str> {
    const MOST_REPLACED: usize = 1 << 22;
    if let Ok(text) = str::from_utf8(bytes) {
        return Ok(text.to_string());
    }
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        replaced.extend(
            chunk
                .valid()
                .matches(REPLACEMENT_CHARACTER)
                .map(|same| same.as_bytes().into()),
        );
        if !chunk.invalid().is_empty() {
            text.push(REPLACEMENT_CHARACTER);
            replaced.push(chunk.invalid().into());
        }
        if replaced.len() > MOST_REPLACED {
            return Err("is not text in a known encoding");
        }
    }
    Ok(text)
}

/// With `\n` for every line end, and without a byte-order mark or DOS's end-of-file character.
pub fn normalised(text: &str) -> String {
    let text = text
        .trim_start_matches(BYTE_ORDER_MARK)
        .trim_end_matches('\x1a');
    text.replace("\r\n", "\n")
        .replace(['\r', '\u{2028}', '\u{2029}'], "\n")
}

impl Encoding {
    /// What a byte means in an unknown code page can only be guessed, so it must be in a comment.
    pub fn check_foreign_bytes(&self, text: &str) -> Result<()> {
        let mut rest = if self.replaced.is_empty() { "" } else { text };
        while let Some(start) = rest.find(['/', '"', REPLACEMENT_CHARACTER]) {
            rest = &rest[start..];
            let until = |close: &str, skip: usize| {
                rest[skip..]
                    .find(close)
                    .map_or(rest.len(), |end| skip + end + close.len())
            };
            let (length, may_be_foreign) = match rest.as_bytes() {
                [b'/', b'/', ..] => (until("\n", 2), true),
                [b'/', b'*', ..] => (until("*/", 2), true),
                [b'/', ..] => (1, true),
                [b'"', ..] => (until("\"", 1), false),
                _ => (rest.len(), false),
            };
            if let Some(offset) = rest[..length]
                .find(REPLACEMENT_CHARACTER)
                .filter(|_| !may_be_foreign)
            {
                let start = text.len() - rest.len() + offset;
                return Err(Diagnostic::new("this byte is not UTF-8")
                    .at(Span::new(start..start + REPLACEMENT_CHARACTER.len_utf8()))
                    .note("another encoding, such as Windows-1252, may be used only in comments")
                    .help("save the file as UTF-8"));
            }
            rest = &rest[length..];
        }
        Ok(())
    }

    /// The text must have kept its U+FFFDs, in order.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let mut text = text.replace('\n', self.line_end.unwrap_or("\n"));
        if self.has_mark {
            text.insert(0, BYTE_ORDER_MARK);
        }
        match self.units {
            Units::Utf16Little => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Units::Utf16Big => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Units::Utf8 => {
                let mut parts = text.splitn(self.replaced.len() + 1, REPLACEMENT_CHARACTER);
                let mut bytes = Vec::from(parts.next().unwrap_or_default());
                for (original, part) in self.replaced.iter().zip(parts) {
                    bytes.extend([original, part.as_bytes()].concat());
                }
                bytes
            }
        }
    }
}
