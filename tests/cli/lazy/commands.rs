//! The commands that the two languages get from the framework.

use cutpass::Language;
use cutpass::languages::sequent::annotate_fc;
use cutpass::languages::{Fc, Seq};
use cutpass::prelude::*;

use super::*;

#[test]
fn run_needs_no_option() {
    assert_eq!(stdout(with("run", &example("cycle.fc"))), "I# 55\n");
    assert_eq!(stdout(with("run -O0", &example("loop.seq"))), "5050\n");
    assert_fails(
        &with("emit asm", &example("cycle.fc")),
        2,
        &["no pass leads from Fc to asm"],
    );
}

#[test]
fn a_strategy_must_suit_the_language() {
    assert_fails(
        &with("run --strategy by-value", &example("cycle.fc")),
        2,
        &["by-need or by-name"],
    );
    assert_fails(
        &with("run --strategy by-need", SQUARES),
        1,
        &["Fun has no strategy by-need"],
    );
}

#[test]
fn an_infinite_value_is_printed_as_it_comes() {
    let source = "data Stream = More Int# Stream; def main : Stream = More -1 main;";
    let outcome = with(
        "run --interpret seq --max-steps 20",
        &Folder::new().write("ones.fc", source),
    );
    assert_fails(&outcome, 124, &["step limit"]);
    assert!(outcome.stdout.starts_with("More (-1) (More (-1) (More"));
}

