//! Written cases, generated cases, `rec!` and the header's options.

use pass_macros::prelude::*;

use crate::languages::{Plain, Script};
use crate::{check, parse};

struct RemoveNeg;

/// Subtracts from zero
/// instead.
///
/// This paragraph is not part of the summary.
#[pass(Script => Plain)]
impl RemoveNeg {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Neg(Lit(n)) if n > 0 => Lit(-n),
            Neg(rec!(e)) => Sub(Lit(0), e),
        }
    }
}

#[test]
fn cases_are_tried_in_order_and_the_rest_are_generated() {
    check(
        RemoveNeg,
        "{ show (neg(1) - neg(neg(0))) }",
        "{ show (-1 - (0 - (0 - 0))) }",
    );
}

#[test]
fn a_pass_describes_itself_and_counts_its_cases() {
    assert_eq!(
        (RemoveNeg::NAME, RemoveNeg::SUMMARY),
        ("remove-neg", "Subtracts from zero instead.")
    );
    let before = RemoveNeg::cases();
    check(RemoveNeg, "show neg(neg(x))", "show (0 - (0 - x))");
    let cases = RemoveNeg::cases().into_iter().zip(before);
    let fired: Vec<_> = cases
        .map(|(now, before)| (now.pattern, now.fired - before.fired))
        .collect();
    assert_eq!(fired, [("Neg(Lit(n)) if n > 0", 0), ("Neg(rec!(e))", 2)]);
}

#[derive(Default)]
struct Number {
    last: i64,
}

#[pass(Script => Script, name = "renumber", start = Expr)]
impl Number {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Sub(rec!(a), b) if a == b => a,
            Neg(untouched) => untouched,
            Lit(_) => {
                self.last += 1;
                Lit(self.last)
            }
        }
    }
}

#[test]
fn a_pass_can_have_another_name_and_start() {
    assert_eq!(Number::NAME, "renumber");
    check(Number::default(), "0", "1");
}

#[test]
fn fields_are_translated_once_from_left_to_right() {
    check(
        Number::default(),
        "let x = 0 in (7 - 8)",
        "let x = 1 in (2 - 3)",
    );
}

#[test]
fn a_guard_sees_the_child_before_rec_translates_it() {
    check(Number::default(), "(7 - 7)", "1");
}

#[test]
fn a_plain_variable_is_the_child_untouched() {
    check(Number::default(), "neg(7)", "7");
}

struct Fold;

#[pass(Script => Script, start = Expr)]
impl Fold {
    fn expr(&mut self, e: Expr) -> Expr {
        match self.walk_expr(e) {
            Sub(Lit(a), Lit(b)) => Lit(a - b),
            other => other,
        }
    }
}

#[test]
fn walk_runs_the_generated_cases_first() {
    check(Fold, "((5 - 1) - (2 - 1))", "3");
}

struct Mirror;

#[pass(Plain => Plain, start = Expr, exhaustive)]
impl Mirror {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            leaf @ (Lit(_) | Var(_)) => leaf,
            Sub(rec!(a), rec!(b)) => Sub(b, a),
            Let(x, rec!(value), rec!(body)) => Let(x, value, body),
        }
    }
}

#[test]
fn an_exhaustive_pass_runs_on_its_written_cases() {
    check(
        Mirror,
        "let x = (1 - 2) in (x - 3)",
        "let x = (2 - 1) in (3 - x)",
    );
}

struct ShowZero;

#[pass(Script => Script)]
impl ShowZero {
    #[exhaustive]
    fn stmt(&mut self, s: Stmt) -> Stmt {
        match s {
            Skip => Show(Lit(0)),
            Group(rec!(body)) => Group(body),
            Show(rec!(e)) => Show(e),
        }
    }
}

#[test]
#[matching(Script)]
fn a_subtree_with_nothing_to_do_is_shared() {
    let input: Block = parse("show (1 - 2)");
    let output = ShowZero.run(input.clone()).unwrap();
    let ([Show(before)], [Show(after)]) = (input.body.clone(), output.body.clone()) else {
        panic!("{output} is not one `show`");
    };
    assert!(std::ptr::eq(before.form(), after.form()));
}

/// Its `match` is on a node that the pass itself holds.
struct ReplaceAll(Script::Expr);

#[pass(Script => Script)]
impl ReplaceAll {
    fn expr(&mut self, e: Expr) -> Expr {
        let e = if matches!(e, Var(_)) { &self.0 } else { &e };
        match e {
            Neg(rec!(inner)) => inner,
            _ => e.clone(),
        }
    }
}

#[test]
fn a_child_is_translated_though_its_parent_is_borrowed_from_the_pass() {
    check(ReplaceAll(parse("neg(1)")), "show neg(x)", "show 1");
}
