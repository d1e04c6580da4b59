//! Scopes, by example.

use pass_macros::Language;
use pass_macros::prelude::*;

use crate::languages::Lambda::*;
use crate::parse;

#[test]
fn only_a_recursive_binding_is_in_scope_in_its_own_value() {
    let is_free = |text| parse::<Term>(text).free_names().contains(Name::new("f"));
    assert!(is_free("let f = f in 1"));
    assert!(!is_free("letrec g = f, f = g in f"));
}

#[test]
fn a_list_cannot_bind_one_name_twice() {
    let error = Term::read("fun(x, x) { x }").unwrap_err();
    assert_eq!(error.message(), "`x` is bound twice in one list");
}

#[test]
fn reading_makes_names_unique() {
    assert_eq!(Term::read("λx. λx. x").unwrap().to_string(), "λx. λx1. x1");
}

#[test]
fn renamings_happen_at_once() {
    let (x, y) = (Name::new("x"), Name::new("y"));
    let swapped = parse::<Term>("x y (λx. x y)").rename_all([(x, y), (y, x)]);
    assert_eq!(swapped.to_string(), "y x (λx1. x1 x)");
}
