//! Divides by a constant with a multiplication, as in "Division by Invariant Integers using
//! Multiplication". With `2ˡ⁻¹ < d < 2ˡ` and `m = ⌊2⁶³⁺ˡ / d⌋ + 1`:
//!
//! ```text
//! n / d = ⌊m·n / 2⁶³⁺ˡ⌋ + [n < 0]        n / 2ˡ = (n + (2ˡ - 1)·[n < 0]) >> l
//! n / -d = -(n / d)                      n % d = n - d·(n / d)
//! ```

use pass_macros::prelude::*;

use crate::Machine;
use crate::machine::Arithmetic::{self, Add, Div, Mul, MulHigh, Rem, Sar, Shr, Sub};

/// Division by constants.
#[derive(Clone, Default)]
pub struct DivideByConstants;

/// Replaces a division by a constant by a multiplication and shifts.
#[pass(Machine => Machine)]
impl DivideByConstants {
    fn instruction(&mut self, instruction: Instruction) -> Vec<Instruction> {
        match instruction {
            Compute(x, op @ (Div | Rem), n, Constant(d)) if d.unsigned_abs() > 1 => {
                let mut code = Vec::new();
                let mut compute = |op, left: &Operand, right: Operand| {
                    let y = Name::fresh("x");
                    code.push(Compute(y, op, left.clone(), right));
                    Value(y)
                };
                let quotient = quotient(&mut compute, &n, d.unsigned_abs());
                let result = match op {
                    Div if d < 0 => compute(Sub, &Constant(0), quotient),
                    Div => quotient,
                    _ => {
                        let multiple = compute(Mul, &quotient, Constant(d.wrapping_abs()));
                        compute(Sub, &n, multiple)
                    }
                };
                [code, vec![Assign(x, result)]].concat()
            }
        }
    }
}

#[matching(Machine)]
fn quotient(
    compute: &mut impl FnMut(Arithmetic, &Operand, Operand) -> Operand,
    n: &Operand,
    d: u64,
) -> Operand {
    let bits = (d - 1).ilog2() + 1;
    let sign = compute(Sar, n, Constant(63));
    if d.is_power_of_two() {
        let bias = compute(Shr, &sign, Constant((64 - bits).into()));
        let biased = compute(Add, n, bias);
        return compute(Sar, &biased, Constant(bits.into()));
    }
    // It has 64 bits, so as a signed word it is 2⁶⁴ too small, and `n` is added back.
    let multiplier = ((1_u128 << (63 + bits)) / u128::from(d) + 1) as i64;
    let high = compute(MulHigh, n, Constant(multiplier));
    let scaled = compute(Add, &high, n.clone());
    let floor = compute(Sar, &scaled, Constant((bits - 1).into()));
    compute(Sub, &floor, sign)
}
