//! What a language adds to the notation of one that it extends.

use super::super::reading::Reading;
use crate::analysis::embed::empty;
use crate::grammar::{Field, Grammar, Nonterminal, Piece, Production, Shape};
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
    /// The lists that it adds to the root, each with the nonterminal of its items.
    pub(super) lists: Vec<(&'static Field, &'static Nonterminal)>,
}

impl Variant {
    /// `None` unless `L` extends `base`, directly or not, and has no `#[parser]` of its own.
    /// Its root must keep the fields of the base's, and add only such as can be left out.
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
            lists: added_lists(base.nonterminals().next()?, grammar.nonterminals().next()?)?,
        };
        // The root is always the host's to read.
        for nonterminal in grammar.nonterminals().skip(1) {
            let old = base.nonterminals().find(|old| old.name == nonterminal.name);
            let old = old.map_or(&[][..], |old| old.productions);
            let is_own = |new: &Production| old.iter().all(|old| !is_same_form(old, new));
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

    /// The precedence of a production, or of its hole for `field`. To make room for more operators,
    /// a variant may restate the base's productions with other numbers, which the host then follows.
    pub fn precedence(
        &self,
        nonterminal: &str,
        production: &str,
        field: Option<&str>,
    ) -> Option<u8> {
        let nonterminal = self
            .grammar
            .nonterminals()
            .find(|each| each.name == nonterminal)?;
        let production = nonterminal
            .productions
            .iter()
            .find(|each| each.name == production)?;
        let Some(name) = field else {
            return Some(production.precedence);
        };
        let is_hole = |piece: &Piece| matches!(*piece, Piece::Hole { field, .. } if production.fields[field].name == name);
        match Piece::find(production.notation, &is_hole)? {
            Piece::Hole { precedence, .. } => Some(*precedence),
            _ => None,
        }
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

/// `None` if a program of the `old` root does not fit the `new` one.
fn added_lists(
    old: &'static Nonterminal,
    new: &'static Nonterminal,
) -> Option<Vec<(&'static Field, &'static Nonterminal)>> {
    let ([old], [new]) = (old.productions, new.productions) else {
        return None;
    };
    let has =
        |root: &Production, field: &Field| root.fields.iter().any(|own| own.name == field.name);
    let added = new.fields.iter().filter(|field| !has(old, field));
    let fits = old.name == new.name
        && old.fields.iter().all(|field| has(new, field))
        && added.clone().all(|field| empty(&field.shape).is_some());
    let lists = added.filter_map(|field| match field.shape {
        Shape::List(Shape::Node(item)) => Some((field, item())),
        _ => None,
    });
    fits.then(|| lists.collect())
}

/// Whether the two differ at most in their precedences.
fn is_same_form(old: &Production, new: &Production) -> bool {
    let head = |production: &Production| production.spec.split(" => ").next();
    head(old) == head(new) && is_same_notation(old.notation, new.notation)
}

fn is_same_notation(old: &[Piece], new: &[Piece]) -> bool {
    use Piece::*;
    let is_same = |pair| match pair {
        (&Token(old), &Token(new)) => old == new,
        (
            &Hole {
                field: a,
                separator: old,
                ..
            },
            &Hole {
                field: b,
                separator: new,
                ..
            },
        )
        | (
            &Section {
                field: a,
                pieces: old,
            },
            &Section {
                field: b,
                pieces: new,
            },
        )
        | (&Indented(a, old), &Indented(b, new)) => a == b && is_same_notation(old, new),
        (old, new) => std::mem::discriminant::<Piece>(old) == std::mem::discriminant(new),
    };
    old.len() == new.len() && old.iter().zip(new).all(is_same)
}
