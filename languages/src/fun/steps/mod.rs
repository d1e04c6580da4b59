//! Fun's steps. With `v` for a value, or for any term where it is passed by name:
//!
//! ```text
//! n ⊙ m                          ▷  the result         f(vs)             ▷  t[vs/xs]   if def f(xs) := t
//! ifz(n, t, u)                   ▷  t or u             let x = v in t    ▷  t[v/x]
//! case K(vs) of { K(xs) ⇒ t }    ▷  t[vs/xs]           (λx. t) v         ▷  t[v/x]
//! cocase { d(xs) ⇒ t }.d(vs)     ▷  t[vs/xs]           E[label α { t }]  ▷  E[t[E/α]]
//! E[goto(v; E')]                 ▷  E'[v]              E[labelC α { t }] ▷  t[E/α]
//! ```

mod erase;

use pass_macros_core::Steps;
use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use self::erase::{Erase, Terms};
use crate::conventions::is_main;
use crate::primitives::{Carrier, Datum, Primitive, Primitives};
use crate::stepping::{Opaque, arguments, main_of};
use crate::{FunF, division_by_zero};

/// Steps the body of `main`, and gives its value, or the `exit` that it ends in.
pub fn step_fun(program: &FunF::Program, steps: &mut Steps<'_, '_>) -> Result<String, Halt> {
    let erase = Erase::new(program);
    let erased = |def: &FunF::Definition| {
        (
            erase.spellings.get(def.name),
            erase.clause(def.name.text(), &def.params, &def.body),
        )
    };
    let rules = Rules {
        definitions: program.definitions.iter().map(erased).collect(),
    };
    let main = main_of(program.definitions.iter().find(|def| is_main(def.name)))?;
    let params = main
        .params
        .iter()
        .map(|param| crate::Core::Param(param.name, param.chirality, param.ty).at(param.span()));
    let args = arguments(&params.collect::<Vec<_>>(), steps)?;
    let mut term = erase
        .term(&main.body)
        .substitute_all(args.into_iter().map(|(x, n)| (x, Terms::Lit(n))));
    let mut opaque = Opaque::default();
    loop {
        let mut split = Split { redex: None };
        let context = split.descend(term.clone());
        let Some(redex) = split.redex.filter(|redex| !is_final(redex, &context)) else {
            let term = Enclose.run(term)?;
            return steps.last(&term).map(|()| term.to_string());
        };
        let marked = Enclose.run(redex.clone())?;
        steps.state(
            &Plug(marked.clone()).run(Enclose.run(context.clone())?)?,
            &marked,
        )?;
        if let Some((primitive, args)) = rules.primitive(&redex, &erase.primitives)? {
            steps.rule("primitive")?;
            term = Plug(steps.perform(|run| opaque.call(primitive, &args, run))?).run(context)?;
            continue;
        }
        let (rule, next) = rules.step(&redex, context)?;
        steps.rule(rule)?;
        output(&redex).map_or(Ok(()), |text| steps.print(&text))?;
        term = next;
    }
}

#[matching(Terms)]
fn is_final(redex: &Term, context: &Term) -> bool {
    matches!(redex, Exit(_)) && matches!(context, Hole)
}

#[matching(Terms)]
fn output(redex: &Term) -> Option<String> {
    match redex {
        Print(output, Lit(n), _) => Some(output.text(n)),
        _ => None,
    }
}

/// Finds the redex, and leaves a hole in its place.
struct Split {
    redex: Option<Terms::Term>,
}

#[pass(Terms => Terms)]
impl Split {
    /// Only operands are evaluated.
    fn term(&mut self, term: Term) -> Term {
        term
    }

    fn operand(&mut self, operand: Operand) -> Operand {
        match operand {
            Term(term) if self.redex.is_none() => self.descend(term).into(),
            _ => operand,
        }
    }

    fn descend(&mut self, term: Term) -> Term {
        let inside = self.walk_term(term);
        if self.redex.is_some()
            || matches!(
                inside,
                Lit(_) | Constant(_) | Ctor(..) | Cocase(_) | Lambda(..)
            )
        {
            return inside;
        }
        self.redex = Some(inside);
        Hole()
    }
}

/// Puts a negative argument in parentheses.
struct Enclose;

