//! A variant of a variant of Core, in a crate that cannot name the crate that defines Core.

use core_traced::Traced;
use pass_macros::prelude::*;

use Traced::terminals::{Event, Operator};

language! {
    /// Counts calls, and reports nothing.
    pub Counted extends Traced {
        terminals { - Event }
        Statement {
            - Trace,
            + Tick(s: Statement) => "tick;{_}{s}",
        }
    }
}

pub struct CountCalls;

/// Counts each traced call, and each division as a call of the runtime.
#[pass(Traced => Counted)]
impl CountCalls {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Trace(Event::Call, rec!(s)) => Tick(s),
            Trace(_, rec!(s)) => s,
            Op(op @ Operator::Div, rec!(a), rec!(b), rec!(c)) => Tick(Op(op, a, b, c)),
        }
    }
}

#[test]
fn passes_lead_from_core_through_both_variants() -> Result<()> {
    let core = "def main(n: i64) := /(n, 2; μ̃x.if x == 0 { done x } else { main(x) })";
    let counted =
        "def main(n: i64) := tick; /(n, 2; μ̃x.if x == 0 { done x } else { tick; main(x) })";
    let traced = core_traced::InsertTraces.run(core.parse()?)?;
    assert_eq!(CountCalls.run(traced)?, counted.parse()?);
    Ok(())
}
