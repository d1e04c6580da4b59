//! A way into the back end for a language with variables and jumps.

mod check;
mod lower;

use cutpass_languages::conventions::main_label;
use cutpass_languages::primitives::READ_I64;
use cutpass_languages::{Comparison, Operator, Output};
use pass_macros::prelude::*;

pub use lower::LowerFlowchart;

language! {
    /// Blocks whose variables can be assigned any number of times. Each value is a 64-bit integer.
    #[checker(check::check)]
    #[lowering(LowerFlowchart)]
    pub Flowchart {
        terminals { Comparison, Operator, Output }

        /// It starts at `main`, whose parameters come from the command line and whose result is the exit status.
        Program(procedures: [Procedure]) => "{procedures\n\n}";

        /// It starts at its first block, with 0 in each variable.
        Procedure(name: Label, params: binds [Name] in blocks, variables: binds [Name] in blocks, blocks: binds [Block] in blocks)
            => "procedure {name}({params,}){? variables ({variables,})} {{\n{blocks\n}\n}}";

        Block(name: binds Name, body: [Statement], exit: Exit) => "{name}:\n  {?{body\n}\n}{exit}";

        Statement {
            Set(x: Name, value: Atom) => "{x} = {value}",
            /// As in Fun: it wraps, and a division by zero ends the program.
            Op(x: Name, op: Operator, left: Atom, right: Atom) => "{x} = {left} {op} {right}",
            /// Of a procedure, or of a primitive on words.
            Call(x: Name, f: Label, args: [Atom]) => "{x} = call {f}({args,})",
            Print(output: Output, value: Atom) => "{output}({value})",
        }

        Exit {
            Goto(block: Name) => "goto {block}",
            If(test: Comparison, left: Atom, right: Atom, yes: Name, no: Name)
                => "if {left} {test} {right} then {yes} else {no}",
            Return(value: Atom) => "return {value}",
            /// Ends the program with this status.
            Stop(status: Atom) => "stop {status}",
        }

        Atom {
            Var(x: Name) => "{x}",
            Lit(n: i64) => "{n}",
        }
    }
}

/// A procedure whose variables are all the other names that its blocks mention.
pub fn procedure(
    name: Label,
    params: Vec<Name>,
    blocks: Vec<Flowchart::Block>,
) -> Flowchart::Procedure {
    let variables = blocks
        .free_names()
        .without(blocks.binders())
        .without(params.iter().copied());
    Flowchart::Procedure(name, params, variables.iter(), blocks)
}

/// The program that is just `main`. `arguments` get the integers on the command line.
pub fn program(arguments: Vec<Name>, blocks: Vec<Flowchart::Block>) -> Flowchart::Program {
    Flowchart::Program([procedure(main_label(), arguments, blocks)])
}

/// Sets `x` to the next integer of standard input. If there is none, the program ends with status 70.
pub fn read(x: Name) -> Flowchart::Statement {
    Flowchart::Call(x, Label::new(READ_I64), [])
}
