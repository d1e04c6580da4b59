//! `step`, and the worked traces of "Grokking the Sequent Calculus".

use crate::*;

/// Each state on one line, with the rules between them.
fn trace(name: &str, program: &str, options: &[&str]) -> Vec<String> {
    let folder = Folder::new();
    let text = stdout(cutpass(
        &[&["step", &folder.write(name, program)], options].concat(),
    ));
    let one_line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let steps = one_line
        .replace(". ", ".")
        .replace(" result:", "▷ 0.result:");
    let unnumbered = |step: &str| {
        step.trim()
            .trim_start_matches(|c: char| c.is_ascii_digit())
            .trim_start_matches('.')
            .to_string()
    };
    steps.split('▷').map(unnumbered).collect()
}

/// The paper underlines no redex in Core, where it is always the whole statement.
fn core_trace(name: &str, program: &str) -> Vec<String> {
    let steps = trace(name, program, &["--language", "core"]);
    steps
        .iter()
        .map(|step| step.replace(['«', '»'], ""))
        .collect()
}

fn translated(term: &str) -> Vec<String> {
    core_trace("main.sc", &format!("def main := {term}"))
}

#[test]
fn example_2_1() {
    assert_eq!(
        translated("2 * 3"),
        [
            "⟨μα.*(2, 3; α) | ★⟩",
            "μ *(2, 3; ★)",
            "arithmetic ⟨6 | ★⟩",
            "result: 6"
        ]
    );
    assert_eq!(
        translated("ifz(2, 5, 10)"),
        [
            "⟨μα.ifz(2, ⟨5 | α⟩, ⟨10 | α⟩) | ★⟩",
            "μ ifz(2, ⟨5 | ★⟩, ⟨10 | ★⟩)",
            "ifz ⟨10 | ★⟩",
            "result: 10"
        ]
    );
}

// From here on, the paper leaves out the first step, which puts `★` in place.

#[test]
fn example_2_2() {
    assert_eq!(
        translated("let x = 2 * 2 in x * x")[1..],
        [
            "μ ⟨μα.*(2, 2; α) | μ̃x.⟨μα.*(x, x; α) | ★⟩⟩",
            "μ *(2, 2; μ̃x.⟨μα.*(x, x; α) | ★⟩)",
            "arithmetic ⟨4 | μ̃x.⟨μα.*(x, x; α) | ★⟩⟩",
            "μ̃ ⟨μα.*(4, 4; α) | ★⟩",
            "μ *(4, 4; ★)",
            "arithmetic ⟨16 | ★⟩",
            "result: 16",
        ]
    );
}

#[test]
fn example_2_3() {
    let program = "def fac(n: i64, α: cns i64) := if n == 0 { ⟨1 | α⟩ } else { -(n, 1; μ̃x.fac(x, μ̃r.*(n, r; α): cns i64)) }
        def main(α: cns i64) := fac(1, α: cns i64)";
    assert_eq!(
        core_trace("fac.core", program),
        [
            "fac(1; ★)",
            "call ifz(1, ⟨1 | ★⟩, -(1, 1; μ̃x.fac(x; μ̃r.*(1, r; ★))))",
            "ifz -(1, 1; μ̃x.fac(x; μ̃r.*(1, r; ★)))",
            "arithmetic ⟨0 | μ̃x.fac(x; μ̃r.*(1, r; ★))⟩",
            "μ̃ fac(0; μ̃r.*(1, r; ★))",
            "call ifz(0, ⟨1 | μ̃r.*(1, r; ★)⟩, -(0, 1; μ̃x.fac(x; μ̃r.*(0, r; μ̃r1.*(1, r1; ★)))))",
            "ifz ⟨1 | μ̃r.*(1, r; ★)⟩",
            "μ̃ *(1, 1; ★)",
            "arithmetic ⟨1 | ★⟩",
            "result: 1",
        ]
    );
}

#[test]
fn example_2_4() {
    let program = "data Pair { Tup(a: i64, b: i64) }
        def swap(x: Pair, α: cns Pair) := ⟨x : Pair | case { Tup(y: i64, z: i64) => ⟨Tup(z, y) : Pair | α⟩ }⟩
        def main(α: cns Pair) := swap(Tup(2, 3): Pair, α: cns Pair)";
    assert_eq!(
        core_trace("swap.core", program)[1..],
        [
            "call ⟨Tup(2, 3) | case { Tup(y, z) ⇒ ⟨Tup(z, y) | ★⟩ }⟩",
            "case ⟨Tup(3, 2) | ★⟩",
            "result: Tup(3, 2)"
        ]
    );
}

