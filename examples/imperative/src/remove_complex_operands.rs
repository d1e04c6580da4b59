//! ```text
//! (op a b) = (let ([x a]) (let ([y b]) (op x y)))        for those of a and b that are not atoms
//! ```

use cutpass::prelude::*;

use crate::languages::{Monadic, Uncovered};

#[derive(Clone, Default)]
pub struct RemoveComplexOperands {
    /// The operands that have been taken out of the expressions that are being built.
    named: Vec<(Name, Monadic::Expr)>,
}

/// Gives each operand a name, unless it is an atom.
#[pass(Uncovered => Monadic)]
impl RemoveComplexOperands {
    fn expr(&mut self, e: Expr) -> Expr {
        let outer = self.named.len();
        let e = self.walk_expr(e);
        self.named
            .drain(outer..)
            .rfold(e, |body, (x, e)| Let(x, e, body))
    }

    fn operand(&mut self, e: Expr) -> Atom {
        match e {
            Atom(atom) => atom,
            _ => {
                let e = self.expr(e);
                Var(self.named.push_mut((Name::fresh("tmp"), e)).0)
            }
        }
    }
}
