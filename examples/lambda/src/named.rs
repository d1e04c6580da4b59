use pass_macros::prelude::*;

use crate::Lambda;

language! {
    /// Every function has a name.
    #[machine(crate::evaluate::machine)]
    pub Named extends Lambda {
        Expr { - Lam }
    }
}