#[test]
fn example_2_5() {
    let program = "codata LPair { fst(α: cns i64), snd(α: cns i64) }
        def swap_lazy(x: LPair, α: cns LPair) := ⟨cocase {
            fst(β: cns i64) => ⟨x : LPair | snd(β: cns i64)⟩, snd(β: cns i64) => ⟨x : LPair | fst(β: cns i64)⟩ } : LPair | α⟩
        def main(γ: cns i64) :=
            swap_lazy(cocase { fst(α: cns i64) => ⟨1 | α⟩, snd(α: cns i64) => *(2, 3; α) }: LPair, snd(γ: cns i64): cns LPair)";
    let p = "cocase { fst(α) ⇒ ⟨1 | α⟩, snd(α) ⇒ *(2, 3; α) }";
    let steps = core_trace("swap_lazy.core", program);
    assert_eq!(
        steps
            .iter()
            .map(|step| step.replace(p, "p"))
            .collect::<Vec<_>>(),
        [
            "swap_lazy(p; snd(★))",
            "call ⟨cocase { fst(β) ⇒ ⟨p | snd(β)⟩, snd(β) ⇒ ⟨p | fst(β)⟩ } | snd(★)⟩",
            "cocase ⟨p | fst(★)⟩",
            "cocase ⟨1 | ★⟩",
            "result: 1",
        ]
    );
}

#[test]
fn example_2_6() {
    assert_eq!(
        translated("(λx. x * x) 2")[1..],
        [
            "μ ⟨cocase { ap(x; α) ⇒ ⟨μα1.*(x, x; α1) | α⟩ } | ap(2; ★)⟩",
            "cocase ⟨μα.*(2, 2; α) | ★⟩",
            "μ *(2, 2; ★)",
            "arithmetic ⟨4 | ★⟩",
            "result: 4",
        ]
    );
}

const MULT: &str = "def mult(l) := label α { mult'(l; α) }
    def mult'(l; α) := case l of { Nil ⇒ 1, Cons(x, xs) ⇒ ifz(x, goto(0; α), x * mult'(xs; α)) }
    def main := mult(Cons(2, Cons(0, Nil)))";

#[test]
fn example_2_7_in_fun_drops_its_context() {
    let steps = trace("mult.sc", MULT, &[]);
    assert_eq!(steps[2], "label «mult'(Cons(2, Cons(0, Nil)); ⌈□⌉)»");
    assert_eq!(steps[5], "ifz 2 * «mult'(Cons(0, Nil); ⌈□⌉)»");
    assert_eq!(
        steps[8..],
        ["ifz 2 * «goto(0; ⌈□⌉)»", "goto 0", "result: 0"]
    );
}

