use pass_macros::language;

use crate::CoreR;

language! {
    /// CoreR with explicit substitutions (section 7). Contexts are ordered, and
    /// only a substitution shares, drops or reorders their variables.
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
