//! Instruction selection.

use pass_macros::prelude::*;
use regalloc2::{Operand as Use, PRegSet};

use super::registers::{ALLOCATED, RAX, RCX, RDX, SYSTEM_ARGUMENTS};
use crate::Machine;
use crate::emit::selection::{Flow, Selection, Template};
use crate::machine::Arithmetic::{self, Add, And, Div, Mul, MulHigh, Rem, Shl, Shr, Sub};
use crate::machine::{Condition, SystemCall, Width};

#[matching(Machine)]
pub fn instruction(instruction: &Instruction, selection: &mut Selection<'_>) {
    let mut new = Draft {
        selection,
        operands: Vec::new(),
    };
    let text = match instruction {
        Assign(x, Constant(0)) => format!("xorl {0}, {0}", new.define(x, "d")),
        Assign(x, Constant(n)) if u32::try_from(n).is_ok() => {
            format!("movl ${n}, {}", new.define(x, "d"))
        }
        Assign(x, Constant(n)) => format!("movq ${n}, {}", new.define(x, "")),
        Assign(x, Address(label)) => format!(
            "movl ${}, {}",
            new.selection.symbol(label),
            new.define(x, "d")
        ),
        Assign(x, value) => new.overwrite(x, &value, |_, _| String::new()),
        Compute(x, op, left, right) => return compute(new, x, op, left, right),
        Select(x, test, left, right, yes, no) => {
            let compare = new.compare(test, &left, &right);
            let (yes, suffix) = (new.read(&yes, ""), &jumps(test).0[1..]);
            new.overwrite(x, &no, |_, x| {
                format!("{compare}\ncmov{suffix}q {yes}, {x}")
            })
        }
        Load(x, Width::Word, place) => {
            format!("movq {}, {}", new.memory(&place), new.define(x, ""))
        }
        Load(x, Width::Half, place) => {
            format!("movl {}, {}", new.memory(&place), new.define(x, "d"))
        }
        Load(x, _, place) => format!("movzbl {}, {}", new.memory(&place), new.define(x, "d")),
        Store(width, place, value) => {
            let (size, suffix) = spelling(width);
            format!(
                "mov{size} {}, {}",
                new.source(&truncated(value, width), suffix),
                new.memory(&place)
            )
        }
        Increase(width, place, by) => {
            format!("add{} ${by}, {}", spelling(width).0, new.memory(&place))
        }
        Call(results, callee, args) => {
            let text = format!("{{before}}call {}\n{{after}}", new.callee(&callee, &args));
            new.operands
                .extend(new.selection.results(&results, &ALLOCATED));
            new.finish(text).clobbers = ALLOCATED[results.len()..].iter().copied().collect();
            return;
        }
        CallAside(callee, arg) => format!(
            "movq {}, %r11\n{{before}}call {}\n{{after}}",
            new.source(&arg, ""),
            new.selection.symbol(callee)
        ),
        System(x, call, args) => {
            new.operands = new.selection.arguments(&args, &SYSTEM_ARGUMENTS);
            new.operands.extend(new.selection.results(&[x], &[RAX]));
            new.finish(format!("movl ${}, %eax\nsyscall", number(call)))
                .clobbers = PRegSet::empty().with(RCX);
            return;
        }
        Allocate(..) | Recycle(..) | Share(..) | Release(..) => {
            unreachable!("it has been expanded")
        }
        OwnFrame(x) => format!("leaq -{{frame}}(%rsp), {}", new.define(x, "")),
        CallerFrame(x) => format!("leaq 8(%rsp), {}", new.define(x, "")),
    };
    new.finish(text);
}

