//! A variant of a variant of Core, in a crate that cannot name the crate that defines Core.

use core_traced::Traced;
use pass_macros::prelude::*;

use Traced::terminals::{Event, Operator};

language! {
    /// Counts calls, and reports nothing.
    #[lowering(TraceTicks)]
    pub Counted extends Traced {
        terminals { - Event }
        Statement {
            - Trace,
            + Tick(s: Statement) => "tick;{_}{s}",
        }
    }
}

/// From [`Traced`] to [`Counted`].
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

#[derive(Default)]
struct TraceTicks;

/// Turns `tick; s` into `trace call; s`.
#[pass(Counted => Traced)]
impl TraceTicks {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Tick(rec!(s)) => Trace(Event::Call, s),
        }
    }
}

#[test]
fn two_lowerings_lead_to_the_checker_and_the_machine_of_core() -> Result<(), Halt> {
    use pass_macros::Language;

    let program = Counted::Program::read("def main() := tick; done 7")?;
    program.verify()?;
    let machine = Counted::Program::machine().expect("Core has one");
    assert_eq!(
        machine(&program, &mut Run::new(&[], &mut std::io::sink()))?,
        7
    );

    let ill_typed = Counted::Program::read("def main(α: cns i64) := tick; done α")?;
    assert!(ill_typed.verify().is_err());
    Ok(())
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
