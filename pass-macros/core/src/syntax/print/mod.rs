//! The printer of every language: it follows each production's notation.

mod care;
mod joints;
pub mod marks;
mod spelling;

use std::any::Any;
use std::borrow::Cow;
use std::fmt;

use pretty::{Arena, DocAllocator, DocBuilder};

use crate::syntax::grammar::{Adjustment, Field, Piece, Role, Shape};
use crate::syntax::keywords::lexicon_of;
use crate::syntax::quoting::quote;
use crate::syntax::reflect::{AnyNode, Items, Reader, Value, View};
use crate::syntax::scope::each_binder;
use crate::syntax::terminal::AnyTerminal;
use crate::{Span, Symbol, with_stack};
use care::Care;
use joints::{Joints, Origin};
use marks::{Mark, Marked};
use spelling::Speller;

const WIDTH: usize = 100;
// Without a bound, the text of a deep tree would grow with the square of its depth.
const MAX_INDENT: usize = 60;

pub fn display(root: &dyn Value, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let View::Node(node) = root.view() else {
        unreachable!("only nodes have a notation")
    };
    readable(&Arena::new(), root, node, false)
        .doc
        .render_fmt(WIDTH, f)
}

/// The same text as [`display`] gives, with what each part of it is.
pub fn marked(root: &dyn Value) -> Marked {
    let mut writer = marks::Writer::default();
    if let View::Node(node) = root.view() {
        let Ok(()) = readable(&Arena::new(), root, node, true)
            .doc
            .render_raw(WIDTH, &mut writer);
    }
    writer.marked
}

fn readable<'a>(
    arena: &'a Arena<'a, Mark>,
    root: &dyn Value,
    node: &dyn AnyNode,
    is_marked: bool,
) -> Layout<'a> {
    let (as_written, is_doubtful) = layout(arena, root, node, is_marked, Care::AsWritten);
    match is_doubtful.then(|| Care::needed(root, node)) {
        None | Some(Care::AsWritten) => as_written,
        Some(care) => layout(arena, root, node, is_marked, care).0,
    }
}

/// Also says whether the text might not be read back.
fn layout<'a>(
    arena: &'a Arena<'a, Mark>,
    root: &dyn Value,
    node: &dyn AnyNode,
    is_marked: bool,
    care: Care,
) -> (Layout<'a>, bool) {
    // A language's own parser may refuse a keyword as a label, bare or in quotes.
    let keeps_labels = !matches!(node.__reader(), Reader::Own);
    let mut printer = Printer {
        arena,
        speller: Speller::new(root, lexicon_of(node.__nonterminal()), keeps_labels),
        joints: Joints::default(),
        care,
        indent: 0,
        has_short_escapes: !matches!(node.__reader(), Reader::Own),
        is_marked,
    };
    let layout = printer.node(node, 0);
    let Speller {
        lexicon,
        has_keyword_label,
        ..
    } = &printer.speller;
    (
        layout,
        *has_keyword_label || printer.joints.is_doubtful(lexicon),
    )
}

/// A document, with the width that it would have on one line.
struct Layout<'a> {
    doc: DocBuilder<'a, Arena<'a, Mark>, Mark>,
    width: usize,
}

impl<'a> Layout<'a> {
    fn then(self, next: Layout<'a>) -> Layout<'a> {
        Layout {
            doc: self.doc.append(next.doc),
            width: self.width.saturating_add(next.width),
        }
    }
}

struct Printer<'a> {
    arena: &'a Arena<'a, Mark>,
    speller: Speller,
    joints: Joints,
    care: Care,
    indent: usize,
    /// A language's own parser may know only `\n`, `\\` and `\u{…}`.
    has_short_escapes: bool,
    is_marked: bool,
}

