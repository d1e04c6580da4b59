//! A list that is followed by a last item.

use pass_macros::prelude::*;

use crate::{parse, round_trip};

language! {
    Blocks {
        Expr {
            Lit(n: u8) => "{n}",
            Add(a: Expr, b: Expr) => "{a:1} + {b:2}" @ 1,
            Begin(effects: [Expr], last: Expr) => "(begin {effects} {last})",
            Tight(effects: [Expr], last: Expr) => "(tight {effects:2} {last})",
            Long(effects: [Expr], last: Expr) => "(long{_}  {effects}{_}  {last})",
            Block(lines: [Line], last: Expr) => "[{lines;}; {last}]",
        }
        Line { Expr, Skip => "skip" }
    }
}

use Blocks::*;

#[test]
fn the_list_leaves_the_last_item() {
    assert_eq!(Begin([], Lit(1)), parse("(begin 1)"));
    assert_eq!(Begin([Lit(1), Lit(2)], Lit(3)), parse("(begin 1 2 3)"));
    round_trip::<Expr>("(begin (begin 1) (begin 2 3))");
    assert!("(begin)".parse::<Expr>().is_err());
}

#[test]
fn each_item_can_have_a_line() {
    round_trip::<Expr>("(long 1)");
    round_trip::<Expr>(&format!("(long{})", "\n  100".repeat(30)));
}

#[test]
fn the_last_item_has_its_own_precedence() {
    assert_eq!(
        Tight([Lit(1)], Add(Lit(2), Lit(3))),
        parse("(tight 1 2 + 3)")
    );
}

#[test]
fn the_last_item_may_be_of_an_included_nonterminal() {
    assert_eq!(
        Block([Skip(), Lit(1).into()], Lit(2)),
        parse("[skip; 1; 2]")
    );
    assert!("[1; skip]".parse::<Expr>().is_err());
}
