//! Every operation survives a deep tree on a small stack. One that took quadratic time would
//! run for hours, and so fails at a deadline.

use std::hash::{BuildHasher, RandomState};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use pass_macros::Language;
use pass_macros::prelude::*;

use crate::languages::Lambda::{self, *};

const DEPTH: usize = 100_000;
const DEFAULT_STACK: usize = 2 * 1024 * 1024;
const DEADLINE: Duration = Duration::from_secs(120);

fn free() -> Name {
    Name::new("free")
}

/// Nests to the left, to the right, and in parentheses.
fn without_binders() -> Term {
    (0..DEPTH).fold(Var(free()), |term, level| match 3 * level / DEPTH {
        0 => Add(term, Num(1)),
        1 => Arrow(Num(1), term),
        _ => App(Num(1), term),
    })
}

/// Every level binds another name, and all are spelled alike.
fn with_binders() -> Term {
    (0..DEPTH).fold(Var(free()), |term, level| {
        let x = Name::fresh("x");
        match level % 8 {
            0 => Fun([x], term),
            1 => Let([Binding(x, term)], Var(x)),
            2 => LetRec([Binding(x, Var(x))], term),
            _ => Lam(x, term),
        }
    })
}

fn on_small_stack(check: impl FnOnce() + Send + 'static) {
    let (done, finished) = mpsc::channel();
    let run = move || {
        check();
        done.send(()).unwrap();
    };
    thread::Builder::new()
        .stack_size(DEFAULT_STACK)
        .spawn(run)
        .unwrap();
    finished
        .recv_timeout(DEADLINE)
        .expect("the check passes in time");
}

fn on_deep_trees(check: fn(fn() -> Term)) {
    on_small_stack(move || check(without_binders));
    on_small_stack(move || check(with_binders));
}

#[test]
fn standard_traits() {
    on_deep_trees(|build| {
        let term = build();
        let copy = term.transform(|n: u8| n);
        assert!(term == copy && term == term.clone());
        let hasher = RandomState::new();
        assert_eq!(hasher.hash_one(&term), hasher.hash_one(&copy));
        assert!(format!("{term:?}").contains("Var(free#0)"));
    });
}

#[test]
fn printing_and_reading() {
    on_deep_trees(|build| {
        let term = Lam(free(), build());
        let read = Term::read(&term.to_string()).unwrap();
        assert!(read.is_same(&term));
    });
}

#[test]
fn a_parse_error_at_the_bottom() {
    on_small_stack(|| {
        let text = "(λx. ".repeat(DEPTH / 2);
        let error = text.parse::<Term>().unwrap_err();
        assert_eq!(error.message(), "this `(` is never closed");
    });
}

#[test]
fn queries() {
    on_deep_trees(|build| {
        let term = build();
        assert!(term.size() > DEPTH);
        assert_eq!(
            term.descendants::<Name>().filter(|&&x| x == free()).count(),
            1
        );
        assert_eq!(term.free_names(), [free()].into_iter().collect());
        assert_eq!(
            term.check_scopes().unwrap_err().message(),
            "`free` is not in scope"
        );
        assert_eq!(Binding(free(), term).binders(), [free()]);
    });
}

#[test]
fn renaming_and_substitution() {
    on_deep_trees(|build| {
        let (term, other) = (build(), Name::new("other"));
        let renamed = term.rename(free(), other);
        assert!(!renamed.alpha_eq(&term));
        assert!(renamed.substitute(other, Num(0)).free_names().is_empty());
        assert!(Var(other).substitute(other, term.clone()).alpha_eq(&term));
    });
}

#[test]
fn as_many_free_names_as_levels() {
    on_small_stack(|| {
        let names: Vec<Name> = (0..DEPTH).map(|_| Name::fresh("x")).collect();
        let sum = names.iter().fold(Num(0), |sum, &x| Add(sum, Var(x)));
        assert_eq!(sum.free_names().len(), DEPTH);
        let renamed = sum.rename_all(names.iter().map(|&x| (x, free())));
        assert_eq!(renamed.free_names().len(), 1);
        let closed = sum.substitute_all(names.iter().map(|&x| (x, Num(1))));
        assert!(closed.free_names().is_empty());
    });
}

#[test]
fn a_binder_that_would_capture_at_every_level() {
    on_small_stack(|| {
        let x = Name::new("x");
        let term = (0..DEPTH).fold(Var(free()), |term, _| Lam(x, term));
        assert!(term.rename(free(), x).free_names().contains(x));
    });
}

language! {
    Marked extends Lambda { Term { + Hole => "?" } }
}

struct MarkFree;

#[pass(Lambda => Marked)]
impl MarkFree {
    fn term(&mut self, term: Term) -> Term {
        match term {
            Var(x) if x == free() => Hole(),
        }
    }
}

struct CountHoles;

#[pass(Marked => _)]
impl CountHoles {
    fn term(&mut self, term: Term) -> usize {
        match term {
            Hole => 1,
        }
    }
}

#[test]
fn a_pass_and_an_analysis() {
    on_deep_trees(|build| assert_eq!(CountHoles.run(MarkFree.run(build()).unwrap()), Ok(1)));
}

language! {
    Patterns {
        Clause(pattern: binds Pattern in result, result: Name) => "{pattern} => {result}";
        Pattern {
            Bind(x: binds Name) => "{x}",
            Boxed(inner: binds Pattern) => "&{inner}",
        }
    }
}

#[test]
fn a_binder_exported_through_every_level() {
    on_small_stack(|| {
        let pattern = (0..DEPTH).fold(Patterns::Bind(free()), |inner, _| Patterns::Boxed(inner));
        assert_eq!(pattern.binders(), [free()]);
        let clause = Patterns::Clause(pattern, free());
        let read = Patterns::Clause::read(&clause.to_string()).unwrap();
        assert!(read != clause && read.alpha_eq(&clause));
    });
}
