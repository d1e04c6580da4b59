//! The naming transformation from Core to CoreV (section 5).
//!
//! A statement `s` with an argument that is not a name becomes, from left to right:
//!
//! ```text
//! s[p] = ⟨p | μ̃x.s[x]⟩          s[c] = ⟨μα.s[α] | c⟩
//! ```
//!
//! The paper passes `s[·]` down as a continuation. Here the arguments are
//! collected on the way back, which leaves every other case to be generated.

use cutpass_languages::{Core, CoreV, Type};
use pass_macros_core::prelude::*;

/// The naming transformation from Core to CoreV.
#[derive(Clone, Default)]
pub struct NameArguments {
    /// What the current statement's arguments were, in the order in which they run.
    named: Vec<Named>,
}

#[derive(Clone)]
enum Named {
    Producer(CoreV::Producer, Type, Name),
    Consumer(CoreV::Consumer, Type, Name),
}

/// Gives every argument a name.
#[pass(Core => CoreV)]
impl NameArguments {
    fn statement(&mut self, s: Statement) -> Statement {
        let outer = self.named.len();
        let s = self.walk_statement(s);
        self.named.drain(outer..).rfold(s, |s, named| match named {
            Named::Producer(p, ty, x) => Cut(p, ty, MuTilde(x, s)),
            Named::Consumer(c, ty, a) => Cut(Mu(a, s), ty, c),
        })
    }

    fn argument(&mut self, argument: Argument) -> Name {
        match argument {
            Prd(Var(name), _) | Cns(Covar(name), _) => name,
            Prd(rec!(p), ty) => self.bind("x", |x| Named::Producer(p, ty, x)),
            Cns(rec!(c), ty) => self.bind("α", |a| Named::Consumer(c, ty, a)),
        }
    }

    fn operand(&mut self, p: Producer) -> Name {
        self.argument(Core::Prd(p, Type::Int))
    }

    fn bind(&mut self, text: &str, named: impl FnOnce(Name) -> Named) -> Name {
        let name = Name::fresh(text);
        self.named.push(named(name));
        name
    }
}
