//! The formatter.

use cutpass_languages::fun::{format, generate, parse};
use cutpass_testkit::Program;
use pass_macros_core::Syntax;

#[track_caller]
fn check(input: &str, expected: &str) {
    assert_eq!(format(input).unwrap(), expected);
    assert_eq!(format(expected).unwrap(), expected);
}

#[track_caller]
fn assert_keeps_all(input: &str) {
    let formatted = format(input).unwrap();
    let visible = |text: &str| text.split_whitespace().collect::<String>();
    assert_eq!(visible(&formatted), visible(input));
    assert!(parse(&formatted).unwrap().alpha_eq(&parse(input).unwrap()));
    assert_eq!(format(&formatted).unwrap(), formatted, "from:\n{input}");
}

#[test]
fn brace_notation() {
    check(
        "data L[A]{Nil,Cons(x:A,xs:L[A])}\n\n\n\ndef f(l :L[i64],k:cns i64):i64{let n=- 1;l.case{Nil=>goto k(n),
        Cons(x,xs)=>print_i64(x);if x<0{1}else{f(xs,k)}}}",
        "data L[A] { Nil, Cons(x: A, xs: L[A]) }

def f(l: L[i64], k: cns i64): i64 {
  let n = -1;
  l.case {
    Nil => goto k (n),
    Cons(x, xs) =>
      print_i64(x);
      if x < 0 { 1 } else { f(xs, k) }
  }
}
",
    );
}

#[test]
fn paper_notation_keeps_its_spellings_and_the_spaces_that_matter() {
    check(
        "def f ( g,x ; α )≔λy.g x(y) (y)×goto( 1;α )\ndef h:=let x=1\nin\n\\y=>x ;",
        "def f(g, x; α) ≔ λy. g x(y) (y) × goto(1; α)\ndef h := let x = 1 in \\y => x;\n",
    );
}

#[test]
fn comments_stay_where_they_are() {
    check(
        "// top\n\n/* a\n   b */\ndef f(x/* why */,y){// after\n1\n\n// last\n}  // end  \n// tail",
        "// top\n\n/* a\n   b */\ndef f(x /* why */, y) { // after\n  1\n\n  // last\n} // end\n// tail\n",
    );
    check("  ", "");
}

#[test]
fn long_lines_are_filled() {
    let list = "Cons(1000000, ".repeat(12) + "Nil" + &")".repeat(12);
    let formatted = format(&format!("def main := {list};")).unwrap();
    assert_eq!(formatted.lines().count(), 3, "{formatted}");
    assert!(formatted.lines().all(|line| line.len() <= 100));
}

#[test]
fn every_test_program_keeps_its_text_and_meaning() {
    for folder in [
        "tests/programs/run",
        "tests/programs/notation",
        "benches/programs",
    ] {
        for program in Program::all_in(format!("../{folder}")).unwrap() {
            assert_keeps_all(&program.source);
        }
    }
}

#[test]
fn a_comment_may_stand_in_any_gap() {
    let mut random = fastrand::Rng::with_seed(0);
    for seed in 0..12 {
        let gaps = [" // a\n", "\n// b\n", " /* c */ ", "\n\n/* d\n*/ ", "\n\n"];
        let mut gap = || gaps.get(random.usize(..60)).copied().unwrap_or(" ");
        let text = generate(seed).to_string().replace(": cns", ":cns");
        assert_keeps_all(
            &text
                .split_whitespace()
                .flat_map(|word| [word, gap()])
                .collect::<String>(),
        );
    }
}
