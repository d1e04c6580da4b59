//! The `trace` option.

use std::env;
use std::process::Command;

use pass_macros::prelude::*;

use crate::languages::Script;
use crate::parse;

struct Whole;

#[pass(Script => Script, trace)]
impl Whole {
    fn stmt(&mut self, s: Stmt) -> Result<Vec<Stmt>> {
        match s {
            Skip => fail!("no skipping"),
        }
    }

    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Neg(rec!(e)) => e,
        }
    }
}

struct OneMethod;

#[pass(Script => _)]
impl OneMethod {
    fn stmt(&mut self, s: Stmt) -> usize {
        self.walk_stmt(s)
    }

    #[trace]
    fn expr(&mut self, e: Expr) -> usize {
        match e {
            Lit(_) => 1,
        }
    }
}

#[test]
fn tracing_changes_no_result() {
    assert!(Whole.run(parse("show neg(1); skip")).is_err());
    assert_eq!(OneMethod.run(parse("show 2")), Ok(1));
}

#[test]
fn each_call_is_printed_with_its_result() {
    // A test cannot read its own standard error, so the one above runs in a process of its own.
    let output = Command::new(env::current_exe().unwrap())
        .args([
            "--exact",
            "tracing::tracing_changes_no_result",
            "--nocapture",
        ])
        .output()
        .unwrap();
    let expected = "\
stmt: show neg(1)
| expr: neg(1)
| | expr: 1
| | => 1
| => 1
=> [show 1]
stmt: skip
=> error: no skipping
expr: 2
=> 1
";
    assert_eq!(String::from_utf8_lossy(&output.stderr), expected);
}