#[matching(Machine)]
fn compute(mut new: Draft<'_, '_>, x: Name, op: Arithmetic, left: Operand, right: Operand) {
    let is_small = |n: i64| i32::try_from(n).is_ok_and(|n| n != i32::MIN);
    let text = match (op, left.clone(), right.clone()) {
        (Add | Mul | And, Constant(_), Value(_)) => return compute(new, x, op, right, left),
        (Add | Sub | Shl | Shr, _, Constant(0)) => new.overwrite(x, &left, |_, _| String::new()),
        (Sub, _, Constant(n)) if is_small(n) => return compute(new, x, Add, left, Constant(-n)),
        (Add, _, Constant(n)) if is_small(n) => {
            format!("leaq {n}({}), {}", new.read(&left, ""), new.define(x, ""))
        }
        (Add, _, _) => format!(
            "leaq ({},{}), {}",
            new.read(&left, ""),
            new.read(&right, ""),
            new.define(x, "")
        ),
        (Sub, Constant(0), _) => new.overwrite(x, &right, |_, x| format!("negq {x}")),
        (Sub, _, _) => new.overwrite(x, &left, |new, x| {
            format!("subq {}, {x}", new.source(&right, ""))
        }),
        (Mul, _, Constant(n)) if is_small(n) => {
            format!("imulq ${n}, {}, {}", new.read(&left, ""), new.define(x, ""))
        }
        (Mul, _, _) => new.overwrite(x, &left, |new, x| {
            format!("imulq {}, {x}", new.read(&right, ""))
        }),
        (And, _, _) => new.overwrite(x, &left, |new, x| {
            format!("andq {}, {x}", new.source(&right, ""))
        }),
        _ if op == Div || op == Rem || op == MulHigh => return divide(new, x, op, &left, &right),
        (_, _, count) => new.overwrite(x, &left, |new, x| {
            let count = match count {
                Constant(n) => format!("${}", n & 63),
                _ => {
                    new.operands
                        .extend(new.selection.arguments(&[count], &[RCX]));
                    "%cl".to_string()
                }
            };
            format!("{op}q {count}, {x}")
        }),
    };
    new.finish(text);
}

fn divide(
    mut new: Draft<'_, '_>,
    x: Name,
    op: Arithmetic,
    left: &Machine::Operand,
    right: &Machine::Operand,
) {
    // Read at the end, so that it is in neither of the registers that the division writes.
    new.operands
        .push(Use::reg_use_at_end(new.selection.register(right)));
    new.operands
        .extend(new.selection.arguments(std::slice::from_ref(left), &[RAX]));
    let (wanted, other) = if op == Div { (RAX, RDX) } else { (RDX, RAX) };
    new.operands.extend(new.selection.results(&[x], &[wanted]));
    let text = if op == MulHigh {
        "imulq {0}"
    } else {
        "cqto\nidivq {0}"
    };
    new.finish(text.to_string()).clobbers = PRegSet::empty().with(other);
}

#[matching(Machine)]
pub fn exit(exit: &Exit, selection: &mut Selection<'_>) {
    let mut new = Draft {
        selection,
        operands: Vec::new(),
    };
    let (text, flow) = match exit {
        Branch(test, left, right, _, _) => {
            let compare = new.compare(test, &left, &right);
            branch(&compare, jumps(test))
        }
        Table(index, _) => (
            format!("jmp *{{table}}(,{},8)", new.read(&index, "")),
            Flow::Table,
        ),
        Return(values) => {
            new.operands = new.selection.arguments(&values, &ALLOCATED);
            ("{leave}ret".to_string(), Flow::Leave)
        }
        Jump(callee, args) => (
            format!("{{leave}}jmp {}", new.callee(&callee, &args)),
            Flow::Leave,
        ),
        Unreachable => ("ud2".to_string(), Flow::Leave),
        Goto(..) => unreachable!("it is the same on every target"),
    };
    new.finish(text).flow = flow;
}

fn branch(compare: &str, jumps: (&str, &str)) -> (String, Flow) {
    let [holds, fails] = <[&str; 2]>::from(jumps).map(|jump| format!("{compare}\n{jump} {{to}}"));
    (holds, Flow::Branch(fails))
}

/// A narrow load fills with zeroes, so its comparison is unsigned.
#[matching(Machine)]
pub fn load_and_branch(load: &Instruction, exit: &Exit, selection: &mut Selection<'_>) -> bool {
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
    let mut new = Draft {
        selection,
        operands: Vec::new(),
    };
    let compare = format!(
        "cmp{} {}, {}",
        spelling(width).0,
        new.source(&right, ""),
        new.memory(&place)
    );
    let jumps = match (test, width == Width::Word) {
        (Condition::Lt, false) => ("jb", "jae"),
        (Condition::Le, false) => ("jbe", "ja"),
        (Condition::Gt, false) => ("ja", "jbe"),
        (Condition::Ge, false) => ("jae", "jb"),
        _ => jumps(test),
    };
    let (text, flow) = branch(&compare, jumps);
    new.finish(text).flow = flow;
    true
}

