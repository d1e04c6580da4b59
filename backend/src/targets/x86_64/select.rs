//! Instruction selection.

use pass_macros::prelude::*;
use regalloc2::PRegSet;

use super::registers::{RAX, RCX, RDX, SYSTEM_ARGUMENTS};
use crate::Machine;
use crate::emit::draft::{Callee, Draft};
use crate::machine::Arithmetic::{self, Add, And, Div, Mul, MulHigh, Rem, Shl, Shr, Sub};
use crate::machine::{Condition, SystemCall, Width};

#[matching(Machine)]
pub fn instruction(mut draft: Draft<'_, '_>, instruction: &Instruction) {
    let new = &mut draft;
    let text = match instruction {
        Assign(x, Constant(0)) => format!("xorl {0}, {0}", new.define(x, "d")),
        Assign(x, Constant(n)) if u32::try_from(n).is_ok() => {
            format!("movl ${n}, {}", new.define(x, "d"))
        }
        Assign(x, Constant(n)) => format!("movq ${n}, {}", new.define(x, "")),
        Assign(x, Address(label)) => format!("movl ${}, {}", new.symbol(label), new.define(x, "d")),
        Assign(x, value) => return draft.copy(x, &value),
        Compute(x, op, left, right) => return compute(draft, x, op, left, right),
        Select(x, test, left, right, yes, no) => {
            compare(new, test, &left, &right);
            let (holds, yes) = (conditions(test)[0], new.read(&yes, ""));
            format!("cmov{holds}q {yes}, {}", new.overwrite(x, &no))
        }
        Load(x, Width::Word, place) => {
            format!("movq {}, {}", memory(new, &place), new.define(x, ""))
        }
        Load(x, Width::Half, place) => {
            format!("movl {}, {}", memory(new, &place), new.define(x, "d"))
        }
        Load(x, _, place) => format!("movzbl {}, {}", memory(new, &place), new.define(x, "d")),
        Store(width, place, value) => {
            let (size, suffix) = spelling(width);
            let value = source(new, &truncated(value, width), suffix);
            format!("mov{size} {value}, {}", memory(new, &place))
        }
        Increase(width, place, by) => {
            let by = source(new, &truncated(Constant(by.into()), width), "");
            format!("add{} {by}, {}", spelling(width).0, memory(new, &place))
        }
        Call(results, callee, args) => {
            let call = format!("call {}", destination(new, &callee));
            return draft.call(call, &args, &results);
        }
        CallAside(callee, arg) => {
            let (arg, call) = (
                source(new, &arg, ""),
                format!("call {}", new.symbol(callee)),
            );
            new.line(format!("movq {arg}, %r11"));
            return draft.call_aside(call);
        }
        System(x, call, args) => {
            new.read_in(&args, &SYSTEM_ARGUMENTS);
            new.define_in(&[x], &[RAX]);
            let template = draft.finish(format!("movl ${}, %eax\nsyscall", number(call)));
            return template.clobbers.add(RCX);
        }
        Allocate(..) | Recycle(..) | Share(..) | Release(..) => {
            unreachable!("it has been expanded")
        }
        OwnFrame(x) => return draft.own_frame(x),
        CallerFrame(x) => format!("leaq 8(%rsp), {}", new.define(x, "")),
    };
    draft.finish(text);
}

#[matching(Machine)]
fn compute(mut draft: Draft<'_, '_>, x: Name, op: Arithmetic, left: Operand, right: Operand) {
    let is_small = |n: i64| i32::try_from(n).is_ok_and(|n| n != i32::MIN);
    let new = &mut draft;
    let text = match (op, left.clone(), right.clone()) {
        (Add | Mul | And, Constant(_), Value(_)) => return compute(draft, x, op, right, left),
        (Add | Sub | Shl | Shr, _, Constant(0)) => return draft.copy(x, &left),
        (Sub, _, Constant(n)) if is_small(n) => return compute(draft, x, Add, left, Constant(-n)),
        (Add, _, Constant(n)) if is_small(n) => {
            format!("leaq {n}({}), {}", new.read(&left, ""), new.define(x, ""))
        }
        (Add, _, _) => {
            let [left, right] = [left, right].map(|operand| new.read(&operand, ""));
            format!("leaq ({left},{right}), {}", new.define(x, ""))
        }
        (Sub, Constant(0), _) => format!("negq {}", new.overwrite(x, &right)),
        (Mul, _, Constant(n)) if is_small(n) => {
            format!("imulq ${n}, {}, {}", new.read(&left, ""), new.define(x, ""))
        }
        (Mul, _, _) => format!(
            "imulq {1}, {0}",
            new.overwrite(x, &left),
            new.read(&right, "")
        ),
        (Sub | And, _, _) => format!(
            "{op}q {1}, {0}",
            new.overwrite(x, &left),
            source(new, &right, "")
        ),
        (Div | Rem | MulHigh, _, _) => return divide(draft, x, op, left, &right),
        (_, _, Constant(n)) => format!("{op}q ${}, {}", n & 63, new.overwrite(x, &left)),
        _ => {
            let x = new.overwrite(x, &left);
            new.read_in(&[right], &[RCX]);
            format!("{op}q %cl, {x}")
        }
    };
    draft.finish(text);
}

