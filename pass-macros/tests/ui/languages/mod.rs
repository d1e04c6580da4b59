//! The languages that the mistaken passes are written for.

use pass_macros::prelude::*;

language! {
    pub Source {
        Block(body: [Stmt]);
        Stmt { Show(e: Expr), Twice(s: Stmt) }
        Expr {
            Lit(n: i64),
            Neg(e: Expr),
            Sub(left: Expr, right: Expr),
        }
    }
}

language! {
    pub Target extends Source {
        Expr { - Neg, + Zero }
    }
}
