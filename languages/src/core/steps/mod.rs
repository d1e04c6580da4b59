//! Core's steps, on focused statements.
//!
//! ```text
//! ⟨μα.s | c⟩                        ▷  s[c/α]         ⊙(n, m; c)    ▷  ⟨n ⊙ m | c⟩
//! ⟨p | μ̃x.s⟩                        ▷  s[p/x]         ifz(n, s, t)  ▷  s or t
//! ⟨K(σ) | case { K(Γ) ⇒ s }⟩        ▷  s[σ/Γ]         f(σ)          ▷  s[σ/Γ]   if def f(Γ) := s
//! ⟨cocase { D(Γ) ⇒ s } | D(σ)⟩      ▷  s[σ/Γ]
//! ```
//!
//! Where both of the first two apply, the second wins at a type that is passed by name. An integer
//! that is passed so is evaluated where it is needed, by `s[μα.t] ▷ ⟨μα.t | μ̃x.s[x]⟩`.

mod erase;

use pass_macros_core::Steps;
use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use self::erase::{Cuts, Erase};
use crate::conventions::is_main;
use crate::primitives::{Carrier, Datum, Primitives};
use crate::stepping::{Opaque, Passing, Spellings, arguments, main_of};
use crate::{Chirality, Core, FunF, FunT, Strategy, division_by_zero};
use crate::{Focus, TranslateNaively};

/// Focuses a program and steps the body of `main`. Gives the producer that meets `★`, or the
/// `done` that it ends in.
pub fn step_core(
    program: &Core::Program,
    strategy: Strategy,
    steps: &mut Steps<'_, '_>,
) -> Result<String, Halt> {
    run(program, strategy, Unsugar::new(), steps)
}

/// Does the same for the paper's translation of a Fun program.
pub fn step_translation(
    program: &FunF::Program,
    steps: &mut Steps<'_, '_>,
) -> Result<String, Halt> {
    let mut unsugar = Unsugar::new();
    let core = TranslateNaively.run(unsugar.run(program.clone())?)?;
    run(&core, program.strategy, unsugar, steps)
}

/// The pipeline encodes strategies and `★`. Here both keep the forms that the paper gives them.
struct Unsugar {
    strict: FxHashSet<Name>,
    top: Name,
}

impl Unsugar {
    fn new() -> Unsugar {
        Unsugar {
            strict: FxHashSet::default(),
            top: Name::fresh("top"),
        }
    }
}

#[pass(FunF => FunT)]
impl Unsugar {
    fn program(&mut self, program: Program) -> Program {
        Program(
            program.declarations.clone(),
            self.each_definition(&program.definitions),
        )
    }

    fn term(&mut self, term: Term) -> Term {
        match term {
            LabelC(a, rec!(t), ty) => Label(a, Goto(self.top, t, ty)),
            Strict(x, ty, rec!(t), rec!(u)) => {
                self.strict.insert(x);
                Let(x, ty, t, u)
            }
        }
    }
}

#[matching(Cuts)]
fn run(
    program: &Core::Program,
    strategy: Strategy,
    unsugar: Unsugar,
    steps: &mut Steps<'_, '_>,
) -> Result<String, Halt> {
    let program = Focus::under(strategy).run(program.clone())?;
    let (Unsugar { strict, top }, types) =
        (unsugar, program.declarations.iter().cloned().collect());
    let mut erase = Erase {
        strategy,
        types,
        strict,
        top,
        primitives: Primitives::beside(program.definitions.iter().map(|def| def.name)),
        spellings: Spellings::of(program.definitions.iter().map(|def| def.name)),
    };
    let erased = |def: &Core::Definition| {
        (
            erase.spellings.get(def.name),
            erase.clause(Core::Clause(
                def.name.text(),
                def.params.clone(),
                def.body.clone(),
            )),
        )
    };
    let definitions: FxHashMap<Label, Clause> = program.definitions.iter().map(erased).collect();

    let main = main_of(program.definitions.iter().find(|def| is_main(def.name)))?;
    let mut params = main.params.clone();
    let end = params
        .pop_if(|last| last.chirality == Chirality::Cns)
        .map(|_| Top());
    let args = arguments(&params, steps)?.into_iter().map(|(_, n)| Lit(n));
    let mut s = entered(&definitions[&main.name], Some(Both(args, end)));
    let mut opaque = Opaque::default();
    loop {
        let result = match s {
            Cut(Mu(..), ..) | Done(Mu(..)) => None,
            Cut(p, Top) => Some(p.to_string()),
            Done(_) => Some(s.to_string()),
            _ => None,
        };
        if let Some(result) = result {
            return steps.last(&s).map(|()| result);
        }
        steps.state(&s, &s)?;
        if let Call(f, args) = s
            && !definitions.contains_key(&f)
        {
            let (primitive, (values, consumers)) =
                (erase.primitives.require(f)?, split(Some(args)));
            let [consumer] = &consumers[..] else {
                fail!("the primitive `{f}` takes one consumer")
            };
            steps.rule("primitive")?;
            s = Cut(
                steps.perform(|run| opaque.call(primitive, &values, run))?,
                consumer.clone(),
            );
            continue;
        }
        let (rule, next) = step(&s, &definitions)?;
        steps.rule(rule)?;
        if let Print(output, Lit(n), _) = s {
            steps.print(&output.text(n))?;
        }
        s = next;
    }
}

