//! A variant's own productions, in source text, in `fmt` and in dumps.

use anyhow::{Result, ensure};
use cutpass::Syntax;
use cutpass::languages::fun;
use cutpass_testkit::{same_output, trial};
use libtest_mimic::Trial;

use crate::{compiler, on_file};

/// A term of the variant, and the term of Fun that its passes make of it.
#[rustfmt::skip]
const READINGS: [(&str, &str); 21] = [
    ("1 + unless a ≤ b * 2 { a } else { Nil }", "1 + if a <= b * 2 { Nil } else { a }"),
    ("a or b and a + 1 or 2", "a + (if b == 0 { 0 } else { a + 1 } + 2)"),
    ("a + b <> a * b - 1", "Join(a + b, a * b) - 1"),
    ("2 * a ** b ** 3 + 1", "2 * Power(a, Power(b, 3)) + 1"),
    ("(a ** b) ** 3", "Power(Power(a, b), 3)"),
    ("(a ^ b).head", "Once(a, b).head"),
    ("a(1) ** b(2).head", "Power(a(1), b(2)).head"),
    ("¬a + ¬¬b", "ifz(a, 1, 0) + ifz(ifz(b, 1, 0), 1, 0)"),
    ("((a), (b, 1 + 2))", "Pair(a, Pair(b, 1 + 2))"),
    ("\"a // b\" + 1", "6 + 1"),
    ("with { g: i64 = a, h = 2, } do g(h)", "let g = a; let h = 2; g(h)"),
    ("g(1) where g = a", "let g = a; g(1)"),
    ("let x = a and b; x", "let x = if a == 0 { 0 } else { b }; x"),
    ("if a <> b == 1 { stop 1 } else { exit 2 }", "if Join(a, b) == 1 { exit 1 } else { exit 2 }"),
    ("let x: (i64 -> i64)? -> i64?? = a; x", "let x: Maybe[i64 -> i64] -> Maybe[Maybe[i64]] = a; x"),
    ("a.case { (g :: _) :: y :: Nil => g(y) }", "a.case { Cons(Cons(g, _), Cons(y, Nil)) => g(y) }"),
    ("let unless = a; unless - 1", "let unless = a; unless - 1"),
    ("let or = a; or + 1", "let or = a; or + 1"),
    ("\\x => x or x", "\\x => x + x"),
    ("begin { a 1 begin { b } }", "Begin(Begin(b), a, 1)"),
    ("a--1", "a - -1"),
];

#[rustfmt::skip]
const PAPER_READINGS: [(&str, &str); 3] = [
    ("a 1 or b 2", "a 1 + b 2"),
    ("a 1 ** b 2", "Power(a 1, b 2)"),
    ("a ¬b \"xy\"", "a (ifz(b, 1, 0)) 2"),
];

/// A term, the place of its mistake, and the message.
#[rustfmt::skip]
const MISTAKES: [(&str, &str, &str); 8] = [
    ("unless a == b { 1 } 2", "2:21", "expected `else`, found `2`"),
    ("unless a { 1 } else { 2 }", "2:10", "expected one of `==`"),
    ("unless a == b { 1 + } else { 2 }", "2:21", "expected a term"),
    ("with { x = 1 } do y", "2:19", "`y` is not in scope"),
    ("1 + a ^ b ^ 2", "2:11", "found `^`"),
    ("a <> ", "3:1", "expected a term"),
    ("letcc k { a }", "2:1", "has no `Letcc`"),
    ("1 + 𝒞(a)", "2:5", "has no `Control` in FunMany"),
];

pub fn trials() -> Vec<Trial> {
    let braces: fn(&str) -> String = |term| format!("def f(a, b) {{\n{term}\n}}");
    let paper: fn(&str) -> String = |term| format!("def f(a, b) := {term};");
    let readings = READINGS
        .iter()
        .flat_map(|pair| [(braces, pair), (paper, pair)]);
    let readings = readings.chain(PAPER_READINGS.iter().map(|pair| (paper, pair)));
    let readings = readings.enumerate().map(|(index, (wrap, (own, plain)))| {
        trial(format!("forms::reads::{index}"), move || {
            reads(&wrap(own), &wrap(plain))
        })
    });
    let mistakes = MISTAKES
        .iter()
        .enumerate()
        .map(|(index, (term, place, message))| {
            trial(format!("forms::mistake::{index}"), move || {
                let text = format!("def main(a: i64, b: i64): i64 {{\n{term}\n}}");
                let (outcome, _) = on_file(compiler("many"), "check", "a.sc", &text)?;
                let stderr = &outcome.stderr;
                ensure!(
                    stderr.contains(message) && stderr.contains(&format!("a.sc:{place}")),
                    "{stderr}"
                );
                outcome.expect_exit(1)
            })
        });
    let others = [
        trial("forms::unless_runs_and_resumes", unless_runs_and_resumes),
        trial("forms::fmt_follows_the_notation", fmt_follows_the_notation),
        trial("forms::blame_and_reduce_read_it", blame_and_reduce_read_it),
        trial("forms::fuzz_runs_the_pass", fuzz_runs_the_pass),
        trial(
            "forms::fun_skips_the_pass_where_it_must",
            fun_skips_the_pass_where_it_must,
        ),
        trial(
            "forms::a_nested_clash_is_read_in_time",
            a_nested_clash_is_read_in_time,
        ),
        trial(
            "forms::the_generated_parser_still_reads",
            the_generated_parser_still_reads,
        ),
    ];
    readings.chain(mistakes).chain(others).collect()
}

