//! How a test that lacks a tool is reported. This executable also plays the tests that lack one.

#[macro_use(test)]
extern crate cutpass_testkit;

use std::env;
use std::process::{Command, ExitCode};

use anyhow::{Result, bail};
use cutpass_testkit::{Target, browse, run_tests, runs_natively, trial};

const WITHOUT_TOOLS: &str = "CUTPASS_TEST_WITHOUT_TOOLS";

fn main() -> ExitCode {
    if env::var_os(WITHOUT_TOOLS).is_none() {
        return run_tests([]);
    }
    run_tests([
        trial("lacks::assembler", || runs_natively().map(drop)),
        trial("lacks::browser", || browse("page.html", &[])),
        trial("lacks::cross_tools", || Target::available().map(drop)),
        trial("lacks::nothing", || Ok(())),
        trial("wrong", || {
            Target::available()?;
            bail!("the part that ran is wrong")
        }),
    ])
}

/// The report on the tests whose names hold `filter`.
fn without_tools(filter: &str, variables: &[(&str, &str)]) -> Result<String> {
    let output = Command::new(env::current_exe()?)
        .args([filter, "--test-threads=1", "--color=never"])
        .env_remove("CI")
        .envs([(WITHOUT_TOOLS, "1"), ("PATH", "/nonexistent")])
        .envs(variables.iter().copied())
        .output()?;
    Ok(String::from_utf8(output.stdout)?)
}

#[test]
fn a_test_without_its_tool_is_ignored() -> Result<()> {
    let report = without_tools("lacks::", &[])?;
    assert!(report.contains("1 passed; 0 failed; 3 ignored"), "{report}");
    assert!(report.contains("is not on the PATH"), "{report}");
    Ok(())
}

#[test]
fn it_fails_when_ci_is_set() -> Result<()> {
    let report = without_tools("lacks::", &[("CI", "true")])?;
    assert!(report.contains("1 passed; 3 failed; 0 ignored"), "{report}");
    Ok(())
}

#[test]
fn a_failure_counts_though_a_tool_is_missing() -> Result<()> {
    let report = without_tools("wrong", &[])?;
    assert!(report.contains("0 passed; 1 failed; 0 ignored"), "{report}");
    Ok(())
}
