//! Arguments that a pass hands down.

use pass_macros::prelude::*;

use crate::check;
use crate::languages::Script;

struct Indices;

#[pass(Script => Script)]
impl Indices {
    fn block(&mut self, block: Block) -> Block {
        Block(self.each_stmt(&block.body, &[], 100))
    }

    fn expr(&mut self, e: Expr, scope: &[Name], free: i64) -> Expr {
        match e {
            Var(x) => Lit(scope
                .iter()
                .position(|&bound| bound == x)
                .map_or(free, |index| index as i64)),
            Let(x, rec!(value), body) => {
                Let(x, value, self.expr(body, &[&[x], scope].concat(), free))
            }
        }
    }
}

#[test]
fn generated_methods_and_cases_hand_contexts_on() {
    check(
        Indices,
        "{ show let x = x in let y = x in (x - y) }",
        "{ show let x = 100 in let y = 0 in (1 - 0) }",
    );
}

struct Stamp;

#[pass(Script => Script)]
impl Stamp {
    fn stmt(
        &mut self,
        s: Stmt,
        #[initial(1)] depth: i64,
        #[initial(&mut 0)] seen: &mut i64,
    ) -> Stmt {
        match s {
            Group(body) => Group(self.each_stmt(&body, depth + 1, seen)),
        }
    }

    // The other order, since contexts go by name.
    fn expr(&mut self, e: Expr, seen: &mut i64, depth: i64) -> Expr {
        match e {
            Lit(_) => {
                *seen += 1;
                Sub(Lit(depth), Lit(*seen))
            }
        }
    }
}

#[test]
fn contexts_start_from_their_initial_values() {
    check(
        Stamp,
        "show 0; { show 0 }; show 0",
        "show (1 - 1); { show (2 - 2) }; show (1 - 3)",
    );
}
