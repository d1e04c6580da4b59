//! What a method returns beside a node: a second result, an error, or many nodes.

use pass_macros::prelude::*;

use crate::languages::Script;
use crate::{check, parse};

struct Hoist;

#[pass(Script => Script)]
impl Hoist {
    fn stmt(&mut self, s: Stmt) -> Stmt {
        match s {
            Show(rec!(e, bindings)) => {
                let bind = |body, (x, value)| Let(x, value, body);
                Show(bindings.into_iter().rfold(e, bind))
            }
        }
    }

    fn expr(&mut self, e: Expr) -> (Expr, Vec<(Name, Expr)>) {
        match e {
            Lit(n) => {
                let x = Name::fresh("k");
                (Var(x), vec![(x, Lit(n))])
            }
        }
    }
}

#[test]
fn second_results_combine_from_left_to_right() {
    check(
        Hoist,
        "show (1 - neg(2))",
        "show let k = 1 in let k1 = 2 in (k - neg(k1))",
    );
}

struct Flatten;

#[pass(Script => Script)]
impl Flatten {
    fn stmt(&mut self, s: Stmt) -> Vec<Stmt> {
        match s {
            Skip => Vec::new(),
            Group(rec!(body)) => body,
        }
    }
}

#[test]
fn any_number_of_nodes_is_spliced_into_a_list() {
    check(
        Flatten,
        "skip; { show 1; { skip; show 2 } }; show 3",
        "show 1; show 2; show 3",
    );
}

#[derive(Default)]
struct RefuseNegative {
    accepted: Vec<i64>,
}

#[pass(Script => Script)]
impl RefuseNegative {
    fn expr(&mut self, e: Expr) -> Result<Expr> {
        match e {
            Lit(n) if n < 0 => fail!("{n} is negative"),
            Lit(n) => {
                self.accepted.push(n);
                Ok(e)
            }
        }
    }
}

#[test]
fn the_first_error_stops_the_pass_and_points_at_its_node() {
    let mut pass = RefuseNegative::default();
    let error = pass.run(parse("show (1 - -2); show (3 - -4)")).unwrap_err();
    assert_eq!(error.message(), "-2 is negative");
    assert_eq!(error.span().bytes(), Some(10..12));
    assert_eq!(pass.accepted, [1]);
}
