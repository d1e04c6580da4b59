//! The type checker. A variable keeps the type of its first value, and `eq?` takes two of one type.

use std::collections::HashMap;

use cutpass::prelude::*;

use crate::languages::Type::{self, Boolean, Integer, Void};
use crate::languages::{LWhile, Test, Typed};

#[derive(Clone, Default)]
pub struct CheckTypes;

/// Checks the types, and notes that of the program's value.
#[pass(LWhile => Typed)]
impl CheckTypes {
    fn program(&mut self, Program(body): Program) -> Result<Program> {
        Ok(Program(Variables::default().type_of(&body)?, body))
    }
}

pub fn check(program: &Typed::Program) -> Result<()> {
    Variables::default()
        .expect([&program.body], program.result)
        .map(drop)
}

/// Names are unique, so none has to be removed when its scope ends.
#[derive(Default)]
struct Variables(HashMap<Name, Type>);

#[matching(Typed)]
impl Variables {
    fn type_of(&mut self, e: &Expr) -> Result<Type> {
        match e {
            Int(_) | Read => Ok(Integer),
            True | False => Ok(Boolean),
            Nothing => Ok(Void),
            Var(x) => self
                .0
                .get(&x)
                .copied()
                .ok_or_else(|| Diagnostic::new(format!("`{x}` is not in scope"))),
            Negate(e) => self.expect([&e], Integer),
            Compute(_, a, b) => self.expect([&a, &b], Integer),
            Compare(Test::Eq, a, b) => self.same(&a, &b).and(Ok(Boolean)),
            Compare(_, a, b) => self.expect([&a, &b], Integer).and(Ok(Boolean)),
            Not(e) => self.expect([&e], Boolean),
            And(a, b) | Or(a, b) => self.expect([&a, &b], Boolean),
            If(test, yes, no) => self
                .expect([&test], Boolean)
                .and_then(|_| self.same(&yes, &no)),
            Let(x, e, body) => {
                let ty = self.type_of(&e)?;
                self.0.insert(x, ty);
                self.type_of(&body)
            }
            Set(x, e) => self.same(&Var(x).into(), &e).and(Ok(Void)),
            While(test, body) => self
                .expect([&test], Boolean)
                .and_then(|_| self.type_of(&body))
                .and(Ok(Void)),
            Begin(effects, last) => {
                effects.iter().try_for_each(|e| self.type_of(e).map(drop))?;
                self.type_of(&last)
            }
        }
    }

    fn same(&mut self, first: &Expr, second: &Expr) -> Result<Type> {
        let ty = self.type_of(first)?;
        self.expect([second], ty)
    }

    fn expect<const N: usize>(&mut self, all: [&Typed::Expr; N], wanted: Type) -> Result<Type> {
        for e in all {
            let found = self.type_of(e)?;
            if found != wanted {
                return Err(
                    Diagnostic::new(format!("expected {wanted}, found {found}")).at(e.span())
                );
            }
        }
        Ok(wanted)
    }
}