impl<'a> Printer<'a> {
    fn text(&self, text: impl Into<Cow<'a, str>>) -> Layout<'a> {
        let text = text.into();
        Layout {
            width: text.chars().count(),
            doc: self.arena.text(text),
        }
    }

    fn mark(&self, mut layout: Layout<'a>, mark: Mark) -> Layout<'a> {
        if self.is_marked {
            layout.doc = layout.doc.annotate(mark);
        }
        layout
    }

    /// Every text but white space goes through here, from left to right.
    fn leaf(&mut self, text: impl Into<Cow<'a, str>>, mark: Mark) -> Layout<'a> {
        let text = text.into();
        let origin = match mark {
            Mark::Token => Origin::Grammar,
            _ => Origin::Program,
        };
        let joint = self.joints.push(&text, origin, &self.speller.lexicon);
        let layout = self.mark(self.text(text), mark);
        match joint {
            Some(joint) if self.care.separates(joint) => self.text(" ").then(layout),
            _ => layout,
        }
    }

    fn token(&mut self, token: &'static str) -> Layout<'a> {
        self.leaf(token, Mark::Token)
    }

    fn node(&mut self, node: &dyn AnyNode, precedence: u8) -> Layout<'a> {
        let production = node.production();
        if production.included().is_some()
            && let View::Node(included) = node.field(0).view()
        {
            return self.node(included, precedence);
        }
        let mark = self.speller.mark();
        for nested in nest(node) {
            for (field, value) in production.fields.iter().zip(nested.fields()) {
                if field.role == Role::Binds {
                    each_binder(value, Span::NONE, &mut |name, _| self.speller.bind(name));
                }
            }
        }
        let opening = (precedence_of(node) < precedence).then(|| self.token("("));
        self.joints.change_node();
        let mut layout = with_stack(|| self.pieces(node, production.notation));
        self.joints.change_node();
        self.speller.leave(mark);
        // Trying to fit what cannot would cost time at every level of a deep tree.
        if layout.width <= WIDTH {
            layout.doc = layout.doc.group();
        }
        if let Some(opening) = opening {
            layout = opening.then(layout).then(self.token(")"));
        }
        self.mark(layout, Mark::of(node))
    }

    fn pieces(&mut self, node: &dyn AnyNode, pieces: &'static [Piece]) -> Layout<'a> {
        let mut layout = self.text("");
        let mut after_empty_hole = false;
        for (index, piece) in pieces.iter().enumerate() {
            if is_empty_line(node, &pieces[index..]) {
                continue;
            }
            let is_blank = matches!(piece, Piece::Space | Piece::Newline | Piece::Break(_));
            if !(is_blank && after_empty_hole) || self.joints.is_in_word() {
                layout = layout.then(self.piece(node, piece));
                after_empty_hole = ends_in_empty_hole(node, piece);
            }
        }
        layout
    }

    fn piece(&mut self, node: &dyn AnyNode, piece: &'static Piece) -> Layout<'a> {
        let arena = self.arena;
        if matches!(
            piece,
            Piece::Space | Piece::Newline | Piece::Break(" ") | Piece::Fill
        ) {
            self.joints.separate();
        }
        match *piece {
            Piece::Token(token) => self.token(token),
            Piece::Space => self.text(" "),
            Piece::Newline => Layout {
                doc: arena.hardline(),
                width: usize::MAX,
            },
            Piece::Break(flat) => Layout {
                doc: arena.hardline().flat_alt(flat),
                width: flat.len(),
            },
            Piece::Fill => Layout {
                doc: arena.hardline().append("    ").flat_alt(" ").group(),
                width: 1,
            },
            Piece::Section { field, .. } if is_omitted(node.field(field)) => self.text(""),
            Piece::Section { pieces, .. } => self.pieces(node, pieces),
            Piece::Indented(by, pieces) => {
                let by = if self.indent < MAX_INDENT { by } else { 0 };
                self.indent += by;
                let Layout { doc, width } = self.pieces(node, pieces);
                self.indent -= by;
                Layout {
                    doc: doc.nest(by as isize),
                    width,
                }
            }
            Piece::Hole {
                field,
                precedence,
                separator,
                is_nested: true,
                ..
            } => {
                let Field { shape, role, .. } = &node.production().fields[field];
                let mut layout = self.text("");
                for (index, nested) in nest(node).enumerate() {
                    if index > 0 {
                        layout = layout.then(self.pieces(node, separator));
                    }
                    layout = layout.then(self.value(nested.field(field), shape, *role, precedence));
                }
                layout
            }
            Piece::Hole {
                field,
                precedence,
                separator,
                ..
            } => {
                let node = nest(node).last().unwrap_or(node);
                let precedence = precedence.saturating_add(level(node));
                let role = node.production().fields[field].role;
                match (
                    &node.production().fields[field].shape,
                    node.field(field).view(),
                ) {
                    (Shape::List(shape) | Shape::Optional(shape), View::Items(items)) => {
                        let mut layout = self.text("");
                        for (index, item) in items.iter().enumerate() {
                            if index > 0 {
                                layout = layout.then(self.pieces(node, separator));
                            }
                            layout = layout.then(self.value(item, shape, role, precedence));
                        }
                        layout
                    }
                    (shape, _) => self.value(node.field(field), shape, role, precedence),
                }
            }
        }
    }

    fn value(
        &mut self,
        value: &dyn Value,
        shape: &Shape,
        role: Role,
        precedence: u8,
    ) -> Layout<'a> {
        match value.view() {
            View::Name(name) => self.leaf(self.speller.name(name).as_str(), Mark::Name(name, role)),
            View::Label(label) => {
                let text = self.speller.label(label).as_str();
                match self.care >= Care::QuoteLabels && self.speller.lexicon.is_keyword(text) {
                    true => self.leaf(quote(text, '`', self.has_short_escapes), Mark::Label(label)),
                    false => self.leaf(text, Mark::Label(label)),
                }
            }
            View::Terminal(terminal) => {
                let text = self.terminal(terminal);
                let is_keyword = matches!(shape, Shape::Terminal(info) if info.keywords.contains(&text.as_str()));
                self.leaf(
                    text,
                    if is_keyword {
                        Mark::Token
                    } else {
                        Mark::Terminal
                    },
                )
            }
            View::Node(node) => self.node(node, precedence),
            View::Items(items) => self.bracketed(items, shape, role),
        }
    }

    /// A tuple, or a list within a list: these have no notation of their own.
    fn bracketed(&mut self, items: &dyn Items, shape: &Shape, role: Role) -> Layout<'a> {
        let (open, close) = if let Shape::Tuple(_) = shape {
            ("(", ")")
        } else {
            ("[", "]")
        };
        let mut layout = self.token(open);
        for (index, item) in items.iter().enumerate() {
            let shape = match shape {
                Shape::Tuple(shapes) => &shapes[index],
                Shape::List(shape) | Shape::Optional(shape) => shape,
                _ => unreachable!("only these shapes have items"),
            };
            let separator = self.token(if index > 0 { ", " } else { "" });
            layout = layout
                .then(separator)
                .then(self.value(item, shape, role, 0));
        }
        layout.then(self.token(close))
    }

    fn terminal(&self, terminal: &dyn AnyTerminal) -> String {
        let any: &dyn Any = terminal;
        match (any.downcast_ref::<Symbol>(), any.downcast_ref::<String>()) {
            (Some(symbol), _) if !self.speller.lexicon.allows_symbol(symbol.as_str()) => {
                quote(symbol.as_str(), '`', self.has_short_escapes)
            }
            (_, Some(text)) => quote(text, '"', self.has_short_escapes),
            _ if let Some(c) = any.downcast_ref::<char>() => {
                quote(&c.to_string(), '\'', self.has_short_escapes)
            }
            _ => terminal.to_string(),
        }
    }
}

/// The node, and those within it that its notation shows as one with it.
fn nest(node: &dyn AnyNode) -> impl Iterator<Item = &dyn AnyNode> {
    let repeated = node.production().nested_field();
    std::iter::successors(Some(node), move |outer| {
        match outer.field(1 - repeated?).view() {
            View::Node(inner) if inner.__production() == node.__production() => Some(inner),
            _ => None,
        }
    })
}

fn level(node: &dyn AnyNode) -> u8 {
    match node.production().adjustment {
        Adjustment::Plus(field) if let View::Terminal(operator) = node.field(field).view() => {
            operator.level()
        }
        _ => 0,
    }
}

fn precedence_of(node: &dyn AnyNode) -> u8 {
    let production = node.production();
    let is_shown = |piece: &Piece| matches!(*piece, Piece::Section { field, .. } if !is_omitted(node.field(field)));
    match production.adjustment {
        Adjustment::IfShown if Piece::find(production.notation, &is_shown).is_none() => u8::MAX,
        _ => production.precedence.saturating_add(level(node)),
    }
}

fn is_omitted(value: &dyn Value) -> bool {
    match value.view() {
        View::Terminal(terminal) => terminal.is_omitted(),
        View::Items(items) => items.count() == 0,
        View::Node(node) => node.production().is_omitted,
        View::Name(_) | View::Label(_) => false,
    }
}

fn ends_in_empty_hole(node: &dyn AnyNode, piece: &Piece) -> bool {
    match *piece {
        Piece::Hole { field, .. } => {
            matches!(node.field(field).view(), View::Items(items) if items.count() == 0)
        }
        Piece::Indented(_, [.., last]) => ends_in_empty_hole(node, last),
        _ => false,
    }
}

/// Whether `pieces` start with an indented line that shows nothing, and go on with another.
fn is_empty_line(node: &dyn AnyNode, pieces: &[Piece]) -> bool {
    matches!(
        pieces,
        [
            Piece::Indented(_, [Piece::Newline, hole @ Piece::Hole { .. }]),
            Piece::Indented(_, [Piece::Newline, ..]),
            ..
        ] | [
            Piece::Indented(_, [Piece::Break(" "), hole @ Piece::Hole { last: Some(_), .. }]),
            Piece::Indented(_, [Piece::Break(" "), ..]),
            ..
        ] if ends_in_empty_hole(node, hole)
    )
}