/// A template whose operands are being collected. Each method gives the text for one.
struct Draft<'a, 'b> {
    selection: &'a mut Selection<'b>,
    operands: Vec<Use>,
}

#[matching(Machine)]
impl<'a> Draft<'a, '_> {
    fn finish(self, text: String) -> &'a mut Template {
        self.selection.push(text, self.operands)
    }

    fn add(&mut self, operand: Use, suffix: &str) -> String {
        self.operands.push(operand);
        format!("{{{}{suffix}}}", self.operands.len() - 1)
    }

    fn define(&mut self, x: Name, suffix: &str) -> String {
        let x = self.selection.named(x);
        self.add(Use::reg_def(x), suffix)
    }

    fn read(&mut self, operand: &Operand, suffix: &str) -> String {
        let register = self.selection.register(operand);
        self.add(Use::reg_use(register), suffix)
    }

    /// An immediate if it can be one, and otherwise a register.
    fn source(&mut self, operand: &Operand, suffix: &str) -> String {
        match operand {
            Constant(n) if i32::try_from(n).is_ok() => format!("${n}"),
            Address(label) if suffix != "b" => format!("${}", self.selection.symbol(label)),
            _ => self.read(operand, suffix),
        }
    }

    /// An instruction that turns the register of `operand` into `x`.
    fn overwrite(
        &mut self,
        x: Name,
        operand: &Operand,
        text: impl FnOnce(&mut Self, &str) -> String,
    ) -> String {
        let (register, x) = (self.read(operand, ""), self.selection.named(x));
        self.operands
            .push(Use::reg_reuse_def(x, self.operands.len() - 1));
        text(self, &register)
    }

    fn compare(&mut self, test: Condition, left: &Operand, right: &Operand) -> String {
        match (test, right.clone()) {
            (Condition::Overlaps, Constant(n @ 0..128)) => {
                format!("testb ${n}, {}", self.read(left, "b"))
            }
            (Condition::Overlaps, _) => {
                format!("testq {}, {}", self.source(right, ""), self.read(left, ""))
            }
            (_, Constant(0)) => format!("testq {0}, {0}", self.read(left, "")),
            _ => format!("cmpq {}, {}", self.source(right, ""), self.read(left, "")),
        }
    }

    fn memory(&mut self, place: &Place) -> String {
        let index = place.index.map(|index| self.read(&Value(index), ""));
        let offset = if place.offset == 0 {
            String::new()
        } else {
            format!("{:+}", place.offset)
        };
        match (place.base.clone(), index) {
            (Address(label), None) => format!("{}{offset}(%rip)", self.selection.symbol(label)),
            (Address(label), Some(index)) => {
                format!("{}{offset}({index})", self.selection.symbol(label))
            }
            (base, index) => {
                let index = index.map_or(String::new(), |index| format!(",{index}"));
                format!(
                    "{}({}{index})",
                    offset.trim_start_matches('+'),
                    self.read(&base, "")
                )
            }
        }
    }

    fn callee(&mut self, callee: &Operand, args: &[Operand]) -> String {
        let text = match callee {
            Address(label) => self.selection.symbol(label).to_string(),
            _ => format!("*{}", self.read(callee, "")),
        };
        self.operands
            .extend(self.selection.arguments(args, &ALLOCATED));
        text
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

/// The jump for when the test holds, and that for when it fails.
fn jumps(test: Condition) -> (&'static str, &'static str) {
    match test {
        Condition::Eq => ("je", "jne"),
        Condition::Ne | Condition::Overlaps => ("jne", "je"),
        Condition::Lt => ("jl", "jge"),
        Condition::Le => ("jle", "jg"),
        Condition::Gt => ("jg", "jle"),
        Condition::Ge => ("jge", "jl"),
    }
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
