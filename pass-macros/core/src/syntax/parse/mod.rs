//! The parser of every language: it follows each production's notation.
//!
//! Of a nonterminal's productions the one that reads furthest wins, and the
//! first of those. Results are remembered by position, so shared prefixes are
//! read once. Productions that start with their own nonterminal are applied
//! afterwards, to what was read, for as long as their precedence allows.

mod brackets;
mod expected;
mod failure;
mod flaws;
pub mod open;
mod reading;
mod recover;
mod retry;
mod suffix;
mod tokens;

use std::collections::hash_map::Entry;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::syntax::grammar::{Adjustment, Nonterminal, Piece, Production, Shape};
use crate::syntax::keywords::lexicon_of;
use crate::syntax::parsed::Parsed;
use crate::syntax::scope::rename;
use crate::{Cursor, Label, Name, Node, Result, Span, Symbol, with_stack};
use expected::Expected;
use failure::read_whole;
use reading::Reading;

/// How deeply nodes may nest in a dump. Reading more would exhaust a small machine's memory.
const DEEPEST: usize = 1_000_000;

/// Reads a `T` from the whole of `text`. Names come out as written, not yet unique.
pub fn parse<T: Node>(text: &str) -> Result<T> {
    Ok(parse_or_explain(T::grammar(), text)?.get())
}

fn parse_or_explain(root: &'static Nonterminal, text: &str) -> Result<Parsed> {
    let mut lexicon = lexicon_of(root);
    retry::until_read(&mut lexicon, |lexicon| read_whole(lexicon, root, text))
        .map_err(|failure| recover::all_errors(root, text, lexicon, &failure))
}

/// Reads a whole program: every name must be bound, and comes out unique.
pub fn read<T: Node>(text: &str) -> Result<T> {
    let program: T = parse(text)?;
    program.check_scopes()?;
    Ok(program.freshen())
}

/// What a language's own parser has read, with no name bound in two places.
pub fn with_unique_names<T: Node>(mut read: Result<T>) -> Result<T> {
    if let Ok(program) = &mut read {
        rename::make_unique(program);
    }
    read
}

/// For a caller that has no use for the errors.
pub fn parse_any(root: &'static Nonterminal, text: &str) -> Option<Parsed> {
    retry::until_read(&mut lexicon_of(root), |lexicon| {
        read_whole(lexicon, root, text)
    })
    .ok()
}

#[derive(Clone)]
struct Match {
    tree: Parsed,
    end: usize,
    precedence: u8,
}

struct Parser<'a> {
    input: Cursor<'a>,
    memo: FxHashMap<(*const Nonterminal, usize, u8), Option<Match>>,
    /// The furthest position at which something failed, and what was expected there.
    furthest: usize,
    expected: Vec<Expected>,
    depth: usize,
    too_deep_at: Option<usize>,
    /// The last separator that no item followed. A `}` may.
    trailing_separator: Range<usize>,
    /// The furthest keyword that stood where a label can, and the start of the token after it.
    keyword_for_label: Option<(Symbol, usize)>,
    /// Many alternatives start with the same name.
    last_name: Option<(Range<usize>, Parsed)>,
}

