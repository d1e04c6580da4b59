//! Fun's arithmetic in Machine's, whose divisor must be neither 0 nor -1.
//!
//! ```text
//! x = n / d   =   if d == 0, fail; x = if d == -1 then 0 - n else div n, d
//! x = n % d   =   if d == 0, fail; x = if d == -1 then 0 else rem n, d
//! ```

use cutpass_languages::{Comparison, Operator};
use pass_macros::prelude::*;

use crate::Machine;
use crate::machine::builder::Builder;
use crate::machine::{Arithmetic, Condition, Heat, address};
use crate::runtime::DIVISION_BY_ZERO;

pub fn condition(comparison: Comparison) -> Condition {
    match comparison {
        Comparison::Eq => Condition::Eq,
        Comparison::Ne => Condition::Ne,
        Comparison::Lt => Condition::Lt,
        Comparison::Le => Condition::Le,
        Comparison::Gt => Condition::Gt,
        Comparison::Ge => Condition::Ge,
    }
}

#[matching(Machine)]
pub fn operate(code: &mut Builder, x: Name, operator: Operator, left: Operand, right: Operand) {
    let op = match operator {
        Operator::Add => Arithmetic::Add,
        Operator::Sub => Arithmetic::Sub,
        Operator::Mul => Arithmetic::Mul,
        Operator::Div => Arithmetic::Div,
        Operator::Rem => Arithmetic::Rem,
    };
    let divisor = match right {
        Constant(n) if op.refuses(n) => Value(code.define("x", |d| Assign(d, right))),
        Value(_) if op.refuses(0) => right,
        _ => return code.emit(Compute(x, op, left, right)),
    };
    let [zero, other] = code.branch(Condition::Eq, divisor.clone(), Constant(0));
    code.begin(zero, Vec::new(), Heat::Cold);
    // A call, so that a debugger's backtrace shows the division.
    code.emit(Call([], address(DIVISION_BY_ZERO), []));
    code.end(Unreachable());
    code.begin(other, Vec::new(), Heat::Hot);

    // Dividing the least integer by -1 traps on some processors.
    let ([minus_one, usual], join) = (
        code.branch(Condition::Eq, divisor.clone(), Constant(-1)),
        Name::fresh("join"),
    );
    code.begin(minus_one, Vec::new(), Heat::Cold);
    let result = match op {
        Arithmetic::Div => Value(code.compute(Arithmetic::Sub, Constant(0), left.clone())),
        _ => Constant(0),
    };
    code.end(Goto(join, [result]));
    code.begin(usual, Vec::new(), Heat::Hot);
    let result = code.compute(op, left, divisor);
    code.end(Goto(join, [Value(result)]));
    code.begin(join, vec![x], Heat::Hot);
}
