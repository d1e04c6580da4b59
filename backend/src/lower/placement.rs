//! Decides which continuations live on the machine stack.
//!
//! A continuation is a consumer in Core's sense: a closure of a data signature,
//! or a destructor of a codata signature, whose last field is the continuation
//! that it carries. The last parameter of a definition or a method is its
//! *principal* continuation, to which it returns. Any other is a *label*.
//!
//! A continuation goes to the heap if
//! - it is stored in a cell, or captured by a closure that is itself on the heap;
//! - it is passed for a parameter that is on the heap, or for a label together
//!   with one that is;
//! - it is passed as a label, and may be newer than the principal beside it.
//!
//! A principal parameter on the stack also takes one from the heap, so code that
//! never sees an escaping label is not slowed by its callers' labels. All the
//! destructors of one type are placed alike.

use cutpass_languages::{AxCut, Mode, Polarity, Type};
use pass_macros::Facts;
use pass_macros::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::context::{self, Context};

/// What can be called: a definition, or any method of a codata type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Routine {
    Definition(Label),
    Methods(Type),
}

/// What is placed as one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Class {
    Variable(Name),
    Destructors(Type),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Principal,
    Label(Name),
    Local(Name),
}

#[derive(Clone, Copy)]
struct Continuation {
    class: Class,
    origin: Origin,
}

/// A variable's type, and what it is if it is a continuation.
type Variable = (Type, Option<Continuation>);

#[derive(Default)]
pub struct Placement {
    codata: FxHashSet<Type>,
    signatures: FxHashMap<Label, Vec<AxCut::Param>>,
    on_heap: Facts<Class>,
    unwinding: Facts<Routine>,
    /// Each call's routine and principal, which unwinds the stack if that is on the heap.
    principals: Vec<(Routine, Class)>,
}

impl Placement {
    pub fn of(program: &AxCut::Program) -> Result<Placement> {
        let mut placement = Placement::default();
        placement.run(program.clone())?;
        Ok(placement)
    }

    pub fn is_codata(&self, ty: Type) -> bool {
        self.codata.contains(&ty)
    }

    /// Whether a `new` of a data signature, or a parameter that takes one, is on the stack.
    pub fn is_on_stack(&self, name: Name) -> bool {
        !self.on_heap.holds(Class::Variable(name))
    }

    /// Whether `ty` is codata whose destructors leave their continuation on the stack.
    pub fn returns_on_stack(&self, ty: Type) -> bool {
        self.is_codata(ty) && !self.on_heap.holds(Class::Destructors(ty))
    }

    /// Whether the parameter takes a continuation that is on the stack.
    pub fn takes_frame(&self, param: &AxCut::Param) -> bool {
        self.class(param)
            .is_some_and(|class| !self.on_heap.holds(class))
    }

    /// Whether a call may come back on its way to an older frame.
    pub fn may_unwind(&self, routine: Routine) -> bool {
        self.unwinding.holds(routine)
    }

    fn class(&self, param: &AxCut::Param) -> Option<Class> {
        match (param.mode, self.is_codata(param.ty)) {
            (Mode::Cns, false) => Some(Class::Variable(param.name)),
            (Mode::Prd, true) => Some(Class::Destructors(param.ty)),
            _ => None,
        }
    }
}

#[pass(AxCut => _)]
impl Placement {
    fn program(&mut self, program: Program) {
        let codata = || {
            program
                .declarations
                .iter()
                .filter(|ty| ty.polarity == Polarity::Codata)
        };
        self.codata = codata().map(|ty| ty.name).collect();
        for ty in codata() {
            let carries = |xtor: &Xtor| {
                xtor.params
                    .last()
                    .and_then(|last| self.class(last))
                    .is_some()
            };
            if !ty.xtors.iter().all(carries) {
                self.on_heap.assert(Class::Destructors(ty.name));
            }
        }
        self.signatures = program
            .definitions
            .iter()
            .map(|def| (def.name, def.params.clone()))
            .collect();
        self.each_definition(&program.definitions);
        for &(routine, principal) in &self.principals {
            if self.on_heap.holds(principal) {
                self.unwinding.assert(routine);
            }
        }
    }

    fn definition(&mut self, def: Definition) {
        let principal = def.params.last().and_then(|last| self.class(last));
        let mut gamma = Vec::new();
        for (index, param) in def.params.iter().enumerate() {
            let origin = if index + 1 == def.params.len() {
                Origin::Principal
            } else {
                Origin::Label(param.name)
            };
            let class = self.class(param);
            match (class, principal) {
                _ if origin == Origin::Principal => {}
                (Some(label @ Class::Variable(_)), Some(principal)) => {
                    self.on_heap.imply(principal, label)
                }
                (Some(label), _) => self.on_heap.assert(label),
                (None, _) => {}
            }
            gamma.push((
                param.name,
                (param.ty, class.map(|class| Continuation { class, origin })),
            ));
        }
        self.statement(def.body.clone(), gamma, Routine::Definition(def.name));
    }

