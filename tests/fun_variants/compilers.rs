//! The example's variant of Fun, and others, each with its pass.

use std::process::ExitCode;

use cutpass::languages::{Comparison, Fun, Operator};
use cutpass::prelude::*;

#[expect(dead_code, reason = "its `main` is the example's")]
#[path = "../../examples/fun_variant.rs"]
mod example;

pub use example::FunUnless;
use example::RemoveUnless;

terminal! {
    pub enum Logic { Or = "or", And = "and" @ 1 }
}

language! {
    pub FunMany extends FunUnless {
        terminals { Logic }
        Term {
            + Connect(op: Logic, a: Term, b: Term) => "{a:2} {op} {b:1}" @ 1 + op,
            + Join(a: Term, b: Term) => "{a:2} <> {b:3}" @ 2,
            + Power(a: Term, b: Term) => "{a:5} ** {b:4}" @ 4,
            + Once(a: Term, b: Term) => "{a:4} ^ {b:4}" @ 3,
            + Not(a: Term) => "¬{a:6}" @ 6,
            + Pair(a: Term, b: Term) => "({a}, {b})",
            + Begin(effects: [Term], last: Term) => "begin {{ {effects:6} {last:6} }}",
            + Text(text: String) => "{text}",
            + With(bs: binds [Binding] in body, body: Term) => "with {{ {bs,} }} do{_}{body}" @ 0,
            + Where(body: Term, x: binds Name in body, value: Term) => "{body:1} where {x} = {value:1}" @ 0,
            ~ Exit(status: Term) => "stop {status:1}" @ 1,
            - Letcc,
            - Control,
        }
        Type { + Maybe(ty: Type) => "{ty:1}?" @ 1 }
        Pattern { + Link(head: binds Pattern, tail: binds Pattern) => "{head:1} :: {tail}" @ 0 }
        + Binding(name: binds Name, ty: Type?, value: Term) => "{name}{?: {ty}} = {value}";
    }
}

#[derive(Clone)]
struct RemoveMany;

/// Most operators become constructors, so that a test sees how the text was grouped.
#[pass(FunMany => FunUnless)]
impl RemoveMany {
    fn term(&mut self, term: Term) -> Term {
        match term {
            Connect(Logic::Or, rec!(a), rec!(b)) => Op(Operator::Add, a, b),
            Connect(_, rec!(a), rec!(b)) => If(Comparison::Eq, a, Lit(0), Lit(0), b),
            Join(rec!(a), rec!(b)) => Ctor(Symbol::new("Join"), [a, b]),
            Power(rec!(a), rec!(b)) => Ctor(Symbol::new("Power"), [a, b]),
            Once(rec!(a), rec!(b)) => Ctor(Symbol::new("Once"), [a, b]),
            Pair(rec!(a), rec!(b)) => Ctor(Symbol::new("Pair"), [a, b]),
            Not(rec!(a)) => Ifz(a, Lit(1), Lit(0)),
            Begin(rec!(effects), rec!(last)) => {
                Ctor(Symbol::new("Begin"), [last].into_iter().chain(effects))
            }
            Text(text) => Lit(text.len() as i64),
            With(bs, rec!(body)) => bs.iter().rev().fold(body, |body, b| {
                Let(b.name, None, self.term(b.value.clone()), body)
            }),
            Where(rec!(body), x, rec!(value)) => Let(x, None, value, body),
        }
    }

    fn r#type(&mut self, ty: Type) -> Type {
        match ty {
            Maybe(rec!(ty)) => Named(Symbol::new("Maybe"), [ty]),
        }
    }

    fn pattern(&mut self, pattern: Pattern) -> Pattern {
        match pattern {
            Link(rec!(head), rec!(tail)) => Built(Symbol::new("Cons"), [head, tail]),
        }
    }
}

#[derive(Clone)]
struct Refuse;

#[pass(FunUnless => Fun)]
impl Refuse {
    fn term(&mut self, _: Term) -> Result<Term> {
        Err(Diagnostic::new("the variant's pass ran"))
    }
}

language! {
    #[lowering(RemoveTwice)]
    pub FunTwice extends Fun {
        Term { + Twice(operand: Term) => "twice {operand:5}" @ 2 }
    }
}

#[derive(Clone, Default)]
struct RemoveTwice;

#[pass(FunTwice => Fun)]
impl RemoveTwice {
    fn term(&mut self, term: Term) -> Term {
        match term {
            Twice(rec!(operand)) => Op(Operator::Mul, Lit(2), operand),
        }
    }
}

pub fn main(name: &str) -> ExitCode {
    let standard = cutpass::pipeline();
    cutpass::main(match name {
        "unless" => standard.insert_before("resolve-names", RemoveUnless),
        "twice" => standard.insert_before("resolve-names", RemoveTwice),
        "refuse" => standard.insert_before("resolve-names", Refuse),
        _ => (standard.insert_before("resolve-names", RemoveUnless))
            .insert_before("remove-unless", RemoveMany),
    })
}
