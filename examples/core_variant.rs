//! A variant of Core with one new form, and two passes in the standard pipeline:
//! one introduces the form and one lowers it.
//!
//! ```sh
//! cargo run --example core_variant -- run examples/squares.sc --dump-dir dumps/variant -- 10
//! ```

use std::process::ExitCode;

use cutpass::languages::{Core, Operator, Type};
use cutpass::prelude::*;

language! {
    /// Core with a statement that squares an integer. Its lowering gives it Core's checker and machine.
    #[lowering(LowerSquares)]
    pub CoreSq extends Core {
        Statement { + Square(p: Producer, c: Consumer) => "square({p}; {c})" }
    }
}

#[derive(Clone)]
struct FindSquares;

/// Turns `*(x, x; c)` into `square(x; c)`.
#[pass(Core => CoreSq)]
impl FindSquares {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Op(Operator::Mul, Var(x), Var(y), rec!(c)) if x == y => Square(Var(x), c),
        }
    }
}

#[derive(Clone, Default)]
struct LowerSquares;

/// Turns `square(p; c)` into `⟨p | μ̃x.*(x, x; c)⟩`.
#[pass(CoreSq => Core)]
impl LowerSquares {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Square(rec!(p), rec!(c)) => {
                let x = Name::fresh("base");
                Cut(
                    p,
                    Type::Int,
                    MuTilde(x, Op(Operator::Mul, Var(x), Var(x), c)),
                )
            }
        }
    }
}

fn main() -> ExitCode {
    let pipeline = cutpass::pipeline()
        .insert_after("translate-to-core", FindSquares)
        .insert_after("find-squares", LowerSquares);
    cutpass::main(pipeline)
}