/// Gives the rule's name, and the next statement.
#[matching(Cuts)]
fn step(
    s: &Statement,
    definitions: &FxHashMap<Label, Cuts::Clause>,
) -> Result<(&'static str, Statement), Halt> {
    let x = Name::fresh("x");
    let force =
        |p: Cuts::Producer, s: Cuts::Statement| ("force", Cut(p, MuTilde(x, Passing::ByValue, s)));
    Ok(match s {
        Cut(p, MuTilde(x, passing, s)) if passing == Passing::ByName => ("μ̃", s.substitute(x, p)),
        Cut(Mu(a, s), c) => ("μ", s.substitute(a, c)),
        Cut(p, MuTilde(x, _, s)) => ("μ̃", s.substitute(x, p)),
        Cut(Ctor(tag, args), Case(clauses)) => ("case", chosen(&clauses, tag, args)?),
        Cut(Cocase(clauses), Dtor(tag, args)) => ("cocase", chosen(&clauses, tag, args)?),
        Call(f, args) => ("call", entered(&definitions[&f], Some(args))),
        Op(op, Lit(n), Lit(m), c) => (
            "arithmetic",
            Cut(Lit(op.apply(n, m).ok_or_else(division_by_zero)?), c),
        ),
        Ifz(Lit(n), yes, no) => ("ifz", if n == 0 { yes } else { no }),
        If(test, Lit(n), Lit(m), yes, no) => ("if", if test.holds(n, m) { yes } else { no }),
        Print(_, Lit(_), s) => ("print", s),

        Op(op, p @ Mu(..), q, c) => force(p, Op(op, Var(x), q, c)),
        Op(op, p, q, c) => force(q, Op(op, p, Var(x), c)),
        If(test, p @ Mu(..), q, yes, no) => force(p, If(test, Var(x), q, yes, no)),
        If(test, p, q, yes, no) => force(q, If(test, p, Var(x), yes, no)),
        Ifz(p, yes, no) => force(p, Ifz(Var(x), yes, no)),
        Print(output, p, s) => force(p, Print(output, Var(x), s)),
        Done(p) => force(p, Done(Var(x))),
        Cut(..) => fail!("no rule applies to `{s}`"),
    })
}

#[matching(Cuts)]
fn chosen(clauses: &[Clause], tag: Symbol, args: Option<Arguments>) -> Result<Statement> {
    match clauses.iter().find(|clause| clause.tag == tag) {
        Some(clause) => Ok(entered(clause, args)),
        None => fail!("there is no clause for `{tag}`"),
    }
}

#[matching(Cuts)]
fn split(args: Option<Arguments>) -> (Vec<Producer>, Vec<Consumer>) {
    match args {
        Some(Both(producers, consumers)) => (producers, consumers),
        Some(Producers(producers)) => (producers, Vec::new()),
        Some(Consumers(consumers)) => (Vec::new(), consumers),
        None => (Vec::new(), Vec::new()),
    }
}

#[matching(Cuts)]
impl Carrier<Cuts::Producer> for Opaque {
    fn open(&self, p: &Producer) -> Option<Datum> {
        match p {
            Lit(n) => Some(Datum::Word(n)),
            Ctor(tag, None) => self.get(tag),
            _ => None,
        }
    }

    fn carry(&mut self, datum: Datum) -> Producer {
        datum
            .word()
            .map_or_else(|_| Ctor(self.add(datum), None), Lit)
    }
}

#[matching(Cuts)]
fn entered(clause: &Clause, args: Option<Arguments>) -> Statement {
    let (producers, consumers) = split(args);
    let (mut variables, body) = (clause.params.binders(), clause.body.freshen());
    let covariables = variables.split_off(producers.len());
    body.substitute_all(variables.into_iter().zip(producers))
        .substitute_all(covariables.into_iter().zip(consumers))
}
