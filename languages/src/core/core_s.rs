//! The grammar of CoreS, and its lowering to CoreR.
//!
//! ```text
//! [x, y ↦ x]; s            =  s[y ↦ x]
//! case (env) { clauses }   =  case { clauses }       and likewise for a cocase
//! ```

use pass_macros_core::Language;
use pass_macros_core::analysis::Renaming;
use pass_macros_core::prelude::*;

use super::check_contexts::check_contexts;
use crate::CoreR;

language! {
    /// CoreR with explicit substitutions (section 7). Contexts are ordered, and
    /// only a substitution shares, drops or reorders their variables.
    #[checker(check)]
    #[lowering(RemoveSubstitutions)]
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
    check_contexts(program)?;
    RemoveSubstitutions::default()
        .run(program.clone())?
        .verify()
}

#[derive(Default)]
struct RemoveSubstitutions {
    originals: Renaming,
}

/// Replaces each copy by its original.
#[pass(CoreS => CoreR)]
impl RemoveSubstitutions {
    fn name(&mut self, x: Name) -> Name {
        self.originals.get(x)
    }

    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Substitute(moves, s) => {
                for entry in moves {
                    if let Share(copy, x) = entry {
                        self.originals.insert(copy, x);
                    }
                }
                self.statement(s)
            }
            LetCase(a, rec!(s), ty, rec!(clauses), _) => LetCase(a, s, ty, clauses),
            LetCocase(_, rec!(clauses), ty, x, rec!(s)) => LetCocase(clauses, ty, x, s),
        }
    }
}
