//! A production keeps its precedence where another nonterminal includes it.

use pass_macros::prelude::*;

language! {
    pub Calculus {
        Term {
            Value,
            App(f: Term, arg: Term) => "{f:2} {arg:3}" @ 2,
        }
        Value {
            Var(x: Name) => "{x}",
            Lam(x: binds Name in body, body: Term) => "λ{x}. {body}" @ 0,
            Pair(left: Value, right: Value) => "{left:2}, {right:1}" @ 1,
        }
    }
}

#[test]
fn an_included_production_is_printed_in_parentheses() {
    use Calculus::*;

    let x = Name::new("x");
    let identity = || Lam(x, Var(x));
    assert_eq!(App(identity(), identity()).to_string(), "(λx. x) (λx. x)");
    assert_eq!(Lam(x, identity()).to_string(), "λx. λx. x");
}

#[test]
fn an_included_production_is_no_operand_without_parentheses() {
    for text in ["f λx. x", "a, b c", "f a, b"] {
        assert!(text.parse::<Calculus::Term>().is_err(), "{text}");
    }
    for text in ["f (λx. x)", "(a, b) c", "f (a, b)", "λx. x y"] {
        assert_eq!(text.parse::<Calculus::Term>().unwrap().to_string(), text);
    }
}
