//! Splits source text into tokens.

use std::fmt;

use logos::Logos;
use pass_macros::Span;

/// The parser tells keywords and signs apart by their text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[logos(skip r"\s+")]
#[logos(skip(r"//[^\r\n]*", allow_greedy = true))]
pub enum Kind {
    #[regex("[a-z][A-Za-z0-9_]*")]
    Lowercase,
    #[regex("[A-Z][A-Za-z0-9_]*")]
    Capitalised,
    #[regex("[0-9]+")]
    Digits,
    #[regex("data|codata|def|i64|let|if|else|case|new|label|goto|exit|print_i64|println_i64")]
    Keyword,
    #[regex(r"[(){}\[\],;:.+*/%-]|[=<>]=?|!=|=>")]
    Sign,
    /// One token, because `cns` is an ordinary name anywhere but after a colon.
    #[regex(r":\s*cns")]
    ColonCns,
    /// A character that starts no token.
    Stray,
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
}

impl Token<'_> {
    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    pub fn span(self) -> Span {
        Span::new(self.start..self.end())
    }
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            Kind::End => write!(f, "the end of the input"),
            Kind::Keyword => write!(f, "the keyword `{}`", self.text),
            Kind::ColonCns => write!(f, "`: cns`"),
            Kind::Stray => write!(f, "the character `{}`", self.text.escape_debug()),
            _ => write!(f, "`{}`", self.text),
        }
    }
}

/// The tokens of `text`, and then one [`Kind::End`] directly after the last.
pub fn tokens(text: &str) -> Vec<Token<'_>> {
    let mut tokens: Vec<Token<'_>> = Kind::lexer(text)
        .spanned()
        .map(|(kind, bytes)| Token {
            kind: kind.unwrap_or(Kind::Stray),
            start: bytes.start,
            text: &text[bytes],
        })
        .collect();
    tokens.push(Token {
        kind: Kind::End,
        text: "",
        start: tokens.last().map_or(0, |last| last.end()),
    });
    tokens
}
