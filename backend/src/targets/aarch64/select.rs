//! Instruction selection.

use pass_macros::prelude::*;

use super::immediates::{constant, is_arithmetic, is_logical, is_offset};
use super::registers::{ALLOCATED, X8};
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
            let [holds, _] = compare(new, test, &left, &right);
            let [yes, no] = [yes, no].map(|value| read_or_zero(new, &value, ""));
            format!("csel {}, {yes}, {no}, {holds}", new.define(x, ""))
        }
        Load(x, width, place) => {
            let ((letter, suffix), place) = (spelling(width), memory(new, &place, width));
            format!("ldr{letter} {}, {place}", new.define(x, suffix))
        }
        Store(width, place, value) => {
            let ((letter, suffix), place) = (spelling(width), memory(new, &place, width));
            format!("str{letter} {}, {place}", read_or_zero(new, &value, suffix))
        }
        Increase(width, place, by) => {
            let (letter, place) = (spelling(width).0, memory(new, &place, width));
            let value = if width == Width::Word { "x17" } else { "w17" };
            let (verb, by) = addition(new, Add, &Constant(by.into()));
            format!(
                "ldr{letter} {value}, {place}\n{verb} x17, x17, {by}\nstr{letter} {value}, {place}"
            )
        }
        Call(results, callee, args) => {
            let call = transfer(new, &callee, "bl");
            return draft.call(call, &args, &results);
        }
        CallAside(callee, arg) => {
            let (argument, call) = (set(new, "x15", &arg), format!("bl {}", new.symbol(callee)));
            new.line(argument);
            return draft.call_aside(call);
        }
        System(x, call, args) => {
            new.read_in(&args, &ALLOCATED);
            new.define_in(&[x], &ALLOCATED);
            let template = draft.finish(format!("mov x8, #{}\nsvc #0", generic_number(call)));
            return template.clobbers.add(X8);
        }
        Allocate(..) | Recycle(..) | Share(..) | Release(..) => {
            unreachable!("it has been expanded")
        }
        OwnFrame(x) => return draft.own_frame(x),
        CallerFrame(x) => format!("mov {}, sp", new.define(x, "")),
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
        MulHigh => "smulh",
        Div | Rem => "sdiv",
        And => "and",
        Shl => "lsl",
        Shr => "lsr",
        Sar => "asr",
    };
    let (verb, right) = match (op, left.clone(), right.clone()) {
        (Add | And, Constant(_), Value(_)) => return compute(draft, x, op, right, left),
        (Add | Sub | Shl | Shr, _, Constant(0)) => return draft.copy(x, &left),
        (Sub, Constant(0), _) => {
            let text = format!("neg {1}, {0}", new.read(&right, ""), new.define(x, ""));
            draft.finish(text);
            return;
        }
        (Add | Sub, _, _) => addition(new, op, &right),
        (And, _, _) => (verb, mask(new, &right)),
        (Shl | Shr | Sar, _, Constant(n)) => (verb, format!("#{}", n & 63)),
        _ => (verb, new.read(&right, "")),
    };
    let (left, x) = (new.read(&left, ""), new.define(x, ""));
    draft.finish(match op {
        Rem => format!("{verb} x16, {left}, {right}\nmsub {x}, x16, {right}, {left}"),
        _ => format!("{verb} {x}, {left}, {right}"),
    });
}

