//! Follows the notation of one production over the host's tokens.

use std::ops::Range;

use super::super::build;
use super::super::reading::Reading;
use super::{Forms, Hole, Host, Layout, Part, forms};
use crate::grammar::{Adjustment, Piece, Role, Shape};
use crate::syntax::parsed::Parsed;
use crate::{Label, Name, Result, TerminalInfo};

/// An operand that has been read. It is converted only once the rest has been read too.
#[derive(Clone, Copy)]
pub struct Left<'l> {
    pub first: usize,
    pub value: &'l dyn Fn(&Forms<'_>) -> Result<Part>,
}

/// Reads a production, or what follows its left operand, from the position `here` on.
pub fn read<'a>(
    host: &mut impl Host<'a>,
    reading: Reading,
    here: usize,
    left: Option<Left<'_>>,
) -> Result<Part> {
    let production = reading.production;
    let first = left.map_or(here, |left| left.first);
    let mut walk = Walk {
        host,
        reading,
        here,
        is_infix: left.is_some(),
        fields: vec![(Part::many(Vec::new()), 0..0); production.fields.len()],
        gap: Gap::default(),
        is_indented: false,
        layouts: Vec::new(),
    };
    match (left, production.notation) {
        (Some(left), [Piece::Hole { field, .. }, rest @ ..]) => {
            walk.pieces(rest)?;
            walk.fields[*field] = ((left.value)(walk.host.forms())?, first..here);
        }
        (_, pieces) => walk.pieces(pieces)?,
    }
    Ok(walk.finish(first))
}

pub fn expect<'a>(host: &mut impl Host<'a>, token: &str) -> Result<()> {
    let spelling = host.token(host.position()).0;
    if !host.forms().variant.spells(spelling, token) {
        return Err(host.refuse(&format!("`{token}`")));
    }
    host.advance();
    Ok(())
}

/// What the notation has put since the last token.
#[derive(Clone, Copy, Default)]
struct Gap {
    is_space: bool,
    line: Option<Layout>,
}

struct Walk<'h, H> {
    host: &'h mut H,
    reading: Reading,
    here: usize,
    is_infix: bool,
    /// Each with its tokens.
    fields: Vec<(Part, Range<usize>)>,
    gap: Gap,
    is_indented: bool,
    layouts: Vec<(usize, Gap)>,
}

