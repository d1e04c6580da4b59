//! The printer of every language: it follows each production's notation.

mod spelling;

use std::any::Any;
use std::fmt;

use pretty::{Arena, DocAllocator, DocBuilder};

use crate::grammar::{Piece, Role, Shape};
use crate::lexicon::{Lexicon, quote};
use crate::reflect::{AnyNode, Items, Value, View};
use crate::scope::each_binder;
use crate::terminal::AnyTerminal;
use crate::{Node, Span, Symbol, with_stack};
use spelling::Speller;

const WIDTH: usize = 100;
// Without a bound, the text of a deep tree would grow with the square of its depth.
const MAX_INDENT: usize = 60;

pub fn display<T: Node>(node: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write(node, node, f)
}

fn write(root: &dyn Value, node: &dyn AnyNode, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let arena = Arena::new();
    let speller = Speller::new(root, Lexicon::of(node.__nonterminal()));
    let mut printer = Printer {
        arena: &arena,
        speller,
        indent: 0,
    };
    printer.node(node, 0).doc.render_fmt(WIDTH, f)
}

/// A document, with the width that it would have on one line.
struct Layout<'a> {
    doc: DocBuilder<'a, Arena<'a>>,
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
    arena: &'a Arena<'a>,
    speller: Speller,
    indent: usize,
}

impl<'a> Printer<'a> {
    fn text(&self, text: impl Into<std::borrow::Cow<'a, str>>) -> Layout<'a> {
        let text = text.into();
        Layout {
            width: text.chars().count(),
            doc: self.arena.text(text),
        }
    }

    fn node(&mut self, node: &dyn AnyNode, precedence: u8) -> Layout<'a> {
        let production = node.production();
        if production.included().is_some()
            && let View::Node(included) = node.field(0).view()
        {
            return self.node(included, precedence);
        }
        let mark = self.speller.mark();
        for (field, value) in production.fields.iter().zip(node.fields()) {
            if field.role == Role::Binds {
                each_binder(value, Span::NONE, &mut |name, _| self.speller.bind(name));
            }
        }
        let mut layout = with_stack(|| self.pieces(node, production.notation));
        self.speller.leave(mark);
        // Trying to fit what cannot would cost time at every level of a deep tree.
        if layout.width <= WIDTH {
            layout.doc = layout.doc.group();
        }
        if production.precedence < precedence {
            layout = self.text("(").then(layout).then(self.text(")"));
        }
        layout
    }

    fn pieces(&mut self, node: &dyn AnyNode, pieces: &'static [Piece]) -> Layout<'a> {
        let mut layout = self.text("");
        let mut after_empty_hole = false;
        for (index, piece) in pieces.iter().enumerate() {
            if is_empty_line(node, &pieces[index..]) {
                continue;
            }
            let is_blank = matches!(piece, Piece::Space | Piece::Newline | Piece::Break(_));
            if !(is_blank && after_empty_hole) {
                layout = layout.then(self.piece(node, piece));
                after_empty_hole = ends_in_empty_hole(node, piece);
            }
        }
        layout
    }

    fn piece(&mut self, node: &dyn AnyNode, piece: &'static Piece) -> Layout<'a> {
        let arena = self.arena;
        match *piece {
            Piece::Token(token) => self.text(token),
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
            } => {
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
                            layout = layout.then(self.value(item, shape, precedence));
                        }
                        layout
                    }
                    (shape, _) => self.value(node.field(field), shape, precedence),
                }
            }
        }
    }

    fn value(&mut self, value: &dyn Value, shape: &Shape, precedence: u8) -> Layout<'a> {
        match value.view() {
            View::Name(name) => self.text(self.speller.name(name).as_str()),
            View::Label(label) => self.text(self.speller.label(label).as_str()),
            View::Terminal(terminal) => self.text(self.terminal(terminal)),
            View::Node(node) => self.node(node, precedence),
            View::Items(items) => self.bracketed(items, shape),
        }
    }

    /// A tuple, or a list within a list: these have no notation of their own.
    fn bracketed(&mut self, items: &dyn Items, shape: &Shape) -> Layout<'a> {
        let (open, close) = if let Shape::Tuple(_) = shape {
            ("(", ")")
        } else {
            ("[", "]")
        };
        let mut layout = self.text(open);
        for (index, item) in items.iter().enumerate() {
            let shape = match shape {
                Shape::Tuple(shapes) => &shapes[index],
                Shape::List(shape) | Shape::Optional(shape) => shape,
                _ => unreachable!("only these shapes have items"),
            };
            let separator = self.text(if index > 0 { ", " } else { "" });
            layout = layout.then(separator).then(self.value(item, shape, 0));
        }
        layout.then(self.text(close))
    }

    fn terminal(&self, terminal: &dyn AnyTerminal) -> String {
        let any: &dyn Any = terminal;
        match (any.downcast_ref::<Symbol>(), any.downcast_ref::<String>()) {
            (Some(symbol), _) if !self.speller.lexicon.allows_symbol(symbol.as_str()) => {
                quote(symbol.as_str(), '`')
            }
            (_, Some(text)) => quote(text, '"'),
            _ => terminal.to_string(),
        }
    }
}

fn is_omitted(value: &dyn Value) -> bool {
    match value.view() {
        View::Terminal(terminal) => terminal.is_omitted(),
        View::Items(items) => items.count() == 0,
        View::Name(_) | View::Label(_) | View::Node(_) => false,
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
        ] if ends_in_empty_hole(node, hole)
    )
}
