//! Every stage of a program means the same, and reads back from its dump.

use std::fs;

use lambda_to_ssa::evaluate::{Evaluate, Stop};
use lambda_to_ssa::{Anf, Joins, Lambda, Lifted, Named, Ssa, TranslateToCps, pipeline};
use pass_macros::Language;
use pass_macros::prelude::*;

fn evaluate(program: &impl Evaluate) -> Result<i64, Stop> {
    program.evaluate(&mut Run::new(&[], &mut std::io::sink()))
}

fn run_time_error(outcome: Result<i64, Stop>) -> Diagnostic {
    match outcome {
        Err(Stop::Error(error)) => error,
        other => panic!("{other:?} is no run-time error"),
    }
}

/// What each stage of `text` evaluates to.
fn outcomes(text: &str) -> Vec<(&'static str, Result<i64, Stop>)> {
    fn outcome<L: Language + Syntax + Evaluate>(
        program: Result<L>,
    ) -> (&'static str, Result<i64, Stop>) {
        let program = program.unwrap();
        program.verify().unwrap();
        let dump = program.to_string();
        assert!(L::read(&dump).unwrap().alpha_eq(&program), "{dump}");
        (L::NAME, evaluate(&program))
    }

    let source = || Lambda::Program::read(text).unwrap();
    vec![
        outcome(Ok(source())),
        outcome(TranslateToCps.run(source())),
        outcome::<Named::Program>(pipeline().run(source())),
        outcome::<Anf::Program>(pipeline().run(source())),
        outcome::<Joins::Program>(pipeline().run(source())),
        outcome::<Lifted::Program>(pipeline().run(source())),
        outcome::<Ssa::Program>(pipeline().run(source())),
    ]
}

fn assert_gives(text: &str, answer: i64) {
    for (language, outcome) in outcomes(text) {
        assert_eq!(outcome, Ok(answer), "in {language}: {text:.300}");
    }
}

fn culprit<'a>(text: &'a str, error: &Diagnostic) -> &'a str {
    &text[error.span().bytes().expect("the error is located")]
}

#[test]
fn all_routes_agree_on_the_samples() {
    let files: Vec<_> = fs::read_dir("programs").unwrap().collect();
    assert!(!files.is_empty());
    for file in files {
        let text = fs::read_to_string(file.unwrap().path()).unwrap();
        let answer = text.lines().next().unwrap().strip_prefix("// Gives ");
        assert_gives(&text, answer.unwrap().parse().unwrap());
    }
}

#[test]
fn deep_programs_do_not_overflow_the_stack() {
    let depth = 2_000;
    let text = format!("{}0{}", "(".repeat(depth), " + 1)".repeat(depth));
    assert_gives(&text, 2_000);
}

#[test]
fn all_routes_blame_the_same_expression() {
    for (text, message, blamed) in [
        ("1 + (2 / 0)", "division by zero", "2 / 0"),
        ("(1 / 0) + (2 / 0)", "division by zero", "1 / 0"),
        (
            "1 + (-9223372036854775808 / -1)",
            "does not fit",
            "-9223372036854775808 / -1",
        ),
        ("let x = 3 in x(1)", "expected a function", "x(1)"),
        ("let f = λx. x in f + 1", "expected an integer", "f + 1"),
        ("let f = λx. x in f(1, 2)", "number of arguments", "f(1, 2)"),
        (
            "1 + (if λx. x then 1 else 2)",
            "expected an integer",
            "if λx. x then 1 else 2",
        ),
        ("λx. x", "expected an integer", "λx. x"),
    ] {
        for (language, outcome) in outcomes(text) {
            let error = run_time_error(outcome);
            assert!(error.message().contains(message), "{language}: {error}");
            assert_eq!(culprit(text, &error), blamed, "in {language}");
        }
    }
}

#[test]
fn runaway_recursion_is_an_error() {
    let text = "letrec { f(x) = 1 + f(x) } in f(0)";
    let program = Lambda::Program::read(text).unwrap();
    let ssa: Ssa::Program = pipeline().run(program.clone()).unwrap();
    for outcome in [evaluate(&program), evaluate(&ssa)] {
        assert_eq!(culprit(text, &run_time_error(outcome)), "f(x)");
    }
}

#[test]
fn loops_become_blocks_and_not_definitions() {
    let program = Lambda::Program::read(include_str!("../programs/nested_loops.lambda")).unwrap();
    let ssa: Ssa::Program = pipeline().run(program).unwrap();
    assert!(ssa.definitions.is_empty());
    assert_eq!(ssa.descendants::<Ssa::Phi>().count(), 4);
}

#[test]
fn edited_ssa_gets_located_errors() {
    for (graph, message, blamed) in [
        ("a: x ← 1 x ← 2 return x", "bound twice", "x ← 2"),
        ("a: x ← x + 1 return x", "no value here", "x"),
        ("a: x ← 1 jump x", "not a block", "a: x ← 1 jump x"),
        ("a: return a[]()", "not a definition", "a[]()"),
        (
            "a: jump b b: x ← φ(b: 1) return x",
            "a jump from `a`",
            "x ← φ(b: 1)",
        ),
        ("", "no block", ""),
    ] {
        let text = format!("main = {graph}");
        let error = match Ssa::Program::read(&text).map(|ssa| evaluate(&ssa)) {
            Err(error) | Ok(Err(Stop::Halt(Halt::Stuck(error)))) => error,
            other => panic!("{graph}: {other:?}"),
        };
        assert!(error.message().contains(message), "{graph}: {error}");
        assert_eq!(culprit(&text, &error), blamed);
    }
}

#[test]
fn a_jump_must_fit_its_join_point() {
    for jump in ["jump j(1, 2)", "jump y(1)"] {
        let text = format!("main = let y = 0 in join {{ j(x) = x }} in {jump}");
        let outcome: Result<Ssa::Program> = pipeline().run(Lifted::Program::read(&text).unwrap());
        assert_eq!(culprit(&text, &outcome.err().unwrap()), jump);
    }
}
