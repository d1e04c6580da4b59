//! `#[lowering]` and `#[fragment_of]`: a checker and a machine from another language.

use pass_macros::Language;
use pass_macros::analysis::embed;
use pass_macros::prelude::*;

use crate::parse;

language! {
    #[checker(has_no_zero_divisor)]
    #[machine(evaluate)]
    pub Base {
        Expr {
            Lit(n: u8) => "{n}",
            Var(x: Name) => "{x}",
            Div(a: Expr, b: Expr) => "({a} / {b})",
            Sum(terms: [Expr], start: u8) => "sum({terms,}{?; {start}})",
        }
    }
}

fn has_no_zero_divisor(e: &Base::Expr) -> Result<()> {
    value(e).map(drop)
}

fn evaluate(e: &Base::Expr, _: &mut Run<'_>) -> Result<u8, Halt> {
    Ok(value(e)?)
}

#[matching(Base)]
fn value(e: &Expr) -> Result<u8> {
    match e {
        Lit(n) => Ok(n),
        Var(x) => fail!("`{x}` has no value"),
        Div(_, Lit(0)) => fail!("a division by zero"),
        Div(a, b) => Ok(value(&a)? / value(&b)?),
        Sum(terms, start) => terms.iter().try_fold(start, |sum, e| Ok(sum + value(e)?)),
    }
}

language! {
    #[lowering(Desugar)]
    pub Sugar extends Base {
        Expr {
            + Half(e: Expr) => "half({e})",
            + First(a: Expr, b: Expr) => "first({a}, {b})",
        }
    }
}

#[derive(Default)]
struct Desugar;

#[pass(Sugar => Base)]
impl Desugar {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Half(rec!(e)) => Div(e, Lit(2)),
            First(rec!(a), _) => a,
        }
    }
}

language! {
    #[fragment_of(Sugar)]
    pub Fragment extends Sugar {
        Expr { - First, ~ Sum(terms: [Expr]) => "sum({terms,})" }
    }
}

language! {
    #[fragment_of(Base)]
    #[checker(accept)]
    pub Lenient extends Base { Expr { - Var } }
}

fn accept(_: &Lenient::Expr) -> Result<()> {
    Ok(())
}

language! {
    pub Bare extends Base { Expr { - Sum } }
}

language! {
    #[fragment_of(Bare)]
    pub Barer extends Bare { Expr { - Div } }
}

fn run<L: Language>(program: &L) -> Result<u8, Halt> {
    L::machine().unwrap()(program, &mut Run::new(&[], &mut Vec::new()))
}

#[test]
fn a_variant_is_checked_and_run_through_its_lowering() {
    assert_eq!(run(&parse::<Sugar::Expr>("half(8)")), Ok(4));
    let error = parse::<Sugar::Expr>("half((1 / 0))").verify().unwrap_err();
    assert_eq!(
        (error.message(), error.span().bytes()),
        ("a division by zero", Some(5..12))
    );
}

#[test]
fn scopes_are_checked_in_what_the_lowering_drops() {
    let error = parse::<Sugar::Expr>("first(1, x)").verify().unwrap_err();
    assert!(error.message().contains("`x` is not in scope"));
}

#[test]
fn a_fragment_needs_no_pass_and_may_lack_a_field() {
    assert_eq!(run(&parse::<Fragment::Expr>("sum(1, half(8))")), Ok(5));
    let error = parse::<Fragment::Expr>("sum((1 / 0))")
        .verify()
        .unwrap_err();
    assert_eq!(error.span().bytes(), Some(4..11));
}

#[test]
fn a_checker_of_its_own_comes_first() {
    let program: Lenient::Expr = parse("(1 / 0)");
    assert_eq!(program.verify(), Ok(()));
    assert!(matches!(run(&program), Err(Halt::Stuck(_))));
}

#[test]
fn there_is_no_machine_if_the_other_language_has_none() {
    assert!(Barer::Expr::machine().is_none());
}

#[test]
fn embedding_fails_at_what_the_other_language_lacks() {
    let sugar: Sugar::Expr = parse("(1 / half(2))");
    let error = embed::<Base::Expr>(&sugar).unwrap_err();
    assert_eq!(
        error.message(),
        "`Expr` has no `Half` in the other language"
    );
    assert_eq!(error.span().bytes(), Some(5..12));
    let error = embed::<Fragment::Expr>(&parse::<Base::Expr>("sum(1; 2)")).unwrap_err();
    assert!(error.message().contains("field `start`"));
}
