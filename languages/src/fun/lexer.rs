//! Splits source text into tokens.

use std::fmt;
use std::ops::Range;

use pass_macros_core::open::Variant;
use pass_macros_core::{Span, Symbol};
use unicode_normalization::UnicodeNormalization;

use crate::Strategy;

/// A keyword before `(`, and a name anywhere else.
pub const IFZ: &str = "ifz";

/// The parser tells keywords and signs apart by their text. Words such as `in` and `ifz` are
/// keywords only in some places, and so count as names here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Lowercase,
    Capitalised,
    Keyword,
    /// `12`, or as in the papers `⌜12⌝` and `⌜-12⌝`.
    Digits,
    Sign,
    /// One token, because `cns` is an ordinary name anywhere but after a colon.
    ColonCns,
    /// `#by-name`
    Directive,
    /// A sign or a value that only a variant of Fun has.
    Own,
    Comment,
    UnclosedComment,
    /// A character that starts no token.
    Stray,
    End,
}

#[rustfmt::skip]
const KEYWORDS: [&str; 15] = [
    "data", "codata", "def", "i64", "let", "if", "else", "case", "new", "label", "goto", "exit",
    "print_i64", "println_i64", "_",
];

/// Each sign of the papers, with its ASCII spelling.
#[rustfmt::skip]
const SIGNS: [(&str, &str); 11] = [
    ("⇒", "=>"), ("≔", ":="), ("→", "->"), ("λ", "\\"), ("𝜆", "\\"), ("≤", "<="), ("≥", ">="),
    ("≠", "!="), ("×", "*"), ("∗", "*"), ("−", "-"),
];

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}')
}

/// The kind of the token that `text` starts with, and the text after it.
fn split_token(text: &str) -> Option<(Kind, &str)> {
    let mut characters = text.chars();
    let (first, rest) = (characters.next()?, characters.as_str());
    let stray = (Kind::Stray, rest);
    Some(match (first, characters.next()) {
        ('/', Some('/')) => (
            Kind::Comment,
            rest.trim_start_matches(|c| c != '\r' && c != '\n'),
        ),
        ('/', Some('*')) => match characters.as_str().split_once("*/") {
            Some((_, after)) => (Kind::Comment, after),
            None => (Kind::UnclosedComment, ""),
        },
        (':', _) if let Some(after) = rest.trim_start().strip_prefix("cns") => {
            (Kind::ColonCns, after)
        }
        ('=' | '<' | '>' | ':' | '!', Some('=')) | ('=' | '-', Some('>')) => {
            (Kind::Sign, characters.as_str())
        }
        ('0'..='9', _) => (Kind::Digits, after_digits(text)?),
        ('⌜', _) => after_corners(rest).map_or(stray, |after| (Kind::Digits, after)),
        ('#', Some('a'..='z' | '-')) => (
            Kind::Directive,
            rest.trim_start_matches(|c| matches!(c, 'a'..='z' | '-')),
        ),
        ('`', _) => quoted_word(rest).unwrap_or(stray),
        _ if is_sign(first) => (Kind::Sign, rest),
        _ => match word_at(text) {
            (Kind::Stray, _) => stray,
            (_, length) if KEYWORDS.contains(&&text[..length]) => (Kind::Keyword, &text[length..]),
            (kind, length) => (kind, &text[length..]),
        },
    })
}

/// The variant's token at the start of `text`, if it wins over Fun's, which has this `length`.
fn own_token<'a>(
    variant: &Variant,
    text: &'a str,
    kind: Kind,
    length: usize,
) -> Option<(Kind, &'a str)> {
    let sign = variant.sign_at(text);
    let own = match kind {
        Kind::Comment | Kind::UnclosedComment => None,
        Kind::Stray => sign.max(variant.terminal_at(text)),
        // A sign may be a letter, as in `μx`.
        Kind::Lowercase | Kind::Capitalised if !text.starts_with(|c: char| c.is_ascii()) => sign,
        Kind::Directive if Strategy::ALL.iter().all(|each| each.0 != &text[1..length]) => sign,
        _ => sign.filter(|&own| own > length),
    };
    own.filter(|&own| own > 0)
        .map(|own| (Kind::Own, &text[own..]))
}

fn is_sign(c: char) -> bool {
    match c.is_ascii() {
        true => "(){}[],;:.+*/%\\-=<>".contains(c),
        false => SIGNS.iter().any(|sign| sign.0.starts_with(c)),
    }
}

