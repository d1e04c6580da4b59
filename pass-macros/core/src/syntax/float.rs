//! The value of an `f64` field.

use std::fmt;
use std::hash::{Hash, Hasher};

use crate::syntax::terminal::NUMBER;
use crate::{Cursor, Terminal};

/// What a field of type `f64` holds: an `f64` that is compared and hashed as it is written.
///
/// So `NaN` equals itself, and `0.0` differs from `-0.0`, as trees need.
///
/// ```
/// # use pass_macros_core::grammar::Float;
/// assert_eq!(Float::from(f64::NAN), Float::from(-f64::NAN));
/// assert_ne!(Float::from(0.0), Float::from(-0.0));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Float(f64);

impl Float {
    /// The number. `Float::from` goes the other way.
    pub fn get(self) -> f64 {
        self.0
    }

    fn bits(self) -> u64 {
        // A dump has one spelling for every NaN.
        if self.0.is_nan() { f64::NAN } else { self.0 }.to_bits()
    }
}

impl PartialEq for Float {
    fn eq(&self, other: &Float) -> bool {
        self.bits() == other.bits()
    }
}

impl Eq for Float {}

impl Hash for Float {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bits().hash(state);
    }
}

impl From<f64> for Float {
    fn from(value: f64) -> Float {
        Float(value)
    }
}

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Unlike `Display`, this never looks like an integer.
        fmt::Debug::fmt(&self.0, f)
    }
}

impl Terminal for Float {
    const __IS_HAND_WRITTEN: bool = false;
    const KEYWORDS: &'static [&'static str] = &["inf", "NaN"];
    const DESCRIPTION: Option<&'static str> = Some(NUMBER);

    fn parse(input: &mut Cursor<'_>) -> Option<Float> {
        let words = [
            ("inf", f64::INFINITY),
            ("-inf", f64::NEG_INFINITY),
            ("NaN", f64::NAN),
        ];
        match input.number::<f64>(after_decimal) {
            Some(number) => number.is_finite().then_some(Float(number)),
            None => input.one_of(&words).map(Float),
        }
    }

    fn omitted() -> Option<Float> {
        Some(Float(0.0))
    }
}

/// What follows the `1`, `1.5` or `1.5e-3` at the start of `text`.
pub fn after_decimal(text: &str) -> &str {
    fn digits(text: &str) -> Option<&str> {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        (rest.len() < text.len()).then_some(rest)
    }
    let Some(rest) = digits(text) else {
        return text;
    };
    let rest = rest.strip_prefix('.').and_then(digits).unwrap_or(rest);
    let exponent = rest.strip_prefix(['e', 'E']);
    let unsigned = exponent.map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    unsigned.and_then(digits).unwrap_or(rest)
}
