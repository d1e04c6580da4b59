//! Holds the release to its promises: its dumps resume, and code that was written against it
//! compiles and does the same. `docs/stability.md` says what that covers.
//!
//! Everything in `b476cfb/` is frozen. If a test here fails, or this target no longer compiles,
//! users break in the same way: mend the change, not the test.

#[macro_use(test)]
extern crate cutpass_testkit;

mod checksums;
mod dumps;
mod support;

// Later lints and layouts must not ask for edits, and much of it only has to compile.
#[rustfmt::skip]
#[allow(warnings, clippy::all)]
#[path = "b476cfb/code/mod.rs"]
mod code;

use std::process::ExitCode;

fn main() -> anyhow::Result<ExitCode> {
    Ok(match std::env::var(support::USER_COMPILER) {
        Ok(name) => code::compiler(&name),
        Err(_) => cutpass_testkit::run_tests(dumps::trials()?),
    })
}
