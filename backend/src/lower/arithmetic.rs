//! Fun's arithmetic in the machine's.

use cutpass_languages::{Comparison, Operator};
use pass_macros::Name;

use super::value::Word;
use crate::Machine::{Assign, Call, Constant, Unreachable, Value};
use crate::machine::builder::Builder;
use crate::machine::{Arithmetic, Condition, Heat};
use crate::runtime::{DIVISION_BY_ZERO, address};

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

impl Builder {
    pub fn operate(&mut self, operator: Operator, left: Word, right: Word) -> Name {
        let op = match operator {
            Operator::Add => Arithmetic::Add,
            Operator::Sub => Arithmetic::Sub,
            Operator::Mul => Arithmetic::Mul,
            Operator::Div => Arithmetic::Div,
            Operator::Rem => Arithmetic::Rem,
        };
        if !matches!(op, Arithmetic::Div | Arithmetic::Rem) {
            return self.compute(op, left.operand(), right.operand());
        }
        let divisor = match right {
            Word::Constant(0 | -1) => Value(self.define("x", |x| Assign(x, right.operand()))),
            Word::Constant(_) => return self.compute(op, left.operand(), right.operand()),
            Word::Register(..) => right.operand(),
        };
        let (heat, [zero, other]) = (
            self.heat,
            self.branch(Condition::Eq, divisor.clone(), Constant(0)),
        );
        self.begin(zero, Vec::new(), Heat::Cold);
        // A call, so that a debugger's backtrace shows the division.
        self.emit(Call([], address(DIVISION_BY_ZERO), []));
        self.end(Unreachable());
        self.begin(other, Vec::new(), heat);
        // Dividing the least integer by -1 traps on some processors.
        let by_minus_one = |code: &mut Builder| match op {
            Arithmetic::Div => Some(Value(code.compute(
                Arithmetic::Sub,
                Constant(0),
                left.operand(),
            ))),
            _ => Some(Value(code.define("x", |x| Assign(x, Constant(0))))),
        };
        let divide =
            |code: &mut Builder| Some(Value(code.compute(op, left.operand(), divisor.clone())));
        let test = (Condition::Eq, divisor.clone(), Constant(-1));
        self.choose(test, Heat::Cold, by_minus_one, divide)
            .expect("both sides give a value")
    }
}