fn output(name: &str, command: &str, file: &str, text: &str) -> Result<String> {
    let (outcome, _) = on_file(compiler(name), command, file, text)?;
    outcome.expect_exit(0).map(|()| outcome.stdout)
}

/// As it is written, after `fmt`, and as a dump.
fn reads(own: &str, plain: &str) -> Result<()> {
    let (outcome, formatted) = on_file(compiler("many"), "fmt", "a.fun", own)?;
    outcome.expect_exit(0)?;
    let dump = output("many", "emit funmany", "a.sc", own)?;
    for (file, text) in [("a.sc", own), ("a.fun", &formatted), ("a.funmany", &dump)] {
        let lowered = output("many", "opt --passes remove-many,remove-unless", file, text)?;
        ensure!(
            fun::parse(&lowered)?.alpha_eq(&fun::parse(plain)?),
            "{text}\nis read as\n{lowered}"
        );
    }
    Ok(())
}

fn unless_runs_and_resumes() -> Result<()> {
    let text = "data List { Nil, Cons(x: i64, xs: List) }
        def unless(l: List): i64 { l.case { Nil => 0, Cons(x, xs) => x } }
        def main(): i64 { println_i64(unless 1 + 2 * 3 == 9 { unless(Cons(4, Nil)) } else { 5 }); 0 }";
    let dump = output("unless", "emit fununless", "a.sc", text)?;
    for (file, text) in [
        ("a.sc", text),
        ("a.fun", text),
        ("a.fununless", &dump),
        ("dump", &dump),
    ] {
        same_output("4\n", &output("unless", "run --interpret fun", file, text)?)?;
    }
    Ok(())
}

fn fmt_follows_the_notation() -> Result<()> {
    let text = "def f(a){unless a==0{ // why\nlet x=¬ a;x**2}else{with{y:i64 ?=1,z=(a,2)}do y}}";
    let expected = "def f(a) {
  unless a == 0 { // why
    let x = ¬a;
    x ** 2
  } else {
    with { y: i64? = 1, z = (a, 2) } do y
  }
}
";
    for text in [text, expected] {
        same_output(expected, &on_file(compiler("many"), "fmt", "a.sc", text)?.1)?;
    }
    Ok(())
}

fn fuzz_runs_the_pass() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let fuzz = |name| compiler(name).args(["fuzz", "--count", "3", "--no-native", "-O0"]);
    fuzz("unless").run()?.expect_exit(0)?;
    // With a machine before it, the pass is compared too.
    let outcome = fuzz("twice").run()?;
    outcome.expect_exit(0)?;
    ensure!(
        !outcome.stdout.contains("remove-twice"),
        "{}",
        outcome.stdout
    );
    let stderr = fuzz("refuse").env("TMPDIR", folder.path()).run()?.stderr;
    ensure!(stderr.contains("the variant's pass ran"), "{stderr}");
    Ok(())
}

fn blame_and_reduce_read_it() -> Result<()> {
    let text = "def g(x: i64): i64 { x } def main(): i64 { println_i64(1 + twice 3 * g(4)); 0 }";
    let blamed = output("twice", "blame --no-native -O0", "a.sc", text)?;
    ensure!(blamed.starts_with("no pass is to blame"), "{blamed}");
    let folder = tempfile::tempdir()?;
    let script = folder.path().join("test.sh");
    std::fs::write(&script, "! grep -q twice \"$1\"")?;
    let test = format!("sh {}", script.display());
    let reduce = compiler("twice").args(["reduce", "--test", &test]);
    let reduced = on_file(reduce, "-o -", "a.sc", text)?.0.stdout;
    ensure!(
        reduced.contains("twice") && !reduced.contains("def g"),
        "{reduced}"
    );
    Ok(())
}

fn fun_skips_the_pass_where_it_must() -> Result<()> {
    let text = "def main(): i64 { 0 }";
    let dump = output("refuse", "opt --passes resolve-names", "a.fun", text)?;
    output("refuse", "check", "a.fun", &dump)?;
    output(
        "many",
        "check",
        "a.fun",
        "def main(): i64 { letcc k { 0 } }",
    )?;
    on_file(compiler("refuse"), "check", "a.fun", text)?
        .0
        .expect_exit(1)
}

/// Each `(` may start a pair.
fn a_nested_clash_is_read_in_time() -> Result<()> {
    let text = format!(
        "def main(): i64 {{ println_i64({}7{}); 0 }}",
        "(".repeat(200),
        ")".repeat(200)
    );
    same_output(
        "7\n",
        &output("many", "run --interpret fun", "a.sc", &text)?,
    )
}

/// Fun's own parser wants a small letter here.
fn the_generated_parser_still_reads() -> Result<()> {
    let text = "def main(): i64 { let X = 3; println_i64(X); 0 }";
    let (outcome, _) = on_file(compiler("unless"), "run --interpret fun", "a.sc", text)?;
    let stderr = &outcome.stderr;
    ensure!(
        stderr.contains("is read by the notations of FunUnless alone"),
        "{stderr}"
    );
    same_output("3\n", &outcome.stdout)
}
