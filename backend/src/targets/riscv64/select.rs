//! Instruction selection.

use pass_macros::prelude::*;

use super::is_immediate;
use super::registers::{A7, ALLOCATED};
use crate::Machine;
use crate::emit::draft::{Callee, Draft};
use crate::emit::isa::generic_number;
use crate::machine::Arithmetic::{self, Add, And, Div, Mul, MulHigh, Rem, Sar, Shl, Shr, Sub};
use crate::machine::{Condition, Width};
use crate::runtime::FREE_LISTS;

#[matching(Machine)]
pub fn instruction(mut draft: Draft<'_, '_>, instruction: &Instruction) {
    let new = &mut draft;
    let text = match instruction {
        Assign(x, value @ Value(_)) => return draft.copy(x, &value),
        Assign(x, value) => {
            let x = new.define(x, "");
            set(new, &x, &value)
        }
        Compute(x, op, left, right) => return compute(draft, x, op, left, right),
        Select(x, test, left, right, yes, no) => {
            let ([_, fails], x) = (branches(new, test, &left, &right), new.overwrite(x, &no));
            format!("{fails} 1f\n{}\n1:", set(new, &x, &yes))
        }
        Load(x, width, place) => {
            let place = memory(new, &place);
            format!("{} {}, {place}", accesses(width).0, new.define(x, ""))
        }
        Store(width, place, value) => format!(
            "{} {}, {}",
            accesses(width).1,
            read(new, &value),
            memory(new, &place)
        ),
        Increase(width, place, by) => {
            let ((load, store), place) = (accesses(width), memory(new, &place));
            let add = match is_immediate(by.into()) {
                true => format!("addi t2, t2, {by}"),
                false => format!("add t2, t2, {}", read(new, &Constant(by.into()))),
            };
            format!("{load} t2, {place}\n{add}\n{store} t2, {place}")
        }
        Call(results, callee, args) => {
            let call = transfer(new, &callee, ["call", "jalr"]);
            return draft.call(call, &args, &results);
        }
        CallAside(callee, arg) => {
            let (argument, call) = (
                set(new, "t2", &arg),
                format!("call t0, {}", new.symbol(callee)),
            );
            new.line(argument);
            return draft.call_aside(call);
        }
        System(x, call, args) => {
            new.read_in(&args, &ALLOCATED);
            new.define_in(&[x], &ALLOCATED);
            let template = draft.finish(format!("li a7, {}\necall", generic_number(call)));
            return template.clobbers.add(A7);
        }
        Allocate(..) | Recycle(..) | Share(..) | Release(..) => {
            unreachable!("it has been expanded")
        }
        OwnFrame(x) => return draft.own_frame(x),
        CallerFrame(x) => format!("mv {}, sp", new.define(x, "")),
    };
    draft.finish(text);
}

/// A shift by a register uses its low six bits, as the machine IR's does.
#[matching(Machine)]
fn compute(mut draft: Draft<'_, '_>, x: Name, op: Arithmetic, left: Operand, right: Operand) {
    let new = &mut draft;
    let verb = match op {
        Add => "add",
        Sub => "sub",
        Mul => "mul",
        MulHigh => "mulh",
        Div => "div",
        Rem => "rem",
        And => "and",
        Shl => "sll",
        Shr => "srl",
        Sar => "sra",
    };
    let (suffix, right) = match (op, left.clone(), right.clone()) {
        (Add | And, Constant(_), Value(_)) => return compute(draft, x, op, right, left),
        (Add | Sub | Shl | Shr, _, Constant(0)) => return draft.copy(x, &left),
        (Sub, _, Constant(n)) if is_immediate(n.wrapping_neg()) => {
            return compute(draft, x, Add, left, Constant(-n));
        }
        (Add | And, _, Constant(n)) if is_immediate(n) => ("i", n.to_string()),
        (Shl | Shr | Sar, _, Constant(n)) => ("i", (n & 63).to_string()),
        _ => ("", read(new, &right)),
    };
    let (left, x) = (read(new, &left), new.define(x, ""));
    draft.finish(format!("{verb}{suffix} {x}, {left}, {right}"));
}

