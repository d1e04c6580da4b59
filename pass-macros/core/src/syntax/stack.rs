//! Recursion that is bounded by memory alone.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::sync::OnceLock;

use crate::Span;

// Room for the largest frames of a debug build between two checks.
const RED_ZONE: usize = 256 * 1024;
const SEGMENT: usize = 16 * 1024 * 1024;
const LARGEST_SEGMENT: usize = 32 * SEGMENT;
/// What code that never checks the stack, such as a parser of arguments, may count on.
const UNCHECKED: usize = 2 * 1024 * 1024;

static ON_EXHAUSTION: OnceLock<fn(&str) -> !> = OnceLock::new();

thread_local! {
    /// The addresses at which the stack is known to have room. Asking `stacker` each time took a
    /// twentieth of a compilation.
    static ROOMY: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

/// Runs `body`, on a new stack segment if little is left of the current one.
///
/// Generated code and the methods of a pass call this already. Wrap it around
/// the body of any other function that recurses over a tree.
///
/// # Panics
///
/// If there is no memory for a segment. Under a `Driver`, the command ends
/// with an error instead.
#[inline]
pub fn with_stack<R>(body: impl FnOnce() -> R) -> R {
    let mut call = Call::new(body);
    run_with_stack(&mut call);
    call.result()
}

/// Runs a method's body on the node at `span`.
#[inline]
pub fn enter<R>(span: Span, body: impl FnOnce() -> R) -> R {
    let mut call = Call::new(body);
    run_at(span, &mut call);
    call.result()
}

#[inline(never)]
fn run_at(span: Span, task: &mut dyn Task) {
    span.enter(|| run_with_stack(task));
}

/// Work of any type, so that the code which grows the stack is compiled once and not for each caller.
pub trait Task {
    /// Does the work. It is called once.
    fn run(&mut self);
}

/// Both fields are emptied by hand, which spares each caller the code to drop them.
struct Call<F, R> {
    body: ManuallyDrop<Option<F>>,
    result: ManuallyDrop<Option<R>>,
}

impl<F, R> Call<F, R> {
    #[inline]
    fn new(body: F) -> Call<F, R> {
        Call {
            body: ManuallyDrop::new(Some(body)),
            result: ManuallyDrop::new(None),
        }
    }

    #[inline]
    fn result(self) -> R {
        ManuallyDrop::into_inner(self.result).unwrap()
    }
}

impl<F: FnOnce() -> R, R> Task for Call<F, R> {
    fn run(&mut self) {
        if let Some(body) = self.body.take() {
            self.result = ManuallyDrop::new(Some(body()));
        }
    }
}

/// [`with_stack`] for a task.
#[inline(never)]
pub fn run_with_stack(task: &mut dyn Task) {
    let (lowest, highest) = ROOMY.get();
    if (lowest..highest).contains(&position()) {
        task.run();
    } else {
        measure_and_run(task);
    }
}

#[cold]
fn measure_and_run(task: &mut dyn Task) {
    let Some(spare) = remaining().checked_sub(RED_ZONE) else {
        return stacker::grow(next_segment(), || measure_and_run(task));
    };
    let here = position();
    let _outer = RestoreRoomy(ROOMY.replace((here.saturating_sub(spare), here)));
    task.run();
}

/// The addresses hold only as long as the stack segment that they were measured on.
struct RestoreRoomy((usize, usize));

impl Drop for RestoreRoomy {
    fn drop(&mut self) {
        ROOMY.set(self.0);
    }
}

/// About where the stack pointer is.
#[inline]
fn position() -> usize {
    let local = 0_u8;
    std::ptr::from_ref(&local).addr()
}

/// Runs `body` with the stack that an input of this many bytes is likely to need, or as much of
/// it as can be spared. Pass after pass then uses the same pages, where each new segment would
/// have to be faulted in.
pub fn with_stack_for<R>(input: usize, body: impl FnOnce() -> R) -> R {
    let wanted = input.saturating_mul(1024).min(LARGEST_SEGMENT);
    match affordable(wanted, remaining().max(RED_ZONE)) {
        Some(size) => stacker::grow(size, body),
        None => body(),
    }
}

/// Runs a whole command, whatever the limits on the process. If the stack cannot grow, `fail`
/// gets a message. It must not unwind, since dropping a tree needs stack too.
pub fn with_stack_for_command<R>(fail: fn(&str) -> !, command: impl FnOnce() -> R) -> R {
    ON_EXHAUSTION.get_or_init(|| fail);
    // The thread's own stack is mapped as it is used, and a failure to do so is a signal.
    let may_not_fit = address_space().is_some_and(|limit| remaining() as u64 > limit / 16);
    if remaining() < UNCHECKED || may_not_fit {
        stacker::grow(next_segment(), command)
    } else {
        command()
    }
}

#[inline]
fn remaining() -> usize {
    stacker::remaining_stack().unwrap_or(0)
}

#[cold]
fn next_segment() -> usize {
    const EXHAUSTED: &str = "out of memory for the stack: the program nests too deeply for the \
        limit on memory (see `ulimit -v` and `ulimit -d`), or a pass recurses without end";
    affordable(SEGMENT, 2 * RED_ZONE).unwrap_or_else(|| match ON_EXHAUSTION.get() {
        Some(fail) => fail(EXHAUSTED),
        None => panic!("{EXHAUSTED}"),
    })
}

/// Halves `wanted` until it leaves three times as much for the heap. It must exceed `floor`.
fn affordable(wanted: usize, floor: usize) -> Option<usize> {
    std::iter::successors(Some(wanted), |size| Some(size / 2))
        .take_while(|&size| size > floor)
        .find(|&size| can_map(4 * size))
}

/// `stacker` panics if it cannot, so this is tried first. No page is touched.
#[cfg(unix)]
fn can_map(size: usize) -> bool {
    memmap2::MmapMut::map_anon(size).is_ok()
}

#[cfg(not(unix))]
fn can_map(_: usize) -> bool {
    true
}

#[cfg(target_os = "linux")]
fn address_space() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(target_os = "linux"))]
fn address_space() -> Option<u64> {
    None
}
