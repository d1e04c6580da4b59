//! Reads the words and signs of a dump.

use std::borrow::Cow;
use std::str::FromStr;

use crate::Symbol;
use crate::syntax::lexicon::{GREEK, Lexicon, SIGNS, is_blank, is_operator, is_word, is_word_part};
use crate::syntax::quoting::unquote;

/// A position in a dump, from which a [`Terminal`](crate::Terminal) reads itself.
///
/// Each method skips white space and comments first, and moves on only if it succeeds.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    text: &'a str,
    pub(crate) position: usize,
    lexicon: &'a Lexicon,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str, lexicon: &'a Lexicon) -> Cursor<'a> {
        Cursor {
            text,
            position: 0,
            lexicon,
        }
    }

    /// What follows the white space and comments here.
    pub(crate) fn rest(&self) -> &'a str {
        let mut rest = &self.text[self.position..];
        if let Some(words) = self.lexicon.words {
            return words.skip(rest);
        }
        loop {
            // Each alternative of a grammar comes through here, so ASCII is not decoded.
            rest = match rest.as_bytes() {
                [b' ' | b'\n', ..] => &rest[1..],
                [b'/', b'/', ..] => &rest[rest.find('\n').unwrap_or(rest.len())..],
                [b'!'..=b'~', ..] => return rest,
                _ => match rest.strip_prefix(is_blank) {
                    Some(after) => after,
                    None => return rest,
                },
            };
        }
    }

    /// Where the next token starts.
    pub(crate) fn start(&self) -> usize {
        self.text.len() - self.rest().len()
    }

    pub(crate) fn move_to(&mut self, rest: &str) {
        self.position = self.text.len() - rest.len();
    }

    /// Whether `rest` goes on with the word before it, which must be read whole.
    fn is_cut_short(&self, rest: &str) -> bool {
        rest.starts_with(is_word_part)
            && !self
                .lexicon
                .can_cut(self.text, self.text.len() - rest.len())
    }

    /// Whether `read` ends within a word that `rest` goes on with.
    pub(crate) fn cuts_word(&self, read: &str, rest: &str) -> bool {
        (read.ends_with(is_word_part) && self.is_cut_short(rest))
            || self
                .lexicon
                .words
                .is_some_and(|words| words.joins(read, rest))
    }

    /// Whether only a part of a word has been read, as the `j` of `jne`.
    pub(crate) fn is_within_word(&self) -> bool {
        self.lexicon.can_cut(self.text, self.position)
    }

    pub(crate) fn has_stated_words(&self) -> bool {
        self.lexicon.words.is_some()
    }

    /// Whether a sign has been read that touches a word, a number or a sign, as in `+1`.
    pub(crate) fn is_after_touching_sign(&self) -> bool {
        let (before, after) = self.text.split_at(self.position);
        before.ends_with(is_operator)
            && after.starts_with(|c| is_operator(c) || self.lexicon.is_word_part(c))
            && self.start() == self.position
    }

    /// Reads `token`, or its ASCII spelling. A word does not match the start of a longer one.
    pub fn token(&mut self, token: &str) -> bool {
        let text = self.rest();
        let rest = token.chars().try_fold(text, strip_char);
        // No token is read from the opening of a comment that does not end.
        let is_cut_short = |rest: &str| {
            token.ends_with(|c: char| c.is_ascii() && is_word_part(c)) && self.is_cut_short(rest)
                || self.lexicon.words.is_some_and(|words| {
                    words.joins(token, rest) || words.comment_at(text).is_some()
                })
        };
        let rest = rest.filter(|rest| !is_cut_short(rest));
        rest.inspect(|rest| self.move_to(rest)).is_some()
    }

    /// Reads the longest of these spellings that stands here, and gives its value.
    pub fn one_of<T: Clone>(&mut self, choices: &[(&str, T)]) -> Option<T> {
        let matches = choices.iter().filter_map(|(spelling, value)| {
            let mut after = *self;
            after.token(spelling).then_some((after, value))
        });
        let (after, value) = matches.max_by_key(|(after, _)| after.position)?;
        *self = after;
        Some(value.clone())
    }

    /// Reads a letter or `_`, and the letters, digits, `_` and primes after it.
    /// The signs that the language states for its names count too.
    pub fn word(&mut self) -> Option<Symbol> {
        let (word, rest) = self.next_word()?;
        self.move_to(rest);
        Some(Symbol::new(&word))
    }

    /// The word here, and what follows it.
    fn next_word(&self) -> Option<(Cow<'a, str>, &'a str)> {
        let mut rest = self.rest();
        let ascii = rest
            .bytes()
            .take_while(|&byte| byte.is_ascii() && is_word_part(byte.into()))
            .count();
        if !self.has_stated_words()
            && rest
                .as_bytes()
                .get(ascii)
                .is_none_or(|&next| next.is_ascii() && next != b'\\')
        {
            let (word, rest) = rest.split_at(ascii);
            let starts_well = word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
            return starts_well.then_some((word.into(), rest));
        }
        let mut word = String::new();
        loop {
            let run = rest.len()
                - rest
                    .trim_start_matches(|c| self.lexicon.is_word_part(c))
                    .len();
            word.push_str(&rest[..run]);
            rest = &rest[run..];
            let Some((letter, after)) = escaped_greek(rest) else {
                break;
            };
            word.push(letter);
            rest = after;
        }
        self.lexicon.is_word(&word).then_some((word.into(), rest))
    }

    /// Reads decimal digits, with a `-` directly before them or not, if `T` can hold the number.
    /// A `-` that touches a word or a `)` before it is not the number's, as in `n-1`.
    pub fn integer<T: FromStr>(&mut self) -> Option<T> {
        self.number(|text| text.trim_start_matches(|c: char| c.is_ascii_digit()))
    }

    /// Reads a number, whose digits `skip` passes over.
    pub(crate) fn number<T: FromStr>(&mut self, skip: impl Fn(&str) -> &str) -> Option<T> {
        let text = self.rest();
        let follows_operand = self.text[..self.start()].ends_with(|c| is_word_part(c) || c == ')');
        let digits = text
            .strip_prefix('-')
            .filter(|_| !follows_operand)
            .unwrap_or(text);
        let rest = skip(digits);
        let number = text[..text.len() - rest.len()].parse().ok()?;
        (!self.is_cut_short(rest)).then(|| {
            self.move_to(rest);
            number
        })
    }

    pub(crate) fn is_at_negative_number(mut self) -> bool {
        self.rest().starts_with('-') && self.integer::<i128>().is_some()
    }

    /// Reads text between two `quote`s, with the escapes `\n`, `\r`, `\t`, `\0`, `\\`, `\"`, `\'`,
    /// `\x7f` and `\u{…}`.
    pub fn quoted(&mut self, quote: char) -> Option<String> {
        let (text, rest) = unquote(self.rest().strip_prefix(quote)?, quote).ok()?;
        self.move_to(rest);
        Some(text)
    }

    pub(crate) fn symbol(&mut self) -> Option<Symbol> {
        let quoted = self.quoted('`').map(Symbol::from);
        quoted.or_else(|| self.word_that(Lexicon::allows_symbol))
    }

    pub(crate) fn name(&mut self) -> Option<Symbol> {
        self.word_that(Lexicon::allows_name)
    }

    pub(crate) fn label(&mut self) -> Option<Symbol> {
        let quoted = self.quoted('`').map(Symbol::from);
        quoted.or_else(|| self.word_that(Lexicon::allows_label))
    }

    pub(crate) fn keyword(&mut self) -> Option<Symbol> {
        self.word_that(Lexicon::is_keyword)
    }

    fn word_that(&mut self, is_allowed: fn(&Lexicon, &str) -> bool) -> Option<Symbol> {
        let (word, rest) = self
            .next_word()
            .filter(|found| is_allowed(self.lexicon, &found.0))?;
        self.move_to(rest);
        Some(Symbol::new(&word))
    }
}

/// Strips `c` or its ASCII spelling.
fn strip_char(text: &str, c: char) -> Option<&str> {
    let exact = text.strip_prefix(c);
    if exact.is_some() || c.is_ascii() {
        return exact;
    }
    if let Some((_, rest)) = escaped_greek(text).filter(|&(letter, _)| letter == c) {
        return Some(rest);
    }
    let mut spellings = SIGNS.iter().chain(&GREEK).filter(|&&(sign, _)| sign == c);
    spellings.find_map(|(_, spelling)| {
        let rest = text.strip_prefix(spelling)?;
        (!(is_word(spelling) && rest.starts_with(is_word_part))).then_some(rest)
    })
}

fn escaped_greek(text: &str) -> Option<(char, &str)> {
    let text = text.strip_prefix('\\')?;
    GREEK
        .iter()
        .find_map(|&(letter, name)| Some((letter, text.strip_prefix(name)?)))
}