#[matching(Machine)]
pub fn exit(mut new: Draft<'_, '_>, exit: &Exit) {
    match exit {
        Branch(test, left, right, _, _) => {
            let branches = branches(&mut new, test, &left, &right);
            new.branch(branches.map(|branch| branch + " {to}"));
        }
        Table(index, _) => {
            let index = read(&mut new, &index);
            new.table(format!(
                "lla t1, {{to}}\nslli t2, {index}, 3\nadd t1, t1, t2\nld t1, 0(t1)\njr t1"
            ));
        }
        Return(values) if new.runs_aside() => new.leave("jr t0".to_string(), &values),
        Return(values) => new.leave("ret".to_string(), &values),
        Jump(callee, args) => {
            let jump = transfer(&mut new, &callee, ["tail", "jr"]);
            new.leave(jump, &args);
        }
        Unreachable => new.leave("unimp".to_string(), &[]),
        Goto(..) => unreachable!("it is the same on every target"),
    }
}

/// The branch for when the test holds and that for when it fails, both without their labels.
#[matching(Machine)]
fn branches(
    new: &mut Draft<'_, '_>,
    test: Condition,
    left: &Operand,
    right: &Operand,
) -> [String; 2] {
    let verbs = match test {
        Condition::Eq => ["beq", "bne"],
        Condition::Ne | Condition::Overlaps => ["bne", "beq"],
        Condition::Lt => ["blt", "bge"],
        Condition::Le => ["ble", "bgt"],
        Condition::Gt => ["bgt", "ble"],
        Condition::Ge => ["bge", "blt"],
    };
    let left = read(new, left);
    let common_bits = match (test, right.clone()) {
        (Condition::Overlaps, Constant(n)) if is_immediate(n) => format!("andi t1, {left}, {n}"),
        (Condition::Overlaps, _) => format!("and t1, {left}, {}", read(new, right)),
        (_, Constant(0)) => return verbs.map(|verb| format!("{verb}z {left},")),
        _ => {
            let right = read(new, right);
            return verbs.map(|verb| format!("{verb} {left}, {right},"));
        }
    };
    new.line(common_bits);
    verbs.map(|verb| format!("{verb}z t1,"))
}

#[matching(Machine)]
fn read(new: &mut Draft<'_, '_>, operand: &Operand) -> String {
    match operand {
        Constant(0) => "zero".to_string(),
        _ => new.read(operand, ""),
    }
}

#[matching(Machine)]
fn set(new: &mut Draft<'_, '_>, register: &str, value: &Operand) -> String {
    match value {
        Constant(n) => format!("li {register}, {n}"),
        Address(label) => format!("lla {register}, {}", new.symbol(label)),
        Value(_) => format!("mv {register}, {}", new.read(value, "")),
    }
}

/// Any address that has to be computed goes to `t1`.
#[matching(Machine)]
fn memory(new: &mut Draft<'_, '_>, place: &Place) -> String {
    let (mut offset, mut terms) = (
        i64::from(place.offset),
        Vec::from_iter(place.index.map(Value)),
    );
    if !is_immediate(offset) {
        terms.push(Constant(std::mem::take(&mut offset)));
    }
    let mut base = match &place.base {
        Address(label) if label == Label::new(FREE_LISTS) => "s11".to_string(),
        // The linker may drop the `lui`, so nothing can be added between the two halves.
        Address(label) if terms.is_empty() => {
            let address = format!("{}{offset:+}", new.symbol(label));
            let address = address.trim_end_matches("+0");
            new.line(format!("lui t1, %hi({address})"));
            return format!("%lo({address})(t1)");
        }
        _ => read(new, &place.base),
    };
    for term in terms {
        let term = read(new, &term);
        new.line(format!("add t1, {base}, {term}"));
        base = "t1".to_string();
    }
    format!("{offset}({base})")
}

fn transfer(
    new: &mut Draft<'_, '_>,
    callee: &Machine::Operand,
    [direct, indirect]: [&str; 2],
) -> String {
    match new.callee(callee) {
        Callee::Symbol(symbol) => format!("{direct} {symbol}"),
        Callee::Register(register) => format!("{indirect} {register}"),
    }
}

/// The load that fills with zeroes, and the store.
fn accesses(width: Width) -> (&'static str, &'static str) {
    match width {
        Width::Word => ("ld", "sd"),
        Width::Half => ("lwu", "sw"),
        Width::Byte => ("lbu", "sb"),
    }
}
