//! Fun to FunT.

mod support;

use cutpass_languages::fun::{front_end, parse};
use cutpass_languages::{FunM, FunT, Type};
use pass_macros_core::{Language, Result, Syntax};
use support::{DEPTH, nested, outcome, programs};

/// Being polymorphic, these show in a result only where they are used.
const LIBRARY: &str = "
    data List[A] { Nil, Cons(x: A, xs: List[A]) }
    data Pair[A, B] { Tup(a: A, b: B) }
    codata Fn[A, B] { ap(x: A): B }
    codata Lazy[A] { fst: A, snd: A }";

fn checked(input: &str) -> Result<FunT::Program> {
    front_end().run(parse(input)?)
}

#[track_caller]
fn check(input: &str, expected: &str) {
    let input = format!("{input}{LIBRARY}");
    assert_eq!(outcome(&input, checked(&input)), expected);
}

#[track_caller]
fn assert_well_formed(program: &FunT::Program) {
    let declared: Vec<Type> = program.declarations.iter().map(|each| each.name).collect();
    for &ty in program.descendants::<Type>() {
        let count = declared.iter().filter(|&&name| name == ty).count();
        assert_eq!(count, usize::from(ty != Type::Int), "{ty}");
    }
    let dump = program.to_string();
    assert_eq!(FunT::Program::read(&dump).unwrap().to_string(), dump);
}

#[test]
fn types_are_inferred() {
    check(
        "def f: i64 { let id = new { ap(x) => x }; id.ap(1) }",
        "codata Fn[i64, i64] { ap(x: i64): i64 } \
         def f(): i64 { let id: Fn[i64, i64] = new { ap(x: i64): i64 => x }; (id: Fn[i64, i64]).ap(1) }",
    );
}

#[test]
fn a_type_that_stays_unknown_is_i64() {
    check(
        "def f: i64 { let xs = Nil; 0 }",
        "data List[i64] { Nil, Cons(x: i64, xs: List[i64]) } def f(): i64 { let xs: List[i64] = Nil(); 0 }",
    );
}

#[test]
fn int_is_i64_unless_it_is_declared() {
    check("def f: Int { 1 }", "def f(): i64 { 1 }");
    check(
        "data Int { I } def f: Int { I }",
        "data Int { I } def f(): Int { I() }",
    );
}

#[test]
fn a_type_parameter_hides_a_type() {
    check(
        "data A { X } data T[A] { K(x: A) } def f: T[i64] { K(1) }",
        "data A { X } data T[i64] { K(x: i64) } def f(): T[i64] { K(1) }",
    );
}

#[test]
fn clauses_follow_the_declaration_and_carry_types() {
    check(
        "data T { A(k: cns T), B } def f(t: T): T { t.case { B => label a { A(a) }, A(k) => goto k (t) } }",
        "data T { A(k: cns T), B } \
         def f(t: T): T { (t: T).case { A(k: cns T) => goto k (t: T), B => label a { A(a: cns T) } } }",
    );
    check(
        "def f: Lazy[i64] { new { snd => 2, fst => 1 } }",
        "codata Lazy[i64] { fst: i64, snd: i64 } def f(): Lazy[i64] { new { fst: i64 => 1, snd: i64 => 2 } }",
    );
    check(
        "codata Top {} def f: Top { new {} }",
        "codata Top { } def f(): Top { new { } }",
    );
}

#[test]
fn an_instance_that_is_only_a_field_is_empty() {
    check(
        "codata Nest[A] { deeper: Nest[Nest[A]] } data Unused { U } def f(n: Nest[i64]): i64 { 0 }",
        "data Unused { U } codata Nest[i64] { deeper: Nest[Nest[i64]] } codata Nest[Nest[i64]] { } \
         def f(n: Nest[i64]): i64 { 0 }",
    );
}

#[test]
fn each_instance_has_its_own_parameter_names() {
    let program = checked("data B[A] { B(x: A) } def f(b: B[i64]): B[B[i64]] { B(b) }").unwrap();
    let name = |index: usize| program.declarations[index].xtors[0].params[0].name;
    assert_ne!(name(0), name(1));
}

#[test]
fn errors_in_declarations() {
    check(
        "data T {} codata T {}",
        "10 «codata T {}» the type `T` is declared twice",
    );
    check(
        "data T { K } data U { K }",
        "22 «K» the constructor `K` is declared twice",
    );
    check(
        "codata T { d: T, d: T }",
        "17 «d: T» the destructor `d` is declared twice",
    );
    check(
        "data T[A, A] {}",
        "0 «data T[A, A] {}» the type parameter `A` is declared twice",
    );
    check(
        "data T { K(x: Pairs) }",
        "14 «Pairs» there is no type `Pairs` (did you mean `Pair`?)",
    );
    check(
        "data T { K(x: List) }",
        "14 «List» `List` takes 1 type argument, but has 0 here",
    );
    check(
        "data T[A] { K(x: A[A]) }",
        "17 «A[A]» `A` takes 0 type arguments, but has 1 here",
    );
    check(
        "def f(x: List[A]): i64 { 0 }",
        "14 «A» there is no type `A` (to make it a type parameter, write `[A]` after the name that is being defined)",
    );
}