#[matching(Machine)]
pub fn exit(mut new: Draft<'_, '_>, exit: &Exit) {
    match exit {
        Branch(test, left, right, _, _) => {
            let branches = branches(&mut new, test, &left, &right);
            new.branch(branches.map(|branch| branch + " {to}"));
        }
        Table(index, _) => {
            let (table, index) = (address("x16", "{to}"), new.read(&index, ""));
            new.table(format!("{table}\nldr x16, [x16, {index}, lsl #3]\nbr x16"));
        }
        Return(values) => new.leave("ret".to_string(), &values),
        Jump(callee, args) => {
            let jump = transfer(&mut new, &callee, "b");
            new.leave(jump, &args);
        }
        Unreachable => new.leave("udf #0".to_string(), &[]),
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
    let (verbs, bit) = match (test, right.clone()) {
        (Condition::Eq, Constant(0)) => (["cbz", "cbnz"], None),
        (Condition::Ne, Constant(0)) => (["cbnz", "cbz"], None),
        (Condition::Lt, Constant(0)) => (["tbnz", "tbz"], Some(63)),
        (Condition::Ge, Constant(0)) => (["tbz", "tbnz"], Some(63)),
        (Condition::Overlaps, Constant(n)) if n.count_ones() == 1 => {
            (["tbnz", "tbz"], Some(n.trailing_zeros()))
        }
        _ => return compare(new, test, left, right).map(|condition| format!("b.{condition}")),
    };
    let (left, bit) = (
        new.read(left, ""),
        bit.map_or(String::new(), |bit| format!(" #{bit},")),
    );
    verbs.map(|verb| format!("{verb} {left},{bit}"))
}

/// Sets the flags. Gives the condition code for when the test holds, and that for when it fails.
#[matching(Machine)]
fn compare(
    new: &mut Draft<'_, '_>,
    test: Condition,
    left: &Operand,
    right: &Operand,
) -> [&'static str; 2] {
    let (verb, right) = match test {
        Condition::Overlaps => ("tst", mask(new, right)),
        _ => match addition(new, Sub, right) {
            ("sub", right) => ("cmp", right),
            (_, negated) => ("cmn", negated),
        },
    };
    let left = new.read(left, "");
    new.line(format!("{verb} {left}, {right}"));
    match test {
        Condition::Eq => ["eq", "ne"],
        Condition::Ne | Condition::Overlaps => ["ne", "eq"],
        Condition::Lt => ["lt", "ge"],
        Condition::Le => ["le", "gt"],
        Condition::Gt => ["gt", "le"],
        Condition::Ge => ["ge", "lt"],
    }
}

/// The instruction and its last operand. A negative immediate turns either operation into the other.
#[matching(Machine)]
fn addition(new: &mut Draft<'_, '_>, op: Arithmetic, operand: &Operand) -> (&'static str, String) {
    let [same, other] = if op == Add {
        ["add", "sub"]
    } else {
        ["sub", "add"]
    };
    match operand {
        Constant(n) if is_arithmetic(n) => (same, format!("#{n}")),
        Constant(n) if is_arithmetic(n.wrapping_neg()) => (other, format!("#{}", -n)),
        _ => (same, new.read(operand, "")),
    }
}

#[matching(Machine)]
fn mask(new: &mut Draft<'_, '_>, operand: &Operand) -> String {
    match operand {
        Constant(n) if is_logical(n) => format!("#{n}"),
        _ => new.read(operand, ""),
    }
}

/// Only for where register 31 means zero, and not the stack pointer.
#[matching(Machine)]
fn read_or_zero(new: &mut Draft<'_, '_>, operand: &Operand, suffix: &str) -> String {
    match operand {
        Constant(0) if suffix == "w" => "wzr".to_string(),
        Constant(0) => "xzr".to_string(),
        _ => new.read(operand, suffix),
    }
}

#[matching(Machine)]
fn set(new: &mut Draft<'_, '_>, register: &str, value: &Operand) -> String {
    match value {
        Constant(n) => constant(register, n),
        Address(label) => address(register, new.symbol(label)),
        Value(_) => format!("mov {register}, {}", new.read(value, "")),
    }
}

fn address(register: &str, symbol: &str) -> String {
    format!("adrp {register}, {symbol}\nadd {register}, {register}, :lo12:{symbol}")
}

/// Any address that has to be computed goes to `x16`.
#[matching(Machine)]
fn memory(new: &mut Draft<'_, '_>, place: &Place, width: Width) -> String {
    let (offset, size) = (i64::from(place.offset), width.bytes());
    let base = match &place.base {
        Address(label) if label == Label::new(FREE_LISTS) => "x28".to_string(),
        // The low bits count in the access's size, and every label is a multiple of 8.
        Address(label) if place.index.is_none() && offset % size == 0 => {
            let address = format!("{}{offset:+}", new.symbol(label));
            let address = address.trim_end_matches("+0");
            new.line(format!("adrp x16, {address}"));
            return format!("[x16, :lo12:{address}]");
        }
        _ => new.read(&place.base, ""),
    };
    let base = match place.index.map(|index| new.read(&Value(index), "")) {
        None => base,
        Some(index) if offset == 0 => return format!("[{base}, {index}]"),
        Some(index) => {
            new.line(format!("add x16, {base}, {index}"));
            "x16".to_string()
        }
    };
    match offset {
        0 => format!("[{base}]"),
        _ if is_offset(offset, size) => format!("[{base}, #{offset}]"),
        _ => format!("[{base}, {}]", new.read(&Constant(offset), "")),
    }
}

fn transfer(new: &mut Draft<'_, '_>, callee: &Machine::Operand, verb: &str) -> String {
    match new.callee(callee) {
        Callee::Symbol(symbol) => format!("{verb} {symbol}"),
        Callee::Register(register) => format!("{verb}r {register}"),
    }
}

/// The last letter of the mnemonic, and the suffix of a register in a template.
fn spelling(width: Width) -> (&'static str, &'static str) {
    match width {
        Width::Word => ("", ""),
        Width::Half => ("", "w"),
        Width::Byte => ("b", "w"),
    }
}
