//! Says where each reference is shared and released.
//!
//! A function *owns* its parameters, unless it borrows them, and the cells that it builds. It owns
//! one reference to each, however often it uses it.
//!
//! ```text
//! s              =   release x; s          for each x that is owned and not used in s
//! s              =   consume x as …; s     in place of that, if x has been matched
//! f(… x …)       =   share x; f(… x …)     unless x is owned and this is its last use
//! jump f(xs)     =   frame k { D(ys) => return D(ys) }; call f(xs) to k
//!                                          if f borrows an x that somebody has to release
//! ```
//!
//! The third rule is for all that gives values away: a call, a `goto`, a `return`, a new cell
//! and a primitive that consumes.
//! A match counts nothing, and `ownership.rs` says when its fields come to be owned.

mod ownership;

use std::rc::Rc;

use pass_macros::analysis::Env;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::languages::{Counted, LaidOut};
use crate::machine::Form;
use ownership::{Count, Keeper, Opening};

#[derive(Clone, Default)]
pub struct CountReferences {
    definitions: FxHashMap<Label, LaidOut::Definition>,
    /// The variables that are references.
    references: FxHashMap<Name, (Form, Keeper)>,
    /// What each frame holds.
    frames: FxHashMap<Name, NameSet>,
    /// The latest match of each cell on the way here.
    opened: Env<Rc<Opening>>,
}

/// Shares each reference that is given away and still needed, and releases each that is not needed.
#[pass(LaidOut => Counted, env = opened)]
impl CountReferences {
    fn program(&mut self, program: Program) -> Program {
        self.definitions = program
            .definitions
            .iter()
            .map(|def| (def.name, def.clone()))
            .collect();
        self.walk_program(program)
    }

    fn definition(&mut self, def: Definition) -> Definition {
        let Definition(f, params, borrowed, returns, unwinding, body) = def;
        self.references.clear();
        let (lent, given): (Vec<_>, Vec<_>) = params
            .iter()
            .cloned()
            .partition(|param| borrowed.contains(&param.name));
        self.declare(&lent, &Keeper::Lender);
        let owned = self.declare(&given, &Keeper::Function);
        Definition(
            f,
            params,
            borrowed,
            returns,
            unwinding,
            self.statement(body, owned),
        )
    }

    fn statement(&mut self, s: Statement, mut owned: NameSet) -> Statement {
        let releases = self.release_unused(&mut owned, &s.free_names());
        before(releases, self.count(s, owned))
    }

    /// Everything in `owned` is used in `s`.
    fn count(&mut self, s: Statement, mut owned: NameSet) -> Statement {
        match s {
            Build(v, shape, fields, s) => {
                let (live, mut counts) = (s.free_names(), Vec::new());
                let mut kept = self.held_for(&live, &owned);
                self.own_fields(live.iter(), &mut kept, &owned, &mut counts);
                counts.extend(self.give_away(&fields, &owned, &kept));
                self.references.insert(v, (Form::Cell, Keeper::Function));
                kept.insert(v);
                before(counts, Build(v, shape, fields, self.statement(s, kept)))
            }
            Primitive(x, f, args, s) => {
                let lent = args.iter().filter_map(|arg| {
                    if let Borrowed(Value(y)) = arg {
                        Some(y)
                    } else {
                        None
                    }
                });
                let given = args
                    .iter()
                    .filter_map(|arg| if let Consumed(y) = arg { Some(y) } else { None });
                let (mut live, mut counts) = (s.free_names(), Vec::new());
                live.extend(lent);
                let mut kept = self.held_for(&live, &owned);
                self.own_fields(live.iter(), &mut kept, &owned, &mut counts);
                counts.extend(self.give_away(&Vec::from_iter(given), &owned, &kept));
                kept.extend(
                    self.declare(std::slice::from_ref(&x), &Keeper::Function)
                        .iter(),
                );
                before(counts, Primitive(x, f, args, self.statement(s, kept)))
            }
            Match(v, cases) => {
                let cases = cases
                    .into_iter()
                    .map(|case| self.case(case, &v, owned.clone()));
                Match(v.clone(), cases)
            }
            Frame(k, clauses, s) => {
                let (captured, mut counts) = (clauses.free_names(), Vec::new());
                let mut held = self.held_for(&captured, &owned);
                self.own_fields(captured.iter(), &mut held, &owned, &mut counts);
                owned.extend(counts.iter().filter_map(Count::shared));
                self.frames.insert(k, held.clone());
                let clauses = self.each_clause(&clauses, held.clone());
                before(
                    counts,
                    Frame(k, held.iter(), clauses, self.statement(s, owned)),
                )
            }
            Goto(k, tag, args) => before(
                self.give_away(&args, &owned, &self.held_by(k)),
                Goto(k, tag, args),
            ),
            Return(values) => before(
                self.give_away(&values, &owned, &NameSet::default()),
                Return(values),
            ),
            Unwind(label, code, values) => before(
                self.give_away(&values, &owned, &NameSet::default()),
                Unwind(label, code, values),
            ),
            Restore(values, s) => {
                owned.extend(self.declare(&values, &Keeper::Function).iter());
                Restore(values, self.statement(s, owned))
            }
            Call(callee, args, k, unwinding) => {
                let (lent, given) = self.lent_and_given(&callee, &args);
                let labels = args
                    .iter()
                    .filter_map(|arg| if let LabelOf(k) = arg { Some(k) } else { None });
                let needed: NameSet = labels.chain([k]).chain(lent.iter().copied()).collect();
                let (mut held, mut counts) = (self.held_for(&needed, &owned), Vec::new());
                self.own_fields(lent.into_iter(), &mut held, &owned, &mut counts);
                counts.extend(self.give_away(&given, &owned, &held));
                before(counts, Call(callee, args, held.iter(), k, unwinding))
            }
            Jump(callee @ Known(f), args) if self.lends_its_own(&callee, &args) => {
                self.count(call_and_return(&self.definitions[&f], args), owned)
            }
            Jump(callee, args) => {
                let (_, given) = self.lent_and_given(&callee, &args);
                before(
                    self.give_away(&given, &owned, &NameSet::default()),
                    Jump(callee, args),
                )
            }
        }
    }