#[test]
fn a_long_run_keeps_what_it_needs_of_the_heap() {
    let source = format!(
        "{INT}def count : Int# → Int → Int = λn total. case total of {{
            I# t → case n of {{ 0 → total; _ → count (n - 1) (I# (t + n)) }} }};
        def main = let kept = count 3 (I# 0) in case count 11000 (I# 0) of {{ big → count 0 kept }};"
    );
    let folder = Folder::new();
    for machine in ["fc", "seq"] {
        assert_eq!(
            stdout(with(
                &format!("run -O0 --interpret {machine}"),
                &folder.write("long.fc", &source)
            )),
            "I# 6\n"
        );
    }
}

#[test]
fn step_names_each_rule() {
    let source = "newtype Op = Int# → Int#;
        def op : Op = (λn. n + 1) ▷ sym (axiom Op);
        def main = case (op ▷ axiom Op) 1 of { 2 → 7 };";
    let folder = Folder::new();
    let rules = |options: &str| {
        let trace = stdout(with(options, &folder.write("op.fc", source)));
        assert!(trace.ends_with("result: 7\n") && trace.contains('«'));
        let rules = trace
            .lines()
            .filter_map(|line| Some(line.strip_prefix("▷ ")?.split_once(". ")?.1));
        rules.collect::<Vec<_>>().join(", ")
    };
    assert_eq!(
        rules("step"),
        "force, update, cast cast, cast refl, β, primitive, case"
    );
    assert_eq!(
        rules("step --language seq"),
        "force, update, ret, cast cast, cast refl, β, primitive, case"
    );
    assert_eq!(
        rules("step --language seq --strategy by-name"),
        "force, ret, ret, cast cast, cast refl, β, primitive, case"
    );
}

#[test]
fn a_false_rule_is_blamed_and_reduced() {
    let folder = Folder::new();
    let text = std::fs::read_to_string(example("sharing.fc"))
        .unwrap()
        .replace("power 8", "power 2");
    let file = folder.write(
        "wrong.fc",
        text + r#"rule "wrong" ∀(a : Int). plus a a = a;"#,
    );
    let run = |args: &[&str]| {
        Job::new(CUTPASS)
            .args(args)
            .env("TMPDIR", folder.path(""))
            .run()
            .unwrap()
    };
    assert_fails(
        &run(&["blame", &file]),
        101,
        &["the pass `simplify-seq` changed"],
    );
    let reduced = stdout(run(&[
        "reduce",
        &file,
        "--test",
        &format!("{CUTPASS} blame --max-steps 200 --passes translate-to-seq,simplify-seq"),
    ]));
    assert!(
        reduced.contains("rule") && reduced.lines().count() <= 5,
        "{reduced}"
    );
}

#[test]
fn the_explorer_shows_every_pass() {
    let folder = Folder::new();
    let page = folder.path("page.html");
    stdout(with(&format!("explore -o {page}"), &example("fusion.fc")));
    cutpass_testkit::browse(page, &["passes", "origins", "deltas"]).unwrap();
}

#[test]
fn a_program_is_verified_only_with_its_annotations() {
    let program: Fc::Program = "def main : Int# = let x = 1 in x;".parse().unwrap();
    assert_eq!(program.verify().unwrap_err().message(), "this lacks a type");
    let annotated = annotate_fc(program.freshen()).unwrap();
    assert_eq!(
        annotated.to_string(),
        "def main : Int# = let x : Int# = 1 in x;"
    );
    let translated: Seq::Program = cutpass::pipeline().run(annotated).unwrap();
    assert_eq!(translated.to_string(), "def main : Int# = 1;");
}

#[test]
fn the_simplifier_stops_types_and_coercions_that_keep_doubling() {
    let programs = [
        "data U = U (∀a. U → U);
         def r : ∀a. U → U = λ@a u. case u of { U p → p @(Pair a a) u };
         def main = λ(x : U). r @U (U r);",
        "data U = ∃a. U (U → U);
         def r : U → U = λu. case u of { U @a p → p (U @(Pair a a) p) };
         def main = λ(x : U). r (U @U r);",
        "data U = U (∀a. a ~ U → U → U);
         def r : ∀a. a ~ U → U → U = λ@a c u. case u of { U p → p @a ~(c; sym c; c) u };
         def main = λ@a (c : a ~ U). r @a ~c (U r);",
        r#"data U = U; def f : ∀a. U = λ@a. U;
         rule "grow" ∀@a. f @a = f @(Pair a a);
         def main = λ(x : U). f @U;"#,
    ];
    for program in programs {
        let folder = Folder::new();
        let file = folder.write("grow.fc", format!("data Pair a b = Pair a b; {program}"));
        assert_eq!(stdout(with("run", &file)), "<function>\n");
    }
}

#[test]
fn a_state_too_large_to_verify_says_so() {
    let source = "data Pair a b = Pair a b; data U = U;
        def go : ∀a. U → U = λ@a u. go @(Pair a (Pair a (Pair a a))) u;
        def main = go @U U;";
    let outcome = with(
        "run -O0 --verify-steps",
        &Folder::new().write("nest.fc", source),
    );
    assert_fails(&outcome, 70, &["too many to verify"]);
}

#[test]
fn a_rule_does_not_turn_its_right_side_into_a_loop() {
    let source = format!(
        r#"{INT}def f : Int → Int = λx. case x of {{ I# n → I# (n + 1); }};
        def h : Int → Int = λx. f x;
        def g : Int → Int = λx. h x;
        rule "f/g" ∀(x : Int). f x = g x;
        def main = f (I# 1);"#
    );
    let outcome = with(
        "run --max-steps 100",
        &Folder::new().write("rule.fc", source),
    );
    assert_eq!(stdout(outcome), "I# 2\n");
}

#[test]
fn step_takes_the_language_of_the_file_and_the_level() {
    assert!(stdout(with("step", &example("join_points.seq"))).contains("jump"));
    let folder = Folder::new();
    let file = folder.write("sum.fc", "def main = (λ(x : Int#). x + x) 2;");
    assert!(stdout(with("step", &file)).contains("β"));
    assert_eq!(stdout(with("step -O2", &file)), "    4\nresult: 4\n");
}

#[test]
fn an_ill_typed_program_gets_its_page() {
    let folder = Folder::new();
    let (file, page) = (
        folder.write("wrong.fc", "def main = 1 2;"),
        folder.path("page.html"),
    );
    assert_fails(
        &with(&format!("explore -o {page}"), &file),
        1,
        &["not a function"],
    );
    assert!(std::fs::exists(page).unwrap());
}

#[test]
fn common_slips_explain_themselves() {
    let slips = [
        (
            "newtype A = Int; def main : A = I# 1 ▷ axiom A;",
            "casts from `A` to `Int`",
        ),
        ("def main = 9223372036854775808;", "is out of range"),
        (
            "def main = ;",
            "a capitalised name, a name or a number, found `;`",
        ),
        ("def main = case 1 of { _ → 1 } |> c;", "found `|>`"),
        ("def main = (λ(_ : Int#). _) 1;", "`_` binds nothing"),
        (
            "def main : Int# = 1; def f = I# main;",
            "`main` cannot be used",
        ),
    ];
    for (program, message) in slips {
        let folder = Folder::new();
        assert_fails(
            &with("check", &folder.write("slip.fc", format!("{INT}{program}"))),
            1,
            &[message],
        );
    }
}
