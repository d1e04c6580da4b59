//! Nonterminals and terminals that stand within another nonterminal.

use pass_macros::prelude::*;

use crate::{check, parse};

language! {
    Nested {
        Expr { Atom, Add(a: Expr, b: Expr) => "({a} + {b})" }
        Atom { Constant, Var(x: Name) => "{x}" }
        Constant { i64, Nil => "nil" }
    }
}

language! {
    Flat extends Nested { Expr { ~ Add(a: Atom, b: Atom) } }
}

#[test]
fn constructors_convert_through_every_level() {
    use Nested::*;
    assert_eq!(
        Add(Nil(), Add(1_i64, Var(Name::new("x")))),
        parse("(nil + (1 + x))")
    );
}

struct Fold;

#[pass(Nested => Nested)]
impl Fold {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Add(Nil, rec!(e)) => e,
            Add(Atom(a), Atom(b)) if a == b => a.into(),
            Add(i64(a), i64(b)) => (a + b).into(),
        }
    }
}

#[test]
fn patterns_see_through_inclusions() {
    check(Fold, "((nil + (x + x)) + (1 + 2))", "(x + 3)");
}

struct KeepLeftmost;

#[pass(Nested => Flat)]
impl KeepLeftmost {
    fn leftmost(&mut self, e: Expr) -> Atom {
        match e {
            Add(a, _) => self.leftmost(a),
        }
    }
}

#[test]
fn a_field_narrows_through_the_method_with_that_signature() {
    check(KeepLeftmost, "((1 + 2) + (x + nil))", "(1 + x)");
}

#[test]
fn substitution_replaces_an_included_variable() {
    let sum: Nested::Expr = parse("(x + y)");
    let (x, atom) = (Name::new("x"), parse::<Nested::Atom>("nil"));
    assert_eq!(sum.substitute(x, atom).to_string(), "(nil + y)");
    assert_eq!(sum.substitute(x, Nested::Nil()).to_string(), "(nil + y)");
    assert_eq!(sum.substitute(x, sum.clone()).to_string(), "((x + y) + y)");
}

language! {
    Merged {
        Expr { i64, Nil => "nil", Var(x: Name) => "{x}", Add(a: Expr, b: Expr) => "[{a} + {b}]" }
    }
}

struct Merge;

#[pass(Flat => Merged)]
impl Merge {}

#[test]
fn an_empty_pass_goes_through_every_level_of_inclusion() {
    check(Merge, "(1 + x)", "[1 + x]");
    check(Merge, "nil", "nil");
}

language! {
    Outward {
        Top(a: A, b: B) => "{a}, {b}";
        A { B, Wrap(a: A) => "wrap {a}" }
        B { Leaf => "leaf" }
    }
}

language! {
    Inward extends Outward {
        ~ Top(a: B, b: B);
        A { - B, ~ Wrap(a: B) }
        B { + A }
    }
}

struct Invert;

#[pass(Outward => Inward)]
impl Invert {
    fn a(&mut self, a: A) -> B {
        match a {}
    }
}

#[test]
fn generated_cases_can_turn_an_inclusion_around() {
    check(Invert, "wrap wrap leaf, leaf", "wrap wrap leaf, leaf");
}

struct Widen;

#[pass(Flat => Merged)]
impl Widen {
    fn atom(&mut self, a: Atom) -> Expr {
        match a {}
    }
}

#[test]
fn an_empty_match_has_every_case_generated() {
    check(Widen, "(nil + x)", "[nil + x]");
}

#[matching(Nested)]
fn is_leaf_by_each_kind_of_pattern(e: &Expr, boxed: Box<Expr>) -> [bool; 6] {
    let by_let = || {
        let (Nil | Var(_)) = e else { return false };
        true
    };
    let by_match = match &boxed {
        Constant(_) | Var(_) => true,
        _ => false,
    };
    let by_tuple = match (e, e.clone()) {
        (Nil, Nil) | (Var(_), Var(_)) => true,
        (_, _) => false,
    };
    let by_if = if let leaf @ (Nil | Var(_)) = e.clone() {
        leaf == *e
    } else {
        false
    };
    let by_both_levels = matches!(e, Nil | Var(_) | Add(Nil, Nil));
    [
        matches!(e, Nil | Var(_)),
        by_let(),
        by_match,
        by_tuple,
        by_if,
        by_both_levels,
    ]
}

#[test]
fn a_pattern_that_may_fail_sees_through_inclusions_on_any_value() {
    for (text, is_leaf) in [("nil", true), ("x", true), ("(nil + x)", false)] {
        let verdicts = is_leaf_by_each_kind_of_pattern(&parse(text), Box::new(parse(text)));
        assert_eq!(verdicts, [is_leaf; 6], "{text}");
    }
}
