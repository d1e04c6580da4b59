//! The one interpreter. Each other language names its way to Typed, and so runs here too.

use std::collections::HashMap;

use cutpass::languages::primitives::{Primitives, READ_I64};
use cutpass::prelude::*;

use crate::languages::{Arithmetic, Type, Typed};

pub fn machine(program: &Typed::Program, run: &mut Run<'_>) -> Result<u8, Halt> {
    match (
        program.result,
        value(&program.body, &mut HashMap::new(), run)?,
    ) {
        (Type::Integer, n) => run.print(format!("{n}\n"))?,
        (Type::Boolean, truth) => run.print(if truth == 0 { "#f\n" } else { "#t\n" })?,
        (Type::Void, _) => {}
    }
    Ok(0)
}

/// `#t` is 1, and `#f` and `(void)` are 0.
#[matching(Typed)]
fn value(e: &Expr, store: &mut HashMap<Name, i64>, run: &mut Run<'_>) -> Result<i64, Halt> {
    run.step()?;
    let mut of = |e: &Typed::Expr| value(e, store, run);
    Ok(match e {
        Int(n) => n,
        True => 1,
        False | Nothing => 0,
        Var(x) => store[&x],
        Read => Primitives::beside([])
            .require(Label::new(READ_I64))?
            .apply(&[], run)?
            .word()?,
        Negate(e) => of(&e)?.wrapping_neg(),
        Compute(op, a, b) => match op {
            Arithmetic::Add => of(&a)?.wrapping_add(of(&b)?),
            Arithmetic::Sub => of(&a)?.wrapping_sub(of(&b)?),
            Arithmetic::Mul => of(&a)?.wrapping_mul(of(&b)?),
        },
        Compare(test, a, b) => test.comparison().holds(of(&a)?, of(&b)?).into(),
        Not(e) => 1 - of(&e)?,
        And(a, b) => (of(&a)? == 1 && of(&b)? == 1).into(),
        Or(a, b) => (of(&a)? == 1 || of(&b)? == 1).into(),
        If(test, yes, no) => {
            if of(&test)? == 1 {
                of(&yes)?
            } else {
                of(&no)?
            }
        }
        Let(x, e, body) => {
            let first = of(&e)?;
            store.insert(x, first);
            value(&body, store, run)?
        }
        Set(x, e) => of(&e).map(|new| store.insert(x, new)).and(Ok(0))?,
        While(test, body) => {
            while of(&test)? == 1 {
                of(&body)?;
            }
            0
        }
        Begin(effects, last) => effects
            .iter()
            .try_for_each(|e| of(e).map(drop))
            .and_then(|()| of(&last))?,
    })
}
