//! Matching a tree against another that has variables, and substitution without copies.

use pass_macros::prelude::*;

use crate::optional_notation::Typed::Expr;
use crate::parse;

fn matched(pattern: &str, subject: &str) -> Option<String> {
    let (variables, subject) = ([Name::new("p")], parse::<Expr>(subject));
    let found = parse::<Expr>(pattern).matches(&variables, &subject)?;
    Some(
        found
            .get::<Expr>(variables[0])
            .map_or(String::new(), |e| e.to_string()),
    )
}

#[test]
fn a_variable_stands_for_one_tree() {
    assert_eq!(matched("p * p", "(λx. x) * (λy. y)").unwrap(), "λx. x");
    assert_eq!(matched("p * p", "1 * 2"), None);
    assert_eq!(matched("p * q", "1 * 2"), None);
}

#[test]
fn nothing_is_taken_out_of_its_scope() {
    assert_eq!(matched("λx. x + p", "λy. y + z").unwrap(), "z");
    assert_eq!(matched("λx. x + p", "λy. y + y"), None);
    assert_eq!(matched("λp. p", "λy. y").unwrap(), "");
    assert_eq!(matched("λp. p", "λy. 1"), None);
}

#[test]
fn a_shared_term_keeps_its_binders_and_is_not_captured() {
    let (x, term) = (Name::new("x"), parse::<Expr>("λz. y"));
    assert_eq!(
        parse::<Expr>("x + x").substitute_shared([(x, term.clone())]),
        parse("(λz. y) + (λz. y)")
    );
    assert!(
        parse::<Expr>("λy. x")
            .substitute_shared([(x, term)])
            .alpha_eq(&parse("λw z. y"))
    );
}
