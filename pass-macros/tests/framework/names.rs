//! Counts of uses, renamings, classes of names, and `with_FIELD`.

use pass_macros::analysis::{Counts, Renaming, UnionFind};
use pass_macros::prelude::*;

use crate::languages::Lambda;
use crate::parse;

fn names<const N: usize>(texts: [&str; N]) -> [Name; N] {
    texts.map(Name::new)
}

#[test]
fn a_binder_is_no_use() {
    let term: Lambda::Term = parse("let x = z, y = z in λw. x + x + z");
    let uses = term.uses();
    assert_eq!(
        names(["x", "y", "z", "w"]).map(|x| uses.of(x)),
        [2, 0, 3, 0]
    );
    let mut order = String::new();
    term.for_each_use(|x| order += x.text().as_str());
    assert_eq!(order, "zzxxz");
}

#[test]
fn any_leaves_are_counted() {
    let term: Lambda::Term = parse("1 + 2 + 1");
    let counts: Counts<u8> = term.descendants().copied().collect();
    assert_eq!([1, 2, 3].map(|n| counts.of(n)), [2, 1, 0]);
}

#[test]
fn freshening_makes_binders_unique() {
    let term: Lambda::Term = parse("(λx. x) (let x = 1 in x)");
    assert!(!term.has_unique_binders());
    assert!(term.freshen().has_unique_binders());
}

#[test]
fn a_renaming_follows_what_was_said_before() {
    let ([a, b, c, d], mut renaming) = (names(["a", "b", "c", "d"]), Renaming::default());
    renaming.extend([(b, a), (c, b)]);
    assert_eq!([a, b, c, d].map(|x| renaming.get(x)), [a, a, a, d]);
}

#[test]
fn a_renaming_replaces_binders_too() {
    let ([x, y], mut renaming) = (names(["x", "y"]), Renaming::default());
    let fresh = renaming.refresh(x);
    assert!(fresh != x && fresh.text() == x.text());
    let term: Lambda::Term = parse("λx. x y");
    let expected = Lambda::Lam(fresh, Lambda::App(Lambda::Var(fresh), Lambda::Var(y)));
    assert_eq!(renaming.apply(&term), expected);
}

#[test]
fn a_class_keeps_the_representative_that_it_was_merged_into() {
    let mut classes = UnionFind::default();
    for (item, other) in [(1, 2), (3, 4), (1, 3), (4, 2)] {
        classes.merge(item, other);
    }
    assert_eq!(
        [1, 2, 3, 4, 5].map(|item| classes.find(item)),
        [4, 4, 4, 4, 5]
    );
}

#[test]
fn a_record_is_rebuilt_with_one_field_changed() {
    let binding: Lambda::Binding = parse("x = 1");
    assert_eq!(binding.with_value(Lambda::Num(2)), parse("x = 2"));
    let span = Span::new(3..4);
    let renamed = span.enter(|| binding.with_name(Name::new("y")));
    assert_eq!(
        (renamed.to_string(), renamed.span()),
        ("y = 1".to_string(), span)
    );
}
