//! The precedences of Fun's own terms, between which those of a variant fall.

use pass_macros_core::open::Variant;

#[derive(Clone, Copy)]
pub struct Levels {
    /// What a `let` binds.
    pub value: u8,
    /// The operand of `exit`.
    pub status: u8,
    /// The sides of the test of an `if`.
    pub compared: u8,
    /// `a + b`
    pub sum: u8,
    /// `t.head`
    pub postfix: u8,
    /// `f(x)`
    pub application: u8,
}

impl Levels {
    /// As in Fun's spec, unless the variant restates a production with other numbers.
    pub fn of(variant: Option<&Variant>) -> Levels {
        let level = |production, field, usual| {
            let stated = variant.and_then(|own| own.precedence("Term", production, field));
            stated.unwrap_or(usual)
        };
        // Whatever the numbers, Fun's own terms must still fit where they did.
        let sum = level("Op", None, 2).min(u8::MAX - 2);
        let postfix = level("Dtor", None, 3).clamp(sum + 1, u8::MAX - 1);
        Levels {
            value: level("Let", Some("value"), 1).min(sum),
            status: level("Exit", Some("status"), 1).min(sum),
            compared: level("If", Some("left"), 2).min(sum),
            sum,
            postfix,
            application: level("Apply", None, 5).clamp(postfix, u8::MAX - 1),
        }
    }
}
