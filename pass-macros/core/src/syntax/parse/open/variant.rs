//! What a language adds to the notation of one that it extends.

use super::super::reading::Reading;
use crate::grammar::{Grammar, Nonterminal, Piece, Production, Shape};
use crate::syntax::keywords::lexicon_of;
use crate::syntax::lexicon::Lexicon;
use crate::syntax::parsed::Parsed;
use crate::syntax::reflect::{Reader, Value};
use crate::{Cursor, Language, TerminalInfo};

/// A language, seen as the productions that it adds to a base or replaces in it.
pub struct Variant {
    pub(super) grammar: &'static Grammar,
    pub(super) typed: fn(&Parsed) -> Box<dyn Value>,
    lexicon: Lexicon,
    /// The readings of its own productions.
    pub(super) own: Vec<(&'static Nonterminal, Vec<Reading>)>,
    /// The tokens of those, each with whether it starts its notation.
    tokens: Vec<(&'static str, bool)>,
    terminals: Vec<&'static TerminalInfo>,
}

impl Variant {
    /// `None` unless `L` extends `base`, directly or not, and has no `#[parser]` of its own.
    pub fn of<L: Language>(base: &'static Grammar) -> Option<Variant> {
        let (grammar, Reader::Generated(typed)) = (L::grammar()?, L::__reader_over(base)) else {
            return None;
        };
        let mut variant = Variant {
            grammar,
            typed,
            lexicon: lexicon_of(grammar.nonterminals().next()?),
            own: Vec::new(),
            tokens: Vec::new(),
            terminals: Vec::new(),
        };
        for nonterminal in grammar.nonterminals() {
            let old = base.nonterminals().find(|old| old.name == nonterminal.name);
            let old = old.map_or(&[][..], |old| old.productions);
            let is_own = |new: &Production| old.iter().all(|old| old.spec != new.spec);
            for production in nonterminal.productions.iter().filter(|each| is_own(each)) {
                variant.add_tokens(production, production.notation, true);
            }
            let readings = Reading::all(nonterminal, 0).filter(|each| is_own(each.production));
            variant.own.push((nonterminal, readings.collect()));
        }
        variant.own.retain(|own| !own.1.is_empty());
        Some(variant)
    }

    fn add_tokens(&mut self, owner: &'static Production, pieces: &'static [Piece], starts: bool) {
        for (index, piece) in pieces.iter().enumerate() {
            let starts = starts && index == 0;
            match *piece {
                Piece::Token(token) => self.tokens.push((token, starts)),
                Piece::Hole {
                    field, separator, ..
                } => {
                    self.add_terminals(&owner.fields[field].shape, starts);
                    self.add_tokens(owner, separator, false);
                }
                Piece::Section { pieces, .. } | Piece::Indented(_, pieces) => {
                    self.add_tokens(owner, pieces, starts)
                }
                _ => {}
            }
        }
    }

    fn add_terminals(&mut self, shape: &'static Shape, starts: bool) {
        match shape {
            Shape::Terminal(terminal) => {
                self.terminals.push(terminal);
                let words = terminal.keywords.iter();
                self.tokens.extend(words.map(|&word| (word, starts)));
            }
            Shape::List(item) | Shape::Optional(item) => self.add_terminals(item, starts),
            Shape::Tuple(items) => items
                .iter()
                .for_each(|item| self.add_terminals(item, false)),
            _ => {}
        }
    }

    /// For the host's lexer: the bytes of the longest of its own signs that `text` starts with.
    pub fn sign_at(&self, text: &str) -> Option<usize> {
        let is_word =
            |token: &str| token.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_');
        let signs = self.tokens.iter().filter(|token| !is_word(token.0));
        let length = |sign| self.read(text, |input| input.token(sign).then_some(()));
        signs.filter_map(|sign| Some(length(sign.0)?.1)).max()
    }

    /// The same for the values of its terminals, such as text in quotes.
    pub fn terminal_at(&self, text: &str) -> Option<usize> {
        let length = |terminal: &&TerminalInfo| Some(self.read(text, terminal.parse)?.1);
        self.terminals.iter().filter_map(length).max()
    }

    /// Whether one of its own notations has this token after its start, as `"{a} and {b}"` has `and`.
    pub fn continues_with(&self, spelling: &str) -> bool {
        (self.tokens.iter()).any(|&(token, starts)| !starts && self.spells(spelling, token))
    }

    /// Whether it adds or replaces a production of this nonterminal.
    pub fn changes(&self, nonterminal: &str) -> bool {
        self.own.iter().any(|own| own.0.name == nonterminal)
    }

    pub(super) fn spells(&self, spelling: &str, token: &str) -> bool {
        let read = || self.read(spelling, |input| input.token(token).then_some(()));
        spelling == token
            || !token.is_ascii() && read().is_some_and(|read| read.1 == spelling.len())
    }

    /// What stands at the start of `text`, and its length.
    pub(super) fn read<T>(
        &self,
        text: &str,
        read: impl FnOnce(&mut Cursor<'_>) -> Option<T>,
    ) -> Option<(T, usize)> {
        let mut input = Cursor::new(text, &self.lexicon);
        Some((read(&mut input)?, input.position))
    }
}
