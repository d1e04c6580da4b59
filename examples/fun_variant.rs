//! `cutpass` for Fun with one more form: `unless a == b { … } else { … }`.
//!
//! ```sh
//! echo 'def main(n: i64): i64 { unless n == 0 { 84 / n } else { 0 } }' > half.sc
//! cargo run --example fun_variant -- run half.sc -- 2    # ends with status 42
//! ```

use std::process::ExitCode;

use cutpass::languages::Fun;
use cutpass::prelude::*;

language! {
    pub FunUnless extends Fun {
        Term {
            + Unless(test: Comparison, left: Term, right: Term, then: Term, otherwise: Term)
                => "unless {left:2} {test} {right:2} {{ {then} }} else {{ {otherwise} }}" @ 1,
        }
    }
}

#[derive(Clone)]
pub struct RemoveUnless;

/// Turns `unless` into an `if` with its branches swapped.
#[pass(FunUnless => Fun)]
impl RemoveUnless {
    fn term(&mut self, term: Term) -> Term {
        match term {
            Unless(test, rec!(left), rec!(right), rec!(then), rec!(otherwise)) => {
                If(test, left, right, otherwise, then)
            }
        }
    }
}

fn main() -> ExitCode {
    cutpass::main(cutpass::pipeline().insert_before("resolve-names", RemoveUnless))
}
