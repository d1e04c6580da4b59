//! The shared, immutable cell behind every nonterminal's type.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use crate::{NameSet, Span, with_stack};

/// A form with its span. Clones share it; spans do not count in comparisons.
pub struct Node<F>(
    // `None` only while the node is being dropped.
    Option<Arc<Cell<F>>>,
);

#[derive(Clone)]
struct Cell<F> {
    form: F,
    header: Header,
}

/// What every node has, whatever its form.
#[derive(Clone)]
pub struct Header {
    pub(crate) span: Span,
    pub(crate) free_names: OnceLock<Box<NameSet>>,
}

impl<F> Node<F> {
    #[inline]
    pub fn new(form: F) -> Node<F> {
        let header = Header {
            span: Span::current(),
            free_names: OnceLock::new(),
        };
        Node(Some(Arc::new(Cell { form, header })))
    }

    #[inline]
    fn cell(&self) -> &Cell<F> {
        self.0.as_ref().expect("a live node has its cell")
    }

    #[inline]
    pub fn form(&self) -> &F {
        &self.cell().form
    }

    #[inline]
    pub fn span(&self) -> Span {
        self.cell().header.span
    }

    pub fn header(&self) -> &Header {
        &self.cell().header
    }
}

impl<F: Clone> Node<F> {
    fn cell_mut(&mut self) -> &mut Cell<F> {
        Arc::make_mut(self.0.as_mut().expect("a live node has its cell"))
    }

    /// Copies the cell first if it is shared.
    pub fn form_mut(&mut self) -> &mut F {
        let cell = self.cell_mut();
        cell.header.free_names.take();
        &mut cell.form
    }

    pub fn set_span(&mut self, span: Span) {
        self.cell_mut().header.span = span;
    }
}

impl<F> Clone for Node<F> {
    #[inline]
    fn clone(&self) -> Node<F> {
        Node(self.0.clone())
    }
}

impl<F> Drop for Node<F> {
    #[inline]
    fn drop(&mut self) {
        // In place: a cell moved to the stack at each level would crowd a deep tree out of the cache.
        if let Some(last) = self.0.take_if(|cell| Arc::strong_count(cell) == 1) {
            with_stack(|| drop(last));
        }
    }
}

impl<F: PartialEq> PartialEq for Node<F> {
    fn eq(&self, other: &Node<F>) -> bool {
        std::ptr::eq(self.cell(), other.cell()) || with_stack(|| self.form() == other.form())
    }
}

impl<F: Eq> Eq for Node<F> {}

impl<F: Hash> Hash for Node<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        with_stack(|| self.form().hash(state));
    }
}

impl<F: fmt::Debug> fmt::Debug for Node<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_stack(|| self.form().fmt(f))
    }
}

/// A form that is a `Form` or may include one, or anything that dereferences to such a form.
#[diagnostic::on_unimplemented(message = "a pattern for `{Form}` cannot match `{Self}`")]
pub trait Holds<Form> {
    fn held(&self) -> Option<&Form>;
}

impl<Form, P: std::ops::Deref<Target: Holds<Form>>> Holds<Form> for P {
    #[inline]
    fn held(&self) -> Option<&Form> {
        (**self).held()
    }
}