    fn statement(&mut self, s: Statement, mut gamma: Context<Variable>, within: Routine) {
        let (bound, variable, next) = match s {
            Substitute(moves, s) => {
                gamma = context::substitute(&gamma, &moves);
                return self.statement(s, gamma, within);
            }
            Let(v, ty, _, args, s) => {
                let carried = self.pack(context::take(&mut gamma, args.len()), ty);
                let class = Class::Destructors(ty);
                carried.inspect(|carried| self.on_heap.equate(carried.class, class));
                let origin = carried.map_or(Origin::Local(v), |carried| carried.origin);
                (
                    v,
                    (
                        ty,
                        self.is_codata(ty).then_some(Continuation { class, origin }),
                    ),
                    s,
                )
            }
            Switch(_, clauses) => {
                let (ty, destructor) = context::take(&mut gamma, 1).remove(0);
                let origin = destructor.map_or(Origin::Principal, |destructor| destructor.origin);
                for clause in clauses {
                    let params = self.unpack(&clause.params, ty, origin);
                    self.statement(clause.body.clone(), [&gamma[..], &params].concat(), within);
                }
                return;
            }
            New(v, ty, env, clauses, s) => {
                let (class, env) = (Class::Variable(v), gamma.split_off(gamma.len() - env.len()));
                for captured in env.iter().filter_map(|(_, variable)| variable.1) {
                    self.on_heap.imply(class, captured.class);
                }
                let is_object = self.is_codata(ty);
                if is_object {
                    self.on_heap.assert(class);
                }
                for clause in clauses {
                    let params = self.unpack(&clause.params, ty, Origin::Principal);
                    let within = if is_object {
                        Routine::Methods(ty)
                    } else {
                        within
                    };
                    self.statement(clause.body.clone(), [&params[..], &env].concat(), within);
                }
                (
                    v,
                    (
                        ty,
                        (!is_object).then_some(Continuation {
                            class,
                            origin: Origin::Local(v),
                        }),
                    ),
                    s,
                )
            }
            Invoke(..) => return self.invoke(context::values(gamma), within),
            Jump(f) => return self.jump(f, context::values(gamma), within),
            LetLit(_, x, s) | Op(_, _, _, x, s) => (x, (Type::Int, None), s),
            If(_, _, _, yes, no) => {
                self.statement(yes, gamma.clone(), within);
                return self.statement(no, gamma, within);
            }
            Print(_, _, s) => return self.statement(s, gamma, within),
            Done(_) => return,
        };
        gamma.push((bound, variable));
        self.statement(next, gamma, within);
    }

    /// Stores the fields of a `ty`, but for the continuation that a destructor carries.
    fn pack(&mut self, mut fields: Vec<Variable>, ty: Type) -> Option<Continuation> {
        let carried = fields
            .pop_if(|_| self.is_codata(ty))
            .and_then(|last| last.1);
        fields
            .iter()
            .filter_map(|field| field.1)
            .for_each(|stored| self.on_heap.assert(stored.class));
        carried
    }

    /// The inverse of [`Self::pack`].
    fn unpack(&mut self, params: &[Param], ty: Type, origin: Origin) -> Context<Variable> {
        let mut gamma = Vec::new();
        for (index, param) in params.iter().enumerate() {
            let class = self.class(param);
            match class {
                Some(class) if self.is_codata(ty) && index + 1 == params.len() => {
                    self.on_heap.equate(class, Class::Destructors(ty));
                }
                Some(class) => self.on_heap.assert(class),
                None => {}
            }
            gamma.push((
                param.name,
                (param.ty, class.map(|class| Continuation { class, origin })),
            ));
        }
        gamma
    }

    fn invoke(&mut self, mut args: Vec<Variable>, within: Routine) {
        let (ty, invoked) = args.pop().expect("the context was checked");
        let carried = self.pack(args, ty);
        if let Some(carried) = carried {
            self.on_heap.imply(Class::Destructors(ty), carried.class);
            if let Class::Destructors(_) = carried.class {
                self.on_heap.imply(carried.class, Class::Destructors(ty));
            }
        }
        self.unwinding.imply(Routine::Methods(ty), within);
        self.continue_with(invoked.or(carried), within);
    }

    fn jump(&mut self, f: Label, mut args: Vec<Variable>, within: Routine) {
        let params: Vec<_> = self.signatures[&f]
            .iter()
            .map(|param| self.class(param))
            .collect();
        let principal = args.pop().and_then(|last| last.1);
        if let Some((principal, &Some(param))) = principal.zip(params.last()) {
            self.on_heap.imply(param, principal.class);
        }
        for (label, param) in args
            .iter()
            .zip(params)
            .filter_map(|(arg, param)| arg.1.zip(param))
        {
            self.on_heap.equate(label.class, param);
            let Some(principal) = principal else { continue };
            self.on_heap.imply(principal.class, label.class);
            let may_be_newer = match principal.origin {
                Origin::Local(_) => false,
                Origin::Principal => matches!(label.origin, Origin::Local(_)),
                Origin::Label(_) => label.origin != principal.origin,
            };
            if may_be_newer {
                self.on_heap.assert(label.class);
            }
        }
        self.unwinding.imply(Routine::Definition(f), within);
        self.continue_with(principal, within);
    }

    fn continue_with(&mut self, principal: Option<Continuation>, within: Routine) {
        match principal {
            None
            | Some(Continuation {
                origin: Origin::Label(_),
                ..
            }) => self.unwinding.assert(within),
            Some(principal) => self.principals.push((within, principal.class)),
        }
    }
}
