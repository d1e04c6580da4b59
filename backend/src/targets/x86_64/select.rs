//! Instruction selection. The first rule that fits applies.

use pass_macros::prelude::*;

use super::instructions::*;
use super::registers::{R11, RAX, RCX, RDX, RSP, SYSTEM_ARGUMENTS};
use crate::machine::Arithmetic::{self, Add, And, Div, Mul, MulHigh, Rem, Shl, Shr, Sub};
use crate::machine::Width::{self, Byte, Half, Word};
use crate::machine::{Condition, SystemCall};
use crate::targets::draft::{Draft, at, exact, low, symbol, write};
use crate::targets::isa::Rules;
use crate::targets::languages::Selected::{
    Arg, Bundle, Element, Exact, Global, Hold, Immediate, In, Memory, Operation, Out, Read, Reg,
    Same, There, Write,
};
use crate::targets::languages::{Linked, Selected};
use crate::targets::terminals::Part;

pub const RULES: Rules = Rules {
    instruction,
    exit,
    load_and_exit,
    receive_aside: |x| movq(exact(R11), write(x)),
};

#[matching(Linked)]
fn instruction(new: &Draft, instruction: Instruction) -> Selected::Instruction {
    match instruction {
        // A write to the low 32 bits clears the others, and has a shorter encoding.
        Assign(x, Constant(0)) => new.run([xorl(low(Half, Same()), low(Half, Write(x)))]),
        Assign(x, Constant(n @ 0..=0xffff_ffff)) => {
            new.run([movl(Immediate(n), low(Half, Write(x)))])
        }
        Assign(x, Address(label)) => new.run([movl(symbol(label), low(Half, Write(x)))]),
        Assign(x, Constant(n)) => new.run([movq(Immediate(n), write(x))]),
        Assign(x, value) => new.copy(x, &value),
        Compute(x, op, left, right) => compute(new, x, op, left, right),
        // The result starts as `no`, and the move replaces it if the test holds.
        Select(x, test, left, right, yes, no) => new.run([
            compare(new, test, &left, &right),
            move_if(test)(new.read(&yes), new.update(&no, x)),
        ]),
        Load(x, Word, place) => new.run([movq(memory(new, &place), write(x))]),
        // Narrow loads fill with zeroes.
        Load(x, Half, place) => new.run([movl(memory(new, &place), low(Half, Write(x)))]),
        Load(x, _, place) => new.run([movzbl(memory(new, &place), low(Half, Write(x)))]),
        Store(width, place, value) => new.run([sized(width, [movq, movl, movb])(
            source(new, width, &value),
            memory(new, &place),
        )]),
        // Memory can be added to in place.
        Increase(width, place, by) => {
            let by = source(new, width, &Constant(by.into()));
            new.run([sized(width, [addq, addl, addb])(by, memory(new, &place))])
        }
        Call(results, callee, args) => new.call(call(new.callee(&callee)), &args, &results),
        CallAside(callee, arg) => new.call_aside(
            vec![movq(source(new, Word, &arg), exact(R11))],
            call(symbol(callee)),
        ),
        // The call's number goes in `%rax`, and its result comes back there.
        System(x, call, args) => Bundle(
            [
                movl(Immediate(number(call)), low(Half, Exact(RAX))),
                syscall(),
            ],
            [new.read_in(&args, &SYSTEM_ARGUMENTS), vec![Out(RAX, x)]].concat(),
            [RCX],
        ),
        OwnFrame(x) => Selected::OwnFrame(Write(x)),
        // Only the return address lies in between.
        CallerFrame(x) => new.run([leaq(at(RSP, 8), write(x))]),
    }
}

#[matching(Linked)]
fn compute(
    new: &Draft,
    x: Name,
    op: Arithmetic,
    left: Operand,
    right: Operand,
) -> Selected::Instruction {
    let small = |n: i64| i32::try_from(n).ok().filter(|&n| n != i32::MIN);
    match (op, left.clone(), right.clone()) {
        // Only the right operand can be an immediate.
        (Add | Mul | And, Constant(_), Value(_)) => compute(new, x, op, right, left),
        (Add | Sub | Shl | Shr, _, Constant(0)) => new.copy(x, &left),
        // Unlike `add` and `sub`, `lea` leaves its operands as they are.
        (Add, _, Constant(n)) if let Some(n) = small(n) => {
            new.run([leaq(Memory(new.register(&left), None, n), write(x))])
        }
        (Sub, _, Constant(n)) if small(n).is_some() => compute(new, x, Add, left, Constant(-n)),
        (Add, _, _) => new.run([leaq(
            Memory(new.register(&left), Some(new.register(&right)), 0),
            write(x),
        )]),
        (Sub, Constant(0), _) => new.run([negq(new.update(&right, x))]),
        (Sub, _, _) => new.run([subq(source(new, Word, &right), new.update(&left, x))]),
        (And, _, _) => new.run([andq(source(new, Word, &right), new.update(&left, x))]),
        // With an immediate, a product can go to any register.
        (Mul, _, Constant(n)) if small(n).is_some() => {
            new.run([imulq_by(Immediate(n), new.read(&left), write(x))])
        }
        (Mul, _, _) => new.run([imulq(new.read(&right), new.update(&left, x))]),
        // These take the left operand in `%rax`. They give a quotient there, and the rest in `%rdx`.
        (Div | Rem | MulHigh, _, _) => {
            let right = Reg(Hold(new.name(&right)));
            let operations = if op == MulHigh {
                vec![imulq_wide(right)]
            } else {
                vec![cqto(), idivq(right)]
            };
            let [wanted, other] = if op == Div { [RAX, RDX] } else { [RDX, RAX] };
            Bundle(
                operations,
                [In(new.name(&left), RAX), Out(wanted, x)],
                [other],
            )
        }
        (Shl, _, _) => shift(new, shlq, new.update(&left, x), right),
        (Shr, _, _) => shift(new, shrq, new.update(&left, x), right),
        _ => shift(new, sarq, new.update(&left, x), right),
    }
}

