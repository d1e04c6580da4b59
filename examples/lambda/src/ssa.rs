use pass_macros::prelude::*;

use crate::Lifted;

language! {
    /// Three-address code in static single-assignment form (section 2.3).
    #[machine(crate::evaluate::machine)]
    pub Ssa extends Lifted {
        ~ Program(definitions: binds [Definition] in (definitions, main), main: Graph);

        ~ Definition(
            name: binds Name,
            captured: binds [Name] in body,
            params: binds [Name] in body,
            body: Graph,
        );

        - Expr
        - Function

        /// It starts at its first block. Its names share one scope, so the scope
        /// check refuses a second assignment.
        + Graph(blocks: binds [Block] in blocks) => "{blocks\n}";

        + Block(label: binds Name, phis: binds [Phi], assignments: binds [Assignment], exit: Exit)
            => "{label}:\n  {phis\n}\n  {assignments\n}\n  {exit}";

        + Phi(x: binds Name, edges: [Edge]) => "{x} ← φ({edges,})";

        + Edge(from: Name, value: Atom) => "{from}: {value}";

        + Assignment(x: binds Name, value: Step) => "{x} ← {value}";

        + Exit {
            /// A call here is a tail call.
            Return(value: Step) => "return {value}",
            Goto(target: Name) => "jump {target}",
            Branch(test: Atom, yes: Name, no: Name) => "if {test} then {yes} else {no}",
        }

        Atom { - Closure }

        Step {
            + Closure(f: Name, captured: [Name]) => "{f}[{captured,}]",
            + Call(f: Name, captured: [Name], args: [Atom]) => "{f}[{captured,}]({args,})",
        }
    }
}