#[matching(Machine)]
fn divide(mut new: Draft<'_, '_>, x: Name, op: Arithmetic, left: Operand, right: &Operand) {
    let right = new.read_to_end(right);
    let (wanted, other) = if op == Div { (RAX, RDX) } else { (RDX, RAX) };
    new.read_in(&[left], &[RAX]);
    new.define_in(&[x], &[wanted]);
    let text = match op {
        MulHigh => format!("imulq {right}"),
        _ => format!("cqto\nidivq {right}"),
    };
    new.finish(text).clobbers = PRegSet::empty().with(other);
}

#[matching(Machine)]
pub fn exit(mut new: Draft<'_, '_>, exit: &Exit) {
    match exit {
        Branch(test, left, right, _, _) => {
            compare(&mut new, test, &left, &right);
            new.branch(jumps(conditions(test)));
        }
        Table(index, _) => {
            let index = new.read(&index, "");
            new.table(format!("jmp *{{to}}(,{index},8)"));
        }
        Return(values) => new.leave("ret".to_string(), &values),
        Jump(callee, args) => {
            let jump = format!("jmp {}", destination(&mut new, &callee));
            new.leave(jump, &args);
        }
        Unreachable => new.leave("ud2".to_string(), &[]),
        Goto(..) => unreachable!("it is the same on every target"),
    }
}

/// A narrow load fills with zeroes, so its comparison is unsigned.
#[matching(Machine)]
pub fn load_and_branch(mut new: Draft<'_, '_>, load: &Instruction, exit: &Exit) -> bool {
    let (Load(x, width, place), Branch(test, Value(y), right, ..)) = (load.clone(), exit.clone())
    else {
        return false;
    };
    if x != y
        || test == Condition::Overlaps
        || width != Width::Word && !matches!(right, Constant(0..128))
    {
        return false;
    }
    let (right, left) = (source(&mut new, &right, ""), memory(&mut new, &place));
    new.line(format!("cmp{} {right}, {left}", spelling(width).0));
    new.branch(jumps(match (test, width == Width::Word) {
        (Condition::Lt, false) => ["b", "ae"],
        (Condition::Le, false) => ["be", "a"],
        (Condition::Gt, false) => ["a", "be"],
        (Condition::Ge, false) => ["ae", "b"],
        _ => conditions(test),
    }));
    true
}

/// An immediate if it can be one, and otherwise a register.
#[matching(Machine)]
fn source(new: &mut Draft<'_, '_>, operand: &Operand, suffix: &str) -> String {
    match operand {
        Constant(n) if i32::try_from(n).is_ok() => format!("${n}"),
        Address(label) if suffix != "b" => format!("${}", new.symbol(label)),
        _ => new.read(operand, suffix),
    }
}

#[matching(Machine)]
fn compare(new: &mut Draft<'_, '_>, test: Condition, left: &Operand, right: &Operand) {
    let text = match (test, right.clone()) {
        (Condition::Overlaps, Constant(n @ 0..128)) => {
            format!("testb ${n}, {}", new.read(left, "b"))
        }
        (Condition::Overlaps, _) => {
            format!("testq {}, {}", source(new, right, ""), new.read(left, ""))
        }
        (_, Constant(0)) => format!("testq {0}, {0}", new.read(left, "")),
        _ => format!("cmpq {}, {}", source(new, right, ""), new.read(left, "")),
    };
    new.line(text);
}

#[matching(Machine)]
fn memory(new: &mut Draft<'_, '_>, place: &Place) -> String {
    let index = place.index.map(|index| new.read(&Value(index), ""));
    let offset = match place.offset {
        0 => String::new(),
        offset => format!("{offset:+}"),
    };
    match (place.base.clone(), index) {
        (Address(label), None) => format!("{}{offset}(%rip)", new.symbol(label)),
        (Address(label), Some(index)) => format!("{}{offset}({index})", new.symbol(label)),
        (base, index) => {
            let index = index.map_or(String::new(), |index| format!(",{index}"));
            format!(
                "{}({}{index})",
                offset.trim_start_matches('+'),
                new.read(&base, "")
            )
        }
    }
}

fn destination(new: &mut Draft<'_, '_>, callee: &Machine::Operand) -> String {
    match new.callee(callee) {
        Callee::Symbol(symbol) => symbol.to_string(),
        Callee::Register(register) => format!("*{register}"),
    }
}

/// The assembler refuses an immediate that is wider than its store.
#[matching(Machine)]
fn truncated(value: Operand, width: Width) -> Operand {
    match value {
        Constant(n) if width == Width::Byte => Constant(n & 0xff),
        _ => value,
    }
}

/// The suffix of the mnemonic, and that of a register in a template.
fn spelling(width: Width) -> (&'static str, &'static str) {
    match width {
        Width::Word => ("q", ""),
        Width::Half => ("l", "d"),
        Width::Byte => ("b", "b"),
    }
}

/// The condition code for when the test holds, and that for when it fails.
fn conditions(test: Condition) -> [&'static str; 2] {
    match test {
        Condition::Eq => ["e", "ne"],
        Condition::Ne | Condition::Overlaps => ["ne", "e"],
        Condition::Lt => ["l", "ge"],
        Condition::Le => ["le", "g"],
        Condition::Gt => ["g", "le"],
        Condition::Ge => ["ge", "l"],
    }
}

fn jumps(conditions: [&str; 2]) -> [String; 2] {
    conditions.map(|condition| format!("j{condition} {{to}}"))
}

fn number(call: SystemCall) -> u32 {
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
