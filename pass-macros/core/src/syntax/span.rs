//! Source positions, and the ambient one that new nodes inherit.

use std::cell::Cell;
use std::ops::Range;

/// A range of bytes in the input file, or nowhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

thread_local! {
    static CURRENT: Cell<Span> = const { Cell::new(Span::NONE) };
}

impl Span {
    /// The span of what has no place in the input.
    pub const NONE: Span = Span {
        start: u32::MAX,
        end: u32::MAX,
    };

    /// The span of these bytes. Positions beyond 4 GiB are not kept.
    pub fn new(bytes: Range<usize>) -> Span {
        match (u32::try_from(bytes.start), u32::try_from(bytes.end)) {
            (Ok(start), Ok(end)) => Span { start, end },
            _ => Span::NONE,
        }
    }

    /// The bytes, unless this is [`Span::NONE`].
    pub fn bytes(self) -> Option<Range<usize>> {
        (self != Span::NONE).then_some(self.start as usize..self.end as usize)
    }

    /// The span that constructors and [`Diagnostic::new`](crate::Diagnostic::new) use.
    /// In a pass it is that of the node being rewritten.
    #[inline]
    pub fn current() -> Span {
        CURRENT.get()
    }

    /// Runs `body` with this as the current span.
    #[inline]
    pub fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        let _entered = Entered::new(self);
        body()
    }
}

/// Keeps a span current for as long as it lives.
pub struct Entered {
    previous: Span,
}

impl Entered {
    /// Makes `span` the current one.
    #[inline]
    pub fn new(span: Span) -> Entered {
        Entered {
            previous: CURRENT.replace(span),
        }
    }
}

impl Drop for Entered {
    #[inline]
    fn drop(&mut self) {
        CURRENT.set(self.previous);
    }
}