/// The paper's simplified translation. It is focused as after definition 3.2.
#[test]
fn example_2_7_in_core() {
    let program = "data List { Nil(), Cons(x: i64, xs: List) }
        def mult(l: List, α: cns i64) := mult'(l: List, α: cns i64, α: cns i64)
        def mult'(l: List, α: cns i64, β: cns i64) := ⟨l : List | case {
            Nil() => ⟨1 | β⟩,
            Cons(x: i64, xs: List) => if x == 0 { ⟨0 | α⟩ } else { *(x, μγ.mult'(xs: List, α: cns i64, γ: cns i64); β) } }⟩
        def main(α: cns i64) := mult(Cons(2, Cons(0, Nil(): List): List): List, α: cns i64)";
    let steps = core_trace("mult.core", program);
    assert_eq!(steps[1], "call mult'(Cons(2, Cons(0, Nil)); ★, ★)");
    assert_eq!(
        steps[3..6],
        [
            "case ifz(2, ⟨0 | ★⟩, ⟨μγ.mult'(Cons(0, Nil); ★, γ) | μ̃x.*(2, x; ★)⟩)",
            "ifz ⟨μγ.mult'(Cons(0, Nil); ★, γ) | μ̃x.*(2, x; ★)⟩",
            "μ mult'(Cons(0, Nil); ★, μ̃x.*(2, x; ★))",
        ]
    );
    assert_eq!(steps[8..], ["ifz ⟨0 | ★⟩", "result: 0"]);
}

#[test]
fn example_3_1() {
    assert_eq!(
        translated("(2 * 4) + 5")[1..],
        [
            "μ ⟨μα.*(2, 4; α) | μ̃x.+(x, 5; ★)⟩",
            "μ *(2, 4; μ̃x.+(x, 5; ★))",
            "arithmetic ⟨8 | μ̃x.+(x, 5; ★)⟩",
            "μ̃ +(8, 5; ★)",
            "arithmetic ⟨13 | ★⟩",
            "result: 13",
        ]
    );
}

#[test]
fn section_5_1() {
    assert_eq!(
        trace("main.sc", "def main := (2 * 3) * 4", &[]),
        [
            "«(2 * 3)» * 4",
            "arithmetic «6 * 4»",
            "arithmetic 24",
            "result: 24"
        ]
    );
    assert_eq!(
        translated("(2 * 3) * 4"),
        [
            "⟨μα.⟨μα1.*(2, 3; α1) | μ̃x.*(x, 4; α)⟩ | ★⟩",
            "μ ⟨μα.*(2, 3; α) | μ̃x.*(x, 4; ★)⟩",
            "μ *(2, 3; μ̃x.*(x, 4; ★))",
            "arithmetic ⟨6 | μ̃x.*(x, 4; ★)⟩",
            "μ̃ *(6, 4; ★)",
            "arithmetic ⟨24 | ★⟩",
            "result: 24",
        ]
    );
}

#[test]
fn the_strategy_resolves_a_critical_pair() {
    let rule = |language, strategy| {
        let steps = trace(
            "main.sc",
            "def main := let x = 2 * 2 in 5",
            &["--language", language, "--strategy", strategy],
        );
        steps[if language == "core" { 2 } else { 1 }]
            .split(' ')
            .next()
            .unwrap()
            .to_string()
    };
    assert_eq!(
        [rule("core", "by-value"), rule("core", "by-name")],
        ["μ", "μ̃"]
    );
    assert_eq!(
        [rule("fun", "by-value"), rule("fun", "by-name")],
        ["arithmetic", "let"]
    );
}

#[test]
fn axcut_shows_its_environment_and_counts() {
    let steps = trace("mult.sc", MULT, &["--language", "axcut"]);
    let shared = steps
        .iter()
        .find(|step| step.contains("«jump mult'»"))
        .unwrap();
    assert!(
        shared.starts_with("substitute env [l = #5, α = #2, α1 = #2] heap"),
        "{shared}"
    );
    assert!(
        shared.contains("#2 ×2 ") && shared.contains("#5 ×1 Cons(2, #4)"),
        "{shared}"
    );
    let last = &steps[steps.len() - 2];
    assert!(!last.contains("heap"), "{last}");
}

#[test]
fn a_trace_that_is_cut_short_says_so() {
    let folder = Folder::new();
    let file = folder.write("loop.sc", "def main(n) := println_i64(n); main(n + 1)");
    let outcome = cutpass(&["step", &file, "--max-steps", "4", "--", "7"]);
    assert_fails(&outcome, 124, &["cut short after 4 steps"]);
    assert!(
        outcome.stdout.contains("▷ 4. print\n  prints \"8\\n\""),
        "{}",
        outcome.stdout
    );
    assert_fails(&cutpass(&["step", &file]), 2, &["usage", "after `--`"]);
    assert_fails(
        &cutpass(&["step", &file, "--language", "cor"]),
        2,
        &["did you mean `core`"],
    );
    assert_fails(
        &cutpass(&["step", &folder.write("zero.sc", "def main := 1 / 0")]),
        70,
        &["division by zero"],
    );
}

#[test]
fn a_negative_argument_is_not_shown_as_a_subtraction() {
    assert_eq!(
        trace("main.sc", "def main := (λx. x) (0 - 3)", &[])[1],
        "arithmetic «(λx.x) (-3)»"
    );
}

#[test]
fn copies_of_a_definition_keep_their_spellings() {
    let steps = trace(
        "main.sc",
        "def id(x) := x; def main := Tup(id(1), id(Nil))",
        &[],
    );
    assert_eq!(
        steps[..2],
        ["Tup(«id(1)», id1(Nil))", "call Tup(1, «id1(Nil)»)"]
    );
}

#[test]
fn by_name_a_match_evaluates_its_scrutinee_once() {
    let program = "def id(x) := x;
        def main := case id((println_i64(7); 3)) of { 1 => 1, 2 => 2, _ => 0 }";
    for language in ["fun", "core"] {
        let steps = trace(
            "main.sc",
            program,
            &["--language", language, "--strategy", "by-name"],
        );
        assert_eq!(steps.concat().matches("prints").count(), 1, "{steps:#?}");
    }
}
