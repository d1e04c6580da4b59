//! From typed Fun to the terms that are stepped.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashSet;

use crate::primitives::Primitives;
use crate::stepping::{Passing, Spellings};
use crate::{Comparison, FunF, Operator, Output, Polarity, Strategy, Type};

language! {
    /// Fun as the paper writes it, with contexts as values (its appendix C).
    /// An operand is a place where a term may be evaluated.
    #[print_only]
    pub Terms {
        terminals { Comparison, Operator, Output, Passing }

        Term {
            Var(x: Name) => "{x}",
            Lit(n: i64) => "{n}",
            /// Only shown: `f -1` would read as a subtraction.
            Negative(n: i64) => "({n})",
            Hole => "□",
            Context(around: Term) => "⌈{around}⌉",
            Call(f: Label, args: [Operand], labels: [Term]) => "{f}({args,}{?; {labels,}})",
            Ctor(tag: Symbol, args: [Operand], labels: [Term]) => "{tag}({args,}{?; {labels,}})",
            Constant(tag: Symbol) => "{tag}",
            Ifz(test: Operand, then: Term, otherwise: Term) => "ifz({test}, {then}, {otherwise})",
            Goto(value: Operand, to: Term) => "goto({value}; {to})",
            /// Its arguments come first, since they run first.
            Dtor(args: [Operand], labels: [Term], receiver: Operand, tag: Symbol)
                => "{receiver:4}.{tag}({args,}{?; {labels,}})" @ 4,
            Project(receiver: Operand, tag: Symbol) => "{receiver:4}.{tag}" @ 4,
            Apply(argument: Operand, function: Operand) => "{function:3} {argument:4}" @ 3,
            Op(op: Operator, left: Operand, right: Operand) => "{left:3} {op} {right:3}" @ 2,
            Cocase(clauses: [Clause]) => "cocase {{ {clauses,} }}" @ 4,
            Case(scrutinee: Operand, clauses: [Clause]) => "case {scrutinee} of {{ {clauses,} }}" @ 1,
            If(test: Comparison, left: Operand, right: Operand, then: Term, otherwise: Term)
                => "if {left:2} {test} {right:2} {{ {then} }} else {{ {otherwise} }}" @ 1,
            Label(a: binds Name in body, body: Term) => "label {a} {{ {body} }}" @ 1,
            LabelC(a: binds Name in body, body: Term) => "labelC {a} {{ {body} }}" @ 1,
            Exit(status: Operand) => "exit {status:4}" @ 1,
            Lambda(x: binds Name in body, body: Term) => "λ{x}. {body}" @ 0,
            Let(x: binds Name in body, value: Operand, body: Term) => "let {x} = {value:1} in{_}{body}" @ 0,
            Print(output: Output, value: Operand, next: Term) => "{output}({value});{_}{next}" @ 0,
        }

        Operand {
            Term,
            Delayed(term: Term, passing: Passing) => "{term}{passing}" @ 1,
        }

        Clause(tag: Symbol, params: binds [Name] in body, labels: binds [Name] in body, body: Term)
            => "{tag}{?({params,})}{?(; {labels,})} ⇒{_}  {body}";
    }
}

pub struct Erase {
    strategy: Strategy,
    codata: FxHashSet<Type>,
    pub spellings: Spellings,
    pub primitives: Primitives,
}

impl Erase {
    pub fn new(program: &FunF::Program) -> Erase {
        let codata = program
            .declarations
            .iter()
            .filter(|ty| ty.polarity == Polarity::Codata);
        Erase {
            strategy: program.strategy,
            codata: codata.map(|ty| ty.name).collect(),
            primitives: Primitives::beside(program.definitions.iter().map(|def| def.name)),
            spellings: Spellings::of(program.definitions.iter().map(|def| def.name)),
        }
    }
}

#[matching(FunF => Terms)]
impl Erase {
    pub fn term(&self, term: &Term) -> Term {
        let needed = |term: FunF::Term| Terms::Operand::from(self.term(&term));
        match term {
            Var(x) => Var(x),
            Lit(n) => Lit(n),
            Call(p, args) if self.primitives.get(p).is_some() => {
                let operand = |argument: &FunF::Argument| match argument {
                    Value(term, ty) if self.codata.contains(&ty) => Some(self.passed(&term, ty)),
                    Value(term, _) => Some(needed(term)),
                    Covariable(..) => None,
                };
                Call(p, args.iter().filter_map(operand), [])
            }
            Call(f, args) => Call(self.spellings.get(f), self.operands(&args), labels(&args)),
            Ctor(tag, []) => Constant(tag),
            Ctor(tag, args) => Ctor(tag, self.operands(&args), labels(&args)),
            New([Method(tag, [x], _, body)]) if tag.as_str() == "ap" && is_variable(&x) => {
                Lambda(x.name, self.term(&body))
            }
            New(methods) => Cocase(
                methods
                    .iter()
                    .map(|method| self.clause(method.tag, &method.params, &method.body)),
            ),
            Case(t, _, clauses) => Case(
                needed(t),
                clauses
                    .iter()
                    .map(|clause| self.clause(clause.tag, &clause.params, &clause.body)),
            ),
            Dtor(t, _, tag, []) => Project(needed(t), tag),
            Dtor(t, _, tag, [Value(u, ty)]) if tag.as_str() == "ap" => {
                Apply(self.passed(&u, ty), needed(t))
            }
            Dtor(t, _, tag, args) => Dtor(self.operands(&args), labels(&args), needed(t), tag),
            Op(op, left, right) => Op(op, needed(left), needed(right)),
            If(test, t, Lit(0), u, v) if test == Comparison::Eq => {
                Ifz(needed(t), self.term(&u), self.term(&v))
            }
            If(test, left, right, u, v) => If(
                test,
                needed(left),
                needed(right),
                self.term(&u),
                self.term(&v),
            ),
            Label(a, t) => Label(a, self.term(&t)),
            LabelC(a, t, _) => LabelC(a, self.term(&t)),
            Goto(a, t, _) => Goto(needed(t), Var(a)),
            Exit(t) => Exit(needed(t)),
            Let(x, ty, t, u) => Let(x, self.passed(&t, ty), self.term(&u)),
            Strict(x, _, t, u) => Let(x, needed(t), self.term(&u)),
            Print(output, t, u) => Print(output, needed(t), self.term(&u)),
        }
    }

    pub fn clause(&self, tag: Symbol, params: &[Param], body: &Term) -> Clause {
        let (variables, labels): (Vec<_>, Vec<_>) = params.iter().cloned().partition(is_variable);
        Clause(tag, variables.binders(), labels.binders(), self.term(body)).at(body.span())
    }

    fn passed(&self, term: &Term, ty: Type) -> Operand {
        match self.strategy.is_by_name(self.codata.contains(&ty)) {
            true => Delayed(self.term(term), Passing::ByName),
            false => self.term(term).into(),
        }
    }

    fn operands(&self, args: &[Argument]) -> Vec<Operand> {
        let operand = |argument: &FunF::Argument| match argument {
            Value(term, ty) => Some(self.passed(&term, ty)),
            Covariable(..) => None,
        };
        args.iter().filter_map(operand).collect()
    }
}

#[matching(FunF => Terms)]
fn labels(args: &[Argument]) -> Vec<Term> {
    let label = |argument: &FunF::Argument| match argument {
        Covariable(a, _) => Some(Var(a)),
        Value(..) => None,
    };
    args.iter().filter_map(label).collect()
}

fn is_variable(param: &FunF::Param) -> bool {
    param.chirality == crate::Chirality::Prd
}
