//! Unrolls a small loop that builds nothing, so that fewer jumps and moves go with its work.
//!
//! ```text
//! def f(xs) := s[f(ys)]  =  def f(xs) := s[s[xs ↦ ys]]
//! ```

use cutpass_languages::CoreN;
use cutpass_languages::core_n::{instance, size};
use pass_macros_core::prelude::*;

/// The most statements of an unrolled loop, and the most copies of its body.
const LARGEST: usize = 48;
const MOST_COPIES: usize = 4;

/// Unrolls small loops.
#[derive(Clone, Default)]
pub struct UnrollLoops;

/// Unrolls small loops that build nothing.
#[pass(CoreN => CoreN)]
impl UnrollLoops {
    fn definition(&mut self, def: Definition) -> Definition {
        if !is_plain_loop(&def) {
            return def;
        }
        let copies = MOST_COPIES.min(LARGEST / size(&def));
        def.with_body((1..copies).fold(def.body.clone(), |body, _| self.statement(body, &def)))
    }

    fn statement(&mut self, s: Statement, def: &Definition) -> Statement {
        match s {
            Call(_, args) => instance(def, args),
        }
    }
}

/// It has one call, which is a tail call of itself.
#[matching(CoreN)]
fn is_plain_loop(def: &Definition) -> bool {
    let is_plain = |s: &Statement| match s {
        Call(f, args) => f == def.name && args.last() == def.params.last().map(|last| &last.name),
        Wait(..) | Print(..) | Let(_, _, Build(_, [_, ..]), _) => false,
        _ => true,
    };
    def.body.descendants().all(is_plain) && def.body.descendants::<Label>().count() == 1
}
