//! The languages between Machine and assembly, each as its difference from the one before.
//!
//! All targets share them. Which instructions a target has is in its `instructions.rs`.

use pass_macros::prelude::*;

use super::check;
use super::terminals::{Mnemonic, Part, Physical};
use crate::Machine;

language! {
    /// Machine for one target. The only primitives that it calls are those with instructions there.
    #[checker(check::targeted)]
    pub Targeted extends Machine {
        ~ Program(target: String, data: [Data], functions: [Function])
            => "target {target}\n\n{data\n}\n\n{functions\n\n}";
    }
}

language! {
    /// A whole program, with its runtime. Counting and allocation have become loads and stores.
    #[checker(check::linked)]
    #[prune]
    pub Linked extends Targeted {
        Instruction { - Allocate, - Recycle, - Share, - Release }
    }
}

language! {
    /// One target's instructions, on as many registers as the program has names.
    #[checker(check::selected)]
    #[prune]
    pub Selected extends Linked {
        terminals { Mnemonic, Part, Physical }

        /// Its first instruction receives the arguments.
        ~ Function(convention: Convention, name: Label, blocks: binds [Block] in blocks)
            => "{?{convention} }function @{name} {{\n{blocks\n}\n}}";

        ~ Instruction {
            Run(operation: binds Operation) => "{operation}",
            /// Nothing comes between these. Their result may get the register of a value that they
            /// read, so it is written last. They may change the registers in `clobbers`.
            Bundle(operations: binds [Operation], fixed: binds [Fixed], clobbers: [Physical])
                => "{{ {operations;} }}{? with ({fixed,})}{? clobbers ({clobbers,})}",
            Receive(fixed: binds [Fixed]) => "receive [{fixed,}]",
            /// A usual call may change every register.
            Call(convention: Convention, before: binds [Operation], call: binds Operation, fixed: binds [Fixed])
                => "calling{? {convention}} {?{{ {before;} }} }{call}{? with ({fixed,})}",
            /// It costs nothing if both get the same register.
            Copy(x: binds Name, from: Name) => "{x} = {from}",
            OwnFrame(x: binds Register) => "own frame {x}",
        }

        ~ Exit {
            Goto(block: Name, args: [Name]) => "goto {block}{?({args,})}",
            /// `jump` goes `there` if the test holds.
            Branch(before: [Operation], jump: Operation, yes: Name, no: Name)
                => "if {?{{ {before;} }} }{jump} then {yes} else {no}",
            /// `table` is where the addresses of the blocks will be.
            Table(operations: [Operation], table: Label, blocks: [Name])
                => "dispatch {{ {operations;} }} through @{table} = [{blocks,}]",
            Leave(operation: Operation, fixed: [Fixed]) => "leave {operation}{? with ({fixed,})}",
        }

        /// One line of assembly, with its operands in the assembler's order.
        + Operation(mnemonic: Mnemonic, args: binds [Arg]) => "{mnemonic}({args,})";

        + Arg {
            Reg(register: binds Register) => "{register}",
            /// The lowest bits of a register.
            Low(width: Width, register: binds Register) => "{width} {register}",
            Immediate(n: i64) => "{n}",
            Shifted(n: i64, by: u8) => "{n} << {by}",
            Symbolic(part: Part, of: Label, offset: i32) => "{?{part} }@{of}{? + {offset}}",
            Memory(base: binds Register, index: binds Register?, offset: i32)
                => "[{base}{? + {index}}{? + {offset}}]",
            Global(part: Part, of: Label, offset: i32, base: binds Register?)
                => "[{?{part} }@{of}{? + {offset}}{? + {base}}]",
            /// The word with this number in a table, whose address is `table`.
            Element(index: binds Register, table: binds Arg) => "element {index} of {table}",
            /// The top of the stack, after it has grown by this many bytes.
            Pushing(bytes: i64) => "pushing {bytes}",
            /// The top of the stack, which then shrinks.
            Popping(bytes: i64) => "popping {bytes}",
            /// What an earlier comparison found.
            Flag(test: Condition) => "flags {test}",
            /// The block that a jump goes to.
            There => "there",
            /// The place after the next operation.
            Skip => "skip",
        }

        + Register {
            Read(x: Name) => "{x}",
            Write(x: binds Name) => "->{x}",
            /// It holds `old` before, and `x` after.
            Update(old: Name, x: binds Name) => "{old}->{x}",
            /// It is read after the bundle has written others.
            Hold(x: Name) => "held {x}",
            /// The one that the bundle writes, once more.
            Same => "same",
            Exact(register: Physical) => "{register}",
        }

        /// A value that has to be in one register, before or after.
        + Fixed {
            In(x: Name, register: Physical) => "{x} in {register}",
            Out(register: Physical, x: binds Name) => "{register}->{x}",
        }

        Operand { - Value }
    }
}

