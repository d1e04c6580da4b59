//! Text in quotes, and its escapes.

use std::ops::Range;

/// Why a text in quotes cannot be read.
pub enum Flaw {
    NoEnd,
    /// At these bytes, counted from after the opening quote.
    Escape(Range<usize>),
}

/// Puts `text` between two `quote`s, as [`unquote`] reads it.
/// Unless it `is_short`, a tab or a quote is written by its code.
pub fn quote(text: &str, quote: char, is_short: bool) -> String {
    let mut quoted = String::from(quote);
    for c in text.chars() {
        match c {
            '\n' | '\\' => quoted.extend(c.escape_default()),
            '\r' | '\t' if is_short => quoted.extend(c.escape_default()),
            c if c == quote && is_short => quoted.extend(['\\', c]),
            c if c == quote || c.is_control() => quoted.extend(c.escape_unicode()),
            c => quoted.push(c),
        }
    }
    quoted.push(quote);
    quoted
}

/// Reads from after an opening `quote`. Gives the text, and what follows the closing one.
pub fn unquote(inside: &str, quote: char) -> Result<(String, &str), Flaw> {
    let (mut chars, mut text) = (inside.chars(), String::new());
    loop {
        text.push(match chars.next().ok_or(Flaw::NoEnd)? {
            c if c == quote => return Ok((text, chars.as_str())),
            '\\' => {
                let start = inside.len() - chars.as_str().len() - 1;
                let letter = chars.next().ok_or(Flaw::NoEnd)?;
                let flaw = Flaw::Escape(start..start + 1 + letter.len_utf8());
                let (c, rest) = escape(letter, chars.as_str(), quote).ok_or(flaw)?;
                chars = rest.chars();
                c
            }
            c => c,
        });
    }
}

/// Where the closing `quote` stands, whether or not the escapes before it are valid.
pub fn closing_quote(inside: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    inside.find(|c| {
        let is_end = c == quote && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        is_end
    })
}

fn escape(letter: char, rest: &str, quote: char) -> Option<(char, &str)> {
    let by_code = |digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    Some(match letter {
        'n' => ('\n', rest),
        'r' => ('\r', rest),
        't' => ('\t', rest),
        '0' => ('\0', rest),
        'x' => {
            let (digits, rest) = rest.split_at_checked(2)?;
            let is_fit = |c: &char| c.is_ascii() && !digits.starts_with('+');
            (by_code(digits).filter(is_fit)?, rest)
        }
        'u' => {
            let (digits, rest) = rest.strip_prefix('{')?.split_once('}')?;
            (by_code(digits)?, rest)
        }
        c if matches!(c, '\\' | '"' | '\'') || c == quote => (c, rest),
        _ => return None,
    })
}
