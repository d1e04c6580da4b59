//! The languages between AxCut and Machine, each as its difference from the one before.

use cutpass_languages::AxCut;
use pass_macros::prelude::*;

use super::add_freeing::AddFreeing;
use super::build_blocks::BuildBlocks;
use super::count_references::CountReferences;
use super::lay_out_values::LayOutValues;
use super::place_continuations::PlaceContinuations;
use super::write_shapes::WriteShapes;
use super::{balance, typing};
use crate::Machine;
use crate::machine::Form;

terminal! {
    /// Whether a call may come back on its way to an older frame.
    pub enum Unwinding { Never = "returning", Maybe = "unwinding" } omit Never
}

language! {
    /// AxCut without substitutions. Each statement names its operands, and the order of variables
    /// means nothing.
    #[lowering(PlaceContinuations)]
    pub Named extends AxCut {
        - Move
        Statement {
            - Substitute,
            ~ Switch(v: Name, ty: Type, clauses: [Clause]) => "switch {v}: {ty} {{ {clauses,} }}",
            ~ Invoke(v: Name, ty: Type, tag: Symbol, args: [Name]) => "invoke ({v}: {ty}).{tag}({args,})",
            ~ Jump(f: Label, args: [Name]) => "jump {f}({args,})",
            /// `at` are its type arguments.
            + Primitive(x: binds Param in s, f: Label, at: [Type], args: [Name], s: Statement)
                => "primitive {x} = {f}{?[{at,}]}({args,});\n{s}",
        }
    }
}

language! {
    /// Each continuation is a frame on the stack, or else a closure on the heap. A frame is no
    /// value: nothing passes or stores it, and a function returns to it.
    #[checker(typing::check)]
    #[lowering(LayOutValues)]
    pub Placed extends Named {
        terminals { Unwinding }

        /// If it `returns` nothing, no frame lies below it.
        ~ Definition(
            name: Label,
            params: binds [Param] in (borrowed, body),
            borrowed: [Name],
            returns: Type?,
            unwinding: Unwinding,
            body: Statement,
        ) => "def {name}({params,}){? borrows ({borrowed,})}{? returns {returns}}{? or {unwinding}} :=\n  {body}";

        Statement {
            - Invoke,
            /// Its clauses are part of the current function.
            + Frame(k: binds Name in s, ty: Type, clauses: [Clause], s: Statement)
                => "frame {k}: {ty} {{ {clauses,} }};\n{s}",
            + Goto(k: Name, tag: Symbol, args: [Name]) => "goto {k}.{tag}({args,})",
            + Return(ty: Type, tag: Symbol, args: [Name]) => "return {ty}.{tag}({args,})",
            + Call(callee: Callee, args: [Argument], k: Name, unwinding: Unwinding)
                => "call {callee}({args,}) to {k}{? or {unwinding}}",
            /// A tail call.
            ~ Jump(callee: Callee, args: [Argument]) => "jump {callee}({args,})",
            /// Runs `s` once the frames above the label are gone, or all of them.
            + Unwind(label: Name?, s: Statement) => "unwind{? to {label}};\n{s}",
            /// Ends the program while frames still hold cells.
            + Quit(status: Name) => "quit {status}",
            + Unreachable => "unreachable",
        }

        + Callee {
            Known(f: Label) => "{f}",
            Method(closure: Name, ty: Type, tag: Symbol) => "({closure}: {ty}).{tag}",
        }

        + Argument {
            Given(x: Name) => "{x}",
            /// The integer by which a callee can unwind to the frame `k`.
            LabelOf(k: Name) => "label {k}",
            LabelOfCaller => "label caller",
        }
    }
}

