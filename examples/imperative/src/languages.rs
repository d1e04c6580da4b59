//! The source language, and one delta for each pass.

use cutpass::languages::Comparison;
use cutpass::prelude::*;

use crate::check_types::{self, CheckTypes};
use crate::interpret;

terminal! {
    pub enum Type { Integer = "Integer", Boolean = "Boolean", Void = "Void" }
}

terminal! {
    pub enum Arithmetic { Add = "+", Sub = "-", Mul = "*" }
}

terminal! {
    pub enum Test { Eq = "eq?", Lt = "<", Le = "<=", Gt = ">", Ge = ">=" }
}

impl Test {
    pub fn comparison(self) -> Comparison {
        match self {
            Test::Eq => Comparison::Eq,
            Test::Lt => Comparison::Lt,
            Test::Le => Comparison::Le,
            Test::Gt => Comparison::Gt,
            Test::Ge => Comparison::Ge,
        }
    }
}

language! {
    #[lowering(CheckTypes)]
    pub LWhile {
        terminals { Arithmetic, Test }
        words { name_part = "-?!*<>=+/", comment = ";" }

        Program(body: Expr) => "{body}";

        Expr {
            Atom,
            Read                                          => "(read)",
            Negate(e: Expr)                               => "(- {e})",
            Compute(op: Arithmetic, a: Expr, b: Expr)     => "({op} {a} {b})",
            Compare(test: Test, a: Expr, b: Expr)         => "({test} {a} {b})",
            Not(e: Expr)                                  => "(not {e})",
            And(a: Expr, b: Expr)                         => "(and {a}{_}  {b})",
            Or(a: Expr, b: Expr)                          => "(or {a}{_}  {b})",
            If(test: Expr, yes: Expr, no: Expr)           => "(if {test}{_}  {yes}{_}  {no})",
            Let(x: binds Name in body, e: Expr, body: Expr) => "(let ([{x} {e}]){_}  {body})",
            Set(x: Name, e: Expr)                         => "(set! {x} {e})",
            While(test: Expr, body: Expr)                 => "(while {test}{_}  {body})",
            Begin(effects: [Expr], last: Expr)            => "(begin{_}  {effects}{_}  {last})",
        }

        Atom {
            Int(n: i64)  => "{n}",
            True         => "#t",
            False        => "#f",
            Nothing      => "(void)",
            Var(x: Name) => "{x}",
        }
    }
}

language! {
    /// The type of the program's value says how that is printed.
    #[checker(check_types::check)]
    #[machine(interpret::machine)]
    pub Typed extends LWhile {
        terminals { Type }
        ~ Program(result: Type, body: Expr) => "(program {result}{_}  {body})";
    }
}

language! {
    #[fragment_of(Typed)]
    pub Shrunk extends Typed {
        Expr { - And, - Or, - Negate }
    }
}

language! {
    /// A variable that is assigned is no atom: when it is read matters.
    #[lowering(ForgetGet)]
    pub Uncovered extends Shrunk {
        Expr { + Get(x: Name) => "(get! {x})" }
    }
}

language! {
    /// Every operand is an atom.
    #[lowering(ForgetAtoms)]
    pub Monadic extends Uncovered {
        Expr {
            ~ Compute(op: Arithmetic, a: Atom, b: Atom),
            ~ Compare(test: Test, a: Atom, b: Atom),
        }
    }
}

#[derive(Default)]
struct ForgetGet;

#[pass(Uncovered => Shrunk)]
impl ForgetGet {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Get(x) => Var(x).into(),
        }
    }
}

#[derive(Default)]
struct ForgetAtoms;

#[pass(Monadic => Uncovered)]
impl ForgetAtoms {
    fn operand(&mut self, atom: Atom) -> Expr {
        atom.into()
    }
}
