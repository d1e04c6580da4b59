//! Errors and warnings, as people and editors get them.

use serde_json::{Value, json};

use crate::*;

fn check(source: &str, options: &[&str]) -> Outcome {
    cutpass(
        &[
            &["check", &Folder::new().write("program.sc", source)],
            options,
        ]
        .concat(),
    )
}

fn json_messages(source: &str) -> Vec<Value> {
    let stderr = check(source, &["--message-format", "json"]).stderr;
    stderr
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn lines(source: &str) -> Vec<u64> {
    json_messages(source)
        .iter()
        .map(|each| each["line"].as_u64().unwrap())
        .collect()
}

#[test]
fn a_mismatch_says_what_was_expected_and_why() {
    let outcome = check("def f(l: List[Int]): Int :=\n  Cons(1, l);", &[]);
    let report = outcome.stderr.split_once("program.sc").unwrap();
    assert!(
        report
            .0
            .starts_with("error: expected type `i64`, found `List[_]`\n --> ")
    );
    assert_eq!(
        report.1,
        ":2:3
  |
1 | def f(l: List[Int]): Int :=
  |                      --- the result is declared here
2 |   Cons(1, l);
  |   ^^^^^^^^^^ this has type `List[_]`
"
    );
}

#[test]
fn independent_errors_come_in_one_run() {
    let source = "def a(count) := cuont;
        def b := 1 + Nil;
        def c(l) := case l of { Nil => 0 };
        def d(x: Lsit[Int]) := Tup(
          lenght(x),
          Conz);
        def length(l) := 0;";
    assert_eq!(lines(source), [1, 2, 3, 4, 5, 6]);
    assert_fails(
        &check(source, &[]),
        1,
        &[
            "`count`?",
            "`List`?",
            "`length`?",
            "`Cons`?",
            "found 6 errors",
        ],
    );
    assert_eq!(
        lines("def a := (1;\ndef b := 2;\ndata T { x }\ndef c { 1 + }"),
        [1, 3, 4]
    );
}

#[test]
fn one_mistake_gives_one_error() {
    for source in [
        "def f(x) := x + Nil;\ndef g := Tup(f(1), f(Nil));",
        "def f(x: Oops) := x;\ndef g := Tup(f(1), f(Nil));",
        "def f := let x = oops in\nTup(x + 1, x + 2);",
        "def f(l) := case l of { Conz(x, k) =>\ngoto(x; k), Nil => 0 };",
        "def f(x) := x x;\ndef g := f(1);",
    ] {
        assert_eq!(lines(source), [1], "{source}");
    }
}

#[test]
fn an_unreachable_clause_is_a_warning_once() {
    let source = "def f(l) := case l of { _ => 1,\nNil => 2 };\ndef main := f(Cons(1, Nil)) + f(Cons(Nil, Nil));";
    let outcome = cutpass(&["run", &Folder::new().write("program.sc", source)]);
    assert_eq!(
        outcome
            .stderr
            .matches("warning: this clause is unreachable")
            .count(),
        1
    );
    assert_eq!(stdout(outcome), "2\n");
    assert_eq!(json_messages(source)[0]["severity"], "warning");
}

#[test]
fn json_has_places_in_characters() {
    let [mut message] = json_messages("def f(α): Int := λx. α;").try_into().unwrap();
    assert!(
        message["rendered"]
            .take()
            .as_str()
            .unwrap()
            .contains("^^^^^")
    );
    let file = message["file"].clone();
    let related = json!({"file": file, "line": 1, "column": 11, "end_line": 1, "end_column": 14, "label": "the result is declared here"});
    assert_eq!(
        message,
        json!({
            "severity": "error", "message": "expected type `i64`, found `_ -> _`", "file": file,
            "line": 1, "column": 18, "end_line": 1, "end_column": 23, "label": "this has type `_ -> _`",
            "related": [related], "notes": [], "help": null, "rendered": null,
        })
    );
    let missing = cutpass(&["check", "absent.sc", "--message-format", "json"]);
    assert_eq!(
        serde_json::from_str::<Value>(&missing.stderr).unwrap()["severity"],
        "error"
    );
}

#[test]
fn colour_is_only_for_a_terminal_that_wants_it() {
    let folder = Folder::new();
    let command = format!(
        "{CUTPASS} check {}",
        folder.write("program.sc", "def f := x;")
    );
    assert!(!check("def f := x;", &[]).stderr.contains('\x1b'));
    let on_terminal = |no_colour| {
        let job = Job::new("script").args(["-qc", &command, "/dev/null"]);
        job.env("TERM", "xterm")
            .env("NO_COLOR", no_colour)
            .run()
            .unwrap()
            .stdout
    };
    if !on_terminal("").contains("not in scope") {
        return cutpass_testkit::skip("util-linux's `script` is not on the PATH").unwrap();
    }
    assert!(on_terminal("").contains('\x1b') && !on_terminal("1").contains('\x1b'));
}

#[test]
fn completions_know_the_commands_and_the_added_options() {
    for shell in ["bash", "zsh", "fish"] {
        let script = stdout(cutpass(&["completions", shell]));
        assert!(
            ["fmt", "by-value", "riscv64"]
                .iter()
                .all(|word| script.contains(word))
        );
    }
}
