use pass_macros::prelude::*;

use crate::Named;

language! {
    /// A-normal form: operands are atoms, and a `let` binds one step.
    #[machine(crate::evaluate::machine)]
    pub Anf extends Named {
        Expr {
            - Atom,
            - App,
            - Op,
            + Step,
            ~ If(test: Atom, yes: Expr, no: Expr),
            ~ Let(x: binds Name in body, value: Step, body: Expr),
        }

        + Step {
            Atom,
            App(f: Atom, args: [Atom]) => "{f}({args,})",
            Op(op: Operator, left: Atom, right: Atom) => "{left} {op} {right}",
        }
    }
}
