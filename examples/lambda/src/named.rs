use pass_macros::prelude::*;

use crate::Lambda;

language! {
    /// Every function has a name.
    pub Named extends Lambda {
        Expr { - Lam }
    }
}
