//! Scopes, unique names and calls.

use cutpass_languages::Fun;
use cutpass_languages::fun::{ResolveNames, parse};
use pass_macros_core::prelude::*;

/// An error is expected after its offset and the text that it points at.
#[track_caller]
fn check(input: &str, expected: &str) {
    let types = if expected.contains('«') {
        " data T { K(x: T) } data U {}"
    } else {
        ""
    };
    let actual = match ResolveNames.run(parse(&format!("{input}{types}")).unwrap()) {
        Ok(program) => program
            .to_string()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" "),
        Err(error) => {
            let bytes = error.span().bytes().unwrap();
            format!("{} «{}» {error}", bytes.start, &input[bytes.clone()])
        }
    };
    assert_eq!(actual, expected);
}

#[test]
fn a_binder_that_shadows_gets_a_name_of_its_own() {
    check(
        "def f(x: i64): i64 { let x = x; label x { goto x (1) } }",
        "def f(x: i64): i64 { let x1 = x; label x2 { goto x2 (1) } }",
    );
    check("data T { K(x: T, x: T) }", "data T { K(x: T, x1: T) }");
}

#[test]
fn definitions_keep_their_names_and_share_no_binder() {
    let input = "def f(x: i64): i64 { g(x) } def g(x: i64): i64 { f(x) }";
    let program: Fun::Program = ResolveNames.run(parse(input).unwrap()).unwrap();
    let (f, g) = (&program.definitions[0], &program.definitions[1]);
    assert_eq!((f.name, g.name), (Label::new("f"), Label::new("g")));
    assert_ne!(f.params[0].name, g.params[0].name);
}

#[test]
fn errors_in_scopes() {
    check(
        "def f(count: T): T { cuont }",
        "21 «cuont» `cuont` is not in scope (did you mean `count`?)",
    );
    check("def f: T { let x = x; x }", "19 «x» `x` is not in scope");
    check(
        "def f: T { goto k (1) }",
        "11 «goto k (1)» `k` is not in scope",
    );
    check(
        "def f(x: T, x: U): T { x }",
        "12 «x: U» `x` is bound twice in one list",
    );
    check(
        "def f(x): T { K(K(f)) }",
        "18 «f» `f` is not in scope (`f` is a definition; to call it, write `f(…)`, and to pass it, `\\x => f(x)`)",
    );
    check(
        "def f: T { K(f) }",
        "13 «f» `f` is not in scope (`f` is a definition; to call it, write `f()`)",
    );
    check(
        "def f := ifz 1 2 3;",
        "9 «ifz» `ifz` is not in scope (write `ifz(test, then, else)`)",
    );
}

#[test]
fn errors_in_definitions() {
    check(
        "def f: T {f()} def f: T { 2 }",
        "15 «def f: T { 2 }» `f` is defined twice",
    );
    check(
        "def sum: T { K(smu()) }",
        "15 «smu()» there is no definition `smu` (did you mean `sum`?)",
    );
}
