//! Splits source text into tokens.

use std::fmt;
use std::ops::Range;

use logos::{Lexer, Logos};
use pass_macros_core::{Span, Symbol};
use unicode_normalization::UnicodeNormalization;

/// A keyword before `(`, and a name anywhere else.
pub const IFZ: &str = "ifz";

/// The parser tells keywords and signs apart by their text. Words such as `in` and `ifz` are
/// keywords only in some places, and so count as names here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[logos(skip(r"[\s\u{200b}-\u{200d}\u{2060}\u{feff}]+", priority = 5))]
pub enum Kind {
    #[regex(r"[A-Za-z_]|[^\x00-\x7f]", word, priority = 0)]
    #[token("`", quoted_word)]
    #[token("/*", block_comment)]
    Lowercase,
    Capitalised,
    Keyword,
    #[regex("[0-9]+|⌜[-−]?[0-9]+⌝")]
    Digits,
    #[regex(r"[(){}\[\],;:.+*/%\\-]|[=<>:]=|[=<>]|!=|=>|->|[⇒≔→λ𝜆≤≥≠×∗−]")]
    Sign,
    /// One token, because `cns` is an ordinary name anywhere but after a colon.
    #[regex(r":\s*cns")]
    ColonCns,
    #[regex("#[a-z-]+")]
    Directive,
    #[regex(r"//[^\r\n]*", allow_greedy = true)]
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

fn word(lexer: &mut Lexer<'_, Kind>) -> Kind {
    let (kind, length) = word_at(&lexer.source()[lexer.span().start..]);
    lexer.bump(length.saturating_sub(lexer.slice().len()));
    if KEYWORDS.contains(&lexer.slice()) {
        Kind::Keyword
    } else {
        kind
    }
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
fn quoted_word(lexer: &mut Lexer<'_, Kind>) -> Kind {
    let (kind, length) = word_at(lexer.remainder());
    if kind == Kind::Stray || !lexer.remainder()[length..].starts_with('`') {
        return Kind::Stray;
    }
    lexer.bump(length + 1);
    kind
}

fn block_comment(lexer: &mut Lexer<'_, Kind>) -> Kind {
    let end = lexer.remainder().find("*/");
    lexer.bump(end.map_or(lexer.remainder().len(), |end| end + 2));
    end.map_or(Kind::UnclosedComment, |_| Kind::Comment)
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
    pub fn of(source: &'a str) -> Tokens<'a> {
        let (mut list, mut comments) = (Vec::new(), Vec::new());
        for (kind, bytes) in Kind::lexer(source).spanned() {
            match kind.unwrap_or(Kind::Stray) {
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
        let mut text = &self.source[start..end];
        if kind == Kind::Sign && !text.is_ascii() {
            text = SIGNS
                .iter()
                .find(|sign| sign.0 == text)
                .map_or(text, |sign| sign.1);
        }
        Token {
            kind,
            text,
            written: &self.source[start..end],
            start,
            end,
        }
    }
}
