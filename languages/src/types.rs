//! The types of checked programs.

use std::fmt;

use pass_macros_core::{Cursor, Symbol, Terminal};

/// `i64`, or a declared type. Every instance of a polymorphic declaration is a
/// declaration of its own, with a name such as `List[i64]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Type {
    /// A 64-bit integer.
    Int,
    /// A data or codata type.
    Named(Symbol),
}

impl Type {
    /// The type `name[args]`, or `name` if there are no arguments.
    pub fn named(name: &str, args: &[Type]) -> Type {
        let args: Vec<String> = args.iter().map(Type::to_string).collect();
        Type::Named(match args.as_slice() {
            [] => name.into(),
            args => format!("{name}[{}]", args.join(", ")).into(),
        })
    }

    /// Its name without arguments.
    pub(crate) fn head(self) -> &'static str {
        match self {
            Type::Int => "i64",
            Type::Named(name) => name.as_str().split('[').next().unwrap_or_default(),
        }
    }

    /// The arguments that [`named`](Type::named) was given.
    pub(crate) fn arguments(self) -> Vec<Type> {
        let Type::Named(name) = self else {
            return Vec::new();
        };
        let list = name
            .as_str()
            .split_once('[')
            .and_then(|parts| parts.1.strip_suffix(']'));
        let mut depth = 0;
        let is_separator = |c: char| {
            depth += i32::from(c == '[') - i32::from(c == ']');
            c == ',' && depth == 0
        };
        let read = |text: &str| match text.trim() {
            "i64" => Type::Int,
            name => Type::Named(name.into()),
        };
        list.map_or(Vec::new(), |list| {
            list.split(is_separator).map(read).collect()
        })
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int => f.pad("i64"),
            Type::Named(name) => name.fmt(f),
        }
    }
}

impl Terminal for Type {
    fn parse(input: &mut Cursor<'_>) -> Option<Type> {
        if input.token("i64") {
            return Some(Type::Int);
        }
        let mut name = input.word()?.to_string();
        let mut depth = 0_usize;
        loop {
            if input.token("[") {
                depth += 1;
                name += "[";
            } else {
                while depth > 0 && input.token("]") {
                    depth -= 1;
                    name += "]";
                }
                if depth == 0 {
                    return Some(Type::Named(name.into()));
                }
                name += input.token(",").then_some(", ")?;
            }
            name += input.word()?.as_str();
        }
    }

    fn omitted() -> Option<Type> {
        Some(Type::Int)
    }
}
