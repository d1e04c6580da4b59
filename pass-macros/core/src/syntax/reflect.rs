//! A view of any tree as names, terminals, lists and nodes.
//!
//! `language!` generates only this view and the grammar. Printing, parsing and
//! everything about scope are written once against them, which keeps a
//! language's generated code small and quick to compile.

use std::any::{Any, TypeId};

use crate::syntax::grammar::{Nonterminal, Production, Shape};
use crate::syntax::node::Header;
use crate::syntax::parsed::Parsed;
use crate::syntax::terminal::AnyTerminal;
use crate::{Label, Name, Span, Terminal};

/// Anything that a field can hold.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a leaf of a tree",
    note = "implement `Terminal` for `{Self}`, or define an enumeration with `terminal!`"
)]
pub trait Value: Any {
    fn view(&self) -> View<'_>;
    fn view_mut(&mut self) -> ViewMut<'_>;
    fn build(parsed: &Parsed) -> Self
    where
        Self: Sized;
}

pub enum View<'a> {
    Name(Name),
    Label(Label),
    Terminal(&'a dyn AnyTerminal),
    Items(&'a dyn Items),
    Node(&'a dyn AnyNode),
}

pub enum ViewMut<'a> {
    Name(&'a mut Name),
    Leaf,
    Items(&'a mut dyn Items),
    Node(&'a mut dyn AnyNode),
}

/// A list, an optional value or a tuple.
pub trait Items {
    fn count(&self) -> usize;
    fn is_tuple(&self) -> bool {
        false
    }
    fn item(&self, index: usize) -> &dyn Value;
    fn item_mut(&mut self, index: usize) -> &mut dyn Value;
}

impl<'a> dyn Items + 'a {
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &dyn Value> {
        (0..self.count()).map(|index| self.item(index))
    }
}

/// What reads the text of a node.
#[derive(Clone, Copy)]
pub enum Reader {
    /// The generated parser, with what gives its result the node's type.
    Generated(fn(&Parsed) -> Box<dyn Value>),
    /// The function in `#[parser(f)]`, of which the printer knows nothing.
    Own,
    /// `#[print_only]`
    None,
}

impl Reader {
    pub fn generated<T: Value>() -> Reader {
        fn boxed<T: Value>(parsed: &Parsed) -> Box<dyn Value> {
            Box::new(T::build(parsed))
        }
        Reader::Generated(boxed::<T>)
    }
}

/// A node of any nonterminal. The odd names stay clear of users' own methods.
pub trait AnyNode: Any {
    fn __nonterminal(&self) -> &'static Nonterminal;
    fn __reader(&self) -> Reader;
    fn __production(&self) -> usize;
    fn __header(&self) -> &Header;
    fn __assign(&mut self, node: &Parsed);
    fn __field(&self, index: usize) -> &dyn Value;
    fn __field_mut(&mut self, index: usize) -> &mut dyn Value;
}

impl dyn AnyNode {
    pub fn production(&self) -> &'static Production {
        &self.__nonterminal().productions[self.__production()]
    }

    pub fn span(&self) -> Span {
        self.__header().span
    }

    pub fn field(&self, index: usize) -> &dyn Value {
        self.__field(index)
    }

    pub fn field_mut(&mut self, index: usize) -> &mut dyn Value {
        self.__field_mut(index)
    }

    pub fn fields(&self) -> impl DoubleEndedIterator<Item = &dyn Value> {
        (0..self.production().fields.len()).map(|index| self.field(index))
    }
}

/// Every value within `root`, itself included: parents first, left to right.
pub fn preorder(root: &dyn Value) -> impl Iterator<Item = &dyn Value> {
    preorder_for(root, None)
}

/// The same, but it may leave out leaves that are not of the `wanted` type.
pub fn preorder_for(root: &dyn Value, wanted: Option<TypeId>) -> impl Iterator<Item = &dyn Value> {
    let may_hold = move |shape: &Shape| match shape {
        _ if wanted.is_none() => true,
        Shape::Name => wanted == Some(TypeId::of::<Name>()),
        Shape::Label => wanted == Some(TypeId::of::<Label>()),
        Shape::Terminal(terminal) => wanted == Some((terminal.type_id)()),
        _ => true,
    };
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let value = pending.pop()?;
        match value.view() {
            View::Items(items) => {
                for index in (0..items.count()).rev() {
                    pending.push(items.item(index));
                }
            }
            View::Node(node) => {
                for (index, field) in node.production().fields.iter().enumerate().rev() {
                    if may_hold(&field.shape) {
                        pending.push(node.field(index));
                    }
                }
            }
            View::Name(_) | View::Label(_) | View::Terminal(_) => {}
        }
        Some(value)
    })
}

impl Value for Name {
    fn view(&self) -> View<'_> {
        View::Name(*self)
    }

    fn view_mut(&mut self) -> ViewMut<'_> {
        ViewMut::Name(self)
    }

    fn build(parsed: &Parsed) -> Name {
        parsed.get()
    }
}

