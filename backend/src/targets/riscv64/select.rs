//! Instruction selection. The first rule that fits applies.

use pass_macros::prelude::*;

use super::instructions::*;
use super::registers::{A0, A7, ALLOCATED, S11, SP, T0, T1, T2, ZERO};
use crate::machine::Arithmetic::{self, Add, And, Div, Mul, MulHigh, Rem, Sar, Shl, Shr, Sub};
use crate::machine::{Condition, Width};
use crate::runtime::FREE_LISTS;
use crate::targets::draft::{Draft, at, exact, symbol, write};
use crate::targets::isa::{Rules, generic_number};
use crate::targets::languages::Selected::{
    Arg, Bundle, Exact, Global, Immediate, Memory, Operation, Out, Reg, Register, Skip, Symbolic,
    There, Write,
};
use crate::targets::languages::{Linked, Selected};
use crate::targets::terminals::Part;

pub const RULES: Rules = Rules {
    instruction,
    exit,
    load_and_exit: |_, _, _| None,
    receive_aside: |x| mv(write(x), exact(T2)),
};

type Binary = fn(Arg, Arg) -> Operation;
type Ternary = fn(Arg, Arg, Arg) -> Operation;

#[matching(Linked)]
fn instruction(new: &Draft, instruction: Instruction) -> Selected::Instruction {
    match instruction {
        Assign(x, value @ Value(_)) => new.copy(x, &value),
        Assign(x, value) => new.run([set(new, write(x), &value)]),
        Compute(x, op, left, right) => compute(new, x, op, left, right),
        // There is no conditional move. The result starts as `no`, and a branch skips the change.
        Select(x, test, left, right, yes, no) => {
            let [_, unless] = jumps(new, test, &left, &right, Skip());
            new.run([unless, set(new, new.update(&no, x), &yes)])
        }
        Load(x, width, place) => new.run([accesses(width)[0](write(x), memory(new, &place))]),
        Store(width, place, value) => {
            new.run([accesses(width)[1](read(new, &value), memory(new, &place))])
        }
        // The sum is made in `t2`.
        Increase(width, place, by) => {
            let ([load, store], place, by) = (accesses(width), memory(new, &place), i64::from(by));
            let sum = match is_immediate(by) {
                true => addi(exact(T2), exact(T2), Immediate(by)),
                false => add(exact(T2), exact(T2), read(new, &Constant(by))),
            };
            new.run([load(exact(T2), place.clone()), sum, store(exact(T2), place)])
        }
        Call(results, Address(f), args) => new.call(call(symbol(f)), &args, &results),
        Call(results, callee, args) => new.call(jalr(new.read(&callee)), &args, &results),
        // Its return address goes in `t0`, so `ra` need not be saved.
        CallAside(callee, arg) => new.call_aside(
            vec![set(new, exact(T2), &arg)],
            call_through(exact(T0), symbol(callee)),
        ),
        // The call's number goes in `a7`.
        System(x, call, args) => Bundle(
            [li(exact(A7), Immediate(generic_number(call))), ecall()],
            [new.read_in(&args, &ALLOCATED), vec![Out(A0, x)]].concat(),
            [A7],
        ),
        OwnFrame(x) => Selected::OwnFrame(Write(x)),
        CallerFrame(x) => new.run([mv(write(x), exact(SP))]),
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
    let (verb, last): (Ternary, Arg) = match (op, left.clone(), right.clone()) {
        // Only the right operand can be an immediate.
        (Add | And, Constant(_), Value(_)) => return compute(new, x, op, right, left),
        (Add | Sub | Shl | Shr, _, Constant(0)) => return new.copy(x, &left),
        (Add, _, Constant(n)) if is_immediate(n) => (addi, Immediate(n)),
        // There is no `subi`.
        (Sub, _, Constant(n)) if is_immediate(n.wrapping_neg()) => (addi, Immediate(-n)),
        (And, _, Constant(n)) if is_immediate(n) => (andi, Immediate(n)),
        // A shift uses the low six bits of its count, as the machine IR's does.
        (Shl, _, Constant(n)) => (slli, Immediate(n & 63)),
        (Shr, _, Constant(n)) => (srli, Immediate(n & 63)),
        (Sar, _, Constant(n)) => (srai, Immediate(n & 63)),
        _ => (on_registers(op), read(new, &right)),
    };
    new.run([verb(write(x), read(new, &left), last)])
}

fn on_registers(op: Arithmetic) -> Ternary {
    match op {
        Add => add,
        Sub => sub,
        Mul => mul,
        MulHigh => mulh,
        Div => div,
        Rem => rem,
        And => and,
        Shl => sll,
        Shr => srl,
        Sar => sra,
    }
}

#[matching(Linked)]
fn exit(new: &Draft, exit: Exit) -> Selected::Exit {
    match exit {
        Goto(block, args) => new.goto(block, &args),
        Branch(test, left, right, yes, no) => {
            let [holds, _] = jumps(new, test, &left, &right, There());
            new.branch(holds, yes, no)
        }
        // The address of the entry is made in `t1`.
        Table(index, blocks) => new.table(blocks, |table| {
            vec![
                lla(exact(T1), symbol(table)),
                slli(exact(T2), read(new, &index), Immediate(3)),
                add(exact(T1), exact(T1), exact(T2)),
                ld(exact(T1), at(T1, 0)),
                jr(exact(T1)),
            ]
        }),
        Return(values) if new.runs_aside => new.leave(jr(exact(T0)), &values),
        Return(values) => new.leave(ret(), &values),
        Jump(Address(f), args) => new.leave(tail(symbol(f)), &args),
        Jump(callee, args) => new.leave(jr(new.read(&callee)), &args),
        Unreachable => new.leave(unimp(), &[]),
    }
}

/// The jump for when the test holds, and that for when it fails.
#[matching(Linked)]
fn jumps(new: &Draft, test: Condition, left: &Operand, right: &Operand, to: Arg) -> [Operation; 2] {
    let (verbs, with_zero): ([Ternary; 2], [Binary; 2]) = match test {
        Condition::Eq => ([beq, bne], [beqz, bnez]),
        Condition::Ne | Condition::Overlaps => ([bne, beq], [bnez, beqz]),
        Condition::Lt => ([blt, bge], [bltz, bgez]),
        Condition::Le => ([ble, bgt], [blez, bgtz]),
        Condition::Gt => ([bgt, ble], [bgtz, blez]),
        Condition::Ge => ([bge, blt], [bgez, bltz]),
    };
    let left = read(new, left);
    let against_zero = |value: Arg| with_zero.map(|verb| verb(value.clone(), to.clone()));
    match (test, right.clone()) {
        // The common bits go to `t1`.
        (Condition::Overlaps, Constant(n)) if is_immediate(n) => {
            new.first(andi(exact(T1), left, Immediate(n)))
        }
        (Condition::Overlaps, _) => new.first(and(exact(T1), left, read(new, right))),
        (_, Constant(0)) => return against_zero(left),
        _ => {
            let right = read(new, right);
            return verbs.map(|verb| verb(left.clone(), right.clone(), to.clone()));
        }
    }
    against_zero(exact(T1))
}

/// One register always holds 0.
#[matching(Linked)]
fn register(new: &Draft, operand: &Operand) -> Register {
    match operand {
        Constant(0) => Exact(ZERO),
        _ => new.register(operand),
    }
}

fn read(new: &Draft, operand: &Linked::Operand) -> Arg {
    Reg(register(new, operand))
}

#[matching(Linked)]
fn set(new: &Draft, target: Arg, value: &Operand) -> Operation {
    match value {
        Constant(n) => li(target, Immediate(n)),
        Address(label) => lla(target, symbol(label)),
        Value(_) => mv(target, new.read(value)),
    }
}

/// An access takes a register and a short offset. Any other address is made in `t1`.
#[matching(Linked)]
fn memory(new: &Draft, Place(base, index, mut offset): &Place) -> Arg {
    let mut terms = Vec::from_iter(index.map(Value));
    if !is_immediate(offset.into()) {
        terms.push(Constant(std::mem::take(&mut offset).into()));
    }
    let mut base = match base {
        Address(label) if label == Label::new(FREE_LISTS) => Exact(S11),
        // The linker may drop the `lui`, so nothing can be added between the two halves.
        Address(label) if terms.is_empty() => {
            new.first(lui(exact(T1), Symbolic(Part::Upper, label, offset)));
            return Global(Part::Lower, label, offset, Some(Exact(T1)));
        }
        _ => register(new, &base),
    };
    for term in terms {
        new.first(add(exact(T1), Reg(base), read(new, &term)));
        base = Exact(T1);
    }
    Memory(base, None, offset)
}

/// The load and the store.
fn accesses(width: Width) -> [Binary; 2] {
    match width {
        Width::Word => [ld, sd],
        Width::Half => [lwu, sw],
        Width::Byte => [lbu, sb],
    }
}
