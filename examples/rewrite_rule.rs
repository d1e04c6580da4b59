//! A rewrite rule on a chain of destructors, as in section 5.5 of "Grokking the Sequent Calculus":
//! of two `set`s in a row, only the second counts. The user vouches that their objects obey it.
//!
//! ```sh
//! cargo run --example rewrite_rule -- emit core examples/reference.sc
//! ```

use std::process::ExitCode;

use cutpass::languages::Core;
use cutpass::prelude::*;

#[derive(Clone)]
struct KeepLastSet;

/// Turns `set(v; set(w; c))` into `set(w; c)`.
#[pass(Core => Core)]
impl KeepLastSet {
    fn consumer(&mut self, c: Consumer) -> Consumer {
        match c {
            Dtor(first, [Prd(Var(_) | Lit(_), _), Cns(rest @ Dtor(second, _), _)])
                if first.as_str() == "set" && second == first =>
            {
                self.consumer(rest)
            }
        }
    }
}

fn main() -> ExitCode {
    cutpass::main(cutpass::pipeline().insert_after("translate-to-core", KeepLastSet))
}
