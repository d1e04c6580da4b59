use pass_macros::prelude::*;

use crate::Lambda;

language! {
    /// Continuation-passing style: no call returns, and a function's last parameter takes its result.
    #[machine(crate::evaluate::machine)]
    pub Cps extends Lambda {
        Expr {
            - Atom,
            - Lam,
            - Op,
            ~ App(f: Atom, args: [Atom]),
            ~ If(test: Atom, yes: Expr, no: Expr),
            ~ Let(x: binds Name in body, op: Operator, left: Atom, right: Atom, body: Expr)
                => "let {x} = {left:2} {op} {right:2} in\n{body}" @ 0,
            + Halt(result: Atom) => "halt {result}",
        }

        Atom { + Lam(params: binds [Name] in body, body: Expr) => "λ{params,}.{_}  {body}" @ 0 }
    }
}
