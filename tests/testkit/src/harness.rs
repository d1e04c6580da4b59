//! Running tests so that one which lacks a tool shows as ignored. Rust's own harness cannot decide
//! that while a test runs.

use std::cell::RefCell;
use std::env;
use std::fmt::Debug;
use std::process::ExitCode;

use anyhow::{Result, anyhow, ensure};
use libtest_mimic::{Arguments, Completion, Trial};

thread_local! {
    /// What the test on this thread has lacked so far, or `None` outside a [`trial`].
    static LACKS: RefCell<Option<Vec<String>>> = const { RefCell::new(None) };
}

/// Records that the running test leaves something out, so that it ends as ignored unless it fails.
/// It is an error when `CI` is set, and outside a [`trial`], where the test would show as passed.
pub fn skip(reason: &str) -> Result<()> {
    ensure!(
        env::var_os("CI").is_none(),
        "every test must run when CI is set, but {reason}"
    );
    LACKS.with_borrow_mut(|lacks| {
        let outside = || anyhow!("{reason}, and only a test of `cutpass_testkit` can be ignored");
        let lacks = lacks.as_mut().ok_or_else(outside)?;
        if !lacks.iter().any(|known| known == reason) {
            lacks.push(reason.to_owned());
        }
        Ok(())
    })
}

/// A test whose failure shows the whole chain of causes, and which may [`skip`].
pub fn trial(name: impl Into<String>, test: impl FnOnce() -> Result<()> + Send + 'static) -> Trial {
    Trial::ignorable_test(name, || {
        LACKS.set(Some(Vec::new()));
        let result = test();
        let lacks = LACKS.take().unwrap_or_default();
        result.map_err(|error| format!("{error:#}"))?;
        Ok(match lacks.is_empty() {
            true => Completion::Completed,
            false => Completion::ignored_with(lacks.join("; ")),
        })
    })
}

/// Runs `more`, and every function that has this crate's [`#[test]`](macro@crate::test).
/// The test target needs `harness = false`.
///
/// ```no_run
/// #[macro_use(test)]
/// extern crate cutpass_testkit;
///
/// fn main() -> std::process::ExitCode {
///     cutpass_testkit::run_tests([])
/// }
/// ```
pub fn run_tests(more: impl IntoIterator<Item = Trial>) -> ExitCode {
    let registered = inventory::iter::<Test>.into_iter().map(|test| {
        let (_crate, name) = test.path.split_once("::").expect("it starts with a crate");
        trial(name, test.run)
    });
    let mut trials: Vec<Trial> = registered.chain(more).collect();
    // Without the `macro_use`, Rust's own attribute drops every test without a word.
    assert!(!trials.is_empty(), "no test is registered");
    trials.sort_by(|a, b| a.name().cmp(b.name()));
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

/// A function with `#[test]`.
pub struct Test {
    /// Its path, from the crate's name on.
    pub path: &'static str,
    /// Calls it.
    pub run: fn() -> Result<()>,
}

inventory::collect!(Test);

/// What a test may return.
pub trait Verdict {
    /// An error if the test failed.
    fn verdict(self) -> Result<()>;
}

impl Verdict for () {
    fn verdict(self) -> Result<()> {
        Ok(())
    }
}

impl<E: Debug> Verdict for Result<(), E> {
    fn verdict(self) -> Result<()> {
        self.map_err(|error| anyhow!("{error:?}"))
    }
}

#[doc(hidden)]
#[macro_export]
macro_rules! register {
    ($function:ident) => {
        $crate::__private::submit! {
            $crate::__private::Test {
                path: concat!(module_path!(), "::", stringify!($function)),
                run: || $crate::__private::Verdict::verdict($function()),
            }
        }
    };
}
