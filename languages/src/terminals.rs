//! The enumerations that the languages share.

use pass_macros_core::terminal;

terminal! {
    /// Arithmetic on 64-bit integers. It wraps, and division rounds toward zero.
    pub enum Operator { Add = "+", Sub = "-", Mul = "*", Div = "/", Rem = "%" }
}

terminal! {
    /// The test of a conditional.
    pub enum Comparison { Eq = "==", Ne = "!=", Lt = "<", Le = "<=", Gt = ">", Ge = ">=" }
}

terminal! {
    /// How an integer is printed: in decimal, with a new line or without, or as up to
    /// eight bytes of UTF-8, the lowest first. Source text has only the first two.
    pub enum Output { Print = "print_i64", PrintLine = "println_i64", PrintBytes = "print_bytes" }
}

terminal! {
    /// Which arguments are evaluated before they are passed: all but codata, all, or none.
    pub enum Strategy { Polarized = "polarized", ByValue = "by-value", ByName = "by-name" } omit Polarized
}

terminal! {
    /// What becomes of the result of `main`.
    pub enum Ending { Status = "exit-status", Printed = "print-result" } omit Status
}

impl Strategy {
    /// Each strategy, after its name.
    pub const ALL: [(&str, Strategy); 3] = [
        ("polarized", Strategy::Polarized),
        ("by-value", Strategy::ByValue),
        ("by-name", Strategy::ByName),
    ];

    /// Whether it passes a term of codata, or of another type, unevaluated.
    pub fn is_by_name(self, is_codata: bool) -> bool {
        self == Strategy::ByName || self == Strategy::Polarized && is_codata
    }
}

impl Output {
    /// What it prints for `n`.
    pub fn text(self, n: i64) -> String {
        match self {
            Output::Print => n.to_string(),
            Output::PrintLine => format!("{n}\n"),
            Output::PrintBytes => String::from_utf8_lossy(&n.to_le_bytes())
                .trim_end_matches('\0')
                .to_string(),
        }
    }
}

terminal! {
    /// Data is built by constructors and passed by value; codata is used by
    /// destructors and passed by name.
    pub enum Polarity { Data = "data", Codata = "codata" }
}

terminal! {
    /// Whether a name is a variable, for a producer, or a covariable, for a consumer.
    pub enum Chirality { Prd = "prd", Cns = "cns" } omit Prd
}

terminal! {
    /// What an AxCut variable holds: a tag with fields, a closure, or a machine integer.
    pub enum Mode { Prd = "prd", Cns = "cns", Ext = "ext" } omit Prd
}

impl Operator {
    /// The result, or `None` for a division by zero.
    pub fn apply(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Operator::Add => Some(left.wrapping_add(right)),
            Operator::Sub => Some(left.wrapping_sub(right)),
            Operator::Mul => Some(left.wrapping_mul(right)),
            Operator::Div => (right != 0).then(|| left.wrapping_div(right)),
            Operator::Rem => (right != 0).then(|| left.wrapping_rem(right)),
        }
    }
}

impl Comparison {
    /// Whether the test holds.
    pub fn holds(self, left: i64, right: i64) -> bool {
        match self {
            Comparison::Eq => left == right,
            Comparison::Ne => left != right,
            Comparison::Lt => left < right,
            Comparison::Le => left <= right,
            Comparison::Gt => left > right,
            Comparison::Ge => left >= right,
        }
    }
}
