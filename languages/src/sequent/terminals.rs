use std::fmt;

use pass_macros_core::{Cursor, Symbol, Terminal, terminal};

use crate::conventions::is_capitalised;
use crate::{Comparison, Operator};

/// The name of a type or a constructor. It starts with a capital letter, and may end in `#`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Tag(Symbol);

impl Tag {
    /// Its text.
    pub fn as_str(self) -> &'static str {
        self.0.as_str()
    }
}

impl From<&str> for Tag {
    fn from(text: &str) -> Tag {
        Tag(Symbol::new(text))
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Terminal for Tag {
    const DESCRIPTION: Option<&'static str> = Some("a capitalised name");

    fn parse(input: &mut Cursor<'_>) -> Option<Tag> {
        let word = input.word().filter(|word| is_capitalised(word.as_str()))?;
        Some(Tag(if input.token("#") {
            format!("{word}#").into()
        } else {
            word
        }))
    }
}

terminal! {
    /// An operation on two `Int#`. A comparison gives 1 if it holds, and otherwise 0.
    pub enum Primitive {
        Eq = "==", Ne = "!=", Lt = "<", Le = "<=", Gt = ">", Ge = ">=",
        Add = "+" @ 1, Sub = "-" @ 1, Mul = "*" @ 2, Div = "/" @ 2, Rem = "%" @ 2,
    }
}

impl Primitive {
    /// The result, or `None` for a division by zero.
    pub fn apply(self, left: i64, right: i64) -> Option<i64> {
        let test = |comparison: Comparison| Some(comparison.holds(left, right).into());
        match self {
            Primitive::Eq => test(Comparison::Eq),
            Primitive::Ne => test(Comparison::Ne),
            Primitive::Lt => test(Comparison::Lt),
            Primitive::Le => test(Comparison::Le),
            Primitive::Gt => test(Comparison::Gt),
            Primitive::Ge => test(Comparison::Ge),
            Primitive::Add => Operator::Add.apply(left, right),
            Primitive::Sub => Operator::Sub.apply(left, right),
            Primitive::Mul => Operator::Mul.apply(left, right),
            Primitive::Div => Operator::Div.apply(left, right),
            Primitive::Rem => Operator::Rem.apply(left, right),
        }
    }

    /// Whether it gives a result for any left operand, with what is known of the right one.
    pub fn is_total(self, right: Option<i64>) -> bool {
        self.apply(0, right.unwrap_or(0)).is_some()
    }
}
