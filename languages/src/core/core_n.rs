//! The grammar of CoreN.

use pass_macros_core::language;

use crate::{CoreV, RestoreCuts};

language! {
    /// The fragment of CoreV that the optimiser works on, in which both sides of a cut are names.
    ///
    /// Dual forms are written alike, so each rewrite is stated once. A *value* is a producer of
    /// `i64` or data, or a consumer of codata. What *waits* for it is the other side: a
    /// continuation, or a closure.
    #[lowering(RestoreCuts)]
    pub CoreN extends CoreV {
        - Producer
        - Consumer
        Statement {
            - Cut,
            - Op,
            /// `⟨v | μ̃x.s⟩`, or `⟨μx.s | v⟩`
            + Let(x: binds Name in s, ty: Type, value: Value, s: Statement)
                => "let {x}{?: {ty}} = {value};\n{s}",
            /// `⟨μk.s | μ̃x.body⟩`, or `⟨μx.body | μ̃k.s⟩`
            + Wait(k: binds Name in s, x: binds Name in body, ty: Type, body: Statement, s: Statement)
                => "wait {k}({x}{?: {ty}}) {{ {body} }};\n{s}",
            /// `⟨x | k⟩`, or `⟨k | x⟩`
            + Send(x: Name, ty: Type, k: Name) => "send {x}{?: {ty}} to {k}",
            /// `⟨x | case clauses⟩`, or `⟨cocase clauses | x⟩`
            + Switch(x: Name, ty: Type, clauses: [Clause]) => "switch {x}: {ty} {{ {clauses,} }}",
        }

        + Value {
            Lit(n: i64) => "{n}",
            Compute(op: Operator, left: Name, right: Name) => "{left} {op} {right}",
            /// A constructor or a destructor.
            Build(tag: Symbol, args: [Name]) => "{tag}({args,})",
        }
    }
}
