//! Makes blocks of branches and loops. An expression is wanted for its value, or as a test:
//!
//! ```text
//! x = (if t a b)      =   test t, to: x = a; goto join   or to: x = b; goto join
//! x = (while t e)     =   again: test t, to: _ = e; goto again   or to: x = 0
//! test (< a b)        =   if a < b then yes else no
//! test (not t)        =   test t, with yes and no exchanged
//! test (if t a b)     =   test t, to: test a   or to: test b
//! test e              =   x = e; if x == 1 then yes else no
//! ```

use cutpass::backend::{Flowchart, flowchart};
use cutpass::languages::{Comparison, Operator, Output};
use cutpass::prelude::*;

use crate::languages::{Arithmetic, Monadic, Type};

#[derive(Clone, Default)]
pub struct ExplicateControl {
    finished: Vec<Flowchart::Block>,
    /// The current block.
    name: Option<Name>,
    body: Vec<Flowchart::Statement>,
}

/// Turns expressions into blocks, and prints the program's value.
#[pass(Monadic => Flowchart)]
impl ExplicateControl {
    fn program(&mut self, Program(result, body): Program) -> Program {
        let x = Name::fresh("result");
        match result {
            Type::Boolean => {
                let text = |text: &[u8]| {
                    Monadic::Int(
                        text.iter()
                            .rfold(0, |rest, &byte| rest << 8 | i64::from(byte)),
                    )
                };
                self.assign(Monadic::If(body, text(b"#t\n"), text(b"#f\n")), x);
                self.body.push(Print(Output::PrintBytes, Var(x)));
            }
            _ => self.assign(body, x),
        }
        self.body
            .extend((result == Type::Integer).then(|| Print(Output::PrintLine, Var(x))));
        self.end(Return(Lit(0)), x);
        flowchart::program(Vec::new(), std::mem::take(&mut self.finished))
    }

    fn atom(&mut self, atom: Atom) -> Atom {
        match atom {
            Int(n) => Lit(n),
            True => Lit(1),
            False | Nothing => Lit(0),
        }
    }

    fn assign(&mut self, e: Expr, x: Name) {
        let [yes, no, join, again, spare] =
            ["yes", "no", "join", "again", "spare"].map(Name::fresh);
        match e {
            Atom(rec!(atom)) => self.body.push(Set(x, atom)),
            Get(y) => self.body.push(Set(x, Var(y))),
            Read => self.body.push(flowchart::read(x)),
            Compute(op, rec!(a), rec!(b)) => self.body.push(Op(x, operator(op), a, b)),
            Compare(..) | Not(_) => {
                self.assign(Monadic::If(e, Monadic::True(), Monadic::False()), x)
            }
            If(test, a, b) => {
                self.test(test, [yes, no], yes);
                self.assign(a, x);
                self.end(Goto(join), no);
                self.assign(b, x);
                self.end(Goto(join), join);
            }
            Let(y, e, body) => [(e, y), (body, x)]
                .into_iter()
                .for_each(|(e, x)| self.assign(e, x)),
            Set(y, e) => [(e, y), (Monadic::Nothing().into(), x)]
                .into_iter()
                .for_each(|(e, x)| self.assign(e, x)),
            While(test, body) => {
                self.end(Goto(again), again);
                self.test(test, [yes, no], yes);
                self.assign(body, spare);
                self.end(Goto(again), no);
                self.body.push(Set(x, Lit(0)));
            }
            Begin(effects, last) => {
                effects.into_iter().for_each(|e| self.assign(e, spare));
                self.assign(last, x);
            }
        }
    }

    /// Goes to `yes` or `no`, and begins the block `next`.
    fn test(&mut self, e: Expr, [yes, no]: [Name; 2], next: Name) {
        let [then, otherwise, x] = ["then", "otherwise", "test"].map(Name::fresh);
        match e {
            Compare(test, rec!(a), rec!(b)) => self.end(If(test.comparison(), a, b, yes, no), next),
            Not(e) => self.test(e, [no, yes], next),
            If(test, a, b) => {
                self.test(test, [then, otherwise], then);
                self.test(a, [yes, no], otherwise);
                self.test(b, [yes, no], next);
            }
            Let(y, e, body) => {
                self.assign(e, y);
                self.test(body, [yes, no], next);
            }
            _ => {
                self.assign(e, x);
                self.end(If(Comparison::Eq, Var(x), Lit(1), yes, no), next);
            }
        }
    }

    /// Ends the current block, and begins the block `next`.
    fn end(&mut self, exit: Flowchart::Exit, next: Name) {
        let name = self
            .name
            .replace(next)
            .unwrap_or_else(|| Name::fresh("start"));
        self.finished.push(Block(name, self.body.drain(..), exit));
    }
}

fn operator(op: Arithmetic) -> Operator {
    match op {
        Arithmetic::Add => Operator::Add,
        Arithmetic::Sub => Operator::Sub,
        Arithmetic::Mul => Operator::Mul,
    }
}