/// The count is an immediate, or else in `%cl`.
#[matching(Linked)]
fn shift(new: &Draft, verb: Binary, target: Arg, count: Operand) -> Selected::Instruction {
    match count {
        Constant(n) => new.run([verb(Immediate(n & 63), target)]),
        _ => Bundle(
            [verb(low(Byte, Exact(RCX)), target)],
            [In(new.name(&count), RCX)],
            [],
        ),
    }
}

#[matching(Linked)]
fn exit(new: &Draft, exit: Exit) -> Selected::Exit {
    match exit {
        Goto(block, args) => new.goto(block, &args),
        Branch(test, left, right, yes, no) => {
            new.first(compare(new, test, &left, &right));
            new.branch(jump_if(test, Word), yes, no)
        }
        Table(index, blocks) => new.table(blocks, |table| {
            vec![jmp(Element(new.register(&index), symbol(table)))]
        }),
        Return(values) => new.leave(ret(), &values),
        Jump(callee, args) => new.leave(jmp(new.callee(&callee)), &args),
        Unreachable => new.leave(ud2(), &[]),
    }
}

/// A comparison can read memory. A narrow one needs a constant that fits any width.
#[matching(Linked)]
fn load_and_exit(new: &Draft, load: Instruction, exit: Exit) -> Option<Selected::Exit> {
    match (load, exit) {
        (Load(x, width, place), Branch(test, Value(y), right, yes, no))
            if x == y
                && test != Condition::Overlaps
                && (width == Word || matches!(right, Constant(0..128))) =>
        {
            new.first(sized(width, [cmpq, cmpl, cmpb])(
                source(new, width, &right),
                memory(new, &place),
            ));
            Some(new.branch(jump_if(test, width), yes, no))
        }
        _ => None,
    }
}

/// Sets the flags.
#[matching(Linked)]
fn compare(new: &Draft, test: Condition, left: &Operand, right: &Operand) -> Operation {
    match (test, right.clone()) {
        // A test of the lowest byte has the shortest encoding.
        (Condition::Overlaps, Constant(n @ 0..128)) => {
            testb(Immediate(n), low(Byte, new.register(left)))
        }
        (Condition::Overlaps, _) => testq(source(new, Word, right), new.read(left)),
        // This sets the flags as a comparison with 0 does.
        (_, Constant(0)) => {
            let left = new.read(left);
            testq(left.clone(), left)
        }
        _ => cmpq(source(new, Word, right), new.read(left)),
    }
}

/// An immediate if it can be one, and otherwise a register.
#[matching(Linked)]
fn source(new: &Draft, width: Width, operand: &Operand) -> Arg {
    match operand {
        // The assembler refuses an immediate that is wider than its instruction.
        Constant(n) if width == Byte => Immediate(n & 0xff),
        Constant(n) if i32::try_from(n).is_ok() => Immediate(n),
        Address(label) if width != Byte => symbol(label),
        _ => low(width, new.register(operand)),
    }
}

#[matching(Linked)]
fn memory(new: &Draft, place: &Place) -> Arg {
    match place {
        Place(Address(label), index, offset) => Global(Part::Whole, label, offset, index.map(Read)),
        Place(base, index, offset) => Memory(new.register(&base), index.map(Read), offset),
    }
}

type Binary = fn(Arg, Arg) -> Operation;

fn sized(width: Width, [word, half, byte]: [Binary; 3]) -> Binary {
    match width {
        Word => word,
        Half => half,
        Byte => byte,
    }
}

/// A narrow value is filled with zeroes, so its comparison is unsigned.
fn jump_if(test: Condition, width: Width) -> Operation {
    let [signed, unsigned]: [fn(Arg) -> Operation; 2] = match test {
        Condition::Eq => [je, je],
        Condition::Ne | Condition::Overlaps => [jne, jne],
        Condition::Lt => [jl, jb],
        Condition::Le => [jle, jbe],
        Condition::Gt => [jg, ja],
        Condition::Ge => [jge, jae],
    };
    if width == Word {
        signed(There())
    } else {
        unsigned(There())
    }
}

fn move_if(test: Condition) -> Binary {
    match test {
        Condition::Eq => cmoveq,
        Condition::Ne | Condition::Overlaps => cmovneq,
        Condition::Lt => cmovlq,
        Condition::Le => cmovleq,
        Condition::Gt => cmovgq,
        Condition::Ge => cmovgeq,
    }
}

fn number(call: SystemCall) -> i64 {
    match call {
        SystemCall::Write => 1,
        SystemCall::Map => 9,
        SystemCall::OnSignal => 13,
        SystemCall::Control => 16,
        SystemCall::Advise => 28,
        SystemCall::Information => 99,
        SystemCall::SignalStack => 131,
        SystemCall::Exit => 231,
        SystemCall::Limit => 302,
    }
}