impl Value for Label {
    fn view(&self) -> View<'_> {
        View::Label(*self)
    }

    fn view_mut(&mut self) -> ViewMut<'_> {
        ViewMut::Leaf
    }

    fn build(parsed: &Parsed) -> Label {
        parsed.get()
    }
}

impl<T: Terminal> Value for T {
    fn view(&self) -> View<'_> {
        View::Terminal(self)
    }

    fn view_mut(&mut self) -> ViewMut<'_> {
        ViewMut::Leaf
    }

    fn build(parsed: &Parsed) -> T {
        parsed.get()
    }
}

macro_rules! viewed_as_items {
    () => {
        fn view(&self) -> View<'_> {
            View::Items(self)
        }

        fn view_mut(&mut self) -> ViewMut<'_> {
            ViewMut::Items(self)
        }
    };
}

macro_rules! sequence {
    ($sequence:ident, |$items:ident| $build:expr) => {
        impl<T: Value> Value for $sequence<T> {
            viewed_as_items!();

            #[inline(never)]
            fn build(parsed: &Parsed) -> Self {
                let $items = parsed.items();
                $build
            }
        }

        impl<T: Value> Items for $sequence<T> {
            fn count(&self) -> usize {
                self.as_slice().len()
            }

            fn item(&self, index: usize) -> &dyn Value {
                &self.as_slice()[index]
            }

            fn item_mut(&mut self, index: usize) -> &mut dyn Value {
                &mut self.as_mut_slice()[index]
            }
        }
    };
}

// A loop is a tenth of the code that `collect` brings for each type of item.
sequence!(Vec, |items| {
    let mut list = Vec::with_capacity(items.len());
    for item in items {
        list.push(T::build(item));
    }
    list
});
sequence!(Option, |items| items.first().map(T::build));

macro_rules! tuple {
    ($count:literal: $($index:tt $item:ident),+) => {
        impl<$($item: Value),+> Value for ($($item,)+) {
            viewed_as_items!();

            fn build(parsed: &Parsed) -> Self {
                ($($item::build(&parsed.items()[$index]),)+)
            }
        }

        impl<$($item: Value),+> Items for ($($item,)+) {
            fn count(&self) -> usize {
                $count
            }

            fn is_tuple(&self) -> bool {
                true
            }

            fn item(&self, index: usize) -> &dyn Value {
                [$(&self.$index as &dyn Value),+][index]
            }

            fn item_mut(&mut self, index: usize) -> &mut dyn Value {
                match index {
                    $($index => &mut self.$index,)+
                    _ => unreachable!("no such item"),
                }
            }
        }
    };
}

tuple!(2: 0 A, 1 B);
tuple!(3: 0 A, 1 B, 2 C);
tuple!(4: 0 A, 1 B, 2 C, 3 D);
