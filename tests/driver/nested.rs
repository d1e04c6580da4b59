//! A compiler with a group in its pipeline.

use std::process::ExitCode;

use cutpass::Stage;
use cutpass::prelude::*;

language! {
    #[lowering(Lower)]
    pub Sums {
        Expr {
            Lit(n: i64) => "{n}",
            Var(x: Name) => "{x}",
            Neg(e: Expr) => "neg({e})",
            Twice(e: Expr) => "twice({e})",
            Sub(a: Expr, b: Expr) => "({a} - {b})",
        }
    }
}

language! {
    #[machine(evaluate_inner)]
    pub Inner extends Sums { Expr { - Twice } }
}

language! {
    #[fragment_of(Inner)]
    pub Plain extends Inner { Expr { - Neg } }
}

#[matching(Inner)]
fn value(e: &Expr) -> Result<i64> {
    match e {
        Lit(n) => Ok(n),
        Var(x) => fail!("`{x}` has no value"),
        Neg(e) => Ok(-value(&e)?),
        Sub(a, b) => Ok(value(&a)? - value(&b)?),
    }
}

fn evaluate_inner(e: &Inner::Expr, run: &mut Run<'_>) -> Result<u8, Halt> {
    run.print(value(e)?).map(|()| 0)
}

#[derive(Clone)]
struct Tidy;

#[pass(Sums => Sums)]
impl Tidy {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Twice(Lit(0)) => Lit(0),
        }
    }
}

#[derive(Clone)]
struct RemoveTwice;

#[pass(Sums => Inner)]
impl RemoveTwice {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Twice(rec!(e)) => Sub(e.clone(), Neg(e)),
        }
    }
}

#[derive(Clone)]
struct RemoveNeg;

#[pass(Inner => Plain)]
impl RemoveNeg {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Neg(rec!(e)) => Sub(Lit(0), e),
        }
    }
}

#[derive(Clone)]
struct Fold;

#[pass(Plain => Plain)]
impl Fold {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Sub(Lit(a), Lit(b)) => Lit(a - b),
        }
    }
}

#[derive(Clone, Default)]
struct Lower;

/// Removes the sugar.
#[pass(Sums => Plain, group)]
impl Lower {
    fn passes(&self) -> Pipeline {
        Pipeline::new()
            .then(Stage::optimisation(Tidy))
            .then(RemoveTwice)
            .then(RemoveNeg)
            .then(Stage::optimisation(Fold))
    }
}

#[derive(Clone)]
struct Finish;

#[pass(Plain => Plain)]
impl Finish {}

#[derive(Clone)]
struct Misbehave;

#[pass(Inner => Inner)]
impl Misbehave {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Lit(5) => Lit(6),
            Lit(7) => Var(Name::fresh("stray")),
        }
    }
}

#[derive(Clone)]
struct Again;

#[pass(Plain => Plain, group)]
impl Again {
    fn passes(&self) -> Pipeline {
        Pipeline::new()
            .then(Stage::named("fold", Finish))
            .then(Finish)
    }
}

/// A user's passes and language, with names that the group has too.
mod own {
    use cutpass::prelude::*;

    use super::Plain;

    language! {
        pub Inner extends Plain { Expr { ~ Lit(n: i64) => "#{n}" } }
    }

    #[derive(Clone)]
    pub struct Mark;

    #[pass(Plain => Inner, name = "remove-neg")]
    impl Mark {}
}

pub fn main() -> ExitCode {
    Driver::new(Pipeline::new().then(Lower).then(Finish))
        .flag("wrong", "Adds a wrong pass within the group", |pipeline| {
            pipeline.insert_after("remove-twice", Misbehave)
        })
        .flag("anew", "Replaces the group", |pipeline| {
            pipeline.replace("lower", Lower)
        })
        .flag("own", "Adds a pass and a language", |pipeline| {
            pipeline.then(own::Mark)
        })
        .flag("again", "Adds a second group", |pipeline| {
            pipeline.then(Again)
        })
        .main()
}
