//! Recursion that is bounded by memory alone.

// Room for the largest frames of a debug build between two checks.
const RED_ZONE: usize = 256 * 1024;
const SEGMENT: usize = 16 * 1024 * 1024;

/// Runs `body`, on a new stack segment if little is left of the current one.
///
/// Generated code and the methods of a pass call this already. Wrap it around
/// the body of any other function that recurses over a tree.
#[inline]
pub fn with_stack<R>(body: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(RED_ZONE, SEGMENT, body)
}

/// Runs `body` with the stack that an input of this many bytes is likely to need. Pass after
/// pass then uses the same pages, where each new segment would have to be faulted in.
pub fn with_stack_for<R>(input: usize, body: impl FnOnce() -> R) -> R {
    let size = input.saturating_mul(1024).min(32 * SEGMENT);
    stacker::maybe_grow(size, size, body)
}
