//! Source text to Fun, and back.

mod support;

use cutpass_languages::Fun;
use cutpass_languages::fun::parse;
use pass_macros_core::{Language, Syntax};
use support::{DEPTH, nested, outcome, programs};

#[track_caller]
fn check(input: &str, expected: &str) {
    let parsed = parse(input);
    if let Ok(program) = &parsed {
        assert_eq!(parse(&program.to_string()), parsed);
    }
    assert_eq!(outcome(input, parsed), expected);
}

#[track_caller]
fn check_term(input: &str, expected: &str) {
    check(&main_with(input), &main_with(expected));
}

fn main_with(body: &str) -> String {
    format!("def main(): i64 {{ {body} }}")
}

#[test]
fn declarations() {
    check("// nothing", "");
    check(
        "def f: T[] { 1 } data L[A,] { N(), C(x: A, xs: L[A,],), } codata T { d(): i64 }",
        "data L[A] { N, C(x: A, xs: L[A]) } codata T { d: i64 } def f(): T { 1 }",
    );
    check(
        "def f(a:cns T, b :  cns i64, c:cnsT): i64 { 1 }",
        "def f(a: cns T, b: cns i64, c: cns T): i64 { 1 }",
    );
}

#[test]
fn cns_and_words_that_start_like_keywords_are_names() {
    let program = parse("def f(cns: cns T, iffy: i64, define: i64): i64 { 1 }").unwrap();
    let names = program.definitions[0].params.binders();
    let names: Vec<_> = names.iter().map(ToString::to_string).collect();
    assert_eq!(names, ["cns", "iffy", "define"]);
}

#[test]
fn operators() {
    check_term("1 + 2 * 3 - 4", "(1 + (2 * 3)) - 4");
    check_term("a / b % c", "(a / b) % c");
    check_term("a.d(1) * K.e[T]", "a.d(1) * K.e[T]");
    check_term("a -1 - - 2", "(a - 1) - -2");
    check_term("-a.d * -(1)", "(-(a.d)) * (-(1))");
    check_term("- 9223372036854775808", "-9223372036854775808");
    check_term("1 + label k { 2 } * 3", "1 + ((label k { 2 }) * 3)");
}

#[test]
fn control() {
    check_term(
        "if 0==x+1 { f() } else { goto k(1) }",
        "if 0 == x + 1 { f() } else { goto k (1) }",
    );
    check_term(
        "if exit 1 >= 0 { 1 } else { 2 }",
        "if (exit 1) >= 0 { 1 } else { 2 }",
    );
    check_term("exit print_i64(1); 2 + 3", "exit (print_i64(1); 2 + 3)");
    check_term("let x = let y: T = 1; y; x", "let x = (let y: T = 1; y); x");
    check_term(
        "let x = exit 1; println_i64(x); x",
        "let x = exit 1; println_i64(x); x",
    );
}

#[test]
fn clauses() {
    check_term(
        "x.case[T] { A() => 1, B(y, z,) => y, }.d()",
        "x.case[T] { A => 1, B(y, z) => y }.d",
    );
    check_term(
        "new { d(x) => K(x), e => new {} }",
        "new { d(x) => K(x), e => new { } }",
    );
}

#[test]
fn every_node_has_its_own_text() {
    let input = " def f(k: cns L[A]): i64 { (1 + - 2).case { K(x) => -x } } ";
    let program = parse(input).unwrap();
    macro_rules! texts {
        ($nonterminal:ty) => {
            (program.descendants::<$nonterminal>())
                .map(|node| &input[node.span().bytes().unwrap()])
                .collect::<Vec<_>>()
        };
    }
    assert_eq!(texts!(Fun::Definition), [input.trim()]);
    assert_eq!(texts!(Fun::Param), ["k: cns L[A]"]);
    assert_eq!(texts!(Fun::Type), ["L[A]", "A", "i64"]);
    assert_eq!(texts!(Fun::Arm), ["K(x) => -x"]);
    let whole = "(1 + - 2).case { K(x) => -x }";
    assert_eq!(texts!(Fun::Term), [whole, "1 + - 2", "1", "- 2", "-x", "x"]);
}

