//! How one reading of a text starts and ends.

use rustc_hash::FxHashMap;

use super::Parser;
use super::expected::{END, Expected};
use crate::syntax::grammar::Nonterminal;
use crate::syntax::lexicon::Lexicon;
use crate::syntax::parsed::Parsed;
use crate::syntax::words::heading_length;
use crate::{Cursor, Symbol};

/// Why a text was not read.
pub struct Failure {
    /// How far the parser got.
    pub position: usize,
    pub expected: Vec<Expected>,
    pub is_too_deep: bool,
    /// The keyword there or just before, if a label can stand in its place.
    pub keyword: Option<Symbol>,
}

pub fn first_position(lexicon: &Lexicon, text: &str) -> usize {
    lexicon.words.map_or(0, |_| heading_length(text))
}

pub fn read_whole(
    lexicon: &Lexicon,
    root: &'static Nonterminal,
    text: &str,
) -> Result<Parsed, Failure> {
    let mut parser = Parser::new(lexicon, text, first_position(lexicon, text));
    match parser.node(root, 0) {
        Some(tree) if parser.end() => Ok(tree),
        _ => Err(parser.failure()),
    }
}

impl<'a> Parser<'a> {
    pub(super) fn new(lexicon: &'a Lexicon, text: &'a str, start: usize) -> Parser<'a> {
        let mut input = Cursor::new(text, lexicon);
        input.position = start;
        Parser {
            input,
            memo: FxHashMap::default(),
            furthest: start,
            expected: Vec::new(),
            depth: 0,
            too_deep_at: None,
            trailing_separator: 0..0,
            keyword_for_label: None,
            last_name: None,
        }
    }

    /// Whether all of the text has been read.
    pub(super) fn end(&mut self) -> bool {
        let is_read = self.input.rest().is_empty() && self.too_deep_at.is_none();
        if !is_read {
            self.expect(END);
        }
        is_read
    }

    pub(super) fn failure(self) -> Failure {
        let keyword = self.keyword_for_label;
        let keyword = keyword.filter(|&(_, next)| next >= self.furthest);
        Failure {
            position: self.too_deep_at.unwrap_or(self.furthest),
            expected: self.expected,
            is_too_deep: self.too_deep_at.is_some(),
            keyword: keyword.map(|(keyword, _)| keyword),
        }
    }
}
