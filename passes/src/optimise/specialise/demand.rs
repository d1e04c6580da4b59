//! The parameters for which a specialised copy is better than the original.
//!
//! One of codata must be used, here or by a callee, and one of data must not be stored or passed
//! back, so that it is never built again. A closure or a continuation must also stay the same in a
//! recursive call.

use cutpass_languages::core_n::Parameters;
use cutpass_languages::{Chirality, CoreN, Declarations};
use pass_macros_core::Facts;
use pass_macros_core::prelude::*;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    Used(Name),
    Escapes(Name),
    Varies(Name),
}

pub fn demanded(program: &CoreN::Program, types: &Declarations) -> FxHashSet<Name> {
    let mut uses = Uses {
        params: Parameters::of(program),
        facts: Facts::default(),
    };
    uses.run(program.clone()).expect("it reports nothing");
    let holds = |fact| uses.facts.holds(fact);
    let is_demanded = |param: &&CoreN::Param| {
        holds(Fact::Used(param.name))
            && match (types.is_codata(param.ty), param.chirality) {
                (true, Chirality::Prd) => !holds(Fact::Varies(param.name)),
                (true, Chirality::Cns) => true,
                (false, Chirality::Prd) => !holds(Fact::Escapes(param.name)),
                (false, Chirality::Cns) => {
                    !holds(Fact::Escapes(param.name)) && !holds(Fact::Varies(param.name))
                }
            }
    };
    let params = program.definitions.iter().flat_map(|def| &def.params);
    params.filter(is_demanded).map(|param| param.name).collect()
}

struct Uses {
    params: Parameters,
    facts: Facts<Fact>,
}

#[pass(CoreN => _)]
impl Uses {
    fn definition(&mut self, def: Definition) {
        self.statement(def.body.clone(), def.name);
    }

    fn statement(&mut self, s: Statement, within: Label) {
        match s {
            Switch(x, ..) => self.facts.assert(Fact::Used(x)),
            Send(x, _, k) => [Fact::Escapes(x), Fact::Used(k)]
                .into_iter()
                .for_each(|fact| self.facts.assert(fact)),
            Let(_, _, Build(_, args), _) => args
                .into_iter()
                .for_each(|x| self.facts.assert(Fact::Escapes(x))),
            // A primitive may store what it gets, and sends to its continuation.
            Call(f, args) if !self.params.defines(f) => args
                .into_iter()
                .for_each(|x| self.facts.assert(Fact::Escapes(x))),
            Call(f, args) => {
                for (param, arg) in self.params.bound(f, args) {
                    self.facts.imply(Fact::Used(param), Fact::Used(arg));
                    self.facts.imply(Fact::Escapes(param), Fact::Escapes(arg));
                    if f == within && param != arg {
                        self.facts.assert(Fact::Varies(param));
                    }
                }
            }
            _ => {}
        }
        self.walk_statement(s, within)
    }
}