language! {
    /// Each value is in one of the processor's registers, or waits in a slot of its function's frame.
    #[checker(check::allocated)]
    #[prune]
    pub Allocated extends Selected {
        /// A function that runs aside `saves` the registers that it changes.
        ~ Function(convention: Convention, name: Label, slots: u32, saves: [Physical], blocks: binds [Block] in blocks)
            => "{?{convention} }function @{name}{? slots {slots}}{? saves ({saves,})} {{\n{blocks\n}\n}}";

        ~ Block(heat: Heat, name: binds Name, body: [Instruction], exit: Exit)
            => "{?{heat} }{name}:\n  {?{body\n}\n}{exit}";

        ~ Instruction {
            Run(operation: Operation) => "{operation}",
            Call(convention: Convention, call: Operation) => "calling{? {convention}} {call}",
            Move(to: Physical, from: Physical) => "{to} = {from}",
            Spill(slot: u32, from: Physical) => "slot {slot} = {from}",
            Reload(to: Physical, slot: u32) => "{to} = slot {slot}",
            OwnFrame(x: Register) => "own frame {x}",
        }

        Exit {
            ~ Goto(block: Name) => "goto {block}",
            ~ Leave(operation: Operation) => "leave {operation}",
        }

        Register { - Read, - Write, - Update, - Hold, - Same }

        // As before, but no register binds a name.
        ~ Operation(mnemonic: Mnemonic, args: [Arg]);
        Arg {
            ~ Reg(register: Register),
            ~ Low(width: Width, register: Register),
            ~ Memory(base: Register, index: Register?, offset: i32),
            ~ Global(part: Part, of: Label, offset: i32, base: Register?),
            ~ Element(index: Register, table: Arg),
        }
    }
}

language! {
    /// Copies, slots and calls have become instructions too.
    #[checker(check::framed)]
    #[prune]
    pub Framed extends Allocated {
        ~ Function(name: Label, blocks: binds [Block] in blocks) => "function @{name} {{\n{blocks\n}\n}}";

        ~ Instruction {
            Run(operation: Operation) => "{operation}",
            /// What a debugger needs to know from here on, to find the caller.
            Noted(note: Note) => "note {note}",
        }

        + Note {
            /// The caller's stack pointer is this far above the present one.
            Depth(bytes: i64) => "depth {bytes}",
            /// At this distance above the stack pointer.
            Saved(register: Physical, offset: i64) => "saved {register} at {offset}",
            Restored(register: Physical) => "restored {register}",
            ReturnsThrough(register: Physical) => "returns through {register}",
        }
    }
}

language! {
    /// A function is a list of lines. Control goes from each to the next, unless it jumps.
    #[checker(check::linear)]
    #[prune]
    pub Linear extends Framed {
        ~ Function(name: Label, lines: binds [Instruction] in lines) => "function @{name} {{\n{lines\n}\n}}";

        Instruction {
            ~ Run(operation: Operation) => "  {operation}",
            ~ Noted(note: Note) => "  note {note}",
            + Mark(name: binds Name) => "{name}:",
            /// `to` is what the operation's `there` means.
            + Jump(operation: Operation, to: Name) => "  {operation} to {to}",
            + Addresses(table: Label, marks: [Name]) => "  @{table} = [{marks,}]",
        }
    }
}