language! {
    /// Each value is one word: a number, or the address of a cell. Types have become the shapes of
    /// cells, and the clauses of each closure have become definitions.
    #[lowering(CountReferences)]
    #[prune]
    pub LaidOut extends Placed {
        terminals { Form }

        ~ Program(shapes: [Shape], statics: [Static], instances: [Instance], definitions: [Definition])
            => "{shapes\n}\n\n{statics\n}\n\n{instances\n}\n\n{definitions\n\n}";

        /// The body of a primitive, or the finaliser of a primitive type, for some types.
        /// It says how the type parameters are counted, and which shape each primitive type has.
        + Instance(name: Label, of: Label, kinds: [(Symbol, Kind)], shapes: [(Symbol, Label)])
            => "instance {name} of {of}{? where {kinds,}}{? making {shapes,}}";

        /// Its references come first. Only a closure's has methods.
        + Shape(name: Label, fields: [Kind], methods: [Label], finaliser: Label?, free: Label)
            => "shape {name}({fields,}){? methods ({methods,})}{? finalised by {finaliser}} freed by {free}";

        /// A cell of constants. It keeps one reference for itself, and so is never freed.
        + Static(name: Label, shape: Label, fields: [Operand]) => "static {name} = {shape}({fields,})";

        + Kind {
            Plain => "word" omit,
            /// With the function that frees its cell.
            Reference(form: Form, free: Label) => "{?{form} }ref {free}",
        }

        ~ Param(name: binds Name, kind: Kind) => "{name}{?: {kind}}";

        /// What it returns is stated only if it borrows.
        ~ Definition(
            name: Label,
            params: binds [Param] in (borrowed, body),
            borrowed: [Name],
            returns: [Xtor],
            unwinding: Unwinding,
            body: Statement,
        ) => "def {name}({params,}){? borrows ({borrowed,})}{? returns {{ {returns,} }}}{? or {unwinding}} :=\n  {body}";

        + Operand {
            Value(x: Name) => "{x}",
            Constant(n: i64) => "{n}",
            /// Of a static cell.
            Address(of: Label) => "@{of}",
        }

        Statement {
            - Let, - New, - Switch, - LetLit,
            + Build(v: binds Name in s, shape: Label, fields: [Operand], s: Statement)
                => "let {v} = {shape}({fields,});\n{s}",
            + Match(v: Operand, cases: [Case]) => "match {v} {{ {cases,} }}",
            ~ Op(op: Operator, left: Operand, right: Operand, x: binds Name in s, s: Statement),
            ~ If(test: Comparison, left: Operand, right: Operand, yes: Statement, no: Statement),
            ~ Print(output: Output, value: Operand, s: Statement),
            ~ Done(status: Operand),
            ~ Quit(status: Operand),
            /// A call chooses among its clauses by their position.
            ~ Frame(k: binds Name in s, clauses: [Clause], s: Statement) => "frame {k} {{ {clauses,} }};\n{s}",
            ~ Goto(k: Name, tag: Symbol, args: [Operand]),
            /// The position of a clause, if there are several, and then its arguments.
            ~ Return(values: [Operand]) => "return({values,})",
            /// The values wait in memory until the definition `code` restores them.
            ~ Unwind(label: Operand?, code: Label, values: [Operand])
                => "unwind{? to {label}} then {code}({values,})",
            /// `f` is an instance, or a primitive on words.
            ~ Primitive(x: binds Param in s, f: Label, args: [Use], s: Statement)
                => "primitive {x} = {f}({args,});\n{s}",
            + Restore(values: binds [Param] in s, s: Statement) => "restore ({values,});\n{s}",
        }

        + Use {
            Consumed(x: Operand) => "{x}",
            Borrowed(x: Operand) => "&{x}",
        }

        + Case {
            Tag(n: i64, body: Statement) => "{n} =>{_}  {body}",
            Cell(shape: Label, fields: binds [Param] in body, body: Statement)
                => "{shape}({fields,}) =>{_}  {body}",
        }

        /// A method takes its closure before the other arguments.
        Callee { ~ Method(closure: Operand, position: usize) => "method {position} of {closure}" }

        Argument { ~ Given(x: Operand) }
    }
}

language! {
    /// Each reference that a function owns is given away or released exactly once on every path.
    #[checker(balance::check)]
    #[lowering(BuildBlocks)]
    pub Counted extends LaidOut {
        Statement {
            + Share(form: Form, cell: Operand, s: Statement) => "share{? {form}} {cell};\n{s}",
            + Release(form: Form, cell: Name, s: Statement) => "release{? {form}} {cell};\n{s}",
            /// Releases a cell that has been matched, and owns the fields that it names from then on.
            + Consume(cell: Name, shape: Label, fields: [Field], s: Statement)
                => "consume {cell} as {shape}({fields,});\n{s}",
            /// Its clauses start by owning what it holds.
            ~ Frame(k: binds Name in s, holds: [Name], clauses: [Clause], s: Statement)
                => "frame {k}{? holding ({holds,})} {{ {clauses,} }};\n{s}",
            /// It releases what it holds, but for what the frame holds at which it arrives.
            ~ Call(callee: Callee, args: [Argument], holds: [Name], k: Name, unwinding: Unwinding)
                => "call {callee}({args,}){? holding ({holds,})} to {k}{? or {unwinding}}",
        }

        + Field {
            Taken(x: Name) => "{x}",
            Left => "-",
        }
    }
}

language! {
    /// Machine, with the shapes of its cells still as a list.
    #[lowering(Finish)]
    pub Blocks extends Machine {
        ~ Program(shapes: [Shape], data: [Data], functions: [Function])
            => "{shapes\n}\n\n{data\n}\n\n{functions\n\n}";

        /// `offset` is where it will be in the table `_shapes`, and so what its cells start with.
        + Shape(offset: i32, fields: [Kind], methods: [Label], finaliser: Label?, free: Label)
            => "shape {offset}: ({fields,}){? methods ({methods,})}{? finalised by {finaliser}} freed by {free}";

        + Kind {
            Plain => "word",
            Reference(form: Form, free: Label) => "{?{form} }ref {free}",
        }
    }
}

/// The two passes that take Blocks to Machine.
#[derive(Default)]
struct Finish;

#[pass(Blocks => Machine, group)]
impl Finish {
    fn passes(&self) -> Pipeline {
        Pipeline::new().then(AddFreeing).then(WriteShapes)
    }
}