#[pass(Terms => Terms)]
impl Enclose {
    fn term(&mut self, term: Term) -> Term {
        match term {
            Apply(Term(Lit(n)) | Delayed(Lit(n), _), rec!(f)) if n < 0 => Apply(Negative(n), f),
        }
    }
}

struct Plug(Terms::Term);

#[pass(Terms => Terms)]
impl Plug {
    fn term(&mut self, term: Term) -> Term {
        match term {
            Hole => self.0.clone(),
            Context(_) => term,
        }
    }
}

struct Rules {
    definitions: FxHashMap<Label, Terms::Clause>,
}

#[matching(Terms)]
impl Rules {
    /// The primitive that the redex calls, and its arguments.
    fn primitive<'a>(
        &self,
        redex: &Term,
        primitives: &'a Primitives,
    ) -> Result<Option<(&'a Primitive, Vec<Term>)>> {
        match redex {
            Call(f, args, _) if !self.definitions.contains_key(&f) => Ok(Some((
                primitives.require(f)?,
                args.iter().map(term_of).collect(),
            ))),
            _ => Ok(None),
        }
    }

    /// Gives the rule's name, and the next term.
    fn step(&self, redex: &Term, context: Term) -> Result<(&'static str, Term), Halt> {
        let (rule, result) = match redex {
            Op(op, Lit(n), Lit(m)) => (
                "arithmetic",
                Lit(op.apply(n, m).ok_or_else(division_by_zero)?),
            ),
            Ifz(Lit(n), t, u) => ("ifz", if n == 0 { t } else { u }),
            If(test, Lit(n), Lit(m), t, u) => ("if", if test.holds(n, m) { t } else { u }),
            Let(x, v, t) => ("let", t.substitute(x, term_of(&v))),
            Call(f, args, labels) => ("call", entered(&self.definitions[&f], &args, labels)),
            Case(Constant(tag), clauses) => ("case", chosen(&clauses, tag, &[], Vec::new())?),
            Case(Ctor(tag, args, labels), clauses) => {
                ("case", chosen(&clauses, tag, &args, labels)?)
            }
            Project(Cocase(clauses), tag) => ("cocase", chosen(&clauses, tag, &[], Vec::new())?),
            Dtor(args, labels, Cocase(clauses), tag) => {
                ("cocase", chosen(&clauses, tag, &args, labels)?)
            }
            Apply(v, Cocase(clauses)) => (
                "cocase",
                chosen(&clauses, Symbol::new("ap"), &[v], Vec::new())?,
            ),
            Apply(v, Lambda(x, t)) => ("β", t.substitute(x, term_of(&v))),
            Label(a, t) => ("label", t.substitute(a, Context(context.clone()))),
            LabelC(a, t) => return Ok(("labelC", t.substitute(a, Context(context)))),
            Goto(v, Context(around)) => return Ok(("goto", Plug(term_of(&v)).run(around)?)),
            Exit(_) => return Ok(("exit", redex.clone())),
            Print(_, _, t) => ("print", t),
            _ => fail!("no rule applies to `{redex}`"),
        };
        Ok((rule, Plug(result).run(context)?))
    }
}

#[matching(Terms)]
impl Carrier<Terms::Term> for Opaque {
    fn open(&self, term: &Term) -> Option<Datum> {
        match term {
            Lit(n) => Some(Datum::Word(n)),
            Constant(tag) => self.get(tag),
            _ => None,
        }
    }

    fn carry(&mut self, datum: Datum) -> Term {
        datum.word().map_or_else(|_| Constant(self.add(datum)), Lit)
    }
}

#[matching(Terms)]
fn term_of(operand: &Operand) -> Term {
    let (Term(term) | Delayed(term, _)) = operand;
    term
}

#[matching(Terms)]
fn chosen(clauses: &[Clause], tag: Symbol, args: &[Operand], labels: Vec<Term>) -> Result<Term> {
    match clauses.iter().find(|clause| clause.tag == tag) {
        Some(clause) => Ok(entered(clause, args, labels)),
        None => fail!("there is no clause for `{tag}`"),
    }
}

#[matching(Terms)]
fn entered(clause: &Clause, args: &[Operand], labels: Vec<Term>) -> Term {
    let names = clause.params.iter().chain(&clause.labels).copied();
    clause
        .body
        .freshen()
        .substitute_all(names.zip(args.iter().map(term_of).chain(labels)))
}
