//! The shared, immutable cell behind every nonterminal's type.
//!
//! All that is generic here is compiled again for each nonterminal, so it is kept small and, but
//! for reading a node, out of line.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::mem::ManuallyDrop;
use std::sync::OnceLock;

// Without weak references, it has a fraction of the standard one's code.
use triomphe::Arc;

use super::stack::{Task, run_with_stack};
use crate::{NameSet, Span, with_stack};

/// A form with its span. Clones share it; spans do not count in comparisons.
pub struct Node<F>(
    // `None` only while the node is being dropped.
    ManuallyDrop<Option<Arc<Cell<F>>>>,
);

struct Cell<F> {
    form: F,
    header: Header,
}

/// What every node has, whatever its form.
pub struct Header {
    pub(crate) span: Span,
    pub(crate) free_names: OnceLock<Box<NameSet>>,
}

impl Header {
    #[inline(never)]
    fn forget_free_names(&mut self) {
        self.free_names.take();
    }
}

impl<F> Node<F> {
    #[inline(never)]
    pub fn new(form: F) -> Node<F> {
        let header = Header {
            span: Span::current(),
            free_names: OnceLock::new(),
        };
        Node(ManuallyDrop::new(Some(Arc::new(Cell { form, header }))))
    }

    #[inline]
    fn cell(&self) -> &Cell<F> {
        match &*self.0 {
            Some(cell) => cell,
            None => impossible(),
        }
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
    /// Copies the cell first if it is shared.
    #[inline(never)]
    fn cell_mut(&mut self) -> &mut Cell<F> {
        let span = self.span();
        if !self.0.as_ref().is_some_and(Arc::is_unique) {
            *self = Node::new(self.form().clone());
        }
        let Some(cell) = self.0.as_mut().and_then(Arc::get_mut) else {
            impossible()
        };
        cell.header.span = span;
        cell
    }

    pub fn form_mut(&mut self) -> &mut F {
        let cell = self.cell_mut();
        cell.header.forget_free_names();
        &mut cell.form
    }

    pub fn set_span(&mut self, span: Span) {
        self.cell_mut().header.span = span;
    }
}

/// `unreachable!()` for code that is multiplied: it needs no message and no location at each use.
#[cold]
#[inline(never)]
pub fn impossible() -> ! {
    unreachable!("a node does not fit its grammar")
}

impl<F> Clone for Node<F> {
    #[inline(never)]
    fn clone(&self) -> Node<F> {
        Node(self.0.clone())
    }
}

impl<F> Drop for Node<F> {
    #[inline(never)]
    fn drop(&mut self) {
        match self.0.as_ref().is_some_and(Arc::is_unique) {
            true => run_with_stack(self),
            false => self.run(),
        }
    }
}

/// Gives up the cell, and with the last reference its children.
impl<F> Task for Node<F> {
    fn run(&mut self) {
        self.0.take();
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