#[test]
fn errors_in_applications() {
    check(
        "def f: i64 { f(1) }",
        "13 «f(1)» `f` takes 0 arguments, but has 1 here",
    );
    check(
        "def f: i64 { Conz }",
        "13 «Conz» there is no constructor `Conz` (did you mean `Cons`?)",
    );
    check(
        "def f: i64 { f().fts }",
        "13 «f().fts» there is no destructor `fts` (did you mean `fst`?)",
    );
    check(
        "def f: i64 { f().ap[i64](1) }",
        "20 «i64» `Fn` takes 2 type arguments, but has 1 here",
    );
    check(
        "def f := Cons 1 Nil",
        "9 «Cons» `Cons` takes 2 arguments, but has 0 here (they go in brackets: `Cons(…)`)",
    );
    check(
        "def main(l) := case l of { Nil => 1, _ => 0 }",
        "20 «l» expected type `List[_]`, found `i64` (the parameters of `main` are integers from the command line)",
    );
    check("def f: i64 { g() }", "13 «g()» there is no definition `g`");
    check("def f: i64 { x }", "13 «x» `x` is not in scope");
}

#[test]
fn errors_in_clauses() {
    check(
        "def f: i64 { Nil.case {} }",
        "13 «Nil.case {}» a `case` needs at least one clause",
    );
    check(
        "def f: i64 { Nil.case { Nil => 0 } }",
        "13 «Nil.case { Nil => 0 }» there is no clause for `Cons(_, _)` (add a clause, or end with `_ => …`)",
    );
    check(
        "def f: Lazy[i64] { new {} }",
        "19 «new {}» there are no clauses for `fst`, `snd` of `Lazy`",
    );
    check(
        "def f: Lazy[i64] { new { fst => 0, snd => 1, fst => 1 } }",
        "45 «fst => 1» there are two clauses for `fst`",
    );
    check(
        "def f: i64 { Nil.case { Nil => 0, Tup => 1 } }",
        "34 «Tup» `Tup` is a constructor of `Pair`, not of `List`",
    );
    check(
        "def f: i64 { Nil.case { Z => 0 } }",
        "24 «Z» there is no constructor `Z`",
    );
    check(
        "def f: i64 { Nil.case { Nil => 0, Z => 1 } }",
        "34 «Z» there is no constructor `Z`",
    );
    check(
        "def f: Fn[i64, i64] { new { ap => 0 } }",
        "28 «ap => 0» `ap` takes 1 parameter, but has 0 here",
    );
    check(
        "def f: i64 { new {} }",
        "13 «new {}» expected type `i64`, found a `new`",
    );
    check(
        "def f: i64 { let x = new {}; 0 }",
        "21 «new {}» the type of this empty `new` is not known (bind it with a `let` that states its type)",
    );
}

#[test]
fn errors_in_chirality() {
    check(
        "def f(x: i64): i64 { goto x (1) }",
        "21 «goto x (1)» expected a covariable, found the variable `x` \
         (a covariable is bound by `label`, or is a parameter that has `cns` or follows `;`)",
    );
    check(
        "def f: i64 { label k { k } }",
        "23 «k» expected a term, found the covariable `k` (to jump to it, write `goto k (…)`)",
    );
    check(
        "def f(k: cns i64): i64 { f(1) }",
        "27 «1» expected a covariable for the `cns` parameter `k`, found a term",
    );
    check(
        "def f(k: cns List[i64]): i64 { label a { f(a) } }",
        "43 «a» expected type `List[i64]`, found `i64`",
    );
}

#[test]
fn a_mismatch_points_at_the_innermost_term() {
    check(
        "def f: List[i64] { Cons(1, Cons(Nil, Nil)) }",
        "32 «Nil» expected type `i64`, found `List[_]`",
    );
    check(
        "def f: i64 { 1.fst }",
        "13 «1» expected type `Lazy[_]`, found `i64`",
    );
    check(
        "def f(p: Pair[i64, i64]): Pair[List[i64], i64] { if 1 < 2 { exit 1 } else { p } }",
        "76 «p» expected type `Pair[List[i64], i64]`, found `Pair[i64, i64]`",
    );
}

#[test]
fn an_infinite_type_is_blamed_where_it_arises() {
    for rest in ["0", "let ys = Cons(xs, Nil); xs"] {
        check(
            &format!("def f: i64 {{ let xs = Nil; let z = Cons(xs, xs); {rest} }}"),
            "44 «xs» the type of this term would have to contain itself \
             (it has type `List[_]`, where `List[List[_]]` is expected)",
        );
    }
}

#[test]
fn doubling_types_stay_small() {
    let doubled = |x: &str| {
        format!(
            "let {x} = 1; {}",
            format!("let {x} = Tup({x}, {x}); ").repeat(60)
        )
    };
    let input = |last: &str| {
        format!(
            "def f: i64 {{ {}{} {last} }}{LIBRARY}",
            doubled("a"),
            doubled("b")
        )
    };
    let program = checked(&input("let c = if 1 < 2 { a } else { b }; 0")).unwrap();
    assert_eq!(program.declarations.len(), 60);
    assert_well_formed(&program);
    assert!(checked(&input("a")).unwrap_err().message().len() < 300);
}

#[test]
fn the_test_programs_are_well_typed() {
    for program in programs() {
        let checked = checked(&program.source);
        assert_well_formed(&checked.unwrap_or_else(|error| panic!("{}: {error}", program.name)));
    }
}

#[test]
fn depth_is_no_limit() {
    for (body, instances) in [
        (nested("1 + (", "1", ")"), 0),
        (
            format!("let x = Nil; {}", nested("let x = Tup(x, x); ", "0", "")),
            DEPTH + 1,
        ),
    ] {
        let source = parse(&format!("def f: i64 {{ {body} }}{LIBRARY}")).unwrap();
        let program: FunM::Program = front_end().run(source).unwrap();
        assert_eq!(program.declarations.len(), instances);
    }
}
