//! Notation that depends on a node's fields: levels, nesting, and parts that are left out.

use pass_macros::prelude::*;

use crate::{parse, round_trip};

terminal! {
    pub enum Op { Add = "+", Sub = "-", Mul = "*" @ 1 }
}

language! {
    pub Typed {
        terminals { Op }
        Expr {
            Var(x: Name) => "{x}",
            Lit(n: i64) => "{n}",
            Call(f: Symbol, args: [Expr]) => "!{f}{? {args:5}}" @ 4?,
            Bin(op: Op, a: Expr, b: Expr) => "{a:1} {op} {b:2}" @ 1 + op,
            Lam(param: binds Param in body, body: Expr) => "λ{param:1+}. {body}" @ 0,
        }
        Param(x: binds Name, ty: Ty) => "{x}{? : {ty}}" @ 0?;
        Ty { Int => "int", Any => "?" omit }
    }
}

language! {
    pub Wider extends Typed { Ty { + Text => "text" } }
}

language! {
    pub Curried extends Typed { Expr { + App(f: Expr, arg: Expr) => "{f:4} {arg:5}" @ 4 } }
}

#[test]
fn operators_have_levels() {
    round_trip::<Typed::Expr>("a + b * c - (d - e) * (f * g)");
    assert_eq!(
        parse::<Typed::Expr>("a + b * c - d"),
        parse("(a + (b * c)) - d")
    );
}

#[test]
fn a_minus_that_touches_an_operand_subtracts() {
    assert_eq!(parse::<Typed::Expr>("!f x-1").to_string(), "!f x - 1");
    round_trip::<Typed::Expr>("!f x -1");
}

#[test]
fn a_negative_number_is_an_argument_where_one_can_stand() {
    round_trip::<Curried::Expr>("f -1 * x - 1 * y");
    assert_eq!(parse::<Curried::Expr>("f -1 * x"), parse("(f (-1)) * x"));
    assert_eq!(parse::<Typed::Expr>("n -1 * x").to_string(), "n - 1 * x");
}

#[test]
fn a_node_without_its_sections_needs_no_parentheses() {
    round_trip::<Typed::Expr>("!f !g x (!h y) !k");
    assert_eq!(
        parse::<Typed::Expr>("λ(x) (y : ?). x").to_string(),
        "λx y. x"
    );
}

#[test]
fn nested_binders_are_written_as_one() {
    let nested: Typed::Expr = parse(r"\x. \(y : int). \z. x");
    assert_eq!(nested.to_string(), "λx (y : int) z. x");
    assert_eq!(nested, parse("λx (y : int) z. x"));
    assert_eq!(
        parse::<Typed::Expr>("λx x. x").freshen().to_string(),
        "λx x1. x1"
    );
}

#[test]
fn a_delta_inherits_all_of_it() {
    round_trip::<Wider::Expr>("λx (y : text). !f !g + x * y");
}

language! {
    pub Blocks { Expr { Var(x: Name) => "{x}", Block(items: [Expr]) => "{{ {items;} }}" } }
}

#[test]
fn a_separator_may_come_before_a_closing_brace() {
    assert_eq!(
        parse::<Blocks::Expr>("{ a; { b; }; }"),
        parse("{ a; { b } }")
    );
    for wrong in ["{ ; }", "{ a;; }"] {
        assert!(wrong.parse::<Blocks::Expr>().is_err());
    }
}

language! {
    pub Sums { Sum(terms: [Name]) => "sum{_}  {terms +}"; }
}

#[test]
fn a_list_after_a_break_has_a_line_for_each_item() {
    round_trip::<Sums::Sum>("sum a + b");
    let long = "x".repeat(95);
    round_trip::<Sums::Sum>(&format!("sum\n  a +\n  b +\n  {long}"));
}
