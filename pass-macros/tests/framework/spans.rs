//! Every node knows the text that it came from.

use pass_macros::prelude::*;

use crate::languages::{Plain, Script};
use crate::parse;

const TEXT: &str = "show (1 - neg(x))";

fn text_at(span: Span) -> &'static str {
    &TEXT[span.bytes().expect("it has a place")]
}

fn origins(block: &Plain::Block) -> Vec<&'static str> {
    block
        .descendants::<Plain::Expr>()
        .map(|e| text_at(e.span()))
        .collect()
}

struct RemoveNeg;

#[pass(Script => Plain)]
impl RemoveNeg {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Neg(rec!(e)) => Sub(Lit(0), e),
        }
    }
}

#[test]
fn spans_survive_generated_and_written_cases() {
    let block = RemoveNeg.run(parse(TEXT)).unwrap();
    assert_eq!(text_at(block.body[0].span()), TEXT);
    assert_eq!(
        origins(&block),
        ["(1 - neg(x))", "1", "neg(x)", "neg(x)", "x"]
    );
    assert_eq!(Span::current(), Span::NONE);
}

#[test]
fn spans_survive_renaming_and_transforming() {
    let block = RemoveNeg.run(parse(TEXT)).unwrap();
    let renamed = block.rename(Name::new("x"), Name::new("y")).freshen();
    assert_eq!(origins(&renamed), origins(&block));
    let rebuilt = block.transform(|e: Plain::Expr| e.form().clone().into());
    assert_eq!(origins(&rebuilt), origins(&block));
}

struct Continue;

#[pass(Script => Script, start = Expr)]
impl Continue {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Sub(a, _) => self.then(a, |a| Neg(Neg(a))),
        }
    }

    fn then(&mut self, e: Expr, next: impl FnOnce(Expr) -> Expr) -> Expr {
        next(e)
    }
}

#[test]
fn a_closure_builds_at_the_span_of_the_method_that_holds_it() {
    let e = Continue.run(parse("(1 - 2)")).unwrap();
    assert_eq!(e.span().bytes(), Some(0..7));
}

#[test]
fn a_span_can_be_set_and_does_not_count_in_comparisons() {
    let (plain, span) = (Script::Lit(1), Span::new(3..4));
    let moved = plain.clone().at(span);
    assert_eq!((plain.span(), moved.span()), (Span::NONE, span));
    assert_eq!(span.enter(|| Script::Lit(1)).span(), span);
    assert_eq!(moved, plain);
}

#[matching(Script)]
fn zeroes_at_the_left(e: &Expr) -> Vec<Expr> {
    let Sub(a, _) = e else { return Vec::new() };
    a.span().enter(|| (0..2).map(|_| Lit(0)).collect())
}

#[test]
fn a_closure_within_enter_builds_at_the_entered_span() {
    let zeroes = zeroes_at_the_left(&parse("(1 - 2)"));
    assert_eq!(zeroes[1].span().bytes(), Some(1..2));
}

#[test]
fn a_leaf_is_located_at_the_node_that_holds_it() {
    let e: Script::Expr = parse("(1 - 2)");
    assert_eq!(e.locate(|&n: &i64| n > 1), Some((&2, Span::new(5..6))));
    assert_eq!(e.locate(|&n: &i64| n > 2), None);
}
