//! `--strategy`, and the sugar whose point is how it compiles.

use cutpass_testkit::MACHINES;

use crate::*;

/// What it prints on every machine and natively, at both levels.
fn everywhere(source: &str, strategy: &str) -> String {
    let folder = Folder::new();
    let run = [
        "run",
        &folder.write("program.sc", source),
        "--strategy",
        strategy,
    ];
    let mut ways: Vec<Vec<&str>> = MACHINES
        .iter()
        .map(|language| vec!["--interpret", language])
        .collect();
    ways.extend([vec!["-O0"], vec!["-O2"]]);
    let mut outputs: Vec<String> = ways
        .iter()
        .map(|way| stdout(cutpass(&[&run, &way[..]].concat())))
        .collect();
    outputs.dedup();
    assert_eq!(outputs.len(), 1, "{outputs:?}");
    outputs.remove(0)
}

#[test]
fn each_strategy_evaluates_its_own_arguments() {
    let source = "def use(n, f) := n + n + f 0 + f 0;
        def main := use((print_i64(1); 0), (print_i64(2); \\x => x));";
    assert_eq!(everywhere(source, "polarized"), "1220\n");
    assert_eq!(everywhere(source, "by-value"), "120\n");
    assert_eq!(everywhere(source, "by-name"), "11220\n");
    assert_eq!(
        everywhere(&format!("#by-name {source}"), "by-value"),
        "120\n"
    );
}

/// Section 5.6 of "Grokking the Sequent Calculus".
#[test]
fn eta_for_functions_holds_unless_they_are_passed_by_value() {
    let source = "def expanded(; out) := let f = \\y => goto(10; out) y in 20;
        def reduced(; out) := let f = goto(10; out) in 20;
        def main := Tup(label a { expanded(; a) }, label a { reduced(; a) });";
    assert_eq!(everywhere(source, "polarized"), "Tup(20, 20)\n");
    assert_eq!(everywhere(source, "by-value"), "Tup(20, 10)\n");
    let dropped = "def main := label out { let _ = goto(10; out) in 20 };";
    assert_eq!(everywhere(dropped, "polarized"), "10\n");
}

#[test]
fn a_dump_keeps_its_strategy() {
    let folder = Folder::new();
    let source = folder.write("program.sc", "def main := let x = 1 / 0 in 5;");
    for language in ["fun", "funo", "funm", "funs", "core"] {
        let dump = stdout(cutpass(&[
            "emit",
            language,
            &source,
            "--strategy",
            "by-name",
        ]));
        assert_eq!(
            stdout(cutpass(&["run", &folder.write("dump", dump)])),
            "5\n"
        );
    }
}

#[test]
fn the_option_overrides_the_strategy_of_an_untyped_dump() {
    let folder = Folder::new();
    let source = folder.write(
        "program.sc",
        "def main := let x = (print_i64(1); 2) in x + x",
    );
    let dump = folder.write(
        "dump.fun",
        stdout(cutpass(&["emit", "fun", &source, "--strategy", "by-name"])),
    );
    assert_eq!(
        stdout(cutpass(&[
            "run",
            "--interpret",
            "fun",
            &dump,
            "--strategy",
            "by-value"
        ])),
        "14\n"
    );
}

#[test]
fn the_built_in_types_of_a_dump_do_not_clash_with_its_own() {
    let folder = Folder::new();
    let source = folder.write(
        "program.sc",
        "data A { X } def main := case X of { _ => X, X => X }",
    );
    let dump = folder.write("dump.funo", stdout(cutpass(&["emit", "funo", &source])));
    let outcome = cutpass(&["run", "--interpret", "funo", &dump]);
    assert_eq!(outcome.stderr.matches("unreachable").count(), 1);
    assert_eq!(stdout(outcome), "X\n");
}

#[test]
fn errors_can_be_handled_with_two_continuations() {
    let run = |a, b| {
        stdout(cutpass(&[
            "run",
            "examples/two_continuations.sc",
            "--",
            a,
            b,
        ]))
    };
    assert_eq!(
        [run("84", "2"), run("7", "0")],
        ["Tup(42, 42)\n", "Tup(-7, -7)\n"]
    );
}

/// A tree for these patterns has 2ⁿ leaves.
#[test]
fn no_body_and_no_subtree_of_a_match_is_copied() {
    const PAIRS: usize = 16;
    let fields: Vec<String> = (0..2 * PAIRS).map(|i| format!("f{i}: Bool")).collect();
    let arm = |pair: usize| {
        let patterns: Vec<&str> = (0..2 * PAIRS)
            .map(|i| if i / 2 == pair { "True" } else { "_" })
            .collect();
        format!("Row({}) => {}, ", patterns.join(", "), 777_000 + pair)
    };
    let arms: String = (0..PAIRS).map(arm).collect();
    let source = format!(
        "data Bool {{ True, False }} data Row {{ Row({}) }} def f(r) := case r of {{ {arms} _ => 777999 }};",
        fields.join(", ")
    );
    let core = stdout(cutpass(&[
        "emit",
        "core",
        &Folder::new().write("program.sc", source),
    ]));
    assert_eq!(core.matches("⟨777").count(), PAIRS + 1);
    assert_eq!(core.matches("case").count(), 2 * PAIRS + 1);
}
