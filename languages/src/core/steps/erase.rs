//! From typed Core to the statements that are stepped.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashSet;

use crate::primitives::Primitives;
use crate::stepping::{Passing, Spellings};
use crate::{Chirality, Comparison, Core, Declarations, Operator, Output, Strategy};

language! {
    /// Core as the paper writes it.
    #[print_only]
    pub Cuts {
        terminals { Comparison, Operator, Output, Passing }

        Statement {
            Cut(p: Producer, c: Consumer) => "⟨{p} | {c}⟩",
            Op(op: Operator, left: Producer, right: Producer, c: Consumer) => "{op}({left}, {right}; {c})",
            Ifz(p: Producer, yes: Statement, no: Statement) => "ifz({p},{_}  {yes},{_}  {no})",
            If(test: Comparison, left: Producer, right: Producer, yes: Statement, no: Statement)
                => "if {left} {test} {right} {{ {yes} }} else {{ {no} }}",
            Print(output: Output, value: Producer, s: Statement) => "{output}({value});{_}{s}",
            Call(f: Label, args: Arguments) => "{f}({args})",
            Done(status: Producer) => "done {status}",
        }

        Producer {
            Var(x: Name) => "{x}",
            Lit(n: i64) => "{n}",
            Mu(a: binds Name in s, s: Statement) => "μ{a}.{/}  {s}",
            Ctor(tag: Symbol, args: Arguments?) => "{tag}{?({args})}",
            Cocase(clauses: [Clause]) => "cocase {{ {clauses,} }}",
        }

        Consumer {
            Covar(a: Name) => "{a}",
            /// The end of the program.
            Top => "★",
            MuTilde(x: binds Name in s, passing: Passing, s: Statement) => "μ̃{x}{passing}.{/}  {s}",
            Dtor(tag: Symbol, args: Arguments?) => "{tag}{?({args})}",
            Case(clauses: [Clause]) => "case {{ {clauses,} }}",
        }

        Arguments {
            Both(producers: [Producer], consumers: [Consumer]) => "{producers,}; {consumers,}",
            Producers(producers: [Producer]) => "{producers,}",
            Consumers(consumers: [Consumer]) => "{consumers,}",
        }

        Clause(tag: Symbol, params: binds Params? in body, body: Statement) => "{tag}{?({params})} ⇒{_}  {body}";

        Params {
            Mixed(variables: binds [Name], covariables: binds [Name]) => "{variables,}; {covariables,}",
            Alike(names: binds [Name]) => "{names,}",
        }
    }
}

pub struct Erase {
    pub strategy: Strategy,
    pub types: Declarations,
    /// The variables that are bound to a value under any strategy.
    pub strict: FxHashSet<Name>,
    /// The covariable that stands for `★`.
    pub top: Name,
    pub spellings: Spellings,
    pub primitives: Primitives,
}

#[pass(Core => Cuts, start = Statement)]
impl Erase {
    pub fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Cut(rec!(p), ty, MuTilde(x, rec!(s)))
                if !self.strict.contains(&x)
                    && self.strategy.is_by_name(self.types.is_codata(ty)) =>
            {
                Cut(p, MuTilde(x, Passing::ByName, s))
            }
            Cut(rec!(p), _, rec!(c)) => Cut(p, c),
            If(test, rec!(p), Lit(0), rec!(yes), rec!(no)) if test == Comparison::Eq => {
                Ifz(p, yes, no)
            }
            // By name, a primitive's arguments are evaluated just before it runs.
            Call(p, mut args)
                if self.strategy == Strategy::ByName && self.primitives.get(p).is_some() =>
            {
                let mut needed = Vec::new();
                for arg in &mut args {
                    if let Prd(value, ty) = arg.clone()
                        && !self.types.is_codata(ty)
                    {
                        let x = needed.push_mut((Name::fresh("x"), self.producer(value))).0;
                        *arg = Core::Prd(Core::Var(x), ty);
                    }
                }
                let call = Call(p, self.arguments(&args).unwrap_or_else(|| Producers([])));
                needed.into_iter().rfold(call, |s, (x, value)| {
                    Cut(value, MuTilde(x, Passing::ByValue, s))
                })
            }
            Call(f, args) => Call(
                self.spellings.get(f),
                self.arguments(&args).unwrap_or_else(|| Producers([])),
            ),
        }
    }

    fn producer(&mut self, p: Producer) -> Producer {
        match p {
            Ctor(tag, args) => Ctor(tag, self.arguments(&args)),
        }
    }

    fn consumer(&mut self, c: Consumer) -> Consumer {
        match c {
            Covar(a) if a == self.top => Top(),
            // After focusing, one that binds by name stands only in a cut.
            MuTilde(x, rec!(s)) => MuTilde(x, Passing::ByValue, s),
            Dtor(tag, args) => Dtor(tag, self.arguments(&args)),
        }
    }

    pub fn clause(&mut self, Clause(tag, params, body): Clause) -> Clause {
        let (variables, covariables): (Vec<_>, Vec<_>) = params
            .into_iter()
            .partition(|param| param.chirality == Chirality::Prd);
        let params = match (variables.is_empty(), covariables.is_empty()) {
            (true, true) => None,
            (false, false) => Some(Mixed(variables.binders(), covariables.binders())),
            _ => Some(Alike((variables, covariables).binders())),
        };
        Clause(tag, params, self.statement(body))
    }

    fn arguments(&mut self, args: &[Core::Argument]) -> Option<Cuts::Arguments> {
        let (mut producers, mut consumers) = (Vec::new(), Vec::new());
        for argument in args {
            match argument {
                Prd(p, _) => producers.push(self.producer(p)),
                Cns(c, _) => consumers.push(self.consumer(c)),
            }
        }
        match (producers.is_empty(), consumers.is_empty()) {
            (true, true) => None,
            (false, true) => Some(Producers(producers)),
            (true, false) => Some(Consumers(consumers)),
            (false, false) => Some(Both(producers, consumers)),
        }
    }
}
