//! A compiler of a few lines, some of whose passes are wrong.

use std::process::ExitCode;

use cutpass::Stage;
use cutpass::prelude::*;

language! {
    pub Sums {
        Expr {
            Lit(n: i64) => "{n}",
            Var(x: Name) => "{x}",
            Neg(e: Expr) => "neg({e})",
            Sub(a: Expr, b: Expr) => "({a} - {b})",
        }
    }
}

language! {
    pub Plain extends Sums { Expr { - Neg } }
}

#[derive(Clone)]
struct RemoveNeg;

#[pass(Sums => Plain)]
impl RemoveNeg {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Neg(rec!(e)) => Sub(Lit(0), e),
        }
    }
}

#[derive(Clone)]
struct FoldOnce;

#[pass(Plain => Plain)]
impl FoldOnce {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Sub(Lit(a), Lit(b)) => Lit(a - b),
        }
    }
}

#[derive(Clone)]
struct Increment;

#[pass(Plain => Plain)]
impl Increment {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Lit(n) => Lit(n + 1),
        }
    }
}

#[derive(Clone)]
struct Misbehave;

#[pass(Plain => Plain)]
impl Misbehave {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Lit(13) => panic!("unlucky"),
            Lit(7) => Var(Name::fresh("stray")),
        }
    }
}

pub fn main() -> ExitCode {
    let folding = Pipeline::new().then(Stage::optimisation(FoldOnce));
    let pipeline = Pipeline::new()
        .then(RemoveNeg)
        .then_repeat(folding)
        .then(Misbehave)
        .offer(Increment);
    Driver::new(pipeline).main()
}
