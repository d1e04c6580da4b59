//! ```text
//! x = (get! x)        if the program has a (set! x e)
//! ```

use cutpass::prelude::*;

use crate::languages::{Shrunk, Uncovered};

#[derive(Clone, Default)]
pub struct UncoverGet {
    assigned: NameSet,
}

/// Marks each use of a variable that is assigned.
#[pass(Shrunk => Uncovered)]
impl UncoverGet {
    fn program(&mut self, program: Program) -> Program {
        let all = program.descendants::<Shrunk::Expr>();
        self.assigned = all
            .filter_map(|e| if let Set(x, _) = e { Some(x) } else { None })
            .collect();
        self.walk_program(program)
    }

    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Var(x) if self.assigned.contains(x) => Get(x),
        }
    }
}