impl<'a, H: Host<'a>> Walk<'_, H> {
    fn finish(self, first: usize) -> Part {
        let (host, production) = (self.host, self.reading.production);
        let end = host.position();
        let mut layouts = self.layouts;
        layouts.retain(|layout| layout.0 > first);
        for (position, gap) in layouts {
            let flat = if gap.is_space {
                Layout::Space
            } else {
                Layout::Tight
            };
            // A long chain of operators breaks before one.
            let operator = (position == self.here && gap.is_space).then_some(Layout::Fill(end));
            for layout in [flat].into_iter().chain(gap.line.or(operator)) {
                host.lay_out(position, layout, first..end);
            }
        }
        let mut binders = Vec::new();
        for (field, (part, tokens)) in production.fields.iter().zip(&self.fields) {
            if field.role == Role::Exports || production.is_inclusion {
                binders.extend(&part.binders);
            }
            let around = field.scope.iter().map(|&binder| &self.fields[binder]);
            let later = around.filter(|binder| binder.1.start >= tokens.start);
            for name in later.flat_map(|binder| &binder.0.binders) {
                let scopes = host.forms().bound_later.entry(name.text()).or_default();
                scopes.push(tokens.clone());
            }
        }
        let values = Vec::from_iter(self.fields.into_iter().map(|field| field.0.value));
        let bytes = (host.token(first).1, host.token(end.saturating_sub(1)).1);
        let value = build(production, bytes.0.start, bytes.1.end, &values);
        Part { value, binders }
    }

    fn pieces(&mut self, pieces: &'static [Piece]) -> Result<()> {
        pieces.iter().try_for_each(|piece| self.piece(piece))
    }

    fn piece(&mut self, piece: &'static Piece) -> Result<()> {
        let is_indented = self.is_indented;
        let (is_space, line) = match *piece {
            Piece::Token(token) => return self.token(token),
            Piece::Section { field, pieces } => return self.section(field, pieces),
            Piece::Hole {
                field,
                precedence,
                separator,
                is_nested,
                last,
            } => return self.hole(field, precedence, separator, is_nested, last),
            Piece::Indented(_, pieces) => {
                self.is_indented = true;
                let read = self.pieces(pieces);
                self.is_indented = is_indented;
                return read;
            }
            Piece::Space => (true, self.gap.line),
            Piece::Fill => (true, Some(Layout::Fill(0))),
            Piece::Break(flat) => (!flat.is_empty(), Some(Layout::Break { is_indented })),
            Piece::Newline => (true, Some(Layout::Newline { is_indented })),
        };
        self.gap = Gap { is_space, line };
        Ok(())
    }

    /// Reads something, and notes the gap before it.
    fn spaced<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (first, mut gap) = (self.host.position(), self.gap);
        let read = read(self)?;
        if self.host.position() > first {
            if let Some(Layout::Fill(end)) = &mut gap.line {
                *end = self.host.position();
            }
            self.layouts.push((first, gap));
            self.gap = Gap::default();
        }
        Ok(read)
    }

    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        let (mark, gap, layouts) = (self.host.mark(), self.gap, self.layouts.len());
        let undo = |this: &mut Self, error| {
            let from = this.host.token(this.here).1.start;
            this.host.forms().note(error, from);
            this.host.rewind(mark);
            this.layouts.truncate(layouts);
            this.gap = gap;
        };
        read(self).map_err(|error| undo(self, error)).ok()
    }

    fn refuse_own_name(&self) -> Result<()> {
        match self.host.position() == self.here && self.host.is_at_own_name() {
            true => Err(self.host.refuse("a keyword")),
            false => Ok(()),
        }
    }

    fn token(&mut self, token: &str) -> Result<()> {
        self.refuse_own_name()?;
        self.spaced(|this| expect(this.host, token))
    }

    fn section(&mut self, field: usize, pieces: &'static [Piece]) -> Result<()> {
        let shape = &self.reading.production.fields[field].shape;
        let shown = |this: &mut Self| {
            this.pieces(pieces)?;
            match (shape, this.fields[field].1.is_empty()) {
                (Shape::Optional(_), true) => Err(this.host.refuse(&describe(shape))),
                _ => Ok(()),
            }
        };
        if !self.reading.is_bare && self.attempt(shown).is_some() {
            return Ok(());
        }
        let at = self.host.token(self.host.position()).1.start;
        let omitted = match shape {
            Shape::Terminal(terminal) => (terminal.omitted)(),
            Shape::Node(held) => (held().productions.iter().find(|each| each.is_omitted))
                .map(|omitted| build(omitted, at, at, &[])),
            _ => Some(Parsed::Many(Vec::new())),
        };
        let omitted = omitted.ok_or_else(|| self.host.refuse(&describe(shape)))?;
        self.fields[field] = (Part::leaf(omitted), 0..0);
        Ok(())
    }

    fn hole(
        &mut self,
        index: usize,
        precedence: u8,
        separator: &'static [Piece],
        is_nested: bool,
        last: Option<(usize, u8)>,
    ) -> Result<()> {
        let (first, precedence) = (
            self.host.position(),
            precedence.saturating_add(self.reading.level),
        );
        let item =
            |this: &mut Self, shape| this.spaced(|this| this.value(index, shape, precedence));
        let part = match &self.reading.production.fields[index].shape {
            shape if is_nested => {
                let mut items = vec![item(self, shape)?];
                self.more(&mut items, usize::MAX, separator, |this| item(this, shape));
                Part::many(items)
            }
            Shape::List(shape) => {
                let mut items = Vec::new();
                let most = last.map_or(usize::MAX, |last| {
                    self.length_before(last, index, separator, |this| item(this, shape))
                });
                self.more(&mut items, most, separator, |this| item(this, shape));
                Part::many(items)
            }
            Shape::Optional(shape) => {
                Part::many(Vec::from_iter(self.attempt(|this| item(this, shape))))
            }
            shape => item(self, shape)?,
        };
        self.fields[index] = (part, first..self.host.position());
        Ok(())
    }

    /// How many items the list at `index` can take, and leave one for the hole after it.
    fn length_before(
        &mut self,
        (last, precedence): (usize, u8),
        index: usize,
        separator: &'static [Piece],
        item: impl Fn(&mut Self) -> Result<Part>,
    ) -> usize {
        let fields = self.reading.production.fields;
        // Counting again on each return would take exponential time.
        let place = (std::ptr::from_ref(&fields[index]), self.host.position());
        if let Some(&known) = self.host.forms().lengths.get(&place) {
            return known;
        }
        let (mark, gap, layouts) = (self.host.mark(), self.gap, self.layouts.len());
        let (mut items, precedence) = (Vec::new(), precedence.saturating_add(self.reading.level));
        self.more(&mut items, usize::MAX, separator, item);
        let follows = self.attempt(|this| {
            this.pieces(separator)?;
            this.value(last, &fields[last].shape, precedence)
        });
        self.host.rewind(mark);
        self.layouts.truncate(layouts);
        self.gap = gap;
        let length = items.len().saturating_sub(follows.is_none().into());
        self.host.forms().lengths.insert(place, length);
        length
    }

    /// Adds items for as long as there are some. A separator may stand before a `}`.
    fn more(
        &mut self,
        items: &mut Vec<Part>,
        most: usize,
        separator: &'static [Piece],
        item: impl Fn(&mut Self) -> Result<Part>,
    ) {
        while items.len() < most {
            let before = self.host.position();
            let next = self.attempt(|this| {
                if !items.is_empty() {
                    this.pieces(separator)?;
                }
                match this.host.token(this.host.position()).0 {
                    "}" => Ok(None),
                    _ => item(this).map(Some),
                }
            });
            match next.flatten() {
                Some(next) if self.host.position() > before => items.push(next),
                _ => return,
            }
        }
    }

    /// The field at `index`, or an item of it.
    fn value(&mut self, index: usize, shape: &'static Shape, precedence: u8) -> Result<Part> {
        let production = self.reading.production;
        let field = &production.fields[index];
        Ok(match shape {
            Shape::Name => {
                let name = self.host.read_name(field.role != Role::Plain)?;
                let (value, binders) = (Parsed::one(name), vec![name]);
                Part { value, binders }
            }
            Shape::Label => Part::leaf(Parsed::one(Label::new(self.host.read_name(false)?.text()))),
            Shape::Terminal(terminal) => {
                let is_operator = production.adjustment == Adjustment::Plus(index);
                Part::leaf(self.terminal(terminal, is_operator.then_some(self.reading.level))?)
            }
            Shape::Node(nonterminal) => {
                let hole = Hole {
                    nonterminal: nonterminal(),
                    precedence,
                    operator: self.is_infix.then(|| self.reading.precedence()),
                };
                let around = field.scope.iter().map(|&binder| &self.fields[binder].0);
                let names: Vec<Name> = around.flat_map(|part| &part.binders).copied().collect();
                self.host
                    .read_field(&names, |host| forms::node(host, hole))?
            }
            Shape::List(item) | Shape::Optional(item) => {
                let mut items = Vec::new();
                self.token("[")?;
                let value = |this: &mut Self| this.spaced(|this| this.value(index, item, 0));
                match shape {
                    Shape::List(_) => self.more(&mut items, usize::MAX, COMMA, value),
                    _ => items.extend(self.attempt(value)),
                }
                self.token("]").map(|()| Part::many(items))?
            }
            Shape::Tuple(shapes) => {
                let mut items = Vec::new();
                for shape in *shapes {
                    self.pieces(if items.is_empty() {
                        &[Piece::Token("(")]
                    } else {
                        COMMA
                    })?;
                    items.push(self.spaced(|this| this.value(index, shape, 0))?);
                }
                self.token(")").map(|()| Part::many(items))?
            }
        })
    }

    /// A terminal reads itself from the text, and must end where a token does.
    fn terminal(&mut self, terminal: &'static TerminalInfo, level: Option<u8>) -> Result<Parsed> {
        if !terminal.keywords.is_empty() {
            self.refuse_own_name()?;
        }
        let first = self.host.position();
        let (spelling, bytes) = self.host.token(first);
        let &mut Forms { variant, text, .. } = self.host.forms();
        let written = variant.read(&text[bytes.start..], terminal.parse);
        let read = written.map(|(value, length)| (value, bytes.start + length));
        let read = read.or_else(|| {
            let (value, length) = variant.read(spelling, terminal.parse)?;
            (length == spelling.len()).then_some((value, bytes.end))
        });
        let found = read.and_then(|(value, end)| {
            let ends = (first..).map(|position| (position, self.host.token(position).1));
            let mut tokens = ends.take_while(|token| !token.1.is_empty());
            let (last, bytes) = tokens.find(|token| token.1.end >= end)?;
            let has_level = level.is_none_or(|level| (terminal.level)(&value) == level);
            (bytes.end == end && has_level).then_some((value, last))
        });
        let (value, last) = found.ok_or_else(|| self.host.refuse(&describe_terminal(terminal)))?;
        for position in first + 1..=last {
            let is_space = self.host.token(position - 1).1.end < self.host.token(position).1.start;
            self.layouts.push((
                position,
                Gap {
                    is_space,
                    line: None,
                },
            ));
        }
        (first..=last).for_each(|_| self.host.advance());
        Ok(value)
    }
}

const COMMA: &[Piece] = &[Piece::Token(","), Piece::Fill];

fn describe(shape: &Shape) -> String {
    match shape {
        Shape::Name | Shape::Label => "a name".to_string(),
        Shape::Terminal(terminal) => describe_terminal(terminal),
        Shape::Node(held) => format!("`{}`", held().name),
        Shape::List(item) | Shape::Optional(item) => describe(item),
        Shape::Tuple(_) => "`(`".to_string(),
    }
}

fn describe_terminal(terminal: &TerminalInfo) -> String {
    match (terminal.description, terminal.keywords) {
        (Some(description), _) => description.to_string(),
        (None, []) => format!("`{}`", terminal.name),
        (None, words) => format!("one of `{}`", words.join("`, `")),
    }
}
