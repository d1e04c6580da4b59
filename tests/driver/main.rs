//! What any compiler gets from `Driver`. This executable is also that compiler.

use std::process::ExitCode;

use cutpass_testkit::{AS_COMPILER, Job, Outcome, run_as_compiler, this_compiler};
use libtest_mimic::{Arguments, Trial};

macro_rules! trials {
    ($($test:ident),+ $(,)?) => {
        vec![$(Trial::test(stringify!($test), || {
            $test();
            Ok(())
        })),+]
    };
}

mod groups;
mod nested;
mod toy;

/// Set for a process that is to be the compiler in `nested`, and not that in `toy`.
const NESTED_COMPILER: &str = "CUTPASS_TEST_NESTED";

fn main() -> ExitCode {
    if run_as_compiler() {
        return match std::env::var_os(NESTED_COMPILER) {
            Some(_) => nested::main(),
            None => toy::main(),
        };
    }
    let mut trials = trials![
        repeated_passes_reach_a_fixed_point,
        passes_are_chosen_and_repeated_by_name,
        an_endless_repetition_is_stopped,
        a_pass_that_does_not_fit_is_refused,
        bisect_limit_leaves_later_optimisations_out,
        print_changed_shows_a_diff,
        time_passes_counts_nodes_and_cases,
        a_panic_can_be_replayed,
        a_failed_check_can_be_replayed,
        languages_prints_a_grammar_and_a_delta,
        a_wrong_dump_has_a_located_error,
        a_later_format_is_refused,
    ];
    trials.extend(groups::trials());
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

const NESTED: &str = "(9 - neg((3 - 1)))";

/// Runs the toy compiler with `FILE` standing for a file that holds `input`.
fn toy(command: &str, input: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("input.txt");
    std::fs::write(&file, input).unwrap();
    let command = command.replace("FILE", file.to_str().unwrap());
    this_compiler().args(command.split(' ')).run().unwrap()
}

#[track_caller]
fn result(outcome: &Outcome) -> &str {
    outcome.expect_exit(0).unwrap();
    outcome.stdout.lines().last().unwrap()
}

#[track_caller]
fn assert_says(outcome: &Outcome, status: u8, words: &[&str]) {
    outcome.expect_exit(status).unwrap();
    for word in words {
        let said = &outcome.stderr;
        assert!(said.contains(word), "no `{word}` in:\n{said}");
    }
}

fn repeated_passes_reach_a_fixed_point() {
    assert_eq!(result(&toy("emit plain FILE", NESTED)), "11");
    let unoptimised = toy("emit plain FILE -O0", NESTED);
    assert_eq!(result(&unoptimised), "(9 - (0 - (3 - 1)))");
}

fn passes_are_chosen_and_repeated_by_name() {
    let once = toy("opt FILE --passes remove-neg,fold-once", NESTED);
    assert_eq!(result(&once), "(9 - (0 - 2))");
    let all = "opt FILE --passes remove-neg,repeat(fold-once),increment";
    assert_eq!(result(&toy(all, NESTED)), "12");
    assert_eq!(result(&toy("opt FILE", NESTED)), NESTED);
}

fn an_endless_repetition_is_stopped() {
    let outcome = toy("opt FILE --passes remove-neg,repeat(increment)", "1");
    assert_says(&outcome, 1, &["`increment` still changed", "1000 rounds"]);
}

fn a_pass_that_does_not_fit_is_refused() {
    let outcome = toy("opt FILE --passes remove-neg,remove-neg", "1");
    assert_says(&outcome, 2, &["reads Sums", "writes Plain"]);
    let outcome = toy("opt FILE --passes remove-nag", "1");
    assert_says(&outcome, 2, &["did you mean `remove-neg`?"]);
}

fn bisect_limit_leaves_later_optimisations_out() {
    let outcome = toy("emit plain FILE --bisect-limit 2", NESTED);
    assert_eq!(result(&outcome), "(9 - -2)");
    let lines = ["running (2) fold-once", "skipping (3) fold-once"];
    assert_says(&outcome, 0, &lines);
}

fn print_changed_shows_a_diff() {
    let outcome = toy("emit plain FILE -O0 --print-changed", "neg(1)");
    let lines = ["\n-neg(1)\n+(0 - 1)\n", "misbehave changed nothing"];
    assert_says(&outcome, 0, &lines);
    assert!(!outcome.stderr.contains('\x1b'), "a file is no terminal");
}

fn time_passes_counts_nodes_and_cases() {
    let outcome = toy("emit plain FILE -O0 --time-passes", "neg(neg(1))");
    let lines = [
        " 5  remove-neg\n",
        " 2 × expr: Neg(rec!(e))",
        " 0 × expr: Lit(7)",
    ];
    assert_says(&outcome, 0, &lines);
}

/// Runs the compiler on `input`, and then the command that it prints.
fn assert_replays(input: &str, options: &str, words: &[&str]) {
    let dumps = tempfile::tempdir().unwrap();
    let dumps = dumps.path().display();
    let outcome = toy(
        &format!("emit plain FILE --dump-dir {dumps}{options}"),
        input,
    );
    assert_says(&outcome, 101, words);
    let replay = outcome.stderr.lines().last().unwrap();
    let script = format!("TMPDIR={dumps} {replay}");
    let shell = Job::new("sh").args(["-c", &script]).env(AS_COMPILER, "1");
    assert_says(&shell.run().unwrap(), 101, words);
}

fn a_panic_can_be_replayed() {
    assert_replays("(14 - 1)", "", &["unlucky", "`misbehave` panicked"]);
}

fn a_failed_check_can_be_replayed() {
    let words = ["`stray` is not in scope", "the pass `misbehave` wrote"];
    assert_replays("(8 - 1)", " --verify-each", &words);
}

fn languages_prints_a_grammar_and_a_delta() {
    assert_eq!(toy("languages", "").stdout, "sums\nplain\n");
    let grammar = toy("languages plain", "").stdout;
    assert!(grammar.contains("Sub(a: Expr, b: Expr)") && !grammar.contains("Neg"));
    let delta = toy("languages plain --diff sums", "").stdout;
    assert!(delta.contains("- Neg") && !delta.contains("Sub"));
}

fn a_wrong_dump_has_a_located_error() {
    let outcome = toy("opt FILE", "// dump format 1: Plain\n(1 -\n neg(2))");
    assert_says(&outcome, 1, &["input.txt:3:"]);
}

fn a_later_format_is_refused() {
    let outcome = toy("opt FILE", "// dump format 2: Plain\n1");
    assert_says(&outcome, 1, &["input.txt:1:1", "format 2"]);
}
