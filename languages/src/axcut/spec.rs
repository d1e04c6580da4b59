//! The grammar of AxCut.

use pass_macros_core::language;

use super::{check, machine};
use crate::{CoreS, Mode};

crate::type_table::declared!(AxCut);

language! {
    /// Data and codata in one syntax (definition 8.1). A statement takes what it
    /// uses from the end of the context, and adds what it binds there.
    #[checker(check::check)]
    #[machine(machine::machine)]
    pub AxCut extends CoreS {
        terminals { Mode }

        /// The polarity no longer affects meaning. It tells the back end which
        /// side of the signature is a continuation.
        ~ Declaration(polarity: Polarity, name: Type, xtors: [Xtor])
            => "{polarity} signature {name} {{ {xtors,} }}";

        /// Callers keep their references to what it borrows. That changes no result, only who counts.
        ~ Definition(name: Label, params: binds [Param] in (borrowed, body), borrowed: [Name], body: Statement)
            => "def {name}({params,}){? borrows ({borrowed,})} :=\n  {body}";

        ~ Param(name: binds Name, mode: Mode, ty: Type) => "{name}:{? {mode}} {ty}";

        ~ Statement {
            Substitute(moves: binds [Move] in s, s: Statement) => "substitute [{moves,}];\n{s}",
            /// `Γ, args` becomes `Γ, v`.
            Let(v: binds Name in s, ty: Type, tag: Symbol, args: [Name], s: Statement)
                => "let {v}: {ty} = {tag}({args,});\n{s}",
            /// `Γ, v` becomes `Γ, params`.
            Switch(v: Name, clauses: [Clause]) => "switch {v} {{ {clauses,} }}",
            /// `Γ, env` becomes `Γ, v`; a clause runs in `params, env`.
            New(v: binds Name in s, ty: Type, env: [Name], clauses: [Clause], s: Statement)
                => "new {v}: {ty} = ({env,}) {{ {clauses,} }};\n{s}",
            /// The context is the clause's arguments, and then `v`.
            Invoke(v: Name, tag: Symbol) => "invoke {v} {tag}",
            /// The context is the definition's arguments.
            Jump(f: Label) => "jump {f}",
            LetLit(n: i64, x: binds Name in s, s: Statement) => "lit {x} = {n};\n{s}",
            Op(op: Operator, left: Name, right: Name, x: binds Name in s, s: Statement)
                => "op {x} = {left} {op} {right};\n{s}",
            If(test: Comparison, left: Name, right: Name, yes: Statement, no: Statement),
            Print(output: Output, value: Name, s: Statement) => "{output}({value});\n{s}",
            Done(status: Name),
        }
    }
}
