//! A wrong optimisation in the standard pipeline, which `docs/debugging.md` tracks down.

use std::process::ExitCode;

use cutpass::languages::{Core, Operator, Type};
use cutpass::prelude::*;

#[derive(Clone)]
struct FoldZero;

/// Takes `0 ⊙ p` for `p`, which is right for only one of the two operators.
#[pass(Core => Core)]
impl FoldZero {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Op(Operator::Add | Operator::Sub, Lit(0), rec!(p), rec!(c)) => Cut(p, Type::Int, c),
        }
    }
}

fn main() -> ExitCode {
    cutpass::main(cutpass::pipeline().insert_after("translate-to-core", FoldZero))
}
