use crate::*;

const ENDLESS: &str = "def main(): i64 { println_i64(1); spin() } def spin(): i64 { spin() }";

#[test]
fn a_machine_stops_at_its_step_limit() {
    let folder = Folder::new();
    let file = folder.write("endless.sc", ENDLESS);
    for language in cutpass_testkit::MACHINES {
        let outcome = cutpass(&["run", "--interpret", language, &file, "--max-steps", "1000"]);
        assert_fails(&outcome, 124, &["step limit"]);
        assert_eq!(outcome.stdout, "1\n");
    }
    assert!(stdout(cutpass(&["blame", &file, "--max-steps", "1000"])).contains("did not end"));
}

#[test]
fn a_call_that_may_not_end_is_never_dropped() {
    let folder = Folder::new();
    let program = "def spin(n: i64): i64 { spin(n + 1) } def main(): i64 { let x = spin(0); 0 }";
    let file = folder.write("unused.sc", program);
    let outcome = cutpass(&[
        "run",
        "--interpret",
        "machine",
        &file,
        "--max-steps",
        "10000",
    ]);
    assert_fails(&outcome, 124, &["step limit"]);
}

#[test]
fn an_ill_typed_dump_is_refused_on_entry() {
    let folder = Folder::new();
    let file = folder.write("wrong.core", "def main(α: cns i64) := +(1, α; α)");
    assert_fails(
        &cutpass(&["run", &file]),
        1,
        &["wrong.core:1:30", "(rule Var)"],
    );
}

#[test]
fn a_flag_without_effect_is_pointed_out() {
    let outcome = cutpass(&["run", "--interpret", "core", "--check-memory", SQUARES, "3"]);
    assert_fails(&outcome, 0, &["--check-memory has no effect"]);
}

#[test]
fn a_machine_refuses_wrong_arguments() {
    for language in cutpass_testkit::MACHINES {
        assert_fails(
            &cutpass(&["run", "--interpret", language, SQUARES, "--", "ten"]),
            2,
            &["usage"],
        );
    }
    assert_fails(&cutpass(&["blame", SQUARES]), 2, &["usage"]);
    assert_fails(
        &cutpass(&["run", "--interpret", "asm", SQUARES]),
        2,
        &["no machine"],
    );
}

#[test]
fn a_machine_needs_no_stack_for_deep_recursion() {
    let folder = Folder::new();
    let file = folder.write(
        "deep.sc",
        "
        data List { Nil, Cons(rest: List) }
        def build(n: i64): List { if n == 0 { Nil } else { Cons(build(n - 1)) } }
        def main(): i64 { build(50000).case { Nil => 0, Cons(rest) => 7 } }",
    );
    for language in ["fun", "core", "axcut", "machine"] {
        let job = Job::new(CUTPASS).args(["run", "--interpret", language, &file]);
        job.stack_mb(1).run().unwrap().expect_exit(7).unwrap();
    }
}

#[test]
fn without_an_assembler_run_says_so_and_interprets() {
    let job = Job::new("env").args(["PATH=/nonexistent", CUTPASS, "run", SQUARES, "--", "10"]);
    let outcome = job.run().unwrap();
    assert_eq!(outcome.stderr.lines().count(), 1);
    assert!(outcome.stderr.starts_with("note: interpreting"));
    assert_eq!(stdout(outcome), "385\n");
}

#[test]
fn a_seed_gives_one_program() {
    let [first, again, other] =
        ["5", "5", "6"].map(|seed| stdout(cutpass(&["generate", "--seed", seed])));
    assert!(first == again && first != other);
}

#[test]
fn reduce_shrinks_a_dump_and_leaves_its_input() {
    let folder = Folder::new();
    let dump = stdout(cutpass(&["emit", "core", SQUARES, "-O0"]));
    let (input, output) = (
        folder.write("squares.core", &dump),
        folder.path("small.core"),
    );
    let test = "! grep -q println_i64 {}";
    assert_eq!(
        stdout(cutpass(&["reduce", &input, "--test", test, "-o", &output])),
        ""
    );
    let small = std::fs::read_to_string(&output).unwrap();
    assert!(small.starts_with("// dump format 1: Core") && small.contains("println_i64"));
    assert!(small.lines().count() <= 3, "{small}");
    stdout(cutpass(&["check", &output]));

    let onto_itself = cutpass(&["reduce", &input, "--test", test, "-o", &input]);
    assert_fails(&onto_itself, 2, &["overwrite the input"]);
    assert_fails(
        &cutpass(&["reduce", &input, "--test", "true"]),
        2,
        &["succeeds"],
    );
    assert_eq!(std::fs::read_to_string(&input).unwrap(), dump);
}
