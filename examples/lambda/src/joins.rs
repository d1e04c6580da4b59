use pass_macros::prelude::*;

use crate::Anf;

language! {
    /// Anf with join points: local functions that are only jumped to, and so need no closure.
    #[machine(crate::evaluate::machine)]
    pub Joins extends Anf {
        Expr {
            + Join(points: binds [Function] in (points, body), body: Expr)
                => "join {{ {points;} }} in\n{body}" @ 0,
            + Jump(target: Name, args: [Atom]) => "jump {target}({args,})",
        }
    }
}
