//! Patterns and constructors outside a pass.

use pass_macros::prelude::*;

use crate::languages::{Plain, Script};
use crate::parse;

#[test]
#[matching(Script)]
fn productions_match_wherever_rust_takes_a_pattern() {
    let mut e: Expr = parse("neg(neg((1 - x)))");
    while let Neg(inner) = e {
        e = inner;
    }
    assert!(matches!(e, Sub(Lit(n), Var(_)) if n == 1));
    assert!(!matches!(&e, Sub(_, Lit(_))));
    let Sub { b, .. } = &e else {
        panic!("{e} is no difference")
    };
    assert_eq!(
        if let Var(x) = b { Some(x) } else { None },
        Some(Name::new("x"))
    );

    let blocks: [Block; 2] = [parse("skip"), parse("skip; skip")];
    let mut total = 0;
    for Block(body) in &blocks {
        total += body.len();
    }
    assert_eq!(total, 3);
    assert_eq!(blocks.map(|Block(body)| body.len()), [1, 2]);
}

#[matching(Script => Plain)]
fn lower_constant(e: &Expr) -> Option<Expr> {
    match e {
        Lit(n) => Some(Lit(n)),
        Neg(e) => Some(Sub(Lit(0), lower_constant(&e)?)),
        _ => None,
    }
}

#[test]
fn a_function_matches_one_language_and_builds_another() {
    assert_eq!(
        lower_constant(&parse("neg(1)")),
        Some(parse::<Plain::Expr>("(0 - 1)"))
    );
    assert_eq!(lower_constant(&parse("neg(x)")), None);
}

#[matching(Script)]
mod same {
    use super::*;

    pub struct Literals;

    impl Literals {
        pub fn are_equal(a: &Expr, b: &Expr) -> bool {
            match (a, b) {
                (Lit(a), Lit(b)) => a == b,
                _ => false,
            }
        }
    }
}

#[test]
fn a_module_matches_tuples_of_nodes_in_its_methods() {
    assert!(same::Literals::are_equal(&parse("1"), &parse("1")));
    assert!(!same::Literals::are_equal(&parse("x"), &parse("x")));
}

#[matching(Script)]
fn lengths(Block(first): &Block, Block { body }: Block) -> (usize, usize) {
    (first.len(), body.len())
}

#[test]
fn a_parameter_of_a_function_can_be_a_pattern() {
    assert_eq!(lengths(&parse("skip"), parse("skip; skip")), (1, 2));
}

#[deny(warnings)]
#[matching(Script)]
fn negates_a_leaf(e: &Expr) -> bool {
    match e {
        Neg(inner) if matches!(inner, Lit(_) | Var(_)) => true,
        Sub(a, b) if matches!(a, Lit(n) if n == 0) && !matches!(b, Sub(..)) => true,
        _ => false,
    }
}

#[test]
fn a_guard_can_hold_matches() {
    let texts = ["neg(1)", "(0 - x)", "neg(neg(1))", "(1 - x)"];
    assert_eq!(
        texts.map(|text| negates_a_leaf(&parse(text))),
        [true, true, false, false]
    );
}

#[test]
#[matching(Script)]
fn a_guard_can_bind_variables() {
    let half = |e: Expr| match e {
        Sub(a, b)
            if let Lit(n) = a
                && let Neg(a) = b
                && let Some(half) = n.checked_div(2) =>
        {
            format!("{half} {a}")
        }
        _ => String::new(),
    };
    assert_eq!(half(parse("(8 - neg(x))")), "4 x");
    assert_eq!(half(parse("(8 - x)")), "");
}
