//! The names of a program that `#[parser(f)]` reads.

use pass_macros::Language;
use pass_macros::prelude::*;

language! {
    #[parser(str::parse)]
    Own {
        Expr {
            Var(x: Name) => "{x}",
            Fun(xs: binds [Name] in e, e: Expr) => "fun {xs,}. {e}",
            Pair(a: Expr, b: Expr) => "({a}, {b})",
        }
    }
}

fn names(text: &str) -> Vec<Name> {
    let read = Own::Expr::read(text).unwrap();
    assert!(read.alpha_eq(&text.parse().unwrap()));
    read.descendants().copied().collect()
}

#[test]
fn no_name_is_bound_in_two_places() {
    let names = names("(fun x. fun x. x, fun x. x)");
    let [outer, inner, inner_use, beside, beside_use] = names[..] else {
        panic!("{names:?}")
    };
    assert!(outer != inner && inner != beside && beside != outer);
    assert_eq!([inner_use, beside_use], [inner, beside]);
}

#[test]
fn a_free_name_stays_and_no_binder_shares_it() {
    let (names, x) = (names("(fun x, y. x, x)"), Name::new("x"));
    assert_ne!(names[0], x);
    assert_eq!(names[1..], [Name::new("y"), names[0], x]);
}

#[test]
fn a_name_that_one_list_binds_twice_is_still_reported() {
    let read = Own::Expr::read("fun x. fun x, x. x").unwrap();
    assert_eq!(
        read.verify().unwrap_err().to_string(),
        "`x` is bound twice in one list"
    );
}