#[test]
fn errors_in_declarations() {
    check(
        "fn f",
        "0 «fn» expected `def`, `data` or `codata`, found `fn`",
    );
    check(
        "data t {}",
        "5 «t» expected the name of a type, found `t` (start it with a capital letter)",
    );
    check(
        "data T[i64] {}",
        "7 «i64» expected a type parameter, found the keyword `i64`",
    );
    check("data T { A B }", "11 «B» expected `,` or `}`, found `B`");
    check(
        "data T { A,",
        "11 «» expected `}`, found the end of the input",
    );
    check(
        "codata T { D: T }",
        "11 «D» expected a destructor, found `D` (start it with a small letter)",
    );
    check(
        "codata T { d }",
        "13 «}» expected `:` and a type, found `}`",
    );
    check(
        "def new",
        "4 «new» expected a name, found the keyword `new`",
    );
    check(
        "def f: int",
        "7 «int» expected a type, found `int` (integers have the type `i64`, or `Int`)",
    );
    check(
        "def f: cns T",
        "5 «: cns» expected `{` or `:=`, found `: cns`",
    );
}

#[test]
fn errors_in_terms() {
    check("def f: T { }", "11 «}» expected a term, found `}`");
    check(
        "def f: T { 1 // }\n",
        "12 «» expected `}`, found the end of the input",
    );
    check(
        "def f: T { 1 § }",
        "13 «§» expected `}`, found the character `§`",
    );
    check(
        "def f: T { x.1 }",
        "13 «1» expected `case` or a destructor, found `1`",
    );
    check(
        "def f: T { x.case { ( } }",
        "20 «(» expected a pattern, found `(`",
    );
    check("def f: T { let x = 1 x }", "21 «x» expected `;`, found `x`");
    check(
        "def f: T { if x { 1 } }",
        "16 «{» expected a comparison such as `==` or `<`, found `{`",
    );
    check(
        "def f: T { if x < 1 { 1 } }",
        "26 «}» expected `else`, found `}` (an `if` gives a value, so it needs both branches)",
    );
    check(
        "def f: T { -9223372036854775809 }",
        "11 «-9223372036854775809» `-9223372036854775809` does not fit in 64 bits \
         (integers range from -9223372036854775808 to 9223372036854775807)",
    );
}

#[test]
fn a_program_that_is_cut_short_is_an_error() {
    let input = "def f(k: cns L[A]): i64 { let x = -g(K, 1).case { K(y) => y }; goto k (x) }";
    for end in 1..input.len() {
        assert!(parse(&input[..end]).is_err(), "{}", &input[..end]);
    }
}

#[test]
fn printed_programs_read_back() {
    for program in programs() {
        let parsed = parse(&program.source).unwrap();
        let again = Fun::Program::read(&parsed.to_string()).unwrap();
        // Printing renames a binder that shadows another, and a definition that is named like a keyword.
        let has_keywords = program.name == "operator_names_are_free";
        assert!(again.alpha_eq(&parsed) || has_keywords, "{}", program.name);
        assert_eq!(again.size(), parsed.size());
    }
}

#[test]
fn depth_is_no_limit() {
    for (body, terms) in [
        (nested("(", "1", ")"), 1),
        (nested("// comment\n", "1", ""), 1),
        (nested("f(", "1", ")"), DEPTH + 1),
        (nested("", "x", ".d"), DEPTH + 1),
        (nested("-", "x", ""), DEPTH + 1),
        (nested("let x = 1; ", "x", ""), 2 * DEPTH + 1),
        (format!("x.d[{}]", nested("L[", "T", "]")), 2),
    ] {
        let program = parse(&main_with(&body)).unwrap();
        assert_eq!(program.descendants::<Fun::Term>().count(), terms);
    }
}

#[test]
fn habits_from_other_languages_get_help() {
    check(
        "data N { S(N) }",
        "11 «N» expected a name, found `N` (a field has a name before its type, as in `x: Int`)",
    );
    check(
        "def f := let Tup(a, b) = 1 in a",
        "13 «Tup» expected a name, found `Tup` (only the clauses of a `case` have patterns)",
    );
    check(
        "def f := if 1 == 1 then 2 else 3",
        "19 «then» expected `{`, found `then` (write `if a == b { … } else { … }`)",
    );
    check(
        "def f := case 1 of { A => 1 B => 2 }",
        "30 «=>» expected `,` or `}`, found `=>` (if this starts a new clause, a `,` is missing before its pattern)",
    );
    check(
        "def f := \"a\"",
        "9 «\"» expected a term, found the character `\"`",
    );
    check("def λx", "4 «λ» expected a name, found `λ`");
    check_term("⌜-3⌝ + -⌜−4⌝", "-3 + 4");
}