impl Parser<'_> {
    fn node(&mut self, nonterminal: &'static Nonterminal, precedence: u8) -> Option<Parsed> {
        Some(self.find(nonterminal, precedence)?.tree)
    }

    fn find(&mut self, nonterminal: &'static Nonterminal, precedence: u8) -> Option<Match> {
        if self.depth == DEEPEST || self.too_deep_at.is_some() {
            self.too_deep_at.get_or_insert(self.input.start());
            return None;
        }
        let key = (
            std::ptr::from_ref(nonterminal),
            self.input.position,
            precedence,
        );
        let found = match self.memo.entry(key) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(new) => {
                // Should the search come back here without reading anything, it fails.
                new.insert(None);
                self.depth += 1;
                let found = with_stack(|| self.search(nonterminal, precedence));
                self.depth -= 1;
                self.memo.insert(key, found.clone());
                found
            }
        }?;
        self.input.position = found.end;
        Some(found)
    }

    fn search(&mut self, nonterminal: &'static Nonterminal, precedence: u8) -> Option<Match> {
        let (before, start) = (self.input.position, self.input.start());
        let allowed = || Reading::all(nonterminal, precedence);
        let mut best = None;
        for reading in allowed().filter(|each| each.left_operand(nonterminal).is_none()) {
            let production = reading.production;
            self.input.position = before;
            let found = match production.included() {
                // What is included keeps its own precedence.
                Some(included) => self.find(included, precedence).map(|found| Match {
                    tree: build(production, start, found.end, &[found.tree]),
                    ..found
                }),
                None => self.production(reading, start, None),
            };
            best = longer(best, found);
        }
        self.input.position = before;
        let mut left = longer(best, self.parenthesised(nonterminal))?;
        loop {
            self.input.position = left.end;
            // In `f -1 * x`, a subtraction reads further than the call that was printed.
            let choose = match self.input.is_at_negative_number() {
                true => tighter,
                false => longer,
            };
            let mut best = None;
            for reading in allowed() {
                if reading
                    .left_operand(nonterminal)
                    .is_some_and(|need| need <= left.precedence)
                {
                    self.input.position = left.end;
                    best = choose(best, self.production(reading, start, Some(&left.tree)));
                }
            }
            match best {
                Some(extended) if extended.end > left.end => left = extended,
                _ => return Some(left),
            }
        }
    }

    fn parenthesised(&mut self, nonterminal: &'static Nonterminal) -> Option<Match> {
        nonterminal
            .productions
            .iter()
            .find(|production| production.precedence < u8::MAX)?;
        self.token("(")?;
        let tree = self.node(nonterminal, 0)?;
        self.token(")")?;
        Some(Match {
            tree,
            end: self.input.position,
            precedence: u8::MAX,
        })
    }

    fn production(
        &mut self,
        reading: Reading,
        start: usize,
        left: Option<&Parsed>,
    ) -> Option<Match> {
        let production = reading.production;
        if let [Piece::Token(first), ..] = production.notation {
            // Most alternatives end here, before anything is allocated.
            let before = self.input;
            self.token(first)?;
            self.input = before;
        }
        let mut fields = vec![Parsed::Many(Vec::new()); production.fields.len()];
        let pieces = match (left, production.notation) {
            (Some(left), [Piece::Hole { field, .. }, rest @ ..]) => {
                fields[*field] = left.clone();
                rest
            }
            (_, pieces) if self.input.has_stated_words() => {
                self.head(reading, pieces, &mut fields)?
            }
            (_, pieces) => pieces,
        };
        self.pieces(reading, pieces, &mut fields)?;
        let end = self.input.position;
        Some(Match {
            tree: build(production, start, end, &fields),
            end,
            precedence: reading.precedence(),
        })
    }

    /// Reads the `(+` of `"(+ {a} {b})"`, so as to refuse `(+1 2)`. Gives the pieces that are left.
    fn head(
        &mut self,
        reading: Reading,
        pieces: &'static [Piece],
        fields: &mut [Parsed],
    ) -> Option<&'static [Piece]> {
        let [
            Piece::Token("("),
            _,
            Piece::Space | Piece::Newline | Piece::Break(" ") | Piece::Indented(..),
            ..,
        ] = pieces
        else {
            return Some(pieces);
        };
        self.pieces(reading, &pieces[..2], fields)?;
        if self.input.is_after_touching_sign() {
            self.expect(Expected::Kind("a space"));
            return None;
        }
        Some(&pieces[2..])
    }

    fn pieces(
        &mut self,
        reading: Reading,
        pieces: &'static [Piece],
        fields: &mut [Parsed],
    ) -> Option<()> {
        let production = reading.production;
        for piece in pieces {
            match *piece {
                Piece::Token("}") if self.trailing_separator.start == self.input.position => {
                    self.input.position = self.trailing_separator.end;
                    self.token("}")?
                }
                Piece::Token(token) => self.token(token)?,
                Piece::Break("") => {}
                Piece::Space | Piece::Newline | Piece::Break(_) | Piece::Fill => {
                    if self.input.is_within_word() {
                        return None;
                    }
                }
                Piece::Indented(_, pieces) => self.pieces(reading, pieces, fields)?,
                Piece::Section { field, pieces } => {
                    let shape = &production.fields[field].shape;
                    let section = |parser: &mut Self| {
                        parser.pieces(reading, pieces, fields)?;
                        let is_absent = matches!((shape, &fields[field]), (Shape::Optional(_), Parsed::Many(items)) if items.is_empty());
                        (!is_absent).then_some(())
                    };
                    if reading.is_bare || self.attempt(section).is_none() {
                        fields[field] = match shape {
                            Shape::Terminal(terminal) => (terminal.omitted)()?,
                            Shape::Node(held) => {
                                let omitted =
                                    held().productions.iter().find(|each| each.is_omitted)?;
                                build(omitted, self.input.position, self.input.position, &[])
                            }
                            _ => Parsed::Many(Vec::new()),
                        };
                    }
                }
                Piece::Hole {
                    field,
                    precedence,
                    separator,
                    is_nested,
                    last,
                } => {
                    let precedence = precedence.saturating_add(reading.level);
                    fields[field] = match &production.fields[field].shape {
                        shape if is_nested => {
                            let mut items = vec![self.value(shape, precedence)?];
                            while let Some(item) =
                                self.attempt(|parser| parser.value(shape, precedence))
                            {
                                items.push(item);
                            }
                            Parsed::Many(items)
                        }
                        shape @ Shape::Terminal(operator)
                            if production.adjustment == Adjustment::Plus(field) =>
                        {
                            self.value(shape, 0)
                                .filter(|read| (operator.level)(read) == reading.level)?
                        }
                        Shape::List(item) => {
                            let separator =
                                |parser: &mut Self| parser.pieces(reading, separator, &mut []);
                            match last {
                                None => self.list(item, precedence, usize::MAX, separator),
                                Some((field, own)) => {
                                    let last = (
                                        &production.fields[field].shape,
                                        own.saturating_add(reading.level),
                                    );
                                    self.list_before(last, item, precedence, separator)
                                }
                            }
                        }
                        Shape::Optional(item) => self.list(item, precedence, 1, |_| None),
                        shape => self.value(shape, precedence)?,
                    };
                }
            }
        }
        Some(())
    }

    fn list(
        &mut self,
        item: &'static Shape,
        precedence: u8,
        most: usize,
        separator: impl Fn(&mut Self) -> Option<()>,
    ) -> Parsed {
        let mut items = Vec::new();
        while items.len() < most {
            let before = self.input.position;
            let mut separated = before;
            let next = self.attempt(|parser| {
                if !items.is_empty() {
                    separator(parser)?;
                    separated = parser.input.position;
                }
                parser
                    .value(item, precedence)
                    .filter(|_| parser.input.position > before)
            });
            let Some(next) = next else {
                self.trailing_separator = before..separated;
                break;
            };
            items.push(next);
        }
        Parsed::Many(items)
    }

    /// Reads a list, without its final item if the hole after it needs that.
    fn list_before(
        &mut self,
        (last, last_precedence): (&'static Shape, u8),
        item: &'static Shape,
        precedence: u8,
        separator: impl Fn(&mut Self) -> Option<()>,
    ) -> Parsed {
        let start = self.input.position;
        let all = self.list(item, precedence, usize::MAX, &separator);
        let end = self.input.position;
        if separator(self)
            .and_then(|()| self.value(last, last_precedence))
            .is_some()
        {
            self.input.position = end;
            return all;
        }
        // The items are remembered, so they are not read twice.
        self.input.position = start;
        self.list(
            item,
            precedence,
            all.items().len().saturating_sub(1),
            separator,
        )
    }

    fn value(&mut self, shape: &'static Shape, precedence: u8) -> Option<Parsed> {
        match shape {
            Shape::Name => self.name(),
            Shape::Label => self.label().map(Label::new).map(Parsed::one),
            Shape::Terminal(terminal) => self.leaf(Expected::terminal(terminal), terminal.parse),
            Shape::Node(nonterminal) => self.node(nonterminal(), precedence),
            Shape::List(item) | Shape::Optional(item) => {
                let most = if let Shape::List(_) = shape {
                    usize::MAX
                } else {
                    1
                };
                self.token("[")?;
                let items = self.list(item, 0, most, |parser| parser.token(","));
                self.token("]").map(|()| items)
            }
            Shape::Tuple(shapes) => {
                let mut items = Vec::new();
                for shape in *shapes {
                    self.token(if items.is_empty() { "(" } else { "," })?;
                    items.push(self.value(shape, 0)?);
                }
                self.token(")").map(|()| Parsed::Many(items))
            }
        }
    }

    fn name(&mut self) -> Option<Parsed> {
        let start = self.input.position;
        if let Some((place, name)) = &self.last_name
            && place.start == start
        {
            self.input.position = place.end;
            return Some(name.clone());
        }
        let name = self.leaf(Expected::Kind("a name"), |input| input.name())?;
        let name = Parsed::one(Name::new(name));
        self.last_name = Some((start..self.input.position, name.clone()));
        Some(name)
    }

    fn label(&mut self) -> Option<Symbol> {
        let mut after = self.input;
        let label = self.leaf(Expected::Kind("a name"), |input| input.label());
        if label.is_none()
            && let Some(keyword) = after.keyword()
            && self
                .keyword_for_label
                .is_none_or(|(_, next)| next < after.start())
        {
            self.keyword_for_label = Some((keyword, after.start()));
        }
        label
    }

    fn token(&mut self, token: &'static str) -> Option<()> {
        self.leaf(Expected::Token(token), |input| {
            input.token(token).then_some(())
        })
    }

    fn leaf<T>(
        &mut self,
        expected: Expected,
        read: impl FnOnce(&mut Cursor<'_>) -> Option<T>,
    ) -> Option<T> {
        let found = self.attempt(|parser| read(&mut parser.input));
        if found.is_none() {
            self.expect(expected);
        }
        found
    }

    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.input.position;
        let found = read(self);
        if found.is_none() {
            self.input.position = before;
        }
        found
    }

    fn expect(&mut self, expected: Expected) {
        if self.too_deep_at.is_some() || self.input.is_within_word() {
            return;
        }
        let position = self.input.start();
        if position > self.furthest {
            self.furthest = position;
            self.expected.clear();
        }
        if position == self.furthest && !self.expected.contains(&expected) {
            self.expected.push(expected);
        }
    }
}

fn build(production: &Production, start: usize, end: usize, fields: &[Parsed]) -> Parsed {
    Span::new(start.min(end)..end).enter(|| match production.nested_field() {
        Some(repeated) => {
            let items = fields[repeated].items().iter().rev();
            items.fold(fields[1 - repeated].clone(), |inner, item| {
                let mut pair = [item.clone(), inner];
                pair.rotate_left(repeated);
                (production.build)(&pair)
            })
        }
        None => (production.build)(fields),
    })
}

fn longer(first: Option<Match>, second: Option<Match>) -> Option<Match> {
    match (first, second) {
        (Some(first), Some(second)) if second.end > first.end => Some(second),
        (first, second) => first.or(second),
    }
}

fn tighter(first: Option<Match>, second: Option<Match>) -> Option<Match> {
    match (first, second) {
        (Some(first), Some(second)) if first.precedence > second.precedence => Some(first),
        (Some(first), Some(second)) if first.precedence < second.precedence => Some(second),
        (first, second) => longer(first, second),
    }
}
