mod contexts;

use pass_macros_core::Language;
use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::CoreR;

language! {
    /// CoreR with explicit substitutions (section 7). Contexts are ordered, and
    /// only a substitution shares, drops or reorders their variables.
    #[checker(check)]
    #[machine(machine)]
    pub CoreS extends CoreR {
        Statement {
            /// Runs `s` in the context that `moves` lists. The rest is dropped.
            + Substitute(moves: binds [Move] in s, s: Statement) => "[{moves,}];{_}{s}",
            ~ LetCase(a: binds Name in s, s: Statement, ty: Type, clauses: [Clause], env: [Name])
                => "⟨μ{a}.{s} : {ty} | case ({env,}) {{ {clauses,} }}⟩",
            ~ LetCocase(env: [Name], clauses: [Clause], ty: Type, x: binds Name in s, s: Statement)
                => "⟨cocase ({env,}) {{ {clauses,} }} : {ty} | μ̃{x}.{/}{s}⟩",
        }

        + Move {
            Keep(x: Name) => "{x}",
            /// A further use of `x`, under a name of its own.
            Share(copy: binds Name, x: Name) => "{copy} ↦ {x}",
        }
    }
}

fn check(program: &CoreS::Program) -> Result<()> {
    contexts::Contexts.run(program.clone())?;
    Embed::default().run(program.clone())?.verify()
}

fn machine(program: &CoreS::Program, run: &mut Run<'_>) -> Result<u8, Halt> {
    crate::core_r::machine(&Embed::default().run(program.clone())?, run)
}

#[derive(Default)]
struct Embed {
    originals: FxHashMap<Name, Name>,
}

/// CoreS as CoreR, whose checker and machine it shares. Each copy is its original again.
#[pass(CoreS => CoreR)]
impl Embed {
    fn name(&mut self, x: Name) -> Name {
        self.originals.get(&x).copied().unwrap_or(x)
    }

    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Substitute(moves, s) => {
                for entry in moves {
                    if let Share(copy, x) = entry {
                        let original = self.name(x);
                        self.originals.insert(copy, original);
                    }
                }
                self.statement(s)
            }
            LetCase(a, rec!(s), ty, rec!(clauses), _) => LetCase(a, s, ty, clauses),
            LetCocase(_, rec!(clauses), ty, x, rec!(s)) => LetCocase(clauses, ty, x, s),
        }
    }
}
