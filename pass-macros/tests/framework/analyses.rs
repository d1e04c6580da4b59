//! Passes to and from a plain Rust value.

use pass_macros::prelude::*;

use crate::languages::Script;
use crate::parse;

struct Survey;

#[pass(Script => _)]
impl Survey {
    fn expr(&mut self, e: Expr) -> (i32, Vec<i64>) {
        match e {
            Var(_) => (1, Vec::new()),
            Lit(n) => (0, vec![n]),
        }
    }
}

#[test]
fn generated_cases_combine_what_the_children_give() {
    let block = parse("show (x - 2); { skip; show let y = 1 in y }");
    assert_eq!(Survey.run(block), Ok((2, vec![2, 1])));
}

struct Collect(Vec<String>);

#[pass(Script => _)]
impl Collect {
    fn name(&mut self, x: Name) {
        self.0.push(x.to_string());
    }
}

#[test]
fn a_visit_reaches_every_leaf_in_order() {
    let mut pass = Collect(Vec::new());
    pass.run(parse("show let a = b in neg(c)")).unwrap();
    assert_eq!(pass.0, ["a", "b", "c"]);
}

struct Evaluate;

#[pass(Script => _, start = Expr, exhaustive)]
impl Evaluate {
    fn expr(&mut self, e: &Expr) -> Result<i64> {
        match e {
            Lit(n) => Ok(n),
            Var(x) => fail!("`{x}` has no value"),
            Neg(rec!(n)) => Ok(-n),
            Sub(rec!(a), rec!(b)) => Ok(a - b),
            Let(x, rec!(n), body) => self.expr(&body.substitute(x, Lit(n))),
        }
    }
}

#[test]
fn rec_binds_the_value_of_a_child() {
    assert_eq!(Evaluate.run(parse("let x = neg(2) in (5 - x)")), Ok(7));
    assert_eq!(
        Evaluate.run(parse("neg(y)")).unwrap_err().message(),
        "`y` has no value"
    );
}

struct ShowAll;

#[pass(_ => Script)]
impl ShowAll {
    fn block(&mut self, numbers: Vec<i64>) -> Result<Block> {
        if numbers.is_empty() {
            fail!("nothing to show");
        }
        Ok(Block(numbers.into_iter().map(Lit).map(Show)))
    }
}

#[test]
fn a_pass_starts_from_a_value() {
    assert_eq!(ShowAll.run(vec![1, 2]), Ok(parse("show 1; show 2")));
    assert_eq!(
        ShowAll.run(Vec::new()).unwrap_err().message(),
        "nothing to show"
    );
}
