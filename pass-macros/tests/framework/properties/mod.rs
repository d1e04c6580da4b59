//! Laws of printing and of names, on seeded random terms and against a model.

mod generate;
mod model;

use std::collections::BTreeSet;

use pass_macros::Language;
use pass_macros::prelude::*;

use crate::languages::Lambda::*;
use crate::parse;
use generate::Generator;
use model::Nameless;

const SEEDS: u64 = 1000;

/// Terms grow with the seed, so the first one that fails is small.
fn for_each_term(mut check: impl FnMut(Term, &mut Generator)) {
    for seed in 0..SEEDS {
        let mut generator = Generator::new(seed);
        let term = generator.term(1 + 5 * seed / SEEDS);
        check(term, &mut generator);
    }
}

#[test]
fn printing_what_was_parsed_gives_the_same_text() {
    for_each_term(|term, _| {
        let text = term.to_string();
        assert_eq!(parse::<Term>(&text).to_string(), text);
    });
}

#[test]
fn a_closed_term_reads_back_as_itself() {
    for_each_term(|term, _| {
        let closed = Fun(Nameless::of(&term).free(), term).freshen();
        let text = closed.to_string();
        let read = Term::read(&text).unwrap();
        assert_eq!(Nameless::of(&read), Nameless::of(&closed), "{text}");
        assert_eq!(read.to_string(), text);
    });
}

#[test]
fn printing_keeps_shadowed_names_apart() {
    for_each_term(|term, _| {
        let closed = Fun(Nameless::of(&term).free(), term);
        let text = closed.to_string();
        assert_eq!(Nameless::of(&parse(&text)), Nameless::of(&closed), "{text}");
    });
}

#[test]
fn free_names_agree_with_the_model() {
    for_each_term(|term, _| {
        let expected = Nameless::of(&term).free();
        assert_eq!(
            BTreeSet::from_iter(term.free_names().iter()),
            expected,
            "{term:?}"
        );
        assert_eq!(term.check_scopes().is_ok(), expected.is_empty(), "{term:?}");
    });
}

#[test]
fn substitution_never_captures() {
    for_each_term(|term, generator| {
        let names = generator.distinct_names().into_iter();
        let pairs: Vec<_> = names.map(|name| (name, generator.term(2))).collect();
        let expected = Nameless::of(&term).substitute(&pairs);
        let result = term.substitute_all(pairs.clone());
        assert_eq!(Nameless::of(&result), expected, "{term:?} with {pairs:?}");
        assert_eq!(
            BTreeSet::from_iter(result.free_names().iter()),
            expected.free()
        );
    });
}

#[test]
fn renaming_never_captures() {
    for_each_term(|term, generator| {
        let names = generator.distinct_names().into_iter();
        let pairs: Vec<_> = names.map(|old| (old, generator.name())).collect();
        let variables: Vec<_> = pairs.iter().map(|&(old, new)| (old, Var(new))).collect();
        let expected = Nameless::of(&term).substitute(&variables);
        assert_eq!(
            Nameless::of(&term.rename_all(pairs.clone())),
            expected,
            "{term:?} with {pairs:?}"
        );
    });
}

#[test]
fn freshening_changes_every_binder_and_no_meaning() {
    for_each_term(|term, _| {
        let fresh = term.freshen();
        assert_eq!(Nameless::of(&fresh), Nameless::of(&term), "{term:?}");
        assert!(fresh.alpha_eq(&term), "{term:?}");
        let old: BTreeSet<Name> = term.descendants().copied().collect();
        let kept = fresh
            .descendants()
            .copied()
            .filter(|name| old.contains(name));
        assert_eq!(
            BTreeSet::from_iter(kept),
            Nameless::of(&term).free(),
            "{term:?}"
        );
    });
}

#[test]
fn alpha_equivalence_agrees_with_the_model() {
    let mut verdicts = [0; 2];
    for_each_term(|term, generator| {
        // Two random terms nearly always differ in shape, so replace one name blindly instead.
        let (old, new) = (generator.name(), generator.name());
        let other = term.transform(|name: Name| if name == old { new } else { name });
        let has_repeated_binder = Fun(other.free_names().iter(), other.clone())
            .check_scopes()
            .is_err();
        if other != term && !has_repeated_binder {
            let expected = Nameless::of(&term) == Nameless::of(&other);
            assert_eq!(term.alpha_eq(&other), expected, "{term:?} and {other:?}");
            assert_eq!(other.alpha_eq(&term), expected, "{other:?} and {term:?}");
            verdicts[usize::from(expected)] += 1;
        }
        let unrelated = generator.term(1);
        assert_eq!(
            term.alpha_eq(&unrelated),
            Nameless::of(&term) == Nameless::of(&unrelated)
        );
    });
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}
