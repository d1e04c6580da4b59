//! A variant of Core in a crate that depends on `cutpass` alone.

use cutpass::languages::Core;
use cutpass::prelude::*;

terminal! {
    /// What a trace reports.
    pub enum Event { Call = "call", Exit = "exit" }
}

language! {
    /// Core with a statement that reports an event.
    #[lowering(RemoveTraces)]
    pub Traced extends Core {
        terminals { Event }
        Statement {
            /// Reports `event`, and goes on with `s`.
            + Trace(event: Event, s: Statement) => "trace {event};{_}{s}",
        }
    }
}

/// From Core to [`Traced`].
pub struct InsertTraces;

/// Reports each call, and the end of the program.
#[pass(Core => Traced)]
impl InsertTraces {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Call(f, rec!(args)) => Trace(Event::Call, Call(f, args)),
            Done(rec!(status)) => Trace(Event::Exit, Done(status)),
        }
    }
}

#[derive(Default)]
struct RemoveTraces;

/// Turns `trace event; s` into `s`.
#[pass(Traced => Core)]
impl RemoveTraces {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Trace(_, rec!(s)) => s,
        }
    }
}

#[test]
fn a_pass_leads_from_core_to_its_variant() -> Result<()> {
    let traced = InsertTraces.run("def main() := ⟨1 | μ̃x.done x⟩".parse()?)?;
    assert_eq!(traced, "def main() := ⟨1 | μ̃x.trace exit; done x⟩".parse()?);
    Ok(())
}