    fn clause(&mut self, Clause(tag, params, body): Clause, mut owned: NameSet) -> Clause {
        owned.extend(self.declare(&params, &Keeper::Function).iter());
        Clause(tag, params, self.statement(body, owned))
    }

    fn case(&mut self, case: Case, v: &Operand, owned: NameSet) -> Case {
        match case {
            // A number needs no release.
            Tag(n, body) => Tag(
                n,
                self.statement(body, owned.without(v.free_names().iter())),
            ),
            Cell(shape, fields, body) => {
                self.open(v, shape, &fields);
                Cell(shape, fields, self.statement(body, owned))
            }
        }
    }

    /// The variables that the callee borrows, and the operands that it takes over.
    fn lent_and_given(&self, callee: &Callee, args: &[Argument]) -> (Vec<Name>, Vec<Operand>) {
        let (definition, mut given) = match callee {
            Known(f) => (self.definitions.get(&f), Vec::new()),
            Method(closure, _) => (None, vec![closure]),
        };
        let is_borrowed = |index: usize| {
            definition.is_some_and(|def| {
                def.params
                    .get(index)
                    .is_some_and(|param| def.borrowed.contains(&param.name))
            })
        };
        let mut lent = Vec::new();
        for (index, arg) in args.iter().enumerate() {
            match arg {
                Given(Value(x)) if is_borrowed(index) => lent.push(x),
                Given(operand) if !is_borrowed(index) => given.push(operand),
                _ => {}
            }
        }
        (lent, given)
    }

    fn lends_its_own(&self, callee: &Callee, args: &[Argument]) -> bool {
        let (lent, _) = self.lent_and_given(callee, args);
        lent.into_iter().any(|x| self.needs_keeping(x))
    }
}

/// `frame k { D(ys) => return D(ys), … }; call f(args) to k`
#[matching(LaidOut)]
fn call_and_return(f: &Definition, args: Vec<Argument>) -> Statement {
    let clause = |(Xtor(tag, params), position): (Xtor, i64)| {
        let choice = (f.returns.len() > 1).then(|| Constant(position));
        let values = params.binders().into_iter().map(Value);
        Clause(tag, params, Return(choice.into_iter().chain(values)))
    };
    let (k, clauses) = (
        Name::fresh("k"),
        f.returns.freshen().into_iter().zip(0..).map(clause),
    );
    Frame(k, clauses, Call(Known(f.name), args, k, f.unwinding))
}

#[matching(Counted)]
fn before(counts: Vec<Count>, s: Statement) -> Statement {
    counts.into_iter().rfold(s, |s, count| match count {
        Count::Share(form, cell) => Share(form, cell, s),
        Count::Release(form, cell) => Release(form, cell, s),
        Count::Consume(opening, taken) => {
            let field = |&x: &Name| if taken.contains(&x) { Taken(x) } else { Left() };
            Consume(
                opening.cell,
                opening.shape,
                opening.fields.iter().map(field),
                s,
            )
        }
    })
}