/// What follows at least one digit.
fn after_digits(text: &str) -> Option<&str> {
    let after = text.trim_start_matches(|c: char| c.is_ascii_digit());
    (after.len() < text.len()).then_some(after)
}

/// What follows `12⌝` or `-12⌝`.
fn after_corners(text: &str) -> Option<&str> {
    after_digits(text.strip_prefix(['-', '−']).unwrap_or(text))?.strip_prefix('⌝')
}

/// A name may have primes, and a type or a constructor may not.
fn word_at(text: &str) -> (Kind, usize) {
    let kind = match text.chars().next() {
        Some(first) if first.is_uppercase() => Kind::Capitalised,
        Some(first) if first.is_alphabetic() || first == '_' => Kind::Lowercase,
        _ => return (Kind::Stray, 0),
    };
    let is_part =
        |c: char| c.is_alphanumeric() || c == '_' || kind == Kind::Lowercase && "'′’".contains(c);
    (kind, text.len() - text.trim_start_matches(is_part).len())
}

/// A dump puts a word that might be taken for a keyword between backticks.
fn quoted_word(text: &str) -> Option<(Kind, &str)> {
    let (kind, length) = word_at(text);
    let after = text[length..].strip_prefix('`')?;
    (kind != Kind::Stray).then_some((kind, after))
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    /// For a sign, in ASCII.
    pub text: &'a str,
    written: &'a str,
    pub start: usize,
    pub end: usize,
}

impl Token<'_> {
    pub fn span(self) -> Span {
        Span::new(self.start..self.end)
    }

    /// A word pasted from a PDF may have ligatures, subscripts or mathematical italics.
    pub fn symbol(self) -> Symbol {
        let text = self.text.trim_matches('`');
        if text.is_ascii() {
            return Symbol::new(text);
        }
        let plain: String = text.replace(['′', '’'], "'").nfkc().collect();
        let is_same_kind = word_at(&plain) == (self.kind, plain.len()) && !plain.starts_with('λ');
        Symbol::new(if is_same_kind { &plain } else { text })
    }
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            Kind::End => write!(f, "the end of the input"),
            Kind::Keyword if self.text != "_" => write!(f, "the keyword `{}`", self.text),
            Kind::ColonCns => write!(f, "`: cns`"),
            Kind::UnclosedComment => write!(f, "a comment that `*/` never closes"),
            Kind::Stray if matches!(self.text, "\"" | "'") => {
                write!(f, "the character `{}`", self.text)
            }
            Kind::Stray => write!(f, "the character `{}`", self.text.escape_debug()),
            _ => write!(f, "`{:.40}`", self.written),
        }
    }
}

/// All of a text but its comments, and then one [`Kind::End`] directly after the last token.
pub struct Tokens<'a> {
    pub source: &'a str,
    list: Vec<(Kind, Range<u32>)>,
    /// Each with the index of the token after it.
    pub comments: Vec<(usize, Range<usize>)>,
}

impl<'a> Tokens<'a> {
    /// The text must be under 4 GiB.
    pub fn of(source: &'a str, variant: Option<&Variant>) -> Tokens<'a> {
        let (mut list, mut comments) = (Vec::new(), Vec::new());
        let mut rest = source.trim_start_matches(is_blank);
        while let Some((kind, after)) = split_token(rest) {
            let own = variant.and_then(|own| own_token(own, rest, kind, rest.len() - after.len()));
            let (kind, after) = own.unwrap_or((kind, after));
            let bytes = source.len() - rest.len()..source.len() - after.len();
            rest = after.trim_start_matches(is_blank);
            match kind {
                Kind::Comment => comments.push((list.len(), bytes)),
                kind => list.push((kind, bytes.start as u32..bytes.end as u32)),
            }
        }
        let end = list.last().map_or(0, |last| last.1.end);
        list.push((Kind::End, end..end));
        Tokens {
            source,
            list,
            comments,
        }
    }

    pub fn count(&self) -> usize {
        self.list.len()
    }

    /// Past the end, it is the [`Kind::End`].
    pub fn get(&self, index: usize) -> Token<'a> {
        let (kind, ref bytes) = self.list[index.min(self.list.len() - 1)];
        let (start, end) = (bytes.start as usize, bytes.end as usize);
        let written = &self.source[start..end];
        let mut text = written;
        if kind == Kind::Sign && !text.is_ascii() {
            text = SIGNS
                .iter()
                .find(|sign| sign.0 == text)
                .map_or(text, |sign| sign.1);
        }
        Token {
            kind,
            text,
            written,
            start,
            end,
        }
    }
}
