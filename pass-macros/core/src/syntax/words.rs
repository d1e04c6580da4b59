//! What a spec states under `words { … }`: the signs in its names, its comments and its capitals.

use crate::syntax::lexicon::{is_blank, is_word_part};

#[derive(Debug)]
pub struct Words {
    /// The signs that can stand anywhere in a name.
    pub name_start: &'static str,
    /// Those that can stand after its first character.
    pub name_part: &'static str,
    /// The longest opening comes first, so that `#|` is not taken for `#`.
    pub comments: &'static [Comment],
    /// The kinds that start with a capital. If there are any, the others do not.
    pub capitals: &'static [Kind],
    /// As a spec would state it.
    pub spec: &'static str,
}

#[derive(Debug)]
pub struct Comment {
    pub open: &'static str,
    /// `None` if it ends with its line.
    pub close: Option<&'static str>,
    pub nests: bool,
}

/// The types of field that are written as a word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Name,
    Label,
    Symbol,
}

impl Words {
    pub(crate) fn is_sign(&self, c: char) -> bool {
        !c.is_alphanumeric() && (self.name_part.contains(c) || self.name_start.contains(c))
    }

    pub(crate) fn is_word(&self, text: &str) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        text.starts_with(|c: char| c.is_alphabetic() || c == '_' || self.name_start.contains(c))
            && text.chars().all(|c| is_word_part(c) || self.is_sign(c))
            && !text
                .strip_prefix('-')
                .is_some_and(|n| n.starts_with(is_digit))
            && self.comment_at(text).is_none()
    }

    /// Whether a sign joins `token` and `rest` into one word, as in `not-done` and `set!x`.
    pub(crate) fn joins(&self, token: &str, rest: &str) -> bool {
        let is_sign = |c| self.is_sign(c);
        let touches = match token.chars().next_back() {
            Some(last) if is_sign(last) => rest.starts_with(|c| is_word_part(c) || is_sign(c)),
            Some(last) => last.is_ascii() && is_word_part(last) && rest.starts_with(is_sign),
            None => false,
        };
        touches && (token.contains(char::is_alphabetic) || self.is_word(token))
    }

    pub(crate) fn has_right_case(&self, word: &str, kind: Kind) -> bool {
        self.capitals.is_empty()
            || word.starts_with(char::is_uppercase) == self.capitals.contains(&kind)
    }

    pub(crate) fn comment_at(&self, text: &str) -> Option<&'static Comment> {
        let mut comments = self.comments.iter();
        comments.find(|comment| text.starts_with(comment.open))
    }

    /// Whether the two characters, side by side, may be a part of a comment's opening.
    pub(crate) fn may_open_comment(&self, first: char, second: char) -> bool {
        self.comments.iter().any(|Comment { open, .. }| {
            let mut pairs = open.chars().zip(open.chars().skip(1));
            pairs.any(|pair| pair == (first, second))
        })
    }

    /// What follows the white space and comments at the start of `text`.
    /// A comment that does not end is left, for the error to point at.
    pub(crate) fn skip<'a>(&self, mut text: &'a str) -> &'a str {
        loop {
            text = text.trim_start_matches(is_blank);
            match self.comment_at(text).and_then(|comment| comment.skip(text)) {
                Some(rest) => text = rest,
                None => return text,
            }
        }
    }
}

impl Comment {
    fn skip<'a>(&self, text: &'a str) -> Option<&'a str> {
        let mut rest = &text[self.open.len()..];
        let Some(close) = self.close else {
            return Some(&rest[rest.find('\n').unwrap_or(rest.len())..]);
        };
        let mut depth = 1_usize;
        while depth > 0 {
            if let Some(after) = rest.strip_prefix(close) {
                (rest, depth) = (after, depth - 1);
            } else if let Some(after) = rest.strip_prefix(self.open).filter(|_| self.nests) {
                (rest, depth) = (after, depth + 1);
            } else {
                rest = &rest[rest.chars().next()?.len_utf8()..];
            }
        }
        Some(rest)
    }
}

/// The length of a dump's first line, which starts with `//` whatever the language's comments are.
pub fn heading_length(text: &str) -> usize {
    let start = text.len() - text.trim_start_matches(is_blank).len();
    let line = text[start..].lines().next().unwrap_or_default();
    let words = line.split(is_blank).filter(|word| !word.is_empty());
    match words.take(3).eq(["//", "dump", "format"]) {
        true => start + line.len(),
        false => 0,
    }
}
